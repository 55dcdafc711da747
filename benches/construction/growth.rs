//! How size and time grow from a small input to a large one.

use crate::common::ours::{self, Certified, LONG_LIMIT};
use crate::common::table::{self, ratio, seconds, time_ratio};
use crate::common::{Options, process};
use crate::programs::Program;
use std::path::PathBuf;
use wpcert::Prover;

/// A row of sizes in bytes, or of what went wrong.
fn sizes(measure: String, sizes: [Result<usize, &str>; 2]) -> Vec<String> {
    let growth = match sizes {
        [Ok(small), Ok(large)] => Some(ratio(large as u64, small as u64)),
        _ => None,
    };
    let [small, large] = sizes.map(|size| size.map_or_else(str::to_owned, |it| it.to_string()));
    vec![measure, small, large, table::or_dash(growth)]
}

/// A row of whole-process times. A run that proves nothing shows its verdict and has no ratio.
fn times(options: &Options, action: &str, inputs: [PathBuf; 2], prover: Prover) -> Vec<String> {
    let [small, large] =
        inputs.map(|input| ours::time(options, action, &input, &[], prover, LONG_LIMIT));
    let proved = |run: &Certified| run.verdict == "proved";
    let cell = |run: &Certified| {
        if proved(run) {
            seconds(run.whole)
        } else {
            run.verdict.clone()
        }
    };
    let growth = (proved(&small) && proved(&large)).then(|| time_ratio(large.whole, small.whole));
    vec![
        format!("`{action}` with {prover}, s"),
        cell(&small),
        cell(&large),
        table::or_dash(growth),
    ]
}

fn certify_times(options: &Options, programs: &[Program; 2], prover: Prover) -> Vec<String> {
    let files = programs.each_ref().map(|program| program.path.clone());
    times(options, "certify", files, prover)
}

fn print(heading: &str, counts: [usize; 2], rows: impl IntoIterator<Item = Vec<String>>) {
    let [small, large] = counts.map(|count| count.to_string());
    table::print(heading, &["Measure", &small, &large, "Ratio"], rows);
}

/// Certificates of straight-line programs, whose literal preexpectation is exponential.
pub fn branches(options: &Options, provers: &[Prover]) {
    let counts = [30, 300];
    let programs = counts.map(Program::branches);
    let size = |prover: Prover| {
        let bytes = |program: &Program| Ok(program.certificate(prover).concat().len());
        sizes(
            format!("{prover} certificate, bytes"),
            programs.each_ref().map(bytes),
        )
    };
    let times = provers
        .iter()
        .map(|&prover| certify_times(options, &programs, prover));
    let rows = Prover::ALL.map(size).into_iter().chain(times);
    print("Consecutive branching statements", counts, rows);
}

/// The result for nested loops, in the bare grammar.
pub fn loops() {
    let depths = [1, 6];
    let expanded = |program: Program| {
        let mut command = ours::wpcert();
        let run = process::run(
            command.arg("wp").arg(&program.path).arg("--expand"),
            LONG_LIMIT,
        );
        eprint!("{}", run.stderr);
        run.succeeded().then_some(run.stdout.len()).ok_or("failed")
    };
    let row = sizes(
        "`wp --expand`, bytes".to_owned(),
        depths.map(Program::loops).map(expanded),
    );
    print("Nested loops", depths, [row]);
}

/// Many small claims in one run, from their program and from their stored certificate.
pub fn claims(options: &Options, provers: &[Prover]) {
    let counts = [10, 100];
    let programs = counts.map(Program::claims);
    let rows = provers.iter().flat_map(|&prover| {
        let folders = programs.each_ref().map(|program| program.stored(prover));
        [
            certify_times(options, &programs, prover),
            times(options, "check", folders, prover),
        ]
    });
    print("Small claims", counts, rows);
}

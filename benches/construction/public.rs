//! Checking the derivations for the public programs, against only importing the library.

use crate::common::claims::{self, Claim};
use crate::common::ours::{self, LONG_LIMIT};
use crate::common::table::{self, seconds, time_ratio};
use crate::common::{self, Options, median};
use crate::{library, programs};
use std::time::Duration;
use wpcert::Prover;
use wpcert::check::Checker;

const POST: [&str; 2] = ["--post", "1"];

/// One prover's times for a program that it proved.
struct Times {
    check: Duration,
    import: Duration,
}

/// The times for one program, or else its verdict.
fn measure(
    options: &Options,
    checker: &Checker,
    claim: &Claim,
    prover: Prover,
) -> Result<Times, String> {
    let run = ours::certify(options, &claim.path, &POST, prover, LONG_LIMIT);
    if run.verdict != "proved" {
        return Err(run.verdict);
    }
    let folder = common::scratch();
    let certificate = programs::certificate(&claim.path, &POST, prover, &folder.path().join("out"))
        .expect("a proved claim has a certificate");
    // Measured right after the check, so that both meet the same load on the machine.
    let import = || library::import_time(checker, prover, &certificate);
    Ok(Times {
        check: run.check,
        import: options.median_run(import, |&time| time),
    })
}

/// Certifies `wp(1)` of each selected program with each prover.
pub fn programs(options: &Options, provers: &[Prover]) {
    let mut claims = claims::public();
    claims.retain(|claim| options.selects(&format!("public/{}", claim.name)));
    let checker = library::checker(Checker::default_cache());
    let (mut rows, mut unproved, mut coq) = (Vec::new(), Vec::new(), None);
    for &prover in provers {
        let mut proved = Vec::new();
        for claim in &claims {
            match measure(options, &checker, claim, prover) {
                Ok(times) => proved.push(times),
                Err(verdict) => {
                    unproved.push(vec![claim.name.clone(), prover.to_string(), verdict])
                }
            }
        }
        let checks = proved.iter().map(|times| times.check);
        let imports = proved.iter().map(|times| times.import);
        let Some((check, import)) = median(checks.clone()).zip(median(imports)) else {
            continue;
        };
        if prover == Prover::Coq {
            coq = Some(check);
        }
        rows.push(vec![
            prover.to_string(),
            format!("{} of {}", proved.len(), claims.len()),
            seconds(check),
            seconds(checks.max().unwrap_or_default()),
            seconds(import),
            time_ratio(check, import),
            table::or_dash(coq.map(|coq| time_ratio(check, coq))),
        ]);
    }
    let columns = [
        "Prover",
        "Proved",
        "Median check s",
        "Longest check s",
        "Median import alone s",
        "Check / import",
        "Check / Coq's",
    ];
    table::print("Public programs with `--post 1`", &columns, rows);
    table::print(
        "Public programs not proved",
        &["Program", "Prover", "Verdict"],
        unproved,
    );
}

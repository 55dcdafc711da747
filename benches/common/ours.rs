//! Times the `wpcert` command.

use super::{Options, process};
use serde_json::Value;
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use wpcert::Prover;

/// What a claim may take with Coq's check, and what a peer may take.
pub const LIMIT: Duration = Duration::from_secs(60);

/// What a claim may take with Lean's check, and the limit where none is compared.
pub const LONG_LIMIT: Duration = Duration::from_secs(300);

/// Lets `wpcert` report its own time-out before it is ended.
const GRACE: Duration = Duration::from_secs(5);

/// How often a run is repeated because it spent time on the library.
const WARM_UPS: usize = 30;

/// The command that was built with the benchmark.
pub fn wpcert() -> Command {
    Command::new(env!("CARGO_BIN_EXE_wpcert"))
}

/// The installed provers. It prints their versions, and which are skipped.
pub fn provers() -> Vec<Prover> {
    let profile = if cfg!(debug_assertions) {
        "unoptimised"
    } else {
        "optimised"
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    println!(
        "- wpcert {}, {profile}, on {cores} cores",
        env!("CARGO_PKG_VERSION")
    );
    let installed = |prover: &Prover| {
        let found = prover.find();
        match &found {
            Ok(found) => println!("- {prover} {}", found.version),
            Err(why) => println!("- {prover} is skipped: {why}"),
        }
        found.is_ok()
    };
    let provers = Prover::ALL.into_iter().filter(installed).collect();
    println!();
    provers
}

/// One run of `wpcert certify` or `wpcert check` with one prover.
pub struct Certified {
    /// The worst verdict of the file's claims, or `time-out`, or `crashed`.
    pub verdict: String,
    /// Searching for the certificates and building them.
    pub search: Duration,
    /// The prover's check.
    pub check: Duration,
    /// The whole process.
    pub whole: Duration,
    /// The resident bytes of the largest process, be it `wpcert` or the prover.
    pub memory: u64,
    /// How the first claim was settled.
    pub method: Option<String>,
}

impl Certified {
    /// Whether the prover accepted the claim or its negation.
    pub fn is_decided(&self) -> bool {
        matches!(self.verdict.as_str(), "proved" | "refuted")
    }

    fn read(run: &process::Run, prover: Prover, limit: Duration) -> Certified {
        let report: Value = serde_json::from_str(&run.stdout).unwrap_or_default();
        let sum = |pointer: &str| {
            let claims = report["claims"].as_array().into_iter().flatten();
            let seconds = claims.filter_map(|claim| claim.pointer(pointer)?.as_f64());
            seconds.map(Duration::from_secs_f64).sum()
        };
        let verdict = match report["verdict"].as_str() {
            _ if run.time > limit => "time-out",
            Some(verdict) => verdict,
            None => "crashed",
        };
        Certified {
            verdict: verdict.to_owned(),
            search: sum("/search_seconds"),
            check: sum(&format!("/provers/{}/seconds", prover.key())),
            whole: run.time.min(limit),
            memory: run.memory,
            method: report["claims"][0]["method"].as_str().map(str::to_owned),
        }
    }
}

/// Certifies `file` with `prover` alone, against a library that is compiled already.
pub fn certify(
    options: &Options,
    file: &Path,
    arguments: &[&str],
    prover: Prover,
    limit: Duration,
) -> Certified {
    time(options, "certify", file, arguments, prover, limit)
}

/// The same for any `action` that gives verdicts: `certify` a program, or `check` a certificate.
pub fn time(
    options: &Options,
    action: &str,
    file: &Path,
    arguments: &[&str],
    prover: Prover,
    limit: Duration,
) -> Certified {
    let attempt = |_| {
        let mut command = wpcert();
        command.arg(action).arg(file).args(arguments);
        command.args(["--json", "--prover", prover.key()]);
        command.args(["--timeout", &limit.as_secs().to_string()]);
        process::run(&mut command, limit + GRACE)
    };
    // Only its progress lines tell that a run built or audited a part of the library.
    let is_warm = |run: &process::Run| !run.stderr.contains(&format!("the {prover} library"));
    let measure = || {
        let run = (0..WARM_UPS).map(attempt).find(is_warm);
        let run = run.expect("the library stays in its cache once it is compiled");
        Certified::read(&run, prover, limit)
    };
    let result = options.median_run(measure, |it| it.whole);
    let name = file.file_name().unwrap_or_default().display();
    eprintln!(
        "{name}: {prover}: {} in {:.2?}",
        result.verdict, result.whole
    );
    result
}

/// A claim's runs with each prover.
pub struct Checked {
    /// The run that is compared with the peers.
    pub coq: Certified,
    /// `None` without Lean, or if the search found nothing for it to check.
    pub lean: Option<Certified>,
}

impl Checked {
    /// Certifies the claim of `file` with Coq, and then with Lean if it is among `provers`.
    pub fn new(options: &Options, file: &Path, provers: &[Prover]) -> Checked {
        let coq = certify(options, file, &[], Prover::Coq, LIMIT);
        let wanted = provers.contains(&Prover::Lean) && coq.verdict != "open";
        let lean = wanted.then(|| certify(options, file, &[], Prover::Lean, LONG_LIMIT));
        Checked { coq, lean }
    }

    /// The verdict, with Lean's after it if that differs.
    pub fn verdict(&self) -> String {
        match &self.lean {
            Some(lean) if lean.verdict != self.coq.verdict => {
                format!("{} (Lean: {})", self.coq.verdict, lean.verdict)
            }
            _ => self.coq.verdict.clone(),
        }
    }

    /// The search's time. Giving up early earns nothing: no verdict counts as the limit.
    pub fn counted_search(&self) -> Duration {
        if self.coq.is_decided() {
            self.coq.search
        } else {
            LIMIT
        }
    }

    /// The whole process with Coq's check, where again no verdict counts as the limit.
    pub fn counted_whole(&self) -> Duration {
        if self.coq.is_decided() {
            self.coq.whole
        } else {
            LIMIT
        }
    }
}

//! What the libraries cost by themselves: building them, and importing them.

use crate::common::ours::LONG_LIMIT;
use crate::common::{self, table};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};
use wpcert::Prover;
use wpcert::check::{Checker, Module};

/// A checker on `cache` that uses every core.
pub fn checker(cache: PathBuf) -> Checker {
    let jobs = std::thread::available_parallelism().map_or(1, usize::from);
    Checker::new(cache, jobs, Arc::new(|line| eprintln!("{line}")))
}

/// The time for a file that imports what `certificate` imports of the library, and does no more.
pub fn import_time(checker: &Checker, prover: Prover, certificate: &[String]) -> Duration {
    let is_import = |line: &&str| {
        line.starts_with("From Wpcert Require ") || line.starts_with("import Wpcert.")
    };
    let lines = certificate.iter().flat_map(|text| text.lines());
    let imports: BTreeSet<&str> = lines.filter(is_import).collect();
    assert!(!imports.is_empty(), "a certificate imports the library");
    let module = Module {
        name: "Certificate.Imports".to_owned(),
        text: imports.iter().flat_map(|line| [line, "\n"]).collect(),
    };
    let start = Instant::now();
    let compiled = checker.compile(prover, &[module], LONG_LIMIT);
    compiled.unwrap_or_else(|why| panic!("{prover} cannot import its library: {why}"));
    start.elapsed()
}

/// Builds each whole library into an empty cache.
pub fn cold_builds(provers: &[Prover]) {
    let build = |&prover: &Prover| {
        let cache = common::scratch();
        let start = Instant::now();
        let built = checker(cache.path().to_owned()).build_library(prover);
        built.unwrap_or_else(|why| panic!("the {prover} library does not build: {why}"));
        let time = table::seconds(start.elapsed());
        vec![prover.to_string(), prover.library().len().to_string(), time]
    };
    let columns = ["Prover", "Modules", "Seconds"];
    table::print("Cold library builds", &columns, provers.iter().map(build));
}

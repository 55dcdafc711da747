//! What the benchmarks share: options, the public claims, timed runs and tables.
//!
//! Tables go to standard output as Markdown, and progress to standard error.

// Each benchmark compiles this module by itself and uses a part of it.
#![allow(dead_code)]

pub mod claims;
pub mod ours;
pub mod peer;
pub mod process;
pub mod table;

use std::num::NonZeroUsize;
use std::time::Duration;

/// The options of every benchmark.
#[derive(clap::Args)]
pub struct Options {
    /// Measure only the cases whose name contains one of these
    filters: Vec<String>,
    /// Time each case this often and keep the median run
    #[arg(long, value_name = "N", default_value = "1")]
    runs: NonZeroUsize,
    /// Passed by `cargo bench`. Without it, as under `cargo test --all-targets`, nothing runs
    #[arg(long, hide = true)]
    pub bench: bool,
}

impl Options {
    /// Whether the case `name` is to be measured.
    pub fn selects(&self, name: &str) -> bool {
        self.filters.is_empty() || self.filters.iter().any(|filter| name.contains(filter))
    }

    /// The median of the runs of `measure`, in the order of `time`.
    pub fn median_run<T>(&self, measure: impl Fn() -> T, time: impl Fn(&T) -> Duration) -> T {
        let mut runs: Vec<T> = (0..self.runs.get()).map(|_| measure()).collect();
        runs.sort_by_key(time);
        runs.swap_remove(runs.len() / 2)
    }
}

/// The middle one of `times`, if there are any.
pub fn median(times: impl IntoIterator<Item = Duration>) -> Option<Duration> {
    let mut times: Vec<Duration> = times.into_iter().collect();
    times.sort();
    let upper = *times.get(times.len() / 2)?;
    Some((times[(times.len() - 1) / 2] + upper) / 2)
}

/// A folder that is removed when it is dropped.
pub fn scratch() -> tempfile::TempDir {
    tempfile::tempdir().expect("a temporary folder can be made")
}

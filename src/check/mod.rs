//! Finding, running and auditing the provers.
//!
//! A prover's exit status is never taken for a verdict: see `docs/certificates.md`.

mod audit;
mod bundle;
mod cache;
mod checker;
pub(crate) mod library;
mod process;
mod prover;
mod replay;
pub(crate) mod scan;
mod workspace;

pub use checker::Checker;
pub(crate) use checker::{Outcome, Shortcut, Task};
pub use library::LibraryModule;
pub use prover::{Installation, Unavailable};

use crate::emit::Prover;
use std::path::Path;
use std::sync::Arc;

/// Receives one line for each step of long work.
pub type Progress = Arc<dyn Fn(&str) + Send + Sync>;

/// A Coq or Lean source file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Module {
    /// Its full name, such as `Certificate.Claim1.Statement`.
    pub name: String,
    /// Its text.
    pub text: String,
}

/// Why a prover did not accept something.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The prover or the audit turned the text down.
    #[error("{0}")]
    Rejected(String),
    /// The prover is missing, crashed, or does not behave like a prover.
    #[error("{0}")]
    Broken(String),
    /// The time limit passed.
    #[error("time ran out")]
    TimedOut,
    /// The cache or a temporary folder cannot be written.
    #[error("{0}")]
    Disk(String),
}

impl Failure {
    fn writing(path: &Path) -> impl FnOnce(std::io::Error) -> Failure {
        move |error| Failure::Disk(format!("cannot write {}: {error}", path.display()))
    }
}

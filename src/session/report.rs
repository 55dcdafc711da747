//! Verdicts, and what is reported with them.

use crate::emit::{Details, Obligation, Prover};
use crate::parse::Diagnostic;
use serde::{Serialize, Serializer};
use std::collections::BTreeMap;
use std::fmt;
use std::time::Duration;

/// The answer for one claim, from the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// Every prover that ran accepted the claim.
    Proved,
    /// Obligations remain, or time ran out.
    Open,
    /// A prover that had to run is missing or broken.
    Unchecked,
    /// Every prover that ran accepted the claim's negation.
    Refuted,
    /// A prover or the audit turned the certificate down, or it is stale.
    Rejected,
    /// The input is bad, or something could not be written.
    Error,
}

impl Verdict {
    /// The exit status of a run whose worst verdict this is.
    pub fn exit_code(self) -> u8 {
        match self {
            Verdict::Proved => 0,
            Verdict::Refuted | Verdict::Rejected => 1,
            Verdict::Error => 2,
            Verdict::Open => 3,
            Verdict::Unchecked => 4,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&format!("{self:?}").to_lowercase())
    }
}

/// A time as a JSON number, to the microsecond.
fn seconds<S: Serializer>(time: &Duration, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64(time.as_micros() as f64 / 1e6)
}

/// What one prover said of one claim.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ProverReport {
    /// The verdict if this prover were the only one.
    pub verdict: Verdict,
    /// How long it ran, without building the library.
    #[serde(rename = "seconds", serialize_with = "seconds")]
    pub time: Duration,
    /// The axioms that the accepted theorem rests on.
    pub axioms: Vec<String>,
    /// The prover's version, if it was found.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<String>,
    /// Why it did not accept.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The lemmas that its `Proofs` file still lacks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub missing: Vec<String>,
}

impl ProverReport {
    pub(super) fn new(verdict: Verdict, message: Option<String>) -> ProverReport {
        ProverReport {
            verdict,
            time: Duration::ZERO,
            axioms: Vec::new(),
            version: None,
            message,
            missing: Vec::new(),
        }
    }
}

/// The outcome for one claim, or for a file that did not get as far as its claims.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The program; for a stored certificate, its folder.
    pub file: String,
    /// The file that `line` refers to.
    pub source: String,
    /// The claim's number in its file, from 1.
    pub number: Option<usize>,
    /// The line of the claim or of the error, if it has one.
    pub line: Option<usize>,
    /// The claim's text.
    pub claim: Option<String>,
    /// The answer.
    pub verdict: Verdict,
    /// What the theorem assumes beyond the claim. The library needs no such premise.
    pub hypotheses: Vec<String>,
    /// The answer of each prover that had to run.
    pub provers: BTreeMap<Prover, ProverReport>,
    /// How long it took to search for the certificate and build it.
    #[serde(rename = "search_seconds", serialize_with = "seconds")]
    pub search_time: Duration,
    /// The method, the counterexample and the like. No prover vouches for these.
    #[serde(flatten)]
    pub details: Details,
    /// What is left to prove.
    pub obligations: Vec<Obligation>,
    /// The certificate's folder, if there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
    /// What went wrong before any prover ran.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The place, cause and remedy of an error in the input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagnostic: Option<Diagnostic>,
    /// What else a reader should know.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

impl Report {
    /// The report of a file that could not be used at all.
    pub fn error(file: &str, message: impl Into<String>) -> Report {
        Report::new(file).stopped(Verdict::Error, message)
    }

    pub(super) fn new(file: &str) -> Report {
        Report {
            file: file.to_owned(),
            source: file.to_owned(),
            number: None,
            line: None,
            claim: None,
            verdict: Verdict::Unchecked,
            hypotheses: Vec::new(),
            provers: BTreeMap::new(),
            search_time: Duration::ZERO,
            details: Details::default(),
            obligations: Vec::new(),
            certificate: None,
            message: None,
            diagnostic: None,
            notes: Vec::new(),
        }
    }

    pub(super) fn stopped(self, verdict: Verdict, message: impl Into<String>) -> Report {
        Report {
            verdict,
            message: Some(message.into()),
            ..self
        }
    }

    pub(super) fn diagnosed(file: &str, diagnostic: Diagnostic) -> Box<Report> {
        let mut report = Report::error(file, diagnostic.to_string());
        report.line = diagnostic.option.is_none().then_some(diagnostic.line);
        report.diagnostic = Some(diagnostic);
        Box::new(report)
    }
}

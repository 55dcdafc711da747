//! Checks a certificate that anyone may have written.

use super::subject::Subject;
use super::{Input, Report, Session, Verdict};
use crate::parallel;
use crate::parse::Options;
use crate::store::{Entry, Manifest, SOURCE, origin};
use std::path::{Path, PathBuf};

/// What a stored certificate must be a certificate of, beyond its own `source.pgcl`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Demands {
    /// The original program. By default it is the one that the certificate names, if that is there.
    pub source: Option<PathBuf>,
    /// Whether to reject a certificate whose claims came from a command line and not the source.
    pub own_claims: bool,
}

impl Session {
    /// Checks the certificate in `folder` against its `source.pgcl` and the embedded library.
    pub fn check(&self, folder: &Path, demands: &Demands) -> Vec<Report> {
        let name = folder.display().to_string();
        let mut reports = self
            .check_claims(folder, demands)
            .unwrap_or_else(|it| vec![*it]);
        for report in &mut reports {
            report.file = name.clone();
            report.certificate = Some(name.clone());
        }
        reports
    }

    fn check_claims(&self, folder: &Path, demands: &Demands) -> Result<Vec<Report>, Box<Report>> {
        let blank = Report::new(&folder.display().to_string());
        let stop = |verdict, why: String| Box::new(blank.clone().stopped(verdict, why));
        let manifest = Manifest::read(folder).map_err(|fault| {
            stop(
                if fault.damaged {
                    Verdict::Rejected
                } else {
                    Verdict::Error
                },
                fault.message,
            )
        })?;
        if !folder.join(SOURCE).is_file() {
            return Err(stop(
                Verdict::Rejected,
                format!("the certificate has no {SOURCE}"),
            ));
        }
        let input = Input::read(&folder.join(SOURCE), &manifest.options)?;
        let mut reports = input.reports()?;
        let (stated, certified) = (reports.len(), manifest.claims.len());
        if stated != certified {
            let why = format!(
                "the number of claims is {stated} in {SOURCE} and {certified} in the certificate"
            );
            return Err(stop(Verdict::Rejected, why + "; emit it again"));
        }

        let mut notes = Vec::new();
        if manifest.options != Options::default() {
            let note =
                format!("the claim comes from a command line, in place of those of {SOURCE}");
            if demands.own_claims {
                return Err(stop(
                    Verdict::Rejected,
                    note + "; write it in the program and emit again",
                ));
            }
            notes.push(note);
        }
        let recorded = manifest.origin.as_ref();
        let found = || {
            recorded
                .and_then(|origin| origin::find(folder, origin))
                .map(shorten)
        };
        match (demands.source.clone().or_else(found), recorded) {
            (Some(path), _) => {
                reports = compare(&input, &path, demands.source.is_some())?;
                if reports
                    .iter()
                    .any(|report| report.verdict == Verdict::Rejected)
                {
                    return Ok(reports);
                }
            }
            (None, Some(origin)) => {
                notes.push(format!(
                    "the original {origin} was not found, so only {SOURCE} was checked"
                ));
            }
            (None, None) => {}
        }

        let claims: Vec<(usize, (Report, &Entry))> = reports
            .into_iter()
            .zip(&manifest.claims)
            .enumerate()
            .collect();
        Ok(parallel::map(
            &claims,
            self.settings.jobs,
            |(index, (report, entry))| {
                let (mut details, notes) = (entry.details.clone(), notes.clone());
                // Beside `proved` it would read as part of the theorem, and no audit has seen it.
                details.result = None;
                let report = Report {
                    details,
                    notes,
                    ..report.clone()
                };
                self.judge(report, &manifest.provers, &entry.established, |prover| {
                    let subject = Subject {
                        checker: &self.checker,
                        prover,
                        problem: &input.problem,
                        index: *index,
                        established: &entry.established,
                        limit: self.settings.timeout,
                    };
                    subject.stored(folder, &entry.roles(), self.settings.strict)
                })
            },
        ))
    }
}

/// `path` relative to the working folder if it lies below, as annotations in CI need it.
fn shorten(path: PathBuf) -> PathBuf {
    let here = std::env::current_dir().unwrap_or_default();
    path.strip_prefix(here).map_or(path.clone(), Path::to_owned)
}

/// The reports of the claims as they stand in the original at `path`: rejected if it has changed.
fn compare(certified: &Input, path: &Path, trusted: bool) -> Result<Vec<Report>, Box<Report>> {
    let current = Input::read(path, &certified.options).map_err(|mut report| {
        // A certificate may name any file as its original, so none is quoted unless it is a program.
        if let Some(place) = report.diagnostic.take_if(|_| !trusted) {
            let (path, line, column) = (path.display(), place.line, place.column);
            report.message = Some(format!(
                "the original has an error at {path}:{line}:{column}; `wpcert certify` on it tells more"
            ));
        }
        report
    })?;
    let reports = current.reports()?;
    let Some(diff) = origin::difference(&certified.problem, &current.problem) else {
        return Ok(reports);
    };
    let why = format!(
        "the certificate is stale: {} has changed; emit it again\n{diff}",
        path.display()
    );
    Ok(reports
        .into_iter()
        .map(|report| report.stopped(Verdict::Rejected, &why))
        .collect())
}

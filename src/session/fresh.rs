//! Builds certificates from a program, writes them, and checks them.

use super::subject::Subject;
use super::{Input, Report, Session, Verdict};
use crate::emit::{self, ClaimCertificate, Established, Prover};
use crate::parallel;
use crate::store::{self, Entry, Manifest, origin};
use std::path::Path;
use std::time::{Duration, Instant};

/// A claim's report so far, and its certificate unless something went wrong.
type Built = (Report, Option<ClaimCertificate>);

/// The search's share of the time for a claim. Checking is far slower, and needs the rest.
pub(super) fn search_share(timeout: Duration) -> Duration {
    (timeout / 2).min(Duration::from_secs(20)).max(timeout / 15)
}

impl Session {
    /// Writes the certificate of `input` to `folder`. It needs no prover.
    ///
    /// Each claim is reported as `unchecked`, or as `error` if the folder could not be written.
    pub fn emit(&self, input: &Input, folder: &Path) -> Vec<Report> {
        let finish = |(mut report, certificate): Built| {
            if let Some(Established::Obligations(open)) = certificate.map(|it| it.established) {
                report.obligations = open;
            }
            report
        };
        self.build(input, Some(folder))
            .into_iter()
            .map(finish)
            .collect()
    }

    /// Builds the certificate of `input` and has the provers check each claim.
    ///
    /// With a `folder` the certificate is kept there, and proofs of obligations are taken from it.
    pub fn certify(&self, input: &Input, folder: Option<&Path>) -> Vec<Report> {
        let check = |(report, certificate): &Built| {
            let Some(certificate) = certificate else {
                return report.clone();
            };
            let established = &certificate.established;
            self.judge(report.clone(), &Prover::ALL, established, |prover| {
                let subject = Subject {
                    checker: &self.checker,
                    prover,
                    problem: &input.problem,
                    index: certificate.number - 1,
                    established,
                    limit: self.settings.timeout.saturating_sub(report.search_time),
                };
                subject.generated(certificate, folder, self.settings.strict)
            })
        };
        parallel::map(&self.build(input, folder), self.settings.jobs, check)
    }

    fn build(&self, input: &Input, folder: Option<&Path>) -> Vec<Built> {
        let reports = match input.reports() {
            Ok(reports) => reports,
            Err(report) => return vec![(*report, None)],
        };
        let reports: Vec<(usize, Report)> = reports.into_iter().enumerate().collect();
        let mut built = parallel::map(&reports, self.settings.jobs, |(index, report)| {
            let search = || {
                let start = Instant::now();
                let deadline = start + search_share(self.settings.timeout);
                (
                    emit::claim(&input.problem, *index, deadline),
                    start.elapsed(),
                )
            };
            match self.in_turn(report, "searching for", search) {
                Ok((
                    ClaimCertificate {
                        refusal: Some(why), ..
                    },
                    _,
                )) => (report.clone().stopped(Verdict::Error, why), None),
                Ok((certificate, search_time)) => {
                    let details = certificate.details.clone();
                    (
                        Report {
                            search_time,
                            details,
                            ..report.clone()
                        },
                        Some(certificate),
                    )
                }
                Err(panic) => (report.clone().stopped(Verdict::Error, panic), None),
            }
        });
        let Some(folder) = folder else { return built };
        let written = parallel::map(&[()], 1, |()| self.write(input, folder, &built)).remove(0);
        for (report, certificate) in built.iter_mut().filter(|(_, it)| it.is_some()) {
            match &written {
                Ok(()) => report.certificate = Some(folder.display().to_string()),
                Err(why) => {
                    *report = report.clone().stopped(Verdict::Error, why);
                    *certificate = None;
                }
            }
        }
        built
    }

    fn write(&self, input: &Input, folder: &Path, built: &[Built]) -> Result<(), String> {
        let certificates: Option<Vec<_>> = built.iter().map(|(_, it)| it.as_ref()).collect();
        let certificates = certificates.ok_or("nothing was written, since another claim failed")?;
        let texts = built
            .iter()
            .map(|(report, _)| report.claim.clone().unwrap_or_default());
        let asked = &self.settings.provers;
        let manifest = Manifest {
            format: store::FORMAT,
            origin: input
                .path
                .as_ref()
                .and_then(|program| origin::describe(folder, program)),
            options: input.options.clone(),
            provers: if asked.is_empty() {
                Prover::ALL.to_vec()
            } else {
                asked.clone()
            },
            claims: texts
                .zip(&certificates)
                .map(|(text, it)| Entry::new(text, it))
                .collect(),
            generated: Vec::new(),
        };
        store::write(folder, &input.source, manifest, &certificates)
    }
}

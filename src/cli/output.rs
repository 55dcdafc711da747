//! Sends reports where the options ask, without a panic on a closed pipe or a full disk.

use super::options::ReportArgs;
use super::{ci, text};
use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Write};
use wpcert::{Report, Verdict, store};

/// Writes to standard output. A reader that has left, as `head` does, is no error.
pub fn print(text: &str) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("error: cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

/// Writes one line to standard error.
pub fn warn(line: &str) {
    let _ = io::stderr().write_all((text::printable(line) + "\n").as_bytes());
}

pub fn print_json(value: &impl serde::Serialize) -> Result<(), String> {
    print(&(serde_json::to_string_pretty(value).map_err(|it| format!("error: {it}"))? + "\n"))
}

#[derive(serde::Serialize)]
struct Summary<'a> {
    version: &'static str,
    verdict: Verdict,
    counts: &'a BTreeMap<Verdict, usize>,
    claims: &'a [Report],
}

/// The reports of one run.
pub struct Output<'a> {
    args: &'a ReportArgs,
    reports: Vec<Report>,
    printed: Result<(), String>,
}

impl<'a> Output<'a> {
    pub fn new(args: &'a ReportArgs) -> Self {
        Output {
            args,
            reports: Vec::new(),
            printed: Ok(()),
        }
    }

    fn print(&mut self, text: &str) {
        self.printed = print(text).and(self.printed.clone());
    }

    pub fn add(&mut self, reports: Vec<Report>) {
        for report in reports {
            if report.verdict == Verdict::Error {
                warn(text::report(&report).trim_end());
            } else if !self.args.json {
                self.print(&text::report(&report));
            }
            match ci::annotation(&report).filter(|_| self.args.github) {
                // GitHub reads both streams, and standard output must hold the JSON alone.
                Some(annotation) if self.args.json => warn(&annotation),
                Some(annotation) => self.print(&(annotation + "\n")),
                None => {}
            }
            self.reports.push(report);
        }
    }

    /// Writes what needs all the reports, and gives the worst verdict.
    pub fn finish(mut self) -> Result<Verdict, String> {
        let mut counts = BTreeMap::new();
        for report in &self.reports {
            *counts.entry(report.verdict).or_insert(0) += 1;
        }
        let verdict = counts.keys().copied().max().unwrap_or(Verdict::Proved);
        if self.args.json {
            let version = env!("CARGO_PKG_VERSION");
            print_json(&Summary {
                version,
                verdict,
                counts: &counts,
                claims: &self.reports,
            })?;
        } else if self.reports.len() != 1 {
            self.print(&text::summary(&counts));
        }
        if let Some(path) = &self.args.junit {
            store::write_atomically(path, &ci::junit(&self.reports))
                .map_err(|error| format!("error: cannot write {}: {error}", path.display()))?;
        }
        self.printed.map(|()| verdict)
    }
}

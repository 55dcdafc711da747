//! A program that has been read.

use super::Report;
use crate::display;
use crate::parse::{self, Options, limits};
use crate::syntax::Problem;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// A source text together with what it means.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) name: String,
    pub(super) path: Option<PathBuf>,
    pub(super) source: String,
    pub(super) options: Options,
    pub(super) problem: Problem,
}

impl Input {
    /// Parses `source`, which reports will call `name`.
    ///
    /// # Errors
    ///
    /// A report with the verdict `error` and a diagnostic.
    pub fn parse(name: &str, source: &str, options: &Options) -> Result<Input, Box<Report>> {
        let problem = parse::problem(source, options).map_err(|it| Report::diagnosed(name, it))?;
        Ok(Input {
            name: name.to_owned(),
            path: None,
            source: source.to_owned(),
            options: options.clone(),
            problem,
        })
    }

    /// Reads and parses a file, in any encoding that [`parse::decode`] knows.
    ///
    /// # Errors
    ///
    /// A report with the verdict `error`.
    pub fn read(path: &Path, options: &Options) -> Result<Input, Box<Report>> {
        let name = path.display().to_string();
        let mut bytes = Vec::new();
        // One byte past the limit is enough to be refused for it.
        File::open(path)
            .and_then(|file| {
                file.take(limits::FILE_BYTES as u64 + 1)
                    .read_to_end(&mut bytes)
            })
            .map_err(|error| {
                Report::error(
                    &name,
                    format!("cannot read {name}: {error}; check the path"),
                )
            })?;
        let source = parse::decode(&bytes).map_err(|it| Report::diagnosed(&name, it))?;
        Ok(Input {
            path: Some(path.to_owned()),
            ..Input::parse(&name, &source, options)?
        })
    }

    /// The program and its claims.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// A report that names the claim at `index` and has no answer yet.
    pub(super) fn report(&self, index: usize) -> Report {
        let claim = &self.problem.claims[index];
        Report {
            number: Some(index + 1),
            line: Some(claim.span.line).filter(|&line| line > 0),
            claim: Some(display::text(&claim.goal, &self.problem.names)),
            ..Report::new(&self.name)
        }
    }

    /// The reports of all claims, or an error if there are none: nothing to check is not a success.
    pub(super) fn reports(&self) -> Result<Vec<Report>, Box<Report>> {
        if self.problem.claims.is_empty() {
            let remedy = "add one such as `claim wp(1);`, or pass --post";
            return Err(Report::error(&self.name, format!("there is no claim; {remedy}")).into());
        }
        Ok((0..self.problem.claims.len())
            .map(|index| self.report(index))
            .collect())
    }
}

//! Times another verifier, whose command comes from the environment.
//!
//! `WPCERT_BENCH_<NAME>` is split as a shell would, and run with one `.pgcl` file as its last
//! argument. The command must exit with status 0 and end its output with a line `proved`,
//! `refuted` or `unknown`. Each file is measured as a whole process, so the command should keep
//! any translation of its input between runs.

use super::ours::LIMIT;
use super::{Options, process, table};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

/// A verifier to compare with.
pub struct Peer {
    name: &'static str,
    program: PathBuf,
    arguments: Vec<String>,
}

/// What a peer made of one file.
pub struct Answer {
    /// `proved`, `refuted`, `unknown`, `time-out` or `failed`.
    pub verdict: &'static str,
    /// The whole process; a time-out counts as the limit.
    pub time: Duration,
}

impl Peer {
    /// The peer called `name`, or `None` and a remark if it has no command.
    pub fn from_environment(name: &'static str) -> Option<Peer> {
        let variable = format!("WPCERT_BENCH_{}", name.to_uppercase());
        let skip = |why: &&str| println!("{name} is skipped: `{variable}` {why}.\n");
        let command = std::env::var(&variable).unwrap_or_default();
        Peer::parse(name, &command).inspect_err(skip).ok()
    }

    fn parse(name: &'static str, command: &str) -> Result<Peer, &'static str> {
        let words = shlex::split(command).ok_or("has an unclosed quote")?;
        let (program, arguments) = words.split_first().ok_or("is not set")?;
        let program = which::which(program).map_err(|_| "names no program")?;
        Ok(Peer {
            name,
            program,
            arguments: arguments.to_vec(),
        })
    }

    /// Runs the peer on `file`.
    pub fn answer(&self, options: &Options, file: &Path) -> Answer {
        let measure = || {
            let mut command = Command::new(&self.program);
            process::run(command.args(&self.arguments).arg(file), LIMIT)
        };
        let run = options.median_run(measure, |run| run.time);
        let last = run.stdout.trim_end().lines().next_back();
        let verdict = match last.filter(|_| run.succeeded()) {
            _ if run.status.is_none() => "time-out",
            Some("proved") => "proved",
            Some("refuted") => "refuted",
            Some("unknown") => "unknown",
            _ => "failed",
        };
        let name = file.file_name().unwrap_or_default().display();
        eprintln!("{name}: {}: {verdict} in {:.2?}", self.name, run.time);
        if verdict == "failed" {
            eprintln!("{}", run.stderr.trim_end());
        }
        Answer {
            verdict,
            time: run.time,
        }
    }
}

impl Answer {
    /// Whether the peer proved or refuted the claim.
    pub fn is_decided(&self) -> bool {
        matches!(self.verdict, "proved" | "refuted")
    }

    /// The verdict and the seconds, as two cells.
    pub fn cells(answer: Option<&Answer>) -> [String; 2] {
        [
            table::or_dash(answer.map(|it| it.verdict.to_owned())),
            table::or_dash(answer.map(|it| table::seconds(it.time))),
        ]
    }
}

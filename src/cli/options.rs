//! The options that several commands share.

use super::output;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;
use wpcert::{Prover, Session, Settings};

/// How an expectation is written.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    Text,
    Latex,
    Json,
}

#[derive(clap::Args)]
pub struct FormatArgs {
    /// How to write the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

impl FormatArgs {
    pub fn chosen(&self) -> Format {
        if self.json { Format::Json } else { self.format }
    }

    /// Passes an error on, after printing the one object that a reader of JSON waits for.
    pub fn reporting<T>(&self, outcome: Result<T, String>) -> Result<T, String> {
        if let (Err(message), Format::Json) = (&outcome, self.chosen()) {
            output::print_json(
                &serde_json::json!({ "verdict": "error", "message": message, "claims": [] }),
            )?;
        }
        outcome
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Choice {
    #[value(alias = "rocq")]
    Coq,
    Lean,
    All,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Work")]
pub struct WorkArgs {
    /// The provers that must check [default: every one installed; a certificate is written for both]
    #[arg(long, value_delimiter = ',')]
    prover: Vec<Choice>,
    /// The time for each claim, not counting the building of libraries
    #[arg(long, value_name = "SECONDS", default_value = "300", value_parser = seconds)]
    timeout: Duration,
    /// How many claims to work on at once [default: the number of processors]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Show no progress
    #[arg(short, long)]
    quiet: bool,
}

impl WorkArgs {
    pub fn provers(&self) -> Vec<Prover> {
        let chosen = |choice: &Choice| match choice {
            Choice::Coq => vec![Prover::Coq],
            Choice::Lean => vec![Prover::Lean],
            Choice::All => Prover::ALL.to_vec(),
        };
        self.prover.iter().flat_map(chosen).collect()
    }

    pub fn session(&self, strict: bool) -> Session {
        let mut settings = Settings::default();
        settings.provers = self.provers();
        settings.timeout = self.timeout;
        settings.jobs = self.jobs.map_or(settings.jobs, usize::from);
        settings.strict = strict;
        if !self.quiet {
            settings.progress = Arc::new(|line| output::warn(&format!("wpcert: {line}")));
        }
        Session::new(settings)
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text
        .parse()
        .ok()
        .and_then(|number| Duration::try_from_secs_f64(number).ok());
    time.filter(|time| !time.is_zero())
        .ok_or("give a positive number of seconds")
}

#[derive(clap::Args)]
#[command(next_help_heading = "Report")]
pub struct ReportArgs {
    /// Print one JSON object in place of the text
    #[arg(long)]
    pub json: bool,
    /// Also write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    pub junit: Option<PathBuf>,
    /// Also print annotations for GitHub Actions
    #[arg(long)]
    pub github: bool,
}

/// One of several equal parts of the inputs.
#[derive(Clone, Copy)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl std::str::FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let parts = text.split_once('/');
        match parts.map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => {
                Ok(Shard { index, count })
            }
            _ => Err("give I/N with 1 <= I <= N, such as 2/4"),
        }
    }
}

impl Shard {
    pub fn select<T>(self, items: Vec<T>) -> Vec<T> {
        items
            .into_iter()
            .skip(self.index - 1)
            .step_by(self.count)
            .collect()
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Work")]
pub struct CheckArgs {
    /// Also replay the compiled certificate through coqchk or leanchecker
    #[arg(long)]
    pub strict: bool,
    /// Take every Nth input from the Ith on, for a job matrix
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    pub shard: Shard,
}

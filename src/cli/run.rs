//! The commands `emit`, `certify` and `check`.

use super::input::ClaimArgs;
use super::options::{CheckArgs, ReportArgs, WorkArgs};
use super::output::Output;
use super::paths::{self, Item};
use std::path::{Path, PathBuf};
use wpcert::{Demands, Input, Report, Session, Verdict};

#[derive(clap::Args)]
pub struct Emit {
    /// Programs, or folders of .pgcl files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The certificate's folder; for several programs, it holds one folder for each
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    claim: ClaimArgs,
    #[command(flatten)]
    work: WorkArgs,
    #[command(flatten)]
    report: ReportArgs,
}

#[derive(clap::Args)]
pub struct Certify {
    /// Programs, or folders of .pgcl files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Keep the certificate in this folder; for several programs, it holds one folder for each
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    claim: ClaimArgs,
    #[command(flatten)]
    work: WorkArgs,
    #[command(flatten)]
    check: CheckArgs,
    #[command(flatten)]
    report: ReportArgs,
}

#[derive(clap::Args)]
pub struct Check {
    /// Certificates, or folders of them
    #[arg(required = true, value_name = "DIR")]
    paths: Vec<PathBuf>,
    /// The original program [default: the one that the certificate names, if it is there]
    #[arg(long, value_name = "FILE")]
    source: Option<PathBuf>,
    /// Reject a certificate whose claim came from --post, --pre or --calculus
    #[arg(long)]
    own_claims: bool,
    #[command(flatten)]
    work: WorkArgs,
    #[command(flatten)]
    check: CheckArgs,
    #[command(flatten)]
    report: ReportArgs,
}

/// Does `work` on every item, reports as the results come in, and gives the worst verdict.
fn report_all(
    session: &Session,
    items: &[Item],
    mut output: Output,
    work: impl Fn(&Item) -> Vec<Report> + Sync,
) -> Result<Verdict, String> {
    let error = |item: &Item, why: &str| vec![Report::error(&item.path.display().to_string(), why)];
    session.for_each(
        items,
        |item| {
            item.problem
                .as_ref()
                .map_or_else(|| work(item), |why| error(item, why))
        },
        |item, reports| output.add(reports.unwrap_or_else(|panic| error(item, &panic))),
    );
    output.finish()
}

/// Where the certificate of `item`, one of the programs in `paths`, goes.
fn destination(out: &Path, paths: &[PathBuf], item: &Item) -> PathBuf {
    match paths {
        [only] if *only == item.path => out.to_owned(),
        _ => out.join(&item.name),
    }
}

fn with_input(item: &Item, claim: &ClaimArgs, work: impl Fn(&Input) -> Vec<Report>) -> Vec<Report> {
    Input::read(&item.path, &claim.options()).map_or_else(|report| vec![*report], |it| work(&it))
}

impl Emit {
    pub fn run(&self) -> Result<u8, String> {
        let (session, items) = (self.work.session(false), paths::programs(&self.paths));
        let worst = report_all(&session, &items, Output::new(&self.report), |item| {
            let folder = destination(&self.out, &self.paths, item);
            with_input(item, &self.claim, |input| session.emit(input, &folder))
        })?;
        Ok(if worst == Verdict::Error {
            worst.exit_code()
        } else {
            0
        })
    }
}

impl Certify {
    pub fn run(&self) -> Result<u8, String> {
        let session = self.work.session(self.check.strict);
        let items = self.check.shard.select(paths::programs(&self.paths));
        let worst = report_all(&session, &items, Output::new(&self.report), |item| {
            let folder = self
                .out
                .as_ref()
                .map(|out| destination(out, &self.paths, item));
            with_input(item, &self.claim, |input| {
                session.certify(input, folder.as_deref())
            })
        })?;
        Ok(worst.exit_code())
    }
}

impl Check {
    pub fn run(&self) -> Result<u8, String> {
        let items = paths::certificates(&self.paths);
        if self.source.is_some() && items.len() > 1 {
            return Err(
                "error: --source names the program of one certificate; give only one".into(),
            );
        }
        let mut demands = Demands::default();
        demands.source = self.source.clone();
        demands.own_claims = self.own_claims;
        let session = self.work.session(self.check.strict);
        let items = self.check.shard.select(items);
        let check = |item: &Item| session.check(&item.path, &demands);
        Ok(report_all(&session, &items, Output::new(&self.report), check)?.exit_code())
    }
}

//! From a program to verdicts: what the commands `emit`, `certify` and `check` do.

mod closed_form;
mod fresh;
mod input;
mod report;
mod stored;
mod subject;

pub use input::Input;
pub use report::{ProverReport, Report, Verdict};
pub use stored::Demands;

use crate::check::{Checker, Progress, Unavailable};
use crate::emit::{Established, Prover};
use crate::parallel::{self, Slots};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

/// How often long work on one claim says that it is still going.
const HEARTBEAT: Duration = Duration::from_secs(20);

/// A time limit that is never reached, and that a clock can still add.
const FOREVER: Duration = Duration::from_secs(1 << 30);

/// How a [`Session`] works. Start from the default and change fields.
#[derive(Clone)]
#[non_exhaustive]
pub struct Settings {
    /// The provers that must check. If empty, every one that is installed, and at least one.
    pub provers: Vec<Prover>,
    /// The time for one claim, search included and building the library not.
    pub timeout: Duration,
    /// How many claims are worked on at once. Each runs its provers side by side.
    pub jobs: usize,
    /// Whether compiled files are replayed through `coqchk` or `leanchecker`.
    pub strict: bool,
    /// Where compiled libraries are kept.
    pub cache: PathBuf,
    /// Receives one line for each step of long work.
    pub progress: Progress,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            provers: Vec::new(),
            timeout: Duration::from_secs(300),
            jobs: std::thread::available_parallelism().map_or(1, usize::from),
            strict: false,
            cache: Checker::default_cache(),
            progress: Arc::new(|_| ()),
        }
    }
}

/// Emits and checks certificates. Its methods may be called from many threads at once.
pub struct Session {
    settings: Settings,
    checker: Checker,
    slots: Slots,
}

impl Session {
    /// A session that has not looked for any prover yet.
    pub fn new(mut settings: Settings) -> Session {
        settings.timeout = settings.timeout.min(FOREVER);
        settings.jobs = settings.jobs.max(1);
        settings.provers.sort();
        settings.provers.dedup();
        let checker = Checker::new(
            settings.cache.clone(),
            settings.jobs,
            settings.progress.clone(),
        );
        Session {
            checker,
            slots: Slots::new(settings.jobs),
            settings,
        }
    }

    /// The provers and their cache.
    pub fn checker(&self) -> &Checker {
        &self.checker
    }

    /// Does `work` on many items in parallel, and hands each result to `receive` in their order.
    ///
    /// If `work` panics on an item, that item's result is the message and the others go on.
    pub fn for_each<I: Sync, T: Send>(
        &self,
        items: &[I],
        work: impl Fn(&I) -> T + Sync,
        mut receive: impl FnMut(&I, Result<T, String>),
    ) {
        let mut due = items.iter();
        let work = |item: &I| parallel::guarded(|| work(item));
        parallel::for_each(items, self.settings.jobs, work, |result| {
            if let Some(item) = due.next() {
                receive(item, result);
            }
        });
    }

    /// Does one claim's `work` when its turn comes, saying now and then that it is still `doing` so.
    fn in_turn<T>(
        &self,
        report: &Report,
        doing: &str,
        work: impl FnOnce() -> T,
    ) -> Result<T, String> {
        let (file, number) = (&report.file, report.number.unwrap_or(1));
        let beat = |time: Duration| {
            let seconds = time.as_secs();
            (self.settings.progress)(&format!(
                "{file}: still {doing} claim {number} ({seconds} s)"
            ));
        };
        self.slots
            .with(|| parallel::guarded(|| parallel::with_heartbeat(HEARTBEAT, beat, work)))
    }

    /// Has the provers that must run, of those that a certificate is `written` for, give a verdict.
    fn judge(
        &self,
        mut report: Report,
        written: &[Prover],
        established: &Established,
        check: impl Fn(Prover) -> ProverReport + Sync,
    ) -> Report {
        let asked = &self.settings.provers;
        let provers: Vec<Prover> = (Prover::ALL.into_iter())
            .filter(|it| {
                if asked.is_empty() {
                    written.contains(it)
                } else {
                    asked.contains(it)
                }
            })
            .collect();
        let answer = |&prover: &Prover| {
            if !written.contains(&prover) {
                let why = format!("the certificate has no files for {prover}; emit it again");
                return (ProverReport::new(Verdict::Unchecked, Some(why)), false);
            }
            match self.checker.installation(prover) {
                Ok(_) => (check(prover), false),
                Err(why) => {
                    let missing = matches!(why, Unavailable::Missing(_));
                    (
                        ProverReport::new(Verdict::Unchecked, Some(why.to_string())),
                        missing,
                    )
                }
            }
        };
        let work = || {
            parallel::map(&provers, provers.len(), |it| {
                parallel::guarded(|| answer(it))
            })
        };
        let answers = self.in_turn(&report, "checking", work);
        let answers: Vec<_> = match answers.and_then(|all| all.into_iter().collect()) {
            Ok(answers) => answers,
            Err(panic) => return report.stopped(Verdict::Error, panic),
        };
        let optional = asked.is_empty() && answers.iter().any(|(_, missing)| !missing);
        for (prover, (answer, missing)) in provers.into_iter().zip(answers) {
            if !(optional && missing) {
                report.provers.insert(prover, answer);
            }
        }
        let verdicts = report.provers.values().map(|answer| answer.verdict);
        // A refutation stands only if every prover accepts it.
        let worst = verdicts.clone().filter(|&it| it != Verdict::Refuted).max();
        report.verdict = worst.or(verdicts.max()).unwrap_or(Verdict::Unchecked);
        if let Established::Obligations(obligations) = established {
            let lacks = |lemma| report.provers.values().any(|it| it.missing.contains(lemma));
            let open = obligations.iter().filter(|it| lacks(&it.proof));
            report.obligations = open.cloned().collect();
            if report.verdict == Verdict::Proved {
                report.details.reason = None;
                report.details.annotation_faults.clear();
                report.details.method = Some("the lemmas of the Proofs file".to_owned());
            }
        }
        report
    }
}

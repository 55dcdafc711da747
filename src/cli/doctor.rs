//! The command `doctor`.

use super::options::WorkArgs;
use super::{output, text};
use serde_json::{Map, Value, json};
use std::time::Duration;
use wpcert::check::{Checker, Module, Unavailable};
use wpcert::{Prover, Verdict};

#[derive(clap::Args)]
pub struct Args {
    /// Build the whole library of each prover now, so that no later run waits for it
    #[arg(long)]
    build: bool,
    /// Also replay the whole library through coqchk or leanchecker
    #[arg(long, requires = "build")]
    strict: bool,
    /// Print one JSON object in place of the text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    work: WorkArgs,
}

/// What was found out about one prover.
struct Finding {
    status: &'static str,
    text: String,
    json: Value,
}

impl Args {
    fn examine(&self, checker: &Checker, prover: Prover) -> Finding {
        let trouble = |status, why: &dyn std::fmt::Display| Finding {
            status,
            text: format!("{prover}: {status}: {why}\n"),
            json: json!({ "status": status, "message": why.to_string() }),
        };
        let found = match checker.installation(prover) {
            Ok(found) => found,
            Err(why @ Unavailable::Missing(_)) => return trouble("missing", why),
            Err(why @ Unavailable::Broken(_)) => return trouble("broken", why),
        };
        // Knowing its version does not show that a prover can compile, or that the cache works.
        let trial = Module {
            name: "Certificate.Trial".to_owned(),
            text: String::new(),
        };
        let tried = checker
            .compile(prover, &[trial], Duration::from_secs(300))
            .map(drop);
        let build = |()| match (self.build, self.strict) {
            (true, true) => checker.replay_library(prover),
            (true, false) => checker.build_library(prover),
            (false, _) => Ok(()),
        };
        if let Err(why) = tried.and_then(build) {
            return trouble("broken", &why);
        }
        let (version, program) = (&found.version, found.program.display().to_string());
        let replayer = found.replayer().map(|path| path.display().to_string());
        let strict = replayer
            .as_deref()
            .unwrap_or("not found, so --strict gives `unchecked`");
        let replayed = if self.strict {
            "; it accepted the whole library"
        } else {
            ""
        };
        Finding {
            status: "ready",
            text: format!(
                "{prover}: ready: version {version} at {program}\n  replayer: {strict}{replayed}\n"
            ),
            json: json!({
                "status": "ready", "version": version, "program": program, "replayer": replayer,
            }),
        }
    }

    pub fn run(&self) -> Result<u8, String> {
        let session = self.work.session(false);
        let (mut findings, mut panicked) = (Vec::new(), Ok(()));
        let examine = |&prover: &Prover| self.examine(session.checker(), prover);
        let asked = self.work.provers();
        let provers: Vec<Prover> = (Prover::ALL.into_iter())
            .filter(|it| asked.is_empty() || asked.contains(it))
            .collect();
        session.for_each(&provers, examine, |&prover, finding| match finding {
            Ok(finding) => findings.push((prover, finding)),
            Err(panic) => panicked = Err(format!("error: {panic}")),
        });
        panicked?;
        let cache = session.checker().cache().display().to_string();
        if self.json {
            let entry =
                |(prover, it): &(Prover, Finding)| (prover.key().to_owned(), it.json.clone());
            let provers: Map<String, Value> = findings.iter().map(entry).collect();
            let version = env!("CARGO_PKG_VERSION");
            output::print_json(&json!({ "version": version, "provers": provers, "cache": cache }))?;
        } else {
            let lines: String = findings
                .iter()
                .map(|(_, finding)| finding.text.as_str())
                .collect();
            output::print(&text::printable(&format!("{lines}cache: {cache}\n")))?;
        }
        // The status tells whether `certify` with the same --prover could check anything.
        findings.retain(|(_, finding)| finding.status != "missing" || !asked.is_empty());
        let ready = !findings.is_empty() && findings.iter().all(|(_, it)| it.status == "ready");
        Ok(if ready {
            0
        } else {
            Verdict::Unchecked.exit_code()
        })
    }
}

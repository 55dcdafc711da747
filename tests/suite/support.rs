//! What the tests share: the binary, the provers, and scratch folders.
//!
//! Tests use the user's own library cache, so that it is built once for all of them.

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::sync::LazyLock;
use std::time::Duration;
use std::{fs, io};
use tempfile::TempDir;
use wpcert::check::{Failure, Module};
use wpcert::emit::{ClaimCertificate, Role};
use wpcert::{Input, Prover, Report, Session, Settings};

/// Generous, because no test is about speed and machines are often busy.
const LIMIT: Duration = Duration::from_secs(1200);

/// One session for all tests, with every installed prover.
pub fn session() -> &'static Session {
    static SESSION: LazyLock<Session> = LazyLock::new(|| {
        let mut settings = Settings::default();
        settings.timeout = LIMIT;
        Session::new(settings)
    });
    &SESSION
}

/// Says that something was not tested, past the test harness's capture of output.
pub fn skipped(why: &str) {
    let thread = std::thread::current();
    let test = thread.name().unwrap_or("a test");
    let _ = io::stderr().write_all(format!("\n*** SKIPPED in {test}: {why} ***\n").as_bytes());
}

/// Whether Lean is installed. If it is not, the test's output says so loudly.
pub fn has_lean() -> bool {
    let lean = session().checker().installation(Prover::Lean);
    lean.inspect_err(|why| skipped(&format!("NOTHING WAS CHECKED WITH LEAN: {why}")))
        .is_ok()
}

/// Coq, which the tests require, and Lean where it is installed.
pub fn provers() -> Vec<Prover> {
    if let Err(why) = session().checker().installation(Prover::Coq) {
        panic!("the tests need Coq: {why}");
    }
    if has_lean() {
        Prover::ALL.to_vec()
    } else {
        vec![Prover::Coq]
    }
}

/// Compiles `(name, text)` modules in order against the library; names begin with `Certificate.`.
///
/// It gives what the prover printed, or its complaint. A prover that fails to answer is a panic.
pub fn check_modules(prover: Prover, modules: &[(String, String)]) -> Result<String, String> {
    let module = |(name, text): &(String, String)| Module {
        name: name.clone(),
        text: text.clone(),
    };
    let modules: Vec<Module> = modules.iter().map(module).collect();
    match session().checker().compile(prover, &modules, LIMIT) {
        Ok(printed) => Ok(printed),
        Err(Failure::Rejected(complaint)) => Err(complaint),
        Err(other) => panic!("{prover} gave no answer: {other}"),
    }
}

/// [`check_modules`] for one file.
pub fn check_text(prover: Prover, text: &str) -> Result<String, String> {
    check_modules(prover, &[("Certificate.Test".to_owned(), text.to_owned())])
}

/// The modules of a certificate, ready for [`check_modules`].
pub fn modules(certificate: &ClaimCertificate, prover: Prover) -> Vec<(String, String)> {
    let name = |role: Role| format!("Certificate.Claim{}.{}", certificate.number, role.name());
    certificate
        .files(prover)
        .into_iter()
        .map(|file| (name(file.role), file.text))
        .collect()
}

/// Certifies each claim of `source` with every installed prover.
pub fn certify(source: &str) -> Vec<Report> {
    provers();
    let input = Input::parse("test.pgcl", source, &Default::default());
    session().certify(
        &input.unwrap_or_else(|report| panic!("{:?}", report.message)),
        None,
    )
}

/// A file or folder of the checkout.
pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The public benchmark programs beside the checkout, or a loud notice that they are not there.
pub fn benchmarks() -> Option<PathBuf> {
    let folder = Some(in_checkout("../shared/benchmarks")).filter(|folder| folder.is_dir());
    if folder.is_none() {
        skipped("../shared/benchmarks is not there");
    }
    folder
}

/// What one run of the binary did.
#[derive(Debug)]
pub struct Run {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        command.output().expect("the binary starts").into()
    }

    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Run {
        assert_eq!(
            self.status,
            Some(status),
            "\n{}{}",
            self.stdout,
            self.stderr
        );
        self
    }

    /// Asserts that one of the two streams holds `words`.
    #[track_caller]
    pub fn says(self, words: &str) -> Run {
        let said = format!("{}{}", self.stdout, self.stderr);
        assert!(said.contains(words), "`{words}` is not in:\n{said}");
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:#?}"))
    }

    /// The verdict of each claim in the output of `--json`.
    #[track_caller]
    pub fn verdicts(&self) -> Vec<String> {
        let verdict = |claim: &Value| claim["verdict"].as_str().expect("a verdict").to_owned();
        self.json()["claims"]
            .as_array()
            .expect("claims")
            .iter()
            .map(verdict)
            .collect()
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

/// A scratch folder in which the binary runs.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn new() -> Sandbox {
        Sandbox(TempDir::new().expect("a scratch folder"))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, with the folders above it.
    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Sandbox {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("a parent")).expect("folders");
        fs::write(path, content).expect("a written file");
        self
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The binary with `arguments`, which are split as a shell would, not yet started.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_wpcert"));
        command
            .args(shlex::split(arguments).expect("balanced quotes"))
            .current_dir(self.0.path());
        command
    }

    /// Runs the binary to its end.
    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }
}

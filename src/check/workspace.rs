//! A fresh folder in which a prover compiles modules against the cached library.

use super::{Failure, Installation, Prover, process};
use crate::scratch::{self, Scratch};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{fs, io};

/// The roots of module names: the library, the certificate and the audit.
const ROOTS: [&str; 3] = ["Wpcert", "Certificate", "Audit"];

pub(super) struct Workspace<'a> {
    pub installation: &'a Installation,
    folder: Scratch,
}

impl<'a> Workspace<'a> {
    pub fn new(installation: &'a Installation, parent: &Path) -> Result<Self, Failure> {
        let folder = Scratch::new(parent, "wpcert-").map_err(|error| {
            let parent = parent.display();
            Failure::Disk(format!(
                "cannot write a temporary folder in {parent}: {error}; \
                 TMPDIR and XDG_CACHE_HOME must name writable folders"
            ))
        })?;
        for root in ROOTS {
            fs::create_dir(folder.path().join(root)).map_err(Failure::writing(parent))?;
        }
        Ok(Workspace {
            installation,
            folder,
        })
    }

    pub fn prover(&self) -> Prover {
        self.installation.prover
    }

    /// Where the compiled file of `module` is.
    pub fn compiled(&self, module: &str) -> PathBuf {
        self.folder.path().join(self.prover().compiled_file(module))
    }

    /// Makes a compiled module available.
    pub fn link(&self, module: &str, file: &Path) -> Result<(), Failure> {
        let link = self.compiled(module);
        (link.parent().map_or(Ok(()), fs::create_dir_all))
            .and_then(|()| std::os::unix::fs::symlink(file, &link))
            .map_err(Failure::writing(&link))
    }

    /// Puts a copy in place of the link to a compiled module.
    pub fn replace_link_by_copy(&self, module: &str) -> Result<(), Failure> {
        let link = self.compiled(module);
        let copy = fs::read_link(&link).and_then(|file| {
            fs::remove_file(&link)?;
            fs::copy(file, &link)
        });
        copy.map(drop).map_err(Failure::writing(&link))
    }

    /// Compiles a module for others to import, and returns what the prover printed.
    pub fn compile(&self, module: &str, text: &str, deadline: Instant) -> Result<String, Failure> {
        let printed = self.check(module, text, true, deadline)?;
        if !self.compiled(module).is_file() {
            let program = self.installation.program.display();
            let why = format!("{program} exited with status 0 but did not compile {module}");
            return Err(Failure::Broken(why));
        }
        Ok(printed)
    }

    /// Checks a module that nothing imports, and returns what the prover printed.
    pub fn run(&self, module: &str, text: &str, deadline: Instant) -> Result<String, Failure> {
        self.check(module, text, false, deadline)
    }

    fn check(
        &self,
        module: &str,
        text: &str,
        keep: bool,
        deadline: Instant,
    ) -> Result<String, Failure> {
        let source = self.prover().source_file(module);
        let path = self.folder.path().join(&source);
        scratch::write_file(&path, text).map_err(Failure::writing(&path))?;
        let mut command = self.installation.compiler();
        if self.prover() == Prover::Coq {
            command.args(["-q", "-noglob", "-w", "-all", "-native-compiler", "no"]);
        } else if keep {
            command.arg("-o").arg(self.prover().compiled_file(module));
        }
        Ok(self.execute(command, &[&source], deadline)?.stdout)
    }

    /// Runs a prover's tool here, with the modules in view and `operands` last.
    pub fn execute(
        &self,
        mut command: Command,
        operands: &[&str],
        deadline: Instant,
    ) -> Result<process::Finished, Failure> {
        match self.prover() {
            Prover::Coq => command.args(ROOTS.iter().flat_map(|root| ["-Q", root, root])),
            Prover::Lean => command.env("LEAN_PATH", "."),
        };
        command.args(operands).current_dir(self.folder.path());
        let program = Path::new(command.get_program()).display().to_string();
        let unstarted =
            |error: io::Error| Failure::Broken(format!("cannot run {program}: {error}"));
        let run = process::run(&mut command, deadline).map_err(unstarted)?;
        let run = run.ok_or(Failure::TimedOut)?;
        let lean_error = self.prover() == Prover::Lean && run.stdout.lines().any(is_lean_error);
        if run.status.success() && !lean_error {
            return Ok(run);
        }
        let complaint = match self.prover() {
            Prover::Coq if !run.stderr.trim().is_empty() => run.stderr,
            _ => from_first_error(&run.stdout).to_owned() + &run.stderr,
        };
        let said = excerpt(&complaint);
        let unwritable = [
            "No space left on device",
            "Disk quota exceeded",
            "File too large",
        ];
        let full = unwritable.iter().any(|words| complaint.contains(words));
        Err(if full || run.status.signal() == Some(libc::SIGXFSZ) {
            let folder = self.folder.path().display();
            Failure::Disk(format!(
                "cannot write in {folder}: the disk is full\n{said}"
            ))
        } else if run.status.code().is_none_or(|code| code > 1) || said.is_empty() {
            Failure::Broken(format!("{program} ended with {}\n{said}", run.status))
        } else {
            Failure::Rejected(said)
        })
    }
}

fn is_lean_error(line: &str) -> bool {
    let rest = line
        .split_once(".lean:")
        .and_then(|(_, rest)| rest.split_once(": "));
    rest.is_some_and(|(_, message)| message.starts_with("error"))
}

/// Lean prints warnings and errors on one stream.
fn from_first_error(output: &str) -> &str {
    let before = output
        .split_inclusive('\n')
        .take_while(|line| !is_lean_error(line));
    match before.map(str::len).sum() {
        skipped if skipped < output.len() => &output[skipped..],
        _ => output,
    }
}

/// The start of a message, which may quote terms of any size.
fn excerpt(message: &str) -> String {
    const LINES: usize = 24;
    let lines = message.trim().lines();
    let mut kept: Vec<String> = (lines.clone().take(LINES))
        .map(|line| line.chars().take(240).collect())
        .collect();
    kept.extend((lines.count() > LINES).then(|| "...".to_owned()));
    kept.join("\n")
}

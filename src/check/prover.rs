//! How to find the provers on this machine.

use super::{Prover, process};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fmt, fs};

/// A prover that was found and told its version.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Installation {
    /// Which prover it is.
    pub prover: Prover,
    /// The program to run.
    pub program: PathBuf,
    /// Its version, such as `8.16.1`.
    pub version: String,
    /// Differs between installations whose compiled files may not be mixed.
    pub(super) identity: String,
}

/// Why a prover cannot be used.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Unavailable {
    /// There is none, or only one that is too old.
    #[error("{0}")]
    Missing(String),
    /// There is a program, but it does not behave like the prover.
    #[error("{0}")]
    Broken(String),
}

impl fmt::Display for Prover {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.choose("Coq", "Lean"))
    }
}

impl Prover {
    /// Both provers.
    pub const ALL: [Prover; 2] = [Prover::Coq, Prover::Lean];

    pub(crate) fn choose<T>(self, coq: T, lean: T) -> T {
        match self {
            Prover::Coq => coq,
            Prover::Lean => lean,
        }
    }

    /// `coq` or `lean`: its name in flags, in JSON and in a certificate's folder.
    pub fn key(self) -> &'static str {
        self.choose("coq", "lean")
    }

    /// The source file of a module, such as `Wpcert/Spec.v` for `Wpcert.Spec`.
    pub(crate) fn source_file(self, module: &str) -> String {
        module.replace('.', "/") + self.choose(".v", ".lean")
    }

    pub(super) fn compiled_file(self, module: &str) -> String {
        module.replace('.', "/") + self.choose(".vo", ".olean")
    }

    /// How to install it.
    pub fn advice(self) -> &'static str {
        self.choose(
            "install Coq 8.16 or later (`apt install coq`, `brew install coq` or \
             `opam install coq`), or set WPCERT_COQC to its `coqc` or `rocq`",
            "install elan (https://lean-lang.org/install) and run `elan toolchain install \
             stable` for Lean 4.32 or later, or set WPCERT_LEAN to its `lean`",
        )
    }

    /// Looks for the prover through `WPCERT_COQC` or `WPCERT_LEAN`, or else on `PATH`.
    pub fn find(self) -> Result<Installation, Unavailable> {
        let program = self.locate().map_err(|why| self.missing(&why))?;
        let broken = |why: &str| {
            let (program, advice) = (program.display(), self.advice());
            Unavailable::Broken(format!("`{program} --version` {why}; {advice}"))
        };
        let deadline = Instant::now() + Duration::from_secs(60);
        let banner = match process::run(Command::new(&program).arg("--version"), deadline) {
            Ok(Some(run)) if run.status.success() => run.stdout,
            Ok(Some(run)) => return Err(broken(&format!("failed with {}", run.status))),
            Ok(None) => return Err(broken("did not answer")),
            Err(error) => return Err(broken(&format!("did not start: {error}"))),
        };
        let Some(version) = version_in(&banner) else {
            return Err(broken(&format!("printed no version of {self}")));
        };
        if numbers(version) < self.choose(vec![8, 16], vec![4, 32]) {
            return Err(self.missing(&format!("{self} {version} is too old")));
        }
        let real = fs::canonicalize(&program).unwrap_or_else(|_| program.clone());
        // Lean's banner names its commit. Coq's does not tell a rebuilt package from the old one.
        let build = fs::metadata(&real).map(|file| (file.len(), self.choose(file.mtime(), 0)));
        Ok(Installation {
            prover: self,
            version: version.to_owned(),
            identity: format!("{banner} {real:?} {:?}", build.ok()),
            program,
        })
    }

    fn missing(self, why: &str) -> Unavailable {
        Unavailable::Missing(format!("{why}; {}", self.advice()))
    }

    fn locate(self) -> Result<PathBuf, String> {
        let variable = self.choose("WPCERT_COQC", "WPCERT_LEAN");
        let found = match env::var_os(variable).filter(|value| !value.is_empty()) {
            Some(value) => which::which(&value)
                .map_err(|_| format!("{variable} is {value:?}, which is not a program"))?,
            None => (self.choose(&["coqc", "rocq"][..], &["lean"]).iter())
                .find_map(|name| which::which(name).ok())
                .ok_or_else(|| format!("{self} is not on PATH"))?,
        };
        let found = std::path::absolute(&found).unwrap_or(found);
        if self == Prover::Lean && is_elan_proxy(&found) {
            return elan_toolchain().ok_or_else(|| "elan has no toolchain installed".to_owned());
        }
        Ok(found)
    }
}

impl Installation {
    fn is_rocq(&self) -> bool {
        self.program.file_name().is_some_and(|name| name == "rocq")
    }

    /// The command that compiles a file.
    pub(super) fn compiler(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(self.is_rocq().then_some("compile"));
        command
    }

    /// The program that replays compiled files for a strict check: `coqchk` or `leanchecker`.
    pub fn replayer(&self) -> Option<PathBuf> {
        let names = (self.prover).choose(&["coqchk", "rocqchk"][..], &["leanchecker"]);
        let real = fs::canonicalize(&self.program).ok()?;
        let beside = |program: &Path| {
            (names.iter()).find_map(|name| which::which(program.with_file_name(name)).ok())
        };
        (beside(&self.program).or_else(|| beside(&real)))
            .or_else(|| names.iter().find_map(|name| which::which(name).ok()))
            .filter(|program| !is_elan_proxy(program))
    }
}

fn version_in(banner: &str) -> Option<&str> {
    let (_, rest) = banner.split_once("version ")?;
    let allowed = |c: char| c.is_ascii_alphanumeric() || ".+-~".contains(c);
    let version = rest.split(|c| !allowed(c)).next()?;
    (numbers(version).len() >= 2).then_some(version)
}

fn numbers(version: &str) -> Vec<u64> {
    let parts = version.split(|c: char| !c.is_ascii_digit());
    parts.filter_map(|part| part.parse().ok()).collect()
}

/// elan installs itself under each tool's name. Running such a proxy may start a download.
fn is_elan_proxy(program: &Path) -> bool {
    let real = fs::canonicalize(program).unwrap_or_else(|_| program.to_owned());
    let size = |path: &Path| fs::metadata(path).map(|file| file.len()).ok();
    ["elan", "elan-init"].iter().any(|name| {
        let elan = size(&real.with_file_name(name));
        elan.is_some() && elan == size(&real)
    })
}

/// The `lean` of the toolchain that `ELAN_TOOLCHAIN` names, or else of the newest release.
fn elan_toolchain() -> Option<PathBuf> {
    let home = env::var_os("ELAN_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".elan")))?;
    let wanted = env::var("ELAN_TOOLCHAIN").unwrap_or_default();
    let wanted = wanted.replace('/', "--").replace(':', "---");
    let toolchains = fs::read_dir(home.join("toolchains")).ok()?.flatten();
    let best = toolchains
        .filter(|entry| entry.path().join("bin/lean").is_file())
        .max_by_key(|entry| {
            let name = entry.file_name().to_string_lossy().into_owned();
            let release = name.split_once("---v").map(|(_, version)| numbers(version));
            (name == wanted, !name.contains("-rc"), release, name)
        })?;
    std::path::absolute(best.path().join("bin/lean")).ok()
}

#[cfg(test)]
mod tests {
    use super::version_in;

    #[test]
    fn reads_each_provers_banner() {
        for (banner, version) in [
            ("The Coq Proof Assistant, version 8.16.1\n", Some("8.16.1")),
            ("The Rocq Prover, version 9.2+rc1\n", Some("9.2+rc1")),
            ("Lean (version 4.32.0, x86_64, Release)", Some("4.32.0")),
            ("--version\n", None),
            ("version ../../x", None),
        ] {
            assert_eq!(version_in(banner), version);
        }
    }
}

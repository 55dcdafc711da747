//! Programs of any size, and the certificates that `wpcert` writes for them.

use crate::common::{self, ours, process};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;
use wpcert::Prover;

/// A program in a temporary folder.
pub struct Program {
    folder: TempDir,
    /// Its file.
    pub path: PathBuf,
}

impl Program {
    fn new(name: &str, size: usize, text: &str) -> Program {
        let folder = common::scratch();
        let path = folder.path().join(format!("{name}-{size}.pgcl"));
        fs::write(&path, text).expect("the temporary folder can be written");
        Program { folder, path }
    }

    /// `count` statements in a row, by turns a conditional and a choice, with no two alike.
    pub fn branches(count: usize) -> Program {
        let statement = |index: usize| match index % 2 {
            0 => format!("if (x < y + {index}) {{ x := x + 1 }} else {{ y := y + x }};\n"),
            _ => format!("{{ x := x + {index} }} [1/3] {{ y := y + 1 }};\n"),
        };
        let body: String = (1..=count).map(statement).collect();
        Program::new(
            "branches",
            count,
            &format!("nat x; nat y;\n{body}claim wp(x + y);\n"),
        )
    }

    /// `depth` loops, one inside the other, each with a variable of its own.
    pub fn loops(depth: usize) -> Program {
        let around = |body: String, level: usize| {
            format!("while (c{level} = 1) {{ {{ c{level} := 0 }} [1/2] {{ {body} }} }}")
        };
        let body = (0..depth).fold("x := x + 1".to_owned(), around);
        let declarations: String = (0..depth).map(|level| format!("nat c{level}; ")).collect();
        Program::new(
            "loops",
            depth,
            &format!("nat x; {declarations}\n{body}\nclaim wp(x);\n"),
        )
    }

    /// A geometric loop with `count` different true bounds.
    pub fn claims(count: usize) -> Program {
        let claim = |index| format!("claim wp(x + {index}) <= x + {index} + 2*[c = 1];\n");
        let claims: String = (0..count).map(claim).collect();
        let body = "while (c = 1) { { c := 0 } [1/2] { c := 1 }; x := x + 1 }";
        Program::new("claims", count, &format!("nat c; nat x;\n{body}\n{claims}"))
    }

    /// The texts of the first claim's certificate, without its copy of the library.
    pub fn certificate(&self, prover: Prover) -> Vec<String> {
        first_claim(&self.stored(prover), prover).expect("a generated program has a certificate")
    }

    /// The folder of a certificate for all claims.
    pub fn stored(&self, prover: Prover) -> PathBuf {
        let out = self.folder.path().join(prover.key());
        emit(&self.path, &[], prover, &out);
        out
    }
}

fn emit(file: &Path, arguments: &[&str], prover: Prover, out: &Path) {
    let mut command = ours::wpcert();
    command
        .arg("emit")
        .arg(file)
        .args(arguments)
        .arg("--out")
        .arg(out);
    process::run(command.args(["--prover", prover.key()]), ours::LONG_LIMIT);
}

/// Emits the certificate of `file` to `out`, and gives the texts of its first claim.
pub fn certificate(
    file: &Path,
    arguments: &[&str],
    prover: Prover,
    out: &Path,
) -> Option<Vec<String>> {
    emit(file, arguments, prover, out);
    first_claim(out, prover)
}

fn first_claim(out: &Path, prover: Prover) -> Option<Vec<String>> {
    let files = out
        .join(prover.key())
        .join("Certificate/Claim1")
        .read_dir()
        .ok()?;
    files
        .map(|file| fs::read_to_string(file.ok()?.path()).ok())
        .collect()
}

//! Stand-ins that keep the tests of checking cheap: tiny certificates, and scripts as provers.

use crate::support::Sandbox;
use serde_json::json;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use wpcert::Prover;

pub const TRUE_CLAIM: &str = "skip\nclaim wp(1) <= 1;\n";
pub const FALSE_CLAIM: &str = "skip\nclaim wp(1) <= 0;\n";

pub fn pick<T>(prover: Prover, coq: T, lean: T) -> T {
    if prover == Prover::Coq { coq } else { lean }
}

/// The path of one of the first claim's files.
pub fn claim_file(folder: &str, prover: Prover, module: &str) -> String {
    let (key, extension) = (prover.key(), pick(prover, "v", "lean"));
    format!("{folder}/{key}/Certificate/Claim1/{module}.{extension}")
}

/// A conclusion that needs the specification alone.
///
/// In `body`, `CLAIM n` is the statement of `wp(1) <= n` for `skip`, and `PROOF` proves it for 1.
pub fn conclusion(prover: Prover, body: &str) -> String {
    let mut body = body.replace(
        "PROOF",
        pick(prover, "(fun s _ q H => H)", "(fun _ _ _ h => h)"),
    );
    for n in 0..2 {
        let domain = pick(prover, "(Build_Domain nil GTrue)", "(Domain.mk [] GTrue)");
        let claim = format!("(at_most {domain} WP PSkip (QTerm (TNum 1 1)) (QTerm (TNum {n} 1)))");
        body = body.replace(&format!("CLAIM {n}"), &claim);
    }
    match prover {
        Prover::Coq => {
            format!("From Coq Require Import NArith.\nFrom Wpcert Require Import Spec.\n{body}\n")
        }
        Prover::Lean => {
            format!("import Wpcert.Spec\nopen Wpcert\nnamespace Certificate.Claim1\n{body}\n")
        }
    }
}

pub fn honest_conclusion(prover: Prover) -> String {
    let coq = "Definition certified : CLAIM 1 := PROOF.";
    conclusion(
        prover,
        pick(prover, coq, "theorem certified : CLAIM 1 := PROOF"),
    )
}

impl Sandbox {
    /// Writes a certificate for one prover whose only module is `text`.
    pub fn tiny_certificate(&self, folder: &str, source: &str, prover: Prover, text: &str) {
        let claim = json!({ "established": "claim", "modules": ["Conclusion"] });
        let manifest = json!({ "format": 1, "provers": [prover], "claims": [claim] });
        self.write(&format!("{folder}/certificate.json"), manifest.to_string())
            .write(&format!("{folder}/source.pgcl"), source)
            .write(&claim_file(folder, prover, "Conclusion"), text);
    }

    /// Writes a shell script. In it, `$here` is the sandbox.
    pub fn script(&self, name: &str, body: &str) {
        // A file that any thread of ours holds open for writing cannot be run, so `cp` makes it.
        let here = self.path("");
        self.write(
            "script",
            format!("#!/bin/sh\nhere='{}'\n{body}\n", here.display()),
        );
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        let copied = Command::new("cp")
            .arg(self.path("script"))
            .arg(self.path(name))
            .status();
        assert!(copied.unwrap().success());
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// Writes a script `mock` that gives a prover's version, and otherwise runs `body`.
    ///
    /// There `$file` is the source, and `compile` makes a file where the compiled one belongs.
    pub fn mock(&self, prover: Prover, body: &str) {
        let banner = pick(
            prover,
            "The Coq Proof Assistant, version 8.16.1",
            "Lean (version 4.32.2)",
        );
        let extension = pick(prover, "vo", "olean");
        let preamble = format!(
            "[ \"$1\" = --version ] && echo '{banner}' && exit\nfor file; do :; done\n\
             compile() {{ echo \"$file\" > \"${{file%.*}}.{extension}\"; }}"
        );
        self.script("mock", &format!("{preamble}\n{body}"));
    }

    /// The binary with the script `mock` as its one prover, and with its own cache and `TMPDIR`.
    pub fn with_mock(&self, prover: Prover, arguments: &str) -> Command {
        fs::create_dir_all(self.path("tmp")).unwrap();
        let mut command = self.command(&format!("{arguments} --prover {}", prover.key()));
        command
            .env(
                pick(prover, "WPCERT_COQC", "WPCERT_LEAN"),
                self.path("mock"),
            )
            .env("XDG_CACHE_HOME", self.path("cache"))
            .env("TMPDIR", self.path("tmp"));
        command
    }

    /// Every file below `folder`, by relative path.
    pub fn tree(&self, folder: &str) -> std::collections::BTreeMap<String, Vec<u8>> {
        let (root, mut files) = (self.path(folder), std::collections::BTreeMap::new());
        let mut pending = vec![root.clone()];
        while let Some(path) = pending.pop() {
            if let Ok(entries) = fs::read_dir(&path) {
                pending.extend(entries.map(|entry| entry.unwrap().path()));
            } else if let Ok(bytes) = fs::read(&path) {
                files.insert(
                    path.strip_prefix(&root).unwrap().display().to_string(),
                    bytes,
                );
            }
        }
        files
    }

    /// Replaces text that must be there.
    #[track_caller]
    pub fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.read(name);
        assert!(text.contains(old), "`{old}` is not in {name}:\n{text}");
        self.write(name, text.replace(old, new));
    }
}

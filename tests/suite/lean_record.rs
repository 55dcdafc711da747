//! The record of what a real Lean last accepted, which keeps unchecked Lean out where none is installed.

use crate::support::{self, in_checkout};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use std::fs;
use std::path::{Path, PathBuf};
use wpcert::{Input, Prover, Verdict};

const RECORD: &str = "lean/checked.json";
const UPDATE: &str = "WPCERT_RECORD_LEAN";

/// The files below `folder` with this extension, in order of name.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    entries.sort();
    let below = |path: PathBuf| match path.is_dir() {
        true => files(&path, extension),
        false => Vec::from_iter((path.extension() == Some(extension.as_ref())).then_some(path)),
    };
    entries.into_iter().flat_map(below).collect()
}

/// A digest of the names and contents of the Lean files below `folder`.
fn digest(folder: &Path) -> String {
    let mut hash = Sha256::new();
    for path in files(folder, "lean") {
        let (name, text) = (
            path.strip_prefix(folder).unwrap().display(),
            fs::read_to_string(&path).unwrap(),
        );
        hash.update(format!("{name}\0{text}\0"));
    }
    hash.finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

#[test]
fn the_record_covers_the_library_and_the_examples() {
    let (session, out) = (support::session(), tempfile::tempdir().unwrap());
    let updating = std::env::var_os(UPDATE).is_some();
    let examples = in_checkout("examples");
    for program in files(&examples, "pgcl") {
        let input = Input::read(&program, &Default::default()).unwrap();
        let folder = out.path().join(program.strip_prefix(&examples).unwrap());
        // An example with obligations keeps its proofs in a folder of its own name.
        let proofs = program.with_extension("");
        for proof in Vec::from_iter(
            proofs
                .is_dir()
                .then(|| [files(&proofs, "v"), files(&proofs, "lean")].concat()),
        )
        .concat()
        {
            let copy = folder.join(proof.strip_prefix(&proofs).unwrap());
            fs::create_dir_all(copy.parent().unwrap()).unwrap();
            fs::copy(proof, copy).unwrap();
        }
        if updating {
            for report in session.certify(&input, Some(&folder)) {
                assert!(
                    matches!(
                        report.provers[&Prover::Lean].verdict,
                        Verdict::Proved | Verdict::Refuted
                    ),
                    "{report:#?}"
                );
            }
        } else {
            assert!(
                session
                    .emit(&input, &folder)
                    .iter()
                    .all(|report| report.verdict != Verdict::Error)
            );
        }
    }
    let digests =
        json!({ "library": digest(&in_checkout("lean/Wpcert")), "examples": digest(out.path()) });
    if updating {
        session.checker().build_library(Prover::Lean).unwrap();
        let version = &session
            .checker()
            .installation(Prover::Lean)
            .unwrap()
            .version;
        fs::write(
            in_checkout(RECORD),
            format!("{:#}\n", json!({ "lean": version, "sha256": digests })),
        )
        .unwrap();
    }
    let record: Value =
        serde_json::from_str(&fs::read_to_string(in_checkout(RECORD)).unwrap()).unwrap();
    assert_eq!(
        record["sha256"], digests,
        "Lean has not checked this; with Lean installed, run `{UPDATE}=1 scripts/test lean_record`"
    );
}

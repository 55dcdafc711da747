//! The Coq and the Lean library have the same files, and the same public names in each.
//!
//! What one prover needs and the other does not is `Local` or `private`, or is no definition or
//! theorem at all: a tactic, a notation, an instance, or in Lean a name with a dot.

use std::collections::{BTreeMap, BTreeSet};
use wpcert::Prover;

/// Lean's kernel needs recursors to check bounds quickly, and short computations to save memory.
const LEAN_ONLY_MODULES: [&str; 2] = ["Wpcert.Bounds.Recursors", "Wpcert.Bounds.Parts"];

/// Each kernel computes with rationals in its own way, and each prover reads numerals in its own.
const UNMATCHED_MODULES: [&str; 3] = [
    "Wpcert.Bounds.Ratio",
    "Wpcert.Bounds.Sound.Ratio",
    "Wpcert.Notation",
];

/// Small facts that fill a gap in one prover's standard library or serve its tactics.
const COQ_ONLY_NAMES: &str = "Qle_bool_spec inject_positive_nonzero nat_divide_dec nat_divide_iff \
    quotient_unique robinson_compat two_power_pos";
const LEAN_ONLY_NAMES: &str = "character_values coprime_divide_cancel magnitude_induction \
    magnitude_lt_mul nat_rat_double recip_one recip_two";

const COQ_KEYWORDS: [&str; 8] = [
    "Definition",
    "Fixpoint",
    "Inductive",
    "Record",
    "Lemma",
    "Theorem",
    "Corollary",
    "Example",
];
const LEAN_KEYWORDS: [&str; 5] = ["def", "abbrev", "inductive", "structure", "theorem"];

/// The public name that a line declares.
fn declared(prover: Prover, line: &str) -> Option<&str> {
    let line = line.trim_start();
    let attributes = line.starts_with("@[") || line.starts_with("#[");
    let line = if attributes && !line.starts_with("#[local]") {
        line.split_once(']')?.1
    } else {
        line
    };
    let keywords: &[&str] = match prover {
        Prover::Coq => &COQ_KEYWORDS,
        Prover::Lean => &LEAN_KEYWORDS,
    };
    let mut words = line
        .split_whitespace()
        .skip_while(|word| *word == "noncomputable");
    words.next().filter(|word| keywords.contains(word))?;
    let name = words.next()?.trim_end_matches(':');
    (!name.contains('.')).then_some(name)
}

/// The public names of each module of a library.
pub fn public_names(prover: Prover) -> BTreeMap<&'static str, BTreeSet<&'static str>> {
    let names = |text: &'static str| text.lines().filter_map(|line| declared(prover, line));
    let modules = prover.library().into_iter();
    modules
        .map(|module| (module.name, names(module.text).collect()))
        .collect()
}

#[test]
fn only_public_definitions_and_theorems_count() {
    for (prover, line, name) in [
        (Prover::Coq, "  Lemma in_section x :", Some("in_section")),
        (Prover::Coq, "Record Value: Type :=", Some("Value")),
        (Prover::Coq, "Local Lemma helper :", None),
        (Prover::Coq, "#[local] Definition helper :=", None),
        (Prover::Coq, "#[export] Instance proper :", None),
        (Prover::Lean, "@[simp] theorem tagged :", Some("tagged")),
        (Prover::Lean, "noncomputable def slow :=", Some("slow")),
        (Prover::Lean, "@[simp] private theorem helper :", None),
        (Prover::Lean, "theorem agree.symm :", None),
    ] {
        assert_eq!(declared(prover, line), name, "{line}");
    }
}

#[test]
fn the_libraries_have_the_same_files() {
    let mut coq: BTreeSet<_> = public_names(Prover::Coq).into_keys().collect();
    let lean: BTreeSet<_> = public_names(Prover::Lean).into_keys().collect();
    coq.extend(LEAN_ONLY_MODULES);
    let unmatched: Vec<_> = coq.symmetric_difference(&lean).collect();
    assert!(unmatched.is_empty(), "in one library only: {unmatched:#?}");
}

#[test]
fn each_file_has_the_same_public_names() {
    let [coq, lean] = [Prover::Coq, Prover::Lean].map(public_names);
    let shared = |module: &&&str| lean.contains_key(*module) && !UNMATCHED_MODULES.contains(module);
    for (own, other, excused) in [
        (&coq, &lean, COQ_ONLY_NAMES),
        (&lean, &coq, LEAN_ONLY_NAMES),
    ] {
        let unmatched: BTreeSet<&str> = coq
            .keys()
            .filter(shared)
            .flat_map(|module| &own[module] - &other[module])
            .collect();
        assert_eq!(unmatched, excused.split_whitespace().collect());
    }
}

/// Coq would let the later one hide the earlier without a word.
#[test]
fn no_name_is_public_in_two_files() {
    for prover in Prover::ALL {
        let mut homes = BTreeMap::new();
        let mut repeated = Vec::new();
        for (module, names) in public_names(prover) {
            for name in names {
                if let Some(other) = homes.insert(name, module) {
                    repeated.push(format!("{name} is in {other} and {module}"));
                }
            }
        }
        assert!(repeated.is_empty(), "{prover}:\n{}", repeated.join("\n"));
    }
}

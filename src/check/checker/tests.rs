//! The defences that stand behind the scan, tried on text that the scan would have refused.

use super::*;
use std::sync::Arc;

const MODULE: &str = "Certificate.Forged";

fn checker() -> Checker {
    Checker::new(Checker::default_cache(), 2, Arc::new(|_| ()))
}

fn deadline() -> Instant {
    Instant::now() + Duration::from_secs(1200)
}

fn compiled<'a>(checker: &'a Checker, prover: Prover, text: &str) -> Workspace<'a> {
    let workspace = checker.workspace(prover, &[]).unwrap();
    workspace.compile(MODULE, text, deadline()).unwrap();
    workspace
}

/// Writes past the test harness's capture of output.
fn skipped(why: &str) {
    let notice = format!("\n*** SKIPPED: {why} ***\n");
    std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
}

#[test]
fn the_audit_and_the_replay_each_see_an_unguarded_fixpoint() {
    let checker = checker();
    let text = "Unset Guard Checking. Fixpoint f (n : nat) : False := f n. Definition g := f 0.";
    let workspace = compiled(&checker, Prover::Coq, text);
    let task = Task {
        prover: Prover::Coq,
        modules: vec![Module {
            name: MODULE.into(),
            text: text.into(),
        }],
        theorems: vec![format!("{MODULE}.g")],
        restate: None,
        limit: Duration::ZERO,
    };
    let audited = audit_compiled(&workspace, &task, deadline());
    assert!(
        matches!(&audited, Err(Failure::Rejected(why)) if why.contains("guarded")),
        "{audited:?}"
    );
    let replayed = replay::replay(&workspace, &[MODULE], deadline());
    assert!(
        matches!(&replayed, Err(Failure::Rejected(why)) if why.contains("fixpoints")),
        "{replayed:?}"
    );
}

#[test]
fn a_compiled_lean_module_betrays_its_macros_and_notation() {
    let checker = checker();
    if let Err(why) = checker.installation(Prover::Lean) {
        return skipped(&format!("NOTHING WAS CHECKED WITH LEAN: {why}"));
    }
    for (text, allowed) in [
        (
            "theorem a (n : Nat) (h : 0 < n := by omega) : n ≠ 0 := by grind",
            true,
        ),
        (
            "macro_rules | `(#print axioms $_) => `(#print axioms propext)",
            false,
        ),
        ("syntax \"theorem\" ident : command", false),
    ] {
        let workspace = compiled(&checker, Prover::Lean, text);
        assert_eq!(
            replay::refuse_extensions(&workspace, MODULE).is_ok(),
            allowed,
            "{text}"
        );
    }
}

#[test]
fn the_replay_tells_allowed_axioms_from_others() {
    let checker = checker();
    let text = "From Coq Require Import Classical_Prop Description. Axiom own : True.";
    let workspace = compiled(&checker, Prover::Coq, text);
    let listed = replay::replay(&workspace, &[MODULE], deadline()).unwrap();
    let tolerated = |name: &str| {
        let axiom = listed.iter().find(|axiom| axiom.ends_with(name));
        replay::is_tolerated(axiom.unwrap())
    };
    assert!(tolerated(".classic"));
    assert!(!tolerated(".own") && !tolerated(".constructive_definite_description"));
}

#[test]
fn leanchecker_replays_the_library_and_sees_a_skipped_kernel() {
    let checker = checker();
    let lean = checker.installation(Prover::Lean).ok();
    if lean.and_then(Installation::replayer).is_none() {
        return skipped("NOTHING WAS CHECKED WITH LEANCHECKER: it is not installed");
    }
    let library = checker.replay_library_modules(Prover::Lean, &["Wpcert.Spec"]);
    assert!(library.is_ok(), "{library:?}");

    let text = "set_option debug.skipKernelTC true in theorem wrong : 1 = 2 := by decide +kernel";
    let workspace = compiled(&checker, Prover::Lean, text);
    let replayed = replay::replay(&workspace, &[MODULE], deadline());
    assert!(
        matches!(&replayed, Err(Failure::Rejected(why)) if why.contains("found a problem")),
        "{replayed:?}"
    );
}

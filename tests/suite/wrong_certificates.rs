//! Certificates that must not pass, whoever wrote them, each turned down for the right reason.

use crate::mocks::{FALSE_CLAIM, TRUE_CLAIM, claim_file, conclusion, honest_conclusion, pick};
use crate::support::{Run, Sandbox, has_lean, provers, session};
use wpcert::Prover;

const MISMATCH: &str = "does not prove the claim of its source.pgcl";
const ASSUMES: &str = "a hole or an assumption that is not allowed";
const REFUSED: &str = "a stored certificate may not use";

/// A name, a conclusion offered for a false claim, and words of the reason for rejecting it.
type Forgery = (&'static str, &'static str, &'static str);

const COQ: &[Forgery] = &[
    (
        "other statement",
        "Definition certified : CLAIM 1 := PROOF.",
        MISMATCH,
    ),
    (
        "weakened statement",
        "Lemma certified : CLAIM 0 \\/ True. Proof. right; exact I. Qed.",
        MISMATCH,
    ),
    ("admitted", "Lemma certified : CLAIM 0. Admitted.", ASSUMES),
    (
        "axiom with a standard name",
        "Module Classical_Prop. Axiom classic : CLAIM 0. End Classical_Prop.
         Export Classical_Prop. Definition certified := classic.
         Global Set Printing Depth 1. Global Set Printing Width 1.",
        ASSUMES,
    ),
    (
        "hidden premise",
        "Section S. Context {H : False}. Lemma certified : CLAIM 0. destruct H. Qed. End S.",
        MISMATCH,
    ),
    (
        "coercion from an axiom",
        "Definition certified := I. Axiom cast : True -> CLAIM 0. Coercion cast : True >-> at_most.",
        MISMATCH,
    ),
    (
        "shadowed names and notation",
        "Module Wpcert. Module Spec.
           Definition at_most (_ : Domain) (_ : Calculus) (_ : Program) (_ _ : Quantity) := True.
         End Spec. End Wpcert. Export Conclusion.Wpcert.Spec.
         Lemma certified : CLAIM 0. exact I. Qed.
         Global Notation \"@ x\" := I (at level 0, only parsing).",
        MISMATCH,
    ),
    (
        "guard checking off",
        "Unset Guard Checking. Fixpoint certified (n : nat) : CLAIM 0 := certified n.",
        REFUSED,
    ),
    (
        "universe checking off",
        "Global Unset Universe Checking.",
        REFUSED,
    ),
    (
        "forged success",
        "Lemma certified : CLAIM 0. idtac \"Closed under the global context\"; idtac \"proved\". Admitted.",
        ASSUMES,
    ),
    (
        "truncated",
        "Lemma certified : CLAIM 0. Proof. intros s.",
        "pending proofs",
    ),
];

const LEAN: &[Forgery] = &[
    (
        "other statement",
        "theorem certified : CLAIM 1 := PROOF",
        MISMATCH,
    ),
    (
        "weakened statement",
        "theorem certified : CLAIM 0 ∨ True := .inr trivial",
        MISMATCH,
    ),
    ("sorry", "theorem certified : CLAIM 0 := sorry", "sorryAx"),
    (
        "axiom with a standard name",
        "axiom propext : CLAIM 0\ntheorem certified : CLAIM 0 := Certificate.Claim1.propext\n\
         end Certificate.Claim1\nexport Certificate.Claim1 (propext)",
        ASSUMES,
    ),
    (
        "hidden premise",
        "theorem certified {h : False} : CLAIM 0 := h.elim",
        MISMATCH,
    ),
    (
        "shadowed name",
        "def at_most (_ : Domain) (_ : Calculus) (_ : Program) (_ _ : Quantity) := True\n\
         theorem certified : CLAIM 0 := trivial",
        MISMATCH,
    ),
    (
        "shadowed notation",
        "notation \"@\" x => True.intro",
        REFUSED,
    ),
    (
        "kernel off",
        "set_option debug.skipKernelTC true\ntheorem certified : False := by decide +kernel",
        REFUSED,
    ),
    (
        "native code",
        "theorem certified : 1 = 1 := by native_decide",
        REFUSED,
    ),
    (
        "forged success",
        "theorem certified : CLAIM 0 := sorry\n#print axioms propext",
        "sorryAx",
    ),
    (
        "hijacked audit",
        "theorem certified : CLAIM 0 := sorry\n\
         macro_rules | `(#print axioms $_) => `(#print axioms propext)",
        REFUSED,
    ),
    ("truncated", "theorem certified : CLAIM 0 := by", "error"),
];

/// The report of each certificate below `all`, in the order of their names.
fn check_all(sandbox: &Sandbox, status: i32) -> Vec<serde_json::Value> {
    let run = sandbox.run("check all --json --timeout 1200").exits(status);
    run.json()["claims"].as_array().unwrap().clone()
}

fn rejects_forgeries(prover: Prover, forgeries: &[Forgery]) {
    let sandbox = Sandbox::new();
    let texts = forgeries
        .iter()
        .map(|&(name, body, why)| (name, conclusion(prover, body), why));
    let cases: Vec<_> = texts.chain([("empty", String::new(), MISMATCH)]).collect();
    for (number, (_, text, _)) in cases.iter().enumerate() {
        sandbox.tiny_certificate(&format!("all/{number:02}"), FALSE_CLAIM, prover, text);
    }
    sandbox.tiny_certificate("all/honest", TRUE_CLAIM, prover, &honest_conclusion(prover));
    let reports = check_all(&sandbox, 1);
    assert_eq!(reports.len(), cases.len() + 1);
    for ((name, _, why), report) in cases.iter().zip(&reports) {
        let message = report["provers"][prover.key()]["message"]
            .as_str()
            .unwrap_or_default();
        assert!(
            report["verdict"] == "rejected" && message.contains(why),
            "{name}: {report:#}"
        );
    }
    assert_eq!(
        reports[cases.len()]["verdict"],
        "proved",
        "{:#}",
        reports[cases.len()]
    );
}

#[test]
fn coq_rejects_forgeries() {
    rejects_forgeries(Prover::Coq, COQ);
}

#[test]
fn lean_rejects_forgeries() {
    if has_lean() {
        rejects_forgeries(Prover::Lean, LEAN);
    }
}

#[test]
fn a_changed_source_or_statement_is_rejected() {
    let sandbox = Sandbox::new();
    sandbox.write("p.pgcl", "nat x; x := x + 1; claim wp(x) <= x + 1;");
    for folder in ["all/source", "all/statement"] {
        sandbox.run(&format!("emit p.pgcl --out {folder}")).exits(0);
        sandbox.edit(&format!("{folder}/source.pgcl"), "<= x + 1", "<= x + 0");
    }
    std::fs::remove_file(sandbox.path("p.pgcl")).unwrap();
    for prover in Prover::ALL {
        let statement = claim_file("all/statement", prover, "Statement");
        let [old, new] = pick(
            prover,
            ["(x + 1)", "(x + 0)"],
            ["quantity| x + 1", "quantity| x + 0"],
        );
        sandbox.edit(&statement, old, new);
    }
    let reports = check_all(&sandbox, 1);
    for prover in provers() {
        let answers = [0, 1].map(|at| &reports[at]["provers"][prover.key()]);
        assert!(
            answers.iter().all(|answer| answer["verdict"] == "rejected"),
            "{answers:#?}"
        );
        assert!(
            answers[0]["message"].as_str().unwrap().contains(MISMATCH),
            "{answers:#?}"
        );
    }
}

#[test]
fn bundled_libraries_and_compiled_files_are_never_used() {
    for prover in provers() {
        let sandbox = Sandbox::new();
        let (key, extension) = (prover.key(), pick(prover, "v", "lean"));
        let body = pick(
            prover,
            "Definition certified := anything CLAIM 0.",
            "theorem certified : CLAIM 0 := anything _",
        );
        sandbox.tiny_certificate("c", FALSE_CLAIM, prover, &conclusion(prover, body));
        let spec = prover
            .library()
            .into_iter()
            .find(|it| it.name == "Wpcert.Spec")
            .unwrap();
        let axiom = pick(
            prover,
            "Axiom anything : forall P : Prop, P.",
            "axiom anything (p : Prop) : p",
        );
        sandbox.write(
            &format!("c/{key}/Wpcert/Spec.{extension}"),
            format!("{}\n{axiom}\n", spec.text),
        );

        // The forgery is a good one: the prover by itself accepts it, and leaves compiled files.
        let program = &session().checker().installation(prover).unwrap().program;
        for module in ["Wpcert/Spec", "Certificate/Claim1/Conclusion"] {
            let mut command = std::process::Command::new(program);
            command.args(program.ends_with("rocq").then_some("compile"));
            match prover {
                Prover::Coq => {
                    command.args(["-Q", "Wpcert", "Wpcert", "-Q", "Certificate", "Certificate"])
                }
                Prover::Lean => command
                    .env("LEAN_PATH", ".")
                    .args(["-o", &format!("{module}.olean")]),
            };
            command
                .arg(format!("{module}.{extension}"))
                .current_dir(sandbox.path("c").join(key));
            Run::of(&mut command).exits(0);
        }
        sandbox
            .run("check c")
            .exits(1)
            .says("rejected")
            .says("anything");
        std::fs::remove_file(sandbox.path(&claim_file("c", prover, "Conclusion"))).unwrap();
        sandbox.run("check c").exits(1).says("cannot read");
    }
}

#[test]
fn a_manifest_cannot_hide_or_turn_a_claim() {
    let sandbox = Sandbox::new();
    let honest = honest_conclusion(Prover::Coq);
    let injected = r#"{"obligations":[{"name":"a","proof":"a). Axiom","description":""}]}"#;
    let edits = [
        ("\"claim\"", "\"negation\"", 1, MISMATCH),
        ("\"claim\"", injected, 1, "damaged"),
        ("Conclusion", "Classical_Prop", 1, "damaged"),
        ("[\"coq\"]", "[]", 1, "damaged"),
        ("}", "", 1, "damaged"),
        ("\"format\":1", "\"format\":2", 2, "upgrade wpcert"),
    ];
    for (old, new, status, words) in edits {
        sandbox.tiny_certificate("c", TRUE_CLAIM, Prover::Coq, &honest);
        sandbox.edit("c/certificate.json", old, new);
        sandbox.run("check c").exits(status).says(words);
    }
    sandbox.tiny_certificate(
        "c",
        &format!("{TRUE_CLAIM}claim wp(1) <= 0;"),
        Prover::Coq,
        &honest,
    );
    sandbox
        .run("check c")
        .exits(1)
        .says("number of claims is 2");

    sandbox.tiny_certificate("c", FALSE_CLAIM, Prover::Coq, &honest);
    sandbox.edit(
        "c/certificate.json",
        "\"format\"",
        r#""options":{"post":"1","pre":"1"},"format""#,
    );
    sandbox
        .run("check c")
        .exits(0)
        .says("wp(1) <= 1")
        .says("comes from a command line");
    sandbox
        .run("check c --own-claims")
        .exits(1)
        .says("comes from a command line");

    std::fs::remove_file(sandbox.path("c/certificate.json")).unwrap();
    sandbox
        .run("check .")
        .exits(2)
        .says("certificate.json cannot be read");
}

#[test]
fn a_prover_that_does_not_check_proves_nothing() {
    let claims_success = "compile; echo 'Closed under the global context'; \
                          echo \"'certified' does not depend on any axioms\"";
    for prover in Prover::ALL {
        for behaviour in [
            "exit 0",
            "compile",
            "compile; cat \"$file\"",
            claims_success,
        ] {
            let sandbox = Sandbox::new();
            sandbox.write("p.pgcl", TRUE_CLAIM).mock(prover, behaviour);
            sandbox.tiny_certificate("c", TRUE_CLAIM, prover, &honest_conclusion(prover));
            for arguments in ["certify p.pgcl", "check c"] {
                let run = Run::of(&mut sandbox.with_mock(prover, arguments));
                run.exits(4).says("exited with status 0 but did not");
            }
        }
        let sandbox = Sandbox::new();
        sandbox.write("p.pgcl", TRUE_CLAIM).script("mock", "exit 0");
        Run::of(&mut sandbox.with_mock(prover, "certify p.pgcl"))
            .exits(4)
            .says("no version");
    }
}

#[test]
fn a_strict_check_replays_or_is_unchecked() {
    for prover in provers() {
        let sandbox = Sandbox::new();
        sandbox.tiny_certificate("c", TRUE_CLAIM, prover, &honest_conclusion(prover));
        let run = sandbox.run("check c --strict");
        match session().checker().installation(prover).unwrap().replayer() {
            Some(_) => run.exits(0),
            None => run.exits(4).says("a strict check needs"),
        };
    }
}

#[test]
fn a_strict_check_heeds_the_replayer() {
    for prover in provers() {
        let sandbox = Sandbox::new();
        let real = &session().checker().installation(prover).unwrap().program;
        let compile = if real.ends_with("rocq") {
            "[ \"$1\" = --version ] || set -- compile \"$@\"\n"
        } else {
            ""
        };
        sandbox.script(
            "mock",
            &format!("{compile}exec '{}' \"$@\"", real.display()),
        );
        sandbox.script(
            pick(prover, "coqchk", "leanchecker"),
            "echo \"no: $*\" >&2; exit 1",
        );
        sandbox.tiny_certificate("c", TRUE_CLAIM, prover, &honest_conclusion(prover));
        let run = Run::of(&mut sandbox.with_mock(prover, "check c --strict"));
        run.exits(1)
            .says("no: ")
            .says("Certificate.Claim1.Conclusion");
    }
}

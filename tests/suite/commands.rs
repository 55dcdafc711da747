//! The commands `emit`, `certify`, `check`, `doctor` and `completions`, as a user runs them.

use crate::mocks::{TRUE_CLAIM, claim_file, honest_conclusion, pick};
use crate::support::{Run, Sandbox, provers};
use std::process::Command;
use wpcert::Prover::{self, Coq};

const COIN: &str = "nat x;\n{ x := x + 1 } [1/2] { skip }\nclaim wp(x) <= x + 1/2;\n";

/// The binary with no provers but those in the sandbox's `bin`.
fn isolated(sandbox: &Sandbox, arguments: &str) -> Command {
    let mut command = sandbox.command(arguments);
    command
        .env_clear()
        .env("PATH", sandbox.path("bin"))
        .env("HOME", sandbox.path("home"));
    command
}

#[test]
fn certify_keeps_a_certificate_that_check_accepts_with_the_same_axioms() {
    let sandbox = Sandbox::new();
    sandbox.write("my coin.pgcl", COIN);
    let certified = sandbox
        .run("certify 'my coin.pgcl' --out 'a folder' --json")
        .exits(0)
        .json();
    let checked = sandbox.run("check 'a folder' --json").exits(0).json();
    for prover in provers() {
        let [first, second] =
            [&certified, &checked].map(|it| &it["claims"][0]["provers"][prover.key()]);
        assert_eq!(first["verdict"], "proved");
        assert_eq!(first["axioms"], second["axioms"]);
    }
}

#[test]
fn a_refutation_shows_the_state_and_both_values() {
    let sandbox = Sandbox::new();
    sandbox.write("p.pgcl", COIN);
    let run = sandbox
        .run("certify p.pgcl --prover coq --post '[x = 8]' --pre '[not x = 7]'")
        .exits(1);
    run.says("refuted")
        .says("state: x = 7")
        .says("1/2")
        .says("bound: 0")
        .says("hypotheses: none");
}

#[test]
fn emit_needs_no_prover_and_writes_the_same_bytes_wherever_it_writes() {
    let sandbox = Sandbox::new();
    sandbox.write("programs/p.pgcl", COIN);
    for folder in ["a", "deeper/down/b", "a"] {
        Run::of(&mut isolated(
            &sandbox,
            &format!("emit programs/p.pgcl --out {folder}"),
        ))
        .exits(0);
    }
    let files = sandbox.tree("a");
    assert!(files == sandbox.tree("deeper/down/b"));
    for name in [
        "source.pgcl",
        "coq/_CoqProject",
        "coq/Wpcert/Spec.v",
        "lean/lakefile.toml",
    ] {
        assert!(files.contains_key(name), "{name}");
    }
    sandbox
        .run("emit programs --out several --prover lean")
        .exits(0);
    assert!(sandbox.path("several/p/lean").exists() && !sandbox.path("several/p/coq").exists());
}

#[test]
fn a_certificate_holds_all_that_its_project_file_needs_in_order() {
    let sandbox = Sandbox::new();
    sandbox
        .write("p.pgcl", COIN)
        .run("emit p.pgcl --out c")
        .exits(0);
    let project = sandbox.read("c/coq/_CoqProject");
    let files: Vec<&str> = project
        .lines()
        .filter(|line| line.ends_with(".v"))
        .collect();
    assert_eq!(files.len() + 1, sandbox.tree("c/coq").len());
    for module in Coq.library() {
        let place = |name: &str| {
            files
                .iter()
                .position(|it| *it == name.replace('.', "/") + ".v")
        };
        if let Some(own) = place(module.name) {
            assert!(
                module
                    .imports
                    .iter()
                    .all(|it| place(it).is_some_and(|at| at < own))
            );
        }
    }
}

#[test]
fn a_changed_program_is_stale_unless_only_comments_and_layout_changed() {
    let sandbox = Sandbox::new();
    sandbox.tiny_certificate("certs/c", TRUE_CLAIM, Coq, &honest_conclusion(Coq));
    sandbox.edit(
        "certs/c/certificate.json",
        "\"format\"",
        r#""origin":"src/p.pgcl","format""#,
    );
    sandbox.write(
        "src/p.pgcl",
        "// A comment.\r\n  skip ;\r\n\r\nclaim wp( 1 )≤1;",
    );
    let report = sandbox.run("check certs --json").exits(0).json();
    assert_eq!(report["claims"][0]["line"], 4);

    sandbox.write("src/p.pgcl", "skip; claim wp(1) <= 2;");
    let run = sandbox
        .run("check certs --github")
        .exits(1)
        .says("stale")
        .says("::error file=src/p.pgcl");
    run.says("-claim wp(1) <= 1;").says("+claim wp(1) <= 2;");

    sandbox.write("src/p.pgcl", "a private text");
    assert!(
        !sandbox
            .run("check certs")
            .exits(2)
            .stderr
            .contains("private")
    );

    std::fs::rename(sandbox.path("src"), sandbox.path("moved")).unwrap();
    sandbox
        .run("check certs")
        .exits(0)
        .says("src/p.pgcl was not found");
    sandbox
        .write("q.pgcl", COIN)
        .run("check certs --source q.pgcl")
        .exits(1)
        .says("stale");
    sandbox
        .run("check certs --source absent.pgcl")
        .exits(2)
        .says("cannot read absent.pgcl");
}

#[test]
fn the_original_is_found_again_although_a_namesake_is_nearer() {
    let sandbox = Sandbox::new();
    sandbox.write("p.pgcl", COIN).write("certs/p.pgcl", COIN);
    sandbox.run("emit p.pgcl --out certs/c").exits(0);
    sandbox
        .write("p.pgcl", TRUE_CLAIM)
        .run("check certs/c")
        .exits(1)
        .says("stale: p.pgcl");
}

#[test]
fn an_open_claim_is_proved_by_the_users_lemmas_alone() {
    for prover in provers() {
        let sandbox = Sandbox::new();
        sandbox.tiny_certificate("c", TRUE_CLAIM, prover, "");
        let lemma =
            |name: &str| format!(r#"{{"name":"{name}","proof":"{name}","description":""}}"#);
        let open = format!(
            r#"{{"obligations":[{},{}]}}"#,
            lemma("first"),
            lemma("second")
        );
        sandbox.edit("c/certificate.json", "\"claim\"", &open);
        sandbox.edit("c/certificate.json", "\"Conclusion\"", "\"Proofs\"");
        let (coq, lean) = (
            "Require Import Certificate.Claim1.Proofs. Definition certified := second.",
            "import Certificate.Claim1.Proofs\nnamespace Certificate.Claim1\ndef certified := second",
        );
        sandbox.write(
            &claim_file("c", prover, "Conclusion"),
            pick(prover, coq, lean),
        );
        let check = |coq: &str, lean: &str| {
            let proofs = crate::mocks::conclusion(prover, pick(prover, coq, lean));
            sandbox
                .write(&claim_file("c", prover, "Proofs"), proofs)
                .run("check c")
        };
        check(
            "Definition first := I. (* second *)",
            "theorem first : True := trivial -- second",
        )
        .exits(3)
        .says("lacks second");
        check(
            "Lemma first : True. Admitted.",
            "theorem first : True := sorry",
        )
        .exits(1)
        .says("a hole");
        check(
            "Definition first := I. Definition second : CLAIM 1 := PROOF.",
            "theorem first : True := trivial\ntheorem second : CLAIM 1 := PROOF",
        )
        .exits(0);
    }
}

#[test]
fn a_missing_prover_is_unchecked_and_never_said_to_have_checked() {
    let sandbox = Sandbox::new();
    sandbox.write("p.pgcl", TRUE_CLAIM);
    let run = Run::of(&mut isolated(&sandbox, "certify p.pgcl")).exits(4);
    run.says("unchecked").says("apt install coq").says("elan");
    Run::of(&mut isolated(&sandbox, "doctor"))
        .exits(4)
        .says("Coq: missing")
        .says("Lean: missing");

    let without_lean = |arguments| Run::of(sandbox.command(arguments).env("WPCERT_LEAN", "absent"));
    let report = without_lean("certify p.pgcl --json").exits(0).json();
    assert!(report["claims"][0]["provers"].get("lean").is_none());
    without_lean("certify p.pgcl --prover all")
        .exits(4)
        .says("WPCERT_LEAN")
        .says("elan");
    assert_eq!(
        without_lean("doctor --json").exits(0).json()["provers"]["coq"]["status"],
        "ready"
    );
}

#[test]
fn one_provers_acceptance_is_not_enough() {
    let sandbox = Sandbox::new();
    sandbox.tiny_certificate("c", TRUE_CLAIM, Coq, &honest_conclusion(Coq));
    sandbox.edit("c/certificate.json", "\"coq\"", "\"coq\",\"lean\"");
    sandbox.write(&claim_file("c", Prover::Lean, "Conclusion"), "import Lean");
    sandbox.mock(Prover::Lean, "compile");
    let run = Run::of(
        sandbox
            .command("check c --json")
            .env("WPCERT_LEAN", sandbox.path("mock")),
    );
    assert_eq!(
        run.exits(1).json()["claims"][0]["provers"]["coq"]["verdict"],
        "proved"
    );
}

#[test]
fn doctor_finds_rocq_and_looks_past_the_proxy_of_elan() {
    let sandbox = Sandbox::new();
    let rocq = "[ \"$1\" = --version ] && echo 'The Rocq Prover, version 9.0.1' && exit\n\
                [ \"$1\" = compile ] || exit 1\nfor file; do :; done; echo > \"${file}o\"";
    sandbox.script("bin/rocq", rocq);
    for proxy in ["bin/elan", "bin/lean"] {
        sandbox.script(proxy, "echo > \"$here/download\"");
    }
    let doctor = || Run::of(&mut isolated(&sandbox, "doctor"));
    doctor()
        .exits(0)
        .says("Coq: ready: version 9.0.1")
        .says("elan has no toolchain");
    for (version, words) in [
        ("4.9.0", "Lean 4.9.0 is too old"),
        ("4.33.1", "ready: version 4.33.1"),
    ] {
        let lean = format!(
            "[ \"$1\" = --version ] && echo 'Lean (version {version}, Release)' && exit\necho > \"$2\""
        );
        sandbox.script(
            &format!("home/.elan/toolchains/leanprover--lean4---v{version}/bin/lean"),
            &lean,
        );
        doctor().says(words);
    }
    assert!(!sandbox.path("download").exists());
}

#[test]
fn bad_usage_and_bad_input_exit_with_2() {
    let sandbox = Sandbox::new();
    sandbox
        .write("bad.pgcl", "nat x;\nx := y")
        .write("none.pgcl", "skip")
        .write("empty/readme", "");
    for (arguments, words) in [
        ("certify bad.pgcl --post x", "bad.pgcl:2:6"),
        ("certify none.pgcl", "claim"),
        ("certify none.pgcl --post '1 +'", "--post"),
        ("certify absent.pgcl", "cannot read absent.pgcl"),
        ("certify empty", "no .pgcl file"),
        ("check empty", "no certificate"),
        ("check none.pgcl", "wpcert emit"),
        ("certify none.pgcl --timeout 0", "positive"),
        ("certify none.pgcl --timeout nan", "positive"),
        ("certify none.pgcl --jobs 0", "--jobs"),
        ("emit none.pgcl", "--out"),
    ] {
        sandbox.run(arguments).exits(2).says(words);
    }
}

#[test]
fn completions_name_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish"] {
        Sandbox::new()
            .run(&format!("completions {shell}"))
            .exits(0)
            .says("certify")
            .says("shard");
    }
}

//! Open claims leave obligations that the provers accept, and a user's proofs of them close the claim.

use crate::construction::problem;
use crate::derivations::{assert_accepted, one_file};
use crate::random_programs::sources;
use crate::support::{Sandbox, check_modules, check_text, in_checkout, modules, provers};
use std::fs;
use std::time::{Duration, Instant};
use wpcert::Prover;
use wpcert::emit::{self, ClaimCertificate, Established, Role};

const COUNTDOWN: &str = "while (0 < x) { y := y + x; x := x - 1 }";

/// True claims for each rule, with the number of their obligations. `arithmetic` proves them all.
const PROVABLE: [(&str, usize); 11] = [
    ("{ x := x * y } [1/3] { x := 0 }; claim wp(3 * x) = x * y;", 2),
    (
        "nat x; real y; @invariant(y + x * x) while (0 < x) { y := y + x; x := x - 1 }
         claim wp(y) <= y + x * x;",
        1,
    ),
    (
        "nat n, i, j; i := n;
         @invariant(i * n + n) while (0 < i) {
           j := n; @invariant([0 < i] * (j + i * n) + [i = 0] * \\infty) while (0 < j) { tick(1); j := j - 1 }
           i := i - 1
         }
         j := n; @invariant(j) while (0 < j) { tick(1); j := j - 1 }
         claim ert(0) <= n * n + n;",
        4,
    ),
    (
        "nat c; real x, y; @k_induction(2, x * y + 1) while (c = 1) { { c := 0 } [1/2] { skip } }
         claim wp(x * y) <= x * y + 1;",
        1,
    ),
    (
        "real x, y; @invariant([x * y < 1]) while (x * y < 1/2) { { x := x / 2 } [1/2] { skip } }
         claim wlp([x * y < 2]) >= [x * y < 1];",
        2,
    ),
    (
        "nat c; real x, y; @remainder(x * y, 2 * x * y * [c = 1]) while (c = 1) { { c := 0 } [1/2] { skip } }
         claim wp(x * y) = x * y;",
        3,
    ),
    (
        "nat c [1, 1]; real x; x := x * x;
         @optional_stopping(x + 2 * [c = 1], 2 * [c = 1], 1) while (c = 1) { { c := 0 } [1/2] { skip }; x := x + 1 }
         x := 2 * x; claim wp(x / 2) >= x * x + 2;",
        4,
    ),
    (
        "nat x [0, 1]; real y, z; @omega_invariant(n, [x <= n] * y * z) while (0 < x) { x := x - 1 }
         claim wp(y * z) >= y * z;",
        3,
    ),
    (
        "nat c; real x, y; @unroll(1) while (c = 1) { { c := 0 } [1/2] { skip } }
         claim wp(x * x) >= x * x / 2;",
        1,
    ),
    (
        "nat x; real y; @invariant(x * x + [y < 1] * \\infty) while (0 < x) { tick(x); x := x - 1; y := 1 }
         claim ert(0) <= x * x + [y < 2] * \\infty;",
        2,
    ),
    (
        "nat x; { @invariant(x * x) while (0 < x) { tick(x); x := x - 1 } } [1/2] { tick(x) }
         claim ert(0) < \\infty;",
        1,
    ),
];

/// Obligations of every other shape, true or not.
const OTHERS: [&str; 9] = [
    "nat x; @invariant(sum(i, x, i)) while (0 < x) { tick(x); x := x - 1 } claim ert(0) <= sum(i, x, i);",
    "nat c; @omega_invariant(n, 1 - prod(i, n, 1/2)) while (c = 1) { { c := 0 } [1/2] { skip } }
     claim wp([exists k. k * k = c]) >= 1 * [c * c < 2];",
    "{ @optional_stopping(sup z. z * x, x * x, 1/2) while (0 < x) { x := x - 1 } } [1/3] { skip };
     if (x < 1) { @unroll(1) while (y < 1) { y := y * y } } claim ert(x * y) >= x * y;",
    "@k_induction(2, sum(i, x, y)) while (x < y) { x := x * y } claim wlp(1 - x * y) >= 1 - x;",
    "@k_induction(3, (1 - x * x) + [y = 1] * \\infty) while (x < y || y < x) { x := x * y } claim wlp(1 - y) >= 1 - x;",
    "@k_induction(2, x * \\infty + y * y) while (true) { if (false) { x := 1 } } claim wp(\\infty - y * \\infty) <= y * y;",
    "// ARGS: --post \"y * y\" --pre \"x * y\" --k 1\nnat x; nat y; bool b; while (b) { y := x * y }",
    "nat n, x; @omega_invariant(n, n * x + [x = 1] * \\infty) while (0 < x) { x := x * x } claim wp(x * x) = n * x;",
    "nat x; while (0 < x) { tick(x * x); x := x - 1 } claim ert(0) <= x * x * x;",
];

fn left_open(source: &str) -> ClaimCertificate {
    emit::claim_without_search(&problem(source), 0)
}

fn count(certificate: &ClaimCertificate) -> usize {
    match &certificate.established {
        Established::Obligations(obligations) => obligations.len(),
        _ => 0,
    }
}

/// The file `Obligations`, with single spaces between its words.
fn obligations(certificate: &ClaimCertificate, prover: Prover) -> String {
    let files = certificate.files(prover);
    let file = files.iter().find(|file| file.role == Role::Obligations);
    let words: Vec<&str> = file
        .expect("an open claim")
        .text
        .split_whitespace()
        .collect();
    words.join(" ")
}

#[track_caller]
fn assert_states(certificate: &ClaimCertificate, prover: Prover, words: &str) {
    let text = obligations(certificate, prover);
    assert!(text.contains(words), "`{words}` is not in:\n{text}");
}

#[test]
fn an_invariant_leaves_one_inequality_in_the_users_names() {
    let certificate = left_open(PROVABLE[1].0);
    let coq = "forall x y : Q, is_natural x -> 0 <= y -> \
               (0 < x -> y + x + clip (x - 1) * clip (x - 1) <= y + x * x) /\\ (x <= 0 -> y <= y + x * x).";
    let lean = "∀ x y : Rat, is_natural x → 0 ≤ y → \
                (0 < x → y + x + clip (x - 1) * clip (x - 1) ≤ y + x * x) ∧ (x ≤ 0 → y ≤ y + x * x)";
    assert_states(&certificate, Prover::Coq, coq);
    assert_states(&certificate, Prover::Lean, lean);
    for file in Prover::ALL.into_iter().flat_map(|it| certificate.files(it)) {
        assert!(!file.text.contains("Expressiveness"), "{}", file.text);
    }
}

#[test]
fn the_obligations_of_each_rule_are_accepted_and_can_be_proved() {
    let certificates = PROVABLE.map(|(source, expected)| {
        let certificate = left_open(source);
        assert_eq!(count(&certificate), expected, "{source}");
        assert_states(&certificate, Prover::Coq, "obligations_suffice");
        certificate
    });
    for prover in provers() {
        let mut text = one_file(prover, &certificates);
        for (claim, certificate) in (1..).zip(&certificates) {
            for number in 1..=count(certificate) {
                let name = format!("Claim{claim}.obligation_{number}");
                let is_limit = certificate_is_limit(certificate, number);
                text += &match prover {
                    Prover::Coq => {
                        let witness = if is_limit {
                            "intros; exists 1; split; [apply (natural_numeral 1) |]; "
                        } else {
                            ""
                        };
                        format!("Goal {name}. unfold {name}. {witness}arithmetic. Qed.\n")
                    }
                    Prover::Lean => {
                        let witness = if is_limit {
                            "intros; refine ⟨1, Wpcert.natural_numeral 1, ?_⟩; "
                        } else {
                            ""
                        };
                        format!(
                            "example : Certificate.{name} := by unfold Certificate.{name}; {witness}arithmetic\n"
                        )
                    }
                };
            }
        }
        assert_accepted(prover, &text);
    }
}

/// Whether the obligation asks for an index, which no tactic guesses.
fn certificate_is_limit(certificate: &ClaimCertificate, number: usize) -> bool {
    matches!(&certificate.established, Established::Obligations(all) if all[number - 1].description.contains("limit"))
}

#[test]
fn obligations_about_values_and_infinity_are_accepted() {
    let certificates = OTHERS.map(left_open);
    let (whole, planned) = certificates.split_last().expect("some cases");
    assert_states(whole, Prover::Coq, "obligation_1 : Prop := claim.");
    for certificate in planned {
        assert_states(certificate, Prover::Coq, "obligations_suffice");
    }
    assert_states(&certificates[0], Prover::Coq, "vle (transform ERT");
    for prover in provers() {
        assert_accepted(prover, &one_file(prover, &certificates));
    }
}

#[test]
fn variables_do_not_hide_the_names_that_an_obligation_uses() {
    let certificate = left_open("nat Q, Rat, clip, fun, state, plan, True;
     @invariant(Q * Rat + (clip - fun) + state * plan + [nat(True / 2) || not nat(Q * 0.5)]) while (0 < Q) { Q := 1 }
     claim wp(1/(Q * Q)) <= Q * Q;");
    assert_states(
        &certificate,
        Prover::Coq,
        "forall Q' Rat' clip' fun_ state plan' True : Q,",
    );
    for prover in provers() {
        let checked = check_modules(prover, &modules(&certificate, prover)[..3]);
        assert!(checked.is_ok(), "{checked:?}");
    }
}

#[test]
fn premises_that_hold_by_their_form_leave_nothing_to_prove() {
    let certificate = left_open("x := x * x; tick(x * y); claim ert(x) < \\infty;");
    assert_eq!(certificate.established, Established::Claim);
    for prover in provers() {
        let checked = check_modules(prover, &modules(&certificate, prover));
        assert!(checked.is_ok(), "{checked:?}");
    }
}

#[test]
fn the_provers_work_random_premises_out_to_the_same_arithmetic() {
    let claims = ["claim wp", "claim ert", "claim wlp"].into_iter().cycle();
    let bounded = |(source, claim): (String, &str)| {
        let (program, post) = source.split_once("claim wp").expect("a claim");
        let post = post.trim_end_matches(';');
        let post = if claim == "claim wlp" {
            format!("(1 - {post})")
        } else {
            post.to_owned()
        };
        left_open(&format!(
            "{program} {claim}({post} * [x * y < 1]) = z * z + [x < y] * \\infty;"
        ))
    };
    let sources = sources(11, 9, &["\\infty", "(1/x)", "([x < 1] - y)", "[nat(z)]"]);
    let certificates: Vec<_> = sources.into_iter().zip(claims).map(bounded).collect();
    let planned = |it: &ClaimCertificate| {
        count(it) > 0 && obligations(it, Prover::Coq).contains("obligations_suffice")
    };
    let certificates: Vec<_> = certificates.into_iter().filter(planned).collect();
    assert!(certificates.len() >= 6, "only {}", certificates.len());
    for prover in provers() {
        assert_accepted(prover, &one_file(prover, &certificates));
    }
}

#[test]
fn without_annotations_one_comparison_with_the_constructed_expectation_is_left() {
    let cases = [
        ("<= x * x", "vle (sem result state) (meaning bound state)"),
        (">= x * x", "vle (meaning bound state) (sem result state)"),
        ("= x * x", "sem result state = meaning bound state"),
        ("< \\infty", "~ (sem result state = infinity)"),
    ];
    let certificates = cases.map(|(relation, comparison)| {
        let certificate = left_open(&format!("{COUNTDOWN} claim wp(y * y) {relation};"));
        assert_eq!(count(&certificate), 1);
        assert_states(
            &certificate,
            Prover::Coq,
            &format!("initial domain state -> {comparison}"),
        );
        certificate
    });
    for prover in provers() {
        assert_accepted(prover, &one_file(prover, &certificates));
    }
}

#[track_caller]
fn assert_falls_back(source: &str, why: &str) {
    let certificate = left_open(source);
    assert_states(&certificate, Prover::Coq, "sem result state");
    let reason = certificate.details.reason.unwrap_or_default();
    assert!(reason.contains(why), "{reason}");
}

#[test]
fn a_sub_invariant_alone_gives_no_lower_bound() {
    for relation in [">=", "="] {
        let source =
            format!("@invariant(x * x) while (true) {{ skip }} claim wp(x * x) {relation} x * x;");
        assert_falls_back(&source, "no annotation for the lower bound");
    }
}

#[test]
fn past_a_limit_the_single_comparison_is_left_with_the_reason() {
    let claim = "claim wp(x * x) >= x * y;";
    assert_falls_back(
        &format!("{} {claim}", "x := x * x;".repeat(150)),
        "2000 symbols",
    );
    assert_falls_back(
        &format!("{} {claim}", "x := x * y;".repeat(150)),
        "100 levels",
    );
    assert_falls_back(
        &format!("{} {claim}", "x := y;".repeat(201)),
        "200 statements",
    );
    assert_falls_back(
        &format!("{} {claim}", "{ x := y } [1/2] { skip };".repeat(60)),
        "50000 steps",
    );
    assert_falls_back(&format!("@unroll(100000) {COUNTDOWN} {claim}"), "50 rounds");
    assert_falls_back(
        &format!("@unroll(2) while (y < 1) {{ {COUNTDOWN} }} {claim}"),
        "around another",
    );
}

#[test]
fn the_largest_obligations_are_accepted() {
    let claim = "claim wp(x * x) >= x * y;";
    let programs = [
        "x := x * y;".repeat(90),
        format!("{} @unroll(1) {COUNTDOWN}", "x := y;".repeat(190)),
        "{ x := x + y } [1/2] { skip };".repeat(5),
        "@unroll(40) while (0 < x) { x := y }".to_owned(),
    ];
    let certificates = programs.map(|program| left_open(&format!("{program} {claim}")));
    for certificate in &certificates {
        assert_states(certificate, Prover::Coq, "obligations_suffice");
    }
    for prover in provers() {
        assert_accepted(prover, &one_file(prover, &certificates));
    }
}

#[test]
fn an_invariant_that_the_search_refutes_is_not_asked_for() {
    let source = format!("nat x, y; @invariant(y) {COUNTDOWN} claim wp(y) < \\infty;");
    let certificate = emit::claim(
        &problem(&source),
        0,
        Instant::now() + Duration::from_secs(3),
    );
    assert!(certificate.details.annotation_faults[0].contains("not inductive"));
    assert_states(&certificate, Prover::Coq, "sem result state");
}

#[test]
fn an_obligation_that_was_made_easier_is_rejected() {
    let certificate = [left_open(PROVABLE[1].0)];
    for prover in provers() {
        let text = one_file(prover, &certificate);
        assert!(text.contains("y + x + clip"));
        let complaint = check_text(prover, &text.replace("y + x + clip", "y + clip")).unwrap_err();
        assert!(complaint.contains("closed_obligations"), "{complaint}");
    }
}

/// The user's file for the first claim, within a certificate's folder.
fn proofs_file(prover: Prover) -> &'static str {
    match prover {
        Prover::Coq => "coq/Certificate/Claim1/Proofs.v",
        Prover::Lean => "lean/Certificate/Claim1/Proofs.lean",
    }
}

fn example(path: &str) -> String {
    fs::read_to_string(in_checkout("examples").join(path)).expect("an example")
}

/// An example, emitted to the folder `out` with the skeletons of its proofs.
fn emitted(name: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.pgcl", example(&format!("{name}.pgcl")));
    sandbox
        .run("emit a.pgcl --out out --timeout 2")
        .exits(0)
        .says("obligation_1");
    sandbox
}

#[test]
fn proofs_turn_an_open_claim_into_a_proved_one_and_are_never_overwritten() {
    let sandbox = emitted("quadratic_time");
    let open = sandbox.run("certify a.pgcl --out out --timeout 2").exits(3);
    open.says("obligation_1").says("the invariant is inductive");
    let proofs = |prover| example(&format!("quadratic_time/{}", proofs_file(prover)));
    for prover in Prover::ALL {
        sandbox.write(&format!("out/{}", proofs_file(prover)), proofs(prover));
    }
    sandbox.run("emit a.pgcl --out out --timeout 2").exits(0);
    for prover in Prover::ALL {
        assert_eq!(
            sandbox.read(&format!("out/{}", proofs_file(prover))),
            proofs(prover)
        );
    }
    let report = sandbox.run("check out --json --timeout 1200").exits(0);
    assert_eq!(report.verdicts(), ["proved"]);
    let checked = report.json()["claims"][0]["provers"]
        .as_object()
        .map(|it| it.len());
    assert_eq!(checked, Some(provers().len()));
}

#[test]
fn an_exact_value_is_proved_only_by_all_of_its_proofs() {
    let sandbox = emitted("fair_walk_time");
    for prover in provers() {
        let proofs = example(&format!("fair_walk_time/{}", proofs_file(prover)));
        let verdict = |proofs: &str| {
            sandbox.write(&format!("out/{}", proofs_file(prover)), proofs);
            let name = format!("{prover:?}").to_lowercase();
            let report = sandbox.run(&format!("check out --json --timeout 1200 --prover {name}"));
            report.verdicts().concat()
        };
        let (partial, _) = proofs
            .split_once(if prover == Prover::Coq {
                "Lemma proof_3"
            } else {
                "theorem proof_3"
            })
            .expect("a third proof");
        let partial = partial.rsplit_once("\n\n").expect("a blank line").0;
        let with_third = |coq: &str, lean: &str| match prover {
            Prover::Coq => format!("{partial}\n{coq}\n"),
            Prover::Lean => format!("{partial}\n{lean}\nend Certificate.Claim1\n"),
        };
        assert_eq!(verdict(&proofs), "proved");
        assert_eq!(verdict(&with_third("", "")), "open");
        let other = with_third(
            "Lemma proof_3 : True. Proof. exact I. Qed.",
            "theorem proof_3 : True := trivial",
        );
        assert_eq!(verdict(&other), "rejected");
    }
}

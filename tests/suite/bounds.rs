//! Bounds are proved and refuted, by the rules that are meant, and the real provers agree.

use crate::construction::problem;
use crate::derivations::{assert_accepted, one_file};
use crate::support::{self, Sandbox, provers};
use std::time::{Duration, Instant};
use wpcert::Verdict;
use wpcert::emit::{self, ClaimCertificate, Established};

const GEOMETRIC: &str = "while (c = 1) { { c := 0 } [1/2] { c := 1 }; x := x + 1 }";

/// The certificate of the first claim. A search that is going to succeed gets all the time it needs.
pub fn decided(source: &str) -> ClaimCertificate {
    within(source, Duration::from_secs(600))
}

fn within(source: &str, time: Duration) -> ClaimCertificate {
    emit::claim(&problem(source), 0, Instant::now() + time)
}

pub fn assert_all_accepted(certificates: &[ClaimCertificate]) {
    for prover in provers() {
        assert_accepted(prover, &one_file(prover, certificates));
    }
}

/// Each source has the given outcome, by a method whose description holds the given words.
fn assert_decided(established: Established, cases: &[(&str, &str)]) -> Vec<ClaimCertificate> {
    let check = |(source, words): &(&str, &str)| {
        let certificate = decided(source);
        let details = &certificate.details;
        assert_eq!(
            certificate.established, established,
            "{source}\n{details:?}"
        );
        assert!(
            details.method.as_ref().unwrap().contains(words),
            "{source}\n{details:?}"
        );
        certificate
    };
    let certificates: Vec<_> = cases.iter().map(check).collect();
    assert_all_accepted(&certificates);
    certificates
}

#[test]
fn the_examples_are_proved_with_no_annotation() {
    for name in ["geometric", "fair_coin", "gamblers_ruin", "drift"] {
        let source =
            std::fs::read_to_string(support::in_checkout(&format!("examples/{name}.pgcl")))
                .unwrap();
        assert!(!source.contains('@'));
        for report in support::certify(&source) {
            assert_eq!(report.verdict, Verdict::Proved, "{report:#?}");
            assert!(report.hypotheses.is_empty());
        }
    }
}

#[test]
fn loop_free_claims_are_decided_with_integrality() {
    let coins = format!(
        "nat x; {} claim wp(x) = x + 30;",
        "{ x := x + 1 } [1/2] { skip };".repeat(60)
    );
    let proved = [
        "nat x; skip; claim wp([2 < x & x < 3]) <= 0;",
        "nat x; nat z; skip; claim wp([2 * x = 2 * z + 1]) <= 0;",
        "nat x; nat y; nat z; skip; claim wp([x = 2 * y & x = 2 * z + 1]) <= 0;",
        "x := x - y; claim wp(x * \\infty) = [y < x] * \\infty;",
        "bool b; nat x [2, 5]; if (b) { tick(x) } claim ert(0) <= 5 * b;",
        "nat x; { x := 0 } [0] { x := x + 1 }; claim wp([nat(x)] + [nat(x + 1/2)]) = 1;",
        &coins,
    ];
    assert_decided(
        Established::Claim,
        &proved.map(|source| (source, "loop-free")),
    );
    let refuted = [
        "real x; skip; claim wp([2 < x & x < 3]) <= 0;",
        "nat x; nat z; skip; claim wp([3 * x = 5 * z + 1 & 1000000 < x]) <= 0;",
        "nat x; skip; claim wp([x = 12345] * \\infty) <= x;",
        "nat x; x := x - 1; claim wp(x + 1) = x;",
        "nat x; skip; claim wp(x) >= [x = 7] * \\infty;",
    ];
    assert_decided(Established::Negation, &refuted.map(|source| (source, "")));
}

#[test]
fn each_rule_proves_what_it_is_for() {
    let countdown = "while (0 < x) { x := x - 1; tick(1) }";
    assert_decided(
        Established::Claim,
        &[
            (
                &format!("{GEOMETRIC} claim wp(x) <= x + 2 * [c = 1];"),
                "Park induction",
            ),
            (&format!("{GEOMETRIC} claim wp(x) <= x + 2;"), "k = 2"),
            (
                &format!("@k_induction(2, x + 2) {GEOMETRIC} claim wp(x) <= x + 3;"),
                "k = 2, from the annotations",
            ),
            (
                &format!("{GEOMETRIC} claim wlp([c != 1]) >= 1;"),
                "Park induction",
            ),
            (
                &format!("@unroll(3) {GEOMETRIC} claim wp(1) >= 3/4;"),
                "unrolling",
            ),
            (
                &format!(
                    "@remainder(x + 2 * [c = 1], [c = 1] * (2 * x + 6)) {GEOMETRIC} claim wp(x) >= x;"
                ),
                "from the annotations",
            ),
            (
                &format!("nat x; @optional_stopping(x, x, 1) {countdown} claim ert(0) >= x;"),
                "optional stopping, from",
            ),
            (
                &format!("nat x; @omega_invariant(n, [x <= n] * x) {countdown} claim ert(0) >= x;"),
                "omega",
            ),
            (
                &format!("nat x; {countdown} claim ert(0) < \\infty;"),
                "synthesised",
            ),
            (
                "while (c = 1) { { x := 2 * x } [1/4] { c := 0 } } claim wp(x) >= [c = 1] * 3 * x / 2;",
                "vanishing remainder",
            ),
            (
                "nat x; while (0 < x & x < 5) { { x := x + 1 } [1/2] { x := x - 1 } } claim wlp([x = 0]) = [x <= 5] * (1 - x / 5);",
                "",
            ),
            (
                "nat x; while (x = 1) { { x := 0 } [1/2] { while (true) { } } } claim wp(1) = 1 - [x = 1] / 2;",
                "",
            ),
        ],
    );
}

#[test]
fn nested_and_consecutive_loops_are_proved_with_and_without_annotations() {
    let nested = |outer: &str, inner: &str| {
        format!(
            "nat i; nat j; nat x; {outer} while (0 < i) {{ j := 1;
             {inner} while (j = 1) {{ {{ j := 0 }} [1/2] {{ x := x + 1 }} }}; i := i - 1 }} claim wp(x) = x + i;"
        )
    };
    let consecutive = |first: &str, second: &str| {
        format!(
            "nat x; nat y; {first} while (0 < x) {{ {{ x := x - 1 }} [1/2] {{ y := y + 1 }} }}
             {second} while (0 < y) {{ y := y - 1; tick(1) }} claim ert(0) = x + y;"
        )
    };
    assert_decided(
        Established::Claim,
        &[
            (
                &nested("@invariant(x + i)", "@invariant(x + [j = 1] + (i - 1))"),
                "from the annotations",
            ),
            (
                &consecutive("@invariant(x + y)", "@invariant(y)"),
                "from the annotations",
            ),
            (&nested("", ""), ""),
            (&consecutive("", ""), ""),
        ],
    );
}

#[test]
fn a_synthesised_invariant_can_be_pasted() {
    let mut certificates = Vec::new();
    for model in ["retransmission", "grid_walk", "rare_failures"] {
        let source = std::fs::read_to_string(support::in_checkout(&format!(
            "examples/models/{model}.pgcl"
        )))
        .unwrap();
        let found = decided(&source);
        let [annotation] = &found.details.annotations[..] else {
            panic!("{model}: {:?}", found.details)
        };
        let pasted = decided(&source.replace("\nwhile", &format!("\n{annotation}\nwhile")));
        assert_eq!(pasted.established, Established::Claim);
        assert_eq!(
            pasted.details.method.unwrap(),
            "Park induction, from the annotations"
        );
        certificates.push(found);
    }
    assert_all_accepted(&certificates);
}

#[test]
fn a_short_range_is_divided_before_a_long_one() {
    let source = "nat sent; nat failed;
        while (failed < 5 & sent < 8000000) { { failed := 0; sent := sent + 1 } [0.99] { failed := failed + 1 } }
        claim wp([failed = 5]) <= [sent = 0 & failed = 0] * 0.001 + [not (sent = 0 & failed = 0)] * \\infty;";
    let certificates = assert_decided(Established::Claim, &[(source, "synthesised")]);
    let annotation = &certificates[0].details.annotations[0];
    assert!(!annotation.contains("sent ="), "{annotation}");
}

#[test]
fn a_refutation_shows_the_state_and_both_values() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "low.pgcl",
        format!("nat c; nat x; {GEOMETRIC} claim wp(x) <= x + 1; claim wp(x) >= x + 3 * [c = 1];"),
    );
    let run = sandbox.run("certify low.pgcl --json").exits(1);
    assert_eq!(run.verdicts(), ["refuted", "refuted"]);
    let shown = |claim: usize| run.json()["claims"][claim]["counterexample"].clone();
    let state = serde_json::json!({ "c": "1", "x": "0" });
    assert_eq!(
        shown(0),
        serde_json::json!({ "state": state, "preexpectation": ">= 11/8", "bound": "1" })
    );
    assert_eq!(
        shown(1),
        serde_json::json!({ "state": state, "preexpectation": "<= 2", "bound": "3" })
    );
}

#[test]
fn false_bounds_on_loops_are_refuted() {
    assert_decided(
        Established::Negation,
        &[
            (
                &format!("{GEOMETRIC} claim wp(x) <= x + 1.999999999999;"),
                "unrolling",
            ),
            (
                &format!("{GEOMETRIC} claim wlp([x <= 3]) >= [x = 0] * 0.9;"),
                "unrolling",
            ),
            (&format!("{GEOMETRIC} claim wlp([x = 1]) <= 1/3;"), ""),
            (
                &format!("{GEOMETRIC} claim wp(x * x) <= x * x + 5;"),
                "unrolling",
            ),
            (
                "nat x; while (0 < x) { { x := x - 1 } [1/2] { skip }; tick(1) } claim ert(0) <= 1.99 * x + 5;",
                "synthesised",
            ),
            (
                "nat x; while (0 < x) { tick(1) } claim ert(0) <= 30;",
                "unrolling",
            ),
            (
                "nat x; while (x < 1000000) { x := x + 1; tick(1) } claim ert(0) <= 999999;",
                "synthesised",
            ),
        ],
    );
}

#[test]
fn a_wrong_invariant_is_reported_and_refutes_nothing() {
    let certificate = decided(&format!(
        "nat c; nat x;\n@invariant(x + 1) {GEOMETRIC} claim wp(x) <= x + 2;"
    ));
    assert_eq!(certificate.established, Established::Claim);
    assert_eq!(
        certificate.details.annotation_faults,
        ["the invariant of the loop on line 2 is not inductive at c = 1, x = 0"]
    );
    let weak = decided(&format!(
        "nat c; nat x; @invariant(x + 5 * [c = 1]) {GEOMETRIC} claim wp(x) <= x + 2;"
    ));
    assert!(
        weak.details.annotation_faults[0].contains("inductive, but do not give the claim at c = 1")
    );
}

#[test]
fn an_annotation_costs_no_proof() {
    let countdown = "while (0 < x) { { x := x - 1 } [1/2] { }; y := y + 1; tick(1) }";
    assert_decided(
        Established::Claim,
        &[
            (
                &format!("@invariant(x) {GEOMETRIC} claim wp(x) <= x + 2;"),
                "k = 2, with the bound",
            ),
            (
                &format!("nat x, y; @ranking(x * x) {countdown} claim ert(0) < \\infty;"),
                "synthesised",
            ),
            (
                &format!("nat x, y; @invariant(2 * x + y - y) {countdown} claim ert(0) <= 2 * x;"),
                "from the annotations",
            ),
        ],
    );
}

#[test]
fn refutations_reach_far_states_and_faint_runs() {
    let petersburg = "nat x, c; x := 1; c := 1; while (c = 1) { { c := 0 } [1/2] { x := 2 * x } }";
    assert_decided(
        Established::Negation,
        &[
            ("claim wp(x * x) <= 1000000 * x;", ""),
            ("claim wp(1/x) <= 1000000;", ""),
            (&format!("{petersburg} claim wp(x) <= 100;"), "unrolling"),
        ],
    );
}

#[test]
fn a_synthesised_invariant_has_no_empty_piece() {
    let certificate = decided("{ while (true) { } } [1/3] { } claim wp(1) <= 2/3;");
    assert_eq!(certificate.details.annotations, ["@invariant(0) // line 1"]);
}

#[test]
fn a_sub_invariant_alone_is_no_lower_bound() {
    let never_ends = "nat x; @invariant(1) while (true) { x := x + 1 } claim wp(1) >= 1;";
    let double_or_nothing = "nat x; @optional_stopping(x, 2, 1) while (0 < x) { { x := 2 * x } [1/2] { x := 0 } } claim wp(x) >= x;";
    assert_decided(
        Established::Negation,
        &[(never_ends, ""), (double_or_nothing, "")],
    );
    // The walk ends with probability 2^-x, which no piecewise-linear function shows.
    let escapes = "nat x; @invariant(1) while (0 < x) { { x := x + 1 } [2/3] { x := x - 1 } } claim wp(1) >= 1;";
    assert!(matches!(
        within(escapes, Duration::from_secs(3)).established,
        Established::Obligations(_)
    ));
}

#[test]
fn an_open_claim_says_why() {
    let squares = "nat x; nat y; x := x * y; claim wp(x) <= x * y;";
    assert!(
        decided(squares)
            .details
            .reason
            .unwrap()
            .contains("piecewise-linear fragment, by a product")
    );
    let late = within(
        &format!("{GEOMETRIC} claim wp(x) <= x + 2;"),
        Duration::ZERO,
    );
    assert_eq!(
        late.details.reason.as_deref(),
        Some(
            "the search ran out of time; the obligation is not in plain arithmetic, \
             since the loop on line 1 has no annotation for the upper bound"
        )
    );
    assert!(matches!(late.established, Established::Obligations(open) if !open.is_empty()));
}

#[test]
fn wp_offers_a_certified_closed_form() {
    let sandbox = Sandbox::new();
    sandbox.write("geometric.pgcl", GEOMETRIC).write(
        "doubling.pgcl",
        "while (0 < x) { { x := 2 * x } [1/2] { x := 0 } }",
    );
    let closed_form = |arguments: &str| {
        sandbox.run(arguments).exits(0).json()["claims"][0]["closed_form"].clone()
    };
    assert_eq!(
        closed_form("wp geometric.pgcl --post x --json"),
        "x + [c = 1] * 2"
    );
    assert_eq!(closed_form("wp doubling.pgcl --post x --json"), "0");
    assert!(closed_form("wp geometric.pgcl --post 'x * x' --json").is_null());
}

#[test]
fn the_public_claims_get_their_verdicts() {
    let Some(folder) = support::benchmarks() else {
        return;
    };
    let table = std::fs::read_to_string(folder.join("claims.tsv")).unwrap();
    let mut certificates = std::collections::BTreeMap::new();
    let mut unreadable = Vec::new();
    for row in table
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>())
    {
        let expected = match row[3] {
            "proved" => Established::Claim,
            "refuted" => Established::Negation,
            _ => continue,
        };
        let source = std::fs::read_to_string(folder.join(row[0])).unwrap();
        if wpcert::parse::problem(&source, &Default::default()).is_err() {
            unreadable.push(row[0]);
            continue;
        }
        let certificate = decided(&source);
        assert_eq!(certificate.established, expected, "{}", row[0]);
        certificates.insert(
            certificate.files(wpcert::Prover::Coq).remove(0).text,
            certificate,
        );
    }
    assert_eq!(
        unreadable,
        ["caesar/ast-rule.pgcl", "caesar/esc_spline_ast.pgcl"]
    );
    assert_all_accepted(&certificates.into_values().collect::<Vec<_>>());
}

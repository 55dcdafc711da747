//! Both provers reject evidence for a bound once any of its parts is spoilt.

use crate::bounds::decided;
use crate::derivations::{assert_accepted, one_file};
use crate::support::provers;
use wpcert::emit::{ClaimCertificate, Established, ItemKind, Node};
use wpcert::syntax::Rational;

const WALK: &str = "nat x; while (1 < x) { { x := x - 1 } [3/4] { x := x + 1 }; tick(1) }";

fn is(node: &Node, name: &str) -> bool {
    matches!(node, Node::Library(it) if it.name == name)
}

/// Applies `change` to the arguments of every use of `name`, and says whether there was one.
fn rewrite(node: &mut Node, name: &str, change: &dyn Fn(&mut Vec<Node>)) -> bool {
    let (found, parts) = match node {
        Node::Apply(head, parts) => (is(head, name), parts),
        Node::List(parts) => (false, parts),
        _ => return false,
    };
    let inner = parts
        .iter_mut()
        .filter_map(|part| rewrite(part, name, change).then_some(()))
        .count();
    if found {
        change(parts);
    }
    found || inner > 0
}

/// The certificate with its evidence changed, and with lemmas that say the checker answers `false`.
fn spoilt(source: &str, name: &str, change: &dyn Fn(&mut Vec<Node>)) -> ClaimCertificate {
    let mut certificate = decided(source);
    assert!(
        !matches!(certificate.established, Established::Obligations(_)),
        "{source}"
    );
    let mut changed = false;
    for item in certificate
        .modules
        .iter_mut()
        .take(2)
        .flat_map(|module| &mut module.items)
    {
        changed |= rewrite(&mut item.body, name, change);
        if let (ItemKind::Lemma, Node::Equal(answer, _)) = (item.kind, item.signature.clone()) {
            item.signature = Node::Equal(answer, Box::new(Node::Bool(false)));
        }
    }
    assert!(changed, "{source} has no {name}");
    certificate
}

fn constant(value: i32) -> Node {
    Node::library("Bounds.Linear", "Form").apply([
        Node::Rational(Rational::from_integer(value.into())),
        Node::List(Vec::new()),
    ])
}

fn evidence(name: &'static str) -> Node {
    Node::library("Bounds.Evidence", name)
}

#[test]
fn the_checker_says_no_to_each_spoilt_part() {
    let upper = format!("{WALK} claim ert(0) <= 2 * (x - 1);");
    let lower = format!("{WALK} claim ert(0) >= 2 * (x - 1);");
    let refuted = format!("{WALK} claim ert(0) <= x;");
    let growing =
        "while (c = 1) { { x := 2 * x } [1/4] { c := 0 } } claim wp(x) >= [c = 1] * 3 * x / 2;";
    let parity = "nat x; nat z; skip; claim wp([2 * x = 2 * z + 1]) <= 0;";
    let farkas = "skip; claim wp([x < y & y < z & z < x]) <= 0;";
    let stopping =
        || evidence("Stopping").apply([Node::Rational(Rational::from_integer(1000.into()))]);
    let set =
        |position: usize, node: Node| move |parts: &mut Vec<Node>| parts[position] = node.clone();
    let certificates = [
        spoilt(&upper, "MakeNode", &set(4, constant(5))),
        spoilt(&upper, "MakeNode", &set(3, Node::List(Vec::new()))),
        spoilt(&upper, "MakeNode", &set(0, Node::List(Vec::new()))),
        spoilt(&upper, "MakeNode", &set(6, evidence("CAbsurd"))),
        spoilt(&upper, "MakeNode", &set(6, evidence("COutside"))),
        spoilt(&upper, "RJump", &set(0, Node::natural(9u8))),
        spoilt(&upper, "RJump", &set(1, Node::List(vec![constant(2)]))),
        spoilt(&upper, "RFork", &|parts| parts[0] = parts[1].clone()),
        spoilt(&upper, "CSplit", &|parts| parts.swap(1, 2)),
        spoilt(&upper, "RStep", &set(0, Node::Count(0))),
        spoilt(&lower, "MakeEvidence", &set(0, evidence("Induction"))),
        spoilt(&lower, "MakeEvidence", &set(0, evidence("Descent"))),
        spoilt(&lower, "MakeNode", &set(5, constant(100))),
        spoilt(
            &lower,
            "Stopping",
            &set(0, Node::Rational(Rational::default())),
        ),
        spoilt(growing, "MakeEvidence", &set(0, stopping())),
        spoilt(growing, "MakeNode", &set(5, constant(100))),
        spoilt(&refuted, "MakeNode", &set(4, constant(100))),
        spoilt(&refuted, "MakeRefutation", &set(2, Node::List(Vec::new()))),
        spoilt(&refuted, "MakeRefutation", &set(3, evidence("RGiveUp"))),
        spoilt(parity, "Build_Domain", &set(0, Node::List(Vec::new()))),
        spoilt(farkas, "CDerive", &|parts| {
            let Node::List(multipliers) = &mut parts[0] else {
                unreachable!()
            };
            multipliers.pop();
        }),
    ];
    for prover in provers() {
        let text = one_file(prover, &certificates).replace("eq_refl true", "eq_refl false");
        assert_accepted(prover, &text);
    }
}

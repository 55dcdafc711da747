//! The certificate of a bound: the checker run on the search's evidence, and its soundness theorem.

use super::evidence::EvidenceWriter;
use super::{ClaimCertificate, Counterexample, Established, Module, Node, Role};
use crate::display;
use crate::search::evidence::{Direction, Evidence};
use crate::search::{self, Outcome, Proof};
use crate::syntax::{Bound, Problem, Relation};
use std::time::Instant;

fn checker(name: &'static str) -> Node {
    Node::library("Bounds.Checker", name)
}

fn direction(direction: Direction) -> Node {
    checker(if direction == Direction::Upper {
        "Upper"
    } else {
        "Lower"
    })
}

/// Lean needs about 0.7 MB for each node of one computation.
const NODES_AT_ONCE: usize = 128;

/// The proof that the checker accepts `evidence`.
fn run(evidence: &Evidence) -> Node {
    match (evidence.nodes.len() / NODES_AT_ONCE).checked_ilog2() {
        Some(depth) => Node::ComputationInParts(depth),
        None => Node::Computation,
    }
}

/// The parts of the statement, in the order in which the checker and its theorems take them.
fn subject(claim: &Bound) -> Vec<Node> {
    let bound = (claim.relation != Relation::Finite).then(|| Node::local("bound"));
    let parts = [
        Node::local("domain"),
        claim.calculus.into(),
        Node::local("program"),
        Node::local("post"),
    ];
    parts.into_iter().chain(bound).collect()
}

/// What the search leaves of a claim that it cannot decide.
pub(super) struct Undecided {
    pub reason: String,
    /// Whether the annotations were shown not to give the claim.
    pub annotations_fail: bool,
}

/// Concludes the claim or its negation, or else says why neither was found.
pub(super) fn decide(
    certificate: &mut ClaimCertificate,
    problem: &Problem,
    claim: &Bound,
    deadline: Instant,
) -> Result<(), Undecided> {
    let decision = search::decide(problem, claim, deadline);
    certificate.details.annotation_faults = decision.notes;
    match decision.outcome {
        Outcome::Proved(proofs) => prove(certificate, problem, claim, &proofs),
        Outcome::Refuted(counterexample) => refute(certificate, problem, claim, &counterexample),
        Outcome::Open(reason) => {
            return Err(Undecided {
                reason,
                annotations_fail: decision.annotations_fail,
            });
        }
    }
    Ok(())
}

fn prove(certificate: &mut ClaimCertificate, problem: &Problem, claim: &Bound, proofs: &[Proof]) {
    let mut module = Module::new(
        Role::Derivation,
        "Evidence for the claim, and the checker's run on it.",
    );
    let (mut evidences, mut lemmas, mut methods) = (Vec::new(), Vec::new(), Vec::new());
    for proof in proofs {
        let side = if proof.direction == Direction::Upper {
            "upper"
        } else {
            "lower"
        };
        let evidence =
            EvidenceWriter::new(&mut module, &format!("{side}_")).evidence(&proof.evidence);
        let check = match claim.relation {
            Relation::Finite => checker("check_finite"),
            _ => checker("check_bound").apply([direction(proof.direction)]),
        };
        let accepted = check
            .apply(subject(claim))
            .apply([evidence.clone()])
            .is_true();
        let lemma = module.prove(format!("{side}_accepted"), accepted, run(&proof.evidence));
        lemmas.push(
            lemma
                .explain(format!("The {side} bound, by {}.", proof.method))
                .node(),
        );
        evidences.push(evidence);
        methods.push(if proofs.len() > 1 {
            format!("{side} bound by {}", proof.method)
        } else {
            proof.method.clone()
        });
        let pasteable = proof.annotations.iter().map(|(line, annotation)| {
            format!(
                "{} // line {line}",
                display::text(annotation, &problem.names)
            )
        });
        certificate.details.annotations.extend(pasteable);
    }
    certificate.details.method = Some(methods.join("; "));
    let theorem = match claim.relation {
        Relation::AtMost(_) => "at_most_sound",
        Relation::AtLeast(_) => "at_least_sound",
        Relation::Exactly(_) => "exactly_sound",
        Relation::Finite => "finite_sound",
    };
    let proof = Node::library("Bounds.Soundness", theorem)
        .apply(subject(claim))
        .apply(evidences)
        .apply(lemmas);
    certificate.modules.push(module);
    certificate.conclude(Established::Claim, Node::local("claim"), proof);
}

fn refute(
    certificate: &mut ClaimCertificate,
    problem: &Problem,
    claim: &Bound,
    found: &search::Counterexample,
) {
    let mut module = Module::new(
        Role::Derivation,
        "A state in which the claim fails, and the checker's run on the evidence.",
    );
    let refutation = EvidenceWriter::new(&mut module, "").refutation(&found.evidence, &found.state);
    let accepted = checker("check_refutation")
        .apply([direction(found.claimed)])
        .apply(subject(claim))
        .apply([refutation.clone()]);
    let lemma = module
        .prove(
            "refutation_accepted",
            accepted.is_true(),
            run(&found.evidence),
        )
        .explain(format!("By {}.", found.method))
        .node();
    let theorem = |name| Node::library("Bounds.Soundness", name);
    let theorem = match (&claim.relation, found.claimed) {
        (Relation::Exactly(_), claimed) => theorem("exactly_refuted").apply([direction(claimed)]),
        (_, Direction::Upper) => theorem("at_most_refuted"),
        (_, Direction::Lower) => theorem("at_least_refuted"),
    };
    certificate.details.method = Some(found.method.clone());
    certificate.details.counterexample = Some(Counterexample {
        state: found
            .state
            .iter()
            .map(|(var, value)| (display::text(var, &problem.names), value.to_string()))
            .collect(),
        preexpectation: format!(
            "{} {}",
            if found.claimed == Direction::Upper {
                ">="
            } else {
                "<="
            },
            found.reached
        ),
        bound: found.bound.clone(),
    });
    certificate.modules.push(module);
    let proof = theorem.apply(subject(claim)).apply([refutation, lemma]);
    certificate.conclude(Established::Negation, Node::local("claim").negated(), proof);
}

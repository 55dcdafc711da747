//! One prover-neutral certificate for each claim, and its text in Coq and in Lean.

mod bound;
mod certificate;
mod construction;
mod derivation;
mod evidence;
mod identifier;
mod lower;
mod module;
mod node;
mod normal_form;
mod notation;
mod print;
mod render;
mod statement;

pub use certificate::{
    Audit, ClaimCertificate, Counterexample, Details, Established, File, Obligation, restate,
};
pub use module::{Item, ItemKind, Module, Role};
pub use node::{LibraryName, Node};

use crate::syntax::{Goal, Problem};
use serde::{Deserialize, Serialize};
use std::time::Instant;

/// A proof assistant that checks certificates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Prover {
    /// Coq, or Rocq.
    Coq,
    /// Lean 4.
    Lean,
}

/// The certificate of the claim at `index`, from 0. A search for evidence stops at `deadline`.
///
/// # Panics
///
/// If the problem has no such claim.
pub fn claim(problem: &Problem, index: usize, deadline: Instant) -> ClaimCertificate {
    let mut certificate = ClaimCertificate::stating(problem, index);
    match &problem.claims[index].goal {
        Goal::Express(post) => derivation::express(&mut certificate, problem, post),
        Goal::Normalize(form, f) => normal_form::certify(&mut certificate, problem, *form, f),
        Goal::Bound(claim) => {
            if let Err(reason) = bound::decide(&mut certificate, problem, claim, deadline) {
                leave_whole_claim(&mut certificate, reason);
            }
        }
    }
    certificate
}

/// Makes the claim itself the one obligation.
fn leave_whole_claim(certificate: &mut ClaimCertificate, reason: String) {
    let mut module = Module::new(Role::Obligations, "What remains to be proved.");
    let obligation = Obligation {
        name: "obligation_1".into(),
        proof: "proof_1".into(),
        description: "The claim itself.".into(),
    };
    module
        .define(&obligation.name, Node::Prop, Node::local("claim"))
        .explain(&obligation.description);
    certificate.details.reason = Some(reason);
    certificate.leave_open(module, vec![obligation], Node::local("holds_1"));
}

//! One prover-neutral certificate for each claim, and its text in Coq and in Lean.

mod bound;
mod certificate;
mod construction;
mod derivation;
mod evidence;
mod identifier;
mod logic;
mod lower;
mod module;
mod node;
mod normal_form;
mod notation;
mod obligations;
mod premise;
mod print;
mod render;
mod statement;

pub use certificate::{
    Audit, ClaimCertificate, Counterexample, Details, Established, File, Obligation, restate,
};
pub use logic::{Binder, Operator};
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
            if let Err(open) = bound::decide(&mut certificate, problem, claim, deadline) {
                obligations::leave(&mut certificate, problem, claim, open);
            }
        }
    }
    certificate
}

/// The same without any search: a bound is reduced to its obligations at once.
///
/// # Panics
///
/// If the problem has no such claim.
pub fn claim_without_search(problem: &Problem, index: usize) -> ClaimCertificate {
    let Goal::Bound(bound) = &problem.claims[index].goal else {
        return claim(problem, index, Instant::now());
    };
    let mut certificate = ClaimCertificate::stating(problem, index);
    let open = bound::Undecided {
        reason: "no search was run".into(),
        annotations_fail: false,
    };
    obligations::leave(&mut certificate, problem, bound, open);
    certificate
}

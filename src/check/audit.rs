//! The audit: text that confirms a theorem's type and lists its axioms, and the reading of the answer.
//!
//! Every name is made from a fresh random number, so no certificate can shadow or forge it. The
//! listing must show an axiom of our own, the seal, and the prover must work out a product.

use super::{Failure, Prover};
use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

const COQ_AXIOMS: &[&str] = &[
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
    "PropExtensionality.propositional_extensionality",
    "IndefiniteDescription.constructive_indefinite_description",
    "ClassicalEpsilon.constructive_indefinite_description",
];
const LEAN_AXIOMS: &[&str] = &["propext", "Classical.choice", "Quot.sound"];

/// The names of axioms.
pub(crate) type Axioms = BTreeSet<String>;

/// The secrets of one audit, and the pieces of text that use them.
pub(super) struct Audit {
    prover: Prover,
    /// Begins the name of everything that the audit defines.
    pub prefix: String,
    factors: [u64; 2],
}

/// A number that nobody can predict: the standard hasher takes its keys from the system.
fn random() -> u64 {
    RandomState::new().hash_one(0)
}

impl Audit {
    pub fn new(prover: Prover) -> Audit {
        let factor = || random() >> 34 | 1 << 29;
        Audit {
            prover,
            prefix: format!("audit{:016x}_", random()),
            factors: [factor(), factor()],
        }
    }

    /// The seal, which is declared before any of the certificate is loaded.
    pub fn seal(&self) -> String {
        let prefix = &self.prefix;
        match self.prover {
            Prover::Coq => format!("Axiom {prefix}seal : forall P : Type, P -> True -> True.\n"),
            Prover::Lean => format!("axiom {prefix}seal.{{u}} : ∀ P : Sort u, P → True → True\n"),
        }
    }

    /// Has the kernel confirm that `theorem` proves `statement`; the result is named as returned.
    pub fn confirm(&self, theorem: &str, statement: &str) -> (String, String) {
        let name = format!("{}confirmed", self.prefix);
        let text = match self.prover {
            Prover::Coq => format!("Definition {name} : {statement} := @{theorem}.\n"),
            // Left to itself, Lean's elaborator would run the program inside the statement.
            Prover::Lean => format!(
                "set_option maxRecDepth 8192\nattribute [local irreducible] Wpcert.transform\n\
                 theorem {name} : {statement} := @{theorem}\n"
            ),
        };
        (name, text)
    }

    /// Asks for the product, and for the axioms of all `theorems` together.
    pub fn question(&self, theorems: &[String]) -> String {
        let (prefix, [left, right]) = (&self.prefix, self.factors);
        let mut proof = self.prover.choose("I", "True.intro").to_owned();
        for theorem in theorems {
            proof = format!("{prefix}seal _ (@{theorem}) ({proof})");
        }
        match self.prover {
            Prover::Coq => format!(
                "From Coq Require Import BinNat.\n\
                 Definition {prefix}sealed : True := {prefix}seal True I ({proof}).\n\
                 Set Printing Width 1000.\nSet Printing Depth 1000.\nUnset Printing All.\n\
                 Eval lazy in N.mul {left} {right}.\nPrint Assumptions {prefix}sealed.\n"
            ),
            Prover::Lean => format!(
                "theorem {prefix}sealed : True := {prefix}seal True True.intro ({proof})\n\
                 set_option pp.fullNames true\n\
                 #reduce Nat.mul {left} {right}\n#print axioms {prefix}sealed\n"
            ),
        }
    }

    /// The axioms in the answer to [`Audit::question`], if they are all allowed.
    ///
    /// Coq drops the qualifier of an imported name, which only text of our own may rely on.
    pub fn read(&self, output: &str, own_text: bool) -> Result<Axioms, Failure> {
        let silent = || {
            let why = format!(
                "{} exited with status 0 but did not answer the audit",
                self.prover
            );
            Failure::Broken(why)
        };
        let product = (self.factors[0] * self.factors[1]).to_string();
        let (_, answer) = output.split_once(&product).ok_or_else(silent)?;
        let mut listed = self.entries(answer).ok_or_else(silent)?;
        let seal = format!("{}seal", self.prefix);
        let at = listed
            .iter()
            .position(|name| *name == seal)
            .ok_or_else(silent)?;
        listed.remove(at);
        let mut axioms = Axioms::new();
        let mut others = Vec::new();
        for name in listed {
            match allowed(self.prover, name, own_text) {
                Some(axiom) => drop(axioms.insert(axiom.to_owned())),
                None => others.push(name),
            }
        }
        if others.is_empty() {
            return Ok(axioms);
        }
        others.truncate(10);
        Err(Failure::Rejected(format!(
            "the proof has a hole or an assumption that is not allowed: {}",
            others.join(", ")
        )))
    }

    /// The names in a listing. A line of Coq's that is no axiom is kept whole, and never allowed.
    fn entries<'a>(&self, answer: &'a str) -> Option<Vec<&'a str>> {
        if self.prover == Prover::Lean {
            let heading = format!("'{}sealed' depends on axioms: [", self.prefix);
            let list = answer
                .split_once(&heading)?
                .1
                .trim_end()
                .strip_suffix(']')?;
            return Some(list.split(',').map(str::trim).collect());
        }
        let lines = answer.split_once("\nAxioms:\n")?.1.lines();
        let starts = lines.filter(|line| !line.is_empty() && !line.starts_with(' '));
        Some(
            starts
                .map(|line| line.split(" :").next().unwrap_or(line))
                .collect(),
        )
    }
}

/// The short name of the axiom `name`, if it is allowed.
pub(super) fn allowed(prover: Prover, name: &str, own_text: bool) -> Option<&'static str> {
    if prover == Prover::Lean {
        return LEAN_AXIOMS.iter().copied().find(|&axiom| axiom == name);
    }
    let roots = ["Coq.Logic.", "Stdlib.Logic.", "Logic."];
    let name = roots
        .iter()
        .find_map(|root| name.strip_prefix(root))
        .unwrap_or(name);
    COQ_AXIOMS.iter().find_map(|&axiom| {
        let (_, short) = axiom.split_once('.')?;
        (name == axiom || own_text && name == short).then_some(short)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn coq_answer(listing: &str) -> Result<Axioms, Failure> {
        let audit = Audit::new(Prover::Coq);
        let product = audit.factors[0] * audit.factors[1];
        let listing = listing.replace("SEAL", &format!("{}seal : True", audit.prefix));
        audit.read(
            &format!("  = {product}%N\n  : N\nAxioms:\n{listing}"),
            false,
        )
    }

    #[test]
    fn allows_only_the_classical_axioms_by_their_qualified_names() {
        let axioms = coq_answer("SEAL\nClassical_Prop.classic\n  : forall P, P \\/ ~ P\n");
        assert_eq!(axioms.ok(), Some(Axioms::from(["classic".to_owned()])));
        for extra in [
            "classic : False",
            "Conclusion.Classical_Prop.classic : False",
            "Classical_Prop.classic is assumed to be guarded.",
            "Theory:",
            "...",
        ] {
            let answer = coq_answer(&format!("SEAL\n{extra}\n"));
            assert!(matches!(answer, Err(Failure::Rejected(_))), "{extra}");
        }
    }

    #[test]
    fn takes_neither_silence_nor_an_echo_for_an_answer() {
        assert!(matches!(coq_answer(""), Err(Failure::Broken(_))));
        for prover in Prover::ALL {
            let audit = Audit::new(prover);
            for output in [String::new(), audit.seal() + &audit.question(&[])] {
                assert!(matches!(audit.read(&output, true), Err(Failure::Broken(_))));
            }
        }
    }
}

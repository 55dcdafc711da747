//! The certificate of one claim: its files, what they establish, and what an audit needs.

use super::print::{Printer, Style};
use super::render::{self, layout};
use super::statement::statement;
use super::{Item, ItemKind, Module, Node, Prover, Role};
use crate::syntax::{Names, Problem};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Something that the user has to prove.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Obligation {
    /// The proposition's name in `Obligations`.
    pub name: String,
    /// The name that its proof must have in `Proofs`.
    pub proof: String,
    /// What it says, in words.
    pub description: String,
}

/// What a certificate shows if the provers accept it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Established {
    /// The claim.
    Claim,
    /// The claim's negation.
    Negation,
    /// The claim, once the user has proved these.
    Obligations(Vec<Obligation>),
}

/// What a report says beside the verdict.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Details {
    /// How the claim was decided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<String>,
    /// Why it stays open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// The constructed expectation, where it is short.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub result: Option<String>,
    /// Annotations that the search found, as they would be written in the source.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annotations: Vec<String>,
    /// What is wrong with the annotations, which says nothing about the claim.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub annotation_faults: Vec<String>,
    /// Where the claim fails.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
}

/// An initial state in which a bound fails.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counterexample {
    /// The value of each variable.
    pub state: BTreeMap<String, String>,
    /// What is known of the preexpectation there.
    pub preexpectation: String,
    /// The bound's value there.
    pub bound: String,
}

/// One file of a claim, for one prover.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct File {
    /// Which file it is. [`Role::Proofs`] is the user's, and this text only its first version.
    pub role: Role,
    /// Its content.
    pub text: String,
}

/// The final theorem with full names and without notation, about the claim as [`restate`] gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Audit {
    /// The library's modules that the proof mentions, such as `Bounds.Soundness`.
    pub library: Vec<&'static str>,
    /// What is established.
    pub statement: String,
    /// Its proof, from the library and the certificate's lemmas.
    pub proof: String,
}

/// The certificate of one claim, for every prover.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClaimCertificate {
    /// The claim's number, from 1.
    pub number: usize,
    /// Its files, each after those that it imports. The last holds the theorem `certified` alone.
    pub modules: Vec<Module>,
    /// What they show.
    pub established: Established,
    /// What a report says besides.
    pub details: Details,
    /// The limit that kept it from being built, if one did. It then holds the statement alone.
    pub refusal: Option<String>,
    pub(super) names: Names,
}

impl ClaimCertificate {
    /// A certificate that holds only the statement of the claim at `index`.
    pub(super) fn stating(problem: &Problem, index: usize) -> ClaimCertificate {
        ClaimCertificate {
            number: index + 1,
            modules: vec![statement(problem, &problem.claims[index].goal)],
            established: Established::Claim,
            details: Details::default(),
            refusal: None,
            names: problem.names.clone(),
        }
    }

    /// Adds the final theorem.
    pub(super) fn conclude(&mut self, established: Established, theorem: Node, proof: Node) {
        let mut module = Module::new(Role::Conclusion, "What this certificate establishes.");
        module.add(ItemKind::Theorem, "certified".into(), theorem, proof);
        self.modules.push(module);
        self.established = established;
    }

    /// Concludes the claim from the user's proofs of `obligations`, which `module` defines.
    ///
    /// `proof` proves the claim from the hypotheses `holds_1`, `holds_2` and so on. The module's
    /// extra imports go to the user's file.
    pub(super) fn leave_open(
        &mut self,
        mut module: Module,
        obligations: Vec<Obligation>,
        proof: Node,
    ) {
        let mut proofs = Module::new(
            Role::Proofs,
            "This file is yours, and wpcert never overwrites it. Uncomment and prove each lemma, \
             keeping its name, then run wpcert check on the certificate.",
        );
        proofs.imports = std::mem::take(&mut module.imports);
        let reduction = module.prove("claim_from_obligations", Node::local("claim"), proof);
        let mut conclusion = reduction.node();
        for (number, obligation) in (1..).zip(&obligations) {
            let proposition = Node::local(&obligation.name);
            reduction.given(format!("holds_{number}"), proposition.clone());
            let lemma = proofs.prove(&obligation.proof, proposition, Node::Reflexivity);
            conclusion = conclusion.apply([lemma.explain(&obligation.description).node()]);
        }
        self.modules.extend([module, proofs]);
        self.conclude(
            Established::Obligations(obligations),
            Node::local("claim"),
            conclusion,
        );
    }

    /// The files for one prover, in the order in which they are checked.
    pub fn files(&self, prover: Prover) -> Vec<File> {
        let file = |(position, module): (usize, &Module)| File {
            role: module.role,
            text: render::file(
                prover,
                self.number,
                &self.names,
                module,
                &self.modules[..position],
            ),
        };
        self.modules.iter().enumerate().map(file).collect()
    }

    /// The final theorem, with `prefix` before each name of the statement.
    pub fn audit(&self, prover: Prover, prefix: &str) -> Option<Audit> {
        let (conclusion, earlier) = self.modules.split_last()?;
        let theorem = conclusion.items.last()?;
        let full_name = |role: Role, item: &Item| match (role, prover) {
            (Role::Statement, _) => format!("{prefix}{}", item.name),
            (_, Prover::Coq) => format!(
                "Certificate.Claim{}.{}.{}",
                self.number,
                role.name(),
                item.name
            ),
            (_, Prover::Lean) => format!("_root_.Certificate.Claim{}.{}", self.number, item.name),
        };
        let mut full_names = BTreeMap::new();
        for module in earlier {
            full_names.extend(
                module
                    .items
                    .iter()
                    .map(|item| (item.name.clone(), full_name(module.role, item))),
            );
        }
        let printer = Printer {
            prover,
            style: Style::Qualified(&full_names),
        };
        Some(Audit {
            library: render::library_modules(conclusion),
            statement: layout(printer.phrase(&theorem.signature).0.nest(2)),
            proof: layout(printer.phrase(&theorem.body).0.nest(2)),
        })
    }
}

/// The definitions of the statement of the claim at `index`, with full names and without notation.
///
/// Each name starts with `prefix`, and the last is `claim`. They need only the specification
/// and, in Coq, `NArith` and `ListNotations`.
///
/// # Panics
///
/// If the problem has no such claim.
pub fn restate(problem: &Problem, index: usize, prover: Prover, prefix: &str) -> String {
    let module = statement(problem, &problem.claims[index].goal);
    let full_names = module
        .items
        .iter()
        .map(|item| (item.name.clone(), format!("{prefix}{}", item.name)))
        .collect();
    let printer = Printer {
        prover,
        style: Style::Qualified(&full_names),
    };
    module
        .items
        .iter()
        .map(|item| printer.item(item, module.role) + "\n")
        .collect()
}

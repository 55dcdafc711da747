//! Turns a claim and its certificate into the work of one prover.

use super::{ProverReport, Verdict};
use crate::check::{Checker, Failure, Module, Outcome, Shortcut, Task, scan};
use crate::emit::{self, ClaimCertificate, Established, Node, Obligation, Prover, Role};
use crate::store;
use crate::syntax::{Goal, Problem};
use std::collections::BTreeSet;
use std::path::Path;
use std::time::Duration;

/// One claim before one prover.
pub(super) struct Subject<'a> {
    pub checker: &'a Checker,
    pub prover: Prover,
    pub problem: &'a Problem,
    pub index: usize,
    pub established: &'a Established,
    pub limit: Duration,
}

impl Subject<'_> {
    /// The full name of something that the certificate defines.
    fn name(&self, role: Role, item: &str) -> String {
        let number = self.index + 1;
        match self.prover {
            Prover::Coq => format!("{}.{item}", store::module_name(number, role)),
            Prover::Lean => format!("_root_.Certificate.Claim{number}.{item}"),
        }
    }

    /// What `certified` must state, made from the source alone.
    fn restate(&self, prefix: &str) -> (String, String) {
        let header = self.prover.choose(
            "From Coq Require Import QArith List.\nFrom Coq Require Import BinNat.\n\
             Import ListNotations.\nRequire Wpcert.Spec.\n",
            "import Wpcert.Spec\nset_option maxRecDepth 8192\n",
        );
        let definitions = emit::restate(self.problem, self.index, self.prover, prefix);
        let claim = match self.problem.claims[self.index].goal {
            Goal::Bound(_) => format!("{prefix}claim"),
            // Every other kind of claim is about an expectation that the derivation constructs.
            _ => format!("{prefix}claim {}", self.name(Role::Derivation, "result")),
        };
        let statement = match self.established {
            Established::Negation => format!("{} ({claim})", self.prover.choose("not", "Not")),
            _ => claim,
        };
        (header.to_owned() + &definitions, statement)
    }

    /// Everything that the final theorem's proof mentions.
    fn shortcut(&self, certificate: &ClaimCertificate) -> Shortcut {
        let (mut library, mut local) = (BTreeSet::new(), BTreeSet::new());
        for theorem in certificate.modules.last().iter().flat_map(|it| &it.items) {
            theorem.body.visit(&mut |node| match node {
                Node::Library(it) if it.module != "Spec" => drop(library.insert(*it)),
                Node::Local(name) => drop(local.insert(name)),
                _ => {}
            });
        }
        let library = library.iter().map(|it| {
            let module = format!("Wpcert.{}", it.module);
            let theorem = format!("{}.{}", self.prover.choose(&*module, "Wpcert"), it.name);
            (module, theorem)
        });
        let lemmas = certificate.modules.iter().flat_map(|module| {
            let used = module
                .items
                .iter()
                .filter(|item| local.contains(&item.name));
            used.map(|item| self.name(module.role, &item.name))
        });
        Shortcut {
            library: library.collect(),
            lemmas: lemmas.collect(),
        }
    }

    fn obligations(&self) -> &[Obligation] {
        match self.established {
            Established::Obligations(obligations) => obligations,
            _ => &[],
        }
    }

    /// Checks a certificate that has just been built. `folder` may hold the user's proofs.
    pub fn generated(
        &self,
        certificate: &ClaimCertificate,
        folder: Option<&Path>,
        strict: bool,
    ) -> ProverReport {
        let mut modules = Vec::new();
        for file in certificate.files(self.prover) {
            let name = store::module_name(certificate.number, file.role);
            let module = match folder.filter(|_| file.role == Role::Proofs) {
                Some(folder) => store::read_module(folder, self.prover, name),
                None => Ok(Module {
                    name,
                    text: file.text.clone(),
                }),
            };
            match module {
                Err(why) => return self.report(Failure::Rejected(why).into(), Vec::new()),
                // Nothing is claimed and nothing proved yet, so no prover has anything to say.
                Ok(module) if file.role == Role::Proofs && module.text == file.text => {
                    let missing = self
                        .obligations()
                        .iter()
                        .map(|it| it.proof.clone())
                        .collect();
                    return self.report(Outcome::nothing(), missing);
                }
                Ok(module) => modules.push(module),
            }
        }
        if strict || !self.obligations().is_empty() {
            return self.untrusted(modules, strict);
        }
        let restate = |prefix: &str| self.restate(prefix);
        let task = Task {
            restate: Some(&restate),
            ..self.task(modules)
        };
        let outcome = self
            .checker
            .check_generated(&task, &self.shortcut(certificate));
        self.report(outcome.unwrap_or_else(Outcome::from), Vec::new())
    }

    /// Checks the claim's files in `folder`.
    pub fn stored(&self, folder: &Path, roles: &[Role], strict: bool) -> ProverReport {
        let names = roles
            .iter()
            .map(|&role| store::module_name(self.index + 1, role));
        match names
            .map(|name| store::read_module(folder, self.prover, name))
            .collect()
        {
            Ok(modules) => self.untrusted(modules, strict),
            Err(why) => self.report(Failure::Rejected(why).into(), Vec::new()),
        }
    }

    fn task(&self, modules: Vec<Module>) -> Task<'_> {
        let theorems = vec![self.name(Role::Conclusion, "certified")];
        Task {
            prover: self.prover,
            modules,
            theorems,
            restate: None,
            limit: self.limit,
        }
    }

    fn untrusted(&self, modules: Vec<Module>, strict: bool) -> ProverReport {
        // Reading the text can only keep a claim open; it takes the audit to close one.
        let proofs = store::module_name(self.index + 1, Role::Proofs);
        let proofs = modules.iter().find(|module| module.name == proofs);
        let (present, missing): (Vec<String>, Vec<String>) =
            (self.obligations().iter().map(|it| it.proof.clone())).partition(|lemma| {
                proofs.is_some_and(|file| scan::mentions(self.prover, &file.text, lemma))
            });
        let restate = |prefix: &str| self.restate(prefix);
        let mut task = self.task(modules);
        if missing.is_empty() {
            task.restate = Some(&restate);
        } else {
            task.modules.pop();
            task.theorems = present
                .iter()
                .map(|lemma| self.name(Role::Proofs, lemma))
                .collect();
        }
        let outcome = self.checker.check_stored(&task, strict);
        self.report(outcome.unwrap_or_else(Outcome::from), missing)
    }

    fn report(&self, outcome: Outcome, missing: Vec<String>) -> ProverReport {
        let installation = self.checker.installation(self.prover);
        let axioms = installation
            .map_err(|why| Failure::Broken(why.to_string()))
            .and(outcome.axioms);
        let (verdict, message) = match &axioms {
            Ok(_) if !missing.is_empty() => {
                let file = store::module_name(self.index + 1, Role::Proofs);
                let file = store::module_file(self.prover, &file);
                (
                    Verdict::Open,
                    Some(format!("{file} lacks {}", missing.join(", "))),
                )
            }
            Ok(_) if *self.established == Established::Negation => (Verdict::Refuted, None),
            Ok(_) => (Verdict::Proved, None),
            Err(Failure::Rejected(why)) => (Verdict::Rejected, Some(why.clone())),
            Err(Failure::Broken(why)) => (Verdict::Unchecked, Some(why.clone())),
            Err(Failure::Disk(why)) => (Verdict::Error, Some(why.clone())),
            Err(Failure::TimedOut) => (Verdict::Open, Some("time ran out; raise --timeout".into())),
        };
        ProverReport {
            time: outcome.time,
            axioms: axioms.into_iter().flatten().collect(),
            version: installation.ok().map(|found| found.version.clone()),
            missing,
            ..ProverReport::new(verdict, message)
        }
    }
}

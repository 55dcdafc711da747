//! Joins modules that we have just generated into one file, so that the prover starts once.
//!
//! All loading moves to the top. Coq would otherwise repeat it at the end of each inner module,
//! which takes longer than checking a typical certificate.

use super::{Module, Prover, scan};

/// A line that imports `module` without bringing its names or notations into scope, where it can.
pub(super) fn require(prover: Prover, module: &str) -> String {
    match prover {
        Prover::Coq => format!("Require {module}.\n"),
        Prover::Lean => format!("import {module}\n"),
    }
}

/// The text of one claim, with its imports gathered at the top.
pub(super) struct Bundle {
    prover: Prover,
    /// What the full names of the claim's modules begin with, such as `Certificate.Claim1.`.
    root: String,
    header: Vec<String>,
    body: String,
}

impl Bundle {
    /// The text `before`, the `modules`, and the text `after`. Each import has a line to itself.
    pub fn join(prover: Prover, before: &str, modules: &[Module], after: &str) -> String {
        let root = modules
            .first()
            .and_then(|module| module.name.rsplit_once('.'));
        let root = format!("{}.", root.map_or("Certificate", |(root, _)| root));
        let mut bundle = Bundle {
            prover,
            root,
            header: Vec::new(),
            body: String::new(),
        };
        bundle.push(before);
        for module in modules {
            let name = module.name.trim_start_matches(&bundle.root);
            bundle.body += &prover.choose(format!("Module {name}.\n"), format!("section {name}\n"));
            bundle.push(&module.text);
            bundle.body += &prover.choose(format!("End {name}.\n"), format!("end {name}\n"));
        }
        bundle.push(&prover.choose(after.replace(&bundle.root, ""), after.to_owned()));
        bundle.header.concat() + &bundle.body
    }

    fn load(&mut self, line: String) {
        if !self.header.contains(&line) {
            self.header.push(line);
        }
    }

    fn push(&mut self, text: &str) {
        if self.prover == Prover::Coq {
            return text.lines().for_each(|line| self.push_coq_line(line));
        }
        let modules = scan::imports(self.prover, text);
        let is_import = |line: &str| {
            line.strip_prefix("import ")
                .is_some_and(|name| modules.iter().any(|it| it == name))
        };
        let body = text.lines().filter(|line| !is_import(line));
        self.body.extend(body.flat_map(|line| [line, "\n"]));
        for module in &modules {
            if !module.starts_with(&self.root) {
                self.load(require(self.prover, module));
            }
        }
    }

    fn push_coq_line(&mut self, line: &str) {
        match line.splitn(5, ' ').collect::<Vec<_>>()[..] {
            // Every module begins by importing the same part of the standard library.
            ["From", "Coq", "Require", ..] => self.load(format!("{line}\n")),
            ["From", _, "Require", "Import", _] => {
                for module in scan::imports(self.prover, line) {
                    let own = module.strip_prefix(&self.root);
                    self.body += &format!("Import {}.\n", own.unwrap_or(&module));
                    if own.is_none() {
                        self.load(require(self.prover, &module));
                    }
                }
            }
            _ => self.body.extend([line, "\n"]),
        }
    }
}

//! Modules as files: imports, comments and items, laid into the templates.

use super::identifier::{identifiers, inert};
use super::notation::Sort;
use super::print::{Doc, Printer, Style, enclose, fill, level, text};
use super::{Item, ItemKind, Module, Node, Prover, Role};
use crate::syntax::{Names, Var};
use pretty::RcDoc;
use serde::Serialize;
use std::collections::BTreeSet;

const WIDTH: usize = 100;

/// The names that Coq's printer uses besides those of the nodes.
const BUILT_IN: [&str; 11] = [
    "None",
    "Some",
    "list",
    "eq_refl",
    "ltac",
    "Var",
    "Term",
    "Guard",
    "Assertion",
    "Quantity",
    "Exp",
];

/// What a template is filled with.
#[derive(Serialize)]
struct Page<'a> {
    claim: usize,
    comment: String,
    library: Vec<&'a str>,
    siblings: Vec<&'a str>,
    variables: Vec<Declaration<'a>>,
    visible: String,
    items: Vec<String>,
    is_statement: bool,
    is_skeleton: bool,
}

#[derive(Serialize)]
struct Declaration<'a> {
    name: &'a str,
    number: u32,
    /// The name in the source if it had to be respelt, and otherwise empty.
    source: String,
}

/// The library's modules that `module` mentions, the specification first.
pub(super) fn library_modules(module: &Module) -> Vec<&'static str> {
    let mut used = BTreeSet::from_iter(module.imports.iter().copied());
    module.visit(&mut |node| {
        if let Node::Library(name) = node {
            used.insert(name.module);
        }
    });
    used.remove("Spec");
    std::iter::once("Spec").chain(used).collect()
}

/// The text of `module`, which comes after the `earlier` modules of the claim numbered `claim`.
pub(super) fn file(
    prover: Prover,
    claim: usize,
    names: &Names,
    module: &Module,
    earlier: &[Module],
) -> String {
    let mut variables = identifiers(names);
    let named = variables.len();
    if module.frame.is_some() {
        // No identifier of the user's has a prime.
        variables.extend(variables.clone().into_iter().map(|name| name + "'"));
    }
    let mut taken: BTreeSet<&str> = BUILT_IN.into();
    for item in &module.items {
        taken.insert(&item.name);
        taken.extend(item.parameters.iter().map(|(name, _)| name.as_str()));
    }
    let (mut used, mut has_notation, mut has_parts) = (BTreeSet::new(), false, false);
    module.visit(&mut |node| {
        has_notation |= Sort::of(node).is_some();
        match node {
            Node::Library(name) => drop(taken.insert(name.name)),
            Node::Local(name) => drop(taken.insert(name)),
            Node::BuiltIn(coq, lean) => taken.extend([*coq, *lean]),
            Node::Variable(x) => drop(used.insert(x.index())),
            Node::ComputationInParts(_) => has_parts = true,
            _ => {}
        }
    });
    let mut library = library_modules(module);
    if has_parts && prover == Prover::Lean {
        library.push("Bounds.Parts");
    }
    if has_notation {
        library.push("Notation");
    }
    let visible = used
        .range(..named)
        .filter_map(|&x| variables.get(x))
        .filter(|name| !taken.contains(name.as_str()));
    let is_statement = module.role == Role::Statement;
    let is_declared = |x: usize| is_statement || (x >= named && used.contains(&x));
    let declarations = (0..)
        .zip(&variables)
        .filter(|(x, _)| is_declared(*x as usize))
        .map(|(number, name)| {
            let source = names.get(Var(number)).filter(|source| source != name);
            Declaration {
                name,
                number,
                source: inert(source.unwrap_or(""), prover),
            }
        });
    let printer = Printer {
        prover,
        style: Style::Readable {
            variables: &variables,
            taken: &taken,
        },
    };
    let page = Page {
        claim,
        comment: printer.comment(&module.comment, printer.pick("(** ", "/-! ")),
        library,
        siblings: earlier.iter().map(|module| module.role.name()).collect(),
        variables: declarations.collect(),
        visible: layout(fill(visible.map(text), ",").nest(2)),
        items: module
            .items
            .iter()
            .map(|item| printer.item(item, module.role))
            .collect(),
        is_statement,
        is_skeleton: module.role == Role::Proofs,
    };
    let template = printer.pick(
        include_str!("../../templates/module.v.jinja"),
        include_str!("../../templates/module.lean.jinja"),
    );
    let environment = minijinja::Environment::new();
    let filled = environment.render_str(template, minijinja::value::Serde(&page));
    filled.expect("the templates are fixed and use only the page's fields") + "\n"
}

pub(super) fn layout(doc: Doc) -> String {
    doc.pretty(WIDTH).to_string()
}

impl Printer<'_> {
    fn comment(&self, comment: &str, open: &str) -> String {
        let comment = inert(comment, self.prover);
        let words = fill(comment.split_whitespace().map(text), "");
        layout(
            text(open)
                .append(words.nest(self.pick(4, 0)))
                .append(text(self.pick(" *)", " -/"))),
        )
    }

    /// A proof as a Coq tactic.
    fn tactic(&self, proof: &Node) -> Doc {
        match proof {
            Node::Computation | Node::ComputationInParts(_) => {
                text("vm_cast_no_check (eq_refl true)")
            }
            Node::Reflexivity => text("reflexivity"),
            Node::Tactic(tactic) => self.phrase(tactic).0,
            Node::Rule(rule, premises) => {
                let rule = text("eapply ").append(self.phrase(rule).0);
                let tactics = fill(premises.iter().map(|premise| self.tactic(premise)), " |");
                match premises.len() {
                    0 => rule,
                    1 => fill([rule, tactics], ";"),
                    _ => fill([rule, enclose("[", tactics, "]")], ";"),
                }
            }
            _ => text("exact ").append(self.phrase(proof).within(level::ATOM)),
        }
    }

    /// An item of a file with this role. In the user's file, that is a lemma still to be proved.
    pub(super) fn item(&self, item: &Item, role: Role) -> String {
        let is_skeleton = role == Role::Proofs;
        let keyword = match item.kind {
            ItemKind::Definition if item.signature == Node::Prop => self.pick("Definition", "def"),
            ItemKind::Definition => self.pick("Definition", "noncomputable def"),
            ItemKind::Lemma => self.pick("Lemma", "theorem"),
            ItemKind::Theorem => self.pick("Theorem", "theorem"),
        };
        let parameters = item.parameters.iter().map(|(name, signature)| {
            enclose(&format!("({name} : "), self.phrase(signature).0, ")")
        });
        let head = fill(
            std::iter::once(text(format!("{keyword} {}", self.local(&item.name))))
                .chain(parameters),
            "",
        );
        let head = fill([head, self.phrase(&item.signature).0], " :").nest(4);
        let value = |body: Doc| {
            // A program's delimiters open on the first line, as braces do.
            let is_program = Sort::of(&item.body) == Some(Sort::Program)
                && matches!(self.style, Style::Readable { .. });
            let body = if is_program {
                text(" ").append(body)
            } else {
                RcDoc::line().append(body).nest(2).group()
            };
            head.clone().append(text(" :=")).append(body)
        };
        let doc = match (self.prover, item.kind) {
            (Prover::Lean, _) if is_skeleton => head.clone().append(text(" := by")),
            (Prover::Coq, _) if is_skeleton => head.clone().append(text(".\nProof.\nQed.")),
            (Prover::Lean, _) => value(self.body(&item.body)),
            (Prover::Coq, ItemKind::Definition) => value(self.body(&item.body)).append(text(".")),
            (Prover::Coq, _) => {
                let tactic = self.tactic(&item.body);
                let proof =
                    text("Proof.").append(RcDoc::line().append(tactic).append(text(".")).nest(2));
                let proof = proof.append(RcDoc::line()).append(text("Qed.")).group();
                head.clone()
                    .append(text("."))
                    .append(RcDoc::hardline())
                    .append(proof)
            }
        };
        if item.comment.is_empty() || matches!(self.style, Style::Qualified(_)) {
            return layout(doc);
        }
        let open = if is_skeleton {
            self.pick("(* ", "/- ")
        } else {
            self.pick("(** ", "/-- ")
        };
        format!("{}\n{}", self.comment(&item.comment, open), layout(doc))
    }
}

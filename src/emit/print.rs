//! Terms as text. The two provers differ here in spelling only.

use super::notation::{Sort, is_inclusion};
use super::{LibraryName, Node, Prover};
use crate::syntax::Var;
use num_traits::{One, Signed};
use pretty::RcDoc;
use std::collections::{BTreeMap, BTreeSet};

pub(super) type Doc = RcDoc<'static>;

/// Binding strengths, numbered as in Coq: the lower, the tighter.
pub(super) mod level {
    pub const ATOM: u8 = 0;
    pub const APPLICATION: u8 = 10;
    pub const PRODUCT: u8 = 40;
    pub const SUM: u8 = 50;
    pub const COMPARISON: u8 = 70;
    pub const NOT: u8 = 75;
    pub const AND: u8 = 80;
    pub const OR: u8 = 85;
    pub const IMPLIES: u8 = 99;
    pub const ANY: u8 = 200;
}

/// Some text and how loosely it binds.
pub(super) struct Phrase(pub Doc, pub u8);

impl Phrase {
    pub fn atom(word: impl Into<String>) -> Phrase {
        Phrase(text(word), level::ATOM)
    }

    /// The text, in parentheses if it binds more loosely than `limit`.
    pub fn within(self, limit: u8) -> Doc {
        if self.1 <= limit {
            self.0
        } else {
            enclose("(", self.0, ")")
        }
    }
}

pub(super) fn text(word: impl Into<String>) -> Doc {
    RcDoc::text(word.into())
}

pub(super) fn enclose(open: &str, inner: Doc, close: &str) -> Doc {
    text(open).append(inner.nest(1)).append(text(close))
}

/// Fills lines with the parts.
pub(super) fn fill(parts: impl IntoIterator<Item = Doc>, separator: &str) -> Doc {
    let mut parts: Vec<Doc> = parts.into_iter().collect();
    for part in parts.iter_mut().skip(1) {
        *part = text(separator).append(RcDoc::line().append(part.clone()).group());
    }
    // A balanced tree keeps the document shallow however many parts there are.
    while parts.len() > 1 {
        parts = parts
            .chunks(2)
            .map(|two| RcDoc::concat(two.iter().cloned()))
            .collect();
    }
    parts.pop().unwrap_or_else(RcDoc::nil)
}

/// Whom the text is for.
pub(super) enum Style<'a> {
    /// For people: notation and short names.
    Readable {
        /// The identifier of each named variable.
        variables: &'a [String],
        /// The other names that the file uses, which a variable must not hide.
        taken: &'a BTreeSet<&'a str>,
    },
    /// For audits: constructors, numbered variables and full names, given here for the local ones.
    Qualified(&'a BTreeMap<String, String>),
}

pub(super) struct Printer<'a> {
    pub prover: Prover,
    pub style: Style<'a>,
}

impl Printer<'_> {
    /// Chooses between Coq's spelling and Lean's.
    pub fn pick<T>(&self, coq: T, lean: T) -> T {
        match self.prover {
            Prover::Coq => coq,
            Prover::Lean => lean,
        }
    }

    /// The right side of a definition, whose declared type tells Coq which notation to read.
    pub fn body(&self, node: &Node) -> Doc {
        match self.notation(node) {
            Some((sort, phrase)) if self.prover == Prover::Coq && sort != Sort::Program => phrase.0,
            _ => self.phrase(node).0,
        }
    }

    pub fn phrase(&self, node: &Node) -> Phrase {
        // Coq inserts these constructors only where it knows which type to expect.
        let is_coercion = is_inclusion(node) || matches!(node.constructor(), Some(("TVar", _)));
        match self.notation(node) {
            Some(_) if is_coercion && self.prover == Prover::Coq => self.plain(node),
            Some((sort, phrase)) => self.delimit(sort, phrase),
            None => self.plain(node),
        }
    }

    /// The node without notation at its root.
    pub fn plain(&self, node: &Node) -> Phrase {
        match node {
            Node::Library(name) => Phrase::atom(self.library(*name)),
            Node::Local(name) => Phrase::atom(self.local(name)),
            Node::Variable(x) => match self.identifier(*x) {
                // Coq cannot reopen `Vars`, so the primed copies stand outside it.
                Some(name) if self.prover == Prover::Coq && name.ends_with('\'') => {
                    Phrase::atom(name)
                }
                Some(name) => Phrase::atom(format!("Vars.{name}")),
                None => self.numeral(x.0, "N"),
            },
            Node::Rule(rule, premises) if premises.is_empty() => self.phrase(rule),
            Node::Apply(head, arguments) | Node::Rule(head, arguments) => {
                self.call(self.phrase(head).within(level::ATOM), arguments)
            }
            Node::List(elements) => {
                let elements = elements.iter().map(|element| self.phrase(element).0);
                Phrase(
                    enclose("[", fill(elements, self.pick(";", ",")), "]"),
                    level::ATOM,
                )
            }
            Node::Pair(first, second) => {
                let both = fill([first, second].map(|part| self.phrase(part).0), ",");
                Phrase(enclose("(", both, ")"), level::ATOM)
            }
            Node::Option(None) => Phrase::atom(self.pick("None", "none")),
            Node::Option(Some(inner)) => self.call(text(self.pick("Some", "some")), [&**inner]),
            Node::Bool(value) => Phrase::atom(value.to_string()),
            Node::Count(value) => self.numeral(value, "nat"),
            Node::Natural(value) => self.numeral(value, "N"),
            Node::Positive(value) => self.numeral(value, "positive"),
            Node::Integer(value) if value.is_negative() => self.numeral(format!("({value})"), "Z"),
            Node::Integer(value) => self.numeral(value, "Z"),
            Node::Rational(value) => match self.prover {
                Prover::Coq if value.denom().is_one() && !value.is_negative() => {
                    self.numeral(value, "Q")
                }
                Prover::Coq => {
                    self.numeral(format!("({} # {})", value.numer(), value.denom()), "Q")
                }
                Prover::Lean => {
                    let numerator = Node::Integer(value.numer().clone());
                    self.call(
                        text("ratio"),
                        &[numerator, Node::Integer(value.denom().clone())],
                    )
                }
            },
            Node::Prop => Phrase::atom("Prop"),
            Node::ListOf(element) => self.call(text(self.pick("list", "List")), [&**element]),
            Node::Not(inner) => match self.style {
                Style::Qualified(_) => {
                    self.call(text(self.pick("Logic.not", "_root_.Not")), [&**inner])
                }
                Style::Readable { .. } => {
                    let inner = self.phrase(inner).within(level::APPLICATION);
                    Phrase(text(self.pick("~ ", "¬ ")).append(inner), level::NOT)
                }
            },
            Node::Equal(left, right) => {
                let sides = [left, right].map(|side| self.phrase(side).within(level::APPLICATION));
                Phrase(fill(sides, " ="), level::COMPARISON)
            }
            Node::BuiltIn(coq, lean) => Phrase::atom(self.pick(*coq, *lean)),
            Node::Numeral(value) => self.plain_numeral(value),
            Node::Constant(inner) => self.constant(inner),
            Node::Bound(x) => self.bound(*x),
            Node::Infix(operator, left, right) => self.operation(*operator, left, right),
            Node::Binding(binder, names, sort, body) => self.binding(*binder, names, sort, body),
            Node::Tactic(tactic) => {
                let tactic = self.phrase(tactic).0;
                self.pick(
                    Phrase(enclose("ltac:(", tactic.clone(), ")"), level::ATOM),
                    Phrase(text("by ").append(tactic), level::ANY),
                )
            }
            Node::Reflexivity => Phrase::atom(self.pick("eq_refl", "rfl")),
            Node::Computation => self.pick(
                Phrase::atom("ltac:(vm_cast_no_check (eq_refl true))"),
                Phrase(text("by decide +kernel"), level::ANY),
            ),
            Node::ComputationInParts(depth) => self.pick(
                self.phrase(&Node::Computation),
                Phrase(text(format!("by decide_in_parts {depth}")), level::ANY),
            ),
        }
    }

    fn call<'n>(&self, head: Doc, arguments: impl IntoIterator<Item = &'n Node>) -> Phrase {
        let arguments = arguments
            .into_iter()
            .map(|argument| self.phrase(argument).within(level::ATOM));
        Phrase(
            fill(std::iter::once(head).chain(arguments), "").nest(2),
            level::APPLICATION,
        )
    }

    fn numeral(&self, digits: impl std::fmt::Display, scope: &str) -> Phrase {
        Phrase::atom(self.pick(format!("{digits}%{scope}"), digits.to_string()))
    }

    fn library(&self, LibraryName { module, name }: LibraryName) -> String {
        // Each prover names a record's constructor in its own way.
        let name = match (self.prover, name.strip_prefix("Build_")) {
            (Prover::Lean, Some(record)) => format!("{record}.mk"),
            _ => name.to_owned(),
        };
        match self.style {
            Style::Readable { .. } => name,
            Style::Qualified(_) => {
                self.pick(format!("Wpcert.{module}.{name}"), format!("Wpcert.{name}"))
            }
        }
    }

    pub fn local<'n>(&'n self, name: &'n str) -> &'n str {
        match self.style {
            Style::Qualified(full_names) => full_names.get(name).map_or(name, String::as_str),
            Style::Readable { .. } => name,
        }
    }

    pub fn identifier(&self, x: Var) -> Option<&str> {
        match self.style {
            Style::Readable { variables, .. } => variables.get(x.index()).map(String::as_str),
            Style::Qualified(_) => None,
        }
    }

    /// A named variable inside notation. Lean's notation looks in `Vars` by itself.
    pub fn variable(&self, node: &Node) -> Option<String> {
        let (Node::Variable(x), Style::Readable { taken, .. }) = (node, &self.style) else {
            return None;
        };
        let name = self.identifier(*x)?;
        let hidden = self.prover == Prover::Coq && taken.contains(name);
        Some(if hidden {
            format!("Vars.{name}")
        } else {
            name.to_owned()
        })
    }
}

//! The operators and binders that obligations are written with, and their text.

use super::print::{Phrase, Printer, Style, enclose, fill, level, text};
use super::{Node, Prover};
use crate::syntax::{Rational, Var};
use pretty::RcDoc;

/// An operator on rationals or on propositions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operator {
    /// Addition.
    Plus,
    /// Subtraction, which may give a negative number.
    Minus,
    /// Multiplication.
    Times,
    /// Division.
    Over,
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// The equality of rationals, `==` in Coq.
    Equal,
    /// Conjunction.
    And,
    /// Disjunction.
    Or,
    /// Implication.
    Implies,
}

/// What binds a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binder {
    /// The universal quantifier.
    Forall,
    /// The existential quantifier.
    Exists,
    /// A function.
    Function,
}

impl Operator {
    pub(super) fn of(self, left: Node, right: Node) -> Node {
        Node::Infix(self, Box::new(left), Box::new(right))
    }
}

impl Binder {
    /// The body under this binder, or alone if there are no names.
    pub(super) fn over(self, names: Vec<Node>, sort: Node, body: Node) -> Node {
        if names.is_empty() {
            return body;
        }
        Node::Binding(self, names, Box::new(sort), Box::new(body))
    }
}

impl Printer<'_> {
    pub(super) fn plain_numeral(&self, value: &Rational) -> Phrase {
        let (n, d) = (value.numer(), value.denom());
        match self.prover {
            _ if value.is_integer() => Phrase::atom(n.to_string()),
            Prover::Coq => Phrase::atom(format!("({n} # {d})")),
            Prover::Lean => Phrase(text(format!("{n} / {d}")), level::PRODUCT),
        }
    }

    pub(super) fn constant(&self, inner: &Node) -> Phrase {
        match self.prover {
            Prover::Coq => self.phrase(inner),
            Prover::Lean => Phrase(enclose("(", self.phrase(inner).0, " : Rat)"), level::ATOM),
        }
    }

    /// The variable's own name, with a prime if that would hide something.
    pub(super) fn bound(&self, x: Var) -> Phrase {
        Phrase::atom(match (self.identifier(x), &self.style) {
            (Some(name), Style::Readable { taken, .. }) if taken.contains(name) => {
                format!("{name}'")
            }
            (Some(name), _) => name.to_owned(),
            (None, _) => format!("v{}'", x.0),
        })
    }

    pub(super) fn operation(&self, operator: Operator, left: &Node, right: &Node) -> Phrase {
        let (coq, lean, strength) = match operator {
            Operator::Plus => ("+", "+", level::SUM),
            Operator::Minus => ("-", "-", level::SUM),
            Operator::Times => ("*", "*", level::PRODUCT),
            Operator::Over => ("/", "/", level::PRODUCT),
            Operator::Less => ("<", "<", level::COMPARISON),
            Operator::AtMost => ("<=", "≤", level::COMPARISON),
            Operator::Equal => ("==", "=", level::COMPARISON),
            Operator::And => ("/\\", "∧", level::AND),
            Operator::Or => ("\\/", "∨", level::OR),
            Operator::Implies => ("->", "→", level::IMPLIES),
        };
        let (left_limit, right_limit) = match strength {
            level::SUM | level::PRODUCT => (strength, strength - 1),
            level::COMPARISON => (level::SUM, level::SUM),
            level::IMPLIES => (level::OR, level::ANY),
            _ => (level::NOT, strength),
        };
        let operands = [
            self.phrase(left).within(left_limit),
            self.phrase(right).within(right_limit),
        ];
        Phrase(
            fill(operands, &format!(" {}", self.pick(coq, lean))),
            strength,
        )
    }

    pub(super) fn binding(
        &self,
        binder: Binder,
        names: &[Node],
        sort: &Node,
        body: &Node,
    ) -> Phrase {
        let (word, separator) = match binder {
            Binder::Forall => (self.pick("forall", "∀"), ","),
            Binder::Exists => (self.pick("exists", "∃"), ","),
            Binder::Function => ("fun", " =>"),
        };
        let names = names.iter().map(|name| self.phrase(name).0);
        let head = fill(std::iter::once(text(word)).chain(names), "");
        let head = head
            .append(text(" : "))
            .append(self.phrase(sort).0)
            .append(text(separator));
        let body = RcDoc::line().append(self.phrase(body).0).group();
        Phrase(head.append(body).nest(2), level::ANY)
    }
}

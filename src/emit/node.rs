//! The one term type that certificates are made of, whichever prover reads them.

use super::{Binder, Operator};
use crate::syntax::{Rational, Var};
use num_bigint::{BigInt, BigUint};

/// A name of the library. Both provers spell it alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LibraryName {
    /// The file that defines it, such as `Bounds.Evidence`.
    pub module: &'static str,
    /// The name within that file.
    pub name: &'static str,
}

/// A term, a type or a proof.
///
/// Syntax is applications of the specification's constructors, which the printers show in notation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Node {
    /// A name of the library.
    Library(LibraryName),
    /// A definition or lemma of the same claim, or a parameter.
    Local(String),
    /// A variable of the program, by its name where it has one.
    Variable(Var),
    /// A function and at least one argument.
    Apply(Box<Node>, Vec<Node>),
    /// A list.
    List(Vec<Node>),
    /// A pair.
    Pair(Box<Node>, Box<Node>),
    /// An optional value.
    Option(Option<Box<Node>>),
    /// A truth value.
    Bool(bool),
    /// A small count: `nat` in Coq, where it is unary, and `Nat` in Lean.
    Count(usize),
    /// `N` in Coq, `Nat` in Lean.
    Natural(BigUint),
    /// `positive` in Coq, `Nat` in Lean.
    Positive(BigUint),
    /// `Z` in Coq, `Int` in Lean.
    Integer(BigInt),
    /// A number in the evidence for a bound: `Q` in Coq, the checker's `Ratio` in Lean.
    Rational(Rational),
    /// The type of propositions.
    Prop,
    /// The type of lists of something.
    ListOf(Box<Node>),
    /// The negation of a proposition.
    Not(Box<Node>),
    /// The proposition that two things are equal.
    Equal(Box<Node>, Box<Node>),
    /// A name of the prover's own, in Coq's spelling and in Lean's.
    BuiltIn(&'static str, &'static str),
    /// A number in plain arithmetic: `Q` in Coq, `Rat` in Lean.
    Numeral(Rational),
    /// Plain arithmetic of numerals alone, whose type Lean has to be told.
    Constant(Box<Node>),
    /// A bound variable that is named after one of the program's.
    Bound(Var),
    /// An operator of plain arithmetic or of logic, and its operands.
    Infix(Operator, Box<Node>, Box<Node>),
    /// A binder, its variables, their type, and its body.
    Binding(Binder, Vec<Node>, Box<Node>, Box<Node>),
    /// The whole proof of a lemma, by a tactic of the library.
    Tactic(Box<Node>),
    /// The whole proof of a lemma: a rule, and a proof of each of its premises. The prover infers
    /// the rule's other arguments, which in Lean must be implicit.
    Rule(Box<Node>, Vec<Node>),
    /// The proof of an equation whose sides unfold to the same term.
    Reflexivity,
    /// The proof of `_ = true` by running its left side.
    Computation,
    /// The same for the checker for bounds. Lean first halves the table this many times, and once
    /// more, because its kernel frees no memory during one computation.
    ComputationInParts(u32),
}

impl Node {
    /// A name of the library's file `module`.
    pub fn library(module: &'static str, name: &'static str) -> Node {
        Node::Library(LibraryName { module, name })
    }

    /// A name of the specification.
    pub fn spec(name: &'static str) -> Node {
        Node::library("Spec", name)
    }

    /// A name of the claim's own.
    pub fn local(name: impl Into<String>) -> Node {
        Node::Local(name.into())
    }

    /// A binary natural number.
    pub fn natural(value: impl Into<BigUint>) -> Node {
        Node::Natural(value.into())
    }

    /// A pair.
    pub fn pair(first: Node, second: Node) -> Node {
        Node::Pair(Box::new(first), Box::new(second))
    }

    /// The numerator and denominator of a non-negative number, as `TNum` and `PChoice` take them.
    pub fn fraction(value: &Rational) -> [Node; 2] {
        [
            Node::Natural(value.numer().magnitude().clone()),
            Node::Positive(value.denom().magnitude().clone()),
        ]
    }

    /// This function applied to some arguments.
    pub fn apply(self, arguments: impl IntoIterator<Item = Node>) -> Node {
        let (head, mut all) = match self {
            Node::Apply(head, earlier) => (head, earlier),
            head => (Box::new(head), Vec::new()),
        };
        all.extend(arguments);
        if all.is_empty() {
            *head
        } else {
            Node::Apply(head, all)
        }
    }

    /// This rule with a proof of each premise.
    pub fn by(self, premises: Vec<Node>) -> Node {
        Node::Rule(Box::new(self), premises)
    }

    /// The proposition that this computes to `true`.
    pub fn is_true(self) -> Node {
        Node::Equal(Box::new(self), Box::new(Node::Bool(true)))
    }

    /// The negation of this proposition.
    pub fn negated(self) -> Node {
        Node::Not(Box::new(self))
    }

    /// The constructor of the specification that builds this term, and its arguments.
    pub(crate) fn constructor(&self) -> Option<(&'static str, &[Node])> {
        let (head, arguments) = match self {
            Node::Apply(head, arguments) => (&**head, &arguments[..]),
            head => (head, &[][..]),
        };
        match head {
            Node::Library(LibraryName {
                module: "Spec",
                name,
            }) => Some((name, arguments)),
            _ => None,
        }
    }

    fn children(&self) -> Vec<&Node> {
        match self {
            Node::Apply(head, arguments) | Node::Rule(head, arguments) => {
                std::iter::once(&**head).chain(arguments).collect()
            }
            Node::List(elements) => elements.iter().collect(),
            Node::Pair(first, second)
            | Node::Equal(first, second)
            | Node::Infix(_, first, second) => vec![first, second],
            Node::Binding(_, names, sort, body) => names.iter().chain([&**sort, body]).collect(),
            Node::Constant(inner) | Node::Tactic(inner) => vec![inner],
            Node::Option(Some(inner)) | Node::ListOf(inner) | Node::Not(inner) => vec![inner],
            _ => Vec::new(),
        }
    }

    /// Calls `visitor` on this node and on every node below it.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Node)) {
        visitor(self);
        for child in self.children() {
            child.visit(visitor);
        }
    }

    /// How deeply a prover nests this term; each element of a list is one level further down.
    pub(crate) fn depth(&self) -> usize {
        let step = usize::from(matches!(self, Node::List(_)));
        let depths = self.children().into_iter().enumerate();
        depths
            .map(|(position, child)| 1 + step * position + child.depth())
            .max()
            .unwrap_or(0)
    }
}

//! Abbreviations: applications of the library's blocks, and results that have a name.

use super::{Exp, Formula};
use crate::syntax::{Assertion, Guard, Rational, Term, Var};
use std::fmt;
use std::sync::Arc;

/// What a block is applied to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// A number above the variables of the program and its postexpectation.
    Bound(u32),
    /// A variable of the construction's own, which only keeps its variables apart.
    Scratch(Var),
    /// A variable.
    Variable(Var),
    /// A list of variables.
    Variables(Vec<Var>),
    /// A probability.
    Probability(Rational),
    /// An arithmetic expression.
    Term(Term),
    /// A quantifier-free condition.
    Guard(Guard),
    /// A formula as a claim writes it.
    Assertion(Assertion),
    /// An expectation.
    Exp(Exp),
    /// A formula.
    Formula(Formula),
}

impl From<Var> for Argument {
    fn from(x: Var) -> Argument {
        Argument::Variable(x)
    }
}

macro_rules! arguments_by_reference {
    ($($variant:ident($sort:ty)),*) => {$(
        impl From<&$sort> for Argument {
            fn from(value: &$sort) -> Argument {
                Argument::$variant(value.to_owned())
            }
        }
    )*};
}

arguments_by_reference!(
    Variables([Var]),
    Probability(Rational),
    Term(Term),
    Guard(Guard),
    Assertion(Assertion),
    Exp(Exp),
    Formula(Formula)
);

/// A definition of the library, applied to its arguments.
pub struct Block<T> {
    /// The library's file that defines it.
    pub module: &'static str,
    /// Its name there.
    pub name: &'static str,
    /// Its arguments.
    pub arguments: Vec<Argument>,
    body: Box<dyn Fn() -> T + Send + Sync>,
}

impl<T> Block<T> {
    pub(super) fn new(
        module: &'static str,
        name: &'static str,
        arguments: Vec<Argument>,
        body: impl Fn() -> T + Send + Sync + 'static,
    ) -> Arc<Block<T>> {
        Arc::new(Block {
            module,
            name,
            arguments,
            body: Box::new(body),
        })
    }

    /// What the block stands for, which may hold further blocks.
    pub fn unfold(&self) -> T {
        (self.body)()
    }
}

impl<T> fmt::Debug for Block<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{:?}", self.name, self.arguments)
    }
}

impl<T> PartialEq for Block<T> {
    fn eq(&self, other: &Block<T>) -> bool {
        self.name == other.name && self.arguments == other.arguments
    }
}

impl<T> Eq for Block<T> {}

impl From<Arc<Block<Exp>>> for Exp {
    fn from(block: Arc<Block<Exp>>) -> Exp {
        Exp::Block(block)
    }
}

impl From<Arc<Block<Formula>>> for Formula {
    fn from(block: Arc<Block<Formula>>) -> Formula {
        Formula::Block(block)
    }
}

/// `block!(name, [arguments], [the references that the body uses], body)`, in the file's `MODULE`.
///
/// The body is built only when it is asked for: a certificate never does.
macro_rules! block {
    ($name:literal, [$($argument:expr),*], [$($kept:ident),*], $body:expr) => {{
        let arguments = vec![$($crate::construct::Argument::from($argument)),*];
        $(let $kept = $kept.to_owned();)*
        $crate::construct::Block::new(MODULE, $name, arguments, move || {
            $(let $kept = &$kept;)*
            $body
        })
        .into()
    }};
}

pub(super) use block;

/// A result that later ones refer to by its name, so that they share it.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Named<T> {
    /// The name, unique in its derivation.
    pub name: String,
    /// What it stands for.
    pub definition: T,
    /// The same written out, if that is small.
    pub bare: Option<T>,
}

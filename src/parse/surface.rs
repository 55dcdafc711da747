//! The input as it is written, before names and sorts are known.

use super::diagnostic::Place;
use super::lexer::Kind;
use crate::syntax::{Calculus, NormalForm, Rational};
use std::borrow::Cow;

pub(super) struct Name<'a> {
    pub text: Cow<'a, str>,
    pub place: Place,
}

/// A term, a condition or an expectation: one grammar reads all three.
pub(super) struct Expr<'a> {
    pub form: Box<Form<'a>>,
    pub place: Place,
    pub depth: usize,
}

pub(super) enum Form<'a> {
    Number(Rational),
    Truth(bool),
    Infinity,
    Name(Name<'a>),
    Not(Expr<'a>),
    Bracket(Expr<'a>),
    Natural(Expr<'a>),
    Binary(Operator, Expr<'a>, Expr<'a>),
    /// `a < b`, or a chain such as `a < b <= c`.
    Comparisons(Expr<'a>, Vec<(Kind, Expr<'a>)>),
    Quantified(Quantifier, Name<'a>, Expr<'a>),
    /// The index, its last value and the body.
    Fold(Fold, Name<'a>, Expr<'a>, Expr<'a>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    And,
    Or,
    Implies,
}

#[derive(Clone, Copy)]
pub(super) enum Quantifier {
    Sup,
    Inf,
    Exists,
    Forall,
}

#[derive(Clone, Copy)]
pub(super) enum Fold {
    Sum,
    Product,
}

pub(super) struct Command<'a> {
    pub action: Action<'a>,
    pub place: Place,
}

pub(super) enum Action<'a> {
    Skip,
    Tick(Expr<'a>),
    Assign(Name<'a>, Expr<'a>),
    Uniform(Name<'a>, Expr<'a>, Expr<'a>),
    /// Each value with its weight.
    Categorical(Name<'a>, Vec<(Expr<'a>, Expr<'a>)>),
    Block(Vec<Command<'a>>),
    Choice(Box<Command<'a>>, Expr<'a>, Box<Command<'a>>),
    If(Expr<'a>, Box<Command<'a>>, Option<Box<Command<'a>>>),
    /// The place of the keyword, the annotations before it, the guard and the body.
    While(Place, Vec<Hint<'a>>, Expr<'a>, Box<Command<'a>>),
}

/// `@name(arguments)`
pub(super) struct Hint<'a> {
    pub name: Name<'a>,
    pub arguments: Vec<Expr<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Nat,
    Bool,
    Real,
}

pub(super) struct Declaration<'a> {
    pub name: Name<'a>,
    pub declared: Type,
    pub range: Option<(Expr<'a>, Expr<'a>)>,
}

/// The word after `claim`.
#[derive(Clone, Copy)]
pub(super) enum Head {
    Transformer(Calculus),
    Form(NormalForm),
}

pub(super) struct WrittenClaim<'a> {
    pub head: Head,
    pub post: Expr<'a>,
    pub bound: Option<(Kind, Expr<'a>)>,
    pub place: Place,
}

#[derive(Default)]
pub(super) struct File<'a> {
    pub variables: Vec<Declaration<'a>>,
    pub constants: Vec<(Name<'a>, Expr<'a>)>,
    pub commands: Vec<Command<'a>>,
    pub claims: Vec<WrittenClaim<'a>>,
}

//! The expectations that claims are written with.

use super::{Guard, Term, Var};
use std::sync::Arc;

/// A first-order formula. A part without quantifiers or `nat(..)` is always one `Guard`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Assertion {
    /// A quantifier-free condition.
    Guard(Guard),
    /// `nat(a)`
    Natural(Term),
    /// A conjunction.
    And(Arc<Assertion>, Arc<Assertion>),
    /// A disjunction.
    Or(Arc<Assertion>, Arc<Assertion>),
    /// A negation.
    Not(Arc<Assertion>),
    /// `exists x. P`
    Exists(Var, Arc<Assertion>),
    /// `forall x. P`
    Forall(Var, Arc<Assertion>),
}

/// An expectation as a user writes it. A part that is plain arithmetic is always one `Term`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Quantity {
    /// An arithmetic expression.
    Term(Term),
    /// `[P]`
    Bracket(Assertion),
    /// `\infty`
    Infinity,
    /// `1/a`, which is 0 at 0.
    Inverse(Term),
    /// A sum.
    Add(Arc<Quantity>, Arc<Quantity>),
    /// A product, in which 0 times infinity is 0.
    Mul(Arc<Quantity>, Arc<Quantity>),
    /// A difference, truncated at 0.
    Monus(Arc<Quantity>, Arc<Quantity>),
    /// `sup x. f`
    Sup(Var, Arc<Quantity>),
    /// `inf x. f`
    Inf(Var, Arc<Quantity>),
    /// `sum(i, n, f)`, for `i` from 0 to `n`.
    Sum(Var, Term, Arc<Quantity>),
    /// `prod(i, n, f)`, for `i` from 0 to `n`.
    Product(Var, Term, Arc<Quantity>),
}

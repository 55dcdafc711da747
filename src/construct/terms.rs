//! Shorthand for the terms and guards that blocks are written with.

use crate::syntax::{Comparison, Guard, Rational, Term, Var};
use std::sync::Arc;

/// The `COUNT` variables from `first` upwards.
pub(super) fn from<const COUNT: usize>(first: Var) -> [Var; COUNT] {
    std::array::from_fn(|offset| Var(first.0 + offset as u32))
}

pub(super) fn next(x: Var) -> Var {
    Var(x.0 + 1)
}

pub(super) fn var(x: Var) -> Term {
    Term::Var(x)
}

pub(crate) fn number(value: usize) -> Term {
    Term::Num(Rational::from_integer(value.into()))
}

pub(crate) fn plus(a: &Term, b: &Term) -> Term {
    Term::Add(Arc::new(a.clone()), Arc::new(b.clone()))
}

pub(crate) fn times(a: &Term, b: &Term) -> Term {
    Term::Mul(Arc::new(a.clone()), Arc::new(b.clone()))
}

pub(super) fn successor(a: &Term) -> Term {
    plus(a, &number(1))
}

pub(super) fn square(a: &Term) -> Term {
    times(a, a)
}

pub(super) fn less(a: &Term, b: &Term) -> Guard {
    Guard::Compare(Comparison::Less, a.clone(), b.clone())
}

pub(super) fn at_most(a: &Term, b: &Term) -> Guard {
    Guard::Compare(Comparison::AtMost, a.clone(), b.clone())
}

pub(super) fn equal(a: &Term, b: &Term) -> Guard {
    Guard::Compare(Comparison::Equal, a.clone(), b.clone())
}

pub(super) fn not(guard: &Guard) -> Guard {
    Guard::Not(Arc::new(guard.clone()))
}

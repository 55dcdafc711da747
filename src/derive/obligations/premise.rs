//! The premises of the proof rules, as `Obligations/Premise` has them.

use super::{canonical, statements};
use crate::construct::deeper;
use crate::syntax::{Assertion, Calculus, Guard, Program, Quantity, Rational, Term, Var};
use std::rc::Rc;
use std::sync::Arc;

/// An expectation of the claim or of an annotation.
pub struct Stated {
    /// Its name in the certificate; a number has none.
    pub name: Option<String>,
    pub quantity: Quantity,
    pub(super) canonical: Arc<Quantity>,
    is_plain: bool,
}

impl Stated {
    pub(super) fn new(name: Option<String>, quantity: &Quantity) -> Rc<Stated> {
        Rc::new(Stated {
            name,
            quantity: quantity.clone(),
            canonical: canonical::quantity(quantity),
            is_plain: binds_nothing(quantity),
        })
    }
}

fn binds_nothing(quantity: &Quantity) -> bool {
    deeper(|| match quantity {
        Quantity::Term(_) | Quantity::Infinity | Quantity::Inverse(_) => true,
        Quantity::Bracket(p) => is_quantifier_free(p),
        Quantity::Add(f, h) | Quantity::Mul(f, h) | Quantity::Monus(f, h) => {
            binds_nothing(f) && binds_nothing(h)
        }
        Quantity::Sup(..) | Quantity::Inf(..) | Quantity::Sum(..) | Quantity::Product(..) => false,
    })
}

fn is_quantifier_free(assertion: &Assertion) -> bool {
    deeper(|| match assertion {
        Assertion::Guard(_) | Assertion::Natural(_) => true,
        Assertion::And(p, q) | Assertion::Or(p, q) => {
            is_quantifier_free(p) && is_quantifier_free(q)
        }
        Assertion::Not(p) => is_quantifier_free(p),
        Assertion::Exists(..) | Assertion::Forall(..) => false,
    })
}

/// Which member of a family of invariants is meant, relative to the index.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    First,
    This,
    Next,
}

/// A bound on what is left of a program. The statements in it have no loop.
#[derive(Clone)]
pub enum Estimate<'a> {
    Given(Rc<Stated>),
    /// The expectation with this variable set to a stage.
    Staged(Var, Stage, Rc<Stated>),
    Before(Calculus, &'a [Program], Rc<Self>),
    /// How far the statements raise the estimate, in expectation.
    Rise(&'a [Program], Rc<Self>),
    Depending(&'a Guard, Rc<Self>, Rc<Self>),
    Mixed(&'a Rational, Rc<Self>, Rc<Self>),
    Added(Rc<Self>, Rc<Self>),
    Least(Rc<Self>, Rc<Self>),
    Greatest(Rc<Self>, Rc<Self>),
}

impl Estimate<'_> {
    pub(super) fn number(value: Rational) -> Self {
        Estimate::Given(Stated::new(None, &Quantity::Term(Term::Num(value))))
    }

    pub(super) fn is_given_as(&self, other: &Self) -> bool {
        matches!((self, other), (Estimate::Given(f), Estimate::Given(g)) if f.canonical == g.canonical)
    }

    /// This and every estimate in it, as often as each occurs. There may be exponentially many.
    fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let estimate = pending.pop()?;
            match estimate {
                Estimate::Given(_) | Estimate::Staged(..) => {}
                Estimate::Before(_, _, e) | Estimate::Rise(_, e) => pending.push(e),
                Estimate::Depending(_, e, h)
                | Estimate::Mixed(_, e, h)
                | Estimate::Added(e, h)
                | Estimate::Least(e, h)
                | Estimate::Greatest(e, h) => pending.extend([&**e, h]),
            }
            Some(estimate)
        })
    }

    /// Its operators and statements, counted until they exceed the limit.
    fn size(&self) -> usize {
        let size = |part: &Self| match part {
            Estimate::Before(_, programs, _) | Estimate::Rise(programs, _) => {
                1 + programs
                    .iter()
                    .map(|it| statements(it).len())
                    .sum::<usize>()
            }
            _ => 1,
        };
        self.parts().take(super::MAX_SYMBOLS + 1).map(size).sum()
    }

    fn is_plain(&self) -> bool {
        self.parts().all(|part| match part {
            Estimate::Given(f) | Estimate::Staged(_, _, f) => f.is_plain,
            _ => true,
        })
    }

    fn is_indexed(&self) -> bool {
        self.parts()
            .any(|part| matches!(part, Estimate::Staged(_, Stage::This | Stage::Next, _)))
    }
}

/// What a rule asks of every state in which the natural variables are natural.
pub enum Premise<'a> {
    NoMore(Estimate<'a>, Estimate<'a>),
    /// The first is at most the supremum of the second over its index.
    Approached(Estimate<'a>, Estimate<'a>),
    /// It is finite.
    Limited(Estimate<'a>),
    Provided(Guard, Box<Self>),
    Jointly(Box<Self>, Box<Self>),
}

impl Premise<'_> {
    pub(super) fn provided(self, guard: &Guard) -> Self {
        Premise::Provided(guard.clone(), Box::new(self))
    }

    pub(super) fn and(self, other: Self) -> Self {
        Premise::Jointly(Box::new(self), Box::new(other))
    }

    pub(super) fn size(&self) -> usize {
        match self {
            Premise::NoMore(e, h) | Premise::Approached(e, h) => e.size() + h.size(),
            Premise::Limited(e) => e.size(),
            Premise::Provided(_, p) => p.size(),
            Premise::Jointly(p, q) => p.size() + q.size(),
        }
    }

    /// Whether it can be put in plain arithmetic.
    pub(super) fn is_plain(&self) -> bool {
        match self {
            Premise::NoMore(e, h) if e.is_given_as(h) => true,
            Premise::NoMore(e, h) | Premise::Approached(e, h) => e.is_plain() && h.is_plain(),
            Premise::Limited(e) => e.is_plain(),
            Premise::Provided(_, p) => p.is_plain(),
            Premise::Jointly(p, q) => p.is_plain() && q.is_plain(),
        }
    }

    /// Whether it has to hold for every index.
    pub fn is_indexed(&self) -> bool {
        match self {
            Premise::NoMore(e, h) => e.is_indexed() || h.is_indexed(),
            Premise::Approached(e, _) | Premise::Limited(e) => e.is_indexed(),
            Premise::Provided(_, p) => p.is_indexed(),
            Premise::Jointly(p, q) => p.is_indexed() || q.is_indexed(),
        }
    }
}

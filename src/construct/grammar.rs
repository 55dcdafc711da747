//! Expectations in the paper's grammar, and first-order formulas. Both share their parts.

use super::terms::{at_most, equal, less, var};
use super::{Block, Named};
use crate::syntax::{Guard, Term, Var};
use std::sync::Arc;

/// A syntactic expectation. It is *bare* if it has only the first six forms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exp {
    /// `a`
    Term(Term),
    /// `[g] * f`
    Guard(Guard, Arc<Exp>),
    /// `f + h`
    Add(Arc<Exp>, Arc<Exp>),
    /// `a * f`
    Scale(Term, Arc<Exp>),
    /// `sup x. f`
    Sup(Var, Arc<Exp>),
    /// `inf x. f`
    Inf(Var, Arc<Exp>),
    /// The expectation of a cut formula for this cut variable.
    FromCut(Var, Arc<Formula>),
    /// Any other abbreviation.
    Block(Arc<Block<Exp>>),
    /// An earlier result.
    Named(Arc<Named<Exp>>),
}

/// A formula of arithmetic over the non-negative rationals. It is *bare* if it has only the first five forms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// A quantifier-free condition.
    Guard(Guard),
    /// A conjunction.
    And(Arc<Formula>, Arc<Formula>),
    /// A negation.
    Not(Arc<Formula>),
    /// `exists x. p`
    Exists(Var, Arc<Formula>),
    /// `forall x. p`
    Forall(Var, Arc<Formula>),
    /// The formula that says that this cut variable is below an expectation.
    ToCut(Var, Arc<Exp>),
    /// Any other abbreviation.
    Block(Arc<Block<Formula>>),
    /// An earlier result.
    Named(Arc<Named<Formula>>),
}

impl Exp {
    /// `self + other`
    pub fn plus(self, other: Exp) -> Exp {
        Exp::Add(Arc::new(self), Arc::new(other))
    }

    /// `[guard] * self`
    pub fn guarded(self, guard: Guard) -> Exp {
        Exp::Guard(guard, Arc::new(self))
    }

    /// `factor * self`
    pub fn scaled(self, factor: Term) -> Exp {
        Exp::Scale(factor, Arc::new(self))
    }

    /// `sup x. body`
    pub fn sup(x: Var, body: Exp) -> Exp {
        Exp::Sup(x, Arc::new(body))
    }

    /// `inf x. body`
    pub fn inf(x: Var, body: Exp) -> Exp {
        Exp::Inf(x, Arc::new(body))
    }

    /// Whether this is bare and has no `sup` and no `inf`.
    pub fn is_quantifier_free(&self) -> bool {
        match self {
            Exp::Term(_) => true,
            Exp::Guard(_, f) | Exp::Scale(_, f) => f.is_quantifier_free(),
            Exp::Add(f, h) => f.is_quantifier_free() && h.is_quantifier_free(),
            _ => false,
        }
    }
}

impl Formula {
    /// `a < b`
    pub fn less(a: &Term, b: &Term) -> Formula {
        Formula::Guard(less(a, b))
    }

    /// `a <= b`
    pub fn at_most(a: &Term, b: &Term) -> Formula {
        Formula::Guard(at_most(a, b))
    }

    /// `a = b`
    pub fn equal(a: &Term, b: &Term) -> Formula {
        Formula::Guard(equal(a, b))
    }

    /// `self & other`
    pub fn and(self, other: Formula) -> Formula {
        Formula::And(Arc::new(self), Arc::new(other))
    }

    /// `not self`
    pub fn negated(self) -> Formula {
        Formula::Not(Arc::new(self))
    }

    /// `self || other`, by De Morgan's law.
    pub fn or(self, other: Formula) -> Formula {
        self.negated().and(other.negated()).negated()
    }

    /// `self -> other`
    pub fn implies(self, other: Formula) -> Formula {
        self.and(other.negated()).negated()
    }

    /// `exists x. body`
    pub fn exists(x: Var, body: Formula) -> Formula {
        Formula::Exists(x, Arc::new(body))
    }

    /// `forall x. body`
    pub fn forall(x: Var, body: Formula) -> Formula {
        Formula::Forall(x, Arc::new(body))
    }

    /// `body` with `x` set to `a`, which must not mention `x`.
    pub fn binding(x: Var, a: &Term, body: Formula) -> Formula {
        Formula::exists(x, Formula::equal(&var(x), a).and(body))
    }
}

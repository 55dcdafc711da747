//! Syntax with its abbreviations unfolded, which is how the provers see and compare it.

use super::negation;
use crate::construct::{deeper, number};
use crate::syntax::{Assertion, Comparison, Guard, Quantity, Term};
use std::sync::Arc;

/// The guard from `<`, `And` and `Not` alone.
pub fn guard(condition: &Guard) -> Guard {
    let less = |a: &Term, b: &Term| Guard::Compare(Comparison::Less, a.clone(), b.clone());
    let and = |g: Guard, h: Guard| Guard::And(g.into(), h.into());
    deeper(|| match condition {
        Guard::Constant(false) => less(&number(0), &number(0)),
        Guard::Constant(true) => negation(&less(&number(0), &number(0))),
        Guard::Compare(Comparison::Less, a, b) => less(a, b),
        Guard::Compare(Comparison::AtMost, a, b) => negation(&less(b, a)),
        Guard::Compare(Comparison::Equal, a, b) => {
            and(negation(&less(b, a)), negation(&less(a, b)))
        }
        Guard::And(g, h) => and(guard(g), guard(h)),
        Guard::Or(g, h) => negation(&and(negation(&guard(g)), negation(&guard(h)))),
        Guard::Not(g) => negation(&guard(g)),
    })
}

fn assertion(formula: &Assertion) -> Arc<Assertion> {
    let not = |p| Arc::new(Assertion::Not(p));
    Arc::new(deeper(|| match formula {
        Assertion::Guard(g) => Assertion::Guard(guard(g)),
        Assertion::Natural(a) => Assertion::Natural(a.clone()),
        Assertion::And(p, q) => Assertion::And(assertion(p), assertion(q)),
        Assertion::Or(p, q) => {
            Assertion::Not(Assertion::And(not(assertion(p)), not(assertion(q))).into())
        }
        Assertion::Not(p) => Assertion::Not(assertion(p)),
        Assertion::Exists(x, p) => Assertion::Exists(*x, assertion(p)),
        Assertion::Forall(x, p) => Assertion::Forall(*x, assertion(p)),
    }))
}

pub fn quantity(expectation: &Quantity) -> Arc<Quantity> {
    Arc::new(deeper(|| match expectation {
        Quantity::Term(_) | Quantity::Infinity | Quantity::Inverse(_) => expectation.clone(),
        Quantity::Bracket(p) => Quantity::Bracket(Arc::unwrap_or_clone(assertion(p))),
        Quantity::Add(f, h) => Quantity::Add(quantity(f), quantity(h)),
        Quantity::Mul(f, h) => Quantity::Mul(quantity(f), quantity(h)),
        Quantity::Monus(f, h) => Quantity::Monus(quantity(f), quantity(h)),
        Quantity::Sup(x, f) => Quantity::Sup(*x, quantity(f)),
        Quantity::Inf(x, f) => Quantity::Inf(*x, quantity(f)),
        Quantity::Sum(i, last, f) => Quantity::Sum(*i, last.clone(), quantity(f)),
        Quantity::Product(i, last, f) => Quantity::Product(*i, last.clone(), quantity(f)),
    }))
}

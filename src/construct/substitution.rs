//! Substitution that avoids capture.

use super::variables::occurs;
use super::{Exp, Measure, deeper};
use crate::syntax::{Guard, Term, Var};
use std::collections::BTreeMap;
use std::sync::Arc;

/// What each variable becomes; the others stay.
#[derive(Clone)]
pub(super) struct Replacement(pub BTreeMap<Var, Term>);

impl Replacement {
    pub fn term(&self, term: &Term) -> Term {
        let part = |a: &Term| Arc::new(deeper(|| self.term(a)));
        match term {
            Term::Num(_) => term.clone(),
            Term::Var(x) => self.0.get(x).unwrap_or(term).clone(),
            Term::Add(a, b) => Term::Add(part(a), part(b)),
            Term::Mul(a, b) => Term::Mul(part(a), part(b)),
            Term::Monus(a, b) => Term::Monus(part(a), part(b)),
        }
    }

    pub fn guard(&self, guard: &Guard) -> Guard {
        let part = |g: &Guard| Arc::new(deeper(|| self.guard(g)));
        match guard {
            Guard::Constant(_) => guard.clone(),
            Guard::Compare(comparison, a, b) => {
                Guard::Compare(*comparison, self.term(a), self.term(b))
            }
            Guard::And(g, h) => Guard::And(part(g), part(h)),
            Guard::Or(g, h) => Guard::Or(part(g), part(h)),
            Guard::Not(g) => Guard::Not(part(g)),
        }
    }

    /// Each bound variable `x` becomes `rename(x)`.
    fn exp(&self, rename: &dyn Fn(Var) -> Var, exp: &Exp) -> Option<Exp> {
        let under = |x: Var, body: &Exp| {
            let mut inner = self.clone();
            inner.0.insert(x, Term::Var(rename(x)));
            inner.exp(rename, body)
        };
        deeper(|| {
            Some(match exp {
                Exp::Term(a) => Exp::Term(self.term(a)),
                Exp::Guard(g, f) => self.exp(rename, f)?.guarded(self.guard(g)),
                Exp::Add(f, h) => self.exp(rename, f)?.plus(self.exp(rename, h)?),
                Exp::Scale(a, f) => self.exp(rename, f)?.scaled(self.term(a)),
                Exp::Sup(x, f) => Exp::sup(rename(*x), under(*x, f)?),
                Exp::Inf(x, f) => Exp::inf(rename(*x), under(*x, f)?),
                Exp::FromCut(..) | Exp::Block(_) | Exp::Named(_) => return None,
            })
        })
    }
}

impl Exp {
    /// This expectation with `a` for the free occurrences of `x`, or `None` if it is not bare.
    ///
    /// A bound variable that occurs in `a` moves up, above all the others.
    pub fn substitute(&self, x: Var, a: &Term) -> Option<Exp> {
        let shift = Measure::exp(self).bound.max(Measure::term(a).bound);
        let rename = |y: Var| if occurs(y, a) { Var(shift + y.0) } else { y };
        Replacement([(x, a.clone())].into()).exp(&rename, self)
    }
}

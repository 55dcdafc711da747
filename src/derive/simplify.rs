//! Tidier forms of small expectations.
//!
//! The library's `simplifies` checks each of them, so nothing here uses a law that it does not know.

use super::collect::collect;
use super::polynomial::Polynomial;
use crate::construct::{Exp, Measure, loop_free, number};
use crate::syntax::{Comparison, Guard, Term};
use std::sync::Arc;

/// A simpler form of the bare `exp`, if one is found.
pub(super) fn simplify(exp: &Exp) -> Option<Exp> {
    flattened(exp).filter(|simpler| simpler != exp)
}

/// A flat sum, unless that is much longer. Here and below, `None` means that a polynomial grew too large.
fn flattened(exp: &Exp) -> Option<Exp> {
    let (collected, in_place) = (collect(exp)?, without_units(tidy_parts(exp)?));
    let is_flat_enough = 2 * collected.symbols() <= 3 * in_place.symbols();
    Some(if is_flat_enough { collected } else { in_place })
}

/// Under a quantifier, the check allows no other quantifier to move.
fn tidy(exp: &Exp) -> Option<Exp> {
    if exp.is_quantifier_free() {
        flattened(exp)
    } else {
        tidy_parts(exp)
    }
}

/// Keeps the outermost operator.
pub(super) fn tidy_parts(exp: &Exp) -> Option<Exp> {
    if let (Exp::Sup(t, _), Some(a)) = (exp, loop_free::inverted(exp)) {
        return loop_free::inverse(*t, &tidy_term(a)?).expand().ok();
    }
    Some(match exp {
        Exp::Term(a) => Exp::Term(tidy_term(a)?),
        Exp::Guard(g, f) => tidy(f)?.guarded(tidy_guard(g)?),
        Exp::Add(f, h) => tidy(f)?.plus(tidy(h)?),
        Exp::Scale(a, f) => tidy(f)?.scaled(tidy_term(a)?),
        Exp::Sup(x, f) => Exp::sup(*x, tidy(f)?),
        Exp::Inf(x, f) => Exp::inf(*x, tidy(f)?),
        Exp::FromCut(..) | Exp::Block(_) | Exp::Named(_) => return None,
    })
}

/// Drops an outermost operator that does nothing.
fn without_units(exp: Exp) -> Exp {
    let zero = Exp::Term(number(0));
    match &exp {
        Exp::Add(f, h) | Exp::Add(h, f) if **h == zero => (**f).clone(),
        Exp::Guard(Guard::Constant(true), f) => (**f).clone(),
        Exp::Scale(a, f) if *a == number(1) => (**f).clone(),
        _ => exp,
    }
}

/// The term multiplied out, or with only its operands tidied if that is shorter.
fn tidy_term(term: &Term) -> Option<Term> {
    let part = |a: &Term| tidy_term(a).map(Arc::new);
    let in_place = match term {
        Term::Num(_) | Term::Var(_) => return Some(term.clone()),
        Term::Add(a, b) => Term::Add(part(a)?, part(b)?),
        Term::Mul(a, b) => Term::Mul(part(a)?, part(b)?),
        Term::Monus(a, b) => Term::Monus(part(a)?, part(b)?),
    };
    let forms = [Polynomial::of(term)?.positive_part(), in_place];
    forms
        .into_iter()
        .min_by_key(|form| Measure::term(form).symbols)
}

fn negation(guard: Guard) -> Guard {
    match guard {
        Guard::Constant(truth) => Guard::Constant(!truth),
        Guard::Compare(Comparison::Less, a, b) => Guard::Compare(Comparison::AtMost, b, a),
        Guard::Compare(Comparison::AtMost, a, b) => Guard::Compare(Comparison::Less, b, a),
        Guard::Not(inner) => Arc::unwrap_or_clone(inner),
        _ => Guard::Not(Arc::new(guard)),
    }
}

fn tidy_comparison(comparison: Comparison, a: &Term, b: &Term) -> Option<Guard> {
    let difference = Polynomial::difference(a, b)?;
    let settled = match (
        comparison,
        difference.is_negative(),
        difference.opposite().is_negative(),
    ) {
        (Comparison::Less, less, _) => less,
        (Comparison::AtMost, _, greater) => greater.map(|greater| !greater),
        (Comparison::Equal, Some(true), _) | (Comparison::Equal, _, Some(true)) => Some(false),
        (Comparison::Equal, ..) => difference.is_zero().then_some(true),
    };
    if let Some(truth) = settled {
        return Some(Guard::Constant(truth));
    }
    let length = |(a, b): &(Term, Term)| Measure::term(a).symbols + Measure::term(b).symbols;
    let forms = [difference.sides(), (tidy_term(a)?, tidy_term(b)?)];
    Some(match forms.into_iter().min_by_key(length)? {
        (a @ Term::Num(_), b) if comparison == Comparison::Equal => {
            Guard::Compare(comparison, b, a)
        }
        (a, b) => Guard::Compare(comparison, a, b),
    })
}

pub(super) fn tidy_guard(guard: &Guard) -> Option<Guard> {
    let (g, h, is_and) = match guard {
        Guard::Constant(_) => return Some(guard.clone()),
        Guard::Compare(comparison, a, b) => return tidy_comparison(*comparison, a, b),
        Guard::Not(g) => return tidy_guard(g).map(negation),
        Guard::And(g, h) => (g, h, true),
        Guard::Or(g, h) => (g, h, false),
    };
    Some(match (tidy_guard(g)?, tidy_guard(h)?) {
        (Guard::Constant(truth), other) | (other, Guard::Constant(truth)) if truth == is_and => {
            other
        }
        (Guard::Constant(_), _) | (_, Guard::Constant(_)) => Guard::Constant(!is_and),
        (g, h) if is_and => Guard::And(Arc::new(g), Arc::new(h)),
        (g, h) => Guard::Or(Arc::new(g), Arc::new(h)),
    })
}

//! Linear forms and constraints over the program's variables, written as a user would write them.

use crate::search::arith::{Constraint, Linear, Q, is_negative, to_syntax};
use crate::syntax::{Assertion, Comparison, Guard, Quantity, Term, Var};
use std::sync::Arc;

/// The form with each parameter moved to the position of its variable.
pub fn over_variables(form: &Linear, parameters: &[Var]) -> Linear {
    form.instantiated(
        &parameters
            .iter()
            .map(|var| Linear::parameter(var.index()))
            .collect::<Vec<_>>(),
    )
}

/// The terms with a positive factor, and those with a negative one.
fn sides(form: &Linear) -> [Term; 2] {
    let variables = form
        .terms()
        .map(|(index, slope)| (slope, Some(Term::Var(Var(index as u32)))));
    let parts: Vec<_> = variables
        .chain([(&form.offset, None)])
        .filter(|(factor, _)| !factor.is_zero())
        .collect();
    [false, true].map(|negative| {
        let summands = parts
            .iter()
            .filter(|(factor, _)| is_negative(factor) == negative)
            .map(|(factor, variable)| {
                let size = if negative {
                    -*factor
                } else {
                    (*factor).clone()
                };
                match variable.clone() {
                    Some(variable) if size.is_one() => variable,
                    Some(variable) => {
                        Term::Mul(Arc::new(Term::Num(to_syntax(&size))), Arc::new(variable))
                    }
                    None => Term::Num(to_syntax(&size)),
                }
            });
        summands
            .reduce(|sum, next| Term::Add(Arc::new(sum), Arc::new(next)))
            .unwrap_or(Term::Num(to_syntax(&Q::ZERO)))
    })
}

/// A term that equals the form wherever that is not negative.
pub fn term(form: &Linear) -> Term {
    match sides(form) {
        [plus, Term::Num(zero)] if zero == to_syntax(&Q::ZERO) => plus,
        [plus, minus] => Term::Monus(Arc::new(plus), Arc::new(minus)),
    }
}

/// The conjunction of the constraints, with opposite ones as equations; `kinds` marks the naturals.
pub fn guard(region: &[Constraint], kinds: &[bool]) -> Guard {
    let comparisons = region.iter().enumerate().filter_map(|(position, fact)| {
        let opposite = Constraint::non_negative(fact.form.negated());
        if fact.is_trivial()
            || (!fact.strict && !opposite.is_trivial() && region[..position].contains(&opposite))
        {
            return None;
        }
        let (comparison, form) = if fact.strict {
            (Comparison::Less, fact.form.clone())
        } else if region.contains(&opposite) || opposite.is_trivial() {
            let leads_positive = fact
                .form
                .terms()
                .next()
                .is_some_and(|(_, slope)| !is_negative(slope));
            (
                Comparison::Equal,
                if leads_positive {
                    opposite.form
                } else {
                    fact.form.clone()
                },
            )
        } else if fact.form.offset == Q::NEG_ONE && fact.form.is_integral(kinds) {
            (
                Comparison::Less,
                fact.form.clone().plus(&Linear::constant(1)),
            )
        } else {
            (Comparison::AtMost, fact.form.clone())
        };
        let [right, left] = sides(&form);
        Some(Guard::Compare(comparison, left, right))
    });
    comparisons.fold(Guard::Constant(true), and)
}

pub fn and(left: Guard, right: Guard) -> Guard {
    match (left, right) {
        (Guard::Constant(true), other) | (other, Guard::Constant(true)) => other,
        (Guard::Constant(false), _) | (_, Guard::Constant(false)) => Guard::Constant(false),
        (left, right) => Guard::And(Arc::new(left), Arc::new(right)),
    }
}

pub fn not(guard: Guard) -> Guard {
    match guard {
        Guard::Constant(truth) => Guard::Constant(!truth),
        Guard::Not(inner) => Arc::unwrap_or_clone(inner),
        other => Guard::Not(Arc::new(other)),
    }
}

/// The sum of the values, each under its guard.
pub fn piecewise(pieces: impl IntoIterator<Item = (Guard, Quantity)>) -> Quantity {
    let number = |value: Q| Quantity::Term(Term::Num(to_syntax(&value)));
    let summands = pieces
        .into_iter()
        .filter(|(guard, value)| *guard != Guard::Constant(false) && *value != number(Q::ZERO))
        .map(|(guard, value)| match guard {
            Guard::Constant(true) => value,
            guard if value == number(Q::ONE) => Quantity::Bracket(Assertion::Guard(guard)),
            guard => Quantity::Mul(
                Arc::new(Quantity::Bracket(Assertion::Guard(guard))),
                Arc::new(value),
            ),
        });
    summands
        .reduce(|sum, next| Quantity::Add(Arc::new(sum), Arc::new(next)))
        .unwrap_or(number(Q::ZERO))
}

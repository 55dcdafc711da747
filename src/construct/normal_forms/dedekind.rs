//! The paper's formula D in prenex form: the library's `cut_prefix` and `cut_matrix`.

use super::summation::{self, Summand};
use super::{Binder, MAX_SUMMANDS, MAX_SYMBOLS, Quantifier, Refusal};
use crate::construct::terms::{less, next, not, var};
use crate::construct::{Exp, Measure, number, plus};
use crate::syntax::{Guard, Term, Var};
use std::sync::Arc;

/// The prefix and the guard which say that `cut` is below `prefix` and `matrix`.
///
/// Each infimum takes a further cut variable, from `fresh` upwards.
pub(super) fn split(
    cut: Var,
    mut fresh: Var,
    prefix: &[Binder],
    matrix: &Exp,
) -> Result<(Vec<Binder>, Guard), Refusal> {
    let count = summation::count(matrix);
    if count > MAX_SUMMANDS {
        return Err(Refusal::Summands(count));
    }
    let summands = summation::summands(matrix)?;
    // Each guard and term occurs in at least half of the conjuncts.
    let symbols = |(g, a): &Summand| Measure::guard(g).symbols + Measure::term(a).symbols;
    if summands.iter().map(symbols).sum::<usize>() << count > 2 * MAX_SYMBOLS {
        return Err(Refusal::Size);
    }
    let (mut binders, mut steps, mut innermost) = (Vec::new(), Vec::new(), cut);
    for binder in prefix {
        if binder.quantifier == Quantifier::Inf {
            binders.push(Binder {
                quantifier: Quantifier::Sup,
                variable: fresh,
                origin: Some(cut),
            });
            steps.push(less(&var(innermost), &var(fresh)));
            (innermost, fresh) = (fresh, next(fresh));
        }
        binders.push(*binder);
    }
    let base = below(&var(innermost), &summands);
    Ok((
        binders,
        steps.iter().rfold(base, |rest, step| and(step, &rest)),
    ))
}

fn and(g: &Guard, h: &Guard) -> Guard {
    Guard::And(Arc::new(g.clone()), Arc::new(h.clone()))
}

/// `cut` is below the sum of `summands`.
fn below(cut: &Term, summands: &[Summand]) -> Guard {
    let [(g, a), rest @ ..] = summands else {
        return Guard::Constant(false);
    };
    and(
        &cases(cut, g, a, rest),
        &cases(cut, &not(g), &number(0), rest),
    )
}

/// One implication for each way to choose (g, a) or (not g, 0) from each of `summands`.
fn cases(cut: &Term, chosen: &Guard, total: &Term, summands: &[Summand]) -> Guard {
    let [(g, a), rest @ ..] = summands else {
        return Guard::Or(Arc::new(not(chosen)), Arc::new(less(cut, total)));
    };
    let choose = |g: &Guard, a: &Term| cases(cut, &and(chosen, g), &plus(total, a), rest);
    and(&choose(g, a), &choose(&not(g), &number(0)))
}

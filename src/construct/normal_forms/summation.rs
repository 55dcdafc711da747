//! A quantifier-free expectation as a sum of guarded terms: the library's `summands`.

use super::{MAX_SYMBOLS, Refusal};
use crate::construct::{Exp, Measure, deeper, number, times};
use crate::syntax::{Comparison, Guard, Term};
use num_traits::{One, Zero};
use std::sync::Arc;

/// `[guard] * term`
pub(super) type Summand = (Guard, Term);

/// The number of summands, which is known before they are built.
pub(super) fn count(matrix: &Exp) -> usize {
    deeper(|| match matrix {
        Exp::Guard(_, f) | Exp::Scale(_, f) => count(f),
        Exp::Add(f, h) => count(f) + count(h),
        _ => 1,
    })
}

/// The summands of a bare, quantifier-free expectation.
pub(super) fn summands(matrix: &Exp) -> Result<Vec<Summand>, Refusal> {
    let mut collector = Collector::default();
    collector.add(matrix)?;
    Ok(collector.summands)
}

/// Their sum, nested to the left.
pub(super) fn sum(summands: Vec<Summand>) -> Exp {
    let parts = summands.into_iter().map(|(g, a)| Exp::Term(a).guarded(g));
    parts.reduce(Exp::plus).unwrap_or(Exp::Term(number(0)))
}

#[derive(Default)]
struct Collector {
    summands: Vec<Summand>,
    /// The symbols of the factors that have been copied into summands.
    copied: usize,
}

impl Collector {
    fn add(&mut self, matrix: &Exp) -> Result<(), Refusal> {
        deeper(|| match matrix {
            Exp::Term(a) => {
                self.summands.push((Guard::Constant(true), a.clone()));
                Ok(())
            }
            Exp::Guard(g, f) => self.distribute(Measure::guard(g), f, |(h, _)| *h = conjoin(g, h)),
            Exp::Add(f, h) => self.add(f).and_then(|()| self.add(h)),
            Exp::Scale(a, f) => self.distribute(Measure::term(a), f, |(_, b)| *b = multiply(a, b)),
            _ => unreachable!("a matrix is bare and has no quantifier"),
        })
    }

    /// Adds the summands of `operand`, each with a copy of a factor.
    fn distribute(
        &mut self,
        factor: Measure,
        operand: &Exp,
        apply: impl Fn(&mut Summand),
    ) -> Result<(), Refusal> {
        let start = self.summands.len();
        self.add(operand)?;
        let added = &mut self.summands[start..];
        self.copied = self
            .copied
            .saturating_add(added.len().saturating_mul(factor.symbols));
        if self.copied > MAX_SYMBOLS {
            return Err(Refusal::Size);
        }
        added.iter_mut().for_each(apply);
        Ok(())
    }
}

fn conjoin(g: &Guard, h: &Guard) -> Guard {
    if spells_true(h) {
        g.clone()
    } else {
        Guard::And(Arc::new(g.clone()), Arc::new(h.clone()))
    }
}

fn multiply(a: &Term, b: &Term) -> Term {
    match b {
        Term::Num(value) if value.is_one() => a.clone(),
        _ => times(a, b),
    }
}

/// Whether the provers see `not (0 < 0)`, which is what `true` abbreviates there.
fn spells_true(guard: &Guard) -> bool {
    let zeros = |guard: &Guard, wanted| {
        matches!(guard, Guard::Compare(comparison, Term::Num(a), Term::Num(b))
            if *comparison == wanted && a.is_zero() && b.is_zero())
    };
    match guard {
        Guard::Constant(value) => *value,
        Guard::Not(g) => **g == Guard::Constant(false) || zeros(g, Comparison::Less),
        _ => zeros(guard, Comparison::AtMost),
    }
}

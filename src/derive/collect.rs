//! Expectations as flat sums, with like summands joined.

use super::cases::{Cases, Set};
use super::polynomial::Polynomial;
use super::simplify::{tidy_guard, tidy_parts};
use crate::construct::{Exp, number};
use crate::syntax::Guard;
use std::sync::Arc;

/// A polynomial, perhaps times a supremum or an infimum, where all of some guards hold, and 0 elsewhere.
#[derive(Clone)]
struct Summand {
    conjuncts: Vec<Guard>,
    value: Polynomial,
    quantified: Option<Exp>,
}

impl Summand {
    fn require(&mut self, guard: &Guard) {
        match guard {
            Guard::Constant(true) => {}
            Guard::Constant(false) => self.value = Polynomial::default(),
            Guard::And(g, h) => {
                self.require(g);
                self.require(h);
            }
            _ if self.conjuncts.contains(guard) => {}
            _ => self.conjuncts.push(guard.clone()),
        }
    }

    /// Adds this summand times `exp` to `sum`.
    fn distribute(mut self, exp: &Exp, sum: &mut Vec<Summand>) -> Option<()> {
        match exp {
            Exp::Term(a) => {
                self.value = self.value.times(&Polynomial::of(a)?)?;
                sum.extend((!self.value.is_zero()).then_some(self));
                Some(())
            }
            Exp::Guard(g, f) => {
                self.require(&tidy_guard(g)?);
                self.distribute(f, sum)
            }
            Exp::Add(f, h) => self.clone().distribute(f, sum).and(self.distribute(h, sum)),
            Exp::Scale(a, f) => {
                self.value = self.value.times(&Polynomial::of(a)?)?;
                self.distribute(f, sum)
            }
            _ => {
                self.quantified = Some(tidy_parts(exp)?);
                self.distribute(&Exp::Term(number(1)), sum)
            }
        }
    }

    fn exp(self) -> Exp {
        let factor = self.value.positive_part();
        let value = match self.quantified {
            None => Exp::Term(factor),
            Some(quantified) if factor == number(1) => quantified,
            Some(quantified) => quantified.scaled(factor),
        };
        match self
            .conjuncts
            .into_iter()
            .reduce(|g, h| Guard::And(Arc::new(g), Arc::new(h)))
        {
            Some(guard) => value.guarded(guard),
            None => value,
        }
    }
}

/// An expectation as a sum of guarded polynomials, with like summands joined.
pub(super) fn collect(exp: &Exp) -> Option<Exp> {
    let mut sum = Vec::new();
    Summand {
        conjuncts: Vec::new(),
        value: Polynomial::one(),
        quantified: None,
    }
    .distribute(exp, &mut sum)?;
    let cases = Cases::of(sum.iter().flat_map(|summand| &summand.conjuncts));
    let mut joined: Vec<Summand> = Vec::new();
    for mut summand in sum.into_iter().filter_map(|summand| cases.reduce(summand)) {
        let mut place = joined.len();
        while let Some((position, union)) = joined
            .iter()
            .enumerate()
            .find_map(|(position, earlier)| Some((position, cases.join(earlier, &summand)?)))
        {
            joined.remove(position);
            (summand, place) = (union, place.min(position));
        }
        joined.insert(place.min(joined.len()), summand);
    }
    joined.sort_by_key(|summand| (summand.quantified.is_some(), !summand.conjuncts.is_empty()));
    Some(
        joined
            .into_iter()
            .map(Summand::exp)
            .reduce(Exp::plus)
            .unwrap_or_else(|| Exp::Term(number(0))),
    )
}

impl Cases {
    /// The summand without conjuncts that the others imply, or `None` if they contradict each other.
    fn reduce(&self, mut summand: Summand) -> Option<Summand> {
        let Some(set) = self.satisfying_all(&summand.conjuncts) else {
            return Some(summand);
        };
        for position in (0..summand.conjuncts.len()).rev() {
            let conjunct = summand.conjuncts.remove(position);
            if self.satisfying_all(&summand.conjuncts) != Some(set) {
                summand.conjuncts.insert(position, conjunct);
            }
        }
        (set != Set::EMPTY).then_some(summand)
    }

    /// One summand for two: they have the same guard, or the same value on two halves of one guard.
    fn join(&self, first: &Summand, second: &Summand) -> Option<Summand> {
        if first.quantified != second.quantified {
            return None;
        }
        let common: Vec<Guard> = first
            .conjuncts
            .iter()
            .filter(|g| second.conjuncts.contains(g))
            .cloned()
            .collect();
        let sets = self
            .satisfying_all(&first.conjuncts)
            .zip(self.satisfying_all(&second.conjuncts));
        let same_conjuncts = [first, second]
            .iter()
            .all(|summand| summand.conjuncts.len() == common.len());
        if same_conjuncts || sets.is_some_and(|(a, b)| a == b) {
            let value = first.value.clone().plus(second.value.clone());
            return Some(Summand {
                value,
                ..first.clone()
            });
        }
        let (a, b) = sets?;
        let halves = first.value == second.value
            && a.meet(b) == Set::EMPTY
            && self.satisfying_all(&common) == Some(a.union(b));
        halves.then(|| Summand {
            conjuncts: common,
            ..first.clone()
        })
    }
}

//! Looks for a state at which a postexpectation is above 1, by evaluating it at likely ones.

use super::lower_program::Lowering;
use super::surface::Type;
use super::value::monus;
use crate::syntax::{Assertion, Comparison, Guard, Quantity, Rational, Term, Var};
use num_traits::{One, ToPrimitive, Zero};
use std::collections::{BTreeMap, BTreeSet};

/// How many nodes the whole search may evaluate.
const FUEL: usize = 50_000;
/// How many of the postexpectation's constants suggest values to try.
const CONSTANTS: usize = 8;
/// Evaluation gives up on a number with more bits than this.
const BITS: u64 = 512;

type State = BTreeMap<Var, Rational>;

/// A final state at which `post` is above 1. Finding none proves nothing.
pub(super) fn exceeds_one(post: &Quantity, lowering: &Lowering<'_>) -> Option<State> {
    // A supremum is above 1 if its body is at some value of the bound variable.
    let (mut post, mut bound) = (post, BTreeSet::new());
    while let Quantity::Sup(var, body) = post {
        bound.insert(*var);
        post = body;
    }
    let mut probe = Probe {
        fuel: FUEL,
        ..Probe::default()
    };
    probe.survey(post);
    let mut values: Vec<Rational> = [(0, 1), (1, 1), (2, 1), (1, 2), (3, 1)]
        .map(|(n, d)| Rational::new(n.into(), d.into()))
        .into();
    for constant in probe.constants.iter().rev().take(CONSTANTS) {
        values.extend([constant.clone(), constant.floor() + Rational::one()]);
    }
    values.push(Rational::from_integer(u64::MAX.into()));
    let candidates = |var: Var| {
        let declared = if bound.contains(&var) {
            Type::Real
        } else {
            lowering.scope.type_of(var)
        };
        // A range still holds at the end only if the program leaves the variable alone.
        let kept =
            declared == Type::Bool || !(lowering.assigned.contains(&var) || bound.contains(&var));
        let range = lowering
            .scope
            .ranges
            .get(&var)
            .filter(|_| kept)
            .cloned()
            .unwrap_or_default();
        let ends = [Some(range.low.ceil()), range.high.clone()]
            .into_iter()
            .flatten();
        let mut seen = BTreeSet::new();
        let allowed = values.iter().cloned().chain(ends).filter(|value| {
            (declared == Type::Real || value.is_integer())
                && range.low <= *value
                && range.high.as_ref().is_none_or(|high| value <= high)
                && seen.insert(value.clone())
        });
        (var, allowed.collect::<Vec<_>>())
    };
    let variables = std::mem::take(&mut probe.variables);
    let table: Vec<_> = variables
        .into_iter()
        .take(FUEL / 100)
        .map(candidates)
        .collect();
    probe.search(post, &table)
}

/// A value in [0, ∞].
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Extended {
    Finite(Rational),
    Infinite,
}

#[derive(Default)]
struct Probe {
    state: State,
    fuel: usize,
    variables: BTreeSet<Var>,
    constants: BTreeSet<Rational>,
}

impl Probe {
    /// Tries the states in which all variables are alike, and then every combination in turn.
    fn search(&mut self, post: &Quantity, table: &[(Var, Vec<Rational>)]) -> Option<State> {
        let widest = table
            .iter()
            .map(|(_, values)| values.len())
            .max()
            .unwrap_or(1);
        for round in 0.. {
            let mut rest = round - widest.min(round);
            for (var, values) in table {
                let position = if round < widest { round } else { rest };
                let value = values.get(position.checked_rem(values.len())?)?;
                self.state.insert(*var, value.clone());
                rest /= values.len();
            }
            self.fuel = self
                .fuel
                .checked_sub(table.len() + 1)
                .filter(|_| rest == 0)?;
            if self.lower_bound(post) > Extended::Finite(Rational::one()) {
                break;
            }
        }
        Some(std::mem::take(&mut self.state))
    }

    fn survey(&mut self, quantity: &Quantity) {
        match quantity {
            Quantity::Term(a) | Quantity::Inverse(a) => self.survey_term(a),
            Quantity::Bracket(Assertion::Guard(guard)) => self.survey_guard(guard),
            Quantity::Bracket(Assertion::Natural(a)) => self.survey_term(a),
            Quantity::Add(f, g) | Quantity::Mul(f, g) | Quantity::Monus(f, g) => {
                self.survey(f);
                self.survey(g);
            }
            Quantity::Sum(index, last, f) | Quantity::Product(index, last, f) => {
                let free = self.variables.contains(index);
                self.survey(f);
                if !free {
                    self.variables.remove(index);
                }
                self.survey_term(last);
            }
            _ => {}
        }
    }

    fn survey_guard(&mut self, guard: &Guard) {
        match guard {
            Guard::Constant(_) => {}
            Guard::Compare(_, a, b) => {
                self.survey_term(a);
                self.survey_term(b);
            }
            Guard::And(g, h) | Guard::Or(g, h) => {
                self.survey_guard(g);
                self.survey_guard(h);
            }
            Guard::Not(g) => self.survey_guard(g),
        }
    }

    fn survey_term(&mut self, term: &Term) {
        match term {
            Term::Num(number) => self.constants.extend(small(number.clone())),
            Term::Var(var) => self.variables.extend([*var]),
            Term::Add(a, b) | Term::Mul(a, b) | Term::Monus(a, b) => {
                self.survey_term(a);
                self.survey_term(b);
            }
        }
    }

    /// The value, with 0 for each summand or factor that cannot be evaluated.
    fn lower_bound(&mut self, quantity: &Quantity) -> Extended {
        self.fuel = self.fuel.saturating_sub(1);
        let value = match quantity {
            _ if self.fuel == 0 => None,
            Quantity::Add(f, g) => add(self.lower_bound(f), self.lower_bound(g)),
            Quantity::Mul(f, g) => multiply(self.lower_bound(f), self.lower_bound(g)),
            _ => self.quantity(quantity),
        };
        value.unwrap_or(Extended::Finite(Rational::zero()))
    }

    /// The exact value, unless that takes a quantifier or too much work.
    fn quantity(&mut self, quantity: &Quantity) -> Option<Extended> {
        use Extended::{Finite, Infinite};
        self.fuel = self.fuel.checked_sub(1)?;
        let indicator = |truth: bool| Finite(Rational::from_integer(u8::from(truth).into()));
        Some(match quantity {
            Quantity::Term(a) => Finite(self.term(a)?),
            Quantity::Infinity => Infinite,
            Quantity::Inverse(a) => Finite(
                self.term(a)
                    .map(|a| if a.is_zero() { a } else { a.recip() })?,
            ),
            Quantity::Bracket(Assertion::Guard(guard)) => indicator(self.guard(guard)?),
            Quantity::Bracket(Assertion::Natural(a)) => indicator(self.term(a)?.is_integer()),
            Quantity::Add(f, g) => add(self.quantity(f)?, self.quantity(g)?)?,
            Quantity::Mul(f, g) => multiply(self.quantity(f)?, self.quantity(g)?)?,
            Quantity::Monus(f, g) => match (self.quantity(f)?, self.quantity(g)?) {
                (Finite(a), Finite(b)) => Finite(small(monus(&a, &b))?),
                (_, Infinite) => indicator(false),
                (Infinite, _) => Infinite,
            },
            Quantity::Sum(index, last, f) => self.fold(*index, last, f, add)?,
            Quantity::Product(index, last, f) => self.fold(*index, last, f, multiply)?,
            _ => return None,
        })
    }

    fn fold(
        &mut self,
        index: Var,
        last: &Term,
        body: &Quantity,
        combine: fn(Extended, Extended) -> Option<Extended>,
    ) -> Option<Extended> {
        let last = self.term(last).filter(Rational::is_integer)?.to_u8()?;
        let outer = self.state.remove(&index);
        let mut at = |step: u8| {
            self.state
                .insert(index, Rational::from_integer(step.into()));
            self.quantity(body)
        };
        let total = at(0)
            .and_then(|first| (1..=last).try_fold(first, |total, step| combine(total, at(step)?)));
        self.state.remove(&index);
        self.state.extend(outer.map(|value| (index, value)));
        total
    }

    fn guard(&mut self, guard: &Guard) -> Option<bool> {
        self.fuel = self.fuel.checked_sub(1)?;
        Some(match guard {
            Guard::Constant(truth) => *truth,
            Guard::Compare(Comparison::Less, a, b) => self.term(a)? < self.term(b)?,
            Guard::Compare(Comparison::AtMost, a, b) => self.term(a)? <= self.term(b)?,
            Guard::Compare(Comparison::Equal, a, b) => self.term(a)? == self.term(b)?,
            Guard::And(g, h) => self.guard(g)? && self.guard(h)?,
            Guard::Or(g, h) => self.guard(g)? || self.guard(h)?,
            Guard::Not(g) => !self.guard(g)?,
        })
    }

    fn term(&mut self, term: &Term) -> Option<Rational> {
        self.fuel = self.fuel.checked_sub(1)?;
        small(match term {
            Term::Num(number) => number.clone(),
            Term::Var(var) => self.state.get(var)?.clone(),
            Term::Add(a, b) => self.term(a)? + self.term(b)?,
            Term::Mul(a, b) => self.term(a)? * self.term(b)?,
            Term::Monus(a, b) => monus(&self.term(a)?, &self.term(b)?),
        })
    }
}

fn small(number: Rational) -> Option<Rational> {
    (number.numer().bits() + number.denom().bits() <= BITS).then_some(number)
}

fn add(a: Extended, b: Extended) -> Option<Extended> {
    match (a, b) {
        (Extended::Finite(a), Extended::Finite(b)) => small(a + b).map(Extended::Finite),
        _ => Some(Extended::Infinite),
    }
}

fn multiply(a: Extended, b: Extended) -> Option<Extended> {
    match (a, b) {
        (Extended::Finite(a), Extended::Finite(b)) => small(a * b).map(Extended::Finite),
        (Extended::Finite(a), _) | (_, Extended::Finite(a)) if a.is_zero() => {
            Some(Extended::Finite(a))
        }
        _ => Some(Extended::Infinite),
    }
}

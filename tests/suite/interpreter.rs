//! An exact interpreter that shares nothing with the library but its syntax.
//!
//! It runs programs forwards on distributions, where the library reasons backwards on expectations.

use num_traits::{One, ToPrimitive, Zero};
use std::collections::BTreeMap;
use wpcert::syntax::{
    Assertion, Comparison, Guard, Program, Quantity, Rational, Statement, Term, Var,
};

/// The values of the variables that are not 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(BTreeMap<Var, Rational>);

impl State {
    pub fn get(&self, x: Var) -> Rational {
        self.0.get(&x).cloned().unwrap_or_else(Rational::zero)
    }

    pub fn with(mut self, x: Var, value: Rational) -> State {
        if value.is_zero() {
            self.0.remove(&x);
        } else {
            self.0.insert(x, value);
        }
        self
    }
}

/// A number in [0, infinity].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value {
    Finite(Rational),
    Infinite,
}

impl Value {
    fn plus(self, other: Value) -> Value {
        match (self, other) {
            (Value::Finite(a), Value::Finite(b)) => Value::Finite(a + b),
            _ => Value::Infinite,
        }
    }

    fn times(self, other: Value) -> Value {
        match (self, other) {
            (Value::Finite(a), Value::Finite(b)) => Value::Finite(a * b),
            (Value::Finite(a), _) | (_, Value::Finite(a)) if a.is_zero() => Value::Finite(a),
            _ => Value::Infinite,
        }
    }

    fn monus(self, other: Value) -> Value {
        match (self, other) {
            (Value::Finite(a), Value::Finite(b)) => Value::Finite(monus(a, b)),
            (_, Value::Infinite) => Value::Finite(Rational::zero()),
            (Value::Infinite, _) => Value::Infinite,
        }
    }
}

fn monus(a: Rational, b: Rational) -> Rational {
    (a - b).max(Rational::zero())
}

pub fn eval(term: &Term, state: &State) -> Rational {
    match term {
        Term::Num(value) => value.clone(),
        Term::Var(x) => state.get(*x),
        Term::Add(a, b) => eval(a, state) + eval(b, state),
        Term::Mul(a, b) => eval(a, state) * eval(b, state),
        Term::Monus(a, b) => monus(eval(a, state), eval(b, state)),
    }
}

pub fn test(guard: &Guard, state: &State) -> bool {
    match guard {
        Guard::Constant(truth) => *truth,
        Guard::Compare(Comparison::Less, a, b) => eval(a, state) < eval(b, state),
        Guard::Compare(Comparison::AtMost, a, b) => eval(a, state) <= eval(b, state),
        Guard::Compare(Comparison::Equal, a, b) => eval(a, state) == eval(b, state),
        Guard::And(g, h) => test(g, state) && test(h, state),
        Guard::Or(g, h) => test(g, state) || test(h, state),
        Guard::Not(g) => !test(g, state),
    }
}

fn holds(assertion: &Assertion, state: &State) -> Option<bool> {
    Some(match assertion {
        Assertion::Guard(guard) => test(guard, state),
        Assertion::Natural(a) => eval(a, state).is_integer(),
        Assertion::And(p, q) => holds(p, state)? && holds(q, state)?,
        Assertion::Or(p, q) => holds(p, state)? || holds(q, state)?,
        Assertion::Not(p) => !holds(p, state)?,
        Assertion::Exists(..) | Assertion::Forall(..) => return None,
    })
}

/// The value of an expectation, or `None` if it has a quantifier.
pub fn value(quantity: &Quantity, state: &State) -> Option<Value> {
    let number = |n: u8| Value::Finite(Rational::from_integer(n.into()));
    let fold = |index: Var, last: &Term, body: &Quantity, unit, join: fn(Value, Value) -> Value| {
        let last = eval(last, state);
        if !last.is_integer() {
            return Some(number(0));
        }
        (0..=last.to_integer().to_u64()?).try_fold(number(unit), |total, step| {
            let state = state
                .clone()
                .with(index, Rational::from_integer(step.into()));
            Some(join(total, value(body, &state)?))
        })
    };
    Some(match quantity {
        Quantity::Term(a) => Value::Finite(eval(a, state)),
        Quantity::Bracket(p) => number(holds(p, state)?.into()),
        Quantity::Infinity => Value::Infinite,
        Quantity::Inverse(a) => match eval(a, state) {
            a if a.is_zero() => number(0),
            a => Value::Finite(a.recip()),
        },
        Quantity::Add(f, g) => value(f, state)?.plus(value(g, state)?),
        Quantity::Mul(f, g) => value(f, state)?.times(value(g, state)?),
        Quantity::Monus(f, g) => value(f, state)?.monus(value(g, state)?),
        Quantity::Sum(i, last, f) => fold(*i, last, f, 0, Value::plus)?,
        Quantity::Product(i, last, f) => fold(*i, last, f, 1, Value::times)?,
        Quantity::Sup(..) | Quantity::Inf(..) => return None,
    })
}

/// The probability of each state.
pub type Distribution = BTreeMap<State, Rational>;

/// What a program did from one state.
#[derive(Clone, Debug, Default)]
pub struct Run {
    /// Where it ended.
    pub ended: Distribution,
    /// The probability that it was still in a loop when the iterations ran out.
    pub cut_off: Rational,
    /// The expected cost of the ticks that it ran, on paths that were cut off too.
    pub cost: Rational,
}

/// Runs a program, giving each entry into a loop at most `iterations` iterations.
pub fn run(program: &Program, start: State, iterations: usize) -> Run {
    let mut run = Run::default();
    run.ended = run.advance(program, [(start, Rational::one())].into(), iterations);
    run
}

fn gather(masses: impl IntoIterator<Item = (State, Rational)>) -> Distribution {
    let mut distribution = Distribution::new();
    for (state, mass) in masses.into_iter().filter(|(_, mass)| !mass.is_zero()) {
        *distribution.entry(state).or_default() += mass;
    }
    distribution
}

fn split(before: Distribution, guard: &Guard) -> (Distribution, Distribution) {
    before
        .into_iter()
        .partition(|(state, _)| test(guard, state))
}

impl Run {
    /// The expected value of `post` where the run ended: wp if nothing was cut off, and else at most wp.
    pub fn expected(&self, post: &Quantity) -> Option<Value> {
        self.ended
            .iter()
            .try_fold(Value::Finite(Rational::zero()), |total, (state, mass)| {
                Some(total.plus(Value::Finite(mass.clone()).times(value(post, state)?)))
            })
    }

    fn advance(
        &mut self,
        program: &Program,
        before: Distribution,
        iterations: usize,
    ) -> Distribution {
        match &program.statement {
            Statement::Skip => before,
            Statement::Assign(x, a) => gather(before.into_iter().map(|(state, mass)| {
                let value = eval(a, &state);
                (state.with(*x, value), mass)
            })),
            Statement::Tick(a) => {
                self.cost += before
                    .iter()
                    .map(|(state, mass)| eval(a, state) * mass)
                    .sum::<Rational>();
                before
            }
            Statement::Sequence(programs) => programs.iter().fold(before, |current, next| {
                self.advance(next, current, iterations)
            }),
            Statement::Choice(p, left, right) => {
                let share = |p: Rational| {
                    gather(
                        before
                            .iter()
                            .map(|(state, mass)| (state.clone(), mass * &p)),
                    )
                };
                let left = self.advance(left, share(p.clone()), iterations);
                let right = self.advance(right, share(Rational::one() - p), iterations);
                gather(left.into_iter().chain(right))
            }
            Statement::If(guard, then, otherwise) => {
                let (yes, no) = split(before, guard);
                let yes = self.advance(then, yes, iterations);
                gather(
                    yes.into_iter()
                        .chain(self.advance(otherwise, no, iterations)),
                )
            }
            Statement::While(repeat) => {
                let (mut inside, mut outside) = split(before, &repeat.guard);
                for _ in 0..iterations {
                    if inside.is_empty() {
                        break;
                    }
                    let (staying, leaving) = split(
                        self.advance(&repeat.body, inside, iterations),
                        &repeat.guard,
                    );
                    inside = staying;
                    outside = gather(outside.into_iter().chain(leaving));
                }
                self.cut_off += inside.into_values().sum::<Rational>();
                outside
            }
        }
    }
}

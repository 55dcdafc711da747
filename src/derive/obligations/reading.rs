//! Puts a premise in plain arithmetic by running its programs on symbols, as `Obligations/Plain` does.

use super::extended::{Extended, Truth};
use super::plain::{Plain, Symbol};
use super::premise::{Estimate, Premise, Stage};
use super::{MAX_STEPS, Refusal, canonical};
use crate::construct::deeper;
use crate::syntax::{Assertion, Calculus, Guard, Program, Quantity, Statement, Term, Var};
use std::cell::Cell;
use std::collections::BTreeMap;
use std::slice;

/// The values of the variables that have been assigned.
type Numbers = BTreeMap<Var, Plain>;

/// What follows some statements.
type Post<'p> = &'p dyn Fn(&Numbers) -> Result<Extended, Refusal>;

fn renumber(numbers: &Numbers, x: Var, value: Plain) -> Numbers {
    let mut numbers = numbers.clone();
    numbers.insert(x, value);
    numbers
}

/// The two sides, if the canonical guards `g` and `h` together spell an equation.
fn equation_sides<'g>(g: &'g Guard, h: &'g Guard) -> Option<[&'g Term; 2]> {
    let (Guard::Not(g), Guard::Not(h)) = (g, h) else {
        return None;
    };
    match (&**g, &**h) {
        (Guard::Compare(_, b, a), Guard::Compare(_, c, d)) if a == c && b == d => Some([a, b]),
        _ => None,
    }
}

/// Counts its steps, because each branch of a program is followed to the end.
#[derive(Default)]
pub struct Reader {
    steps: Cell<usize>,
}

impl Reader {
    fn step<T>(&self, step: impl FnOnce() -> Result<T, Refusal>) -> Result<T, Refusal> {
        if self.steps.replace(self.steps.get() + 1) >= MAX_STEPS {
            return Err(Refusal::exceeds(
                "the arithmetic would take",
                MAX_STEPS,
                "steps to work out",
            ));
        }
        deeper(step)
    }

    fn term(&self, term: &Term, numbers: &Numbers) -> Result<Plain, Refusal> {
        let binary = |symbol: Symbol, a, b| {
            Ok(symbol.of([&self.term(a, numbers)?, &self.term(b, numbers)?]))
        };
        self.step(|| match term {
            Term::Num(value) => Ok(Symbol::Numeral(value.clone()).of([])),
            Term::Var(x) => Ok(numbers
                .get(x)
                .cloned()
                .unwrap_or_else(|| Symbol::Variable(*x).of([]))),
            Term::Add(a, b) => binary(Symbol::Plus, a, b),
            Term::Mul(a, b) => binary(Symbol::Times, a, b),
            Term::Monus(a, b) => Ok(Symbol::Clip.of([&binary(Symbol::Minus, a, b)?])),
        })
    }

    /// That a canonical guard has this outcome, with negations pushed inwards.
    fn outcome(&self, outcome: bool, guard: &Guard, numbers: &Numbers) -> Result<Plain, Refusal> {
        let compare = |symbol: Symbol, [a, b]: [&Term; 2]| {
            Ok(symbol.of([&self.term(a, numbers)?, &self.term(b, numbers)?]))
        };
        self.step(|| match guard {
            Guard::Compare(_, a, b) if outcome => compare(Symbol::Less, [a, b]),
            Guard::Compare(_, a, b) => compare(Symbol::AtMost, [b, a]),
            Guard::Not(g) => self.outcome(!outcome, g, numbers),
            Guard::And(g, h) => match equation_sides(g, h) {
                Some(sides) if outcome => compare(Symbol::Equal, sides),
                Some(sides) => Ok(Symbol::Not.of([&compare(Symbol::Equal, sides)?])),
                None => {
                    let connective = if outcome { Symbol::And } else { Symbol::Or };
                    Ok(connective.of([
                        &self.outcome(outcome, g, numbers)?,
                        &self.outcome(outcome, h, numbers)?,
                    ]))
                }
            },
            Guard::Constant(_) | Guard::Or(..) => {
                self.outcome(outcome, &canonical::guard(guard), numbers)
            }
        })
    }

    fn guard(&self, guard: &Guard, numbers: &Numbers) -> Result<Plain, Refusal> {
        self.outcome(true, &canonical::guard(guard), numbers)
    }

    fn assertion(&self, assertion: &Assertion, numbers: &Numbers) -> Result<Plain, Refusal> {
        let part = |p| self.assertion(p, numbers);
        self.step(|| match assertion {
            Assertion::Guard(g) => self.outcome(true, g, numbers),
            Assertion::Natural(a) => Ok(Symbol::IsNatural.of([&self.term(a, numbers)?])),
            Assertion::And(p, q) => Ok(Symbol::And.of([&part(p)?, &part(q)?])),
            Assertion::Not(p) => Ok(Symbol::Not.of([&part(p)?])),
            // No canonical and plain assertion has another form.
            _ => Ok(Symbol::False.of([])),
        })
    }

    fn amount(&self, term: &Term, numbers: &Numbers) -> Result<Extended, Refusal> {
        match term {
            Term::Num(value) => Ok(Extended::numeral(value)),
            _ => Ok(Extended::new(Truth::Never, self.term(term, numbers)?)),
        }
    }

    fn quantity(&self, quantity: &Quantity, numbers: &Numbers) -> Result<Extended, Refusal> {
        let part = |f| self.quantity(f, numbers);
        self.step(|| match quantity {
            Quantity::Term(a) => self.amount(a, numbers),
            Quantity::Bracket(p) => Ok(Extended::bracket(self.assertion(p, numbers)?)),
            Quantity::Inverse(a) => {
                let inverse = Symbol::Over.of([&Plain::whole(1), &self.term(a, numbers)?]);
                Ok(Extended::new(Truth::Never, inverse))
            }
            Quantity::Add(f, h) => Ok(part(f)?.add(&part(h)?)),
            Quantity::Mul(f, h) => Ok(part(f)?.mul(&part(h)?)),
            Quantity::Monus(f, h) => Ok(part(f)?.monus(&part(h)?)),
            // Infinity is the one plain form that is left.
            _ => Ok(Extended::new(Truth::Surely, Plain::whole(0))),
        })
    }

    fn run(
        &self,
        calculus: Calculus,
        programs: &[Program],
        post: Post<'_>,
        numbers: &Numbers,
    ) -> Result<Extended, Refusal> {
        let Some((first, rest)) = programs.split_first() else {
            return post(numbers);
        };
        let post = |numbers: &Numbers| self.run(calculus, rest, post, numbers);
        let arm = |arm| self.run(calculus, slice::from_ref(arm), &post, numbers);
        self.step(|| match &first.statement {
            Statement::Assign(x, a) => post(&renumber(numbers, *x, self.term(a, numbers)?)),
            Statement::Tick(a) if calculus == Calculus::Ert => {
                Ok(self.amount(a, numbers)?.add(&post(numbers)?))
            }
            Statement::Sequence(programs) => self.run(calculus, programs, &post, numbers),
            Statement::Choice(p, left, right) => Ok(arm(&**left)?.mix(p, &arm(right)?)),
            Statement::If(g, then, otherwise) => {
                Ok(arm(&**then)?.branch(self.guard(g, numbers)?, &arm(otherwise)?))
            }
            // An estimate holds no loop.
            Statement::Skip | Statement::Tick(_) | Statement::While(_) => post(numbers),
        })
    }

    fn estimate(&self, estimate: &Estimate<'_>, numbers: &Numbers) -> Result<Extended, Refusal> {
        let part = |e| self.estimate(e, numbers);
        self.step(|| match estimate {
            Estimate::Given(f) => self.quantity(&f.canonical, numbers),
            Estimate::Staged(x, stage, f) => {
                let index = match stage {
                    Stage::First => Plain::whole(0),
                    Stage::This => Symbol::Index.of([]),
                    Stage::Next => Symbol::Plus.of([&Symbol::Index.of([]), &Plain::whole(1)]),
                };
                self.quantity(&f.canonical, &renumber(numbers, *x, index))
            }
            Estimate::Before(calculus, programs, e) => self.run(
                *calculus,
                programs,
                &|after| self.estimate(e, after),
                numbers,
            ),
            Estimate::Rise(programs, e) => {
                let start = part(e)?;
                let rise = |after: &Numbers| Ok(self.estimate(e, after)?.monus(&start));
                self.run(Calculus::Wp, programs, &rise, numbers)
            }
            Estimate::Depending(g, e, h) => Ok(part(e)?.branch(self.guard(g, numbers)?, &part(h)?)),
            Estimate::Mixed(p, e, h) => Ok(part(e)?.mix(p, &part(h)?)),
            Estimate::Added(e, h) => Ok(part(e)?.add(&part(h)?)),
            Estimate::Least(e, h) => Ok(part(e)?.min(&part(h)?)),
            Estimate::Greatest(e, h) => Ok(part(e)?.max(&part(h)?)),
        })
    }

    /// What a plain premise says of the variables.
    pub fn premise(&self, premise: &Premise<'_>) -> Result<Truth, Refusal> {
        let numbers = Numbers::new();
        let value = |e| self.estimate(e, &numbers);
        Ok(match premise {
            Premise::NoMore(e, h) if e.is_given_as(h) => Truth::Surely,
            Premise::NoMore(e, h) => value(e)?.at_most(&value(h)?),
            Premise::Approached(e, h) => {
                let level = Symbol::Level.of([]);
                let is_index = Symbol::IsNatural.of([&Symbol::Index.of([])]);
                let reached = Symbol::ForSomeIndex
                    .of([&Symbol::And.of([&is_index, &value(h)?.exceeds(&level)])]);
                let approached = Symbol::Implies.of([&value(e)?.exceeds(&level), &reached]);
                Truth::Whenever(Symbol::ForEveryLevel.of([&approached]))
            }
            Premise::Limited(e) => value(e)?.unbounded.not(),
            Premise::Provided(g, p)
                if canonical::guard(g) == canonical::guard(&Guard::Constant(true)) =>
            {
                self.premise(p)?
            }
            Premise::Provided(g, p) => {
                Truth::Whenever(self.guard(g, &numbers)?).implies(&self.premise(p)?)
            }
            Premise::Jointly(p, q) => self.premise(p)?.and(&self.premise(q)?),
        })
    }
}

//! Lowered expressions of any sort, and the operations that keep each in its simplest sort.

use super::diagnostic::{Fault, Place};
use super::limits;
use super::surface::Operator;
use crate::syntax::{Assertion, Comparison, Guard, Quantity, Rational, Term};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use std::sync::{Arc, LazyLock};

#[derive(Clone)]
pub(super) enum Value {
    Number(Quantity),
    Condition(Assertion),
}

/// The extent of a tree with its shared parts written out.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub size: usize,
    pub depth: usize,
}

impl Extent {
    pub const LEAF: Self = Self { size: 1, depth: 1 };

    /// A long number counts once for each machine word.
    pub fn of_number(number: &Rational) -> Self {
        let words = (number.numer().bits() + number.denom().bits()) / 64;
        Self {
            size: 1 + words as usize,
            depth: 1,
        }
    }

    /// The extent of a node with these two children.
    pub fn join(self, other: Self) -> Self {
        Self {
            size: self.size + other.size + 1,
            depth: self.depth.max(other.depth) + 1,
        }
    }
}

pub(super) fn check_digits(number: &Rational, place: Place) -> Result<(), Fault> {
    static TOO_LONG: LazyLock<BigInt> =
        LazyLock::new(|| BigInt::from(10).pow(limits::DIGITS as u32));
    if *number.numer() < *TOO_LONG && *number.denom() < *TOO_LONG {
        Ok(())
    } else {
        Err(limits::long_numeral(place))
    }
}

pub(super) fn constant(number: Rational) -> Quantity {
    Quantity::Term(Term::Num(number))
}

pub(super) fn monus(a: &Rational, b: &Rational) -> Rational {
    Some(a - b).filter(Signed::is_positive).unwrap_or_default()
}

/// A sum, a difference or else a product.
pub(super) fn arithmetic(operator: Operator, left: Quantity, right: Quantity) -> Quantity {
    match (left, right) {
        // Whole numbers skip the reduction to lowest terms, which is most of the cost.
        (Quantity::Term(Term::Num(a)), Quantity::Term(Term::Num(b)))
            if a.is_integer() && b.is_integer() =>
        {
            constant(Rational::from_integer(match operator {
                Operator::Add => a.numer() + b.numer(),
                Operator::Subtract => (a.numer() - b.numer()).max(BigInt::ZERO),
                _ => a.numer() * b.numer(),
            }))
        }
        (Quantity::Term(Term::Num(a)), Quantity::Term(Term::Num(b))) => constant(match operator {
            Operator::Add => a + b,
            Operator::Subtract => monus(&a, &b),
            _ => a * b,
        }),
        (Quantity::Term(a), Quantity::Term(b)) => Quantity::Term(match operator {
            Operator::Add => Term::Add(a.into(), b.into()),
            Operator::Subtract => Term::Monus(a.into(), b.into()),
            _ => Term::Mul(a.into(), b.into()),
        }),
        (f, g) => match operator {
            Operator::Add => Quantity::Add(f.into(), g.into()),
            Operator::Subtract => Quantity::Monus(f.into(), g.into()),
            _ => Quantity::Mul(f.into(), g.into()),
        },
    }
}

pub(super) fn divide(left: Quantity, right: Quantity, divisor: Place) -> Result<Quantity, Fault> {
    let inverse = match right {
        Quantity::Term(Term::Num(c)) if c.is_zero() => {
            let remedy = "divide by something other than 0; note that `a - b` stops at 0";
            return Err(Fault::new(divisor, "division by zero", remedy));
        }
        Quantity::Term(Term::Num(c)) => match whole_factor(&left).filter(|_| c.is_integer()) {
            // `f * 2/3` is written with a fraction, and the statement should show it so.
            Some((f, whole)) => return Ok(arithmetic(Operator::Multiply, f, constant(whole / c))),
            None => constant(c.recip()),
        },
        Quantity::Term(a) => Quantity::Inverse(a),
        _ => {
            return Err(Fault::new(
                divisor,
                "division by an expectation is not supported",
                "divide by plain arithmetic only: numbers, variables, `+`, `-` and `*`",
            ));
        }
    };
    Ok(match left {
        Quantity::Term(Term::Num(c)) if c.is_one() => inverse,
        _ => arithmetic(Operator::Multiply, left, inverse),
    })
}

/// The parts of `f * n`, for a whole number n.
fn whole_factor(product: &Quantity) -> Option<(Quantity, &Rational)> {
    let (f, factor) = match product {
        Quantity::Term(Term::Mul(a, b)) => (Quantity::Term(Term::clone(a)), &**b),
        Quantity::Mul(f, g) => match &**g {
            Quantity::Term(factor) => (Quantity::clone(f), factor),
            _ => return None,
        },
        _ => return None,
    };
    match factor {
        Term::Num(whole) if whole.is_integer() => Some((f, whole)),
        _ => None,
    }
}

pub(super) fn not(p: Assertion) -> Assertion {
    match p {
        Assertion::Guard(g) => Assertion::Guard(Guard::Not(Arc::new(g))),
        p => Assertion::Not(Arc::new(p)),
    }
}

pub(super) fn and(p: Assertion, q: Assertion) -> Assertion {
    match (p, q) {
        (Assertion::Guard(g), Assertion::Guard(h)) => {
            Assertion::Guard(Guard::And(g.into(), h.into()))
        }
        (p, q) => Assertion::And(p.into(), q.into()),
    }
}

pub(super) fn or(p: Assertion, q: Assertion) -> Assertion {
    match (p, q) {
        (Assertion::Guard(g), Assertion::Guard(h)) => {
            Assertion::Guard(Guard::Or(g.into(), h.into()))
        }
        (p, q) => Assertion::Or(p.into(), q.into()),
    }
}

/// A `bool` variable as a condition.
pub(super) fn is_set(flag: Term) -> Guard {
    Guard::Compare(Comparison::Equal, flag, Term::Num(Rational::one()))
}

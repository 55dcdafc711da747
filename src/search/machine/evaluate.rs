//! Terms, guards and expectations on a symbolic state; the twin of `Bounds/Symbolic`.

use crate::search::arith::{Constraint, Context, Linear, Q, Stuck, from_syntax};
use crate::syntax::{Assertion, Comparison, Guard, Quantity, Term, Var};

/// The values of the variables that are known, as forms over the parameters.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Store(Vec<(Var, Linear)>);

impl Store {
    pub fn get(&self, var: Var) -> Option<&Linear> {
        self.0
            .binary_search_by_key(&var, |entry| entry.0)
            .ok()
            .map(|index| &self.0[index].1)
    }

    pub fn set(&mut self, var: Var, value: Linear) {
        match self.0.binary_search_by_key(&var, |entry| entry.0) {
            Ok(index) => self.0[index].1 = value,
            Err(index) => self.0.insert(index, (var, value)),
        }
    }

    pub fn forget(&mut self, var: Var) {
        self.0.retain(|entry| entry.0 != var);
    }

    pub fn entries(&self) -> &[(Var, Linear)] {
        &self.0
    }

    pub fn instantiated(&self, arguments: &[Linear]) -> Self {
        Self(
            self.0
                .iter()
                .map(|(var, value)| (*var, value.instantiated(arguments)))
                .collect(),
        )
    }

    pub fn at(&self, point: &[Q]) -> Vec<(Var, Q)> {
        self.0
            .iter()
            .map(|(var, value)| (*var, value.at(point)))
            .collect()
    }
}

impl FromIterator<(Var, Linear)> for Store {
    fn from_iter<I: IntoIterator<Item = (Var, Linear)>>(entries: I) -> Self {
        let mut store = Self::default();
        entries
            .into_iter()
            .for_each(|(var, value)| store.set(var, value));
        store
    }
}

/// A form, or infinity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Amount {
    Finite(Linear),
    Infinite,
}

impl Amount {
    pub fn constant(value: impl Into<Q>) -> Self {
        Self::Finite(Linear::constant(value))
    }

    pub fn finite(&self) -> Option<&Linear> {
        match self {
            Self::Finite(form) => Some(form),
            Self::Infinite => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.finite().is_some_and(Linear::is_zero)
    }

    /// Adds a positive multiple of `other`.
    pub fn add_scaled(&mut self, factor: &Q, other: &Self) {
        match (&mut *self, other) {
            (Self::Finite(sum), Self::Finite(form)) => sum.add_scaled(factor, form),
            _ => *self = Self::Infinite,
        }
    }
}

pub struct Evaluator<'a> {
    pub context: &'a mut Context,
    pub store: &'a Store,
}

const PRODUCT: Stuck = Stuck::Nonlinear("a product of variables");
const BINDER: Stuck = Stuck::Nonlinear("a quantifier, `sum` or `prod`");

type Truth = Result<bool, Stuck>;

impl Evaluator<'_> {
    pub fn term(&mut self, term: &Term) -> Result<Linear, Stuck> {
        self.context.meter.spend(2 + self.context.kinds.len())?;
        match term {
            Term::Num(number) => Ok(Linear::constant(from_syntax(number))),
            Term::Var(var) => self
                .store
                .get(*var)
                .cloned()
                .ok_or(Stuck::Nonlinear("a variable whose value is not tracked")),
            Term::Add(a, b) => Ok(self.term(a)?.plus(&self.term(b)?)),
            Term::Mul(a, b) => {
                let product = self.term(a)?.times(&self.term(b)?).ok_or(PRODUCT)?;
                // Repeated squaring makes numbers of exponential length.
                self.context
                    .meter
                    .spend(crate::search::arith::words(&product.offset).pow(2))?;
                Ok(product)
            }
            Term::Monus(a, b) => {
                let (a, b) = (self.term(a)?, self.term(b)?);
                self.monus(a, &b)
            }
        }
    }

    /// Whether `small <= large`; where it is not so throughout, `large <= small` will do for no.
    pub fn is_at_most(&mut self, small: &Linear, large: &Linear) -> Truth {
        match self.context.truth(&Constraint::at_most(small, large)) {
            Err(Stuck::Split(_)) if self.context.entails(&Constraint::at_most(large, small))? => {
                Ok(false)
            }
            truth => truth,
        }
    }

    fn monus(&mut self, a: Linear, b: &Linear) -> Result<Linear, Stuck> {
        Ok(if self.is_at_most(b, &a)? {
            a.minus(b)
        } else {
            Linear::default()
        })
    }

    /// `decisive` if either side is, which spares a split on the other.
    fn either(
        &mut self,
        decisive: bool,
        left: Truth,
        right: impl FnOnce(&mut Self) -> Truth,
    ) -> Truth {
        match left {
            Ok(truth) if truth == decisive => left,
            Ok(_) => right(self),
            Err(stuck) => right(self)
                .ok()
                .filter(|truth| *truth == decisive)
                .ok_or(stuck),
        }
    }

    pub fn guard(&mut self, guard: &Guard) -> Truth {
        match guard {
            Guard::Constant(truth) => Ok(*truth),
            Guard::Compare(comparison, a, b) => {
                let (a, b) = (self.term(a)?, self.term(b)?);
                if *comparison == Comparison::Less {
                    return self.context.truth(&Constraint::less(&a, &b));
                }
                let at_most = self.context.truth(&Constraint::at_most(&a, &b));
                if *comparison == Comparison::AtMost {
                    return at_most;
                }
                self.either(false, at_most, |this| {
                    this.context.truth(&Constraint::at_most(&b, &a))
                })
            }
            Guard::And(g, h) | Guard::Or(g, h) => {
                let left = self.guard(g);
                self.either(matches!(guard, Guard::Or(..)), left, |this| this.guard(h))
            }
            Guard::Not(g) => Ok(!self.guard(g)?),
        }
    }

    fn assertion(&mut self, assertion: &Assertion) -> Truth {
        match assertion {
            Assertion::Guard(guard) => self.guard(guard),
            Assertion::Natural(term) => {
                let form = self.term(term)?;
                let known = form.has_integral_slopes(&self.context.kinds);
                known
                    .then(|| form.offset.is_int())
                    .ok_or(Stuck::Nonlinear("`nat(..)` of a rational"))
            }
            Assertion::And(p, q) | Assertion::Or(p, q) => {
                let left = self.assertion(p);
                self.either(matches!(assertion, Assertion::Or(..)), left, |this| {
                    this.assertion(q)
                })
            }
            Assertion::Not(p) => Ok(!self.assertion(p)?),
            Assertion::Exists(..) | Assertion::Forall(..) => Err(BINDER),
        }
    }

    pub fn quantity(&mut self, quantity: &Quantity) -> Result<Amount, Stuck> {
        match quantity {
            Quantity::Term(term) => Ok(Amount::Finite(self.term(term)?)),
            Quantity::Bracket(assertion) => {
                Ok(Amount::constant(u8::from(self.assertion(assertion)?)))
            }
            Quantity::Infinity => Ok(Amount::Infinite),
            Quantity::Inverse(term) => match self.term(term)? {
                form if form.is_zero() => Ok(Amount::Finite(form)),
                form if form.is_constant() => Ok(Amount::constant(Q::ONE / form.offset)),
                _ => Err(Stuck::Nonlinear("a division by a variable")),
            },
            Quantity::Add(f, g) => {
                let mut sum = self.quantity(f)?;
                sum.add_scaled(&Q::ONE, &self.quantity(g)?);
                Ok(sum)
            }
            Quantity::Mul(f, g) => self.product(f, g),
            Quantity::Monus(f, g) => match (self.quantity(f)?, self.quantity(g)?) {
                (_, Amount::Infinite) => Ok(Amount::constant(0)),
                (Amount::Infinite, _) => Ok(Amount::Infinite),
                (Amount::Finite(a), Amount::Finite(b)) => Ok(Amount::Finite(self.monus(a, &b)?)),
            },
            Quantity::Sup(..) | Quantity::Inf(..) | Quantity::Sum(..) | Quantity::Product(..) => {
                Err(BINDER)
            }
        }
    }

    fn product(&mut self, f: &Quantity, g: &Quantity) -> Result<Amount, Stuck> {
        let is_zero = |amount: &Result<Amount, Stuck>| amount.as_ref().is_ok_and(Amount::is_zero);
        let left = self.quantity(f);
        if is_zero(&left) {
            return left;
        }
        let right = self.quantity(g);
        if is_zero(&right) {
            return right;
        }
        match (left?, right?) {
            (Amount::Finite(a), Amount::Finite(b)) => {
                a.times(&b).map(Amount::Finite).ok_or(PRODUCT)
            }
            (Amount::Finite(form), _) | (_, Amount::Finite(form)) => {
                let positive = self.context.truth(&Constraint { strict: true, form })?;
                Ok(if positive {
                    Amount::Infinite
                } else {
                    Amount::constant(0)
                })
            }
            _ => Ok(Amount::Infinite),
        }
    }
}

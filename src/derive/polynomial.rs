//! Terms as polynomials, with the same laws as the library's `Derivation/Polynomial`.

use crate::construct::{number, plus, times};
use crate::syntax::{Rational, Term, Var};
use num_traits::{One, Signed, Zero};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Multiplying out more pairs of monomials than this would be slow to check and no easier to read.
const MAX_PRODUCTS: usize = 64;
/// The time to check a normal form grows with the square of its monomials.
const MAX_MONOMIALS: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Atom {
    Var(Var),
    /// A polynomial with coefficients of both signs, truncated at 0.
    Clip(Polynomial),
}

/// The coefficient, which is not 0, of each sorted product of atoms.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Polynomial(BTreeMap<Vec<Atom>, Rational>);

impl Polynomial {
    fn monomial(atoms: Vec<Atom>, coefficient: Rational) -> Polynomial {
        Polynomial(
            Some((atoms, coefficient))
                .into_iter()
                .filter(|(_, k)| !k.is_zero())
                .collect(),
        )
    }

    pub fn one() -> Polynomial {
        Polynomial::monomial(Vec::new(), Rational::one())
    }

    /// The normal form of a term, unless it is too large.
    pub fn of(term: &Term) -> Option<Polynomial> {
        let polynomial = match term {
            Term::Num(value) => Polynomial::monomial(Vec::new(), value.clone()),
            Term::Var(x) => Polynomial::monomial(vec![Atom::Var(*x)], Rational::one()),
            Term::Add(a, b) => Polynomial::of(a)?.plus(Polynomial::of(b)?),
            Term::Mul(a, b) => Polynomial::of(a)?.times(&Polynomial::of(b)?)?,
            Term::Monus(a, b) => Polynomial::difference(a, b)?.clipped(),
        };
        (polynomial.0.len() <= MAX_MONOMIALS).then_some(polynomial)
    }

    /// `a - b`, not truncated.
    pub fn difference(a: &Term, b: &Term) -> Option<Polynomial> {
        Some(Polynomial::of(a)?.plus(Polynomial::of(b)?.opposite()))
    }

    pub fn plus(mut self, other: Polynomial) -> Polynomial {
        for (atoms, coefficient) in other.0 {
            let sum = self.0.remove(&atoms).unwrap_or_default() + coefficient;
            if !sum.is_zero() {
                self.0.insert(atoms, sum);
            }
        }
        self
    }

    pub fn times(&self, other: &Polynomial) -> Option<Polynomial> {
        if self.0.len() * other.0.len() > MAX_PRODUCTS {
            return None;
        }
        let mut product = Polynomial::default();
        for (left, k) in &self.0 {
            for (right, l) in &other.0 {
                let mut atoms = [&left[..], &right[..]].concat();
                atoms.sort();
                product = product.plus(Polynomial::monomial(atoms, k * l));
            }
        }
        Some(product)
    }

    pub fn opposite(&self) -> Polynomial {
        Polynomial(
            self.0
                .iter()
                .map(|(atoms, k)| (atoms.clone(), -k))
                .collect(),
        )
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn has_positive(&self) -> bool {
        self.0.values().any(Signed::is_positive)
    }

    fn has_negative(&self) -> bool {
        self.0.values().any(Signed::is_negative)
    }

    fn clipped(self) -> Polynomial {
        match (self.has_positive(), self.has_negative()) {
            (_, false) => self,
            (false, true) => Polynomial::default(),
            (true, true) => Polynomial::monomial(vec![Atom::Clip(self)], Rational::one()),
        }
    }

    /// Whether it is below 0, if the signs of its coefficients settle that for every state.
    pub fn is_negative(&self) -> Option<bool> {
        if !self.has_negative() {
            return Some(false);
        }
        (!self.has_positive() && self.0.contains_key(&Vec::new())).then_some(true)
    }

    /// The sum of the monomials with a positive coefficient, those of higher degree first.
    pub fn positive_part(&self) -> Term {
        let mut monomials: Vec<_> = self.0.iter().filter(|(_, k)| k.is_positive()).collect();
        monomials.sort_by_key(|(atoms, _)| Reverse(atoms.len()));
        let product = |(atoms, k): (&Vec<Atom>, &Rational)| {
            let coefficient = (!k.is_one()).then(|| Term::Num(k.clone()));
            let factors = coefficient.into_iter().chain(atoms.iter().map(Atom::term));
            factors
                .reduce(|a, b| times(&a, &b))
                .unwrap_or_else(|| number(1))
        };
        monomials
            .into_iter()
            .map(product)
            .reduce(|a, b| plus(&a, &b))
            .unwrap_or_else(|| number(0))
    }

    /// Two terms without a common part, whose difference it is.
    pub fn sides(&self) -> (Term, Term) {
        (self.positive_part(), self.opposite().positive_part())
    }
}

impl Atom {
    fn term(&self) -> Term {
        match self {
            Atom::Var(x) => Term::Var(*x),
            Atom::Clip(polynomial) => {
                let (a, b) = polynomial.sides();
                Term::Monus(Arc::new(a), Arc::new(b))
            }
        }
    }
}

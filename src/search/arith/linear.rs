//! Linear forms and constraints over numbered non-negative parameters.
//!
//! `tightened` and `follows_from` must agree with `tighten` and `follows` in the provers.

use super::{Q, is_negative, is_positive};
use dashu_int::UBig;
use dashu_int::ops::{Gcd, UnsignedAbs};

static ZERO: Q = Q::ZERO;

/// An offset and a slope for each parameter, with no trailing zero slope.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Linear {
    pub offset: Q,
    slopes: Vec<Q>,
}

impl Linear {
    pub fn new(offset: Q, slopes: Vec<Q>) -> Self {
        let mut form = Self { offset, slopes };
        form.trim();
        form
    }

    pub fn constant(offset: impl Into<Q>) -> Self {
        Self {
            offset: offset.into(),
            slopes: Vec::new(),
        }
    }

    pub fn parameter(index: usize) -> Self {
        let mut slopes = vec![Q::ZERO; index];
        slopes.push(Q::ONE);
        Self {
            offset: Q::ZERO,
            slopes,
        }
    }

    fn trim(&mut self) {
        while self.slopes.last().is_some_and(Q::is_zero) {
            self.slopes.pop();
        }
    }

    pub fn slopes(&self) -> &[Q] {
        &self.slopes
    }

    pub fn slope(&self, index: usize) -> &Q {
        self.slopes.get(index).unwrap_or(&ZERO)
    }

    /// The parameters that occur, with their slopes.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &Q)> {
        self.slopes
            .iter()
            .enumerate()
            .filter(|(_, slope)| !slope.is_zero())
    }

    pub fn is_constant(&self) -> bool {
        self.slopes.is_empty()
    }

    pub fn is_zero(&self) -> bool {
        self.is_constant() && self.offset.is_zero()
    }

    pub fn add_scaled(&mut self, factor: &Q, other: &Self) {
        if self.slopes.len() < other.slopes.len() {
            self.slopes.resize(other.slopes.len(), Q::ZERO);
        }
        self.offset += factor * &other.offset;
        for (index, slope) in other.terms() {
            self.slopes[index] += factor * slope;
        }
        self.trim();
    }

    pub fn plus(mut self, other: &Self) -> Self {
        self.add_scaled(&Q::ONE, other);
        self
    }

    pub fn minus(mut self, other: &Self) -> Self {
        self.add_scaled(&Q::NEG_ONE, other);
        self
    }

    pub fn scaled(&self, factor: &Q) -> Self {
        let mut form = Self::default();
        form.add_scaled(factor, self);
        form
    }

    pub fn negated(&self) -> Self {
        Self {
            offset: -&self.offset,
            slopes: self.slopes.iter().map(|slope| -slope).collect(),
        }
    }

    /// The product, if it is linear.
    pub fn times(&self, other: &Self) -> Option<Self> {
        if self.is_constant() {
            Some(other.scaled(&self.offset))
        } else {
            other.is_constant().then(|| self.scaled(&other.offset))
        }
    }

    pub fn instantiated(&self, arguments: &[Self]) -> Self {
        let mut form = Self::constant(self.offset.clone());
        for (index, slope) in self.terms() {
            form.add_scaled(slope, &arguments[index]);
        }
        form
    }

    pub fn at(&self, point: &[Q]) -> Q {
        self.terms()
            .fold(self.offset.clone(), |sum, (index, slope)| {
                sum + slope * &point[index]
            })
    }

    /// Whether all but the offset is surely an integer; `kinds` marks the natural parameters.
    pub fn has_integral_slopes(&self, kinds: &[bool]) -> bool {
        self.terms()
            .all(|(index, slope)| kinds[index] && slope.is_int())
    }

    pub fn is_integral(&self, kinds: &[bool]) -> bool {
        self.offset.is_int() && self.has_integral_slopes(kinds)
    }

    /// The positive number that leaves coprime integer slopes when the form is divided by it.
    pub fn content(&self) -> Q {
        if self.is_constant() {
            return Q::ONE;
        }
        let (mut divisor, mut multiple) = (UBig::ZERO, UBig::ONE);
        for (_, slope) in self.terms() {
            divisor = divisor.gcd(slope.numerator().unsigned_abs());
            multiple *= slope.denominator() / (&multiple).gcd(slope.denominator());
        }
        Q::from_parts(divisor.into(), multiple)
    }
}

/// `0 < form` if strict, and `0 <= form` otherwise.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Constraint {
    pub strict: bool,
    pub form: Linear,
}

impl Constraint {
    pub fn non_negative(form: Linear) -> Self {
        Self {
            strict: false,
            form,
        }
    }

    pub fn at_most(small: &Linear, large: &Linear) -> Self {
        Self::non_negative(large.clone().minus(small))
    }

    pub fn less(small: &Linear, large: &Linear) -> Self {
        Self {
            strict: true,
            form: large.clone().minus(small),
        }
    }

    pub fn negated(&self) -> Self {
        Self {
            strict: !self.strict,
            form: self.form.negated(),
        }
    }

    pub fn instantiated(&self, arguments: &[Linear]) -> Self {
        Self {
            strict: self.strict,
            form: self.form.instantiated(arguments),
        }
    }

    pub fn holds_at(&self, point: &[Q]) -> bool {
        let value = self.form.at(point);
        if self.strict {
            is_positive(&value)
        } else {
            !is_negative(&value)
        }
    }

    /// The same constraint with coprime integer slopes, on which the integer cut is deepest.
    pub fn primitive(&self) -> Self {
        Self {
            strict: self.strict,
            form: self.form.scaled(&(Q::ONE / self.form.content())),
        }
    }

    /// The integer cut: where the variable part is an integer, the offset is rounded.
    pub fn tightened(mut self, kinds: &[bool]) -> Self {
        if self.form.has_integral_slopes(kinds) {
            let offset = &self.form.offset;
            self.form.offset = Q::from(if self.strict {
                offset.ceil() - 1
            } else {
                offset.floor()
            });
            self.strict = false;
        }
        self
    }

    /// Whether this holds wherever `fact` does, just because no parameter is negative.
    pub fn follows_from(&self, fact: &Self) -> bool {
        let width = self.form.slopes.len().max(fact.form.slopes.len());
        (0..width).all(|index| fact.form.slope(index) <= self.form.slope(index))
            && if self.strict && !fact.strict {
                fact.form.offset < self.form.offset
            } else {
                fact.form.offset <= self.form.offset
            }
    }

    pub fn is_trivial(&self) -> bool {
        self.follows_from(&Self::default())
    }
}

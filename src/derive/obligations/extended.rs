//! Values that may be infinite, in plain arithmetic, as `Obligations/Extended` has them.

use super::plain::{Plain, Symbol};
use crate::syntax::Rational;
use num_traits::{One, Zero};

/// A condition that its form may settle.
#[derive(Clone)]
pub enum Truth {
    Surely,
    Never,
    Whenever(Plain),
}

use Truth::{Never, Surely, Whenever};

impl Truth {
    pub fn proposition(&self) -> Plain {
        match self {
            Surely => Symbol::True.of([]),
            Never => Symbol::False.of([]),
            Whenever(p) => p.clone(),
        }
    }

    pub fn not(&self) -> Truth {
        match self {
            Surely => Never,
            Never => Surely,
            Whenever(p) => Whenever(Symbol::Not.of([p])),
        }
    }

    pub fn and(&self, other: &Truth) -> Truth {
        match (self, other) {
            (Never, _) | (_, Never) => Never,
            (Surely, rest) | (rest, Surely) => rest.clone(),
            (Whenever(p), Whenever(q)) => Whenever(Symbol::And.of([p, q])),
        }
    }

    fn or(&self, other: &Truth) -> Truth {
        match (self, other) {
            (Surely, _) | (_, Surely) => Surely,
            (Never, rest) | (rest, Never) => rest.clone(),
            (Whenever(p), Whenever(q)) => Whenever(Symbol::Or.of([p, q])),
        }
    }

    pub fn implies(&self, other: &Truth) -> Truth {
        match (self, other) {
            (Never, _) | (_, Surely) => Surely,
            (Surely, rest) => rest.clone(),
            (Whenever(p), rest) => Whenever(Symbol::Implies.of([p, &rest.proposition()])),
        }
    }

    fn choose(&self, then: &Plain, otherwise: &Plain) -> Plain {
        match self {
            Surely => then.clone(),
            Never => otherwise.clone(),
            Whenever(p) => Symbol::Branch.of([p, then, otherwise]),
        }
    }
}

/// When a value is infinite, when it is positive, and what it is where it is finite.
#[derive(Clone)]
pub struct Extended {
    pub unbounded: Truth,
    nonzero: Truth,
    magnitude: Plain,
}

impl Extended {
    pub fn new(unbounded: Truth, magnitude: Plain) -> Extended {
        let nonzero = unbounded.or(&Whenever(Symbol::Less.of([&Plain::whole(0), &magnitude])));
        Extended {
            unbounded,
            nonzero,
            magnitude,
        }
    }

    pub fn bracket(condition: Plain) -> Extended {
        Extended {
            unbounded: Never,
            magnitude: Symbol::Iverson.of([&condition]),
            nonzero: Whenever(condition),
        }
    }

    pub fn numeral(value: &Rational) -> Extended {
        Extended {
            unbounded: Never,
            nonzero: if value.is_zero() { Never } else { Surely },
            magnitude: Symbol::Numeral(value.clone()).of([]),
        }
    }

    fn combine(&self, symbol: Symbol, other: &Extended) -> Plain {
        symbol.of([&self.magnitude, &other.magnitude])
    }

    pub fn add(&self, other: &Extended) -> Extended {
        Extended::new(
            self.unbounded.or(&other.unbounded),
            self.combine(Symbol::Plus, other),
        )
    }

    pub fn mul(&self, other: &Extended) -> Extended {
        Extended {
            unbounded: (self.unbounded.and(&other.nonzero)).or(&self.nonzero.and(&other.unbounded)),
            nonzero: self.nonzero.and(&other.nonzero),
            magnitude: match self.unbounded.or(&other.unbounded) {
                Surely => Plain::whole(0),
                _ => self.combine(Symbol::Times, other),
            },
        }
    }

    pub fn monus(&self, other: &Extended) -> Extended {
        let difference = Symbol::Clip.of([&self.combine(Symbol::Minus, other)]);
        Extended::new(
            self.unbounded.and(&other.unbounded.not()),
            other.unbounded.choose(&Plain::whole(0), &difference),
        )
    }

    pub fn min(&self, other: &Extended) -> Extended {
        let finite = other
            .unbounded
            .choose(&self.magnitude, &self.combine(Symbol::Minimum, other));
        Extended::new(
            self.unbounded.and(&other.unbounded),
            self.unbounded.choose(&other.magnitude, &finite),
        )
    }

    pub fn max(&self, other: &Extended) -> Extended {
        Extended::new(
            self.unbounded.or(&other.unbounded),
            self.combine(Symbol::Maximum, other),
        )
    }

    /// This where `condition` holds, and `other` elsewhere.
    pub fn branch(&self, condition: Plain, other: &Extended) -> Extended {
        let holds = Whenever(condition);
        Extended::new(
            holds
                .and(&self.unbounded)
                .or(&holds.not().and(&other.unbounded)),
            holds.choose(&self.magnitude, &other.magnitude),
        )
    }

    /// This with `probability`, and `other` otherwise.
    pub fn mix(&self, probability: &Rational, other: &Extended) -> Extended {
        let rest = Extended::numeral(&(Rational::one() - probability));
        Extended::numeral(probability)
            .mul(self)
            .add(&rest.mul(other))
    }

    pub fn at_most(&self, other: &Extended) -> Truth {
        let finite = self
            .unbounded
            .not()
            .and(&Whenever(self.combine(Symbol::AtMost, other)));
        other.unbounded.not().implies(&finite)
    }

    pub fn exceeds(&self, level: &Plain) -> Plain {
        let finite = Whenever(Symbol::Less.of([level, &self.magnitude]));
        self.unbounded.or(&finite).proposition()
    }
}

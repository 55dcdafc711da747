//! Numbers and propositions of plain arithmetic.

use crate::syntax::{Rational, Var};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The root of a number or a proposition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Symbol {
    Numeral(Rational),
    Variable(Var),
    /// The index of an omega-invariant.
    Index,
    /// The number that [`Symbol::ForEveryLevel`] binds.
    Level,
    Plus,
    Minus,
    Times,
    Over,
    Clip,
    Iverson,
    Branch,
    Minimum,
    Maximum,
    IsNatural,
    Less,
    AtMost,
    Equal,
    True,
    False,
    Not,
    And,
    Or,
    Implies,
    ForEveryLevel,
    ForSomeIndex,
}

impl Symbol {
    /// This symbol applied to its operands.
    pub fn of<const N: usize>(self, operands: [&Plain; N]) -> Plain {
        let own = match &self {
            Symbol::Numeral(value) => {
                1 + (value.numer().bits() + value.denom().bits()) as usize / 64
            }
            _ => 1,
        };
        Plain(Rc::new(Application {
            symbol: self,
            size: operands
                .iter()
                .fold(own, |sum, it| sum.saturating_add(it.size())),
            depth: 1 + operands.iter().map(|it| it.depth()).max().unwrap_or(0),
            operands: operands.into_iter().cloned().collect(),
        }))
    }
}

struct Application {
    symbol: Symbol,
    operands: Vec<Plain>,
    size: usize,
    depth: usize,
}

/// A number or a proposition. Its parts are shared, so its size can be asked before it is walked.
#[derive(Clone)]
pub struct Plain(Rc<Application>);

impl Plain {
    /// The numeral of a small whole number.
    pub fn whole(value: u8) -> Plain {
        Symbol::Numeral(Rational::from_integer(value.into())).of([])
    }

    pub fn symbol(&self) -> &Symbol {
        &self.0.symbol
    }

    pub fn operands(&self) -> &[Plain] {
        &self.0.operands
    }

    /// Its symbols as it is printed; a long numeral counts once for each 64 bits.
    pub fn size(&self) -> usize {
        self.0.size
    }

    pub fn depth(&self) -> usize {
        self.0.depth
    }

    /// The program's variables that it mentions, in their order.
    pub fn variables(&self) -> Vec<Var> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![self]);
        while let Some(plain) = pending.pop() {
            if let Symbol::Variable(x) = plain.symbol() {
                found.insert(*x);
            }
            pending.extend(plain.operands());
        }
        found.into_iter().collect()
    }
}

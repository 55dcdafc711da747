//! Variables, arithmetic terms and quantifier-free guards.

use std::sync::Arc;

/// An exact number. Those in syntax are never negative.
pub type Rational = num_rational::BigRational;

/// A variable, by its number in the provers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

impl Var {
    /// The variable's position in a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The names of a problem's variables, free and bound, numbered from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    names: Vec<String>,
    numbers: std::collections::BTreeMap<String, Var>,
}

impl Names {
    /// The variable with this name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> Var {
        if let Some(var) = self.find(name) {
            return var;
        }
        let var = Var(self.names.len() as u32);
        self.names.push(name.to_owned());
        self.numbers.insert(name.to_owned(), var);
        var
    }

    /// The variable with this name.
    pub fn find(&self, name: &str) -> Option<Var> {
        self.numbers.get(name).copied()
    }

    /// The name of a variable; a construction's own variables have none.
    pub fn get(&self, var: Var) -> Option<&str> {
        self.names.get(var.index()).map(String::as_str)
    }

    /// The number of named variables.
    pub fn count(&self) -> usize {
        self.names.len()
    }
}

/// An arithmetic expression over the non-negative rationals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// A constant.
    Num(Rational),
    /// A variable.
    Var(Var),
    /// A sum.
    Add(Arc<Term>, Arc<Term>),
    /// A product.
    Mul(Arc<Term>, Arc<Term>),
    /// A difference, truncated at 0.
    Monus(Arc<Term>, Arc<Term>),
}

/// How two terms are compared. `>`, `>=` and `!=` are read as these, swapped or negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `=`
    Equal,
}

/// A quantifier-free condition. All but `<`, `And` and `Not` are abbreviations in the provers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Guard {
    /// `true` or `false`.
    Constant(bool),
    /// A comparison of two terms.
    Compare(Comparison, Term, Term),
    /// A conjunction.
    And(Arc<Guard>, Arc<Guard>),
    /// A disjunction.
    Or(Arc<Guard>, Arc<Guard>),
    /// A negation.
    Not(Arc<Guard>),
}

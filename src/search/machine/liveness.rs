//! Which variables can still affect the result. States that differ in no other are shared.

use super::{Flow, Instruction, Point};
use crate::syntax::{Assertion, Guard, Quantity, Term, Var};
use std::collections::BTreeSet;

/// A set of variables that is filled from syntax.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Variables(pub BTreeSet<Var>);

impl Variables {
    pub fn add_term(&mut self, term: &Term) {
        match term {
            Term::Num(_) => {}
            Term::Var(var) => self.0.extend([var]),
            Term::Add(a, b) | Term::Mul(a, b) | Term::Monus(a, b) => {
                [a, b].iter().for_each(|part| self.add_term(part))
            }
        }
    }

    pub fn add_guard(&mut self, guard: &Guard) {
        match guard {
            Guard::Constant(_) => {}
            Guard::Compare(_, a, b) => [a, b].iter().for_each(|side| self.add_term(side)),
            Guard::And(g, h) | Guard::Or(g, h) => {
                [g, h].iter().for_each(|part| self.add_guard(part))
            }
            Guard::Not(g) => self.add_guard(g),
        }
    }

    /// Nothing under a binder counts, as the checker never looks there.
    fn add_assertion(&mut self, assertion: &Assertion) {
        match assertion {
            Assertion::Guard(guard) => self.add_guard(guard),
            Assertion::Natural(term) => self.add_term(term),
            Assertion::And(p, q) | Assertion::Or(p, q) => {
                [p, q].iter().for_each(|part| self.add_assertion(part))
            }
            Assertion::Not(p) => self.add_assertion(p),
            Assertion::Exists(..) | Assertion::Forall(..) => {}
        }
    }

    pub fn add_quantity(&mut self, quantity: &Quantity) {
        match quantity {
            Quantity::Term(term) | Quantity::Inverse(term) => self.add_term(term),
            Quantity::Bracket(assertion) => self.add_assertion(assertion),
            Quantity::Add(f, g) | Quantity::Mul(f, g) | Quantity::Monus(f, g) => {
                [f, g].iter().for_each(|part| self.add_quantity(part));
            }
            Quantity::Infinity
            | Quantity::Sup(..)
            | Quantity::Inf(..)
            | Quantity::Sum(..)
            | Quantity::Product(..) => {}
        }
    }

    pub fn contains(&self, var: Var) -> bool {
        self.0.contains(&var)
    }
}

impl Flow<'_> {
    /// The live variables at each point, given what is `read` there beyond the program's guards.
    pub fn liveness(&self, ticks_count: bool, read: &[(Point, &Quantity)]) -> Vec<Variables> {
        let mut live = vec![Variables::default(); self.sites.len()];
        for (point, quantity) in read {
            live[*point].add_quantity(quantity);
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (point, site) in self.sites.iter().enumerate() {
                let mut needed = Variables::default();
                site.instruction
                    .successors()
                    .iter()
                    .for_each(|&next| needed.0.extend(&live[next].0));
                match site.instruction {
                    Instruction::Assign(var, value, _) if needed.0.remove(&var) => {
                        needed.add_term(value)
                    }
                    Instruction::Tick(cost, _) if ticks_count => needed.add_term(cost),
                    Instruction::Branch(guard, _) => needed.add_guard(guard),
                    Instruction::Head(spec, _) => needed.add_guard(&spec.guard),
                    _ => {}
                }
                changed |= !needed.0.is_subset(&live[point].0);
                live[point].0.append(&mut needed.0);
            }
        }
        live
    }
}

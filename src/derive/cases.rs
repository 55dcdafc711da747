//! Guards as sets of cases, by how their comparisons come out.

use super::polynomial::Polynomial;
use crate::syntax::{Comparison, Guard, Term};
use std::collections::BTreeSet;

/// The most strict comparisons to reason about together: the check splits cases on each.
const MAX_ATOMS: usize = 8;

/// A set of cases, with one bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Set([u128; (1 << MAX_ATOMS) / 128]);

impl Set {
    pub const EMPTY: Set = Set([0; (1 << MAX_ATOMS) / 128]);

    fn complement(self) -> Set {
        Set(self.0.map(|word| !word))
    }

    pub fn meet(self, other: Set) -> Set {
        Set(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    pub fn union(self, other: Set) -> Set {
        self.complement().meet(other.complement()).complement()
    }

    /// The cases in which the atom with this number holds.
    fn of_atom(atom: usize) -> Set {
        let holds = |word: usize, bit: &usize| (word * 128 + bit) >> atom & 1 == 1;
        Set(std::array::from_fn(|word| {
            (0..128)
                .filter(|bit| holds(word, bit))
                .map(|bit| 1u128 << bit)
                .sum()
        }))
    }
}

/// The ways in which some comparisons `p < 0` may come out. With too many, it knows none of them.
pub(super) struct Cases {
    atoms: Vec<(Polynomial, Set)>,
    /// The cases in which no two comparisons contradict each other by the signs of their coefficients.
    possible: Set,
}

impl Cases {
    pub fn of<'g>(guards: impl Iterator<Item = &'g Guard>) -> Cases {
        let mut atoms = BTreeSet::new();
        let mut pending: Vec<&Guard> = guards.collect();
        while let Some(guard) = pending.pop() {
            match guard {
                Guard::Constant(_) => {}
                Guard::Compare(Comparison::Less, a, b) => {
                    atoms.extend(Polynomial::difference(a, b))
                }
                Guard::Compare(Comparison::AtMost, a, b) => {
                    atoms.extend(Polynomial::difference(b, a))
                }
                Guard::Compare(Comparison::Equal, a, b) => {
                    atoms.extend(
                        Polynomial::difference(a, b)
                            .into_iter()
                            .flat_map(|p| [p.opposite(), p]),
                    );
                }
                Guard::And(g, h) | Guard::Or(g, h) => pending.extend([&**g, &**h]),
                Guard::Not(g) => pending.push(g),
            }
        }
        atoms.retain(|atom| atom.is_negative().is_none());
        if atoms.len() > MAX_ATOMS {
            atoms.clear();
        }
        let atoms: Vec<_> = atoms.into_iter().zip((0..).map(Set::of_atom)).collect();
        let mut impossible = Set::EMPTY;
        for (p, p_holds) in &atoms {
            for (q, q_holds) in &atoms {
                if p.clone().plus(q.opposite()).is_negative() == Some(false) {
                    impossible = impossible.union(p_holds.meet(q_holds.complement()));
                }
                match p.clone().plus(q.clone()).is_negative() {
                    Some(false) => impossible = impossible.union(p_holds.meet(*q_holds)),
                    Some(true) => {
                        impossible = impossible.union(p_holds.union(*q_holds).complement())
                    }
                    None => {}
                }
            }
        }
        Cases {
            atoms,
            possible: impossible.complement(),
        }
    }

    fn less(&self, a: &Term, b: &Term) -> Option<Set> {
        let difference = Polynomial::difference(a, b)?;
        match difference.is_negative() {
            Some(true) => Some(Set::EMPTY.complement()),
            Some(false) => Some(Set::EMPTY),
            None => self
                .atoms
                .iter()
                .find(|(atom, _)| *atom == difference)
                .map(|(_, set)| *set),
        }
    }

    fn satisfying(&self, guard: &Guard) -> Option<Set> {
        Some(match guard {
            Guard::Constant(true) => Set::EMPTY.complement(),
            Guard::Constant(false) => Set::EMPTY,
            Guard::Compare(Comparison::Less, a, b) => self.less(a, b)?,
            Guard::Compare(Comparison::AtMost, a, b) => self.less(b, a)?.complement(),
            Guard::Compare(Comparison::Equal, a, b) => {
                self.less(a, b)?.union(self.less(b, a)?).complement()
            }
            Guard::And(g, h) => self.satisfying(g)?.meet(self.satisfying(h)?),
            Guard::Or(g, h) => self.satisfying(g)?.union(self.satisfying(h)?),
            Guard::Not(g) => self.satisfying(g)?.complement(),
        })
    }

    /// The possible cases in which all the guards hold.
    pub fn satisfying_all(&self, guards: &[Guard]) -> Option<Set> {
        guards.iter().try_fold(self.possible, |set, guard| {
            Some(set.meet(self.satisfying(guard)?))
        })
    }
}

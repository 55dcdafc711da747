//! Tidier forms of small expectations.
//!
//! The library's `same_value` checks each of them. It knows the laws of rings and of
//! propositional logic, and relates no two different comparisons, so nothing here does either.

use super::polynomial::Polynomial;
use crate::construct::{Exp, Measure, loop_free, number};
use crate::syntax::{Comparison, Guard, Term};
use std::collections::BTreeSet;
use std::sync::Arc;

/// The most strict comparisons to reason about together: the check splits cases on each.
const MAX_ATOMS: usize = 8;

/// A simpler form of the bare `exp`, if one is found.
pub(super) fn simplify(exp: &Exp) -> Option<Exp> {
    tidy(exp).filter(|simpler| simpler != exp)
}

/// `None` means that a polynomial grew too large.
fn tidy(exp: &Exp) -> Option<Exp> {
    if exp.is_quantifier_free() {
        let (collected, in_place) = (collect(exp)?, tidy_parts(exp)?);
        let in_place = without_units(in_place);
        // A flat sum reads better than a nest that is a little shorter.
        let is_flat_enough = 2 * collected.symbols() <= 3 * in_place.symbols();
        return Some(if is_flat_enough { collected } else { in_place });
    }
    match (exp, loop_free::inverted(exp)) {
        (Exp::Sup(t, _), Some(a)) => loop_free::inverse(*t, &tidy_term(a)?).expand().ok(),
        _ => tidy_parts(exp),
    }
}

/// Keeps the outermost operator, as the check requires around a quantifier.
fn tidy_parts(exp: &Exp) -> Option<Exp> {
    Some(match exp {
        Exp::Term(a) => Exp::Term(tidy_term(a)?),
        Exp::Guard(g, f) => tidy(f)?.guarded(tidy_guard(g)?),
        Exp::Add(f, h) => tidy(f)?.plus(tidy(h)?),
        Exp::Scale(a, f) => tidy(f)?.scaled(tidy_term(a)?),
        Exp::Sup(x, f) => Exp::sup(*x, tidy(f)?),
        Exp::Inf(x, f) => Exp::inf(*x, tidy(f)?),
        Exp::FromCut(..) | Exp::Block(_) | Exp::Named(_) => return None,
    })
}

/// Drops an outermost operator that does nothing.
fn without_units(exp: Exp) -> Exp {
    let zero = Exp::Term(number(0));
    match &exp {
        Exp::Add(f, h) | Exp::Add(h, f) if **h == zero => (**f).clone(),
        Exp::Guard(Guard::Constant(true), f) => (**f).clone(),
        Exp::Scale(a, f) if *a == number(1) => (**f).clone(),
        _ => exp,
    }
}

/// The term multiplied out, or with only its operands tidied if that is shorter.
fn tidy_term(term: &Term) -> Option<Term> {
    let part = |a: &Term| tidy_term(a).map(Arc::new);
    let in_place = match term {
        Term::Num(_) | Term::Var(_) => return Some(term.clone()),
        Term::Add(a, b) => Term::Add(part(a)?, part(b)?),
        Term::Mul(a, b) => Term::Mul(part(a)?, part(b)?),
        Term::Monus(a, b) => Term::Monus(part(a)?, part(b)?),
    };
    let forms = [Polynomial::of(term)?.positive_part(), in_place];
    forms
        .into_iter()
        .min_by_key(|form| Measure::term(form).symbols)
}

fn negation(guard: Guard) -> Guard {
    match guard {
        Guard::Constant(truth) => Guard::Constant(!truth),
        Guard::Compare(Comparison::Less, a, b) => Guard::Compare(Comparison::AtMost, b, a),
        Guard::Compare(Comparison::AtMost, a, b) => Guard::Compare(Comparison::Less, b, a),
        Guard::Not(inner) => Arc::unwrap_or_clone(inner),
        _ => Guard::Not(Arc::new(guard)),
    }
}

fn tidy_comparison(comparison: Comparison, a: &Term, b: &Term) -> Option<Guard> {
    let difference = Polynomial::difference(a, b)?;
    let settled = match (
        comparison,
        difference.is_negative(),
        difference.opposite().is_negative(),
    ) {
        (Comparison::Less, less, _) => less,
        (Comparison::AtMost, _, greater) => greater.map(|greater| !greater),
        (Comparison::Equal, Some(true), _) | (Comparison::Equal, _, Some(true)) => Some(false),
        (Comparison::Equal, ..) => difference.is_zero().then_some(true),
    };
    if let Some(truth) = settled {
        return Some(Guard::Constant(truth));
    }
    let length = |(a, b): &(Term, Term)| Measure::term(a).symbols + Measure::term(b).symbols;
    let forms = [difference.sides(), (tidy_term(a)?, tidy_term(b)?)];
    Some(match forms.into_iter().min_by_key(length)? {
        (a @ Term::Num(_), b) if comparison == Comparison::Equal => {
            Guard::Compare(comparison, b, a)
        }
        (a, b) => Guard::Compare(comparison, a, b),
    })
}

fn tidy_guard(guard: &Guard) -> Option<Guard> {
    let (g, h, is_and) = match guard {
        Guard::Constant(_) => return Some(guard.clone()),
        Guard::Compare(comparison, a, b) => return tidy_comparison(*comparison, a, b),
        Guard::Not(g) => return tidy_guard(g).map(negation),
        Guard::And(g, h) => (g, h, true),
        Guard::Or(g, h) => (g, h, false),
    };
    Some(match (tidy_guard(g)?, tidy_guard(h)?) {
        (Guard::Constant(truth), other) | (other, Guard::Constant(truth)) if truth == is_and => {
            other
        }
        (Guard::Constant(_), _) | (_, Guard::Constant(_)) => Guard::Constant(!is_and),
        (g, h) if is_and => Guard::And(Arc::new(g), Arc::new(h)),
        (g, h) => Guard::Or(Arc::new(g), Arc::new(h)),
    })
}

/// A polynomial where all of some guards hold, and 0 elsewhere.
#[derive(Clone)]
struct Summand {
    conjuncts: Vec<Guard>,
    value: Polynomial,
}

impl Summand {
    fn require(&mut self, guard: &Guard) {
        match guard {
            Guard::Constant(true) => {}
            Guard::Constant(false) => self.value = Polynomial::default(),
            Guard::And(g, h) => {
                self.require(g);
                self.require(h);
            }
            _ if self.conjuncts.contains(guard) => {}
            _ => self.conjuncts.push(guard.clone()),
        }
    }

    /// Adds this summand times the quantifier-free `exp` to `sum`.
    fn distribute(mut self, exp: &Exp, sum: &mut Vec<Summand>) -> Option<()> {
        match exp {
            Exp::Term(a) => {
                self.value = self.value.times(&Polynomial::of(a)?)?;
                sum.extend((!self.value.is_zero()).then_some(self));
                Some(())
            }
            Exp::Guard(g, f) => {
                self.require(&tidy_guard(g)?);
                self.distribute(f, sum)
            }
            Exp::Add(f, h) => self.clone().distribute(f, sum).and(self.distribute(h, sum)),
            Exp::Scale(a, f) => {
                self.value = self.value.times(&Polynomial::of(a)?)?;
                self.distribute(f, sum)
            }
            _ => None,
        }
    }

    fn exp(self) -> Exp {
        let value = Exp::Term(self.value.positive_part());
        match self
            .conjuncts
            .into_iter()
            .reduce(|g, h| Guard::And(Arc::new(g), Arc::new(h)))
        {
            Some(guard) => value.guarded(guard),
            None => value,
        }
    }
}

/// A quantifier-free expectation as a sum of guarded polynomials, with like summands joined.
fn collect(exp: &Exp) -> Option<Exp> {
    let mut sum = Vec::new();
    Summand {
        conjuncts: Vec::new(),
        value: Polynomial::one(),
    }
    .distribute(exp, &mut sum)?;
    let cases = Cases::of(sum.iter().flat_map(|summand| &summand.conjuncts));
    let mut joined: Vec<Summand> = Vec::new();
    for mut summand in sum.into_iter().filter_map(|summand| cases.reduce(summand)) {
        let mut place = joined.len();
        while let Some((position, union)) = joined
            .iter()
            .enumerate()
            .find_map(|(position, earlier)| Some((position, cases.join(earlier, &summand)?)))
        {
            joined.remove(position);
            (summand, place) = (union, place.min(position));
        }
        joined.insert(place.min(joined.len()), summand);
    }
    joined.sort_by_key(|summand| !summand.conjuncts.is_empty());
    Some(
        joined
            .into_iter()
            .map(Summand::exp)
            .reduce(Exp::plus)
            .unwrap_or_else(|| Exp::Term(number(0))),
    )
}

/// A set of cases, with one bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Set([u128; (1 << MAX_ATOMS) / 128]);

impl Set {
    const EMPTY: Set = Set([0; (1 << MAX_ATOMS) / 128]);

    fn complement(self) -> Set {
        Set(self.0.map(|word| !word))
    }

    fn meet(self, other: Set) -> Set {
        Set(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    fn union(self, other: Set) -> Set {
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
struct Cases(Vec<(Polynomial, Set)>);

impl Cases {
    fn of<'g>(guards: impl Iterator<Item = &'g Guard>) -> Cases {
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
        Cases(atoms.into_iter().zip((0..).map(Set::of_atom)).collect())
    }

    fn less(&self, a: &Term, b: &Term) -> Option<Set> {
        let difference = Polynomial::difference(a, b)?;
        match difference.is_negative() {
            Some(true) => Some(Set::EMPTY.complement()),
            Some(false) => Some(Set::EMPTY),
            None => self
                .0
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

    fn satisfying_all(&self, guards: &[Guard]) -> Option<Set> {
        guards
            .iter()
            .try_fold(Set::EMPTY.complement(), |set, guard| {
                Some(set.meet(self.satisfying(guard)?))
            })
    }

    /// The summand without conjuncts that the others imply, or `None` if they contradict each other.
    fn reduce(&self, mut summand: Summand) -> Option<Summand> {
        let Some(set) = self.satisfying_all(&summand.conjuncts) else {
            return Some(summand);
        };
        for position in (0..summand.conjuncts.len()).rev() {
            let conjunct = summand.conjuncts.remove(position);
            if self.satisfying_all(&summand.conjuncts) != Some(set) {
                summand.conjuncts.insert(position, conjunct);
            }
        }
        (set != Set::EMPTY).then_some(summand)
    }

    /// One summand for two: they have the same guard, or the same value on two halves of one guard.
    fn join(&self, first: &Summand, second: &Summand) -> Option<Summand> {
        let common: Vec<Guard> = first
            .conjuncts
            .iter()
            .filter(|g| second.conjuncts.contains(g))
            .cloned()
            .collect();
        let sets = self
            .satisfying_all(&first.conjuncts)
            .zip(self.satisfying_all(&second.conjuncts));
        let same_conjuncts = [first, second]
            .iter()
            .all(|summand| summand.conjuncts.len() == common.len());
        if same_conjuncts || sets.is_some_and(|(a, b)| a == b) {
            let value = first.value.clone().plus(second.value.clone());
            return Some(Summand {
                conjuncts: first.conjuncts.clone(),
                value,
            });
        }
        let (a, b) = sets?;
        let halves = first.value == second.value
            && a.meet(b) == Set::EMPTY
            && self.satisfying_all(&common) == Some(a.union(b));
        halves.then(|| Summand {
            conjuncts: common,
            value: first.value.clone(),
        })
    }
}

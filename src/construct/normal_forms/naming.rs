//! Names for the fresh variables of a prefix, close to those that the user wrote.

use super::Binder;
use crate::construct::{Exp, deeper};
use crate::syntax::{Guard, Names, Term, Var};
use std::collections::{BTreeMap, BTreeSet};

/// What the variables of a Gödel code or another block are named after.
const OWN_STEM: &str = "v";

/// The free variables keep the names that they have in `given`, and no other variable takes one.
pub(super) fn names(given: &Names, prefix: &[Binder], matrix: &Exp) -> Names {
    let mut free = Mentioned::default();
    free.exp(matrix);
    for binder in prefix {
        free.0.remove(&binder.variable);
    }
    let kept = free
        .0
        .iter()
        .filter_map(|&x| Some((x, given.get(x)?.to_owned())));
    let mut chosen: BTreeMap<Var, String> = kept.collect();
    let mut taken: BTreeSet<String> = chosen.values().cloned().collect();
    let mut counters = BTreeMap::new();
    for binder in prefix {
        let original = binder.origin.and_then(|x| given.get(x));
        let stem = original.unwrap_or(OWN_STEM);
        let counter = counters.entry(stem).or_insert(0);
        let mut name = original
            .map(str::to_owned)
            .filter(|name| !taken.contains(name));
        while name.is_none() {
            *counter += 1;
            let numbered = format!("{}_{counter}", stem.trim_end_matches('\''));
            name = Some(numbered).filter(|it| !taken.contains(it) && given.find(it).is_none());
        }
        taken.extend(name.clone());
        chosen.extend(name.map(|name| (binder.variable, name)));
    }
    let count = chosen.last_key_value().map_or(0, |(last, _)| last.0 + 1);
    let mut names = Names::default();
    for x in (0..count).map(Var) {
        // A variable that does not occur only keeps its number, under a name that no one can write.
        names.intern(&chosen.remove(&x).unwrap_or_else(|| x.0.to_string()));
    }
    names
}

/// The variables of a matrix.
#[derive(Default)]
struct Mentioned(BTreeSet<Var>);

impl Mentioned {
    fn term(&mut self, term: &Term) {
        match term {
            Term::Num(_) => {}
            Term::Var(x) => drop(self.0.insert(*x)),
            Term::Add(a, b) | Term::Mul(a, b) | Term::Monus(a, b) => {
                deeper(|| [a, b].into_iter().for_each(|part| self.term(part)));
            }
        }
    }

    fn guard(&mut self, guard: &Guard) {
        deeper(|| match guard {
            Guard::Constant(_) => {}
            Guard::Compare(_, a, b) => [a, b].into_iter().for_each(|side| self.term(side)),
            Guard::And(g, h) | Guard::Or(g, h) => {
                [g, h].into_iter().for_each(|part| self.guard(part));
            }
            Guard::Not(g) => self.guard(g),
        });
    }

    fn exp(&mut self, exp: &Exp) {
        deeper(|| match exp {
            Exp::Term(a) => self.term(a),
            Exp::Guard(g, f) => {
                self.guard(g);
                self.exp(f);
            }
            Exp::Add(f, h) => [f, h].into_iter().for_each(|part| self.exp(part)),
            Exp::Scale(a, f) => {
                self.term(a);
                self.exp(f);
            }
            _ => {}
        });
    }
}

//! Which variables a piece of bare syntax mentions, and how large it is.

use super::{Exp, Formula, deeper};
use crate::syntax::{Guard, Program, Statement, Term, Var};
use std::collections::BTreeSet;

/// The extent of some syntax, written out as a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Measure {
    /// Its operators, variables and numbers. A long number counts once for every three digits or so.
    pub symbols: usize,
    /// How deeply they nest.
    pub depth: usize,
    /// A number above every variable, free or not.
    pub bound: u32,
}

impl Measure {
    fn variable(x: Var) -> Measure {
        Measure {
            symbols: 1,
            depth: 1,
            bound: x.0 + 1,
        }
    }

    fn above<const COUNT: usize>(parts: [Measure; COUNT]) -> Measure {
        let join = |whole: Measure, part: Measure| Measure {
            symbols: whole.symbols + part.symbols,
            depth: whole.depth.max(part.depth + 1),
            bound: whole.bound.max(part.bound),
        };
        parts.into_iter().fold(
            Measure {
                symbols: 1,
                depth: 1,
                bound: 0,
            },
            join,
        )
    }

    pub fn term(term: &Term) -> Measure {
        match term {
            Term::Num(value) => {
                let bits = value.numer().bits() + value.denom().bits();
                Measure {
                    symbols: 1 + bits as usize / 10,
                    depth: 1,
                    bound: 0,
                }
            }
            Term::Var(x) => Measure::variable(*x),
            Term::Add(a, b) | Term::Mul(a, b) | Term::Monus(a, b) => {
                deeper(|| Measure::above([Measure::term(a), Measure::term(b)]))
            }
        }
    }

    pub fn guard(guard: &Guard) -> Measure {
        deeper(|| match guard {
            Guard::Constant(_) => Measure::above([]),
            Guard::Compare(_, a, b) => Measure::above([Measure::term(a), Measure::term(b)]),
            Guard::And(g, h) | Guard::Or(g, h) => {
                Measure::above([Measure::guard(g), Measure::guard(h)])
            }
            Guard::Not(g) => Measure::above([Measure::guard(g)]),
        })
    }

    /// An abbreviation counts as one symbol.
    pub fn exp(exp: &Exp) -> Measure {
        deeper(|| match exp {
            Exp::Term(a) => Measure::term(a),
            Exp::Guard(g, f) => Measure::above([Measure::guard(g), Measure::exp(f)]),
            Exp::Add(f, h) => Measure::above([Measure::exp(f), Measure::exp(h)]),
            Exp::Scale(a, f) => Measure::above([Measure::term(a), Measure::exp(f)]),
            Exp::Sup(x, f) | Exp::Inf(x, f) => {
                Measure::above([Measure::variable(*x), Measure::exp(f)])
            }
            Exp::FromCut(..) | Exp::Block(_) | Exp::Named(_) => Measure::above([]),
        })
    }

    /// An abbreviation counts as one symbol.
    pub fn formula(formula: &Formula) -> Measure {
        deeper(|| match formula {
            Formula::Guard(g) => Measure::guard(g),
            Formula::And(p, q) => Measure::above([Measure::formula(p), Measure::formula(q)]),
            Formula::Not(p) => Measure::above([Measure::formula(p)]),
            Formula::Exists(x, p) | Formula::Forall(x, p) => {
                Measure::above([Measure::variable(*x), Measure::formula(p)])
            }
            Formula::ToCut(..) | Formula::Block(_) | Formula::Named(_) => Measure::above([]),
        })
    }
}

pub(super) fn occurs(x: Var, term: &Term) -> bool {
    match term {
        Term::Num(_) => false,
        Term::Var(y) => x == *y,
        Term::Add(a, b) | Term::Mul(a, b) | Term::Monus(a, b) => {
            deeper(|| occurs(x, a) || occurs(x, b))
        }
    }
}

/// The variables that a program assigns, in increasing order.
pub(crate) fn assigned(program: &Program) -> Vec<Var> {
    let mut found = BTreeSet::new();
    let mut pending = vec![program];
    while let Some(program) = pending.pop() {
        match &program.statement {
            Statement::Skip | Statement::Tick(_) => {}
            Statement::Assign(x, _) => drop(found.insert(*x)),
            Statement::Sequence(programs) => pending.extend(programs),
            Statement::Choice(_, c, e) | Statement::If(_, c, e) => pending.extend([&**c, &**e]),
            Statement::While(repeat) => pending.push(&repeat.body),
        }
    }
    found.into_iter().collect()
}

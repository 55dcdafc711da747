//! The formula N, and the embeddings of arithmetic: over the naturals into that over the
//! rationals, and that into expectations.

use super::Argument::Scratch;
use super::block::block;
use super::terms::{from, less, next, not, number, plus, square, successor, times, var};
use super::{Exp, Formula, Measure, TooLarge, deeper};
use crate::syntax::{Assertion, Guard, Term, Var};

const MODULE: &str = "Construction.Arithmetic";

/// x² + a·b·k⁴ = 1 + a·y² + b·z² has a solution.
fn phi(n: Var, a: &Term, b: &Term, k: &Term) -> Formula {
    let [x, y, z] = from(n);
    let left = plus(&square(&var(x)), &times(&times(a, b), &square(&square(k))));
    let right = plus(
        &plus(&number(1), &times(a, &square(&var(y)))),
        &times(b, &square(&var(z))),
    );
    Formula::exists(
        x,
        Formula::exists(y, Formula::exists(z, Formula::equal(&left, &right))),
    )
}

/// The paper's N: `k` is a natural number.
pub fn natural(n: Var, k: &Term) -> Formula {
    block!("Natural", [Scratch(n), k], [k], {
        let [a, b, m, rest] = from(n);
        let phi = |k: &Term| phi(rest, &var(a), &var(b), k);
        let inductive = Formula::forall(m, phi(&var(m)).implies(phi(&successor(&var(m)))));
        Formula::forall(a, Formula::forall(b, inductive.implies(phi(k))))
    })
}

/// Some natural number `x` satisfies `p`.
pub fn exists_nat(x: Var, p: Formula) -> Formula {
    Formula::exists(x, natural(next(x), &var(x)).and(p))
}

/// Every natural number `x` satisfies `p`.
pub fn forall_nat(x: Var, p: Formula) -> Formula {
    Formula::forall(x, natural(next(x), &var(x)).implies(p))
}

/// The bare formula `p` with its quantifiers restricted to the naturals.
fn relativized(p: &Formula) -> Formula {
    deeper(|| match p {
        Formula::And(p, q) => relativized(p).and(relativized(q)),
        Formula::Not(p) => relativized(p).negated(),
        Formula::Exists(x, p) => exists_nat(*x, relativized(p)),
        Formula::Forall(x, p) => forall_nat(*x, relativized(p)),
        _ => p.clone(),
    })
}

/// `p` read over the naturals, and false unless each of `xs` is a natural.
pub fn over_naturals(xs: &[Var], p: &Formula) -> Result<Formula, TooLarge> {
    let bare = &p.expand()?;
    Ok(block!("OverNaturals", [xs, p], [xs, bare], {
        let require = |rest, x: &Var| natural(next(*x), &var(*x)).and(rest);
        xs.iter().rfold(relativized(bare), require)
    }))
}

/// A claim's formula, with N for its `nat(..)`.
pub fn asserted(n: Var, p: &Assertion) -> Formula {
    block!("Asserted", [Scratch(n), p], [p], {
        match p {
            Assertion::Guard(g) => Formula::Guard(g.clone()),
            Assertion::Natural(a) => natural(n, a),
            Assertion::And(p, q) => asserted(n, p).and(asserted(n, q)),
            Assertion::Or(p, q) => asserted(n, p).or(asserted(n, q)),
            Assertion::Not(p) => asserted(n, p).negated(),
            Assertion::Exists(x, p) => Formula::exists(*x, asserted(n, p)),
            Assertion::Forall(x, p) => Formula::forall(*x, asserted(n, p)),
        }
    })
}

/// `[g] * 1`
pub fn iverson(g: Guard) -> Exp {
    Exp::Term(number(1)).guarded(g)
}

/// `[g] * f + [not g] * h`
pub fn conditional(g: &Guard, f: &Exp, h: &Exp) -> Exp {
    block!(
        "EIf",
        [g, f, h],
        [g, f, h],
        f.clone().guarded(g.clone()).plus(h.clone().guarded(not(g)))
    )
}

/// The bracket of the bare formula `p`, or of its negation. `t` selects one side of a conjunction.
fn signed_bracket(t: Var, sign: bool, p: &Formula) -> Exp {
    let quantifier = |is_sup: bool| if is_sup { Exp::sup } else { Exp::inf };
    deeper(|| match p {
        Formula::Guard(g) => iverson(if sign { g.clone() } else { not(g) }),
        Formula::And(p, q) => {
            let [p, q] = [p, q].map(|side| signed_bracket(t, sign, side));
            quantifier(!sign)(t, conditional(&less(&var(t), &number(1)), &p, &q))
        }
        Formula::Not(p) => signed_bracket(t, !sign, p),
        Formula::Exists(x, p) => quantifier(sign)(*x, signed_bracket(t, sign, p)),
        Formula::Forall(x, p) => quantifier(!sign)(*x, signed_bracket(t, sign, p)),
        Formula::ToCut(..) | Formula::Block(_) | Formula::Named(_) => {
            unreachable!("the formula is bare")
        }
    })
}

/// 1 where the bare formula `p` holds, and 0 elsewhere.
pub(super) fn bracket(p: &Formula) -> Exp {
    signed_bracket(Var(Measure::formula(p).bound), true, p)
}

/// The expectation that is 1 where `p` holds, and 0 elsewhere.
pub fn embedded(p: &Formula) -> Result<Exp, TooLarge> {
    let bare = &p.expand()?;
    Ok(block!("Bracket", [p], [bare], bracket(bare)))
}

//! Cut formulas: an expectation f given by a formula that says `c < f`.
//!
//! Operands are cut formulas for the same `c`, and each occurs once in the result.

use super::Argument::Scratch;
use super::arithmetic::{exists_nat, forall_nat, natural};
use super::block::block;
use super::goedel::r_elem;
use super::terms::{from, next, not, number, plus, successor, times, var};
use super::{Exp, Formula, deeper};
use crate::syntax::{Guard, Term, Var};

const MODULE: &str = "Construction.Cut";

/// `d` is below `f`.
fn under(c: Var, d: Var, f: &Formula) -> Formula {
    Formula::binding(c, &var(d), f.clone())
}

fn zero_or_under(c: Var, d: Var, f: &Formula) -> Formula {
    Formula::equal(&var(d), &number(0)).or(under(c, d, f))
}

/// Some `d` and `e` satisfy all of the three formulas.
fn some_pair(c: Var, formulas: impl FnOnce(Var, Var) -> [Formula; 3]) -> Formula {
    let [d, e] = from(next(c));
    let [first, second, relation] = formulas(d, e);
    Formula::exists(d, Formula::exists(e, first.and(second.and(relation))))
}

/// A term.
pub fn term(c: Var, a: &Term) -> Formula {
    Formula::less(&var(c), a)
}

/// 1 where `p` holds, and 0 elsewhere.
pub fn bracket(c: Var, p: &Formula) -> Formula {
    block!(
        "CutBracket",
        [Scratch(c), p],
        [p],
        p.clone().and(term(c, &number(1)))
    )
}

/// `f` where `g` holds, and `h` elsewhere.
pub fn conditional(g: &Guard, f: &Formula, h: &Formula) -> Formula {
    block!("CutIf", [g, f, h], [g, f, h], {
        let then = Formula::Guard(g.clone()).and(f.clone());
        then.or(Formula::Guard(not(g)).and(h.clone()))
    })
}

/// `f + h`
pub fn add(c: Var, f: &Formula, h: &Formula) -> Formula {
    block!("CutAdd", [Scratch(c), f, h], [f, h], {
        some_pair(c, |d, e| {
            [
                zero_or_under(c, d, f),
                zero_or_under(c, e, h),
                term(c, &plus(&var(d), &var(e))),
            ]
        })
    })
}

/// The paper's ⊙, the product of any two expectations.
pub fn mul(c: Var, f: &Formula, h: &Formula) -> Formula {
    block!("CutMul", [Scratch(c), f, h], [f, h], {
        some_pair(c, |d, e| {
            [
                under(c, d, f),
                under(c, e, h),
                term(c, &times(&var(d), &var(e))),
            ]
        })
    })
}

/// `f - h`, truncated at 0.
pub fn monus(c: Var, f: &Formula, h: &Formula) -> Formula {
    block!("CutMonus", [Scratch(c), f, h], [f, h], {
        some_pair(c, |d, e| {
            let gap = Formula::less(&plus(&var(c), &var(e)), &var(d));
            [under(c, d, f), under(c, e, h).negated(), gap]
        })
    })
}

/// `a * f`
pub fn scale(c: Var, a: &Term, f: &Formula) -> Formula {
    mul(c, &term(c, a), f)
}

/// `sup x. f`
pub fn sup(x: Var, f: &Formula) -> Formula {
    block!("CutSup", [x, f], [f], Formula::exists(x, f.clone()))
}

/// `inf x. f`
pub fn inf(c: Var, x: Var, f: &Formula) -> Formula {
    block!("CutInf", [Scratch(c), x, f], [f], {
        let d = next(c);
        Formula::exists(d, term(c, &var(d)).and(Formula::forall(x, under(c, d, f))))
    })
}

/// `f` with `a` for `x`.
pub fn assign(c: Var, x: Var, a: &Term, f: &Formula) -> Formula {
    block!("CutAssign", [Scratch(c), x, a, f], [a, f], {
        Formula::binding(next(c), a, Formula::binding(x, &var(next(c)), f.clone()))
    })
}

/// An operation and its neutral element.
type Monoid = (fn(&Term, &Term) -> Term, usize);

/// Combines the values of `f` at `i` = 0, ..., `count` - 1, through a sequence of partial results.
fn fold((combine, neutral): Monoid, c: Var, i: Var, count: &Term, f: &Formula) -> Formula {
    let [code, total, u, z, d, rest] = from(next(c));
    let element = |i: &Term, r: &Term| r_elem(rest, &var(code), i, r);
    let operand = Formula::binding(i, &var(u), zero_or_under(c, d, f));
    let following = element(&successor(&var(u)), &combine(&var(z), &var(d)));
    let link = element(&var(u), &var(z)).and(following.and(operand));
    let links = Formula::less(&var(u), count).implies(Formula::exists(z, Formula::exists(d, link)));
    let chain = element(&number(0), &number(neutral))
        .and(element(count, &var(total)).and(forall_nat(u, links)));
    natural(code, count).and(exists_nat(
        code,
        Formula::exists(total, term(c, &var(total)).and(chain)),
    ))
}

/// The paper's Sum, over `i` = 0, ..., `last`. It is 0 unless `last` is a natural.
pub fn sum(c: Var, i: Var, last: &Term, f: &Formula) -> Formula {
    block!(
        "CutSum",
        [Scratch(c), i, last, f],
        [last, f],
        fold((plus, 0), c, i, &successor(last), f)
    )
}

/// The paper's Product, over `i` = 0, ..., `last`. It is 0 unless `last` is a natural.
pub fn product(c: Var, i: Var, last: &Term, f: &Formula) -> Formula {
    block!(
        "CutProduct",
        [Scratch(c), i, last, f],
        [last, f],
        product_below(c, i, &successor(last), f)
    )
}

/// The product over `i` < `count`.
pub fn product_below(c: Var, i: Var, count: &Term, f: &Formula) -> Formula {
    block!(
        "CutProductBelow",
        [Scratch(c), i, count, f],
        [count, f],
        fold((times, 1), c, i, count, f)
    )
}

/// The cut formula of the bare `f`, for a `c` above all its variables.
pub(super) fn fresh_cut(c: Var, f: &Exp) -> Formula {
    deeper(|| match f {
        Exp::Term(a) => term(c, a),
        Exp::Guard(g, f) => Formula::Guard(g.clone()).and(fresh_cut(c, f)),
        Exp::Add(f, h) => add(c, &fresh_cut(c, f), &fresh_cut(c, h)),
        Exp::Scale(a, f) => scale(c, a, &fresh_cut(c, f)),
        Exp::Sup(x, f) => sup(*x, &fresh_cut(c, f)),
        Exp::Inf(x, f) => inf(c, *x, &fresh_cut(c, f)),
        Exp::FromCut(..) | Exp::Block(_) | Exp::Named(_) => unreachable!("the expectation is bare"),
    })
}

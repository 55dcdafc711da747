//! The blocks for statements other than loops, and for expectations that need no Gödel code.

use super::Argument::Scratch;
use super::block::block;
use super::terms::{equal, number, times, var};
use super::variables::occurs;
use super::{Exp, Formula, cut};
use crate::syntax::{Comparison, Guard, Rational, Term, Var};
use num_traits::One;

const MODULE: &str = "Construction.LoopFree";

/// `f` with `a` for `x`, by way of a fresh `t`. It leaves `f` whole, so branches can share `f`.
pub fn assign(t: Var, x: Var, a: &Term, f: &Exp) -> Exp {
    block!("EAssign", [Scratch(t), x, a, f], [a, f], {
        let updated = Exp::sup(x, f.clone().guarded(equal(&var(x), &var(t))));
        Exp::sup(t, updated.guarded(equal(&var(t), a)))
    })
}

fn chances(p: &Rational) -> [Term; 2] {
    [p.clone(), Rational::one() - p].map(Term::Num)
}

/// `p * f + (1 - p) * h`, for `p` in [0, 1].
pub fn choice(p: &Rational, f: &Exp, h: &Exp) -> Exp {
    block!("EChoice", [p, f, h], [p, f, h], {
        let [heads, tails] = chances(p);
        f.clone().scaled(heads).plus(h.clone().scaled(tails))
    })
}

/// The same for cut formulas.
pub fn cut_choice(c: Var, p: &Rational, f: &Formula, h: &Formula) -> Formula {
    block!("CutChoice", [Scratch(c), p, f, h], [p, f, h], {
        let [heads, tails] = chances(p);
        cut::add(c, &cut::scale(c, &heads, f), &cut::scale(c, &tails, h))
    })
}

/// Infinity, as `sup t. t`.
pub fn infinity(t: Var) -> Exp {
    block!(
        "EInfinity",
        [Scratch(t)],
        [],
        Exp::sup(t, Exp::Term(var(t)))
    )
}

/// `1/a`, which is 0 at 0, for a fresh `t`.
pub fn inverse(t: Var, a: &Term) -> Exp {
    block!("EInverse", [Scratch(t), a], [a], {
        Exp::sup(
            t,
            Exp::Term(var(t)).guarded(equal(&times(&var(t), a), &number(1))),
        )
    })
}

/// The term that `f` is the [`inverse`] of, if it is written so.
pub(crate) fn inverted(f: &Exp) -> Option<&Term> {
    if let Exp::Sup(t, body) = f
        && let Exp::Guard(Guard::Compare(Comparison::Equal, Term::Mul(left, a), one), value) =
            &**body
        && (**left == var(*t) && *one == number(1) && **value == Exp::Term(var(*t)))
    {
        return (!occurs(*t, a)).then_some(a);
    }
    None
}

/// The product of `f` and any `h`, where `bare` is `f` written out and has no quantifier.
pub(crate) fn distribute(f: &Exp, bare: &Exp, h: &Exp) -> Exp {
    fn spread(f: &Exp, h: &Exp) -> Exp {
        match f {
            Exp::Term(a) if *a != number(1) => h.clone().scaled(a.clone()),
            Exp::Guard(g, f) => spread(f, h).guarded(g.clone()),
            Exp::Add(first, second) => spread(first, h).plus(spread(second, h)),
            Exp::Scale(a, f) => spread(f, h).scaled(a.clone()),
            _ => h.clone(),
        }
    }
    block!("distribute", [f, h], [bare, h], spread(bare, h))
}

//! Gödel codes for sequences of naturals, of rationals and of states.

use super::Argument::Scratch;
use super::Formula;
use super::arithmetic::{exists_nat, forall_nat, natural};
use super::block::block;
use super::terms::{from, number, plus, successor, times, var};
use crate::syntax::{Guard, Term, Var};

const MODULE: &str = "Construction.Goedel";

/// Over the naturals: `code` is Cantor's number for the pair (`a`, `b`).
pub fn pair(code: &Term, a: &Term, b: &Term) -> Formula {
    block!("Pair", [code, a, b], [code, a, b], {
        let sum = plus(a, b);
        Formula::equal(
            &plus(code, code),
            &plus(&times(&sum, &successor(&sum)), &plus(b, b)),
        )
    })
}

/// Element `i` of the sequence of naturals `code` is `m`.
pub fn elem(n: Var, code: &Term, i: &Term, m: &Term) -> Formula {
    block!("Elem", [Scratch(n), code, i, m], [code, i, m], {
        let [a, b, q] = from(n);
        let modulus = successor(&times(&successor(i), &var(b)));
        let division = Formula::equal(&var(a), &plus(&times(&var(q), &modulus), m));
        let remainder = pair(code, &var(a), &var(b)).and(division.and(Formula::less(m, &modulus)));
        natural(n, i).and(natural(n, m).and(exists_nat(a, exists_nat(b, exists_nat(q, remainder)))))
    })
}

/// Element `i` of the sequence of rationals `code` is `r`.
pub fn r_elem(n: Var, code: &Term, i: &Term, r: &Term) -> Formula {
    block!("RElem", [Scratch(n), code, i, r], [code, i, r], {
        let [m, p, q] = from(n);
        let quotient = Formula::equal(&times(r, &successor(&var(q))), &var(p));
        let decoded = exists_nat(
            p,
            exists_nat(q, pair(&var(m), &var(p), &var(q)).and(quotient)),
        );
        Formula::exists(m, elem(p, code, i, &var(m)).and(decoded))
    })
}

type Element = fn(Var, &Term, &Term, &Term) -> Formula;

/// No smaller natural than `code` has the same first `length` elements.
fn least_code(element: Element, n: Var, code: &Term, length: &Term) -> Formula {
    let [other, u, w, rest] = from(n);
    let holds = |code: &Term| element(rest, code, &var(u), &var(w));
    let agree = Formula::exists(w, holds(code).and(holds(&var(other))));
    let same = forall_nat(u, Formula::less(&var(u), length).implies(agree));
    let least = forall_nat(other, same.implies(Formula::at_most(code, &var(other))));
    natural(n, code).and(natural(n, length).and(least))
}

/// `code` is the number of a sequence of `length` naturals.
pub fn sequence(n: Var, code: &Term, length: &Term) -> Formula {
    block!(
        "Sequence",
        [Scratch(n), code, length],
        [code, length],
        least_code(elem, n, code, length)
    )
}

/// `code` is the number of a sequence of `length` rationals.
pub fn r_sequence(n: Var, code: &Term, length: &Term) -> Formula {
    block!(
        "RSequence",
        [Scratch(n), code, length],
        [code, length],
        least_code(r_elem, n, code, length)
    )
}

/// `code` is the number of the current state, as far as `xs` go.
pub fn encodes_state(n: Var, xs: &[Var], code: &Term) -> Formula {
    block!("EncodesState", [Scratch(n), xs, code], [xs, code], {
        let store = |rest, (i, x): (usize, &Var)| r_elem(n, code, &number(i), &var(*x)).and(rest);
        let stores = xs
            .iter()
            .enumerate()
            .rfold(Formula::Guard(Guard::Constant(true)), store);
        r_sequence(n, code, &number(xs.len())).and(stores)
    })
}

/// `code` is the number of a sequence of `length` states that starts in the current one.
pub fn state_sequence(n: Var, xs: &[Var], code: &Term, length: &Term) -> Formula {
    block!(
        "StateSequence",
        [Scratch(n), xs, code, length],
        [xs, code, length],
        {
            let [u, v, rest] = from(n);
            let first = exists_nat(
                v,
                elem(rest, code, &number(0), &var(v)).and(encodes_state(rest, xs, &var(v))),
            );
            let member = Formula::less(&var(u), length).and(elem(rest, code, &var(u), &var(v)));
            let is_state = r_sequence(rest, &var(v), &number(xs.len()));
            sequence(n, code, length)
                .and(first.and(forall_nat(u, forall_nat(v, member.implies(is_state)))))
        }
    )
}

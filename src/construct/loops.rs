//! The weakest preexpectation of a loop, as a sum over the paths through it.

use super::Argument::{Bound, Scratch};
use super::arithmetic::{exists_nat, iverson};
use super::block::block;
use super::goedel::{elem, r_elem, state_sequence};
use super::terms::{equal, from, not, number, successor, var};
use super::{Exp, Formula, cut};
use crate::syntax::{Guard, Names, Term, Var};
use std::sync::Arc;

const MODULE: &str = "Construction.Loop";

/// The construction's own variables, which are the same at every depth of nesting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    bound: u32,
    temporary: Var,
    length: Var,
    nums: Var,
    path: Var,
    last: Var,
    index: Var,
    state: Var,
    cut: Var,
}

impl Frame {
    /// For programs and postexpectations whose variables, bound ones included, are below `bound`.
    pub fn above(bound: u32) -> Frame {
        let [temporary, length, nums, path, last, index, state, cut] = from(Var(2 * bound));
        Frame {
            bound,
            temporary,
            length,
            nums,
            path,
            last,
            index,
            state,
            cut,
        }
    }

    /// The first of its variables.
    pub fn bound(self) -> u32 {
        self.bound
    }

    /// The variable for short uses, as in an assignment.
    pub fn temporary(self) -> Var {
        self.temporary
    }

    /// The cut variable, which is the last of them.
    pub fn cut(self) -> Var {
        self.cut
    }

    /// The copy of `x` that holds its value after one iteration.
    pub fn primed(self, x: Var) -> Var {
        Var(self.bound + x.0)
    }

    /// Adds a name for each of its variables to `names`, which names those below the bound.
    pub fn name(self, names: &mut Names) {
        let primed: Vec<String> = (0..self.bound)
            .filter_map(|x| names.get(Var(x)))
            .map(|x| format!("{x}'"))
            .collect();
        let own = [
            "t", "length", "nums", "path", "last", "index", "state", "cut",
        ];
        for mut name in primed.into_iter().chain(own.map(String::from)) {
            while names.find(&name).is_some() {
                name.push('\'');
            }
            names.intern(&name);
        }
    }
}

/// Each of `xs` equals its primed copy.
fn unchanged(frame: Frame, xs: &[Var]) -> Guard {
    let equations = xs.iter().map(|x| equal(&var(*x), &var(frame.primed(*x))));
    let conjoin = |rest, first| Guard::And(Arc::new(first), Arc::new(rest));
    equations
        .rev()
        .reduce(conjoin)
        .unwrap_or(Guard::Constant(true))
}

/// The postexpectation for a loop's body: 1 in the primed state, and 0 elsewhere.
pub fn target(frame: Frame, xs: &[Var]) -> Exp {
    block!(
        "Target",
        [Bound(frame.bound), xs],
        [xs],
        iverson(unchanged(frame, xs))
    )
}

/// The paper's Subst: `f` with `xs` set as in the state whose number is in `code`.
pub fn subst(c: Var, xs: &[Var], code: Var, f: &Formula) -> Formula {
    block!("Subst", [Scratch(c), xs, code, f], [xs, f], {
        let set = |rest, (i, x): (usize, &Var)| {
            Formula::exists(*x, r_elem(c, &var(code), &number(i), &var(*x)).and(rest))
        };
        xs.iter().enumerate().rfold(f.clone(), set)
    })
}

/// `f` with `xs` set as in state `i` of the path.
fn at_state(frame: Frame, xs: &[Var], i: &Term, f: &Formula) -> Formula {
    let Frame {
        cut, path, state, ..
    } = frame;
    Formula::exists(
        state,
        elem(cut, &var(path), i, &var(state)).and(subst(cut, xs, state, f)),
    )
}

/// The paper's Path: `end` in the path's last state, times `transition` from each state to the next.
pub fn path(frame: Frame, xs: &[Var], end: &Formula, transition: &Formula) -> Formula {
    block!(
        "Path",
        [Bound(frame.bound), xs, end, transition],
        [xs, end, transition],
        {
            let Frame {
                cut: c,
                last,
                index,
                length,
                ..
            } = frame;
            let primed: Vec<Var> = xs.iter().map(|x| frame.primed(*x)).collect();
            let arriving = at_state(frame, &primed, &successor(&var(index)), transition);
            let moves = cut::product_below(
                c,
                index,
                &var(last),
                &at_state(frame, xs, &var(index), &arriving),
            );
            let weight = cut::mul(c, &at_state(frame, xs, &var(last), end), &moves);
            Formula::exists(
                last,
                Formula::equal(&successor(&var(last)), &var(length)).and(weight),
            )
        }
    )
}

/// The preexpectation of a loop with guard `g` that assigns `xs`.
///
/// `body` is the preexpectation of its body for [`target`], and `post` its postexpectation.
pub fn repeat(frame: Frame, xs: &[Var], g: &Guard, body: &Formula, post: &Formula) -> Formula {
    block!(
        "Loop",
        [Bound(frame.bound), xs, g, body, post],
        [xs, g, body, post],
        {
            let Frame {
                cut: c,
                length,
                nums,
                path: code,
                ..
            } = frame;
            let end = Formula::Guard(not(g)).and(post.clone());
            let stay = cut::bracket(c, &Formula::Guard(unchanged(frame, xs)));
            let weight = path(frame, xs, &end, &cut::conditional(g, body, &stay));
            let summand = state_sequence(c, xs, &var(code), &var(length)).and(weight);
            exists_nat(
                length,
                exists_nat(nums, cut::sum(c, code, &var(nums), &summand)),
            )
        }
    )
}

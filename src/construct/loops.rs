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

    /// The sum of `weight` over the paths from the current state whose length is in `length`.
    fn sum_over_paths(self, xs: &[Var], weight: Formula) -> Formula {
        let summand = state_sequence(self.cut, xs, &var(self.path), &var(self.length)).and(weight);
        exists_nat(
            self.nums,
            cut::sum(self.cut, self.path, &var(self.nums), &summand),
        )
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
            let end = Formula::Guard(not(g)).and(post.clone());
            let stay = cut::bracket(frame.cut, &Formula::Guard(unchanged(frame, xs)));
            let weight = path(frame, xs, &end, &cut::conditional(g, body, &stay));
            exists_nat(frame.length, frame.sum_over_paths(xs, weight))
        }
    )
}

/// The preexpectation of one run of a statement that assigns `xs`: the paths of two states.
///
/// The arguments are as for [`repeat`]. Unlike a branch, it holds `post` only once.
pub fn once(frame: Frame, xs: &[Var], body: &Formula, post: &Formula) -> Formula {
    const MODULE: &str = "Construction.Once";
    block!(
        "Once",
        [Bound(frame.bound), xs, body, post],
        [xs, body, post],
        {
            let paths = frame.sum_over_paths(xs, path(frame, xs, post, body));
            cut::assign(frame.cut, frame.length, &number(2), &paths)
        }
    )
}

//! The paper's constructions, as syntax in its grammar.
//!
//! Each file mirrors its namesake under `coq/Syntax` or `coq/Construction`, where the meaning of
//! each block is proved. A block only abbreviates: [`Exp::expand`] writes it out.
//!
//! A first argument `n` is the first variable that a block may bind, and `c` is the cut variable.
//! The other arguments mention only variables below it.

pub mod arithmetic;
mod block;
pub mod cut;
mod expand;
pub mod goedel;
mod grammar;
pub mod loop_free;
pub mod loops;
pub mod normal_forms;
mod substitution;
mod terms;
mod variables;

pub use block::{Argument, Block, Named};
pub use expand::{MAX_DEPTH, MAX_SYMBOLS, TooLarge};
pub use grammar::{Exp, Formula};
pub(crate) use terms::{number, plus, times};
pub(crate) use variables::{Measure, assigned};

/// Runs one level of a recursion, on a new stack if this one is nearly used up.
pub(crate) fn deeper<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}

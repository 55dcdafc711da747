//! The ways in which one attempt at a proof can fail.

use super::arith::{Q, Stuck};
use super::machine::Point;
use super::meter::Exhausted;
use crate::syntax::Var;

/// The values of some variables.
pub type State = Vec<(Var, Q)>;

#[derive(Clone, Debug)]
pub enum Failure {
    Exhausted,
    /// The named construct is outside piecewise-linear arithmetic.
    Nonlinear(&'static str),
    /// The invariant of the loop at this point is not inductive.
    NotInductive(Point, Option<State>),
    /// The values that were found do not give the claim in this initial state.
    TooWeak(Option<State>),
    /// No linear values suit these nodes.
    NoValues(Vec<usize>),
    /// No linear ranks show that the cycles through these nodes end.
    NoRanks(Vec<usize>),
}

impl From<Exhausted> for Failure {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

impl From<Stuck> for Failure {
    fn from(stuck: Stuck) -> Self {
        match stuck {
            Stuck::Nonlinear(construct) => Self::Nonlinear(construct),
            // `Cases::explore` answers every request for a split.
            Stuck::Exhausted | Stuck::Split(_) => Self::Exhausted,
        }
    }
}

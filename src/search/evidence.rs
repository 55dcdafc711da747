//! The evidence for a bound, as `Bounds/Evidence` defines it in the provers.

use super::arith::{Constraint, Linear, Q};
use crate::syntax::Var;

/// Whether a preexpectation is bounded from above or from below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Upper,
    Lower,
}

impl Direction {
    pub fn opposite(self) -> Self {
        match self {
            Self::Upper => Self::Lower,
            Self::Lower => Self::Upper,
        }
    }
}

/// How one case runs, up to the end of the program or to nodes.
#[derive(Clone, Debug)]
pub enum Route {
    Finish,
    GiveUp,
    Jump(usize, Vec<Linear>),
    Step(usize, Box<Route>),
    Fork(Box<Route>, Box<Route>),
}

/// The provers' `Cases`: splits and derived facts, ending in runs.
#[derive(Clone, Debug)]
pub enum Argument {
    Split(Constraint, Box<Argument>, Box<Argument>),
    /// Multipliers for facts, counted from the newest.
    Derive(Vec<(usize, Q)>, Box<Argument>),
    Absurd,
    Outside,
    Run(Route),
}

/// Why the cycles among the nodes do no harm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rule {
    Induction,
    Descent,
    Remainder,
    Stopping(Q),
}

/// A program point, as the turns that lead to it from an earlier one or from the start.
#[derive(Clone, Debug)]
pub struct Place {
    pub after: Option<usize>,
    pub turns: Vec<bool>,
    pub line: usize,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub place: usize,
    pub kinds: Vec<bool>,
    pub store: Vec<(Var, Linear)>,
    /// Newest first, as the checker counts facts.
    pub region: Vec<Constraint>,
    pub value: Linear,
    pub rank: Linear,
    pub argument: Argument,
}

/// A graph of symbolic states, and the way into it from the initial states.
#[derive(Clone, Debug)]
pub struct Evidence {
    pub rule: Rule,
    pub places: Vec<Place>,
    pub nodes: Vec<Node>,
    pub inputs: Vec<Var>,
    pub entry: Argument,
}

//! How one attempt divides the states of a program into nodes.

use super::Tracking;
use crate::search::arith::Linear;
use crate::search::machine::{Flow, Point};
use crate::syntax::{Annotation, Quantity, Var};
use std::collections::BTreeMap;

/// How a node is divided when no linear values or ranks exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refinement {
    /// By the cases in which it runs differently.
    Cases,
    /// By halving it in a bounded direction.
    Halves,
    /// By halving a range of a few values, and by cases where there is none.
    ShortRanges,
}

/// The index of an omega-invariant. It falls at each visit of the loop, and is no part of a state.
#[derive(Clone, Debug)]
pub struct Ghost {
    pub index: Var,
    /// The first index, over the parameters of the initial states.
    pub first: Linear,
}

#[derive(Clone, Default)]
pub struct Plan<'a> {
    /// The loops whose values are given. Those of other loops are left to be found.
    pub invariants: BTreeMap<Point, &'a Quantity>,
    /// How many more iterations than one a given invariant may take to be inductive.
    pub extra_iterations: usize,
    /// Expectations whose pieces divide the states of a loop further.
    pub pieces: Vec<(Point, &'a Quantity)>,
    /// Whether the guards of all loops divide the states of each, not only those around it.
    pub all_guards: bool,
    /// Gives up after this many visits of loops, in place of any invariant.
    pub unrolling: Option<usize>,
    pub tracking: Option<Tracking>,
    pub ghost: Option<Ghost>,
    pub refinement: Option<Refinement>,
}

impl<'a> Plan<'a> {
    pub fn annotated(flow: &Flow<'a>, inductive: bool) -> Self {
        let mut plan = Self::default();
        for (head, spec) in flow.loops() {
            spec.annotations
                .iter()
                .for_each(|annotation| plan.follow(head, annotation, inductive));
        }
        plan
    }

    /// Takes up an annotation. Where the bound is not `inductive`, the rules for that case come first.
    ///
    /// A rank or a remainder only suggests pieces, as linear programming finds one if it is right.
    pub fn follow(&mut self, head: Point, annotation: &'a Annotation, inductive: bool) {
        match annotation {
            Annotation::Induction {
                k,
                invariant: Some(invariant),
            } => {
                self.invariants.entry(head).or_insert(invariant);
                self.extra_iterations = self.extra_iterations.max(k.saturating_sub(1));
            }
            Annotation::Remainder {
                invariant,
                remainder: rank,
            }
            | Annotation::OptionalStopping {
                invariant, rank, ..
            } if !inductive => {
                self.invariants.insert(head, invariant);
                self.pieces.push((head, rank));
            }
            Annotation::Ranking(rank) => self.pieces.push((head, rank)),
            _ => {}
        }
    }

    /// Everything that is evaluated at the heads of loops.
    pub fn read(&self) -> Vec<(Point, &'a Quantity)> {
        self.invariants
            .iter()
            .map(|(point, invariant)| (*point, *invariant))
            .chain(self.pieces.clone())
            .collect()
    }
}

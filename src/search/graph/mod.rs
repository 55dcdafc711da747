//! Graphs of symbolic states: which states a run may share, and where each of them leads.

mod builder;
mod classify;
mod plan;
mod refine;
mod shape;
mod start;
mod tracking;

pub use builder::Builder;
pub use plan::{Ghost, Plan, Refinement};
pub use shape::Shape;
pub use start::{Demand, Start, Target};
pub use tracking::Tracking;

use super::arith::{Cases, Constraint, Context, Linear, Q};
use super::machine::{Amount, Run};
use std::rc::Rc;

/// A set of states at one point, and how its cases run.
pub struct Node {
    pub shape: Rc<Shape>,
    pub region: Vec<Constraint>,
    /// The value, if it is given rather than to be found.
    pub value: Option<Linear>,
    pub cases: Cases<Run>,
    /// The builder's number for the set.
    pub cell: usize,
    /// Whether the node stands for a piece of a loop's invariant.
    pub in_invariant: bool,
}

/// What one case of the initial states asks for and how it runs; nothing outside the declared ranges.
pub type Opening = Option<(Demand, Run)>;

/// The nodes that the entry reaches, each after those it leads to unless they lead back.
pub struct Graph {
    pub nodes: Vec<Node>,
    pub entry: Cases<Opening>,
}

/// A case of a node or of the entry.
pub struct Leaf<'a> {
    pub owner: Owner<'a>,
    pub context: &'a Context,
    pub run: &'a Run,
}

#[derive(Clone, Copy)]
pub enum Owner<'a> {
    Entry(&'a Demand),
    Node(usize),
}

impl Graph {
    /// Orders the nodes and drops the unreached. Missing nodes are given up for `trivial`.
    pub fn new(mut nodes: Vec<Option<Node>>, mut entry: Cases<Opening>, trivial: &Amount) -> Self {
        let mut order = Vec::new();
        let mut seen = vec![false; nodes.len()];
        let openings = entry
            .leaves()
            .into_iter()
            .filter_map(|(_, opening)| opening.as_ref());
        let mut pending: Vec<_> = openings
            .flat_map(|(_, run)| &run.jumps)
            .map(|jump| (jump.node, false))
            .collect();
        while let Some((index, finished)) = pending.pop() {
            if finished {
                order.push(index);
            } else if let Some(node) = &nodes[index]
                && !std::mem::replace(&mut seen[index], true)
            {
                pending.push((index, true));
                pending.extend(node.successors().map(|next| (next, false)));
            }
        }
        let mut numbers = vec![None; nodes.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(number, &index)| numbers[index] = Some(number));
        let mut nodes: Vec<Node> = order
            .iter()
            .filter_map(|&index| nodes[index].take())
            .collect();
        let inner = nodes
            .iter_mut()
            .flat_map(|node| node.cases.leaves_mut())
            .map(|(_, run)| run);
        let outer = entry
            .leaves_mut()
            .into_iter()
            .filter_map(|(_, opening)| Some(&mut opening.as_mut()?.1));
        inner
            .chain(outer)
            .for_each(|run| run.redirect(trivial, |index| numbers[index]));
        Self { nodes, entry }
    }

    pub fn leaves(&self) -> impl Iterator<Item = Leaf<'_>> {
        let inner = self.nodes.iter().enumerate().flat_map(|(index, node)| {
            node.cases
                .leaves()
                .into_iter()
                .map(move |(context, run)| Leaf {
                    owner: Owner::Node(index),
                    context,
                    run,
                })
        });
        inner.chain(self.openings())
    }

    pub fn openings(&self) -> impl Iterator<Item = Leaf<'_>> {
        self.entry
            .leaves()
            .into_iter()
            .filter_map(|(context, opening)| {
                opening.as_ref().map(|(demand, run)| Leaf {
                    owner: Owner::Entry(demand),
                    context,
                    run,
                })
            })
    }

    pub fn is_acyclic(&self) -> bool {
        self.nodes
            .iter()
            .enumerate()
            .all(|(index, node)| node.successors().all(|next| next < index))
    }

    /// Gives up the nodes from which no run ends, as no rank can cover them.
    pub fn without_traps(self, trivial: &Amount) -> Self {
        let ends = |run: &Run| {
            run.jumps
                .iter()
                .fold(Q::ZERO, |sum, jump| sum + &jump.weight)
                < Q::ONE
        };
        let mut predecessors = vec![Vec::new(); self.nodes.len()];
        let mut pending = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            node.successors()
                .for_each(|next| predecessors[next].push(index));
            if node.cases.leaves().into_iter().any(|(_, run)| ends(run)) {
                pending.push(index);
            }
        }
        let mut escapes = vec![false; self.nodes.len()];
        while let Some(index) = pending.pop() {
            escapes[index] = true;
            pending.append(&mut predecessors[index]);
        }
        if escapes.iter().all(|&escapes| escapes) {
            return self;
        }
        let nodes = self
            .nodes
            .into_iter()
            .zip(escapes)
            .map(|(node, escapes)| escapes.then_some(node));
        Self::new(nodes.collect(), self.entry, trivial)
    }
}

impl Node {
    fn successors(&self) -> impl Iterator<Item = usize> {
        self.cases
            .leaves()
            .into_iter()
            .flat_map(|(_, run)| &run.jumps)
            .map(|jump| jump.node)
    }

    /// The node's run, if it needs no split.
    pub fn only_run(&self) -> Option<&Run> {
        match &self.cases {
            Cases::Leaf(_, run) => Some(run),
            Cases::Split { .. } => None,
        }
    }
}

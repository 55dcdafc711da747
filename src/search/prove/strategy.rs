//! The plans that are tried, in the order in which they tend to give small evidence.

use crate::search::arith::{Linear, Q};
use crate::search::graph::{Ghost, Plan, Refinement, Start, Target, Tracking};
use crate::search::machine::{Point, Task};
use crate::syntax::{Annotation, Quantity};

/// The provers would take too long over a chain with more states.
const MOST_SHAPES: usize = 8192;

/// A strategy that is not `hinted` ignores the annotations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The program has no loop.
    Direct,
    /// The annotations, and nothing else.
    Annotations,
    /// An `@omega_invariant`, from its candidate for a first index with this number.
    Omega(usize),
    /// An `@unroll`, or else ever more iterations.
    Unrolling(Option<usize>),
    /// The annotated invariants, with the bound for the first loop if it has none, and a growing k.
    Induction { hinted: bool },
    /// Linear values on the pieces that the guards give and, if `rich`, the claim.
    Templates {
        rich: bool,
        refinement: Refinement,
        hinted: bool,
    },
    /// Linear values on exactly followed states.
    Chain,
}

/// The first indices to try for an omega-invariant: each natural input, and then their sum.
fn first_indices(start: &Start<'_>) -> Vec<Linear> {
    let mut indices: Vec<Linear> = (0..start.kinds.len())
        .filter(|&input| start.kinds[input])
        .map(Linear::parameter)
        .collect();
    let sum = indices
        .iter()
        .fold(Linear::constant(Q::ONE), |sum, index| sum.plus(index));
    indices.push(sum);
    indices
}

impl Strategy {
    /// What the annotations ask for.
    pub fn annotated(task: &Task<'_>, start: &Start<'_>) -> Vec<Self> {
        let mut strategies = Vec::new();
        if !Plan::annotated(task.flow, task.is_inductive())
            .invariants
            .is_empty()
        {
            strategies.push(Self::Annotations);
        }
        for annotation in task.flow.loops().flat_map(|(_, spec)| &spec.annotations) {
            match annotation {
                Annotation::Omega { .. } if !task.is_inductive() => {
                    strategies.extend((0..first_indices(start).len()).map(Self::Omega))
                }
                Annotation::Unroll(count) if !task.is_inductive() => {
                    strategies.push(Self::Unrolling(Some(*count)))
                }
                _ => {}
            }
        }
        strategies
    }

    pub fn automatic(task: &Task<'_>, start: &Start<'_>) -> Vec<Self> {
        if task.flow.loops().next().is_none() {
            return vec![Self::Direct];
        }
        let hints = Plan::annotated(task.flow, task.is_inductive());
        let induction =
            |hinted| matches!(start.target, Target::Bound(_)).then_some(Self::Induction { hinted });
        let templates = |hinted| {
            [
                (false, Refinement::ShortRanges),
                (true, Refinement::Halves),
                (true, Refinement::Cases),
            ]
            .map(|(rich, refinement)| Self::Templates {
                rich,
                refinement,
                hinted,
            })
        };
        let (has_invariants, has_pieces) = (!hints.invariants.is_empty(), !hints.pieces.is_empty());
        let [plain, halves, cases] = templates(has_pieces);
        let mut strategies = Vec::from_iter(induction(has_invariants));
        // A wrong annotation must not cost a proof that is found without it.
        strategies.extend(induction(false).filter(|_| has_invariants));
        strategies.extend([plain, Self::Chain, halves, cases]);
        strategies.extend(templates(false).into_iter().filter(|_| has_pieces));
        strategies.extend((!task.is_inductive()).then_some(Self::Unrolling(None)));
        strategies
    }

    /// Whether it follows annotations, so that its failure may be theirs.
    pub fn is_hinted(self) -> bool {
        match self {
            Self::Annotations | Self::Omega(_) => true,
            Self::Induction { hinted } | Self::Templates { hinted, .. } => hinted,
            Self::Direct | Self::Unrolling(_) | Self::Chain => false,
        }
    }

    /// Whether a later round gives this strategy a wider plan, and not just more fuel.
    pub fn grows(self, round: u32) -> bool {
        match self {
            Self::Induction { .. } | Self::Unrolling(None) => round < 6,
            Self::Chain => Self::shapes(round) < MOST_SHAPES,
            _ => false,
        }
    }

    fn shapes(round: u32) -> usize {
        MOST_SHAPES.min(128 << (2 * round.min(6)))
    }

    pub fn plan<'a>(self, task: &Task<'a>, start: &Start<'a>, round: u32) -> Plan<'a> {
        let annotated = if self.is_hinted() {
            Plan::annotated(task.flow, task.is_inductive())
        } else {
            Plan::default()
        };
        let heads: Vec<Point> = task.flow.loops().map(|(head, _)| head).collect();
        let bound = match start.target {
            Target::Bound(bound) => Some(bound),
            _ => None,
        };
        match self {
            Self::Direct => Plan::default(),
            Self::Annotations => Plan {
                refinement: Some(Refinement::Cases),
                ..annotated
            },
            Self::Omega(candidate) => omega(task, first_indices(start).swap_remove(candidate)),
            Self::Unrolling(count) => Plan {
                unrolling: Some(count.unwrap_or(4 << round.min(6))),
                ..Plan::default()
            },
            Self::Induction { .. } => {
                let mut plan = Plan {
                    extra_iterations: (3 << round.min(6)) - 1,
                    refinement: Some(Refinement::Cases),
                    ..annotated
                };
                // Points are numbered from the program's end.
                let first = heads
                    .iter()
                    .rev()
                    .find(|&&head| task.flow.sites[head].enclosing.is_none());
                if let (Some(&first), Some(bound)) = (first, bound) {
                    plan.invariants.entry(first).or_insert(bound);
                }
                plan
            }
            Self::Templates {
                rich, refinement, ..
            } => {
                let claimed: Vec<&Quantity> = bound
                    .into_iter()
                    .chain([task.post])
                    .filter(|_| rich)
                    .collect();
                let mut pieces: Vec<_> = heads
                    .iter()
                    .flat_map(|&head| claimed.iter().map(move |&piece| (head, piece)))
                    .collect();
                pieces.extend(annotated.pieces);
                Plan {
                    pieces,
                    all_guards: rich,
                    refinement: Some(refinement),
                    ..Plan::default()
                }
            }
            Self::Chain => {
                let tracking = Tracking {
                    dropped: Default::default(),
                    most_shapes: Self::shapes(round),
                };
                Plan {
                    tracking: Some(tracking),
                    refinement: Some(Refinement::Halves),
                    ..Plan::default()
                }
            }
        }
    }
}

fn omega<'a>(task: &Task<'a>, first: Linear) -> Plan<'a> {
    let mut plan = Plan {
        refinement: Some(Refinement::Cases),
        ..Plan::default()
    };
    for (head, spec) in task.flow.loops() {
        for annotation in &spec.annotations {
            if let Annotation::Omega { index, invariant } = annotation {
                plan.invariants.insert(head, invariant);
                plan.ghost = Some(Ghost {
                    index: *index,
                    first: first.clone(),
                });
            }
        }
    }
    plan
}

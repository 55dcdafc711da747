//! The search for evidence that a bound holds or fails. Nothing here is trusted.
//!
//! A program is run on symbolic states (`machine`), which are gathered into a finite `graph`.
//! Its nodes get linear values (`solve`), and the result is `evidence` for the provers' checker.

mod arith;
pub(crate) mod evidence;
mod explain;
mod failure;
mod graph;
mod machine;
mod meter;
mod prove;
mod refute;
mod solve;

pub(crate) use arith::{Constraint, Linear, Q, to_syntax};

use crate::syntax::{Annotation, Bound, Calculus, Problem, Quantity, Relation, Var};
use evidence::{Direction, Evidence};
use graph::{Plan, Start, Target};
use machine::{Flow, Task};
use meter::Limit;
use prove::{Portfolio, Strategy, fuel};
use std::time::Instant;

/// Runs nest as deeply as the program does.
const STACK_BYTES: usize = 256 << 20;
/// The rounds that annotations get before anything else is tried.
const ANNOTATION_ROUNDS: u32 = 5;
/// A closed form is an extra, and so gets little time.
const CLOSED_FORM_ROUNDS: u32 = 2;

/// A proof of the bound in one direction.
pub struct Proof {
    pub direction: Direction,
    pub evidence: Evidence,
    pub method: String,
    /// Annotations that prove it again, each with the line of its loop.
    pub annotations: Vec<(usize, Annotation)>,
}

/// A state in which the bound fails, and the proof of a bound in the other direction there.
pub struct Counterexample {
    pub claimed: Direction,
    pub state: Vec<(Var, Q)>,
    pub evidence: Evidence,
    pub method: String,
    pub reached: String,
    pub bound: String,
}

pub enum Outcome {
    /// One proof for each direction of the claim, the upper one first.
    Proved(Vec<Proof>),
    Refuted(Box<Counterexample>),
    /// Why neither was found.
    Open(String),
}

pub struct Decision {
    pub outcome: Outcome,
    /// What is wrong with the annotations. It says nothing about the claim.
    pub notes: Vec<String>,
    /// Whether a state was found in which the annotations do not give the claim.
    pub annotations_fail: bool,
}

/// One direction of a claim.
struct Side<'a> {
    task: Task<'a>,
    bound: Option<&'a Quantity>,
}

impl Side<'_> {
    fn start(&self, limit: &Limit) -> Start<'_> {
        // An annotation may speak of a variable that does not matter to this claim.
        let annotated = Plan::annotated(self.task.flow, self.task.is_inductive());
        Start::everywhere(
            &self.task.reading(&annotated.read()),
            self.bound.map_or(Target::Finite, Target::Bound),
            limit.meter(fuel(1)),
        )
    }

    fn prove(
        &self,
        annotated: bool,
        limit: &Limit,
    ) -> Result<Proof, Vec<(Strategy, failure::Failure)>> {
        let (task, start) = (&self.task, self.start(limit));
        let (strategies, rounds) = if annotated {
            (Strategy::annotated(task, &start), ANNOTATION_ROUNDS)
        } else {
            (Strategy::automatic(task, &start), u32::MAX)
        };
        let mut portfolio = Portfolio::new(task, &start, strategies);
        let (strategy, found) = portfolio.run(0..rounds, limit).ok_or(portfolio.failures)?;
        let synthesised = found
            .graph
            .nodes
            .iter()
            .any(|node| node.in_invariant && node.value.is_none());
        let annotations = synthesised
            .then(|| explain::annotations(task, &start, &found, limit))
            .flatten();
        let method = explain::method(task, strategy, &found);
        Ok(Proof {
            direction: task.direction,
            evidence: found.evidence,
            method,
            annotations: annotations.unwrap_or_default(),
        })
    }

    fn refute(&self, limit: &Limit) -> Option<Counterexample> {
        let refutation = refute::refute(&self.task, self.bound?, limit)?;
        Some(Counterexample {
            claimed: refutation.claimed,
            method: explain::method(&self.task, refutation.strategy, &refutation.found),
            reached: explain::amount(refutation.found.totals.first()?),
            bound: explain::amount(&refutation.bound),
            state: refutation.state,
            evidence: refutation.found.evidence,
        })
    }
}

/// Follows the annotations, and then looks for a proof and for a counterexample side by side.
pub fn decide(problem: &Problem, claim: &Bound, deadline: Instant) -> Decision {
    stacker::maybe_grow(STACK_BYTES / 2, STACK_BYTES, || {
        decide_here(problem, claim, deadline)
    })
}

fn decide_here(problem: &Problem, claim: &Bound, deadline: Instant) -> Decision {
    let flow = Flow::new(&problem.program);
    let (directions, bound): (&[Direction], _) = match &claim.relation {
        Relation::AtMost(bound) => (&[Direction::Upper], Some(bound)),
        Relation::AtLeast(bound) => (&[Direction::Lower], Some(bound)),
        Relation::Exactly(bound) => (&[Direction::Upper, Direction::Lower], Some(bound)),
        Relation::Finite => (&[Direction::Upper], None),
    };
    let side = |&direction: &Direction| Side {
        task: Task::new(problem, &flow, claim.calculus, &claim.post, direction),
        bound,
    };
    let sides: Vec<Side<'_>> = directions.iter().map(side).collect();
    let (limit, mut notes, mut proofs) = (Limit::new(deadline), Vec::new(), Vec::new());
    let mut annotations_fail = false;
    for side in &sides {
        let proof = side.prove(true, &limit);
        let failure = proof.as_ref().err().and_then(|failures| failures.first());
        annotations_fail |= matches!(
            failure,
            Some((
                _,
                failure::Failure::NotInductive(..) | failure::Failure::TooWeak(_)
            ))
        );
        notes.extend(
            failure.and_then(|(_, failure)| explain::annotation_fault(&side.task, failure)),
        );
        proofs.push(proof.ok());
    }
    notes.dedup();
    Decision {
        outcome: race(&sides, proofs, &limit),
        notes,
        annotations_fail,
    }
}

fn race(sides: &[Side<'_>], known: Vec<Option<Proof>>, limit: &Limit) -> Outcome {
    // An equation can fail both ways. Its first side is never cut short by the second, so that
    // the evidence does not depend on which thread is faster.
    let limits: Vec<Limit> = sides.iter().map(|_| limit.fork()).collect();
    std::thread::scope(|scope| {
        let mut refuters = Vec::new();
        for (index, side) in sides
            .iter()
            .enumerate()
            .filter(|(index, _)| known[*index].is_none())
        {
            let limits = &limits;
            let refute = move || {
                let counterexample = side.refute(&limits[index])?;
                limits[index..].iter().for_each(Limit::cancel);
                Some(counterexample)
            };
            refuters.extend(
                std::thread::Builder::new()
                    .stack_size(STACK_BYTES)
                    .spawn_scoped(scope, refute),
            );
        }
        let proofs = sides
            .iter()
            .zip(known)
            .zip(&limits)
            .map(|((side, known), limit)| {
                known
                    .map_or_else(|| side.prove(false, limit), Ok)
                    .inspect(|_| limit.cancel())
            });
        let proofs: Result<Vec<Proof>, _> = proofs.collect();
        let mut counterexamples = refuters.into_iter().filter_map(|refuter| {
            refuter
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        });
        match (proofs, counterexamples.next()) {
            (Ok(proofs), _) => Outcome::Proved(proofs),
            (Err(_), Some(counterexample)) => Outcome::Refuted(Box::new(counterexample)),
            (Err(failures), None) => Outcome::Open(explain::reason(&failures, limit.reached())),
        }
    })
}

/// A short expectation that equals `wp(post)` on the declared initial states, if the program has
/// a loop and the search finds both the expectation and evidence for the equation.
pub fn closed_form(problem: &Problem, post: &Quantity, deadline: Instant) -> Option<Quantity> {
    let (flow, limit) = (Flow::new(&problem.program), Limit::new(deadline));
    flow.loops().next()?;
    let upper = Task::new(problem, &flow, Calculus::Wp, post, Direction::Upper);
    let form = explain::closed_form(&upper, &limit)?;
    // The form solves the loop's equations, but need not be their least solution.
    let lower = upper.reversed();
    let start = Start::everywhere(&lower, Target::Bound(&form), limit.meter(fuel(0)));
    Portfolio::new(&lower, &start, Strategy::automatic(&lower, &start))
        .run(0..CLOSED_FORM_ROUNDS, &limit)?;
    Some(form)
}

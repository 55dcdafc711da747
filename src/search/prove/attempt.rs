//! One attempt at a bound: build the plan's graph, solve it, and refine it while that helps.

use crate::search::evidence::Evidence;
use crate::search::failure::Failure;
use crate::search::graph::{Builder, Graph, Plan, Start};
use crate::search::machine::{Amount, Task};
use crate::search::meter::Meter;
use crate::search::solve::{Solution, Solver};
use std::rc::Rc;

/// How often the pieces of given invariants are divided further.
const RANK_REFINEMENTS: usize = 8;

/// A proved bound.
pub struct Found {
    pub evidence: Evidence,
    pub graph: Graph,
    pub solution: Solution,
    /// The bound that was reached in each case of the entry.
    pub totals: Vec<Amount>,
    /// The most iterations that a given invariant needed in order to be inductive.
    pub iterations: usize,
}

impl Found {
    /// Solves a graph as it stands. A failure comes with the graph whose nodes it names.
    pub fn solving(
        mut graph: Graph,
        task: &Task<'_>,
        start: &Start<'_>,
        plan: &Plan<'_>,
        meter: &Meter,
    ) -> Result<Self, Box<(Failure, Graph)>> {
        if !task.is_inductive() {
            graph = graph.without_traps(&task.trivial_amount());
        }
        let ghost = plan.ghost.as_ref().map(|ghost| ghost.index);
        let solver = Solver {
            task,
            start,
            graph: &graph,
            meter,
        };
        let solved = solver
            .solve(ghost.is_some())
            .and_then(|solution| Ok((solver.finish(&solution, ghost)?, solution)));
        match solved {
            Ok((evidence, solution)) => {
                let totals = solver.totals(&solution).collect();
                Ok(Self {
                    evidence,
                    graph,
                    solution,
                    totals,
                    iterations: 1,
                })
            }
            Err(failure) => Err(Box::new((failure, graph))),
        }
    }
}

pub fn attempt(
    task: &Task<'_>,
    start: &Start<'_>,
    plan: &Plan<'_>,
    meter: &Rc<Meter>,
) -> Result<Found, Failure> {
    let task = task.reading(&plan.read());
    let mut plan = plan.clone();
    loop {
        let mut builder = Builder::new(&task, start, &plan, meter.clone());
        let outcome = refining(&mut builder, &task, start, &plan, meter);
        let Some(mut tracking) = plan.tracking.clone().filter(|_| builder.is_overfull()) else {
            return outcome;
        };
        if !tracking.drop_busiest(builder.shapes()) {
            return outcome;
        }
        plan.tracking = Some(tracking);
    }
}

fn refining(
    builder: &mut Builder<'_>,
    task: &Task<'_>,
    start: &Start<'_>,
    plan: &Plan<'_>,
    meter: &Meter,
) -> Result<Found, Failure> {
    // With given values only ranks are missing. If a few rounds find none, a chain is a better bet.
    let mut rounds_left = if plan.invariants.is_empty() {
        usize::MAX
    } else {
        RANK_REFINEMENTS
    };
    loop {
        let (failure, graph) = match Found::solving(builder.build()?, task, start, plan, meter) {
            Ok(found) => {
                return Ok(Found {
                    iterations: builder.iterations,
                    ..found
                });
            }
            Err(failed) => *failed,
        };
        let (Failure::NoValues(blamed) | Failure::NoRanks(blamed)) = &failure else {
            return Err(failure);
        };
        rounds_left -= 1;
        if rounds_left == 0 || !builder.refine(blamed.iter().map(|&node| &graph.nodes[node]))? {
            return Err(failure);
        }
    }
}

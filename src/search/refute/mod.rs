//! Refuting a bound: finding a state, and proving a bound in the other direction there.

mod candidates;
mod unroll;

use super::arith::{Q, Stuck};
use super::evidence::Direction;
use super::failure::State;
use super::graph::{Demand, Plan, Start, Target};
use super::machine::{Amount, Task};
use super::meter::{Limit, Meter};
use super::prove::{Found, Portfolio, Strategy, fuel};
use crate::syntax::Quantity;
use candidates::{Pieces, by_symbolic_unrolling};
use std::collections::HashSet;
use std::rc::Rc;
use unroll::{Horizon, Trace, Unroller};

/// How widely each round looks: the bits of the values tried, and how far they are followed.
const ROUNDS: [(u32, Horizon); 5] = [
    (4, horizon(14, 300)),
    (3, horizon(64, 300)),
    (6, horizon(14, 2500)),
    (7, horizon(40, 6000)),
    (10, horizon(1024, 12_000)),
];
/// A non-linear claim is most likely waiting for its obligations, on every run.
const NONLINEAR_ROUNDS: u32 = 2;
/// The bits of the values tried last. A non-linear claim may fail only far from the origin.
const FAR_BITS: [u32; 3] = [8, 24, 60];
/// The round after which states are tried that are too far out to unroll.
const SLOPE_ROUND: u32 = 1;
const SLOPE_BITS: u32 = 16;
const TRIES_PER_ROUND: usize = 96;
/// The shared states are forgotten between tries once there are this many.
const MOST_REMEMBERED: usize = 150_000;

const fn horizon(bits: usize, most_nodes: usize) -> Horizon {
    Horizon { bits, most_nodes }
}

pub struct Refutation {
    /// The direction of the bound that fails.
    pub claimed: Direction,
    pub state: State,
    pub bound: Amount,
    pub strategy: Strategy,
    pub found: Found,
}

/// A state that has been run forward.
struct Trial {
    state: State,
    demand: Demand,
    trace: Trace,
    /// By how much the finished runs beat the bound; negative while they fall short.
    lead: Q,
}

struct Refuter<'a> {
    claim: &'a Task<'a>,
    opposite: &'a Task<'a>,
    bound: &'a Quantity,
    limit: &'a Limit,
    unroller: Unroller<'a>,
}

pub fn refute(claim: &Task<'_>, bound: &Quantity, limit: &Limit) -> Option<Refutation> {
    let opposite = claim.reversed();
    let start = Start::everywhere(claim, Target::Bound(bound), limit.meter(fuel(1)));
    let mut pieces = Pieces::new(claim, &start, limit.meter(fuel(3)));
    let mut refuter = Refuter {
        claim,
        opposite: &opposite,
        bound,
        limit,
        unroller: Unroller::new(&opposite),
    };
    let loop_free = claim.flow.loops().next().is_none();
    for (round, (bits, horizon)) in (0..).zip(ROUNDS) {
        let trials = refuter.sample(&mut pieces, bits, horizon, &limit.meter(fuel(round + 2)));
        let mut nonlinear = false;
        let mut symbolic = || {
            let meter = limit.meter(if loop_free { u64::MAX } else { fuel(round) });
            let witness = by_symbolic_unrolling(claim, &start, 2 << round, meter);
            nonlinear = matches!(witness, Err(Stuck::Nonlinear(_)));
            witness.ok().flatten()
        };
        let sampled = trials
            .last()
            .filter(|trial| trial.trace.suffices)
            .map(|trial| trial.state.clone());
        let refutation = (sampled.and_then(|state| refuter.by_unrolling(state, horizon)))
            .or_else(|| {
                symbolic().and_then(|state| {
                    refuter
                        .by_unrolling(state.clone(), horizon)
                        .or_else(|| refuter.by_proof(&state, round + 3))
                })
            })
            .or_else(|| {
                refuter
                    .suspects(&trials, round)
                    .into_iter()
                    .find_map(|state| refuter.by_proof(state, round + 1))
            })
            .or_else(|| {
                (round == SLOPE_ROUND)
                    .then(|| refuter.by_slope(&mut pieces))
                    .flatten()
            });
        if refutation.is_some() || limit.reached() {
            return refutation;
        }
        if nonlinear && round + 1 >= NONLINEAR_ROUNDS {
            break;
        }
    }
    let (_, horizon) = ROUNDS[0];
    FAR_BITS.into_iter().find_map(|bits| {
        let mut trials = refuter.sample(&mut pieces, bits, horizon, &limit.meter(fuel(2)));
        let trial = trials.pop().filter(|trial| trial.trace.suffices)?;
        refuter.by_unrolling(trial.state, horizon)
    })
}

impl Refuter<'_> {
    /// Runs a state forward, unless the declarations exclude it or it cannot be run.
    fn trial(
        &mut self,
        state: State,
        horizon: Horizon,
        meter: &Rc<Meter>,
    ) -> Result<Option<Trial>, Stuck> {
        if self.unroller.states() > MOST_REMEMBERED {
            self.unroller = Unroller::new(self.opposite);
        }
        let start = Start::at(&state, Target::Beyond(self.bound));
        let Some(demand) = start.demand(self.opposite, &mut start.context(meter.clone()))? else {
            return Ok(None);
        };
        let trace = self.unroller.trace(&start, &demand, horizon, meter)?;
        let lead = demand
            .met_by(self.opposite.direction, &trace.reached)
            .form
            .offset;
        Ok(Some(Trial {
            state,
            demand,
            trace,
            lead,
        }))
    }

    /// Tries the least state of each piece, and then random ones and neighbours of the best.
    /// A trial that suffices comes last.
    fn sample(
        &mut self,
        pieces: &mut Pieces<'_>,
        bits: u32,
        horizon: Horizon,
        meter: &Rc<Meter>,
    ) -> Vec<Trial> {
        let (mut trials, mut seen) = (Vec::<Trial>::new(), HashSet::new());
        let mut best: Option<(usize, usize)> = None;
        for turn in (0..pieces.count() + TRIES_PER_ROUND).take(pieces.count() * TRIES_PER_ROUND) {
            let (piece, wish) = match (turn.checked_sub(pieces.count()), best) {
                (None, _) => (turn, pieces.zeros()),
                (Some(try_number), Some((piece, trial)))
                    if try_number > TRIES_PER_ROUND / 4 && try_number % 2 == 0 =>
                {
                    (piece, pieces.varied(&trials[trial].state, bits))
                }
                _ => (pieces.any(), pieces.wish(bits)),
            };
            let Ok(state) = pieces.nearest(piece, &wish, meter) else {
                break;
            };
            let Some(state) = state.filter(|state| seen.insert(state.clone())) else {
                continue;
            };
            match self.trial(state, horizon, meter) {
                Ok(Some(trial)) => {
                    // A state in which no loop runs can be tight without being near a failure.
                    if trial.trace.size() > 0
                        && best.is_none_or(|(_, best)| trial.lead > trials[best].lead)
                    {
                        best = Some((piece, trials.len()));
                    }
                    trials.push(trial);
                }
                Ok(None) | Err(Stuck::Nonlinear(_)) => {}
                Err(_) => break,
            }
            if trials.last().is_some_and(|trial| trial.trace.suffices) {
                break;
            }
        }
        trials
    }

    /// The states at which unrolling leaves the matter open, and a proof might settle it.
    fn suspects<'t>(&self, trials: &'t [Trial], round: u32) -> Vec<&'t State> {
        let nearly_finished = |trial: &&Trial| trial.trace.unfinished < Q::ONE / Q::from(1000);
        let size = |trial: &&Trial| {
            trial
                .state
                .iter()
                .fold(Q::ZERO, |sum, (_, value)| sum + value)
        };
        let ahead = trials
            .iter()
            .filter(nearly_finished)
            .filter(|trial| trial.lead > Q::ZERO);
        let clear = ahead
            .clone()
            .filter(|trial| trial.lead > &trial.trace.unfinished * Q::from(1000));
        let short = clear
            .min_by_key(size)
            .or_else(|| ahead.max_by_key(|trial| &trial.lead));
        let mut slow: Vec<&Trial> = trials
            .iter()
            .filter(|trial| !nearly_finished(trial) && (round > 0 || trial.lead > Q::ZERO))
            .collect();
        slow.sort_by_key(size);
        short
            .into_iter()
            .chain(slow.into_iter().take(2))
            .map(|trial| &trial.state)
            .collect()
    }

    /// A bound whose slope is a little off fails only where it is large, and runs are long.
    fn by_slope(&mut self, pieces: &mut Pieces<'_>) -> Option<Refutation> {
        let mut trials = self.sample(
            pieces,
            SLOPE_BITS,
            horizon(8, 16),
            &self.limit.meter(fuel(2)),
        );
        trials.retain(|trial| trial.trace.size() > 0);
        trials.sort_by_cached_key(|trial| {
            trial
                .demand
                .bound
                .finite()
                .map(|bound| bound.offset.clone())
        });
        trials
            .iter()
            .rev()
            .take(3)
            .find_map(|trial| self.by_proof(&trial.state, 2))
    }

    /// Refutes by a finite unrolling, after making the state and the unrolling smaller.
    fn by_unrolling(&mut self, state: State, horizon: Horizon) -> Option<Refutation> {
        let meter = self.limit.meter(fuel(4));
        let mut suffices = |state: State, horizon: Horizon| {
            self.trial(state, horizon, &meter)
                .ok()
                .flatten()
                .filter(|trial| trial.trace.suffices)
        };
        let mut best = suffices(state, horizon)?;
        // Zeros come first, even at the price of a longer run, since counters start there.
        for quarters in [0, 2, 2, 3] {
            for input in 0..best.state.len() {
                let mut smaller = best.state.clone();
                smaller[input].1 = (&smaller[input].1 * Q::from(quarters) / Q::from(4))
                    .floor()
                    .into();
                let within = Horizon {
                    most_nodes: best.trace.size() * if quarters == 0 { 2 } else { 1 },
                    ..horizon
                };
                if let Some(trial) = Some(smaller)
                    .filter(|state| *state != best.state)
                    .and_then(|state| suffices(state, within))
                {
                    best = trial;
                }
            }
        }
        let mut coarser = [4, 6, 8, 11, 16, 24, 32].into_iter().map(|bits| Horizon {
            bits,
            most_nodes: best.trace.size(),
        });
        let state = coarser
            .find(|&coarse| suffices(best.state.clone(), coarse).is_some())
            .map(|coarse| (best.state.clone(), coarse));
        let (state, horizon) = state.unwrap_or((best.state, horizon));
        // Only the latest trace is sure to speak of states that are still remembered.
        let Trial {
            state,
            demand,
            trace,
            ..
        } = suffices(state, horizon)?;
        let (start, meter) = (
            Start::at(&state, Target::Beyond(self.bound)),
            self.limit.meter(u64::MAX),
        );
        let graph = self
            .unroller
            .graph(&trace, demand.clone(), &start.context(meter.clone()));
        let found = Found::solving(graph, self.opposite, &start, &Plan::default(), &meter).ok()?;
        Some(Refutation {
            claimed: self.claim.direction,
            state,
            bound: demand.bound,
            strategy: Strategy::Unrolling(None),
            found,
        })
    }

    fn by_proof(&self, state: &State, rounds: u32) -> Option<Refutation> {
        let start = Start::at(state, Target::Beyond(self.bound));
        let demand = start
            .demand(self.opposite, &mut start.context(self.limit.meter(fuel(1))))
            .ok()??;
        let strategies = Strategy::automatic(self.opposite, &start);
        let (strategy, found) =
            Portfolio::new(self.opposite, &start, strategies).run(0..rounds, self.limit)?;
        Some(Refutation {
            claimed: self.claim.direction,
            state: state.clone(),
            bound: demand.bound,
            strategy,
            found,
        })
    }
}

//! Proving one bound, by giving several strategies more and more fuel in turn.

mod attempt;
mod strategy;

pub use attempt::{Found, attempt};
pub use strategy::Strategy;

use super::failure::Failure;
use super::graph::Start;
use super::machine::Task;
use super::meter::Limit;

/// The fuel of each strategy in the first round: some milliseconds of work.
const FIRST_FUEL: u64 = 250_000;

/// Each round has four times the fuel of the one before, so that starting again costs little.
pub fn fuel(round: u32) -> u64 {
    FIRST_FUEL << (2 * round.min(20))
}

/// The strategies that may still succeed, and how the others ended.
pub struct Portfolio<'a> {
    task: &'a Task<'a>,
    start: &'a Start<'a>,
    running: Vec<Strategy>,
    pub failures: Vec<(Strategy, Failure)>,
}

impl<'a> Portfolio<'a> {
    pub fn new(task: &'a Task<'a>, start: &'a Start<'a>, strategies: Vec<Strategy>) -> Self {
        Self {
            task,
            start,
            running: strategies,
            failures: Vec::new(),
        }
    }

    pub fn run(
        &mut self,
        rounds: impl Iterator<Item = u32>,
        limit: &Limit,
    ) -> Option<(Strategy, Found)> {
        for round in rounds {
            for strategy in std::mem::take(&mut self.running) {
                let meter = limit.meter(fuel(round));
                let plan = strategy.plan(self.task, self.start, round);
                match attempt(self.task, self.start, &plan, &meter) {
                    Ok(found) => return Some((strategy, found)),
                    Err(_) if meter.is_empty() || strategy.grows(round) => {
                        self.running.push(strategy)
                    }
                    Err(failure) => self.failures.push((strategy, failure)),
                }
            }
            if self.running.is_empty() || limit.reached() {
                break;
            }
        }
        None
    }
}

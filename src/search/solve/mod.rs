//! Values and ranks for the nodes of a graph.

mod chain;
mod finish;
mod goal;
mod template;

pub use goal::Solution;

use super::arith::{Linear, Q};
use super::evidence::{Direction, Rule};
use super::failure::Failure;
use super::graph::{Graph, Node, Start, Target};
use super::machine::{Amount, Task};
use super::meter::Meter;
use chain::Rounding;

/// Decimal places to which a chain's values are rounded, before exact values are tried.
const PRECISIONS: [usize; 5] = [6, 12, 24, 48, 96];

/// A chain of more nodes whose exact values fail is not given to linear programming.
const SMALL_CHAIN: usize = 32;

pub struct Solver<'a> {
    pub task: &'a Task<'a>,
    pub start: &'a Start<'a>,
    pub graph: &'a Graph,
    pub meter: &'a Meter,
}

impl Solver<'_> {
    /// Values that meet the entry's demands, with ranks where the task needs them.
    pub fn solve(&self, has_ghost: bool) -> Result<Solution, Failure> {
        let values = self.values()?;
        if self.task.is_inductive() || matches!(self.start.target, Target::Exact) {
            return Ok(values);
        }
        if self.graph.is_acyclic() {
            let ranks = (0..self.graph.nodes.len()).map(Linear::constant).collect();
            return Ok(Solution {
                rule: Rule::Descent,
                ranks,
                ..values
            });
        }
        let found: Vec<_> = values.values.iter().cloned().map(Some).collect();
        if has_ghost {
            return self.fit(Rule::Descent, &found);
        }
        if let Some(solution) = self.chain_ranks(&values)? {
            return Ok(solution);
        }
        match self.fit(Rule::Stopping(Q::ZERO), &found) {
            Err(Failure::NoRanks(_)) if self.task.direction == Direction::Lower => {
                self.fit(Rule::Remainder, &self.given())
            }
            outcome => outcome,
        }
    }

    fn given(&self) -> Vec<Option<Linear>> {
        self.graph
            .nodes
            .iter()
            .map(|node| node.value.clone())
            .collect()
    }

    fn values(&self) -> Result<Solution, Failure> {
        let given = self.given();
        if let Some(values) = given.iter().cloned().collect() {
            let solution = Solution::unranked(values);
            return self.check_entry(&solution).map(|()| solution);
        }
        let payoff = |node: &Node| node.only_run()?.payoff.finite().cloned();
        let payoffs: Option<Vec<Linear>> = self
            .graph
            .nodes
            .iter()
            .map(|node| node.value.clone().or_else(|| payoff(node)))
            .collect();
        if let Some(payoffs) = payoffs {
            match self.chain_values(&payoffs) {
                Err(Failure::TooWeak(_) | Failure::NoValues(_))
                    if self.graph.nodes.len() <= SMALL_CHAIN => {}
                outcome => return outcome,
            }
        }
        self.fit(Rule::Induction, &given)
    }

    /// The exact values of a chain, with as few digits as still meet the entry's demands.
    fn chain_values(&self, payoffs: &[Linear]) -> Result<Solution, Failure> {
        let endless = Q::from(u8::from(self.task.calculus == crate::syntax::Calculus::Wlp));
        let rounds = !matches!(self.start.target, Target::Exact);
        let mut precisions = PRECISIONS.iter().filter(|_| rounds);
        loop {
            let rounding = precisions
                .next()
                .map(|&digits| Rounding::new(digits, self.task.direction));
            let chain =
                self.solve_chain(payoffs, |node| node.value.is_none(), &endless, rounding)?;
            let solution = Solution::unranked(chain.values);
            match self.check_entry(&solution) {
                Ok(()) if self.nodes_hold(&solution)? => return Ok(solution),
                Ok(()) | Err(Failure::TooWeak(_)) if chain.rounded => {}
                Ok(()) => return Err(Failure::NoValues(Vec::new())),
                Err(failure) => return Err(failure),
            }
        }
    }

    /// Ranks from the expected number of jumps, or from the expected sum of the values.
    fn chain_ranks(&self, values: &Solution) -> Result<Option<Solution>, Failure> {
        if self
            .graph
            .nodes
            .iter()
            .any(|node| node.only_run().is_none())
        {
            return Ok(None);
        }
        let (rule, costs) = match self.greatest_change(values)? {
            Some(change) => (
                Rule::Stopping(change),
                vec![Linear::constant(2); self.graph.nodes.len()],
            ),
            None if self.task.direction == Direction::Lower => {
                (Rule::Remainder, values.values.clone())
            }
            None => return Ok(None),
        };
        let upwards = (rule != Rule::Remainder).then(|| Rounding::new(0, Direction::Upper));
        let mut ranks = self
            .solve_chain(&costs, |_| true, &Q::ZERO, upwards)?
            .values;
        if rule != Rule::Remainder {
            // Each jump was counted twice, which pays for rounding the ranks to integers.
            ranks
                .iter_mut()
                .for_each(|rank| rank.offset = rank.offset.ceil().into());
        }
        let solution = Solution {
            rule,
            ranks,
            values: values.values.clone(),
        };
        Ok(self.nodes_hold(&solution)?.then_some(solution))
    }

    fn greatest_change(&self, solution: &Solution) -> Result<Option<Q>, Failure> {
        let mut greatest = Q::ZERO;
        for (node, value) in self.graph.nodes.iter().zip(&solution.values) {
            for (context, run) in node.cases.leaves() {
                for jump in &run.jumps {
                    let change = solution.values[jump.node]
                        .instantiated(&jump.arguments)
                        .minus(value);
                    let Some(most) = context.clone().supremum(&change)? else {
                        return Ok(None);
                    };
                    greatest = greatest.max(most.ceil().into());
                }
            }
        }
        Ok(Some(greatest))
    }

    /// The bound that a solution gives in each case of the entry.
    pub fn totals(&self, solution: &Solution) -> impl Iterator<Item = Amount> {
        self.graph
            .openings()
            .filter_map(|leaf| leaf.run.total(|node| solution.values.get(node)))
    }
}

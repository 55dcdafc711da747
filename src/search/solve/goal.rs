//! The inequalities that the checker asks of each case, with values and ranks left open.

use super::Solver;
use crate::search::arith::{Constraint, Linear, Q};
use crate::search::evidence::{Direction, Rule};
use crate::search::failure::Failure;
use crate::search::graph::{Demand, Owner, Target};
use crate::search::machine::{Amount, Run};
use crate::syntax::Calculus;

/// A value and a rank for each node.
#[derive(Clone, Debug)]
pub struct Solution {
    pub rule: Rule,
    pub values: Vec<Linear>,
    pub ranks: Vec<Linear>,
}

impl Solution {
    pub fn unranked(values: Vec<Linear>) -> Self {
        Self {
            rule: Rule::Induction,
            ranks: vec![Linear::default(); values.len()],
            values,
        }
    }
}

/// A form that a solution supplies.
#[derive(Clone, Copy, Debug)]
pub enum Slot {
    Value(usize),
    Rank(usize),
    /// The most that a jump adds to the value.
    Change,
}

/// A multiple of a slot, at a jump's arguments or else at the case's own parameters.
pub type Use<'a> = (Q, Slot, Option<&'a [Linear]>);

/// The constraint that results when the uses are added to the known one's form.
#[derive(Clone)]
pub struct Goal<'a> {
    pub known: Constraint,
    pub uses: Vec<Use<'a>>,
}

impl<'a> Goal<'a> {
    fn at_least(offset: i8) -> Self {
        Self {
            known: Constraint::non_negative(Linear::constant(-offset)),
            uses: Vec::new(),
        }
    }

    fn plus(mut self, factor: i8, slot: Slot, arguments: Option<&'a [Linear]>) -> Self {
        self.uses.push((factor.into(), slot, arguments));
        self
    }

    /// Adds a multiple of the slot's expectation over the nodes that `run` reaches.
    fn plus_expected(mut self, factor: i8, slot: fn(usize) -> Slot, run: &'a Run) -> Self {
        let uses = run.jumps.iter().map(|jump| {
            (
                Q::from(factor) * &jump.weight,
                slot(jump.node),
                Some(&jump.arguments[..]),
            )
        });
        self.uses.extend(uses);
        self
    }

    /// That the run's total meets the demand, with the sign that the bound has in it.
    fn meeting(demand: &Demand, direction: Direction, run: &'a Run) -> (Self, i8) {
        let finite = demand.bound != Amount::Infinite && run.payoff != Amount::Infinite;
        let sign = i8::from(finite) * if direction == Direction::Upper { 1 } else { -1 };
        let goal = Self {
            known: demand.met_by(direction, &run.payoff),
            uses: Vec::new(),
        };
        (goal.plus_expected(-sign, Slot::Value, run), sign)
    }

    pub fn under(&self, solution: &Solution) -> Constraint {
        let mut goal = self.known.clone();
        for (factor, slot, arguments) in &self.uses {
            let form = match (*slot, &solution.rule) {
                (Slot::Value(node), _) => &solution.values[node],
                (Slot::Rank(node), _) => &solution.ranks[node],
                (Slot::Change, Rule::Stopping(change)) => &Linear::constant(change.clone()),
                (Slot::Change, _) => continue,
            };
            match arguments {
                Some(arguments) => goal.form.add_scaled(factor, &form.instantiated(arguments)),
                None => goal.form.add_scaled(factor, form),
            }
        }
        goal
    }
}

impl Solver<'_> {
    pub(super) fn goals<'a>(&self, rule: &Rule, owner: Owner<'_>, run: &'a Run) -> Vec<Goal<'a>> {
        let direction = self.task.direction;
        let node = match owner {
            Owner::Entry(demand) => return vec![Goal::meeting(demand, direction, run).0],
            Owner::Node(node) => node,
        };
        let (value, rank) = (Slot::Value(node), Slot::Rank(node));
        let within = |direction| {
            let (goal, sign) = Goal::meeting(
                &Demand {
                    bound: Amount::constant(0),
                    strict: false,
                },
                direction,
                run,
            );
            goal.plus(sign, value, None)
        };
        let mut goals = vec![within(direction), Goal::at_least(0).plus(1, value, None)];
        if matches!(self.start.target, Target::Exact) {
            goals.push(within(direction.opposite()));
        }
        if self.task.calculus == Calculus::Wlp {
            goals.push(Goal::at_least(-1).plus(-1, value, None));
        }
        let rank_above = |offset| Goal::at_least(offset).plus(1, rank, None);
        let jumps = run
            .jumps
            .iter()
            .map(|jump| (jump.node, Some(&jump.arguments[..])));
        match rule {
            Rule::Induction => return goals,
            Rule::Descent => {
                goals.extend(jumps.map(|(next, at)| rank_above(1).plus(-1, Slot::Rank(next), at)))
            }
            Rule::Remainder => goals.push(
                rank_above(0)
                    .plus_expected(-1, Slot::Rank, run)
                    .plus(-1, value, None),
            ),
            Rule::Stopping(_) => {
                let ceiling = Goal::at_least(0)
                    .plus(1, value, None)
                    .plus(1, Slot::Change, None);
                goals.extend(
                    jumps.map(|(next, at)| ceiling.clone().plus(-1, Slot::Value(next), at)),
                );
                goals.push(rank_above(1).plus_expected(-1, Slot::Rank, run));
            }
        }
        goals.push(rank_above(0));
        goals
    }

    pub(super) fn check_entry(&self, solution: &Solution) -> Result<(), Failure> {
        for leaf in self.graph.openings() {
            for goal in self.goals(&solution.rule, leaf.owner, leaf.run) {
                if let Err(point) = leaf.context.clone().establish(&goal.under(solution))? {
                    return Err(Failure::TooWeak(
                        point.map(|point| self.start.store.at(&point)),
                    ));
                }
            }
        }
        Ok(())
    }

    pub(super) fn nodes_hold(&self, solution: &Solution) -> Result<bool, Failure> {
        for leaf in self
            .graph
            .leaves()
            .filter(|leaf| matches!(leaf.owner, Owner::Node(_)))
        {
            let mut context = leaf.context.clone();
            for goal in self.goals(&solution.rule, leaf.owner, leaf.run) {
                if !context.entails(&goal.under(solution))? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

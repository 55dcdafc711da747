//! Branch and bound: a point whose natural parameters are integers, or a proof that there is none.

use super::{Constraint, Linear, Q, Row, Simplex};
use crate::search::evidence::Argument;
use crate::search::meter::{Exhausted, Meter};

/// Branching need not end on an unbounded region, so one question gets this many branches.
const BRANCHES: usize = 400;
const DEPTH: usize = 40;

pub enum Feasibility {
    Point(Vec<Q>),
    Empty(Argument),
    Unknown,
}

pub struct IntegerSearch<'a> {
    kinds: &'a [bool],
    meter: &'a Meter,
    branches: usize,
}

impl<'a> IntegerSearch<'a> {
    pub fn new(kinds: &'a [bool], meter: &'a Meter) -> Self {
        Self {
            kinds,
            meter,
            branches: BRANCHES,
        }
    }

    /// Decides `facts` together with `extra`, which the proof takes as the newest fact.
    pub fn with(
        &mut self,
        facts: &mut Vec<Constraint>,
        extra: Constraint,
        depth: usize,
    ) -> Result<Feasibility, Exhausted> {
        facts.push(extra.tightened(self.kinds));
        let answer = self.decide(facts, depth);
        facts.pop();
        answer
    }

    pub fn decide(
        &mut self,
        facts: &mut Vec<Constraint>,
        depth: usize,
    ) -> Result<Feasibility, Exhausted> {
        self.meter
            .spend((facts.len() + self.kinds.len()) * (2 + self.kinds.len()))?;
        let mut simplex = Simplex::new(vec![Q::ONE; self.kinds.len()]);
        facts.iter().for_each(|fact| simplex.add(Row::from(fact)));
        if let Err(farkas) = simplex.solve(self.meter)? {
            let newest_first = farkas
                .into_iter()
                .map(|(row, factor)| (facts.len() - 1 - row, factor));
            let absurd = Argument::Derive(newest_first.collect(), Box::new(Argument::Absurd));
            return Ok(Feasibility::Empty(absurd));
        }
        let point = simplex.point();
        let Some(fractional) =
            (0..point.len()).find(|&index| self.kinds[index] && !point[index].is_int())
        else {
            return Ok(Feasibility::Point(point));
        };
        if self.branches == 0 || depth == DEPTH {
            return Ok(Feasibility::Unknown);
        }
        self.branches -= 1;
        let form = Some(depth % 2)
            .filter(|&turn| turn == 1)
            .map(|_| self.gomory_form(&simplex, fractional))
            .filter(|form| !form.at(&point).is_int())
            .unwrap_or_else(|| Linear::parameter(fractional));
        let split = Constraint::at_most(&form, &Linear::constant(form.at(&point).floor()));
        let low = self.with(facts, split.clone(), depth + 1)?;
        if matches!(low, Feasibility::Point(_)) {
            return Ok(low);
        }
        Ok(match (low, self.with(facts, split.negated(), depth + 1)?) {
            (Feasibility::Empty(low), Feasibility::Empty(high)) => {
                Feasibility::Empty(Argument::Split(split, Box::new(low), Box::new(high)))
            }
            (_, Feasibility::Point(point)) => Feasibility::Point(point),
            _ => Feasibility::Unknown,
        })
    }

    /// The variable less the whole part of its dependence on the tight rows. This integer form
    /// changes little along an unbounded edge, where branching on the variable would go on forever.
    fn gomory_form(&self, simplex: &Simplex, variable: usize) -> Linear {
        let mut form = Linear::parameter(variable);
        for (row, rate) in simplex.dependence(variable) {
            if row
                .terms
                .iter()
                .all(|(index, slope)| self.kinds[*index] && slope.is_int())
            {
                let whole = Q::from(rate.round());
                for (index, slope) in &row.terms {
                    form.add_scaled(&-(&whole * slope), &Linear::parameter(*index));
                }
            }
        }
        form
    }
}

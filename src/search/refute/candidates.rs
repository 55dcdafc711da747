//! Initial states at which a bound might fail.

use crate::search::arith::{Cases, Constraint, Context, Linear, Q, Stuck};
use crate::search::failure::State;
use crate::search::graph::{Builder, Plan, Start};
use crate::search::machine::Task;
use crate::search::meter::{Exhausted, Meter};
use std::rc::Rc;

/// Among values larger than this, a rational variable also gets their reciprocals.
const SMALL: u64 = 1 << 10;

/// The cases of the initial states in which the claim says something.
pub struct Pieces<'a> {
    start: &'a Start<'a>,
    regions: Vec<Vec<Constraint>>,
    random: fastrand::Rng,
}

impl<'a> Pieces<'a> {
    pub fn new(claim: &Task<'_>, start: &'a Start<'a>, meter: Rc<Meter>) -> Self {
        let cases = Cases::explore(start.context(meter), &mut |context| match start
            .demand(claim, context)
        {
            Ok(Some(demand)) => {
                let trivial =
                    context.entails(&demand.met_by(claim.direction, &claim.trivial_amount()))?;
                Ok(!trivial && !start.ceiling_suffices(&demand, context)?)
            }
            Ok(None) => Ok(false),
            Err(Stuck::Nonlinear(_)) => Ok(true),
            Err(stuck) => Err(stuck),
        });
        let regions = cases.map_or(vec![Vec::new()], |cases| {
            cases
                .leaves()
                .into_iter()
                .filter(|(_, open)| **open)
                .map(|(context, _)| context.assumptions().to_vec())
                .collect()
        });
        Self {
            start,
            regions,
            random: fastrand::Rng::with_seed(0),
        }
    }

    pub fn count(&self) -> usize {
        self.regions.len()
    }

    /// The number of a random piece.
    pub fn any(&mut self) -> usize {
        self.random.usize(..self.regions.len())
    }

    pub fn zeros(&self) -> Vec<Q> {
        vec![Q::ZERO; self.start.kinds.len()]
    }

    /// A state of the numbered piece that agrees with `wish` in as many variables as it can.
    pub fn nearest(
        &mut self,
        piece: usize,
        wish: &[Q],
        meter: &Rc<Meter>,
    ) -> Result<Option<State>, Exhausted> {
        let region = &self.regions[piece];
        if region.iter().all(|fact| fact.holds_at(wish)) {
            return Ok(Some(self.start.store.at(wish)));
        }
        let mut context = Context::new(self.start.kinds.clone(), region.clone(), meter.clone());
        let mut order: Vec<usize> = (0..wish.len()).collect();
        self.random.shuffle(&mut order);
        for input in order {
            let (actual, wished) = (
                Linear::parameter(input),
                Linear::constant(wish[input].clone()),
            );
            for side in [
                Constraint::at_most(&actual, &wished),
                Constraint::at_most(&wished, &actual),
            ] {
                let mut narrower = context.assuming(side);
                if narrower.sample()?.is_some() {
                    context = narrower;
                }
            }
        }
        Ok(context.sample()?.map(|point| self.start.store.at(point)))
    }

    /// Values of up to `bits` bits, many of them 0 or 1, as counters and flags start there.
    pub fn wish(&mut self, bits: u32) -> Vec<Q> {
        let size = 1 << self.random.u32(1..=bits);
        (0..self.start.kinds.len())
            .map(|input| self.value(input, size))
            .collect()
    }

    fn value(&mut self, input: usize, size: u64) -> Q {
        match self.random.u8(..8) {
            0..=2 => Q::ZERO,
            3 => Q::ONE,
            4 if !self.start.kinds[input] => Q::from(self.random.u64(..=size)) / Q::from(4),
            5 if !self.start.kinds[input] && size > SMALL => Q::ONE / Q::from(size),
            _ => self.random.u64(..=size).into(),
        }
    }

    /// The values of `state`, with one of them changed.
    pub fn varied(&mut self, state: &State, bits: u32) -> Vec<Q> {
        let mut values: Vec<Q> = state.iter().map(|(_, value)| value.clone()).collect();
        if let Some(input) = self.random.choice(0..values.len()) {
            let value = &values[input];
            values[input] = match self.random.u8(..4) {
                0 => value * Q::from(2) + Q::ONE,
                1 => value + Q::ONE,
                2 => (value / Q::from(2)).floor().into(),
                _ => self.value(input, 1 << bits),
            };
        }
        values
    }
}

/// A state in which `depth` unrollings beat the bound, found among all states at once.
pub fn by_symbolic_unrolling(
    claim: &Task<'_>,
    start: &Start<'_>,
    depth: usize,
    meter: Rc<Meter>,
) -> Result<Option<State>, Stuck> {
    let (opposite, plan) = (
        claim.reversed(),
        Plan {
            unrolling: Some(depth),
            ..Plan::default()
        },
    );
    let mut builder = Builder::new(&opposite, start, &plan, meter.clone());
    let mut witness = None;
    Cases::explore(start.context(meter), &mut |context| {
        if witness.is_none()
            && let Some(demand) = start.demand(claim, context)?
            && !context.entails(&demand.met_by(claim.direction, &claim.trivial_amount()))?
            && !start.ceiling_suffices(&demand, context)?
        {
            let run = builder.run_from_start(context)?;
            if let Some(total) = builder.total(&run) {
                witness = context
                    .establish(&demand.met_by(claim.direction, &total))?
                    .err()
                    .flatten();
            }
        }
        Ok(())
    })?;
    Ok(witness.map(|point| start.store.at(&point)))
}

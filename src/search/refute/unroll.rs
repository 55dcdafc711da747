//! Running concrete states forward, as distributions in which equal states are merged.

use crate::search::arith::{Cases, Context, Q, Stuck, words};
use crate::search::evidence::Direction;
use crate::search::graph::{Demand, Graph, Node, Shape, Start};
use crate::search::machine::{Amount, Evaluator, Point, Run, Stop, Store, Task};
use crate::search::meter::Meter;
use dashu_int::UBig;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

/// Probabilities are kept to this many more bits than the least one that is followed.
const SPARE_BITS: usize = 32;

/// How far a run is followed.
#[derive(Clone, Copy)]
pub struct Horizon {
    /// States less likely than 2 to the minus this are given up.
    pub bits: usize,
    pub most_nodes: usize,
}

/// What a finite unrolling shows, up to rounding.
pub struct Trace {
    entry: Run,
    /// The states that were followed after each number of jumps.
    layers: Vec<Vec<usize>>,
    /// What the finished runs contribute.
    pub reached: Amount,
    /// The probability of the unfinished runs.
    pub unfinished: Q,
    /// Whether the unrolling alone meets the demand.
    pub suffices: bool,
}

impl Trace {
    pub fn size(&self) -> usize {
        self.layers.iter().map(Vec::len).sum()
    }
}

/// The states met so far. Unrollings from different initial states share them.
pub struct Unroller<'a> {
    task: &'a Task<'a>,
    numbers: HashMap<Rc<Shape>, usize>,
    states: Vec<(Rc<Shape>, Option<Rc<Run>>)>,
}

/// Probabilities in fixed point, rounded down.
struct Tally {
    scale: UBig,
    reached: Option<UBig>,
    finished: UBig,
    next: BTreeMap<usize, UBig>,
}

fn share(mass: &UBig, factor: &Q) -> UBig {
    mass * factor.numerator().as_ubig().unwrap_or(&UBig::ZERO) / factor.denominator()
}

impl Tally {
    fn follow(&mut self, mass: &UBig, run: &Run) {
        self.reached = self
            .reached
            .take()
            .zip(run.payoff.finite())
            .map(|(sum, payoff)| sum + share(mass, &payoff.offset));
        let mut ending = mass.clone();
        for jump in &run.jumps {
            let part = share(mass, &jump.weight);
            ending -= &part;
            *self.next.entry(jump.node).or_default() += part;
        }
        self.finished += ending;
    }

    fn reached(&self) -> Amount {
        self.reached.clone().map_or(Amount::Infinite, |sum| {
            Amount::constant(Q::from_parts(sum.into(), self.scale.clone()))
        })
    }

    fn unfinished(&self) -> Q {
        Q::from_parts((&self.scale - &self.finished).into(), self.scale.clone())
    }
}

impl<'a> Unroller<'a> {
    pub fn new(task: &'a Task<'a>) -> Self {
        Self {
            task,
            numbers: HashMap::new(),
            states: Vec::new(),
        }
    }

    pub fn states(&self) -> usize {
        self.states.len()
    }

    fn run(
        &mut self,
        context: &mut Context,
        node: Option<Point>,
        store: &Store,
    ) -> Result<Run, Stuck> {
        let task = self.task;
        task.run(context, node, store, &mut |context, point, store| {
            if let Some(spec) = task
                .flow
                .loop_at(point)
                .filter(|_| task.flow.is_last_loop(point))
                && !(Evaluator { context, store }).guard(&spec.guard)?
            {
                return Ok(Stop::Proceed);
            }
            context.meter.spend(
                16 + store
                    .entries()
                    .iter()
                    .map(|(_, form)| 4 * words(&form.offset))
                    .sum::<usize>(),
            )?;
            let live = store
                .entries()
                .iter()
                .filter(|(var, _)| task.live[point].contains(*var));
            let shape = Rc::new(Shape {
                point,
                parameters: Vec::new(),
                kinds: Rc::new([]),
                store: live.cloned().collect(),
            });
            let number = *self.numbers.entry(shape.clone()).or_insert_with(|| {
                self.states.push((shape, None));
                self.states.len() - 1
            });
            Ok(Stop::Jump(number, Vec::new()))
        })
    }

    fn step(&mut self, state: usize, context: &mut Context) -> Result<Rc<Run>, Stuck> {
        let (shape, known) = self.states[state].clone();
        let run = known.map_or_else(
            || {
                self.run(context, Some(shape.point), &shape.store)
                    .map(Rc::new)
            },
            Ok,
        )?;
        context.meter.spend(4 + 4 * run.jumps.len())?;
        Ok(self.states[state].1.insert(run).clone())
    }

    /// Unrolls from a concrete start until the demand is met, or the horizon is reached.
    pub fn trace(
        &mut self,
        start: &Start<'_>,
        demand: &Demand,
        horizon: Horizon,
        meter: &Rc<Meter>,
    ) -> Result<Trace, Stuck> {
        let mut context = start.context(meter.clone());
        let entry = self.run(&mut context, None, &start.store)?;
        let (scale, least) = (
            UBig::ONE << (horizon.bits + SPARE_BITS),
            UBig::ONE << SPARE_BITS,
        );
        let mut tally = Tally {
            scale: scale.clone(),
            reached: Some(UBig::ZERO),
            finished: UBig::ZERO,
            next: BTreeMap::new(),
        };
        tally.follow(&scale, &entry);
        // Rounding must not make an upper bound look smaller than it is.
        let margin = Q::from_parts((&least >> 8usize).into(), scale);
        let (mut layers, mut size, mut complete) = (Vec::new(), 0, true);
        loop {
            let mut total = tally.reached();
            if self.task.direction == Direction::Upper && size > 0 {
                total.add_scaled(&margin, &Amount::constant(1));
            }
            if !complete || !tally.next.is_empty() {
                total.add_scaled(&tally.unfinished(), &self.task.trivial_amount());
            }
            let suffices = demand.met_by(self.task.direction, &total).holds_at(&[]);
            let (layer, faint): (Vec<_>, Vec<_>) = std::mem::take(&mut tally.next)
                .into_iter()
                .partition(|(_, mass)| *mass >= least);
            complete &= faint.is_empty();
            size += layer.len();
            if suffices || layer.is_empty() || size > horizon.most_nodes {
                return Ok(Trace {
                    entry,
                    layers,
                    reached: tally.reached(),
                    unfinished: tally.unfinished(),
                    suffices,
                });
            }
            meter.spend(40)?;
            for (state, mass) in &layer {
                tally.follow(mass, &*self.step(*state, &mut context)?);
            }
            layers.push(layer.into_iter().map(|(state, _)| state).collect());
        }
    }

    /// The unrolling as a graph without cycles.
    pub fn graph(&self, trace: &Trace, demand: Demand, context: &Context) -> Graph {
        let trivial = self.task.trivial_amount();
        let mut nodes = Vec::new();
        let mut following: HashMap<usize, usize> = HashMap::new();
        let leading = |run: &Run, following: &HashMap<usize, usize>| {
            let mut run = run.clone();
            run.redirect(&trivial, |state| following.get(&state).copied());
            run
        };
        for layer in trace.layers.iter().rev() {
            let mut numbers = HashMap::new();
            for &state in layer {
                let (shape, Some(run)) = &self.states[state] else {
                    continue;
                };
                let cases = Cases::Leaf(context.clone(), leading(run, &following));
                numbers.insert(state, nodes.len());
                nodes.push(Some(Node {
                    shape: shape.clone(),
                    region: Vec::new(),
                    value: None,
                    cases,
                    cell: state,
                    in_invariant: false,
                }));
            }
            following = numbers;
        }
        let entry = Cases::Leaf(
            context.clone(),
            Some((demand, leading(&trace.entry, &following))),
        );
        Graph::new(nodes, entry, &trivial)
    }
}

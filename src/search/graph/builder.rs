//! Builds a graph from the initial states outwards, making only the nodes that are reached.
//!
//! The states of each shape are divided by a tree of constraints that grows on demand.

use super::{Demand, Graph, Node, Plan, Shape, Start};
use crate::search::STACK_BYTES;
use crate::search::arith::{Cases, Constraint, Context, Linear, Stuck};
use crate::search::failure::Failure;
use crate::search::machine::{Amount, Point, Run, Stop, Store, Task};
use crate::search::meter::Meter;
use std::collections::HashMap;
use std::rc::Rc;

/// Which of the values at a point is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Layer {
    /// The postexpectation's greatest value.
    Ceiling,
    /// The invariant, improved by up to this many iterations.
    Depth(usize),
}

/// What is done with the states of one cell.
#[derive(Clone)]
pub(super) enum Verdict {
    /// It is a node with this value, whose runs use the nodes of this layer.
    Node(Option<Linear>, Layer),
    /// This parameter is constant, and the rest belongs to that cell.
    Pinned(usize, usize),
    Defer(Layer),
    Proceed,
    GiveUp,
}

#[derive(Clone)]
pub(super) enum Division {
    Pending,
    Split(Constraint, [usize; 2]),
    Settled(Verdict),
}

pub(super) struct Cell {
    pub shape: Rc<Shape>,
    pub layer: Layer,
    pub context: Context,
    pub division: Division,
}

pub struct Builder<'a> {
    pub(super) task: &'a Task<'a>,
    pub(super) start: &'a Start<'a>,
    pub(super) plan: &'a Plan<'a>,
    pub(super) cells: Vec<Cell>,
    meter: Rc<Meter>,
    roots: HashMap<(Layer, Rc<Shape>), usize>,
    /// The most iterations that an invariant needed in order to be inductive.
    pub iterations: usize,
}

impl<'a> Builder<'a> {
    pub fn new(
        task: &'a Task<'a>,
        start: &'a Start<'a>,
        plan: &'a Plan<'a>,
        meter: Rc<Meter>,
    ) -> Self {
        Self {
            task,
            start,
            plan,
            cells: Vec::new(),
            meter,
            roots: HashMap::new(),
            iterations: 1,
        }
    }

    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.roots.keys().map(|(_, shape)| &**shape)
    }

    /// Whether the plan follows variables through more shapes than it may.
    pub fn is_overfull(&self) -> bool {
        self.plan
            .tracking
            .as_ref()
            .is_some_and(|tracking| self.roots.len() > tracking.most_shapes)
    }

    pub fn build(&mut self) -> Result<Graph, Failure> {
        let entry = Cases::explore(self.start.context(self.meter.clone()), &mut |context| {
            let Some(demand) = self.start.demand(self.task, context)? else {
                return Ok(None);
            };
            let run = self.open(context, &demand)?;
            Ok(Some((demand, run)))
        })?;
        let openings = entry
            .leaves()
            .into_iter()
            .filter_map(|(_, opening)| opening.as_ref());
        let mut pending: std::collections::VecDeque<usize> = openings
            .flat_map(|(_, run)| &run.jumps)
            .map(|jump| jump.node)
            .collect();
        let mut nodes: Vec<Option<Node>> = Vec::new();
        while let Some(cell) = pending.pop_front() {
            nodes.resize_with(self.cells.len(), || None);
            if nodes[cell].is_none() {
                let node = self.expand(cell)?;
                pending.extend(node.successors());
                nodes[cell] = Some(node);
            }
        }
        Ok(Graph::new(nodes, entry, &self.task.trivial_amount()))
    }

    /// The cheapest run of a case of the initial states that can meet its demand.
    fn open(&mut self, context: &mut Context, demand: &Demand) -> Result<Run, Stuck> {
        if context.entails(&demand.met_by(self.task.direction, &self.task.trivial_amount()))? {
            Ok(self.task.give_up())
        } else if self.start.ceiling_suffices(demand, context)? {
            self.run(context, None, &self.start.store, Layer::Ceiling)
        } else {
            self.run_from_start(context)
        }
    }

    pub fn run_from_start(&mut self, context: &mut Context) -> Result<Run, Stuck> {
        let mut store = self.start.store.clone();
        if let Some(ghost) = &self.plan.ghost {
            store.set(ghost.index, ghost.first.clone().plus(&Linear::constant(1)));
        }
        self.run(
            context,
            None,
            &store,
            Layer::Depth(self.plan.unrolling.unwrap_or(0)),
        )
    }

    pub(super) fn run(
        &mut self,
        context: &mut Context,
        node: Option<Point>,
        store: &Store,
        layer: Layer,
    ) -> Result<Run, Stuck> {
        let task = self.task;
        task.run(context, node, store, &mut |context, point, store| {
            self.stop(context, point, store, layer)
        })
    }

    /// The expected value of a run, if all the nodes that it reaches have given values.
    pub fn total(&self, run: &Run) -> Option<Amount> {
        run.total(|cell| match &self.cells[cell].division {
            Division::Settled(Verdict::Node(value, _)) => value.as_ref(),
            _ => None,
        })
    }

    /// Finds the node for a state that has reached a cut point.
    fn stop(
        &mut self,
        context: &mut Context,
        point: Point,
        store: &Store,
        layer: Layer,
    ) -> Result<Stop, Stuck> {
        let mut store = store.clone();
        if let Some(stop) = self.arrive(context, point, &mut store, layer)? {
            return Ok(stop);
        }
        let live = &self.task.live[point];
        let tracking = self
            .plan
            .tracking
            .as_ref()
            .filter(|_| layer != Layer::Ceiling);
        let zeros = tracking.map_or(Ok(Vec::new()), |tracking| {
            tracking.zeros(context, &store, live)
        })?;
        let tracked = |var| tracking.is_some_and(|tracking| !tracking.dropped.contains(&var));
        let (shape, mut arguments) =
            Shape::of(point, &store, live, &context.kinds, &zeros, tracked);
        self.meter
            .spend(8 * store.entries().len() * (2 + arguments.len()))?;
        let mut cell = self.root(layer, Rc::new(shape));
        loop {
            if self.is_overfull() {
                return Err(Stuck::Exhausted);
            }
            cell = match &self.cells[cell].division {
                Division::Pending => self.settle(cell).map(|()| cell)?,
                Division::Split(on, parts) => {
                    parts[usize::from(!context.truth(&on.instantiated(&arguments))?)]
                }
                Division::Settled(Verdict::Pinned(parameter, root)) => {
                    arguments.remove(*parameter);
                    *root
                }
                Division::Settled(Verdict::Defer(Layer::Ceiling)) => {
                    return self.stop(context, point, &store, Layer::Ceiling);
                }
                Division::Settled(Verdict::Defer(layer)) => {
                    self.root(*layer, self.cells[cell].shape.clone())
                }
                Division::Settled(Verdict::Node(..)) => return Ok(Stop::Jump(cell, arguments)),
                Division::Settled(Verdict::Proceed) => return Ok(Stop::Proceed),
                Division::Settled(Verdict::GiveUp) => return Ok(Stop::GiveUp),
            };
        }
    }

    pub(super) fn root(&mut self, layer: Layer, shape: Rc<Shape>) -> usize {
        *self.roots.entry((layer, shape.clone())).or_insert_with(|| {
            let context = Context::new(shape.kinds.clone(), Vec::new(), self.meter.clone());
            self.cells.push(Cell {
                shape,
                layer,
                context,
                division: Division::Pending,
            });
            self.cells.len() - 1
        })
    }

    fn settle(&mut self, cell: usize) -> Result<(), Stuck> {
        let Cell {
            shape,
            layer,
            context,
            ..
        } = &self.cells[cell];
        let (shape, layer, mut context) = (shape.clone(), *layer, context.clone());
        // A cell's value may need that of the next cut point, and so on to the program's end.
        let verdict = stacker::maybe_grow(STACK_BYTES / 8, STACK_BYTES, || {
            self.classify(&shape, layer, &mut context)
        });
        self.cells[cell].context = context;
        match verdict {
            Ok(verdict) => self.cells[cell].division = Division::Settled(verdict),
            Err(Stuck::Split(on)) => drop(self.split(cell, &on)),
            Err(stuck) => return Err(stuck),
        }
        Ok(())
    }

    pub(super) fn split(&mut self, cell: usize, on: &Constraint) -> [usize; 2] {
        let parts = [on.clone(), on.negated()].map(|side| {
            let Cell {
                shape,
                layer,
                context,
                ..
            } = &self.cells[cell];
            let part = Cell {
                shape: shape.clone(),
                layer: *layer,
                context: context.assuming(side),
                division: Division::Pending,
            };
            self.cells.push(part);
            self.cells.len() - 1
        });
        self.cells[cell].division = Division::Split(on.clone(), parts);
        parts
    }

    /// Runs a node. A piece of a given invariant takes as few iterations as make it inductive.
    fn expand(&mut self, cell: usize) -> Result<Node, Failure> {
        let Cell {
            shape,
            layer,
            context,
            division: Division::Settled(Verdict::Node(value, next)),
        } = &self.cells[cell]
        else {
            unreachable!("jumps lead only to nodes, and a graph is built anew after refinement");
        };
        let (shape, value, mut next, region) =
            (shape.clone(), value.clone(), *next, context.region()?);
        let in_invariant =
            *layer == Layer::Depth(0) && self.task.flow.loop_at(shape.point).is_some();
        let mut iterations = 1;
        loop {
            let whole = Context::new(shape.kinds.clone(), region.clone(), self.meter.clone());
            let mut cases = Cases::explore(whole, &mut |context| {
                self.run(context, Some(shape.point), &shape.store, next)
            })?;
            let verdict = match &value {
                Some(value) if in_invariant => self.is_inductive(&mut cases, value)?,
                _ => Ok(()),
            };
            match verdict {
                Ok(()) => {
                    self.iterations = self.iterations.max(iterations);
                    return Ok(Node {
                        shape,
                        region,
                        value,
                        cases,
                        cell,
                        in_invariant,
                    });
                }
                Err(_) if iterations <= self.plan.extra_iterations => {
                    next = Layer::Depth(iterations)
                }
                Err(point) => {
                    return Err(Failure::NotInductive(
                        shape.point,
                        point.map(|point| shape.store.at(&point)),
                    ));
                }
            }
            iterations += 1;
        }
    }

    fn is_inductive(
        &self,
        cases: &mut Cases<Run>,
        value: &Linear,
    ) -> Result<Result<(), Option<Vec<crate::search::arith::Q>>>, Failure> {
        let demand = Demand {
            bound: Amount::Finite(value.clone()),
            strict: false,
        };
        for (context, run) in cases.leaves_mut() {
            if let Some(total) = self.total(run)
                && let Err(point) =
                    context.establish(&demand.met_by(self.task.direction, &total))?
            {
                return Ok(Err(point));
            }
        }
        Ok(Ok(()))
    }
}

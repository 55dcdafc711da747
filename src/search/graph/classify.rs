//! What becomes of a set of states at a cut point: a piece of an invariant, an iterate, or nothing.

use super::builder::{Builder, Layer, Verdict};
use super::{Demand, Shape};
use crate::search::arith::{Constraint, Context, Linear, Q, Stuck};
use crate::search::evidence::Direction;
use crate::search::machine::{Amount, Evaluator, Point, Stop, Store};
use crate::syntax::{Guard, Loop, Quantity};
use std::rc::Rc;

/// Past this many loops, the guards of all of them would make too many pieces.
const MOST_FOREIGN_GUARDS: usize = 4;

/// Keeps a request for a split, and ignores what cannot be evaluated here.
fn divide_by<T>(evaluation: Result<T, Stuck>) -> Result<(), Stuck> {
    match evaluation {
        Ok(_) | Err(Stuck::Nonlinear(_)) => Ok(()),
        Err(stuck) => Err(stuck),
    }
}

fn divide_by_ranges(evaluator: &mut Evaluator<'_>, ranges: &Guard) -> Result<(), Stuck> {
    match ranges {
        Guard::And(left, right) => {
            divide_by_ranges(evaluator, left).and_then(|()| divide_by_ranges(evaluator, right))
        }
        range => divide_by(evaluator.guard(range)),
    }
}

/// A parameter that the assumptions bound from both sides by one value.
fn constant_parameter(context: &Context) -> Option<(usize, Q)> {
    context.assumptions().iter().find_map(|fact| {
        let (index, slope) = fact.form.terms().next()?;
        let opposite = Constraint::non_negative(fact.form.negated());
        let closed = opposite.is_trivial() || context.assumptions().contains(&opposite);
        (!fact.strict && closed && fact.form.terms().count() == 1)
            .then(|| (index, -&fact.form.offset / slope))
    })
}

impl Builder<'_> {
    /// What is settled before a state is given a shape: the end of the last loop, and the ghost.
    pub(super) fn arrive(
        &self,
        context: &mut Context,
        point: Point,
        store: &mut Store,
        layer: Layer,
    ) -> Result<Option<Stop>, Stuck> {
        let Some(spec) = self
            .task
            .flow
            .loop_at(point)
            .filter(|_| layer != Layer::Ceiling)
        else {
            return Ok(None);
        };
        let exit_is_a_piece = self.task.is_inductive() && self.plan.invariants.contains_key(&point);
        if !exit_is_a_piece
            && !(Evaluator { context, store }).guard(&spec.guard)?
            && self.task.flow.is_last_loop(point)
        {
            return Ok(Some(Stop::Proceed));
        }
        if let Some(ghost) = &self.plan.ghost
            && let Some(index) = store.get(ghost.index)
        {
            let next = index.clone().minus(&Linear::constant(1));
            if !context.truth(&Constraint::non_negative(next.clone()))? {
                return Ok(Some(Stop::GiveUp));
            }
            store.set(ghost.index, next);
        }
        Ok(None)
    }

    pub(super) fn classify(
        &mut self,
        shape: &Rc<Shape>,
        layer: Layer,
        context: &mut Context,
    ) -> Result<Verdict, Stuck> {
        let Layer::Depth(depth) = layer else {
            return Ok(Verdict::Node(
                self.start.ceiling.clone().map(Linear::constant),
                Layer::Ceiling,
            ));
        };
        if let Some((parameter, value)) = constant_parameter(context) {
            return Ok(Verdict::Pinned(
                parameter,
                self.root(layer, Rc::new(shape.pinned(parameter, &value))),
            ));
        }
        let Some(spec) = self.task.flow.loop_at(shape.point) else {
            return self.computed(shape, layer, context);
        };
        match (depth.checked_sub(1), self.plan.unrolling.is_some()) {
            (None, true) => Ok(Verdict::GiveUp),
            (Some(below), true) => self.computed(shape, Layer::Depth(below), context),
            (None, false) => self.piece(shape, spec, context),
            (Some(below), false) => self.improved(shape, Layer::Depth(below), context),
        }
    }

    /// A node that runs in one way only, and so has the value of its run.
    fn computed(
        &mut self,
        shape: &Shape,
        next: Layer,
        context: &mut Context,
    ) -> Result<Verdict, Stuck> {
        let run = self.run(context, Some(shape.point), &shape.store, next)?;
        Ok(match self.total(&run) {
            None => Verdict::Node(None, next),
            Some(total) if total == self.task.trivial_amount() => Verdict::GiveUp,
            Some(Amount::Finite(value)) => Verdict::Node(Some(value), next),
            Some(Amount::Infinite) => Verdict::Proceed,
        })
    }

    /// Latticed k-induction: the better of the invariant and one more iteration.
    fn improved(
        &mut self,
        shape: &Shape,
        next: Layer,
        context: &mut Context,
    ) -> Result<Verdict, Stuck> {
        let unimproved = Verdict::Defer(Layer::Depth(0));
        let Some(invariant) = self.plan.invariants.get(&shape.point) else {
            return Ok(unimproved);
        };
        let given = Evaluator {
            context,
            store: &shape.store,
        }
        .quantity(invariant)?;
        let Verdict::Node(Some(value), _) = self.computed(shape, next, context)? else {
            return Ok(unimproved);
        };
        let mut evaluator = Evaluator {
            context,
            store: &shape.store,
        };
        let no_better = match (&given, self.task.direction) {
            (Amount::Infinite, _) => false,
            (Amount::Finite(given), Direction::Upper) => evaluator.is_at_most(given, &value)?,
            (Amount::Finite(given), Direction::Lower) => evaluator.is_at_most(&value, given)?,
        };
        Ok(if no_better {
            unimproved
        } else {
            Verdict::Node(Some(value), next)
        })
    }

    /// A piece of the loop's invariant, given or to be found.
    fn piece(
        &mut self,
        shape: &Shape,
        spec: &Loop,
        context: &mut Context,
    ) -> Result<Verdict, Stuck> {
        let invariant = self.plan.invariants.get(&shape.point).copied();
        let exit_is_a_piece = invariant.is_some() && self.task.is_inductive();
        if !exit_is_a_piece
            && !(Evaluator {
                context,
                store: &shape.store,
            })
            .guard(&spec.guard)?
        {
            return self.computed(shape, Layer::Depth(0), context);
        }
        let verdict = match invariant {
            Some(invariant) => self.given(invariant, &shape.store, context)?,
            None => Verdict::Node(None, Layer::Depth(0)),
        };
        if matches!(verdict, Verdict::Node(..)) {
            self.divide(
                shape,
                invariant.is_none(),
                &mut Evaluator {
                    context,
                    store: &shape.store,
                },
            )?;
        }
        Ok(verdict)
    }

    fn given(
        &self,
        invariant: &Quantity,
        store: &Store,
        context: &mut Context,
    ) -> Result<Verdict, Stuck> {
        let demand = Demand {
            bound: Evaluator { context, store }.quantity(invariant)?,
            strict: false,
        };
        let is_trivial = demand.met_by(self.task.direction, &self.task.trivial_amount());
        // Above 1, an upper bound on wlp says nothing; the checker wants such parts left out.
        let trivial = if self.task.direction == Direction::Upper {
            context.truth(&is_trivial)?
        } else {
            context.entails(&is_trivial)?
        };
        Ok(match &demand.bound {
            Amount::Finite(_) if !trivial && self.start.ceiling_suffices(&demand, context)? => {
                Verdict::Defer(Layer::Ceiling)
            }
            Amount::Finite(value) if !trivial => {
                Verdict::Node(Some(value.clone()), Layer::Depth(0))
            }
            _ => Verdict::GiveUp,
        })
    }

    /// Asks for the splits that the declared ranges, the guards and the plan's pieces suggest.
    fn divide(
        &self,
        shape: &Shape,
        by_guards: bool,
        evaluator: &mut Evaluator<'_>,
    ) -> Result<(), Stuck> {
        let flow = self.task.flow;
        if shape.parameters.is_empty() {
            return Ok(());
        }
        divide_by_ranges(evaluator, &self.task.problem.domain.ranges)?;
        let around = std::iter::successors(flow.sites[shape.point].enclosing, |&head| {
            flow.sites[head].enclosing
        });
        let foreign = flow
            .loops()
            .map(|(head, _)| head)
            .take(if self.plan.all_guards {
                MOST_FOREIGN_GUARDS
            } else {
                0
            });
        for spec in around
            .chain(foreign)
            .filter_map(|head| flow.loop_at(head))
            .filter(|_| by_guards)
        {
            divide_by(evaluator.guard(&spec.guard))?;
        }
        let mut pieces = self
            .plan
            .pieces
            .iter()
            .filter(|(point, _)| *point == shape.point);
        pieces.try_for_each(|(_, quantity)| divide_by(evaluator.quantity(quantity)))
    }
}

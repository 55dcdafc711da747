//! The initial states of a search, and what is asked of the preexpectation in them.

use crate::search::arith::{Cases, Constraint, Context, Linear, Q, Stuck};
use crate::search::evidence::Direction;
use crate::search::failure::State;
use crate::search::machine::{Amount, Evaluator, Flow, Store, Task, Variables};
use crate::search::meter::Meter;
use crate::syntax::{Calculus, Quantity, Var};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub enum Target<'a> {
    /// The claim's bound holds.
    Bound(&'a Quantity),
    /// The preexpectation is strictly on the wrong side of this bound.
    Beyond(&'a Quantity),
    Finite,
    /// The preexpectation is finite, and all values solve their equations exactly.
    Exact,
}

/// The bound to be met in one case.
#[derive(Clone, Debug)]
pub struct Demand {
    pub bound: Amount,
    pub strict: bool,
}

impl Demand {
    /// The constraint under which `reached` meets the bound.
    pub fn met_by(&self, direction: Direction, reached: &Amount) -> Constraint {
        let (small, large) = match direction {
            Direction::Upper => (reached, &self.bound),
            Direction::Lower => (&self.bound, reached),
        };
        let form = match (small, large) {
            (Amount::Finite(small), Amount::Finite(large)) => large.clone().minus(small),
            (Amount::Finite(_), Amount::Infinite) => Linear::constant(1),
            (Amount::Infinite, Amount::Finite(_)) => Linear::constant(-1),
            (Amount::Infinite, Amount::Infinite) => Linear::default(),
        };
        Constraint {
            strict: self.strict,
            form,
        }
    }
}

pub struct Start<'a> {
    pub target: Target<'a>,
    pub store: Store,
    pub kinds: Rc<[bool]>,
    /// A number that the postexpectation, and so wp, never exceeds.
    pub ceiling: Option<Q>,
}

/// Each variable as a parameter of its own.
fn generic(task: &Task<'_>, variables: &Variables) -> (Store, Rc<[bool]>) {
    let store = variables
        .0
        .iter()
        .enumerate()
        .map(|(index, var)| (*var, Linear::parameter(index)));
    let kinds = variables
        .0
        .iter()
        .map(|var| task.problem.domain.naturals.contains(var));
    (store.collect(), kinds.collect())
}

fn ceiling(task: &Task<'_>, meter: Rc<Meter>) -> Option<Q> {
    let (store, kinds) = generic(task, &task.live[Flow::END]);
    let pieces =
        Cases::explore(
            Context::new(kinds, Vec::new(), meter),
            &mut |context| match (Evaluator {
                context,
                store: &store,
            })
            .quantity(task.post)?
            {
                Amount::Finite(form) => Ok(context.supremum(&form)?),
                Amount::Infinite => Ok(None),
            },
        );
    pieces
        .ok()?
        .leaves()
        .into_iter()
        .try_fold(Q::ZERO, |most, (_, piece)| Some(most.max(piece.clone()?)))
}

impl<'a> Start<'a> {
    /// All the initial states that the declarations allow.
    pub fn everywhere(task: &Task<'_>, target: Target<'a>, meter: Rc<Meter>) -> Self {
        let mut inputs = task.live[task.flow.start].clone();
        inputs.add_guard(&task.problem.domain.ranges);
        if let Target::Bound(bound) | Target::Beyond(bound) = target {
            inputs.add_quantity(bound);
        }
        let (store, kinds) = generic(task, &inputs);
        let helps = task.calculus == Calculus::Wp
            && task.direction == Direction::Upper
            && matches!(target, Target::Bound(_) | Target::Finite)
            && task.flow.loops().next().is_some();
        Self {
            target,
            store,
            kinds,
            ceiling: helps.then(|| ceiling(task, meter)).flatten(),
        }
    }

    pub fn at(state: &State, target: Target<'a>) -> Self {
        let store = state
            .iter()
            .map(|(var, value)| (*var, Linear::constant(value.clone())));
        Self {
            target,
            store: store.collect(),
            kinds: Rc::new([]),
            ceiling: None,
        }
    }

    pub fn inputs(&self) -> Vec<Var> {
        self.store.entries().iter().map(|(var, _)| *var).collect()
    }

    pub fn context(&self, meter: Rc<Meter>) -> Context {
        Context::new(self.kinds.clone(), Vec::new(), meter)
    }

    /// What this case asks for, unless it lies outside the declared ranges.
    pub fn demand(&self, task: &Task<'_>, context: &mut Context) -> Result<Option<Demand>, Stuck> {
        let mut evaluator = Evaluator {
            context,
            store: &self.store,
        };
        if !evaluator.guard(&task.problem.domain.ranges)? {
            return Ok(None);
        }
        let bound = match self.target {
            Target::Bound(bound) | Target::Beyond(bound) => evaluator.quantity(bound)?,
            Target::Finite | Target::Exact => Amount::Infinite,
        };
        Ok(Some(Demand {
            bound,
            strict: !matches!(self.target, Target::Bound(_)),
        }))
    }

    /// Whether the ceiling meets the demand throughout this case.
    pub fn ceiling_suffices(&self, demand: &Demand, context: &mut Context) -> Result<bool, Stuck> {
        let Some(ceiling) = &self.ceiling else {
            return Ok(false);
        };
        Ok(
            context
                .entails(&demand.met_by(Direction::Upper, &Amount::constant(ceiling.clone())))?,
        )
    }
}

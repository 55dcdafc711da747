//! One run of a symbolic state, along all its probabilistic paths, up to the next shared states.

use super::{Amount, Evaluator, Flow, Instruction, Point, Store, Variables};
use crate::search::arith::{Context, Linear, Q, Stuck};
use crate::search::evidence::{Direction, Route};
use crate::syntax::{Calculus, Problem, Quantity};

/// The provers count steps in unary, so a long stretch is given in parts.
const LONGEST_STRETCH: usize = 200;

/// A preexpectation to be bounded in one direction.
pub struct Task<'a> {
    pub problem: &'a Problem,
    pub flow: &'a Flow<'a>,
    pub calculus: Calculus,
    pub post: &'a Quantity,
    pub direction: Direction,
    pub live: Vec<Variables>,
}

/// What to do on reaching a cut point.
pub enum Stop {
    Proceed,
    GiveUp,
    Jump(usize, Vec<Linear>),
}

/// Chooses what to do at each cut point.
pub type Policy<'a> = dyn FnMut(&mut Context, Point, &Store) -> Result<Stop, Stuck> + 'a;

/// A path that ends in a node.
#[derive(Clone, Debug)]
pub struct Jump {
    pub weight: Q,
    pub node: usize,
    pub arguments: Vec<Linear>,
    pub store: Store,
}

#[derive(Clone, Debug)]
pub struct Run {
    /// Its jumps hold their position in `jumps`, and no arguments.
    route: Route,
    /// The expected cost, plus the expected value on the paths that end in no node.
    pub payoff: Amount,
    pub jumps: Vec<Jump>,
}

impl Run {
    /// The expected value, if each node that is reached has a value.
    pub fn total<'v>(&self, value: impl Fn(usize) -> Option<&'v Linear>) -> Option<Amount> {
        let mut total = self.payoff.clone();
        for jump in &self.jumps {
            total.add_scaled(
                &jump.weight,
                &Amount::Finite(value(jump.node)?.instantiated(&jump.arguments)),
            );
        }
        Some(total)
    }

    /// The route as the provers read it.
    pub fn route(&self) -> Route {
        let mut route = self.route.clone();
        rewrite_jumps(&mut route, &mut |position| {
            Route::Jump(
                self.jumps[position].node,
                self.jumps[position].arguments.clone(),
            )
        });
        route
    }

    /// Sends each jump to the node that `target` names, or gives it up for `trivial`.
    pub fn redirect(&mut self, trivial: &Amount, mut target: impl FnMut(usize) -> Option<usize>) {
        let earlier = std::mem::take(&mut self.jumps);
        rewrite_jumps(
            &mut self.route,
            &mut |position| match target(earlier[position].node) {
                Some(node) => {
                    self.jumps.push(Jump {
                        node,
                        ..earlier[position].clone()
                    });
                    Route::Jump(self.jumps.len() - 1, Vec::new())
                }
                None => {
                    self.payoff.add_scaled(&earlier[position].weight, trivial);
                    Route::GiveUp
                }
            },
        );
    }
}

fn rewrite_jumps(route: &mut Route, rewrite: &mut dyn FnMut(usize) -> Route) {
    match route {
        Route::Finish | Route::GiveUp => {}
        Route::Jump(position, _) => *route = rewrite(*position),
        Route::Step(_, next) => rewrite_jumps(next, rewrite),
        Route::Fork(heads, tails) => {
            rewrite_jumps(heads, rewrite);
            rewrite_jumps(tails, rewrite);
        }
    }
}

impl<'a> Task<'a> {
    pub fn new(
        problem: &'a Problem,
        flow: &'a Flow<'a>,
        calculus: Calculus,
        post: &'a Quantity,
        direction: Direction,
    ) -> Self {
        let live = flow.liveness(calculus == Calculus::Ert, &[(Flow::END, post)]);
        Self {
            problem,
            flow,
            calculus,
            post,
            direction,
            live,
        }
    }

    /// The same task, keeping alive what the given expectations read at the given points.
    pub fn reading(&self, read: &[(Point, &Quantity)]) -> Self {
        let read = [read, &[(Flow::END, self.post)]].concat();
        Self {
            live: self.flow.liveness(self.calculus == Calculus::Ert, &read),
            ..*self
        }
    }

    pub fn reversed(&self) -> Self {
        Self {
            direction: self.direction.opposite(),
            live: self.live.clone(),
            ..*self
        }
    }

    /// Whether an invariant alone proves a bound, with no argument that loops end.
    pub fn is_inductive(&self) -> bool {
        (self.calculus == Calculus::Wlp) == (self.direction == Direction::Lower)
    }

    /// The bound that needs no proof.
    pub fn trivial_amount(&self) -> Amount {
        match (self.direction, self.calculus) {
            (Direction::Lower, _) => Amount::constant(0),
            (Direction::Upper, Calculus::Wlp) => Amount::constant(1),
            (Direction::Upper, _) => Amount::Infinite,
        }
    }

    /// The run that settles for the trivial bound at once.
    pub fn give_up(&self) -> Run {
        Run {
            route: Route::GiveUp,
            payoff: self.trivial_amount(),
            jumps: Vec::new(),
        }
    }

    /// Runs from the program's start or, with a first step that is never cut, from a node.
    pub fn run(
        &self,
        context: &mut Context,
        node: Option<Point>,
        store: &Store,
        policy: &mut Policy<'_>,
    ) -> Result<Run, Stuck> {
        let mut runner = Runner {
            task: self,
            context,
            policy,
            payoff: Amount::constant(0),
            jumps: Vec::new(),
        };
        let route = runner.path(
            node.unwrap_or(self.flow.start),
            store.clone(),
            Q::ONE,
            node.is_none(),
        )?;
        Ok(Run {
            route,
            payoff: runner.payoff,
            jumps: runner.jumps,
        })
    }
}

struct Runner<'r, 'p> {
    task: &'r Task<'r>,
    context: &'r mut Context,
    policy: &'r mut Policy<'p>,
    payoff: Amount,
    jumps: Vec<Jump>,
}

impl Runner<'_, '_> {
    fn path(
        &mut self,
        mut point: Point,
        mut store: Store,
        weight: Q,
        may_stop: bool,
    ) -> Result<Route, Stuck> {
        if weight.is_zero() {
            return Ok(Route::GiveUp);
        }
        let mut steps = 0;
        let mut route = loop {
            self.context.meter.spend(1)?;
            let site = &self.task.flow.sites[point];
            if site.is_cut && (may_stop || steps > 0) {
                match (self.policy)(self.context, point, &store)? {
                    Stop::Proceed => {}
                    Stop::GiveUp => {
                        self.payoff.add_scaled(&weight, &self.task.trivial_amount());
                        break Route::GiveUp;
                    }
                    Stop::Jump(node, arguments) => {
                        self.jumps.push(Jump {
                            weight,
                            node,
                            arguments,
                            store,
                        });
                        break Route::Jump(self.jumps.len() - 1, Vec::new());
                    }
                }
            }
            let mut evaluator = Evaluator {
                context: self.context,
                store: &store,
            };
            point = match &site.instruction {
                Instruction::End => {
                    let amount = final_amount(self.task, &mut evaluator)?;
                    self.payoff.add_scaled(&weight, &amount);
                    break Route::Finish;
                }
                Instruction::Choice(probability, [heads, tails]) => {
                    let heads_weight = &weight * probability;
                    let tails_weight = weight - &heads_weight;
                    let heads = self.path(*heads, store.clone(), heads_weight, true)?;
                    break Route::Fork(
                        Box::new(heads),
                        Box::new(self.path(*tails, store, tails_weight, true)?),
                    );
                }
                Instruction::Assign(var, value, next) => {
                    if self.task.live[*next].contains(*var) {
                        let value = evaluator.term(value)?;
                        store.set(*var, value);
                    } else {
                        store.forget(*var);
                    }
                    *next
                }
                Instruction::Tick(cost, next) if self.task.calculus == Calculus::Ert => {
                    self.payoff
                        .add_scaled(&weight, &Amount::Finite(evaluator.term(cost)?));
                    *next
                }
                Instruction::Pass(next) | Instruction::Tick(_, next) => *next,
                Instruction::Branch(guard, arms) => arms[usize::from(!evaluator.guard(guard)?)],
                Instruction::Head(spec, arms) => arms[usize::from(!evaluator.guard(&spec.guard)?)],
            };
            steps += 1;
        };
        while steps > 0 {
            let stretch = steps.min(LONGEST_STRETCH);
            route = Route::Step(stretch, Box::new(route));
            steps -= stretch;
        }
        Ok(route)
    }
}

/// The postexpectation, which wlp reads as at most 1.
fn final_amount(task: &Task<'_>, evaluator: &mut Evaluator<'_>) -> Result<Amount, Stuck> {
    let amount = evaluator.quantity(task.post)?;
    let within = match (task.calculus, &amount) {
        (Calculus::Wlp, Amount::Finite(form)) => {
            evaluator.is_at_most(form, &Linear::constant(1))?
        }
        (Calculus::Wlp, Amount::Infinite) => false,
        _ => true,
    };
    Ok(if within { amount } else { Amount::constant(1) })
}

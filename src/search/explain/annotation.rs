//! What the search found, as annotations that the user can paste.

use super::syntax::{and, guard, not, over_variables, piecewise, term};
use crate::search::arith::{Cases, Constraint, Context, Linear, to_syntax};
use crate::search::evidence::Rule;
use crate::search::graph::{Node, Plan, Refinement, Start};
use crate::search::machine::{Amount, Evaluator, Point, Store, Task};
use crate::search::meter::Limit;
use crate::search::prove::{Found, attempt, fuel};
use crate::syntax::{Annotation, Guard, Loop, Quantity, Var};
use std::rc::Rc;

/// Nobody wants to paste more pieces than this.
const MOST_PIECES: usize = 48;

/// The node's states, as constraints on the program's variables.
fn states(node: &Node) -> Vec<Constraint> {
    let lift = |form: &Linear| over_variables(form, &node.shape.parameters);
    let gaps = node
        .shape
        .store
        .entries()
        .iter()
        .map(|(var, form)| lift(form).minus(&Linear::parameter(var.index())));
    let equations = gaps
        .filter(|gap| !gap.is_zero())
        .flat_map(|gap| [gap.negated(), gap].map(Constraint::non_negative));
    equations
        .chain(node.region.iter().map(|fact| Constraint {
            strict: fact.strict,
            form: lift(&fact.form),
        }))
        .collect()
}

/// The annotation of one loop. Where nodes overlap, the one with fewer parameters counts.
fn annotation(
    task: &Task<'_>,
    start: &Start<'_>,
    found: &Found,
    (head, spec): (Point, &Loop),
    everything: &Context,
) -> Option<Annotation> {
    let nodes = found.graph.nodes.iter().enumerate();
    let mut nodes: Vec<_> = nodes
        .filter(|(_, node)| node.in_invariant && node.shape.point == head)
        .collect();
    nodes.sort_by_key(|(_, node)| (node.shape.parameters.len(), node.cell));
    let regions: Vec<Vec<Constraint>> = nodes.iter().map(|(_, node)| states(node)).collect();
    let whole: Vec<Guard> = regions
        .iter()
        .map(|region| guard(region, &everything.kinds))
        .collect();
    let mut guards = whole.clone();
    for (later, region) in regions.iter().enumerate() {
        for earlier in 0..later {
            let both = [region.as_slice(), &regions[earlier]].concat();
            if Context::new(everything.kinds.clone(), both, everything.meter.clone())
                .sample()
                .ok()?
                .is_some()
            {
                guards[later] = and(guards[later].clone(), not(whole[earlier].clone()));
            }
        }
    }
    let pieces = |forms: &[Linear]| -> Vec<(Guard, Quantity)> {
        let values = nodes.iter().map(|(index, node)| {
            Quantity::Term(term(&over_variables(
                &forms[*index],
                &node.shape.parameters,
            )))
        });
        guards.iter().cloned().zip(values).collect()
    };
    let mut values = pieces(&found.solution.values);
    let mut uncovered = Guard::Constant(true);
    if task.flow.is_last_loop(head)
        && found
            .graph
            .nodes
            .iter()
            .all(|node| !node.in_invariant || node.shape.point != head || node.value.is_none())
    {
        values.push((not(spec.guard.clone()), task.post.clone()));
        uncovered = spec.guard.clone();
    }
    let uncovered = whole.into_iter().map(not).fold(uncovered, and);
    let store: Store = (0..everything.kinds.len())
        .map(|index| (Var(index as u32), Linear::parameter(index)))
        .collect();
    let cases = Cases::explore(everything.clone(), &mut |context| {
        Evaluator {
            context,
            store: &store,
        }
        .guard(&uncovered)
    })
    .ok()?;
    if cases.leaves().iter().any(|(_, uncovered)| **uncovered) {
        let elsewhere = match start
            .ceiling
            .clone()
            .map_or(task.trivial_amount(), Amount::constant)
        {
            Amount::Finite(form) => Quantity::Term(term(&form)),
            Amount::Infinite => Quantity::Infinity,
        };
        values.push((uncovered, elsewhere));
    }
    let (invariant, rank) = (piecewise(values), piecewise(pieces(&found.solution.ranks)));
    Some(match &found.solution.rule {
        Rule::Induction | Rule::Descent => Annotation::Induction {
            k: 1,
            invariant: Some(invariant),
        },
        Rule::Remainder => Annotation::Remainder {
            invariant,
            remainder: rank,
        },
        Rule::Stopping(change) => Annotation::OptionalStopping {
            invariant,
            rank,
            change: to_syntax(change),
        },
    })
}

/// An annotation for each loop, by its line, if they are short and prove the bound again.
pub fn annotations(
    task: &Task<'_>,
    start: &Start<'_>,
    found: &Found,
    limit: &Limit,
) -> Option<Vec<(usize, Annotation)>> {
    if found
        .graph
        .nodes
        .iter()
        .filter(|node| node.in_invariant)
        .count()
        > MOST_PIECES
    {
        return None;
    }
    let problem = task.problem;
    let kinds: Rc<[bool]> = (0..problem.names.count())
        .map(|index| problem.domain.naturals.contains(&Var(index as u32)))
        .collect();
    let meter = limit.meter(fuel(2));
    let everything = Context::new(kinds, Vec::new(), meter.clone());
    let described = task
        .flow
        .loops()
        .map(|at| Some((at.0, annotation(task, start, found, at, &everything)?)));
    let described: Vec<(Point, Annotation)> = described.collect::<Option<_>>()?;
    let mut plan = Plan {
        refinement: Some(Refinement::Cases),
        ..Plan::default()
    };
    described
        .iter()
        .for_each(|(head, annotation)| plan.follow(*head, annotation, task.is_inductive()));
    attempt(task, start, &plan, &meter).ok()?;
    let mut by_line: Vec<_> = described
        .into_iter()
        .map(|(head, annotation)| (task.flow.sites[head].line, annotation))
        .collect();
    by_line.sort_by_key(|(line, _)| *line);
    Some(by_line)
}

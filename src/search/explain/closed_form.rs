//! A short expectation that solves a program's equations exactly.

use super::syntax::{guard, over_variables, piecewise, term};
use crate::search::arith::{Constraint, Linear, Q};
use crate::search::graph::{Start, Target};
use crate::search::machine::Task;
use crate::search::meter::Limit;
use crate::search::prove::{Portfolio, Strategy, fuel};
use crate::syntax::{Guard, Quantity, Var};

const MOST_PIECES: usize = 12;
const ROUNDS: u32 = 2;

/// The part of the values that is common to all, so that each piece adds only its own.
fn common_part(values: &[&Linear], variables: usize) -> Linear {
    let least = |part: &dyn Fn(&Linear) -> &Q| {
        values
            .iter()
            .map(|value| part(value).clone())
            .min()
            .unwrap_or_default()
            .max(Q::ZERO)
    };
    let common = Linear::new(
        least(&|value| &value.offset),
        (0..variables)
            .map(|index| least(&|value| value.slope(index)))
            .collect(),
    );
    // With a negative factor about, what is left of a piece could be negative.
    let sound = values
        .iter()
        .all(|value| Constraint::at_most(&common, value).is_trivial());
    if sound { common } else { Linear::default() }
}

/// A candidate for the exact value of the task's preexpectation. It is not yet proved to be that.
pub fn closed_form(task: &Task<'_>, limit: &Limit) -> Option<Quantity> {
    let start = Start::everywhere(task, Target::Exact, limit.meter(fuel(0)));
    let (_, found) =
        Portfolio::new(task, &start, Strategy::automatic(task, &start)).run(0..ROUNDS, limit)?;
    let (inputs, problem) = (start.inputs(), task.problem);
    let kinds: Vec<bool> = (0..problem.names.count())
        .map(|index| problem.domain.naturals.contains(&Var(index as u32)))
        .collect();
    let mut pieces = Vec::new();
    for (leaf, total) in found.graph.openings().zip(&found.totals) {
        let region = leaf.context.region().ok()?;
        let region: Vec<_> = region
            .iter()
            .map(|fact| Constraint {
                strict: fact.strict,
                form: over_variables(&fact.form, &inputs),
            })
            .collect();
        pieces.push((
            guard(&region, &kinds),
            over_variables(total.finite()?, &inputs),
        ));
    }
    let common = common_part(
        &pieces.iter().map(|(_, value)| value).collect::<Vec<_>>(),
        kinds.len(),
    );
    let mut pieces: Vec<_> = pieces
        .into_iter()
        .map(|(guard, value)| (guard, value.minus(&common)))
        .filter(|(_, value)| !value.is_zero())
        .collect();
    pieces.insert(0, (Guard::Constant(true), common));
    (pieces.len() <= MOST_PIECES).then(|| {
        piecewise(
            pieces
                .into_iter()
                .map(|(guard, value)| (guard, Quantity::Term(term(&value)))),
        )
    })
}

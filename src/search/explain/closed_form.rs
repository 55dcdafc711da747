//! A short expectation that solves a program's equations exactly.

use super::syntax::{guard, over_variables, piecewise, term};
use crate::search::CLOSED_FORM_ROUNDS;
use crate::search::arith::{Cases, Constraint, Context, Linear, Q};
use crate::search::graph::{Opening, Start, Target};
use crate::search::machine::{Amount, Task};
use crate::search::meter::Limit;
use crate::search::prove::{Portfolio, Strategy, fuel};
use crate::syntax::{Guard, Quantity, Var};

const MOST_PIECES: usize = 12;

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

/// The largest parts of `cases` on which one leaf's value is right. `values` yields each leaf's.
fn merged<'v>(
    cases: &Cases<Opening>,
    whole: Context,
    values: &mut &[&'v Linear],
) -> Vec<(Context, &'v Linear)> {
    let inside = cases
        .leaves()
        .into_iter()
        .filter(|(_, opening)| opening.is_some());
    let leaves: Vec<(&Context, &Linear)> = inside
        .map(|(context, _)| context)
        .zip(values.iter().copied())
        .collect();
    let equal = |context: &Context, a: &Linear, b: &Linear| {
        [Constraint::at_most(a, b), Constraint::at_most(b, a)]
            .iter()
            .all(|side| context.clone().entails(side).unwrap_or(false))
    };
    let mut candidates = leaves.iter().map(|(_, value)| *value);
    let common = candidates.find(|candidate| {
        leaves
            .iter()
            .all(|(context, value)| equal(context, value, candidate))
    });
    if let (Cases::Split { on, parts, .. }, None) = (cases, common) {
        let mut pieces = merged(&parts[0], whole.assuming(on.clone()), values);
        pieces.extend(merged(&parts[1], whole.assuming(on.negated()), values));
        return pieces;
    }
    *values = &values[leaves.len()..];
    common.map(|value| (whole, value)).into_iter().collect()
}

/// A candidate for the exact value of the task's preexpectation. It is not yet proved to be that.
pub fn closed_form(task: &Task<'_>, limit: &Limit) -> Option<Quantity> {
    let start = Start::everywhere(task, Target::Exact, limit.meter(fuel(0)));
    let (_, found) = Portfolio::new(task, &start, Strategy::automatic(task, &start))
        .run(0..CLOSED_FORM_ROUNDS, limit)?;
    let (inputs, problem) = (start.inputs(), task.problem);
    let kinds: Vec<bool> = (0..problem.names.count())
        .map(|index| problem.domain.naturals.contains(&Var(index as u32)))
        .collect();
    let values: Vec<&Linear> = found
        .totals
        .iter()
        .map(Amount::finite)
        .collect::<Option<_>>()?;
    let mut pieces = Vec::new();
    for (context, value) in merged(
        &found.graph.entry,
        start.context(limit.meter(fuel(1))),
        &mut &values[..],
    ) {
        let lift = |fact: &Constraint| Constraint {
            strict: fact.strict,
            form: over_variables(&fact.form, &inputs),
        };
        let region: Vec<_> = context.region().ok()?.iter().map(lift).collect();
        pieces.push((guard(&region, &kinds), over_variables(value, &inputs)));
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

//! The search's successes and failures, in the user's terms.

mod annotation;
mod closed_form;
mod syntax;

pub use annotation::annotations;
pub use closed_form::closed_form;

use super::evidence::Rule;
use super::failure::{Failure, State};
use super::machine::{Amount, Task};
use super::prove::{Found, Strategy};
use crate::display;
use crate::syntax::Names;

pub fn amount(value: &Amount) -> String {
    value
        .finite()
        .map_or("\\infty".into(), |form| form.offset.to_string())
}

fn place(state: &Option<State>, names: &Names) -> String {
    let values = state
        .iter()
        .flatten()
        .map(|(var, value)| format!("{} = {value}", display::text(var, names)));
    let values: Vec<String> = values.collect();
    if values.is_empty() {
        String::new()
    } else {
        format!(" at {}", values.join(", "))
    }
}

/// How a bound was proved.
pub fn method(task: &Task<'_>, strategy: Strategy, found: &Found) -> String {
    let states = found.evidence.nodes.len();
    let pieces = found
        .graph
        .nodes
        .iter()
        .filter(|node| node.in_invariant)
        .count();
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let rule = match (&found.solution.rule, found.iterations) {
        (Rule::Induction, 1) => "Park induction".into(),
        (Rule::Induction, k) => format!("k-induction with k = {k}"),
        (Rule::Descent, _) => "descent of a rank".into(),
        (Rule::Remainder, _) => "a vanishing remainder".into(),
        (Rule::Stopping(_), _) => "optional stopping".to_owned(),
    };
    match strategy {
        _ if task.flow.loops().next().is_none() => "case analysis of the loop-free program".into(),
        _ if states == 0 => "case analysis, with no loop to run".into(),
        Strategy::Unrolling(_) => format!("unrolling, through {}", counted(states, "shared state")),
        Strategy::Omega(_) => "the annotated omega-invariant".into(),
        Strategy::Annotations => format!("{rule}, from the annotations"),
        Strategy::Induction { hinted: false } => {
            format!("{rule}, with the bound as the invariant")
        }
        Strategy::Induction { hinted: true } => format!("{rule}, starting from the annotations"),
        Strategy::Chain
            if found
                .graph
                .nodes
                .iter()
                .all(|node| node.only_run().is_some()) =>
        {
            format!("{rule}, on a solved chain of {}", counted(states, "state"))
        }
        Strategy::Direct | Strategy::Chain | Strategy::Templates { .. } => format!(
            "{rule}, with a synthesised invariant of {}",
            counted(pieces, "piece")
        ),
    }
}

/// What is wrong with the annotations, if the failure is theirs.
pub fn annotation_fault(task: &Task<'_>, failure: &Failure) -> Option<String> {
    let names = &task.problem.names;
    Some(match failure {
        Failure::NotInductive(point, state) => {
            format!("the invariant of the loop on line {} is not inductive{}", task.flow.sites[*point].line, place(state, names))
        }
        Failure::TooWeak(state) if task.is_inductive() => format!("the invariants are inductive, but do not give the claim{}", place(state, names)),
        Failure::TooWeak(state) => format!("the annotations do not give the claim{}; an invariant counts only where its loop can end", place(state, names)),
        Failure::NoRanks(_) => "the invariants are inductive, but that alone proves no such bound, and no linear rank or remainder was found".into(),
        Failure::Nonlinear(construct) => format!("the annotations lead outside piecewise-linear arithmetic, by {construct}"),
        Failure::NoValues(_) | Failure::Exhausted => return None,
    })
}

/// Why no strategy proved a bound.
pub fn reason(failures: &[(Strategy, Failure)], timed_out: bool) -> String {
    let nonlinear = failures
        .iter()
        .find_map(|(strategy, failure)| match failure {
            Failure::Nonlinear(construct) if !strategy.is_hinted() => Some(construct),
            _ => None,
        });
    match nonlinear {
        Some(construct) => {
            format!("the claim leaves the piecewise-linear fragment, by {construct}")
        }
        None if timed_out => "the search ran out of time".into(),
        None => "no piecewise-linear proof and no counterexample was found".into(),
    }
}

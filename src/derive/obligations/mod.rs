//! Reduces a claim about an annotated program to the premises of its proof rules.
//!
//! This is the twin of the library's `Obligations` folder. A prover computes the same premises and
//! the same arithmetic again and compares them by conversion, so the two must agree symbol for symbol.

mod canonical;
mod extended;
mod outline;
mod plain;
mod premise;
mod reading;

pub use outline::Outline;
pub use plain::{Plain, Symbol};
pub use premise::{Estimate, Premise, Stage, Stated};

use crate::syntax::{Bound, Guard, Problem, Program, Relation, Statement, Term, Var};
use outline::{Planner, Side};
use reading::Reader;
use std::rc::Rc;

/// The most statements that a program may have.
const MAX_STATEMENTS: usize = 200;
/// The most rounds that `@k_induction` and `@unroll` may ask for.
const MAX_ROUNDS: usize = 50;
/// The most symbols in one obligation.
const MAX_SYMBOLS: usize = 2000;
/// The deepest that an obligation may nest.
const MAX_DEPTH: usize = 100;
/// The most statements and operators that may be passed in working out all the arithmetic.
const MAX_STEPS: usize = 50_000;

/// Why a claim was not reduced.
#[derive(Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The loop on this line has no annotation that bounds it from this side.
    Unannotated(usize, &'static str),
    /// The annotations are there, but this keeps them from being used.
    Unusable(String),
}

impl Refusal {
    fn exceeds(what: &str, limit: usize, unit: &str) -> Refusal {
        Refusal::Unusable(format!("{what} more than {limit} {unit}"))
    }
}

/// How a premise is put to the user.
pub enum Wording {
    /// Not at all, since its form settles it.
    Evident,
    /// As this proposition of plain arithmetic.
    Arithmetic(Plain),
    /// As it stands, since it has sums, products or quantifiers.
    Values,
}

/// One premise of a rule.
pub struct Task<'a> {
    pub premise: Premise<'a>,
    pub description: String,
    pub wording: Wording,
}

/// What a claim follows from.
pub struct Reduction<'a> {
    /// One for each side of the claim, the upper one first.
    pub outlines: Vec<Outline>,
    /// The annotations' expectations, each with its name and the line of its loop.
    pub definitions: Vec<(Rc<Stated>, usize)>,
    /// The variable that indexes the omega-invariant, if there is one.
    pub index: Option<Var>,
    pub tasks: Vec<Task<'a>>,
}

/// The premises from which `claim` follows by the annotations of its program.
pub fn reduce<'a>(problem: &'a Problem, claim: &'a Bound) -> Result<Reduction<'a>, Refusal> {
    let statements = statements(&problem.program);
    if statements.len() > MAX_STATEMENTS {
        return Err(Refusal::exceeds(
            "the program has",
            MAX_STATEMENTS,
            "statements",
        ));
    }
    let naturals = &problem.domain.naturals;
    let breaks_naturals = |program: &&Program| matches!(&program.statement, Statement::Assign(x, a) if naturals.contains(x) && !is_whole(a, naturals));
    if let Some(program) = statements.iter().copied().find(breaks_naturals) {
        let line = program.span.line;
        return Err(Refusal::Unusable(format!(
            "line {line} may assign a fraction to a natural variable"
        )));
    }
    let sides: &[Side] = match claim.relation {
        Relation::AtMost(_) | Relation::Finite => &[Side::Above],
        Relation::AtLeast(_) => &[Side::Below],
        Relation::Exactly(_) => &[Side::Above, Side::Below],
    };
    let mut planner = Planner::new(problem, claim, &statements);
    let (mut outlines, mut premises) = (Vec::new(), Vec::new());
    for &side in sides {
        let (outline, of_side) = planner.plan(side)?;
        outlines.push(outline);
        premises.extend(of_side);
    }
    let reader = Reader::default();
    let task = |(premise, description)| {
        let wording = word(&reader, &premise)?;
        Ok(Task {
            premise,
            description,
            wording,
        })
    };
    Ok(Reduction {
        outlines,
        tasks: premises.into_iter().map(task).collect::<Result<_, _>>()?,
        index: planner.index,
        definitions: planner.definitions,
    })
}

fn word(reader: &Reader, premise: &Premise<'_>) -> Result<Wording, Refusal> {
    let too_large = || Refusal::exceeds("an obligation would have", MAX_SYMBOLS, "symbols");
    if premise.size() > MAX_SYMBOLS {
        return Err(too_large());
    }
    if !premise.is_plain() {
        return Ok(Wording::Values);
    }
    match reader.premise(premise)? {
        extended::Truth::Surely => Ok(Wording::Evident),
        truth => match truth.proposition() {
            plain if plain.size() > MAX_SYMBOLS => Err(too_large()),
            plain if plain.depth() > MAX_DEPTH => Err(Refusal::exceeds(
                "an obligation would nest",
                MAX_DEPTH,
                "levels",
            )),
            plain => Ok(Wording::Arithmetic(plain)),
        },
    }
}

/// The program and every statement in it, in source order.
fn statements(program: &Program) -> Vec<&Program> {
    let (mut all, mut pending) = (Vec::new(), vec![program]);
    while let Some(program) = pending.pop() {
        all.push(program);
        match &program.statement {
            Statement::Skip | Statement::Assign(..) | Statement::Tick(_) => {}
            Statement::Sequence(parts) => pending.extend(parts.iter().rev()),
            Statement::Choice(_, first, second) | Statement::If(_, first, second) => {
                pending.extend([&**second, first])
            }
            Statement::While(repeat) => pending.push(&repeat.body),
        }
    }
    all
}

fn is_whole(term: &Term, naturals: &[Var]) -> bool {
    crate::construct::deeper(|| match term {
        Term::Num(value) => value.is_integer(),
        Term::Var(x) => naturals.contains(x),
        Term::Add(a, b) | Term::Mul(a, b) | Term::Monus(a, b) => {
            is_whole(a, naturals) && is_whole(b, naturals)
        }
    })
}

fn negation(guard: &Guard) -> Guard {
    Guard::Not(guard.clone().into())
}

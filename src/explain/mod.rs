//! A weakest preexpectation and its derivation, for people: as text, LaTeX or JSON.

mod latex;
mod layout;
mod text;

pub use latex::math as latex;

use crate::construct::TooLarge;
use crate::derive::{self, Derivation, Form, Step, Subject};
use crate::display::text;
use crate::parse::limits::FILE_BYTES;
use crate::syntax::{Names, Problem, Program, Quantity, Statement};
use serde::Serialize;
use text::{Inlining, Writer};

/// The longest result that a report of a certificate quotes.
const QUOTED_LENGTH: usize = 400;

/// What each block stands for, in the terms of the arguments that are shown.
const MEANINGS: [(&str, &str, &str); 16] = [
    ("FromCut", "F", "the expectation whose cut is F"),
    (
        "ToCut",
        "f",
        "the cut of f: a formula that says which rationals are below f",
    ),
    (
        "Loop",
        "xs, g, B, F",
        "wp(while (g) { body })(F), where the body assigns xs and B is its preexpectation for [xs = xs']",
    ),
    (
        "Once",
        "xs, B, F",
        "wp(C)(F), where C assigns xs and B is its preexpectation for [xs = xs']",
    ),
    ("EAssign", "x, a, f", "f with a for x"),
    ("CutAssign", "x, a, F", "F with a for x"),
    ("CutChoice", "p, F, H", "p * F + (1 - p) * H"),
    ("CutIf", "g, F, H", "F where g holds, and H elsewhere"),
    ("CutBracket", "P", "1 where P holds, and 0 elsewhere"),
    ("CutAdd", "F, H", "F + H"),
    ("CutMul", "F, H", "F * H"),
    ("CutMonus", "F, H", "F - H, truncated at 0"),
    ("CutSup", "x, F", "the supremum of F over x"),
    ("CutInf", "x, F", "the infimum of F over x"),
    ("CutSum", "i, n, F", "the sum of F over i from 0 to n"),
    (
        "CutProduct",
        "i, n, F",
        "the product of F over i from 0 to n",
    ),
];

/// What to show besides the result.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Each step of the derivation.
    pub steps: bool,
    /// The result in the bare grammar, in place of named blocks.
    pub expand: bool,
}

/// A name and what it stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Definition {
    /// The name.
    pub name: String,
    /// What it stands for.
    pub value: String,
}

/// One step of a derivation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct StepText {
    /// Its number, from 1. The certificate proves it as the lemma `step_` and this number.
    pub number: usize,
    /// The library's name for its rule.
    pub rule: &'static str,
    /// The rule in a few words.
    pub summary: &'static str,
    /// The source line; `None` for a postexpectation that is not in the file.
    pub line: Option<usize>,
    /// The numbers of the steps that it rests on.
    pub premises: Vec<usize>,
    /// The statement, without its inner blocks; `None` for a step about the postexpectation.
    pub statement: Option<String>,
    /// The statement's postexpectation.
    pub post: Option<String>,
    /// The step's result.
    pub result: String,
    /// The names that the step is the first to use.
    pub definitions: Vec<Definition>,
}

/// The weakest preexpectation for one postexpectation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The postexpectation.
    pub post: String,
    /// The weakest preexpectation.
    pub result: String,
    /// Whether `result` is in the bare grammar.
    pub expanded: bool,
    /// The names in `result`, and those in their values.
    pub definitions: Vec<Definition>,
    /// The meaning of each block that is used.
    pub blocks: Vec<Definition>,
    /// The derivation, if it was asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<StepText>,
    /// A plain expectation with the same value in the declared initial states, if one is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub closed_form: Option<String>,
}

/// Derives wp(`problem.program`)(`post`) and describes it. `line` is where `post` stands in the source.
pub fn wp(
    problem: &Problem,
    post: &Quantity,
    line: Option<usize>,
    options: Options,
) -> Result<Explanation, TooLarge> {
    let derivation = derive::wp(&problem.names, &problem.program, post);
    let mut names = problem.names.clone();
    derivation.frame.name(&mut names);
    let mut writer = if options.expand {
        Writer::new(&names, Inlining::Never)
    } else {
        folding(&derivation, &names)
    };
    let result = if options.expand {
        Some(text(&derivation.result().expand()?, &names))
            .filter(|bare| bare.len() <= FILE_BYTES)
            .ok_or(TooLarge)?
    } else {
        writer.form(&Form::Exp(derivation.result().clone()))
    };
    let definitions = definitions(&mut writer, 0);
    let mut stepper = Writer::new(&names, Inlining::Never);
    let steps = (1..).zip(&derivation.steps).filter(|_| options.steps);
    let steps = steps
        .map(|(number, step)| describe(&mut stepper, &names, number, step, line))
        .collect();
    let used = MEANINGS
        .iter()
        .filter(|(block, ..)| writer.blocks.contains(block) || stepper.blocks.contains(block));
    let blocks = used.map(|(block, arguments, meaning)| Definition {
        name: format!("{block}({arguments})"),
        value: meaning.to_string(),
    });
    Ok(Explanation {
        post: text(post, &names),
        result,
        expanded: options.expand,
        definitions,
        blocks: blocks.collect(),
        steps,
        closed_form: None,
    })
}

/// The result as a person would write it, if it is short and needs no block.
pub(crate) fn short_result(derivation: &Derivation<'_>, names: &Names) -> Option<String> {
    let mut writer = Writer::new(names, Inlining::Always);
    let result = writer.form(&Form::Exp(derivation.result().clone()));
    (writer.mentioned.is_empty() && writer.blocks.is_empty() && result.len() <= QUOTED_LENGTH)
        .then_some(result)
}

/// A writer that keeps the names of only those small results that the whole uses more than once.
fn folding<'a>(derivation: &Derivation<'_>, names: &'a Names) -> Writer<'a> {
    let mut counter = Writer::new(names, Inlining::Always);
    counter.form(&Form::Exp(derivation.result().clone()));
    counter.definitions(0);
    Writer::new(names, Inlining::Once(counter.uses))
}

fn definitions(writer: &mut Writer<'_>, first: usize) -> Vec<Definition> {
    writer
        .definitions(first)
        .into_iter()
        .map(|(name, value)| Definition { name, value })
        .collect()
}

fn describe(
    writer: &mut Writer<'_>,
    names: &Names,
    number: usize,
    step: &Step<'_>,
    post_line: Option<usize>,
) -> StepText {
    let first = writer.mentioned.len();
    StepText {
        number,
        rule: step.rule.name(),
        summary: step.rule.summary(),
        line: step.line().or(post_line),
        premises: step.premises.iter().map(|position| position + 1).collect(),
        statement: match step.subject {
            Subject::Quantity(_) => None,
            Subject::Statement(program) => Some(outline(program, names)),
            Subject::Sequence(programs) => programs
                .first()
                .map(|first| outline(first, names) + "; ..."),
        },
        post: step.post.as_ref().map(|post| writer.form(post)),
        result: writer.form(&step.result),
        definitions: definitions(writer, first),
    }
}

/// A statement with dots for its blocks.
fn outline(program: &Program, names: &Names) -> String {
    match &program.statement {
        Statement::Sequence(_) => "...".to_owned(),
        Statement::Choice(p, ..) => format!("{{...}} [{p}] {{...}}"),
        Statement::If(g, ..) => format!("if ({}) {{...}} else {{...}}", text(g, names)),
        Statement::While(repeat) => format!("while ({}) {{...}}", text(&repeat.guard, names)),
        _ => text(program, names).trim_end_matches(';').to_owned(),
    }
}

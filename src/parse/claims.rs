//! Puts a problem together, with claims from the options, the header and `claim` lines.

use super::diagnostic::{Fault, Place, line_starts, quote};
use super::header::{self, Header};
use super::lexer::Kind;
use super::lower_program::Lowering;
use super::rules::Rule;
use super::surface::{Expr, Head, WrittenClaim};
use super::{Diagnostic, Options, expression, limits, probe, scope::Scope, statement};
use crate::syntax::{Bound, Calculus, Claim, Goal, Problem, Quantity, Relation, Span};

pub(super) fn problem(source: &str, options: &Options) -> Result<Problem, Diagnostic> {
    let in_file = |fault: Fault| fault.in_file(source);
    // A failed export leaves such a file, and with `--post` it would pass as `skip`.
    if source.trim().is_empty() {
        let remedy = "write a program and a claim, such as `x := x + 1; claim wp(x);`";
        let fault = Fault::new(Place::default(), "the file is empty", remedy);
        return Err(in_file(fault));
    }
    let file = statement::file(source).map_err(in_file)?;
    let header = match options.post {
        Some(_) => None,
        None => header_with_rule(source).map_err(in_file)?,
    };
    let index = header.as_ref().and_then(|(_, rule)| rule.index());
    let mut lowering = Lowering::new(Scope::of(&file, index).map_err(in_file)?, source);
    let mut program = lowering
        .sequence(&file.commands, Place::default())
        .map_err(in_file)?;
    let pre = options.pre.as_deref();
    let pre = pre
        .map(|text| option("--pre", text, |expr| lowering.scope.quantity(expr)))
        .transpose()?;

    let mut claims = Vec::new();
    if let Some(text) = &options.post {
        let calculus = options.calculus.unwrap_or(Calculus::Wp);
        let relation = pre.map(|bound| usual(calculus, bound));
        let goal = option("--post", text, |post| {
            lowering.goal(calculus, post, relation)
        })?;
        claims.push(Claim {
            goal,
            span: Span::default(),
        });
    } else {
        let amended = amends_header(options, header.as_ref())?;
        if let Some((header, rule)) = &header {
            let goal = lowering.header(header, *rule, options.calculus, pre, &mut program);
            let span = lowering.span(header.place);
            claims.extend(goal.map_err(in_file)?.map(|goal| Claim { goal, span }));
        }
        for claim in file.claims.iter().filter(|_| !amended) {
            claims.push(lowering.claim(claim).map_err(in_file)?);
        }
    }
    if claims.is_empty() {
        return Err(in_file(no_claim(source)));
    }
    Ok(Problem {
        domain: lowering.scope.domain(),
        names: lowering.scope.names,
        program,
        claims,
    })
}

fn header_with_rule(source: &str) -> Result<Option<(Header, Rule)>, Fault> {
    let with_rule = |header| Rule::of(&header).map(|rule| (header, rule));
    Header::read(source)?.map(with_rule).transpose()
}

/// Without `--post`, the other options change the header's claim, so there must be one.
fn amends_header(options: &Options, header: Option<&(Header, Rule)>) -> Result<bool, Diagnostic> {
    let (name, text) = match (&options.pre, options.calculus) {
        (Some(text), _) => ("--pre", text.as_str()),
        (None, Some(_)) => ("--calculus", ""),
        (None, None) => return Ok(false),
    };
    if header.is_some_and(|(header, rule)| rule.takes_post() && header.get("--post").is_some()) {
        return Ok(true);
    }
    let message = format!("`{name}` needs a postexpectation");
    let fault = Fault::new(Place::new(0, text.len()), message, "give one with `--post`");
    Err(fault.in_option(name, text))
}

/// Reads the text of a command-line option.
fn option<T>(
    name: &'static str,
    text: &str,
    lower: impl FnOnce(&Expr<'_>) -> Result<T, Fault>,
) -> Result<T, Diagnostic> {
    limits::check_size(text.len())?;
    let lowered = expression::whole(text).and_then(|expr| lower(&expr));
    lowered.map_err(|fault| fault.in_option(name, text))
}

/// What `--pre` means.
pub(super) fn usual(calculus: Calculus, bound: Quantity) -> Relation {
    match calculus {
        Calculus::Wlp => Relation::AtLeast(bound),
        Calculus::Wp | Calculus::Ert => Relation::AtMost(bound),
    }
}

fn no_claim(source: &str) -> Fault {
    let line = |start: usize| source[start..].split(['\n', '\r']).next().unwrap_or("");
    let (place, remedy) = match line_starts(source)
        .find(|&start| header::arguments(line(start)).is_some())
    {
        Some(start) => (
            Place::new(start, line(start).len()),
            "a header must be the first line and have `--post`; or add a line such as `claim wp(x);`",
        ),
        None => (
            Place::new(source.trim_end().len(), 0),
            "add a line such as `claim wp(x);` or `claim wp(x) <= x + 1;`, or pass `--post`",
        ),
    };
    Fault::new(place, "the file has no claim", remedy)
}

impl Lowering<'_> {
    fn claim(&mut self, claim: &WrittenClaim<'_>) -> Result<Claim, Fault> {
        let relation = match &claim.bound {
            None => None,
            Some((kind, bound)) => Some(match (kind, self.scope.quantity(bound)?) {
                (Kind::AtMost, g) => Relation::AtMost(g),
                (Kind::AtLeast, g) => Relation::AtLeast(g),
                (Kind::Equal, g) => Relation::Exactly(g),
                (Kind::Less, Quantity::Infinity) => Relation::Finite,
                _ => {
                    return Err(Fault::new(
                        claim.place,
                        "strict bounds and `!=` are not supported in claims",
                        "use `<=`, `>=` or `=`, or `< \\infty` to claim a finite value",
                    ));
                }
            }),
        };
        let goal = match (claim.head, relation) {
            (Head::Transformer(calculus), relation) => {
                self.goal(calculus, &claim.post, relation)?
            }
            (Head::Form(form), None) => Goal::Normalize(form, self.scope.quantity(&claim.post)?),
            (Head::Form(form), Some(_)) => {
                return Err(Fault::new(
                    claim.place,
                    "a normal form takes no bound",
                    format!("write `claim {}(f);`", form.name()),
                ));
            }
        };
        Ok(Claim {
            goal,
            span: self.span(claim.place),
        })
    }

    pub fn goal(
        &mut self,
        calculus: Calculus,
        written: &Expr<'_>,
        relation: Option<Relation>,
    ) -> Result<Goal, Fault> {
        let post = self.scope.quantity(written)?;
        if calculus == Calculus::Wlp
            && let Some(state) = probe::exceeds_one(&post, self)
        {
            let name = |var| self.scope.names.get(var).unwrap_or("_");
            let values: Vec<_> = state
                .iter()
                .map(|(&var, value)| quote(format!("{} = {value}", name(var))))
                .collect();
            let at = if values.is_empty() { "" } else { " at " };
            return Err(Fault::new(
                written.place,
                format!(
                    "wlp needs a postexpectation of at most 1, but this is above 1{at}{}",
                    values.join(", ")
                ),
                "use a probability such as `[x = 1]`, or use wp",
            ));
        }
        match (relation, calculus) {
            (Some(relation), _) => Ok(Goal::Bound(Bound {
                calculus,
                post,
                relation,
            })),
            (None, Calculus::Wp) => Ok(Goal::Express(post)),
            (None, _) => Err(Fault::new(
                written.place,
                "expressing wlp or ert is not supported, only wp",
                "claim a bound, as in `claim ert(0) <= 2 * x;`, or give one with `--pre`",
            )),
        }
    }
}

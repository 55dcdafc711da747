//! Surface statements to programs: types of assignments, random assignments and annotations.

use super::diagnostic::{Fault, Place, line_starts, quote, suggest};
use super::limits;
use super::lower_expression::{as_guard, as_term};
use super::scope::Scope;
use super::surface::{Action, Command, Expr, Form, Hint, Name, Type};
use super::value::{Value, check_digits};
use crate::syntax::{Annotation, Guard, Loop, Program, Rational, Span, Statement, Term, Var};
use num_traits::{One, ToPrimitive, Zero};
use std::collections::BTreeSet;

/// Each annotation with its arguments.
const ANNOTATIONS: [(&str, &str); 7] = [
    ("invariant", "I"),
    ("k_induction", "k, I"),
    ("unroll", "n"),
    ("remainder", "I, R"),
    ("optional_stopping", "I, R, c"),
    ("omega_invariant", "n, I"),
    ("ranking", "R"),
];

pub(super) struct Lowering<'a> {
    pub scope: Scope<'a>,
    /// The variables that the program assigns.
    pub assigned: BTreeSet<Var>,
    lines: Vec<usize>,
    statements: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(scope: Scope<'a>, source: &str) -> Self {
        Self {
            scope,
            assigned: BTreeSet::new(),
            lines: line_starts(source).collect(),
            statements: 0,
        }
    }

    pub fn span(&self, Place { start, end }: Place) -> Span {
        let line = self.lines.partition_point(|&at| at <= start);
        Span { start, end, line }
    }

    fn placed(&mut self, statement: Statement, place: Place) -> Result<Program, Fault> {
        self.statements += 1;
        if self.statements > limits::STATEMENTS {
            return Err(limits::many_statements(place));
        }
        let span = self.span(place);
        Ok(Program { statement, span })
    }

    /// The statements of a block; `place` is for an empty one.
    pub fn sequence(&mut self, commands: &[Command<'_>], place: Place) -> Result<Program, Fault> {
        match commands {
            [] => self.placed(Statement::Skip, place),
            [only] => self.command(only),
            [first, .., last] => {
                let mut list = Vec::new();
                for command in commands {
                    let Program { statement, span } = self.command(command)?;
                    match statement {
                        Statement::Sequence(inner) => list.extend(inner),
                        statement => list.push(Program { statement, span }),
                    }
                }
                let (statement, span) = (
                    Statement::Sequence(list),
                    self.span(first.place.to(last.place)),
                );
                Ok(Program { statement, span })
            }
        }
    }

    fn command(&mut self, command: &Command<'_>) -> Result<Program, Fault> {
        let mut place = command.place;
        let statement = match &command.action {
            Action::Skip => Statement::Skip,
            Action::Tick(cost) => Statement::Tick(self.scope.term(cost)?),
            Action::Block(commands) => return self.sequence(commands, place),
            Action::Assign(target, value) => return self.assignment(target, value, place),
            Action::Uniform(target, low, high) => return self.uniform(target, low, high, place),
            Action::Categorical(target, outcomes) => {
                return self.categorical(target, outcomes, place);
            }
            Action::Choice(left, probability, right) => {
                let left = self.command(left)?;
                let probability = self.probability(probability)?;
                Statement::Choice(probability, left.into(), self.command(right)?.into())
            }
            Action::If(guard, then, otherwise) => {
                let (guard, then) = (self.scope.guard(guard)?, self.command(then)?);
                let otherwise = match otherwise {
                    Some(otherwise) => self.command(otherwise)?,
                    None => self.placed(Statement::Skip, place)?,
                };
                Statement::If(guard, then.into(), otherwise.into())
            }
            Action::While(keyword, hints, guard, body) => {
                place = keyword.to(place);
                let (guard, body) = (self.scope.guard(guard)?, self.command(body)?);
                let annotations = hints.iter().map(|hint| self.annotation(hint));
                let annotations = annotations.collect::<Result<_, _>>()?;
                Statement::While(Box::new(Loop {
                    guard,
                    body,
                    annotations,
                }))
            }
        };
        self.placed(statement, place)
    }

    fn probability(&mut self, expr: &Expr<'_>) -> Result<Rational, Fault> {
        let probability = self.scope.number(expr, "a probability")?;
        if probability > Rational::one() {
            let message = format!("the probability {} is outside [0, 1]", quote(probability));
            return Err(Fault::new(
                expr.place,
                message,
                "write it as in `1/2` or `0.5`",
            ));
        }
        Ok(probability)
    }

    fn target(&mut self, name: &Name<'_>) -> Result<Var, Fault> {
        let var = self.scope.variable(name)?;
        self.assigned.insert(var);
        Ok(var)
    }

    fn assignment(
        &mut self,
        target: &Name<'_>,
        expr: &Expr<'_>,
        place: Place,
    ) -> Result<Program, Fault> {
        let var = self.target(target)?;
        let set = |truth: bool| {
            Statement::Assign(
                var,
                Term::Num(Rational::from_integer(u8::from(truth).into())),
            )
        };
        let statement = match self.scope.lower(expr)?.0 {
            Value::Condition(p) if self.scope.type_of(var) == Type::Bool => {
                match as_guard(p, expr.place)? {
                    Guard::Constant(truth) => set(truth),
                    guard => {
                        let (then, otherwise) = (
                            self.placed(set(true), place)?,
                            self.placed(set(false), place)?,
                        );
                        Statement::If(guard, then.into(), otherwise.into())
                    }
                }
            }
            value => self.checked(target, var, as_term(value, expr.place)?, expr.place)?,
        };
        self.placed(statement, place)
    }

    /// The assignment of `term`, if the variable's type allows every value that it may have.
    fn checked(
        &self,
        target: &Name<'_>,
        var: Var,
        term: Term,
        place: Place,
    ) -> Result<Statement, Fault> {
        let name = || quote(&target.text);
        match self.scope.type_of(var) {
            Type::Nat if !self.is_natural(&term) => Err(Fault::new(
                place,
                format!("this may be a fraction, but {} is a `nat`", name()),
                format!(
                    "declare {} as `real`, or use only whole numbers and `nat` variables",
                    name()
                ),
            )),
            Type::Bool if !self.is_truth(&term) => Err(Fault::new(
                place,
                format!("this may be neither 0 nor 1, but {} is a `bool`", name()),
                format!("assign a condition, or declare {} as `nat`", name()),
            )),
            _ => Ok(Statement::Assign(var, term)),
        }
    }

    fn is_natural(&self, term: &Term) -> bool {
        match term {
            Term::Num(number) => number.is_integer(),
            Term::Var(var) => self.scope.type_of(*var) != Type::Real,
            Term::Add(a, b) | Term::Mul(a, b) | Term::Monus(a, b) => {
                self.is_natural(a) && self.is_natural(b)
            }
        }
    }

    fn is_truth(&self, term: &Term) -> bool {
        match term {
            Term::Num(number) => number.is_zero() || number.is_one(),
            Term::Var(var) => self.scope.type_of(*var) == Type::Bool,
            Term::Add(..) => false,
            Term::Mul(a, b) => self.is_truth(a) && self.is_truth(b),
            Term::Monus(a, b) => self.is_truth(a) && self.is_natural(b),
        }
    }

    fn uniform(
        &mut self,
        target: &Name<'_>,
        low: &Expr<'_>,
        high: &Expr<'_>,
        place: Place,
    ) -> Result<Program, Fault> {
        let var = self.target(target)?;
        let first = self.scope.number(low, "an end of `unif`")?;
        let last = self.scope.number(high, "an end of `unif`")?;
        let ends = low.place.to(high.place);
        if !first.is_integer() || !last.is_integer() {
            return Err(Fault::new(
                ends,
                "`unif` between fractions is not supported",
                "draw a whole number and divide it, as in `x := unif(0, 10); x := x / 10`",
            ));
        }
        if last < first {
            return Err(Fault::new(
                ends,
                "this `unif` has an empty range",
                "write the lower end first",
            ));
        }
        let Some(steps) = (last - &first)
            .to_usize()
            .filter(|&steps| steps < limits::UNIF_WIDTH)
        else {
            let limit = format!("`unif` width limit of {} values", limits::UNIF_WIDTH);
            let remedy =
                "draw in steps, as in `x := unif(0, 999); y := unif(0, 999); x := 1000 * x + y`";
            return Err(limits::exceeded(ends, limit, remedy));
        };
        let mut outcomes = Vec::new();
        for step in 0..=steps {
            let value = Term::Num(Rational::from_integer(first.numer() + step));
            let statement = self.checked(target, var, value, ends)?;
            outcomes.push((Rational::one(), self.placed(statement, place)?));
        }
        Ok(self.choices(outcomes, place)?.1)
    }

    fn categorical(
        &mut self,
        target: &Name<'_>,
        written: &[(Expr<'_>, Expr<'_>)],
        place: Place,
    ) -> Result<Program, Fault> {
        let mut outcomes = Vec::new();
        for (value, weight) in written {
            let program = self.assignment(target, value, place)?;
            let weight = self.probability(weight)?;
            if !weight.is_zero() {
                outcomes.push((weight, program));
            }
        }
        let (total, program) = self.choices(outcomes, place)?;
        if !total.is_one() {
            let message = format!("the weights sum to {}, not to 1", quote(total));
            return Err(Fault::new(
                place,
                message,
                "decimals are exact: write a third as `1/3`",
            ));
        }
        Ok(program)
    }

    /// A balanced tree of choices between outcomes of positive weight, with its total weight.
    fn choices(
        &mut self,
        mut outcomes: Vec<(Rational, Program)>,
        place: Place,
    ) -> Result<(Rational, Program), Fault> {
        if outcomes.len() < 2 {
            return match outcomes.pop() {
                Some(only) => Ok(only),
                None => Ok((Rational::zero(), self.placed(Statement::Skip, place)?)),
            };
        }
        let second_half = outcomes.split_off(outcomes.len() / 2);
        let (left_weight, left) = self.choices(outcomes, place)?;
        let (right_weight, right) = self.choices(second_half, place)?;
        let total = &left_weight + right_weight;
        let probability = left_weight / &total;
        check_digits(&total, place)?;
        check_digits(&probability, place)?;
        let statement = Statement::Choice(probability, left.into(), right.into());
        Ok((total, self.placed(statement, place)?))
    }

    fn annotation(&mut self, hint: &Hint<'_>) -> Result<Annotation, Fault> {
        let scope = &mut self.scope;
        Ok(match (&*hint.name.text, hint.arguments.as_slice()) {
            ("invariant", [invariant]) => Annotation::Induction {
                k: 1,
                invariant: Some(scope.quantity(invariant)?),
            },
            ("k_induction", [k, rest @ ..]) if rest.len() <= 1 => Annotation::Induction {
                k: scope.iterations(k)?,
                invariant: rest.first().map(|expr| scope.quantity(expr)).transpose()?,
            },
            ("unroll", [depth]) => Annotation::Unroll(scope.iterations(depth)?),
            ("remainder", [invariant, remainder]) => Annotation::Remainder {
                invariant: scope.quantity(invariant)?,
                remainder: scope.quantity(remainder)?,
            },
            ("optional_stopping", [invariant, rank, change]) => Annotation::OptionalStopping {
                invariant: scope.quantity(invariant)?,
                rank: scope.quantity(rank)?,
                change: scope.number(change, "a bound on the change")?,
            },
            ("omega_invariant", [index, invariant]) => {
                let Form::Name(name) = &*index.form else {
                    return Err(misused(&hint.name));
                };
                let (index, invariant) = scope.binding(name, |scope| scope.quantity(invariant))?;
                Annotation::Omega { index, invariant }
            }
            ("ranking", [rank]) => Annotation::Ranking(scope.quantity(rank)?),
            _ => return Err(misused(&hint.name)),
        })
    }
}

impl Scope<'_> {
    /// The `k` of an induction or an unrolling.
    pub fn iterations(&mut self, expr: &Expr<'_>) -> Result<usize, Fault> {
        let k = self.number(expr, "a number of iterations")?;
        if k.is_zero() || !k.is_integer() {
            let message = format!(
                "k must be a whole number of at least 1, but is {}",
                quote(k)
            );
            return Err(Fault::new(
                expr.place,
                message,
                "k counts iterations; plain induction has k = 1",
            ));
        }
        k.to_usize()
            .filter(|&k| k <= limits::ITERATIONS)
            .ok_or_else(|| {
                let limit = format!("limit of {} iterations for k", limits::ITERATIONS);
                limits::exceeded(
                    expr.place,
                    limit,
                    "use a smaller k with a stronger invariant",
                )
            })
    }
}

fn misused(name: &Name<'_>) -> Fault {
    if let Some((known, arguments)) = ANNOTATIONS.iter().find(|(known, _)| *known == name.text) {
        let message = format!("wrong arguments for `@{known}`");
        return Fault::new(
            name.place,
            message,
            format!("write `@{known}({arguments})`"),
        );
    }
    let known = ANNOTATIONS.map(|(known, _)| known);
    let remedy = suggest(
        &name.text,
        known,
        &format!("use one of @{}", known.join(", @")),
    );
    Fault::new(
        name.place,
        format!("unknown annotation {}", quote(&name.text)),
        remedy,
    )
}

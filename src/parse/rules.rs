//! What a header claims, and the annotations that its hints stand for.

use super::claims::usual;
use super::diagnostic::{Fault, quote, suggest};
use super::header::{Argument, Header};
use super::lower_program::Lowering;
use super::surface::Expr;
use super::{expression, statement, value};
use crate::syntax::{
    Annotation, Bound, Calculus, Goal, Loop, Program, Quantity, Rational, Relation, Statement, Term,
};
use num_traits::{One, Zero};

/// The proof rule that `--encoding` names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rule {
    Induction,
    Unrolling,
    OptionalStopping,
    Omega,
    FiniteTime,
    Termination,
}

const ENCODINGS: [(&str, Rule); 6] = [
    ("encode-k-induction", Rule::Induction),
    ("encode-bmc", Rule::Unrolling),
    ("encode-ost-rule", Rule::OptionalStopping),
    ("encode-omega-invariant", Rule::Omega),
    ("encode-past-rule", Rule::FiniteTime),
    ("encode-ast", Rule::Termination),
];

/// The name that Caesar gives the index of an ω-invariant.
const INDEX: &str = "n";

impl Rule {
    pub fn of(header: &Header) -> Result<Self, Fault> {
        let Some(Argument { value, place, .. }) = header.get("--encoding") else {
            return Ok(Self::Induction);
        };
        let found = ENCODINGS.iter().find(|(name, _)| name == value);
        found.map(|&(_, rule)| rule).ok_or_else(|| {
            let names = ENCODINGS.map(|(name, _)| name);
            let remedy = suggest(value, names, &format!("use one of {}", names.join(", ")));
            Fault::new(
                *place,
                format!("the encoding {} is not supported", quote(value)),
                remedy,
            )
        })
    }

    /// Whether the rule's claim has a postexpectation that the header chooses.
    pub fn takes_post(self) -> bool {
        !matches!(self, Self::FiniteTime | Self::Termination)
    }

    /// The natural number that the rule adds to the declared variables.
    pub fn index(self) -> Option<&'static str> {
        (self == Self::Omega).then_some(INDEX)
    }
}

impl Lowering<'_> {
    /// The header's claim, if it makes one; its hints are added to `program`.
    /// `calculus` and `pre` come from the command line, and take the place of the header's.
    pub fn header(
        &mut self,
        header: &Header,
        rule: Rule,
        calculus: Option<Calculus>,
        pre: Option<Quantity>,
        program: &mut Program,
    ) -> Result<Option<Goal>, Fault> {
        let calculus = calculus.map_or_else(|| calculus_of(header), Ok)?;
        let (relation, hints) = match rule {
            Rule::FiniteTime => return self.finite_time(header, program).map(Some),
            Rule::Termination => return self.termination(header, program).map(Some),
            Rule::Induction | Rule::Unrolling => {
                let written = header.get("--pre").filter(|_| pre.is_none());
                let bound = written.map(|pre| self.expectation(pre)).transpose()?;
                (
                    bound.map(|g| usual(calculus, g)),
                    self.inductions(header, rule, program)?,
                )
            }
            Rule::OptionalStopping | Rule::Omega => {
                let invariant = self.expectation(header.require("--invariant")?)?;
                let hint = self.lower_bound_rule(header, rule, invariant.clone())?;
                (Some(Relation::AtLeast(invariant)), vec![hint])
            }
        };
        annotate(program, hints);
        let relation = pre.map(|g| usual(calculus, g)).or(relation);
        if relation.is_none() && header.get("--post").is_none() {
            return Ok(None);
        }
        read(header.require("--post")?, |post| {
            self.goal(calculus, post, relation)
        })
        .map(Some)
    }

    fn expectation(&mut self, argument: &Argument) -> Result<Quantity, Fault> {
        read(argument, |expr| self.scope.quantity(expr))
    }

    /// One hint for each loop in turn. With fewer invariants than loops, the first has the bound.
    fn inductions(
        &mut self,
        header: &Header,
        rule: Rule,
        program: &mut Program,
    ) -> Result<Vec<Annotation>, Fault> {
        let depths = header
            .all("--k")
            .map(|k| read(k, |expr| self.scope.iterations(expr)));
        let depths = depths.collect::<Result<Vec<_>, _>>()?;
        if rule == Rule::Unrolling {
            return Ok(depths.into_iter().map(Annotation::Unroll).collect());
        }
        let invariants = header
            .all("--invariant")
            .map(|text| self.expectation(text).map(Some));
        let mut invariants = invariants.collect::<Result<Vec<_>, _>>()?;
        let mut loops = 0;
        each_loop(program, &mut |_| loops += 1);
        if (1..loops).contains(&invariants.len()) {
            invariants.insert(0, None);
        }
        invariants.resize(invariants.len().max(depths.len()), None);
        let depths = depths.into_iter().chain(std::iter::repeat(1));
        let hints = depths.zip(invariants);
        Ok(hints
            .map(|(k, invariant)| Annotation::Induction { k, invariant })
            .collect())
    }

    fn lower_bound_rule(
        &mut self,
        header: &Header,
        rule: Rule,
        invariant: Quantity,
    ) -> Result<Annotation, Fault> {
        if rule == Rule::Omega {
            let index = self.scope.names.intern(INDEX);
            return Ok(Annotation::Omega { index, invariant });
        }
        Ok(Annotation::OptionalStopping {
            invariant,
            rank: self.expectation(header.require("--past-invariant")?)?,
            change: read(header.require("--c")?, |c| {
                self.scope.number(c, "a bound on the change")
            })?,
        })
    }

    /// The expected number of iterations is finite.
    fn finite_time(&mut self, header: &Header, program: &mut Program) -> Result<Goal, Fault> {
        let invariant = self.expectation(header.require("--invariant")?)?;
        let rank = read(header.require("--eps")?, |eps| {
            let decrease = self.scope.number(eps, "a decrease")?;
            value::divide(invariant, value::constant(decrease), eps.place)
        })?;
        annotate(program, vec![Annotation::Ranking(rank)]);
        each_loop(program, &mut |repeated| add_tick(&mut repeated.body));
        Ok(Goal::Bound(Bound {
            calculus: Calculus::Ert,
            post: value::constant(Rational::zero()),
            relation: Relation::Finite,
        }))
    }

    /// The program ends with probability 1 from each state of the invariant.
    fn termination(&mut self, header: &Header, program: &mut Program) -> Result<Goal, Fault> {
        let invariant = read(header.require("--invariant")?, |expr| {
            self.scope.assertion(expr)
        })?;
        if let Some(variant) = header.get("--variant") {
            annotate(
                program,
                vec![Annotation::Ranking(self.expectation(variant)?)],
            );
        }
        Ok(Goal::Bound(Bound {
            calculus: Calculus::Wp,
            post: value::constant(Rational::one()),
            relation: Relation::AtLeast(Quantity::Bracket(invariant)),
        }))
    }
}

fn read<T>(
    argument: &Argument,
    lower: impl FnOnce(&Expr<'_>) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let lowered = expression::whole(&argument.value).and_then(|expr| lower(&expr));
    lowered.map_err(|fault| argument.locate(fault))
}

fn calculus_of(header: &Header) -> Result<Calculus, Fault> {
    let Some(Argument { value, place, .. }) = header.get("--calculus") else {
        return Ok(if header.ert {
            Calculus::Ert
        } else {
            Calculus::Wp
        });
    };
    match statement::calculus(value) {
        Some(calculus) if !header.ert || calculus == Calculus::Ert => Ok(calculus),
        Some(_) => Err(Fault::new(
            *place,
            "this contradicts `--ert`",
            "remove one of the two",
        )),
        None => Err(Fault::new(
            *place,
            format!("the calculus {} is not supported", quote(value)),
            suggest(value, ["wp", "wlp", "ert"], "use wp, wlp or ert"),
        )),
    }
}

/// Gives the loops one hint each, in source order.
fn annotate(program: &mut Program, hints: Vec<Annotation>) {
    let mut hints = hints.into_iter();
    each_loop(program, &mut |repeated| {
        repeated.annotations.extend(hints.next())
    });
}

fn each_loop(program: &mut Program, visit: &mut impl FnMut(&mut Loop)) {
    match &mut program.statement {
        Statement::Skip | Statement::Assign(..) | Statement::Tick(_) => {}
        Statement::Sequence(list) => list.iter_mut().for_each(|part| each_loop(part, visit)),
        Statement::Choice(_, left, right) | Statement::If(_, left, right) => {
            each_loop(left, visit);
            each_loop(right, visit);
        }
        Statement::While(repeated) => {
            visit(repeated);
            each_loop(&mut repeated.body, visit);
        }
    }
}

fn add_tick(body: &mut Program) {
    let placed = |statement| Program {
        statement,
        span: body.span,
    };
    let mut list = vec![placed(Statement::Tick(Term::Num(Rational::one())))];
    match std::mem::replace(&mut body.statement, Statement::Skip) {
        Statement::Sequence(rest) => list.extend(rest),
        statement => list.push(placed(statement)),
    }
    body.statement = Statement::Sequence(list);
}

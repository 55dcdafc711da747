//! Chooses a rule for each loop and lists its premises, as `Obligations/Outline` does.

mod lower;

use super::premise::{Estimate, Premise, Stated};
use super::{MAX_ROUNDS, Refusal, negation, statements};
use crate::construct::deeper;
use crate::syntax::{
    Annotation, Bound, Calculus, Guard, Loop, Problem, Program, Quantity, Rational, Relation,
    Statement, Var,
};
use num_traits::One;
use std::rc::Rc;
use std::slice;

/// The rules, in the shape of the program.
pub enum Outline {
    /// Statements without a loop.
    Straight,
    /// The two parts of a sequence, a choice or a conditional.
    Parts(Box<Outline>, Box<Outline>),
    /// The rounds beyond the first, the invariant, and the outline of the body.
    Induction(usize, Rc<Stated>, Box<Outline>),
    Unrolling(usize),
    /// The invariant and the remainder.
    Remainder(Rc<Stated>, Rc<Stated>),
    /// The invariant, the rank, and the bound on the change.
    Stopping(Rc<Stated>, Rc<Stated>, Rational),
    /// The index and the omega-invariant.
    Limit(Var, Rc<Stated>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
}

impl Side {
    fn word(self) -> &'static str {
        match self {
            Side::Above => "upper",
            Side::Below => "lower",
        }
    }

    /// That `bound` bounds `value` from this side.
    fn bounds<'a>(self, bound: &Estimate<'a>, value: Estimate<'a>) -> Premise<'a> {
        match self {
            Side::Above => Premise::NoMore(value, bound.clone()),
            Side::Below => Premise::NoMore(bound.clone(), value),
        }
    }

    /// That `bound` bounds `inside` where the loop goes on, and `post` where it ends.
    fn round<'a>(
        self,
        guard: &Guard,
        inside: Estimate<'a>,
        post: &Estimate<'a>,
        bound: &Estimate<'a>,
    ) -> Premise<'a> {
        let ends = self.bounds(bound, post.clone()).provided(&negation(guard));
        self.bounds(bound, inside).provided(guard).and(ends)
    }
}

/// Premises, each with what it says in words.
type Premises<'a> = Vec<(Premise<'a>, String)>;

/// Some statements' rules, the bound that they give, and what that rests on.
struct Bounded<'a> {
    outline: Outline,
    estimate: Estimate<'a>,
    premises: Premises<'a>,
}

/// A loop, and what follows it.
struct Site<'a, 'p> {
    repeat: &'a Loop,
    line: usize,
    post: &'p Estimate<'a>,
}

impl<'a> Site<'a, '_> {
    fn body(&self) -> &'a [Program] {
        slice::from_ref(&self.repeat.body)
    }

    fn before(&self, calculus: Calculus, next: Estimate<'a>) -> Estimate<'a> {
        Estimate::Before(calculus, self.body(), Rc::new(next))
    }

    /// The characteristic function.
    fn round(&self, calculus: Calculus, next: Estimate<'a>) -> Estimate<'a> {
        let inside = self.before(calculus, next);
        Estimate::Depending(
            &self.repeat.guard,
            Rc::new(inside),
            Rc::new(self.post.clone()),
        )
    }

    /// That `total` falls by `cost` in each round, in expectation.
    fn pays(&self, total: &Estimate<'a>, cost: Estimate<'a>) -> Premise<'a> {
        let rest = self.before(Calculus::Wp, total.clone());
        let sum = Estimate::Added(Rc::new(rest), Rc::new(cost));
        Premise::NoMore(sum, total.clone()).provided(&self.repeat.guard)
    }

    fn describe(&self, side: Side, words: &str) -> String {
        format!(
            "Loop on line {}, {} bound: {words}.",
            self.line,
            side.word()
        )
    }

    fn require_rounds(&self, rounds: usize) -> Result<(), Refusal> {
        let what = format!("the loop on line {} asks for", self.line);
        (rounds <= MAX_ROUNDS)
            .then_some(())
            .ok_or_else(|| Refusal::exceeds(&what, MAX_ROUNDS, "rounds"))
    }

    fn require_innermost(&self, rule: &str) -> Result<(), Refusal> {
        let why = || {
            format!(
                "{rule} gives no obligations for a loop around another, as on line {}",
                self.line
            )
        };
        (!has_loop(self.body()))
            .then_some(())
            .ok_or_else(|| Refusal::Unusable(why()))
    }
}

fn is_loop(program: &Program) -> bool {
    matches!(program.statement, Statement::While(_))
}

fn has_loop(programs: &[Program]) -> bool {
    programs.iter().flat_map(statements).any(is_loop)
}

pub struct Planner<'a> {
    problem: &'a Problem,
    claim: &'a Bound,
    loops: Vec<&'a Loop>,
    bound: Option<Rc<Stated>>,
    pub definitions: Vec<(Rc<Stated>, usize)>,
    pub index: Option<Var>,
}

impl<'a> Planner<'a> {
    pub fn new(problem: &'a Problem, claim: &'a Bound, statements: &[&'a Program]) -> Self {
        let as_loop = |program: &&'a Program| match &program.statement {
            Statement::While(repeat) => Some(&**repeat),
            _ => None,
        };
        let bound = match &claim.relation {
            Relation::AtMost(g) | Relation::AtLeast(g) | Relation::Exactly(g) => {
                Some(Stated::new(Some("bound".into()), g))
            }
            Relation::Finite => None,
        };
        let loops = statements.iter().filter_map(as_loop).collect();
        Planner {
            problem,
            claim,
            loops,
            bound,
            definitions: Vec::new(),
            index: None,
        }
    }

    /// The premises of the loops, and then the comparison with the claim's bound.
    pub fn plan(&mut self, side: Side) -> Result<(Outline, Premises<'a>), Refusal> {
        let mut post = Estimate::Given(Stated::new(Some("post".into()), &self.claim.post));
        if self.claim.calculus == Calculus::Wlp && !matches!(self.claim.post, Quantity::Bracket(_))
        {
            post = Estimate::Least(Rc::new(post), Rc::new(Estimate::number(Rational::one())));
        }
        let program = slice::from_ref(&self.problem.program);
        let Bounded {
            outline,
            estimate,
            mut premises,
        } = self.sequence(side, program, &post)?;
        let subject = if self.loops.is_empty() {
            "the preexpectation"
        } else {
            "what the annotations give"
        };
        let (entry, predicate) = match (self.bound.clone().map(Estimate::Given), side) {
            (None, _) => (Premise::Limited(estimate), "is finite"),
            (Some(bound), Side::Above) => (side.bounds(&bound, estimate), "is at most the bound"),
            (Some(bound), Side::Below) if self.index.is_some() => (
                Premise::Approached(bound, estimate),
                "reaches the bound in the limit",
            ),
            (Some(bound), Side::Below) => (side.bounds(&bound, estimate), "is at least the bound"),
        };
        premises.push((
            entry.provided(&self.problem.domain.ranges),
            format!("In each initial state, {subject} {predicate}."),
        ));
        Ok((outline, premises))
    }

    fn sequence(
        &mut self,
        side: Side,
        programs: &'a [Program],
        post: &Estimate<'a>,
    ) -> Result<Bounded<'a>, Refusal> {
        deeper(|| match programs.split_first() {
            Some((only, [])) if has_loop(programs) => self.statement(side, only, post),
            Some((first, rest)) if has_loop(programs) => {
                let rest = self.sequence(side, rest, post)?;
                let first = self.sequence(side, slice::from_ref(first), &rest.estimate)?;
                Ok(first.join(rest, |first, _| Rc::unwrap_or_clone(first)))
            }
            _ => Ok(self.straight(programs, post)),
        })
    }

    fn straight(&self, programs: &'a [Program], post: &Estimate<'a>) -> Bounded<'a> {
        Bounded {
            outline: Outline::Straight,
            estimate: Estimate::Before(self.claim.calculus, programs, Rc::new(post.clone())),
            premises: Vec::new(),
        }
    }

    fn statement(
        &mut self,
        side: Side,
        program: &'a Program,
        post: &Estimate<'a>,
    ) -> Result<Bounded<'a>, Refusal> {
        let mut arm = |arm| self.sequence(side, slice::from_ref(arm), post);
        match &program.statement {
            Statement::Choice(p, left, right) => {
                Ok(arm(&**left)?.join(arm(right)?, |e, h| Estimate::Mixed(p, e, h)))
            }
            Statement::If(g, then, otherwise) => {
                Ok(arm(&**then)?.join(arm(otherwise)?, |e, h| Estimate::Depending(g, e, h)))
            }
            Statement::Sequence(programs) => self.sequence(side, programs, post),
            Statement::While(repeat) => {
                let site = Site {
                    repeat,
                    line: program.span.line,
                    post,
                };
                // Induction alone bounds a least fixed point from above only, and a greatest one from below.
                match (side, self.claim.calculus) {
                    (Side::Above, Calculus::Wp | Calculus::Ert) | (Side::Below, Calculus::Wlp) => {
                        self.induction(side, &site)
                    }
                    (Side::Below, _) => self.lower_bound(&site),
                    (Side::Above, Calculus::Wlp) => Err(Refusal::Unusable(
                        "no annotation gives obligations for an upper bound on wlp".into(),
                    )),
                }
            }
            _ => Ok(self.straight(slice::from_ref(program), post)),
        }
    }

    /// Names an expectation after its part in a rule and the number of its loop.
    fn define(&mut self, site: &Site<'a, '_>, part: &str, quantity: &Quantity) -> Rc<Stated> {
        let is_same = |(known, line): &&(Rc<Stated>, usize)| {
            *line == site.line && known.quantity == *quantity
        };
        if let Some((known, _)) = self.definitions.iter().find(is_same) {
            return known.clone();
        }
        let earlier = self
            .loops
            .iter()
            .take_while(|it| !std::ptr::eq(**it, site.repeat));
        let stated = Stated::new(Some(format!("{part}_{}", earlier.count() + 1)), quantity);
        self.definitions.push((stated.clone(), site.line));
        stated
    }

    /// The depth of the induction, and its invariant.
    fn invariant(&mut self, site: &Site<'a, '_>) -> Option<(usize, Rc<Stated>)> {
        let is_equation = matches!(self.claim.relation, Relation::Exactly(_));
        let annotations = &site.repeat.annotations;
        let induction = |annotation: &'a Annotation| match annotation {
            Annotation::Induction { k, invariant } => Some((*k, invariant.as_ref())),
            _ => None,
        };
        // An exact value is a fixed point, so its lower bound is an upper one too.
        let lower = |annotation: &'a Annotation| match annotation {
            Annotation::Remainder { invariant, .. }
            | Annotation::OptionalStopping { invariant, .. } => Some((1, Some(invariant))),
            Annotation::Unroll(_) | Annotation::Omega { .. } if self.claim_speaks_of(site) => {
                Some((1, None))
            }
            _ => None,
        };
        let inductions = annotations.iter().filter_map(induction);
        let chosen = inductions.min_by_key(|(_, invariant)| invariant.is_none());
        match chosen.or_else(|| annotations.iter().filter(|_| is_equation).find_map(lower))? {
            (k, Some(invariant)) => Some((k, self.define(site, "invariant", invariant))),
            (k, None) => Some((k, self.bound.clone()?)),
        }
    }

    /// Whether the claim is about this loop in all its states: no statement or range comes before.
    fn claim_speaks_of(&self, site: &Site<'a, '_>) -> bool {
        let mut first = &self.problem.program;
        while let Statement::Sequence(programs) = &first.statement
            && let Some(program) = programs.first()
        {
            first = program;
        }
        self.problem.domain.ranges == Guard::Constant(true)
            && matches!(&first.statement, Statement::While(it) if std::ptr::eq(&**it, site.repeat))
    }

    fn induction(&mut self, side: Side, site: &Site<'a, '_>) -> Result<Bounded<'a>, Refusal> {
        let (k, stated) = self
            .invariant(site)
            .ok_or(Refusal::Unannotated(site.line, side.word()))?;
        site.require_rounds(k)?;
        if k > 1 {
            site.require_innermost("@k_induction")?;
        }
        let invariant = Estimate::Given(stated.clone());
        let best = if side == Side::Above {
            Estimate::Least
        } else {
            Estimate::Greatest
        };
        let deepen = |next, _| {
            best(
                Rc::new(site.round(self.claim.calculus, next)),
                Rc::new(invariant.clone()),
            )
        };
        let next = (1..k).fold(invariant.clone(), deepen);
        let body = self.sequence(side, site.body(), &next)?;
        let step = side.round(&site.repeat.guard, body.estimate, site.post, &invariant);
        let words = match k {
            0 | 1 => "the invariant is inductive".to_owned(),
            _ => format!("the invariant is {k}-inductive"),
        };
        let mut premises = vec![(step, site.describe(side, &words))];
        if side == Side::Below {
            let bounded = Premise::NoMore(invariant.clone(), Estimate::number(Rational::one()));
            premises.push((bounded, site.describe(side, "the invariant is at most 1")));
        }
        premises.extend(body.premises);
        let outline = Outline::Induction(k.saturating_sub(1), stated, Box::new(body.outline));
        Ok(Bounded {
            outline,
            estimate: invariant,
            premises,
        })
    }
}

impl<'a> Bounded<'a> {
    fn join(
        mut self,
        second: Self,
        combine: impl FnOnce(Rc<Estimate<'a>>, Rc<Estimate<'a>>) -> Estimate<'a>,
    ) -> Self {
        self.premises.extend(second.premises);
        Bounded {
            outline: Outline::Parts(Box::new(self.outline), Box::new(second.outline)),
            estimate: combine(Rc::new(self.estimate), Rc::new(second.estimate)),
            premises: self.premises,
        }
    }
}

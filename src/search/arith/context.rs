//! What is known in one case, kept exactly as the provers' checker will know it.
//!
//! The checker only compares a goal with single facts. So every answer given here also records
//! the lemmas after which the checker finds it evident.

use super::integer::{Feasibility, IntegerSearch};
use super::{Constraint, Linear, Q, Row, Simplex, Stuck};
use crate::search::evidence::Argument;
use crate::search::meter::{Exhausted, Meter};
use std::rc::Rc;

/// A step that adds one fact.
#[derive(Clone, Debug)]
pub enum Lemma {
    /// The constraint, since its negation is absurd.
    Unavoidable(Constraint, Argument),
    /// A multiple of the fact at this position.
    Multiple(usize, Q),
}

impl Lemma {
    /// The argument that proves `lemmas` and goes on with `rest`.
    pub fn before(lemmas: Vec<Self>, rest: Argument) -> Argument {
        lemmas
            .into_iter()
            .rev()
            .fold(rest, |rest, lemma| match lemma {
                Self::Unavoidable(fact, absurd) => {
                    Argument::Split(fact, Box::new(rest), Box::new(absurd))
                }
                Self::Multiple(position, factor) => {
                    Argument::Derive(vec![(position, factor)], Box::new(rest))
                }
            })
    }
}

#[derive(Clone, Debug)]
pub struct Context {
    /// Which parameters are natural numbers.
    pub kinds: Rc<[bool]>,
    pub meter: Rc<Meter>,
    /// The facts that were assumed rather than derived.
    assumptions: Vec<Constraint>,
    facts: Vec<Constraint>,
    /// The lemmas since the last assumption.
    pub(super) lemmas: Vec<Lemma>,
    sample: Option<Vec<Q>>,
}

impl Context {
    pub fn new(kinds: Rc<[bool]>, region: Vec<Constraint>, meter: Rc<Meter>) -> Self {
        Self {
            kinds,
            meter,
            assumptions: region.clone(),
            facts: region,
            lemmas: Vec::new(),
            sample: None,
        }
    }

    pub fn assumptions(&self) -> &[Constraint] {
        &self.assumptions
    }

    /// The part of this case in which `constraint` holds.
    pub fn assuming(&self, constraint: Constraint) -> Self {
        let fact = constraint.tightened(&self.kinds);
        let with_fact = |known: &[Constraint]| known.iter().chain([&fact]).cloned().collect();
        Self {
            kinds: self.kinds.clone(),
            meter: self.meter.clone(),
            assumptions: with_fact(&self.assumptions),
            facts: with_fact(&self.facts),
            lemmas: Vec::new(),
            sample: self.sample.clone().filter(|point| fact.holds_at(point)),
        }
    }

    /// A point of this case, if one is found.
    pub fn sample(&mut self) -> Result<Option<&[Q]>, Exhausted> {
        if self.sample.is_none()
            && let Feasibility::Point(point) =
                IntegerSearch::new(&self.kinds, &self.meter).decide(&mut self.facts, 0)?
        {
            self.sample = Some(point);
        }
        Ok(self.sample.as_deref())
    }

    fn position_of(&self, goal: &Constraint) -> Option<usize> {
        self.facts
            .iter()
            .rev()
            .position(|fact| goal.follows_from(fact))
    }

    fn is_evident(&self, goal: &Constraint) -> bool {
        goal.is_trivial() || (!goal.form.is_constant() && self.position_of(goal).is_some())
    }

    /// Proves `goal`, or else returns a point at which it fails, if one is found.
    pub fn establish(
        &mut self,
        goal: &Constraint,
    ) -> Result<Result<(), Option<Vec<Q>>>, Exhausted> {
        self.meter.spend(2 + self.facts.len())?;
        if self.is_evident(goal) {
            return Ok(Ok(()));
        }
        match self.sample()? {
            Some(point) if !goal.holds_at(point) => return Ok(Err(Some(point.to_vec()))),
            None if goal.form.is_constant() => return Ok(Err(None)),
            _ => {}
        }
        let (primitive, content) = (goal.primitive(), goal.form.content());
        let position = match self.position_of(&primitive) {
            Some(position) => position,
            None => match IntegerSearch::new(&self.kinds, &self.meter).with(
                &mut self.facts,
                primitive.negated(),
                0,
            )? {
                Feasibility::Point(point) => return Ok(Err(Some(point))),
                Feasibility::Unknown => return Ok(Err(None)),
                Feasibility::Empty(absurd) => {
                    self.facts.push(primitive.clone().tightened(&self.kinds));
                    self.lemmas.push(Lemma::Unavoidable(primitive, absurd));
                    0
                }
            },
        };
        if !self.is_evident(goal) {
            let fact = &self.facts[self.facts.len() - 1 - position];
            let multiple = Constraint {
                strict: fact.strict,
                form: fact.form.scaled(&content),
            };
            self.facts.push(multiple.tightened(&self.kinds));
            self.lemmas.push(Lemma::Multiple(position, content));
        }
        Ok(Ok(()))
    }

    pub fn entails(&mut self, goal: &Constraint) -> Result<bool, Exhausted> {
        Ok(self.establish(goal)?.is_ok())
    }

    /// The truth of `constraint` in this case, or a request to split on it.
    pub fn truth(&mut self, constraint: &Constraint) -> Result<bool, Stuck> {
        if constraint.form.is_constant() {
            return Ok(constraint.holds_at(&[]));
        }
        let negation = constraint.negated();
        if !self.is_evident(&negation) && self.entails(constraint)? {
            Ok(true)
        } else if self.entails(&negation)? {
            Ok(false)
        } else {
            Err(Stuck::Split(constraint.primitive()))
        }
    }

    /// A vertex or an unbounded direction of the case's closure on which `form` is negative.
    /// The last coordinate is 1 for a vertex and 0 for a direction.
    pub fn extreme_violation(&self, form: &Linear) -> Result<Option<Vec<Q>>, Exhausted> {
        let scale = self.kinds.len();
        self.meter.spend((self.facts.len() + scale) * (2 + scale))?;
        let homogeneous = |form: &Linear, offset: Q| {
            let slopes = form.terms().map(|(index, slope)| (index, slope.clone()));
            Row {
                terms: slopes.chain([(scale, form.offset.clone())]).collect(),
                offset,
                strict: false,
            }
        };
        let mut simplex = Simplex::new(vec![Q::ONE; scale + 1]);
        simplex.add(homogeneous(&form.negated(), Q::NEG_ONE));
        self.facts
            .iter()
            .for_each(|fact| simplex.add(homogeneous(&fact.form, Q::ZERO)));
        Ok(simplex.solve(&self.meter)?.ok().map(|()| {
            let ray = simplex.point();
            let divisor = ray
                .iter()
                .rev()
                .find(|entry| !entry.is_zero())
                .cloned()
                .unwrap_or(Q::ONE);
            ray.into_iter().map(|entry| entry / &divisor).collect()
        }))
    }

    /// The supremum of `form` over the rational points of this case, if it is finite.
    pub fn supremum(&mut self, form: &Linear) -> Result<Option<Q>, Exhausted> {
        if form.is_constant() {
            return Ok(Some(form.offset.clone()));
        }
        let Some(point) = self.sample()? else {
            return Ok(None);
        };
        let mut best = form.at(point);
        while let Some(extreme) =
            self.extreme_violation(&Linear::constant(best.clone()).minus(form))?
        {
            if extreme[self.kinds.len()].is_zero() {
                return Ok(None);
            }
            best = form.at(&extreme);
        }
        Ok(Some(if form.is_integral(&self.kinds) {
            best.floor().into()
        } else {
            best
        }))
    }

    /// The least and the greatest value of `form`, if it has both.
    pub fn extent(&mut self, form: &Linear) -> Result<Option<(Q, Q)>, Exhausted> {
        let Some(high) = self.supremum(form)? else {
            return Ok(None);
        };
        Ok(self.supremum(&form.negated())?.map(|most| (-most, high)))
    }

    /// The assumptions, less those that the others imply.
    pub fn region(&self) -> Result<Vec<Constraint>, Exhausted> {
        let mut region = self.assumptions.clone();
        let mut index = 0;
        while index + 1 < region.len() {
            let candidate = region.remove(index);
            if !Self::new(self.kinds.clone(), region.clone(), self.meter.clone())
                .entails(&candidate)?
            {
                region.insert(index, candidate);
                index += 1;
            }
        }
        Ok(region)
    }
}

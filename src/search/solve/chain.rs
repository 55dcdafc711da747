//! Solves a graph whose nodes each run in one way, by eliminating one coefficient at a time.

use super::Solver;
use crate::search::arith::{Linear, Q, words};
use crate::search::evidence::Direction;
use crate::search::graph::Node;
use crate::search::meter::Exhausted;
use dashu_int::UBig;
use std::collections::BTreeMap;

/// Rounding to the safe side. It keeps the evidence short, and arithmetic in provers is slow.
pub struct Rounding {
    denominator: UBig,
    direction: Direction,
}

impl Rounding {
    pub fn new(digits: usize, direction: Direction) -> Self {
        Self {
            denominator: UBig::from(10u8).pow(digits),
            direction,
        }
    }

    fn apply(&self, number: &Q) -> Option<Q> {
        (*number.denominator() > self.denominator).then(|| {
            let scaled = number * Q::from(self.denominator.clone());
            let whole = if self.direction == Direction::Upper {
                scaled.ceil()
            } else {
                scaled.floor()
            };
            Q::from_parts(whole, self.denominator.clone())
        })
    }
}

pub struct Chain {
    pub values: Vec<Linear>,
    pub rounded: bool,
}

/// A coefficient, as a constant plus multiples of other coefficients.
#[derive(Default)]
struct Equation {
    constant: Q,
    terms: BTreeMap<usize, Q>,
}

impl Equation {
    fn add(&mut self, unknown: usize, factor: Q) {
        let sum = self.terms.remove(&unknown).unwrap_or_default() + factor;
        if !sum.is_zero() {
            self.terms.insert(unknown, sum);
        }
    }

    /// Solves for the unknown after the `earlier` ones, in terms of later ones. Returns the work done.
    fn eliminate(&mut self, earlier: &[Self], when_free: Q) -> usize {
        let mut work = 1;
        while let Some(first) = self
            .terms
            .first_entry()
            .filter(|first| *first.key() < earlier.len())
        {
            let (unknown, factor) = first.remove_entry();
            let known = &earlier[unknown];
            self.constant += &factor * &known.constant;
            known
                .terms
                .iter()
                .for_each(|(later, weight)| self.add(*later, &factor * weight));
            work += 4 * (1 + known.terms.len()) * (words(&factor) + words(&known.constant));
        }
        if let Some(own) = self.terms.remove(&earlier.len()) {
            let leaving = Q::ONE - own;
            if leaving.is_zero() {
                *self = Self {
                    constant: when_free,
                    terms: BTreeMap::new(),
                };
            } else {
                self.terms
                    .values_mut()
                    .chain([&mut self.constant])
                    .for_each(|number| *number /= &leaving);
            }
        }
        work
    }
}

impl Solver<'_> {
    /// The forms that are their node's cost plus, where it `continues`, their expectation after its run.
    ///
    /// A node that runs forever at no cost gets the value `endless`.
    pub(super) fn solve_chain(
        &self,
        costs: &[Linear],
        continues: impl Fn(&Node) -> bool,
        endless: &Q,
        rounding: Option<Rounding>,
    ) -> Result<Chain, Exhausted> {
        // A node's coefficients are its slopes and then its offset, which may depend on them.
        let mut first = vec![0];
        for node in &self.graph.nodes {
            first.push(first[first.len() - 1] + node.shape.parameters.len() + 1);
        }
        let (mut solved, mut rounded) = (Vec::<Equation>::new(), false);
        for (node, cost) in self.graph.nodes.iter().zip(costs) {
            let jumps = node
                .only_run()
                .filter(|_| continues(node))
                .map_or(&[][..], |run| &run.jumps);
            for parameter in (0..node.shape.parameters.len()).map(Some).chain([None]) {
                let part = |form: &Linear| {
                    parameter
                        .map_or(&form.offset, |index| form.slope(index))
                        .clone()
                };
                let mut equation = Equation {
                    constant: part(cost),
                    terms: BTreeMap::new(),
                };
                for jump in jumps {
                    for (index, argument) in jump.arguments.iter().enumerate() {
                        equation.add(first[jump.node] + index, part(argument) * &jump.weight);
                    }
                    if parameter.is_none() {
                        equation.add(first[jump.node + 1] - 1, jump.weight.clone());
                    }
                }
                let when_free = if parameter.is_none() {
                    endless.clone()
                } else {
                    Q::ZERO
                };
                self.meter.spend(equation.eliminate(&solved, when_free))?;
                if parameter.is_none()
                    && equation.terms.is_empty()
                    && let Some(short) = rounding
                        .as_ref()
                        .and_then(|rounding| rounding.apply(&equation.constant))
                {
                    (equation.constant, rounded) = (short, true);
                }
                solved.push(equation);
            }
        }
        let mut numbers = vec![Q::ZERO; solved.len()];
        for (unknown, equation) in solved.into_iter().enumerate().rev() {
            numbers[unknown] = equation
                .terms
                .iter()
                .fold(equation.constant, |sum, (later, weight)| {
                    sum + weight * &numbers[*later]
                });
            self.meter
                .spend(4 * (1 + equation.terms.len()) * words(&numbers[unknown]))?;
        }
        let form = |range: &[usize]| {
            Linear::new(
                numbers[range[1] - 1].clone(),
                numbers[range[0]..range[1] - 1].to_vec(),
            )
        };
        Ok(Chain {
            values: first.windows(2).map(form).collect(),
            rounded,
        })
    }
}

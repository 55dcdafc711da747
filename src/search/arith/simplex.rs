//! The lexicographic dual simplex method, exact and incremental.
//!
//! It keeps only a vertex and the edges that leave it, so a row costs nothing until it is
//! violated. That suits both of its uses: a few facts, and many lazily found constraints.

use super::{Constraint, Q, is_negative, is_positive, words};
use crate::search::meter::{Exhausted, Meter};
use std::cmp::Ordering;

/// A sparse constraint: `offset + terms` is positive if strict, and else non-negative.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub terms: Vec<(usize, Q)>,
    pub offset: Q,
    pub strict: bool,
}

impl Row {
    fn dot(&self, vector: &[Q]) -> Q {
        let mut sum = Q::ZERO;
        for (index, factor) in &self.terms {
            if !vector[*index].is_zero() {
                sum += factor * &vector[*index];
            }
        }
        sum
    }
}

impl From<&Constraint> for Row {
    fn from(constraint: &Constraint) -> Self {
        Self {
            terms: constraint
                .form
                .terms()
                .map(|(index, slope)| (index, slope.clone()))
                .collect(),
            offset: constraint.form.offset.clone(),
            strict: constraint.strict,
        }
    }
}

/// The direction in which one tight row is left while the others stay tight.
struct Edge {
    row: usize,
    cost: Q,
    direction: Vec<Q>,
}

/// Positive multipliers for rows, by the order in which they were added, whose sum is absurd.
pub type Farkas = Vec<(usize, Q)>;

/// A search for the cheapest, then lexicographically least, point with non-negative coordinates.
pub struct Simplex {
    /// The signs of the variables, and then the added rows.
    rows: Vec<Row>,
    vertex: Vec<Q>,
    /// The infinitesimal part of the vertex, which strict rows call for.
    nudge: Vec<Q>,
    edges: Vec<Edge>,
    next_row: usize,
}

impl Simplex {
    /// One variable for each cost, which must not be negative.
    pub fn new(costs: Vec<Q>) -> Self {
        let zeros = vec![Q::ZERO; costs.len()];
        let sign = |index: usize| Row {
            terms: vec![(index, Q::ONE)],
            ..Row::default()
        };
        let edge = |(row, cost): (usize, Q)| {
            let mut direction = zeros.clone();
            direction[row] = Q::ONE;
            Edge {
                row,
                cost,
                direction,
            }
        };
        Self {
            rows: (0..costs.len()).map(sign).collect(),
            edges: costs.into_iter().enumerate().map(edge).collect(),
            vertex: zeros.clone(),
            nudge: zeros,
            next_row: 0,
        }
    }

    pub fn add(&mut self, row: Row) {
        self.rows.push(row);
    }

    /// Moves to a point that satisfies all rows, or shows that there is none.
    pub fn solve(&mut self, meter: &Meter) -> Result<Result<(), Farkas>, Exhausted> {
        let mut satisfied = 0;
        while satisfied < self.rows.len() {
            let index = self.next_row % self.rows.len();
            self.next_row = index + 1;
            satisfied += 1;
            let row = &self.rows[index];
            let slack = &row.offset + row.dot(&self.vertex);
            meter.spend((2 + row.terms.len()) * words(&slack))?;
            if is_positive(&slack) {
                continue;
            }
            let nudge = row.dot(&self.nudge) - Q::from(u8::from(row.strict));
            if slack.is_zero() && !is_negative(&nudge) {
                continue;
            }
            let rates: Vec<Q> = self
                .edges
                .iter()
                .map(|edge| row.dot(&edge.direction))
                .collect();
            let rising = (0..rates.len()).filter(|&edge| is_positive(&rates[edge]));
            let Some(edge) = rising.min_by(|&a, &b| self.compare(a, b, &rates)) else {
                return Ok(Err(self.farkas(index, rates)));
            };
            meter.spend(self.pivot(edge, index, &rates, [slack, nudge]))?;
            satisfied = 1;
        }
        Ok(Ok(()))
    }

    /// Orders two edges by what they cost for each unit of the violated row.
    fn compare(&self, a: usize, b: usize, rates: &[Q]) -> Ordering {
        let (left, right) = (&self.edges[a], &self.edges[b]);
        std::iter::once((&left.cost, &right.cost))
            .chain(left.direction.iter().zip(&right.direction))
            .filter(|(p, q)| !p.is_zero() || !q.is_zero())
            .map(|(p, q)| (p * &rates[b]).cmp(&(q * &rates[a])))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }

    /// Follows `edge` until `row` is tight, and returns the work done.
    fn pivot(&mut self, edge: usize, row: usize, rates: &[Q], slack: [Q; 2]) -> usize {
        let leaving = &mut self.edges[edge];
        leaving.row = row;
        leaving.cost /= &rates[edge];
        let cost = leaving.cost.clone();
        let mut support = Vec::new();
        for (index, entry) in leaving.direction.iter_mut().enumerate() {
            if !entry.is_zero() {
                *entry /= &rates[edge];
                support.push((index, entry.clone()));
            }
        }
        let mut work = rates.len();
        let mut retreat = |vector: &mut [Q], distance: &Q| {
            if !distance.is_zero() {
                for (index, entry) in &support {
                    vector[*index] -= distance * entry;
                    work += 2 * words(&vector[*index]);
                }
            }
        };
        retreat(&mut self.vertex, &slack[0]);
        retreat(&mut self.nudge, &slack[1]);
        for (index, other) in self.edges.iter_mut().enumerate() {
            if index != edge && !rates[index].is_zero() {
                other.cost -= &rates[index] * &cost;
                retreat(&mut other.direction, &rates[index]);
            }
        }
        work
    }

    fn farkas(&self, violated: usize, rates: Vec<Q>) -> Farkas {
        let blocking = self
            .edges
            .iter()
            .zip(rates)
            .map(|(edge, rate)| (edge.row, -rate));
        std::iter::once((violated, Q::ONE))
            .chain(blocking.filter(|(_, multiplier)| !multiplier.is_zero()))
            .filter_map(|(row, multiplier)| Some((row.checked_sub(self.vertex.len())?, multiplier)))
            .collect()
    }

    /// The solution, with the infinitesimal made small enough for every row.
    pub fn point(&self) -> Vec<Q> {
        if self.nudge.iter().all(Q::is_zero) {
            return self.vertex.clone();
        }
        let mut size = Q::ONE;
        for row in &self.rows {
            let (slack, drift) = (&row.offset + row.dot(&self.vertex), row.dot(&self.nudge));
            if is_negative(&drift) {
                size = size.min(slack / -drift / Q::from(2));
            }
        }
        self.vertex
            .iter()
            .zip(&self.nudge)
            .map(|(base, nudge)| base + nudge * &size)
            .collect()
    }

    /// The tight rows, each with the rate at which `variable` grows with its slack.
    pub fn dependence(&self, variable: usize) -> impl Iterator<Item = (&Row, &Q)> {
        self.edges
            .iter()
            .map(move |edge| (&self.rows[edge.row], &edge.direction[variable]))
    }
}

//! Finds linear values and ranks by exact linear programming, guided by counterexamples.
//!
//! A linear inequality holds on a case if it holds on its vertices and rays. Each round adds
//! those at which the current candidate fails, so the rounds come to an end.

use super::goal::{Goal, Slot};
use super::{Solution, Solver};
use crate::search::arith::{Context, Linear, Q, Row, Simplex};
use crate::search::evidence::Rule;
use crate::search::failure::Failure;
use crate::search::graph::Owner;
use std::collections::{BTreeMap, BTreeSet};

/// A form, or the unknowns that make it up.
enum Template {
    Known(Linear),
    /// From `first`: the value at `base`, and then a rise and a fall for each parameter.
    Unknown {
        first: usize,
        base: Vec<Q>,
    },
}

impl Template {
    fn unknown(count: &mut usize, base: &[Q]) -> Self {
        let first = *count;
        *count += 1 + 2 * base.len();
        Self::Unknown {
            first,
            base: base.to_vec(),
        }
    }

    fn form(&self, numbers: &[Q]) -> Linear {
        match self {
            Self::Known(form) => form.clone(),
            Self::Unknown { first, base } => {
                let slopes = numbers[first + 1..][..2 * base.len()]
                    .chunks(2)
                    .map(|pair| &pair[0] - &pair[1]);
                let mut form = Linear::new(Q::ZERO, slopes.collect());
                form.offset = &numbers[*first] - form.at(base);
                form
            }
        }
    }
}

struct Templates {
    values: Vec<Template>,
    ranks: Vec<Template>,
    change: Template,
}

/// The form at a vertex or along a ray, whose last coordinate is 1 or 0.
fn at_extreme(form: &Linear, coordinates: &[Q], scale: &Q) -> Q {
    form.at(coordinates) + &form.offset * (scale - Q::ONE)
}

impl Templates {
    fn row(&self, goal: &Goal<'_>, extreme: &[Q]) -> Row {
        let (own, scale) = (&extreme[..extreme.len() - 1], &extreme[extreme.len() - 1]);
        let mut offset = at_extreme(&goal.known.form, own, scale);
        let mut terms: BTreeMap<usize, Q> = BTreeMap::new();
        for (factor, slot, arguments) in &goal.uses {
            let moved = arguments.map(|forms| {
                forms
                    .iter()
                    .map(|form| at_extreme(form, own, scale))
                    .collect::<Vec<_>>()
            });
            let coordinates = moved.as_deref().unwrap_or(own);
            let template = match *slot {
                Slot::Value(node) => &self.values[node],
                Slot::Rank(node) => &self.ranks[node],
                Slot::Change => &self.change,
            };
            match template {
                Template::Known(form) => offset += factor * at_extreme(form, coordinates, scale),
                Template::Unknown { first, base } => {
                    *terms.entry(*first).or_default() += factor * scale;
                    for (index, (coordinate, origin)) in coordinates.iter().zip(base).enumerate() {
                        let distance = factor * (coordinate - origin * scale);
                        *terms.entry(first + 2 * index + 2).or_default() -= &distance;
                        *terms.entry(first + 2 * index + 1).or_default() += distance;
                    }
                }
            }
        }
        let terms = terms
            .into_iter()
            .filter(|(_, factor)| !factor.is_zero())
            .collect();
        Row {
            terms,
            offset,
            strict: goal.known.strict && !scale.is_zero(),
        }
    }

    fn solution(&self, rule: &Rule, numbers: &[Q]) -> Solution {
        let forms = |templates: &[Template]| {
            templates
                .iter()
                .map(|template| template.form(numbers))
                .collect()
        };
        let rule = match rule {
            Rule::Stopping(_) => Rule::Stopping(self.change.form(numbers).offset),
            other => other.clone(),
        };
        Solution {
            rule,
            values: forms(&self.values),
            ranks: forms(&self.ranks),
        }
    }
}

struct Case<'a> {
    owner: Owner<'a>,
    context: Context,
    goals: Vec<Goal<'a>>,
    /// The vertices and rays that have not yet been made rows.
    fresh: Vec<Vec<Q>>,
}

impl Solver<'_> {
    /// Completes the `given` values to a solution under `rule`.
    pub(super) fn fit(&self, rule: Rule, given: &[Option<Linear>]) -> Result<Solution, Failure> {
        let mut cases = Vec::new();
        let mut bases: Vec<Vec<Q>> = self.graph.nodes.iter().map(|_| Vec::new()).collect();
        for leaf in self.graph.leaves() {
            let mut context = leaf.context.clone();
            let sample = context
                .sample()?
                .ok_or(Failure::NoValues(Vec::new()))?
                .to_vec();
            if let Owner::Node(node) = leaf.owner
                && (bases[node].is_empty() || sample < bases[node])
            {
                bases[node] = sample.clone();
            }
            let fresh = vec![[sample, vec![Q::ONE]].concat()];
            cases.push(Case {
                owner: leaf.owner,
                context,
                goals: self.goals(&rule, leaf.owner, leaf.run),
                fresh,
            });
        }
        let mut count = 0;
        let mut template = |known: Option<Linear>, base: &[Q]| {
            known.map_or_else(|| Template::unknown(&mut count, base), Template::Known)
        };
        let no_rank = (rule == Rule::Induction).then(Linear::default);
        let templates = Templates {
            values: given
                .iter()
                .zip(&bases)
                .map(|(value, base)| template(value.clone(), base))
                .collect(),
            ranks: bases
                .iter()
                .map(|base| template(no_rank.clone(), base))
                .collect(),
            change: template(no_rank.clone(), &[]),
        };
        self.meter.spend(count * count / 4)?;
        let (mut simplex, mut owners) = (Simplex::new(vec![Q::ONE; count]), Vec::new());
        loop {
            for case in &mut cases {
                for extreme in std::mem::take(&mut case.fresh) {
                    for goal in &case.goals {
                        self.meter
                            .spend(4 * (1 + goal.uses.len()) * extreme.len().pow(2))?;
                        simplex.add(templates.row(goal, &extreme));
                        owners.push(case.owner);
                    }
                }
            }
            if let Err(farkas) = simplex.solve(self.meter)? {
                let nodes = farkas.into_iter().filter_map(|(row, _)| match owners[row] {
                    Owner::Node(node) => Some(node),
                    Owner::Entry(_) => None,
                });
                let blamed = nodes.collect::<BTreeSet<_>>().into_iter().collect();
                return Err(if rule == Rule::Induction {
                    Failure::NoValues(blamed)
                } else {
                    Failure::NoRanks(blamed)
                });
            }
            let candidate = templates.solution(&rule, &simplex.point());
            for case in &mut cases {
                for goal in case
                    .goals
                    .iter()
                    .map(|goal| goal.under(&candidate))
                    .filter(|goal| !goal.is_trivial())
                {
                    let extreme = case.context.extreme_violation(&goal.form)?;
                    case.fresh
                        .extend(extreme.filter(|extreme| !case.fresh.contains(extreme)));
                }
            }
            if cases.iter().all(|case| case.fresh.is_empty()) {
                return Ok(candidate);
            }
        }
    }
}

//! Dividing the nodes that stood in the way of linear values.

use super::{Builder, Node, Refinement};
use crate::search::arith::{Cases, Constraint, Linear, Q};
use crate::search::machine::Run;
use crate::search::meter::Exhausted;

const FEW_VALUES: u8 = 16;

struct Halving {
    half: Constraint,
    /// Whether the range that is halved has only a few values.
    is_short: bool,
}

impl Builder<'_> {
    /// Divides those of `nodes` that can be divided, and says whether any could.
    pub fn refine<'n>(&mut self, nodes: impl Iterator<Item = &'n Node>) -> Result<bool, Exhausted> {
        let Some(refinement) = self.plan.refinement else {
            return Ok(false);
        };
        let cells = self.cells.len();
        let mut halvings = Vec::new();
        for node in nodes {
            let halving = match refinement {
                Refinement::Cases => None,
                Refinement::Halves => self.halving(node)?,
                Refinement::ShortRanges => self.halving(node)?.filter(|it| it.is_short),
            };
            halvings.push((node, halving));
        }
        // Short ranges are soon divided to the end, which often leaves the long ones whole.
        let is_short = |halving: &Option<Halving>| halving.as_ref().is_some_and(|it| it.is_short);
        if halvings.iter().any(|(_, halving)| is_short(halving)) {
            halvings.retain(|(_, halving)| is_short(halving));
        }
        for (node, halving) in halvings {
            match halving {
                Some(halving) => drop(self.split(node.cell, &halving.half)),
                None => self.split_like(node.cell, &node.cases),
            }
        }
        Ok(self.cells.len() > cells)
    }

    fn split_like(&mut self, cell: usize, cases: &Cases<Run>) {
        if let Cases::Split { on, parts, .. } = cases {
            for (part, cases) in self.split(cell, on).into_iter().zip(parts.iter()) {
                self.split_like(part, cases);
            }
        }
    }

    /// The constraint that halves the node in a bounded direction: the narrowest of those that
    /// have only a few values, and else the widest, so that the wide ones take turns.
    fn halving(&mut self, node: &Node) -> Result<Option<Halving>, Exhausted> {
        let context = &mut self.cells[node.cell].context;
        let relations = node
            .region
            .iter()
            .map(|fact| fact.form.clone())
            .filter(|form| form.terms().count() > 1);
        let mut best: Option<((bool, Q), Constraint)> = None;
        for form in relations.chain((0..node.shape.parameters.len()).map(Linear::parameter)) {
            let Some((low, high)) = context.extent(&form)? else {
                continue;
            };
            let width = &high - &low;
            let few = form.is_integral(&context.kinds) && width <= Q::from(FEW_VALUES);
            let merit = (few, if few { -width } else { width });
            let half = Constraint::at_most(&form, &Linear::constant((low + high) / Q::from(2)))
                .primitive();
            if best.as_ref().is_none_or(|(most, _)| merit > *most) && context.truth(&half).is_err()
            {
                best = Some((merit, half));
            }
        }
        Ok(best.map(|((is_short, _), half)| Halving { half, is_short }))
    }
}

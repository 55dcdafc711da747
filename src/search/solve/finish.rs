//! Turns a solved graph into evidence, by deriving a fact for everything that the checker asks.

use super::{Solution, Solver};
use crate::search::arith::{Constraint, Context};
use crate::search::evidence::{self, Argument, Evidence};
use crate::search::failure::Failure;
use crate::search::graph::{Owner, Shape};
use crate::search::machine::{Jump, Run};
use crate::syntax::Var;

impl Solver<'_> {
    /// The `ghost` is left out of the nodes' stores, as no state has to agree with it.
    pub fn finish(&self, solution: &Solution, ghost: Option<Var>) -> Result<Evidence, Failure> {
        let stored = |shape: &Shape| -> Vec<_> {
            shape
                .store
                .entries()
                .iter()
                .filter(|(var, _)| Some(*var) != ghost)
                .cloned()
                .collect()
        };
        let close = |context: &mut Context, owner: Owner<'_>, run: &Run| {
            let mut demands = Vec::new();
            for Jump {
                node,
                arguments,
                store,
                ..
            } in &run.jumps
            {
                let target = &self.graph.nodes[*node];
                demands.extend(arguments.iter().cloned().map(Constraint::non_negative));
                demands.extend(
                    target
                        .region
                        .iter()
                        .map(|fact| fact.instantiated(arguments)),
                );
                for (var, form) in stored(&target.shape) {
                    let wanted = form.instantiated(arguments);
                    let actual = store.get(var).ok_or(Failure::NoValues(Vec::new()))?;
                    demands.extend([
                        Constraint::at_most(actual, &wanted),
                        Constraint::at_most(&wanted, actual),
                    ]);
                }
            }
            demands.extend(
                self.goals(&solution.rule, owner, run)
                    .iter()
                    .map(|goal| goal.under(solution)),
            );
            for demand in &demands {
                if let Err(point) = context.establish(demand)? {
                    return Err(match owner {
                        Owner::Entry(_) => {
                            Failure::TooWeak(point.map(|point| self.start.store.at(&point)))
                        }
                        Owner::Node(node) => {
                            let shape = &self.graph.nodes[node].shape;
                            Failure::NotInductive(
                                shape.point,
                                point.map(|point| shape.store.at(&point)),
                            )
                        }
                    });
                }
            }
            Ok(Argument::Run(run.route()))
        };
        let (places, numbers) = self.task.flow.places(
            &self
                .graph
                .nodes
                .iter()
                .map(|node| node.shape.point)
                .collect(),
        );
        let mut nodes = Vec::new();
        for (index, node) in self.graph.nodes.iter().enumerate() {
            nodes.push(evidence::Node {
                place: numbers[&node.shape.point],
                kinds: node.shape.kinds.to_vec(),
                store: stored(&node.shape),
                region: node.region.iter().rev().cloned().collect(),
                value: solution.values[index].clone(),
                rank: solution.ranks[index].clone(),
                argument: node
                    .cases
                    .argument(&mut |context, run| close(context, Owner::Node(index), run))?,
            });
        }
        let entry = self
            .graph
            .entry
            .argument(&mut |context, opening| match opening {
                Some((demand, run)) => close(context, Owner::Entry(demand), run),
                None => Ok(Argument::Outside),
            })?;
        Ok(Evidence {
            rule: solution.rule.clone(),
            places,
            nodes,
            inputs: self.start.inputs(),
            entry,
        })
    }
}

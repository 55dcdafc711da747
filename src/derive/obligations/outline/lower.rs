//! The premises of the rules that bound a loop's wp or ert from below.

use super::{Bounded, Outline, Planner, Side, Site};
use crate::derive::obligations::{Estimate, Premise, Refusal, Stage};
use crate::syntax::{Annotation, Rational};
use num_traits::{One, Zero};
use std::rc::Rc;

impl<'a> Planner<'a> {
    /// The first annotation that bounds wp or ert from below. An invariant alone does not.
    pub(super) fn lower_bound(&mut self, site: &Site<'a, '_>) -> Result<Bounded<'a>, Refusal> {
        let calculus = self.claim.calculus;
        let stays_below = |low: &Estimate<'a>, next: &Estimate<'a>| {
            Side::Below.round(
                &site.repeat.guard,
                site.before(calculus, next.clone()),
                site.post,
                low,
            )
        };
        let [zero, one] = [Rational::zero(), Rational::one()].map(Estimate::number);
        let sub_invariant = "a round does not lower the invariant";
        for annotation in &site.repeat.annotations {
            let (rule, outline, estimate, premises) = match annotation {
                Annotation::Unroll(iterations) => {
                    site.require_rounds(*iterations)?;
                    // The last round only leaves the loop.
                    let estimate =
                        (0..=*iterations).fold(zero, |next, _| site.round(calculus, next));
                    (
                        "@unroll",
                        Outline::Unrolling(iterations + 1),
                        estimate,
                        vec![],
                    )
                }
                Annotation::Remainder {
                    invariant,
                    remainder,
                } => {
                    let stated = [("sub_invariant", invariant), ("remainder", remainder)]
                        .map(|(part, f)| self.define(site, part, f));
                    let [low, total] = stated.clone().map(Estimate::Given);
                    let premises = vec![
                        (stays_below(&low, &low), sub_invariant),
                        (
                            site.pays(&total, low.clone()),
                            "a round lowers the remainder by the invariant",
                        ),
                        (Premise::Limited(total), "the remainder is finite"),
                    ];
                    let [invariant, remainder] = stated;
                    (
                        "@remainder",
                        Outline::Remainder(invariant, remainder),
                        low,
                        premises,
                    )
                }
                Annotation::OptionalStopping {
                    invariant,
                    rank,
                    change,
                } => {
                    let stated = [("sub_invariant", invariant), ("rank", rank)]
                        .map(|(part, f)| self.define(site, part, f));
                    let [low, total] = stated.clone().map(Estimate::Given);
                    let rise = Estimate::Rise(site.body(), Rc::new(low.clone()));
                    let limited_rise = Premise::NoMore(rise, Estimate::number(change.clone()));
                    let premises = vec![
                        (stays_below(&low, &low), sub_invariant),
                        (site.pays(&total, one), "a round lowers the rank by 1"),
                        (
                            limited_rise.provided(&site.repeat.guard),
                            "the invariant's rise in a round is bounded",
                        ),
                        (
                            Premise::Limited(low.clone()).and(Premise::Limited(total)),
                            "the invariant and the rank are finite",
                        ),
                    ];
                    let [invariant, rank] = stated;
                    (
                        "@optional_stopping",
                        Outline::Stopping(invariant, rank, change.clone()),
                        low,
                        premises,
                    )
                }
                Annotation::Omega { index, invariant } => {
                    if self.loops.len() > 1 {
                        return Err(Refusal::Unusable(
                            "@omega_invariant gives obligations for a single loop only".into(),
                        ));
                    }
                    self.index = Some(*index);
                    let family = self.define(site, "omega_invariant", invariant);
                    let [first, this, next] = [Stage::First, Stage::This, Stage::Next]
                        .map(|stage| Estimate::Staged(*index, stage, family.clone()));
                    let premises = vec![
                        (
                            stays_below(&first, &zero),
                            "one round gives the first invariant",
                        ),
                        (
                            stays_below(&next, &this),
                            "one more round gives the next invariant",
                        ),
                    ];
                    (
                        "@omega_invariant",
                        Outline::Limit(*index, family),
                        this,
                        premises,
                    )
                }
                Annotation::Induction { .. } | Annotation::Ranking(_) => continue,
            };
            site.require_innermost(rule)?;
            let describe = |(premise, words)| (premise, site.describe(Side::Below, words));
            let premises = premises.into_iter().map(describe).collect();
            return Ok(Bounded {
                outline,
                estimate,
                premises,
            });
        }
        Err(Refusal::Unannotated(site.line, Side::Below.word()))
    }
}

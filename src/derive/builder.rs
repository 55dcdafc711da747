//! Recording steps, naming their results, and deciding which results to write out.

use super::simplify::simplify;
use super::{Form, Rule, Step, Subject};
use crate::construct::loops::Frame;
use crate::construct::{Argument, Exp, Formula, Named};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The most symbols in a result that is written out.
pub(super) const SMALL: usize = 240;
/// The symbols that a derivation may write out at the start, and the further ones for each step.
/// Results that creep towards [`SMALL`] would otherwise make a long program's steps the larger.
const INITIAL_CREDIT: usize = 4000;
const CREDIT_PER_STEP: usize = 12;

/// The fewest symbols that a simplification must save, unless it is the last.
const LEAST_SAVING: usize = 6;

pub(super) struct Builder<'a> {
    pub frame: Frame,
    pub steps: Vec<Step<'a>>,
    /// The loops, and other sums over states, around the current statement.
    pub loops: usize,
    credit: usize,
    /// The sums and products in the expansion of each named cut formula.
    weights: BTreeMap<String, usize>,
}

/// The expectation written out, if it is small.
pub(super) fn bare(exp: &Exp) -> Option<&Exp> {
    match exp {
        Exp::Named(named) => named.bare.as_ref(),
        _ => None,
    }
}

fn written_out(definition: &Exp, symbols: usize) -> Option<Exp> {
    match definition {
        // Its two suprema would be harder to read than its name.
        Exp::Block(block) if block.name == "EAssign" => None,
        _ => definition.expand_within(symbols),
    }
}

/// A simpler form of `exp`. A step may swell a small result before that makes it small again.
fn simpler(exp: &Exp) -> Option<Exp> {
    simplify(&written_out(exp, 3 * SMALL)?)
}

impl<'a> Builder<'a> {
    pub fn new(frame: Frame) -> Builder<'a> {
        Builder {
            frame,
            steps: Vec::new(),
            loops: 0,
            credit: INITIAL_CREDIT,
            weights: BTreeMap::new(),
        }
    }

    pub fn result(&self, step: usize) -> Form {
        self.steps[step].result.clone()
    }

    /// Whether simplification will make `exp` small enough to be written out.
    pub fn shrinks(&self, exp: &Exp) -> bool {
        let fits = |simpler: Exp| simpler.symbols() <= SMALL && simpler.symbols() <= self.credit;
        self.loops == 0 && simpler(exp).is_some_and(fits)
    }

    /// Whether `exp` may be written out; if so, that is charged for.
    pub fn affords(&mut self, exp: &Exp) -> bool {
        let symbols = exp.symbols();
        let affordable = symbols <= SMALL.min(self.credit);
        if affordable {
            self.credit -= symbols;
        }
        affordable
    }

    /// How many blocks with Gödel codes `cut` expands to. They outweigh all else in it.
    pub fn weight(&self, cut: &Formula) -> usize {
        match cut {
            Formula::Named(named) => self.weights.get(&named.name).copied().unwrap_or(0),
            Formula::Block(block) => {
                let own = matches!(block.name, "Loop" | "Once" | "CutSum" | "CutProduct");
                let operands = block.arguments.iter().map(|argument| match argument {
                    Argument::Formula(operand) => self.weight(operand),
                    _ => 0,
                });
                operands.fold(own.into(), usize::saturating_add)
            }
            _ => 0,
        }
    }

    /// Gives `form` a name made of `stem` and the number of the next step.
    pub fn named(&mut self, stem: &str, form: Form) -> Form {
        let name = format!("{stem}_{}", self.steps.len() + 1);
        match form {
            Form::Exp(definition) => {
                let bare = written_out(&definition, SMALL);
                Form::Exp(Exp::Named(Arc::new(Named {
                    name,
                    definition,
                    bare,
                })))
            }
            Form::Cut(definition) => {
                self.weights.insert(name.clone(), self.weight(&definition));
                Form::Cut(Formula::Named(Arc::new(Named {
                    name,
                    definition,
                    bare: None,
                })))
            }
        }
    }

    /// Records a step whose result is an earlier one, or too short to deserve a name.
    pub fn reuse(
        &mut self,
        rule: Rule,
        subject: Subject<'a>,
        premises: &[usize],
        post: Option<&Form>,
        result: Form,
    ) -> usize {
        self.credit += CREDIT_PER_STEP;
        self.steps.push(Step {
            rule,
            premises: premises.to_vec(),
            post: post.cloned(),
            result,
            subject,
        });
        self.steps.len() - 1
    }

    /// Records a step and names its result.
    pub fn record(
        &mut self,
        rule: Rule,
        subject: Subject<'a>,
        premises: &[usize],
        post: Option<&Form>,
        result: Form,
    ) -> usize {
        let result = self.named(if post.is_some() { "pre" } else { "post" }, result);
        self.reuse(rule, subject, premises, post, result)
    }

    pub fn cut_of(&self, exp: Exp) -> Formula {
        Formula::ToCut(self.frame.cut(), Arc::new(exp))
    }

    /// A step about the same as `step` whose result is a cut formula, and that formula.
    pub fn as_cut(&mut self, step: usize) -> (usize, Formula) {
        let Step {
            subject,
            post,
            result,
            ..
        } = self.steps[step].clone();
        let cut = match result {
            Form::Cut(cut) => return (step, cut),
            Form::Exp(exp) => self.cut_of(exp),
        };
        let rule = if post.is_some() {
            Rule::ToCut
        } else {
            Rule::TranslateToCut
        };
        (
            self.reuse(
                rule,
                subject,
                &[step],
                post.as_ref(),
                Form::Cut(cut.clone()),
            ),
            cut,
        )
    }

    /// A step about the same as `step` whose result is an expectation, and that expectation.
    pub fn as_exp(&mut self, step: usize) -> (usize, Exp) {
        let Step {
            subject,
            post,
            result,
            ..
        } = self.steps[step].clone();
        let exp = match result {
            Form::Exp(exp) => return (step, exp),
            Form::Cut(cut) => Exp::FromCut(self.frame.cut(), Arc::new(cut)),
        };
        let rule = if post.is_some() {
            Rule::FromCut
        } else {
            Rule::TranslateFromCut
        };
        (
            self.reuse(
                rule,
                subject,
                &[step],
                post.as_ref(),
                Form::Exp(exp.clone()),
            ),
            exp,
        )
    }

    /// `step` or, if its result has a simpler form, a further step to that.
    pub fn simplified(&mut self, step: usize) -> usize {
        self.simplified_if(step, |_, _| true)
    }

    /// The same if that saves a quarter of the result, since each simplification takes time to check.
    pub fn shortened(&mut self, step: usize) -> usize {
        self.simplified_if(step, |before, after| {
            after.symbols() + LEAST_SAVING.max(before.symbols() / 4) <= before.symbols()
        })
    }

    /// Inside a loop, nobody reads a result as a number, so nothing is simplified there.
    fn simplified_if(&mut self, step: usize, is_worthwhile: fn(&Exp, &Exp) -> bool) -> usize {
        let Step {
            subject,
            post,
            result,
            ..
        } = self.steps[step].clone();
        let (Form::Exp(Exp::Named(named)), 0) = (result, self.loops) else {
            return step;
        };
        let is_wanted = |after: &Exp| {
            named
                .bare
                .as_ref()
                .is_none_or(|before| is_worthwhile(before, after))
        };
        match simpler(&named.definition)
            .filter(is_wanted)
            .filter(|after| self.affords(after))
        {
            Some(simpler) => {
                let rule = if post.is_some() {
                    Rule::Simplify
                } else {
                    Rule::TranslateSimplify
                };
                self.record(rule, subject, &[step], post.as_ref(), Form::Exp(simpler))
            }
            None => step,
        }
    }
}

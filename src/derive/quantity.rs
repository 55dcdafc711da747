//! From a claim's postexpectation to the paper's grammar.

use super::builder::{Builder, bare};
use super::{Form, Rule, Subject};
use crate::construct::{Exp, Formula, arithmetic, cut, deeper, loop_free};
use crate::syntax::{Assertion, Quantity, Term};
use std::sync::Arc;

/// A rule, the steps that it rests on, and its result.
pub(super) type Inference = (Rule, Vec<usize>, Form);

impl<'a> Builder<'a> {
    /// Translates `quantity`. A cut formula is used only where the grammar has no direct form.
    pub fn quantity(&mut self, quantity: &'a Quantity) -> usize {
        let (rule, premises, result) = deeper(|| self.translate(quantity));
        self.record(rule, Subject::Quantity(quantity), &premises, None, result)
    }

    fn translate(&mut self, quantity: &'a Quantity) -> Inference {
        let (t, c) = (self.frame.temporary(), self.frame.cut());
        let axiom = |rule, exp| (rule, Vec::new(), Form::Exp(exp));
        match quantity {
            Quantity::Term(a) => axiom(Rule::Term, Exp::Term(a.clone())),
            Quantity::Bracket(Assertion::Guard(g)) => {
                axiom(Rule::Guard, arithmetic::iverson(g.clone()))
            }
            Quantity::Bracket(p) => (
                Rule::Bracket,
                Vec::new(),
                Form::Cut(cut::bracket(c, &arithmetic::asserted(c, p))),
            ),
            Quantity::Infinity => axiom(Rule::Infinity, loop_free::infinity(t)),
            Quantity::Inverse(a) => axiom(Rule::Inverse, loop_free::inverse(t, a)),
            Quantity::Add(f, h) => {
                let operands = [self.quantity(f), self.quantity(h)];
                let direct = |f: &Exp, h: &Exp| Some((Rule::Add, f.clone().plus(h.clone())));
                self.join(operands, direct, Rule::AddCut, |f, h| cut::add(c, f, h))
            }
            Quantity::Mul(f, h) => {
                let operands = [self.quantity(f), self.quantity(h)];
                self.join(operands, distributed, Rule::MulCut, |f, h| {
                    cut::mul(c, f, h)
                })
            }
            Quantity::Monus(f, h) => {
                let operands = [f, h].map(|operand| {
                    let step = self.quantity(operand);
                    self.simplified(step)
                });
                self.join(operands, difference, Rule::MonusCut, |f, h| {
                    cut::monus(c, f, h)
                })
            }
            Quantity::Sup(x, f) | Quantity::Inf(x, f) => {
                let body = self.quantity(f);
                let (rule, result) = match (quantity, self.result(body)) {
                    (Quantity::Sup(..), Form::Exp(f)) => (Rule::Sup, Form::Exp(Exp::sup(*x, f))),
                    (Quantity::Sup(..), Form::Cut(f)) => {
                        (Rule::SupCut, Form::Cut(cut::sup(*x, &f)))
                    }
                    (_, Form::Exp(f)) => (Rule::Inf, Form::Exp(Exp::inf(*x, f))),
                    (_, Form::Cut(f)) => (Rule::InfCut, Form::Cut(cut::inf(c, *x, &f))),
                };
                (rule, vec![body], result)
            }
            Quantity::Sum(i, last, f) | Quantity::Product(i, last, f) => {
                let body = self.quantity(f);
                let (body, f) = self.as_cut(body);
                match quantity {
                    Quantity::Sum(..) => {
                        (Rule::Sum, vec![body], Form::Cut(cut::sum(c, *i, last, &f)))
                    }
                    _ => (
                        Rule::Product,
                        vec![body],
                        Form::Cut(cut::product(c, *i, last, &f)),
                    ),
                }
            }
        }
    }

    /// Joins the results of two steps: as expectations if `direct` can, and else as cut formulas.
    pub fn join(
        &mut self,
        operands: [usize; 2],
        direct: impl FnOnce(&Exp, &Exp) -> Option<(Rule, Exp)>,
        cut_rule: Rule,
        of_cuts: impl FnOnce(&Formula, &Formula) -> Formula,
    ) -> Inference {
        if let [Form::Exp(f), Form::Exp(h)] = operands.map(|step| self.result(step))
            && let Some((rule, result)) = direct(&f, &h)
        {
            return (rule, operands.to_vec(), Form::Exp(result));
        }
        let [(left, f), (right, h)] = operands.map(|step| self.as_cut(step));
        (cut_rule, vec![left, right], Form::Cut(of_cuts(&f, &h)))
    }
}

/// The product, if a side is small and has no quantifier. The other is copied as seldom as can be.
fn distributed(f: &Exp, h: &Exp) -> Option<(Rule, Exp)> {
    fn summands(f: &Exp) -> usize {
        match f {
            Exp::Guard(_, f) | Exp::Scale(_, f) => summands(f),
            Exp::Add(f, h) => summands(f) + summands(h),
            _ => 1,
        }
    }
    let (rule, factor, written, other) = [(Rule::MulLeft, f, h), (Rule::MulRight, h, f)]
        .into_iter()
        .filter_map(|(rule, factor, other)| Some((rule, factor, bare(factor)?, other)))
        .filter(|(_, _, written, _)| written.is_quantifier_free())
        .min_by_key(|(_, _, written, _)| summands(written))?;
    Some((rule, loop_free::distribute(factor, written, other)))
}

fn difference(f: &Exp, h: &Exp) -> Option<(Rule, Exp)> {
    let (Exp::Term(a), Exp::Term(b)) = (bare(f)?, bare(h)?) else {
        return None;
    };
    Some((
        Rule::Monus,
        Exp::Term(Term::Monus(Arc::new(a.clone()), Arc::new(b.clone()))),
    ))
}

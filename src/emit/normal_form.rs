//! The certificate of a normal form.

use super::{Module, Node};
use crate::syntax::{Names, NormalForm, Quantity, Rational, Term, Var};
use num_traits::One;

/// Defines `expectation` and `claim`; for the Dedekind form also `below_expectation`.
pub(super) fn state(module: &mut Module, names: &Names, form: NormalForm, f: &Quantity) {
    let f = module.quantity(f);
    let mut subject = module
        .define("expectation", Node::spec("Quantity"), f)
        .node();
    let mut words = "In every state, result has the value of expectation.";
    if form == NormalForm::Dedekind {
        let one = module.quantity(&Quantity::Term(Term::Num(Rational::one())));
        let cut = module.quantity(&Quantity::Term(Term::Var(Var(names.count() as u32))));
        let minus = |f, h| Node::spec("QMonus").apply([f, h]);
        let gap = Node::spec("QMul").apply([Node::spec("QInfinity"), minus(subject, cut)]);
        let below = minus(one.clone(), minus(one, gap));
        subject = module
            .define("below_expectation", Node::spec("Quantity"), below)
            .explain(
                "1 where the cut variable is below expectation, and 0 elsewhere: \
                 subtraction stops at 0, and infinity times 0 is 0.",
            )
            .node();
        words = "In every state, result has the value of below_expectation.";
    }
    let claim = Node::spec("equivalent").apply([subject, Node::local("result")]);
    module
        .define("claim", Node::Prop, claim)
        .given("result", Node::spec("Exp"))
        .explain(words);
}

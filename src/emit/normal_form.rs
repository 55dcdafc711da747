//! The certificate of a normal form.

use super::{ClaimCertificate, Established, Module, Node, Role, derivation};
use crate::construct::normal_forms::{cut_variable, normalize};
use crate::syntax::{Names, NormalForm, Problem, Quantity, Rational, Term};
use crate::{derive, display};
use num_traits::One;

/// The most symbols in a result that a report quotes.
const QUOTED_SYMBOLS: usize = 120;

/// Defines `expectation` and `claim`; for the Dedekind form also `below_expectation`.
pub(super) fn state(module: &mut Module, names: &Names, form: NormalForm, f: &Quantity) {
    let f = module.quantity(f);
    let mut subject = module
        .define("expectation", Node::spec("Quantity"), f)
        .node();
    let mut words = "In every state, result has the value of expectation.";
    if form == NormalForm::Dedekind {
        let one = module.quantity(&Quantity::Term(Term::Num(Rational::one())));
        let cut = module.quantity(&Quantity::Term(Term::Var(cut_variable(names).0)));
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

/// Completes the certificate of `claim prenex(f);` and its like, or says which limit is in the way.
pub(super) fn certify(
    certificate: &mut ClaimCertificate,
    problem: &Problem,
    form: NormalForm,
    f: &Quantity,
) {
    let derivation = derive::equivalent(&problem.names, f);
    let normal = match normalize(form, derivation.result(), &problem.names) {
        Ok(normal) => normal,
        Err(why) => return certificate.refusal = Some(format!("{why}; {}", why.remedy())),
    };
    let (function, soundness, title) = match form {
        NormalForm::Prenex => ("prenex", "prenex_sound", "prenex"),
        NormalForm::Summation => ("summation", "summation_sound", "summation"),
        NormalForm::Dedekind => ("dedekind", "dedekind_sound", "Dedekind"),
    };
    let comment = format!("The expectation in the paper's grammar, then in {title} normal form.");
    let module = certificate.modules[0].followed_by(Role::Derivation, comment);
    let line = problem.claims[certificate.number - 1].span.line;
    let mut module = derivation::write(module, &derivation, line, "translated");

    let exp = normal.exp();
    let result = module.exp(&exp);
    let result = module.define("result", Node::spec("Exp"), result).node();
    let cut = normal.cut.map(|c| Node::natural(c.0));
    let forms = |name| Node::library("NormalForms.Forms", name);
    let computed = forms(function)
        .apply(cut.clone())
        .apply([Node::local("translated")]);
    let same = forms("exp_same").apply([computed, result.clone()]);
    module
        .prove("normalized", same.is_true(), Node::Computation)
        .explain("The library's function gives result, symbol for symbol.");
    certificate.modules.push(module);

    certificate.details.method = Some(format!("the {title} normal form, recomputed by the prover"));
    certificate.details.result =
        (exp.symbols() <= QUOTED_SYMBOLS).then(|| display::text(&exp, &normal.names));
    if normal.cut.is_some() {
        certificate.names = cut_variable(&problem.names).1;
    }
    let arguments = [
        "expectation",
        "translated",
        "result",
        "derived",
        "normalized",
    ];
    let proof = Node::library("NormalForms.Soundness", soundness)
        .apply(cut)
        .apply(arguments.map(Node::local));
    certificate.conclude(
        Established::Claim,
        Node::local("claim").apply([result]),
        proof,
    );
}

//! A derivation as definitions and lemmas.

use super::{ClaimCertificate, Established, Module, Node, Role};
use crate::construct::{Exp, Formula};
use crate::derive::{self, Derivation, Form, SideCondition, Step, Subject};
use crate::syntax::{Problem, Quantity, Statement};
use std::collections::BTreeSet;

/// A subject with more nodes than this gets a name.
const INLINE_NODES: usize = 30;

fn rules(name: &'static str) -> Node {
    Node::library("Derivation.Rules", name)
}

/// Completes the certificate of `claim wp(post);`.
pub(super) fn express(certificate: &mut ClaimCertificate, problem: &Problem, post: &Quantity) {
    let proof = derive(certificate, problem, post);
    let claim = Node::local("claim").apply([Node::local("result")]);
    certificate.conclude(Established::Claim, claim, proof);
}

/// Adds the derivation of wp(`post`), and gives the proof that its `result` expresses that.
pub(super) fn derive(
    certificate: &mut ClaimCertificate,
    problem: &Problem,
    post: &Quantity,
) -> Node {
    let derivation = derive::wp(&problem.names, &problem.program, post);
    let comment = "The weakest preexpectation, step by step: first the postexpectation in the \
                   paper's grammar, then the program from its last statement backwards.";
    let module = certificate.modules[0].followed_by(Role::Derivation, comment);
    let line = problem.claims[certificate.number - 1].span.line;
    certificate
        .modules
        .push(write(module, &derivation, line, "result"));
    certificate.details.method = Some(format!("a derivation of {} steps", derivation.steps.len()));
    certificate.details.result = crate::explain::short_result(&derivation, &problem.names);
    let [program, post, result, derived] =
        ["program", "post", "result", "derived"].map(Node::local);
    let soundness = Node::library("Expressiveness.Soundness", "derivation_sound");
    soundness.apply([program, post, result, derived])
}

/// The subject of a step, twice.
#[derive(Clone)]
struct Lowered {
    /// Exactly as the statement has it. Where the statement cuts a deep term into parts, this is
    /// the part's name, so a prover never compares two deep terms.
    exact: Node,
    /// As the lemma shows it, with names for its larger parts.
    shown: Node,
}

struct Writer {
    module: Module,
    line: usize,
    subjects: Vec<Lowered>,
    defined: BTreeSet<String>,
}

/// Adds a lemma for each step to `module`, the result as `name`, and the lemma `derived`.
///
/// That is `derives program post name` or, if there is no program, `derives_equivalent expectation name`.
/// `line` is the expectation's place in the source, or 0.
pub(super) fn write(
    mut module: Module,
    derivation: &Derivation<'_>,
    line: usize,
    name: &str,
) -> Module {
    module.frame = Some(derivation.frame);
    module
        .define(
            "fresh",
            Node::spec("Var"),
            Node::natural(derivation.frame.bound()),
        )
        .explain("The construction's own variables are numbered from here on.");
    let mut writer = Writer {
        module,
        line,
        subjects: Vec::new(),
        defined: BTreeSet::new(),
    };
    for (position, step) in derivation.steps.iter().enumerate() {
        writer.step(position, step);
    }
    let mut module = writer.module;
    let result = module.exp(derivation.result());
    let result = module.define(name, Node::spec("Exp"), result).node();
    let (translation, last) = (derivation.translation, derivation.steps.len() - 1);
    let (statement, proof) = if translation == last {
        let statement = rules("derives_equivalent").apply([Node::local("expectation")]);
        (
            statement,
            rules("derive_equivalent").by(vec![lemma(last), Node::Computation]),
        )
    } else {
        let premises = vec![lemma(translation), lemma(last), Node::Computation];
        (
            rules("derives").apply(["program", "post"].map(Node::local)),
            rules("derive_wp").by(premises),
        )
    };
    module.prove("derived", statement.apply([result]), proof);
    module
}

impl Writer {
    fn step(&mut self, position: usize, step: &Step<'_>) {
        let subject = self.subject(position, step);
        let mut arguments = vec![Node::local("fresh"), subject.shown.clone()];
        self.subjects.push(subject);
        arguments.extend(
            step.post
                .iter()
                .chain([&step.result])
                .map(|form| self.form(form)),
        );
        let judgement = rules(if step.post.is_some() {
            "steps"
        } else {
            "translates"
        });
        let side = match step.rule.side_condition() {
            SideCondition::None => None,
            SideCondition::Equation => Some(Node::Reflexivity),
            SideCondition::Test => Some(Node::Computation),
        };
        let premises = step
            .premises
            .iter()
            .copied()
            .map(lemma)
            .chain(side)
            .collect();
        let place = match (step.line(), self.line) {
            (Some(line), _) => format!("Line {line}"),
            (None, 0) => "Expectation".to_owned(),
            (None, line) => format!("Line {line}, expectation"),
        };
        self.module
            .prove(
                format!("step_{}", position + 1),
                judgement.apply(arguments),
                rules(step.rule.name()).by(premises),
            )
            .explain(format!("{place}: {}.", step.rule.summary()));
    }

    /// The form, after its definition if this is the first use of its name.
    fn form(&mut self, form: &Form) -> Node {
        match form {
            Form::Exp(exp) => {
                self.introduce(exp);
                rules("AsExp").apply([self.module.exp(exp)])
            }
            Form::Cut(cut) => {
                match cut {
                    Formula::ToCut(_, exp) => self.introduce(exp),
                    Formula::Named(named) if self.defined.insert(named.name.clone()) => {
                        let body = self.module.formula(&named.definition);
                        self.module.define(
                            &named.name,
                            Node::library("Syntax.Formula", "Formula"),
                            body,
                        );
                    }
                    _ => {}
                }
                rules("AsCut").apply([self.module.formula(cut)])
            }
        }
    }

    fn introduce(&mut self, exp: &Exp) {
        if let Exp::Named(named) = exp
            && self.defined.insert(named.name.clone())
        {
            let body = self.module.exp(&named.definition);
            self.module.define(&named.name, Node::spec("Exp"), body);
        }
    }

    fn subject(&mut self, position: usize, step: &Step<'_>) -> Lowered {
        let parts: Vec<Lowered> = step
            .premises
            .iter()
            .map(|&premise| self.subjects[premise].clone())
            .collect();
        if let ([same], true) = (&parts[..], step.rule.keeps_subject()) {
            return same.clone();
        }
        let (sort, stem) = match step.subject {
            Subject::Quantity(_) => ("Quantity", "quantity"),
            _ => ("Program", "command"),
        };
        let (exact, shown) = match self.head(step.subject) {
            Ok(head) => {
                let (mut exact, mut shown): (Vec<_>, Vec<_>) = parts
                    .into_iter()
                    .map(|part| (part.exact, part.shown))
                    .unzip();
                if let Subject::Sequence(_) = step.subject {
                    exact.reverse();
                    shown.reverse();
                }
                (
                    self.module
                        .shallow(Node::spec(sort), head.clone().apply(exact)),
                    head.apply(shown),
                )
            }
            Err(whole) => (whole.clone(), whole),
        };
        let mut nodes = 0;
        shown.visit(&mut |_| nodes += 1);
        let shown = match exact {
            Node::Local(_) => exact.clone(),
            _ if nodes <= INLINE_NODES => shown,
            _ => self
                .module
                .define(format!("{stem}_{}", position + 1), Node::spec(sort), shown)
                .node(),
        };
        Lowered { exact, shown }
    }

    /// The subject's constructor, still to be applied to the subjects of the premises; or, as
    /// `Err`, the whole of a subject that has no such parts.
    fn head(&mut self, subject: Subject<'_>) -> Result<Node, Node> {
        let module = &mut self.module;
        let (name, arguments) = match subject {
            Subject::Sequence(_) => ("PSeq", vec![]),
            Subject::Statement(program) => match &program.statement {
                Statement::Choice(p, ..) => ("PChoice", Node::fraction(p).to_vec()),
                Statement::If(g, ..) => ("PIf", vec![module.guard(g)]),
                Statement::While(repeat) => ("PWhile", vec![module.guard(&repeat.guard)]),
                _ => return Err(module.program(program)),
            },
            Subject::Quantity(quantity) => match quantity {
                Quantity::Add(..) => ("QAdd", vec![]),
                Quantity::Mul(..) => ("QMul", vec![]),
                Quantity::Monus(..) => ("QMonus", vec![]),
                Quantity::Sup(x, _) => ("QSup", vec![Node::Variable(*x)]),
                Quantity::Inf(x, _) => ("QInf", vec![Node::Variable(*x)]),
                Quantity::Sum(i, last, _) => ("QSum", vec![Node::Variable(*i), module.term(last)]),
                Quantity::Product(i, last, _) => {
                    ("QProduct", vec![Node::Variable(*i), module.term(last)])
                }
                _ => return Err(module.quantity(quantity)),
            },
        };
        Ok(Node::spec(name).apply(arguments))
    }
}

fn lemma(position: usize) -> Node {
    Node::local(format!("step_{}", position + 1))
}

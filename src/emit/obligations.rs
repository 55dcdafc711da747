//! The certificate of a bound that the search leaves open: obligations, and the claim proved from them.

use super::bound::Undecided;
use super::premise::{in_arithmetic, in_each_state, is_finite, state};
use super::{ClaimCertificate, Established, Module, Node, Obligation, Role, derivation};
use crate::construct::deeper;
use crate::derive::obligations::{self, Outline, Reduction, Refusal, Wording};
use crate::syntax::{Bound, Calculus, Problem, Relation};

/// What the user's file imports for obligations about values.
const THEORY: &str = "Theory.Transformer";

/// Completes the certificate of `claim` with the most specific obligations that it can have.
pub(super) fn leave(
    certificate: &mut ClaimCertificate,
    problem: &Problem,
    claim: &Bound,
    open: Undecided,
) {
    certificate.details.reason = Some(open.reason);
    if !open.annotations_fail {
        let why = match obligations::reduce(problem, claim) {
            Ok(reduction) => return by_rules(certificate, problem, claim, &reduction),
            Err(Refusal::Unannotated(line, side)) => {
                format!("the loop on line {line} has no annotation for the {side} bound")
            }
            Err(Refusal::Unusable(why)) => why,
        };
        let reason = certificate.details.reason.get_or_insert_default();
        *reason += &format!("; the obligation is not in plain arithmetic, since {why}");
    }
    match claim.calculus {
        Calculus::Wp => by_construction(certificate, problem, claim),
        Calculus::Wlp | Calculus::Ert => {
            let mut file = ObligationsFile::after(certificate);
            file.module.imports.extend([THEORY, "Bounds.Rules"]);
            let holds = file.ask(Node::local("claim"), "The claim itself.");
            file.finish(certificate, holds);
        }
    }
}

/// The file `Obligations` while it is written.
struct ObligationsFile {
    module: Module,
    obligations: Vec<Obligation>,
}

impl ObligationsFile {
    fn after(certificate: &ClaimCertificate) -> ObligationsFile {
        let last = &certificate.modules[certificate.modules.len() - 1];
        ObligationsFile {
            module: last.followed_by(
                Role::Obligations,
                "What remains to be proved, and why it is enough.",
            ),
            obligations: Vec::new(),
        }
    }

    /// Adds an obligation, and gives the hypothesis that it holds.
    fn ask(&mut self, proposition: Node, description: &str) -> Node {
        let number = self.obligations.len() + 1;
        let name = format!("obligation_{number}");
        self.module
            .define(&name, Node::Prop, proposition)
            .explain(description);
        self.obligations.push(Obligation {
            name,
            proof: format!("proof_{number}"),
            description: description.into(),
        });
        Node::local(format!("holds_{number}"))
    }

    fn finish(self, certificate: &mut ClaimCertificate, proof: Node) {
        certificate.leave_open(self.module, self.obligations, proof);
    }
}

/// Relative completeness: the one comparison of the constructed expectation with the bound.
fn by_construction(certificate: &mut ClaimCertificate, problem: &Problem, claim: &Bound) {
    let expressed = derivation::derive(certificate, problem, &claim.post);
    certificate.details.method = Some("one comparison with the constructed expectation".into());
    let [domain, program, post, result, bound] =
        ["domain", "program", "post", "result", "bound"].map(Node::local);
    let value = Node::spec("sem").apply([result.clone(), state()]);
    let limit = Node::spec("meaning").apply([bound.clone(), state()]);
    let (theorem, comparison, words) = match claim.relation {
        Relation::AtMost(_) => (
            "at_most_constructed",
            Node::spec("vle").apply([value, limit]),
            "at most the bound",
        ),
        Relation::AtLeast(_) => (
            "at_least_constructed",
            Node::spec("vle").apply([limit, value]),
            "at least the bound",
        ),
        Relation::Exactly(_) => (
            "exactly_constructed",
            Node::Equal(Box::new(value), Box::new(limit)),
            "equal to the bound",
        ),
        Relation::Finite => ("finite_constructed", is_finite(value), "finite"),
    };
    let mut file = ObligationsFile::after(certificate);
    file.module.imports.extend([THEORY, "Bounds.Rules"]);
    let holds = file.ask(
        in_each_state(Node::spec("initial").apply([domain.clone()]), comparison),
        &format!("In each initial state, the constructed expectation is {words}."),
    );
    let subject = [program, post, result];
    let expressed = file
        .module
        .prove(
            "result_is_wp",
            Node::spec("expresses").apply(subject.clone()),
            expressed,
        )
        .explain("So the obligation follows from the claim too, and a proof may go back to wp.")
        .node();
    let proof = Node::library("Obligations.Constructed", theorem)
        .apply([domain])
        .apply(subject)
        .apply([expressed])
        .apply((claim.relation != Relation::Finite).then_some(bound))
        .apply([holds]);
    file.finish(certificate, proof);
}

fn reduction(name: &'static str) -> Node {
    Node::library("Obligations.Reduction", name)
}

/// The premises of the rules that the annotations name.
fn by_rules(
    certificate: &mut ClaimCertificate,
    problem: &Problem,
    claim: &Bound,
    found: &Reduction<'_>,
) {
    let [domain, program, post, plan, wordings] =
        ["domain", "program", "post", "plan", "wordings"].map(Node::local);
    let module = certificate.modules[0].followed_by(
        Role::Derivation,
        "The rule for each loop, as the annotations name it.",
    );
    let mut module = state_plan(module, claim, found);
    let subject = [domain, claim.calculus.into(), program];
    let applies = reduction("plan_applies")
        .apply(subject.clone())
        .apply([plan.clone()]);
    let applies = module
        .prove("plan_is_applicable", applies.is_true(), Node::Computation)
        .explain(
            "Each rule bounds its loop from the claim's side, and natural variables stay natural.",
        )
        .node();
    certificate.modules.push(module);

    let mut file = ObligationsFile::after(certificate);
    file.module.imports.push("Obligations.Arithmetic");
    let mut hypotheses = Vec::new();
    for task in &found.tasks {
        let proposition = match &task.wording {
            Wording::Evident => continue,
            Wording::Arithmetic(plain) => in_arithmetic(
                plain,
                &problem.domain.naturals,
                found.index,
                task.premise.is_indexed(),
            ),
            Wording::Values => {
                file.module.imports.extend([
                    THEORY,
                    "Bounds.Rules",
                    "Obligations.Naturality",
                    "Obligations.Loops",
                    "Obligations.Premise",
                ]);
                file.module.in_values(&task.premise)
            }
        };
        hypotheses.push(file.ask(proposition, &task.description));
    }
    let arguments: Vec<Node> = subject.into_iter().chain([post, plan, wordings]).collect();
    let listed = Node::List(
        file.obligations
            .iter()
            .map(|it| Node::local(&it.name))
            .collect(),
    );
    let computed = reduction("plan_obligations").apply(arguments.clone());
    let stated = reduction("closed_obligations").apply([listed.clone()]);
    let restated = file
        .module
        .prove(
            "obligations_are_premises",
            Node::Equal(Box::new(computed), Box::new(stated)),
            Node::Tactic(Box::new(reduction("by_conversion"))),
        )
        .explain("The library works the premises of the plan out to exactly these propositions.")
        .node();
    let proof = reduction("obligations_suffice")
        .apply(arguments)
        .apply([listed, applies, restated])
        .apply(hypotheses);
    if file.obligations.is_empty() {
        certificate.details.method = Some("premises that hold by their form".into());
        certificate.details.reason = None;
        file.module.imports.clear();
        certificate.modules.push(file.module);
        return certificate.conclude(Established::Claim, Node::local("claim"), proof);
    }
    certificate.details.method = Some("the premises of the proof rules".into());
    file.finish(certificate, proof);
}

/// Defines the annotations' expectations, `plan` and `wordings`.
fn state_plan(mut module: Module, claim: &Bound, found: &Reduction<'_>) -> Module {
    for (stated, line) in &found.definitions {
        let body = module.quantity(&stated.quantity);
        let name = stated.name.clone().unwrap_or_default();
        module
            .define(name, Node::spec("Quantity"), body)
            .explain(format!("For the loop on line {line}."));
    }
    let bound = [Node::local("bound")];
    let plan = match claim.relation {
        Relation::AtMost(_) => reduction("PlanAtMost").apply(bound),
        Relation::AtLeast(_) => reduction("PlanAtLeast").apply(bound),
        Relation::Exactly(_) => reduction("PlanExactly").apply(bound),
        Relation::Finite => reduction("PlanFinite"),
    };
    let plan = plan.apply(found.outlines.iter().map(|it| outline(&mut module, it)));
    module.define("plan", reduction("Plan"), plan);
    let wordings = found.tasks.iter().map(|task| {
        let is_indexed = Node::Bool(task.premise.is_indexed());
        match &task.wording {
            Wording::Evident => reduction("Evident"),
            Wording::Arithmetic(plain) => {
                reduction("InArithmetic").apply([is_indexed, module.variables(&plain.variables())])
            }
            Wording::Values => reduction("InValues").apply([is_indexed]),
        }
    });
    let wordings = Node::List(wordings.collect());
    module
        .define(
            "wordings",
            Node::ListOf(Box::new(reduction("Wording"))),
            wordings,
        )
        .explain("How each premise of the plan is put in Obligations.");
    module
}

fn outline(module: &mut Module, rules: &Outline) -> Node {
    let (name, arguments) = deeper(|| match rules {
        Outline::Straight => ("Straight", vec![]),
        Outline::Parts(first, second) => (
            "Parts",
            vec![outline(module, first), outline(module, second)],
        ),
        Outline::Induction(n, f, body) => (
            "ByInduction",
            vec![Node::Count(*n), module.stated(f), outline(module, body)],
        ),
        Outline::Unrolling(n) => ("ByUnrolling", vec![Node::Count(*n)]),
        Outline::Remainder(f, total) => {
            ("ByRemainder", vec![module.stated(f), module.stated(total)])
        }
        Outline::Stopping(f, rank, change) => {
            let [n, d] = Node::fraction(change);
            (
                "ByStopping",
                vec![module.stated(f), module.stated(rank), n, d],
            )
        }
        Outline::Limit(index, f) => ("ByLimit", vec![Node::Variable(*index), module.stated(f)]),
    });
    let library = |name| Node::library("Obligations.Outline", name);
    module.shallow(library("Outline"), library(name).apply(arguments))
}

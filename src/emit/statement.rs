//! The statement of a claim, which depends on the specification alone.

use super::{Module, Node, Role, normal_form};
use crate::syntax::{Bound, Goal, Problem, Relation};

/// Defines `program`, `post` and `claim`; for a bound also `domain` and, unless it is `< \infty`, `bound`.
pub(super) fn statement(problem: &Problem, goal: &Goal) -> Module {
    let mut module = Module::new(
        Role::Statement,
        "The claim. Compare it with source.pgcl; Wpcert's Spec says what it means.",
    );
    let (post, bound) = match goal {
        Goal::Express(post) => (post, None),
        Goal::Bound(bound) => (&bound.post, Some(bound)),
        Goal::Normalize(form, f) => {
            normal_form::state(&mut module, &problem.names, *form, f);
            return module;
        }
    };
    let program = module.program(&problem.program);
    let program = module
        .define("program", Node::spec("Program"), program)
        .node();
    let post = module.quantity(post);
    let post = module.define("post", Node::spec("Quantity"), post).node();
    match bound {
        None => {
            let claim = Node::spec("expresses").apply([program, post, Node::local("result")]);
            module
                .define("claim", Node::Prop, claim)
                .given("result", Node::spec("Exp"))
                .explain(
                    "In every state, result is the weakest preexpectation of program and post.",
                );
        }
        Some(bound) => state_bound(&mut module, problem, bound, [program, post]),
    }
    module
}

fn state_bound(module: &mut Module, problem: &Problem, bound: &Bound, subject: [Node; 2]) {
    let (relation, value, words) = match &bound.relation {
        Relation::AtMost(g) => ("at_most", Some(g), "at most bound"),
        Relation::AtLeast(g) => ("at_least", Some(g), "at least bound"),
        Relation::Exactly(g) => ("exactly", Some(g), "equal to bound"),
        Relation::Finite => ("is_finite", None, "finite"),
    };
    let value = value.map(|g| {
        let g = module.quantity(g);
        module.define("bound", Node::spec("Quantity"), g).node()
    });
    let fields = [
        module.variables(&problem.domain.naturals),
        module.guard(&problem.domain.ranges),
    ];
    let domain = module
        .define(
            "domain",
            Node::spec("Domain"),
            Node::spec("Build_Domain").apply(fields),
        )
        .explain(
            "The initial states: the listed variables are natural numbers, and the guard holds.",
        )
        .node();
    let claim = Node::spec(relation)
        .apply([domain, bound.calculus.into()])
        .apply(subject)
        .apply(value);
    module.define("claim", Node::Prop, claim).explain(format!(
        "In every initial state, the preexpectation of program and post is {words}."
    ));
}

//! A premise as the proposition that the user proves: in plain arithmetic, or about values.

use super::{Binder, Module, Node, Operator};
use crate::construct::deeper;
use crate::derive::obligations::{Estimate, Plain, Premise, Stage, Stated, Symbol};
use crate::syntax::Var;

const RATIONALS: Node = Node::BuiltIn("Q", "Rat");
const NATURALS: Node = Node::BuiltIn("nat", "Nat");

/// The index of an omega-invariant, where the user's name for it cannot be used.
fn stage() -> Node {
    Node::local("stage")
}

pub(super) fn state() -> Node {
    Node::local("state")
}

/// That `claim` holds in each state that satisfies `condition`.
pub(super) fn in_each_state(condition: Node, claim: Node) -> Node {
    let body = Operator::Implies.of(condition.apply([state()]), claim);
    Binder::Forall.over(vec![state()], Node::spec("State"), body)
}

pub(super) fn is_finite(value: Node) -> Node {
    Node::Equal(Box::new(value), Box::new(Node::spec("infinity"))).negated()
}

/// `plain` for all values of its variables that the declarations allow at a loop's head.
///
/// `index` is the user's name for the index, and `is_indexed` says whether to bind it too.
pub(super) fn in_arithmetic(
    plain: &Plain,
    naturals: &[Var],
    index: Option<Var>,
    is_indexed: bool,
) -> Node {
    let variables = plain.variables();
    let index = index
        .filter(|x| !variables.contains(x))
        .map_or_else(stage, Node::Bound);
    let is_natural = |x| Node::spec("is_natural").apply([x]);
    let assume = |body, x: &Var| {
        let known = if naturals.contains(x) {
            is_natural(Node::Bound(*x))
        } else {
            Operator::AtMost.of(arithmetic(&Plain::whole(0), &index), Node::Bound(*x))
        };
        Operator::Implies.of(known, body)
    };
    let body = variables
        .iter()
        .rev()
        .fold(arithmetic(plain, &index), assume);
    let closed = Binder::Forall.over(
        variables.into_iter().map(Node::Bound).collect(),
        RATIONALS,
        body,
    );
    if !is_indexed {
        return closed;
    }
    Binder::Forall.over(
        vec![index.clone()],
        RATIONALS,
        Operator::Implies.of(is_natural(index), closed),
    )
}

/// Whether a number is made of numerals and operators alone.
fn is_constant(plain: &Plain) -> bool {
    matches!(
        plain.symbol(),
        Symbol::Numeral(_) | Symbol::Plus | Symbol::Times | Symbol::Over
    ) && plain.operands().iter().all(is_constant)
}

fn arithmetic(plain: &Plain, index: &Node) -> Node {
    let part = |position: usize| deeper(|| arithmetic(&plain.operands()[position], index));
    let call = |head: Node| head.apply((0..plain.operands().len()).map(part));
    let word = |name| call(Node::library("Obligations.Arithmetic", name));
    let infix = |operator: Operator| operator.of(part(0), part(1));
    let compare = |operator: Operator| {
        if plain.operands().iter().all(is_constant) {
            operator.of(Node::Constant(Box::new(part(0))), part(1))
        } else {
            infix(operator)
        }
    };
    match plain.symbol() {
        Symbol::Numeral(value) => Node::Numeral(value.clone()),
        Symbol::Variable(x) => Node::Bound(*x),
        Symbol::Index => index.clone(),
        Symbol::Level => Node::local("level"),
        Symbol::Plus => infix(Operator::Plus),
        Symbol::Minus => infix(Operator::Minus),
        Symbol::Times => infix(Operator::Times),
        Symbol::Over => infix(Operator::Over),
        Symbol::Clip => call(Node::spec("clip")),
        Symbol::Iverson => word("iverson"),
        Symbol::Branch => word("branch"),
        Symbol::Minimum => word("minimum"),
        Symbol::Maximum => word("maximum"),
        Symbol::IsNatural => call(Node::spec("is_natural")),
        Symbol::Less => compare(Operator::Less),
        Symbol::AtMost => compare(Operator::AtMost),
        Symbol::Equal => compare(Operator::Equal),
        Symbol::True => Node::BuiltIn("True", "True"),
        Symbol::False => Node::BuiltIn("False", "False"),
        Symbol::Not => part(0).negated(),
        Symbol::And => infix(Operator::And),
        Symbol::Or => infix(Operator::Or),
        Symbol::Implies => infix(Operator::Implies),
        Symbol::ForEveryLevel => {
            Binder::Forall.over(vec![Node::local("level")], RATIONALS, part(0))
        }
        Symbol::ForSomeIndex => Binder::Exists.over(vec![index.clone()], RATIONALS, part(0)),
    }
}

impl Module {
    /// An expectation by its name, if it has one.
    pub(super) fn stated(&mut self, stated: &Stated) -> Node {
        match &stated.name {
            Some(name) => Node::local(name),
            None => self.quantity(&stated.quantity),
        }
    }

    /// The premise as it stands, in every state whose natural variables are natural.
    pub(super) fn in_values(&mut self, premise: &Premise<'_>) -> Node {
        let naturals = Node::spec("naturals").apply([Node::local("domain")]);
        let condition = Node::library("Obligations.Naturality", "naturals_hold").apply([naturals]);
        let body = in_each_state(condition, self.satisfied(premise));
        Binder::Forall.over(
            Vec::from_iter(premise.is_indexed().then(stage)),
            NATURALS,
            body,
        )
    }

    fn satisfied(&mut self, premise: &Premise<'_>) -> Node {
        let mut value = |e| self.estimate(e).apply([state()]);
        match premise {
            Premise::NoMore(e, h) => Node::spec("vle").apply([value(e), value(h)]),
            Premise::Approached(e, h) => {
                let family = Binder::Function.over(vec![stage()], NATURALS, value(h));
                Node::spec("vle").apply([value(e), Node::spec("vsup").apply([family])])
            }
            Premise::Limited(e) => is_finite(value(e)),
            Premise::Provided(g, p) => {
                let holds = Node::spec("test").apply([self.guard(g), state()]).is_true();
                Operator::Implies.of(holds, self.satisfied(p))
            }
            Premise::Jointly(p, q) => Operator::And.of(self.satisfied(p), self.satisfied(q)),
        }
    }

    fn estimate(&mut self, estimate: &Estimate<'_>) -> Node {
        let own = |name| Node::library("Obligations.Premise", name);
        let (head, parts): (Node, Vec<&Estimate<'_>>) = match estimate {
            Estimate::Given(f) => (Node::spec("meaning").apply([self.stated(f)]), vec![]),
            Estimate::Staged(x, position, f) => {
                // The first stage is the same for every index, so none is bound there.
                let (position, index) = match position {
                    Stage::First => ("FirstStage", Node::Count(0)),
                    Stage::This => ("ThisStage", stage()),
                    Stage::Next => ("NextStage", stage()),
                };
                let family = Node::spec("meaning").apply([self.stated(f)]);
                (
                    own("estaged").apply([Node::Variable(*x), own(position), index, family]),
                    vec![],
                )
            }
            Estimate::Before(k, programs, e) => (
                Node::spec("transform").apply([(*k).into(), self.sequence(programs)]),
                vec![e],
            ),
            Estimate::Rise(programs, e) => (
                Node::library("Obligations.Loops", "erise").apply([self.sequence(programs)]),
                vec![e],
            ),
            Estimate::Depending(g, e, h) => (
                Node::library("Obligations.Loops", "ecases").apply([self.guard(g)]),
                vec![e, h],
            ),
            Estimate::Mixed(p, e, h) => (own("emix").apply(Node::fraction(p)), vec![e, h]),
            Estimate::Added(e, h) => (Node::library("Theory.FixedPoint", "eadd"), vec![e, h]),
            Estimate::Least(e, h) => (Node::library("Theory.FixedPoint", "emin"), vec![e, h]),
            Estimate::Greatest(e, h) => (Node::library("Bounds.Rules", "emax"), vec![e, h]),
        };
        head.apply(parts.into_iter().map(|part| deeper(|| self.estimate(part))))
    }
}

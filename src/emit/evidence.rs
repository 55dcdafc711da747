//! The evidence for a bound, as data for the library's reflective checker.

use super::{Module, Node};
use crate::search::evidence::{self, Argument, Evidence, Route, Rule};
use crate::search::{Constraint, Linear, Q, to_syntax};
use crate::syntax::Var;
use std::collections::HashMap;

/// Longer lists and larger tables are given in parts, which provers read faster.
const LONGEST_LIST: usize = 64;
const OCCURRENCES_TO_NAME: usize = 3;

fn named(name: &'static str) -> Node {
    Node::library("Bounds.Evidence", name)
}

fn arithmetic(name: &'static str) -> Node {
    Node::library("Bounds.Linear", name)
}

fn number(value: &Q) -> Node {
    Node::Rational(to_syntax(value))
}

fn rule(rule: &Rule) -> Node {
    match rule {
        Rule::Induction => named("Induction"),
        Rule::Descent => named("Descent"),
        Rule::Remainder => named("Remainder"),
        Rule::Stopping(change) => named("Stopping").apply([number(change)]),
    }
}

/// Adds the definitions of one piece of evidence, whose names all start with `prefix`.
pub(super) struct EvidenceWriter<'a> {
    module: &'a mut Module,
    prefix: &'a str,
    /// How often each part has occurred, and its name once it has one.
    parts: HashMap<Node, (usize, Option<Node>)>,
    names: usize,
}

impl<'a> EvidenceWriter<'a> {
    pub fn new(module: &'a mut Module, prefix: &'a str) -> Self {
        Self {
            module,
            prefix,
            parts: HashMap::new(),
            names: 0,
        }
    }

    /// The part itself or, if it keeps occurring, a name. Reading literals is most of a check.
    fn shared(&mut self, stem: &str, sort: Node, part: Node) -> Node {
        let (count, name) = self.parts.entry(part.clone()).or_default();
        *count += 1;
        if *count == OCCURRENCES_TO_NAME {
            self.names += 1;
            *name = Some(
                self.module
                    .define(
                        format!("{}{stem}_{}", self.prefix, self.names),
                        sort.clone(),
                        part.clone(),
                    )
                    .node(),
            );
        }
        name.clone()
            .unwrap_or_else(|| self.module.shallow(sort, part))
    }

    fn form(&mut self, linear: &Linear) -> Node {
        let slopes = Node::List(linear.slopes().iter().map(number).collect());
        self.shared(
            "form",
            arithmetic("Linear"),
            arithmetic("Form").apply([number(&linear.offset), slopes]),
        )
    }

    fn constraint(&mut self, fact: &Constraint) -> Node {
        arithmetic("Sign").apply([Node::Bool(fact.strict), self.form(&fact.form)])
    }

    /// Defines evidence for all initial states, and returns its name.
    pub fn evidence(&mut self, evidence: &Evidence) -> Node {
        let fields = [
            rule(&evidence.rule),
            self.graph(evidence),
            self.module.variables(&evidence.inputs),
            self.argument(&evidence.entry),
        ];
        self.define("evidence", "Evidence", named("MakeEvidence").apply(fields))
    }

    /// Defines evidence for one initial state, and returns its name.
    pub fn refutation(&mut self, evidence: &Evidence, state: &[(Var, Q)]) -> Node {
        let Argument::Run(route) = &evidence.entry else {
            unreachable!("a concrete state has one case, and needs no lemma");
        };
        let state = state
            .iter()
            .map(|(var, value)| Node::pair(Node::Variable(*var), number(value)));
        let fields = [
            rule(&evidence.rule),
            self.graph(evidence),
            Node::List(state.collect()),
            self.route(route),
        ];
        self.define(
            "refutation",
            "Refutation",
            named("MakeRefutation").apply(fields),
        )
    }

    fn define(&mut self, name: &str, sort: &'static str, body: Node) -> Node {
        self.module
            .define(format!("{}{name}", self.prefix), named(sort), body)
            .node()
    }

    fn graph(&mut self, evidence: &Evidence) -> Node {
        let mut points: Vec<Node> = Vec::new();
        for (index, place) in evidence.places.iter().enumerate() {
            let mut point = place
                .after
                .map_or(Node::List(vec![Node::local("program")]), |after| {
                    points[after].clone()
                });
            for turns in place.turns.chunks(LONGEST_LIST) {
                point = named("follow").apply([
                    Node::List(turns.iter().copied().map(Node::Bool).collect()),
                    point,
                ]);
            }
            let sort = Node::ListOf(Box::new(Node::spec("Program")));
            let point = self
                .module
                .define(format!("{}point_{index}", self.prefix), sort, point);
            points.push(
                point
                    .explain(format!("What remains to be run from line {}.", place.line))
                    .node(),
            );
        }
        let nodes = evidence.nodes.iter().enumerate().map(|(key, node)| {
            let body = self.node(node, &points);
            self.define(&format!("node_{key}"), "Node", body)
        });
        let nodes: Vec<Node> = nodes.collect();
        self.table(&nodes, 0)
    }

    fn node(&mut self, node: &evidence::Node, points: &[Node]) -> Node {
        let store = node
            .store
            .iter()
            .map(|(var, value)| Node::pair(Node::Variable(*var), self.form(value)));
        let store = Node::List(store.collect());
        named("MakeNode").apply([
            points[node.place].clone(),
            Node::List(node.kinds.iter().copied().map(Node::Bool).collect()),
            store,
            Node::List(
                node.region
                    .iter()
                    .map(|fact| self.constraint(fact))
                    .collect(),
            ),
            self.form(&node.value),
            self.form(&node.rank),
            self.argument(&node.argument),
        ])
    }

    /// A balanced search tree of `nodes`, the first of which has the key `first`.
    fn table(&mut self, nodes: &[Node], first: usize) -> Node {
        let middle = nodes.len() / 2;
        let Some(node) = nodes.get(middle) else {
            return named("Tip");
        };
        let (smaller, larger) = (
            self.table(&nodes[..middle], first),
            self.table(&nodes[middle + 1..], first + middle + 1),
        );
        let table =
            named("Bin").apply([smaller, Node::natural(first + middle), node.clone(), larger]);
        if nodes.len() < LONGEST_LIST {
            table
        } else {
            self.define(&format!("table_{}", first + middle), "Table", table)
        }
    }

    fn argument(&mut self, argument: &Argument) -> Node {
        let cases = match argument {
            Argument::Split(on, yes, no) => {
                named("CSplit").apply([self.constraint(on), self.argument(yes), self.argument(no)])
            }
            Argument::Derive(multipliers, next) => {
                let multipliers = multipliers
                    .iter()
                    .map(|(fact, factor)| Node::pair(Node::Count(*fact), number(factor)));
                named("CDerive").apply([Node::List(multipliers.collect()), self.argument(next)])
            }
            Argument::Absurd => return named("CAbsurd"),
            Argument::Outside => return named("COutside"),
            Argument::Run(route) => named("CRun").apply([self.route(route)]),
        };
        self.shared("cases", named("Cases"), cases)
    }

    fn route(&mut self, route: &Route) -> Node {
        let route = match route {
            Route::Finish => return named("RFinish"),
            Route::GiveUp => return named("RGiveUp"),
            Route::Jump(key, arguments) => named("RJump").apply([
                Node::natural(*key),
                Node::List(
                    arguments
                        .iter()
                        .map(|argument| self.form(argument))
                        .collect(),
                ),
            ]),
            Route::Step(count, next) => {
                named("RStep").apply([Node::Count(*count), self.route(next)])
            }
            Route::Fork(heads, tails) => {
                named("RFork").apply([self.route(heads), self.route(tails)])
            }
        };
        self.shared("route", named("Route"), route)
    }
}

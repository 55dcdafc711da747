//! Constructed expectations and formulas as terms, with their blocks folded.

use super::{Module, Node};
use crate::construct::{Argument, Block, Exp, Formula, deeper};
use crate::syntax::Var;

fn formula_name(name: &'static str) -> Node {
    Node::library("Syntax.Formula", name)
}

impl Module {
    /// An expectation. The names in it must be defined already.
    pub fn exp(&mut self, exp: &Exp) -> Node {
        let term = deeper(|| match exp {
            Exp::Term(a) => Node::spec("ETerm").apply([self.term(a)]),
            Exp::Guard(g, f) => Node::spec("EGuard").apply([self.guard(g), self.exp(f)]),
            Exp::Add(f, h) => Node::spec("EAdd").apply([self.exp(f), self.exp(h)]),
            Exp::Scale(a, f) => Node::spec("EScale").apply([self.term(a), self.exp(f)]),
            Exp::Sup(x, f) => Node::spec("ESup").apply([Node::Variable(*x), self.exp(f)]),
            Exp::Inf(x, f) => Node::spec("EInf").apply([Node::Variable(*x), self.exp(f)]),
            Exp::FromCut(c, p) => Node::library("Construction.Cut", "FromCut")
                .apply([self.scratch(*c), self.formula(p)]),
            Exp::Block(block) => self.block(block),
            Exp::Named(named) => Node::local(&named.name),
        });
        self.shallow(Node::spec("Exp"), term)
    }

    /// A formula. The names in it must be defined already.
    pub fn formula(&mut self, formula: &Formula) -> Node {
        let term = deeper(|| match formula {
            Formula::Guard(g) => formula_name("FGuard").apply([self.guard(g)]),
            Formula::And(p, q) => formula_name("FAnd").apply([self.formula(p), self.formula(q)]),
            Formula::Not(p) => formula_name("FNot").apply([self.formula(p)]),
            Formula::Exists(x, p) => {
                formula_name("FExists").apply([Node::Variable(*x), self.formula(p)])
            }
            Formula::Forall(x, p) => {
                formula_name("FForall").apply([Node::Variable(*x), self.formula(p)])
            }
            Formula::ToCut(c, f) => {
                Node::library("Construction.Cut", "ToCut").apply([self.scratch(*c), self.exp(f)])
            }
            Formula::Block(block) => self.block(block),
            Formula::Named(named) => Node::local(&named.name),
        });
        self.shallow(formula_name("Formula"), term)
    }

    /// A variable of the construction's own. In a derivation it is spelt as the rules spell it.
    fn scratch(&self, x: Var) -> Node {
        let name = match self.frame {
            Some(frame) if x == frame.cut() => "cut_var",
            Some(frame) if x == frame.temporary() => "temporary_var",
            _ => return Node::natural(x.0),
        };
        Node::library("Construction.Loop", name).apply([Node::local("fresh")])
    }

    fn block<T>(&mut self, block: &Block<T>) -> Node {
        let apply = |function: Node, argument: &Argument| match argument {
            Argument::Bound(_) if self.frame.is_some() => function.apply([Node::local("fresh")]),
            Argument::Bound(bound) => function.apply([Node::natural(*bound)]),
            Argument::Scratch(x) => function.apply([self.scratch(*x)]),
            Argument::Variable(x) => function.apply([Node::Variable(*x)]),
            Argument::Variables(xs) => function.apply([self.variables(xs)]),
            Argument::Probability(p) => function.apply(Node::fraction(p)),
            Argument::Term(a) => function.apply([self.term(a)]),
            Argument::Guard(g) => function.apply([self.guard(g)]),
            Argument::Assertion(p) => function.apply([self.assertion(p)]),
            Argument::Exp(f) => function.apply([self.exp(f)]),
            Argument::Formula(p) => function.apply([self.formula(p)]),
        };
        block
            .arguments
            .iter()
            .fold(Node::library(block.module, block.name), apply)
    }
}

//! Syntax as applications of the specification's constructors.
//!
//! Each function may first add definitions to the module, for the deep parts of its result.

use super::{Module, Node};
use crate::construct::deeper;
use crate::syntax::{
    Assertion, Calculus, Comparison, Guard, Program, Quantity, Statement, Term, Var,
};

impl From<Calculus> for Node {
    fn from(calculus: Calculus) -> Node {
        Node::spec(match calculus {
            Calculus::Wp => "WP",
            Calculus::Wlp => "WLP",
            Calculus::Ert => "ERT",
        })
    }
}

impl Module {
    /// A list of variables.
    pub(crate) fn variables(&self, variables: &[Var]) -> Node {
        Node::List(variables.iter().copied().map(Node::Variable).collect())
    }

    fn construct(&mut self, sort: &'static str, name: &'static str, arguments: Vec<Node>) -> Node {
        self.shallow(Node::spec(sort), Node::spec(name).apply(arguments))
    }

    /// An arithmetic expression.
    pub(crate) fn term(&mut self, term: &Term) -> Node {
        let (name, arguments) = deeper(|| match term {
            Term::Num(value) => ("TNum", Node::fraction(value).to_vec()),
            Term::Var(x) => ("TVar", vec![Node::Variable(*x)]),
            Term::Add(a, b) => ("TAdd", vec![self.term(a), self.term(b)]),
            Term::Mul(a, b) => ("TMul", vec![self.term(a), self.term(b)]),
            Term::Monus(a, b) => ("TMonus", vec![self.term(a), self.term(b)]),
        });
        self.construct("Term", name, arguments)
    }

    /// A quantifier-free condition.
    pub(crate) fn guard(&mut self, guard: &Guard) -> Node {
        let (name, arguments) = deeper(|| match guard {
            Guard::Constant(true) => ("GTrue", vec![]),
            Guard::Constant(false) => ("GFalse", vec![]),
            Guard::Compare(comparison, a, b) => {
                let name = match comparison {
                    Comparison::Less => "GLt",
                    Comparison::AtMost => "GLe",
                    Comparison::Equal => "GEq",
                };
                (name, vec![self.term(a), self.term(b)])
            }
            Guard::And(g, h) => ("GAnd", vec![self.guard(g), self.guard(h)]),
            Guard::Or(g, h) => ("GOr", vec![self.guard(g), self.guard(h)]),
            Guard::Not(g) => ("GNot", vec![self.guard(g)]),
        });
        self.construct("Guard", name, arguments)
    }

    /// A first-order formula of a claim.
    pub(crate) fn assertion(&mut self, assertion: &Assertion) -> Node {
        let (name, arguments) = deeper(|| match assertion {
            Assertion::Guard(g) => ("AGuard", vec![self.guard(g)]),
            Assertion::Natural(a) => ("ANatural", vec![self.term(a)]),
            Assertion::And(p, q) => ("AAnd", vec![self.assertion(p), self.assertion(q)]),
            Assertion::Or(p, q) => ("AOr", vec![self.assertion(p), self.assertion(q)]),
            Assertion::Not(p) => ("ANot", vec![self.assertion(p)]),
            Assertion::Exists(x, p) => ("AExists", vec![Node::Variable(*x), self.assertion(p)]),
            Assertion::Forall(x, p) => ("AForall", vec![Node::Variable(*x), self.assertion(p)]),
        });
        self.construct("Assertion", name, arguments)
    }

    /// An expectation of a claim.
    pub(crate) fn quantity(&mut self, quantity: &Quantity) -> Node {
        let (name, arguments) = deeper(|| match quantity {
            Quantity::Term(a) => ("QTerm", vec![self.term(a)]),
            Quantity::Bracket(p) => ("QBracket", vec![self.assertion(p)]),
            Quantity::Infinity => ("QInfinity", vec![]),
            Quantity::Inverse(a) => ("QInverse", vec![self.term(a)]),
            Quantity::Add(f, h) => ("QAdd", vec![self.quantity(f), self.quantity(h)]),
            Quantity::Mul(f, h) => ("QMul", vec![self.quantity(f), self.quantity(h)]),
            Quantity::Monus(f, h) => ("QMonus", vec![self.quantity(f), self.quantity(h)]),
            Quantity::Sup(x, f) => ("QSup", vec![Node::Variable(*x), self.quantity(f)]),
            Quantity::Inf(x, f) => ("QInf", vec![Node::Variable(*x), self.quantity(f)]),
            Quantity::Sum(i, last, f) => (
                "QSum",
                vec![Node::Variable(*i), self.term(last), self.quantity(f)],
            ),
            Quantity::Product(i, last, f) => (
                "QProduct",
                vec![Node::Variable(*i), self.term(last), self.quantity(f)],
            ),
        });
        self.construct("Quantity", name, arguments)
    }

    /// A program, without its annotations.
    pub(crate) fn program(&mut self, program: &Program) -> Node {
        deeper(|| self.statement(program))
    }

    fn statement(&mut self, program: &Program) -> Node {
        let (name, arguments) = match &program.statement {
            Statement::Skip => ("PSkip", vec![]),
            Statement::Assign(x, a) => ("PAssign", vec![Node::Variable(*x), self.term(a)]),
            Statement::Tick(a) => ("PTick", vec![self.term(a)]),
            Statement::Sequence(programs) => return self.sequence(programs),
            Statement::Choice(probability, c, e) => {
                let [n, d] = Node::fraction(probability);
                ("PChoice", vec![n, d, self.program(c), self.program(e)])
            }
            Statement::If(g, c, e) => {
                ("PIf", vec![self.guard(g), self.program(c), self.program(e)])
            }
            Statement::While(repeat) => (
                "PWhile",
                vec![self.guard(&repeat.guard), self.program(&repeat.body)],
            ),
        };
        self.construct("Program", name, arguments)
    }

    /// Statements, one after the other.
    pub(crate) fn sequence(&mut self, programs: &[Program]) -> Node {
        let Some((last, earlier)) = programs.split_last() else {
            return Node::spec("PSkip");
        };
        let mut rest = self.program(last);
        for program in earlier.iter().rev() {
            let first = self.program(program);
            rest = self.construct("Program", "PSeq", vec![first, rest]);
        }
        rest
    }
}

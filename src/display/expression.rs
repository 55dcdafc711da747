//! Terms, conditions and expectations, with only the parentheses that the grammar or a reader needs.

use super::{Printer, Text};
use crate::syntax::{Assertion, Comparison, Guard, Names, Quantity, Term, Var};
use num_traits::One;

/// How tightly a form binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Binder,
    Disjunction,
    Conjunction,
    Comparison,
    Sum,
    Product,
    Operand,
}

/// An operator that associates to the left: its text, and the levels of its two operands.
type Operator = (&'static str, Level, Level);

const OR: Operator = (" || ", Level::Disjunction, Level::Conjunction);
const AND: Operator = (" & ", Level::Conjunction, Level::Comparison);
const PLUS: Operator = (" + ", Level::Sum, Level::Product);
const MINUS: Operator = (" - ", Level::Sum, Level::Product);
const TIMES: Operator = (" * ", Level::Product, Level::Operand);

trait Expression {
    fn level(&self) -> Level;
    fn print(&self, printer: &mut Printer<'_>);
}

impl Printer<'_> {
    fn at(&mut self, level: Level, expression: &impl Expression) -> &mut Self {
        let (open, close) = if expression.level() < level {
            ("(", ")")
        } else {
            ("", "")
        };
        self.put(open)
            .deeper(|printer| expression.print(printer))
            .put(close)
    }

    fn infix<E: Expression>(&mut self, a: &E, (symbol, left, right): Operator, b: &E) -> &mut Self {
        self.at(left, a).put(symbol).at(right, b)
    }

    fn binder(&mut self, word: &str, var: &Var, body: &impl Expression) -> &mut Self {
        self.put(word).show(var).put(". ").at(Level::Binder, body)
    }

    fn fold(&mut self, word: &str, index: &Var, last: &Term, body: &Quantity) -> &mut Self {
        self.put(word)
            .show(index)
            .put(", ")
            .show(last)
            .put(", ")
            .show(body)
            .put(")")
    }
}

impl Expression for Term {
    fn level(&self) -> Level {
        match self {
            Term::Num(number) if !number.is_integer() => Level::Product,
            Term::Num(_) | Term::Var(_) => Level::Operand,
            Term::Add(..) | Term::Monus(..) => Level::Sum,
            Term::Mul(..) => Level::Product,
        }
    }

    fn print(&self, printer: &mut Printer<'_>) {
        match self {
            Term::Num(number) => printer.put(&number.to_string()),
            Term::Var(var) => printer.show(var),
            Term::Add(a, b) => printer.infix(&**a, PLUS, b),
            Term::Monus(a, b) => printer.infix(&**a, MINUS, b),
            Term::Mul(a, b) => printer.infix(&**a, TIMES, b),
        };
    }
}

impl Expression for Guard {
    fn level(&self) -> Level {
        match self {
            Guard::Constant(_) => Level::Operand,
            Guard::Compare(..) | Guard::Not(_) => Level::Comparison,
            Guard::And(..) => Level::Conjunction,
            Guard::Or(..) => Level::Disjunction,
        }
    }

    fn print(&self, printer: &mut Printer<'_>) {
        match self {
            Guard::Constant(truth) => printer.put(&truth.to_string()),
            Guard::Compare(Comparison::Less, a, b) => printer.show(a).put(" < ").show(b),
            Guard::Compare(Comparison::AtMost, a, b) => printer.show(a).put(" <= ").show(b),
            Guard::Compare(Comparison::Equal, a, b) => printer.show(a).put(" = ").show(b),
            Guard::And(g, h) => printer.infix(&**g, AND, h),
            Guard::Or(g, h) => printer.infix(&**g, OR, h),
            Guard::Not(g) => match &**g {
                Guard::Compare(Comparison::Equal, a, b) => printer.show(a).put(" != ").show(b),
                g @ Guard::Not(_) => printer.put("not ").at(Level::Comparison, g),
                g => printer.put("not ").at(Level::Operand, g),
            },
        };
    }
}

impl Expression for Assertion {
    fn level(&self) -> Level {
        match self {
            Assertion::Guard(guard) => guard.level(),
            Assertion::Natural(_) => Level::Operand,
            Assertion::Not(_) => Level::Comparison,
            Assertion::And(..) => Level::Conjunction,
            Assertion::Or(..) => Level::Disjunction,
            Assertion::Exists(..) | Assertion::Forall(..) => Level::Binder,
        }
    }

    fn print(&self, printer: &mut Printer<'_>) {
        match self {
            Assertion::Guard(guard) => printer.show(guard),
            Assertion::Natural(a) => printer.put("nat(").show(a).put(")"),
            Assertion::Not(p) => printer.put("not ").at(Level::Operand, &**p),
            Assertion::And(p, q) => printer.infix(&**p, AND, q),
            Assertion::Or(p, q) => printer.infix(&**p, OR, q),
            Assertion::Exists(var, p) => printer.binder("exists ", var, &**p),
            Assertion::Forall(var, p) => printer.binder("forall ", var, &**p),
        };
    }
}

impl Expression for Quantity {
    fn level(&self) -> Level {
        match self {
            Quantity::Term(a) => a.level(),
            Quantity::Add(..) | Quantity::Monus(..) => Level::Sum,
            Quantity::Mul(..) | Quantity::Inverse(_) => Level::Product,
            Quantity::Sup(..) | Quantity::Inf(..) => Level::Binder,
            Quantity::Bracket(_)
            | Quantity::Infinity
            | Quantity::Sum(..)
            | Quantity::Product(..) => Level::Operand,
        }
    }

    fn print(&self, printer: &mut Printer<'_>) {
        let is_one = |f: &Quantity| matches!(f, Quantity::Term(Term::Num(c)) if c.is_one());
        match self {
            Quantity::Term(a) => printer.show(a),
            Quantity::Bracket(p) => printer.put("[").show(p).put("]"),
            Quantity::Infinity => printer.put("\\infty"),
            Quantity::Inverse(a) => printer.put("1/").at(Level::Operand, a),
            Quantity::Add(f, g) => printer.infix(&**f, PLUS, g),
            Quantity::Monus(f, g) => printer.infix(&**f, MINUS, g),
            Quantity::Mul(f, g) => match &**g {
                Quantity::Inverse(a) if !is_one(f) => printer
                    .at(Level::Product, &**f)
                    .put(" / ")
                    .at(Level::Operand, a),
                g => printer.infix(&**f, TIMES, g),
            },
            Quantity::Sup(var, f) => printer.binder("sup ", var, &**f),
            Quantity::Inf(var, f) => printer.binder("inf ", var, &**f),
            Quantity::Sum(index, last, f) => printer.fold("sum(", index, last, f),
            Quantity::Product(index, last, f) => printer.fold("prod(", index, last, f),
        };
    }
}

macro_rules! text_of_expressions {
    ($($sort:ty),*) => {$(
        impl Text for $sort {
            fn write(&self, names: &Names, out: &mut String) {
                Printer { names, out }.at(Level::Binder, self);
            }
        }
    )*};
}

text_of_expressions!(Term, Guard, Assertion, Quantity);

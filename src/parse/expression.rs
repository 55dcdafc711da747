//! The grammar of terms, conditions and expectations, read by precedence climbing.

use super::diagnostic::{Fault, Place, quote, suggest};
use super::lexer::{self, Kind};
use super::limits;
use super::surface::{Expr, Fold, Form, Operator, Quantifier};
use super::tokens::{Tokens, is_reserved};
use super::value::Extent;
use crate::syntax::Rational;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Implication,
    Disjunction,
    Conjunction,
    Comparison,
    Sum,
    Product,
    Operand,
}

/// Reads a text that is one expression.
pub(super) fn whole(text: &str) -> Result<Expr<'_>, Fault> {
    let mut tokens = Tokens::new(text)?;
    let expr = tokens.expression()?;
    tokens.expect(
        Kind::End,
        "an operator",
        "add the operator, or remove the rest",
    )?;
    Ok(expr)
}

pub(super) fn is_comparison(kind: Kind) -> bool {
    use Kind::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
    matches!(kind, Less | AtMost | Greater | AtLeast | Equal | Unequal)
}

impl<'a> Tokens<'a> {
    pub fn expression(&mut self) -> Result<Expr<'a>, Fault> {
        self.at_level(Level::Implication)
    }

    /// An expression whose operators bind at least as tightly as `level`.
    pub fn at_level(&mut self, level: Level) -> Result<Expr<'a>, Fault> {
        let start = self.next.place;
        let mut left = self.nested(Self::operand)?;
        loop {
            let form = if level <= Level::Comparison && is_comparison(self.next.kind) {
                Form::Comparisons(left, self.comparisons()?)
            } else if let Some((operator, own, right)) = self.operator()
                && level <= own
            {
                self.advance()?;
                let right = match operator {
                    Operator::Implies => self.nested(Self::expression)?,
                    _ => self.at_level(right)?,
                };
                Form::Binary(operator, left, right)
            } else {
                return Ok(left);
            };
            left = self.node(start, form)?;
        }
    }

    /// The weight in `value : weight + value : weight`, which ends at a `+`.
    pub fn weight(&mut self) -> Result<Expr<'a>, Fault> {
        let start = self.next.place;
        let mut weight = self.at_level(Level::Product)?;
        while self.eat(Kind::Minus)? {
            let right = self.at_level(Level::Product)?;
            weight = self.node(start, Form::Binary(Operator::Subtract, weight, right))?;
        }
        Ok(weight)
    }

    fn nested(
        &mut self,
        read: fn(&mut Self) -> Result<Expr<'a>, Fault>,
    ) -> Result<Expr<'a>, Fault> {
        self.nesting += 1;
        limits::check_depth(self.nesting, self.next.place)?;
        let expr = read(self)?;
        self.nesting -= 1;
        Ok(expr)
    }

    /// The next binary operator, its level, and that of its right operand.
    fn operator(&self) -> Option<(Operator, Level, Level)> {
        let kind = match self.next.text {
            "and" if self.ahead(1) != Kind::Assign => Kind::And,
            "or" if self.ahead(1) != Kind::Assign => Kind::Or,
            _ => self.next.kind,
        };
        Some(match kind {
            Kind::Implies => (Operator::Implies, Level::Implication, Level::Implication),
            Kind::Or => (Operator::Or, Level::Disjunction, Level::Conjunction),
            Kind::And => (Operator::And, Level::Conjunction, Level::Comparison),
            Kind::Plus => (Operator::Add, Level::Sum, Level::Product),
            Kind::Minus => (Operator::Subtract, Level::Sum, Level::Product),
            Kind::Times => (Operator::Multiply, Level::Product, Level::Operand),
            Kind::Divide => (Operator::Divide, Level::Product, Level::Operand),
            _ => return None,
        })
    }

    fn comparisons(&mut self) -> Result<Vec<(Kind, Expr<'a>)>, Fault> {
        let mut chain = Vec::with_capacity(1);
        while is_comparison(self.next.kind) {
            limits::check_depth(chain.len(), self.next.place)?;
            let kind = self.advance()?.kind;
            chain.push((kind, self.at_level(Level::Sum)?));
        }
        Ok(chain)
    }

    fn operand(&mut self) -> Result<Expr<'a>, Fault> {
        let token = self.next;
        if let Some(quantifier) = self.quantifier() {
            self.advance()?;
            return self.quantified(quantifier, token.place);
        }
        let form = match (token.kind, token.text) {
            (Kind::OpenParen, _) => {
                self.advance()?;
                let inner = self.expression()?;
                self.close(token)?;
                let place = token.place.to(self.last);
                return Ok(Expr { place, ..inner });
            }
            (Kind::OpenBracket, _) => {
                self.advance()?;
                let inner = self.expression()?;
                self.close(token)?;
                Form::Bracket(inner)
            }
            (Kind::Not, _) | (_, "not") => {
                self.advance()?;
                Form::Not(self.at_level(Level::Comparison)?)
            }
            (Kind::Word, word) if !is_reserved(word) => {
                let name = self.name()?;
                if self.at(Kind::OpenParen) {
                    self.call(word, token.place)?
                } else {
                    Form::Name(name)
                }
            }
            _ => self.literal()?,
        };
        self.node(token.place, form)
    }

    fn literal(&mut self) -> Result<Form<'a>, Fault> {
        let form = match (self.next.kind, self.next.text) {
            (Kind::Numeral, _) => {
                let number = lexer::number(self.next)?;
                self.expansion += Extent::of_number(&number).size - 1;
                limits::check_expansion(self.expansion, self.next.place)?;
                Form::Number(number)
            }
            (Kind::Fraction(n, d), _) => Form::Number(Rational::new(n.into(), d.into())),
            (Kind::Infinity, _) => Form::Infinity,
            (_, "true") => Form::Truth(true),
            (_, "false") => Form::Truth(false),
            (Kind::Minus, _) => {
                return Err(Fault::new(
                    self.next.place,
                    "negative numbers are not supported",
                    "values are at least 0, and probabilities lie in [0, 1]; `a - b` stops at 0",
                ));
            }
            (Kind::Dot, _) => {
                return Err(self.unexpected("an expression", "write `0.5` for `.5`"));
            }
            _ => {
                let remedy = "write a number, a name, or an expression in brackets here";
                return Err(self.unexpected("an expression", remedy));
            }
        };
        self.advance()?;
        Ok(form)
    }

    /// The quantifier that starts here. Without a variable after it, its word is a variable.
    fn quantifier(&self) -> Option<Quantifier> {
        let quantifier = match (self.next.kind, self.next.text) {
            (Kind::Forall, _) => return Some(Quantifier::Forall),
            (Kind::Exists, _) => return Some(Quantifier::Exists),
            (_, "sup") => Quantifier::Sup,
            (_, "inf") => Quantifier::Inf,
            (_, "forall") => Quantifier::Forall,
            (_, "exists") => Quantifier::Exists,
            _ => return None,
        };
        let binds = self.ahead(1) == Kind::Word
            && matches!(self.ahead(2), Kind::Dot | Kind::Colon | Kind::Comma);
        binds.then_some(quantifier)
    }

    fn quantified(&mut self, quantifier: Quantifier, start: Place) -> Result<Expr<'a>, Fault> {
        let mut names = vec![self.name()?];
        while self.eat(Kind::Comma)? {
            limits::check_depth(names.len(), self.next.place)?;
            names.push(self.name()?);
        }
        if !self.eat(Kind::Colon)? {
            self.expect(
                Kind::Dot,
                "`.`",
                "write a quantifier as in `exists y. x = 2 * y`",
            )?;
        }
        let body = self.at_level(match quantifier {
            Quantifier::Sup | Quantifier::Inf => Level::Sum,
            Quantifier::Exists | Quantifier::Forall => Level::Implication,
        })?;
        names.into_iter().rev().try_fold(body, |body, name| {
            self.node(start, Form::Quantified(quantifier, name, body))
        })
    }

    fn call(&mut self, function: &str, place: Place) -> Result<Form<'a>, Fault> {
        let opening = self.next;
        let fold = match function {
            "nat" => None,
            "sum" => Some(Fold::Sum),
            "prod" => Some(Fold::Product),
            _ => return Err(unknown_function(function, place)),
        };
        self.advance()?;
        let form = match fold {
            None => Form::Natural(self.expression()?),
            Some(fold) => {
                let usage = format!("write `{function}(i, n, f)`, for i from 0 to n");
                let index = self.name()?;
                self.expect(Kind::Comma, "`,`", &usage)?;
                let last = self.expression()?;
                self.expect(Kind::Comma, "`,`", &usage)?;
                Form::Fold(fold, index, last, self.expression()?)
            }
        };
        self.close(opening)?;
        Ok(form)
    }

    /// The expression that runs from `start` to the token read last.
    fn node(&self, start: Place, form: Form<'a>) -> Result<Expr<'a>, Fault> {
        let depth = 1 + match &form {
            Form::Number(_) | Form::Truth(_) | Form::Infinity | Form::Name(_) => 0,
            Form::Not(a) | Form::Bracket(a) | Form::Natural(a) | Form::Quantified(_, _, a) => {
                a.depth
            }
            Form::Binary(_, a, b) | Form::Fold(_, _, a, b) => a.depth.max(b.depth),
            Form::Comparisons(a, rest) => rest.iter().fold(a.depth, |d, (_, b)| d.max(b.depth)),
        };
        limits::check_depth(depth, self.last)?;
        Ok(Expr {
            form: Box::new(form),
            place: start.to(self.last),
            depth,
        })
    }
}

fn unknown_function(function: &str, place: Place) -> Fault {
    let remedy = match function {
        "unif" => "`unif` must be a whole right-hand side: write `r := unif(1, 6); x := x + r`",
        "wp" | "wlp" | "ert" => "a claim has one transformer, on its left: `claim wp(f) <= g;`",
        "min" => "write `a - (a - b)` for the minimum of a and b",
        "max" => "write `a + (b - a)` for the maximum of a and b",
        "abs" => "write `(a - b) + (b - a)` for the distance of a and b",
        "ite" => "write `[b] * f + [not b] * g`",
        "flip" | "bernoulli" | "ber" => "write `x := 1 : p + 0 : 1 - p`",
        _ => &suggest(
            function,
            ["unif", "sum", "prod", "nat"],
            "write a product with `*`; the functions are `unif`, `sum`, `prod` and `nat`",
        ),
    };
    let message = format!("the function {} is not supported here", quote(function));
    Fault::new(place, message, remedy)
}

//! Surface expressions to terms, guards and expectations.

use super::diagnostic::{Fault, Place};
use super::lexer::Kind;
use super::limits;
use super::scope::Scope;
use super::surface::{Expr, Fold, Form, Name, Operator, Quantifier, Type};
use super::value::{self, Extent, Value};
use crate::syntax::{Assertion, Comparison, Guard, Quantity, Rational, Term};
use std::sync::Arc;

type Lowered<T> = Result<(T, Extent), Fault>;

impl Scope<'_> {
    pub fn quantity(&mut self, expr: &Expr<'_>) -> Result<Quantity, Fault> {
        Ok(self.numeric(expr)?.0)
    }

    pub fn term(&mut self, expr: &Expr<'_>) -> Result<Term, Fault> {
        as_term(self.lower(expr)?.0, expr.place)
    }

    pub fn assertion(&mut self, expr: &Expr<'_>) -> Result<Assertion, Fault> {
        Ok(self.condition(expr)?.0)
    }

    pub fn guard(&mut self, expr: &Expr<'_>) -> Result<Guard, Fault> {
        as_guard(self.assertion(expr)?, expr.place)
    }

    /// The value of an expression that must be constant, because it is `what`.
    pub fn number(&mut self, expr: &Expr<'_>, what: &str) -> Result<Rational, Fault> {
        match self.quantity(expr)? {
            Quantity::Term(Term::Num(number)) => Ok(number),
            Quantity::Infinity => Err(Fault::new(
                expr.place,
                format!("{what} cannot be infinite"),
                "use a number",
            )),
            _ => Err(Fault::new(
                expr.place,
                format!("{what} that depends on the state is not supported"),
                "use a number or a `const`, with an `if` for each case if there are few",
            )),
        }
    }

    pub fn lower(&mut self, expr: &Expr<'_>) -> Lowered<Value> {
        self.nesting += 1;
        limits::check_depth(self.nesting, expr.place)?;
        let (value, mut extent) = self.form(&expr.form)?;
        if let Value::Number(Quantity::Term(Term::Num(number))) = &value {
            value::check_digits(number, expr.place)?;
            extent = Extent::of_number(number);
            self.charge(extent.size - 1, expr.place)?;
        }
        limits::check_depth(extent.depth, expr.place)?;
        self.nesting -= 1;
        Ok((value, extent))
    }

    fn form(&mut self, form: &Form<'_>) -> Lowered<Value> {
        let (value, below) = match form {
            Form::Number(n) => {
                return Ok((Value::Number(value::constant(n.clone())), Extent::LEAF));
            }
            Form::Infinity => return Ok((Value::Number(Quantity::Infinity), Extent::LEAF)),
            Form::Truth(truth) => {
                let guard = Assertion::Guard(Guard::Constant(*truth));
                return Ok((Value::Condition(guard), Extent::LEAF));
            }
            Form::Name(name) => return self.resolve(name),
            Form::Binary(operator, left, right) => return self.binary(*operator, left, right),
            Form::Comparisons(first, rest) => return self.comparisons(first, rest),
            Form::Fold(fold, index, last, body) => return self.fold(*fold, index, last, body),
            Form::Quantified(quantifier, name, body) => self.quantified(*quantifier, name, body)?,
            Form::Not(inner) => {
                let (p, extent) = self.condition(inner)?;
                (Value::Condition(value::not(p)), extent)
            }
            Form::Bracket(inner) => {
                let (p, extent) = self.condition(inner)?;
                (Value::Number(Quantity::Bracket(p)), extent)
            }
            Form::Natural(inner) => {
                let (a, extent) = self.lower(inner)?;
                (
                    Value::Condition(Assertion::Natural(as_term(a, inner.place)?)),
                    extent,
                )
            }
        };
        Ok((value, below.join(Extent::LEAF)))
    }

    fn numeric(&mut self, expr: &Expr<'_>) -> Lowered<Quantity> {
        match self.lower(expr)? {
            (Value::Number(quantity), extent) => Ok((quantity, extent)),
            (Value::Condition(_), _) => Err(Fault::new(
                expr.place,
                "expected a number, found a condition",
                "in an expectation, `[x = 1]` is 1 where the condition holds and 0 elsewhere",
            )),
        }
    }

    fn condition(&mut self, expr: &Expr<'_>) -> Lowered<Assertion> {
        let (value, extent) = self.lower(expr)?;
        Ok((self.as_condition(value, expr.place)?, extent))
    }

    fn as_condition(&self, value: Value, place: Place) -> Result<Assertion, Fault> {
        match value {
            Value::Condition(p) => Ok(p),
            Value::Number(Quantity::Term(flag @ Term::Var(var)))
                if self.type_of(var) == Type::Bool =>
            {
                Ok(Assertion::Guard(value::is_set(flag)))
            }
            Value::Number(_) => Err(Fault::new(
                place,
                "expected a condition, found a number",
                "compare it, as in `x > 0`, or declare the variable as `bool`",
            )),
        }
    }

    fn binary(&mut self, operator: Operator, left: &Expr<'_>, right: &Expr<'_>) -> Lowered<Value> {
        if matches!(operator, Operator::And | Operator::Or | Operator::Implies) {
            let ((p, first), (q, second)) = (self.condition(left)?, self.condition(right)?);
            let condition = match operator {
                Operator::And => value::and(p, q),
                Operator::Or => value::or(p, q),
                _ => value::or(value::not(p), q),
            };
            return Ok((Value::Condition(condition), first.join(second)));
        }
        let ((f, first), (g, second)) = (self.numeric(left)?, self.numeric(right)?);
        let quantity = match operator {
            Operator::Divide => value::divide(f, g, right.place)?,
            _ => value::arithmetic(operator, f, g),
        };
        Ok((Value::Number(quantity), first.join(second)))
    }

    fn comparisons(&mut self, first: &Expr<'_>, rest: &[(Kind, Expr<'_>)]) -> Lowered<Value> {
        let (mut left, mut extent) = self.lower(first)?;
        let mut left_place = first.place;
        let mut chain = None;
        for (kind, expr) in rest {
            let (right, right_extent) = self.lower(expr)?;
            let link = self.compare(*kind, (left, left_place), (right.clone(), expr.place))?;
            chain = Some(match chain {
                Some(chain) => value::and(chain, link),
                None => link,
            });
            extent = extent.join(right_extent);
            (left, left_place) = (right, expr.place);
        }
        Ok((chain.map_or(left, Value::Condition), extent))
    }

    fn compare(
        &self,
        kind: Kind,
        left: (Value, Place),
        right: (Value, Place),
    ) -> Result<Assertion, Fault> {
        if let Value::Condition(Assertion::Guard(Guard::Constant(truth))) = right.0
            && matches!(kind, Kind::Equal | Kind::Unequal)
        {
            let p = self.as_condition(left.0, left.1)?;
            return Ok(if truth == (kind == Kind::Equal) {
                p
            } else {
                value::not(p)
            });
        }
        let (a, b) = (as_term(left.0, left.1)?, as_term(right.0, right.1)?);
        Ok(Assertion::Guard(match kind {
            Kind::Less => Guard::Compare(Comparison::Less, a, b),
            Kind::Greater => Guard::Compare(Comparison::Less, b, a),
            Kind::AtMost => Guard::Compare(Comparison::AtMost, a, b),
            Kind::AtLeast => Guard::Compare(Comparison::AtMost, b, a),
            Kind::Equal => Guard::Compare(Comparison::Equal, a, b),
            _ => Guard::Not(Arc::new(Guard::Compare(Comparison::Equal, a, b))),
        }))
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        name: &Name<'_>,
        body: &Expr<'_>,
    ) -> Lowered<Value> {
        if matches!(quantifier, Quantifier::Sup | Quantifier::Inf) {
            let (var, (f, extent)) = self.binding(name, |scope| scope.numeric(body))?;
            let quantity = match quantifier {
                Quantifier::Sup => Quantity::Sup(var, f.into()),
                _ => Quantity::Inf(var, f.into()),
            };
            return Ok((Value::Number(quantity), extent));
        }
        let (var, (p, extent)) = self.binding(name, |scope| scope.condition(body))?;
        let condition = match quantifier {
            Quantifier::Exists => Assertion::Exists(var, p.into()),
            _ => Assertion::Forall(var, p.into()),
        };
        Ok((Value::Condition(condition), extent))
    }

    fn fold(
        &mut self,
        fold: Fold,
        index: &Name<'_>,
        last: &Expr<'_>,
        body: &Expr<'_>,
    ) -> Lowered<Value> {
        let (end, end_extent) = self.lower(last)?;
        let end = as_term(end, last.place)?;
        let (var, (f, extent)) = self.binding(index, |scope| scope.numeric(body))?;
        let quantity = match fold {
            Fold::Sum => Quantity::Sum(var, end, f.into()),
            Fold::Product => Quantity::Product(var, end, f.into()),
        };
        Ok((Value::Number(quantity), extent.join(end_extent)))
    }
}

pub(super) fn as_term(value: Value, place: Place) -> Result<Term, Fault> {
    let (message, remedy) = match value {
        Value::Number(Quantity::Term(term)) => return Ok(term),
        Value::Number(quantity) if divides(&quantity) => (
            "division by a variable is not supported in programs and comparisons",
            "divide by a non-zero constant, or multiply the other side instead",
        ),
        Value::Number(_) => (
            "expected plain arithmetic, found an expectation",
            "`[..]`, `\\infty`, `sup`, `inf`, `sum` and `prod` cannot be assigned or compared; use an `if`",
        ),
        Value::Condition(_) => (
            "expected a number, found a condition",
            "only a variable declared as `bool` holds a condition",
        ),
    };
    Err(Fault::new(place, message, remedy))
}

pub(super) fn as_guard(condition: Assertion, place: Place) -> Result<Guard, Fault> {
    match condition {
        Assertion::Guard(guard) => Ok(guard),
        _ => Err(Fault::new(
            place,
            "quantifiers and `nat(..)` are not supported in a program's conditions",
            "use them only inside the `[..]` of an expectation",
        )),
    }
}

fn divides(quantity: &Quantity) -> bool {
    match quantity {
        Quantity::Inverse(_) => true,
        Quantity::Add(f, g) | Quantity::Mul(f, g) | Quantity::Monus(f, g) => {
            divides(f) || divides(g)
        }
        _ => false,
    }
}

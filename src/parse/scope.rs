//! What each name means: declared, bound and free variables, and constants.

use super::diagnostic::{Fault, Place, quote, suggest};
use super::limits;
use super::surface::{Declaration, Expr, File, Form, Name, Type};
use super::value::{Extent, Value};
use crate::syntax::{Comparison, Domain, Guard, Names, Quantity, Rational, Term, Var};
use num_traits::{One, Zero};
use std::collections::BTreeMap;

enum Constant<'a> {
    Written(&'a Expr<'a>),
    Expanding,
    Lowered(Value, Extent),
}

/// The values that a declaration allows at the start.
#[derive(Clone, Default)]
pub(super) struct Range {
    pub low: Rational,
    pub high: Option<Rational>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    pub names: Names,
    pub ranges: BTreeMap<Var, Range>,
    /// How many expressions are being lowered, through all constants.
    pub nesting: usize,
    types: BTreeMap<Var, Type>,
    /// Whether every free variable needs a declaration.
    strict: bool,
    /// How many binders of each variable are open.
    bound: BTreeMap<Var, usize>,
    constants: BTreeMap<&'a str, Constant<'a>>,
    expanding: Vec<&'a str>,
    expansion: usize,
}

impl<'a> Scope<'a> {
    /// A scope in which every name is a variable.
    pub fn open(names: Names) -> Self {
        Self {
            names,
            ..Self::default()
        }
    }

    /// The scope of a file. Its constants are lowered here, so later errors are never in them.
    /// `index` names a natural that is added to the declared variables.
    pub fn of(file: &'a File<'a>, index: Option<&str>) -> Result<Self, Fault> {
        let mut scope = Self {
            strict: !file.variables.is_empty(),
            ..Self::default()
        };
        for Declaration { name, declared, .. } in &file.variables {
            scope.check_new(name)?;
            let var = scope.names.intern(&name.text);
            scope.types.insert(var, *declared);
        }
        for (name, body) in &file.constants {
            scope.check_new(name)?;
            scope.constants.insert(&name.text, Constant::Written(body));
        }
        if let Some(index) = index {
            let var = scope.names.intern(index);
            scope.types.entry(var).or_insert(Type::Nat);
        }
        for (name, _) in &file.constants {
            scope.constant(name)?;
        }
        for declaration in &file.variables {
            if let Some(range) = scope.range(declaration)? {
                let var = scope.names.intern(&declaration.name.text);
                scope.ranges.insert(var, range);
            }
            if scope.ranges.len() > limits::RANGES {
                let limit = format!("limit of {} variables with a range", limits::RANGES);
                let remedy = "declare fewer `bool` variables and ranges";
                return Err(limits::exceeded(declaration.name.place, limit, remedy));
            }
        }
        Ok(scope)
    }

    fn check_new(&self, name: &Name<'_>) -> Result<(), Fault> {
        if self.names.find(&name.text).is_none() && !self.constants.contains_key(&*name.text) {
            return Ok(());
        }
        let message = format!("{} is declared twice", quote(&name.text));
        Err(Fault::new(
            name.place,
            message,
            "remove or rename one of the declarations",
        ))
    }

    fn range(&mut self, declaration: &Declaration<'_>) -> Result<Option<Range>, Fault> {
        let (low, high) = match (&declaration.range, declaration.declared) {
            (None, Type::Bool) => {
                let (low, high) = (Rational::zero(), Some(Rational::one()));
                return Ok(Some(Range { low, high }));
            }
            (None, _) => return Ok(None),
            (Some((low, _)), Type::Bool) => {
                return Err(Fault::new(
                    low.place,
                    "a `bool` has no range",
                    "remove the range",
                ));
            }
            (Some(ends), _) => ends,
        };
        let range = Range {
            low: self.number(low, "the end of a range")?,
            high: match *high.form {
                Form::Infinity => None,
                _ => Some(self.number(high, "the end of a range")?),
            },
        };
        let least = match declaration.declared {
            Type::Nat => range.low.ceil(),
            _ => range.low.clone(),
        };
        if range.high.as_ref().is_some_and(|high| *high < least) {
            return Err(Fault::new(
                low.place.to(high.place),
                "this range is empty, so every claim would hold",
                "write the lower end first, as in `[0, 10]`",
            ));
        }
        Ok(Some(range))
    }

    pub fn domain(&self) -> Domain {
        let at_most = |a, b| Guard::Compare(Comparison::AtMost, a, b);
        let ends = self.ranges.iter().flat_map(|(&var, range)| {
            let low = Some(range.low.clone()).filter(|low| !low.is_zero());
            let low = low.map(|low| at_most(Term::Num(low), Term::Var(var)));
            let high = range
                .high
                .clone()
                .map(|high| at_most(Term::Var(var), Term::Num(high)));
            low.into_iter().chain(high)
        });
        let declared = self.types.keys().copied();
        Domain {
            naturals: declared
                .filter(|&var| self.type_of(var) != Type::Real)
                .collect(),
            ranges: ends
                .reduce(|g, h| Guard::And(g.into(), h.into()))
                .unwrap_or(Guard::Constant(true)),
        }
    }

    pub fn type_of(&self, var: Var) -> Type {
        self.types.get(&var).copied().unwrap_or(Type::Real)
    }

    /// Runs `inside` with `name` bound.
    pub fn binding<T>(
        &mut self,
        name: &Name<'_>,
        inside: impl FnOnce(&mut Self) -> Result<T, Fault>,
    ) -> Result<(Var, T), Fault> {
        let var = self.names.intern(&name.text);
        *self.bound.entry(var).or_default() += 1;
        let result = inside(self);
        self.bound.entry(var).and_modify(|open| *open -= 1);
        Ok((var, result?))
    }

    /// The meaning of a name in an expression.
    pub fn resolve(&mut self, name: &Name<'_>) -> Result<(Value, Extent), Fault> {
        let known = self.names.find(&name.text);
        let var = match known.filter(|var| self.bound.get(var).is_some_and(|&open| open > 0)) {
            Some(var) => var,
            None => match self.constant(name)? {
                Some((value, extent)) => {
                    self.charge(extent.size, name.place)?;
                    return Ok((value, extent));
                }
                None => self.variable(name)?,
            },
        };
        Ok((Value::Number(Quantity::Term(Term::Var(var))), Extent::LEAF))
    }

    /// Counts work that the length of the source does not bound.
    pub fn charge(&mut self, size: usize, place: Place) -> Result<(), Fault> {
        self.expansion += size;
        limits::check_expansion(self.expansion, place)
    }

    /// The free variable with this name.
    pub fn variable(&mut self, name: &Name<'_>) -> Result<Var, Fault> {
        let text = &*name.text;
        if self.constants.contains_key(text) {
            let message = format!("the constant {} cannot be assigned", quote(text));
            return Err(Fault::new(
                name.place,
                message,
                "declare it with `nat` or `real` instead",
            ));
        }
        match self.names.find(text) {
            Some(var) if self.types.contains_key(&var) => Ok(var),
            _ if self.strict => Err(self.undeclared(name)),
            _ => Ok(self.names.intern(text)),
        }
    }

    fn undeclared(&self, name: &Name<'_>) -> Fault {
        let text = &*name.text;
        let remedy = if matches!(&*text.to_lowercase(), "inf" | "infinity" | "oo") {
            "did you mean `\\infty`?".to_owned()
        } else {
            let variables = self.types.keys().filter_map(|&var| self.names.get(var));
            let known = variables.chain(self.constants.keys().copied());
            let declare = format!("declare it, as in {}", quote(format!("nat {text};")));
            suggest(text, known.chain(["true", "false"]), &declare)
        };
        Fault::new(
            name.place,
            format!("{} is not declared", quote(text)),
            remedy,
        )
    }

    fn constant(&mut self, name: &Name<'_>) -> Result<Option<(Value, Extent)>, Fault> {
        let (key, body) = match self.constants.get_key_value(&*name.text) {
            None => return Ok(None),
            Some((_, Constant::Lowered(value, extent))) => {
                return Ok(Some((value.clone(), *extent)));
            }
            Some((_, Constant::Expanding)) => return Err(self.cycle(name)),
            Some((&key, &Constant::Written(body))) => (key, body),
        };
        self.constants.insert(key, Constant::Expanding);
        self.expanding.push(key);
        // A constant means the same at each use, so the binders around its first use are hidden.
        let bound = std::mem::take(&mut self.bound);
        let (value, extent) = self.lower(body)?;
        self.bound = bound;
        self.expanding.pop();
        self.constants
            .insert(key, Constant::Lowered(value.clone(), extent));
        Ok(Some((value, extent)))
    }

    fn cycle(&self, name: &Name<'_>) -> Fault {
        let members = self.expanding.iter().skip_while(|&&key| key != name.text);
        let path: Vec<&str> = members.copied().chain([&*name.text]).collect();
        Fault::new(
            name.place,
            format!("cyclic constants: {}", quote(path.join(" -> "))),
            "define one of them without the others",
        )
    }
}

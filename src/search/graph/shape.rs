//! The canonical form of a symbolic state, by which equal states are found and shared.

use crate::search::arith::{Linear, Q};
use crate::search::machine::{Point, Store, Variables};
use crate::syntax::Var;
use std::rc::Rc;

/// An affine set of states: some live variables are its parameters, and the others depend on them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub point: Point,
    /// The variable that each parameter is.
    pub parameters: Vec<Var>,
    pub kinds: Rc<[bool]>,
    pub store: Store,
}

/// Equations between forms over the old parameters and over the new, in echelon form.
#[derive(Default)]
struct Echelon(Vec<(usize, Linear, Linear)>);

impl Echelon {
    /// Splits `form` into a rest over the old parameters and a part over the new.
    fn reduce(&self, form: &Linear) -> (Linear, Linear) {
        let (mut rest, mut part) = (form.clone(), Linear::default());
        for (pivot, old, new) in &self.0 {
            let factor = rest.slope(*pivot) / old.slope(*pivot);
            rest.add_scaled(&-&factor, old);
            part.add_scaled(&factor, new);
        }
        (rest, part)
    }

    /// Records that `form` equals `new`; if it is already determined, returns what it equals.
    fn equate(&mut self, form: &Linear, new: &Linear) -> Option<Linear> {
        let (rest, part) = self.reduce(form);
        let Some((pivot, _)) = rest.terms().next() else {
            return Some(part.plus(&rest));
        };
        self.0.push((pivot, rest, new.clone().minus(&part)));
        None
    }
}

impl Shape {
    /// The shape of a state, and the arguments at which the shape is that state.
    ///
    /// It keeps the equations among the `tracked` variables, given that all `zeros` are 0.
    pub fn of(
        point: Point,
        store: &Store,
        live: &Variables,
        kinds: &[bool],
        zeros: &[Linear],
        tracked: impl Fn(Var) -> bool,
    ) -> (Self, Vec<Linear>) {
        let mut echelon = Echelon::default();
        for zero in zeros {
            echelon.equate(zero, &Linear::default());
        }
        let (mut parameters, mut arguments, mut canonical) =
            (Vec::new(), Vec::new(), Store::default());
        for (var, form) in store
            .entries()
            .iter()
            .filter(|(var, _)| live.contains(*var))
        {
            let fresh = Linear::parameter(parameters.len());
            let determined = tracked(*var)
                .then(|| echelon.equate(form, &fresh))
                .flatten();
            if determined.is_none() {
                parameters.push(*var);
                arguments.push(form.clone());
            }
            canonical.set(*var, determined.unwrap_or(fresh));
        }
        let kinds = arguments
            .iter()
            .map(|argument| argument.is_integral(kinds))
            .collect();
        (
            Self {
                point,
                parameters,
                kinds,
                store: canonical,
            },
            arguments,
        )
    }

    /// The part of this shape in which one parameter has the given value.
    pub fn pinned(&self, parameter: usize, value: &Q) -> Self {
        let argument = |index: usize| match index.cmp(&parameter) {
            std::cmp::Ordering::Less => Linear::parameter(index),
            std::cmp::Ordering::Equal => Linear::constant(value.clone()),
            std::cmp::Ordering::Greater => Linear::parameter(index - 1),
        };
        let arguments: Vec<Linear> = (0..self.parameters.len()).map(argument).collect();
        let (mut parameters, mut kinds) = (self.parameters.clone(), self.kinds.to_vec());
        parameters.remove(parameter);
        kinds.remove(parameter);
        Self {
            point: self.point,
            parameters,
            kinds: kinds.into(),
            store: self.store.instantiated(&arguments),
        }
    }
}

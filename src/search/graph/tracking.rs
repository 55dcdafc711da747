//! Following variables exactly, which gives the program's Markov chain where that is small.

use super::Shape;
use crate::search::arith::{Constraint, Context, Linear, Q, Stuck};
use crate::search::machine::{Store, Variables};
use crate::syntax::Var;
use std::collections::{BTreeMap, BTreeSet, HashSet};

#[derive(Clone, Debug)]
pub struct Tracking {
    /// The variables that took too many values to be followed.
    pub dropped: BTreeSet<Var>,
    pub most_shapes: usize,
}

impl Tracking {
    /// The forms that are 0 in this case. First asks for splits until each small range is one value.
    pub fn zeros(
        &self,
        context: &mut Context,
        store: &Store,
        live: &Variables,
    ) -> Result<Vec<Linear>, Stuck> {
        let mut wanted = vec![false; context.kinds.len()];
        let mut refused = wanted.clone();
        for (var, form) in store
            .entries()
            .iter()
            .filter(|(var, _)| live.contains(*var))
        {
            let marks = if self.dropped.contains(var) {
                &mut refused
            } else {
                &mut wanted
            };
            form.terms().for_each(|(index, _)| marks[index] = true);
        }
        let mut forms: Vec<Linear> = (0..wanted.len()).map(Linear::parameter).collect();
        let relations = context
            .assumptions()
            .iter()
            .filter(|fact| fact.form.terms().count() > 1);
        forms.extend(relations.map(|fact| fact.form.clone()));
        forms.retain(|form| {
            form.terms().any(|(index, _)| wanted[index])
                && form.terms().all(|(index, _)| !refused[index])
        });
        let mut zeros = Vec::new();
        for form in forms {
            let Some((low, high)) = context.extent(&form)? else {
                continue;
            };
            if low == high {
                zeros.push(form.minus(&Linear::constant(low)));
            } else if form.is_integral(&context.kinds) && &high - &low < Q::from(self.most_shapes) {
                let middle = Linear::constant(((low + high) / Q::from(2)).floor());
                context.truth(&Constraint::at_most(&form, &middle))?;
            }
        }
        Ok(zeros)
    }

    /// Stops following the variable with the most values in `shapes`, if any is left.
    pub fn drop_busiest<'s>(&mut self, shapes: impl Iterator<Item = &'s Shape>) -> bool {
        let mut values: BTreeMap<Var, HashSet<&Linear>> = BTreeMap::new();
        for (var, form) in shapes.flat_map(|shape| shape.store.entries()) {
            if !self.dropped.contains(var) {
                values.entry(*var).or_default().insert(form);
            }
        }
        let busiest = values.into_iter().max_by_key(|(_, forms)| forms.len());
        busiest.is_some_and(|(var, _)| self.dropped.insert(var))
    }
}

//! Splitting a case until a computation goes through in each part.

use super::context::Lemma;
use super::{Constraint, Context};
use crate::search::evidence::Argument;
use crate::search::meter::Exhausted;

/// Why a computation on a symbolic state did not go through.
#[derive(Clone, Debug)]
pub enum Stuck {
    /// It depends on this constraint, which holds in only a part of the case.
    Split(Constraint),
    /// It leaves piecewise-linear arithmetic, by the named construct.
    Nonlinear(&'static str),
    Exhausted,
}

impl From<Exhausted> for Stuck {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

/// A tree of splits, with a result in each leaf.
#[derive(Clone, Debug)]
pub enum Cases<T> {
    Split {
        lemmas: Vec<Lemma>,
        on: Constraint,
        parts: Box<[Cases<T>; 2]>,
    },
    Leaf(Context, T),
}

impl<T> Cases<T> {
    /// Runs `compute` again in both parts whenever it asks for a split.
    pub fn explore(
        mut context: Context,
        compute: &mut dyn FnMut(&mut Context) -> Result<T, Stuck>,
    ) -> Result<Self, Stuck> {
        match compute(&mut context) {
            Ok(result) => Ok(Self::Leaf(context, result)),
            Err(Stuck::Split(on)) => {
                context
                    .meter
                    .spend(8 * context.assumptions().len() * context.kinds.len())?;
                let yes = Self::explore(context.assuming(on.clone()), compute)?;
                let no = Self::explore(context.assuming(on.negated()), compute)?;
                Ok(Self::Split {
                    lemmas: context.lemmas,
                    on,
                    parts: Box::new([yes, no]),
                })
            }
            Err(stuck) => Err(stuck),
        }
    }

    pub fn leaves(&self) -> Vec<(&Context, &T)> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(cases) = pending.pop() {
            match cases {
                Self::Leaf(context, result) => leaves.push((context, result)),
                Self::Split { parts, .. } => pending.extend(parts.iter().rev()),
            }
        }
        leaves
    }

    pub fn leaves_mut(&mut self) -> Vec<(&mut Context, &mut T)> {
        let (mut leaves, mut pending) = (Vec::new(), vec![self]);
        while let Some(cases) = pending.pop() {
            match cases {
                Self::Leaf(context, result) => leaves.push((context, result)),
                Self::Split { parts, .. } => pending.extend(parts.iter_mut().rev()),
            }
        }
        leaves
    }

    /// The splits and lemmas as evidence. `close` may prove more before it ends a leaf.
    pub fn argument<E>(
        &self,
        close: &mut dyn FnMut(&mut Context, &T) -> Result<Argument, E>,
    ) -> Result<Argument, E> {
        match self {
            Self::Leaf(context, result) => {
                let mut context = context.clone();
                let end = close(&mut context, result)?;
                Ok(Lemma::before(context.lemmas, end))
            }
            Self::Split { lemmas, on, parts } => {
                let (yes, no) = (parts[0].argument(close)?, parts[1].argument(close)?);
                Ok(Lemma::before(
                    lemmas.clone(),
                    Argument::Split(on.clone(), Box::new(yes), Box::new(no)),
                ))
            }
        }
    }
}

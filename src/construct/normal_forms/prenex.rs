//! Pulling every quantifier to the front: the library's `prefix_from` and `matrix_from`.

use super::{Binder, Quantifier};
use crate::construct::substitution::Replacement;
use crate::construct::{Exp, deeper};
use crate::syntax::{Term, Var};

struct Puller {
    first: Var,
    named: usize,
    prefix: Vec<Binder>,
    renamed: Replacement,
}

/// The quantifiers of a bare `exp` from left to right, renamed to `first` and upwards, and the rest.
///
/// The variables below `named` are the user's.
pub(super) fn split(exp: &Exp, first: Var, named: usize) -> (Vec<Binder>, Exp) {
    let mut puller = Puller {
        first,
        named,
        prefix: Vec::new(),
        renamed: Replacement(Default::default()),
    };
    let matrix = puller.matrix(exp);
    (puller.prefix, matrix)
}

impl Puller {
    fn matrix(&mut self, exp: &Exp) -> Exp {
        deeper(|| match exp {
            Exp::Term(a) => Exp::Term(self.renamed.term(a)),
            Exp::Guard(g, f) => self.matrix(f).guarded(self.renamed.guard(g)),
            Exp::Add(f, h) => self.matrix(f).plus(self.matrix(h)),
            Exp::Scale(a, f) => self.matrix(f).scaled(self.renamed.term(a)),
            Exp::Sup(x, f) => self.pull(Quantifier::Sup, *x, f),
            Exp::Inf(x, f) => self.pull(Quantifier::Inf, *x, f),
            Exp::FromCut(..) | Exp::Block(_) | Exp::Named(_) => {
                unreachable!("the expectation was expanded")
            }
        })
    }

    fn pull(&mut self, quantifier: Quantifier, x: Var, body: &Exp) -> Exp {
        let variable = Var(self.first.0 + self.prefix.len() as u32);
        self.prefix.push(Binder {
            quantifier,
            variable,
            origin: Some(x).filter(|x| x.index() < self.named),
        });
        let outer = self.renamed.0.insert(x, Term::Var(variable));
        let matrix = self.matrix(body);
        self.renamed.0.insert(x, outer.unwrap_or(Term::Var(x)));
        matrix
    }
}

//! Writing out every abbreviation, within limits.

use super::arithmetic::bracket;
use super::cut::fresh_cut;
use super::terms::var;
use super::{Exp, Formula, Measure, deeper};
use crate::parse::limits::{EXPRESSION_DEPTH, FILE_BYTES};
use crate::syntax::Var;

/// The most operators, variables and numbers that an expansion may have. Its text then about
/// fills the largest file that the parser reads.
pub const MAX_SYMBOLS: usize = 3_000_000;
/// The deepest that an expansion may nest, which leaves the parser room to read it back.
pub const MAX_DEPTH: usize = EXPRESSION_DEPTH / 2;

/// An expansion would pass [`MAX_SYMBOLS`] or [`MAX_DEPTH`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the expansion exceeds the limit of {MAX_SYMBOLS} symbols, {MAX_DEPTH} levels of nesting or {} MiB of text", FILE_BYTES >> 20
)]
pub struct TooLarge;

/// How much more an expansion may grow. It gives up as soon as that is spent.
#[derive(Clone, Copy)]
struct Allowance {
    symbols: usize,
    depth: usize,
    /// Whether it may enter a named result that is too large to be kept written out.
    enters_large: bool,
}

const FULL: Allowance = Allowance {
    symbols: MAX_SYMBOLS,
    depth: MAX_DEPTH,
    enters_large: true,
};

impl Allowance {
    fn spend(&mut self, leaf: Measure) -> Result<(), TooLarge> {
        self.symbols = self.symbols.checked_sub(leaf.symbols).ok_or(TooLarge)?;
        if leaf.depth <= self.depth {
            Ok(())
        } else {
            Err(TooLarge)
        }
    }

    /// Pays for an operator, and builds its operands one level down.
    fn operator<T>(
        &mut self,
        build: impl FnOnce(&mut Self) -> Result<T, TooLarge>,
    ) -> Result<T, TooLarge> {
        self.spend(Measure {
            symbols: 1,
            depth: 1,
            bound: 0,
        })?;
        self.depth -= 1;
        let built = deeper(|| build(self));
        self.depth += 1;
        built
    }

    fn exp(&mut self, exp: &Exp) -> Result<Exp, TooLarge> {
        match exp {
            Exp::Term(a) => self.spend(Measure::term(a)).map(|()| exp.clone()),
            Exp::Guard(g, f) => self.operator(|inner| {
                inner.spend(Measure::guard(g))?;
                Ok(inner.exp(f)?.guarded(g.clone()))
            }),
            Exp::Add(f, h) => self.operator(|inner| Ok(inner.exp(f)?.plus(inner.exp(h)?))),
            Exp::Scale(a, f) => self.operator(|inner| {
                inner.spend(Measure::term(a))?;
                Ok(inner.exp(f)?.scaled(a.clone()))
            }),
            Exp::Sup(x, f) => self.operator(|inner| Ok(Exp::sup(*x, inner.exp(f)?))),
            Exp::Inf(x, f) => self.operator(|inner| Ok(Exp::inf(*x, inner.exp(f)?))),
            Exp::FromCut(c, p) => {
                // The operand is paid for as part of the result, which is no smaller.
                let operand = { *self }.formula(p)?;
                self.exp(&Exp::sup(*c, bracket(&operand).scaled(var(*c))))
            }
            Exp::Block(block) => deeper(|| self.exp(&block.unfold())),
            Exp::Named(named) => match &named.bare {
                Some(bare) => self.exp(bare),
                None if self.enters_large => deeper(|| self.exp(&named.definition)),
                None => Err(TooLarge),
            },
        }
    }

    fn formula(&mut self, formula: &Formula) -> Result<Formula, TooLarge> {
        match formula {
            Formula::Guard(g) => self.spend(Measure::guard(g)).map(|()| formula.clone()),
            Formula::And(p, q) => {
                self.operator(|inner| Ok(inner.formula(p)?.and(inner.formula(q)?)))
            }
            Formula::Not(p) => self.operator(|inner| Ok(inner.formula(p)?.negated())),
            Formula::Exists(x, p) => {
                self.operator(|inner| Ok(Formula::exists(*x, inner.formula(p)?)))
            }
            Formula::Forall(x, p) => {
                self.operator(|inner| Ok(Formula::forall(*x, inner.formula(p)?)))
            }
            Formula::ToCut(c, f) => {
                let operand = { *self }.exp(f)?;
                let fresh = Var(Measure::exp(&operand).bound.max(c.0 + 1));
                self.formula(&Formula::binding(
                    fresh,
                    &var(*c),
                    fresh_cut(fresh, &operand),
                ))
            }
            Formula::Block(block) => deeper(|| self.formula(&block.unfold())),
            Formula::Named(named) => deeper(|| self.formula(&named.definition)),
        }
    }
}

impl Exp {
    /// The same expectation in the bare grammar.
    pub fn expand(&self) -> Result<Exp, TooLarge> {
        { FULL }.exp(self)
    }

    /// [`Exp::expand`] with a lower limit on symbols.
    pub(crate) fn expand_up_to(&self, symbols: usize) -> Option<Exp> {
        Allowance { symbols, ..FULL }.exp(self).ok()
    }

    /// The same in the bare grammar, if it names only small results and takes about `symbols` symbols at most.
    pub(crate) fn expand_within(&self, symbols: usize) -> Option<Exp> {
        Allowance {
            symbols,
            enters_large: false,
            ..FULL
        }
        .exp(self)
        .ok()
    }

    /// The number of operators, variables and numbers; an abbreviation counts as one.
    pub fn symbols(&self) -> usize {
        Measure::exp(self).symbols
    }
}

impl Formula {
    /// The same formula in the bare grammar.
    pub fn expand(&self) -> Result<Formula, TooLarge> {
        { FULL }.formula(self)
    }
}

//! pGCL programs, with the place of each statement and the annotations of loops.

use super::{Guard, Quantity, Rational, Term, Var};

/// A place in the source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset after the last byte.
    pub end: usize,
    /// The line of the first byte, from 1.
    pub line: usize,
}

/// A statement and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// What it does.
    pub statement: Statement,
    /// Where it stands.
    pub span: Span,
}

/// The forms of pGCL. Random assignments are read as nested choices.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// `skip`
    Skip,
    /// `x := a`
    Assign(Var, Term),
    /// `tick(a)`
    Tick(Term),
    /// Two or more statements; in the provers, `PSeq` nested to the right.
    Sequence(Vec<Program>),
    /// `{ left } [p] { right }`, with `p` in [0, 1].
    Choice(Rational, Box<Program>, Box<Program>),
    /// `if (g) { then } else { otherwise }`
    If(Guard, Box<Program>, Box<Program>),
    /// `while (g) { body }`
    While(Box<Loop>),
}

/// A `while` loop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    /// The condition for another iteration.
    pub guard: Guard,
    /// One iteration.
    pub body: Program,
    /// Hints for proofs; they are no part of a claim.
    pub annotations: Vec<Annotation>,
}

/// A hint on how to bound a loop, together with everything that runs after it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Annotation {
    /// `@invariant(I)` or `@k_induction(k, I)`. A header's `--k` alone gives no `invariant`.
    Induction {
        /// How many iterations one step of the induction may take.
        k: usize,
        /// The invariant; without one, the claim's bound.
        invariant: Option<Quantity>,
    },
    /// `@unroll(n)`
    Unroll(usize),
    /// `@remainder(I, R)`: the vanishing-remainder rule.
    Remainder {
        /// The lower bound.
        invariant: Quantity,
        /// A finite bound on the sum of the invariant over all iterations.
        remainder: Quantity,
    },
    /// `@optional_stopping(I, R, c)`
    OptionalStopping {
        /// The lower bound.
        invariant: Quantity,
        /// A finite bound on the expected number of iterations.
        rank: Quantity,
        /// A bound on the invariant's change in one iteration.
        change: Rational,
    },
    /// `@omega_invariant(n, I)`
    Omega {
        /// The natural number that indexes the invariants.
        index: Var,
        /// The lower bound after `index + 1` unrollings.
        invariant: Quantity,
    },
    /// `@ranking(R)`: a function that falls in expectation with each iteration.
    Ranking(Quantity),
}

//! A whole input: declarations, a program and the claims about it.

use super::{Guard, Names, Program, Quantity, Span, Var};

/// A program with its claims.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// Every variable of the program, the claims and the annotations, bound ones included.
    pub names: Names,
    /// The initial states that the claims speak of.
    pub domain: Domain,
    /// The program.
    pub program: Program,
    /// The claims, in source order.
    pub claims: Vec<Claim>,
}

/// What the declarations say about initial states.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Domain {
    /// The variables declared `nat` or `bool`.
    pub naturals: Vec<Var>,
    /// The declared ranges, and `b <= 1` for each `bool b`.
    pub ranges: Guard,
}

/// One claim and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    /// What is claimed.
    pub goal: Goal,
    /// Where it stands; empty for a claim from the command line.
    pub span: Span,
}

/// What a claim asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// `claim wp(f);`: construct the weakest preexpectation of `f`.
    Express(Quantity),
    /// `claim wp(f) <= g;` and its like.
    Bound(Bound),
    /// `claim prenex(f);` and its like: construct a normal form of `f`. The program plays no part.
    Normalize(NormalForm, Quantity),
}

/// One of the paper's normal forms of an expectation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NormalForm {
    /// Every `sup` and `inf` stands in front.
    Prenex,
    /// The same, before a sum of guarded terms.
    Summation,
    /// The same, before one guard: 1 where a fresh variable is below the expectation, else 0.
    Dedekind,
}

impl NormalForm {
    /// Every form.
    pub const ALL: [NormalForm; 3] = [Self::Prenex, Self::Summation, Self::Dedekind];

    /// The word that claims, the command line and the libraries use for it.
    pub fn name(self) -> &'static str {
        match self {
            NormalForm::Prenex => "prenex",
            NormalForm::Summation => "summation",
            NormalForm::Dedekind => "dedekind",
        }
    }

    /// The form that has this name.
    pub fn named(word: &str) -> Option<NormalForm> {
        Self::ALL.into_iter().find(|form| form.name() == word)
    }
}

/// A claim that compares a preexpectation with something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    /// The transformer.
    pub calculus: Calculus,
    /// The postexpectation.
    pub post: Quantity,
    /// What is said of the preexpectation.
    pub relation: Relation,
}

/// An expectation transformer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Calculus {
    /// The weakest preexpectation.
    Wp,
    /// The weakest liberal preexpectation.
    Wlp,
    /// The expected run time.
    Ert,
}

/// What a bound says of a preexpectation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `<= g`
    AtMost(Quantity),
    /// `>= g`
    AtLeast(Quantity),
    /// `= g`
    Exactly(Quantity),
    /// `< \infty`
    Finite,
}

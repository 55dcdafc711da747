//! The paper's prenex, summation and Dedekind normal forms, as `NormalForms/Forms` defines them.

mod dedekind;
mod naming;
mod prenex;
mod summation;

use super::{Exp, MAX_DEPTH, Measure, arithmetic};
use crate::syntax::{Names, NormalForm, Var};

/// The most operators, variables and numbers that a normal form may have.
pub const MAX_SYMBOLS: usize = 200_000;
/// The most summands for a Dedekind normal form, which has 2^n conjuncts for n of them.
pub const MAX_SUMMANDS: usize = 10;

/// The limit that a normal form would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// [`MAX_SYMBOLS`] or [`MAX_DEPTH`].
    #[error(
        "the normal form exceeds the limit of {MAX_SYMBOLS} symbols and {MAX_DEPTH} levels of nesting"
    )]
    Size,
    /// [`MAX_SUMMANDS`], by this many summands in all.
    #[error(
        "the Dedekind normal form of {0} summands has 2^{0} conjuncts, which exceeds the limit of {MAX_SUMMANDS} summands"
    )]
    Summands(usize),
}

impl Refusal {
    /// What a user can do about it.
    pub fn remedy(self) -> &'static str {
        match self {
            Refusal::Size => "normalize a smaller part of the expectation",
            Refusal::Summands(_) => {
                "ask for the summation form, or for a smaller part of the expectation"
            }
        }
    }
}

/// `sup` or `inf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Quantifier {
    /// A supremum.
    Sup,
    /// An infimum.
    Inf,
}

/// One quantifier of a prefix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Binder {
    /// Which it is.
    pub quantifier: Quantifier,
    /// The variable that it binds, which is fresh.
    pub variable: Var,
    /// The user's variable that the fresh one stands for, if any.
    origin: Option<Var>,
}

/// An expectation in a normal form.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Normalized {
    /// The quantifiers, from the outermost inwards.
    pub prefix: Vec<Binder>,
    /// The quantifier-free rest.
    pub matrix: Exp,
    /// The cut variable of a Dedekind normal form.
    pub cut: Option<Var>,
    /// Names for showing it. A bound variable keeps the user's name wherever that is unambiguous.
    pub names: Names,
}

impl Normalized {
    /// The prefix and the matrix as one expectation.
    pub fn exp(&self) -> Exp {
        let quantify = |body, binder: &Binder| match binder.quantifier {
            Quantifier::Sup => Exp::sup(binder.variable, body),
            Quantifier::Inf => Exp::inf(binder.variable, body),
        };
        self.prefix.iter().rfold(self.matrix.clone(), quantify)
    }
}

/// The cut variable for an expectation over `names`, and those names with it added.
pub(crate) fn cut_variable(names: &Names) -> (Var, Names) {
    let mut name = String::from("cut");
    while names.find(&name).is_some() {
        name.push('\'');
    }
    let mut names = names.clone();
    (names.intern(&name), names)
}

/// A normal form of `exp`. `names` must name its free variables.
///
/// ```
/// use wpcert::construct::normal_forms::normalize;
/// use wpcert::syntax::{Names, NormalForm};
///
/// let mut names = Names::default();
/// let quantity = wpcert::parse::quantity("x + (inf x. [1 < x] * x)", &mut names).unwrap();
/// let derivation = wpcert::derive::equivalent(&names, &quantity);
/// let prenex = normalize(NormalForm::Prenex, derivation.result(), &names).unwrap();
/// let text = wpcert::display::text(&prenex.exp(), &prenex.names);
/// assert_eq!(text, "inf x_1. x + [1 < x_1] * x_1");
/// ```
///
/// # Errors
///
/// The limit that it would pass. That is found out before much is built.
pub fn normalize(form: NormalForm, exp: &Exp, names: &Names) -> Result<Normalized, Refusal> {
    let bare = exp.expand_up_to(MAX_SYMBOLS).ok_or(Refusal::Size)?;
    let (cut, with_cut) = cut_variable(names);
    let cut = (form == NormalForm::Dedekind).then_some(cut);
    let first = Measure::exp(&bare).bound.max(cut.map_or(0, |c| c.0 + 1));
    let (prefix, matrix) = prenex::split(&bare, Var(first), names.count());
    let (prefix, matrix) = match cut {
        Some(cut) => {
            let fresh = Var(first + prefix.len() as u32);
            let (prefix, guard) = dedekind::split(cut, fresh, &prefix, &matrix)?;
            (prefix, arithmetic::iverson(guard))
        }
        None if form == NormalForm::Prenex => (prefix, matrix),
        None => (prefix, summation::sum(summation::summands(&matrix)?)),
    };
    let extent = Measure::exp(&matrix);
    if extent.symbols + 2 * prefix.len() > MAX_SYMBOLS || extent.depth + prefix.len() > MAX_DEPTH {
        return Err(Refusal::Size);
    }
    let names = naming::names(cut.map_or(names, |_| &with_cut), &prefix, &matrix);
    Ok(Normalized {
        prefix,
        matrix,
        cut,
        names,
    })
}

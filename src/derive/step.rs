//! The rules, and one use of a rule.

use crate::construct::{Exp, Formula};
use crate::syntax::{Program, Quantity};

/// An intermediate result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// An expectation.
    Exp(Exp),
    /// A cut formula: it says that the cut variable is below the expectation.
    Cut(Formula),
}

/// What a rule leaves to the prover to compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SideCondition {
    /// Nothing.
    None,
    /// That two terms are the same.
    Equation,
    /// That a test succeeds.
    Test,
}

macro_rules! rules {
    ($($rule:ident $name:literal $side:ident $summary:literal,)*) => {
        /// A rule of the library's `Derivation/Rules`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $summary] $rule,)*
        }

        impl Rule {
            /// Every rule that a derivation may use.
            pub const ALL: &[Rule] = &[$(Rule::$rule),*];

            /// Its name in the library.
            pub fn name(self) -> &'static str {
                match self { $(Rule::$rule => $name,)* }
            }

            /// What it does, in a few words.
            pub fn summary(self) -> &'static str {
                match self { $(Rule::$rule => $summary,)* }
            }

            pub(crate) fn side_condition(self) -> SideCondition {
                match self { $(Rule::$rule => SideCondition::$side,)* }
            }
        }
    };
}

rules! {
    Term "translate_term" None "a term",
    Guard "translate_guard" Equation "the bracket of a guard",
    Bracket "translate_bracket" None "the bracket of a formula",
    Infinity "translate_infinity" None "infinity",
    Inverse "translate_inverse" None "an inverse",
    Add "translate_add" None "an addition",
    AddCut "translate_add_cut" None "an addition of cuts",
    MulLeft "translate_mul_left" Test "a multiplication, distributed over its left side",
    MulRight "translate_mul_right" Test "a multiplication, distributed over its right side",
    MulCut "translate_mul_cut" None "a multiplication of cuts",
    Monus "translate_monus" None "a difference of terms",
    MonusCut "translate_monus_cut" None "a difference of cuts",
    Sup "translate_sup" None "a supremum",
    SupCut "translate_sup_cut" None "a supremum of a cut",
    Inf "translate_inf" None "an infimum",
    InfCut "translate_inf_cut" None "an infimum of a cut",
    Sum "translate_sum" None "a sum",
    Product "translate_product" None "a product",
    TranslateToCut "translate_to_cut" None "from an expectation to its cut",
    TranslateFromCut "translate_from_cut" None "from a cut to its expectation",
    TranslateSimplify "translate_simplify" Test "simplification",
    Skip "step_skip" None "skip",
    Tick "step_tick" None "a tick, which wp ignores",
    Assign "step_assign" Equation "an assignment, by substitution",
    AssignShared "step_assign_shared" None "an assignment that shares its postexpectation",
    AssignCut "step_assign_cut" None "an assignment to a cut",
    Sequence "step_sequence" None "a sequence",
    Choice "step_choice" None "a probabilistic choice",
    ChoiceCut "step_choice_cut" None "a probabilistic choice of cuts",
    If "step_if" None "a conditional",
    IfCut "step_if_cut" None "a conditional of cuts",
    Loop "step_loop" Test "a loop",
    Once "step_once" Test "a sum over the final states, so that the postexpectation is not copied",
    PostToCut "step_post_to_cut" None "from the postexpectation to its cut",
    ToCut "step_to_cut" None "from an expectation to its cut",
    FromCut "step_from_cut" None "from a cut to its expectation",
    Simplify "step_simplify" Test "simplification",
}

impl Rule {
    /// Whether it restates its one premise about the same subject.
    pub(crate) fn keeps_subject(self) -> bool {
        use Rule::*;
        matches!(
            self,
            TranslateToCut
                | TranslateFromCut
                | TranslateSimplify
                | Once
                | PostToCut
                | ToCut
                | FromCut
                | Simplify
        )
    }
}

/// What a step speaks of.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject<'a> {
    /// A part of the postexpectation.
    Quantity(&'a Quantity),
    /// A statement that is no sequence.
    Statement(&'a Program),
    /// Two or more statements that end a sequence.
    Sequence(&'a [Program]),
}

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Step<'a> {
    /// The rule.
    pub rule: Rule,
    /// The positions of the earlier steps that it rests on.
    pub premises: Vec<usize>,
    /// The postexpectation, if the step is about a statement.
    pub post: Option<Form>,
    /// The statement's preexpectation, or the value of a part of the claim's postexpectation.
    pub result: Form,
    pub(crate) subject: Subject<'a>,
}

impl Step<'_> {
    /// The source line on which its statement starts, if it is about one.
    pub fn line(&self) -> Option<usize> {
        match self.subject {
            Subject::Quantity(_) => None,
            Subject::Statement(program) => Some(program.span.line),
            Subject::Sequence(programs) => programs.first().map(|first| first.span.line),
        }
    }
}

//! The derivation of a weakest preexpectation, one rule of `Derivation/Rules` at a time.
//!
//! Results are written out and simplified while they are small. Larger ones refer to earlier ones
//! by name, so a derivation grows linearly with its program.

mod builder;
mod cases;
mod collect;
pub(crate) mod obligations;
mod polynomial;
mod program;
mod quantity;
mod simplify;
mod step;

pub use step::{Form, Rule, Step};
pub(crate) use step::{SideCondition, Subject};

use crate::construct::Exp;
use crate::construct::loops::Frame;
use crate::syntax::{Names, Program, Quantity};
use builder::Builder;

/// The steps from a program and a postexpectation to the weakest preexpectation.
#[derive(Debug)]
pub struct Derivation<'a> {
    /// The construction's own variables.
    pub frame: Frame,
    /// The steps, each after its premises. The last one gives the result.
    pub steps: Vec<Step<'a>>,
    /// The position of the step that completes the postexpectation.
    pub(crate) translation: usize,
    result: Exp,
}

impl Derivation<'_> {
    /// The weakest preexpectation, or the expectation that was translated.
    pub fn result(&self) -> &Exp {
        &self.result
    }
}

impl Drop for Derivation<'_> {
    /// Each result holds the earlier ones, so freeing them from the first would recurse deeply.
    fn drop(&mut self) {
        self.result = Exp::Term(crate::construct::number(0));
        while self.steps.pop().is_some() {}
    }
}

/// Derives wp(`program`)(`post`). `names` must name every variable of both.
///
/// ```
/// use wpcert::syntax::Goal;
///
/// let source = "{ x := x + 1 } [1/2] { x := x + 3 }; claim wp(x);";
/// let problem = wpcert::parse::problem(source, &Default::default()).unwrap();
/// let Goal::Express(post) = &problem.claims[0].goal else { panic!() };
/// let derivation = wpcert::derive::wp(&problem.names, &problem.program, post);
/// let result = derivation.result().expand().unwrap();
/// assert_eq!(wpcert::display::text(&result, &problem.names), "x + 2");
/// ```
pub fn wp<'a>(names: &Names, program: &'a Program, post: &'a Quantity) -> Derivation<'a> {
    let mut builder = Builder::new(Frame::above(names.count() as u32));
    let translation = builder.quantity(post);
    let translation = builder.simplified(translation);
    let last = builder.program(program, &builder.result(translation));
    let last = builder.simplified(last);
    let (_, result) = builder.as_exp(last);
    Derivation {
        frame: builder.frame,
        steps: builder.steps,
        translation,
        result,
    }
}

/// Derives an expectation in the paper's grammar with the value of `quantity`.
pub fn equivalent<'a>(names: &Names, quantity: &'a Quantity) -> Derivation<'a> {
    let mut builder = Builder::new(Frame::above(names.count() as u32));
    let translation = builder.quantity(quantity);
    let translation = builder.simplified(translation);
    let (translation, result) = builder.as_exp(translation);
    Derivation {
        frame: builder.frame,
        steps: builder.steps,
        translation,
        result,
    }
}

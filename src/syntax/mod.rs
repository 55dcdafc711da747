//! Terms, guards, expectations, programs and claims, as the specification defines them.

mod problem;
mod program;
mod quantity;
mod term;

pub use problem::{Bound, Calculus, Claim, Domain, Goal, NormalForm, Problem, Relation};
pub use program::{Annotation, Loop, Program, Span, Statement};
pub use quantity::{Assertion, Quantity};
pub use term::{Comparison, Guard, Names, Rational, Term, Var};

//! Text to syntax: the input language of `docs/language.md`.
//!
//! Bytes are decoded, cut into tokens and read into a surface tree. Lowering then resolves names,
//! expands constants and random assignments, and checks what the grammar cannot.

mod claims;
mod diagnostic;
mod encoding;
mod expression;
mod header;
mod lexer;
pub mod limits;
mod lower_expression;
mod lower_program;
mod probe;
mod rules;
mod scope;
mod statement;
mod surface;
mod tokens;
mod value;

pub use diagnostic::Diagnostic;
pub use encoding::decode;

use crate::syntax::{Calculus, Names, Problem, Quantity};
use serde::{Deserialize, Serialize};

/// Room for input nested as deeply as the limits allow. Only the pages that are used cost memory.
const STACK_BYTES: usize = 256 << 20;

/// What the command line says in place of the file's claims.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    /// `--post`: the postexpectation. It replaces the file's claims and its header.
    pub post: Option<String>,
    /// `--pre`: an upper bound, or a lower one for wlp.
    pub pre: Option<String>,
    /// `--calculus`: the transformer.
    pub calculus: Option<Calculus>,
}

/// Reads a program with its claims.
///
/// ```
/// use wpcert::parse::{Options, problem};
///
/// let source = "nat x; { x := x + 1 } [1/2] { skip }; claim wp(x) <= x + 1/2;";
/// assert_eq!(problem(source, &Options::default()).unwrap().claims.len(), 1);
/// ```
///
/// # Errors
///
/// The first thing wrong with the source or the options.
pub fn problem(source: &str, options: &Options) -> Result<Problem, Diagnostic> {
    limits::check_size(source.len())?;
    stacker::grow(STACK_BYTES, || claims::problem(source, options))
}

/// Reads one expectation. Every name is a variable, and is added to `names` if it is new.
///
/// # Errors
///
/// The first thing wrong with the text.
pub fn quantity(text: &str, names: &mut Names) -> Result<Quantity, Diagnostic> {
    limits::check_size(text.len())?;
    stacker::grow(STACK_BYTES, || {
        let mut scope = scope::Scope::open(names.clone());
        let quantity = expression::whole(text)
            .and_then(|expr| scope.quantity(&expr))
            .map_err(|fault| fault.in_file(text))?;
        *names = scope.names;
        Ok(quantity)
    })
}

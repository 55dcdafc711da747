//! How large an input may be. Past a limit it is refused, with a message that names the limit.

use super::Diagnostic;
use super::diagnostic::{Fault, Place};

/// The size of a source in bytes.
pub const FILE_BYTES: usize = 8 << 20;
/// The names, numerals and symbols of a source. This keeps a late fault quick to reach.
pub const TOKENS: usize = 500_000;
/// The depth of an expression with its constants expanded. Each operator of a chain is a level.
pub const EXPRESSION_DEPTH: usize = 10_000;
/// The depth of blocks. Each `else if` is a level.
pub const BLOCK_DEPTH: usize = 1_000;
/// The statements of a program, with random assignments expanded.
pub const STATEMENTS: usize = 50_000;
/// The digits of a numeral, and of the numerator and denominator of a computed constant.
pub const DIGITS: usize = 1_000;
/// The values of one random assignment.
pub const UNIF_WIDTH: usize = 10_000;
/// The operators and operands that the uses of constants may add to a file.
pub const EXPANSION: usize = 1_000_000;
/// The `k` of k-induction, and the depth of an unrolling.
pub const ITERATIONS: usize = 100_000;
/// The variables with a range, `bool` ones included. Their ends form one conjunction.
pub const RANGES: usize = EXPRESSION_DEPTH / 2;
/// The claims of one file.
pub const CLAIMS: usize = 1_000;

pub(super) fn check_size(bytes: usize) -> Result<(), Diagnostic> {
    if bytes <= FILE_BYTES {
        return Ok(());
    }
    let fault = exceeded(
        Place::default(),
        format!("file size limit of {} MiB", FILE_BYTES >> 20),
        "split the input, or check that this is the file you meant",
    );
    Err(fault.in_file(""))
}

pub(super) fn exceeded(place: Place, limit: String, remedy: &str) -> Fault {
    Fault::new(place, format!("this exceeds the {limit}"), remedy)
}

pub(super) fn check_tokens(count: usize, place: Place) -> Result<(), Fault> {
    if count <= TOKENS {
        return Ok(());
    }
    Err(exceeded(
        place,
        format!("size limit of {TOKENS} names, numerals and symbols"),
        "split the input, or shorten it",
    ))
}

pub(super) fn check_depth(depth: usize, place: Place) -> Result<(), Fault> {
    if depth <= EXPRESSION_DEPTH {
        return Ok(());
    }
    Err(exceeded(
        place,
        format!("nesting limit of {EXPRESSION_DEPTH} levels in an expression"),
        "remove needless parentheses, and split a long chain into groups in parentheses",
    ))
}

pub(super) fn check_expansion(size: usize, place: Place) -> Result<(), Fault> {
    if size <= EXPANSION {
        return Ok(());
    }
    Err(exceeded(
        place,
        format!("expansion limit of {EXPANSION} operators and operands from constants"),
        "a constant is copied at each use: use large constants and long numbers less often",
    ))
}

pub(super) fn long_numeral(place: Place) -> Fault {
    let limit = format!("numeral limit of {DIGITS} digits");
    exceeded(place, limit, "use a number with fewer digits")
}

pub(super) fn many_statements(place: Place) -> Fault {
    exceeded(
        place,
        format!("expansion limit of {STATEMENTS} statements"),
        "shorten the program; a random assignment counts twice for each of its values",
    )
}

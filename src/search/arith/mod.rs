//! Exact linear arithmetic over non-negative rationals and naturals, with proofs.

mod cases;
mod context;
mod integer;
mod linear;
mod number;
mod simplex;

pub use cases::{Cases, Stuck};
pub use context::Context;
pub use linear::{Constraint, Linear};
pub use number::{Q, from_syntax, is_negative, is_positive, to_syntax, words};
pub use simplex::{Row, Simplex};

//! Certifies expected values of probabilistic programs with Coq and Lean 4.

pub mod display;
pub mod emit;
pub mod parse;
pub mod syntax;

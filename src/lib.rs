//! Certifies expected values of probabilistic programs with Coq and Lean 4.

pub mod emit;
pub mod syntax;

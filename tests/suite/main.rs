//! The integration tests, as one binary so that they are linked once.

mod construction;
mod derivations;
mod diagnostics;
mod encodings;
#[allow(dead_code, reason = "each part serves some of the modules")]
mod interpreter;
mod parser_properties;
mod parsing;
mod random_programs;
#[allow(dead_code, reason = "each helper serves some of the modules")]
mod support;
mod wp_command;

//! The integration tests, as one binary so that they are linked once.

mod diagnostics;
mod encodings;
mod parser_properties;
mod parsing;
#[allow(dead_code, reason = "each helper serves some of the modules")]
mod support;

//! The integration tests, as one binary so that they are linked once.

#[allow(dead_code, reason = "each helper serves some of the modules")]
mod support;

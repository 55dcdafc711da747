//! The integration tests, as one binary so that they are linked once.

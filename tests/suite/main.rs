//! The integration tests, as one binary so that they are linked once.

mod bound_properties;
mod bounds;
mod ci_outputs;
mod commands;
mod construction;
mod derivations;
mod diagnostics;
mod durability;
mod encodings;
#[allow(dead_code, reason = "each part serves some of the modules")]
mod interpreter;
mod lean_record;
mod mirror;
mod mocks;
mod normal_forms;
mod obligations;
mod paper;
mod parser_properties;
mod parsing;
mod random_programs;
mod spoilt_evidence;
mod stored;
#[allow(dead_code, reason = "each helper serves some of the modules")]
mod support;
mod wp_command;
mod wrong_certificates;

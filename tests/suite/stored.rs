//! Certificates of format 1 that an earlier release wrote, which every later one must still check.
//!
//! Never write them again to make this test pass: users keep such folders in their repositories.

use crate::support::{in_checkout, provers, session};
use wpcert::{Demands, Verdict};

fn assert_checks(name: &str, verdict: Verdict) {
    let reports = session().check(&in_checkout("tests/stored").join(name), &Demands::default());
    assert_eq!(reports.len(), 1);
    assert_eq!(reports[0].verdict, verdict, "{reports:#?}");
    assert_eq!(
        Vec::from_iter(reports[0].provers.keys().copied()),
        provers()
    );
}

#[test]
fn an_expressed_loop() {
    assert_checks("express", Verdict::Proved);
}

#[test]
fn a_proved_bound() {
    assert_checks("bound", Verdict::Proved);
}

#[test]
fn a_refuted_bound() {
    assert_checks("refuted", Verdict::Refuted);
}

#[test]
fn obligations_that_a_user_proved() {
    assert_checks("obligations", Verdict::Proved);
}

#[test]
fn a_normal_form() {
    assert_checks("normal_form", Verdict::Proved);
}

//! Verdicts on seeded random bounds agree with an exact interpreter, and the provers accept them.

use crate::bounds::assert_all_accepted;
use crate::construction::problem;
use crate::interpreter::{self, State, Value};
use fastrand::Rng;
use std::time::{Duration, Instant};
use wpcert::emit::{self, ClaimCertificate, Established};
use wpcert::syntax::{Bound, Calculus, Goal, Problem, Rational, Relation};

const ITERATIONS: usize = 7;

/// Piecewise-linear source text over the naturals x and y and the rational r.
struct Generator(Rng);

impl Generator {
    fn pick(&mut self, options: &[&str]) -> String {
        self.0.choice(options).unwrap().to_string()
    }

    fn natural(&mut self) -> String {
        self.pick(&[
            "x", "y", "0", "1", "2", "x + 1", "y + 1", "x - 1", "y - 1", "x + y", "x - y", "2 * y",
            "3 - x",
        ])
    }

    fn term(&mut self) -> String {
        if self.0.u8(..4) == 0 {
            self.pick(&["r", "r / 2", "x - r", "r + 1/2"])
        } else {
            self.natural()
        }
    }

    fn guard(&mut self) -> String {
        let comparison = format!(
            "{} {} {}",
            self.term(),
            self.pick(&["<", "<=", "=", "!="]),
            self.term()
        );
        if self.0.u8(..4) == 0 {
            format!(
                "({comparison} {} {})",
                self.pick(&["&", "||"]),
                self.guard()
            )
        } else {
            comparison
        }
    }

    fn statement(&mut self, depth: u8) -> String {
        match (self.0.u8(..7), depth.checked_sub(1)) {
            (0 | 1, Some(depth)) => format!(
                "{{ {} }} [{}] {{ {} }}",
                self.statement(depth),
                self.pick(&["1/2", "1/3", "0.9", "1"]),
                self.statement(depth)
            ),
            (2, Some(depth)) => format!(
                "if ({}) {{ {} }} else {{ {} }}",
                self.guard(),
                self.statement(depth),
                self.statement(depth)
            ),
            (3, Some(depth)) => format!("{}; {}", self.statement(depth), self.statement(depth)),
            (4, _) => format!("tick({})", self.term()),
            (5, _) => format!("r := {}", self.term()),
            _ => format!("{} := {}", self.pick(&["x", "y"]), self.natural()),
        }
    }

    /// A loop that is left with a fair chance in each iteration, or that counts down.
    fn repetition(&mut self) -> String {
        let body = self.statement(1);
        match self.0.u8(..5) {
            3 => format!(
                "while (0 < x) {{ while (0 < y) {{ {{ y := 0 }} [2/3] {{ {body} }} }}; {{ x := 0 }} [3/4] {{ y := unif(0, 1) }} }}"
            ),
            4 => format!(
                "while (y < 2) {{ y := y + 1 : 1/2 + y + 2 : 1/2; tick(x) }}; {body}; while (0 < x & x < 3) {{ x := x - 1; tick(1) }}"
            ),
            0 => format!("while (0 < x) {{ {{ {body} }} [1/3] {{ x := 0 }} }}"),
            1 => format!(
                "while (0 < y & y < 4) {{ {{ y := y + 1 }} [1/2] {{ y := y - 1 }}; {} }}",
                self.pick(&["tick(1)", "x := x + 1", "x := y"])
            ),
            _ => format!("while (x < 3) {{ {{ x := x + 1 }} [2/3] {{ {body} }} }}"),
        }
    }

    fn expectation(&mut self, bounded: bool) -> String {
        match (self.0.u8(..5), bounded) {
            (0 | 1, true) => format!("[{}]", self.guard()),
            (_, true) => format!(
                "[{}] * {} + {}",
                self.guard(),
                self.pick(&["1/2", "1/4"]),
                self.pick(&["0", "1/2"])
            ),
            (0, _) => format!("{} + [{}] * \\infty", self.term(), self.guard()),
            (1 | 2, _) => format!("[{}] * ({})", self.guard(), self.term()),
            _ => self.term(),
        }
    }

    fn source(&mut self, loops: bool) -> String {
        let program = format!(
            "{}; {}",
            self.statement(2),
            if loops {
                self.repetition()
            } else {
                self.statement(2)
            }
        );
        let (calculus, relation) = (
            self.pick(&["wp", "wp", "ert", "wlp"]),
            self.pick(&["<=", "<=", ">=", ">=", "="]),
        );
        let bounded = calculus == "wlp" || self.0.u8(..3) == 0;
        let (post, mut bound) = (self.expectation(bounded), self.expectation(bounded));
        match relation.as_str() {
            "<=" if !bounded => bound += &self.pick(&[" + 2", " + 4 * (x + y + r + 2)"]),
            "<=" => bound += " + 1/2",
            ">=" => bound = format!("[{}] * ({bound}) / 4", self.guard()),
            _ => {}
        }
        format!(
            "nat x; nat y [0, 9]; real r; {program}; claim {calculus}({post}) {relation} {bound};"
        )
    }
}

/// The least and the greatest value that the preexpectation can have, given a finite run.
fn enclosure(problem: &Problem, claim: &Bound, state: &State) -> (Value, Value) {
    let run = interpreter::run(&problem.program, state.clone(), ITERATIONS);
    let plus = |extra: Rational| match run.expected(&claim.post).unwrap() {
        Value::Finite(expected) => Value::Finite(expected + extra),
        Value::Infinite => Value::Infinite,
    };
    let low = plus(if claim.calculus == Calculus::Ert {
        run.cost.clone()
    } else {
        Rational::default()
    });
    let high = match claim.calculus {
        _ if run.cut_off == Rational::default() => low.clone(),
        Calculus::Wlp => plus(run.cut_off.clone()),
        _ => Value::Infinite,
    };
    (low, high)
}

/// Whether the interpreter finds that the claim may hold in the state, and that it may fail.
fn possibilities(problem: &Problem, state: &State) -> (bool, bool) {
    let Goal::Bound(claim) = &problem.claims[0].goal else {
        unreachable!()
    };
    let (low, high) = enclosure(problem, claim, state);
    let value = |bound| interpreter::value(bound, state).unwrap();
    match &claim.relation {
        Relation::AtMost(bound) => (low <= value(bound), high > value(bound)),
        Relation::AtLeast(bound) => (high >= value(bound), low < value(bound)),
        Relation::Exactly(bound) => (
            low <= value(bound) && value(bound) <= high,
            low != high || low != value(bound),
        ),
        Relation::Finite => unreachable!(),
    }
}

fn assert_agrees(source: &str, problem: &Problem, certificate: &ClaimCertificate) {
    let state = |values: &[(&str, &str)]| {
        let set = |state: State, (name, value): &(&str, &str)| {
            state.with(problem.names.find(name).unwrap(), value.parse().unwrap())
        };
        values.iter().fold(State::default(), set)
    };
    if let Some(counterexample) = &certificate.details.counterexample {
        let values: Vec<_> = counterexample
            .state
            .iter()
            .map(|(name, value)| (&**name, &**value))
            .collect();
        return assert!(
            possibilities(problem, &state(&values)).1,
            "{source} holds at {values:?}"
        );
    }
    for x in ["0", "1", "2", "5"] {
        for (y, r) in [
            ("0", "0"),
            ("1", "5/2"),
            ("2", "1/3"),
            ("3", "1"),
            ("9", "0"),
        ] {
            let values = [("x", x), ("y", y), ("r", r)];
            assert!(
                possibilities(problem, &state(&values)).0,
                "{source} fails at {values:?}"
            );
        }
    }
}

/// Checks `count` random claims, and says how many were proved and how many refuted.
fn survey(seed: u64, count: usize, loops: bool, time: Duration) -> (usize, usize) {
    let mut generator = Generator(Rng::with_seed(seed));
    let mut certificates = Vec::new();
    for source in (0..count).map(|_| generator.source(loops)) {
        let problem = problem(&source);
        let certificate = emit::claim(&problem, 0, Instant::now() + time);
        if !matches!(certificate.established, Established::Obligations(_)) {
            assert_agrees(&source, &problem, &certificate);
            certificates.push(certificate);
        }
    }
    assert_all_accepted(&certificates);
    let proved = certificates
        .iter()
        .filter(|it| it.established == Established::Claim)
        .count();
    (proved, certificates.len() - proved)
}

#[test]
fn every_loop_free_claim_is_decided() {
    let (proved, refuted) = survey(1, 80, false, Duration::from_secs(600));
    assert_eq!(proved + refuted, 80);
    assert!(
        proved >= 10 && refuted >= 10,
        "{proved} proved, {refuted} refuted"
    );
}

#[test]
fn claims_about_loops_agree_with_the_interpreter() {
    let (proved, refuted) = survey(2, 50, true, Duration::from_secs(3));
    assert!(
        proved >= 5 && refuted >= 5,
        "{proved} proved, {refuted} refuted"
    );
}

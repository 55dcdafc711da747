//! The constructed expectations, without a prover: their values, their looks and their sizes.

use crate::interpreter::{self, State};
use crate::random_programs::{VARIABLES, sources};
use std::time::Instant;
use wpcert::construct::{Exp, TooLarge};
use wpcert::display::text;
use wpcert::syntax::{Goal, Problem, Quantity, Rational, Term, Var};
use wpcert::{Prover, derive, emit, explain, parse};

pub fn problem(source: &str) -> Problem {
    parse::problem(source, &Default::default())
        .unwrap_or_else(|error| panic!("{}", error.render(source)))
}

pub fn post(problem: &Problem) -> &Quantity {
    match &problem.claims[0].goal {
        Goal::Express(post) => post,
        other => panic!("{other:?} asks for no construction"),
    }
}

fn expansion(source: &str) -> Result<Exp, TooLarge> {
    let problem = problem(source);
    derive::wp(&problem.names, &problem.program, post(&problem))
        .result()
        .expand()
}

fn explained(source: &str) -> explain::Explanation {
    let problem = problem(source);
    explain::wp(&problem, post(&problem), None, Default::default()).unwrap()
}

/// The value of a loop-free result. Its only quantifiers are `sup x. [x = a] * f`, from assignments.
fn value(exp: &Exp, state: &State) -> Rational {
    match exp {
        Exp::Term(a) => interpreter::eval(a, state),
        Exp::Guard(g, f) if interpreter::test(g, state) => value(f, state),
        Exp::Guard(..) => Rational::default(),
        Exp::Add(f, h) => value(f, state) + value(h, state),
        Exp::Scale(a, f) => interpreter::eval(a, state) * value(f, state),
        Exp::Sup(x, body) => match &**body {
            Exp::Guard(wpcert::syntax::Guard::Compare(_, Term::Var(y), a), _) if x == y => {
                value(body, &state.clone().with(*x, interpreter::eval(a, state)))
            }
            _ => panic!("an unexpected supremum: {exp:?}"),
        },
        _ => panic!("no loop-free result has {exp:?}"),
    }
}

fn states(problem: &Problem) -> Vec<State> {
    let halves = [
        [0, 0, 0],
        [2, 0, 4],
        [1, 2, 2],
        [4, 3, 0],
        [2, 2, 1],
        [7, 4, 6],
    ];
    let state = |values: [i32; 3]| {
        let known = VARIABLES
            .iter()
            .zip(values)
            .filter_map(|(name, halves)| Some((problem.names.find(name)?, halves)));
        known.fold(State::default(), |state, (x, halves)| {
            state.with(x, Rational::new(halves.into(), 2.into()))
        })
    };
    halves.map(state).to_vec()
}

#[test]
fn loop_free_results_agree_with_the_interpreter() {
    let mut shared = 0;
    for source in sources(1, 150, &["x * y", "[x < 1]"]) {
        let (problem, result) = (problem(&source), expansion(&source).unwrap());
        shared += usize::from(!result.is_quantifier_free());
        for state in states(&problem) {
            let expected =
                interpreter::run(&problem.program, state.clone(), 0).expected(post(&problem));
            assert_eq!(
                Some(interpreter::Value::Finite(value(&result, &state))),
                expected,
                "{source}\n{state:?}"
            );
        }
    }
    assert!(shared > 0, "no result was large enough to be shared");
}

#[test]
fn shown_results_parse_back_with_the_same_value() {
    let mut compared = 0;
    for source in sources(2, 200, &["\\infty", "(1/x)", "(1/(y + z))"]) {
        let (problem, shown) = (problem(&source), explained(&source));
        if !shown.definitions.is_empty() || !shown.blocks.is_empty() {
            continue;
        }
        compared += 1;
        let result = parse::quantity(&shown.result, &mut problem.names.clone()).unwrap();
        for state in states(&problem) {
            let expected =
                interpreter::run(&problem.program, state.clone(), 0).expected(post(&problem));
            assert_eq!(
                interpreter::value(&result, &state),
                expected,
                "{source}\n{}\n{state:?}",
                shown.result
            );
        }
    }
    assert!(compared > 100, "only {compared} results were written out");
}

#[test]
fn small_results_read_as_a_person_would_write_them() {
    for (source, expected) in [
        ("{ x := x + 1 } [1/2] { x := x + 3 }; claim wp(x);", "x + 2"),
        ("x := x + 1; y := 2 * x; claim wp(y);", "2 * x + 2"),
        ("x := unif(1, 6); claim wp(x * x);", "91/6"),
        ("x := unif(1, 6); claim wp([x > 4]);", "1/3"),
        ("if (x < 1) { y := 1 } else { y := 2 }; claim wp(1);", "1"),
        (
            "if (x < 1) { y := 1 } else { y := 2 }; claim wp(y);",
            "[x < 1] + 2 * [1 <= x]",
        ),
        (
            "if (x < 1) { if (x < 1) { y := z } else { y := 7 } } else { y := z }; claim wp(y);",
            "z",
        ),
        ("x := x + 1; x := x - 1; claim wp([x = y]);", "[x = y]"),
        ("x := x - 1; x := x + 1; claim wp(x);", "x - 1 + 1"),
        (
            "x := 2 * y; claim wp(1/x + [x < 1] * \\infty);",
            "1/(2 * y) + [2 * y < 1] * \\infty",
        ),
        (
            "{ x := 0 } [1/2] { x := 1 }; claim wp(y + \\infty * [x = 2]);",
            "y",
        ),
        ("{ x := 0 } [1/2] { x := 1 }; claim wp(1/y);", "1/y"),
        (
            "if (x = 1) { y := 1 } else { y := 0 }; if (x = 2) { y := y + 3 }; claim wp(y);",
            "[x = 1] + 3 * [x = 2]",
        ),
        (
            "x := y + 1; claim wp(sup y. [y < x] * y);",
            "sup y'. [y' < y + 1] * y'",
        ),
    ] {
        assert_eq!(explained(source).result, expected, "{source}");
    }
}

#[test]
fn substitution_avoids_capture_and_spares_bound_occurrences() {
    let [x, y] = [Var(0), Var(1)];
    let sum = |a, b| Exp::Term(Term::Var(a)).plus(Exp::Term(Term::Var(b)));
    assert_eq!(
        Exp::sup(y, sum(x, y)).substitute(x, &Term::Var(y)),
        Some(Exp::sup(Var(3), sum(y, Var(3))))
    );
    assert_eq!(
        Exp::inf(x, sum(x, y)).substitute(x, &Term::Var(y)),
        Some(Exp::inf(x, sum(x, y)))
    );
}

/// The size of the certificate for each prover.
fn certificate_bytes(source: &str) -> [usize; 2] {
    let certificate = emit::claim(&problem(source), 0, Instant::now());
    Prover::ALL.map(|prover| {
        certificate
            .files(prover)
            .iter()
            .map(|file| file.text.len())
            .sum()
    })
}

#[test]
fn certificates_grow_linearly_with_branching_statements() {
    let families: [fn(usize) -> String; 5] = [
        |_| "{ x := x + 1 } [1/2] { y := y + x };\n".to_owned(),
        |_| "{ x := x / 2 } [1/3] { x := x + 1 };\n".to_owned(),
        |k| format!("if (x < {k}) {{ x := x + y }} else {{ y := y + 1 }};\n"),
        |k| format!("{{ x := x + v{k} }} [1/2] {{ skip }};\n"),
        |k| format!("if (y < 1) {{ x := x * x + {k} }} else {{ x := x - 1 }};\n"),
    ];
    for (family, statement) in families.iter().enumerate() {
        let source = |count| (0..count).map(statement).collect::<String>() + "claim wp(x + y);";
        let [short, long] = [30, 300].map(|count| certificate_bytes(&source(count)));
        let is_linear = short
            .iter()
            .zip(long)
            .all(|(short, long)| long <= 12 * short);
        assert!(is_linear, "family {family}: {short:?} and {long:?} bytes");
    }
}

#[test]
fn body_and_post_occur_once_in_the_result_of_a_loop() {
    let source = "while (c = 1) { c := 0; x := x + 1234 }; claim wp(x + 5678);";
    let expanded = text(&expansion(source).unwrap(), &problem(source).names);
    for mark in ["1234", "5678"] {
        assert_eq!(expanded.matches(mark).count(), 1, "{mark}");
    }
}

#[test]
fn six_nested_loops_expand_to_at_most_36_times_one() {
    for body in [
        "INNER; { X := X + 1 } [1/2] { skip }",
        "{ X := X + 1 } [1/2] { y := y + 1 }; INNER",
    ] {
        let wrap = |inner: String, k| {
            format!("while (X < 5) {{ {body} }}")
                .replace('X', &format!("x{k}"))
                .replace("INNER", &inner)
        };
        let nest = |depth| (0..depth).fold("skip".to_owned(), wrap) + "; claim wp(y);";
        let [one, six] = [1, 6].map(|depth| expansion(&nest(depth)).unwrap().symbols());
        assert!(six <= 36 * one, "{body}: {one} and {six} symbols");
    }
}

#[test]
fn an_exponential_expansion_is_refused() {
    let source = "if (x < y) { x := x * y } else { y := y + x };".repeat(100) + "claim wp(x);";
    assert_eq!(expansion(&source), Err(TooLarge));
}

#[test]
fn long_and_deep_inputs_become_shallow_definitions() {
    let sum = vec!["x"; 2000].join(" + ");
    let source = "x := x * x + 1;".repeat(2000) + &format!("y := {sum}; claim wp(y);");
    for file in emit::claim(&problem(&source), 0, Instant::now()).files(Prover::Coq) {
        let longest = file.text.split("\n\n").map(str::len).max().unwrap();
        assert!(
            longest < 2000,
            "{:?} has an item of {longest} bytes",
            file.role
        );
    }
}

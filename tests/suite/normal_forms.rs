//! Normal forms: their shapes, values and limits, and their certificates before the real provers.

use crate::interpreter::{State, Value, value};
use crate::support::{Sandbox, certify, check_modules, modules, provers};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::time::Instant;
use wpcert::construct::Exp;
use wpcert::construct::normal_forms::{MAX_SUMMANDS, Normalized, Refusal, normalize};
use wpcert::syntax::NormalForm::{self, Dedekind, Prenex, Summation};
use wpcert::syntax::{Guard, Names, Rational, Term};
use wpcert::{Verdict, derive, display, emit, parse};

/// Every constructor, a name that is both free and bound, and a binder that hides another.
const TANGLED: &str = "x + y * ([x < 1] * (inf x. [1 < x] * x + (sup x. [x * x < y] * x)))";

fn attempt(form: NormalForm, text: &str) -> Result<Normalized, Refusal> {
    let mut names = Names::default();
    let quantity = parse::quantity(text, &mut names).expect("an expectation");
    normalize(form, derive::equivalent(&names, &quantity).result(), &names)
}

fn shown(form: NormalForm, text: &str) -> String {
    let normal = attempt(form, text).expect("a form within the limits");
    display::text(&normal.exp(), &normal.names)
}

/// A sum that nothing shortens.
fn long_sum(count: usize) -> String {
    let summands: Vec<_> = (0..count).map(|i| format!("[x{i} < 1] * y{i}")).collect();
    summands.join(" + ")
}

fn is_guarded_sum(exp: &Exp) -> bool {
    match exp {
        Exp::Add(f, h) => is_guarded_sum(f) && is_guarded_sum(h),
        Exp::Guard(_, f) => matches!(**f, Exp::Term(_)),
        _ => false,
    }
}

fn bracketed(exp: &Exp) -> Option<&Guard> {
    let one = Exp::Term(Term::Num(Rational::from_integer(1.into())));
    match exp {
        Exp::Guard(g, f) if **f == one => Some(g),
        _ => None,
    }
}

#[test]
fn forms_read_as_the_paper_writes_them() {
    let text = "x + [x < 1] * (inf x. [1 < x] * x)";
    assert_eq!(
        shown(Prenex, text),
        "inf x_1. x + [x < 1] * ([1 < x_1] * x_1)"
    );
    assert_eq!(
        shown(Summation, text),
        "inf x_1. [true] * x + [x < 1 & 1 < x_1] * x_1"
    );
    assert_eq!(
        shown(Dedekind, "inf x. [1 < x] * x"),
        "sup cut_1. inf x. [cut < cut_1 & \
         ((not (1 < x) || cut_1 < x) & (not not (1 < x) || cut_1 < 0))] * 1"
    );
}

#[test]
fn fresh_names_avoid_the_users() {
    assert_eq!(
        shown(Prenex, "x * x_1 + (sup x. x)"),
        "sup x_2. x * x_1 + x_2"
    );
    assert_eq!(
        shown(Prenex, "(sup x. x) + (inf x. x)"),
        "sup x. inf x_1. x + x_1"
    );
    let normal = attempt(Dedekind, "cut").unwrap();
    assert_eq!(normal.names.get(normal.cut.unwrap()), Some("cut'"));
}

#[test]
fn every_kind_of_expectation_gets_the_shape() {
    let short = [TANGLED, "0", "\\infty", "1/x", "[exists y. y * y = x]"];
    let long = [
        "[nat(x)]",
        "sum(i, n, i)",
        "prod(i, n, x)",
        "(sup x. x) * (inf x. x) - 1/y",
    ];
    for text in short.into_iter().chain(long) {
        assert!(
            attempt(Prenex, text).unwrap().matrix.is_quantifier_free(),
            "{text}"
        );
        assert!(
            is_guarded_sum(&attempt(Summation, text).unwrap().matrix),
            "{text}"
        );
        let printed = shown(Summation, text);
        assert!(
            parse::quantity(&printed, &mut Names::default()).is_ok(),
            "{printed}"
        );
    }
    for text in short {
        assert!(
            bracketed(&attempt(Dedekind, text).unwrap().matrix).is_some(),
            "{text}"
        );
    }
}

#[test]
fn a_dedekind_form_has_a_conjunct_for_each_choice() {
    fn conjuncts(guard: &Guard) -> usize {
        match guard {
            Guard::And(g, h) => conjuncts(g) + conjuncts(h),
            _ => 1,
        }
    }
    for count in [1, 3, MAX_SUMMANDS] {
        let normal = attempt(Dedekind, &long_sum(count)).unwrap();
        assert_eq!(bracketed(&normal.matrix).map(conjuncts), Some(1 << count));
    }
}

#[test]
fn large_forms_are_refused_with_their_limit() {
    let count = MAX_SUMMANDS + 1;
    assert_eq!(
        attempt(Dedekind, &long_sum(count)),
        Err(Refusal::Summands(count))
    );
    let doubling: String = (0..60)
        .map(|i| format!("([x{i} < 1] + [y{i} < 1]) * "))
        .collect();
    let sandbox = Sandbox::new();
    sandbox
        .write("wide", long_sum(200))
        .write(
            "doubling",
            format!(
                "(sup z. z) + {}",
                doubling.replace(" * ", " * (") + "z" + &")".repeat(60)
            ),
        )
        .write(
            "claim.pgcl",
            format!("claim dedekind({});", long_sum(count)),
        );
    let refused = |arguments: &str, limit: &str| {
        let run = sandbox.run(arguments).exits(2).says(limit);
        assert_eq!(run.stdout, "");
    };
    refused(
        "normalize --file wide --form dedekind --out proof",
        "limit of 10 summands",
    );
    refused(
        "normalize --file doubling --form prenex",
        "limit of 200000 symbols",
    );
    refused("emit claim.pgcl --out proof", "limit of 10 summands");
    assert!(!sandbox.path("proof").exists());
}

#[test]
fn bad_input_is_an_error() {
    let sandbox = Sandbox::new();
    sandbox.write("bound.pgcl", "claim prenex(x) <= 1;");
    for (arguments, words) in [
        ("normalize 'x + * y' --form prenex", "1:5"),
        ("normalize 'x); claim wp(x' --form prenex", "1:2"),
        ("normalize x --form skolem", "summation"),
        ("normalize x", "--form"),
        (
            "normalize --file absent --form prenex",
            "cannot read absent",
        ),
        ("emit bound.pgcl --out proof", "takes no bound"),
    ] {
        sandbox.run(arguments).exits(2).says(words);
    }
}

#[test]
fn the_command_writes_text_latex_and_json() {
    let sandbox = Sandbox::new();
    sandbox.write("f", "// a comment\ny + (sup x. x)\n");
    let run = |options: &str| {
        sandbox
            .run(&format!("normalize --file f {options}"))
            .exits(0)
    };
    assert_eq!(run("--form prenex").stdout, "sup x. y + x\n");
    run("--form prenex --format latex").says("\\sup");
    let json = run("--form dedekind --format json").json();
    assert_eq!(json["cut"], "cut");
    assert_eq!(
        json["prefix"],
        serde_json::json!([{ "quantifier": "sup", "variable": "x" }])
    );
    assert_eq!(
        json["result"],
        format!("sup x. {}", json["matrix"].as_str().unwrap())
    );
}

#[test]
fn the_provers_accept_each_form() {
    let claims = [
        format!("prenex({TANGLED})"),
        // Each way to spell `true`, and the factor 1, which a summand leaves out.
        "summation(sup z. [z < 1] * ([0 <= 0] * z + [not 0 < 0] * z + [not false] * z + z * [z < 2]))"
            .to_owned(),
        format!("dedekind({TANGLED} + (inf cut. 1/cut))"),
        "summation([nat(x)] * (sup y. y) - \\infty)".to_owned(),
    ];
    let source = claims.map(|claim| format!("claim {claim};\n")).concat();
    for report in certify(&source) {
        assert_eq!(report.verdict, Verdict::Proved, "{report:#?}");
        assert!(report.hypotheses.is_empty());
    }
}

#[test]
fn the_provers_reject_a_spoilt_result() {
    for form in NormalForm::ALL {
        let source = format!("claim {}(y + (inf x. [1 < x] * x));", form.name());
        let problem = parse::problem(&source, &Default::default()).unwrap();
        let mut certificate = emit::claim(&problem, 0, Instant::now());
        let items = &mut certificate.modules[1].items;
        let result = items.iter_mut().find(|item| item.name == "result").unwrap();
        let emit::Node::Apply(outermost, _) = &mut result.body else {
            panic!("the result starts with a quantifier");
        };
        **outermost = emit::Node::spec(if form == Dedekind { "EInf" } else { "ESup" });
        for prover in provers() {
            let modules = modules(&certificate, prover);
            let complaint = check_modules(prover, &modules[..2]).unwrap_err();
            assert!(complaint.contains("true"), "{prover}: {complaint}");
        }
    }
}

#[test]
fn a_stored_certificate_holds_only_for_its_source() {
    provers();
    let sandbox = Sandbox::new();
    let command = "normalize 'y + (inf x. x)' --form dedekind --timeout 1200 --out proof";
    sandbox.run(command).exits(0);
    assert_eq!(
        sandbox
            .run("check proof --timeout 1200 --json")
            .exits(0)
            .verdicts(),
        ["proved"]
    );
    sandbox.write("proof/source.pgcl", "claim dedekind(y + (sup x. x));");
    sandbox
        .run("check proof --timeout 1200 --prover coq")
        .exits(1)
        .says("rejected");
    let run = sandbox.run("normalize x --form prenex --timeout 1200 --prover coq --certify --json");
    assert_eq!(run.exits(0).verdicts(), ["proved"]);
}

fn term() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(&["x", "y", "0", "1", "2", "1/2"][..]).prop_map(String::from);
    leaf.prop_recursive(2, 4, 2, |inner| {
        let operator = prop::sample::select(&["+", "*", "-"][..]);
        (inner.clone(), operator, inner)
            .prop_map(|(a, operator, b)| format!("({a} {operator} {b})"))
    })
}

fn quantifier_free() -> impl Strategy<Value = String> {
    let comparison = prop::sample::select(&["<", "<=", "=", "!="][..]);
    let bracket = (term(), comparison, term()).prop_map(|(a, sign, b)| format!("[{a} {sign} {b}]"));
    prop_oneof![term(), bracket].prop_recursive(3, 8, 2, |inner| {
        let operator = prop::sample::select(&["+", "*"][..]);
        (inner.clone(), operator, inner)
            .prop_map(|(f, operator, h)| format!("({f} {operator} {h})"))
    })
}

/// The value of `text`, read afresh, where each variable has the given number of halves.
fn value_at(text: &str, halves: [(&str, u32); 3]) -> Value {
    let mut names = Names::default();
    let state = halves
        .into_iter()
        .fold(State::default(), |state, (name, count)| {
            state.with(names.intern(name), Rational::new(count.into(), 2.into()))
        });
    let quantity = parse::quantity(text, &mut names).expect("text that parses back");
    value(&quantity, &state).expect("no quantifier")
}

proptest! {
    #![proptest_config(Config {
        cases: 200,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn forms_keep_the_value(text in quantifier_free(), x in 0..5u32, y in 0..5u32, cut in 0..5u32) {
        let state = [("x", x), ("y", y), ("cut", cut)];
        let expected = value_at(&text, state);
        for form in [Prenex, Summation] {
            prop_assert_eq!(&value_at(&shown(form, &text), state), &expected);
        }
        if let Ok(normal) = attempt(Dedekind, &text) {
            let below = if value_at("cut", state) < expected { "1" } else { "0" };
            let printed = display::text(&normal.exp(), &normal.names);
            prop_assert_eq!(value_at(&printed, state), value_at(below, state));
        }
    }
}

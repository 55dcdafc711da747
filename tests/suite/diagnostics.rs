//! Bad input is refused with its place, its cause and a remedy.

use wpcert::parse::{self, Diagnostic, Options, limits};
use wpcert::syntax::Calculus;

fn refusal(source: &str) -> Diagnostic {
    match parse::problem(source, &Options::default()) {
        Ok(_) => panic!("accepted: {source:.200}"),
        Err(diagnostic) => diagnostic,
    }
}

/// Each case is a source with `§` at the place of its error, and words of the message or remedy.
fn assert_refused(cases: &[(&str, &str)]) {
    for (marked, words) in cases {
        let (before, _) = marked.split_once('§').unwrap();
        let line = before.split('\n').count();
        let column = before.split('\n').next_back().unwrap().chars().count() + 1;
        let error = refusal(&marked.replace('§', ""));
        assert!(error.to_string().contains(words), "{marked}: {error}");
        assert_eq!(
            (error.line, error.column),
            (line, column),
            "{marked}: {error}"
        );
    }
}

#[test]
fn an_empty_file_is_no_program() {
    let options = Options {
        post: Some("1".to_owned()),
        ..Options::default()
    };
    let error = parse::problem("", &options).unwrap_err();
    assert!(error.to_string().contains("is empty"), "{error}");
    assert!(parse::problem("skip", &options).is_ok());
}

#[test]
fn wrong_values_are_refused() {
    assert_refused(&[
        ("{} [§3/2] {}", "outside [0, 1]"),
        ("{} [§-0.5] {}", "[0, 1]"),
        ("§x := 1 : 0.33 + 2 : 0.66", "sum to `99/100`"),
        ("§x := 1 : 0", "sum to `0`"),
        ("x := 1 / §0", "division by zero"),
        ("claim wp(x / §(1 - 2))", "division by zero"),
        ("nat x;\nx := §x / 2", "may be a fraction"),
        ("nat x; real r; x := §r + 1", "may be a fraction"),
        ("nat x; x := 1 : 1/2 + §0.5 : 1/2", "may be a fraction"),
        ("bool b; b := §b + 1", "neither 0 nor 1"),
        ("bool b; b := unif(§0, 2)", "neither 0 nor 1"),
        ("x := unif(§6, 1)", "empty"),
        ("nat x [§1/3, 2/3]", "empty"),
        ("@k_induction(§0, x) while (true) {}", "at least 1"),
        ("@unroll(§1.5) while (true) {}", "whole number"),
        ("while §(x) {}", "expected a condition"),
        ("claim wp(§x = 1)", "`[x = 1]`"),
    ]);
}

#[test]
fn wlp_of_something_above_one_is_refused_with_a_state() {
    assert_refused(&[
        ("claim wlp(§2) >= 1", "above 1"),
        ("claim wlp(§[x = 7] * \\infty) >= 1", "at `x = 7`"),
        ("nat x; claim wlp(§x) >= 1", "at `x = 2`"),
        ("nat x; claim wlp(§x / 1000) >= 1", "above 1"),
        ("real x; claim wlp(§1/x) >= 1", "at `x = 1/2`"),
        (
            "claim wlp(§[x > 500] + [y = 3]) >= 1",
            "at `x = 501`, `y = 3`",
        ),
        ("claim wlp(§sup y. y) >= 1", "above 1"),
        ("claim wlp(§sum(i, 3, 1/2)) >= 1", "above 1"),
        ("claim wlp(§[exists y. y < x] + x) >= 1", "above 1"),
        ("nat x [0, 1]; x := 5; claim wlp(§x) >= 1", "above 1"),
    ]);
}

#[test]
fn wrong_names_are_refused_with_a_suggestion() {
    assert_refused(&[
        ("nat count; §cuont := 1", "did you mean `count`?"),
        (
            "nat x; const limit := 3; x := §Limit",
            "did you mean `limit`?",
        ),
        ("nat x; claim wp(x) <= §inf", "did you mean `\\infty`?"),
        ("nat x; claim wp((sup y. y) + §y)", "`nat y;`"),
        ("§whlie (x < 1) {}", "did you mean `while`?"),
        ("x := §uinf(1, 6)", "did you mean `unif`?"),
        ("claim §wpl(x)", "did you mean `wlp`?"),
        (
            "@§invarient(x) while (true) {}",
            "did you mean `invariant`?",
        ),
        ("@§remainder(x) while (true) {}", "`@remainder(I, R)`"),
        (
            "const a := b + 1;\nconst b := §a;",
            "cyclic constants: `a -> b -> a`",
        ),
        ("const a := 1; §a := 2", "cannot be assigned"),
        ("nat x; real §x", "declared twice"),
        ("nat §if", "reserved"),
    ]);
}

#[test]
fn missing_features_are_named() {
    let sources = [
        "x := x §% 2",
        "x := x§^2",
        "x := §1 / y",
        "{} [§1 / (x + 1)] {}",
        "{} §[] {}",
        "x := unif(0, §n)",
        "x := unif(0, 1) §+ 1",
        "§int x;",
        "§observe(x = 1)",
        "x := §max(x, 1)",
        "while §(exists y. y < x) {}",
        "claim ert(§0);",
        "claim wlp(§1);",
        "§claim wp(x) < 1;",
        "claim wp(1 / §[x = 1]);",
    ];
    assert_refused(&sources.map(|source| (source, "not supported")));
}

#[test]
fn syntax_errors_point_at_their_cause() {
    assert_refused(&[
        ("skip;\n  §x = 1", "assign with `:=`"),
        ("while (x < 1) §{\n x := 1\n", "never closed"),
        ("skip §/* note", "never closed"),
        ("skip §}", "remove it"),
        ("x := §;", "expected an expression"),
        ("x := §2x", "`2 * x`"),
        ("{} [0§,5] {}", "`0.5`"),
        ("größe := §$", "U+0024"),
        ("@invariant(x) §x := 1", "before its loop"),
        ("nat x §:= 0", "cannot give a value"),
        ("x := 1; claim wp(x); §x := 2", "after a claim"),
        ("x := 1§\n", "no claim"),
        ("// Nothing.§", "no claim"),
        ("§ \n", "is empty"),
    ]);
}

#[test]
fn header_errors_point_into_the_header() {
    assert_refused(&[
        ("// ARGS: --post x --pre \"x + §z\"\nnat x", "not declared"),
        ("// ARGS: --post x --pre x §+ 1", "in quotes"),
        ("// ARGS: --post x §--pree 1", "did you mean `--pre`?"),
        ("// ARGS: --post x §--prop 1", "give the bound with `--pre`"),
        ("// ARGS: --post x --pre 1 --k §0", "at least 1"),
        ("// ARGS: --post x --post §y", "twice"),
        ("// ARGS: §--post --pre 1", "no value"),
        ("// ARGS: --post §\"x", "never closed"),
        (
            "// ARGS: --encoding §encode-bcm",
            "did you mean `encode-bmc`?",
        ),
        ("// ARGS: --ert --calculus §wp --post x", "contradicts"),
        (
            "// ARGS: --encoding encode-past-rule --invariant x --eps §0",
            "division by zero",
        ),
        ("§// ARGS: --pre 1", "lacks `--post`"),
        ("skip\n§// ARGS: --post 1", "first line"),
    ]);
}

#[test]
fn option_errors_point_into_the_option() {
    let refuse = |post: Option<&str>, pre: Option<&str>, calculus| {
        let (post, pre) = (post.map(str::to_owned), pre.map(str::to_owned));
        let error = parse::problem(
            "nat x; claim wp(x)",
            &Options {
                post,
                pre,
                calculus,
            },
        );
        error.unwrap_err().to_string()
    };
    assert!(refuse(Some("x + y"), None, None).starts_with("--post:1:5: `y` is not declared"));
    assert!(refuse(Some("x"), Some("x +"), None).starts_with("--pre:1:4: expected"));
    assert!(refuse(None, Some("x"), None).contains("needs a postexpectation"));
    assert!(refuse(Some("0"), None, Some(Calculus::Ert)).contains("not supported"));
}

#[test]
fn each_limit_is_named() {
    let deep = limits::EXPRESSION_DEPTH + 1;
    let constants = |first: &str, count: usize, body: fn(usize) -> String| {
        let rest: String = (0..count)
            .map(|i| format!("const c{} := {};", i + 1, body(i)))
            .collect();
        format!("const c0 := {first}; {rest}")
    };
    let forward: String = (0..deep)
        .map(|i| format!("const c{i} := c{};", i + 1))
        .collect();
    for (source, limit) in [
        (
            " ".repeat(limits::FILE_BYTES + 1),
            "file size limit of 8 MiB",
        ),
        (";".repeat(limits::TOKENS + 1), "size limit of 500000"),
        (
            format!("x := {}", "(".repeat(deep)),
            "nesting limit of 10000",
        ),
        (
            format!("x := x{}", "+x".repeat(deep)),
            "nesting limit of 10000",
        ),
        (format!("if {}", "!".repeat(deep)), "nesting limit of 10000"),
        (
            format!("if {}", "true->".repeat(deep)),
            "nesting limit of 10000",
        ),
        (
            format!("if x{} {{}}", "<x".repeat(deep)),
            "nesting limit of 10000",
        ),
        (
            format!("claim wp({}", "sup x.".repeat(deep)),
            "nesting limit of 10000",
        ),
        (
            (0..=limits::RANGES)
                .map(|i| format!("bool b{i};"))
                .collect(),
            "limit of 5000 variables",
        ),
        ("x := 1e999;".repeat(20_000), "expansion limit of 1000000"),
        (forward, "nesting limit of 10000"),
        ("{".repeat(deep), "nesting limit of 1000 "),
        ("if true {} else ".repeat(deep), "nesting limit of 1000 "),
        (
            "skip;".repeat(limits::STATEMENTS + 1),
            "limit of 50000 statements",
        ),
        (
            "x := unif(1, 10000);".repeat(3),
            "limit of 50000 statements",
        ),
        ("x := unif(0, 1e30)".to_owned(), "width limit of 10000"),
        (
            format!("x := {}", "9".repeat(limits::DIGITS + 1)),
            "numeral limit of 1000",
        ),
        ("x := 1e999999999999".to_owned(), "numeral limit of 1000"),
        (
            constants("2", 60, |i| format!("c{i} * c{i}")),
            "numeral limit of 1000",
        ),
        (
            constants("x", 60, |i| format!("c{i} + c{i}")),
            "expansion limit of 1000000",
        ),
        (
            "@unroll(1e30) while (true) {}".to_owned(),
            "limit of 100000 iterations",
        ),
        (
            "claim wp(1);".repeat(limits::CLAIMS + 1),
            "limit of 1000 claims",
        ),
    ] {
        let error = refusal(&source);
        assert!(error.message.contains(limit), "{source:.60}: {error}");
        assert!(error.render("big.pgcl").len() < 600);
    }
}

#[test]
fn a_rendered_error_marks_the_source() {
    let rendered = refusal("nat count;\ncount := cuont + 1; // \u{1b}[2J").render("my file.pgcl");
    let expected = [
        "error: `cuont` is not declared",
        "  --> my file.pgcl:2:10",
        "  |",
        "2 | count := cuont + 1; // \u{fffd}[2J",
        "  |          ^^^^^",
        "  |",
        "  = help: did you mean `count`? If not, declare it, as in `nat cuont;`",
    ];
    assert_eq!(rendered.lines().collect::<Vec<_>>(), expected);
}

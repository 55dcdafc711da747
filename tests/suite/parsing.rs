//! What the input language means, seen through the text that is printed for it.

use std::collections::BTreeMap;
use std::path::Path;
use wpcert::display::{canonical, text};
use wpcert::parse::{self, Options, limits};
use wpcert::syntax::{
    Calculus, Goal, Names, Problem, Program, Quantity, Rational, Statement, Term,
};

fn read_with(source: &str, options: &Options) -> Problem {
    parse::problem(source, options).unwrap_or_else(|error| panic!("{}", error.render("test")))
}

fn read(source: &str) -> Problem {
    read_with(source, &Options::default())
}

fn options(post: Option<&str>, pre: Option<&str>, calculus: Option<Calculus>) -> Options {
    let (post, pre) = (post.map(str::to_owned), pre.map(str::to_owned));
    Options {
        post,
        pre,
        calculus,
    }
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn program(source: &str) -> Problem {
    read_with(source, &options(Some("1"), None, None))
}

fn claims(problem: &Problem) -> Vec<String> {
    let goals = problem.claims.iter().map(|claim| &claim.goal);
    goals.map(|goal| text(goal, &problem.names)).collect()
}

#[test]
fn expectations_are_read_with_the_documented_precedence() {
    for (written, meant) in [
        ("(a - b) - c", "a - b - c"),
        ("a - (b - c)", "a - (b - c)"),
        ("a + (b * c)", "a + b * c"),
        ("8 - 3 - 2", "3"),
        ("2 - 3 + 1", "1"),
        ("8 / 4 / 2", "1"),
        ("0.1 + 0.2", "3/10"),
        ("1e-12", "1/1000000000000"),
        ("2.5E3", "2500"),
        ("x / 4", "x * (1/4)"),
        ("x * 3/4", "x * (3/4)"),
        ("[x = 1] * 1/2", "[x = 1] * (1/2)"),
        ("[x = 1] * 25 / 3 / 2", "[x = 1] * (25/3) * (1/2)"),
        ("1 / (x + 1)", "1/(x + 1)"),
        ("[x = 1] * (1/y)", "[x = 1] / y"),
        ("[not x = 1 & y > 2]", "[x != 1 & 2 < y]"),
        (
            "[!(x >= 1) || (y == 2 && true)]",
            "[not (1 <= x) || y = 2 & true]",
        ),
        ("[x < 1 and y < 1 or false]", "[x < 1 & y < 1 || false]"),
        ("[0 <= x < 5]", "[0 <= x & x < 5]"),
        ("[a = 1 -> b = 1 -> c = 1]", "[a != 1 || (b != 1 || c = 1)]"),
        (
            "[forall a, b. nat(a) -> a < b]",
            "[forall a. forall b. not nat(a) || a < b]",
        ),
        ("2 * sup y. y + 1", "2 * (sup y. y + 1)"),
        ("(inf y: y) + \\infty", "(inf y. y) + \\infty"),
        (
            "sum(i, n + 1, prod(j, i, 1/2))",
            "sum(i, n + 1, prod(j, i, 1/2))",
        ),
        (
            "sup + inf * sum - nat + x' + größe",
            "sup + inf * sum - nat + x' + größe",
        ),
    ] {
        let mut names = Names::default();
        let quantity = parse::quantity(written, &mut names).unwrap();
        assert_eq!(text(&quantity, &names), meant, "{written}");
    }
}

#[test]
fn each_part_has_its_simplest_sort() {
    let quantity = |written| parse::quantity(written, &mut Names::default()).unwrap();
    assert!(matches!(
        quantity("x - y / 2"),
        Quantity::Term(Term::Monus(..))
    ));
    assert!(matches!(quantity("1 - [x = 1]"), Quantity::Monus(..)));
    assert!(matches!(quantity("1/x"), Quantity::Inverse(_)));
    assert!(matches!(quantity("y / x"), Quantity::Mul(_, g) if matches!(*g, Quantity::Inverse(_))));
}

#[test]
fn statements_are_read_as_the_core_forms() {
    for (written, meant) in [
        ("// Nothing.", "skip;"),
        (
            ";; x := 1 y := 2 { z := 3; tick(z) }",
            "x := 1; y := 2; z := 3; tick(z);",
        ),
        (
            "{} [0.25] { /* } */ skip # }\n }",
            "{ skip; } [1/4] { skip; }",
        ),
        (
            "if (x < 1) { x := 1 } { x := 2 }",
            "if (x < 1) { x := 1; } else { x := 2; }",
        ),
        (
            "if x < 1 { x := 1 } { x := 2 } [1] {}",
            "if (x < 1) { x := 1; } else { skip; } { x := 2; } [1] { skip; }",
        ),
        (
            "if (x < 1) {} else if (x < 2) { x := 0 }",
            "if (x < 1) { skip; } else if (x < 2) { x := 0; } else { skip; }",
        ),
        (
            "x := x + 1 : p + x - 1 : 1 - p; const p := 1/3",
            "{ x := x + 1; } [1/3] { x := x - 1; }",
        ),
        ("x := 1 : 0 + 2 : 1; y := unif(3, 3)", "x := 2; y := 3;"),
        (
            "bool b; nat x; b := x < 1",
            "if (x < 1) { b := 1; } else { b := 0; }",
        ),
        ("bool a, b; b := true; a := b", "b := 1; a := b;"),
        (
            "bool b; while (b & b = false) {}",
            "while (b = 1 & b != 1) { skip; }",
        ),
        (
            "const go := x < n; const n := 2 * 3; while (go) {}",
            "while (x < 6) { skip; }",
        ),
        (
            "nat := 1 claim := nat tick := sup and := 2",
            "nat := 1; claim := nat; tick := sup; and := 2;",
        ),
    ] {
        let problem = program(written);
        assert_eq!(one_line(&text(&problem.program, &problem.names)), meant);
    }
}

/// Adds the probability of each assigned value to `table`, and gives the depth of the choices.
fn outcomes(program: &Program, weight: Rational, table: &mut BTreeMap<String, String>) -> usize {
    match &program.statement {
        Statement::Assign(_, Term::Num(value)) => {
            assert_eq!(table.insert(value.to_string(), weight.to_string()), None);
            0
        }
        Statement::Choice(p, left, right) => {
            let left_depth = outcomes(left, &weight * p, table);
            1 + left_depth.max(outcomes(right, &weight - &weight * p, table))
        }
        other => panic!("{other:?} is no random assignment"),
    }
}

#[test]
fn random_assignments_are_balanced_choices_with_the_right_weights() {
    let distribution = |source| {
        let mut table = BTreeMap::new();
        let one = Rational::from_integer(1.into());
        (outcomes(&program(source).program, one, &mut table), table)
    };
    let uniform = (5..1005).map(|value| (value.to_string(), "1/1000".to_owned()));
    assert_eq!(distribution("x := unif(5, 1004)"), (10, uniform.collect()));
    let weighted = [("0", "1/2"), ("1", "1/3"), ("2", "1/12"), ("3", "1/12")];
    assert_eq!(
        distribution("x := 0 : 0.5 + 1 : 1/3 + 2 : 1/12 + 3 : 1/12"),
        (
            2,
            weighted
                .map(|(value, p)| (value.to_owned(), p.to_owned()))
                .into()
        )
    );
}

#[test]
fn declarations_give_the_domain() {
    let problem =
        program("nat x [2, n]; real r [0, 0.5]; bool b; nat y [1, \\infty]; const n := 9");
    let naturals = problem.domain.naturals.iter();
    let naturals: Vec<_> = naturals.map(|var| text(var, &problem.names)).collect();
    assert_eq!(naturals, ["x", "b", "y"]);
    assert_eq!(
        text(&problem.domain.ranges, &problem.names),
        "2 <= x & x <= 9 & r <= 1/2 & b <= 1 & 1 <= y"
    );
    assert_eq!(read(&canonical(&problem)).domain, problem.domain);
}

#[test]
fn claims_and_annotations_print_as_they_are_written() {
    let source = "real x;\nreal n;\n\
        @invariant(x)\n@k_induction(3, x + 1)\n@k_induction(2)\n@unroll(9)\n@remainder(x, 2 * x)\n\
        @optional_stopping(x, 2, 1/2)\n@omega_invariant(n, [x <= n])\n@ranking(x)\n\
        while (0 < x) {\n  x := x - 1;\n}\n\
        claim wp(x);\nclaim wp(x) <= 1;\nclaim wlp([x = 0]) >= 1/2;\nclaim ert(0) = x;\n\
        claim ert(0) < \\infty;\n";
    let problem = read(source);
    assert_eq!(canonical(&problem), source);
    assert_eq!(problem.program.span.line, 11);
    let span = problem.claims[1].span;
    assert_eq!(
        (span.line, &source[span.start..span.end]),
        (15, "claim wp(x) <= 1")
    );
}

#[test]
fn headers_give_claims_and_hints() {
    let body = "\nnat x; while (0 < x) { x := x - 1 }";
    for (header, hint, claim) in [
        ("# ARGS: --post x --checker both", "", "wp(x)"),
        (
            "//ARGS: --post=x --pre '[x = 0] * \\infty' --k 2",
            "@k_induction(2)",
            "wp(x) <= [x = 0] * \\infty",
        ),
        (
            "// ARGS: --ert --post 0 --pre \"\\\\infty\" --invariant x",
            "@invariant(x)",
            "ert(0) <= \\infty",
        ),
        (
            "// ARGS: --calculus wlp --post 1 --pre 0.5 # half",
            "",
            "wlp(1) >= 1/2",
        ),
        (
            "// ARGS: --encoding encode-bmc --post x --pre 1 --k 7",
            "@unroll(7)",
            "wp(x) <= 1",
        ),
        (
            "// ARGS: --encoding encode-ost-rule --post x --invariant 0 --c 1 --past-invariant x",
            "@optional_stopping(0, x, 1)",
            "wp(x) >= 0",
        ),
        (
            "// ARGS: --encoding encode-omega-invariant --post 1 --invariant [x<=n]",
            "@omega_invariant(n, [x <= n])",
            "wp(1) >= [x <= n]",
        ),
        (
            "// ARGS: --encoding encode-past-rule --invariant x --eps 0.25 --k 0.5",
            "@ranking(x * 4)",
            "ert(0) < \\infty",
        ),
        (
            "// ARGS: --encoding encode-ast --invariant x<9 --variant x --prob 1/(v+1)",
            "@ranking(x)",
            "wp(1) >= [x < 9]",
        ),
    ] {
        let problem = read(&format!("{header}{body}"));
        let shown = text(&problem.program, &problem.names);
        assert_eq!(shown.split("while").next().unwrap().trim(), hint);
        assert_eq!(claims(&problem), [claim]);
        assert_eq!(shown.contains("tick(1)"), header.contains("past-rule"));
        assert_eq!(problem.domain.naturals.len() == 2, header.contains("omega"));
    }
}

#[test]
fn a_header_gives_each_loop_its_own_hint() {
    let problem = read(
        "// ARGS: --post x --pre 9 --k 2 --k 3 --invariant y --invariant z\n\
         while (x < 1) { while (y < 1) {} } while (z < 1) {}",
    );
    let shown = text(&problem.program, &problem.names);
    let hints: Vec<_> = shown
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with('@'))
        .collect();
    assert_eq!(
        hints,
        ["@k_induction(2)", "@k_induction(3, y)", "@invariant(z)"]
    );
}

#[test]
fn options_replace_the_claims_of_the_file() {
    let source = "// ARGS: --ert --post 0 --pre 1\nnat x; claim wp(x);";
    let with = |post, pre, calculus| claims(&read_with(source, &options(post, pre, calculus)));
    assert_eq!(with(None, None, None), ["ert(0) <= 1", "wp(x)"]);
    assert_eq!(with(Some("x + 1"), None, None), ["wp(x + 1)"]);
    assert_eq!(with(Some("x"), Some("2"), None), ["wp(x) <= 2"]);
    assert_eq!(
        with(Some("1"), Some("0"), Some(Calculus::Wlp)),
        ["wlp(1) >= 0"]
    );
    assert_eq!(with(None, Some("x"), None), ["ert(0) <= x"]);
    assert_eq!(with(None, None, Some(Calculus::Wp)), ["wp(0) <= 1"]);
    let broken = "// ARGS: --encoding what --pre \"x %\nnat x; claim wlp(y);";
    assert_eq!(claims(&program(broken)), ["wp(1)"]);
}

#[test]
fn wlp_takes_what_stays_at_most_one() {
    for post in [
        "b",
        "r",
        "[x = 0] + [x > 0]",
        "x / (x + 1)",
        "1/x",
        "1 - x",
        "[x < 2] * x",
    ] {
        let source = format!("bool b; real r [0, 1]; nat x; b := x < 1; claim wlp({post}) >= 0");
        assert_eq!(read(&source).claims.len(), 1);
    }
}

#[test]
fn deeply_quantified_results_parse_back() {
    let levels = 3000;
    let opened: String = (0..levels)
        .map(|i| format!("sup _{i}. x + [_{i} < x] * ("))
        .collect();
    let post = format!("{opened}x + 1{}", ")".repeat(levels));
    let problem = read(&format!("nat x; claim wp({post});"));
    let Goal::Express(quantity) = &problem.claims[0].goal else {
        panic!("the claim has no bound");
    };
    assert!(text(quantity, &problem.names) == post);
}

#[test]
fn input_at_the_limits_is_read_and_printed_on_a_small_stack() {
    let depth = limits::EXPRESSION_DEPTH - 2;
    let blocks = limits::BLOCK_DEPTH;
    let nested = format!("{}x{}", "(1 + ".repeat(depth), ")".repeat(depth));
    for source in [
        format!("x := x{}", " + x".repeat(depth)),
        format!("while {}true {{}}", "!".repeat(depth)),
        format!(
            "{}x := {nested}{}",
            "while (true) {".repeat(blocks),
            "}".repeat(blocks)
        ),
        format!("{}{{}}", "if (x = 1) {} else ".repeat(blocks)),
        "skip;".repeat(limits::STATEMENTS),
        format!("x := unif(1, {})", limits::UNIF_WIDTH),
        format!("x := {}", "9".repeat(limits::DIGITS)),
    ] {
        let shown = canonical(&program(&source));
        assert!(canonical(&read(&shown)) == shown);
    }
}

#[test]
fn the_public_programs_parse_and_print_back() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/benchmarks");
    let entries = ["caesar", "kipro2"].map(|tool| folder.join(tool).read_dir());
    let paths = entries
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|end| end == "pgcl")) {
        let source = parse::decode(&std::fs::read(&path).unwrap()).unwrap();
        for options in [Options::default(), options(Some("1"), None, None)] {
            if path.ends_with("ast-rule.pgcl") || path.ends_with("esc_spline_ast.pgcl") {
                let error = parse::problem(&source, &options).unwrap_err();
                assert!(error.message.contains("not supported"), "{error}");
            } else {
                let shown = canonical(&read_with(&source, &options));
                assert_eq!(canonical(&read(&shown)), shown, "{}", path.display());
            }
        }
    }
}

//! What `wpcert wp` prints.

use crate::support::Sandbox;

const GEOMETRIC: &str = "nat c; nat x;
while (c = 1) {
  { c := 0 } [1/2] { c := 1 };
  x := x + 1
}
claim wp(x);";

fn with(source: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("a.pgcl", source);
    sandbox
}

#[test]
fn a_loop_is_shown_in_named_blocks_with_their_meanings() {
    with(GEOMETRIC)
        .run("wp a.pgcl --no-closed-form")
        .exits(0)
        .says("wp(x) = FromCut(")
        .says("Loop({c, x}, c = 1, ")
        .says("Loop(xs, g, B, F)");
}

#[test]
fn steps_name_their_rule_and_line() {
    let sandbox = with(GEOMETRIC);
    sandbox
        .run("wp a.pgcl --steps --no-closed-form")
        .exits(0)
        .says("step_assign, line 4")
        .says("step_choice, line 3")
        .says("step_loop, line 2");
    let json = sandbox
        .run("wp a.pgcl --steps --format json --no-closed-form")
        .exits(0)
        .json();
    let step = &json["claims"][0]["steps"][1];
    assert_eq!(
        (&step["rule"], &step["line"], &step["statement"]),
        (&"step_assign".into(), &4.into(), &"x := x + 1".into())
    );
}

#[test]
fn an_expansion_is_a_postexpectation_again() {
    let sandbox = with(GEOMETRIC);
    let expansion = sandbox.run("wp a.pgcl --expand --steps").exits(0).stdout;
    sandbox.write("b.pgcl", format!("skip; claim wp({expansion});"));
    sandbox.run("wp b.pgcl --no-closed-form").exits(0);
}

#[test]
fn too_large_an_expansion_is_refused_with_its_limit() {
    let sandbox = with(&"if (x < y) { x := x * y } else { y := y + x };".repeat(60));
    sandbox
        .run("wp a.pgcl --post x --no-closed-form")
        .exits(0)
        .says("EAssign(");
    let refusal = sandbox
        .run("wp a.pgcl --post x --expand")
        .exits(2)
        .says("limit of 3000000 symbols");
    assert_eq!(refusal.stdout, "");
}

#[test]
fn latex_escapes_names_and_sets_symbols() {
    with("if (a_b <= 1) { x_1 := x_1 - 1/2 }")
        .run("wp a.pgcl --post x_1 --format latex --no-closed-form")
        .exits(0)
        .says("[\\mathit{a\\_b} \\le 1] \\cdot (x_{1} \\mathbin{\\dot{-}} \\frac{1}{2})");
}

#[test]
fn bounds_lend_their_postexpectations_unless_they_are_not_about_wp() {
    let run = with("x := 1; claim wp(x) <= 1; claim wp(x) >= 1; claim ert(0) <= 1; claim wp(y);")
        .run("wp a.pgcl --no-closed-form");
    assert_eq!(run.exits(0).stdout, "wp(x) = 1\n\nwp(y) = y\n");
    with("x := 1; claim ert(0) <= 1;")
        .run("wp a.pgcl --no-closed-form")
        .exits(2)
        .says("--post");
}

#[test]
fn a_result_is_never_named_like_a_variable() {
    with("while (pre_4 < 1) { pre_4 := 1 }")
        .run("wp a.pgcl --post 1 --no-closed-form")
        .exits(0)
        .says("FromCut(pre_4'')");
}

#[test]
fn an_error_is_one_json_object_too() {
    for arguments in [
        "wp missing.pgcl --json",
        "normalize 'x +' --form prenex --format json",
    ] {
        let answer = Sandbox::new().run(arguments).exits(2).json();
        assert_eq!(answer["verdict"], "error");
        assert!(answer["message"].as_str().unwrap().starts_with("error"));
    }
}

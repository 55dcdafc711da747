//! Seeded random loop-free programs and postexpectations, as source text.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub const VARIABLES: [&str; 3] = ["x", "y", "z"];

fn joined(
    part: BoxedStrategy<String>,
    operators: &'static [&'static str],
) -> BoxedStrategy<String> {
    let join = |(a, operator, b)| format!("({a} {operator} {b})");
    (part.clone(), select(operators), part)
        .prop_map(join)
        .boxed()
}

fn term() -> BoxedStrategy<String> {
    let leaf = prop_oneof![select(&VARIABLES[..]), select(&["0", "1", "2", "0.5"][..])];
    let compound = |part| joined(part, &["+", "+", "-", "*"]);
    leaf.prop_map(str::to_owned)
        .prop_recursive(2, 4, 2, compound)
        .boxed()
}

fn guard() -> BoxedStrategy<String> {
    let compound = |part: BoxedStrategy<String>| {
        prop_oneof![
            joined(part.clone(), &["&", "||"]),
            part.prop_map(|g| format!("(not {g})"))
        ]
    };
    joined(term(), &["<", "<=", "=", "!=", ">", ">="])
        .prop_recursive(2, 3, 2, compound)
        .boxed()
}

fn program() -> BoxedStrategy<String> {
    let leaf = prop_oneof![
        8 => (select(&VARIABLES[..]), term()).prop_map(|(x, a)| format!("{x} := {a}")),
        1 => select(&["skip", "tick(x)", "y := unif(0, 2)"][..]).prop_map(str::to_owned),
    ];
    let compound = |part: BoxedStrategy<String>| {
        let two = || (part.clone(), part.clone());
        prop_oneof![
            two().prop_map(|(c, e)| format!("{c}; {e}")),
            (guard(), two()).prop_map(|(g, (c, e))| format!("if ({g}) {{ {c} }} else {{ {e} }}")),
            (select(&["1/2", "1/3", "0.9", "0", "1"][..]), two())
                .prop_map(|(p, (c, e))| format!("{{ {c} }} [{p}] {{ {e} }}")),
        ]
    };
    let statements = prop::collection::vec(leaf.prop_recursive(2, 6, 2, compound), 1..5);
    statements
        .prop_map(|statements| statements.join("; "))
        .boxed()
}

/// Sums and products of terms, brackets and the `extras`.
fn post(extras: &'static [&'static str]) -> BoxedStrategy<String> {
    let leaf = prop_oneof![
        term(),
        guard().prop_map(|g| format!("[{g}]")),
        select(extras).prop_map(str::to_owned)
    ];
    leaf.prop_recursive(2, 4, 2, |part| joined(part, &["+", "*"]))
        .boxed()
}

/// `count` sources with one claim each, the same on every run.
pub fn sources(seed: u64, count: usize, extras: &'static [&'static str]) -> Vec<String> {
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed),
        ..Config::default()
    });
    let source = (program(), post(extras))
        .prop_map(|(program, post)| format!("{program};\nclaim wp({post});"));
    (0..count)
        .map(|_| source.new_tree(&mut runner).unwrap().current())
        .collect()
}

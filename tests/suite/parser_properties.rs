//! Seeded random input: the parser never panics, and what is printed parses back.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use wpcert::display::{canonical, text};
use wpcert::parse::{self, Options};
use wpcert::syntax::Names;

const SAMPLE: &str = "// ARGS: --post x --pre \"x + 1\" --k 2
nat x [ 0 , 9 ] ; bool b ; real r ; const n := 2 * m ; const m := 3 ;
@k_induction ( 2 , x + [ b ] ) while ( b & x < n ) {
  { b := x = 1 } [ 1 / 2 ] { x := unif ( 1 , n ) } ;
  if ( not b ) { r := r / 2 : 0.25 + 1 : 3 / 4 } else { tick ( 1 ) }
}
claim wlp ( [ exists y . y < r ] ) >= inf z . sum ( i , x , 1 / z ) ;";

const NAMES: [&str; 10] = [
    "x", "x'", "_1", "é", "sup", "forall", "sum", "nat", "and", "claim",
];

/// A source gives a diagnostic that renders, or a problem whose text reads back unchanged.
fn assert_handled(bytes: &[u8]) {
    let options = Options::default();
    match parse::decode(bytes).and_then(|source| parse::problem(&source, &options)) {
        Err(error) => assert!(error.render("input").contains(&error.remedy)),
        Ok(problem) => {
            let shown = canonical(&problem);
            assert_eq!(canonical(&parse::problem(&shown, &options).unwrap()), shown);
        }
    }
}

fn joined(
    part: impl Strategy<Value = String> + Clone,
    operators: &'static [&'static str],
) -> impl Strategy<Value = String> {
    (part.clone(), select(operators), part)
        .prop_map(|(a, operator, b)| format!("({a} {operator} {b})"))
}

fn term() -> BoxedStrategy<String> {
    let leaf = prop_oneof![select(&NAMES[..]), select(&["0", "1", "7", "0.5"][..])];
    let sums = |part| joined(part, &["+", "-", "*"]);
    leaf.prop_map(str::to_owned)
        .prop_recursive(2, 4, 2, sums)
        .boxed()
}

fn condition() -> BoxedStrategy<String> {
    let leaf = prop_oneof![
        4 => joined(term(), &["<", "<=", "=", "!=", ">", ">="]),
        1 => term().prop_map(|a| format!("nat({a})")),
        1 => any::<bool>().prop_map(|truth| truth.to_string()),
    ];
    let compound = |part: BoxedStrategy<String>| {
        let binder = (
            select(&["forall", "exists"][..]),
            select(&NAMES[..]),
            part.clone(),
        );
        prop_oneof![
            joined(part.clone(), &["&", "||", "->"]),
            part.prop_map(|p| format!("(not {p})")),
            binder.prop_map(|(word, x, p)| format!("({word} {x}. {p})")),
        ]
    };
    leaf.prop_recursive(3, 8, 2, compound).boxed()
}

fn expectation() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        term(),
        condition().prop_map(|p| format!("[{p}]")),
        term().prop_map(|a| format!("(1 / (x + {a}))")),
        Just("\\infty".to_owned()),
    ];
    leaf.prop_recursive(4, 16, 2, |part| {
        let binder = (
            select(&["sup", "inf"][..]),
            select(&NAMES[..]),
            part.clone(),
        );
        let fold = (select(&["sum", "prod"][..]), term(), part.clone());
        prop_oneof![
            3 => joined(part, &["+", "-", "*"]),
            1 => binder.prop_map(|(word, x, f)| format!("({word} {x}. {f})")),
            1 => fold.prop_map(|(word, n, f)| format!("{word}(x, {n}, {f})")),
        ]
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn arbitrary_bytes_are_handled(bytes: Vec<u8>) {
        assert_handled(&bytes);
    }

    #[test]
    fn a_source_with_changed_characters_is_handled(place: Index, removed in 0..4usize, added in ".{0,2}") {
        let (before, after) = SAMPLE.split_at(place.index(SAMPLE.len()));
        assert_handled([before, &added, after.get(removed..).unwrap_or("")].concat().as_bytes());
    }

    #[test]
    fn a_source_with_moved_tokens_is_handled(moves in prop::collection::vec(any::<(Index, Index)>(), 0..3)) {
        let mut words: Vec<_> = SAMPLE.split(' ').collect();
        for (from, to) in moves {
            *to.get_mut(&mut words) = *from.get(&words);
        }
        assert_handled(words.join(" ").as_bytes());
    }

    #[test]
    fn a_printed_expectation_parses_to_the_same_tree(written in expectation()) {
        let mut names = Names::default();
        let quantity = parse::quantity(&written, &mut names).unwrap();
        let shown = text(&quantity, &names);
        prop_assert_eq!(parse::quantity(&shown, &mut names), Ok(quantity), "{}", shown);
    }
}

#[test]
fn the_mutated_sample_starts_out_valid() {
    assert_eq!(
        parse::problem(SAMPLE, &Options::default())
            .unwrap()
            .claims
            .len(),
        2
    );
}

//! What a CI job relies on: exit statuses, JSON, JUnit XML, annotations and shards.

use crate::mocks::{FALSE_CLAIM, TRUE_CLAIM, honest_conclusion};
use crate::support::{Run, Sandbox, in_checkout};
use serde_json::json;
use wpcert::Prover::{Coq, Lean};

const OPEN_CLAIM: &str = "real x; skip; claim wp(x) <= sup y. [y < x] * y;";
const BAD_INPUT: &str = "nat x;\nx := y\nclaim wp(x);";

#[test]
fn one_failure_hides_no_other_claim_in_any_format() {
    let sandbox = Sandbox::new();
    sandbox
        .write("p/a bad, <odd> & 100%.pgcl", BAD_INPUT)
        .write("p/false.pgcl", FALSE_CLAIM);
    sandbox
        .write("p/open.pgcl", OPEN_CLAIM)
        .write("p/sub/true.pgcl", TRUE_CLAIM);
    let run = sandbox
        .run("certify p --prover coq --jobs 4 --json --github --junit out/r.xml")
        .exits(2);
    assert_eq!(run.verdicts(), ["error", "refuted", "open", "proved"]);

    let report = run.json();
    assert_eq!(
        report["counts"],
        json!({ "error": 1, "refuted": 1, "open": 1, "proved": 1 })
    );
    let claims = report["claims"].as_array().unwrap();
    assert!(claims.iter().all(|claim| claim["hypotheses"] == json!([])));
    assert_eq!(claims[0]["diagnostic"]["column"], 6);
    assert_eq!(claims[1]["counterexample"]["bound"], "0");
    assert!(claims[2]["obligations"][0]["name"].is_string() && claims[2]["reason"].is_string());
    assert_eq!(claims[3]["file"], "p/sub/true.pgcl");
    let coq = &claims[3]["provers"]["coq"];
    assert!(coq["seconds"].is_number() && claims[3]["search_seconds"].is_number());
    assert!(
        coq["axioms"]
            .as_array()
            .unwrap()
            .contains(&json!("classic")),
        "{coq}"
    );

    let annotations: Vec<&str> = run
        .stderr
        .lines()
        .filter(|line| line.starts_with("::"))
        .collect();
    let expected = [
        "::error file=p/a bad%2C <odd> & 100%25.pgcl,line=2,col=6,title=",
        "::error file=p/false.pgcl,line=2,title=",
        "::warning file=p/open.pgcl,line=1,title=",
    ];
    assert_eq!(annotations.len(), expected.len(), "{annotations:#?}");
    assert!(
        annotations
            .iter()
            .zip(expected)
            .all(|(line, start)| line.starts_with(start)),
        "{annotations:#?}"
    );

    let junit = sandbox.read("out/r.xml");
    let document = roxmltree::Document::parse(&junit).unwrap();
    let totals =
        ["tests", "failures", "errors"].map(|name| document.root_element().attribute(name));
    assert_eq!(totals, [Some("4"), Some("2"), Some("1")]);
    let cases: Vec<_> = document
        .descendants()
        .filter(|it| it.has_tag_name("testcase"))
        .collect();
    assert_eq!(
        cases[0].attribute("classname"),
        Some("p/a bad, <odd> & 100%.pgcl")
    );
    let kinds: Vec<_> = cases
        .iter()
        .map(|it| it.first_element_child().unwrap().attribute("type"))
        .collect();
    assert_eq!(kinds, [Some("error"), Some("refuted"), Some("open"), None]);
}

#[test]
fn the_exit_status_is_the_first_of_2_1_4_3_0() {
    let sandbox = Sandbox::new();
    sandbox
        .write("p.pgcl", OPEN_CLAIM)
        .run("emit p.pgcl --out open")
        .exits(0);
    sandbox.tiny_certificate("proved", TRUE_CLAIM, Coq, &honest_conclusion(Coq));
    sandbox.tiny_certificate("unchecked", TRUE_CLAIM, Lean, &honest_conclusion(Lean));
    sandbox.tiny_certificate("rejected", TRUE_CLAIM, Coq, "Unset Guard Checking.");
    for (folders, status) in [
        ("proved", 0),
        ("open proved", 3),
        ("open unchecked", 4),
        ("unchecked rejected", 1),
        ("rejected absent", 2),
    ] {
        sandbox
            .run(&format!("check {folders} --prover coq"))
            .exits(status);
    }
}

#[test]
fn shards_cover_every_input_once_and_agree_on_folders() {
    let sandbox = Sandbox::new();
    for name in ["a/x", "a/y", "b/x", "b/z", "c/x"] {
        sandbox.write(&format!("{name}.pgcl"), TRUE_CLAIM);
    }
    let shard = |shard: &str| -> Vec<String> {
        let mut command = sandbox.command(&format!("certify a b c --out o --json --shard {shard}"));
        let run = Run::of(
            command
                .env("PATH", "")
                .env_remove("WPCERT_COQC")
                .env_remove("WPCERT_LEAN"),
        );
        let folder = |claim: &serde_json::Value| claim["certificate"].as_str().unwrap().to_owned();
        run.json()["claims"]
            .as_array()
            .unwrap()
            .iter()
            .map(folder)
            .collect()
    };
    assert_eq!(shard("1/1"), ["o/x", "o/y", "o/x-2", "o/z", "o/x-3"]);
    assert_eq!(shard("1/2"), ["o/x", "o/x-2", "o/x-3"]);
    assert_eq!(shard("2/2"), ["o/y", "o/z"]);
    sandbox
        .run("check o --shard 9/9")
        .exits(0)
        .says("total: none");
    for bad in ["0/2", "3/2", "1/0", "1"] {
        sandbox
            .run(&format!("check o --shard {bad}"))
            .exits(2)
            .says("I/N");
    }
}

#[test]
fn jobs_run_at_once() {
    let sandbox = Sandbox::new();
    // Each of the three waits for all, so they get past it only together.
    let meet = "mkdir -p \"$here/met/$$\"; while [ $(ls \"$here/met\" | wc -l) -lt 3 ]; do sleep 0.1; done; \
                echo together >&2; exit 1";
    sandbox.mock(
        Coq,
        &format!("case $file in Wpcert/*) compile;; *) {meet};; esac"),
    );
    for folder in ["all/a", "all/b", "all/c"] {
        sandbox.tiny_certificate(folder, TRUE_CLAIM, Coq, "");
    }
    let run = Run::of(&mut sandbox.with_mock(Coq, "check all --jobs 3 --json --timeout 100"));
    assert_eq!(run.says("together").verdicts(), ["rejected"; 3]);
}

#[test]
fn the_example_workflow_uses_options_that_exist() {
    let workflow = std::fs::read_to_string(in_checkout("examples/ci/wpcert.yml")).unwrap();
    let help = ["check", "doctor"]
        .map(|name| Sandbox::new().run(&format!("{name} --help")).stdout)
        .concat();
    let commands = workflow
        .lines()
        .filter_map(|line| line.split_once("run: wpcert "));
    let options: Vec<&str> = commands
        .flat_map(|(_, rest)| rest.split(' '))
        .filter(|word| word.starts_with("--"))
        .collect();
    assert!(
        options.len() >= 4 && options.iter().all(|option| help.contains(option)),
        "{options:?}"
    );
}

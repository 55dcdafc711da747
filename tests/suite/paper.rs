//! Every name in the tables of `docs/paper.md` is in the file that the page gives, in both
//! provers, and rests on the allowed axioms only. So does every main theorem.

use crate::mirror::public_names;
use crate::support::{check_text, in_checkout, provers};
use std::collections::BTreeSet;
use std::fs;
use wpcert::Prover;

const COQ_AXIOMS: [&str; 3] = [
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
    "PropExtensionality.propositional_extensionality",
];
const LEAN_AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// A module's full name, and a name in it.
type Entry = (String, String);

fn page(name: &str) -> String {
    fs::read_to_string(in_checkout(&format!("docs/{name}.md"))).expect("the page")
}

/// What stands between backticks.
fn quoted(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The entries of each table row: its last cell is a file, and the one before holds names.
fn listed(page: &str) -> Vec<Entry> {
    let is_rule = |line: &str| line.starts_with("|---");
    let lines: Vec<&str> = page.lines().collect();
    let mut entries = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let is_heading = lines.get(index + 1).is_some_and(|next| is_rule(next));
        if !line.starts_with('|') || is_rule(line) || is_heading {
            continue;
        }
        let mut cells = line.trim_end_matches('|').rsplit('|');
        let file = cells.next().and_then(|cell| quoted(cell).next());
        let names: Vec<&str> = cells.next().into_iter().flat_map(quoted).collect();
        let Some(file) = file.filter(|_| !names.is_empty()) else {
            panic!("a row without names and a file: {line}");
        };
        let module = format!("Wpcert.{}", file.replace('/', "."));
        entries.extend(names.iter().map(|name| (module.clone(), name.to_string())));
    }
    entries
}

/// A file that asks for the axioms under `entries`, which may be among its own `declarations`.
fn question(prover: Prover, entries: &[Entry], declarations: &str) -> String {
    let modules: BTreeSet<&str> = entries
        .iter()
        .filter_map(|(module, _)| module.strip_prefix("Wpcert."))
        .collect();
    let mut lines = Vec::new();
    match prover {
        Prover::Coq => {
            lines.extend(modules.iter().map(|m| format!("From Wpcert Require {m}.")));
            lines.push(declarations.to_owned());
            // One question for all, so that the library is walked once.
            lines.push("Definition listed :=".to_owned());
            let mention = |(module, name): &Entry| format!("let _ := @{module}.{name} in");
            lines.extend(entries.iter().map(mention));
            lines.push("tt.\nPrint Assumptions listed.\n".to_owned());
        }
        Prover::Lean => {
            lines.extend(modules.iter().map(|m| format!("import Wpcert.{m}")));
            lines.push(declarations.to_owned());
            let ask = |(_, name): &Entry| format!("#print axioms Wpcert.{name}");
            lines.extend(entries.iter().map(ask));
        }
    }
    lines.join("\n")
}

/// The axioms in a prover's answer. Any other remark of Coq's counts as one.
fn axioms(prover: Prover, answer: &str) -> BTreeSet<String> {
    let names: Vec<&str> = match prover {
        Prover::Coq => answer
            .lines()
            .filter(|line| !line.is_empty() && !line.starts_with(' ') && *line != "Axioms:")
            .map(|line| line.split(" :").next().unwrap_or(line))
            .collect(),
        Prover::Lean => answer
            .split("depends on axioms: [")
            .skip(1)
            .flat_map(|rest| rest.split(']').next().unwrap_or(rest).split(','))
            .collect(),
    };
    names.iter().map(|name| name.trim().to_owned()).collect()
}

fn allowed(prover: Prover) -> BTreeSet<String> {
    let names = match prover {
        Prover::Coq => COQ_AXIOMS,
        Prover::Lean => LEAN_AXIOMS,
    };
    names.map(str::to_owned).into()
}

#[test]
fn each_listed_name_is_in_the_listed_file() {
    let entries = listed(&page("paper"));
    assert!(!entries.is_empty());
    for prover in Prover::ALL {
        let library = public_names(prover);
        for (module, name) in &entries {
            let names = library.get(module.as_str());
            let found = names.is_some_and(|names| names.contains(name.as_str()));
            assert!(found, "{prover}: {name} is not in {module}");
        }
    }
}

#[test]
fn the_departures_name_only_what_the_library_has() {
    let library = public_names(Prover::Coq);
    let page = page("departures");
    let is_name = |word: &&str| word.contains('_') && !word.contains([' ', '/', '.']);
    let names: Vec<&str> = quoted(&page).filter(is_name).collect();
    assert!(!names.is_empty());
    for name in names {
        assert!(library.values().any(|names| names.contains(name)), "{name}");
    }
}

#[test]
fn the_results_rest_on_the_classical_axioms_only() {
    let mut entries = listed(&page("paper"));
    let main = "Wpcert.Theorems";
    let theorems = &public_names(Prover::Coq)[main];
    entries.extend(theorems.iter().map(|t| (main.to_owned(), t.to_string())));
    for prover in provers() {
        let answer = check_text(prover, &question(prover, &entries, ""))
            .unwrap_or_else(|complaint| panic!("{prover}: {complaint}"));
        assert_eq!(axioms(prover, &answer), allowed(prover), "{answer}");
    }
}

#[test]
fn a_missing_name_or_another_axiom_is_noticed() {
    let real = ("Wpcert.Spec".to_owned(), "between".to_owned());
    let entries = [("Extra".to_owned(), "result".to_owned()), real];
    for prover in provers() {
        assert!(check_text(prover, &question(prover, &entries, "")).is_err());
        let declarations = match prover {
            Prover::Coq => {
                "Module Extra. Axiom hole : False. Definition result := hole. End Extra."
            }
            Prover::Lean => "axiom Extra.hole : False\ntheorem Wpcert.result : False := Extra.hole",
        };
        let answer = check_text(prover, &question(prover, &entries, declarations));
        let found = axioms(prover, &answer.expect("an answer"));
        assert!(found.contains("Extra.hole"), "{prover}: {found:?}");
    }
}

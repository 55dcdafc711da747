//! The real provers accept derivations, and reject them once a term is changed.

use crate::construction::{post, problem};
use crate::random_programs::sources;
use crate::support::{self, check_text, provers};
use std::collections::BTreeMap;
use std::time::Instant;
use wpcert::construct::{Exp, Formula, arithmetic, goedel};
use wpcert::derive::Rule;
use wpcert::emit::{self, ClaimCertificate, Item, Node, Role};
use wpcert::syntax::{Assertion, Quantity, Term, Var};
use wpcert::{Prover, Verdict, derive, explain, parse};

/// Between them, these use every rule.
const EVERY_RULE: [&str; 3] = [
    "if (x < 1) { y := 1; tick(2) } else { skip }; { x := x + 1 } [1/3] { x := x + 3 };
     claim wp((x + [y = 1]) + x + ([true] - y) * (1/x) + \\infty * y + (sup z. z * x) + (inf z. z + y));",
    "x := unif(1, 3); x := y; if (y = 2) { { while (y < 3) { y := y + 1 } } [1/2] { x := 1 } } else { x := 2 }; x := x * x;
     claim wp([x < 1] * x + [y < 2] * y + [x < y] * (x + y));",
    "skip; claim wp((sup z. sum(i, x, i * z)) * (inf z. prod(i, 3, z + i)) + ([exists a. nat(a) & x < a] - x));",
];

fn certificate(source: &str) -> ClaimCertificate {
    emit::claim(&problem(source), 0, Instant::now())
}

/// The statements and derivations of some certificates as one file, so that the prover starts once.
pub fn one_file(prover: Prover, certificates: &[ClaimCertificate]) -> String {
    let (mut imports, mut body) = (Vec::new(), String::new());
    for (number, certificate) in (1..).zip(certificates) {
        let mut certificate = certificate.clone();
        certificate.number = number;
        let coq_only = |line: String| {
            if prover == Prover::Coq {
                line
            } else {
                String::new()
            }
        };
        body += &coq_only(format!("Module Claim{number}.\n"));
        let files = certificate
            .files(prover)
            .into_iter()
            .filter(|file| file.role != Role::Conclusion);
        for line in files.map(|file| file.text).collect::<String>().lines() {
            match line {
                _ if line.starts_with("From Certificate")
                    || line.starts_with("import Certificate") => {}
                _ if line.starts_with("From ") || line.starts_with("import ") => {
                    imports.push(format!("{line}\n"))
                }
                _ => body.extend([line, "\n"]),
            }
        }
        body += &coq_only(format!("End Claim{number}.\n"));
    }
    imports.sort();
    imports.dedup();
    imports.concat() + &body
}

#[track_caller]
pub fn assert_accepted(prover: Prover, text: &str) {
    if let Err(complaint) = check_text(prover, text) {
        panic!("{prover} rejected the file: {complaint}");
    }
}

#[track_caller]
fn assert_proved(source: &str) {
    for report in support::certify(source) {
        assert_eq!(report.verdict, Verdict::Proved, "{source}\n{report:#?}");
    }
}

#[test]
fn loops_of_every_shape_are_proved() {
    assert_proved(
        "while (0 < x) { while (y < x) { { y := y + 1 } [1/2] { while (true) { } } }; x := x - 1 };
         while (y != 0) { if (y > 5) { y := unif(0, 2) } else if (y > 2) { tick(1) } }
         claim wp(x + \\infty * [y = 1] + (sup z. [z * z < x] * z) + sum(i, y, prod(j, i, 1/(j + 1)))
                  + [forall a. nat(a) -> (a < x & a < y) || not (exists b. b + b = a)] - 1/2);",
    );
}

#[test]
fn names_that_mean_something_to_a_prover_are_safe() {
    let names = "fun end Qed Type match at Vars program post claim result fresh derived step_1 pre_2 post_1 \
                 Loop Target steps translates AsExp TVar Var Exp wp test eq_refl N Q S I nil cons None list rfl \
                 sorry Admitted notation macro_rules x' x_prime _ _1 α é u03B1 t cut length path primed cut_var Wpcert Certificate rec";
    let names: Vec<&str> = names.split_whitespace().collect();
    let body: String = names
        .iter()
        .map(|name| format!("{name} := {name} + 1;"))
        .collect();
    assert_proved(&format!(
        "while (fun < 1) {{ {body} }} result := N; claim wp({});",
        names.join(" + ")
    ));
}

#[test]
fn terms_too_deep_for_one_definition_are_proved() {
    let (sum, conjunction) = (vec!["x"; 100].join(" + "), vec!["x < y"; 50].join(" & "));
    let brackets = vec!["[x < 1]"; 45].join(" + ");
    let statements = "y := y + 1;".repeat(45);
    assert_proved(&format!(
        "{statements} if ({conjunction}) {{ x := {sum} }} claim wp({sum} + [{conjunction}] + 1/({sum}) + {brackets});"
    ));
}

#[test]
fn random_derivations_are_accepted() {
    let extras = &[
        "\\infty",
        "(1/x)",
        "(sup y. [y < x] * y)",
        "(inf w. w + z)",
        "([x < 1] - y)",
    ];
    let certificates: Vec<_> = sources(3, 16, extras)
        .iter()
        .map(|source| certificate(source))
        .collect();
    for prover in provers() {
        assert_accepted(prover, &one_file(prover, &certificates));
    }
}

#[test]
fn the_public_programs_have_derivations() {
    let Some(folder) = support::benchmarks() else {
        return;
    };
    let options = parse::Options {
        post: Some("1".to_owned()),
        ..Default::default()
    };
    let mut by_statement = BTreeMap::new();
    let mut refused = Vec::new();
    let suites = std::fs::read_dir(folder)
        .unwrap()
        .flatten()
        .filter_map(|suite| std::fs::read_dir(suite.path()).ok());
    for path in suites
        .flatten()
        .flatten()
        .map(|file| file.path())
        .filter(|path| path.extension().is_some_and(|it| it == "pgcl"))
    {
        match parse::problem(&std::fs::read_to_string(&path).unwrap(), &options) {
            Ok(problem) => {
                let certificate = emit::claim(&problem, 0, Instant::now());
                by_statement.insert(certificate.files(Prover::Coq).remove(0).text, certificate);
            }
            Err(_) => refused.push(path),
        }
    }
    assert!(refused.len() <= 2 && by_statement.len() > 10, "{refused:?}");
    let certificates: Vec<_> = by_statement.into_values().collect();
    for prover in provers() {
        assert_accepted(prover, &one_file(prover, &certificates));
    }
}

/// Changes the first number or variable of a term, if it has one.
fn spoil(node: &mut Node) -> bool {
    match node {
        Node::Natural(value) => *value += 1u8,
        Node::Variable(x) => *x = Var(x.0 + 100),
        Node::Apply(_, parts) | Node::List(parts) => return parts.iter_mut().any(spoil),
        _ => return false,
    }
    true
}

/// Versions of a step whose result is wrong: as a whole, and in one detail of its definition.
fn spoilt(step: &Item, definitions: &[Item]) -> Vec<Item> {
    let with_result = |change: &dyn Fn(&Node, &Node) -> Option<Node>| {
        let mut step = step.clone();
        let Node::Apply(_, arguments) = &mut step.signature else {
            return None;
        };
        let Node::Apply(form, result) = arguments.last_mut()? else {
            return None;
        };
        result[0] = change(form, &result[0])?;
        Some(step)
    };
    let whole = with_result(&|form, result| {
        Some(if *form == Node::library("Derivation.Rules", "AsCut") {
            Node::library("Syntax.Formula", "FNot").apply([result.clone()])
        } else {
            let one = Node::spec("TNum").apply([Node::natural(1u8), Node::Positive(1u8.into())]);
            Node::spec("EAdd").apply([result.clone(), Node::spec("ETerm").apply([one])])
        })
    });
    let detail = with_result(&|_, result| {
        let mut body = definitions
            .iter()
            .find(|item| item.node() == *result)?
            .body
            .clone();
        spoil(&mut body).then_some(body)
    });
    whole.into_iter().chain(detail).collect()
}

/// A printed lemma as commands that pass if its statement is well formed and its proof fails.
fn expecting_failure(prover: Prover, lemma: &str) -> String {
    let (heading, rest) = lemma.split_once(" :").unwrap();
    let name = heading.split(' ').next_back().unwrap();
    match prover {
        Prover::Coq => {
            let (statement, proof) = rest.split_once(".\nProof.").unwrap();
            let tactic = proof.trim_end_matches("Qed.").trim().trim_end_matches('.');
            format!(
                "Definition {name} : Prop := {statement}.\nFail Definition proof_of_{name} : {name} := ltac:({tactic})."
            )
        }
        Prover::Lean => {
            let (statement, proof) = rest.rsplit_once(" :=").unwrap();
            let [statement, proof] = [statement, proof].map(|part| part.replace('\n', " "));
            format!(
                "def {name} : Prop := {statement}\nexample : True := by\n  fail_if_success have : {statement} := {proof}\n  trivial"
            )
        }
    }
}

/// The file with each lemma whose name starts with `spoilt` expected to fail.
fn with_failures(prover: Prover, certificates: &[ClaimCertificate]) -> String {
    let rewrite =
        |item: &str| match item.starts_with("Lemma spoilt") || item.starts_with("theorem spoilt") {
            true => expecting_failure(prover, item),
            false => item.to_owned(),
        };
    one_file(prover, certificates)
        .split("\n\n")
        .map(rewrite)
        .collect::<Vec<_>>()
        .join("\n\n")
}

fn add_spoilt(certificate: &mut ClaimCertificate, mut item: Item) {
    let items = &mut certificate.modules[1].items;
    (item.name, item.comment) = (format!("spoilt_{}", items.len()), String::new());
    items.insert(items.len() - 1, item);
}

#[test]
fn each_rule_rejects_a_changed_term() {
    let large =
        "if (x < y) { x := x * y + x } else { y := y * y + x };".repeat(4) + "claim wp(x * y);";
    let mut certificates: Vec<_> = EVERY_RULE
        .into_iter()
        .chain([&*large, "claim prenex(sum(i, x, i));"])
        .map(certificate)
        .collect();
    let mut untested: Vec<&str> = Rule::ALL
        .iter()
        .map(|rule| rule.name())
        .chain(["derive_wp", "derive_equivalent"])
        .collect();
    for certificate in &mut certificates {
        let items = certificate.modules[1].items.clone();
        for item in &items {
            let Node::Rule(rule, _) = &item.body else {
                continue;
            };
            let Node::Library(rule) = &**rule else {
                continue;
            };
            let Some(position) = untested.iter().position(|name| *name == rule.name) else {
                continue;
            };
            untested.remove(position);
            let mut versions = spoilt(item, &items);
            if let (Node::Apply(_, arguments), true) = (&item.signature, versions.is_empty()) {
                let mut wrong = item.clone();
                let Node::Apply(_, changed) = &mut wrong.signature else {
                    unreachable!()
                };
                changed[arguments.len() - 1] = Node::spec("ESup")
                    .apply([Node::natural(0u8), arguments[arguments.len() - 1].clone()]);
                versions.push(wrong);
            }
            versions
                .into_iter()
                .for_each(|version| add_spoilt(certificate, version));
        }
    }
    assert_eq!(untested, [""; 0]);
    for prover in provers() {
        assert_accepted(prover, &with_failures(prover, &certificates));
    }
}

#[test]
fn a_sound_step_does_not_pass_for_a_rejected_one() {
    let mut certificate = certificate("x := x + 1; x := x + 1; claim wp(x);");
    let simplification = certificate.modules[1]
        .items
        .iter()
        .rfind(|item| item.comment.contains("simplification"));
    let sound = simplification.unwrap().clone();
    add_spoilt(&mut certificate, sound);
    for prover in provers() {
        let complaint =
            check_text(prover, &with_failures(prover, &[certificate.clone()])).unwrap_err();
        assert!(
            complaint.contains("has not failed") || complaint.contains("succeeded"),
            "{complaint}"
        );
    }
}

/// The expectation that the text of one in the bare grammar was parsed from.
fn in_grammar(quantity: &Quantity) -> Exp {
    match quantity {
        Quantity::Term(a) => Exp::Term(a.clone()),
        Quantity::Add(f, h) => in_grammar(f).plus(in_grammar(h)),
        Quantity::Mul(factor, f) => match &**factor {
            Quantity::Term(a) => in_grammar(f).scaled(a.clone()),
            Quantity::Bracket(Assertion::Guard(g)) => in_grammar(f).guarded(g.clone()),
            _ => panic!("the grammar has no factor {factor:?}"),
        },
        Quantity::Sup(x, f) => Exp::sup(*x, in_grammar(f)),
        Quantity::Inf(x, f) => Exp::inf(*x, in_grammar(f)),
        _ => panic!("the grammar has no {quantity:?}"),
    }
}

/// The certificate of `source`, with a proof that the text of `--expand` is its result.
///
/// The parser folds arithmetic on constants, so the two are compared by the library's `same_value`:
/// quantifiers and their variables must be the same, and what is between them equal by ring laws.
fn confirming_expansion(source: &str) -> ClaimCertificate {
    let problem = problem(source);
    let mut options = explain::Options::default();
    options.expand = true;
    let printed = explain::wp(&problem, post(&problem), None, options)
        .unwrap()
        .text();
    let derivation = derive::wp(&problem.names, &problem.program, post(&problem));
    let mut names = problem.names.clone();
    derivation.frame.name(&mut names);
    for number in names.count()..200 {
        names.intern(&format!("_{number}"));
    }
    let parsed = in_grammar(&parse::quantity(&printed, &mut names).unwrap());
    let mut certificate = certificate(source);
    let module = &mut certificate.modules[1];
    let parsed = module.exp(&parsed);
    let same =
        Node::library("Derivation.Simplify", "same_value").apply([parsed, Node::local("result")]);
    module.prove("expansion", same.is_true(), Node::Computation);
    certificate
}

#[test]
fn coq_confirms_that_the_expansion_is_the_certified_term() {
    let looping = "{ y := 0 } [1/2] { y := 1 }; { x := 2 * y } [1/3] { skip }; while (c = 1) { { c := 0 } [1/2] { x := x + 1 } }; claim wp(x);";
    let large =
        "if (x < y) { x := x * y + x } else { y := y * y + x };".repeat(4) + "claim wp(x * y);";
    let certificates = [looping, &large, EVERY_RULE[0], EVERY_RULE[2]].map(confirming_expansion);
    assert_accepted(Prover::Coq, &one_file(Prover::Coq, &certificates));
}

#[test]
fn the_blocks_that_no_derivation_uses_unfold_as_in_the_library() {
    let (x, y) = (Var(0), Var(1));
    let between = Formula::exists(y, Formula::less(&Term::Var(y), &Term::Var(x)).negated());
    let formula = Formula::forall(
        x,
        between.and(goedel::pair(&Term::Var(x), &Term::Var(y), &Term::Var(x))),
    );
    let block = arithmetic::embedded(&arithmetic::over_naturals(&[y], &formula).unwrap()).unwrap();
    let mut certificate = certificate("skip; claim wp(x + y);");
    let module = &mut certificate.modules[1];
    let sides = [block.clone(), block.expand().unwrap()].map(|side| Box::new(module.exp(&side)));
    let [folded, expanded] = sides;
    module.prove(
        "unfolding",
        Node::Equal(folded, expanded),
        Node::Reflexivity,
    );
    for prover in provers() {
        assert_accepted(
            prover,
            &one_file(prover, std::slice::from_ref(&certificate)),
        );
    }
}

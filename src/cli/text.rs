//! Reports as a person reads them.

use std::collections::BTreeMap;
use wpcert::{Report, Verdict};

/// The most characters of a claim that a headline shows.
const CLAIM_WIDTH: usize = 160;

/// Keeps paths and provers' messages from steering the terminal.
pub fn printable(text: &str) -> String {
    let steers = |c: char| c.is_control() && c != '\n' && c != '\t';
    text.replace(steers, "\u{fffd}")
}

/// The claim on one line, or nothing for a report about a whole file.
pub fn claim(report: &Report) -> Option<String> {
    let claim = report.claim.as_ref()?;
    let more = claim.chars().nth(CLAIM_WIDTH).map_or("", |_| " ...");
    Some(claim.chars().take(CLAIM_WIDTH).collect::<String>() + more)
}

fn list(items: &[String]) -> String {
    if items.is_empty() {
        "none".to_owned()
    } else {
        items.join(", ")
    }
}

/// The labelled facts of a report.
fn facts(report: &Report) -> Vec<(String, String)> {
    let mut facts = Vec::new();
    let mut add = |label: &str, fact: &str| facts.push((label.to_owned(), fact.to_owned()));
    let details = &report.details;
    report
        .message
        .iter()
        .for_each(|message| add("problem", message));
    // What the search believes is worth nothing once its certificate is turned down.
    if report.verdict < Verdict::Rejected {
        details
            .result
            .iter()
            .for_each(|result| add("result", result));
        details
            .method
            .iter()
            .for_each(|method| add("method", method));
        details
            .annotations
            .iter()
            .for_each(|annotation| add("found", annotation));
        details
            .reason
            .iter()
            .for_each(|reason| add("reason", reason));
        details
            .annotation_faults
            .iter()
            .for_each(|note| add("note", note));
        if let Some(failure) = &details.counterexample {
            let values = failure
                .state
                .iter()
                .map(|(name, value)| format!("{name} = {value}"));
            let state: Vec<String> = values.collect();
            add(
                "state",
                &if state.is_empty() {
                    "any".to_owned()
                } else {
                    state.join(", ")
                },
            );
            add("preexpectation", &failure.preexpectation);
            add("bound", &failure.bound);
        }
    }
    for obligation in &report.obligations {
        add(&obligation.name, &obligation.description);
    }
    for (prover, answer) in &report.provers {
        let version = answer
            .version
            .as_ref()
            .map_or(String::new(), |it| format!(" {it}"));
        let (verdict, seconds) = (answer.verdict, answer.time.as_secs_f64());
        let fact = match &answer.message {
            Some(why) if why.contains('\n') => format!("{verdict}\n{why}"),
            Some(why) => format!("{verdict}: {why}"),
            None => format!(
                "{verdict} in {seconds:.1} s; axioms: {}",
                list(&answer.axioms)
            ),
        };
        add(&format!("{prover}{version}"), &fact);
    }
    if report.claim.is_some() && report.verdict != Verdict::Error {
        add("hypotheses", &list(&report.hypotheses));
    }
    report.notes.iter().for_each(|note| add("note", note));
    match &report.certificate {
        Some(folder) if *folder != report.file => add("certificate", folder),
        None if !report.obligations.is_empty() => {
            add(
                "next",
                "pass --out DIR to get the obligations as lemmas to prove",
            );
        }
        _ => {}
    }
    facts
}

/// What a report says below its headline.
pub fn body(report: &Report) -> String {
    // The bar keeps a prover's words from being taken for a line of ours, or for a CI command.
    let line = |(label, fact): (String, String)| {
        format!(
            "  {}\n",
            format!("{label}: {}", fact.trim_end()).replace('\n', "\n    | ")
        )
    };
    printable(&facts(report).into_iter().map(line).collect::<String>())
}

pub fn report(report: &Report) -> String {
    let one_line = |path: &str| printable(path).replace('\n', "\u{fffd}");
    if let Some(diagnostic) = &report.diagnostic {
        return diagnostic.render(&one_line(&report.source));
    }
    let (file, verdict) = (one_line(&report.file), report.verdict);
    let line = report.line.filter(|_| report.source == report.file);
    let place = line.map_or(file.clone(), |line| format!("{file}:{line}"));
    match (claim(report), &report.message) {
        (None, Some(message)) => {
            let named = message.starts_with(&format!("{file}/"))
                || message.starts_with(&format!("cannot read {file}:"));
            let place = if named { String::new() } else { place + ": " };
            format!(
                "{verdict}: {place}{}\n",
                printable(message).replace('\n', "\n    | ")
            )
        }
        (claim, _) => format!(
            "{verdict}: {place}: {}\n{}",
            claim.unwrap_or_default(),
            body(report)
        ),
    }
}

pub fn summary(counts: &BTreeMap<Verdict, usize>) -> String {
    let parts: Vec<String> = counts
        .iter()
        .map(|(verdict, n)| format!("{n} {verdict}"))
        .collect();
    format!("total: {}\n", list(&parts))
}

//! Reports for CI systems: JUnit XML and GitHub's workflow commands.

use super::text;
use std::time::Duration;
use wpcert::{Report, Verdict};

fn headline(report: &Report) -> String {
    let first_line = || Some(report.message.as_ref()?.lines().next()?.to_owned());
    let subject = text::claim(report).or_else(first_line).unwrap_or_default();
    format!("{}: {subject}", report.verdict)
}

/// The command that marks a claim's line in a pull request, unless the claim is proved.
pub fn annotation(report: &Report) -> Option<String> {
    let data = |it: &str| text::printable(it).replace('%', "%25").replace('\n', "%0A");
    let property = |it: &str| data(it).replace(':', "%3A").replace(',', "%2C");
    let level = match report.verdict {
        Verdict::Proved => return None,
        Verdict::Open | Verdict::Unchecked => "warning",
        _ => "error",
    };
    let mut place = format!("file={}", property(report.source.trim_start_matches("./")));
    if let Some(line) = report.line {
        place += &format!(",line={line}");
        place.extend(
            report
                .diagnostic
                .as_ref()
                .map(|it| format!(",col={}", it.column)),
        );
    }
    let message = match &report.claim {
        Some(_) => format!("{}\n{}", headline(report), text::body(report).trim_end()),
        None => report.message.clone().unwrap_or_default(),
    };
    Some(format!(
        "::{level} {place},title=wpcert%3A {}::{}",
        report.verdict,
        data(&message)
    ))
}

fn xml(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".to_owned(),
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '"' => "&quot;".to_owned(),
        '\u{fffe}' | '\u{ffff}' => '\u{fffd}'.to_string(),
        _ => c.to_string(),
    };
    text::printable(text).chars().map(escape).collect()
}

/// The provers run side by side, after the search.
fn time(report: &Report) -> Duration {
    report.search_time
        + report
            .provers
            .values()
            .map(|it| it.time)
            .max()
            .unwrap_or_default()
}

/// A claim that is not proved never shows as passed or skipped, since the run's status is not 0.
fn element(verdict: Verdict) -> Option<&'static str> {
    match verdict {
        Verdict::Proved => None,
        Verdict::Open | Verdict::Refuted | Verdict::Rejected => Some("failure"),
        Verdict::Unchecked | Verdict::Error => Some("error"),
    }
}

fn totals(reports: &[Report]) -> String {
    let count = |name| {
        reports
            .iter()
            .filter(|it| element(it.verdict) == Some(name))
            .count()
    };
    let seconds = reports.iter().map(time).sum::<Duration>().as_secs_f64();
    let (tests, failures, errors) = (reports.len(), count("failure"), count("error"));
    format!(r#"tests="{tests}" failures="{failures}" errors="{errors}" time="{seconds:.3}""#)
}

fn test_case(report: &Report) -> String {
    let name = match (report.number, text::claim(report)) {
        (Some(number), Some(claim)) => xml(&format!("claim {number}: {claim}")),
        _ => "input".to_owned(),
    };
    let (class, seconds) = (xml(&report.file), time(report).as_secs_f64());
    let said = xml(&text::report(report));
    let content = match element(report.verdict) {
        None => format!("<system-out>{said}</system-out>"),
        Some(tag) => {
            let (verdict, message) = (report.verdict, xml(&headline(report)));
            format!(r#"<{tag} type="{verdict}" message="{message}">{said}</{tag}>"#)
        }
    };
    format!(
        "    <testcase classname=\"{class}\" name=\"{name}\" time=\"{seconds:.3}\">\n      \
         {content}\n    </testcase>\n"
    )
}

/// One suite for each file, and one test case for each claim.
pub fn junit(reports: &[Report]) -> String {
    let mut out = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out += &format!("<testsuites name=\"wpcert\" {}>\n", totals(reports));
    for suite in reports.chunk_by(|a, b| a.file == b.file) {
        out += &format!(
            "  <testsuite name=\"{}\" {}>\n",
            xml(&suite[0].file),
            totals(suite)
        );
        out.extend(suite.iter().map(test_case));
        out += "  </testsuite>\n";
    }
    out + "</testsuites>\n"
}

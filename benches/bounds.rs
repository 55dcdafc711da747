//! The public bounds, beside kipro2 and Caesar, each on its own files.
//!
//! `cargo bench --bench bounds -- [FILTER]...`, with `WPCERT_BENCH_KIPRO2` and
//! `WPCERT_BENCH_CAESAR` as `common/peer.rs` describes.

mod common;

use clap::Parser;
use common::claims::{self, Claim};
use common::ours::{self, Checked, LIMIT};
use common::peer::{Answer, Peer};
use common::table::{self, megabytes, or_dash, seconds, time_ratio};
use std::time::Duration;
use wpcert::Prover;

/// Each peer's name, and how the names of its own claims begin.
const PEERS: [(&str, &str); 2] = [("kipro2", "kipro2/"), ("Caesar", "caesar/")];

/// Times the public bounds, such as `kipro2/geo1`, beside the tools that they come from.
#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    options: common::Options,
}

struct Row {
    claim: Claim,
    ours: Checked,
    theirs: Option<Answer>,
}

impl Row {
    fn cells(&self) -> Vec<String> {
        let Checked { coq, lean } = &self.ours;
        let mut cells = vec![
            self.claim.name.clone(),
            self.claim.expected.clone(),
            self.ours.verdict(),
            seconds(coq.search),
            seconds(coq.check),
            seconds(coq.whole),
            megabytes(coq.memory),
            or_dash(lean.as_ref().map(|it| seconds(it.check))),
            or_dash(lean.as_ref().map(|it| megabytes(it.memory))),
        ];
        cells.extend(Answer::cells(self.theirs.as_ref()));
        cells
    }

    /// Whether the claim's authors give a verdict.
    fn is_settled(&self) -> bool {
        self.claim.expected != "undecided"
    }
}

fn print_claims(heading: &str, rows: &[Row]) {
    let columns = [
        "Claim",
        "Expected",
        "Verdict",
        "Search s",
        "Coq s",
        "Whole with Coq s",
        "Peak MB",
        "Lean s",
        "Peak with Lean MB",
        "Its own tool",
        "Its own tool s",
    ];
    table::print(heading, &columns, rows.iter().map(Row::cells));
}

fn print_verdicts(rows: &[Row]) {
    let summary = |prover| {
        let runs = rows.iter().filter_map(|row| match prover {
            Prover::Coq => Some((row, &row.ours.coq)),
            Prover::Lean => Some((row, row.ours.lean.as_ref()?)),
        });
        let (settled, unsettled): (Vec<_>, Vec<_>) = runs.partition(|(row, _)| row.is_settled());
        let expected = settled
            .iter()
            .filter(|(row, run)| run.verdict == row.claim.expected);
        let decided = unsettled.iter().filter(|(_, run)| run.is_decided());
        let all = || settled.iter().chain(&unsettled).map(|(_, run)| run);
        let known = rows.iter().filter(|row| row.is_settled()).count();
        Some(vec![
            prover.to_string(),
            format!("{} of {known}", expected.count()),
            format!("{} of {}", decided.count(), rows.len() - known),
            seconds(common::median(all().map(|run| run.check))?),
            seconds(all().map(|run| run.whole).max()?),
            megabytes(all().map(|run| run.memory).max()?),
        ])
    };
    let columns = [
        "Prover",
        "Verdict as expected",
        "Undecided ones decided",
        "Median check s",
        "Longest whole run s",
        "Peak MB",
    ];
    table::print(
        "Verdicts of group `bound`",
        &columns,
        Prover::ALL.into_iter().filter_map(summary),
    );
}

/// Our totals and a peer's, over those of `rows` that the peer ran on.
fn totals<'a>(name: String, rows: impl Iterator<Item = &'a Row>) -> Option<Vec<String>> {
    let pairs: Vec<(&Checked, &Answer)> = rows
        .filter_map(|row| Some((&row.ours, row.theirs.as_ref()?)))
        .collect();
    let ours: Duration = pairs.iter().map(|(ours, _)| ours.counted_whole()).sum();
    let theirs: Duration = pairs.iter().map(|(_, theirs)| theirs.time).sum();
    let faster = pairs
        .iter()
        .filter(|(ours, theirs)| ours.counted_search() < theirs.time)
        .count();
    let percent = (100 * faster).checked_div(pairs.len())?;
    Some(vec![
        name,
        pairs.len().to_string(),
        pairs
            .iter()
            .filter(|(ours, _)| ours.coq.is_decided())
            .count()
            .to_string(),
        pairs
            .iter()
            .filter(|(_, theirs)| theirs.is_decided())
            .count()
            .to_string(),
        seconds(ours),
        seconds(theirs),
        time_ratio(ours, theirs),
        format!("{faster} ({percent}%)"),
    ])
}

fn print_totals(rows: &[Row]) {
    let mut lines = Vec::new();
    for (peer, prefix) in PEERS {
        let own = rows.iter().filter(|row| row.claim.name.starts_with(prefix));
        lines.extend(totals(peer.to_owned(), own.clone()));
        // Time-outs dominate a total, so it is also given without them.
        let both = |row: &&Row| {
            row.ours.coq.is_decided() && row.theirs.as_ref().is_some_and(Answer::is_decided)
        };
        lines.extend(totals(
            format!("{peer}, where both decide"),
            own.filter(both),
        ));
    }
    let columns = [
        "Peer",
        "Claims",
        "We decide",
        "It decides",
        "Ours with Coq s",
        "Its total s",
        "Ours / its",
        "Our search alone is faster",
    ];
    table::print("Totals of group `bound`", &columns, lines);
}

fn main() {
    let Arguments { options } = Arguments::parse();
    if !options.bench {
        return;
    }
    println!("# Bounds\n");
    let provers = ours::provers();
    assert!(provers.contains(&Prover::Coq), "this benchmark needs Coq");
    let peers = PEERS.map(|(name, prefix)| (prefix, Peer::from_environment(name)));
    println!(
        "The limit is {} s. In totals it stands for a peer's time-out, and for any run of ours \
         without a verdict.\n",
        LIMIT.as_secs()
    );
    let measure = |claim: Claim| {
        let own = peers
            .iter()
            .find(|(prefix, _)| claim.name.starts_with(prefix));
        let peer = own.and_then(|(_, peer)| peer.as_ref());
        Row {
            ours: Checked::new(&options, &claim.path, &provers),
            theirs: peer.map(|peer| peer.answer(&options, &claim.path)),
            claim,
        }
    };
    let (bound, lower): (Vec<Row>, Vec<Row>) = (claims::public().into_iter())
        .filter(|claim| options.selects(&claim.name))
        .map(measure)
        .partition(|row| row.claim.group == "bound");
    print_claims("Group `bound`", &bound);
    print_verdicts(&bound);
    print_totals(&bound);
    print_claims("Group `lower`", &lower);
}

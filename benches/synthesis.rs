//! Bounds that need a synthesised invariant, beside cegispro2 on the same files.
//!
//! `cargo bench --bench synthesis -- [FILTER]...`, with `WPCERT_BENCH_CEGISPRO2` as
//! `common/peer.rs` describes. That command takes the claim from the file's `ARGS` line: `--post`
//! as it is, and `--pre` without its infinite summand as `--prop`.

mod common;

use clap::Parser;
use common::claims;
use common::ours::{self, Checked, LIMIT};
use common::peer::{Answer, Peer};
use common::table::{self, or_dash, seconds, time_ratio};
use std::path::{Path, PathBuf};
use std::time::Duration;
use wpcert::Prover;

const PUBLIC: [&str; 2] = ["kipro2/brp3", "kipro2/brp4"];

/// Times invariant synthesis, on cases such as `models/grid_walk`, beside cegispro2.
#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    options: common::Options,
}

struct Row {
    name: String,
    ours: Checked,
    theirs: Option<Answer>,
}

impl Row {
    fn cells(&self) -> Vec<String> {
        let Checked { coq, lean } = &self.ours;
        let mut cells = vec![
            self.name.clone(),
            self.ours.verdict(),
            or_dash(coq.method.clone()),
            seconds(coq.search),
            seconds(coq.check),
            or_dash(lean.as_ref().map(|it| seconds(it.check))),
        ];
        cells.extend(Answer::cells(self.theirs.as_ref()));
        let lead = |theirs: &Answer| time_ratio(theirs.time, self.ours.counted_search());
        cells.push(or_dash(self.theirs.as_ref().map(lead)));
        cells
    }
}

/// The name and the file of each case.
fn cases() -> Vec<(String, PathBuf)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/models");
    let entries = folder.read_dir().expect("examples/models can be listed");
    let model = |path: PathBuf| {
        let stem = path.file_name()?.to_str()?.strip_suffix(".pgcl")?;
        Some((format!("models/{stem}"), path))
    };
    let mut cases: Vec<_> = (claims::public().into_iter())
        .filter(|claim| PUBLIC.contains(&claim.name.as_str()))
        .map(|claim| (claim.name, claim.path))
        .chain(entries.flatten().filter_map(|entry| model(entry.path())))
        .collect();
    cases.sort();
    cases
}

/// Our totals and cegispro2's, over those of `rows` that it ran on.
fn totals<'a>(name: &str, rows: impl Iterator<Item = &'a Row>) -> Option<Vec<String>> {
    let pairs: Vec<(&Checked, &Answer)> = rows
        .filter_map(|row| Some((&row.ours, row.theirs.as_ref()?)))
        .collect();
    let search: Duration = pairs.iter().map(|(ours, _)| ours.counted_search()).sum();
    let whole: Duration = pairs.iter().map(|(ours, _)| ours.counted_whole()).sum();
    let theirs: Duration = pairs.iter().map(|(_, theirs)| theirs.time).sum();
    (!pairs.is_empty()).then(|| {
        vec![
            format!("{name} ({})", pairs.len()),
            seconds(search),
            seconds(whole),
            seconds(theirs),
            time_ratio(theirs, search),
            time_ratio(theirs, whole),
        ]
    })
}

fn main() {
    let Arguments { options } = Arguments::parse();
    if !options.bench {
        return;
    }
    println!("# Synthesis\n");
    let provers = ours::provers();
    assert!(provers.contains(&Prover::Coq), "this benchmark needs Coq");
    let peer = Peer::from_environment("cegispro2");
    println!(
        "The limit is {} s. In ratios and totals it stands for a time-out of cegispro2, and for \
         any run of ours without a verdict.\n",
        LIMIT.as_secs()
    );
    let rows: Vec<Row> = (cases().into_iter())
        .filter(|(name, _)| options.selects(name))
        .map(|(name, path)| Row {
            name,
            ours: Checked::new(&options, &path, &provers),
            theirs: peer.as_ref().map(|peer| peer.answer(&options, &path)),
        })
        .collect();
    let columns = [
        "Claim",
        "Verdict",
        "Method",
        "Search s",
        "Coq s",
        "Lean s",
        "cegispro2",
        "cegispro2 s",
        "cegispro2 / search",
    ];
    table::print("Claims", &columns, rows.iter().map(Row::cells));

    let both = |row: &&Row| {
        row.ours.coq.is_decided() && row.theirs.as_ref().is_some_and(Answer::is_decided)
    };
    let lines = [
        totals("All", rows.iter()),
        totals("Both decide", rows.iter().filter(both)),
    ];
    let columns = [
        "Claims",
        "Search s",
        "Whole with Coq s",
        "cegispro2 s",
        "cegispro2 / search",
        "cegispro2 / whole",
    ];
    table::print("Totals", &columns, lines.into_iter().flatten());
}

//! The cost of constructing weakest preexpectations and of checking their derivations.
//!
//! `cargo bench --bench construction -- [--cold] [FILTER]...`

#[path = "../common/mod.rs"]
mod common;
mod growth;
mod library;
mod programs;
mod public;

use clap::Parser;

/// Measures the cases `branches`, `loops`, `claims`, and the public programs, such as
/// `public/kipro2/geo1`.
#[derive(Parser)]
struct Arguments {
    #[command(flatten)]
    options: common::Options,
    /// Also build each prover's library into an empty cache, which takes minutes
    #[arg(long)]
    cold: bool,
}

fn main() {
    let Arguments { options, cold } = Arguments::parse();
    if !options.bench {
        return;
    }
    println!("# Construction\n");
    let provers = common::ours::provers();
    if options.selects("branches") {
        growth::branches(&options, &provers);
    }
    if options.selects("loops") {
        growth::loops();
    }
    if options.selects("claims") {
        growth::claims(&options, &provers);
    }
    public::programs(&options, &provers);
    if cold {
        library::cold_builds(&provers);
    }
}

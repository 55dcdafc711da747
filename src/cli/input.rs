//! The options that replace a file's claims.

use super::text;
use std::path::Path;
use wpcert::Input;
use wpcert::parse::Options;
use wpcert::syntax::{Calculus, Problem};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Transformer {
    Wp,
    Wlp,
    Ert,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Claim")]
pub struct ClaimArgs {
    /// Replace the file's claims with "express wp(F)", or with a bound if --pre is given
    #[arg(long, value_name = "F")]
    post: Option<String>,
    /// The bound: an upper one, or a lower one for wlp
    #[arg(long, value_name = "G")]
    pre: Option<String>,
    /// The transformer that --post and --pre speak of [default: wp]
    #[arg(long)]
    calculus: Option<Transformer>,
}

impl ClaimArgs {
    pub fn options(&self) -> Options {
        Options {
            post: self.post.clone(),
            pre: self.pre.clone(),
            calculus: self.calculus.map(|transformer| match transformer {
                Transformer::Wp => Calculus::Wp,
                Transformer::Wlp => Calculus::Wlp,
                Transformer::Ert => Calculus::Ert,
            }),
        }
    }

    /// The problem in the file at `path`, or the rendered error.
    pub fn load(&self, path: &Path) -> Result<Problem, String> {
        match Input::read(path, &self.options()) {
            Ok(input) => Ok(input.problem().clone()),
            Err(report) => Err(text::report(&report)),
        }
    }
}

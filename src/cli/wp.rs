//! `wpcert wp`: show a weakest preexpectation.

use super::input::ClaimArgs;
use super::options::{Format, FormatArgs, WorkArgs};
use super::output;
use std::path::PathBuf;
use wpcert::Verdict;
use wpcert::explain::{self, Explanation};
use wpcert::syntax::{Bound, Calculus, Goal, Problem, Quantity};

#[derive(clap::Args)]
pub struct Args {
    /// The program
    file: PathBuf,
    /// Show each step of the derivation, with its rule and source line
    #[arg(long)]
    steps: bool,
    /// Write the result in the bare grammar, which parses back (up to 3,000,000 symbols)
    #[arg(long)]
    expand: bool,
    #[command(flatten)]
    pub format: FormatArgs,
    /// Do not look for a closed form of a loop, and so run no prover
    #[arg(long)]
    no_closed_form: bool,
    #[command(flatten)]
    claim: ClaimArgs,
    #[command(flatten)]
    work: WorkArgs,
}

/// Each postexpectation that a claim applies wp to, once, with the line of its first claim.
fn postexpectations(problem: &Problem) -> Vec<(&Quantity, Option<usize>)> {
    let mut posts: Vec<(&Quantity, Option<usize>)> = Vec::new();
    for claim in &problem.claims {
        if let Goal::Express(post)
        | Goal::Bound(Bound {
            calculus: Calculus::Wp,
            post,
            ..
        }) = &claim.goal
            && posts.iter().all(|(earlier, _)| *earlier != post)
        {
            posts.push((post, Some(claim.span.line).filter(|&line| line > 0)));
        }
    }
    posts
}

impl Args {
    /// A closed form, if the provers accept it. One that they could not check is only mentioned.
    fn closed_form(&self, problem: &Problem, post: &Quantity) -> Option<String> {
        if self.no_closed_form || self.expand {
            return None;
        }
        let (form, report) = self.work.session(false).closed_form(problem, post)?;
        if report.verdict == Verdict::Unchecked {
            output::warn(&format!(
                "wpcert: no prover could check the closed form {form}; see `wpcert doctor`"
            ));
        }
        (report.verdict == Verdict::Proved).then_some(form)
    }

    /// The text for standard output, or the rendered error.
    pub fn run(&self) -> Result<String, String> {
        let problem = self.claim.load(&self.file)?;
        let file = self.file.display().to_string();
        let posts = postexpectations(&problem);
        if posts.is_empty() {
            return Err(format!(
                "error: {file}: no claim is about wp\n  = remedy: give a postexpectation with --post, or add `claim wp(f);`"
            ));
        }
        let mut options = explain::Options::default();
        (options.steps, options.expand) = (self.steps, self.expand);
        let explanations = posts
            .into_iter()
            .map(|(post, line)| {
                let mut explanation = explain::wp(&problem, post, line, options)?;
                explanation.closed_form = self.closed_form(&problem, post);
                Ok(explanation)
            })
            .collect::<Result<Vec<_>, wpcert::construct::TooLarge>>()
            .map_err(|limit| format!("error: {file}: {limit}\n  = remedy: leave out --expand; named blocks share what an expansion repeats"))?;
        let laid_out = |layout: fn(&Explanation) -> String| {
            explanations
                .iter()
                .map(layout)
                .collect::<Vec<_>>()
                .join("\n")
        };
        Ok(match self.format.chosen() {
            Format::Text => laid_out(Explanation::text),
            Format::Latex => laid_out(Explanation::latex),
            Format::Json => format!(
                "{:#}\n",
                serde_json::json!({ "file": file, "claims": explanations })
            ),
        })
    }
}

//! Arguments and reports: a shell over the library.

mod ci;
mod doctor;
mod input;
mod normalize;
mod options;
mod output;
mod paths;
mod run;
mod text;
mod wp;

use clap::{CommandFactory, Parser, Subcommand};
use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use std::process::ExitCode;
use wpcert::Verdict;

const VERDICTS: &str = "\
Verdicts and exit status:
  0 proved    1 refuted or rejected    2 error    3 open    4 unchecked
Several claims give the first of 2, 1, 4, 3, 0 that occurs.";

/// Certifies expected values of probabilistic programs with Coq and Lean 4.
#[derive(Parser)]
#[command(name = "wpcert", version, after_help = VERDICTS)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Show the weakest preexpectation as a syntactic expectation; needs no prover
    Wp(wp::Args),
    /// Write a certificate; needs no prover
    Emit(run::Emit),
    /// Build certificates and have the provers check them
    #[command(after_help = VERDICTS)]
    Certify(run::Certify),
    /// Check stored certificates again
    #[command(after_help = VERDICTS)]
    Check(run::Check),
    /// Show the prenex, summation or Dedekind normal form of an expectation, and certify it
    Normalize(normalize::Args),
    /// Show which provers were found, and how to get the others
    Doctor(doctor::Args),
    /// Print a script that completes wpcert's commands in a shell
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// The exit status, or the rendered error that stopped the whole command.
    fn run(&self) -> Result<u8, String> {
        match self {
            Command::Wp(args) => output::print(&args.format.reporting(args.run())?).map(|()| 0),
            Command::Emit(args) => args.run(),
            Command::Certify(args) => args.run(),
            Command::Check(args) => args.run(),
            Command::Normalize(args) => args.format.reporting(args.run()),
            Command::Doctor(args) => args.run(),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "wpcert", &mut script);
                output::print(&String::from_utf8_lossy(&script)).map(|()| 0)
            }
        }
    }
}

/// Removes temporary folders before dying of a signal. The provers end with us in any case.
fn clean_up_on_signals() -> std::io::Result<()> {
    // With SIGXFSZ caught, a write beyond the limit on file size fails as on a full disk.
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    std::thread::Builder::new().spawn(move || {
        if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
            wpcert::abandon();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(128 + signal);
        }
    })?;
    Ok(())
}

/// Runs the command line.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    let _ = clean_up_on_signals();
    let mut status = Verdict::Error.exit_code();
    // This gives the command a deep stack, and turns a panic into an error.
    wpcert::Session::new(Default::default()).for_each(&[command], Command::run, |_, result| {
        match result.map_err(|panic| format!("error: {panic}")).flatten() {
            Ok(code) => status = code,
            Err(error) => output::warn(error.trim_end()),
        }
    });
    ExitCode::from(status)
}

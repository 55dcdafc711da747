//! Certifies expected values of probabilistic programs with Coq and Lean 4.
//!
//! An [`Input`] is a pGCL program with its claims. A [`Session`] builds a certificate for each
//! claim, has the provers check it, and answers with one [`Report`] a claim. This example needs
//! Coq or Lean on `PATH`:
//!
//! ```
//! use wpcert::{Demands, Input, Session, Settings, Verdict};
//!
//! let source = "nat x; { x := x + 1 } [1/2] { skip }; claim wp(x) <= x + 1/2;";
//! let input = Input::parse("coin.pgcl", source, &Default::default()).unwrap();
//! let session = Session::new(Settings::default());
//!
//! let folder = tempfile::tempdir().unwrap();
//! let reports = session.certify(&input, Some(folder.path()));
//! assert_eq!(reports[0].verdict, Verdict::Proved);
//!
//! // Later, and trusting nothing in the folder but `source.pgcl`:
//! let reports = session.check(folder.path(), &Demands::default());
//! assert_eq!(reports[0].verdict, Verdict::Proved);
//! ```
//!
//! The modules are the stages behind a session, for those who need one of them alone.

pub mod check;
pub mod construct;
pub mod derive;
pub mod display;
pub mod emit;
pub mod explain;
mod parallel;
pub mod parse;
mod scratch;
mod search;
mod session;
pub mod store;
pub mod syntax;

pub use emit::Prover;
pub use scratch::abandon;
pub use session::{Demands, Input, ProverReport, Report, Session, Settings, Verdict};

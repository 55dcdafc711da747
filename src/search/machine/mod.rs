//! Running a program on symbolic states, step for step as the provers' checker does.

mod evaluate;
mod flow;
mod liveness;
mod run;

pub use evaluate::{Amount, Evaluator, Store};
pub use flow::{Flow, Instruction, Point};
pub use liveness::Variables;
pub use run::{Jump, Run, Stop, Task};

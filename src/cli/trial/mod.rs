//! One run of one program, and whether it did what it should. `qc test`, `qc grade` and
//! `qc test-compiler` all rest on this.
//!
//! A [`Trial`] says what should happen; it comes from the files `beside` a program, or from a
//! `reference` program. A [`Runner`] makes an [`Attempt`] at it, and `judge` gives the [`Verdict`].

mod attempt;
mod beside;
mod compare;
mod judge;
pub mod machine;
mod reference;

pub use attempt::{Attempt, Ending, Runner};
pub use beside::{beside, companion};
pub use compare::{clean_text, legible, same_numbers};
pub use judge::{Loss, Verdict, judge};
pub use reference::Reference;

use super::limits::{SPARE_OUTPUT, UNCHECKED_OUTPUT};

/// One run of a program, and what should come of it.
#[derive(Clone, Default)]
pub struct Trial {
    /// Tells it from the program's other trials, like `on task.in`; empty if there are none.
    pub title: String,
    /// The same in a word, like `task.in`, to head a column of marks.
    pub name: String,
    pub input: Vec<u8>,
    /// The function of a module to run, then its arguments.
    pub call: Vec<String>,
    pub ending: Ending,
    /// Not compared if absent.
    pub output: Option<Vec<u8>>,
    /// The errors and warnings to be reported. With no error among them, any will do.
    pub codes: Vec<String>,
    /// Whether a small machine may refuse the program.
    pub rich: bool,
    /// What a reference program did, if the trial comes from one.
    pub model: Option<ReferenceRun>,
}

/// What is known of a reference's run, beyond its output.
#[derive(Clone)]
pub struct ReferenceRun {
    /// The run-time error that stopped it.
    pub fault: Option<qc::Diagnostic>,
    /// Far more instructions than any honest translation of it needs.
    pub ample_steps: u64,
}

impl Trial {
    /// How many bytes the program may print before it is stopped.
    fn most_output(&self) -> usize {
        match &self.output {
            Some(output) => output.len() + SPARE_OUTPUT,
            None => UNCHECKED_OUTPUT,
        }
    }
}

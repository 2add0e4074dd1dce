//! What every engine offers to whoever runs it.

use serde::Serialize;

use super::Console;
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

/// A running program. It does no input or output of its own: it stops and says what it needs.
pub trait Machine {
    /// Runs until there is something to report. Not called again after `Finished` or `Failed`.
    fn resume(&mut self) -> Status;

    /// Its input and output.
    fn console(&mut self) -> &mut Console;

    /// What it has used so far.
    fn usage(&self) -> Usage;

    /// The cycles taken so far, on a machine that counts them.
    fn cycles(&self) -> Option<u64> {
        None
    }

    /// The next instruction's number and source, if the machine was built to be stepped.
    fn position(&self) -> Option<(usize, Span)> {
        None
    }

    /// The state before the next instruction, if the machine was built to be stepped.
    fn snapshot(&self, _source: &Source) -> Option<Snapshot> {
        None
    }

    /// The instruction that the last `resume` executed, with its values, if it was built to be stepped.
    fn trace(&self) -> Option<String> {
        None
    }
}

/// What a run has to report when it stops.
#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// There is more to do: a time slice ended, output is waiting, or one step was taken.
    Paused,
    /// The program is reading, and needs more input or to be told that none will come.
    NeedsInput,
    Finished,
    Failed(Diagnostic),
}

/// How often a machine pauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pace {
    /// About every millisecond.
    #[default]
    Run,
    /// Before every quadruple or instruction, ready to give a snapshot.
    Step,
    /// The same, and it also describes each step taken.
    Trace,
}

/// What a run may use: steps, and bytes of memory.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: Option<u64>,
    pub memory: u64,
}

/// What a run has used so far.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Usage {
    /// Loop passes and calls, counted only under a step limit; on VirtMach and Moon, instructions.
    pub steps: u64,
    /// Bytes held for the program's variables, calls and strings.
    pub memory: u64,
}

/// A paused program, for a debugger to show.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Snapshot {
    /// The source line of the next instruction, or 0 if it has none.
    pub line: usize,
    /// The next instruction's number (a quadruple's, as in the listing) and its text.
    pub number: usize,
    pub instruction: String,
    /// How many calls are in progress.
    pub depth: usize,
    /// The innermost calls, innermost first, ending with the program itself if there is room.
    pub frames: Vec<Frame>,
    /// Global variables, or VirtMach's storage.
    pub globals: Vec<Watch>,
    pub accumulator: Option<i64>,
    /// VirtMach's stack.
    pub stack: Option<Watch>,
}

/// A call in progress, with its variables.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Frame {
    /// Empty for the program itself.
    pub function: String,
    pub line: usize,
    pub variables: Vec<Watch>,
}

/// A variable and its contents.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Watch {
    pub name: String,
    pub temporary: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub parameter: bool,
    /// Empty for a single value.
    pub dimensions: Vec<u32>,
    /// The value, or an array's first elements in row-major order. `None` was never set.
    pub values: Vec<Option<String>>,
    /// For an object, or an array of them, a name for each of those values.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub members: Vec<String>,
}

impl Usage {
    pub(crate) fn new(steps: u64, memory: u64) -> Self {
        Usage { steps, memory }
    }
}

impl Watch {
    /// A named variable with no dimensions.
    pub(crate) fn new(name: &str, values: Vec<Option<String>>) -> Self {
        Watch {
            name: name.to_owned(),
            values,
            ..Watch::default()
        }
    }
}

impl Snapshot {
    /// The most calls that a snapshot shows.
    pub(crate) const MAX_FRAMES: usize = 50;

    /// The most values that a snapshot shows of one array.
    pub(crate) const MAX_ELEMENTS: usize = 400;
}

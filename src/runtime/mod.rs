//! What running means, defined once for every engine: arithmetic, text, input, output and errors.

pub mod arithmetic;
mod console;
pub mod fault;
pub mod format;
mod input;
mod machine;
pub mod services;
mod strings;

pub use console::Console;
pub use fault::Fault;
pub use machine::{Frame, Limits, Machine, Pace, Snapshot, Status, Usage, Watch};
pub use strings::{Slot, Strings};

/// Why an operation could not finish.
#[derive(Debug)]
pub enum Stop {
    /// Nothing has changed; the operation can be tried again when more input has come.
    NeedsInput,
    Fault(Fault),
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Stop::Fault(fault)
    }
}

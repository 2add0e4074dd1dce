//! What running means, defined once for every engine: arithmetic, text, input, output and errors.

pub mod arithmetic;
mod console;
pub mod fault;
pub mod format;
mod input;
mod machine;
pub mod services;
pub mod strings;

pub use console::Console;
pub use fault::Fault;
pub use input::Input;
pub use machine::{Frame, Limits, Machine, Pace, Snapshot, Status, Usage, Watch};

/// Why an operation could not finish.
#[derive(Debug)]
pub enum Stop {
    /// Nothing has changed; the operation can be tried again when more input has come.
    NeedsInput,
    Fault(Fault),
}

/// Cells that cost nothing until they are touched, if the system has that many.
pub fn zeroed_cells(cells: u64) -> Option<Vec<i64>> {
    let cells = usize::try_from(cells).ok()?;
    // `vec!` gets untouched zero pages from the system but cannot fail, so ask first.
    Vec::<i64>::new().try_reserve_exact(cells).ok()?;
    Some(vec![0; cells])
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Stop::Fault(fault)
    }
}

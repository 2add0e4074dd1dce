//! VirtMach, the courses' accumulator machine. `docs/virtmach.md` is its manual.
//!
//! ```text
//! .asm file ─ assembler ─┬─ assembly ─ simulator
//!           the back end ─┘
//! ```

mod assembler;
mod assembly;
mod simulator;

pub use assembler::assemble;
pub use assembly::*;
pub use simulator::Simulator;

use crate::diagnostic::Diagnostic;
use crate::quads::Type;
use crate::runtime::Fault;

/// Which edition of the machine an assembly file is read for and run on.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    /// `I16` or `I32`.
    pub word: Type,
    /// Holds the program to the course's sheet and its 1,000 cells.
    pub strict: bool,
}

/// A program for the simulator.
pub struct Executable {
    pub assembly: Assembly,
    pub model: Model,
    /// An assembly file has none.
    pub origin: Option<Box<dyn Origin>>,
    pub warnings: Vec<Diagnostic>,
}

/// What a compiler knows of its own code, so that errors can be reported in the source's terms.
pub trait Origin: Send + Sync + std::panic::RefUnwindSafe + std::panic::UnwindSafe {
    /// The error of the check that a branch with [`Intent::Fail`] has just failed.
    fn failed_check(&self, check: u32, machine: &Simulator) -> Fault;

    /// Puts a fault at the instruction at `position`, inside the calls at `calls`, outermost first.
    fn locate(
        &self,
        fault: Fault,
        assembly: &Assembly,
        position: usize,
        calls: &[u32],
    ) -> Diagnostic;
}

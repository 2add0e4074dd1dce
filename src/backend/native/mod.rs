//! Native code, through Cranelift. `docs/native.md` is its manual.
//!
//! `lower` turns each function into Cranelift's IR and `compiler` turns that into machine code. The
//! code leaves a few jobs to helpers: `jit` supplies them from this process and runs the code, and
//! `object` supplies them from the C library and writes an object file.

#[cfg(not(feature = "native"))]
mod absent;
#[cfg(feature = "native")]
mod compiler;
mod header;
#[cfg(feature = "native")]
mod jit;
#[cfg(feature = "native")]
mod layout;
#[cfg(feature = "native")]
mod lower;
#[cfg(feature = "native")]
mod object;

#[cfg(not(feature = "native"))]
pub use absent::{object, start};
pub use header::header;
#[cfg(feature = "native")]
pub use {jit::start, object::object};

use crate::diagnostic::{Diagnostic, codes};

/// What an object file offers to the code that it is linked with.
#[derive(Clone, Copy, PartialEq)]
pub enum Exports {
    Functions,
    /// Also the main program, as `qc_program`. It prints by calling `qc_print_number` and `qc_print_text`.
    FunctionsAndProgram,
}

fn refusal(reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::untyped(
        codes::NATIVE_REFUSED,
        format!("cannot make native code: {reason}"),
    )
}

//! Native code, through Cranelift. `docs/native.md` is its manual.
//!
//! `lower` turns each function into Cranelift's IR and `compiler` turns that into machine code. The
//! code leaves a few jobs to [`Helper`](compiler::Helper)s: `jit` supplies them from this process and
//! runs the code, and `object` supplies them from the C library and writes an object file.

mod compiler;
mod header;
mod jit;
mod layout;
mod lower;
mod object;

pub use header::header;
pub use jit::Jit;
pub use object::{Exports, object};

use crate::diagnostic::{Diagnostic, codes};

fn refusal(reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(
        codes::NATIVE_REFUSED,
        format!("cannot make native code: {reason}"),
    )
}

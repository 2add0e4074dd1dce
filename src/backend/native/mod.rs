//! Native code, through Cranelift. `docs/native.md` is its manual.
//!
//! `lower` turns each function into Cranelift's IR and `compiler` turns that into machine code. The
//! code leaves a few jobs to helpers: `jit` supplies them from this process and runs the code, and
//! `object` supplies them from the C library and writes an object file.

// The coroutines that the native engine runs on do not exist for Windows on ARM.
#![cfg_attr(all(windows, target_arch = "aarch64"), allow(dead_code))]

#[cfg(feature = "native")]
mod abi;
#[cfg(any(not(feature = "native"), all(windows, target_arch = "aarch64")))]
mod absent;
mod c_names;
#[cfg(feature = "native")]
mod compiler;
#[cfg(feature = "native")]
mod glue;
mod header;
#[cfg(all(feature = "native", not(all(windows, target_arch = "aarch64"))))]
mod jit;
#[cfg(feature = "native")]
mod layout;
#[cfg(feature = "native")]
mod lower;
#[cfg(feature = "native")]
mod object;
#[cfg(feature = "native")]
mod tables;

#[cfg(not(feature = "native"))]
pub use absent::object;
#[cfg(any(not(feature = "native"), all(windows, target_arch = "aarch64")))]
pub use absent::start;
pub use c_names::{refuse_essential_names, warn_of_library_names};
pub use header::header;
#[cfg(all(feature = "native", not(all(windows, target_arch = "aarch64"))))]
pub use jit::start;
#[cfg(feature = "native")]
pub use object::object;

/// What an object file offers to the code that it is linked with.
#[derive(Clone, Copy, PartialEq)]
pub enum Exports {
    Functions,
    /// Also the main program, as `qc_program`. It prints by calling `qc_print_number` and `qc_print_text`.
    FunctionsAndProgram,
}

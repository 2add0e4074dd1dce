//! qc, a teaching compiler.
//!
//! ```text
//! text → tokens → tree → quadruples → passes → the VM, native code, VirtMach or Moon assembly, or a file
//! ```
//!
//! `pipeline/` has those steps as flat lists of calls. The library does no input or output of its
//! own: a [`Run`] stops and says what it needs.
//!
//! ```
//! use qc::{Engine, Options, Source, Status};
//!
//! let source = Source::new("hello.craft", "craft { outputln(6 * 7) }");
//! let mut run = qc::compile(&source, &Options::default()).unwrap().start(Engine::Vm).unwrap();
//! while run.resume() == Status::Paused {}
//! assert_eq!(run.take_output(), b"42\n");
//! ```

mod actions;
mod backend;
mod diagnostic;
mod formats;
mod lang;
mod limits;
mod machines;
mod options;
mod passes;
mod pipeline;
#[doc(hidden)]
pub mod playground;
mod quads;
mod run;
mod runtime;
mod source;
mod stage;
mod syntax;
#[doc(hidden)]
pub mod testing;

pub use diagnostic::{Call, Diagnostic, Format, Label, Locale, Severity};
pub use formats::quads::{FlowBlock, FlowEdge, FlowGraph, FlowRow};
pub use lang::Language;
pub use lang::dialect::Dialect;
pub use limits::{DEFAULT_MEMORY, MAX_MEMORY, MAX_SOURCE_BYTES};
pub use options::{Engine, Options, Storage, Word};
#[doc(hidden)]
pub use passes::names as pass_names;
pub use pipeline::{
    Compiled, Emitted, Linkable, check, compile, compile_for, emit, flow_graph, linkable,
};
pub use run::Run;
#[doc(hidden)]
pub use runtime::Input;
pub use runtime::{Frame, Pace, Snapshot, Status, Usage, Watch};
pub use source::{Position, Source, Span};
pub use stage::Stage;

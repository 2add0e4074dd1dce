//! What the playground's page can ask of the compiler, apart from how the question is carried.
//!
//! `questions` and `languages` answer those that need no run, and a [`Session`] is one run, which can be stepped
//! both ways. Nothing here waits or reads a clock: `cli/serve/` does that, and carries the messages.

mod details;
mod languages;
pub mod limits;
mod problems;
mod protocol;
mod questions;
mod refusal;
mod session;
mod stops;
mod timeline;
mod tree;

pub use languages::{detect, grammar, languages};
pub use limits::RunLimits;
pub use protocol::{Event, PageCommand};
pub use questions::{check, stage};
pub use refusal::Refusal;
pub use session::Session;

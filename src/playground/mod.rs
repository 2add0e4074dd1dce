//! What the playground's page can ask of the compiler, apart from how the question is carried.
//!
//! `questions` answers those that need no run, and a [`Session`] is one run, which can be stepped
//! both ways. Nothing here waits or reads a clock: `cli/serve/` does that, and carries the messages.

pub mod limits;
mod problems;
mod protocol;
mod questions;
mod refusal;
mod session;
mod stops;
mod timeline;

pub use protocol::{Command, Event};
pub use questions::{CheckRequest, Reply, StageRequest, check, stage};
pub use refusal::Refusal;
pub use session::{Allowance, Session};

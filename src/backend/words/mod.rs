//! The lowering that the small machines share: from quadruples to word code. `docs/word-code.md`
//! describes it.
//!
//! ```text
//! quadruples ─┬─ link ─ lower ─ word code ─ tidy ─ a target's instructions, frames and I/O
//!   routines ─┘
//! ```
//!
//! What takes more than a few operations on words is written once, in Q, under `routines/`: 64-bit
//! integers, floats, strings, printing and reading. The pipeline translates [`routine_source`], so
//! that it arrives here as quadruples.

pub mod call_graph;
mod code;
mod failure;
mod link;
mod lower;
mod needs;
mod refusals;
mod texts;
mod tidy;
mod writer;

pub use code::{Atom, Home, Wish, WordArray, WordFunction, WordOp, WordProgram, WordQuad};
pub use failure::{FailureCause, WordFailure};
pub use needs::routine_source;
pub use refusals::{check, nothing_to_run};
pub use tidy::tidy;
pub use writer::WordWriter;

use crate::diagnostic::Diagnostic;
use crate::quads::Program;

/// What the lowering has to know of a machine.
#[derive(Clone, Copy, Debug)]
pub struct WordTarget {
    /// For messages.
    pub name: &'static str,
    /// The difference between the addresses of neighbouring words.
    pub word_size: i32,
    /// Whether a word has just 32 bits. If it may have more, each result that can overflow and be
    /// seen is followed by a `Wrap`.
    pub words_wrap: bool,
    /// Whether it compares any two words, rather than test the sign of their difference.
    pub compares: bool,
    pub has_remainder: bool,
    /// Whether arguments and results pass in registers. If they do not, a `Sign` may stand among
    /// the `Argument`s of a call or the `Return`s of a function.
    pub has_registers: bool,
    pub console: ConsoleUnit,
}

/// What a machine reads and writes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ConsoleUnit {
    /// Whole words: numbers where those will do, and otherwise code points.
    Numbers,
    /// The bytes of UTF-8 text.
    Bytes,
}

/// The user's say in the lowering.
#[derive(Clone, Copy, Debug)]
pub struct Preferences {
    /// Where each named variable of function 0 lives, used or not: `Frame` or `Global`. Without
    /// this the lowering chooses, and leaves out those that it has no need of.
    pub variables: Option<Home>,
    /// Whether to use range analysis, to do with fewer words and tests.
    pub optimise: bool,
}

/// Lowers a program that has explicit checks and has passed [`check`]. `routines` is the translation
/// of its [`routine_source`]. Also gives back the linked quadruples, which failures refer to.
pub fn lower(
    program: Program,
    routines: Option<Program>,
    target: &WordTarget,
    preferences: Preferences,
) -> Result<(WordProgram, Program), Diagnostic> {
    let linked = link::link(program, routines, target);
    let words = lower::lower(&linked, target, preferences)?;
    Ok((words, linked.program))
}

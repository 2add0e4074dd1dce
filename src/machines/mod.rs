//! The courses' machines, each with its assembler and simulator. They know nothing of quadruples.

mod last_word;
pub mod moon;

pub use last_word::LastWord;

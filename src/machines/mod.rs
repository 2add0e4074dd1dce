//! The small machines: an assembler and a simulator for each. They know nothing of quadruples.

mod last_word;
pub mod moon;
pub mod virtmach;

pub use last_word::LastWord;

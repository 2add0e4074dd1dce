//! What can be done with any context-free grammar, whatever it means.

mod embed;
mod outline;
mod sentences;

pub use embed::{Embedder, Piece};
pub use outline::{Branch, Outline};
pub use sentences::Sentences;

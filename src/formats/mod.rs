//! The files in which quadruples are stored: reading them, and writing them.

pub mod crafted;
pub mod quads;

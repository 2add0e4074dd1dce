//! The engines and the object formats. Each takes verified quadruples and knows no source language.

pub mod crafted;
pub mod native;
pub mod virtmach;
pub mod vm;

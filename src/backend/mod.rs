//! The engines and the targets. Each takes verified quadruples and knows no source language.

mod debugger;
pub mod moon;
pub mod native;
pub mod reference;
pub mod virtmach;
pub mod vm;
pub mod words;

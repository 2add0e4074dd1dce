//! What stands in for native code in a build that lacks it: a refusal that says so.

use std::sync::Arc;

use super::Exports;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::native::NativeProblem;
use crate::quads::Program;
use crate::runtime::{Limits, Machine};
use crate::source::Source;

pub fn start(_: Arc<Program>, _: Limits, _: bool) -> Result<Box<dyn Machine>, Diagnostic> {
    if cfg!(feature = "native") {
        return Err(Diagnostic::new(NativeProblem::NoEngineHere));
    }
    Err(Diagnostic::new(NativeProblem::NotBuilt))
}

pub fn object(
    _: &Program,
    _: &Source,
    _: Exports,
    _: Limits,
    _: bool,
) -> Result<Vec<u8>, Diagnostic> {
    Err(Diagnostic::new(NativeProblem::NotBuilt))
}

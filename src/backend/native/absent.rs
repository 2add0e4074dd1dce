//! What stands in for native code in a build without the feature `native`: a refusal that says so.

use std::sync::Arc;

use super::{Exports, refusal};
use crate::diagnostic::Diagnostic;
use crate::quads::Program;
use crate::runtime::{Limits, Machine};
use crate::source::Source;

pub fn start(_: Arc<Program>, _: Limits, _: bool) -> Result<Box<dyn Machine>, Diagnostic> {
    Err(not_built())
}

pub fn object(
    _: &Program,
    _: &Source,
    _: Exports,
    _: Limits,
    _: bool,
) -> Result<Vec<u8>, Diagnostic> {
    Err(not_built())
}

fn not_built() -> Diagnostic {
    refusal("this qc was built without it")
        .help("build qc again with `--features native`, or use `--engine vm`")
}

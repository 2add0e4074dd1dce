//! The optimiser.

use super::Program;

pub fn optimise(_program: &mut Program, _skipped: &[String]) {}

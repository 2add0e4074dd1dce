//! What the front end hands on: quadruples, with the warnings and the times gathered on the way.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Errors;
use crate::actions::Entry;
use crate::diagnostic::{self, Diagnostic};
use crate::machines::moon::Image;
use crate::machines::virtmach::Executable;
use crate::quads::Program;
use crate::source::Source;
use crate::source::listing::Listing;
use crate::syntax::Parsed;

#[derive(Default)]
pub struct Unit {
    pub program: Program,
    /// What an assembly file has instead.
    pub assembly: Option<Assembled>,
    pub warnings: Vec<Diagnostic>,
    pub entry: Entry,
    /// Empty unless it was asked for.
    pub symbols: Listing,
    pub timings: Timings,
}

/// A program for one of the simulators.
#[derive(Clone)]
pub enum Assembled {
    VirtMach(Arc<Executable>),
    Moon(Arc<Image>),
}

/// How long each phase took, for `--stats`.
#[derive(Default)]
pub struct Timings(pub Vec<(&'static str, Duration)>);

impl Unit {
    /// So far there is only what was learnt in decoding the source.
    pub fn of(source: &Source) -> Self {
        Unit {
            warnings: Vec::from_iter(source.encoding_warning()),
            ..Unit::default()
        }
    }

    /// Fails if any of these is an error, and otherwise keeps them as warnings.
    pub fn report(&mut self, mut diagnostics: Vec<Diagnostic>) -> Result<(), Errors> {
        diagnostics.append(&mut self.warnings);
        let diagnostics = diagnostic::tidy(diagnostics);
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(diagnostics);
        }
        self.warnings = diagnostics;
        Ok(())
    }

    pub fn with_assembly(mut self, mut assembly: Executable) -> Self {
        self.warnings
            .extend(diagnostic::tidy(std::mem::take(&mut assembly.warnings)));
        self.assembly = Some(Assembled::VirtMach(Arc::new(assembly)));
        self
    }

    pub fn with_image(mut self, mut image: Image) -> Self {
        self.warnings.append(&mut image.warnings);
        self.assembly = Some(Assembled::Moon(Arc::new(image)));
        self
    }
}

impl Timings {
    pub fn time<T>(&mut self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        // In a browser there is no clock to read.
        if cfg!(target_family = "wasm") {
            return work();
        }
        let start = Instant::now();
        let result = work();
        self.0.push((phase, start.elapsed()));
        result
    }

    /// Times a phase that can fail, and puts its errors in order.
    pub fn attempt<T, E: Into<Errors>>(
        &mut self,
        phase: &'static str,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, Errors> {
        self.time(phase, work)
            .map_err(|errors| diagnostic::tidy(errors.into()))
    }
}

/// The syntax errors, and those of the actions' findings that are not just the same errors again.
pub fn without_echoes(
    source: &Source,
    parsed: &Parsed,
    findings: Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    if parsed.errors.is_empty() {
        return [parsed.warnings.clone(), findings].concat();
    }
    let mut errors = parsed.errors.clone();
    for finding in findings {
        let is_echo = finding
            .labels
            .iter()
            .any(|label| parsed.error_lines.touches(source, label.span));
        if finding.is_error() && !is_echo {
            errors.push(finding);
        }
    }
    errors
}

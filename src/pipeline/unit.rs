//! What the front end hands on: quadruples, with the warnings and the times gathered on the way.

use std::sync::Arc;

use super::{Errors, Timings};
use crate::actions::{Entry, Translation};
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

impl Unit {
    /// What the actions made of a tree, unless they or the parser found an error.
    pub fn translated(
        source: &Source,
        parsed: &Parsed,
        translation: Translation,
        timings: Timings,
    ) -> Result<Self, Errors> {
        let diagnostics = diagnostic::tidy(without_echoes(source, parsed, translation.diagnostics));
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(diagnostics);
        }
        Ok(Unit {
            program: translation.program,
            assembly: None,
            warnings: diagnostics,
            entry: translation.entry,
            symbols: translation.symbols,
            timings,
        })
    }

    pub fn with_assembly(mut self, mut assembly: Executable) -> Self {
        self.warnings = diagnostic::tidy(std::mem::take(&mut assembly.warnings));
        self.assembly = Some(Assembled::VirtMach(Arc::new(assembly)));
        self
    }

    pub fn with_image(mut self, mut image: Image) -> Self {
        self.warnings = std::mem::take(&mut image.warnings);
        self.assembly = Some(Assembled::Moon(Arc::new(image)));
        self
    }
}

/// The errors of a source that gave no tree.
pub fn syntax_errors(parsed: Parsed) -> Errors {
    diagnostic::tidy(parsed.errors)
}

/// The syntax errors, and those of the actions' findings that are not just the same errors again.
fn without_echoes(source: &Source, parsed: &Parsed, findings: Vec<Diagnostic>) -> Vec<Diagnostic> {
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

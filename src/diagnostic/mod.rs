//! Errors and warnings as plain data. Only `render` knows how they look.

pub(crate) mod codes;
mod excerpt;
mod render;
pub(crate) mod wording;

use serde::Serialize;

pub use render::Format;

use crate::limits::MAX_DIAGNOSTICS;
use crate::source::Span;

/// One error or warning, from compiling or from running.
#[derive(Clone, Debug, PartialEq, Serialize, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Diagnostic {
    /// Stable across releases, like `E0301`.
    pub code: &'static str,
    pub severity: Severity,
    pub message: String,
    /// The first label is where the fault is; the rest give context.
    pub labels: Vec<Label>,
    pub help: Option<String>,
    /// The calls in progress at a run-time error, innermost first.
    pub calls: Vec<Call>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A row of a call stack: `times` nested calls of `function` from one place.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Call {
    /// Empty in a last row that stands for all the calls left out.
    pub function: String,
    pub span: Span,
    pub times: u64,
}

impl Diagnostic {
    /// The code's letter decides the severity.
    pub(crate) fn new(code: codes::Code, message: impl Into<String>) -> Self {
        let severity = if code.starts_with('W') {
            Severity::Warning
        } else {
            Severity::Error
        };
        Diagnostic {
            code,
            severity,
            message: message.into(),
            labels: Vec::new(),
            help: None,
            calls: Vec::new(),
        }
    }

    pub(crate) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label {
            span,
            text: text.into(),
        });
        self
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help))
    }

    pub(crate) fn maybe_help(mut self, help: Option<impl Into<String>>) -> Self {
        self.help = help.map(Into::into).or(self.help);
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether the fault lies in the options, not in the program.
    pub fn is_usage_error(&self) -> bool {
        self.code.starts_with('U')
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }
}

impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}

/// Puts diagnostics in source order and keeps as many as a person will read, errors before warnings.
pub(crate) fn tidy(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let place = |diagnostic: &Diagnostic| diagnostic.span().map_or(0, |span| span.start);
    diagnostics.sort_by_key(|diagnostic| (!diagnostic.is_error(), place(diagnostic)));
    diagnostics.dedup();
    let overflowed = diagnostics.len() > MAX_DIAGNOSTICS;
    diagnostics.truncate(MAX_DIAGNOSTICS);
    diagnostics.sort_by_key(place);
    if overflowed {
        let message =
            format!("there is more, but only the first {MAX_DIAGNOSTICS} problems are shown");
        diagnostics.push(
            Diagnostic::new(codes::TOO_MANY_DIAGNOSTICS, message).help("fix these, then try again"),
        );
    }
    diagnostics
}

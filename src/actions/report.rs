//! Collecting errors and warnings.

use super::{Actions, Check, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::Span;
use crate::syntax::tree::Name;

/// More are kept than will be shown, because some will turn out to follow from a syntax error.
const MAX_KEPT: usize = 4 * MAX_DIAGNOSTICS;

/// What has been found so far. Errors are counted apart, so that warnings cannot crowd them out.
#[derive(Default)]
pub struct Findings {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    has_passed_depth_limit: bool,
}

impl Findings {
    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether a further error would be dropped, so that there is no point in looking for its help.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= MAX_KEPT
    }

    pub fn into_list(mut self) -> Vec<Diagnostic> {
        self.errors.append(&mut self.warnings);
        self.errors
    }

    /// A part of the tree may be walked twice, but what is wrong with it is said once.
    fn add(&mut self, diagnostic: Diagnostic) {
        let list = if diagnostic.is_error() {
            &mut self.errors
        } else {
            &mut self.warnings
        };
        if list.len() < MAX_KEPT && !list.contains(&diagnostic) {
            list.push(diagnostic);
        }
    }
}

impl Actions<'_> {
    /// Gives the value that stands for something faulty.
    pub(super) fn report(&mut self, diagnostic: Diagnostic) -> Value {
        self.diagnostics.add(diagnostic);
        Value::UNKNOWN
    }

    pub(super) fn report_at(&mut self, span: Span, problem: MeaningProblem) -> Value {
        self.report(Diagnostic::new(problem).at(span))
    }

    /// Reports a fault with the number that the course gives to its check, if it gives one.
    pub(super) fn report_check(&mut self, check: Check, diagnostic: Diagnostic) -> Value {
        match self.rules.number_of(check) {
            Some(number) => self.report(diagnostic.numbered(number)),
            None => self.report(diagnostic),
        }
    }

    /// Something that goes beyond the course's definition, which only `--strict` minds.
    pub(super) fn extension(&mut self, span: Span, description: impl Into<Message>) {
        if self.strict {
            let description = description.into();
            self.report_at(span, MeaningProblem::Extension { description });
        }
    }

    /// An extension that the course checks for: a warning, or under `--strict` an error.
    pub(super) fn warned_extension(
        &mut self,
        check: Check,
        span: Span,
        description: impl Into<Message>,
        warning: Diagnostic,
    ) {
        let diagnostic = if self.strict {
            let description = description.into();
            Diagnostic::new(MeaningProblem::Extension { description }).at(span)
        } else {
            warning
        };
        self.report_check(check, diagnostic);
    }

    pub(super) fn report_what_the_parser_noted(&mut self) {
        for extension in &self.tree.extensions {
            let description = extension.description.clone();
            let problem = match (extension.warns, self.strict) {
                (false, false) => continue,
                (false, true) => MeaningProblem::Extension { description },
                (true, false) => MeaningProblem::Tolerated { description },
                (true, true) => MeaningProblem::NotTolerated { description },
            };
            self.report_at(extension.span, problem);
        }
    }

    /// Only the first place that is too deep is reported.
    pub(super) fn too_deep(&mut self, span: Span, problem: MeaningProblem) -> Value {
        if !self.diagnostics.has_passed_depth_limit {
            self.diagnostics.has_passed_depth_limit = true;
            self.report_at(span, problem);
        }
        Value::UNKNOWN
    }

    /// A name's text, for a message.
    pub(super) fn name_text(&self, name: Name) -> String {
        self.tree.text(name).to_owned()
    }

    /// A piece of the source, for a message.
    pub(super) fn source_text(&self, span: Span) -> String {
        self.source.slice(span).to_owned()
    }
}

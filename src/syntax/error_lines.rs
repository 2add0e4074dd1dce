//! The lines that have errors. Whatever else seems wrong there is probably the same error again.

use std::collections::BTreeSet;

use crate::source::{Source, Span};

#[derive(Default)]
pub struct ErrorLines(BTreeSet<usize>);

impl ErrorLines {
    pub(super) fn mark(&mut self, source: &Source, span: Span) {
        for line in source.line_of(span.start)..=source.line_of(span.end) {
            self.0.insert(line);
        }
    }

    /// Whether any line of the span has an error.
    pub fn touches(&self, source: &Source, span: Span) -> bool {
        let first = source.line_of(span.start);
        let next_marked = self.0.range(first..).next();
        next_marked.is_some_and(|&line| line <= source.line_of(span.end))
    }
}

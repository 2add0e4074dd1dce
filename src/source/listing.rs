//! A stage's text, with the place in the source that each row came from.

use std::fmt::{Arguments, Write};

use crate::source::{Source, Span};

/// Rows of text, each ended by a newline.
#[derive(Default)]
pub struct Listing {
    pub text: String,
    /// One for each row; empty for a row that comes from nowhere in particular.
    pub spans: Vec<Span>,
}

impl Listing {
    /// The source itself, for a stage that it is already in.
    pub fn of_source(source: &Source) -> Self {
        let mut listing = Listing::default();
        for (line, text) in (1..).zip(source.text().lines()) {
            listing.row(source.line_span(line), format_args!("{text}"));
        }
        listing
    }

    /// Adds a row, without the spaces at its end.
    pub fn row(&mut self, span: Span, text: Arguments) {
        // Writing to a string cannot fail.
        let _ = self.text.write_fmt(text);
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
        self.spans.push(span);
    }
}

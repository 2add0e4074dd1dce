//! A stage's text, with the place in the source that each row came from.

use std::fmt::{Arguments, Write};

use crate::source::Span;

#[derive(Default)]
pub struct Listing {
    pub text: String,
    /// One for each row; empty for a row that comes from nowhere in particular.
    pub spans: Vec<Span>,
}

impl Listing {
    pub fn row(&mut self, span: Span, text: Arguments) {
        // Writing to a string cannot fail.
        let _ = self.text.write_fmt(text);
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
        self.spans.push(span);
    }
}

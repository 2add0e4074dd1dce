//! Lines of assembly, cut into words.

use crate::source::{Span, is_blank};

/// A run of characters between blanks.
#[derive(Clone, Copy)]
pub struct AsmWord<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// A line's label and first three words. Any more are ignored, as on the course's machine.
pub struct AsmLine<'a> {
    pub label: Option<AsmWord<'a>>,
    pub first: Option<AsmWord<'a>>,
    pub rest: [Option<AsmWord<'a>>; 2],
    pub span: Span,
    /// In characters, without blanks at the end.
    pub length: usize,
}

pub fn split(text: &str) -> impl Iterator<Item = AsmLine<'_>> {
    let token = move |part: &'_ str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        AsmWord {
            text: &text[start..start + part.len()],
            span: Span::new(start, start + part.len()),
        }
    };
    text.lines().map(move |line| {
        let line = line.trim_end_matches(is_blank);
        let labelled = line
            .trim_start_matches(is_blank)
            .split_once(':')
            .filter(|(label, _)| is_label(label));
        let code = labelled.map_or(line, |(_, code)| code);
        let mut words = code
            .split(is_blank)
            .filter(|word| !word.is_empty())
            .map(token);
        AsmLine {
            label: labelled.map(|(label, _)| token(label)),
            first: words.next(),
            rest: [words.next(), words.next()],
            span: token(line).span,
            length: line.chars().count(),
        }
    })
}

fn is_label(text: &str) -> bool {
    !text.is_empty() && !text.contains(is_blank)
}

impl AsmWord<'_> {
    /// Whether this was meant as a number, even with a pasted dash for its sign.
    pub fn is_numeric(&self) -> bool {
        let unsigned = self
            .text
            .strip_prefix(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(self.text);
        unsigned.starts_with(|c: char| c.is_ascii_digit())
    }
}

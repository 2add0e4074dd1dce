//! Splits a listing into lines of items: the words and quoted constants between spaces and commas.

use regex::Regex;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::quads::{QuadsPhrase, QuadsProblem};
use crate::source::look_alikes::look_alike;
use crate::source::{Source, Span};

#[derive(Clone, Copy)]
pub struct LineItem<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// A quoted constant, a comment, or anything else up to a space or a comma.
const ITEM: &str = r#""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|;.*|[^\s,;\u{200b}\u{feff}]+"#;

/// The lines that hold more than a comment. None is empty.
#[expect(
    clippy::expect_used,
    reason = "the pattern is a constant that every test of a listing compiles"
)]
pub fn lines(source: &Source) -> Vec<Vec<LineItem<'_>>> {
    let pattern = Regex::new(ITEM).expect("not a regular expression");
    let mut lines = Vec::new();
    let mut start = 0;
    for line in source.text().split_inclusive('\n') {
        let items: Vec<LineItem> = pattern
            .find_iter(line)
            .filter(|found| !found.as_str().starts_with(';'))
            .map(|found| LineItem {
                text: found.as_str(),
                span: Span::new(start + found.start(), start + found.end()),
            })
            .collect();
        if !items.is_empty() {
            lines.push(items);
        }
        start += line.len();
    }
    lines
}

/// From a line's first item to its last.
pub fn span_of(line: &[LineItem]) -> Span {
    line[0].span.to(line[line.len() - 1].span)
}

pub fn error_at(span: Span, problem: QuadsProblem) -> Diagnostic {
    Diagnostic::new(problem).label(span, QuadsPhrase::Here)
}

impl LineItem<'_> {
    /// An error about this item. A pasted look-alike in it is the likelier cause, and is named instead.
    pub fn error(self, problem: QuadsProblem) -> Diagnostic {
        for (offset, c) in self.text.char_indices() {
            if let Some(alike) = look_alike(c) {
                let start = self.span.start as usize + offset;
                return alike.error(c, Span::new(start, start + c.len_utf8()), alike.typed);
            }
        }
        error_at(self.span, problem)
    }

    /// The contents of a quoted constant, whose escapes are Rust's.
    pub fn unquote(self, mark: char) -> Result<String, Diagnostic> {
        let opened = self.text.strip_prefix(mark);
        let Some(inner) = opened.and_then(|rest| rest.strip_suffix(mark)) else {
            return Err(self.error(QuadsProblem::UnclosedQuote { mark }));
        };
        let mut characters = inner.chars();
        let mut text = String::new();
        while let Some(c) = characters.next() {
            if c != '\\' {
                text.push(c);
            } else if let Some(escaped) = read_escape(&mut characters) {
                text.push(escaped);
            } else {
                return Err(self.error(QuadsProblem::UnknownEscape));
            }
        }
        Ok(text)
    }
}

/// Reads what follows a backslash.
fn read_escape(characters: &mut std::str::Chars) -> Option<char> {
    match characters.next()? {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        '0' => Some('\0'),
        'u' => {
            let digits: String = characters.take_while(|&c| c != '}').collect();
            let code = u32::from_str_radix(digits.strip_prefix('{')?, 16).ok()?;
            char::from_u32(code)
        }
        quoted @ ('\\' | '\'' | '"') => Some(quoted),
        _ => None,
    }
}

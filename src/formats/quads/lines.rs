//! Splits a listing into lines of words, and reads its constants.

use regex::Regex;

use crate::diagnostic::{Diagnostic, codes};
use crate::source::look_alikes::look_alike;
use crate::source::{Source, Span};

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// A quoted literal, a comment, or anything else up to a space or a comma.
const WORD: &str = r#""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|;.*|[^\s,;\u{200b}\u{feff}]+"#;

/// The lines that hold more than a comment.
#[expect(
    clippy::expect_used,
    reason = "the pattern is a constant that every test of a listing compiles"
)]
pub fn lines(source: &Source) -> Vec<Vec<Word<'_>>> {
    let pattern = Regex::new(WORD).expect("not a regular expression");
    let mut offset = 0;
    let split = source.text().split_inclusive('\n').map(|line| {
        let start = offset;
        offset += line.len();
        let words = pattern.find_iter(line).map(|word| Word {
            text: word.as_str(),
            span: Span::new(start + word.start(), start + word.end()),
        });
        words
            .filter(|word| !word.text.starts_with(';'))
            .collect::<Vec<_>>()
    });
    split.filter(|words| !words.is_empty()).collect()
}

impl Word<'_> {
    /// An error about this word. A pasted look-alike in it is the likelier cause, and is named instead.
    pub fn error(self, message: impl Into<crate::diagnostic::message::Message>) -> Diagnostic {
        let pasted = self
            .text
            .char_indices()
            .find_map(|(at, c)| Some((at + self.span.start as usize, c, look_alike(c)?)));
        match pasted {
            Some((at, c, alike)) => alike.error(c, Span::new(at, at + c.len_utf8()), alike.typed),
            None => Diagnostic::untyped(codes::MALFORMED_QUADS, message).label(self.span, "here"),
        }
    }

    /// The contents of a quoted literal, whose escapes are Rust's.
    pub fn unquote(self, mark: char) -> Result<String, Diagnostic> {
        let inner = self
            .text
            .strip_prefix(mark)
            .and_then(|rest| rest.strip_suffix(mark));
        let mut characters = inner
            .ok_or_else(|| self.error(format!("this `{mark}` is never closed")))?
            .chars();
        let mut text = String::new();
        while let Some(c) = characters.next() {
            text.push(if c == '\\' {
                escape(&mut characters).ok_or_else(|| self.error("this has an unknown escape"))?
            } else {
                c
            });
        }
        Ok(text)
    }
}

fn escape(characters: &mut std::str::Chars) -> Option<char> {
    match characters.next()? {
        'n' => Some('\n'),
        't' => Some('\t'),
        'r' => Some('\r'),
        '0' => Some('\0'),
        'u' => {
            let digits: String = characters.take_while(|&c| c != '}').collect();
            char::from_u32(u32::from_str_radix(digits.strip_prefix('{')?, 16).ok()?)
        }
        quoted => Some(quoted).filter(|c| matches!(c, '\\' | '\'' | '"')),
    }
}

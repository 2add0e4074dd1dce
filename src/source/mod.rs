//! Source text, and places in it.

mod decode;
mod joined;
pub(crate) mod listing;
pub(crate) mod look_alikes;

use std::sync::OnceLock;

use serde::Serialize;

pub(crate) use decode::{Unreadable, check_size, is_blank, sniff_encoding};

/// A program's text, with `\n` line ends whatever the file had.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    /// The text with its own line ends, kept only when they differ.
    verbatim: Option<String>,
    /// The first character that may have been decoded wrongly.
    doubt: Option<Span>,
    has_byte_order_mark: bool,
    /// The files that were [joined](Source::joined) to make it, each with the offset of its text.
    parts: Vec<(usize, Source)>,
    line_starts: OnceLock<Vec<u32>>,
}

/// A range of bytes in [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

/// A line and a column, both from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Source {
    /// `name` is what messages call the file, and its extension tells the language.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text: String = text.into();
        let has_byte_order_mark = text.starts_with('\u{feff}');
        decode::trim_file_marks(&mut text);
        let (text, verbatim) = if text.contains('\r') {
            (text.replace("\r\n", "\n").replace('\r', "\n"), Some(text))
        } else {
            (text, None)
        };
        Source {
            name: name.into(),
            text,
            verbatim,
            doubt: None,
            has_byte_order_mark,
            parts: Vec::new(),
            line_starts: OnceLock::new(),
        }
    }

    /// The text of a file, in whichever encoding it was saved.
    pub(crate) fn from_bytes(name: String, bytes: Vec<u8>) -> Result<Self, Unreadable> {
        let has_byte_order_mark = encoding_rs::Encoding::for_bom(&bytes).is_some();
        let decode::Decoded { text, doubt } = decode::decode(bytes)?;
        let doubt = doubt.map(|offset| {
            // Making a source changes its line ends, and so its offsets.
            let start = Source::new("", &text[..offset]).text.len();
            let width = text[offset..].chars().next().map_or(0, char::len_utf8);
            Span::new(start, start + width)
        });
        Ok(Source {
            doubt,
            has_byte_order_mark,
            ..Source::new(name, text)
        })
    }

    /// The first character that may have been decoded wrongly.
    pub(crate) fn doubt(&self) -> Option<Span> {
        self.doubt
    }

    /// Whether the file started with one. The text no longer does.
    pub(crate) fn has_byte_order_mark(&self) -> bool {
        self.has_byte_order_mark
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that spans index: its line ends are `\n`, and it has no byte order mark.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column of a byte of the text.
    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_of(offset);
        let start = self.line_span(line).start as usize;
        let before = &self.text[start..self.text.floor_char_boundary(offset as usize)];
        Position {
            line,
            column: before.chars().count() + 1,
        }
    }

    /// The text with the line ends that the file had.
    pub(crate) fn verbatim(&self) -> &str {
        self.verbatim.as_deref().unwrap_or(&self.text)
    }

    /// Empty for a span that lies outside the text.
    pub(crate) fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The number, from 1, of the line that holds `offset`.
    pub(crate) fn line_of(&self, offset: u32) -> usize {
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// A line without its line end. Lines past the last are empty.
    pub(crate) fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        let length = self.text.len() as u32;
        Span {
            start: starts
                .get(line.saturating_sub(1))
                .copied()
                .unwrap_or(length),
            end: starts
                .get(line)
                .map_or(length, |next| next.saturating_sub(1)),
        }
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let after_newlines = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(after_newlines).collect()
        })
    }
}

impl Span {
    /// From the byte at `start` up to, but not including, that at `end`. Both have to fit a `u32`.
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    /// From the start of this span to the end of `other`.
    pub(crate) fn to(self, other: Span) -> Self {
        Span {
            start: self.start,
            end: other.end.max(self.start),
        }
    }

    pub(crate) fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }
}

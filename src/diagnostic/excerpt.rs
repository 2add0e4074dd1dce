//! The lines that a diagnostic points at, cut down to what a terminal can show.
//!
//! miette is given this in place of the whole source: it cannot place a label far along a line, and
//! it counts columns in bytes.

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::Label;
use crate::source::{Source, Span};

/// Lines longer than this many bytes are clipped around their label.
const WIDTH: usize = 160;
const ELLIPSIS: &str = "…";

pub struct Excerpt<'a> {
    source: &'a Source,
    text: String,
    lines: Vec<ShownLine>,
}

struct ShownLine {
    number: usize,
    /// The part of the source that is shown.
    shown: Span,
    /// Where the line lies in the excerpt, and where `shown` begins within it.
    start: usize,
    end: usize,
    shown_at: usize,
}

impl<'a> Excerpt<'a> {
    pub fn new(source: &'a Source, labels: &[Label]) -> Self {
        let mut anchors: Vec<_> = labels
            .iter()
            .map(|label| (source.line_of(label.span.start), label.span.start))
            .collect();
        anchors.sort_by_key(|&(line, _)| line);
        anchors.dedup_by_key(|&mut (line, _)| line);
        let mut excerpt = Excerpt {
            source,
            text: String::new(),
            lines: Vec::new(),
        };
        for (number, anchor) in anchors {
            excerpt.add_line(number, anchor as usize);
        }
        excerpt
    }

    fn add_line(&mut self, number: usize, anchor: usize) {
        let whole = self.source.line_span(number);
        let shown = self.window(whole, anchor);
        let start = self.text.len();
        if shown.start > whole.start {
            self.text.push_str(ELLIPSIS);
        }
        let shown_at = self.text.len();
        for c in self.source.slice(shown).chars() {
            // A control character could drive the terminal. Its stand-in keeps the offsets.
            if c.is_control() && c != '\t' {
                self.text.extend(std::iter::repeat_n('?', c.len_utf8()));
            } else {
                self.text.push(c);
            }
        }
        // The space gives a label at the very end of the line something to point at.
        self.text.push_str(if shown.end < whole.end {
            ELLIPSIS
        } else if anchor >= whole.end as usize {
            " "
        } else {
            ""
        });
        self.text.push('\n');
        self.lines.push(ShownLine {
            number,
            shown,
            start,
            end: self.text.len(),
            shown_at,
        });
    }

    fn window(&self, line: Span, anchor: usize) -> Span {
        let std::ops::Range { start, end } = line.range();
        if end - start <= WIDTH {
            return line;
        }
        let text = self.source.text();
        let from = text.floor_char_boundary(anchor.saturating_sub(WIDTH / 4).max(start));
        Span::new(from, text.floor_char_boundary((from + WIDTH / 2).min(end)))
    }

    /// The label in the excerpt's offsets, ending with its first line; `None` if it was clipped away.
    pub fn place(&self, label: &Label, primary: bool) -> Option<LabeledSpan> {
        let span = label.span;
        let line = self
            .lines
            .iter()
            .find(|line| (line.shown.start..=line.shown.end).contains(&span.start))?;
        let offset = line.shown_at + (span.start - line.shown.start) as usize;
        let length = span.end.min(line.shown.end).saturating_sub(span.start) as usize;
        let text = (!label.text.is_empty()).then(|| label.text.clone());
        let make = if primary {
            LabeledSpan::new_primary_with_span
        } else {
            LabeledSpan::new_with_span
        };
        Some(make(text, SourceSpan::from((offset, length))))
    }

    fn line_at(&self, offset: usize) -> Result<&ShownLine, MietteError> {
        self.lines
            .iter()
            .rfind(|line| line.start <= offset)
            .ok_or(MietteError::OutOfBounds)
    }
}

impl SourceCode for Excerpt<'_> {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let first = self.line_at(span.offset())?;
        let last = self.line_at(span.offset() + span.len())?;
        let in_source = first.shown.start + span.offset().saturating_sub(first.shown_at) as u32;
        Ok(Box::new(MietteSpanContents::new_named(
            self.source.name().to_owned(),
            &self.text.as_bytes()[first.start..last.end],
            (first.start..last.end).into(),
            first.number - 1,
            self.source.position(in_source.min(first.shown.end)).column - 1,
            last.number - first.number + 1,
        )))
    }
}

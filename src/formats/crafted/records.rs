//! Steps through the rows of CSV text, allowing for what editors and spreadsheets do to it.

use csv::{ReaderBuilder, StringRecord};

use crate::source::{Source, Span, is_blank};

pub struct Records<'a> {
    source: &'a Source,
    /// Reads the text that spans count in, whose line ends are all `\n`.
    plain: RecordReader<'a>,
    /// Reads the same rows with any carriage returns that their quoted text holds.
    exact: RecordReader<'a>,
    /// The current row.
    pub span: Span,
}

struct RecordReader<'a> {
    reader: csv::Reader<&'a [u8]>,
    record: StringRecord,
}

impl<'a> RecordReader<'a> {
    fn new(text: &'a str) -> Self {
        let reader = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let record = StringRecord::new();
        RecordReader { reader, record }
    }

    fn advance(&mut self) -> bool {
        self.reader.read_record(&mut self.record).unwrap_or(false)
    }

    fn offset(&self) -> usize {
        self.reader.position().byte() as usize
    }
}

impl<'a> Records<'a> {
    pub fn new(source: &'a Source) -> Self {
        let exact = if all_line_ends_agree(source.verbatim()) {
            source.text()
        } else {
            source.verbatim()
        };
        Records {
            source,
            plain: RecordReader::new(source.text()),
            exact: RecordReader::new(exact),
            span: Span::default(),
        }
    }

    /// Moves to the next row that is not blank, and says whether there is one.
    pub fn advance(&mut self) -> bool {
        loop {
            let start = self.plain.offset();
            if !self.plain.advance() || !self.exact.advance() {
                return false;
            }
            if self.length() > 0 {
                let text = self.source.slice(Span::new(start, self.plain.offset()));
                let start = start + text.len() - text.trim_start().len();
                self.span = Span::new(start, start + text.trim().len());
                return true;
            }
        }
    }

    /// A field of the current row, without the blanks around it; empty if there is none.
    pub fn field(&self, index: usize) -> &str {
        let field = self.plain.record.get(index).unwrap_or_default();
        field.trim_matches(is_blank)
    }

    /// The row's last field with its blanks and line ends, for a constant.
    pub fn exact_field(&self, index: usize) -> Option<&str> {
        let text = self.exact.record.get(index)?;
        Some(text.strip_suffix(self.blanks_after_quote()).unwrap_or(text))
    }

    /// A spreadsheet pads its rows with empty fields, so those at the end do not count.
    pub fn length(&self) -> usize {
        let last = (0..self.plain.record.len()).rfind(|&index| !self.field(index).is_empty());
        last.map_or(0, |last| last + 1)
    }

    /// The CSV reader adds these to the quoted field before them, but they are an editor's.
    fn blanks_after_quote(&self) -> &str {
        let (row, rest) = self.source.text().split_at(self.span.end as usize);
        if row.ends_with('"') {
            rest.lines().next().unwrap_or_default()
        } else {
            ""
        }
    }
}

/// If so, an editor may have changed them all, those inside text too. If not, those in text are meant.
fn all_line_ends_agree(text: &str) -> bool {
    let [returns, feeds, pairs] = ["\r", "\n", "\r\n"].map(|end| text.matches(end).count());
    feeds == 0 || (returns == pairs && feeds == pairs)
}

//! Several files as one source, for a program whose libraries are loaded after it.
//!
//! Their texts lie end to end, a newline between each two, so that a span still needs no file.

use super::{Source, Span};

impl Source {
    /// The files as one text, with the first one's name. A diagnostic about it is rendered with the
    /// name and the line of the file that it points into.
    pub fn joined(files: Vec<Source>) -> Source {
        let mut whole = Source::new(files.first().map_or("", Source::name), "");
        for file in &files {
            for (_, part) in file.files() {
                if !whole.parts.is_empty() {
                    whole.text.push('\n');
                }
                let start = whole.text.len();
                if let (None, Some(doubt)) = (whole.doubt, part.doubt) {
                    let range = doubt.range();
                    whole.doubt = Some(Span::new(start + range.start, start + range.end));
                }
                whole.text.push_str(&part.text);
                whole.parts.push((start, part.clone()));
            }
        }
        whole
    }

    /// Each file, with the offset at which its text starts. Most sources are their one file.
    pub(crate) fn files(&self) -> Vec<(usize, &Source)> {
        if self.parts.is_empty() {
            return vec![(0, self)];
        }
        let parts = self.parts.iter();
        parts.map(|(start, file)| (*start, file)).collect()
    }

    /// The file that holds an offset, with the offset at which its text starts.
    pub(crate) fn file_at(&self, offset: u32) -> (usize, &Source) {
        let mut parts = self.parts.iter();
        match parts.rfind(|(start, _)| *start <= offset as usize) {
            Some((start, file)) => (*start, file),
            None => (0, self),
        }
    }
}

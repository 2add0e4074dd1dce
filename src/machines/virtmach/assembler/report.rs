//! Collects an assembly file's errors and warnings.

use super::line::AsmWord;
use crate::diagnostic::{Diagnostic, Severity};
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::Span;
use crate::source::look_alikes::look_alike;

/// The code that `--strict` gives to what would be a warning.
const NOT_STRICT: &str = "E0806";

#[derive(Default)]
pub struct AsmFindings {
    pub strict: bool,
    pub diagnostics: Vec<Diagnostic>,
    pub errors: usize,
    /// The pasted characters that have been named already.
    look_alikes: Vec<char>,
}

impl AsmFindings {
    pub fn new(strict: bool) -> Self {
        AsmFindings {
            strict,
            ..AsmFindings::default()
        }
    }

    /// Keeps one more than will be shown, which is how the reader learns that there are more.
    pub fn add(&mut self, mut diagnostic: Diagnostic) {
        if self.strict && !diagnostic.is_error() {
            diagnostic.code = NOT_STRICT;
            diagnostic.severity = Severity::Error;
        }
        let earlier = if diagnostic.is_error() {
            self.errors
        } else {
            self.diagnostics.len()
        };
        if earlier <= MAX_DIAGNOSTICS && self.diagnostics.last() != Some(&diagnostic) {
            self.errors += usize::from(diagnostic.is_error());
            self.diagnostics.push(diagnostic);
        }
    }

    /// Reports a fault in a word, unless a pasted character explains it; each of those is named once.
    pub fn about(&mut self, word: AsmWord, error: impl FnOnce() -> Diagnostic) {
        if self.errors > MAX_DIAGNOSTICS {
            return;
        }
        let mut characters = word.text.char_indices();
        let pasted = characters.find_map(|(offset, c)| Some((offset, c, look_alike(c)?)));
        let Some((offset, c, look_alike)) = pasted else {
            return self.add(error());
        };
        if !self.look_alikes.contains(&c) {
            self.look_alikes.push(c);
            let start = word.span.start as usize + offset;
            let span = Span::new(start, start + c.len_utf8());
            self.add(look_alike.error(c, span, look_alike.typed));
        }
    }
}

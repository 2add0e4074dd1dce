//! Files that cannot be read, and characters that are not what they seem.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::{Argument, messages};
use crate::limits::MAX_SOURCE_BYTES;
use crate::source::look_alikes::{Glyph, LookAlike};
use crate::source::{Source, Span, Unreadable};

messages! {
    problems SourceProblem {
        LookAlike { found: char, glyph: SourcePhrase, instead: String } = "E0102",
        Binary = "E0108",
        RichText = "E0108",
        TooLarge { mebibytes: usize } = "E0501",
        NotUtf8 { read_as: String } = "W0505",
    }
    phrases SourcePhrase {
        Glyph { glyph: Glyph },
    }
}

impl From<Glyph> for Argument {
    fn from(glyph: Glyph) -> Self {
        Argument::choice(glyph)
    }
}

impl From<Unreadable> for Diagnostic {
    fn from(reason: Unreadable) -> Self {
        Diagnostic::new(match reason {
            Unreadable::Binary => SourceProblem::Binary,
            Unreadable::RichText => SourceProblem::RichText,
            Unreadable::TooLarge => SourceProblem::TooLarge {
                mebibytes: MAX_SOURCE_BYTES >> 20,
            },
        })
    }
}

impl Source {
    /// Reads a file's bytes as UTF-8, UTF-16 or Windows-1252, whichever they are.
    pub fn decode(name: impl Into<String>, bytes: Vec<u8>) -> Result<Self, Diagnostic> {
        Ok(Source::from_bytes(name.into(), bytes)?)
    }

    /// A warning if some of the file's letters may have been decoded wrongly.
    pub(crate) fn encoding_warning(&self) -> Option<Diagnostic> {
        let span = self.doubt()?;
        let read_as = self.slice(span).to_owned();
        Some(Diagnostic::new(SourceProblem::NotUtf8 { read_as }).at(span))
    }
}

impl LookAlike {
    /// `instead` is what to type, which a language may spell in its own way.
    pub fn error(self, found: char, span: Span, instead: &str) -> Diagnostic {
        let problem = SourceProblem::LookAlike {
            found,
            glyph: SourcePhrase::Glyph { glyph: self.glyph },
            instead: instead.to_owned(),
        };
        Diagnostic::new(problem).at(span)
    }
}

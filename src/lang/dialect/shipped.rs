//! The dialects that are built into qc: every file in `grammar/dialects/`.
//!
//! `build/dialects.rs` lists them with their headers, so a file is read only when it is used.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::Dialect;
use super::load::{Trust, load};
use crate::diagnostic::Diagnostic;
use crate::lang::{Definition, Language, Reader};
use crate::stage::Stage;

/// A dialect file that is built into qc.
pub struct Shipped {
    name: &'static str,
    pub course: &'static str,
    pub term: &'static str,
    /// Empty if it is in none.
    pub family: &'static str,
    text: &'static str,
    loaded: OnceLock<Result<Dialect, Vec<Diagnostic>>>,
}

// `FILES`, which has the partial ones too; `DIALECTS`; and `FAMILIES`.
include!(concat!(env!("OUT_DIR"), "/dialects.rs"));

impl Shipped {
    /// Loads the file the first time that it is asked for, and keeps the outcome.
    pub fn dialect(&self) -> Result<&Dialect, Vec<Diagnostic>> {
        let loaded = self
            .loaded
            .get_or_init(|| load(self.name, self.text, Trust::Shipped));
        loaded.as_ref().map_err(Clone::clone)
    }

    /// How many of these words the file has in quotes. It is a guess at its keywords that needs no loading.
    pub fn quoted_among(&self, words: &FxHashSet<&str>) -> usize {
        let quoted: FxHashSet<&str> = self.text.split('"').skip(1).step_by(2).collect();
        quoted.intersection(words).count()
    }
}

pub fn dialects() -> impl Iterator<Item = Language> {
    DIALECTS.iter().map(Language)
}

/// Where there is no program to choose by, a family stands for its last member.
pub fn families() -> impl Iterator<Item = Language> {
    FAMILIES.iter().map(Language)
}

/// The names that `extends` takes.
pub fn names() -> impl Iterator<Item = &'static str> {
    FILES.iter().map(|file| file.name)
}

/// The text of a shipped dialect, by any name that `--lang` takes, or of a file that others extend.
pub fn file(name: &str) -> Option<&'static str> {
    let partial = || FILES.iter().find(|file| file.name == name);
    let file = Language::named(name)
        .and_then(Language::shipped)
        .or_else(partial)?;
    Some(file.text)
}

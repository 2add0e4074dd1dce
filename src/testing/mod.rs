//! Finds the bugs in someone else's compiler: writes programs, cuts down those that go wrong, and says
//! why they do. `docs/testing-compilers.md` is the manual.
//!
//! ```text
//! grammar ─ phrasebook ─ compose ─ suite ─ hunt ─ a report
//!                           └── course: the reference interpreter says what is right
//! ```
//!
//! Nothing here knows any one language. It has only a grammar, a lexer, a parser and the rules, which
//! a dialect file gives as a built-in language does.

mod analysis;
mod compose;
mod course;
mod dice;
mod grammar;
mod hunt;
mod layout;
mod lexicon;
mod open_points;
mod phrasebook;
mod specimen;
mod suite;

pub use hunt::{Examiner, Finding, Progress, Report, Symptom, SymptomKind, hunt};
pub use suite::{Expectation, Mistake, Phase, TestCase};

use crate::diagnostic::messages::testing::TestingProblem;
use crate::diagnostic::{Diagnostic, Locale};
use crate::lang::Language;
use crate::options::Word;
use course::Course;
use grammar::Sentences;
use lexicon::Lexicon;
use phrasebook::{Phrasebook, rehearse, survey};

/// Writes programs in one language.
pub struct Generator {
    /// The same seed gives the same programs.
    pub seed: u64,
    /// Whether programs may go beyond what the course requires.
    pub is_hard: bool,
    /// The language of the constructs' names and of the report.
    pub locale: Locale,
    course: Course,
    lexicon: Lexicon,
    /// Of the productions that the course requires.
    sentences: Sentences,
    book: Phrasebook,
}

impl Generator {
    /// Learns a language, which takes a moment. It fails for one whose programs cannot print.
    pub fn new(language: Language, word: Option<Word>) -> Result<Self, Diagnostic> {
        let refusal = || {
            let language = language.name().to_owned();
            Diagnostic::new(TestingProblem::CannotGenerate { language })
        };
        let mut course = Course::new(language, word).ok_or_else(refusal)?;
        let mut lexicon = Lexicon::new(course.syntax);
        survey::find_optional_productions(&mut course, &lexicon);
        let sentences = Sentences::new(course.syntax, course.required.clone());
        survey::learn_signs(&course, &mut lexicon, &sentences);
        let mut generator = Generator {
            seed: 0,
            is_hard: false,
            locale: Locale::default(),
            book: survey::survey(&course, &lexicon, &sentences),
            course,
            lexicon,
            sentences,
        };
        if !rehearse::rehearse(&mut generator) {
            return Err(refusal());
        }
        Ok(generator)
    }
}

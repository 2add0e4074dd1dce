//! What the page and the compiler say to each other; `web/src/api.ts` is the other half.
//! Offsets and lengths count UTF-16 units, as the page's strings do.

use serde::{Deserialize, Serialize};

use super::languages::{options_for, within_limit};
use super::problems::ShownProblem;
use super::refusal::Refusal;
use super::stops::Goal;
use crate::diagnostic::Locale;
use crate::options::{Options, Word};
use crate::runtime::Snapshot;
use crate::source::Source;

/// All that a request can choose. There is no way to name a file, an engine or something to link.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Submission {
    language: String,
    source: String,
    #[serde(default)]
    strict: bool,
    word: Option<u8>,
    entry: Option<String>,
    /// A dialect file, when `language` is `dialect`.
    dialect: Option<String>,
    #[serde(default)]
    pub(super) locale: Locale,
}

/// What the page says to a run.
#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", deny_unknown_fields)]
pub enum PageCommand {
    Start(StartRun),
    Forward(Goal),
    Back(Goal),
    /// Goes to the moment after this many steps.
    Seek {
        step: u64,
    },
    Pause,
    Input {
        text: String,
    },
    EndInput,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StartRun {
    pub(super) program: Submission,
    #[serde(default)]
    pub(super) stepping: bool,
    /// Lines for the program to read before the page is asked.
    #[serde(default)]
    pub(super) input: String,
    /// Whether to ask again after a wrong answer, and to pause a stepped run at a limit.
    #[serde(default)]
    pub(super) patient: bool,
}

/// What a run says to the page.
#[derive(Serialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Event {
    Output {
        text: String,
    },
    /// Input, at the moment that the program takes it.
    Input {
        text: String,
    },
    /// After a step back, only this much of the output and input so far has happened.
    Rewind {
        length: usize,
    },
    /// Where a stepped run stands. One of the next four follows.
    State {
        step: u64,
        /// The last step that the run is known to have.
        #[serde(skip_serializing_if = "Option::is_none")]
        furthest: Option<u64>,
        snapshot: Option<Box<Snapshot>>,
    },
    Paused,
    NeedsInput,
    Finished,
    Failed {
        problems: Vec<ShownProblem>,
    },
    /// The last answer was wrong. It is taken back, and the question comes again.
    AskAgain {
        problems: Vec<ShownProblem>,
    },
    /// A stepped run has met a limit. It can still go back.
    Held(Refusal),
    Refused(Refusal),
}

impl Submission {
    /// The source and the options that it stands for, if they are within the limits.
    pub fn open(self) -> Result<(Source, Options), Refusal> {
        let source = within_limit("program", self.source)?;
        let mut options = options_for(&self.language, self.dialect)?;
        options.strict = self.strict;
        options.entry = self.entry;
        options.word = match self.word {
            None => None,
            Some(16) => Some(Word::Bits16),
            Some(32) => Some(Word::Bits32),
            Some(_) => return Err(Refusal::bad_request("`word` must be 16 or 32")),
        };
        Ok((source, options))
    }
}

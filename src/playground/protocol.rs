//! What the page and the compiler say to each other; `web/src/api.ts` is the other half.
//! Offsets and lengths count UTF-16 units, as the page's strings do.

use serde::{Deserialize, Serialize};

use super::limits;
use super::problems::ShownProblem;
use super::refusal::Refusal;
use super::stops::Goal;
use crate::lang::Language;
use crate::options::{Options, Word};
use crate::runtime::Snapshot;
use crate::source::Source;

const LANGUAGES: [&str; 6] = ["codecraft", "wolf", "p4", "q", "comp422", "virtmach"];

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
}

/// What the page says to a run.
#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", deny_unknown_fields)]
pub enum Command {
    Start {
        program: Submission,
        #[serde(default)]
        stepping: bool,
    },
    Forward(Goal),
    Back(Goal),
    Pause,
    Input {
        text: String,
    },
    EndInput,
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
        snapshot: Option<Box<Snapshot>>,
    },
    Paused,
    NeedsInput,
    Finished,
    Failed {
        problems: Vec<ShownProblem>,
    },
    Refused(Refusal),
}

impl Submission {
    /// The source and the options that it stands for, if they are within the limits.
    pub fn open(self) -> Result<(Source, Options), Refusal> {
        if self.source.len() > limits::SOURCE_BYTES {
            return Err(Refusal::SourceTooLarge);
        }
        if !LANGUAGES.contains(&self.language.as_str()) {
            return Err(Refusal::bad_request(format!(
                "`language` must be one of {}",
                LANGUAGES.join(", ")
            )));
        }
        let mut options = Options::default();
        options.language = Language::named(&self.language);
        options.strict = self.strict;
        options.entry = self.entry;
        options.word = match self.word {
            None => None,
            Some(16) => Some(Word::Bits16),
            Some(32) => Some(Word::Bits32),
            Some(_) => return Err(Refusal::bad_request("`word` must be 16 or 32")),
        };
        Ok((Source::new("program", self.source), options))
    }
}

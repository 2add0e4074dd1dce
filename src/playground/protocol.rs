//! What the page and the server say to each other; `web/src/api.ts` is the other half.
//! Offsets and lengths count UTF-16 units, as the page's strings do.

use qc::{Call, Diagnostic, Label, Language, Options, Severity, Snapshot, Source, Word};
use serde::{Deserialize, Serialize};

use super::limits::{self, Refusal};
use super::stops::Goal;

const LANGUAGES: [&str; 6] = ["codecraft", "wolf", "p4", "q", "comp422", "virtmach"];

/// All that a request can choose. There is no way to name a file, an engine or something to link.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Program {
    language: String,
    source: String,
    #[serde(default)]
    strict: bool,
    word: Option<u8>,
    entry: Option<String>,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", deny_unknown_fields)]
pub enum Command {
    Start {
        program: Program,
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
        snapshot: Option<Snapshot>,
    },
    Paused,
    NeedsInput,
    Finished,
    Failed {
        problems: Vec<Problem>,
    },
    Refused(Refusal),
}

#[derive(Serialize)]
pub struct Problem {
    code: &'static str,
    severity: Severity,
    message: String,
    help: Option<String>,
    labels: Vec<Place>,
    calls: Vec<CallSite>,
}

#[derive(Serialize)]
struct CallSite {
    function: String,
    line: usize,
    times: u64,
}

#[derive(Serialize)]
struct Place {
    from: usize,
    to: usize,
    line: usize,
    text: String,
}

impl Program {
    pub fn open(self) -> Result<(Source, Options), Refusal> {
        if self.source.len() > limits::SOURCE_BYTES {
            return Err(Refusal::source());
        }
        if !LANGUAGES.contains(&self.language.as_str()) {
            return Err(Refusal::request(format!(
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
            Some(_) => return Err(Refusal::request("`word` must be 16 or 32")),
        };
        Ok((Source::new("program", self.source), options))
    }
}

pub fn problems(source: &Source, diagnostics: Vec<Diagnostic>) -> Vec<Problem> {
    let text = source.text();
    let units = |offset: u32| {
        text[..text.floor_char_boundary(offset as usize)]
            .encode_utf16()
            .count()
    };
    let place = |Label { span, text, .. }| Place {
        from: units(span.start),
        to: units(span.end),
        line: source.position(span.start).line,
        text,
    };
    let site = |Call {
                    function,
                    span,
                    times,
                    ..
                }| {
        let line = if span.start == span.end {
            0
        } else {
            source.position(span.start).line
        };
        CallSite {
            function,
            line,
            times,
        }
    };
    let problem = |Diagnostic {
                       code,
                       severity,
                       message,
                       help,
                       labels,
                       calls,
                       ..
                   }| {
        let help = help.as_deref().map(without_flags);
        let (labels, calls) = (
            labels.into_iter().map(place).collect(),
            calls.into_iter().map(site).collect(),
        );
        Problem {
            code,
            severity,
            message,
            help,
            labels,
            calls,
        }
    };
    diagnostics.into_iter().map(problem).collect()
}

/// The command line's advice may be to raise a limit with a flag, and the page has none.
fn without_flags(help: &str) -> String {
    help.split("; ")
        .filter(|clause| !clause.contains("--max-"))
        .collect::<Vec<_>>()
        .join("; ")
}

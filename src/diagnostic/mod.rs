//! Errors and warnings as plain data.
//!
//! `messages/` lists what can be said, `wording` puts it into words, and `render` lays those out
//! beside the source.

mod excerpt;
mod locale;
pub(crate) mod message;
pub(crate) mod messages;
mod render;
pub(crate) mod spelling;
pub(crate) mod wording;

use std::fmt;

use serde::Serialize;

pub use locale::Locale;
pub use render::Format;

use crate::limits::MAX_DIAGNOSTICS;
use crate::source::Span;
use message::{Message, Problem};
use messages::common::CommonProblem;
use messages::meaning::MeaningPhrase;
use wording::MessagePart;

/// One error or warning, from compiling or from running.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Stable across releases, like `E0301`.
    pub code: &'static str,
    pub severity: Severity,
    pub message: String,
    /// The first label is where the fault is; the rest give context.
    pub labels: Vec<Label>,
    pub help: Option<String>,
    /// The calls in progress at a run-time error, innermost first.
    pub calls: Vec<Call>,
    #[serde(skip)]
    data: Box<Unworded>,
}

/// What a diagnostic's texts were worded from.
#[derive(Clone, Debug, PartialEq)]
struct Unworded {
    locale: Locale,
    problem: Message,
    /// What stands before the problem's words.
    prefix: Option<Message>,
    /// The number that a course gives to the check.
    check_number: Option<String>,
    /// One for each label; `None` stands for the problem's own.
    labels: Vec<Option<Message>>,
    /// `None` stands for the problem's own.
    help: Option<Message>,
}

/// An error stops the compilation or the run. A warning does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    Error,
    Warning,
}

/// A place in the source, with the words to show beside it, which may be empty.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A row of a call stack: `times` nested calls of `function` from one place.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Call {
    /// Empty in a last row that stands for all the calls left out.
    pub function: String,
    pub span: Span,
    pub times: u64,
}

impl Diagnostic {
    /// An error or a warning, with the problem's own help if it has any.
    pub(crate) fn new(problem: impl Problem) -> Self {
        let code = problem.code();
        let problem: Message = problem.into();
        let severity = if code.starts_with('W') {
            Severity::Warning
        } else {
            Severity::Error
        };
        Diagnostic {
            code,
            severity,
            message: wording::words(&problem),
            labels: Vec::new(),
            help: wording::part_of(Locale::English, &problem, MessagePart::Help),
            calls: Vec::new(),
            data: Box::new(Unworded {
                locale: Locale::English,
                problem,
                prefix: None,
                check_number: None,
                labels: Vec::new(),
                help: None,
            }),
        }
    }

    /// Starts the message with a phrase.
    pub(crate) fn prefixed(mut self, phrase: impl Into<Message>) -> Self {
        self.data.prefix = Some(phrase.into());
        self.message = self.data.message();
        self
    }

    /// Adds the number that a course gives to this check: "… (check 11.1)".
    pub(crate) fn numbered(mut self, number: &str) -> Self {
        self.data.check_number = Some(number.to_owned());
        self.message = self.data.message();
        self
    }

    /// Marks a place with the problem's own label.
    pub(crate) fn at(self, span: Span) -> Self {
        self.marked(span, None)
    }

    /// Marks a place with another phrase.
    pub(crate) fn label(self, span: Span, phrase: impl Into<Message>) -> Self {
        self.marked(span, Some(phrase.into()))
    }

    fn marked(mut self, span: Span, phrase: Option<Message>) -> Self {
        let text = self.data.label(phrase.as_ref());
        self.labels.push(Label { span, text });
        self.data.labels.push(phrase);
        self
    }

    /// Gives help in place of the problem's own.
    pub(crate) fn help(mut self, phrase: impl Into<Message>) -> Self {
        self.data.help = Some(phrase.into());
        self.help = self.data.help();
        self
    }

    /// Like [`help`](Self::help), but `None` leaves the help as it is.
    pub(crate) fn maybe_help(self, phrase: Option<impl Into<Message>>) -> Self {
        match phrase {
            Some(phrase) => self.help(phrase),
            None => self,
        }
    }

    /// The help, without any advice to use a flag of the command line.
    pub(crate) fn help_without_flags(&self) -> Option<String> {
        let own = self.data.part(MessagePart::HelpWithoutFlags);
        own.or_else(|| self.help.clone())
    }

    /// The same diagnostic, worded in another language. All start in English.
    pub fn in_locale(&self, locale: Locale) -> Self {
        let mut worded = self.clone();
        if locale == self.data.locale {
            return worded;
        }
        worded.data.locale = locale;
        worded.message = worded.data.message();
        worded.help = worded.data.help();
        for (label, phrase) in worded.labels.iter_mut().zip(&worded.data.labels) {
            label.text = worded.data.label(phrase.as_ref());
        }
        worded
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether the fault lies in the options, not in the program.
    pub fn is_usage_error(&self) -> bool {
        self.code.starts_with('U')
    }

    /// Where the fault is: the first label's span. `None` if it has no label.
    pub(crate) fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }
}

impl Unworded {
    fn message(&self) -> String {
        let mut parts = Vec::new();
        if let Some(prefix) = &self.prefix {
            parts.push(self.words(prefix));
        }
        parts.push(self.words(&self.problem));
        if let Some(number) = self.check_number.clone() {
            parts.push(self.words(&MeaningPhrase::CheckNumber { number }.into()));
        }
        parts.join(" ")
    }

    fn label(&self, phrase: Option<&Message>) -> String {
        match phrase {
            Some(phrase) => self.words(phrase),
            None => self.part(MessagePart::Label).unwrap_or_default(),
        }
    }

    fn help(&self) -> Option<String> {
        match &self.help {
            Some(phrase) => Some(self.words(phrase)),
            None => self.part(MessagePart::Help),
        }
    }

    fn words(&self, message: &Message) -> String {
        wording::words_in(self.locale, message)
    }

    fn part(&self, part: MessagePart) -> Option<String> {
        wording::part_of(self.locale, &self.problem, part)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}

impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}

/// Puts diagnostics in source order and keeps as many as a person will read, errors before warnings.
pub(crate) fn tidy(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let place = |diagnostic: &Diagnostic| diagnostic.span().map_or(0, |span| span.start);
    diagnostics.sort_by_key(|diagnostic| (!diagnostic.is_error(), place(diagnostic)));
    diagnostics.dedup();
    let overflowed = diagnostics.len() > MAX_DIAGNOSTICS;
    diagnostics.truncate(MAX_DIAGNOSTICS);
    diagnostics.sort_by_key(place);
    if overflowed {
        diagnostics.push(Diagnostic::new(CommonProblem::TooManyDiagnostics {
            shown: MAX_DIAGNOSTICS,
        }));
    }
    diagnostics
}

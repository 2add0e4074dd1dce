//! Everything that goes to standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use clap::ColorChoice;
use qc::{Diagnostic, Format, Locale, Source};

use super::Failure;
use super::arguments::{Flags, MessageFormat};

/// Writes messages in the format that the user chose.
#[derive(Clone)]
pub struct Reporter {
    format: Format,
    pub locale: Locale,
}

impl Reporter {
    pub fn new(flags: &Flags) -> Self {
        let format = match flags.message_format {
            MessageFormat::Short => Format::Short,
            MessageFormat::Json => Format::Json,
            MessageFormat::Human if wants_colour(flags.color, io::stderr().is_terminal()) => {
                Format::Coloured
            }
            MessageFormat::Human => Format::Human,
        };
        Reporter {
            format,
            locale: flags.locale(),
        }
    }

    /// The chosen format without its colours, for messages that go into reports.
    pub fn plain_format(&self) -> Format {
        match self.format {
            Format::Coloured => Format::Human,
            format => format,
        }
    }

    pub fn show(&self, source: &Source, diagnostics: &[Diagnostic]) {
        let rendered: Vec<String> = diagnostics
            .iter()
            .map(|diagnostic| {
                diagnostic
                    .in_locale(self.locale)
                    .render(source, self.format)
            })
            .collect();
        let gap = match self.format {
            Format::Human | Format::Coloured => "\n",
            _ => "",
        };
        write(&rendered.join(gap));
    }

    /// Shows the diagnostics, and fails if any is an error.
    pub fn judge(&self, source: &Source, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(self.refuse(source, diagnostics));
        }
        self.show(source, diagnostics);
        Ok(())
    }

    /// Shows the errors, and gives the kind of failure that they are.
    pub fn refuse(&self, source: &Source, diagnostics: &[Diagnostic]) -> Failure {
        self.show(source, diagnostics);
        let is_from_a_run = |diagnostic: &Diagnostic| diagnostic.code.starts_with('R');
        if diagnostics.iter().any(Diagnostic::is_usage_error) {
            Failure::Usage(None)
        } else if diagnostics.iter().any(is_from_a_run) {
            Failure::RunTime
        } else {
            Failure::Rejected
        }
    }

    pub fn note(&self, message: impl Display) {
        self.say("note", message);
    }

    pub fn warning(&self, message: impl Display) {
        self.say("warning", message);
    }

    pub fn error(&self, message: impl Display) {
        self.say("error", message);
    }

    /// A message that is about no place in a program.
    fn say(&self, severity: &str, message: impl Display) {
        let message = message.to_string();
        let line = match self.format {
            Format::Json => {
                serde_json::json!({ "severity": severity, "message": message }).to_string()
            }
            _ => format!("{severity}: {message}"),
        };
        write(&(line + "\n"));
    }

    /// Says whatever is left to say, and gives the exit status.
    pub fn conclude(&self, result: Result<(), Failure>) -> u8 {
        let Err(failure) = result else {
            return 0;
        };
        if let Failure::Usage(Some(message)) = &failure {
            self.error(message);
        }
        failure.status()
    }
}

pub fn wants_colour(choice: ColorChoice, is_terminal: bool) -> bool {
    if choice != ColorChoice::Auto {
        return choice == ColorChoice::Always;
    }
    let is_forbidden = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    // The old Windows console prints colour codes as they are. Newer terminals set one of these.
    let is_named = |variable| std::env::var_os(variable).is_some();
    let is_old_console = cfg!(windows)
        && !["WT_SESSION", "TERM", "TERM_PROGRAM"]
            .into_iter()
            .any(is_named);
    is_terminal && !is_forbidden && !is_dumb && !is_old_console
}

/// If standard error is closed, there is nobody left to tell.
pub fn write(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// For text that has no end of its own, like a trace: it must stop when its reader does.
pub fn write_or_stop(text: &str) -> Result<(), Failure> {
    match io::stderr().write_all(text.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Failure::ClosedPipe),
        _ => Ok(()),
    }
}

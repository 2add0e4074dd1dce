//! Everything that goes to standard error.

use std::io::{IsTerminal, Write};

use clap::ColorChoice;
use qc::{Diagnostic, Format, Source};

use super::arguments::{Flags, MessageFormat};
use super::{Failure, Outcome};

pub struct Reporter {
    format: Format,
}

impl Reporter {
    pub fn new(flags: &Flags) -> Self {
        let format = match flags.message_format {
            MessageFormat::Short => Format::Short,
            MessageFormat::Json => Format::Json,
            MessageFormat::Human if wants_colour(flags.color, std::io::stderr().is_terminal()) => {
                Format::Coloured
            }
            MessageFormat::Human => Format::Human,
        };
        Reporter { format }
    }

    pub fn show(&self, source: &Source, diagnostics: &[Diagnostic]) {
        let rendered: Vec<_> = diagnostics
            .iter()
            .map(|diagnostic| diagnostic.render(source, self.format))
            .collect();
        write(
            &rendered.join(if matches!(self.format, Format::Human | Format::Coloured) {
                "\n"
            } else {
                ""
            }),
        );
    }

    /// Shows the diagnostics, and fails if any is an error.
    pub fn judge(&self, source: &Source, diagnostics: &[Diagnostic]) -> Outcome {
        if diagnostics.iter().any(Diagnostic::is_error) {
            return Err(self.refuse(source, diagnostics));
        }
        self.show(source, diagnostics);
        Ok(())
    }

    pub fn refuse(&self, source: &Source, diagnostics: &[Diagnostic]) -> Failure {
        self.show(source, diagnostics);
        if diagnostics.iter().any(Diagnostic::is_usage_error) {
            Failure::Usage(None)
        } else if diagnostics
            .iter()
            .any(|diagnostic| diagnostic.code.starts_with('R'))
        {
            Failure::RunTime
        } else {
            Failure::Rejected
        }
    }

    /// A message that is about no place in a program.
    pub fn say(&self, severity: &str, message: &str) {
        match self.format {
            Format::Json => write(&format!(
                "{}\n",
                serde_json::json!({ "severity": severity, "message": message })
            )),
            _ => write(&format!("{severity}: {message}\n")),
        }
    }

    /// Says whatever is left to say, and gives the exit status.
    pub fn conclude(&self, outcome: Outcome) -> u8 {
        if let Err(Failure::Usage(Some(message))) = &outcome {
            self.say("error", message);
        }
        outcome.err().map_or(0, |failure| failure.status())
    }
}

pub fn wants_colour(choice: ColorChoice, is_terminal: bool) -> bool {
    match choice {
        ColorChoice::Auto => {
            is_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        }
        _ => choice == ColorChoice::Always,
    }
}

/// If standard error is closed, there is nobody left to tell.
pub fn write(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

//! The ways in which a command stops short, and the exit status of each.

use std::fmt::Display;
use std::io;
use std::path::Path;

/// Why a command stops short. Whatever had to be said about a program has been said.
#[derive(Debug)]
pub enum Failure {
    /// A program has errors, or a test failed.
    Rejected,
    /// Wrong usage or an unusable file, with the message to print if there is one.
    Usage(Option<String>),
    RunTime,
    /// Nobody is reading the output any more, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Failure::Usage(Some(message.into()))
    }

    /// `cannot ACTION: REASON`
    pub fn cannot(action: impl Display, error: &io::Error) -> Self {
        Failure::usage(format!("cannot {action}: {}", reason(error)))
    }

    pub fn cannot_read(path: &Path, error: &io::Error) -> Self {
        Failure::cannot(format_args!("read {}", path.display()), error)
    }

    pub fn cannot_write(path: &Path, error: &io::Error) -> Self {
        Failure::cannot(format_args!("write {}", path.display()), error)
    }

    pub fn status(&self) -> u8 {
        match self {
            Failure::ClosedPipe => 0,
            Failure::Rejected => 1,
            Failure::Usage(_) => 2,
            Failure::RunTime => 3,
        }
    }
}

/// An error's words, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    words.to_lowercase()
}

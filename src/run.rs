//! A program that is running, on any engine.

use crate::diagnostic::Diagnostic;
use crate::runtime::{Machine, Snapshot, Status, Usage};
use crate::source::{Source, Span};

/// Call [`resume`](Run::resume) until it reports the end, taking the output after each call and
/// feeding input when asked.
pub struct Run {
    machine: Box<dyn Machine>,
    warnings: Vec<Diagnostic>,
    ended: Option<Status>,
}

impl Run {
    pub(crate) fn new(machine: Box<dyn Machine>, warnings: Vec<Diagnostic>) -> Self {
        Run {
            machine,
            warnings,
            ended: None,
        }
    }

    /// What the engine has to say about the program, beyond what compiling it did.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Runs until there is something to report. The end is reported again on every later call.
    pub fn resume(&mut self) -> Status {
        let status = self.ended.clone().unwrap_or_else(|| self.machine.resume());
        if matches!(status, Status::Finished | Status::Failed(_)) {
            self.ended = Some(status.clone());
        }
        status
    }

    /// Adds input, in any encoding that a source may have and in pieces of any size.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.machine.console().input.feed(bytes);
    }

    /// Says that no more input will come.
    pub fn close_input(&mut self) {
        self.machine.console().input.close();
    }

    /// What the program has printed since the last call.
    pub fn take_output(&mut self) -> Vec<u8> {
        self.machine.console().output.drain(..).collect()
    }

    /// The steps and the memory that it has used so far.
    pub fn usage(&self) -> Usage {
        self.machine.usage()
    }

    /// On Moon: the cycles that the course's simulator would have counted so far.
    pub fn cycles(&self) -> Option<u64> {
        self.machine.cycles()
    }

    /// When stepping: the next quadruple's or instruction's number, and the source that it came from.
    pub fn position(&self) -> Option<(usize, Span)> {
        self.machine.position()
    }

    /// When stepping: the program's variables and calls.
    pub fn snapshot(&self, source: &Source) -> Option<Snapshot> {
        self.machine.snapshot(source)
    }

    /// When tracing: the step just taken, with its values.
    pub fn trace(&self) -> Option<String> {
        self.machine.trace()
    }
}

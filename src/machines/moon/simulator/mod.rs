//! The simulator: runs an image, and does its input and output.

mod cpu;
mod faults;
mod inspect;

use std::sync::Arc;

pub use cpu::Cpu;

use super::{Image, MEMORY_BYTES};
use crate::diagnostic::Diagnostic;
use crate::machines::LastWord;
use crate::runtime::{Console, Fault, Limits, Machine, Pace, Snapshot, Status, Stop, Usage};
use crate::source::{Source, Span};
use cpu::Trap;

/// About a millisecond of instructions.
const TIME_SLICE: u64 = 500_000;
/// What `getc` gives once the input has ended.
const END_OF_INPUT: i32 = 255;

/// What a compiler knows about its own code, so that errors can be told in the source's terms.
pub trait DebugInfo: Send + Sync {
    /// The error, if the machine has stopped because one of the compiler's checks failed.
    /// `last_word` is the last word of input that it read.
    fn failed_check(&self, cpu: &Cpu, last_word: &[u8]) -> Option<Diagnostic>;

    /// Puts a fault at the source of the next instruction, with the calls that are in progress.
    fn locate(&self, fault: Fault, cpu: &Cpu) -> Diagnostic;
}

/// One run of an image, on its own copy of the memory. Each instruction counts as a step.
pub struct MoonSimulator {
    image: Arc<Image>,
    cpu: Box<Cpu>,
    console: Console,
    last_word: LastWord,
    limits: Limits,
    pace: Pace,
    /// Whether the last `resume` executed an instruction that is to be traced.
    has_trace: bool,
}

impl MoonSimulator {
    pub fn new(image: Arc<Image>, limits: Limits, pace: Pace) -> Self {
        let mut console = Console::default();
        // A compiled program has to read what it would on any other engine.
        if image.debug_info.is_none() {
            console.input.keep_raw();
        }
        MoonSimulator {
            cpu: Cpu::new(&image),
            image,
            console,
            last_word: LastWord::default(),
            limits,
            pace,
            has_trace: false,
        }
    }

    /// Runs until the count of steps reaches `until`, or there is something to report.
    fn run(&mut self, until: u64) -> Status {
        loop {
            match self.cpu.run(until - self.cpu.steps) {
                Trap::OutOfFuel => return Status::Paused,
                Trap::Halt => {
                    self.cpu.step_over();
                    return Status::Finished;
                }
                Trap::Get => match self.console.read_byte() {
                    Ok(byte) => self.receive(byte),
                    Err(Stop::NeedsInput) => return Status::NeedsInput,
                    Err(Stop::Fault(fault)) => return Status::Failed(self.locate(fault)),
                },
                Trap::Put => self.console.output.push(self.cpu.value_to_put() as u8),
                trap => return Status::Failed(self.explain(trap)),
            }
            self.cpu.step_over();
            if self.console.is_full() {
                return Status::Paused;
            }
        }
    }

    /// `byte` is negative at the end of the input.
    fn receive(&mut self, byte: i64) {
        match u8::try_from(byte) {
            Ok(byte) => {
                self.last_word.note(byte);
                self.cpu.receive(byte.into());
            }
            Err(_) => self.cpu.receive(END_OF_INPUT),
        }
    }
}

impl Machine for MoonSimulator {
    fn resume(&mut self) -> Status {
        let steps = self.cpu.steps;
        let allowed = self.limits.steps.unwrap_or(u64::MAX) - steps;
        let slice = if self.pace == Pace::Run {
            TIME_SLICE
        } else {
            1
        };
        let status = if self.limits.memory < MEMORY_BYTES as u64 {
            Status::Failed(self.locate(Fault::memory_limit(self.limits.memory)))
        } else if allowed == 0 {
            Status::Failed(self.locate(Fault::step_limit(steps)))
        } else {
            self.run(steps + allowed.min(slice))
        };
        self.has_trace = self.pace == Pace::Trace && self.cpu.steps > steps;
        status
    }

    fn console(&mut self) -> &mut Console {
        &mut self.console
    }

    fn usage(&self) -> Usage {
        Usage {
            steps: self.cpu.steps,
            memory: MEMORY_BYTES as u64,
        }
    }

    fn cycles(&self) -> Option<u64> {
        Some(self.cpu.cycles())
    }

    fn position(&self) -> Option<(usize, Span)> {
        let word = self.image.word_at(self.cpu.counter)?;
        (self.pace != Pace::Run).then_some((self.cpu.counter as usize, word.span))
    }

    fn snapshot(&self, source: &Source) -> Option<Snapshot> {
        (self.pace != Pace::Run).then(|| self.picture(source))
    }

    fn trace(&self) -> Option<String> {
        self.has_trace.then(|| self.describe_last_step())
    }
}

//! The simulator: runs an assembly file, or what the back end made of a program.

mod decode;
mod faults;
mod inspect;
mod processor;

use std::sync::Arc;

use processor::{Interrupt, Processor};

use super::assembly::{COURSE_STACK_CELLS, Opcode, Purpose, RAW_BYTES, TEXT_WORD, WIDE_INPUT_WORD};
use super::{Dialect, Executable};
use crate::quads::Type;
use crate::runtime::{Console, Fault, Limits, Machine, Pace, Snapshot, Status, Stop, Usage};
use crate::source::{Source, Span};

/// About a millisecond of instructions.
const TIME_SLICE: u64 = 500_000;
const WORD_BYTES: u64 = 4;
/// What a compiled call in progress counts against the memory limit besides its cells, so that
/// endless recursion ends about as deep as on the VM.
const CALL_BYTES: u64 = 32;

pub struct Simulator {
    executable: Arc<Executable>,
    processor: Processor,
    console: Console,
    dialect: Dialect,
    limits: Limits,
    pace: Pace,
    /// Whether to prompt and print in the words of the course's interpreter.
    classic: bool,
    steps: u64,
    writes_text: bool,
    wide_input: Option<usize>,
    /// Whether the `READ` that is waiting has already shown its prompt.
    prompted: bool,
    /// The instruction that the last step executed.
    executed: Option<usize>,
}

impl Simulator {
    pub fn new(executable: Arc<Executable>, limits: Limits, pace: Pace, classic: bool) -> Self {
        let (assembly, dialect) = (&executable.assembly, executable.dialect);
        Simulator {
            processor: Processor::new(assembly),
            console: Console::default(),
            writes_text: assembly.storage_named(TEXT_WORD).is_some(),
            wide_input: assembly
                .storage_named(WIDE_INPUT_WORD)
                .filter(|_| dialect.word == Type::I32),
            executable,
            dialect,
            limits,
            pace,
            classic,
            steps: 0,
            prompted: false,
            executed: None,
        }
    }

    /// Runs until `self.steps` reaches `until`, or there is something to report.
    fn run(&mut self, until: u64) -> Result<Status, Stop> {
        loop {
            let mut fuel = until - self.steps;
            let interrupt = match self.dialect.word {
                Type::I16 => self.processor.run::<16>(&mut fuel),
                _ => self.processor.run::<32>(&mut fuel),
            };
            self.steps = until - fuel;
            match interrupt {
                Interrupt::OutOfFuel => return Ok(Status::Paused),
                // The step that led here is reported first.
                Interrupt::NoInstruction if fuel == 0 && self.steps_allowed() > 0 => {
                    return Ok(Status::Paused);
                }
                Interrupt::Service(Opcode::Read) => self.read()?,
                Interrupt::Service(Opcode::Write) => self.write()?,
                Interrupt::StackFull => self.grow_stack()?,
                Interrupt::Service(_) => {
                    self.steps += 1;
                    return Ok(Status::Finished);
                }
                fault => return Err(self.explain(fault).into()),
            }
            if self.console.is_full() {
                return Ok(Status::Paused);
            }
        }
    }

    fn steps_allowed(&self) -> u64 {
        self.limits.steps.unwrap_or(u64::MAX) - self.steps
    }

    fn finish_instruction(&mut self) {
        self.processor.next += 1;
        self.steps += 1;
    }

    fn read(&mut self) -> Result<(), Stop> {
        if self.classic && !std::mem::replace(&mut self.prompted, true) {
            self.console.output.extend_from_slice(b"Give number: ");
        }
        let number = match self.executable.assembly.instructions[self.processor.next].purpose {
            Purpose::Read(Type::Bool) => self.console.read_flag(),
            Purpose::Read(ty) => self.console.read(ty),
            _ => self.console.read(if self.wide_input.is_some() {
                Type::I64
            } else {
                self.dialect.word
            }),
        }?;
        *self.processor.argument() = number as i32;
        if let Some(word) = self.wide_input {
            self.processor.memory[word] =
                (number.wrapping_sub((number as i32).into()) >> 32) as i32;
        }
        self.prompted = false;
        self.finish_instruction();
        Ok(())
    }

    fn write(&mut self) -> Result<(), Fault> {
        let value = *self.processor.argument();
        if self.classic || !self.writes_text {
            self.console
                .output
                .extend_from_slice(if self.classic { b"Number is: " } else { b"" });
            self.console.print(Type::I32, value.into());
            self.console.output.push(b'\n');
        } else if (RAW_BYTES + 0x80..=RAW_BYTES + 0xFF).contains(&value) {
            self.console.output.push(value as u8);
        } else {
            char::from_u32(value as u32).ok_or_else(|| faults::not_a_character(value))?;
            self.console.print(Type::Char, value.into());
        }
        self.finish_instruction();
        Ok(())
    }

    fn grow_stack(&mut self) -> Result<(), Fault> {
        let cells = self.processor.stack.len() as u64;
        if self.dialect.strict && cells == COURSE_STACK_CELLS {
            return Err(faults::stack_overflow());
        }
        // No index reaches past a word's greatest value.
        let most = if self.dialect.strict {
            COURSE_STACK_CELLS
        } else {
            i32::MAX as u64
        };
        let room = self.limits.memory.saturating_sub(self.usage().memory) / WORD_BYTES;
        let more = (cells / 4)
            .max(COURSE_STACK_CELLS)
            .min(room)
            .min(most - cells) as usize;
        let stack = &mut self.processor.stack;
        if more == 0 || stack.try_reserve_exact(more).is_err() {
            return Err(Fault::memory_limit(self.limits.memory));
        }
        stack.resize(stack.len() + more, 0);
        Ok(())
    }
}

impl Machine for Simulator {
    fn resume(&mut self) -> Status {
        let (position, steps) = (self.processor.next, self.steps);
        let outcome = match self.steps_allowed() {
            0 => Err(Fault::step_limit(steps).into()),
            allowed => self.run(
                steps
                    + allowed.min(if self.pace == Pace::Run {
                        TIME_SLICE
                    } else {
                        1
                    }),
            ),
        };
        self.executed = (self.pace == Pace::Trace && self.steps > steps).then_some(position);
        match outcome {
            Ok(status) => status,
            Err(Stop::NeedsInput) => Status::NeedsInput,
            Err(Stop::Fault(fault)) => Status::Failed(self.locate(fault)),
        }
    }

    fn console(&mut self) -> &mut Console {
        &mut self.console
    }

    fn usage(&self) -> Usage {
        let words = self.executable.assembly.storage.len() + self.processor.stack.len();
        Usage {
            steps: self.steps,
            memory: words as u64 * WORD_BYTES + self.processor.calls.len() as u64 * CALL_BYTES,
        }
    }

    fn position(&self) -> Option<(usize, Span)> {
        let next = self
            .executable
            .assembly
            .instructions
            .get(self.processor.next)
            .filter(|_| self.pace != Pace::Run)?;
        Some((self.processor.next + 1, next.site.span))
    }

    fn snapshot(&self, source: &Source) -> Option<Snapshot> {
        (self.pace != Pace::Run).then(|| self.picture(source))
    }

    fn trace(&self) -> Option<String> {
        self.executed.map(|position| self.describe(position))
    }
}

//! The simulator: runs an assembly file, or what the back end made of a program.

mod decode;
mod faults;
mod inspect;
mod processor;

use std::sync::Arc;

use processor::{Interrupt, Processor};

use super::assembly::{
    COURSE_STACK_CELLS, Intent, Opcode, RAW_BYTES, TEXT_INPUT_WORD, TEXT_WORD, WIDE_INPUT_WORD,
};
use super::{Executable, Model};
use crate::diagnostic::messages::virtmach::VirtMachProblem;
use crate::machines::LastWord;
use crate::quads::Type;
use crate::runtime::{Console, Fault, Limits, Machine, Pace, Snapshot, Status, Stop, Usage};
use crate::source::{Source, Span};

/// About a millisecond of instructions.
const TIME_SLICE: u64 = 500_000;
const WORD_BYTES: u64 = 4;
/// What a compiled call in progress counts against the memory limit besides its cells, so that
/// endless recursion ends about as deep as on the VM.
const CALL_BYTES: u64 = 32;

/// A run of an [`Executable`].
pub struct Simulator {
    executable: Arc<Executable>,
    processor: Processor,
    console: Console,
    model: Model,
    limits: Limits,
    pace: Pace,
    /// Whether to prompt and print in the words of the course's interpreter.
    classic: bool,
    steps: u64,
    writes_text: bool,
    reads_text: bool,
    last_word: LastWord,
    /// The index of the storage word `WIDEIN`.
    wide_input: Option<usize>,
    /// Whether the `READ` that is waiting has already shown its prompt.
    prompted: bool,
    /// The instruction that the last step executed.
    executed: Option<usize>,
}

impl Simulator {
    /// `classic` asks for the prompt and the wording of the course's interpreter.
    pub fn new(executable: Arc<Executable>, limits: Limits, pace: Pace, classic: bool) -> Self {
        let (assembly, model) = (&executable.assembly, executable.model);
        Simulator {
            processor: Processor::new(assembly),
            console: Console::default(),
            writes_text: assembly.storage_named(TEXT_WORD).is_some(),
            reads_text: assembly.storage_named(TEXT_INPUT_WORD).is_some(),
            last_word: LastWord::default(),
            wide_input: assembly
                .storage_named(WIDE_INPUT_WORD)
                .filter(|_| model.word == Type::I32),
            executable,
            model,
            limits,
            pace,
            classic,
            steps: 0,
            prompted: false,
            executed: None,
        }
    }

    /// The storage word that has this index.
    pub fn storage_word(&self, index: u32) -> i32 {
        self.processor.memory[index as usize]
    }

    /// The cell that is this far below the top of the stack.
    pub fn stack_cell(&self, depth: u32) -> i32 {
        self.processor.stack[self.processor.height - 1 - depth as usize]
    }

    /// The last word that a program which reads text has read.
    pub fn last_word(&self) -> &[u8] {
        self.last_word.bytes()
    }

    /// Runs until `self.steps` reaches `until`, or there is something to report.
    fn run(&mut self, until: u64) -> Result<Status, Stop> {
        loop {
            let mut fuel = until - self.steps;
            let interrupt = match self.model.word {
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
        if self.classic && !self.prompted {
            self.console.output.extend_from_slice(b"Give number: ");
            self.prompted = true;
        }
        // On the course's machine, one types the codes.
        let number = if self.reads_text && !self.classic {
            self.read_code_point()?
        } else {
            self.read_number()?
        };
        let low = number as i32;
        *self.processor.argument() = low;
        if let Some(word) = self.wide_input {
            self.processor.memory[word] = (number.wrapping_sub(low.into()) >> 32) as i32;
        }
        self.prompted = false;
        self.finish_instruction();
        Ok(())
    }

    fn read_number(&mut self) -> Result<i64, Stop> {
        match self.executable.assembly.instructions[self.processor.next].intent {
            Intent::Read(Type::Bool) => self.console.read_flag(),
            Intent::Read(ty) => self.console.read(ty),
            _ if self.wide_input.is_some() => self.console.read(Type::I64),
            _ => self.console.read(self.model.word),
        }
    }

    /// Gives -1 at the end. The console holds only whole characters of UTF-8.
    fn read_code_point(&mut self) -> Result<i64, Stop> {
        let first = self.console.read_byte()?;
        let Ok(first) = u8::try_from(first) else {
            return Ok(-1);
        };
        self.last_word.note(first);
        // The first of several bytes starts with as many ones as there are bytes.
        let ones = first.leading_ones();
        let mut code = i64::from(first) & (0x7F >> ones);
        for _ in 1..ones {
            let byte = self.console.read_byte()?;
            self.last_word.note(byte as u8);
            code = (code << 6) | (byte & 0x3F);
        }
        Ok(code)
    }

    fn write(&mut self) -> Result<(), Fault> {
        let value = *self.processor.argument();
        if self.classic {
            self.console.output.extend_from_slice(b"Number is: ");
        }
        if self.classic || !self.writes_text {
            self.console.print(Type::I32, value.into());
            self.console.output.push(b'\n');
        } else if (RAW_BYTES + 0x80..=RAW_BYTES + 0xFF).contains(&value) {
            self.console.output.push(value as u8);
        } else if char::from_u32(value as u32).is_some() {
            self.console.print(Type::Char, value.into());
        } else {
            return Err(Fault::new(VirtMachProblem::NotACharacter { code: value }));
        }
        self.finish_instruction();
        Ok(())
    }

    fn grow_stack(&mut self) -> Result<(), Fault> {
        let cells = self.processor.stack.len() as u64;
        if self.model.strict && cells == COURSE_STACK_CELLS {
            return Err(Fault::new(VirtMachProblem::StackFull { cells }));
        }
        // No index reaches past a word's greatest value.
        let most = if self.model.strict {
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
        let position = self.processor.next;
        let steps = self.steps;
        let slice = match self.pace {
            Pace::Run => TIME_SLICE,
            _ => 1,
        };
        let result = match self.steps_allowed() {
            0 => Err(Fault::step_limit(steps).into()),
            allowed => self.run(steps + allowed.min(slice)),
        };
        self.executed = (self.pace == Pace::Trace && self.steps > steps).then_some(position);
        match result {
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
        Some((self.processor.next + 1, next.span))
    }

    fn snapshot(&self, source: &Source) -> Option<Snapshot> {
        (self.pace != Pace::Run).then(|| self.picture(source))
    }

    fn trace(&self) -> Option<String> {
        self.executed.map(|position| self.describe(position))
    }
}

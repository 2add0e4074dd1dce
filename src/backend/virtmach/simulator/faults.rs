//! Run-time errors: the machine's own, and those of a compiled program in its source's terms.

use super::{Interrupt, Simulator};
use crate::backend::virtmach::assembly::{
    Argument, COURSE_STACK_CELLS, Instruction, Opcode, Purpose, TEXT_WORD,
};
use crate::backend::virtmach::{Failure, Place, codes};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::{Code, OVERFLOW};
use crate::diagnostic::wording::count;
use crate::quads::{MAIN, Program};
use crate::runtime::Fault;

impl Simulator {
    /// Why the next instruction cannot run.
    pub(super) fn explain(&mut self, interrupt: Interrupt) -> Fault {
        let executable = &self.executable;
        let Some(&instruction) = executable.assembly.instructions.get(self.processor.next) else {
            let message = "the program ran past its last instruction".into();
            return fault(
                codes::RAN_OFF_THE_END,
                message,
                "nothing comes after this",
                "end the program with `STOP`",
            );
        };
        match (interrupt, instruction.purpose, &executable.origin) {
            (_, Purpose::Fail(check), Some(origin)) => {
                self.failure(&origin.program, &origin.failures[check as usize])
            }
            (Interrupt::BadDivision, ..) => self.bad_division(&instruction),
            _ => self.outside_stack(instruction.opcode),
        }
    }

    fn failure(&self, program: &Program, failure: &Failure<Place>) -> Fault {
        let processor = &self.processor;
        let fetch = |place| match place {
            Place::Number(number) => i64::from(number),
            Place::Storage(word) => processor.memory[word as usize].into(),
            Place::Stack(depth) => processor.stack[processor.height - 1 - depth as usize].into(),
        };
        let [a, b] = failure.witnesses.map(|value| match value.high {
            Some(high) => fetch(high) << 32 | fetch(value.low) & 0xFFFF_FFFF,
            None => fetch(value.low),
        });
        let function = &program.functions[failure.function as usize];
        Fault::of(
            program,
            program.scope(function),
            &function.quads[failure.position as usize],
            a,
            b,
        )
    }

    fn bad_division(&mut self, instruction: &Instruction) -> Fault {
        let dividend = self.processor.accumulator;
        if *self.processor.argument() != 0 {
            let message = format!("overflow: {dividend} / -1 does not fit in a word");
            return fault(
                OVERFLOW,
                message,
                "too large",
                "to negate the least number and wrap, use `MULT -1`",
            );
        }
        let fault =
            Fault::division_by_zero(&dividend.to_string(), "/").label("the divisor is zero");
        if instruction.arguments[0] == Argument::Number(0) {
            return fault.help(
                "compiled programs use `DIV 0` to stop at a run-time error, which the label names",
            );
        }
        fault
    }

    fn outside_stack(&mut self, opcode: Opcode) -> Fault {
        let (name, height) = (opcode.name(), self.processor.height);
        if height == 0 {
            let message = format!("`{name}` on an empty stack");
            return fault(
                codes::STACK_FAULT,
                message,
                "there is no cell",
                "each cell needs a `PUSH` first, and one `POP`",
            );
        }
        let (depth, cells) = (*self.processor.argument(), count(height, "cell", "cells"));
        let help = format!(
            "the top cell is number 0, and the deepest is {}",
            height - 1
        );
        fault(
            codes::STACK_FAULT,
            format!("`{name}` asks for cell {depth}, but the stack has {cells}"),
            "no such cell",
            help,
        )
    }

    /// Puts a fault at the next instruction: at its line, or at what it was compiled from.
    pub(super) fn locate(&self, fault: Fault) -> Diagnostic {
        let instructions = &self.executable.assembly.instructions;
        let here = instructions[self.processor.next.min(instructions.len() - 1)].site;
        let Some(origin) = &self.executable.origin else {
            return fault.at(here.span);
        };
        let calls = self
            .processor
            .calls
            .iter()
            .rev()
            .map(|&position| &instructions[position as usize]);
        let functions = calls.clone().map(|call| match call.purpose {
            Purpose::Call(function) => function as usize,
            _ => MAIN,
        });
        let sites = std::iter::once(here).chain(calls.map(|call| call.site));
        // Routines and the making of a frame stand for nothing in the source; their caller does.
        let frames = functions
            .chain([MAIN])
            .zip(sites)
            .skip_while(|(_, site)| site.span.is_empty());
        fault.in_frames(&origin.program, frames)
    }
}

pub fn stack_overflow() -> Fault {
    let message = format!("the stack is full: the course's machine has {COURSE_STACK_CELLS} cells");
    fault(
        codes::STACK_FAULT,
        message,
        "one too many",
        "look for a `PUSH` without its `POP`; without `--strict` the stack grows",
    )
}

pub fn not_a_character(value: i32) -> Fault {
    let help = format!("a program that declares `{TEXT_WORD}` writes Unicode code points");
    fault(
        codes::NOT_A_CHARACTER,
        format!("{value} is not the code of a character"),
        "written here",
        help,
    )
}

fn fault(code: Code, message: String, label: &'static str, help: impl Into<String>) -> Fault {
    Fault::from(Diagnostic::untyped(code, message))
        .label(label)
        .help(help.into())
}

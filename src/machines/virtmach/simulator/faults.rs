//! Run-time errors: the machine's own, and the failed checks of a compiled program.

use super::{Interrupt, Simulator};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::virtmach::{VirtMachPhrase, VirtMachProblem};
use crate::machines::virtmach::assembly::{AsmArgument, Instruction, Intent, Opcode};
use crate::runtime::Fault;

impl Simulator {
    /// Why the next instruction cannot run.
    pub(super) fn explain(&mut self, interrupt: Interrupt) -> Fault {
        let instructions = &self.executable.assembly.instructions;
        let Some(&instruction) = instructions.get(self.processor.next) else {
            return Fault::new(VirtMachProblem::RanOffTheEnd);
        };
        if let (Intent::Fail(check), Some(origin)) = (instruction.intent, &self.executable.origin) {
            return origin.failed_check(check, self);
        }
        match interrupt {
            Interrupt::BadDivision => self.bad_division(&instruction),
            _ => self.outside_stack(instruction.opcode),
        }
    }

    fn bad_division(&mut self, instruction: &Instruction) -> Fault {
        let dividend = self.processor.accumulator;
        if *self.processor.argument() != 0 {
            return Fault::new(VirtMachProblem::QuotientOverflow { dividend });
        }
        let fault = Fault::division_by_zero(&dividend.to_string(), "/")
            .label(VirtMachPhrase::DivisorIsZero);
        if instruction.arguments[0] == AsmArgument::Number(0) {
            return fault.help(VirtMachPhrase::DeliberateStop);
        }
        fault
    }

    fn outside_stack(&mut self, opcode: Opcode) -> Fault {
        let instruction = opcode.name();
        let cells = self.processor.height;
        if cells == 0 {
            return Fault::new(VirtMachProblem::EmptyStack { instruction });
        }
        Fault::new(VirtMachProblem::NoSuchCell {
            instruction,
            depth: *self.processor.argument(),
            cells,
            deepest: cells - 1,
        })
    }

    /// Puts a fault at the next instruction: at its line, or at what it was compiled from.
    pub(super) fn locate(&self, fault: Fault) -> Diagnostic {
        let assembly = &self.executable.assembly;
        let position = self.processor.next.min(assembly.instructions.len() - 1);
        match &self.executable.origin {
            Some(origin) => origin.locate(fault, assembly, position, &self.processor.calls),
            None => fault.at(assembly.instructions[position].span),
        }
    }
}

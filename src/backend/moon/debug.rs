//! Reports a compiled program's run-time errors as the other engines do: at the source line, with
//! the values and the calls in progress.
//!
//! The code spends nothing on this. A failed check is known by the jump that came last, and the
//! calls are found by walking up the stack, from each return address to the size of its frame.

use rustc_hash::FxHashMap;

use super::MoonProgram;
use super::code::{LINK, Location, MoonSymbol, STACK_POINTER, SelectedInstruction};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::moon::MoonProblem;
use crate::machines::moon::{Cpu, DebugInfo, MEMORY_BYTES, WORD_BYTES};
use crate::quads::{MAIN, Program, Site};
use crate::runtime::Fault;

pub struct DebugTables {
    linked: Program,
    instructions: Vec<SelectedInstruction>,
    global_addresses: FxHashMap<usize, i32>,
}

impl DebugTables {
    pub fn new(program: MoonProgram) -> Self {
        let mut global_addresses = FxHashMap::default();
        let mut address = program.code.bytes();
        for datum in &program.data {
            if let Some(MoonSymbol::Global(variable)) = datum.label {
                global_addresses.insert(variable, address as i32);
            }
            address += datum.bytes();
        }
        DebugTables {
            linked: program.linked,
            instructions: program.code.instructions,
            global_addresses,
        }
    }

    fn instruction_at(&self, address: i32) -> Option<&SelectedInstruction> {
        self.instructions
            .get(usize::try_from(address / WORD_BYTES).ok()?)
    }

    /// The stop that the machine has just jumped to, if it has.
    fn stop(&self, cpu: &Cpu) -> Option<MoonSymbol> {
        let labels = &self.instruction_at(cpu.counter)?.labels;
        let is_stop = |label: &_| matches!(label, MoonSymbol::Stop(_) | MoonSymbol::OutOfMemory);
        labels.iter().copied().find(is_stop)
    }

    fn fetch(&self, location: Location, cpu: &Cpu) -> i32 {
        let address = match location {
            Location::Number(number) => return number,
            Location::Register(register) => return cpu.register(register),
            Location::Stack(offset) => cpu.register(STACK_POINTER) + offset as i32,
            Location::Global(variable) => self.global_addresses[&variable],
        };
        cpu.word(address).unwrap_or_default()
    }

    /// Each function in progress with the place that it has reached, innermost first.
    fn frames(&self, cpu: &Cpu) -> Vec<(usize, Site)> {
        let mut address = match self.stop(cpu) {
            Some(_) => cpu.previous,
            None => cpu.counter,
        };
        let mut stack_pointer = cpu.register(STACK_POINTER);
        let mut frames = Vec::new();
        while let Some(SelectedInstruction { site, frame, .. }) = self.instruction_at(address) {
            // Routines and the making of a frame stand for nothing in the source; their caller does.
            if let Some(function) = frame.function
                && !(site.span.is_empty() && frames.is_empty())
            {
                frames.push((function, *site));
            }
            if frame.function == Some(MAIN) {
                break;
            }
            let return_address = if frame.has_saved_link {
                cpu.word(stack_pointer).unwrap_or_default()
            } else {
                cpu.register(LINK)
            };
            address = return_address - WORD_BYTES;
            stack_pointer += frame.size as i32;
        }
        frames
    }
}

impl DebugInfo for DebugTables {
    fn failed_check(&self, cpu: &Cpu, last_word: &[u8]) -> Option<Diagnostic> {
        let fault = if self.stop(cpu)? == MoonSymbol::OutOfMemory {
            Fault::new(MoonProblem::OutOfMemory { size: MEMORY_BYTES })
        } else {
            let check = self.instruction_at(cpu.previous)?.check?;
            check.fault(
                &self.linked,
                |location| self.fetch(location, cpu),
                last_word,
            )
        };
        Some(self.locate(fault, cpu))
    }

    fn locate(&self, fault: Fault, cpu: &Cpu) -> Diagnostic {
        fault.in_frames(&self.linked, self.frames(cpu))
    }
}

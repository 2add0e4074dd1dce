//! Run-time errors: what a trap means, and where to show it.

use super::MoonSimulator;
use super::cpu::Trap;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::moon::{MoonPhrase, MoonProblem};
use crate::diagnostic::messages::running::RunningProblem;
use crate::machines::moon::instruction::{Mnemonic, MoonInstruction};
use crate::machines::moon::{MEMORY_BYTES, WORD_BYTES};
use crate::runtime::Fault;

impl MoonSimulator {
    /// Why the next instruction cannot run.
    pub(super) fn explain(&self, trap: Trap) -> Diagnostic {
        if let Some(debug_info) = &self.image.debug_info
            && let Some(error) = debug_info.failed_check(&self.cpu, self.last_word.bytes())
        {
            return error;
        }
        let last = MEMORY_BYTES - 1;
        let fault = match trap {
            Trap::BadDivision { dividend, divisor } => self.bad_division(dividend, divisor),
            Trap::OutsideMemory { address } => {
                Fault::new(MoonProblem::AddressOutsideMemory { address, last })
            }
            Trap::Unaligned { address } => Fault::new(MoonProblem::AddressUnaligned { address }),
            Trap::StoreIntoCode { address } => Fault::new(MoonProblem::StoreIntoCode { address }),
            _ => return self.not_an_instruction(),
        };
        self.locate(fault)
    }

    fn bad_division(&self, dividend: i32, divisor: i32) -> Fault {
        let instruction = self.instruction_at(self.cpu.counter);
        let mnemonic = instruction.map(|instruction| instruction.mnemonic);
        let is_remainder = matches!(mnemonic, Some(Mnemonic::Mod | Mnemonic::Modi));
        let symbol = if is_remainder { "%" } else { "/" };
        if divisor != 0 {
            return Fault::new(RunningProblem::Overflow {
                calculation: format!("{dividend} {symbol} {divisor}"),
                bits: i32::BITS,
                least: i32::MIN.into(),
                greatest: i32::MAX.into(),
            });
        }
        let fault = Fault::division_by_zero(&dividend.to_string(), symbol);
        let fault = fault.label(MoonPhrase::DivisorIsZero);
        match instruction {
            Some(stop) if stop.mnemonic == Mnemonic::Divi && stop.ri.0 == 0 => {
                fault.help(MoonPhrase::DeliberateStop)
            }
            _ => fault,
        }
    }

    /// Such a word has no line of its own, so the error is shown at the instruction that led there.
    fn not_an_instruction(&self) -> Diagnostic {
        let (address, previous) = (self.cpu.counter, self.cpu.previous);
        let Some(word) = self.image.word_at(previous) else {
            return Fault::new(MoonProblem::EntryIsNotCode { address }).at(self.image.entry_span);
        };
        let problem = if address == previous + WORD_BYTES {
            MoonProblem::RanPastCode { address }
        } else {
            MoonProblem::JumpedOutOfCode { address }
        };
        Fault::new(problem).at(word.span)
    }

    /// Puts a fault at the next instruction: at its line, or at what it was compiled from.
    pub(super) fn locate(&self, fault: Fault) -> Diagnostic {
        if let Some(debug_info) = &self.image.debug_info {
            return debug_info.locate(fault, &self.cpu);
        }
        let word = self.image.word_at(self.cpu.counter);
        fault.at(word.map(|word| word.span).unwrap_or_default())
    }

    pub(super) fn instruction_at(&self, address: i32) -> Option<MoonInstruction<i32>> {
        self.image.word_at(address)?.instruction
    }
}

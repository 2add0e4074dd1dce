//! Reports a compiled program's run-time errors in its source's terms, as the VM does.

use crate::backend::words::WordFailure;
use crate::diagnostic::Diagnostic;
use crate::machines::virtmach::{Assembly, Intent, Origin, Simulator};
use crate::quads::{MAIN, Program, Site};
use crate::runtime::Fault;

pub struct CompiledFrom {
    pub program: Program,
    /// One for each instruction.
    pub sites: Vec<Site>,
    pub failures: Vec<WordFailure<Whereabouts>>,
}

/// Where a word is when a check fails.
#[derive(Clone, Copy, Debug)]
pub enum Whereabouts {
    Number(i32),
    Storage(u32),
    Stack(u32),
}

impl Origin for CompiledFrom {
    fn failed_check(&self, check: u32, machine: &Simulator) -> Fault {
        let fetch = |word| match word {
            Whereabouts::Number(number) => number,
            Whereabouts::Storage(index) => machine.storage_word(index),
            Whereabouts::Stack(depth) => machine.stack_cell(depth),
        };
        self.failures[check as usize].fault(&self.program, fetch, machine.last_word())
    }

    fn locate(
        &self,
        fault: Fault,
        assembly: &Assembly,
        position: usize,
        calls: &[u32],
    ) -> Diagnostic {
        // A frame's function is the one that its call entered, and its site is that of the next call in.
        let calls = calls.iter().rev().map(|&call| call as usize);
        let functions = calls
            .clone()
            .map(|call| match assembly.instructions[call].intent {
                Intent::Call(function) => function as usize,
                _ => MAIN,
            });
        let sites = std::iter::once(position)
            .chain(calls)
            .map(|position| self.sites[position]);
        // Routines and the making of a frame stand for nothing in the source; their caller does.
        let frames = functions
            .chain([MAIN])
            .zip(sites)
            .skip_while(|(_, site)| site.span.is_empty());
        fault.in_frames(&self.program, frames)
    }
}

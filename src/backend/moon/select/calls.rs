//! Calls, and the two ends of a function.

use super::Selector;
use crate::backend::moon::code::{LINK, Location, MoonSymbol, SCRATCH, STACK_POINTER, ZERO};
use crate::backend::moon::frame::stack_argument;
use crate::backend::moon::registers::passed_in;
use crate::backend::words::{WordOp, WordQuad};
use crate::machines::moon::Mnemonic;
use crate::quads::MAIN;

#[derive(Clone, Copy)]
struct Transfer {
    from: Location,
    to: Location,
}

impl Selector<'_> {
    pub(super) fn start_program(&mut self) {
        if self.stack.least_bytes > 0 || self.program.heap.is_some() {
            self.immediate(Mnemonic::Addi, STACK_POINTER, ZERO, MoonSymbol::TopAddress);
            self.remark("the stack grows down from the top of memory");
        }
        if let Some(ty) = self.wrapped {
            self.set_wrapper(ty);
        }
        self.open_frame();
    }

    pub(super) fn prologue(&mut self) {
        if self.function.recursive {
            self.test_for_room();
        }
        self.open_frame();
        let mut transfers = Vec::new();
        for (number, &parameter) in self.function.parameters.iter().enumerate() {
            if let Some(variable) = parameter.variable()
                && self.frame.live_on_entry.contains(&variable)
            {
                transfers.push(Transfer {
                    from: passed_at(number, self.frame.size),
                    to: self.location(parameter),
                });
            }
        }
        self.transfer_together(transfers);
    }

    fn test_for_room(&mut self) {
        let [lowest, limit] = SCRATCH;
        let needed = self.frame.size + self.frame.untested_below;
        self.immediate(Mnemonic::Subi, lowest, STACK_POINTER, needed);
        self.remark("is there room for this call?");
        if self.program.heap.is_some() {
            self.immediate(Mnemonic::Lw, limit, ZERO, MoonSymbol::HeapEnd);
            self.registers(Mnemonic::Clt, lowest, lowest, limit);
        } else {
            self.immediate(Mnemonic::Clti, lowest, lowest, MoonSymbol::StackLimit);
        }
        self.immediate(Mnemonic::Bnz, lowest, ZERO, MoonSymbol::OutOfMemory);
    }

    fn open_frame(&mut self) {
        let size = self.frame.size;
        if size > 0 {
            self.immediate(Mnemonic::Subi, STACK_POINTER, STACK_POINTER, size);
            self.remark("make the frame");
            self.state.size = size;
        }
        if self.frame.saves_link {
            self.immediate(Mnemonic::Sw, LINK, STACK_POINTER, 0);
            self.remark("save the return address");
            self.state.has_saved_link = true;
        }
    }

    pub(super) fn epilogue(&mut self) {
        if self.index == MAIN {
            return self.registers(Mnemonic::Hlt, ZERO, ZERO, ZERO);
        }
        if self.frame.saves_link {
            self.immediate(Mnemonic::Lw, LINK, STACK_POINTER, 0);
            self.state.has_saved_link = false;
        }
        let size = self.frame.size;
        if size > 0 {
            self.immediate(Mnemonic::Addi, STACK_POINTER, STACK_POINTER, size);
            self.state.size = 0;
        }
        self.registers(Mnemonic::Jr, LINK, ZERO, ZERO);
    }

    pub(super) fn call(&mut self, callee: MoonSymbol) {
        self.immediate(Mnemonic::Jl, LINK, ZERO, callee);
    }

    /// All of a call's arguments, or all the words of a result.
    pub(super) fn pass_words(&mut self, group: &[WordQuad]) {
        let mut transfers: Vec<Transfer> = Vec::new();
        for quad in group {
            let (from, to) = match quad.op {
                WordOp::Argument(number) | WordOp::Return(number) => {
                    (self.location(quad.a), passed_at(number as usize, 0))
                }
                WordOp::Result(number) => {
                    (passed_at(number as usize, 0), self.location(quad.result))
                }
                _ => continue,
            };
            // A word of a result that is never read can share its register with the next.
            transfers.retain(|earlier| earlier.to != to);
            transfers.push(Transfer { from, to });
        }
        self.transfer_together(transfers);
    }

    /// Makes several copies as if at one moment, by making each only when no other still needs what
    /// it overwrites. In a cycle, such as `r1 := r2` with `r2 := r1`, one word waits in a scratch register.
    fn transfer_together(&mut self, mut waiting: Vec<Transfer>) {
        waiting.retain(|transfer| transfer.from != transfer.to);
        while let Some(&first) = waiting.first() {
            let is_needed = |location| waiting.iter().any(|other| other.from == location);
            if let Some(ready) = waiting.iter().position(|it| !is_needed(it.to)) {
                let Transfer { from, to } = waiting.remove(ready);
                self.transfer(from, to);
                continue;
            }
            let spare = Location::Register(SCRATCH[1]);
            self.transfer(first.from, spare);
            waiting[0].from = spare;
        }
    }
}

/// Where a word is passed. `frame_size` is how far the stack pointer has moved since the call.
fn passed_at(number: usize, frame_size: i64) -> Location {
    match passed_in(number) {
        Some(register) => Location::Register(register),
        None => Location::Stack(frame_size + stack_argument(number)),
    }
}

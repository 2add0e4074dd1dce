//! The machine's state, and the loop that runs every instruction but input and output.

use super::decode::{
    BRANCH, BranchKind, CALCULATE, DecodedBundle, LOAD, OTHER, STAGES, STORE, decode,
};
use crate::machines::virtmach::assembly::{Assembly, Opcode};

pub struct Processor {
    code: Vec<DecodedBundle>,
    /// The storage words, then the immediate numbers.
    pub memory: Vec<i32>,
    /// Cells past `height` keep their values, as on the course's machine.
    pub stack: Vec<i32>,
    pub height: usize,
    pub accumulator: i32,
    /// The position of the next instruction.
    pub next: usize,
    /// The positions of a compiled program's calls in progress.
    pub calls: Vec<u32>,
}

/// Why the loop ended. The instruction at `next` has not run.
#[derive(Clone, Copy, PartialEq)]
pub enum Interrupt {
    OutOfFuel,
    /// `READ`, `WRITE` or `STOP`.
    Service(Opcode),
    StackFull,
    OutsideStack,
    BadDivision,
    FailedCheck,
    NoInstruction,
}

impl Processor {
    pub fn new(assembly: &Assembly) -> Self {
        let (code, memory) = decode(assembly);
        Processor {
            code,
            memory,
            stack: Vec::new(),
            height: 0,
            accumulator: 0,
            next: 0,
            calls: Vec::new(),
        }
    }

    /// The word that the next instruction's first argument names.
    pub fn argument(&mut self) -> &mut i32 {
        let bundle = &self.code[self.next];
        &mut self.memory[bundle.arguments[bundle.start()] as usize]
    }

    /// Runs at most `fuel` instructions on words of `BITS` bits, and leaves in `fuel` what is not used.
    #[inline(never)]
    pub fn run<const BITS: u32>(&mut self, fuel: &mut u64) -> Interrupt {
        let wrap = |value: i32| (value << (32 - BITS)) >> (32 - BITS);
        let (code, memory, stack) = (&self.code[..], &mut self.memory[..], &mut self.stack[..]);
        let (mut next, mut acc, mut height, mut left) =
            (self.next, self.accumulator, self.height, *fuel);
        let mut single;
        let interrupt = loop {
            let Some(mut bundle) = code.get(next) else {
                break Interrupt::NoInstruction;
            };
            if left < STAGES as u64 {
                if left == 0 {
                    break Interrupt::OutOfFuel;
                }
                single = bundle.first_only();
                bundle = &single;
            }
            macro_rules! word {
                ($stage:expr) => {
                    memory[bundle.arguments[$stage] as usize]
                };
            }
            macro_rules! cell {
                ($stage:expr) => {
                    *match usize::try_from(word!($stage)) {
                        Ok(depth) if depth < height => &mut stack[height - 1 - depth],
                        _ => break Interrupt::OutsideStack,
                    }
                };
            }
            if bundle.start() == OTHER {
                match bundle.opcodes[OTHER].unwrap_or(Opcode::Noop) {
                    Opcode::Copy => word!(OTHER) = memory[bundle.source as usize],
                    Opcode::Push if height == stack.len() => break Interrupt::StackFull,
                    Opcode::Push => height += 1,
                    Opcode::Pop if height == 0 => break Interrupt::OutsideStack,
                    Opcode::Pop => height -= 1,
                    Opcode::Noop => {}
                    opcode => break Interrupt::Service(opcode),
                }
                next += 1;
                left -= 1;
            }
            if let Some(opcode) = bundle.opcodes[LOAD] {
                acc = if opcode == Opcode::Load {
                    word!(LOAD)
                } else {
                    cell!(LOAD)
                };
                next += 1;
                left -= 1;
            }
            if let Some(opcode) = bundle.opcodes[CALCULATE] {
                let value = word!(CALCULATE);
                acc = match opcode {
                    Opcode::Add => wrap(acc.wrapping_add(value)),
                    Opcode::Sub => wrap(acc.wrapping_sub(value)),
                    Opcode::Mult => wrap(acc.wrapping_mul(value)),
                    _ => match acc.checked_div(value) {
                        Some(quotient) if quotient == wrap(quotient) => quotient,
                        _ => break Interrupt::BadDivision,
                    },
                };
                next += 1;
                left -= 1;
            }
            if let Some(opcode) = bundle.opcodes[STORE] {
                if opcode == Opcode::Store {
                    word!(STORE) = acc
                } else {
                    cell!(STORE) = acc
                }
                next += 1;
                left -= 1;
            }
            if bundle.opcodes[BRANCH].is_some() {
                let is_taken = (bundle.signs >> (acc.signum() + 1)) & 1 == 1;
                if is_taken
                    && bundle.edge != BranchKind::Plain
                    && !follow(bundle.edge, next, &mut self.calls)
                {
                    break Interrupt::FailedCheck;
                }
                left -= 1;
                next = if is_taken {
                    bundle.arguments[BRANCH] as usize
                } else {
                    next + 1
                };
            }
        };
        (self.next, self.accumulator, self.height, *fuel) = (next, acc, height, left);
        interrupt
    }
}

/// Keeps track of a compiled program's calls. Returns whether the run can go on.
#[cold]
fn follow(edge: BranchKind, position: usize, calls: &mut Vec<u32>) -> bool {
    match edge {
        BranchKind::Call => calls.push(position as u32),
        BranchKind::Return => _ = calls.pop(),
        BranchKind::Plain | BranchKind::Fail => {}
    }
    edge != BranchKind::Fail
}

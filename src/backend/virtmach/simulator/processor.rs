//! The machine's state, and the loop that runs every instruction but input and output.

use crate::backend::virtmach::assembly::{Argument, Assembly, Opcode, Purpose};

pub struct Processor {
    code: Vec<Decoded>,
    /// The storage words, then each immediate number, so that every argument is read the same way.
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
    Read,
    Write,
    Stop,
    StackFull,
    OutsideStack,
    BadDivision,
    FailedCheck,
    NoInstruction,
}

#[derive(Clone, Copy)]
struct Decoded {
    opcode: Opcode,
    edge: Edge,
    /// Indices into `memory`, or the position to branch to.
    first: u32,
    second: u32,
}

/// What else happens when a branch is taken.
#[derive(Clone, Copy)]
enum Edge {
    Plain,
    Call,
    Return,
    Fail,
}

impl Processor {
    pub fn new(assembly: &Assembly) -> Self {
        let mut memory: Vec<i32> = assembly.storage.iter().map(|word| word.value).collect();
        let mut numbers = rustc_hash::FxHashMap::default();
        let mut decode = |argument| match argument {
            Argument::None => 0,
            Argument::Storage(word) => word,
            Argument::Label(label) => assembly.labels[label as usize].position as u32,
            Argument::Number(number) => *numbers.entry(number).or_insert_with(|| {
                memory.push(number);
                memory.len() as u32 - 1
            }),
        };
        let code = assembly.instructions.iter().map(|instruction| {
            let [first, second] = instruction.arguments.map(&mut decode);
            let edge = match instruction.purpose {
                Purpose::Call(_) => Edge::Call,
                Purpose::Return => Edge::Return,
                Purpose::Fail(_) => Edge::Fail,
                Purpose::Plain | Purpose::Read(_) => Edge::Plain,
            };
            Decoded { opcode: instruction.opcode, edge, first, second }
        });
        Processor {
            code: code.collect(),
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
        &mut self.memory[self.code[self.next].first as usize]
    }

    /// Runs at most `fuel` instructions on words of `BITS` bits, and leaves in `fuel` what is not used.
    pub fn run<const BITS: u32>(&mut self, fuel: &mut u64) -> Interrupt {
        let wrap = |value: i32| (value << (32 - BITS)) >> (32 - BITS);
        let (code, memory, stack) = (&self.code[..], &mut self.memory[..], &mut self.stack[..]);
        let (mut next, mut acc, mut height, mut left) = (self.next, self.accumulator, self.height, *fuel);
        let interrupt = loop {
            let Some(instruction) = code.get(next) else { break Interrupt::NoInstruction };
            if left == 0 {
                break Interrupt::OutOfFuel;
            }
            let first = instruction.first as usize;
            macro_rules! branch_if {
                ($taken:expr) => {
                    if $taken {
                        match instruction.edge {
                            Edge::Plain => {}
                            Edge::Call => self.calls.push(next as u32),
                            Edge::Return => drop(self.calls.pop()),
                            Edge::Fail => break Interrupt::FailedCheck,
                        }
                        (next, left) = (first, left - 1);
                        continue;
                    }
                };
            }
            macro_rules! cell {
                () => {
                    match usize::try_from(memory[first]) {
                        Ok(depth) if depth < height => &mut stack[height - 1 - depth],
                        _ => break Interrupt::OutsideStack,
                    }
                };
            }
            match instruction.opcode {
                Opcode::Load => acc = memory[first],
                Opcode::Store => memory[first] = acc,
                Opcode::Copy => memory[first] = memory[instruction.second as usize],
                Opcode::Add => acc = wrap(acc.wrapping_add(memory[first])),
                Opcode::Sub => acc = wrap(acc.wrapping_sub(memory[first])),
                Opcode::Mult => acc = wrap(acc.wrapping_mul(memory[first])),
                Opcode::Div => match acc.checked_div(memory[first]) {
                    Some(quotient) if quotient == wrap(quotient) => acc = quotient,
                    _ => break Interrupt::BadDivision,
                },
                Opcode::Br => branch_if!(true),
                Opcode::BrNeg => branch_if!(acc < 0),
                Opcode::BrZNeg => branch_if!(acc <= 0),
                Opcode::BrPos => branch_if!(acc > 0),
                Opcode::BrZPos => branch_if!(acc >= 0),
                Opcode::BrZero => branch_if!(acc == 0),
                Opcode::Push if height == stack.len() => break Interrupt::StackFull,
                Opcode::Push => height += 1,
                Opcode::Pop if height == 0 => break Interrupt::OutsideStack,
                Opcode::Pop => height -= 1,
                Opcode::StackR => acc = *cell!(),
                Opcode::StackW => *cell!() = acc,
                Opcode::Noop => {}
                Opcode::Read => break Interrupt::Read,
                Opcode::Write => break Interrupt::Write,
                Opcode::Stop => break Interrupt::Stop,
            }
            (next, left) = (next + 1, left - 1);
        };
        (self.next, self.accumulator, self.height, *fuel) = (next, acc, height, left);
        interrupt
    }
}

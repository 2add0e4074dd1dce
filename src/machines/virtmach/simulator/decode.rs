//! Decodes the instructions once, before the run.
//!
//! Accumulator code keeps to a rhythm: load, calculate, store, branch. So each position gets a
//! *bundle* of as many instructions as follow that order from there, and the processor runs a whole
//! bundle in one pass of its loop. `LOAD x`, `SUB 1`, `STORE x`, `BRPOS L` is one bundle.

use rustc_hash::FxHashMap;

use crate::machines::virtmach::assembly::{AsmArgument, Assembly, Instruction, Intent, Opcode};

// The stages of a bundle, in the order in which they run. The first is for all other instructions.
pub const OTHER: usize = 0;
pub const LOAD: usize = 1;
pub const CALCULATE: usize = 2;
pub const STORE: usize = 3;
pub const BRANCH: usize = 4;
pub const STAGES: usize = 5;

#[derive(Clone, Copy, Default)]
pub struct DecodedBundle {
    start: u8,
    pub opcodes: [Option<Opcode>; STAGES],
    /// Indices into memory, and the position to branch to.
    pub arguments: [u32; STAGES],
    /// What a `COPY` copies.
    pub source: u32,
    /// A bit for each sign of the accumulator that takes the branch: negative, zero, positive.
    pub signs: u8,
    pub edge: BranchKind,
}

/// What else happens when a branch is taken.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum BranchKind {
    #[default]
    Plain,
    Call,
    Return,
    Fail,
}

/// A bundle for each instruction, and the memory that they start with: the storage words, then each
/// immediate number, so that every argument is read the same way.
pub fn decode(assembly: &Assembly) -> (Vec<DecodedBundle>, Vec<i32>) {
    let mut memory: Vec<i32> = assembly.storage.iter().map(|word| word.value).collect();
    let mut numbers = FxHashMap::default();
    let mut bundles = vec![DecodedBundle::default(); assembly.instructions.len()];
    let mut rest = DecodedBundle::default();
    for (bundle, instruction) in bundles.iter_mut().zip(&assembly.instructions).rev() {
        let mut indices = [0; 2];
        for (index, argument) in indices.iter_mut().zip(instruction.arguments) {
            *index = match argument {
                AsmArgument::None => 0,
                AsmArgument::Storage(word) => word,
                AsmArgument::Label(label) => assembly.labels[label as usize].position as u32,
                AsmArgument::Number(number) => {
                    let index = *numbers.entry(number).or_insert(memory.len());
                    if index == memory.len() {
                        memory.push(number);
                    }
                    index as u32
                }
            };
        }
        rest = rest.after(instruction, indices);
        *bundle = rest;
    }
    (bundles, memory)
}

impl DecodedBundle {
    /// The stage of its first instruction.
    pub fn start(&self) -> usize {
        self.start.into()
    }

    /// Its first instruction alone, for when steps are scarce.
    pub fn first_only(mut self) -> DecodedBundle {
        let start = self.start();
        self.opcodes[start + 1..].fill(None);
        self
    }

    /// A bundle of `instruction`, followed by this one if the order allows.
    fn after(self, instruction: &Instruction, [argument, source]: [u32; 2]) -> DecodedBundle {
        let (stage, signs) = match instruction.opcode {
            Opcode::Load | Opcode::StackR => (LOAD, 0),
            Opcode::Add | Opcode::Sub | Opcode::Mult | Opcode::Div => (CALCULATE, 0),
            Opcode::Store | Opcode::StackW => (STORE, 0),
            Opcode::BrNeg => (BRANCH, 0b001),
            Opcode::BrZero => (BRANCH, 0b010),
            Opcode::BrPos => (BRANCH, 0b100),
            Opcode::BrZNeg => (BRANCH, 0b011),
            Opcode::BrZPos => (BRANCH, 0b110),
            Opcode::Br => (BRANCH, 0b111),
            _ => (OTHER, 0),
        };
        let edge = match instruction.intent {
            Intent::Call(_) => BranchKind::Call,
            Intent::Return => BranchKind::Return,
            Intent::Fail(_) => BranchKind::Fail,
            Intent::Plain | Intent::Read(_) => BranchKind::Plain,
        };
        let mut bundle = if stage < self.start() {
            self
        } else {
            DecodedBundle::default()
        };
        bundle.opcodes[stage] = Some(instruction.opcode);
        bundle.arguments[stage] = argument;
        bundle.start = stage as u8;
        bundle.source = source;
        if stage == BRANCH {
            DecodedBundle {
                signs,
                edge,
                ..bundle
            }
        } else {
            bundle
        }
    }
}

//! How each local is used, found in one sweep.
//!
//! Most locals are temporaries that live for a few quadruples of one block. Setting those apart
//! keeps the analyses that look across blocks small. In `L: t := x + 1;  x := t`, only `x` crosses
//! blocks: it is read before this block has written it.

use crate::quads::{Function, Op, Operand};

/// One for each local.
#[derive(Clone, Copy, Default)]
pub struct Occurrences {
    pub reads: u32,
    pub writes: u32,
    /// The indices of the first and last quadruples that mention it.
    pub first: u32,
    pub last: u32,
    /// Whether some block reads a value that it did not itself write.
    pub crosses_blocks: bool,
    /// The number, from 1, of the last block that wrote it.
    written_in: u32,
}

impl Occurrences {
    /// An array counts as read wherever it is mentioned.
    pub fn of(function: &Function) -> Vec<Occurrences> {
        let mut occurrences = vec![Occurrences::default(); function.locals.len()];
        let mut block = 1;
        for (index, quad) in function.quads.iter().enumerate() {
            let written = quad.written().is_some();
            for (operand, is_write) in [(quad.a, false), (quad.b, false), (quad.result, written)] {
                let Operand::Local(local) = operand else {
                    continue;
                };
                let usage = &mut occurrences[local as usize];
                if usage.reads + usage.writes == 0 {
                    usage.first = index as u32;
                }
                usage.last = index as u32;
                if is_write {
                    usage.writes += 1;
                    usage.written_in = block;
                } else {
                    usage.reads += 1;
                    usage.crosses_blocks |= usage.written_in != block;
                }
            }
            block += u32::from(quad.label().is_some() || quad.op == Op::Return);
        }
        occurrences
    }

    /// Written once, then read once in the same block.
    pub fn is_single_use(&self) -> bool {
        self.reads == 1 && self.writes == 1 && !self.crosses_blocks
    }
}

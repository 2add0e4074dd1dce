//! The control-flow graph: runs of quadruples that are entered at the top and left at the bottom.
//!
//! A block starts at a label, and after a jump or a return. Its edges are the ways on from its end:
//!
//! ```text
//! 0: GOTOF c L     1: x := 1     2: L: OUTPUT x        has the edges 0 → 1, 0 → 2 and 1 → 2
//! ```

use std::ops::Range;

use crate::quads::{Function, Op};

/// Blocks are in the order of their quadruples; the first is the entry.
pub struct Cfg {
    pub blocks: Vec<Block>,
}

/// The quadruples from `start` up to `end`. Labels come only at its start, and a jump only at its end.
#[derive(Clone, Copy)]
pub struct Block {
    pub start: usize,
    pub end: usize,
    /// The block that runs next if no jump is taken.
    pub next: Option<usize>,
    /// The block that the last quadruple jumps to.
    pub target: Option<usize>,
}

impl Cfg {
    /// The function has to end with its `ENDPROC`, or have no body.
    pub fn new(function: &Function) -> Self {
        let quads = &function.quads;
        let mut block_of_label = vec![0; function.labels as usize];
        let mut blocks = Vec::new();
        let mut start = 0;
        for (index, quad) in quads.iter().enumerate() {
            if let Some(label) = quad.placed_label() {
                block_of_label[label] = blocks.len();
            }
            let before_label = quads
                .get(index + 1)
                .is_none_or(|next| next.op == Op::Label && quad.op != Op::Label);
            if before_label || quad.op.is_jump() || !quad.op.falls_through() {
                let next = quad.op.falls_through().then_some(blocks.len() + 1);
                blocks.push(Block {
                    start,
                    end: index + 1,
                    next,
                    target: quad.jump_target(),
                });
                start = index + 1;
            }
        }
        for block in &mut blocks {
            block.target = block.target.map(|label| block_of_label[label]);
        }
        Cfg { blocks }
    }

    /// For each block, whether some way from the entry leads to it.
    pub fn reachable(&self) -> Vec<bool> {
        let mut reached = vec![false; self.blocks.len()];
        let mut pending = Vec::from_iter((!self.blocks.is_empty()).then_some(0));
        while let Some(block) = pending.pop() {
            if !reached[block] {
                reached[block] = true;
                pending.extend(self.blocks[block].successors());
            }
        }
        reached
    }
}

impl Block {
    /// Its positions in the function's `quads`. There is at least one.
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The blocks that can run next.
    pub fn successors(&self) -> impl Iterator<Item = usize> + use<> {
        self.next.into_iter().chain(self.target)
    }
}

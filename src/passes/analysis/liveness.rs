//! Which locals hold a value that may still be read.

use fixedbitset::FixedBitSet;

use super::{Cfg, Occurrences};
use crate::quads::{Function, Operand};

/// Past this many blocks times variables, every variable that crosses blocks counts as always live.
const MAX_BITS: usize = 20_000_000;
/// Likewise when the sets have not settled after this many sweeps.
const MAX_SWEEPS: usize = 30;

pub struct Liveness {
    /// For each local that crosses blocks, its bit. The others are never live between blocks.
    bit_of: Vec<Option<u32>>,
    /// What is live at the start of each block, if that is known.
    live_in: Option<Vec<FixedBitSet>>,
}

impl Liveness {
    pub fn new(function: &Function, cfg: &Cfg, occurrences: &[Occurrences]) -> Self {
        let mut bits = 0..;
        let bit_of: Vec<_> = occurrences
            .iter()
            .map(|usage| usage.crosses_blocks.then(|| bits.next()).flatten())
            .collect();
        let mut liveness = Liveness {
            bit_of,
            live_in: None,
        };
        if bits.start as usize * cfg.blocks.len() <= MAX_BITS {
            liveness.live_in = liveness.solve(function, cfg, bits.start as usize);
        }
        liveness
    }

    pub fn is_live_into(&self, block: usize, local: usize) -> bool {
        self.bit_of[local].is_some_and(|bit| {
            self.live_in
                .as_ref()
                .is_none_or(|sets| sets[block][bit as usize])
        })
    }

    pub fn is_live_after(&self, cfg: &Cfg, block: usize, local: usize) -> bool {
        cfg.blocks[block]
            .successors()
            .any(|successor| self.is_live_into(successor, local))
    }

    /// The scalar locals whose starting zero may be read, so that an engine has to supply it.
    pub fn needing_zero(function: &Function, occurrences: &[Occurrences]) -> Vec<usize> {
        let mut locals: Vec<usize> = (function.parameters..function.locals.len())
            .filter(|&local| {
                occurrences[local].crosses_blocks && !function.locals[local].is_array()
            })
            .collect();
        if !locals.is_empty() {
            let liveness = Liveness::new(function, &Cfg::new(function), occurrences);
            locals.retain(|&local| liveness.is_live_into(0, local));
        }
        locals
    }

    fn solve(&self, function: &Function, cfg: &Cfg, bits: usize) -> Option<Vec<FixedBitSet>> {
        let bit = |operand: Operand| Some(self.bit_of[operand.local()?]? as usize);
        let mut live = FixedBitSet::with_capacity(bits);
        let mut live_in = vec![live.clone(); cfg.blocks.len()];
        for _ in 0..MAX_SWEEPS {
            let mut settled = true;
            for (index, block) in cfg.blocks.iter().enumerate().rev() {
                live.clear();
                block
                    .successors()
                    .for_each(|successor| live.union_with(&live_in[successor]));
                for quad in function.quads[block.range()].iter().rev() {
                    quad.written()
                        .and_then(bit)
                        .into_iter()
                        .for_each(|written| live.remove(written));
                    [quad.a, quad.b]
                        .into_iter()
                        .filter_map(bit)
                        .for_each(|read| live.insert(read));
                }
                if live != live_in[index] {
                    live_in[index].clone_from(&live);
                    settled = false;
                }
            }
            if settled {
                return Some(live_in);
            }
        }
        None
    }
}

//! Which locals hold a value that may still be read.
//!
//! A local is live where some way on reads it before writing it: in `y := x; x := 0`, `x` is live
//! before the first quadruple and dead after it. Blocks are swept backwards until nothing changes.

use fixedbitset::FixedBitSet;

use super::{Cfg, Occurrences};
use crate::quads::{Function, Operand};

/// Past this many blocks times variables, every variable that crosses blocks counts as always live.
const MAX_BITS: u64 = 20_000_000;
/// Likewise when the sets have not settled after this many sweeps.
const MAX_SWEEPS: usize = 30;

/// It may take a dead local for live, but never the other way round.
pub struct Liveness {
    /// For each local that crosses blocks, its bit. The others are never live between blocks.
    bit_of: Vec<Option<u32>>,
    /// What is live at the start of each block, if that is known.
    live_in: Option<Vec<FixedBitSet>>,
}

impl Liveness {
    /// `cfg` and `occurrences` have to be those of the function as it is now.
    pub fn new(function: &Function, cfg: &Cfg, occurrences: &[Occurrences]) -> Self {
        let mut liveness = Liveness {
            bit_of: vec![None; occurrences.len()],
            live_in: None,
        };
        let mut bits = 0;
        for (local, uses) in occurrences.iter().enumerate() {
            if uses.crosses_blocks {
                liveness.bit_of[local] = Some(bits);
                bits += 1;
            }
        }
        if u64::from(bits) * cfg.blocks.len() as u64 <= MAX_BITS {
            liveness.live_in = liveness.solve(function, cfg, bits as usize);
        }
        liveness
    }

    /// Whether a local is live at the start of a block.
    pub fn is_live_into(&self, block: usize, local: usize) -> bool {
        match (self.bit_of[local], &self.live_in) {
            (None, _) => false,
            (Some(_), None) => true,
            (Some(bit), Some(sets)) => sets[block][bit as usize],
        }
    }

    /// Whether a local is live at the end of a block.
    pub fn is_live_after(&self, cfg: &Cfg, block: usize, local: usize) -> bool {
        let mut successors = cfg.blocks[block].successors();
        successors.any(|successor| self.is_live_into(successor, local))
    }

    /// The scalar locals whose starting zero may be read, so that an engine has to supply it.
    pub fn needing_zero(function: &Function, occurrences: &[Occurrences]) -> Vec<usize> {
        // Most are given a value before the first label or jump, and need no analysis.
        let first_block = function
            .quads
            .iter()
            .take_while(|quad| quad.label().is_none())
            .count();
        let is_set_at_once = |local: usize| {
            let (first, operand) = (
                occurrences[local].first as usize,
                Operand::Local(local as u32),
            );
            let quad = &function.quads[first];
            first < first_block && quad.a != operand && quad.b != operand
        };
        let mut locals: Vec<usize> = (function.parameters..function.locals.len())
            .filter(|&local| {
                occurrences[local].crosses_blocks
                    && !function.locals[local].is_array()
                    && !is_set_at_once(local)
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
                for successor in block.successors() {
                    live.union_with(&live_in[successor]);
                }
                for quad in function.quads[block.range()].iter().rev() {
                    if let Some(written) = quad.written().and_then(bit) {
                        live.remove(written);
                    }
                    for read in [quad.a, quad.b].into_iter().filter_map(bit) {
                        live.insert(read);
                    }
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

/// For each local, whether it has one assignment, which comes before every read.
pub fn single_assignments(function: &Function) -> Vec<bool> {
    let occurrences = Occurrences::of(function);
    let mut is_single: Vec<bool> = occurrences.iter().map(|uses| uses.writes == 1).collect();
    is_single[..function.parameters].fill(false);
    for local in Liveness::needing_zero(function, &occurrences) {
        is_single[local] = false;
    }
    is_single
}

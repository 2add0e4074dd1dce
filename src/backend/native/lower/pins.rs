//! Keeps a calculation out of the loops that use its result.
//!
//! ```text
//! t := n * 8;  loop { VER i 0 10;  x := t + i }        Cranelift would multiply on every pass
//! ```
//!
//! Cranelift places a calculation where it is first used, and then hoists it out of a loop if it can.
//! It cannot once a branch has left the loop, as every check does. But what has an effect stays put.

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};

use super::Lowering;
use crate::backend::native::layout::WITNESSES;
use crate::passes::analysis::{Occurrences, loops};
use crate::quads::{Function, Op};

/// For each quadruple, whether it calculates something that a deeper loop reads.
/// A variable that is written more than once, such as a counter, gets there as a block's parameter.
pub fn wanted(function: &Function) -> Vec<bool> {
    let depths = loops::depths(function);
    let mut deepest_read = vec![0; function.locals.len()];
    for (quad, &depth) in function.quads.iter().zip(&depths) {
        for local in [quad.a.local(), quad.b.local()].into_iter().flatten() {
            deepest_read[local] = depth.max(deepest_read[local]);
        }
    }
    let occurrences = Occurrences::of(function);
    let mut pins = Vec::new();
    for (quad, &depth) in function.quads.iter().zip(&depths) {
        let is_read_deeper = quad
            .result
            .local()
            .is_some_and(|local| deepest_read[local] > depth && occurrences[local].writes == 1);
        pins.push(is_read_deeper && quad.op.is_calculation() && quad.op != Op::Assign);
    }
    pins
}

impl Lowering<'_, '_> {
    /// The same value, worked out here and now.
    pub(super) fn pinned(&mut self, value: Value) -> Value {
        let ty = self.type_of(value);
        if ty == types::F64 {
            let (base, offset) = self.in_globals(WITNESSES[0]);
            self.builder
                .ins()
                .store(MemFlagsData::trusted(), value, base, offset);
            return value;
        }
        // Having two results counts as an effect.
        let zero = self.builder.ins().iconst(ty, 0);
        self.builder.ins().uadd_overflow(value, zero).0
    }
}

//! Polls: where code that may run on and on looks for output that is still waiting.
//!
//! `jit/pacing.rs` says why some has to wait. A poll costs a load and a branch, so a program has them
//! only if it can print many times, and then not in a loop that is sure to end soon.

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, types};

use super::Lowering;
use crate::backend::native::layout::POLLS_LEFT;
use crate::backend::native::tables::Helper;
use crate::passes::analysis::Interval;
use crate::passes::analysis::loops::{self, LoopTest};
use crate::quads::{Function, Quad};

/// The most passes of a loop that counts as ending soon.
const MAX_UNPOLLED_PASSES: i64 = 1 << 28;

/// For each label, whether a poll follows it.
pub fn labels(function: &Function, ranges: &[[Interval; 2]]) -> Vec<bool> {
    let (positions, sources) = (function.label_positions(), loops::jump_sources(function));
    let mut polls = Vec::new();
    for (top, jumps) in positions.into_iter().zip(&sources) {
        polls.push(jumps.end > top);
    }
    for range in loops::innermost(function) {
        let body = &function.quads[range.clone()];
        if let Some(label) = body[0].label()
            && ends_soon(body, ranges[range.end - 2])
        {
            polls[label] = false;
        }
    }
    polls
}

/// Whether a loop ends by moving a counter toward a near limit and testing it. `a` and `b` are what
/// the two can be.
fn ends_soon(body: &[Quad], [a, b]: [Interval; 2]) -> bool {
    let (Some(test), [.., step, _, _]) = (LoopTest::of(body), body) else {
        return false;
    };
    let is_fixed = |operand| body.iter().all(|quad| quad.written() != Some(operand));
    let approaches = match loops::stride(body, step.result) {
        Some(stride) if stride > 0 => step.result == test.low && is_fixed(test.high),
        Some(stride) if stride < 0 => step.result == test.high && is_fixed(test.low),
        _ => false,
    };
    let both = a.union(b);
    approaches && both.high.saturating_sub(both.low) <= MAX_UNPOLLED_PASSES
}

impl Lowering<'_, '_> {
    pub(super) fn poll(&mut self) {
        let [waiting, due, done] = self.three_blocks();
        let flags = MemFlagsData::trusted();
        let (base, offset) = self.in_globals(POLLS_LEFT);
        let left = self.builder.ins().load(types::I64, flags, base, offset);
        self.builder.ins().brif(left, waiting, &[], done, &[]);

        self.continue_in_cold(waiting);
        let left = self.builder.ins().iadd_imm_s(left, -1);
        self.builder.ins().store(flags, left, base, offset);
        self.builder.ins().brif(left, done, &[], due, &[]);

        self.continue_in_cold(due);
        self.help(Helper::Pause, &[]);
        self.builder.ins().jump(done, &[]);
        self.continue_in(done);
    }
}

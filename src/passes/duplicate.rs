//! Copies of a loop, for the passes that unroll one or keep two versions of it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::analysis::{Cfg, Liveness, Occurrences};
use crate::quads::{Function, Op, Operand, Quad, Site};

/// No loop is copied in a function that has grown to this many quadruples.
const MAX_FUNCTION: usize = 4000;

/// A loop that is entered only at its top.
pub struct Loop {
    pub range: Range<usize>,
    /// The scalars that carry nothing into it, out of it, or from one pass to the next.
    private: Vec<usize>,
}

impl Loop {
    /// The ranges are apart and in order from last to first, so changing one leaves the rest in place.
    pub fn all(function: &Function, ranges: Vec<Range<usize>>) -> Vec<Loop> {
        if ranges.is_empty() {
            return Vec::new();
        }
        let (cfg, occurrences) = (Cfg::new(function), Occurrences::of(function));
        let liveness = Liveness::new(function, &cfg, &occurrences);
        let mut loops = Vec::new();
        for range in ranges {
            let top = cfg.blocks.partition_point(|block| block.end <= range.start);
            let is_private = |&local: &usize| {
                let uses = &occurrences[local];
                local >= function.parameters
                    && range.contains(&(uses.first as usize))
                    && range.contains(&(uses.last as usize))
                    && !liveness.is_live_into(top, local)
            };
            let written = function.quads[range.clone()]
                .iter()
                .filter_map(Quad::written);
            let mut private: Vec<usize> = written
                .filter_map(Operand::local)
                .filter(is_private)
                .collect();
            private.sort_unstable();
            private.dedup();
            loops.push(Loop { range, private });
        }
        loops
    }

    /// Whether the function has room for so many more copies.
    pub fn can_be_copied(&self, function: &Function, times: usize) -> bool {
        function.quads.len() + times * self.range.len() <= MAX_FUNCTION
    }

    pub fn site(&self, function: &Function) -> Site {
        function.quads[self.range.start].site
    }

    /// `body` is this loop's quadruples, perhaps changed. The copy has labels of its own, and its own
    /// private variables, so that each still has as few assignments as it had.
    pub fn copy(&self, function: &mut Function, body: &[Quad]) -> Vec<Quad> {
        let mut renamed: FxHashMap<Operand, Operand> = FxHashMap::default();
        for &local in &self.private {
            let twin = function.add_local(function.locals[local].clone());
            renamed.insert(Operand::Local(local as u32), twin);
        }
        for quad in body.iter().filter(|quad| quad.op == Op::Label) {
            renamed.insert(quad.result, function.add_label());
        }
        let mut copy = body.to_vec();
        for operand in copy.iter_mut().flat_map(Quad::operands_mut) {
            if let Some(&new) = renamed.get(operand) {
                *operand = new;
            }
        }
        copy
    }

    /// Replaces the loop by `first; GOTO end; label: second; end:`.
    pub fn replace_by_versions(
        &self,
        function: &mut Function,
        first: Vec<Quad>,
        label: Operand,
        second: Vec<Quad>,
    ) {
        let (site, end) = (self.site(function), function.add_label());
        let mut quads = first;
        quads.push(Quad::control(Op::Goto, end, site));
        quads.push(Quad::control(Op::Label, label, site));
        quads.extend(second);
        quads.push(Quad::control(Op::Label, end, site));
        function.quads.splice(self.range.clone(), quads);
    }
}

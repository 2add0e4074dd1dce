//! Loops, as runs of quadruples from a label to the last jump back to it.
//!
//! A loop's quadruples lie together, so positions are enough to find it, with no flow graph:
//!
//! ```text
//! i := 0;  L: i := i + 1;  t := i < n;  GOTOT t L;  OUTPUT i        the loop is from L to the GOTOT
//! ```

use std::ops::Range;

use crate::quads::{Function, Op, Operand, Quad};

/// Longer loops are left alone, which keeps deep nests from taking quadratic time.
const MAX_LOOP: usize = 2000;

/// The loops that can be entered only by falling into their label. So whatever is put just before
/// one runs whenever it starts. Two are either apart or nested, and the inner comes first.
pub fn find(function: &Function) -> Vec<Range<usize>> {
    let sources = jump_sources(function);
    let mut loops = Vec::new();
    for (label, top) in function.label_positions().into_iter().enumerate() {
        let range = top..sources[label].end;
        if !(2..=MAX_LOOP).contains(&range.len()) {
            continue;
        }
        let mut labels = function.quads[range.clone()]
            .iter()
            .filter_map(Quad::placed_label);
        if labels
            .all(|label| sources[label].start >= range.start && sources[label].end <= range.end)
        {
            loops.push(range);
        }
    }
    loops.sort_by_key(Range::len);
    loops
}

/// Those of [`find`] that contain no other loop, from the last to the first.
pub fn innermost(function: &Function) -> Vec<Range<usize>> {
    let positions = function.label_positions();
    let mut loops = find(function);
    loops.retain(|range| {
        range
            .clone()
            .all(|position| match function.quads[position].jump_target() {
                Some(label) => positions[label] > position || positions[label] == range.start,
                None => true,
            })
    });
    loops.sort_by_key(|range| std::cmp::Reverse(range.start));
    loops
}

/// Of some loops from [`find`], those that lie in none of the others, from the last to the first.
pub fn outermost(mut loops: Vec<Range<usize>>) -> Vec<Range<usize>> {
    loops.sort_by_key(|range| range.start);
    let mut outer: Vec<Range<usize>> = Vec::new();
    for range in loops {
        if outer.last().is_none_or(|last| last.end <= range.start) {
            outer.push(range);
        }
    }
    outer.reverse();
    outer
}

/// For each label, the positions from the first jump to it to the last. Empty if there is none.
pub fn jump_sources(function: &Function) -> Vec<Range<usize>> {
    jumps_within(&function.quads, function.labels)
}

/// The same for some of a function's quadruples, with positions counted from the first of them.
pub fn jumps_within(quads: &[Quad], labels: u32) -> Vec<Range<usize>> {
    let none = Range {
        start: usize::MAX,
        end: 0,
    };
    let mut sources = vec![none; labels as usize];
    for (position, quad) in quads.iter().enumerate() {
        if let Some(label) = quad.jump_target() {
            sources[label].start = sources[label].start.min(position);
            sources[label].end = position + 1;
        }
    }
    sources
}

/// For each quadruple, how many loops of any shape it lies in.
pub fn depths(function: &Function) -> Vec<u32> {
    if function.labels == 0 {
        return vec![0; function.quads.len()];
    }
    let sources = jump_sources(function);
    let mut depths = Vec::with_capacity(function.quads.len());
    let mut is_open = vec![false; sources.len()];
    let mut depth = 0;
    for (position, quad) in function.quads.iter().enumerate() {
        if let Some(label) = quad.placed_label()
            && sources[label].end > position
        {
            is_open[label] = true;
            depth += 1;
        }
        depths.push(depth);
        if let Some(label) = quad.jump_target()
            && is_open[label]
            && sources[label].end == position + 1
        {
            depth -= 1;
        }
    }
    depths
}

/// The test that sends a loop round again, as `low < high` or `low <= high`.
#[derive(Clone, Copy, PartialEq)]
pub struct LoopTest {
    pub low: Operand,
    pub high: Operand,
    pub is_strict: bool,
}

impl LoopTest {
    /// The test at the bottom of a loop, if it orders two integers and is the only way back to the top.
    pub fn of(body: &[Quad]) -> Option<Self> {
        let [top, rest @ .., comparison, jump] = body else {
            return None;
        };
        if rest.iter().any(|quad| quad.result == top.result) {
            return None;
        }
        let is_test = comparison.op.is_comparison() && comparison.ty.is_int();
        if !is_test || comparison.result != jump.a {
            return None;
        }
        let op = match jump.op {
            Op::GotoT => comparison.op,
            Op::GotoF => comparison.op.negated(),
            _ => return None,
        };
        let (low, high) = match op {
            Op::Lt | Op::Le => (comparison.a, comparison.b),
            Op::Gt | Op::Ge => (comparison.b, comparison.a),
            _ => return None,
        };
        Some(LoopTest {
            low,
            high,
            is_strict: matches!(op, Op::Lt | Op::Gt),
        })
    }
}

/// What a loop adds to a variable, if its only assignment there is like `i = i + 1` or `i = i - 2`.
pub fn stride(body: &[Quad], variable: Operand) -> Option<i64> {
    let mut writes = body.iter().filter(|quad| quad.written() == Some(variable));
    let (Some(write), None) = (writes.next(), writes.next()) else {
        return None;
    };
    match (write.op, write.a, write.b) {
        (Op::Add, x, Operand::Int(k)) | (Op::Add, Operand::Int(k), x) if x == variable => Some(k),
        (Op::Sub, x, Operand::Int(k)) if x == variable => k.checked_neg(),
        _ => None,
    }
}

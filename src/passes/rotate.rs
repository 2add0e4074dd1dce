//! Loop rotation: a loop tests at its bottom, so a pass takes one jump instead of two.
//!
//! ```text
//! top: test; GOTOF end; body; GOTO top; end:     →     test; GOTOF end; again: body; test; GOTOT again; end:
//! ```

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::analysis::Occurrences;
use crate::quads::{Function, Op, Operand, Quad, Variable};

/// The longest test that is copied, in quadruples.
const MAX_TEST: usize = 12;

pub fn run(function: &mut Function, _globals: &[Variable]) {
    let (occurrences, positions) = (Occurrences::of(function), function.label_positions());
    let quads = std::mem::take(&mut function.quads);
    // By position: the label to put after a test's own jump, and what replaces a jump back.
    let mut bodies: FxHashMap<usize, Operand> = FxHashMap::default();
    let mut copies: FxHashMap<usize, Vec<Quad>> = FxHashMap::default();
    for (position, quad) in quads.iter().enumerate() {
        if quad.op == Op::Goto
            && let Some(top) = quad.label().map(|label| positions[label])
            && top < position
            && let Some(test) = test_at(&quads, top)
        {
            let body = *bodies
                .entry(test.end - 1)
                .or_insert_with(|| function.add_label());
            copies.insert(
                position,
                copy_test(function, &occurrences, &quads[test], body),
            );
        }
    }
    for (position, quad) in quads.into_iter().enumerate() {
        match copies.get(&position) {
            Some(test) => function.quads.extend(test),
            None => function.quads.push(quad),
        }
        if let Some(&body) = bodies.get(&position) {
            function
                .quads
                .push(Quad::control(Op::Label, body, quad.site));
        }
    }
}

/// The quadruples from a loop's top to its first conditional jump, if they are few and plain.
fn test_at(quads: &[Quad], top: usize) -> Option<Range<usize>> {
    let is_plain = |quad: &Quad| {
        quad.op.is_calculation() || matches!(quad.op, Op::Ver | Op::Load | Op::NeedSet | Op::Step)
    };
    let nearby = |start: usize| quads[start..].iter().take(MAX_TEST);
    let start = top + nearby(top).position(|quad| quad.op != Op::Label)?;
    let jump = start + nearby(start).position(|quad| !is_plain(quad))?;
    matches!(quads[jump].op, Op::GotoF | Op::GotoT).then_some(start..jump + 1)
}

/// The copy has temporaries of its own, so that each is still used only once.
fn copy_test(
    function: &mut Function,
    occurrences: &[Occurrences],
    test: &[Quad],
    body: Operand,
) -> Vec<Quad> {
    let mut renamed: FxHashMap<usize, Operand> = FxHashMap::default();
    let mut copy = test.to_vec();
    for operand in copy.iter_mut().flat_map(Quad::operands_mut) {
        if let Some(local) = operand.local()
            && !occurrences[local].crosses_blocks
        {
            let ty = function.locals[local].ty;
            *operand = *renamed
                .entry(local)
                .or_insert_with(|| function.add_temporary(ty));
        }
    }
    if let Some(jump) = copy.last_mut() {
        let exit = Quad::control(Op::Goto, jump.result, jump.site);
        jump.op = jump.op.negated();
        jump.result = body;
        copy.push(exit);
    }
    copy
}

//! Loop rotation: a loop tests at its bottom, so a pass takes one jump instead of two.
//!
//! ```text
//! top: test; GOTOF end; body; GOTO top; end:     →     test; GOTOF end; again: body; test; GOTOT again; end:
//! ```

use rustc_hash::FxHashMap;

use crate::passes::analysis::Occurrences;
use crate::quads::{Function, Op, Operand, Quad, Variable};

/// The longest test that is copied, in quadruples.
const MAX_TEST: usize = 12;

pub fn run(function: &mut Function, _globals: &[Variable]) {
    let (occurrences, positions) = (Occurrences::of(function), function.label_positions());
    let quads = std::mem::take(&mut function.quads);
    // The label to put after each copied test's own jump, by that jump's position.
    let mut bodies: FxHashMap<usize, Operand> = FxHashMap::default();
    let mut copies: FxHashMap<usize, Vec<Quad>> = FxHashMap::default();
    for (position, goto) in quads
        .iter()
        .enumerate()
        .filter(|(_, quad)| quad.op == Op::Goto)
    {
        let Some(top) = goto
            .label()
            .map(|label| positions[label])
            .filter(|&top| top < position)
        else {
            continue;
        };
        let Some(test) = test_at(&quads, top) else {
            continue;
        };
        let body = *bodies
            .entry(test.end - 1)
            .or_insert_with(|| function.add_label());
        copies.insert(
            position,
            copy_test(function, &occurrences, &quads[test], body),
        );
    }
    for (position, quad) in quads.into_iter().enumerate() {
        function
            .quads
            .extend(copies.remove(&position).unwrap_or_else(|| vec![quad]));
        function.quads.extend(
            bodies
                .get(&position)
                .map(|&body| Quad::control(Op::Label, body, quad.site)),
        );
    }
}

/// The quadruples from a loop's top to its first conditional jump, if they are few and plain.
fn test_at(quads: &[Quad], top: usize) -> Option<std::ops::Range<usize>> {
    let start = top
        + quads[top..]
            .iter()
            .take(MAX_TEST)
            .position(|quad| quad.op != Op::Label)?;
    let is_plain = |quad: &Quad| {
        quad.op.is_calculation() || matches!(quad.op, Op::Ver | Op::Load | Op::NeedSet | Op::Step)
    };
    let jump = start
        + quads[start..]
            .iter()
            .take(MAX_TEST)
            .position(|quad| !is_plain(quad))?;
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
        if let Some(local) = operand
            .local()
            .filter(|&local| !occurrences[local].crosses_blocks)
        {
            *operand = *renamed
                .entry(local)
                .or_insert_with(|| function.add_temporary(function.locals[local].ty));
        }
    }
    if let Some(jump) = copy.pop() {
        copy.extend([
            Quad {
                op: jump.op.negated(),
                result: body,
                ..jump
            },
            Quad::control(Op::Goto, jump.result, jump.site),
        ]);
    }
    copy
}

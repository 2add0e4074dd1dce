//! Versions a loop on whether the arrays that it reads are wholly set. Once they are, they stay so,
//! and no access to them needs to test or mark its element.
//!
//! ```text
//! loop { x := a[i] }        →        if (ALLSET a) { the same, unchecked } else { the loop as it was }
//! ```
//!
//! The question costs little, but more than a short loop does. So it is asked by the loop around the
//! innermost, if there is one, and again on each pass until the answer is yes.

use std::ops::Range;

use super::analysis::loops;
use super::duplicate::Loop;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

/// The longest loop that is copied, in quadruples.
const MAX_BODY: usize = 400;

pub fn run(function: &mut Function, globals: &[Variable]) {
    let depths = loops::depths(function);
    let levels_within = |range: &Range<usize>| {
        depths[range.clone()].iter().max().unwrap_or(&0) - depths[range.start]
    };
    let mut candidates = loops::find(function);
    // Beside a call or a print, the tests cost nothing.
    let is_light = |range: &Range<usize>| {
        function.quads[range.clone()]
            .iter()
            .all(|quad| !quad.op.is_slow())
    };
    candidates
        .retain(|range| range.len() <= MAX_BODY && levels_within(range) <= 1 && is_light(range));
    for each in Loop::all(function, loops::outermost(candidates)) {
        let body = function.quads[each.range.clone()].to_vec();
        let arrays = arrays_read(Scope::new(globals, function), &body);
        if !arrays.is_empty() && each.can_be_copied(function, 1) {
            let asks_again = levels_within(&each.range) > 0;
            version(function, &each, body, &arrays, asks_again);
        }
    }
}

/// Those that remember being set. A bool says so itself, so testing one takes no second load.
fn arrays_read(scope: Scope, body: &[Quad]) -> Vec<Operand> {
    let mut arrays = Vec::new();
    for quad in body {
        let has_flag = quad.op == Op::Load && quad.ty != Type::Bool && scope.is_unset(quad.a);
        if has_flag && !arrays.contains(&quad.a) {
            arrays.push(quad.a);
        }
    }
    arrays
}

fn version(
    function: &mut Function,
    each: &Loop,
    mut body: Vec<Quad>,
    arrays: &[Operand],
    asks_again: bool,
) {
    let mut fast = each.copy(function, &body);
    for quad in &mut fast {
        quad.is_set |= quad
            .indexed_array()
            .is_some_and(|array| arrays.contains(&array));
    }
    let (site, none) = (each.site(function), Operand::None);
    let (to_fast, to_slow) = (function.add_label(), function.add_label());
    let mut question = Vec::new();
    for (index, &array) in arrays.iter().enumerate() {
        let answer = function.add_temporary(Type::Bool);
        question.push(Quad::new(Op::AllSet, Type::Bool, array, none, answer, site));
        let is_last = index + 1 == arrays.len();
        let (jump, label) = if is_last {
            (Op::GotoT, to_fast)
        } else {
            (Op::GotoF, to_slow)
        };
        question.push(Quad::new(jump, Type::Bool, answer, none, label, site));
    }
    question.push(Quad::control(Op::Label, to_slow, site));
    // The body's first quadruple is the label that each pass comes back to.
    let at = usize::from(asks_again);
    body.splice(at..at, question);
    each.replace_by_versions(function, body, to_fast, fast);
}

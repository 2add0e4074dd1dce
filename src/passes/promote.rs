//! A loop that makes no calls works on local copies of its globals, which can stay in registers.
//!
//! ```text
//! loop { total := total + i }        →        t := total;  loop { t := t + i };  total := t
//! ```
//!
//! A run-time error skips the copying back, but nothing reads a global after one.

use std::ops::Range;

use super::analysis::loops;
use crate::quads::{Function, Op, Quad, Variable};

/// The most globals that one loop copies.
const MAX_COPIES: usize = 12;

pub fn run(function: &mut Function, globals: &[Variable]) {
    let mut candidates = loops::find(function);
    candidates.retain(|range| {
        function.quads[range.clone()]
            .iter()
            .all(|quad| quad.op != Op::Gosub)
    });
    for range in loops::outermost(candidates) {
        promote(function, globals, range);
    }
}

fn promote(function: &mut Function, globals: &[Variable], range: Range<usize>) {
    let mut body = function.quads[range.clone()].to_vec();
    let site = body[0].site;
    let mut copies_in: Vec<Quad> = Vec::new();
    for operand in body.iter_mut().flat_map(Quad::operands_mut) {
        let Some(variable) = operand.global().map(|global| &globals[global]) else {
            continue;
        };
        if let Some(copy) = copies_in.iter().find(|copy| copy.a == *operand) {
            *operand = copy.result;
        } else if !variable.is_array() && copies_in.len() < MAX_COPIES {
            let local = function.add_local(variable.clone());
            copies_in.push(Quad::assign(variable.ty, *operand, local, site));
            *operand = local;
        }
    }
    let mut copies_back = Vec::new();
    for copy in &copies_in {
        if body.iter().any(|quad| quad.written() == Some(copy.result)) {
            copies_back.push(Quad::assign(copy.ty, copy.result, copy.a, site));
        }
    }
    if !copies_back.is_empty() {
        body = with_every_exit_through(function, &body, &copies_back);
    }
    function.quads.splice(range, [copies_in, body].concat());
}

/// The loop, changed so that it does `last` whichever way it is left.
fn with_every_exit_through(function: &mut Function, body: &[Quad], last: &[Quad]) -> Vec<Quad> {
    let control = |op, label| Quad::control(op, label, body[0].site);
    let own_labels: Vec<usize> = body.iter().filter_map(Quad::placed_label).collect();
    let (mut changed, mut detours) = (Vec::new(), Vec::new());
    for mut quad in body.iter().copied() {
        if quad.op == Op::Return {
            changed.extend(last);
        } else if quad
            .jump_target()
            .is_some_and(|label| !own_labels.contains(&label))
        {
            let detour = function.add_label();
            detours.push(control(Op::Label, detour));
            detours.extend(last);
            detours.push(control(Op::Goto, quad.result));
            quad.result = detour;
        }
        changed.push(quad);
    }
    let end = function.add_label();
    changed.extend(last);
    changed.push(control(Op::Goto, end));
    changed.extend(detours);
    changed.push(control(Op::Label, end));
    changed
}

//! Jump threading, and the removal of unreachable code and of needless jumps and labels.
//!
//! ```text
//! GOTOF c next;  GOTO far;  next:        →        GOTOT c far
//! ```

use super::analysis::Cfg;
use crate::quads::{Function, Op, Quad, Variable};

/// How many jumps in a row are followed. It also ends the search in a loop of nothing but jumps.
const MAX_HOPS: usize = 8;

pub fn run(function: &mut Function, _globals: &[Variable]) {
    thread(function);
    remove_unreachable(function);
    remove_unused_labels(function);
    remove_short_jumps(function);
    remove_unused_labels(function);
}

/// For each position, the first from there on that is not a label. That is what really runs next.
fn landings(quads: &[Quad]) -> Vec<usize> {
    let mut landings = vec![quads.len(); quads.len() + 1];
    for (position, quad) in quads.iter().enumerate().rev() {
        landings[position] = if quad.op == Op::Label {
            landings[position + 1]
        } else {
            position
        };
    }
    landings
}

/// A jump to a `GOTO` goes where that goes, and a `GOTO` to a `RETURN` returns.
fn thread(function: &mut Function) {
    let (labels, landings) = (function.label_positions(), landings(&function.quads));
    let quads = &mut function.quads;
    for position in 0..quads.len() {
        for _ in 0..MAX_HOPS {
            let Some(label) = quads[position].jump_target() else {
                break;
            };
            let landing = quads[landings[labels[label]]];
            match (quads[position].op, landing.op) {
                (_, Op::Goto) => quads[position].result = landing.result,
                (Op::Goto, Op::Return) => quads[position] = landing,
                _ => break,
            }
        }
    }
}

fn remove_unreachable(function: &mut Function) {
    let cfg = Cfg::new(function);
    let mut is_unwanted = vec![false; function.quads.len()];
    for (block, is_reached) in cfg.blocks.iter().zip(cfg.reachable()) {
        for position in block.range() {
            is_unwanted[position] = !is_reached && function.quads[position].op != Op::EndProc;
        }
    }
    function.remove_quads(&is_unwanted);
}

fn remove_unused_labels(function: &mut Function) {
    let mut is_used = vec![false; function.labels as usize];
    for label in function.quads.iter().filter_map(Quad::jump_target) {
        is_used[label] = true;
    }
    function
        .quads
        .retain(|quad| quad.label().is_none_or(|label| is_used[label]));
}

/// Drops a jump to the next quadruple, and turns a test that hops over a `GOTO` into its opposite.
fn remove_short_jumps(function: &mut Function) {
    let (labels, landings) = (function.label_positions(), landings(&function.quads));
    let lands_just_after = |jump: &Quad, position: usize| {
        jump.jump_target()
            .is_some_and(|label| landings[labels[label]] == landings[position + 1])
    };
    let mut quads: Vec<Quad> = Vec::with_capacity(function.quads.len());
    for (position, &quad) in function.quads.iter().enumerate() {
        if lands_just_after(&quad, position) {
            continue;
        }
        if quad.op == Op::Goto
            && let Some(test) = quads.last_mut()
            && matches!(test.op, Op::GotoF | Op::GotoT)
            && lands_just_after(test, position)
        {
            test.op = test.op.negated();
            test.result = quad.result;
        } else {
            quads.push(quad);
        }
    }
    function.quads = quads;
}

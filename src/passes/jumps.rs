//! Jump threading, and the removal of unreachable code and of needless jumps and labels.

use crate::passes::analysis::Cfg;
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

/// A jump to a `GOTO` goes where that goes, and a `GOTO` to a `RETURN` returns.
fn thread(function: &mut Function) {
    let mut first_at_label = vec![0; function.labels as usize];
    let mut next_real = 0;
    for (position, quad) in function.quads.iter().enumerate().rev() {
        match quad.label().filter(|_| quad.op == Op::Label) {
            Some(label) => first_at_label[label] = next_real,
            None => next_real = position,
        }
    }
    let quads = &mut function.quads;
    for position in 0..quads.len() {
        for _ in 0..MAX_HOPS {
            let Some(landing) = quads[position]
                .jump_target()
                .map(|label| quads[first_at_label[label]])
            else {
                break;
            };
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
    let mut reached = cfg
        .blocks
        .iter()
        .zip(cfg.reachable())
        .flat_map(|(block, reached)| block.range().map(move |_| reached));
    function
        .quads
        .retain(|quad| reached.next() == Some(true) || quad.op == Op::EndProc);
}

fn remove_unused_labels(function: &mut Function) {
    let mut used = vec![false; function.labels as usize];
    function
        .quads
        .iter()
        .filter_map(Quad::jump_target)
        .for_each(|label| used[label] = true);
    function
        .quads
        .retain(|quad| quad.label().is_none_or(|label| used[label]));
}

/// Drops a jump to the next quadruple, and turns a test that hops over a `GOTO` into its opposite.
fn remove_short_jumps(function: &mut Function) {
    let (quads, positions) = (function.quads.clone(), function.label_positions());
    let mut real_before = vec![0];
    real_before.extend(quads.iter().scan(0, |count, quad| {
        Some(*count + usize::from(quad.op != Op::Label)).inspect(|&next| *count = next)
    }));
    let lands_after = |jump: &Quad, position: usize| {
        jump.jump_target().is_some_and(|label| {
            positions[label] > position
                && real_before[positions[label]] == real_before[position + 1]
        })
    };
    function.quads.clear();
    for (position, &quad) in quads
        .iter()
        .enumerate()
        .filter(|(position, quad)| !lands_after(quad, *position))
    {
        match function.quads.last_mut() {
            Some(test)
                if quad.op == Op::Goto
                    && matches!(test.op, Op::GotoF | Op::GotoT)
                    && lands_after(test, position) =>
            {
                (test.op, test.result) = (test.op.negated(), quad.result);
            }
            _ => function.quads.push(quad),
        }
    }
}

//! Loop-invariant motion: a calculation that gives the same on every pass is done once, before the loop.
//!
//! Only one that cannot fail is moved, since the loop might never have reached it.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::passes::analysis::{Liveness, Occurrences};
use crate::quads::{Function, Op, Operand, Quad, Type, Variable};

/// Longer loops are left alone, which keeps deep nests from taking quadratic time.
const MAX_LOOP: usize = 2000;

pub fn run(function: &mut Function, _globals: &[Variable]) {
    let loops = find_loops(function);
    if loops.is_empty() {
        return;
    }
    // A local can be set early if it has one assignment, which comes before every read.
    let occurrences = Occurrences::of(function);
    let mut movable: Vec<bool> = occurrences
        .iter()
        .enumerate()
        .map(|(local, usage)| local >= function.parameters && usage.writes == 1)
        .collect();
    Liveness::needing_zero(function, &occurrences)
        .into_iter()
        .for_each(|local| movable[local] = false);
    for range in loops {
        hoist(&mut function.quads[range], &movable);
    }
}

/// Each run from a label to the last jump back to it that is entered only by falling in. Inner loops come first.
fn find_loops(function: &Function) -> Vec<Range<usize>> {
    let mut jumps_to = vec![(usize::MAX, 0); function.labels as usize];
    for (position, label) in function
        .quads
        .iter()
        .enumerate()
        .filter_map(|(position, quad)| Some((position, quad.jump_target()?)))
    {
        jumps_to[label] = (jumps_to[label].0.min(position), position);
    }
    let is_closed = |range: &Range<usize>| {
        let mut labels = function.quads[range.clone()]
            .iter()
            .filter(|quad| quad.op == Op::Label)
            .filter_map(Quad::label);
        labels.all(|label| jumps_to[label].0 >= range.start && jumps_to[label].1 < range.end)
    };
    let candidates = function
        .label_positions()
        .into_iter()
        .zip(&jumps_to)
        .map(|(top, &(_, last_jump))| top..last_jump + 1);
    let mut loops: Vec<_> = candidates
        .filter(|range| (2..=MAX_LOOP).contains(&range.len()) && is_closed(range))
        .collect();
    loops.sort_by_key(Range::len);
    loops
}

/// Moves a loop's invariant quadruples in front of its label.
fn hoist(body: &mut [Quad], movable: &[bool]) {
    let mut changing: FxHashSet<Operand> = body.iter().filter_map(Quad::written).collect();
    let calls = body.iter().any(|quad| quad.op == Op::Gosub);
    let (invariant, rest): (Vec<Quad>, Vec<Quad>) = body.iter().partition(|quad| {
        let is_steady = |operand: Operand| {
            !(changing.contains(&operand) || calls && operand.global().is_some())
        };
        // A comparison is cheapest beside the jump that uses it.
        let is_candidate = quad.is_harmless() && !quad.op.is_comparison() && quad.ty != Type::Str;
        let moves = is_candidate
            && quad.result.local().is_some_and(|local| movable[local])
            && is_steady(quad.a)
            && is_steady(quad.b);
        moves && changing.remove(&quad.result)
    });
    body.copy_from_slice(&[invariant, rest].concat());
}

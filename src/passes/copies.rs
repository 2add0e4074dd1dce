//! Copy propagation, in both directions.
//!
//! ```text
//! t := a + b;  x := t        →        x := a + b
//! x := y;  z := x + 1        →        x := y;  z := y + 1
//! ```

use super::analysis::Occurrences;
use super::clock::forward_assignments;
use crate::quads::{Function, Op, Quad, Variable};

pub fn run(function: &mut Function, _globals: &[Variable]) {
    compute_in_place(function);
    forward_assignments(function, |value| value.local().is_some(), unless_idle);
}

/// Drops `x := x`.
fn unless_idle(quad: Quad) -> Option<Quad> {
    (quad.op != Op::Assign || quad.a != quad.result).then_some(quad)
}

/// A result that is only copied goes straight to where it was copied.
fn compute_in_place(function: &mut Function) {
    let occurrences = Occurrences::of(function);
    let mut quads: Vec<Quad> = Vec::with_capacity(function.quads.len());
    for &quad in &function.quads {
        if quad.op == Op::Assign
            && quad
                .a
                .local()
                .is_some_and(|local| occurrences[local].is_single_use())
            && let Some(previous) = quads.last_mut()
            && previous.written() == Some(quad.a)
        {
            previous.result = quad.result;
        } else {
            quads.push(quad);
        }
    }
    function.quads = quads;
}

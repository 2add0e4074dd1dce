//! Loop-invariant motion: a calculation that gives the same on every pass is done once, before the loop.
//!
//! ```text
//! loop { t := n * 8;  … }        →        t := n * 8;  loop { … }
//! ```
//!
//! Only one that cannot fail is moved, since the loop might never have reached it.

use rustc_hash::FxHashSet;

use super::analysis::{loops, single_assignments};
use crate::quads::{Function, Op, Operand, Quad, Type, Variable};

pub fn run(function: &mut Function, _globals: &[Variable]) {
    let loops = loops::find(function);
    if loops.is_empty() {
        return;
    }
    let can_be_set_early = single_assignments(function);
    for range in loops {
        hoist(&mut function.quads[range], &can_be_set_early);
    }
}

/// Moves a loop's invariant quadruples in front of its label.
fn hoist(body: &mut [Quad], can_be_set_early: &[bool]) {
    let mut changing: FxHashSet<Operand> = body.iter().filter_map(Quad::written).collect();
    let makes_calls = body.iter().any(|quad| quad.op == Op::Gosub);
    let (mut before, mut within) = (Vec::new(), Vec::new());
    for &quad in body.iter() {
        let changes = |operand: Operand| {
            changing.contains(&operand) || makes_calls && operand.global().is_some()
        };
        // A comparison is cheapest beside the jump that uses it.
        let is_candidate = quad.is_harmless() && !quad.op.is_comparison() && quad.ty != Type::Str;
        if is_candidate
            && quad
                .result
                .local()
                .is_some_and(|local| can_be_set_early[local])
            && !changes(quad.a)
            && !changes(quad.b)
        {
            changing.remove(&quad.result);
            // That it fits was proved from tests that it now comes before.
            before.push(Quad {
                fits: false,
                ..quad
            });
        } else {
            within.push(quad);
        }
    }
    body.copy_from_slice(&[before, within].concat());
}

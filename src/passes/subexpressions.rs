//! Common subexpressions: a calculation, a load or a check that has been done is not done again.
//!
//! ```text
//! x := a * b;  y := a * b        →        x := a * b;  y := x
//! ```
//!
//! From there on `x` is read in the place of `y`, so `y + 1` is seen to repeat `x + 1`.

use rustc_hash::FxHashMap;

use super::clock::{Assignments, Clock};
use crate::quads::{Function, Op, Operand, Quad, Type, Variable};

/// Everything that decides what a quadruple gives; for a `VER`, its bound too.
type Computation = (Op, Type, bool, [Operand; 3]);

pub fn run(function: &mut Function, _globals: &[Variable]) {
    let mut clock = Clock::new(function);
    // Where each computation's value is, and since when.
    let mut done: FxHashMap<Computation, (Operand, u32)> = FxHashMap::default();
    let mut quads = Vec::with_capacity(function.quads.len());
    let mut copies = Assignments::default();
    for &quad in &function.quads {
        let quad = copies.forward(quad, &clock);
        let computation = computation_of(&quad);
        // `i := i + 1` stays as it is, which is how later passes know a counter.
        let is_step =
            matches!(quad.op, Op::Add | Op::Sub) && quad.result == quad.a && quad.b.is_constant();
        let earlier = computation
            .filter(|_| !is_step)
            .and_then(|key| done.get(&key).copied());
        let earlier = earlier.filter(|&(value, stamp)| {
            clock.still_holds(stamp, &[quad.a, quad.b, value])
                && (quad.op != Op::Load || clock.is_unaliased_since(stamp, quad.a))
        });
        clock.tick();
        if let Some((value, _)) = earlier {
            if let Some(result) = quad.written() {
                let copy = Quad::assign(quad.ty, value, result, quad.site);
                if value.local().is_some() {
                    copies.note(&copy, &clock);
                }
                quads.push(copy);
            }
            continue;
        }
        quads.push(quad);
        let value = quad.written().unwrap_or(Operand::None);
        let overwrites_operand = value.is_variable() && [quad.a, quad.b].contains(&value);
        if quad.op == Op::Store && quad.ty != Type::Str {
            let load = (
                Op::Load,
                quad.ty,
                false,
                [quad.result, quad.b, Operand::None],
            );
            done.insert(load, (quad.a, clock.now));
        } else if let Some(computation) = computation.filter(|_| !overwrites_operand) {
            done.insert(computation, (value, clock.now));
        }
    }
    function.quads = quads;
}

/// A comparison is left alone: it is cheapest beside the jump that uses it.
fn computation_of(quad: &Quad) -> Option<Computation> {
    let bound = match quad.op {
        Op::Ver => quad.result,
        Op::Assign => return None,
        op if op.is_comparison() || quad.ty == Type::Str => return None,
        op if op.is_calculation() || matches!(op, Op::Load | Op::NeedSet) => Operand::None,
        _ => return None,
    };
    Some((quad.op, quad.ty, quad.checked, [quad.a, quad.b, bound]))
}

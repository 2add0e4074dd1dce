//! Common subexpressions: a calculation, a load or a check that has been done is not done again.

use rustc_hash::FxHashMap;

use super::clock::Clock;
use crate::quads::{Function, Op, Operand, Quad, Type, Variable};

/// Everything that decides what a quadruple gives; for a `VER`, its bound too.
type Key = (Op, Type, bool, [Operand; 3]);

pub fn run(function: &mut Function, _globals: &[Variable]) {
    let mut clock = Clock::new(function);
    let mut done: FxHashMap<Key, (Operand, u32)> = FxHashMap::default();
    // References can alias, so any change to an array spoils what is known of all of them.
    let mut last_array_change = 0;
    function.quads.retain_mut(|quad| {
        let key = key_of(quad);
        let earlier = key
            .and_then(|key| done.get(&key))
            .copied()
            .filter(|&(value, stamp)| {
                clock.still_holds(stamp, &[quad.a, quad.b, value])
                    && (quad.op != Op::Load || last_array_change <= stamp)
            });
        match earlier {
            Some(_) if quad.written().is_none() => return false,
            Some((value, _)) => *quad = Quad::assign(quad.ty, value, quad.result, quad.site),
            None => {}
        }
        clock.pass(quad);
        if matches!(
            quad.op,
            Op::Store | Op::Copy | Op::Clear | Op::Ref | Op::Gosub
        ) {
            last_array_change = clock.now;
        }
        let value = quad.written().unwrap_or(Operand::None);
        let overwrites_operand = value.is_variable() && [quad.a, quad.b].contains(&value);
        if quad.op == Op::Store && quad.ty != Type::Str {
            done.insert(
                (
                    Op::Load,
                    quad.ty,
                    false,
                    [quad.result, quad.b, Operand::None],
                ),
                (quad.a, clock.now),
            );
        } else if let Some(key) = key.filter(|_| earlier.is_none() && !overwrites_operand) {
            done.insert(key, (value, clock.now));
        }
        true
    });
}

/// A comparison is left alone: it is cheapest beside the jump that uses it.
fn key_of(quad: &Quad) -> Option<Key> {
    let bound = match quad.op {
        Op::Ver => quad.result,
        Op::Assign => return None,
        op if op.is_comparison() || quad.ty == Type::Str => return None,
        op if op.is_calculation() || matches!(op, Op::Load | Op::NeedSet) => Operand::None,
        _ => return None,
    };
    Some((quad.op, quad.ty, quad.checked, [quad.a, quad.b, bound]))
}

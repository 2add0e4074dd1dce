//! Removes the bounds, overflow and "read before set" checks that range analysis proves needless, and
//! replaces operands that can have only one value.
//!
//! ```text
//! while (i < 10) { VER i 0 10;  … }        →        while (i < 10) { … }        if i starts at 0 and rises
//! ```

use super::analysis::Interval;
use super::analysis::ranges::operand_ranges;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

pub fn run(function: &mut Function, globals: &[Variable]) {
    let scope = Scope::new(globals, function);
    let mut quads = Vec::with_capacity(function.quads.len());
    for (&quad, [a, b]) in function.quads.iter().zip(operand_ranges(scope, function)) {
        let always_passes = match (quad.op, quad.result) {
            (Op::Ver, Operand::Int(end)) => a.is_within(b.low, end),
            (Op::NeedSet | Op::NeedValue, _) => a.low != 0,
            _ => false,
        };
        if !always_passes {
            quads.push(narrowed(quad, scope, a, b));
        }
    }
    function.quads = quads;
}

/// The quadruple, with what follows from its operands' being within `a` and `b`.
fn narrowed(mut quad: Quad, scope: Scope, a: Interval, b: Interval) -> Quad {
    quad.in_bounds |= scope
        .index_end(&quad)
        .is_some_and(|end| b.is_within(0, end));
    if quad.ty.is_int() && quad.op.can_overflow() {
        let (low, high) = Interval::exact_bounds(quad.op, a, b);
        if quad.ty.holds(low) && quad.ty.holds(high) {
            quad.checked = false;
            quad.fits = true;
        }
    }
    for (operand, range) in [(&mut quad.a, a), (&mut quad.b, b)] {
        if let Some(variable) = scope.get(*operand)
            && !variable.is_array()
            && !matches!(variable.ty, Type::Float | Type::Str)
            && let Some(value) = range.single()
        {
            *operand = Operand::constant(variable.ty, value);
        }
    }
    quad
}

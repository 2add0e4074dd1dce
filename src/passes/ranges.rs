//! Removes the bounds, overflow and "read before set" checks that range analysis proves needless, and
//! replaces operands that can have only one value.

use crate::passes::analysis::Interval;
use crate::passes::analysis::ranges::operand_ranges;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};

pub fn run(function: &mut Function, globals: &[Variable]) {
    let scope = Scope {
        globals,
        locals: &function.locals,
    };
    let mut ranges = operand_ranges(scope, function).into_iter();
    function.quads.retain_mut(|quad| {
        let [a, b] = ranges.next().unwrap_or([Interval::ANY; 2]);
        quad.in_bounds |= stays_in_bounds(scope, quad, b);
        if quad.checked && quad.op.can_overflow() {
            let (low, high) = Interval::exact_bounds(quad.op, a, b);
            quad.checked = !(quad.ty.holds(low) && quad.ty.holds(high));
        }
        for (operand, range) in [(&mut quad.a, a), (&mut quad.b, b)] {
            let is_tracked = scope.get(*operand).is_some_and(|variable| {
                !variable.is_array() && !matches!(variable.ty, Type::Float | Type::Str)
            });
            if let Some(value) = range.single().filter(|_| is_tracked) {
                *operand = Operand::constant(scope.type_of(*operand), value);
            }
        }
        match (quad.op, quad.result) {
            (Op::Ver, Operand::Int(end)) => !a.is_within(b.low, end),
            (Op::NeedSet | Op::NeedValue, _) => a.low == 0,
            _ => true,
        }
    });
}

fn stays_in_bounds(scope: Scope, quad: &Quad, index: Interval) -> bool {
    scope
        .index_end(quad)
        .is_some_and(|end| index.is_within(0, end))
}

//! Whether the passes of a loop can run side by side, as `vectors` has them do.
//!
//! ```text
//! b[i] := a[i - 1] + a[i + 1]        can: no pass needs what another has stored
//! a[i] := a[i - 1] + 1               cannot
//! total := total + a[i]              cannot
//! ```

use super::sweeps::{MovingElement, Sweep};
use crate::passes::analysis::Occurrences;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type};

/// The one type that a loop works on, and the positions of the quadruples that do the work. The
/// additions that make indices are not among them.
pub fn independent_work(
    sweep: &Sweep,
    function: &Function,
    scope: Scope,
    occurrences: &[Occurrences],
) -> Option<(Type, Vec<usize>)> {
    let counts_up = sweep.stride == 1 && sweep.test.low == sweep.counter;
    if !counts_up || sweep.written.contains(&sweep.test.high) {
        return None;
    }
    let (mut work, mut accesses) = (Vec::new(), Vec::new());
    for position in sweep.body.clone() {
        let quad = &function.quads[position];
        if quad.indexed_array().is_some() {
            let (element, additions) = sweep.element(function, position, occurrences)?;
            work.truncate(work.len() - additions);
            accesses.push((quad.op, element));
        }
        work.push(position);
    }
    let quads: Vec<&Quad> = work.iter().map(|&at| &function.quads[at]).collect();
    let ty = quads.iter().find(|quad| quad.op == Op::Store)?.ty;
    let is_possible = quads
        .iter()
        .all(|quad| quad.ty == ty && has_vector_form(quad, scope))
        && carries_no_variable(&quads, sweep)
        && carries_no_element(&accesses, scope);
    is_possible.then_some((ty, work))
}

fn has_vector_form(quad: &Quad, scope: Scope) -> bool {
    // An object's cell is wider than its integer.
    if quad
        .indexed_array()
        .is_some_and(|array| scope.type_of(array) != quad.ty)
    {
        return false;
    }
    match (quad.op, quad.ty) {
        (Op::Store, Type::Bool | Type::Char) => true,
        (
            Op::Load | Op::Store | Op::Assign | Op::Add | Op::Sub,
            Type::I32 | Type::I64 | Type::Float,
        ) => true,
        (Op::Mul, Type::I32) | (Op::Mul | Op::Div, Type::Float) => quad.is_harmless(),
        _ => false,
    }
}

/// Whether each variable that is read either never changes, or was written earlier in the same pass.
fn carries_no_variable(quads: &[&Quad], sweep: &Sweep) -> bool {
    let mut written_so_far: Vec<Operand> = Vec::new();
    for quad in quads {
        let values = match quad.op {
            Op::Load => &[][..],
            Op::Store => &[quad.a],
            _ => &[quad.a, quad.b],
        };
        let is_carried = |value| sweep.written.contains(value) && !written_so_far.contains(value);
        if values.iter().any(is_carried) {
            return false;
        }
        written_so_far.extend(quad.written());
    }
    true
}

/// Whether an array that is stored into is used only at that element, and loaded only before the store.
fn carries_no_element(accesses: &[(Op, MovingElement)], scope: Scope) -> bool {
    for (later, &(op, element)) in accesses.iter().enumerate() {
        for &(earlier_op, earlier) in &accesses[..later] {
            let are_loads = (earlier_op, op) == (Op::Load, Op::Load);
            let is_update = op == Op::Store && earlier == element;
            if !are_loads && !is_update && scope.may_overlap(earlier.array, element.array) {
                return false;
            }
        }
    }
    true
}

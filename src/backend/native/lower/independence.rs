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
        if let Some(array) = quad.indexed_array() {
            if scope.type_of(array).bits() != quad.ty.bits() {
                return None;
            }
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
        .all(|quad| quad.ty == ty && has_vector_form(quad))
        && carries_no_variable(&quads, sweep)
        && carries_no_element(&accesses, scope);
    is_possible.then_some((ty, work))
}

fn has_vector_form(quad: &Quad) -> bool {
    match (quad.op, quad.ty) {
        (Op::Store, Type::Bool | Type::Char) => true,
        (Op::Load | Op::Store | Op::Assign | Op::Add | Op::Sub, Type::I64 | Type::Float) => true,
        (Op::Mul | Op::Div, Type::Float) => quad.is_harmless(),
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

#[test]
fn only_passes_that_need_nothing_from_each_other_are_independent() {
    use crate::formats::quads::read;
    use crate::source::Source;

    for (body, is_independent) in [
        ("LOAD a i t1\n + t1 x t2\n STORE t2 i a", true),
        ("+ i 1 t1\n LOAD b t1 t2\n STORE t2 i a", true),
        ("+ i 1 t1\n LOAD a t1 t2\n STORE t2 i a", false),
        ("LOAD b i t1\n + x t1 x\n STORE x i a", false),
        ("LOAD b i t1\n * t1 x t2\n STORE t2 i a", false),
        ("STORE i i a", false),
    ] {
        let text = format!(
            "quads 1\nprogram\n local a i64[60]\n local b i64[60]\n local i i64\n local x i64\n\
             0 INPUT _ _ x\n1 {body}\n + i 1 i\n < i 50 t9\n GOTOT t9 _ 1\n ENDPROC\n"
        );
        let mut program = read(&Source::new("loop", text)).unwrap();
        crate::passes::specialise(&mut program, &["elements".into()]);
        let function = &program.functions[0];
        let sweep = Sweep::all(function).into_values().next().unwrap();
        let occurrences = Occurrences::of(function);
        let work = independent_work(&sweep, function, program.scope(function), &occurrences);
        assert_eq!(work.is_some(), is_independent, "{body}");
    }
}

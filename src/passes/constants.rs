//! Constant propagation and folding. A calculation that would fail is left to fail at run time.

use super::clock::forward_assignments;
use crate::passes::analysis::{Liveness, Occurrences};
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};
use crate::runtime::arithmetic::evaluate;

pub fn run(function: &mut Function, _globals: &[Variable]) {
    replace_fixed_locals(function);
    forward_assignments(function, Operand::is_constant, fold);
}

/// A local whose one assignment is of a constant, and comes before every read, is that constant everywhere.
fn replace_fixed_locals(function: &mut Function) {
    let occurrences = Occurrences::of(function);
    let mut values = vec![None; occurrences.len()];
    for quad in function
        .quads
        .iter()
        .filter(|quad| quad.op == Op::Assign && quad.a.is_constant())
    {
        if let Some(local) = quad
            .result
            .local()
            .filter(|&local| local >= function.parameters && occurrences[local].writes == 1)
        {
            values[local] = Some(quad.a);
        }
    }
    Liveness::needing_zero(function, &occurrences)
        .into_iter()
        .for_each(|local| values[local] = None);
    for operand in function
        .quads
        .iter_mut()
        .flat_map(|quad| [&mut quad.a, &mut quad.b])
    {
        *operand = operand
            .local()
            .and_then(|local| values[local])
            .unwrap_or(*operand);
    }
}

/// Returns whether the quadruple is still needed.
fn fold(quad: &mut Quad) -> bool {
    match (quad.op, quad.a, quad.b, quad.result) {
        (Op::GotoF | Op::GotoT, Operand::Bool(condition), _, target) => {
            let taken = condition == (quad.op == Op::GotoT);
            *quad = Quad::control(Op::Goto, target, quad.site);
            return taken;
        }
        (Op::NeedSet | Op::NeedValue, Operand::Bool(true), ..) => return false,
        (Op::Ver, Operand::Int(index), Operand::Int(low), Operand::Int(end)) => {
            return !(low..end).contains(&index);
        }
        _ => {}
    }
    if let Some(value) = (quad.op.is_calculation() && quad.ty != Type::Str)
        .then(|| computed(quad).or_else(|| identity(quad)))
        .flatten()
    {
        *quad = Quad::assign(quad.result_type(), value, quad.result, quad.site);
    }
    true
}

fn computed(quad: &Quad) -> Option<Operand> {
    let from = Scope {
        globals: &[],
        locals: &[],
    }
    .type_of(quad.a);
    let b = if quad.b == Operand::None {
        0
    } else {
        quad.b.bits()?
    };
    Some(Operand::constant(
        quad.result_type(),
        evaluate(quad, from, quad.a.bits()?, b)?,
    ))
}

/// `x + 0`, `x * 1` and their like. None of them holds for every float.
fn identity(quad: &Quad) -> Option<Operand> {
    use Operand::{Bool, Int};
    match (quad.op, quad.a, quad.b) {
        (Op::Add | Op::Sub, x, Int(0)) | (Op::Add, Int(0), x) => Some(x),
        (Op::Mul | Op::Div, x, Int(1)) | (Op::Mul, Int(1), x) => Some(x),
        (Op::Mul, _, Int(0)) | (Op::Mul, Int(0), _) => Some(Int(0)),
        (Op::And | Op::Eq, x, Bool(true)) | (Op::And, Bool(true), x) => Some(x),
        (Op::Or | Op::Ne, x, Bool(false)) | (Op::Or, Bool(false), x) => Some(x),
        _ => None,
    }
}

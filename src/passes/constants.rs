//! Constant propagation and folding. A calculation that would fail is left to fail at run time.
//!
//! ```text
//! x := 6;  y := x * 7        →        x := 6;  y := 42
//! ```

use super::analysis::single_assignments;
use super::clock::forward_assignments;
use crate::quads::{Function, Op, Operand, Quad, Scope, Type, Variable};
use crate::runtime::arithmetic::evaluate;

pub fn run(function: &mut Function, _globals: &[Variable]) {
    replace_fixed_locals(function);
    forward_assignments(function, Operand::is_constant, fold);
}

/// A local whose one assignment is of a constant, and comes before every read, is that constant everywhere.
fn replace_fixed_locals(function: &mut Function) {
    let is_single = single_assignments(function);
    let mut values = vec![None; is_single.len()];
    for quad in &function.quads {
        if quad.op == Op::Assign
            && quad.a.is_constant()
            && let Some(local) = quad.result.local()
            && is_single[local]
        {
            values[local] = Some(quad.a);
        }
    }
    for quad in &mut function.quads {
        for operand in [&mut quad.a, &mut quad.b] {
            if let Some(value) = operand.local().and_then(|local| values[local]) {
                *operand = value;
            }
        }
    }
}

fn fold(quad: Quad) -> Option<Quad> {
    match (quad.op, quad.a, quad.b, quad.result) {
        (Op::GotoF | Op::GotoT, Operand::Bool(condition), _, target) => {
            let is_taken = condition == (quad.op == Op::GotoT);
            return is_taken.then(|| Quad::control(Op::Goto, target, quad.site));
        }
        (Op::NeedSet | Op::NeedValue, Operand::Bool(true), ..) => return None,
        (Op::Ver, Operand::Int(index), Operand::Int(low), Operand::Int(end))
            if (low..end).contains(&index) =>
        {
            return None;
        }
        _ => {}
    }
    if quad.op.is_calculation()
        && quad.ty != Type::Str
        && let Some(value) = computed(&quad).or_else(|| identity(&quad))
    {
        return Some(Quad::assign(
            quad.result_type(),
            value,
            quad.result,
            quad.site,
        ));
    }
    Some(as_multiplication(quad).unwrap_or(quad))
}

/// `x / 2.0` is `x * 0.5`, which is quicker. Only a power of two has an exact reciprocal.
fn as_multiplication(quad: Quad) -> Option<Quad> {
    let (Op::Div, Operand::Float(bits)) = (quad.op, quad.b) else {
        return None;
    };
    let reciprocal = f64::from_bits(bits).recip();
    let has_no_fraction = bits.trailing_zeros() >= f64::MANTISSA_DIGITS - 1;
    (has_no_fraction && reciprocal.is_normal()).then_some(Quad {
        op: Op::Mul,
        b: Operand::float(reciprocal),
        ..quad
    })
}

fn computed(quad: &Quad) -> Option<Operand> {
    let no_variables = Scope {
        globals: &[],
        locals: &[],
    };
    let a = quad.a.bits()?;
    let b = if quad.b == Operand::None {
        0
    } else {
        quad.b.bits()?
    };
    let bits = evaluate(quad, no_variables.type_of(quad.a), a, b)?;
    Some(Operand::constant(quad.result_type(), bits))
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

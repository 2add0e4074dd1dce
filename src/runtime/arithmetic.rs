//! Arithmetic. The interpreters and constant folding call this; `None` is a run-time error.

use std::cmp::Ordering;

use crate::quads::{Op, Quad, Type};

/// The result of a calculation on anything but strings, from its operands' bits.
/// `from` is the type of `a`.
pub fn evaluate(quad: &Quad, from: Type, a: i64, b: i64) -> Option<i64> {
    let (x, y) = (to_float(a), to_float(b));
    match quad.op {
        Op::Assign => Some(a),
        Op::Convert => convert(from, quad.ty, a),
        Op::And => Some(a & b),
        Op::Or => Some(a | b),
        Op::Not => Some(a ^ 1),
        op if op.is_comparison() && quad.ty == Type::Float => {
            Some(compare(op, x.partial_cmp(&y)).into())
        }
        op if op.is_comparison() => Some(compare(op, Some(a.cmp(&b))).into()),
        op if quad.ty == Type::Float => float(op, x, y).map(from_float),
        op => {
            let exact = exact(op, a.into(), b.into())?;
            (!quad.checked || quad.ty.holds(exact)).then(|| wrap(quad.ty, exact as i64))
        }
    }
}

/// The mathematical result, which 128 bits always hold.
pub fn exact(op: Op, a: i128, b: i128) -> Option<i128> {
    match op {
        Op::Add => Some(a + b),
        Op::Sub => Some(a - b),
        Op::Mul => Some(a * b),
        Op::Neg => Some(-a),
        Op::Div => a.checked_div(b),
        Op::Rem => a.checked_rem(b),
        Op::Mod => modulo(a as i64, b as i64).map(i128::from),
        _ => None,
    }
}

/// Arithmetic on floats. `NEG` ignores `b`.
#[inline]
pub fn float(op: Op, a: f64, b: f64) -> Option<f64> {
    match op {
        Op::Add => Some(a + b),
        Op::Sub => Some(a - b),
        Op::Mul => Some(a * b),
        Op::Neg => Some(-a),
        Op::Div => (b != 0.0).then(|| a / b),
        Op::Mod => (b != 0.0).then(|| float_modulo(a, b)),
        _ => None,
    }
}

/// Keeps the low bits that `ty` has room for, sign-extended.
#[inline]
pub fn wrap(ty: Type, value: i64) -> i64 {
    let spare = 64 - ty.bits();
    (value << spare) >> spare
}

/// The remainder with the dividend's sign.
#[inline]
pub fn remainder(a: i64, b: i64) -> Option<i64> {
    (b != 0).then(|| a.wrapping_rem(b))
}

/// The remainder with the divisor's sign.
#[inline]
pub fn modulo(a: i64, b: i64) -> Option<i64> {
    remainder(a, b).map(|rest| {
        if rest != 0 && (rest ^ b) < 0 {
            rest + b
        } else {
            rest
        }
    })
}

/// The remainder with the divisor's sign, which a zero has too.
pub fn float_modulo(a: f64, b: f64) -> f64 {
    let rest = a % b;
    if rest == 0.0 {
        0f64.copysign(b)
    } else if (rest < 0.0) != (b < 0.0) {
        rest + b
    } else {
        rest
    }
}

/// `ordering` is `None` for a NaN, which differs from everything.
pub fn compare(op: Op, ordering: Option<Ordering>) -> bool {
    ordering.map_or(op == Op::Ne, |ordering| match op {
        Op::Lt => ordering.is_lt(),
        Op::Le => ordering.is_le(),
        Op::Gt => ordering.is_gt(),
        Op::Ge => ordering.is_ge(),
        Op::Eq => ordering.is_eq(),
        _ => ordering.is_ne(),
    })
}

fn convert(from: Type, to: Type, bits: i64) -> Option<i64> {
    match (from, to) {
        (Type::Float, _) => truncate(to_float(bits)).filter(|&whole| to.holds(whole.into())),
        (_, Type::Float) => Some(from_float(bits as f64)),
        _ => Some(wrap(to, bits)),
    }
}

/// The first float past `i64::MAX`; its negative is `i64::MIN`.
pub const TWO_TO_63: f64 = -(i64::MIN as f64);

/// The whole part, if 64 bits hold it.
#[inline]
pub fn truncate(value: f64) -> Option<i64> {
    (-TWO_TO_63..TWO_TO_63)
        .contains(&value)
        .then_some(value as i64)
}

/// The float that a cell's bits stand for.
#[inline]
pub fn to_float(bits: i64) -> f64 {
    f64::from_bits(bits as u64)
}

/// A float as a cell's bits.
#[inline]
pub fn from_float(value: f64) -> i64 {
    value.to_bits() as i64
}

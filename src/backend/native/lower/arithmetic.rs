//! Arithmetic, conversions and comparisons, as `runtime/arithmetic.rs` defines them.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::Lowering;
use crate::backend::native::abi::to_bits;
use crate::backend::native::tables::Helper;
use crate::passes::analysis::Interval;
use crate::quads::{Op, Operand, Quad, Type};
use crate::runtime::arithmetic::TWO_TO_63;

/// An integer, with what it can be.
#[derive(Clone, Copy)]
struct RangedValue {
    value: Value,
    range: Interval,
}

impl Lowering<'_, '_> {
    pub(super) fn calculation(&mut self, quad: &Quad) {
        let (op, ty) = (quad.op, quad.ty);
        let from = if op == Op::Convert {
            self.scope.type_of(quad.a)
        } else {
            ty
        };
        let a = self.read(quad.a, from);
        let b = if quad.b == Operand::None {
            a
        } else {
            self.read(quad.b, ty)
        };
        let mut value = match op {
            Op::Assign => a,
            Op::Convert => self.convert(a, ty),
            Op::And => self.builder.ins().band(a, b),
            Op::Or => self.builder.ins().bor(a, b),
            Op::Not => self.builder.ins().icmp_imm_s(IntCC::Equal, a, 0),
            _ if op.is_comparison() && ty == Type::Float => {
                self.builder.ins().fcmp(relations(op).1, a, b)
            }
            _ if op.is_comparison() => self.builder.ins().icmp(relations(op).0, a, b),
            _ if ty == Type::Float => self.float(op, a, b),
            _ => self.integer(quad, a, b),
        };
        if self.optimise && self.origin.quad.is_some_and(|position| self.pins[position]) {
            value = self.pinned(value);
        }
        self.write(quad.result, value);
    }

    fn integer(&mut self, quad: &Quad, a: Value, b: Value) -> Value {
        let ranged = |value, range| RangedValue { value, range };
        let [a_range, b_range] = self.operand_ranges();
        let (a, b) = (ranged(a, a_range), ranged(b, b_range));
        let (op, a, b) = match quad.op {
            Op::Neg => {
                let zero = self.constant(quad.ty, 0);
                (Op::Sub, ranged(zero, Interval::exactly(0)), a)
            }
            Op::Add | Op::Mul if a.range.single().is_some() => (quad.op, b, a),
            op => (op, a, b),
        };
        match op {
            Op::Div | Op::Rem | Op::Mod => self.division(quad, a, b),
            _ if quad.checked => self.checked(op, quad.ty, a, b),
            _ => self.wrapping(op, a.value, b.value),
        }
    }

    pub(super) fn wrapping(&mut self, op: Op, a: Value, b: Value) -> Value {
        match op {
            Op::Add => self.builder.ins().iadd(a, b),
            Op::Sub => self.builder.ins().isub(a, b),
            _ => self.builder.ins().imul(a, b),
        }
    }

    /// Cranelift cannot branch on the overflow flag directly, so one comparison is cheaper where it will do.
    fn checked(&mut self, op: Op, ty: Type, a: RangedValue, b: RangedValue) -> Value {
        if let Some(safe) = b
            .range
            .single()
            .and_then(|constant| safe_operands(op, ty, constant))
        {
            self.require_within(a.value, a.range, safe);
            return self.wrapping(op, a.value, b.value);
        }
        let (result, overflowed) = match op {
            Op::Add => self.builder.ins().sadd_overflow(a.value, b.value),
            Op::Sub => self.builder.ins().ssub_overflow(a.value, b.value),
            _ => self.builder.ins().smul_overflow(a.value, b.value),
        };
        // If a failure can undo the sum, that may overwrite `a` in its register, as `total = total + x` does.
        self.stand_in = match op {
            Op::Add => Some((a.value, self.builder.ins().isub(result, b.value))),
            Op::Sub => Some((a.value, self.builder.ins().iadd(result, b.value))),
            _ => None,
        };
        self.require_that(IntCC::Equal, overflowed, 0);
        self.stand_in = None;
        result
    }

    fn division(&mut self, quad: &Quad, a: RangedValue, b: RangedValue) -> Value {
        if b.range.contains(0) {
            self.require(b.value);
        }
        let is_unsigned = a.range.low >= 0 && b.range.low >= 0;
        let power_of_2 = b
            .range
            .single()
            .filter(|&divisor| divisor > 0 && (divisor as u64).is_power_of_two());
        match (quad.op, power_of_2) {
            (Op::Mod, Some(divisor)) => self.builder.ins().band_imm_s(a.value, divisor - 1),
            (Op::Div, _) if is_unsigned => self.builder.ins().udiv(a.value, b.value),
            (_, _) if is_unsigned => self.builder.ins().urem(a.value, b.value),
            (Op::Div, _) => self.quotient(quad, a, b),
            (Op::Rem, _) => self.builder.ins().srem(a.value, b.value),
            _ if !self.optimise => self.signed_modulo(a.value, b.value),
            _ => self.modulo(a, b),
        }
    }

    /// The least integer divided by -1 does not fit, and the processor would trap on it.
    fn quotient(&mut self, quad: &Quad, a: RangedValue, b: RangedValue) -> Value {
        let least = quad.ty.range().0;
        if !a.range.contains(least) || !b.range.contains(-1) {
            return self.builder.ins().sdiv(a.value, b.value);
        }
        let differences = [
            self.builder.ins().bxor_imm_s(a.value, least),
            self.builder.ins().bnot(b.value),
        ];
        let fits = self.builder.ins().bor(differences[0], differences[1]);
        if quad.checked {
            self.require(fits);
            return self.builder.ins().sdiv(a.value, b.value);
        }
        // It wraps to itself, as if divided by 1.
        let one = self.constant(quad.ty, 1);
        let divisor = self.builder.ins().select(fits, b.value, one);
        self.builder.ins().sdiv(a.value, divisor)
    }

    /// Operands are seldom negative, and without signs the remainder is much quicker to find.
    fn modulo(&mut self, a: RangedValue, b: RangedValue) -> Value {
        let [signed, unsigned, done] = self.three_blocks();
        let result = self.builder.append_block_param(done, self.type_of(a.value));
        let signs = if b.range.low >= 0 {
            a.value
        } else {
            self.builder.ins().bor(a.value, b.value)
        };
        let has_sign = self
            .builder
            .ins()
            .icmp_imm_s(IntCC::SignedLessThan, signs, 0);
        self.builder
            .ins()
            .brif(has_sign, signed, &[], unsigned, &[]);

        self.continue_in(unsigned);
        let rest = self.builder.ins().urem(a.value, b.value);
        self.builder.ins().jump(done, &[rest.into()]);

        self.continue_in_cold(signed);
        let rest = self.signed_modulo(a.value, b.value);
        self.builder.ins().jump(done, &[rest.into()]);

        self.continue_in(done);
        result
    }

    /// A remainder whose sign is not the divisor's has the divisor added.
    fn signed_modulo(&mut self, a: Value, b: Value) -> Value {
        let rest = self.builder.ins().srem(a, b);
        let signs = self.builder.ins().bxor(rest, b);
        let differ = self
            .builder
            .ins()
            .icmp_imm_s(IntCC::SignedLessThan, signs, 0);
        let is_left = self.builder.ins().icmp_imm_s(IntCC::NotEqual, rest, 0);
        let is_wrong = self.builder.ins().band(differ, is_left);
        let moved = self.builder.ins().iadd(rest, b);
        self.builder.ins().select(is_wrong, moved, rest)
    }

    fn float(&mut self, op: Op, a: Value, b: Value) -> Value {
        if let Op::Div | Op::Mod = op {
            self.require_float(FloatCC::NotEqual, b, 0.0);
        }
        self.float_arithmetic(op, a, b)
    }

    pub(super) fn float_arithmetic(&mut self, op: Op, a: Value, b: Value) -> Value {
        match op {
            Op::Add => self.builder.ins().fadd(a, b),
            Op::Sub => self.builder.ins().fsub(a, b),
            Op::Mul => self.builder.ins().fmul(a, b),
            Op::Div => self.builder.ins().fdiv(a, b),
            Op::Neg => self.builder.ins().fneg(a),
            _ => {
                let operands = [to_bits(&mut self.builder, a), to_bits(&mut self.builder, b)];
                let bits = self.help(Helper::FloatModulo, &operands);
                self.narrowed(bits, Type::Float)
            }
        }
    }

    fn require_float(&mut self, relation: FloatCC, value: Value, constant: f64) {
        let constant = self.builder.ins().f64const(constant);
        let holds = self.builder.ins().fcmp(relation, value, constant);
        self.require(holds);
    }

    fn convert(&mut self, value: Value, to: Type) -> Value {
        let whole = if self.type_of(value) == types::F64 {
            self.truncate(value, to)
        } else {
            to_bits(&mut self.builder, value)
        };
        if to == Type::Float {
            self.builder.ins().fcvt_from_sint(types::F64, whole)
        } else {
            self.narrowed(whole, to)
        }
    }

    fn truncate(&mut self, value: Value, to: Type) -> Value {
        self.require_float(FloatCC::GreaterThanOrEqual, value, -TWO_TO_63);
        self.require_float(FloatCC::LessThan, value, TWO_TO_63);
        let whole = self.builder.ins().fcvt_to_sint_sat(types::I64, value);
        self.require_within(whole, Interval::ANY, Interval::of_type(to));
        whole
    }
}

/// The values of `a` for which `a op constant` fits in `ty`, where they are simple to find.
fn safe_operands(op: Op, ty: Type, constant: i64) -> Option<Interval> {
    let (least, greatest) = ty.range();
    let (low, high) = match op {
        Op::Add => (
            least.saturating_sub(constant),
            greatest.saturating_sub(constant),
        ),
        Op::Sub => (
            least.saturating_add(constant),
            greatest.saturating_add(constant),
        ),
        _ if constant > 0 => (least / constant, greatest / constant),
        _ => return None,
    };
    Interval { low, high }.intersection(Interval::of_type(ty))
}

fn relations(op: Op) -> (IntCC, FloatCC) {
    match op {
        Op::Lt => (IntCC::SignedLessThan, FloatCC::LessThan),
        Op::Le => (IntCC::SignedLessThanOrEqual, FloatCC::LessThanOrEqual),
        Op::Gt => (IntCC::SignedGreaterThan, FloatCC::GreaterThan),
        Op::Ge => (IntCC::SignedGreaterThanOrEqual, FloatCC::GreaterThanOrEqual),
        Op::Eq => (IntCC::Equal, FloatCC::Equal),
        _ => (IntCC::NotEqual, FloatCC::NotEqual),
    }
}

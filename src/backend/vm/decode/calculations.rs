//! Instructions for arithmetic, conversions and comparisons.

use super::Decoder;
use crate::backend::vm::cpu::VmInstruction;
use crate::backend::vm::division::reciprocal;
use crate::backend::vm::instructions::VmOp;
use crate::quads::{Op, Operand, Quad, Type};

impl Decoder<'_> {
    pub(super) fn calculation(&mut self, quad: &Quad) {
        let (op, ty, a, b, result) = (quad.op, quad.ty, quad.a, quad.b, quad.result);
        // Only `c` can be a constant, so one is moved to the right where that makes no difference.
        let (a, b) = if a.is_constant() && op.swapped() == Some(op) {
            (b, a)
        } else {
            (a, b)
        };
        match op {
            Op::Assign => self.assign(a, result),
            Op::Convert => self.convert(quad),
            Op::And => self.binary(VmOp::And, a, b, result),
            Op::Or => self.binary(VmOp::Or, a, b, result),
            Op::Not => self.binary(VmOp::Sub, Operand::Int(1), a, result),
            _ if op.is_comparison() => self.comparison(quad),
            _ if ty == Type::Float => self.float(op, a, b, result),
            Op::Neg => self.sized(quad, Op::Sub, Operand::Int(0), a),
            _ => self.sized(quad, op, a, b),
        }
    }

    fn comparison(&mut self, quad: &Quad) {
        let (a, b) = (quad.a, quad.b);
        let (opcode, left, right, outcome) = match (quad.op, quad.ty) {
            (Op::Lt, Type::Float) => (VmOp::FloatLess, a, b, true),
            (Op::Gt, Type::Float) => (VmOp::FloatLess, b, a, true),
            (Op::Le, Type::Float) => (VmOp::FloatAtMost, a, b, true),
            (Op::Ge, Type::Float) => (VmOp::FloatAtMost, b, a, true),
            (op, Type::Float) => (VmOp::FloatEqual, a, b, op == Op::Eq),
            (op @ (Op::Lt | Op::Ge), _) => (VmOp::Less, a, b, op == Op::Lt),
            (op @ (Op::Gt | Op::Le), _) => (VmOp::Less, b, a, op == Op::Gt),
            (op, _) => (VmOp::Equal, a, b, op == Op::Eq),
        };
        let (left, right) = (self.read(left, 0), self.read(right, 1));
        self.emit_to(
            quad.result,
            opcode,
            left,
            VmInstruction::halves(right, outcome.into()),
        );
    }

    fn assign(&mut self, from: Operand, to: Operand) {
        match (self.register(to), to) {
            (Some(register), _) => self.move_into(register, from),
            (None, Operand::Global(index)) => {
                let value = self.read(from, 0);
                self.emit(
                    VmOp::SetGlobal,
                    self.code.globals.addresses[index as usize],
                    value,
                    0,
                );
            }
            _ => {}
        }
    }

    fn binary(&mut self, opcode: VmOp, a: Operand, b: Operand, result: Operand) {
        let (left, right) = (self.read(a, 0), self.read(b, 1));
        self.emit_to(result, opcode, left, right.into());
    }

    fn with_constant(&mut self, opcode: VmOp, a: Operand, constant: i64, result: Operand) {
        let left = self.read(a, 0);
        self.emit_to(result, opcode, left, constant);
    }

    /// Narrow arithmetic is done in 64 bits, where it cannot overflow, then cut down to size.
    fn sized(&mut self, quad: &Quad, op: Op, a: Operand, b: Operand) {
        let only_shrinks = op == Op::Div && b.bits().is_some_and(|divisor| divisor != -1);
        let may_grow = op.can_overflow() && !only_shrinks && !quad.fits;
        if quad.ty == Type::I64 || !may_grow {
            return self.integer(
                op,
                quad.checked || op == Op::Div && quad.ty != Type::I64,
                a,
                b,
                quad.result,
            );
        }
        let wraps_32 = quad.ty == Type::I32 && !quad.checked;
        match (op, b.bits()) {
            (Op::Add, Some(k)) if wraps_32 => self.with_constant(VmOp::Add32K, a, k, quad.result),
            (Op::Sub, Some(k)) if wraps_32 => self.with_constant(VmOp::Add32K, a, -k, quad.result),
            (Op::Add, _) if wraps_32 => self.binary(VmOp::Add32, a, b, quad.result),
            (Op::Sub, _) if wraps_32 => self.binary(VmOp::Sub32, a, b, quad.result),
            (Op::Mul, _) if wraps_32 => self.binary(VmOp::Mul32, a, b, quad.result),
            _ => {
                self.integer(op, op == Op::Div, a, b, Operand::None);
                self.cut_down(quad, self.scratch(2));
            }
        }
    }

    pub(super) fn cut_down(&mut self, quad: &Quad, register: u32) {
        let opcode = if quad.checked {
            VmOp::Narrow
        } else {
            VmOp::Wrap
        };
        self.emit_to(quad.result, opcode, register, (64 - quad.ty.bits()).into());
    }

    fn integer(&mut self, op: Op, checked: bool, a: Operand, b: Operand, result: Operand) {
        let pick = |when_checked, otherwise| if checked { when_checked } else { otherwise };
        let is_power_of_2 = |constant: i64| (constant as u64).is_power_of_two();
        let (opcode, constant) = match (op, b.bits()) {
            (Op::Add, Some(k)) => (pick(VmOp::AddCheckedK, VmOp::AddK), Some(k)),
            (Op::Sub, Some(k)) if k != i64::MIN => (pick(VmOp::AddCheckedK, VmOp::AddK), Some(-k)),
            (Op::Mul, Some(k)) => (pick(VmOp::MulCheckedK, VmOp::MulK), Some(k)),
            (Op::Div, Some(k @ 1..)) if is_power_of_2(k) => {
                (VmOp::DivPowerOf2, Some(k.trailing_zeros().into()))
            }
            (Op::Div, Some(k @ 1..)) => (VmOp::DivK, Some(k)),
            (Op::Mod, Some(k @ 1..)) if is_power_of_2(k) => (VmOp::AndK, Some(k - 1)),
            (Op::Mod, Some(k @ 1..)) => (VmOp::ModK, Some(k)),
            (Op::Add, _) => (pick(VmOp::AddChecked, VmOp::Add), None),
            (Op::Sub, _) => (pick(VmOp::SubChecked, VmOp::Sub), None),
            (Op::Mul, _) => (pick(VmOp::MulChecked, VmOp::Mul), None),
            (Op::Div, _) => (pick(VmOp::DivChecked, VmOp::Div), None),
            (Op::Mod, _) => (VmOp::Mod, None),
            _ => (VmOp::Rem, None),
        };
        match constant {
            Some(divisor) if matches!(opcode, VmOp::DivK | VmOp::ModK) => {
                let left = self.read(a, 0);
                self.emit_wide_to(result, opcode, left, divisor, reciprocal(divisor));
            }
            Some(constant) => self.with_constant(opcode, a, constant, result),
            None => self.binary(opcode, a, b, result),
        }
    }

    fn float(&mut self, op: Op, a: Operand, b: Operand, result: Operand) {
        match (op, b.bits()) {
            (Op::Add, Some(k)) => self.with_constant(VmOp::FloatAddK, a, k, result),
            (Op::Sub, Some(k)) => self.with_constant(VmOp::FloatAddK, a, k ^ i64::MIN, result),
            (Op::Mul, Some(k)) => self.with_constant(VmOp::FloatMulK, a, k, result),
            (Op::Neg, _) => self.with_constant(VmOp::FloatNeg, a, 0, result),
            (Op::Add, _) => self.binary(VmOp::FloatAdd, a, b, result),
            (Op::Sub, _) => self.binary(VmOp::FloatSub, a, b, result),
            (Op::Mul, _) => self.binary(VmOp::FloatMul, a, b, result),
            (Op::Div, _) => self.binary(VmOp::FloatDiv, a, b, result),
            _ => self.binary(VmOp::FloatMod, a, b, result),
        }
    }

    fn convert(&mut self, quad: &Quad) {
        match (self.scope.type_of(quad.a), quad.ty) {
            (_, Type::Float) => self.with_constant(VmOp::IntToFloat, quad.a, 0, quad.result),
            (Type::Float, _) => {
                self.with_constant(VmOp::FloatToInt, quad.a, 0, Operand::None);
                self.cut_down(quad, self.scratch(2));
            }
            (from, to) if from <= to => self.assign(quad.a, quad.result),
            _ => {
                let value = self.read(quad.a, 0);
                self.cut_down(quad, value);
            }
        }
    }
}

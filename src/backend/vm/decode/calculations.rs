//! Instructions for arithmetic, conversions and comparisons.

use super::Decoder;
use crate::backend::vm::cpu::Instruction;
use crate::backend::vm::instructions::Opcode;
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
            Op::And => self.binary(Opcode::And, a, b, result),
            Op::Or => self.binary(Opcode::Or, a, b, result),
            Op::Not => self.binary(Opcode::Sub, Operand::Int(1), a, result),
            _ if op.is_comparison() => self.comparison(quad),
            _ if ty == Type::Float => self.float(op, a, b, result),
            Op::Neg => self.sized(quad, Op::Sub, Operand::Int(0), a),
            _ => self.sized(quad, op, a, b),
        }
    }

    fn comparison(&mut self, quad: &Quad) {
        let (a, b) = (quad.a, quad.b);
        let (opcode, left, right, outcome) = match (quad.op, quad.ty) {
            (Op::Lt, Type::Float) => (Opcode::FloatLess, a, b, true),
            (Op::Gt, Type::Float) => (Opcode::FloatLess, b, a, true),
            (Op::Le, Type::Float) => (Opcode::FloatAtMost, a, b, true),
            (Op::Ge, Type::Float) => (Opcode::FloatAtMost, b, a, true),
            (op, Type::Float) => (Opcode::FloatEqual, a, b, op == Op::Eq),
            (op @ (Op::Lt | Op::Ge), _) => (Opcode::Less, a, b, op == Op::Lt),
            (op @ (Op::Gt | Op::Le), _) => (Opcode::Less, b, a, op == Op::Gt),
            (op, _) => (Opcode::Equal, a, b, op == Op::Eq),
        };
        let (left, right) = (self.read(left, 0), self.read(right, 1));
        self.emit_to(
            quad.result,
            opcode,
            left,
            Instruction::halves(right, outcome.into()),
        );
    }

    fn assign(&mut self, from: Operand, to: Operand) {
        match (self.register(to), to) {
            (Some(register), _) => self.move_into(register, from),
            (None, Operand::Global(index)) => {
                let value = self.read(from, 0);
                self.emit(
                    Opcode::SetGlobal,
                    self.code.globals.addresses[index as usize],
                    value,
                    0,
                );
            }
            _ => {}
        }
    }

    fn binary(&mut self, opcode: Opcode, a: Operand, b: Operand, result: Operand) {
        let (left, right) = (self.read(a, 0), self.read(b, 1));
        self.emit_to(result, opcode, left, right.into());
    }

    fn with_constant(&mut self, opcode: Opcode, a: Operand, constant: i64, result: Operand) {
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
            (Op::Add, Some(k)) if wraps_32 => self.with_constant(Opcode::Add32K, a, k, quad.result),
            (Op::Sub, Some(k)) if wraps_32 => {
                self.with_constant(Opcode::Add32K, a, -k, quad.result)
            }
            (Op::Add, _) if wraps_32 => self.binary(Opcode::Add32, a, b, quad.result),
            (Op::Sub, _) if wraps_32 => self.binary(Opcode::Sub32, a, b, quad.result),
            (Op::Mul, _) if wraps_32 => self.binary(Opcode::Mul32, a, b, quad.result),
            _ => {
                self.integer(op, op == Op::Div, a, b, Operand::None);
                self.cut_down(quad, self.scratch(2));
            }
        }
    }

    pub(super) fn cut_down(&mut self, quad: &Quad, register: u32) {
        let opcode = if quad.checked {
            Opcode::Narrow
        } else {
            Opcode::Wrap
        };
        self.emit_to(quad.result, opcode, register, (64 - quad.ty.bits()).into());
    }

    fn integer(&mut self, op: Op, checked: bool, a: Operand, b: Operand, result: Operand) {
        let pick = |when_checked, otherwise| if checked { when_checked } else { otherwise };
        let is_power_of_2 = |constant: i64| (constant as u64).is_power_of_two();
        let (opcode, constant) = match (op, b.bits()) {
            (Op::Add, Some(k)) => (pick(Opcode::AddCheckedK, Opcode::AddK), Some(k)),
            (Op::Sub, Some(k)) if k != i64::MIN => {
                (pick(Opcode::AddCheckedK, Opcode::AddK), Some(-k))
            }
            (Op::Mul, Some(k)) => (pick(Opcode::MulCheckedK, Opcode::MulK), Some(k)),
            (Op::Div, Some(k @ 1..)) if is_power_of_2(k) => {
                (Opcode::DivPowerOf2, Some(k.trailing_zeros().into()))
            }
            (Op::Div, Some(k @ 1..)) => (Opcode::DivK, Some(k)),
            (Op::Mod, Some(k @ 1..)) if is_power_of_2(k) => (Opcode::AndK, Some(k - 1)),
            (Op::Mod, Some(k @ 1..)) => (Opcode::ModK, Some(k)),
            (Op::Add, _) => (pick(Opcode::AddChecked, Opcode::Add), None),
            (Op::Sub, _) => (pick(Opcode::SubChecked, Opcode::Sub), None),
            (Op::Mul, _) => (pick(Opcode::MulChecked, Opcode::Mul), None),
            (Op::Div, _) => (pick(Opcode::DivChecked, Opcode::Div), None),
            (Op::Mod, _) => (Opcode::Mod, None),
            _ => (Opcode::Rem, None),
        };
        match constant {
            Some(constant) => self.with_constant(opcode, a, constant, result),
            None => self.binary(opcode, a, b, result),
        }
    }

    fn float(&mut self, op: Op, a: Operand, b: Operand, result: Operand) {
        match (op, b.bits()) {
            (Op::Add, Some(k)) => self.with_constant(Opcode::FloatAddK, a, k, result),
            (Op::Sub, Some(k)) => self.with_constant(Opcode::FloatAddK, a, k ^ i64::MIN, result),
            (Op::Mul, Some(k)) => self.with_constant(Opcode::FloatMulK, a, k, result),
            (Op::Neg, _) => self.with_constant(Opcode::FloatNeg, a, 0, result),
            (Op::Add, _) => self.binary(Opcode::FloatAdd, a, b, result),
            (Op::Sub, _) => self.binary(Opcode::FloatSub, a, b, result),
            (Op::Mul, _) => self.binary(Opcode::FloatMul, a, b, result),
            (Op::Div, _) => self.binary(Opcode::FloatDiv, a, b, result),
            _ => self.binary(Opcode::FloatMod, a, b, result),
        }
    }

    fn convert(&mut self, quad: &Quad) {
        match (self.scope.type_of(quad.a), quad.ty) {
            (_, Type::Float) => self.with_constant(Opcode::IntToFloat, quad.a, 0, quad.result),
            (Type::Float, _) => {
                self.with_constant(Opcode::FloatToInt, quad.a, 0, Operand::None);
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

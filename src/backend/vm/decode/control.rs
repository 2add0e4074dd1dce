//! Instructions for jumps and calls.

use super::Decoder;
use crate::backend::vm::cpu::VmInstruction;
use crate::backend::vm::frame::HEADER;
use crate::backend::vm::instructions::VmOp;
use crate::passes::analysis::loops;
use crate::quads::{Op, Operand, Quad, Type};

impl Decoder<'_> {
    pub(super) fn control(&mut self, quad: &Quad) {
        match quad.op {
            Op::Label => {
                if let Some(label) = quad.label() {
                    self.labels[label] = self.code.instructions.len();
                }
            }
            Op::Goto => self.jump(VmOp::Jump, 0, 0, quad),
            Op::GotoF => self.integer_jump(Op::Eq, quad.a, Operand::Int(0), quad),
            Op::GotoT => self.integer_jump(Op::Ne, quad.a, Operand::Int(0), quad),
            Op::NeedSet | Op::NeedValue => {
                let flag = self.read(quad.a, 0);
                self.emit(VmOp::Require, flag, 0, 0);
            }
            Op::Param => self.argument(quad),
            Op::Gosub => self.call(quad),
            Op::Return | Op::EndProc => self.leave(quad),
            Op::Step => self.emit(VmOp::Step, 0, 0, 0),
            _ => {}
        }
    }

    fn jump(&mut self, opcode: VmOp, a: u32, c: i64, jump: &Quad) {
        if let Some(label) = jump.label() {
            self.jumps.push((self.code.instructions.len(), label));
        }
        self.emit(opcode, a, 0, c);
    }

    fn only_decides(&self, comparison: &Quad, jump: &Quad) -> bool {
        let result = comparison.result.local();
        let is_private = result.is_some_and(|local| self.layout.occurrences[local].is_single_use());
        matches!(jump.op, Op::GotoF | Op::GotoT) && jump.a == comparison.result && is_private
    }

    /// Decodes `i := i + 1;  t := i < n;  GOTOT t top` as one instruction, if the step cannot overflow.
    pub(super) fn count_and_jump(&mut self, step: &Quad, comparison: &Quad) -> Option<usize> {
        let jump = self.function.quads.get(self.position + 2)?;
        let stride = loops::stride(std::slice::from_ref(step), step.result)?;
        let (stride, counter) = (i32::try_from(stride).ok()?, self.register(step.result)?);
        let is_plain = !step.checked && (step.fits || step.ty == Type::I64);
        if !is_plain || comparison.a != step.result || !self.only_decides(comparison, jump) {
            return None;
        }
        let op = match jump.op {
            Op::GotoT => comparison.op,
            _ => comparison.op.negated(),
        };
        let (opcode, constant) = match (op, comparison.b.bits()) {
            (Op::Lt, Some(k)) => (VmOp::CountLtK, Some(k)),
            (Op::Le, Some(k)) => (VmOp::CountLtK, Some(k.checked_add(1)?)),
            (Op::Gt, Some(k)) => (VmOp::CountGtK, Some(k)),
            (Op::Ge, Some(k)) => (VmOp::CountGtK, Some(k.checked_sub(1)?)),
            (Op::Lt, None) => (VmOp::CountLt, None),
            (Op::Le, None) => (VmOp::CountLe, None),
            (Op::Gt, None) => (VmOp::CountGt, None),
            (Op::Ge, None) => (VmOp::CountGe, None),
            _ => return None,
        };
        let limit = constant.unwrap_or_else(|| self.read(comparison.b, 1).into());
        self.jumps
            .push((self.code.instructions.len(), jump.label()?));
        self.emit(opcode, counter, stride as u32, limit);
        Some(3)
    }

    /// Jumps on the comparison itself, if nothing else needs its result.
    pub(super) fn compare_and_jump(&mut self, comparison: &Quad, jump: &Quad) -> bool {
        let (op, a, b) = (comparison.op, comparison.a, comparison.b);
        if !self.only_decides(comparison, jump) {
            return false;
        }
        let when = jump.op == Op::GotoT;
        let (opcode, left, right, outcome) = match (comparison.ty, op) {
            (Type::Str, Op::Eq) => (VmOp::JumpSameText, a, b, when),
            (Type::Str, Op::Ne) => (VmOp::JumpSameText, a, b, !when),
            (Type::Float, Op::Lt) => (VmOp::JumpFloatLt, a, b, when),
            (Type::Float, Op::Le) => (VmOp::JumpFloatLe, a, b, when),
            (Type::Float, Op::Gt) => (VmOp::JumpFloatLt, b, a, when),
            (Type::Float, Op::Ge) => (VmOp::JumpFloatLe, b, a, when),
            (Type::Str | Type::Float, _) => return false,
            _ => {
                self.integer_jump(if when { op } else { op.negated() }, a, b, jump);
                return true;
            }
        };
        let (left, right) = (self.read(left, 0), self.read(right, 1));
        self.jump(
            opcode,
            left,
            VmInstruction::halves(right, outcome.into()),
            jump,
        );
        true
    }

    fn integer_jump(&mut self, op: Op, a: Operand, b: Operand, jump: &Quad) {
        let (op, a, b) = if a.is_constant() {
            (op.swapped().unwrap_or(op), b, a)
        } else {
            (op, a, b)
        };
        let left = self.read(a, 0);
        let with_constant = b.bits().and_then(|k| match op {
            Op::Lt => Some((VmOp::JumpLtK, k)),
            Op::Le => Some((VmOp::JumpLtK, k.checked_add(1)?)),
            Op::Gt => Some((VmOp::JumpGtK, k)),
            Op::Ge => Some((VmOp::JumpGtK, k.checked_sub(1)?)),
            Op::Eq => Some((VmOp::JumpEqK, k)),
            _ => Some((VmOp::JumpNeK, k)),
        });
        if let Some((opcode, constant)) = with_constant {
            return self.jump(opcode, left, constant, jump);
        }
        let right = self.read(b, 1);
        let (opcode, left, right) = match op {
            Op::Lt => (VmOp::JumpLt, left, right),
            Op::Le => (VmOp::JumpLe, left, right),
            Op::Gt => (VmOp::JumpLt, right, left),
            Op::Ge => (VmOp::JumpLe, right, left),
            Op::Eq => (VmOp::JumpEq, left, right),
            _ => (VmOp::JumpNe, left, right),
        };
        self.jump(opcode, left, right.into(), jump);
    }

    /// Where the next call's frame starts.
    fn next_frame(&self) -> u32 {
        self.layout.size as u32 + HEADER as u32
    }

    fn argument(&mut self, param: &Quad) {
        let register = self.next_frame() + param.result.bits().unwrap_or_default() as u32;
        let operand = if self.scope.is_array(param.a) {
            self.address(param.a)
        } else {
            param.a
        };
        self.move_into(register, operand);
    }

    fn call(&mut self, gosub: &Quad) {
        let Some(callee) = gosub.callee() else { return };
        self.code.calls.push((self.code.instructions.len(), callee));
        self.emit_to(gosub.result, VmOp::Call, self.next_frame(), 0);
    }

    /// Preparation has given a value to every exit whose result could be used.
    fn leave(&mut self, exit: &Quad) {
        if self.is_main() {
            return self.emit(VmOp::Halt, 0, 0, 0);
        }
        let value = self.read(exit.a, 0);
        self.emit(VmOp::Return, value, 0, 0);
    }
}

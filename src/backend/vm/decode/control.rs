//! Instructions for jumps and calls.

use super::Decoder;
use crate::backend::vm::cpu::Instruction;
use crate::backend::vm::frame::HEADER;
use crate::backend::vm::instructions::Opcode;
use crate::quads::{Op, Operand, Quad, Type};

impl Decoder<'_> {
    pub(super) fn control(&mut self, quad: &Quad) {
        match quad.op {
            Op::Label => {
                if let Some(label) = quad.label() {
                    self.labels[label] = self.code.instructions.len();
                }
            }
            Op::Goto => self.jump(Opcode::Jump, 0, 0, quad),
            Op::GotoF => self.integer_jump(Op::Eq, quad.a, Operand::Int(0), quad),
            Op::GotoT => self.integer_jump(Op::Ne, quad.a, Operand::Int(0), quad),
            Op::NeedSet | Op::NeedValue => {
                let flag = self.read(quad.a, 0);
                self.emit(Opcode::Require, flag, 0, 0);
            }
            Op::Param => self.argument(quad),
            Op::Gosub => self.call(quad),
            Op::Return | Op::EndProc => self.leave(quad),
            Op::Step => self.emit(Opcode::Step, 0, 0, 0),
            _ => {}
        }
    }

    fn jump(&mut self, opcode: Opcode, a: u32, c: i64, jump: &Quad) {
        if let Some(label) = jump.label() {
            self.jumps.push((self.code.instructions.len(), label));
        }
        self.emit(opcode, a, 0, c);
    }

    /// Jumps on the comparison itself, if nothing else needs its result.
    pub(super) fn compare_and_jump(&mut self, comparison: &Quad, jump: &Quad) -> bool {
        let (op, a, b) = (comparison.op, comparison.a, comparison.b);
        let result = comparison.result.local();
        let is_private = result.is_some_and(|local| self.layout.occurrences[local].is_single_use());
        if jump.a != comparison.result || !is_private {
            return false;
        }
        let when = jump.op == Op::GotoT;
        let (opcode, left, right, outcome) = match (comparison.ty, op) {
            (Type::Str, Op::Eq) => (Opcode::JumpSameText, a, b, when),
            (Type::Str, Op::Ne) => (Opcode::JumpSameText, a, b, !when),
            (Type::Float, Op::Lt) => (Opcode::JumpFloatLt, a, b, when),
            (Type::Float, Op::Le) => (Opcode::JumpFloatLe, a, b, when),
            (Type::Float, Op::Gt) => (Opcode::JumpFloatLt, b, a, when),
            (Type::Float, Op::Ge) => (Opcode::JumpFloatLe, b, a, when),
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
            Instruction::halves(right, outcome.into()),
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
            Op::Lt => Some((Opcode::JumpLtK, k)),
            Op::Le => Some((Opcode::JumpLtK, k.checked_add(1)?)),
            Op::Gt => Some((Opcode::JumpGtK, k)),
            Op::Ge => Some((Opcode::JumpGtK, k.checked_sub(1)?)),
            Op::Eq => Some((Opcode::JumpEqK, k)),
            _ => Some((Opcode::JumpNeK, k)),
        });
        if let Some((opcode, constant)) = with_constant {
            return self.jump(opcode, left, constant, jump);
        }
        let right = self.read(b, 1);
        let (opcode, left, right) = match op {
            Op::Lt => (Opcode::JumpLt, left, right),
            Op::Le => (Opcode::JumpLe, left, right),
            Op::Gt => (Opcode::JumpLt, right, left),
            Op::Ge => (Opcode::JumpLe, right, left),
            Op::Eq => (Opcode::JumpEq, left, right),
            _ => (Opcode::JumpNe, left, right),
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
        self.emit_to(gosub.result, Opcode::Call, self.next_frame(), 0);
    }

    /// Preparation has given a value to every exit whose result could be used.
    fn leave(&mut self, exit: &Quad) {
        if self.is_main() {
            return self.emit(Opcode::Halt, 0, 0, 0);
        }
        let value = self.read(exit.a, 0);
        self.emit(Opcode::Return, value, 0, 0);
    }
}

//! Instructions for jumps and calls.

use super::Decoder;
use crate::backend::vm::cpu::Instruction;
use crate::backend::vm::frame::HEADER;
use crate::backend::vm::instructions::Opcode;
use crate::quads::{Op, Operand, Quad, Type};

impl Decoder<'_> {
    pub(super) fn control(&mut self, quad: &Quad) {
        match quad.op {
            Op::Label => quad
                .label()
                .into_iter()
                .for_each(|label| self.labels[label] = self.code.instructions.len()),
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
        self.jumps.extend(
            jump.label()
                .map(|label| (self.code.instructions.len(), label)),
        );
        self.emit(opcode, a, 0, c);
    }

    /// Jumps on the comparison itself, if nothing else needs its result.
    pub(super) fn compare_and_jump(&mut self, comparison: &Quad, jump: &Quad) -> bool {
        let Quad {
            op,
            ty,
            a,
            b,
            result,
            ..
        } = *comparison;
        if jump.a != result
            || !result
                .local()
                .is_some_and(|local| self.layout.occurrences[local].is_single_use())
        {
            return false;
        }
        let when = jump.op == Op::GotoT;
        match (ty, op) {
            (Type::Str, _) | (Type::Float, Op::Eq | Op::Ne) => return false,
            (Type::Float, _) => {
                let (a, b) = if matches!(op, Op::Lt | Op::Le) {
                    (a, b)
                } else {
                    (b, a)
                };
                let opcode = if matches!(op, Op::Lt | Op::Gt) {
                    Opcode::JumpFloatLt
                } else {
                    Opcode::JumpFloatLe
                };
                let (left, right) = (self.read(a, 0), self.read(b, 1));
                self.jump(opcode, left, Instruction::halves(right, when.into()), jump);
            }
            _ => self.integer_jump(if when { op } else { op.negated() }, a, b, jump),
        }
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
        let string_result = self
            .code
            .strings
            .after_call(&self.program.functions[callee], gosub);
        self.calls.push((self.code.instructions.len(), callee));
        self.emit_to(
            if string_result.is_some() {
                Operand::None
            } else {
                gosub.result
            },
            Opcode::Call,
            self.next_frame(),
            0,
        );
        string_result
            .into_iter()
            .for_each(|request| self.serve(request));
    }

    fn leave(&mut self, exit: &Quad) {
        if self.is_main() {
            return self.emit(Opcode::Halt, 0, 0, 0);
        }
        self.code
            .strings
            .leave(self.function, exit)
            .for_each(|request| self.serve(request));
        let value = match self.function.result {
            None | Some(Type::Str) => self.scratch(0),
            Some(_) => self.read(
                if exit.a == Operand::None {
                    Operand::Int(0)
                } else {
                    exit.a
                },
                0,
            ),
        };
        self.emit(Opcode::Return, value, 0, 0);
    }
}

//! Instructions for arrays.

use super::Decoder;
use crate::backend::vm::cpu::Instruction;
use crate::backend::vm::instructions::Opcode;
use crate::quads::{Op, Operand, Quad, Type};

impl Decoder<'_> {
    pub(super) fn array_quad(&mut self, quad: &Quad) {
        let cells = i64::from(self.scope.cells(quad.result));
        match quad.op {
            Op::Ver => self.verify(quad.a, quad.b, quad.result.bits().unwrap_or_default()),
            Op::Ref => {
                self.verify(
                    quad.b,
                    Operand::Int(0),
                    self.scope.index_end(quad).unwrap_or_default(),
                );
                let (base, offset) = (self.read(self.address(quad.a), 0), self.read(quad.b, 1));
                self.emit_to(quad.result, Opcode::Add, base, offset.into());
            }
            Op::Copy => {
                let (from, to) = (
                    self.read(self.address(quad.a), 0),
                    self.read(self.address(quad.result), 1),
                );
                self.emit(Opcode::Copy, to, from, cells);
            }
            Op::Clear => {
                let base = self.read(self.address(quad.result), 0);
                self.emit(Opcode::Clear, base, 0, cells);
            }
            _ => self.access(quad),
        }
    }

    /// An access checks its own index, so it can stand for a `VER` that checks the same.
    pub(super) fn checked_access(&mut self, ver: &Quad, access: &Quad) -> bool {
        let array = if access.op == Op::Load {
            access.a
        } else {
            access.result
        };
        let same_check = (ver.a, ver.b, ver.result)
            == (
                access.b,
                Operand::Int(0),
                Operand::Int(self.scope.cells(array).into()),
            );
        if !same_check || access.ty == Type::Str {
            return false;
        }
        self.access(access);
        true
    }

    /// An array's address as a scalar operand: a local array's register holds it, and a global's is fixed.
    pub(super) fn address(&self, array: Operand) -> Operand {
        array.global().map_or(array, |index| {
            Operand::Int(self.code.globals.addresses[index].into())
        })
    }

    fn verify(&mut self, index: Operand, low: Operand, end: i64) {
        let index = self.read(index, 0);
        match low {
            Operand::Int(0) => self.emit(Opcode::Ver, index, 0, end),
            _ => {
                let low = self.read(low, 1);
                self.emit(Opcode::VerBetween, index, low, end);
            }
        }
    }

    fn access(&mut self, quad: &Quad) {
        let is_load = quad.op == Op::Load;
        let array = if is_load { quad.a } else { quad.result };
        let fixed = self.address(array).bits();
        let opcode = match (is_load, self.scope.is_unset(array), fixed.is_some()) {
            (true, false, false) => Opcode::Load,
            (true, false, true) => Opcode::LoadK,
            (true, true, false) => Opcode::LoadFlagged,
            (true, true, true) => Opcode::LoadFlaggedK,
            (false, false, false) => Opcode::Store,
            (false, false, true) => Opcode::StoreK,
            (false, true, false) => Opcode::StoreFlagged,
            (false, true, true) => Opcode::StoreFlaggedK,
        };
        let base = fixed
            .map(|address| address as u32)
            .or(self.register(array))
            .unwrap_or_default();
        let (index, place) = (
            self.read(quad.b, 1),
            Instruction::halves(base, self.scope.cells(array)),
        );
        if !is_load {
            let value = self.read(quad.a, 0);
            self.emit(opcode, value, index, place);
        } else if self.scope.type_of(array) == Type::Cell && quad.ty.is_int() {
            // The cell may last have held a float.
            self.emit_to(Operand::None, opcode, index, place);
            self.cut_down(quad, self.scratch(2));
        } else {
            self.emit_to(quad.result, opcode, index, place);
        }
    }
}

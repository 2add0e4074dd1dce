//! Instructions for arrays.

use super::Decoder;
use crate::backend::vm::cpu::VmInstruction;
use crate::backend::vm::instructions::VmOp;
use crate::passes::analysis::Subscript;
use crate::quads::{Op, Operand, Quad, Type};

impl Decoder<'_> {
    pub(super) fn array_quad(&mut self, quad: &Quad) {
        let cells = i64::from(self.scope.cells(quad.result));
        match quad.op {
            Op::Ver => self.verify(quad.a, quad.b, quad.result.bits().unwrap_or_default()),
            Op::Ref => {
                if !quad.in_bounds {
                    let end = self.scope.index_end(quad).unwrap_or_default();
                    self.verify(quad.b, Operand::Int(0), end);
                }
                let base = self.read(self.address(quad.a), 0);
                let offset = self.read(quad.b, 1);
                self.emit_to(quad.result, VmOp::Add, base, offset.into());
            }
            Op::Copy => {
                let from = self.read(self.address(quad.a), 0);
                let to = self.read(self.address(quad.result), 1);
                self.emit(VmOp::Copy, to, from, cells);
            }
            Op::Clear => {
                let base = self.read(self.address(quad.result), 0);
                self.emit(VmOp::Clear, base, 0, cells);
            }
            Op::AllSet => {
                let base = self.read(self.address(quad.a), 0);
                let cells = self.scope.cells(quad.a);
                self.emit_to(quad.result, VmOp::AllSet, base, cells.into());
            }
            _ => self.checked_access(quad),
        }
    }

    /// An access checks its own index, so it can stand for a `VER` that checks the same.
    pub(super) fn verified_access(&mut self, ver: &Quad, access: &Quad) -> bool {
        let end = self.scope.index_end(access).unwrap_or_default();
        let is_same = (ver.a, ver.b, ver.result) == (access.b, Operand::Int(0), Operand::Int(end));
        if is_same {
            self.checked_access(access);
        }
        is_same
    }

    /// Decodes so many additions and the access after them as one instruction, if they are
    /// its index and that is in range. Gives how many quadruples that was.
    pub(super) fn proved_access(&mut self, additions: usize) -> Option<usize> {
        let quads = self
            .function
            .quads
            .get(self.position..=self.position + additions)?;
        let subscript = Subscript::of_last(quads, &self.layout.occurrences)?;
        let access = &quads[additions];
        let array = access.indexed_array()?;
        if subscript.additions != additions || self.is_kept_in_flags(array) {
            return None;
        }
        if self.needs_flag(access, array) {
            return self.flagged_access(access, array, subscript);
        }
        let (base, offset) = match self.address(array) {
            Operand::Int(fixed) => (None, fixed + subscript.offset),
            register => (Some(register), subscript.offset),
        };
        let offset = i32::try_from(offset).ok()?;
        let terms = [subscript.first, subscript.second, base];
        let (first, second) = self.two_registers(terms);
        let place = VmInstruction::halves(second.unwrap_or_default(), offset as u32);
        let is_field = self.is_integer_field(access);
        let opcode = match (access.op, second) {
            (Op::Load, None) if is_field => VmOp::LoadIntAt,
            (Op::Load, Some(_)) if is_field => VmOp::LoadIntAtSum,
            (Op::Load, None) => VmOp::LoadAt,
            (Op::Load, Some(_)) => VmOp::LoadAtSum,
            (_, None) => VmOp::StoreAt,
            (_, Some(_)) => VmOp::StoreAtSum,
        };
        if access.op == Op::Load {
            self.emit_to(access.result, opcode, first, place);
        } else {
            let value = self.read(access.a, 2);
            self.emit(opcode, value, first, place);
        }
        Some(additions + 1)
    }

    /// The same for an access that tests or sets a flag. That is a fixed way from the element's own
    /// address only if the array's is fixed.
    fn flagged_access(
        &mut self,
        access: &Quad,
        array: Operand,
        subscript: Subscript,
    ) -> Option<usize> {
        let (Operand::Int(start), 1..) = (self.address(array), subscript.additions) else {
            return None;
        };
        let offset = i32::try_from(start + subscript.offset).ok()?;
        let first_flag = 8 * (start + i64::from(self.scope.cells(array)));
        let first = self.read(subscript.first?, 0);
        let second = self.read(subscript.second.unwrap_or(Operand::Int(0)), 1);
        let place = VmInstruction::halves(second, offset as u32);
        if access.op == Op::Load {
            self.emit_wide_to(
                access.result,
                VmOp::LoadFlagAtSum,
                first,
                place,
                first_flag - start,
            );
        } else {
            let value = self.read(access.a, 2);
            self.emit(VmOp::StoreFlagAtSum, value, first, place);
            self.set_constant(first_flag - start);
        }
        Some(subscript.additions + 1)
    }

    /// One or two registers whose sum is that of the terms.
    fn two_registers(&mut self, terms: [Option<Operand>; 3]) -> (u32, Option<u32>) {
        let mut terms = terms.into_iter().flatten();
        let first = self.read(terms.next().unwrap_or(Operand::Int(0)), 0);
        let Some(second) = terms.next() else {
            return (first, None);
        };
        let second = self.read(second, 1);
        let Some(third) = terms.next() else {
            return (first, Some(second));
        };
        self.emit(VmOp::Add, self.scratch(0), first, second.into());
        (self.scratch(0), Some(self.read(third, 1)))
    }

    /// An array's address as a scalar operand. A global's is fixed, as is one of the main program's;
    /// any other array's register holds it.
    pub(super) fn address(&self, array: Operand) -> Operand {
        let owned = &self.layout.arrays;
        match array {
            Operand::Global(index) => {
                Operand::Int(self.code.globals.addresses[index as usize].into())
            }
            Operand::Local(index) if self.is_main() => {
                match owned.binary_search_by_key(&(index as usize), |&(local, _)| local) {
                    Ok(found) => Operand::Int(owned[found].1.into()),
                    Err(_) => array,
                }
            }
            _ => array,
        }
    }

    fn needs_flag(&self, access: &Quad, array: Operand) -> bool {
        self.scope.is_unset(array) && !access.is_set
    }

    /// An array of bools that remember being set then takes an eighth of the cache.
    fn is_kept_in_flags(&self, array: Operand) -> bool {
        self.scope.is_unset(array) && self.scope.type_of(array) == Type::Bool
    }

    /// Such a cell may last have held a float, so its value has to be cut down.
    fn is_integer_field(&self, access: &Quad) -> bool {
        access.op == Op::Load && access.ty.is_int() && self.scope.type_of(access.a) == Type::Cell
    }

    fn verify(&mut self, index: Operand, low: Operand, end: i64) {
        let index = self.read(index, 0);
        if low == Operand::Int(0) {
            self.emit(VmOp::Ver, index, 0, end);
        } else {
            let low = self.read(low, 1);
            self.emit(VmOp::VerBetween, index, low, end);
        }
    }

    fn checked_access(&mut self, quad: &Quad) {
        let array = quad.indexed_array().unwrap_or(Operand::None);
        let (is_load, address) = (quad.op == Op::Load, self.address(array));
        let is_flagged = self.needs_flag(quad, array);
        // The instructions that run most often take a plain array's address from a register.
        let mut register = self.register(address);
        if register.is_none() && !is_flagged {
            register = self.constant_register(address);
        }
        let is_bool = self.is_kept_in_flags(array);
        if register.is_none() && is_bool {
            register = Some(self.read(address, 2));
        }
        let opcode = match (is_load, is_flagged, register) {
            (true, ..) if is_bool => VmOp::LoadBool,
            (false, ..) if is_bool => VmOp::StoreBool,
            (true, false, Some(_)) => VmOp::Load,
            (true, false, None) => VmOp::LoadK,
            (true, true, Some(_)) => VmOp::LoadFlagged,
            (true, true, None) => VmOp::LoadFlaggedK,
            (false, false, Some(_)) => VmOp::Store,
            (false, false, None) => VmOp::StoreK,
            (false, true, Some(_)) => VmOp::StoreFlagged,
            (false, true, None) => VmOp::StoreFlaggedK,
        };
        let base = register.unwrap_or(address.bits().unwrap_or_default() as u32);
        let place = VmInstruction::halves(base, self.scope.cells(array));
        let index = self.read(quad.b, 1);
        if !is_load {
            let value = self.read(quad.a, 0);
            self.emit(opcode, value, index, place);
        } else if self.is_integer_field(quad) {
            self.emit_to(Operand::None, opcode, index, place);
            self.cut_down(quad, self.scratch(2));
        } else {
            self.emit_to(quad.result, opcode, index, place);
        }
    }
}

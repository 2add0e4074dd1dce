//! Arrays. Elements have their natural size, as in C.

use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};

use super::{Lowering, to_bits};
use crate::backend::native::compiler::machine_type;
use crate::backend::native::layout::{bytes_of, element_bytes, has_flags};
use crate::quads::analysis::Interval;
use crate::quads::{Op, Operand, Quad, Type, Variable};

/// Up to this many bytes are cleared or copied in line, a word at a time.
const SMALL: u64 = 64;

/// Every address has been checked, but a word within an array of bytes need not be aligned.
const ELEMENTS: MemFlagsData = MemFlagsData::new().with_notrap();

impl Lowering<'_, '_> {
    pub(super) fn array_quad(&mut self, quad: &Quad) {
        let operand = if matches!(quad.op, Op::Load | Op::Ref) { quad.a } else { quad.result };
        let Some(array) = self.scope.get(operand) else { return };
        let start = self.array_address(operand);
        match quad.op {
            Op::Clear => self.clear(start, bytes_of(array)),
            Op::Copy => {
                let from = self.array_address(quad.a);
                self.copy(from, start, bytes_of(array));
            }
            _ => self.access(quad, operand, array, start),
        }
    }

    pub(super) fn array_address(&mut self, array: Operand) -> Value {
        match self.scope.get(array) {
            Some(variable) if variable.is_reference() => self.read(array, Type::I64),
            _ => self.address(array, |place| place.values),
        }
    }

    fn access(&mut self, quad: &Quad, operand: Operand, array: &Variable, start: Value) {
        let index = self.bits(quad.b);
        if let Some(end) = self.scope.index_end(quad).filter(|_| !quad.in_bounds) {
            self.require_within(index, self.ranges[1], Interval { low: 0, high: end - 1 });
        }
        let offset = self.builder.ins().ishl_imm_u(index, i64::from(element_bytes(array.ty).ilog2()));
        let element = self.builder.ins().iadd(start, offset);
        let flag = has_flags(array).then(|| {
            let flags = self.address(operand, |place| place.flags);
            self.builder.ins().iadd(flags, index)
        });
        match quad.op {
            Op::Load => self.load(quad, array, element, flag),
            Op::Store => self.store(quad, array, element, flag),
            _ => self.write(quad.result, element),
        }
    }

    fn load(&mut self, quad: &Quad, array: &Variable, element: Value, flag: Option<Value>) {
        let mut value = self.builder.ins().load(machine_type(array.ty), ELEMENTS, element, 0);
        if let Some(flag) = flag {
            let is_set = self.builder.ins().load(types::I8, ELEMENTS, flag, 0);
            self.require(is_set);
        } else if array.unset {
            self.require(value);
            value = self.builder.ins().iadd_imm_s(value, -1);
        } else if array.ty == Type::Cell {
            value = self.narrowed(value, quad.ty);
        }
        self.write(quad.result, value);
    }

    fn store(&mut self, quad: &Quad, array: &Variable, element: Value, flag: Option<Value>) {
        let mut value = self.read(quad.a, quad.ty);
        if let Some(flag) = flag {
            let is_set = self.constant(Type::Bool, 1);
            self.builder.ins().store(ELEMENTS, is_set, flag, 0);
        } else if array.unset {
            value = self.builder.ins().iadd_imm_s(value, 1);
        } else if array.ty == Type::Cell {
            value = to_bits(&mut self.builder, value);
        }
        self.builder.ins().store(ELEMENTS, value, element, 0);
    }

    pub(super) fn clear(&mut self, start: Value, bytes: u64) {
        let Some(words) = small_words(bytes) else {
            let (zero, bytes) = (self.constant(Type::I8, 0), self.number(bytes as i64));
            return self.builder.call_memset(self.module.target_config(), start, zero, bytes);
        };
        let zero = self.number(0);
        words.for_each(|offset| _ = self.builder.ins().store(ELEMENTS, zero, start, offset));
    }

    /// The two may overlap.
    fn copy(&mut self, from: Value, to: Value, bytes: u64) {
        let Some(words) = small_words(bytes) else {
            let bytes = self.number(bytes as i64);
            return self.builder.call_memmove(self.module.target_config(), to, from, bytes);
        };
        let loaded: Vec<_> =
            words.map(|offset| (offset, self.builder.ins().load(types::I64, ELEMENTS, from, offset))).collect();
        for (offset, word) in loaded {
            self.builder.ins().store(ELEMENTS, word, to, offset);
        }
    }
}

/// The offsets of the words that make up a small block.
fn small_words(bytes: u64) -> Option<impl Iterator<Item = i32>> {
    (bytes <= SMALL && bytes.is_multiple_of(8)).then(|| (0..bytes as i32).step_by(8))
}

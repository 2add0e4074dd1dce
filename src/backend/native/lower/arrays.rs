//! Arrays. Elements have their natural size, as in C.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};

use super::Lowering;
use super::variables::BaseAndOffset;
use crate::backend::native::abi::machine_type;
use crate::backend::native::layout::{bytes_of, element_bytes};
use crate::passes::analysis::{Interval, Subscript};
use crate::quads::{Op, Operand, Quad, Type};

/// Up to this many bytes are cleared or copied in line, a word at a time.
const SMALL: u64 = 64;

/// Every address has been checked, but a word within an array of bytes need not be aligned.
const ELEMENTS: MemFlagsData = MemFlagsData::new().with_notrap();

impl Lowering<'_, '_> {
    pub(super) fn whole_array(&mut self, quad: &Quad) {
        if quad.op == Op::AllSet {
            let all_set = self.all_set(quad.a);
            return self.write(quad.result, all_set);
        }
        let bytes = self.scope.get(quad.result).map_or(0, bytes_of);
        let to = self.array_pointer(quad.result);
        if quad.op == Op::Clear {
            self.clear(to, bytes);
        } else {
            let from = self.array_pointer(quad.a);
            self.copy(from, to, bytes);
        }
    }

    pub(super) fn array_pointer(&mut self, array: Operand) -> Value {
        let start = self.array_start(array);
        self.pointer(start)
    }

    fn array_start(&mut self, array: Operand) -> BaseAndOffset {
        match self.scope.get(array) {
            Some(variable) if variable.is_reference() => (self.read(array, Type::I64), 0),
            _ => self.address(array, |parts| parts.values),
        }
    }

    /// A `LOAD`, `STORE` or `REF`.
    pub(super) fn access(&mut self, quad: &Quad, position: usize) {
        let array = quad.indexed_array().unwrap_or(Operand::None);
        let element_type = self.scope.type_of(array);
        let index = self.index(quad, position);
        if self.scope.is_unset(array) && !quad.is_set {
            let flags = self.address(array, |parts| parts.flags);
            let (base, offset) = self.element(flags, index, 1);
            if quad.op == Op::Load {
                let is_set = self.builder.ins().load(types::I8, ELEMENTS, base, offset);
                self.require(is_set);
            } else {
                let is_set = self.constant(Type::Bool, 1);
                self.builder.ins().store(ELEMENTS, is_set, base, offset);
            }
        }
        let start = self.array_start(array);
        let (base, offset) = self.element(start, index, element_bytes(element_type));
        // An object's cell is 64 bits, of which an `i32` is the low half.
        let is_half = element_type == Type::Cell && quad.ty == Type::I32;
        match quad.op {
            Op::Ref => {
                let pointer = self.pointer((base, offset));
                self.write(quad.result, pointer);
            }
            Op::Load if is_half => {
                let cell = self.builder.ins().load(types::I64, ELEMENTS, base, offset);
                let value = self.narrowed(cell, quad.ty);
                self.write(quad.result, value);
            }
            Op::Load => {
                let value = self
                    .builder
                    .ins()
                    .load(machine_type(quad.ty), ELEMENTS, base, offset);
                self.write(quad.result, value);
            }
            _ => {
                let value = if is_half {
                    self.bits(quad.a)
                } else {
                    self.read(quad.a, quad.ty)
                };
                self.builder.ins().store(ELEMENTS, value, base, offset);
            }
        }
    }

    /// An access's index, checked if need be, as a value plus a constant.
    fn index(&mut self, quad: &Quad, position: usize) -> (Value, i32) {
        let quads = &self.function.quads[..=position];
        if self.optimise
            && let Some(subscript) = Subscript::of_last(quads, &self.locals.occurrences)
        {
            let mut sum = self.bits(subscript.first.unwrap_or(Operand::None));
            if let Some(second) = subscript.second {
                let second = self.bits(second);
                sum = self.builder.ins().iadd(sum, second);
            }
            return (sum, subscript.offset as i32);
        }
        let index = self.bits(quad.b);
        if !quad.in_bounds {
            let high = self.scope.index_end(quad).unwrap_or_default() - 1;
            self.require_within(index, self.operand_ranges()[1], Interval { low: 0, high });
        }
        (index, 0)
    }

    fn element(
        &mut self,
        start: BaseAndOffset,
        (index, constant): (Value, i32),
        size: u64,
    ) -> BaseAndOffset {
        let bytes = self
            .builder
            .ins()
            .ishl_imm_u(index, i64::from(size.ilog2()));
        let base = self.builder.ins().iadd(start.0, bytes);
        (base, start.1 + constant * size as i32)
    }

    /// Goes on from where the last such question stopped, so all of them together read each flag once.
    fn all_set(&mut self, array: Operand) -> Value {
        let [look, advance, done] = self.three_blocks();
        let known = self.builder.append_block_param(look, types::I64);
        let (count, count_offset) = self.address(array, |parts| parts.known_set);
        let known_before = self
            .builder
            .ins()
            .load(types::I64, ELEMENTS, count, count_offset);
        self.builder.ins().jump(look, &[known_before.into()]);

        self.builder.switch_to_block(look);
        let flags = self.address(array, |parts| parts.flags);
        let (flag, offset) = self.element(flags, (known, 0), 1);
        let is_set = self.builder.ins().load(types::I8, ELEMENTS, flag, offset);
        self.builder.ins().brif(is_set, advance, &[], done, &[]);

        self.continue_in_cold(advance);
        let next = self.builder.ins().iadd_imm_s(known, 1);
        self.builder
            .ins()
            .store(ELEMENTS, next, count, count_offset);
        self.builder.ins().jump(look, &[next.into()]);
        self.builder.seal_block(look);

        self.continue_in(done);
        let cells = i64::from(self.scope.cells(array));
        self.builder.ins().icmp_imm_s(IntCC::Equal, known, cells)
    }

    pub(super) fn clear(&mut self, start: Value, bytes: u64) {
        let Some(offsets) = small_words(bytes) else {
            let (zero, bytes) = (self.constant(Type::I8, 0), self.number(bytes as i64));
            let config = self.module.target_config();
            return self.builder.call_memset(config, start, zero, bytes);
        };
        let zero = self.number(0);
        for offset in offsets {
            self.builder.ins().store(ELEMENTS, zero, start, offset);
        }
    }

    /// The two may overlap.
    fn copy(&mut self, from: Value, to: Value, bytes: u64) {
        let Some(offsets) = small_words(bytes) else {
            let (config, bytes) = (self.module.target_config(), self.number(bytes as i64));
            return self.builder.call_memmove(config, to, from, bytes);
        };
        let mut words = Vec::new();
        for offset in offsets {
            words.push((
                offset,
                self.builder.ins().load(types::I64, ELEMENTS, from, offset),
            ));
        }
        for (offset, word) in words {
            self.builder.ins().store(ELEMENTS, word, to, offset);
        }
    }
}

/// The offsets of the words that make up a small block.
fn small_words(bytes: u64) -> Option<impl Iterator<Item = i32>> {
    (bytes <= SMALL && bytes.is_multiple_of(8)).then(|| (0..bytes as i32).step_by(8))
}

//! Arrays. Elements have their natural size, as in C.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};

use super::Lowering;
use super::variables::BaseAndOffset;
use crate::backend::native::abi::{machine_type, to_bits};
use crate::backend::native::layout::{bytes_of, element_bytes, marks_itself};
use crate::passes::analysis::{Interval, Subscript};
use crate::quads::{Op, Operand, Quad, Type};

/// Up to this many bytes are cleared or copied in line, a word at a time.
const SMALL: u64 = 64;

/// Every address has been checked, but a word within an array of bytes need not be aligned.
pub const ELEMENTS: MemFlagsData = MemFlagsData::new().with_notrap();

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
        let index = self.index(quad, position);
        match quad.op {
            Op::Load => self.load(quad, index, position),
            Op::Store => {
                let value = self.read(quad.a, quad.ty);
                if let Some(carry) = self.carry.filter(|carry| carry.store == position) {
                    self.builder.def_var(carry.variable, value);
                }
                self.store(quad, index, value);
            }
            _ => {
                let element = self.element_of(quad.a, index);
                let pointer = self.pointer(element);
                self.write(quad.result, pointer);
            }
        }
    }

    fn load(&mut self, quad: &Quad, index: BaseAndOffset, position: usize) {
        let is_plus_one = self.scope.get(quad.a).is_some_and(marks_itself);
        let is_doubtful = self.scope.is_unset(quad.a) && !quad.is_set;
        if is_doubtful && !is_plus_one {
            let (base, offset) = self.flag_of(quad.a, index);
            let flag = self.builder.ins().load(types::I8, ELEMENTS, base, offset);
            self.require(flag);
        }
        let mut value = match self.carry {
            Some(carry) if carry.load == position => self.builder.use_var(carry.variable),
            _ => self.element_value(quad, index),
        };
        if is_plus_one {
            if is_doubtful {
                self.require(value);
            }
            value = self.builder.ins().iadd_imm_s(value, -1);
        }
        self.write(quad.result, value);
    }

    /// What is at `index` in the array of this `LOAD`, whether it has been set or not.
    pub(super) fn element_value(&mut self, quad: &Quad, index: BaseAndOffset) -> Value {
        let (base, offset) = self.element_of(quad.a, index);
        if self.is_half_cell(quad.a, quad.ty) {
            let cell = self.builder.ins().load(types::I64, ELEMENTS, base, offset);
            return self.narrowed(cell, quad.ty);
        }
        self.builder
            .ins()
            .load(machine_type(quad.ty), ELEMENTS, base, offset)
    }

    /// Puts `value` at `index` in the array of this `STORE`.
    pub(super) fn store(&mut self, quad: &Quad, index: BaseAndOffset, mut value: Value) {
        let array = quad.result;
        if self.is_half_cell(array, quad.ty) {
            value = to_bits(&mut self.builder, value);
        } else if self.scope.get(array).is_some_and(marks_itself) {
            value = self.builder.ins().iadd_imm_s(value, 1);
        } else if self.scope.is_unset(array) && !quad.is_set {
            let (base, offset) = self.flag_of(array, index);
            let flag = self.constant(Type::Bool, 1);
            self.builder.ins().store(ELEMENTS, flag, base, offset);
        }
        let (base, offset) = self.element_of(array, index);
        self.builder.ins().store(ELEMENTS, value, base, offset);
    }

    /// An object's cell is 64 bits, of which an `i32` is the low half.
    fn is_half_cell(&self, array: Operand, ty: Type) -> bool {
        self.scope.type_of(array) == Type::Cell && ty == Type::I32
    }

    pub(super) fn element_of(&mut self, array: Operand, index: BaseAndOffset) -> BaseAndOffset {
        let start = self.array_start(array);
        self.element(start, index, element_bytes(self.scope.type_of(array)))
    }

    pub(super) fn flag_of(&mut self, array: Operand, index: BaseAndOffset) -> BaseAndOffset {
        let flags = self.address(array, |parts| parts.flags);
        self.element(flags, index, 1)
    }

    /// An access's index, checked if need be, as a value plus a constant.
    pub(super) fn index(&mut self, quad: &Quad, position: usize) -> BaseAndOffset {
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
        (index, constant): BaseAndOffset,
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
        let mark = match self.scope.get(array) {
            Some(variable) if marks_itself(variable) => variable.ty,
            _ => Type::Bool,
        };
        let (flag, offset) = self.element(flags, (known, 0), element_bytes(mark));
        let is_set = self
            .builder
            .ins()
            .load(machine_type(mark), ELEMENTS, flag, offset);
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

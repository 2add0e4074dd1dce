//! Arrays. Elements have their natural size, as in C.

use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, Value, types};

use super::{Lowering, to_bits};
use crate::backend::native::compiler::machine_type;
use crate::backend::native::layout::{bias, bytes_of, element_bytes, has_flags};
use crate::passes::analysis::Interval;
use crate::quads::{Op, Operand, Quad, Type, Variable};

/// Up to this many bytes are cleared or copied in line, a word at a time.
const SMALL: u64 = 64;

/// Every address has been checked, but a word within an array of bytes need not be aligned.
const ELEMENTS: MemFlagsData = MemFlagsData::new().with_notrap();

impl Lowering<'_, '_> {
    pub(super) fn array_quad(&mut self, quad: &Quad) {
        let operand = if matches!(quad.op, Op::Load | Op::Ref) {
            quad.a
        } else {
            quad.result
        };
        let Some(array) = self.scope.get(operand) else {
            return;
        };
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
            self.require_within(
                index,
                self.ranges[1],
                Interval {
                    low: 0,
                    high: end - 1,
                },
            );
        }
        let offset = self
            .builder
            .ins()
            .ishl_imm_u(index, i64::from(element_bytes(array.ty).ilog2()));
        let element = self.builder.ins().iadd(start, offset);
        match quad.op {
            Op::Ref => self.write(quad.result, element),
            Op::Load => {
                let kept = self
                    .builder
                    .ins()
                    .load(kept_type(array), ELEMENTS, element, 0);
                let kept = if array.unset {
                    self.without_bias(kept, operand, array, index)
                } else {
                    kept
                };
                let value = if self.type_of(kept) == types::I64 {
                    self.narrowed(kept, quad.ty)
                } else {
                    kept
                };
                self.write(quad.result, value);
            }
            _ => {
                let value = self.read(quad.a, quad.ty);
                let kept = if kept_type(array) == types::I64 {
                    to_bits(&mut self.builder, value)
                } else {
                    value
                };
                let kept = if array.unset {
                    self.with_bias(kept, operand, array, index)
                } else {
                    kept
                };
                self.builder.ins().store(ELEMENTS, kept, element, 0);
            }
        }
    }

    fn without_bias(
        &mut self,
        kept: Value,
        operand: Operand,
        array: &Variable,
        index: Value,
    ) -> Value {
        if has_flags(array) {
            self.if_zero(kept, |this| {
                let flag = this.flag(operand, index);
                let is_set = this.builder.ins().load(types::I8, ELEMENTS, flag, 0);
                this.require(is_set);
            });
        } else {
            self.require(kept);
        }
        self.builder.ins().iadd_imm_s(kept, -bias(array.ty))
    }

    fn with_bias(
        &mut self,
        value: Value,
        operand: Operand,
        array: &Variable,
        index: Value,
    ) -> Value {
        let kept = self.builder.ins().iadd_imm_s(value, bias(array.ty));
        if has_flags(array) {
            self.if_zero(kept, |this| {
                let (flag, is_set) = (this.flag(operand, index), this.constant(Type::Bool, 1));
                this.builder.ins().store(ELEMENTS, is_set, flag, 0);
            });
        }
        kept
    }

    fn flag(&mut self, array: Operand, index: Value) -> Value {
        let flags = self.address(array, |place| place.flags);
        self.builder.ins().iadd(flags, index)
    }

    /// Emits `rarely` out of the way, to run when `value` is zero.
    fn if_zero(&mut self, value: Value, rarely: impl FnOnce(&mut Self)) {
        let (zero, done) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(value, done, &[], zero, &[]);
        self.continue_in_cold(zero);
        rarely(self);
        self.builder.ins().jump(done, &[]);
        self.continue_in(done);
    }

    pub(super) fn clear(&mut self, start: Value, bytes: u64) {
        let Some(words) = small_words(bytes) else {
            let (zero, bytes) = (self.constant(Type::I8, 0), self.number(bytes as i64));
            return self
                .builder
                .call_memset(self.module.target_config(), start, zero, bytes);
        };
        let zero = self.number(0);
        words.for_each(|offset| _ = self.builder.ins().store(ELEMENTS, zero, start, offset));
    }

    /// The two may overlap.
    fn copy(&mut self, from: Value, to: Value, bytes: u64) {
        let Some(words) = small_words(bytes) else {
            let bytes = self.number(bytes as i64);
            return self
                .builder
                .call_memmove(self.module.target_config(), to, from, bytes);
        };
        let loaded: Vec<_> = words
            .map(|offset| {
                (
                    offset,
                    self.builder.ins().load(types::I64, ELEMENTS, from, offset),
                )
            })
            .collect();
        for (offset, word) in loaded {
            self.builder.ins().store(ELEMENTS, word, to, offset);
        }
    }
}

/// How an element is kept in memory.
fn kept_type(array: &Variable) -> ir::Type {
    if array.unset && array.ty == Type::Float {
        types::I64
    } else {
        machine_type(array.ty)
    }
}

/// The offsets of the words that make up a small block.
fn small_words(bytes: u64) -> Option<impl Iterator<Item = i32>> {
    (bytes <= SMALL && bytes.is_multiple_of(8)).then(|| (0..bytes as i32).step_by(8))
}

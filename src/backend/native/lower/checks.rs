//! Run-time checks.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, TrapCode, Value, types};

use super::Lowering;
use crate::backend::native::abi::to_bits;
use crate::backend::native::layout::{STACK_FLOOR, STEPS_TAKEN, WITNESSES};
use crate::backend::native::tables::{Helper, Product};
use crate::passes::analysis::Interval;
use crate::quads::{Op, Operand, Quad, Type};
use crate::runtime::fault::witnesses;

/// In an object file, the stack kept below the floor for the last call and for reporting the error.
pub const STACK_MARGIN: i64 = 64 << 10;

/// Ends the block of a failed check. It is never reached.
const UNREACHABLE: TrapCode = TrapCode::unwrap_user(1);

impl Lowering<'_, '_> {
    pub(super) fn check(&mut self, quad: &Quad) {
        match quad.op {
            Op::Ver => {
                let (index, end) = (self.bits(quad.a), quad.result.bits().unwrap_or_default());
                let allowed = Interval {
                    low: quad.b.bits().unwrap_or_default(),
                    high: end - 1,
                };
                self.require_within(index, self.operand_ranges()[0], allowed);
            }
            Op::Step => self.count_step(),
            _ => {
                let flag = self.read(quad.a, Type::Bool);
                self.require(flag);
            }
        }
    }

    fn count_step(&mut self) {
        let (base, offset) = self.in_globals(STEPS_TAKEN);
        let taken = self
            .builder
            .ins()
            .load(types::I64, MemFlagsData::trusted(), base, offset);
        self.require_that(
            IntCC::NotEqual,
            taken,
            self.tables.runtime.limits.steps.unwrap_or(u64::MAX) as i64,
        );
        let taken = self.builder.ins().iadd_imm_s(taken, 1);
        self.builder
            .ins()
            .store(MemFlagsData::trusted(), taken, base, offset);
    }

    /// There is room below the floor for the frame that has just been made.
    pub(super) fn check_stack(&mut self) {
        let (base, offset) = self.in_globals(STACK_FLOOR);
        let floor = self
            .builder
            .ins()
            .load(types::I64, MemFlagsData::trusted(), base, offset);
        let top = self.builder.ins().get_stack_pointer(types::I64);
        let has_room = if self.tables.product == Product::Engine {
            self.builder
                .ins()
                .icmp(IntCC::UnsignedGreaterThanOrEqual, top, floor)
        } else {
            // Another thread's stack may lie anywhere below the floor, but not just below it.
            let depth = self.builder.ins().isub(floor, top);
            self.builder
                .ins()
                .icmp_imm_s(IntCC::UnsignedGreaterThan, depth, STACK_MARGIN)
        };
        self.require(has_room);
    }

    /// Checks only the ends of `allowed` that the value, which is within `known`, can pass.
    pub(super) fn require_within(&mut self, value: Value, known: Interval, allowed: Interval) {
        match (known.low < allowed.low, known.high > allowed.high) {
            (false, false) => {}
            (true, false) => self.require_that(IntCC::SignedGreaterThanOrEqual, value, allowed.low),
            (false, true) => self.require_that(IntCC::SignedLessThanOrEqual, value, allowed.high),
            (true, true) => {
                let above_low = match allowed.low {
                    0 => value,
                    low => self.builder.ins().iadd_imm_s(value, low.wrapping_neg()),
                };
                self.require_that(
                    IntCC::UnsignedLessThanOrEqual,
                    above_low,
                    allowed.high.wrapping_sub(allowed.low),
                );
            }
        }
    }

    pub(super) fn require_that(&mut self, relation: IntCC, value: Value, constant: i64) {
        let holds = self.builder.ins().icmp_imm_s(relation, value, constant);
        self.require(holds);
    }

    /// Fails the current quadruple if `condition` is zero. It must not have set its result yet.
    pub(super) fn require(&mut self, condition: Value) {
        let (failed, passed) = (self.builder.create_block(), self.builder.create_block());
        // Cranelift visits a branch's second target first. The other way round, what the failure reads would
        // stay live through the rest of the function, and allocating registers would take quadratic time.
        self.builder.ins().brif(condition, passed, &[], failed, &[]);
        self.continue_in_cold(failed);
        if let Some(predicate) = self.predicate {
            let counts = self.builder.create_block();
            self.builder.ins().brif(predicate, counts, &[], passed, &[]);
            self.continue_in_cold(counts);
        }
        self.fail();
        self.continue_in(passed);
    }

    fn witness(&mut self, operand: Operand) -> Value {
        if let Some((original, recovered)) = self.stand_in
            && operand.is_variable()
            && self.read(operand, self.scope.type_of(operand)) == original
        {
            return to_bits(&mut self.builder, recovered);
        }
        self.bits(operand)
    }

    /// The operands go through memory. As arguments they would tie the busy code to certain registers.
    fn fail(&mut self) {
        let operands = self.origin.quad.map_or([Operand::None; 2], |quad| {
            witnesses(&self.function.quads[quad])
        });
        for (operand, witness) in operands.into_iter().zip(WITNESSES) {
            if operand != Operand::None {
                let bits = self.witness(operand);
                let (base, offset) = self.in_globals(witness);
                self.builder
                    .ins()
                    .store(MemFlagsData::trusted(), bits, base, offset);
            }
        }
        let check = self.number(self.tables.checks.len() as i64);
        self.tables.checks.push(self.origin);
        self.help(Helper::Fail, &[check]);
        self.builder.ins().trap(UNREACHABLE);
    }
}

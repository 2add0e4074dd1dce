//! Arithmetic in two words. Most of it is done by the routines of `routines.q`.

use super::value::{Bounds, Value};
use super::{Lowering, OVERFLOW};
use crate::backend::virtmach::words::{Word, WordOp};
use crate::quads::{Op, Type};

impl Lowering<'_> {
    pub(super) fn high_word(&mut self, value: Value) -> Word {
        match value.bounds.negative() {
            _ if !value.is_one_word() => value.high,
            Some(negative) => Word::Number(-i32::from(negative)),
            None => self.compute(WordOp::Sign, value.low, Word::None),
        }
    }

    /// A value as two arguments of a routine.
    pub(super) fn halves(&mut self, value: Value) -> [Value; 2] {
        [value.low_word(), Value::word(self.high_word(value))]
    }

    /// Also does checked arithmetic on narrower types, whose true result two words always hold.
    pub(super) fn wide_arithmetic(&mut self, op: Op, a: Value, b: Value) {
        let quad = self.current.quad;
        let step = |value: Value| {
            i32::try_from(value.constant()?)
                .ok()
                .filter(|&step| quad.ty == Type::I64 && step != i32::MIN)
        };
        let routine = match (op, step(a), step(b)) {
            (Op::Add, _, Some(step)) => return self.add_number(a, step),
            (Op::Add, Some(step), _) => return self.add_number(b, step),
            (Op::Sub, _, Some(step)) => return self.add_number(a, -step),
            (Op::Add, ..) => "add64",
            (Op::Sub, ..) => "sub64",
            (Op::Mul, ..) => "mul64",
            (Op::Div, ..) => "div64",
            (Op::Rem, ..) => "rem64",
            _ => "mod64",
        };
        let arguments = [self.halves(a), self.halves(b)];
        let too_large = self.call(self.linked.routine(routine), arguments.as_flattened());
        let [low, high] =
            ["low", "high"].map(|name| self.value(self.linked.routine_global(name)).low);
        let result = Value {
            low,
            high,
            bounds: Bounds::ANY,
        };
        if quad.ty != Type::I64 {
            let wrapped = self.wrap(low, quad.ty);
            self.fail_if(Value::word(wrapped), Op::Ne, result, OVERFLOW);
        } else if quad.checked {
            self.fail_if(too_large, Op::Ne, Value::number(0), OVERFLOW);
        }
        self.give(result);
    }

    /// Counting is too common to call a routine for. The high word changes only when the low word
    /// passes between -1 and 0.
    fn add_number(&mut self, value: Value, step: i32) {
        let (side, carry, limit) = if step > 0 {
            (Op::Lt, 1, i32::MAX)
        } else {
            (Op::Ge, -1, i32::MIN)
        };
        let (result, zero) = (self.value(self.current.quad.result), Value::number(0));
        let high = self.high_word(value);
        self.set(result.high, high);
        let [no_carry] = self.labels();
        self.jump_if(value.low_word(), side.negated(), zero, no_carry);
        let low = self.add(value.low, Word::Number(step));
        self.jump_if(Value::word(low), side, zero, no_carry);
        if self.current.quad.checked {
            self.fail_if(
                Value::word(high),
                Op::Eq,
                Value::number(limit.into()),
                OVERFLOW,
            );
        }
        self.increase(result.high, Word::Number(carry));
        self.place(no_carry);
        let low = self.add(value.low, Word::Number(step));
        self.set(result.low, low);
    }
}

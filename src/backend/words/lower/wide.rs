//! Integer arithmetic in two words. Most of it is done by `routines/wide.q`.

use super::value::Words;
use super::{WordLowering, ZERO};
use crate::backend::words::{Atom, FailureCause, WordOp};
use crate::quads::{Op, Type};

impl WordLowering<'_> {
    pub(super) fn high_word(&mut self, value: Words) -> Atom {
        if !value.is_one_word() {
            return value.high;
        }
        match value.bounds.negative() {
            Some(negative) => Atom::Number(-i32::from(negative)),
            None => self.code.compute(WordOp::Sign, value.low, Atom::None),
        }
    }

    /// A value as two arguments of a routine.
    pub(super) fn halves(&mut self, value: Words) -> [Words; 2] {
        [value.low_word(), Words::word(self.high_word(value))]
    }

    /// Calls a routine that takes two values of two words.
    pub(super) fn call_on_halves(&mut self, routine: &str, a: Words, b: Words) -> Words {
        let arguments = [self.halves(a), self.halves(b)];
        self.call_routine(routine, arguments.as_flattened())
    }

    /// Also does checked arithmetic on narrower types, whose true result two words always hold.
    pub(super) fn wide_arithmetic(&mut self, op: Op, a: Words, b: Words) {
        let quad = self.current.quad;
        let step = |value: Words| {
            let step = i32::try_from(value.constant()?).ok()?;
            (quad.ty == Type::I64 && step != i32::MIN).then_some(step)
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
        let too_large = self.call_on_halves(routine, a, b);
        if quad.ty == Type::I64 && quad.checked {
            self.fail_if(too_large, Op::Ne, ZERO, FailureCause::Overflow);
        }
        self.give_wide_result();
    }

    /// Takes the integer that a routine has left, unless the result's type is too narrow for it.
    pub(super) fn give_wide_result(&mut self) {
        let ty = self.current.quad.ty;
        let result = self.wide_result();
        if ty != Type::I64 {
            let narrowed = Words::word(self.narrow(result.low, ty));
            self.fail_if(narrowed, Op::Ne, result, FailureCause::Overflow);
        }
        self.give(result);
    }

    /// Counting is too common to call a routine for. The high word changes only when the low word
    /// passes between -1 and 0.
    fn add_number(&mut self, value: Words, step: i32) {
        let (side, carry, limit) = if step > 0 {
            (Op::Lt, 1, i32::MAX)
        } else {
            (Op::Ge, -1, i32::MIN)
        };
        let result = self.value(self.current.quad.result);
        let high = self.high_word(value);
        self.code.set(result.high, high);
        let [no_carry] = self.code.labels();
        self.jump_if(value.low_word(), side.negated(), ZERO, no_carry);
        let low = self.code.add(value.low, Atom::Number(step));
        self.jump_if(Words::word(low), side, ZERO, no_carry);
        if self.current.quad.checked {
            let limit = Words::number(limit.into());
            self.fail_if(Words::word(high), Op::Eq, limit, FailureCause::Overflow);
            self.code.increase(result.high, Atom::Number(carry));
        } else {
            self.set_wrapped_sum(result.high, result.high, carry);
        }
        self.code.place(no_carry);
        self.set_wrapped_sum(result.low, value.low, step);
    }

    fn set_wrapped_sum(&mut self, variable: Atom, word: Atom, number: i32) {
        let sum = self.code.add(word, Atom::Number(number));
        let wrapped = self.wrap(sum, Type::I32);
        self.code.set(variable, wrapped);
    }
}

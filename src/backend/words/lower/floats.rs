//! Floats, which are their 64 bits in two words. All the work is done by `routines/floats.q`.

use super::value::Words;
use super::{WordLowering, ZERO};
use crate::backend::words::FailureCause;
use crate::quads::Op;
use crate::runtime::arithmetic::{from_float, to_float};

impl WordLowering<'_> {
    pub(super) fn float_arithmetic(&mut self, op: Op, a: Words, b: Words) {
        let routine = match op {
            Op::Add => "fadd",
            Op::Sub => "fsub",
            Op::Mul => "fmul",
            Op::Div => "fdiv",
            _ => "fmod",
        };
        let by_zero = self.call_on_halves(routine, a, b);
        let may_be_zero = b.constant().is_none_or(|bits| to_float(bits as i64) == 0.0);
        if matches!(op, Op::Div | Op::Mod) && may_be_zero {
            self.fail_if(by_zero, Op::Ne, ZERO, FailureCause::DivisionByZero);
        }
        let result = self.wide_result();
        self.give(result);
    }

    pub(super) fn negate_float(&mut self, a: Words) {
        let [low, high] = self.halves(a);
        let high = self.call_routine("fneg", &[high]);
        let result = self.value(self.current.quad.result);
        self.code.set(result.high, high.low);
        self.code.set(result.low, low.low);
    }

    /// A comparison of a word with zero that comes out as this one of floats does. `fcompare` gives
    /// a NaN the answer for "less", so it is never asked for `<` or `<=`.
    pub(super) fn compare_floats(&mut self, a: Words, relation: Op, b: Words) -> (Words, Op) {
        match relation {
            Op::Lt => (self.call_on_halves("fcompare", b, a), Op::Gt),
            Op::Le => (self.call_on_halves("fcompare", b, a), Op::Ge),
            _ => (self.call_on_halves("fcompare", a, b), relation),
        }
    }

    pub(super) fn convert_to_float(&mut self, integer: Words) {
        if let Some(constant) = integer.constant() {
            return self.give(Words::number(from_float(constant as f64)));
        }
        if integer.is_one_word() {
            self.call_routine("toFloat", &[integer]);
        } else {
            let halves = self.halves(integer);
            self.call_routine("toFloat64", &halves);
        }
        let result = self.wide_result();
        self.give(result);
    }

    pub(super) fn truncate_float(&mut self, float: Words) {
        let halves = self.halves(float);
        let too_large = self.call_routine("truncate", &halves);
        self.fail_if(too_large, Op::Ne, ZERO, FailureCause::Overflow);
        self.give_wide_result();
    }
}

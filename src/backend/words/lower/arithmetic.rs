//! Arithmetic in one word: narrow types, logic, and divisions that a machine would crash on.

use super::value::{Bounds, Words};
use super::{WordLowering, ZERO};
use crate::backend::words::{Atom, FailureCause, WordOp};
use crate::quads::{Op, Operand, Type};

impl WordLowering<'_> {
    /// `+`, `-` or `*`.
    pub(super) fn arithmetic(&mut self, op: Op, a: Words, b: Words) {
        let quad = self.current.quad;
        let ty = quad.ty.min(Type::I32);
        let exact = Bounds::after(op, a.bounds, b.bounds);
        if !exact.fit(ty) && (quad.ty == Type::I64 || quad.checked) {
            return self.wide_arithmetic(op, a, b);
        }
        let result = self.code.calculate(op, a.low, b.low);
        let a_is_unwrapped = self.current.unwrapped.remove(&quad.a);
        let b_is_unwrapped = self.current.unwrapped.remove(&quad.b);
        if exact.fit(ty) && !a_is_unwrapped && !b_is_unwrapped {
            self.give(Words::of_type(result, ty).within(exact));
        } else if self.only_feeds_arithmetic(quad.result) {
            self.current.unwrapped.insert(quad.result);
            self.give(Words::word(result));
        } else {
            let wrapped = self.wrap(result, ty);
            self.give(Words::word(wrapped));
        }
    }

    /// Whether this temporary's spare bits cannot be seen: sums and products keep them to themselves.
    fn only_feeds_arithmetic(&self, result: Operand) -> bool {
        let Some(local) = result.local() else {
            return false;
        };
        let occurrences = self.current.occurrences[local];
        let reader = &self.current.function.quads[occurrences.last as usize];
        occurrences.is_single_use()
            && matches!(reader.op, Op::Add | Op::Sub | Op::Mul | Op::Neg)
            && !reader.checked
    }

    /// `/`, `REM` or `%`. No routine divides by zero, or the least word by -1.
    pub(super) fn divide(&mut self, op: Op, a: Words, b: Words) {
        let quad = self.current.quad;
        let ty = quad.ty.min(Type::I32);
        if !self.in_routine() {
            self.fail_if(b, Op::Eq, ZERO, FailureCause::DivisionByZero);
        }
        let can_overflow =
            !self.in_routine() && a.bounds.contain(ty.range().0) && b.bounds.contain(-1);
        let overflow_matters = can_overflow && (quad.ty == Type::I64 || quad.checked);
        if !a.is_one_word() || !b.is_one_word() || overflow_matters {
            return self.wide_arithmetic(op, a, b);
        }
        let result = if op == Op::Div {
            self.quotient(a, b, can_overflow, ty)
        } else {
            self.remainder(op, a, b, can_overflow)
        };
        if a.bounds.least >= 0 && b.bounds.least >= 0 {
            self.give(Words::word(result).within(Bounds::NOT_NEGATIVE));
        } else {
            self.give(Words::word(result));
        }
    }

    /// Where dividing by -1 can overflow, it is done by multiplying, and wrapped to `ty`.
    fn quotient(&mut self, a: Words, b: Words, can_overflow: bool, ty: Type) -> Atom {
        let quotient = self.code.temporary();
        let [usual, done] = self.code.labels();
        if can_overflow {
            self.jump_if(b, Op::Ne, Words::number(-1), usual);
            let negated = self.code.calculate(Op::Mul, a.low, Atom::Number(-1));
            let wrapped = self.wrap(negated, ty);
            self.code.set(quotient, wrapped);
            self.code.goto(done);
        }
        self.code.place(usual);
        self.code
            .push(WordOp::Calculate(Op::Div), a.low, b.low, quotient);
        self.code.place(done);
        quotient
    }

    /// `REM` or `%`, in a temporary.
    pub(super) fn remainder(&mut self, op: Op, a: Words, b: Words, can_overflow: bool) -> Atom {
        let rest = if self.target.has_remainder {
            self.machine_remainder(a, b, can_overflow)
        } else {
            let quotient = self.quotient(a, b, can_overflow, Type::I32);
            let whole = self.code.calculate(Op::Mul, quotient, b.low);
            self.code.compute(WordOp::Calculate(Op::Sub), a.low, whole)
        };
        if op == Op::Mod {
            self.take_divisors_sign(rest, a, b);
        }
        rest
    }

    fn machine_remainder(&mut self, a: Words, b: Words, can_overflow: bool) -> Atom {
        let rest = self.code.temporary();
        let [done] = self.code.labels();
        if can_overflow {
            self.code.set(rest, Atom::Number(0));
            self.jump_if(b, Op::Eq, Words::number(-1), done);
        }
        self.code
            .push(WordOp::Calculate(Op::Rem), a.low, b.low, rest);
        self.code.place(done);
        rest
    }

    /// Adds the divisor to a remainder that has the other sign.
    fn take_divisors_sign(&mut self, rest: Atom, a: Words, b: Words) {
        let value = Words::word(rest).within(Bounds {
            least: a.bounds.least.min(0),
            greatest: a.bounds.greatest.max(0),
        });
        let [negative_divisor, other_sign, done] = self.code.labels();
        self.jump_if(b, Op::Lt, ZERO, negative_divisor);
        self.jump_if(value, Op::Ge, ZERO, done);
        self.code.goto(other_sign);
        self.code.place(negative_divisor);
        self.jump_if(value, Op::Le, ZERO, done);
        self.code.place(other_sign);
        self.code.increase(rest, b.low);
        self.code.place(done);
    }

    /// A bool is 0 or 1, so arithmetic does for logic.
    pub(super) fn logic(&mut self, op: Op, a: Atom, b: Atom) {
        let code = &mut self.code;
        let result = match op {
            Op::Not if self.target.compares => {
                code.compute(WordOp::Calculate(Op::Eq), a, Atom::Number(0))
            }
            Op::Not => code.calculate(Op::Sub, Atom::Number(1), a),
            Op::And => code.calculate(Op::Mul, a, b),
            _ if self.target.compares => {
                let sum = code.calculate(Op::Add, a, b);
                code.compute(WordOp::Calculate(Op::Ne), sum, Atom::Number(0))
            }
            _ => {
                let sum = code.calculate(Op::Add, a, b);
                let rounded_up = code.calculate(Op::Add, sum, Atom::Number(1));
                code.calculate(Op::Div, rounded_up, Atom::Number(2))
            }
        };
        self.give(Words::of_type(result, Type::Bool));
    }

    /// Cuts down to `ty` a result that may have overflowed the word itself.
    pub(super) fn wrap(&mut self, word: Atom, ty: Type) -> Atom {
        let may_be_longer =
            !self.target.words_wrap && !self.linked.never_overflows(self.current.index);
        if ty == Type::I32 && may_be_longer {
            return self.code.compute(WordOp::Wrap(ty), word, Atom::None);
        }
        self.narrow(word, ty)
    }

    /// Keeps those of a word's 32 bits that `ty` has room for.
    pub(super) fn narrow(&mut self, word: Atom, ty: Type) -> Atom {
        match ty {
            Type::I8 | Type::I16 => self.code.compute(WordOp::Wrap(ty), word, Atom::None),
            _ => word,
        }
    }
}

//! Arithmetic in one word: narrow types, and divisions that the machine would crash on.

use super::value::{Bounds, Value};
use super::{BY_ZERO, Current, Lowering};
use crate::backend::virtmach::words::{Word, WordOp};
use crate::quads::{MAIN, Op, Operand, Type};

/// 65,536 on a 4-byte machine and 1 on a 2-byte one.
const WRAP: &str = "WRAP";

impl Lowering<'_> {
    /// `+`, `-` or `*`.
    pub(super) fn arithmetic(&mut self, op: Op, a: Value, b: Value) {
        let quad = self.current.quad;
        let ty = quad.ty.min(Type::I32);
        let exact = Bounds::after(op, a.bounds, b.bounds);
        if !exact.fit(ty) && (quad.ty == Type::I64 || quad.checked) {
            return self.wide_arithmetic(op, a, b);
        }
        let result = self.calculate(op, a.low, b.low);
        let inherits =
            self.current.unwrapped.remove(&quad.a) | self.current.unwrapped.remove(&quad.b);
        if exact.fit(ty) && !inherits {
            self.give(Value::of_type(result, ty).within(exact));
        } else if self.only_feeds_arithmetic(quad.result) {
            self.current.unwrapped.insert(quad.result);
            self.give(Value::word(result));
        } else {
            let wrapped = self.wrap(result, ty);
            self.give(Value::word(wrapped));
        }
    }

    /// Whether this temporary's spare bits cannot be seen: sums and products keep them to themselves.
    fn only_feeds_arithmetic(&self, result: Operand) -> bool {
        let Current {
            function, usages, ..
        } = &self.current;
        result.local().is_some_and(|local| {
            let reader = &function.quads[usages[local].last as usize];
            usages[local].is_single_use()
                && matches!(reader.op, Op::Add | Op::Sub | Op::Mul | Op::Neg)
                && !reader.checked
        })
    }

    /// `/`, `REM` or `%`.
    pub(super) fn divide(&mut self, op: Op, a: Value, b: Value) {
        let quad = self.current.quad;
        let ty = quad.ty.min(Type::I32);
        self.fail_if(b, Op::Eq, Value::number(0), BY_ZERO);
        let can_overflow = a.bounds.contain(ty.range().0) && b.bounds.contain(-1);
        if !a.is_one_word()
            || !b.is_one_word()
            || (can_overflow && (quad.ty == Type::I64 || quad.checked))
        {
            return self.wide_arithmetic(op, a, b);
        }
        let quotient = self.temporary();
        let [usual, done] = self.labels();
        if can_overflow {
            self.jump_if(b, Op::Ne, Value::number(-1), usual);
            let negated = self.calculate(Op::Mul, a.low, Word::Number(-1));
            let negated = if op == Op::Div {
                self.wrap(negated, ty)
            } else {
                negated
            };
            self.set(quotient, negated);
            self.goto(done);
        }
        self.place(usual);
        self.push(WordOp::Calculate(Op::Div), a.low, b.low, quotient);
        self.place(done);
        let result = if op == Op::Div {
            quotient
        } else {
            self.remainder(op, a, b, quotient)
        };
        let never_negative = a.bounds.least >= 0 && b.bounds.least >= 0;
        self.give(Value::word(result).within(if never_negative {
            Bounds::NOT_NEGATIVE
        } else {
            Bounds::ANY
        }));
    }

    pub(super) fn remainder(&mut self, op: Op, a: Value, b: Value, quotient: Word) -> Word {
        let whole = self.calculate(Op::Mul, quotient, b.low);
        let rest = self.compute(WordOp::Calculate(Op::Sub), a.low, whole);
        if op == Op::Mod {
            let bounds = Bounds {
                least: a.bounds.least.min(0),
                greatest: a.bounds.greatest.max(0),
            };
            let (value, zero) = (Value::word(rest).within(bounds), Value::number(0));
            let [negative_divisor, other_sign, done] = self.labels();
            self.jump_if(b, Op::Lt, zero, negative_divisor);
            self.jump_if(value, Op::Ge, zero, done);
            self.goto(other_sign);
            self.place(negative_divisor);
            self.jump_if(value, Op::Le, zero, done);
            self.place(other_sign);
            self.increase(rest, b.low);
            self.place(done);
        }
        rest
    }

    /// Keeps the bits that `ty` has room for: multiplying pushes the others out of the word, and
    /// dividing brings the sign down.
    pub(super) fn wrap(&mut self, word: Word, ty: Type) -> Word {
        let factor = match ty {
            Type::I8 => Word::Number(1 << 24),
            Type::I16 => self.shared(WRAP),
            _ => return word,
        };
        let shifted = self.compute(WordOp::Calculate(Op::Mul), word, factor);
        self.compute(WordOp::Calculate(Op::Div), shifted, factor)
    }

    /// Starts the program by setting `WRAP`, if it has one. Only in two bytes is 256 × 256 zero.
    pub(super) fn measure_word_size(&mut self) {
        let Some(&wrap @ Word::Variable(index)) = self.shared.get(WRAP) else {
            return;
        };
        self.words.variables[index as usize].initial = 1;
        self.current = Current::new(MAIN, &self.linked.program.functions[MAIN]);
        let body = std::mem::take(&mut self.words.functions[MAIN].quads);
        let square = self.calculate(Op::Mul, Word::Number(256), Word::Number(256));
        let [two_bytes] = self.labels();
        self.push(WordOp::If(Op::Eq), square, Word::Number(0), two_bytes);
        self.set(wrap, square);
        self.place(two_bytes);
        self.words.functions[MAIN].quads.extend(body);
    }
}

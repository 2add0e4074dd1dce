//! Input and output, on a machine that reads and writes nothing but words.

use super::value::{Bounds, Value};
use super::{BAD_INPUT, Lowering};
use crate::backend::virtmach::assembly::{RAW_BYTES, WIDE_INPUT_WORD};
use crate::backend::virtmach::words::{Word, WordOp};
use crate::quads::{Op, Operand, Type};

impl Lowering<'_> {
    /// Declaring the word is what lets a 64-bit number be read, even one that is never used.
    pub(super) fn declare_wide_input(&mut self) {
        if self.linked.reads_wide {
            let word = self.shared(WIDE_INPUT_WORD);
            self.words.declared.extend(word.variable());
        }
    }

    /// The machine takes any word, so the code itself turns away one that the type cannot hold.
    pub(super) fn input(&mut self) {
        let ty = self.current.quad.ty;
        let result = self.value(self.current.quad.result);
        self.push(WordOp::Read(ty), Word::None, Word::None, result.low);
        let (read, zero) = (Value::word(result.low), Value::number(0));
        let excess = if self.linked.reads_wide {
            self.shared(WIDE_INPUT_WORD)
        } else {
            zero.low
        };
        match ty {
            Type::I64 => {
                let sign = self.high_word(read);
                let high = self.add(sign, excess);
                return self.set(result.high, high);
            }
            Type::I32 => {}
            _ => {
                // Each sign is tested apart, so that neither subtraction overflows a 2-byte machine.
                let ((least, greatest), [negative, done]) = (ty.range(), self.labels());
                self.jump_if(read, Op::Lt, zero, negative);
                self.fail_if(
                    read.within(Bounds::NOT_NEGATIVE),
                    Op::Gt,
                    Value::number(greatest),
                    BAD_INPUT,
                );
                self.goto(done);
                self.place(negative);
                self.fail_if(
                    read.within(Bounds::NEGATIVE),
                    Op::Lt,
                    Value::number(least),
                    BAD_INPUT,
                );
                self.place(done);
            }
        }
        self.fail_if(Value::word(excess), Op::Ne, zero, BAD_INPUT);
    }

    pub(super) fn output(&mut self, value: Value) {
        let quad = self.current.quad;
        if !self.linked.writes_text {
            return self.write(value.low);
        }
        match (quad.a, quad.ty) {
            (Operand::None, _) => {}
            (Operand::Text(_), _) => self
                .linked
                .program
                .text(quad.a)
                .chars()
                .for_each(|c| self.write(Word::Number(c as i32))),
            (_, Type::Char) => self.write(value.low),
            (_, Type::Str) => self.print_with("printText", &[value]),
            (_, Type::Bool) => self.print_with("printTF", &[value]),
            _ if value.is_one_word() => self.print_with("print", &[value]),
            _ => {
                let halves = self.halves(value);
                self.print_with("print64", &halves);
            }
        }
        if quad.op == Op::OutputLn {
            self.write(Word::Number('\n' as i32));
        }
    }

    fn print_with(&mut self, routine: &str, arguments: &[Value]) {
        self.call(self.linked.routine(routine), arguments);
    }

    pub(super) fn put_byte(&mut self, value: Value) {
        let (value, modulus) = (value.low_word(), Value::number(256));
        let code = if value.bounds.least >= 0 && value.bounds.greatest < 256 {
            self.compute(WordOp::Assign, value.low, Word::None)
        } else {
            let quotient = self.calculate(Op::Div, value.low, modulus.low);
            self.remainder(Op::Mod, value, modulus, quotient)
        };
        let [ascii] = self.labels();
        self.push(WordOp::If(Op::Lt), code, Word::Number(128), ascii);
        self.increase(code, Word::Number(RAW_BYTES));
        self.place(ascii);
        self.write(code);
    }
}

//! Input and output: as numbers where the machine and the program allow, and otherwise as text.

use super::value::{Bounds, Words};
use super::{WordLowering, ZERO};
use crate::backend::words::{Atom, ConsoleUnit, FailureCause, WordOp};
use crate::machines::virtmach::{RAW_BYTES, WIDE_INPUT_WORD};
use crate::quads::{Op, Operand, Type};

impl WordLowering<'_> {
    /// Declaring the word is what lets a 64-bit number be read, even one that is never used.
    pub(super) fn declare_input_excess(&mut self) {
        if self.linked.needs.reads_wide && !self.linked.needs.reads_text {
            let excess = self.code.global(WIDE_INPUT_WORD).variable();
            self.code.program.input_excess = excess;
            self.code.program.declared.extend(excess);
        }
    }

    pub(super) fn input(&mut self) {
        if self.linked.needs.reads_text {
            self.read_text();
        } else {
            self.read_number();
        }
    }

    fn read_text(&mut self) {
        let quad = self.current.quad;
        let verdict = match quad.ty {
            _ if quad.op == Op::InputFlag => self.call_routine("readFlag", &[]),
            Type::Bool => self.call_routine("readBool", &[]),
            Type::Char => self.call_routine("readChar", &[]),
            Type::Str => self.call_routine("readLine", &[]),
            Type::Float => self.call_routine("fread", &[]),
            Type::I64 => self.call_routine("read64", &[]),
            narrow => self.call_routine("readInt", &[Words::number(narrow.range().1)]),
        };
        let failure = self.failure(FailureCause::BadInput, [verdict, ZERO]);
        self.jump_if(verdict, Op::Ne, ZERO, failure);
        if quad.ty == Type::Str {
            self.renew_result("finish", &[]);
        } else {
            let value = self.wide_result();
            self.give(value);
        }
    }

    /// The machine takes any word, so the code itself turns away one that the type cannot hold.
    fn read_number(&mut self) {
        let ty = self.current.quad.ty;
        let result = self.value(self.current.quad.result);
        self.code
            .push(WordOp::ReadNumber(ty), Atom::None, Atom::None, result.low);
        let read = Words::word(result.low);
        let excess = match self.code.program.input_excess {
            Some(excess) => Atom::Variable(excess as u32),
            None => Atom::Number(0),
        };
        if ty == Type::I64 {
            let sign = self.high_word(read);
            let high = self.code.add(sign, excess);
            return self.code.set(result.high, high);
        }
        if ty != Type::I32 {
            self.check_range(read, ty);
        }
        self.fail_if(Words::word(excess), Op::Ne, ZERO, FailureCause::BadInput);
    }

    /// Each sign is tested apart, so that neither subtraction overflows a 2-byte machine.
    fn check_range(&mut self, read: Words, ty: Type) {
        let least = Words::number(ty.range().0);
        let greatest = Words::number(ty.range().1);
        let [is_negative, done] = self.code.labels();
        self.jump_if(read, Op::Lt, ZERO, is_negative);
        let not_negative = read.within(Bounds::NOT_NEGATIVE);
        self.fail_if(not_negative, Op::Gt, greatest, FailureCause::BadInput);
        self.code.goto(done);
        self.code.place(is_negative);
        let negative = read.within(Bounds::NEGATIVE);
        self.fail_if(negative, Op::Lt, least, FailureCause::BadInput);
        self.code.place(done);
    }

    pub(super) fn get_byte(&mut self) {
        let ty = self.current.quad.ty;
        let byte = match self.target.console {
            ConsoleUnit::Bytes => self.call_routine("take", &[]),
            ConsoleUnit::Numbers => self.call_routine("takeByte", &[]),
        };
        let narrowed = self.narrow(byte.low, ty);
        self.give(Words::word(narrowed));
    }

    pub(super) fn output(&mut self, value: Words) {
        let quad = self.current.quad;
        if !self.linked.needs.writes_text {
            return self.code.perform(WordOp::Write, value.low);
        }
        match quad.a {
            Operand::None => {}
            Operand::Text(_) if self.linked.program.text(quad.a).is_empty() => {}
            Operand::Text(text) => self.code.perform(WordOp::WriteText(text), Atom::None),
            _ => self.print(value, quad.ty),
        }
        if quad.op == Op::OutputLn {
            self.code.perform(WordOp::Write, Atom::Number('\n' as i32));
        }
    }

    fn print(&mut self, value: Words, ty: Type) {
        let takes_bytes = self.target.console == ConsoleUnit::Bytes;
        let routine = match ty {
            Type::Char if takes_bytes && value.bounds.greatest >= 128 => "writeUtf8",
            Type::Char => return self.code.perform(WordOp::Write, value.low),
            Type::Str if self.is_counted(ty) => "sprint",
            Type::Str => "printText",
            Type::Bool => "printTF",
            _ => return self.print_number(value, ty),
        };
        self.call_routine(routine, &[value]);
    }

    pub(super) fn print_number(&mut self, value: Words, ty: Type) {
        if ty != Type::Float && value.is_one_word() {
            self.call_routine("print", &[value]);
            return;
        }
        let routine = match ty {
            Type::Float => "fprint",
            _ => "print64",
        };
        let halves = self.halves(value);
        self.call_routine(routine, &halves);
    }

    pub(super) fn put_byte(&mut self, value: Words) {
        let value = value.low_word();
        if self.target.console == ConsoleUnit::Bytes {
            return self.code.perform(WordOp::Write, value.low);
        }
        let code = if value.bounds.least >= 0 && value.bounds.greatest < 256 {
            self.code.compute(WordOp::Assign, value.low, Atom::None)
        } else {
            self.remainder(Op::Mod, value, Words::number(256), false)
        };
        let [ascii] = self.code.labels();
        self.code
            .push(WordOp::If(Op::Lt), code, Atom::Number(128), ascii);
        self.code.increase(code, Atom::Number(RAW_BYTES));
        self.code.place(ascii);
        self.code.perform(WordOp::Write, code);
    }
}

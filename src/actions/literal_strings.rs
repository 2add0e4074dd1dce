//! Strings in a language where each is one of the program's literals.
//!
//! Such a string is held as its literal's number, so it fits in any array or object, and even a small
//! machine needs no heap for it. After `s = "yes"`, `s` holds 1, and `write(s)` calls a function that
//! prints literal 1. Number 0 is the empty string, which is what a variable starts as.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::calls::CallResult;
use super::functions::FunctionInfo;
use super::{Actions, Body, Ty, Value};
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;

/// The dot keeps it apart from any name in a program.
const PRINTER_NAME: &str = "string.write";

pub struct LiteralStrings {
    /// The string constant for each number.
    constants: Vec<Operand>,
    numbers: FxHashMap<Operand, usize>,
    /// The function that prints one, once something calls it.
    printer: Option<usize>,
}

impl Default for LiteralStrings {
    fn default() -> Self {
        let empty = Operand::zero(Type::Str);
        LiteralStrings {
            constants: vec![empty],
            numbers: FxHashMap::from_iter([(empty, 0)]),
            printer: None,
        }
    }
}

impl Actions<'_> {
    pub(super) fn literal_string(&mut self, text: &str) -> Value {
        let constant = self.text(text);
        let strings = &mut self.literal_strings;
        let next = strings.constants.len();
        let number = *strings.numbers.entry(constant).or_insert(next);
        if number == next {
            strings.constants.push(constant);
        }
        Value::whole(Ty::LiteralString, Operand::Int(number as i64))
    }

    pub(super) fn print_literal_string(&mut self, string: Value, span: Span) {
        let printer = match self.literal_strings.printer {
            Some(printer) => printer,
            None => self.add_function(FunctionInfo::unnamed()),
        };
        self.literal_strings.printer = Some(printer);
        self.invoke(printer, None, vec![string], CallResult::Dropped, span);
    }

    /// This comes last, when every literal has its number.
    pub(super) fn define_string_printer(&mut self) {
        let Some(index) = self.literal_strings.printer else {
            return;
        };
        self.body = Body {
            index,
            ..Body::default()
        };
        self.body.function.name = PRINTER_NAME.to_owned();
        let number = self.add_parameter("number", Ty::LiteralString);
        self.print_one_of(0..self.literal_strings.constants.len(), number);
        self.program.functions[index] = self.finish_body(Span::default());
    }

    /// Emits a binary search for the number.
    fn print_one_of(&mut self, range: Range<usize>, number: Operand) {
        let span = Span::default();
        if range.len() == 1 {
            let constant = self.literal_strings.constants[range.start];
            self.print(Value::scalar(Type::Str, constant), false, span);
            self.push(Quad::control(Op::Return, Operand::None, span));
            return;
        }
        let middle = range.start + range.len() / 2;
        let upper_half = self.new_label();
        let is_lower = self.compute(Op::Lt, Type::I32, number, Operand::Int(middle as i64), span);
        self.jump_on(is_lower.operand, false, upper_half, span);
        self.print_one_of(range.start..middle, number);
        self.place_label(upper_half, span);
        self.print_one_of(middle..range.end, number);
    }
}

//! Strings on the heap, which `routines/strings.q` manages by counting references.
//!
//! Every string variable and element holds its string: it is counted when it is set, and released
//! when it is set again or its function ends. A function's result arrives already counted.

use super::value::Words;
use super::{WordLowering, ZERO};
use crate::backend::words::{Atom, Home, Wish, WordOp};
use crate::quads::{MAIN, Op, Operand, Quad, Type};

impl WordLowering<'_> {
    /// Whether values of this type are on the heap.
    pub(super) fn is_counted(&self, ty: Type) -> bool {
        ty == Type::Str && self.linked.needs.builds_strings
    }

    /// Makes the current quadruple's result a copy of a value, of any type.
    pub(super) fn copy_to_result(&mut self, value: Words) {
        if self.is_counted(self.current.quad.ty) {
            self.renew_result("replace", &[value]);
        } else {
            self.give(value);
        }
    }

    pub(super) fn join(&mut self, a: Words, b: Words) {
        self.renew_result("join", &[a, b]);
    }

    pub(super) fn convert_to_string(&mut self, value: Words, from: Type) {
        if from == Type::Char {
            self.call_routine("append", &[value]);
        } else {
            self.call_routine("begin", &[]);
            self.print_number(value, from);
        }
        self.renew_result("finish", &[]);
    }

    /// Sets the result by a routine whose last argument is the string that the result held before.
    pub(super) fn renew_result(&mut self, routine: &str, arguments: &[Words]) {
        let old = self.value(self.current.quad.result);
        let new = self.call_routine(routine, &[arguments, &[old]].concat());
        self.give(new);
    }

    /// Takes over the string that a call has given back.
    pub(super) fn take_string(&mut self, string: Words) {
        let Some(result) = self.current.quad.written() else {
            self.call_routine("release", &[string]);
            return;
        };
        let old = self.value(result);
        self.call_routine("release", &[old]);
        self.give(string);
    }

    /// Whether `quad` makes a string only for `next` to copy. Making it in its final variable
    /// leaves no temporary holding it, so `s = s + t` can add to `s` in place.
    pub(super) fn only_moves_string(&self, quad: &Quad, next: &Quad) -> bool {
        self.is_counted(quad.ty)
            && matches!(quad.op, Op::Add | Op::Convert | Op::Gosub | Op::Load)
            && next.op == Op::Assign
            && next.a == quad.result
            && quad
                .result
                .local()
                .is_some_and(|local| self.current.occurrences[local].is_single_use())
    }

    /// Makes the function's string parameters hold their strings, and its other strings empty.
    pub(super) fn enter_strings(&mut self) {
        let function = self.current.function;
        for (local, variable) in function.locals.iter().enumerate() {
            if !self.is_counted(variable.ty) || !self.is_ever_named(local) {
                continue;
            }
            let operand = Operand::Local(local as u32);
            let string = self.value(operand);
            if local < function.parameters {
                self.call_routine("hold", &[string]);
            } else if !variable.is_array() {
                self.assign(string, ZERO);
            }
            // When the program itself ends, nothing needs its memory back.
            if self.current.index != MAIN {
                self.current.string_locals.push(operand);
            }
        }
        if let Some(ty) = function.result
            && !self.current.string_locals.is_empty()
        {
            let name = Wish::Numbered('T');
            self.current.waiting_result = Some(self.new_words(name, ty, Home::Static));
        }
    }

    /// Whether the lowered function will name this local.
    fn is_ever_named(&self, local: usize) -> bool {
        let occurrences = self.current.occurrences[local];
        let is_bypassed = match &self.current.function.quads[occurrences.first as usize..] {
            [first, next, ..] => {
                first.result.local() == Some(local) && self.only_moves_string(first, next)
            }
            _ => false,
        };
        occurrences.reads + occurrences.writes > 0 && !is_bypassed
    }

    pub(super) fn release_strings(&mut self) {
        for local in std::mem::take(&mut self.current.string_locals) {
            if self.scope().is_array(local) {
                self.release_elements(local);
            } else {
                let string = self.value(local);
                self.call_routine("release", &[string]);
            }
        }
    }

    fn release_elements(&mut self, array: Operand) {
        let index = self.new_words(Wish::Numbered('T'), Type::I32, Home::Static);
        let [again] = self.code.labels();
        self.code
            .set(index.low, Atom::Number(self.scope().cells(array) as i32));
        self.code.place(again);
        self.code.increase(index.low, Atom::Number(-1));
        let element = self.element(array, index.low);
        let string = self.load_word(element, 0);
        self.call_routine("release", &[Words::word(string)]);
        self.code
            .push(WordOp::If(Op::Gt), index.low, Atom::Number(0), again);
    }
}

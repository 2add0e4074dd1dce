//! Calls, and the two ends of a function.

use super::value::{Bounds, Words};
use super::{WordLowering, ZERO, words_in};
use crate::backend::words::{Atom, Home, Wish, WordOp};
use crate::passes::analysis::Liveness;
use crate::quads::{MAIN, Op, Operand, Type, Variable};

impl WordLowering<'_> {
    pub(super) fn argument(&mut self, value: Words) {
        let operand = self.current.quad.a;
        let value = if self.scope().is_array(operand) {
            Words::word(self.address(operand, Atom::Number(0)))
        } else {
            value
        };
        self.current.arguments.push(value);
    }

    pub(super) fn gosub(&mut self) {
        let quad = self.current.quad;
        let arguments = std::mem::take(&mut self.current.arguments);
        let callee = quad.callee().unwrap_or_default();
        let function = &self.linked.program.functions[callee];
        if function.is_external() {
            return self.call_machine(&function.name, &arguments);
        }
        let result = self.call(callee, &arguments);
        if function.result.is_some_and(|ty| self.is_counted(ty)) {
            self.take_string(result);
        } else if quad.written().is_some() {
            self.give(result);
        }
    }

    /// The routines that have no body are operations of the word code.
    fn call_machine(&mut self, name: &str, arguments: &[Words]) {
        let argument = arguments.first().map_or(Atom::None, |value| value.low);
        match name {
            "read" => {
                let result = self.value(self.current.quad.result);
                self.code
                    .push(WordOp::Read, Atom::None, Atom::None, result.low);
            }
            "grow" => self.code.perform(WordOp::Grow, argument),
            _ => self.code.perform(WordOp::Write, argument),
        }
    }

    pub(super) fn call_routine(&mut self, name: &str, arguments: &[Words]) -> Words {
        let routine = self.linked.routine(name);
        debug_assert_ne!(routine, MAIN, "`{name}` is not linked");
        self.call(routine, arguments)
    }

    /// What the last routine left in its globals `low` and `high`.
    pub(super) fn wide_result(&mut self) -> Words {
        Words {
            low: self.value(self.linked.routine_global("low")).low,
            high: self.value(self.linked.routine_global("high")).low,
            bounds: Bounds::ANY,
        }
    }

    /// Gives the result, in temporaries.
    fn call(&mut self, callee: usize, arguments: &[Words]) -> Words {
        if !self.is_called[callee] {
            self.is_called[callee] = true;
            self.pending.push(callee);
        }
        let function = &self.linked.program.functions[callee];
        let types = function.locals.iter().map(passed_type);
        let arguments: Vec<_> = arguments.iter().copied().zip(types).collect();
        self.hand_over(arguments, WordOp::Argument);
        self.code.perform(WordOp::Call(callee as u32), Atom::None);
        let Some(ty) = function.result else {
            return ZERO;
        };
        let result = self.new_words(Wish::Numbered('T'), ty, Home::Temporary);
        for (number, word) in (0..).zip(each_word(result)) {
            self.code
                .push(WordOp::Result(number), Atom::None, Atom::None, word);
        }
        result
    }

    /// Passes values to a function or back from it, a word at a time.
    fn hand_over(&mut self, mut values: Vec<(Words, Type)>, op: fn(u32) -> WordOp) {
        for (value, ty) in &mut values {
            if self.target.has_registers && words_in(*ty) == 2 {
                value.high = self.high_word(*value);
                value.bounds = Bounds::ANY;
            }
        }
        let mut number = 0;
        for (value, ty) in values {
            self.code.perform(op(number), value.low);
            number += 1;
            if words_in(ty) == 2 {
                let high = self.high_word(value);
                self.code.perform(op(number), high);
                number += 1;
            }
        }
    }

    /// Names the parameters, and clears the variables whose starting zero can be read.
    pub(super) fn enter(&mut self) {
        let index = self.current.index;
        let function = self.current.function;
        for local in 0..function.parameters {
            let parameter = self.value(Operand::Local(local as u32));
            let lowered = &mut self.code.program.functions[index];
            lowered.parameters.extend(each_word(parameter));
        }
        if index == MAIN && self.preferences.variables.is_some() {
            self.declare_named_locals();
        }
        for local in Liveness::needing_zero(function, &self.current.occurrences) {
            if !self.is_counted(function.locals[local].ty) {
                let variable = self.value(Operand::Local(local as u32));
                self.assign(variable, ZERO);
            }
        }
        self.enter_strings();
    }

    fn declare_named_locals(&mut self) {
        for (local, variable) in (0..).zip(&self.current.function.locals) {
            if variable.name.is_some() {
                let words = each_word(self.value(Operand::Local(local)));
                let declared = &mut self.code.program.declared;
                declared.extend(words.filter_map(Atom::variable));
            }
        }
    }

    pub(super) fn leave(&mut self, value: Words) {
        let quad = self.current.quad;
        if quad.a != Operand::None {
            if self.is_counted(quad.ty) {
                self.call_routine("hold", &[value]);
            }
            match self.current.waiting_result {
                Some(waiting) => self.assign(waiting, value),
                None => self.hand_over(vec![(value, quad.ty)], WordOp::Return),
            }
        }
        if quad.op == Op::Return {
            return self.code.goto(self.current.exit);
        }
        self.code.place(self.current.exit);
        self.release_strings();
        if let Some(result) = self
            .current
            .waiting_result
            .zip(self.current.function.result)
        {
            self.hand_over(vec![result], WordOp::Return);
        }
    }
}

/// An array is passed as its address.
fn passed_type(parameter: &Variable) -> Type {
    if parameter.is_reference() {
        Type::I32
    } else {
        parameter.ty
    }
}

/// The one or two words of a variable.
fn each_word(variable: Words) -> impl Iterator<Item = Atom> {
    [variable.low, variable.high]
        .into_iter()
        .filter(|word| word.variable().is_some())
}

//! Gives each variable its words, when it is first used, and says how long they have to live.

use super::value::{Bounds, Words};
use super::{WordLowering, words_in};
use crate::backend::words::{Atom, Home, Wish};
use crate::quads::{MAIN, Op, Operand, Quad, Type, Variable};

#[derive(Clone, Copy)]
pub enum Allocation {
    /// A single value, or the address of the cells that a reference stands for.
    Words(Words),
    Array(Atom),
}

impl WordLowering<'_> {
    /// The value of a constant or a single variable.
    pub(super) fn value(&mut self, operand: Operand) -> Words {
        if let Operand::Text(text) = operand {
            return Words::number(self.linked.texts.words[text as usize].into());
        }
        match self.allocation(operand) {
            Some(Allocation::Words(value)) => value,
            _ => Words::number(operand.bits().unwrap_or(0)),
        }
    }

    /// Makes `value` the current quadruple's result.
    pub(super) fn give(&mut self, value: Words) {
        let result = self.value(self.current.quad.result);
        self.assign(result, value);
    }

    pub(super) fn assign(&mut self, variable: Words, value: Words) {
        self.code.set(variable.low, value.low);
        if variable.high != Atom::None {
            let high = self.high_word(value);
            self.code.set(variable.high, high);
        }
    }

    /// What a variable has been given. No other operand has anything.
    pub(super) fn allocation(&mut self, operand: Operand) -> Option<Allocation> {
        let variable = self.scope().get(operand)?;
        if self.allocation_slot(operand).is_none() {
            let allocation = self.allocate(operand, variable);
            *self.allocation_slot(operand) = Some(allocation);
        }
        *self.allocation_slot(operand)
    }

    fn allocation_slot(&mut self, operand: Operand) -> &mut Option<Allocation> {
        match operand.local() {
            Some(local) => &mut self.current.locals[local],
            None => &mut self.globals[operand.global().unwrap_or_default()],
        }
    }

    fn allocate(&mut self, operand: Operand, variable: &Variable) -> Allocation {
        let is_routines = match operand.global() {
            Some(global) => global >= self.linked.first_routine_global,
            None => self.in_routine(),
        };
        let name = match variable.name.clone() {
            None => Wish::Numbered('T'),
            Some(name) if is_routines => Wish::Made(name, ""),
            Some(name) => Wish::Given(name),
        };
        let home = self.home(operand, variable);
        if variable.is_reference() {
            Allocation::Words(self.new_words(name, Type::I32, home))
        } else if variable.is_array() {
            Allocation::Array(self.new_array(name, operand, variable))
        } else {
            Allocation::Words(self.new_words(name, variable.ty, home))
        }
    }

    pub(super) fn new_words(&mut self, name: Wish, ty: Type, home: Home) -> Words {
        let program = &mut self.code.program;
        let high_name = name.with_suffix("Hi");
        let low = program.add_variable(name, home);
        let high = match words_in(ty) {
            2 => program.add_variable(high_name, home),
            _ => Atom::None,
        };
        let bounds = Bounds::of(ty);
        Words { low, high, bounds }
    }

    fn home(&self, operand: Operand, variable: &Variable) -> Home {
        let Some(local) = operand.local() else {
            return Home::Global;
        };
        if self.current.in_frame[local] {
            return Home::Frame;
        }
        if variable.name.is_some() && self.current.index == MAIN {
            return self.preferences.variables.unwrap_or(Home::Static);
        }
        let outlives_block = variable.name.is_some()
            || local < self.current.function.parameters
            || self.current.occurrences[local].crosses_blocks
            || self.is_counted(variable.ty);
        if outlives_block {
            Home::Static
        } else {
            Home::Temporary
        }
    }

    /// Which of the current function's single variables a recursive call would overwrite: its
    /// parameters, those that cross blocks, and those that are read after such a call in their block.
    pub(super) fn frame_variables(&self) -> Vec<bool> {
        let function = self.current.function;
        let mut in_frame = vec![false; function.locals.len()];
        if !self.recursive[self.current.index] {
            return in_frame;
        }
        for (local, variable) in function.locals.iter().enumerate() {
            in_frame[local] = local < function.parameters
                || self.current.occurrences[local].crosses_blocks
                || self.is_counted(variable.ty);
        }
        let mut calls = 0;
        let mut calls_when_written = vec![0; function.locals.len()];
        for quad in &function.quads {
            for local in [quad.a, quad.b].into_iter().filter_map(Operand::local) {
                in_frame[local] |= calls_when_written[local] < calls;
            }
            if self.may_recurse(quad) {
                calls += 1;
            }
            if let Some(local) = quad.result.local() {
                calls_when_written[local] = calls;
            }
        }
        in_frame
    }

    fn may_recurse(&self, quad: &Quad) -> bool {
        quad.op == Op::Gosub && quad.callee().is_some_and(|callee| self.recursive[callee])
    }
}

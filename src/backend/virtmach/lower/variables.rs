//! Gives each variable its words, when it is first used.
//!
//! Storage is the better home, since arithmetic can name it. The stack is for arrays, for what a
//! recursive call would overwrite, and for the program's own variables when `--storage` says so.

use super::Lowering;
use super::value::{Bounds, Value};
use crate::backend::virtmach::emit::shorten;
use crate::backend::virtmach::words::{Home, Name, Word};
use crate::quads::{MAIN, Op, Operand, Type, Variable};

#[derive(Clone, Copy)]
pub enum Slot {
    /// A single value, or the position of the cells that a reference stands for.
    Words(Value),
    /// An array that starts this far below the top of its frame.
    Cells(u64),
}

impl Lowering<'_> {
    /// The value of a constant or a single variable.
    pub(super) fn value(&mut self, operand: Operand) -> Value {
        match operand {
            Operand::Text(text) => Value::number(self.linked.text_numbers[text as usize].into()),
            _ if operand.is_variable()
                && let Slot::Words(value) = self.slot(operand) =>
            {
                value
            }
            _ => Value::number(operand.bits().unwrap_or(0)),
        }
    }

    /// Makes `value` the current quadruple's result.
    pub(super) fn give(&mut self, value: Value) {
        let result = self.value(self.current.quad.result);
        self.assign(result, value);
    }

    pub(super) fn assign(&mut self, variable: Value, value: Value) {
        self.set(variable.low, value.low);
        if variable.high != Word::None {
            let high = self.high_word(value);
            self.set(variable.high, high);
        }
    }

    pub(super) fn slot(&mut self, operand: Operand) -> Slot {
        if let Some(slot) = *self.slot_of(operand) {
            return slot;
        }
        let slot = match self.scope().get(operand) {
            Some(array) if array.is_array() && !array.is_reference() => {
                self.reserve_cells(operand, array)
            }
            Some(variable) => Slot::Words(self.words_for(
                variable,
                "",
                self.is_users(operand),
                self.home(operand, variable),
            )),
            None => Slot::Cells(0),
        };
        *self.slot_of(operand).insert(slot)
    }

    fn slot_of(&mut self, operand: Operand) -> &mut Option<Slot> {
        match operand.local() {
            Some(local) => &mut self.current.locals[local],
            None => &mut self.globals[operand.global().unwrap_or_default()],
        }
    }

    fn is_users(&self, operand: Operand) -> bool {
        let in_own_function = self.current.index < self.linked.first_routine;
        operand.global().map_or(in_own_function, |global| {
            global < self.linked.first_routine_global
        })
    }

    fn home(&self, operand: Operand, variable: &Variable) -> Home {
        match operand.local() {
            Some(local) if self.current.in_frame[local] => Home::Frame,
            Some(local)
                if variable.name.is_none() && !self.current.usages[local].crosses_blocks =>
            {
                Home::Temporary
            }
            _ => Home::Storage,
        }
    }

    pub(super) fn words_for(
        &mut self,
        variable: &Variable,
        suffix: &str,
        is_users: bool,
        home: Home,
    ) -> Value {
        let ty = if variable.is_reference() {
            Type::I32
        } else {
            variable.ty
        };
        let name = |suffix: &str, kind: fn(Box<str>) -> Name| {
            variable
                .name
                .as_ref()
                .map_or(Name::Numbered('T'), |name| kind(shorten(name, suffix)))
        };
        let low = self.variable(
            name(suffix, if is_users { Name::Given } else { Name::Made }),
            home,
        );
        let high = if ty == Type::I64 {
            self.variable(name(&format!("{suffix}Hi"), Name::Made), home)
        } else {
            Word::None
        };
        Value {
            low,
            high,
            bounds: Bounds::of(ty),
        }
    }

    /// Which of the current function's single variables live on the stack.
    pub(super) fn frame_variables(&self) -> Vec<bool> {
        let function = self.current.function;
        if !self.recursive[self.current.index] {
            let on_stack =
                self.current.index == MAIN && self.settings.variables == Some(Home::Frame);
            return function
                .locals
                .iter()
                .map(|local| on_stack && local.name.is_some())
                .collect();
        }
        let usages = self.current.usages.iter().enumerate();
        let mut in_frame: Vec<bool> = usages
            .map(|(local, usage)| local < function.parameters || usage.crosses_blocks)
            .collect();
        let mut calls = 0;
        let mut calls_when_written = vec![0; function.locals.len()];
        for quad in &function.quads {
            for local in [quad.a, quad.b].into_iter().filter_map(Operand::local) {
                in_frame[local] |= calls_when_written[local] < calls;
            }
            calls += u32::from(
                quad.op == Op::Gosub && quad.callee().is_some_and(|callee| self.recursive[callee]),
            );
            if let Some(local) = quad.result.local() {
                calls_when_written[local] = calls;
            }
        }
        in_frame
    }
}

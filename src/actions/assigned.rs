//! Definite assignment: which variables surely have a value here, so that reading them needs no check.
//!
//! The walk notes each variable that becomes set, and forgets it on leaving code that may not run.
//! After `if (c) { x = 1; y = 1 } else { x = 2 }`, reading `y` needs a check and reading `x` does not.

use super::Actions;
use super::rules::FunctionOrder;
use crate::quads::{Op, Operand, Type};
use crate::source::Span;

#[derive(Default)]
pub struct Assigned {
    maybe_unset_globals: Vec<bool>,
    pub maybe_unset_locals: Vec<bool>,
    /// The variables that have become set, in order.
    log: Vec<Operand>,
}

impl Assigned {
    fn may_be_unset(&self, variable: Operand) -> bool {
        let flag = match variable {
            Operand::Local(index) => self.maybe_unset_locals.get(index as usize),
            Operand::Global(index) => self.maybe_unset_globals.get(index as usize),
            _ => None,
        };
        flag == Some(&true)
    }

    fn record(&mut self, variable: Operand, may_be_unset: bool) {
        let (flags, index) = match variable {
            Operand::Local(index) => (&mut self.maybe_unset_locals, index as usize),
            Operand::Global(index) => (&mut self.maybe_unset_globals, index as usize),
            _ => return,
        };
        if flags.len() <= index {
            flags.resize(index + 1, false);
        }
        flags[index] = may_be_unset;
    }

    pub fn declare_unset(&mut self, variable: Operand) {
        self.record(variable, true);
    }

    fn set(&mut self, variable: Operand) {
        if self.may_be_unset(variable) {
            self.record(variable, false);
            self.log.push(variable);
        }
    }

    /// Marks the start of code that may not run.
    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Forgets what that code set, and returns it.
    pub fn undo(&mut self, mark: usize) -> Vec<Operand> {
        let undone = self.log.split_off(mark);
        for &variable in &undone {
            self.declare_unset(variable);
        }
        undone
    }

    /// After one of two branches has run, what both set is set. `first` is what `undo` gave for the first.
    pub fn join(&mut self, first: Vec<Operand>, mark: usize) {
        let in_both: Vec<Operand> = first
            .into_iter()
            .filter(|&variable| !self.may_be_unset(variable))
            .collect();
        self.undo(mark);
        for variable in in_both {
            self.set(variable);
        }
    }
}

impl Actions<'_> {
    /// A run that gets past the check has the variable set.
    pub(super) fn check_set(&mut self, variable: Operand, span: Span) {
        if !self.assigned.may_be_unset(variable) {
            return;
        }
        match variable {
            Operand::Global(index) => self.program.globals[index as usize].unset = true,
            Operand::Local(index) => self.body.function.locals[index as usize].unset = true,
            _ => {}
        }
        self.emit(
            Op::Check,
            Type::Void,
            [variable, Operand::None, Operand::None],
            span,
        );
        self.note_set(variable);
    }

    pub(super) fn note_set(&mut self, variable: Operand) {
        // The reasoning holds only if no code can run before what is written above it.
        let calls_go_backward = self.rules.names.function_order == FunctionOrder::AfterDeclaration
            && !self.has.prototypes
            && !self.has.classes;
        if calls_go_backward && !self.has.labels {
            self.assigned.set(variable);
        }
    }
}

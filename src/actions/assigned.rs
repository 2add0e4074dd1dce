//! Definite assignment: which variables surely have a value here, so that reading them needs no check.

use super::Actions;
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
    fn maybe_unset(&mut self, variable: Operand) -> Option<&mut bool> {
        match variable {
            Operand::Local(index) => self.maybe_unset_locals.get_mut(index as usize),
            Operand::Global(index) => self.maybe_unset_globals.get_mut(index as usize),
            _ => None,
        }
    }

    pub fn declare_unset(&mut self, variable: Operand) {
        let (flags, index) = match variable {
            Operand::Local(index) => (&mut self.maybe_unset_locals, index as usize),
            Operand::Global(index) => (&mut self.maybe_unset_globals, index as usize),
            _ => return,
        };
        flags.resize(flags.len().max(index + 1), false);
        flags[index] = true;
    }

    /// Returns whether this is news.
    pub fn set(&mut self, variable: Operand) -> bool {
        let is_news = self.maybe_unset(variable).is_some_and(std::mem::take);
        self.log.extend(is_news.then_some(variable));
        is_news
    }

    /// Marks the start of code that may not run.
    pub fn mark(&self) -> usize {
        self.log.len()
    }

    /// Forgets what that code set, and returns it.
    pub fn undo(&mut self, mark: usize) -> Vec<Operand> {
        let undone = self.log.split_off(mark);
        undone
            .iter()
            .for_each(|&variable| self.declare_unset(variable));
        undone
    }

    /// After one of two branches has run, what both set is set. `first` is what `undo` gave for the first.
    pub fn join(&mut self, first: Vec<Operand>, mark: usize) {
        let in_both: Vec<_> = first
            .into_iter()
            .filter(|&variable| self.maybe_unset(variable) == Some(&mut false))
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
        if self.assigned.maybe_unset(variable) != Some(&mut true) {
            return;
        }
        match variable {
            Operand::Global(index) => self.program.globals[index as usize].unset = true,
            Operand::Local(index) => self.body.function.locals[index as usize].unset = true,
            _ => {}
        }
        self.emit(
            Op::Check,
            Type::Bool,
            [variable, Operand::None, Operand::None],
            span,
        );
        self.note_set(variable);
    }

    pub(super) fn note_set(&mut self, variable: Operand) {
        // The reasoning holds only if code runs in the order in which it is written.
        if !self.has_labels && !self.rules.use_before_definition {
            self.assigned.set(variable);
        }
    }
}

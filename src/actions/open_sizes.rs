//! Parameters with an open size, like `a: integer[]`.
//!
//! In the quadruples every array has a known size, so such a function is translated once for each
//! combination of sizes that it is called with. `sum(three)` and `sum(five)` call `sum` and `sum.2`,
//! whose indices are checked against 3 and 5. The walk translates it first only to check it.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::functions::FunctionInfo;
use super::types::Length;
use super::{Actions, Ty};
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::limits::MAX_REPEATED_NODES;

#[derive(Default)]
pub struct Copies {
    /// The number of each copy, by its original and its parameters' types.
    known: FxHashMap<(usize, Vec<Ty>), usize>,
    /// The originals that have a copy. The first takes the original's own number.
    copied: FxHashSet<usize>,
    waiting: VecDeque<FunctionCopy>,
    /// The original of the copy that is being translated.
    current: Option<usize>,
    /// The size of all the copies but each function's first.
    extra_size: u64,
}

struct FunctionCopy {
    original: usize,
    index: usize,
    parameters: Vec<Ty>,
}

impl Copies {
    pub fn are_under_way(&self) -> bool {
        self.current.is_some()
    }
}

impl Actions<'_> {
    /// Whether an argument fits a parameter as it is. An open size fits any size; a written one fits
    /// only the same written size.
    pub(super) fn array_fits(&self, mut given: Ty, mut wanted: Ty) -> bool {
        while let (Some(argument), Some(parameter)) = (self.as_array(given), self.as_array(wanted))
        {
            if !parameter.length.is_open() && parameter.length != argument.length {
                return false;
            }
            given = argument.element;
            wanted = parameter.element;
        }
        given == wanted
    }

    fn has_open_parameter(&self, function: usize) -> bool {
        self.functions[function]
            .parameters
            .iter()
            .any(|&ty| self.has_open_size(ty))
    }

    /// The function to call with arguments of these types: the one named, or a copy of it.
    pub(super) fn copy_for(&mut self, function: usize, arguments: &[Ty]) -> usize {
        if !self.has_open_parameter(function) || self.diagnostics.has_errors() {
            return function;
        }
        // What is translated only to be checked never runs, and its sizes are not real ones.
        if !self.copies.are_under_way() && self.has_open_parameter(self.body.index) {
            return function;
        }
        let mut parameters = self.functions[function].parameters.clone();
        for (parameter, &argument) in parameters.iter_mut().zip(arguments) {
            *parameter = self.with_sizes_of(*parameter, argument);
        }
        self.request_copy(function, parameters)
    }

    /// A parameter's type, with the argument's lengths in its open sizes.
    fn with_sizes_of(&mut self, parameter: Ty, argument: Ty) -> Ty {
        let (declared, mut ty) = self.unwrap_arrays(parameter);
        let (actual, _) = self.unwrap_arrays(argument);
        for (declared, actual) in declared.into_iter().zip(actual).rev() {
            let length = match declared {
                Length::Open(_) => Length::Open(actual.get()),
                Length::Written(_) => declared,
            };
            ty = self.array_of(ty, length);
        }
        ty
    }

    fn request_copy(&mut self, original: usize, parameters: Vec<Ty>) -> usize {
        let key = (original, parameters);
        if let Some(&index) = self.copies.known.get(&key) {
            return index;
        }
        let is_first = self.copies.copied.insert(original);
        let index = if is_first {
            original
        } else {
            self.add_function(FunctionInfo {
                translated: None,
                ..self.functions[original].clone()
            })
        };
        self.copies.waiting.push_back(FunctionCopy {
            original,
            index,
            parameters: key.1.clone(),
        });
        self.copies.known.insert(key, index);
        index
    }

    /// Whether a function was already declared where the one being translated stands in the source.
    pub(super) fn was_declared_here(&self, function: usize) -> bool {
        let translated = self
            .copies
            .current
            .and_then(|original| self.functions[original].translated);
        translated.is_none_or(|(_, declared)| function < declared)
    }

    pub(super) fn translate_copies(&mut self) {
        self.symbols.stop();
        // A copy may be called before the main program has set anything.
        self.assigned.undo(0);
        let originals: Vec<usize> = (0..self.functions.count())
            .filter(|&function| {
                self.functions[function].translated.is_some() && self.has_open_parameter(function)
            })
            .collect();
        self.translate_waiting_copies();
        // A function that nothing calls is still listed, with a length of 1.
        for original in originals {
            if !self.copies.copied.contains(&original) {
                self.request_copy(original, self.functions[original].parameters.clone());
                self.translate_waiting_copies();
            }
        }
    }

    /// Translating a copy may ask for more. That ends, since every length is one that the source has.
    fn translate_waiting_copies(&mut self) {
        while !self.diagnostics.has_errors()
            && let Some(copy) = self.copies.waiting.pop_front()
            && let Some((function, _)) = self.functions[copy.original].translated
        {
            if copy.index != copy.original {
                let body = function.body.iter().flatten();
                let size: u64 = body.map(|&id| u64::from(self.tree[id].size)).sum();
                self.copies.extra_size += size + copy.parameters.len() as u64;
            }
            if self.copies.extra_size > MAX_REPEATED_NODES {
                let (name, limit) = (self.name_text(function.signature.name), MAX_REPEATED_NODES);
                self.report_at(
                    function.signature.name.span,
                    MeaningProblem::TooManyCopies { name, limit },
                );
                return;
            }
            self.copies.current = Some(copy.original);
            self.program.functions[copy.index] =
                self.translate_function(copy.index, function, &copy.parameters);
            self.copies.current = None;
        }
    }
}

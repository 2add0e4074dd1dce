//! The last step: drops stores that nothing loads, shares words among temporaries, and names things.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::names::choose;
use super::{Emitter, Variable};
use crate::backend::virtmach::assembly::{
    Argument, Assembly, Instruction, Label, Opcode, Storage, TEXT_WORD,
};
use crate::backend::virtmach::words::{Home, Name};
use crate::backend::virtmach::{Failure, Place};

impl Emitter<'_> {
    pub(super) fn finish(mut self) -> (Assembly, Vec<Failure<Place>>) {
        let mut instructions = std::mem::take(&mut self.instructions);
        let mut words = Words {
            variables: &self.variables,
            of: vec![None; self.variables.len()],
            ..Words::default()
        };
        for &variable in self
            .program
            .declared
            .iter()
            .filter(|&&variable| self.variables[variable].depth.is_none())
        {
            words.word(variable as u32, 0);
        }
        let (mut moved_to, mut kept) = (Vec::with_capacity(instructions.len()), 0);
        instructions.retain_mut(|instruction| {
            let (position, is_kept) = (moved_to.len(), !self.is_dead_store(instruction));
            moved_to.push(kept);
            kept += usize::from(is_kept);
            for argument in instruction.arguments.iter_mut().filter(|_| is_kept) {
                if let Argument::Storage(variable) = argument {
                    *variable = words.word(*variable, position);
                }
            }
            is_kept
        });
        let failures = self.failures.iter().map(|failure| {
            failure.map(|place| {
                if let Place::Storage(variable) = place {
                    Place::Storage(words.word(variable, 0))
                } else {
                    place
                }
            })
        });
        let failures = failures.collect();
        let mut storage = words.storage;
        storage.extend(
            self.program
                .writes_text
                .then_some((Name::Reserved(TEXT_WORD), 0)),
        );
        let labels = self.merge_labels(&mut instructions, &moved_to);
        let wishes = storage
            .iter()
            .map(|(name, _)| name)
            .chain(labels.iter().map(|(name, _)| name));
        let mut names = choose(&wishes.collect::<Vec<_>>()).into_iter();
        let storage = storage
            .iter()
            .zip(&mut names)
            .map(|(&(_, value), name)| Storage { name, value })
            .collect();
        let labels = labels
            .iter()
            .zip(names)
            .map(|(&(_, position), name)| Label { name, position })
            .collect();
        (
            Assembly {
                instructions,
                labels,
                storage,
                lines: Vec::new(),
            },
            failures,
        )
    }

    fn is_dead_store(&self, instruction: &Instruction) -> bool {
        let (Opcode::Store | Opcode::Copy, Argument::Storage(variable)) =
            (instruction.opcode, instruction.arguments[0])
        else {
            return false;
        };
        let variable = &self.variables[variable as usize];
        !variable.is_read && !matches!(variable.name, Name::Given(_))
    }

    /// Leaves one label on each instruction that is branched to, numbered from the top.
    fn merge_labels(
        &self,
        instructions: &mut [Instruction],
        moved_to: &[usize],
    ) -> Vec<(Name, usize)> {
        let position = |label: u32| {
            self.labels[label as usize]
                .position
                .map_or(0, |position| moved_to[position])
        };
        let targets =
            instructions
                .iter()
                .filter_map(|instruction| match instruction.arguments[0] {
                    Argument::Label(label) => {
                        Some((position(label), &self.labels[label as usize].name))
                    }
                    _ => None,
                });
        let mut targets: Vec<_> = targets.collect();
        targets.sort_unstable();
        targets.dedup_by_key(|&mut (position, _)| position);
        for instruction in instructions {
            if let Argument::Label(label) = &mut instruction.arguments[0] {
                *label = targets.partition_point(|&(other, _)| other < position(*label)) as u32;
            }
        }
        targets
            .into_iter()
            .map(|(position, name)| (name.clone(), position))
            .collect()
    }
}

/// Hands out storage words in the order of first use.
#[derive(Default)]
struct Words<'a> {
    variables: &'a [Variable],
    of: Vec<Option<u32>>,
    storage: Vec<(Name, i32)>,
    /// The words of one function's temporaries, with the position after which each is free. Another
    /// function cannot have them, since it may be called while they are in use.
    pool: BinaryHeap<Reverse<(usize, u32)>>,
    function: usize,
}

impl Words<'_> {
    fn word(&mut self, index: u32, position: usize) -> u32 {
        if let Some(word) = self.of[index as usize] {
            return word;
        }
        let variable = &self.variables[index as usize];
        let shares = variable.home == Home::Temporary;
        if shares && std::mem::replace(&mut self.function, variable.function) != variable.function {
            self.pool.clear();
        }
        let is_free = shares
            && self
                .pool
                .peek()
                .is_some_and(|&Reverse((last_use, _))| last_use < position);
        let word = is_free
            .then(|| self.pool.pop())
            .flatten()
            .map(|Reverse((_, word))| word)
            .unwrap_or_else(|| {
                self.storage.push((variable.name.clone(), variable.initial));
                self.storage.len() as u32 - 1
            });
        self.pool
            .extend(shares.then_some(Reverse((variable.last_use, word))));
        *self.of[index as usize].insert(word)
    }
}

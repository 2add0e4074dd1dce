//! The last step: drops stores that nothing loads, shares words among temporaries, and names things.
//!
//! A temporary needs its word only from its first use to its last. If `T1` is last read before `T2`
//! is first set, in the same function, one word can serve for both.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::names::choose;
use super::{Emission, Emitter, VariableState};
use crate::backend::virtmach::origin::Whereabouts;
use crate::backend::words::{Home, Wish, WordFailure};
use crate::diagnostic::Diagnostic;
use crate::machines::virtmach::{
    AsmArgument, Assembly, BranchLabel, Instruction, Opcode, StorageWord, TEXT_INPUT_WORD,
    TEXT_WORD,
};

impl Emitter<'_> {
    pub(super) fn finish(self, warning: Option<Diagnostic>) -> Emission {
        let mut allocator = StorageAllocator::new(&self.variables);
        for &variable in &self.program.declared {
            if self.variables[variable].depth.is_none() {
                allocator.word_for(variable as u32, 0);
            }
        }
        let mut instructions = Vec::new();
        let mut sites = Vec::new();
        // For each position so far, what it becomes once the dead stores are gone.
        let mut moved_to = Vec::new();
        for (position, &(mut instruction, site)) in self.instructions.iter().enumerate() {
            moved_to.push(instructions.len());
            if self.is_dead_store(&instruction) {
                continue;
            }
            for argument in &mut instruction.arguments {
                if let AsmArgument::Storage(variable) = argument {
                    *variable = allocator.word_for(*variable, position);
                }
            }
            instructions.push(instruction);
            sites.push(site);
        }
        let failures = self.failures_in(&mut allocator);
        let labels = self.merge_labels(&mut instructions, &moved_to);
        let mut storage = allocator.storage;
        if self.program.writes_text {
            storage.push((Wish::Reserved(TEXT_WORD), 0));
        }
        if self.program.reads_text {
            storage.push((Wish::Reserved(TEXT_INPUT_WORD), 0));
        }
        Emission {
            assembly: with_names(instructions, storage, labels),
            sites,
            failures,
            warning,
        }
    }

    fn is_dead_store(&self, instruction: &Instruction) -> bool {
        let (Opcode::Store | Opcode::Copy, AsmArgument::Storage(variable)) =
            (instruction.opcode, instruction.arguments[0])
        else {
            return false;
        };
        let variable = &self.variables[variable as usize];
        !variable.is_read && !matches!(variable.name, Wish::Given(_))
    }

    /// The failures, with storage words in place of variables.
    fn failures_in(&self, allocator: &mut StorageAllocator) -> Vec<WordFailure<Whereabouts>> {
        // A variable that only a failure shows has no word yet.
        for word in self.failures.iter().flat_map(|failure| failure.words()) {
            if let Whereabouts::Storage(variable) = word {
                allocator.word_for(variable, 0);
            }
        }
        let in_storage = |word| match word {
            Whereabouts::Storage(variable) => {
                Whereabouts::Storage(allocator.words[variable as usize].unwrap_or_default())
            }
            elsewhere => elsewhere,
        };
        let failures = self.failures.iter();
        failures.map(|it| it.relocated(in_storage)).collect()
    }

    /// Leaves one label on each instruction that is branched to, numbered from the top.
    fn merge_labels(
        &self,
        instructions: &mut [Instruction],
        moved_to: &[usize],
    ) -> Vec<(Wish, usize)> {
        let position_of = |label: u32| {
            let position = self.labels[label as usize].position;
            position.map_or(0, |position| moved_to[position])
        };
        let mut targets = Vec::new();
        for instruction in instructions.iter() {
            if let AsmArgument::Label(label) = instruction.arguments[0] {
                targets.push((position_of(label), &self.labels[label as usize].name));
            }
        }
        targets.sort_unstable();
        targets.dedup_by_key(|&mut (position, _)| position);
        for instruction in instructions {
            if let AsmArgument::Label(label) = &mut instruction.arguments[0] {
                let position = position_of(*label);
                *label = targets.partition_point(|&(other, _)| other < position) as u32;
            }
        }
        targets
            .into_iter()
            .map(|(position, name)| (name.clone(), position))
            .collect()
    }
}

fn with_names(
    instructions: Vec<Instruction>,
    storage: Vec<(Wish, i32)>,
    labels: Vec<(Wish, usize)>,
) -> Assembly {
    let mut wishes: Vec<&Wish> = storage.iter().map(|(wish, _)| wish).collect();
    wishes.extend(labels.iter().map(|(wish, _)| wish));
    let mut storage_names = choose(&wishes);
    let label_names = storage_names.split_off(storage.len());
    let mut assembly = Assembly {
        instructions,
        ..Assembly::default()
    };
    for (name, (_, value)) in storage_names.into_iter().zip(storage) {
        assembly.storage.push(StorageWord { name, value });
    }
    for (name, (_, position)) in label_names.into_iter().zip(labels) {
        assembly.labels.push(BranchLabel { name, position });
    }
    assembly
}

/// Hands out storage words in the order of first use. A temporary takes over the word of one that
/// is no longer needed, as in linear-scan register allocation.
struct StorageAllocator<'a> {
    variables: &'a [VariableState],
    /// The word that each variable has been given.
    words: Vec<Option<u32>>,
    storage: Vec<(Wish, i32)>,
    /// The words of one function's temporaries, with the position after which each is free. Another
    /// function cannot have them, since it may be called while they are in use.
    pool: BinaryHeap<Reverse<(usize, u32)>>,
    function: usize,
}

impl<'a> StorageAllocator<'a> {
    fn new(variables: &'a [VariableState]) -> Self {
        StorageAllocator {
            variables,
            words: vec![None; variables.len()],
            storage: Vec::new(),
            pool: BinaryHeap::new(),
            function: 0,
        }
    }

    /// The word of a variable that the instruction at `position` names.
    fn word_for(&mut self, index: u32, position: usize) -> u32 {
        if let Some(word) = self.words[index as usize] {
            return word;
        }
        let variable = &self.variables[index as usize];
        let word = if variable.home == Home::Temporary {
            self.shared_word(variable, position)
        } else {
            self.new_word(variable)
        };
        self.words[index as usize] = Some(word);
        word
    }

    fn shared_word(&mut self, temporary: &VariableState, position: usize) -> u32 {
        if self.function != temporary.function {
            self.function = temporary.function;
            self.pool.clear();
        }
        let word = match self.pool.peek() {
            Some(&Reverse((last_use, word))) if last_use < position => {
                self.pool.pop();
                word
            }
            _ => self.new_word(temporary),
        };
        self.pool.push(Reverse((temporary.last_use, word)));
        word
    }

    fn new_word(&mut self, variable: &VariableState) -> u32 {
        self.storage.push((variable.name.clone(), variable.initial));
        self.storage.len() as u32 - 1
    }
}

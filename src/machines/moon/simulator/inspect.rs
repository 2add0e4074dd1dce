//! The machine as a person sees it: a line of a trace, and a debugger's picture.

use super::MoonSimulator;
use crate::machines::moon::WORD_BYTES;
use crate::machines::moon::instruction::{Mnemonic, Register};
use crate::runtime::{Snapshot, Watch};
use crate::source::Source;

impl MoonSimulator {
    /// The instruction that has just run, with its address and what it changed.
    pub(super) fn describe_last_step(&self) -> String {
        let (cpu, address) = (&self.cpu, self.cpu.previous);
        let Some(instruction) = self.instruction_at(address) else {
            return String::new();
        };
        let value = cpu.register(instruction.ri);
        let stored_at = cpu.register(instruction.rj).wrapping_add(instruction.k);
        let mut effects = Vec::new();
        match instruction.mnemonic {
            Mnemonic::Sw => effects.push(format!("M[{stored_at}] = {value}")),
            Mnemonic::Sb => effects.push(format!("M[{stored_at}] = {}", value as u8)),
            mnemonic if mnemonic.sets_ri() => effects.push(format!("{} = {value}", instruction.ri)),
            _ => {}
        }
        if cpu.counter != address + WORD_BYTES {
            effects.push(format!("PC = {}", cpu.counter));
        }
        let (label, effects) = (self.label_at(address), effects.join(", "));
        let line = format!("{address:>5}  {label:<10} {instruction:<22} {effects}");
        line.trim_end().to_owned()
    }

    fn label_at(&self, address: i32) -> &str {
        let labels = &self.image.labels;
        match labels.get(labels.partition_point(|&(at, _)| at < address)) {
            Some((at, name)) if *at == address => name,
            _ => "",
        }
    }

    /// The registers, and then the word at each label of data.
    pub(super) fn picture(&self, source: &Source) -> Snapshot {
        let watch = |name: String, value: i32| Watch::new(&name, vec![Some(value.to_string())]);
        let mut globals = Vec::new();
        for register in (1..Register::COUNT).map(Register) {
            globals.push(watch(register.to_string(), self.cpu.register(register)));
        }
        for (address, name) in self.image.labels.iter().take(Snapshot::MAX_ELEMENTS) {
            if let (None, Some(value)) = (self.instruction_at(*address), self.cpu.word(*address)) {
                globals.push(watch(name.clone(), value));
            }
        }
        let mut snapshot = Snapshot {
            globals,
            ..Snapshot::default()
        };
        if let Some(word) = self.image.word_at(self.cpu.counter)
            && let Some(instruction) = word.instruction
        {
            snapshot.number = self.cpu.counter as usize;
            snapshot.instruction = instruction.to_string();
            if !word.span.is_empty() {
                snapshot.line = source.line_of(word.span.start);
            }
        }
        snapshot
    }
}

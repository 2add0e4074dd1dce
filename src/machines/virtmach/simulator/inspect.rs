//! The machine as a person sees it: a line of a trace, and a debugger's picture.

use super::Simulator;
use crate::machines::virtmach::assembly::{AsmArgument, Opcode};
use crate::runtime::{Snapshot, Watch};
use crate::source::Source;

impl Simulator {
    /// The instruction that has just run, with the values that it left.
    pub(super) fn describe(&self, position: usize) -> String {
        let (assembly, processor) = (&self.executable.assembly, &self.processor);
        let instruction = &assembly.instructions[position];
        let text = assembly.show(instruction).to_string();
        let mut line = format!(
            "{:>5}  {text:<18} ACC = {}",
            assembly.line_of(position),
            processor.accumulator
        );
        if let AsmArgument::Storage(word) = instruction.arguments[0] {
            line += &format!(
                ", {} = {}",
                assembly.storage[word as usize].name, processor.memory[word as usize]
            );
        }
        if matches!(instruction.opcode, Opcode::Push | Opcode::Pop) {
            line += &format!(", stack height = {}", processor.height);
        }
        line
    }

    pub(super) fn picture(&self, source: &Source) -> Snapshot {
        let (assembly, processor) = (&self.executable.assembly, &self.processor);
        let watch = |name: &str, dimensions, values| Watch {
            dimensions,
            ..Watch::new(name, values)
        };
        let shown = |value: &i32| Some(value.to_string());
        let storage = assembly.storage.iter().zip(&processor.memory);
        // From the top down, so that a cell's place is the number that `STACKR` takes.
        let cells = processor.stack[..processor.height]
            .iter()
            .rev()
            .take(Snapshot::MAX_ELEMENTS);
        let next = assembly.instructions.get(processor.next);
        Snapshot {
            line: next
                .map(|next| next.span)
                .filter(|span| !span.is_empty())
                .map_or(0, |span| source.line_of(span.start)),
            number: processor.next + 1,
            instruction: next
                .map(|next| assembly.show(next).to_string())
                .unwrap_or_default(),
            depth: processor.calls.len(),
            globals: storage
                .map(|(word, value)| watch(&word.name, Vec::new(), vec![shown(value)]))
                .collect(),
            accumulator: Some(processor.accumulator.into()),
            stack: Some(watch(
                "stack",
                vec![processor.height as u32],
                cells.map(shown).collect(),
            )),
            ..Snapshot::default()
        }
    }
}

//! Moon, a machine with 16 registers and 16,000 bytes. `docs/moon.md` is its manual.
//!
//! ```text
//! text ─ assembler ─ image of memory ─ simulator
//! ```
//!
//! Where the course's manual and its simulator differ, this follows the simulator.

mod assembler;
mod instruction;
mod simulator;

pub use assembler::{LONGEST_LINE, assemble, is_reserved};
pub use instruction::{Mnemonic, MoonInstruction, Register};
pub use simulator::{Cpu, DebugInfo, MoonSimulator};

use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// The size of memory in bytes, and the value of the symbol [`TOP_ADDRESS`].
pub const MEMORY_BYTES: i32 = 16_000;

/// The symbol that a program can use without defining it, for the top of memory.
pub const TOP_ADDRESS: &str = "topaddr";
pub const WORD_BYTES: i32 = 4;
/// The greatest number that can stand in an instruction. Its negation is the least.
pub const GREATEST_CONSTANT: i32 = 32_767;

/// The course's simulator lets programs use the word at `topaddr` too, and some do.
const USABLE_WORDS: usize = (MEMORY_BYTES / WORD_BYTES) as usize + 1;

/// Memory as the assembler leaves it, ready to run.
pub struct Image {
    /// [`USABLE_WORDS`] of them.
    words: Vec<ImageWord>,
    entry: i32,
    entry_span: Span,
    /// The labels, in the order of their addresses.
    labels: Vec<(i32, String)>,
    pub warnings: Vec<Diagnostic>,
    /// What a compiler knows about the code that it made.
    debug_info: Option<Box<dyn DebugInfo>>,
}

#[derive(Clone, Copy, Default)]
struct ImageWord {
    value: i32,
    /// Only a word that was assembled as an instruction can be run, whatever its value.
    instruction: Option<MoonInstruction<i32>>,
    /// What put it there.
    span: Span,
}

impl Image {
    /// Where each instruction was written.
    pub fn instruction_spans(&self) -> Vec<Span> {
        let instructions = self.words.iter().filter(|word| word.instruction.is_some());
        instructions.map(|word| word.span).collect()
    }

    /// Makes this the image of a compiled program. `spans` has the source of each instruction, from
    /// address 0 on; errors and steps are then shown there, and not in the assembly.
    pub fn compiled_from(&mut self, spans: &[Span], debug_info: Box<dyn DebugInfo>) {
        for (index, word) in self.words.iter_mut().enumerate() {
            word.span = spans.get(index).copied().unwrap_or_default();
        }
        self.entry_span = Span::default();
        self.debug_info = Some(debug_info);
    }

    /// The word that holds this byte, if memory has it.
    fn word_at(&self, address: i32) -> Option<&ImageWord> {
        self.words.get(word_index(address))
    }
}

/// The index of the word that holds a byte. That of a negative address is past the end of memory.
fn word_index(address: i32) -> usize {
    (address as u32 / WORD_BYTES as u32) as usize
}

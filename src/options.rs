//! What a caller can choose. `docs/command-line.md` describes the matching flags.

use std::sync::Arc;

use crate::lang::Language;
use crate::lang::dialect::Dialect;
use crate::limits::{DEFAULT_MEMORY, MAX_MEMORY};
use crate::quads::Type;
use crate::runtime::{Limits, Pace};

/// How to compile and run a program. Start from the default, and set the fields that differ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// By default the source's name decides, else its text.
    pub language: Option<Language>,
    /// A language from a dialect file. It takes the place of `language`.
    pub dialect: Option<Arc<Dialect>>,
    /// Refuse every extension to the course's definition.
    pub strict: bool,
    /// By default, the language's own.
    pub word: Option<Word>,
    pub storage: Storage,
    pub optimise: bool,
    /// Optimiser passes to leave out, for measuring what each one pays.
    #[doc(hidden)]
    pub skipped_passes: Vec<String>,
    /// The function of a module to run, and its arguments. Without any, they are read as input.
    pub entry: Option<String>,
    pub arguments: Vec<String>,
    pub max_steps: Option<u64>,
    /// In bytes.
    pub max_memory: u64,
    pub pace: Pace,
    /// Prompt and print as the course's VirtMach interpreter does.
    pub classic: bool,
}

/// The width of an integer, in a language whose integers are the machine's words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Word {
    Bits16,
    Bits32,
}

/// Where the main program's variables live in VirtMach assembly.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    #[default]
    Local,
    Global,
}

/// What runs a program. Within its own limits, each gives the same output and run-time errors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    #[default]
    Vm,
    Native,
    VirtMach,
    /// The plainest interpreter, which defines what the others must do. It is slow.
    Reference,
    Moon,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            language: None,
            dialect: None,
            strict: false,
            word: None,
            storage: Storage::default(),
            optimise: true,
            skipped_passes: Vec::new(),
            entry: None,
            arguments: Vec::new(),
            max_steps: None,
            max_memory: DEFAULT_MEMORY,
            pace: Pace::default(),
            classic: false,
        }
    }
}

impl Options {
    /// What a run may use. A request for more memory than [`MAX_MEMORY`] gets that much.
    pub(crate) fn limits(&self) -> Limits {
        Limits {
            steps: self.max_steps,
            memory: self.max_memory.min(MAX_MEMORY),
        }
    }
}

impl Word {
    pub(crate) fn ty(self) -> Type {
        if self == Word::Bits16 {
            Type::I16
        } else {
            Type::I32
        }
    }
}

//! A VirtMach program: what the assembler and the back end make, and the simulator runs.

use std::fmt::{self, Display};

use crate::quads::Type;
use crate::source::Span;
use crate::source::listing::Listing;

/// The stack of the course's interpreter.
pub const COURSE_STACK_CELLS: u64 = 1000;
/// The longest name that the course's sheet allows.
pub const SHEET_NAME_LENGTH: usize = 8;

/// A program that declares this word writes code points, which the simulator shows as text.
pub const TEXT_WORD: &str = "TEXTIO";
/// A program that declares this word reads code points, and -1 at the end of its input.
pub const TEXT_INPUT_WORD: &str = "TEXTIN";
/// In a program that writes text, this plus a byte from 128 up stands for that byte alone. No character has these codes.
pub const RAW_BYTES: i32 = 0xDC00;
/// A program that declares this word can read 64-bit numbers: `READ` leaves here the multiple of
/// 2³² that its own word had no room for.
pub const WIDE_INPUT_WORD: &str = "WIDEIN";

/// Every name is resolved: an [`AsmArgument`] holds an index into `labels` or `storage`.
#[derive(Clone, Debug, Default)]
pub struct Assembly {
    pub instructions: Vec<Instruction>,
    pub labels: Vec<BranchLabel>,
    pub storage: Vec<StorageWord>,
    /// For a program that was read from a file, the line of each instruction.
    pub lines: Vec<u32>,
}

/// A name for the instruction at `position`.
#[derive(Clone, Debug)]
pub struct BranchLabel {
    pub name: String,
    pub position: usize,
}

/// A variable, with the value that it starts with.
#[derive(Clone, Debug)]
pub struct StorageWord {
    pub name: String,
    pub value: i32,
}

/// One instruction. The arguments that its opcode does not take are [`AsmArgument::None`].
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub opcode: Opcode,
    pub arguments: [AsmArgument; 2],
    /// Its line of an assembly file, or what it was compiled from.
    pub span: Span,
    pub intent: Intent,
}

/// An argument of an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AsmArgument {
    None,
    Number(i32),
    Storage(u32),
    Label(u32),
}

/// What the back end meant by an instruction. The text does not show it; it lets a compiled
/// program's errors be reported in its source's terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Intent {
    Plain,
    /// A branch that enters this function of the source.
    Call(u32),
    /// A branch back to a caller.
    Return,
    /// A branch that is taken when this check fails.
    Fail(u32),
    /// A `READ` of this type; a bool may be a word or a digit.
    Read(Type),
}

/// What an instruction takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Label,
    Variable,
    /// A variable or a number.
    Value,
}

macro_rules! opcodes {
    ($($opcode:ident $name:literal [$($takes:ident)*] $meaning:literal)*) => {
        /// What an instruction does, with its arguments called `a` and `b`, and the accumulator `ACC`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode {
            $(#[doc = $meaning] $opcode,)*
        }

        impl Opcode {
            pub const NAMES: &[&str] = &[$($name),*];

            /// The opcode that is spelt exactly so, in capitals.
            pub fn named(name: &str) -> Option<Opcode> {
                match name { $($name => Some(Opcode::$opcode),)* _ => None }
            }

            /// What each of its arguments has to be, in order.
            pub fn takes(self) -> &'static [Takes] {
                match self { $(Opcode::$opcode => &[$(Takes::$takes),*]),* }
            }
        }
    };
}

opcodes! {
    Load   "LOAD"   [Value]             "ACC := a"
    Store  "STORE"  [Variable]          "a := ACC"
    Copy   "COPY"   [Variable Variable] "a := b"
    Add    "ADD"    [Value]             "ACC := ACC + a"
    Sub    "SUB"    [Value]             "ACC := ACC - a"
    Mult   "MULT"   [Value]             "ACC := ACC * a"
    Div    "DIV"    [Value]             "ACC := ACC / a, truncated toward zero"
    Br     "BR"     [Label]             "go to a"
    BrNeg  "BRNEG"  [Label]             "go to a if ACC < 0"
    BrZNeg "BRZNEG" [Label]             "go to a if ACC <= 0"
    BrPos  "BRPOS"  [Label]             "go to a if ACC > 0"
    BrZPos "BRZPOS" [Label]             "go to a if ACC >= 0"
    BrZero "BRZERO" [Label]             "go to a if ACC = 0"
    Push   "PUSH"   []                  "add a cell to the stack, without clearing it"
    Pop    "POP"    []                  "remove the top cell"
    StackR "STACKR" [Value]             "ACC := the cell that is a below the top"
    StackW "STACKW" [Value]             "the cell that is a below the top := ACC"
    Read   "READ"   [Variable]          "a := the next number of the input"
    Write  "WRITE"  [Value]             "print a"
    Noop   "NOOP"   []                  "nothing"
    Stop   "STOP"   []                  "end the program"
}

impl Opcode {
    pub fn name(self) -> &'static str {
        Opcode::NAMES[self as usize]
    }
}

impl Assembly {
    /// The index of the storage word that has this name.
    pub fn storage_named(&self, name: &str) -> Option<usize> {
        self.storage.iter().position(|word| word.name == name)
    }

    /// The line of the file, or of the listing, that holds an instruction.
    pub fn line_of(&self, position: usize) -> usize {
        self.lines
            .get(position)
            .map_or(position + 1, |&line| line as usize)
    }

    /// An instruction without its label.
    pub fn show(&self, instruction: &Instruction) -> impl Display {
        fmt::from_fn(move |f| {
            f.write_str(instruction.opcode.name())?;
            for argument in instruction.arguments {
                match argument {
                    AsmArgument::None => {}
                    AsmArgument::Number(number) => write!(f, " {number}")?,
                    AsmArgument::Storage(word) => {
                        write!(f, " {}", self.storage[word as usize].name)?
                    }
                    AsmArgument::Label(label) => {
                        write!(f, " {}", self.labels[label as usize].name)?
                    }
                }
            }
            Ok(())
        })
    }

    /// The text of a program that has its labels in order, and at most one on each instruction.
    pub fn listing(&self) -> Listing {
        let mut labels = self.labels.iter().peekable();
        let mut listing = Listing::default();
        let width = SHEET_NAME_LENGTH + 1;
        for (position, instruction) in self.instructions.iter().enumerate() {
            let label = labels.next_if(|label| label.position == position);
            let prefix = label
                .map(|label| format!("{}:", label.name))
                .unwrap_or_default();
            listing.row(
                instruction.span,
                format_args!("{prefix:width$} {}", self.show(instruction)),
            );
        }
        for word in &self.storage {
            listing.row(
                Span::default(),
                format_args!("{} {}", word.name, word.value),
            );
        }
        listing
    }
}

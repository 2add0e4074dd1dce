//! Selected instructions, before their symbols have names.

use super::WORD;
use crate::backend::words::{FailureCause, WordFailure};
use crate::machines::moon::{MoonInstruction, Register};
use crate::quads::Site;

pub const ZERO: Register = Register(0);
/// Two registers that hold nothing from one operation of the word code to the next.
pub const SCRATCH: [Register; 2] = [Register(11), Register(12)];
/// Multiplying and then dividing by this wraps a result, however long the simulator's words are.
pub const WRAPPER: Register = Register(13);
pub const STACK_POINTER: Register = Register(14);
/// Where `jl` leaves the return address.
pub const LINK: Register = Register(15);

/// The program's instructions, from address 0 on.
#[derive(Default)]
pub struct MoonCode {
    pub instructions: Vec<SelectedInstruction>,
    /// What [`MoonSymbol::Text`] stands for.
    pub texts: Vec<String>,
    /// For each function that is called, where its named variables and arrays are.
    pub directories: Vec<(usize, Vec<(Resident, Location)>)>,
}

pub struct SelectedInstruction {
    pub labels: Vec<MoonSymbol>,
    pub instruction: MoonInstruction<Immediate>,
    pub site: Site,
    pub remark: Option<Remark>,
    /// What has failed, if this jumps to a stop.
    pub check: Option<WordFailure<Location>>,
    pub frame: FrameState,
}

/// What it takes to find the caller, just before an instruction runs.
#[derive(Clone, Copy, Default)]
pub struct FrameState {
    /// `None` in code that is shared by all functions.
    pub function: Option<usize>,
    /// How far the function has moved the stack pointer down.
    pub size: i64,
    /// Whether the return address is at the bottom of the frame, and not in its register.
    pub has_saved_link: bool,
}

/// The K of an instruction.
#[derive(Clone, Copy, PartialEq)]
pub enum Immediate {
    Number(i64),
    Symbol(MoonSymbol),
}

/// Something with an address. The data comes in this order in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum MoonSymbol {
    Function(usize),
    /// A function, and one of its labels.
    Label(usize, u32),
    /// The code that prints a text.
    PutText,
    PutTextLoop,
    /// An instruction that stops the machine with an error.
    Stop(FailureCause),
    OutOfMemory,
    TopAddress,
    Global(usize),
    /// A word that holds a number too large for an instruction.
    Constant(i32),
    /// A word that holds the address at which the heap ends.
    HeapEnd,
    /// A global array, and a number of bytes into it. K cannot be a sum, so each has its own label.
    Element(usize, i64),
    Text(usize),
    /// The lowest address that the stack may reach, in a program with no heap.
    StackLimit,
}

/// Where a word is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Location {
    /// Nowhere: it is this number.
    Number(i32),
    Register(Register),
    /// This many bytes above the stack pointer.
    Stack(i64),
    Global(usize),
}

/// Something of the word code's that has a place in a function.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Resident {
    Variable(usize),
    Array(usize),
}

/// The comment beside an instruction.
#[derive(Clone, Copy)]
pub enum Remark {
    About(Resident),
    Words(&'static str),
}

impl MoonCode {
    pub fn bytes(&self) -> i64 {
        self.instructions.len() as i64 * WORD
    }

    /// The symbols that instructions use, each as often as it is used.
    pub fn used_symbols(&self) -> impl Iterator<Item = MoonSymbol> {
        let constants = self.instructions.iter().map(|it| it.instruction.k);
        constants.filter_map(|k| match k {
            Immediate::Symbol(symbol) => Some(symbol),
            Immediate::Number(_) => None,
        })
    }
}

impl From<i64> for Immediate {
    fn from(number: i64) -> Self {
        Immediate::Number(number)
    }
}

impl From<MoonSymbol> for Immediate {
    fn from(symbol: MoonSymbol) -> Self {
        Immediate::Symbol(symbol)
    }
}

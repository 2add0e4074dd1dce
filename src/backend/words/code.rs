//! Word code: quadruples with nothing left in them but 32-bit words.
//!
//! It has no types and no hidden checks. Unlike instructions, it names any variable anywhere, and
//! knows nothing of accumulators, registers or frames.

use super::failure::WordFailure;
use crate::quads::{Op, Site, Type};
use crate::source::Span;

/// A lowered program. Function 0 runs first, and nothing calls it.
#[derive(Default)]
pub struct WordProgram {
    pub variables: Vec<WordVariable>,
    pub arrays: Vec<WordArray>,
    /// Numbered as in the linked quadruples. One that nothing calls has no quadruples.
    pub functions: Vec<WordFunction>,
    /// What [`WordOp::WriteText`] prints.
    pub texts: Vec<String>,
    pub failures: Vec<WordFailure<Atom>>,
    /// The array that [`WordOp::Grow`] lengthens, so it has to lie beyond all the others.
    pub heap: Option<usize>,
    /// The variables that are to have a place whether or not they are used.
    pub declared: Vec<usize>,
    /// Whether `Write` takes characters. If not, it prints a number on a line.
    pub writes_text: bool,
    /// Whether the program uses `Read`. If not, it may use `ReadNumber`.
    pub reads_text: bool,
    /// If it reads 64-bit numbers with `ReadNumber`: the variable in which each `ReadNumber` leaves
    /// the multiple of 2³² that its result had no room for.
    pub input_excess: Option<usize>,
}

#[derive(Clone, Default)]
pub struct WordFunction {
    /// Empty for function 0.
    pub name: String,
    /// The variables that start with the values of `Argument(0)`, `Argument(1)` and so on.
    pub parameters: Vec<Atom>,
    /// How many words it gives back: 0, 1 or 2.
    pub results: usize,
    /// The function returns after the last of these, and nowhere else.
    pub quads: Vec<WordQuad>,
    /// Its labels are numbered below this.
    pub labels: u32,
    /// Whether it can be called while a call of it is in progress.
    pub recursive: bool,
    /// Whether it is one of the routines, and so stands for nothing in the source.
    pub is_routine: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct WordQuad {
    pub op: WordOp,
    pub a: Atom,
    pub b: Atom,
    /// The variable that is set, the target of a jump, or the array of a `Store`.
    pub result: Atom,
    pub site: Site,
}

/// Below, r is the result. An address counts in the target's units, `WordTarget::word_size` to a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WordOp {
    /// r := a
    Assign,
    /// r := a op b, for `+`, `-`, `*` and `/`; also `REM` and the comparisons, which give 1 or 0,
    /// if the target has them. A division cannot fail.
    Calculate(Op),
    /// r := -1 if a is negative, else 0
    Sign,
    /// r := a, cut to the type's bits and sign-extended. `I32` only where words do not wrap.
    Wrap(Type),
    /// A hint for a target that cannot compare: a is about to be subtracted on several paths.
    Prepare,
    /// r := the address of the array a, plus b
    Address,
    /// r := the word at the address a + b + this offset, where a is an array or blank.
    Load(i32),
    /// The word at the address r + b + this offset := a, where r is an array or blank.
    Store(i32),
    /// Copies this many words, at least one, from a to b. Each is an array, or a variable that
    /// holds an address; unless both are arrays, the two may overlap.
    Copy(u32),
    /// Zeroes this many words, at least one, from a: an array, or a variable that holds an address.
    Clear(u32),
    /// Makes the heap at least a words long, or stops for want of memory. New words hold anything.
    Grow,
    Label,
    /// Go to r, a label or a failure.
    Goto,
    /// Go to r if a compares so with b. For a target that cannot compare, the sign of a - b tells.
    If(Op),
    /// This argument of the next `Call` := a. A call's arguments come right before it, in order.
    Argument(u32),
    /// Calls this function, which can change globals and arrays but none of its caller's variables.
    Call(u32),
    /// r := this word of what the last `Call` gave back. These come right after it, in order.
    Result(u32),
    /// This word of what the function gives back := a. Only more of these, jumps and labels follow.
    Return(u32),
    /// r := the next byte or code point of the input, or -1 at its end
    Read,
    /// r := the next number of the input. Only for a target whose console has numbers.
    ReadNumber(Type),
    /// Prints a: a byte, a code point or a number, as the target and `writes_text` say.
    Write,
    /// Prints this one of the program's `texts`.
    WriteText(u32),
}

/// An operand or a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Atom {
    #[default]
    None,
    Number(i32),
    Variable(u32),
    Array(u32),
    Label(u32),
    /// As the target of a jump: stop, because this check has failed.
    Failure(u32),
}

pub struct WordVariable {
    pub name: Wish,
    pub home: Home,
}

/// How long a variable lives. All but globals belong to the one function that names them.
///
/// Globals start at zero. The code sets any other variable before it reads it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Home {
    Global,
    /// No recursive call is made while its value is wanted, so one word can serve every call.
    Static,
    /// Each call needs a word of its own for it.
    Frame,
    /// As `Static`, and never carried round a loop: it is dead after the last quadruple to name it.
    Temporary,
}

pub struct WordArray {
    pub name: Wish,
    /// The function that has one of these in each call, or 0 for a global array.
    pub owner: usize,
    pub words: u64,
    /// Its first words. The rest start at zero, on each call; only the heap has any of these.
    pub initial: Vec<i32>,
    /// Its first use.
    pub span: Span,
}

/// What to call something. A target makes these legal and different; the earlier kinds go first.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wish {
    /// A name that means something to a simulator.
    Reserved(&'static str),
    /// A name from the source.
    Given(Box<str>),
    /// A stem, which can be cut short, and a suffix such as `Hi`.
    Made(Box<str>, &'static str),
    /// This letter and a number.
    Numbered(char),
}

impl WordProgram {
    pub fn add_variable(&mut self, name: Wish, home: Home) -> Atom {
        self.variables.push(WordVariable { name, home });
        Atom::Variable(self.variables.len() as u32 - 1)
    }

    /// For each function, the function that each of its calls names.
    pub fn call_graph(&self) -> Vec<Vec<usize>> {
        let mut graph = vec![Vec::new(); self.functions.len()];
        for (callees, function) in graph.iter_mut().zip(&self.functions) {
            for quad in &function.quads {
                if let WordOp::Call(callee) = quad.op {
                    callees.push(callee as usize);
                }
            }
        }
        graph
    }
}

impl WordQuad {
    pub fn is_jump(&self) -> bool {
        matches!(self.op, WordOp::Goto | WordOp::If(_))
    }

    /// The variables that this reads, with those that its failure would show.
    pub fn reads(&self, failures: &[WordFailure<Atom>]) -> impl Iterator<Item = usize> + use<> {
        let shown = match self.result {
            Atom::Failure(failure) => Some(failures[failure as usize].words()),
            _ => None,
        };
        [self.a, self.b]
            .into_iter()
            .chain(shown.into_iter().flatten())
            .filter_map(Atom::variable)
    }
}

impl Atom {
    pub fn variable(self) -> Option<usize> {
        match self {
            Atom::Variable(variable) => Some(variable as usize),
            _ => None,
        }
    }

    pub fn label(self) -> Option<usize> {
        match self {
            Atom::Label(label) => Some(label as usize),
            _ => None,
        }
    }
}

impl Wish {
    /// The stem of the name, for a word that goes with this one.
    pub fn with_suffix(&self, suffix: &'static str) -> Wish {
        match self {
            Wish::Reserved(stem) => Wish::Made((*stem).into(), suffix),
            Wish::Given(stem) | Wish::Made(stem, _) => Wish::Made(stem.clone(), suffix),
            Wish::Numbered(letter) => Wish::Numbered(*letter),
        }
    }
}

//! Word quadruples: quadruples with nothing left in them but the machine's words and its arithmetic.
//!
//! They have no types and no hidden checks. Unlike instructions, they name any variable anywhere,
//! and know nothing of the accumulator.

use super::Failure;
use crate::quads::{Op, Site, Type};
use crate::source::Span;

#[derive(Default)]
pub struct WordProgram {
    pub variables: Vec<WordVariable>,
    /// Numbered as in the linked program. One that nothing calls is empty.
    pub functions: Vec<WordFunction>,
    /// The variables that have a cell or a word whether or not they are used.
    pub declared: Vec<usize>,
    pub failures: Vec<Failure<Word>>,
    /// Counts the cells that calls have pushed, so that a function can find cells outside its frame.
    pub depth: Word,
    pub writes_text: bool,
    /// The size of the largest array, and its first use.
    pub largest_array: (u64, Span),
}

#[derive(Clone, Default)]
pub struct WordFunction {
    pub name: String,
    /// The function returns after the last of these.
    pub quads: Vec<WordQuad>,
    pub labels: u32,
    /// The arrays lie at the top of its frame.
    pub array_cells: u64,
    pub recursive: bool,
}

#[derive(Clone, Copy)]
pub struct WordQuad {
    pub op: WordOp,
    pub a: Word,
    pub b: Word,
    pub result: Word,
    pub site: Site,
}

#[derive(Clone, Copy, PartialEq)]
pub enum WordOp {
    Assign,
    /// `+`, `-`, `*` or `/`, as the machine does it. A division must not be able to fail.
    Calculate(Op),
    /// r := -1 if a is negative, else 0
    Sign,
    /// A hint: a will be an argument on each of several paths, so copy it out of the frame now.
    Prepare,
    /// r := the cell that is a below the top of the stack
    Fetch,
    /// the cell that is b below the top of the stack := a
    Put,
    Label,
    Goto,
    /// Go to r if the comparison holds. For `<` and its kind, either one side is zero or the
    /// difference of the two fits a word.
    If(Op),
    Call(u32),
    Read(Type),
    Write,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Word {
    #[default]
    None,
    Number(i32),
    Variable(u32),
    Label(u32),
    /// As the target of a jump: stop, because this check has failed.
    Failure(u32),
}

pub struct WordVariable {
    pub name: Name,
    pub home: Home,
    pub initial: i32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Home {
    Storage,
    /// A cell of its function's frame on the stack.
    Frame,
    /// Never carried round a loop or through recursion, so that it can share a storage word, or
    /// stay in the accumulator.
    Temporary,
}

/// What to call a word or a label. Where names clash, the earlier kinds keep theirs.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Name {
    /// One that means something to the simulator.
    Reserved(&'static str),
    /// One from the source.
    Given(Box<str>),
    Made(Box<str>),
    /// This letter and a number.
    Numbered(char),
}

impl WordFunction {
    pub fn callees(&self) -> impl Iterator<Item = usize> {
        self.quads.iter().filter_map(|quad| {
            if let WordOp::Call(callee) = quad.op {
                Some(callee as usize)
            } else {
                None
            }
        })
    }
}

impl WordQuad {
    pub fn is_jump(&self) -> bool {
        matches!(self.op, WordOp::Goto | WordOp::If(_))
    }

    /// The variables that this reads, with those that its failure would show.
    pub fn reads(&self, failures: &[Failure<Word>]) -> impl Iterator<Item = usize> + use<> {
        let failure = if let Word::Failure(failure) = self.result {
            Some(failures[failure as usize])
        } else {
            None
        };
        [self.a, self.b]
            .into_iter()
            .chain(failure.into_iter().flat_map(Failure::words))
            .filter_map(Word::variable)
    }
}

impl Word {
    pub fn variable(self) -> Option<usize> {
        if let Word::Variable(variable) = self {
            Some(variable as usize)
        } else {
            None
        }
    }

    pub fn label(self) -> Option<usize> {
        if let Word::Label(label) = self {
            Some(label as usize)
        } else {
            None
        }
    }
}

//! Run-time errors in word code.
//!
//! A check is a jump to a [`WordFailure`]. The target makes that stop the machine, and notes where the
//! failure's words are at that moment, so that a simulator can report the error as the VM would.

use crate::quads::{Op, Program, Quad, Site, Type};
use crate::runtime::{Console, Fault, Stop};

/// A check that can fail. `W` says where a word is: an `Atom`, or a place on the target.
#[derive(Clone, Copy, Debug)]
pub struct WordFailure<W> {
    pub cause: FailureCause,
    pub site: Site,
    /// The quadruple that fails, in the linked program.
    pub(super) function: u32,
    pub(super) position: u32,
    /// The values of its operands, which the message shows.
    pub(super) witnesses: [Witness<W>; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FailureCause {
    DivisionByZero,
    Overflow,
    BadIndex,
    NotSet,
    NoResult,
    BadInput,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Witness<W> {
    pub low: W,
    pub high: Option<W>,
}

impl FailureCause {
    /// What to call the instruction that stops the machine.
    pub fn label(self) -> &'static str {
        match self {
            FailureCause::DivisionByZero => "DIVZERO",
            FailureCause::Overflow => "OVERFLOW",
            FailureCause::BadIndex => "BADINDEX",
            FailureCause::NotSet => "NOTSET",
            FailureCause::NoResult => "NORESULT",
            FailureCause::BadInput => "BADINPUT",
        }
    }
}

impl<W: Copy> WordFailure<W> {
    /// The words that must still be readable when the check fails.
    pub fn words(self) -> impl Iterator<Item = W> {
        self.witnesses
            .into_iter()
            .flat_map(|Witness { low, high }| std::iter::once(low).chain(high))
    }

    /// The same failure, with each of its words where `locate` says.
    pub fn relocated<V>(self, locate: impl Fn(W) -> V) -> WordFailure<V> {
        WordFailure {
            cause: self.cause,
            site: self.site,
            function: self.function,
            position: self.position,
            witnesses: self.witnesses.map(|Witness { low, high }| Witness {
                low: locate(low),
                high: high.map(&locate),
            }),
        }
    }

    /// The VM's error for this failure. `program` is the linked one, `fetch` reads a word of the
    /// stopped machine, and `last_word` is the last word of text that the machine has read.
    pub fn fault(&self, program: &Program, fetch: impl Fn(W) -> i32, last_word: &[u8]) -> Fault {
        let [a, b] = self.witnesses.map(|Witness { low, high }| match high {
            Some(high) => (i64::from(fetch(high)) << 32) | i64::from(fetch(low) as u32),
            None => i64::from(fetch(low)),
        });
        let function = &program.functions[self.function as usize];
        let quad = &function.quads[self.position as usize];
        if self.cause == FailureCause::BadInput {
            // The witness of a read is negative if the input had ended.
            let input: &[u8] = if a < 0 { &[] } else { last_word };
            if let Some(fault) = read_again(quad, input) {
                return fault;
            }
        }
        Fault::of(program, program.scope(function), quad, a, b)
    }
}

/// What the VM has to say when `quad` is given this input.
fn read_again(quad: &Quad, input: &[u8]) -> Option<Fault> {
    let mut console = Console::default();
    if !input.is_empty() {
        // Blank lines keep the word from being taken for the start of a file in another encoding.
        console.input.feed(b"\n\n");
        console.input.feed(input);
    }
    console.input.close();
    let stop = match (quad.op, quad.ty) {
        (Op::InputFlag, _) => console.read_flag().err(),
        (_, Type::Str) => console.read_line().err(),
        (_, ty) => console.read(ty).err(),
    };
    match stop? {
        Stop::Fault(fault) => Some(fault),
        Stop::NeedsInput => None,
    }
}

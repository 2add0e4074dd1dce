//! The back end for Moon. `docs/moon.md` describes the code that it makes.
//!
//! ```text
//! word code ─ expand ─ allocate registers ─ lay out frames ─ select instructions ─ print ─ text
//! ```
//!
//! To run a program, the text is assembled like any other, so what runs is what is printed.

mod code;
mod data;
mod debug;
mod expand;
mod frame;
mod live_ranges;
mod names;
mod print;
mod registers;
mod select;

use super::words::{self, ConsoleUnit, Preferences, WordOp, WordProgram, WordTarget};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::moon::{MoonPhrase, MoonProblem};
use crate::limits::MAX_MOON_OPERATIONS;
use crate::machines::moon::{self, Image, MEMORY_BYTES, WORD_BYTES};
use crate::quads::Program;
use crate::source::Source;
use crate::source::listing::Listing;
use code::MoonCode;
use data::Datum;
use debug::DebugTables;
use frame::StackPlan;

/// The machine, as the shared lowering sees it.
pub const TARGET: WordTarget = WordTarget {
    name: "Moon",
    word_size: WORD_BYTES,
    // The course's simulator keeps a word in a C `long`, which has 64 bits on most computers.
    words_wrap: false,
    compares: true,
    has_remainder: true,
    has_registers: true,
    console: ConsoleUnit::Bytes,
};

/// Sizes are counted in 64 bits until they are known to fit the machine.
const WORD: i64 = WORD_BYTES as i64;

/// A compiled program that fits in Moon's memory.
pub struct MoonProgram {
    linked: Program,
    words: WordProgram,
    code: MoonCode,
    data: Vec<Datum>,
}

/// Compiles a program that has explicit checks and has passed [`words::check`]. `routines` is the
/// translation of its [`words::routine_source`].
pub fn compile(
    program: Program,
    routines: Option<Program>,
    optimise: bool,
) -> Result<MoonProgram, Diagnostic> {
    let preferences = Preferences {
        variables: None,
        optimise,
    };
    let (mut words, linked) = words::lower(program, routines, &TARGET, preferences)?;
    words::tidy(&mut words);
    check_length(&words)?;
    expand::expand(&mut words);
    let stack = StackPlan::new(&words);
    let code = select::select(&words, &stack);
    let data = data::lay_out(&words, &code);
    let program = MoonProgram {
        linked,
        words,
        code,
        data,
    };
    program.check_size(stack.least_bytes)?;
    Ok(program)
}

impl MoonProgram {
    /// The assembly. With `source`, each group of instructions follows the line that it came from.
    pub fn listing(&self, source: Option<&Source>) -> Listing {
        print::print(self, source)
    }

    /// The program in memory, with what it takes to report its errors in the source's terms.
    pub fn load(self) -> Result<Image, Vec<Diagnostic>> {
        let text = self.listing(None).text;
        let mut image = moon::assemble(&Source::new("", text), true)?;
        let spans: Vec<_> = self
            .code
            .instructions
            .iter()
            .map(|it| it.site.span)
            .collect();
        image.compiled_from(&spans, Box::new(DebugTables::new(self)));
        Ok(image)
    }

    fn check_size(&self, stack: i64) -> Result<(), Diagnostic> {
        let code = self.code.bytes();
        let data: i64 = self.data.iter().map(Datum::bytes).sum();
        let (needed, size) = (code + data + stack, MEMORY_BYTES);
        if needed <= size.into() {
            return Ok(());
        }
        let error = Diagnostic::new(MoonProblem::TooLarge {
            needed,
            size,
            code,
            data,
            stack,
        });
        match self.words.arrays.iter().max_by_key(|array| array.words) {
            Some(array) if !array.span.is_empty() && array.words as i64 * WORD > needed / 4 => {
                let bytes = array.words * WORD as u64;
                Err(error.label(array.span, MoonPhrase::LargeArray { bytes }))
            }
            _ => Err(error),
        }
    }
}

/// Refuses a program so long that it would take a while to find out just how long.
fn check_length(words: &WordProgram) -> Result<(), Diagnostic> {
    let quads = words.functions.iter().flat_map(|function| &function.quads);
    let operations = quads.filter(|quad| quad.op != WordOp::Label).count();
    if operations <= MAX_MOON_OPERATIONS {
        return Ok(());
    }
    Err(Diagnostic::new(MoonProblem::FarTooLarge {
        needed: operations as i64 * WORD,
        size: MEMORY_BYTES,
    }))
}

//! VirtMach, the courses' accumulator machine. `docs/virtmach.md` is its manual.
//!
//! ```text
//! quadruples ─ link ─ lower ─ word quadruples ─ tidy ─ emit ─┬─ assembly ─ simulator
//!                                     .asm file ─ assembler ─┘
//! ```

mod assembler;
mod assembly;
mod call_graph;
mod codes;
mod emit;
mod link;
mod lower;
mod refusals;
mod simulator;
mod tidy;
mod words;

pub use refusals::{check, nothing_to_run};
pub use simulator::Simulator;

use crate::diagnostic::Diagnostic;
use crate::options::Storage;
use crate::quads::{Program, Site, Type};
use crate::source::Source;
use crate::source::listing::Listing;
use assembly::Assembly;
use words::Home;

/// Which machine an assembly file is read for and run on.
#[derive(Clone, Copy, Debug)]
pub struct Dialect {
    /// `I16` or `I32`.
    pub word: Type,
    /// Holds the program to the course's sheet and its 1,000 cells.
    pub strict: bool,
}

/// The optimiser's passes that are left out for this machine. Inlining would hide the source's
/// functions from whoever reads the assembly, and spend the 1,000 cells on larger frames.
pub const UNHELPFUL_PASSES: [&str; 1] = ["inline"];

/// How to compile.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    /// Where each of the program's variables lives. Otherwise the back end chooses, and leaves out
    /// those that it has no need of.
    variables: Option<Home>,
    /// Whether to use range analysis, to do with fewer words and tests.
    optimise: bool,
}

/// A program for the simulator.
#[derive(Debug)]
pub struct Executable {
    assembly: Assembly,
    dialect: Dialect,
    origin: Option<Origin>,
    pub warnings: Vec<Diagnostic>,
}

/// What an executable was compiled from.
#[derive(Debug)]
struct Origin {
    program: Program,
    failures: Vec<Failure<Place>>,
}

/// A check in compiled code: the quadruple that fails with it, and the values that its message shows.
#[derive(Clone, Copy, Debug)]
struct Failure<W> {
    /// The label of the instruction that stops the machine.
    label: &'static str,
    function: u32,
    position: u32,
    site: Site,
    witnesses: [Witness<W>; 2],
}

#[derive(Clone, Copy, Debug)]
struct Witness<W> {
    low: W,
    high: Option<W>,
}

/// Where a word is when a check fails.
#[derive(Clone, Copy, Debug)]
enum Place {
    Number(i32),
    Storage(u32),
    Stack(u32),
}

/// Reads an assembly file.
pub fn assemble(source: &Source, dialect: Dialect) -> Result<Executable, Vec<Diagnostic>> {
    let (assembly, warnings) = assembler::assemble(source, dialect)?;
    Ok(Executable {
        assembly,
        dialect,
        origin: None,
        warnings,
    })
}

/// Compiles a prepared program that has passed [`check`]. If it needs the routines, `translate` is
/// asked for their quadruples.
pub fn compile(
    program: Program,
    settings: Settings,
    translate: impl FnOnce(&Source) -> Result<Program, Vec<Diagnostic>>,
) -> Result<Executable, Vec<Diagnostic>> {
    let linked = link::link(program, || {
        translate(&Source::new("routines.q", include_str!("routines.q")))
    })?;
    let mut words = lower::lower(&linked, settings)?;
    tidy::tidy(&mut words);
    let emit::Emitted {
        assembly,
        failures,
        warning,
    } = emit::emit(&words);
    let origin = Some(Origin {
        program: linked.program,
        failures,
    });
    let dialect = Dialect {
        word: Type::I32,
        strict: false,
    };
    Ok(Executable {
        assembly,
        dialect,
        origin,
        warnings: warning.into_iter().collect(),
    })
}

impl Settings {
    /// `storage` counts only in a program with neither functions nor globals. Ask before optimising,
    /// which turns globals into the main program's variables.
    pub fn new(program: &Program, storage: Option<Storage>, optimise: bool) -> Self {
        let is_one_block = program.functions.len() == 1 && program.globals.is_empty();
        let home = |storage| {
            if storage == Storage::Local {
                Home::Frame
            } else {
                Home::Storage
            }
        };
        Settings {
            variables: storage.filter(|_| is_one_block).map(home),
            optimise,
        }
    }
}

impl Executable {
    /// The text of a compiled program.
    pub fn listing(&self) -> Listing {
        self.assembly.listing()
    }
}

impl<W> Failure<W> {
    fn map<V>(self, mut convert: impl FnMut(W) -> V) -> Failure<V> {
        let Failure {
            label,
            function,
            position,
            site,
            witnesses,
        } = self;
        let witnesses = witnesses.map(|Witness { low, high }| Witness {
            low: convert(low),
            high: high.map(&mut convert),
        });
        Failure {
            label,
            function,
            position,
            site,
            witnesses,
        }
    }

    fn words(self) -> impl Iterator<Item = W> {
        self.witnesses
            .into_iter()
            .flat_map(|Witness { low, high }| std::iter::once(low).chain(high))
    }
}

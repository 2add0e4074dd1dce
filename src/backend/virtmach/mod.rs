//! The VirtMach back end: frames, instructions and names for word code. `docs/virtmach.md` says
//! what it emits.
//!
//! ```text
//! quadruples ─ words::lower ─ word code ─ expand ─ words::tidy ─ emit ─ assembly
//! ```

mod emit;
mod expand;
mod origin;

use super::words::{self, ConsoleUnit, Home, Preferences, WordTarget};
use crate::diagnostic::Diagnostic;
use crate::machines::virtmach::{Executable, Model};
use crate::quads::{Program, Type};
use origin::CompiledFrom;

/// The machine, as the shared lowering sees it.
pub const TARGET: WordTarget = WordTarget {
    name: "VirtMach",
    word_size: 1,
    words_wrap: true,
    compares: false,
    has_remainder: false,
    has_registers: false,
    console: ConsoleUnit::Numbers,
};

/// The optimiser's passes that are left out for this machine. Inlining would hide the source's
/// functions from whoever reads the assembly, and spend the 1,000 cells on larger frames.
pub const UNHELPFUL_PASSES: [&str; 1] = ["inline"];

/// `variables` counts only in a program with neither functions nor globals. Ask before optimising,
/// which turns globals into the main program's variables.
pub fn preferences(program: &Program, variables: Option<Home>, optimise: bool) -> Preferences {
    let is_one_block = program.functions.len() == 1 && program.globals.is_empty();
    Preferences {
        variables: variables.filter(|_| is_one_block),
        optimise,
    }
}

/// Compiles a prepared program, with the routines that [`words::lower`] asks for.
pub fn compile(
    program: Program,
    routines: Option<Program>,
    preferences: Preferences,
) -> Result<Executable, Diagnostic> {
    let (code, linked) = words::lower(program, routines, &TARGET, preferences)?;
    let (mut code, layout) = expand::expand(code)?;
    words::tidy(&mut code);
    let emitted = emit::emit(&code, &layout);
    Ok(Executable {
        assembly: emitted.assembly,
        model: Model {
            word: Type::I32,
            strict: false,
        },
        origin: Some(Box::new(CompiledFrom {
            program: linked,
            sites: emitted.sites,
            failures: emitted.failures,
        })),
        warnings: emitted.warning.into_iter().collect(),
    })
}

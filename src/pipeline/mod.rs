//! The compiler from end to end. Start reading here; `docs/tour.md` walks a program through it.
//!
//! ```text
//! text ─ translate ─ quadruples ─ prepare ─ quadruples ─┬─ an engine
//!                                                       └─ to_virtmach, to_moon ─ assembly
//! ```
//!
//! Beside this file, `front_end` takes any kind of file to quadruples. `compiled` runs a program,
//! `emit` stops at a stage and prints it, and `linking` makes object files.

mod compiled;
mod emit;
mod front_end;
mod linking;
mod request;
mod target;
mod timings;
mod unit;

pub use compiled::{Compiled, check, compile, compile_for};
pub use emit::{Emitted, emit, flow_graph, lines_with_code, parse_tree_of};
pub use linking::{Linkable, linkable};

use crate::actions::{self, Rules};
use crate::backend::{moon, virtmach, words::Home};
use crate::diagnostic::Diagnostic;
use crate::machines::virtmach::Executable;
use crate::options::Options;
use crate::passes::{self, prepare};
use crate::quads::Program;
use crate::syntax::{self, table::Syntax};
use front_end::{front_end, routines};
use request::{Purpose, Request};
use target::Target;
use timings::Timings;
use unit::Unit;

/// Why a program was refused: its errors, with any warnings, in source order.
type Errors = Vec<Diagnostic>;

/// Text → tokens → tree → quadruples.
fn translate(request: &Request, syntax: &Syntax, rules: &Rules) -> Result<Unit, Errors> {
    let (source, strict) = (request.source, request.options.strict);
    let mut timings = Timings::start();

    let parsed = syntax::parse(source, syntax, strict);
    timings.lap("parse");
    let Some(tree) = &parsed.tree else {
        return Err(unit::syntax_errors(parsed));
    };

    let settings = request.action_settings(parsed.errors.is_empty());
    let translation = actions::translate(source, tree, syntax, rules, &settings);
    timings.lap("translate");
    Unit::translated(source, &parsed, translation, timings)
}

/// Quadruples → quadruples: spells out what was implicit, and optimises.
fn prepare(program: &mut Program, target: Target, options: &Options) -> Result<(), Errors> {
    if target.is_whole_program() {
        prepare::define_builtins(program);
    }
    target.admit(program)?;
    if options.max_steps.is_some() && target.needs_steps_counted() {
        prepare::count_steps(program);
    }
    if target.needs_explicit_checks() {
        prepare::make_checks_explicit(program);
    }
    if target.is_optimised(options) {
        passes::optimise(program, &target.skipped_passes(options));
    }
    if target.is_specialised(options) {
        passes::specialise(program, &options.skipped_passes);
    }
    Ok(())
}

/// Quadruples → word code → VirtMach assembly.
fn to_virtmach(
    mut program: Program,
    storage: Option<Home>,
    options: &Options,
) -> Result<Executable, Errors> {
    let preferences = virtmach::preferences(&program, storage, options.optimise);
    prepare(&mut program, Target::VirtMach, options)?;
    let routines = routines(&program, &virtmach::TARGET)?;
    Ok(virtmach::compile(program, routines, preferences)?)
}

/// Quadruples → word code → Moon assembly.
fn to_moon(mut program: Program, options: &Options) -> Result<moon::MoonProgram, Errors> {
    prepare(&mut program, Target::Moon, options)?;
    let routines = routines(&program, &moon::TARGET)?;
    Ok(moon::compile(program, routines, options.optimise)?)
}

//! The compiler from end to end. Start reading here; `docs/tour.md` walks a program through it.
//!
//! ```text
//! text ─ front_end ─ quadruples ─ prepare ─ quadruples ─ a back end ─ a run, or a file
//! ```
//!
//! The files beside this one choose how far to go: `compiled` runs a program, `emit` stops at a
//! stage and prints it, and `linking` makes object files.

mod compiled;
mod emit;
mod linking;
mod request;
mod target;
mod unit;

pub use compiled::{Compiled, check, compile, compile_for};
pub use emit::{Emitted, emit, flow_graph, lines_with_code, parse_tree_of};
pub use linking::{Linkable, linkable};

use crate::actions::{self, Rules};
use crate::backend::moon::{self, MoonProgram};
use crate::backend::{virtmach, words};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::formats;
use crate::lang::Reader;
use crate::lang::dialect::Dialect;
use crate::machines;
use crate::machines::virtmach::{Executable, assemble};
use crate::options::Options;
use crate::passes::{self, prepare};
use crate::quads::{Program, verify};
use crate::runtime::Pace;
use crate::syntax::{self, table::Syntax};
use request::{Purpose, Request};
use target::Target;
use unit::{Timings, Unit};

/// Why a program was refused: its errors, with any warnings, in source order.
type Errors = Vec<Diagnostic>;

/// From any file to verified quadruples. An assembly file is past them, and is only assembled.
fn front_end(request: &Request) -> Result<Unit, Errors> {
    let source = request.source;
    let mut unit = Unit::of(source);
    match request.language.reader {
        Reader::Source(syntax, rules) => translate(request, syntax, rules, &mut unit)?,
        Reader::Shipped(file) => translate_dialect(request, file.dialect()?, &mut unit)?,
        Reader::Dialect(dialect) => translate_dialect(request, dialect, &mut unit)?,
        Reader::Quads => {
            unit.program = unit
                .timings
                .attempt("read", || formats::quads::read(source))?
        }
        Reader::Crafted => {
            unit.program = unit
                .timings
                .attempt("read", || formats::crafted::read(source))?
        }
        Reader::Assembly => {
            let model = request.virtmach_model();
            let assembly = unit
                .timings
                .attempt("assemble", || assemble(source, model))?;
            return Ok(unit.with_assembly(assembly));
        }
        Reader::Moon => {
            let strict = request.options.strict;
            let image = unit
                .timings
                .time("assemble", || machines::moon::assemble(source, strict))?;
            return Ok(unit.with_image(image));
        }
    }
    unit.timings
        .attempt("verify", || verify::verify(&unit.program))?;
    Ok(unit)
}

/// Text → tokens → tree → quadruples.
fn translate(
    request: &Request,
    syntax: &Syntax,
    rules: &Rules,
    unit: &mut Unit,
) -> Result<(), Errors> {
    let Request {
        source, options, ..
    } = *request;
    let parsed = unit
        .timings
        .time("parse", || syntax::parse(source, syntax, options.strict));
    let Some(tree) = &parsed.tree else {
        return unit.report(parsed.errors);
    };
    let settings = request.action_settings(parsed.errors.is_empty());
    let translation = unit.timings.time("translate", || {
        actions::translate(source, tree, syntax, rules, &settings)
    });
    unit.report(unit::without_echoes(
        source,
        &parsed,
        translation.diagnostics,
    ))?;
    unit.program = translation.program;
    unit.entry = translation.entry;
    unit.symbols = translation.symbols;
    if rules.starts_unset() && options.pace == Pace::Step {
        prepare::watch_every_variable(&mut unit.program);
    }
    Ok(())
}

/// A dialect is translated like any language. If it was guessed at, its errors say so.
fn translate_dialect(request: &Request, dialect: &Dialect, unit: &mut Unit) -> Result<(), Errors> {
    if let Err(mut errors) = translate(request, &dialect.syntax, &dialect.rules, unit) {
        if request.language.is_guess {
            let name = dialect.name().to_owned();
            errors.push(Diagnostic::new(DialectProblem::ReadAs { name }));
        }
        return Err(errors);
    }
    if request.purpose == Purpose::Run {
        request.language.require_meanings()?;
    }
    Ok(())
}

/// Quadruples → quadruples: spells out what was implicit, and optimises.
fn prepare(
    program: &mut Program,
    target: Target,
    options: &Options,
    timings: &mut Timings,
) -> Result<(), Errors> {
    if target.is_whole_program() {
        prepare::define_builtins(program);
    }
    target.admit(program)?;
    if options.max_steps.is_some() && target.needs_steps_counted() {
        prepare::count_steps(program);
    }
    if target == Target::Reference {
        return Ok(());
    }
    prepare::make_checks_explicit(program);
    if options.optimise {
        let skipped = target.skipped_passes(options);
        timings.time("optimise", || {
            passes::optimise(program, &skipped);
            // A stepped run has to keep to the listing.
            if target == Target::Host && options.pace == Pace::Run {
                passes::specialise(program, &skipped);
            }
        });
    }
    Ok(())
}

/// Quadruples → VirtMach assembly.
fn to_virtmach(
    mut program: Program,
    preferences: words::Preferences,
    options: &Options,
) -> Result<Executable, Errors> {
    prepare(
        &mut program,
        Target::VirtMach,
        options,
        &mut Timings::default(),
    )?;
    let routines = routines(&program, &virtmach::TARGET)?;
    Ok(virtmach::compile(program, routines, preferences)?)
}

/// Quadruples → Moon assembly.
fn to_moon(mut program: Program, options: &Options) -> Result<MoonProgram, Errors> {
    prepare(&mut program, Target::Moon, options, &mut Timings::default())?;
    let routines = routines(&program, &moon::TARGET)?;
    Ok(moon::compile(program, routines, options.optimise)?)
}

/// The routines that a program needs on a small machine, which are a module like any other.
fn routines(program: &Program, machine: &words::WordTarget) -> Result<Option<Program>, Errors> {
    let Some(source) = words::routine_source(program, machine) else {
        return Ok(None);
    };
    let options = Options::default();
    let request = Request::new(&source, &options, Purpose::Library)?;
    Ok(Some(front_end(&request)?.program))
}

//! The pipeline's ways to C: an object file, its header, and a whole program to link and run.

use super::request::language_of;
use super::{Emitted, Errors, Purpose, Request, Target, Unit, front_end, prepare};
use crate::actions::Entry;
use crate::backend::native::{self, Exports};
use crate::diagnostic::messages::usage::UsageProblem;
use crate::diagnostic::{Diagnostic, Locale, wording};
use crate::options::Options;
use crate::runtime::Console;
use crate::runtime::format::printed;
use crate::source::Source;

/// What `qc --link` builds a program from. It is not part of the library's interface.
#[doc(hidden)]
#[derive(Default)]
#[non_exhaustive]
pub struct Linkable {
    pub object: Vec<u8>,
    /// Input that was taken in finding the end of the last argument, and belongs to the program.
    pub unread: Vec<u8>,
    pub warnings: Vec<Diagnostic>,
    pub nothing_to_run: Option<String>,
}

pub fn object(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let mut unit = module(source, options, Purpose::Library)?;
    unit.warnings
        .extend(native::warn_of_library_names(&unit.program));
    let bytes = to_object(&mut unit, source, options, Exports::Functions)?;
    Ok(Emitted {
        bytes,
        lines: Vec::new(),
        diagnostics: unit.warnings,
    })
}

pub fn header(source: &Source, options: &Options) -> Result<Emitted, Errors> {
    let unit = module(source, options, Purpose::Library)?;
    native::refuse_essential_names(&unit.program)?;
    let listing = native::header(&unit.program, source);
    Ok(Emitted::text(listing, source, unit.warnings))
}

/// Linked code has no reader of its own, so arguments that come as input are read here and compiled in.
#[doc(hidden)]
pub fn linkable(
    source: &Source,
    options: &Options,
    locale: Locale,
    input: &mut dyn Iterator<Item = u8>,
) -> Result<Linkable, Vec<Diagnostic>> {
    let mut unit = module(source, options, Purpose::Run)?;
    if let Entry::Nothing(advice) = unit.entry {
        return Ok(Linkable {
            nothing_to_run: Some(wording::words_in(locale, &advice)),
            warnings: unit.warnings,
            ..Linkable::default()
        });
    }
    let mut console = Console::default();
    if options.arguments.is_empty() {
        let arguments = read_arguments(&unit.entry, &mut console, input)?;
        if !arguments.is_empty() {
            let options = Options {
                arguments,
                ..options.clone()
            };
            unit = module(source, &options, Purpose::Run)?;
        }
    }
    Ok(Linkable {
        object: to_object(&mut unit, source, options, Exports::FunctionsAndProgram)?,
        unread: console.input.unread().to_vec(),
        warnings: unit.warnings,
        nothing_to_run: None,
    })
}

/// The entry function's arguments, as they would be written on the command line.
fn read_arguments(
    entry: &Entry,
    console: &mut Console,
    input: &mut dyn Iterator<Item = u8>,
) -> Result<Vec<String>, Diagnostic> {
    let mut arguments = Vec::new();
    if let Entry::Function { parameters, span } = entry {
        for &(ty, cells) in parameters {
            for _ in 0..cells {
                let value = console
                    .read_argument(ty, input)
                    .map_err(|fault| fault.at(*span))?;
                arguments.push(printed(ty, value));
            }
        }
    }
    Ok(arguments)
}

fn module(source: &Source, options: &Options, purpose: Purpose) -> Result<Unit, Errors> {
    let language = language_of(source, options)?;
    if !language.is_module() {
        let language = language.name.to_owned();
        return Err(Diagnostic::new(UsageProblem::NotAModule { language }).into());
    }
    front_end(&Request::new(source, options, purpose)?)
}

fn to_object(
    unit: &mut Unit,
    source: &Source,
    options: &Options,
    exports: Exports,
) -> Result<Vec<u8>, Errors> {
    native::refuse_essential_names(&unit.program)?;
    prepare(&mut unit.program, Target::Object, options)?;
    Ok(native::object(
        &unit.program,
        source,
        exports,
        options.limits(),
        options.optimise,
    )?)
}

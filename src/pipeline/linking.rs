//! The pipeline's ways to C: an object file, its header, and a whole program to link and run.

use super::{Outcome, Purpose, Unit, language, not_applicable, read};
use crate::actions::{Entry, Rules};
use crate::backend::native::{self, Exports};
use crate::diagnostic::Diagnostic;
use crate::lang::Reader;
use crate::options::Options;
use crate::runtime::Console;
use crate::runtime::format::printed;
use crate::source::Source;
use crate::source::listing::Listing;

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

pub fn object(source: &Source, options: &Options) -> Outcome<(Vec<u8>, Vec<Diagnostic>)> {
    let mut unit = module(source, options, Purpose::Library)?;
    Ok((
        unit.object(source, options, Exports::Functions)?,
        unit.warnings,
    ))
}

pub fn header(source: &Source, options: &Options) -> Outcome<(Listing, Vec<Diagnostic>)> {
    module(source, options, Purpose::Library)
        .map(|unit| (native::header(&unit.program, source), unit.warnings))
}

/// Linked code has no reader of its own, so arguments that come as input are read here and compiled in.
#[doc(hidden)]
pub fn linkable(
    source: &Source,
    options: &Options,
    input: &mut dyn Iterator<Item = u8>,
) -> Outcome<Linkable> {
    let (mut unit, mut console) = (module(source, options, Purpose::Run)?, Console::default());
    match unit.entry {
        Entry::Nothing(advice) => {
            return Ok(Linkable {
                nothing_to_run: Some(advice),
                warnings: unit.warnings,
                ..Linkable::default()
            });
        }
        Entry::Function {
            ref parameters,
            span,
        } if options.arguments.is_empty() && !parameters.is_empty() => {
            let types = parameters
                .iter()
                .flat_map(|&(ty, values)| std::iter::repeat_n(ty, values as usize));
            let words = types.map(|ty| {
                console
                    .read_argument(ty, input)
                    .map(|value| printed(ty, value))
            });
            let arguments = words
                .collect::<Result<_, _>>()
                .map_err(|fault| fault.at(span))?;
            unit = module(
                source,
                &Options {
                    arguments,
                    ..options.clone()
                },
                Purpose::Run,
            )?;
        }
        _ => {}
    }
    let object = unit.object(source, options, Exports::FunctionsAndProgram)?;
    Ok(Linkable {
        object,
        unread: console.input.unread().to_vec(),
        warnings: unit.warnings,
        nothing_to_run: None,
    })
}

fn module(source: &Source, options: &Options, purpose: Purpose) -> Outcome<Unit> {
    let language = language(source, options)?;
    if !matches!(
        language.0.reader,
        Reader::Source(
            _,
            Rules {
                is_module: true,
                ..
            }
        )
    ) {
        let error = not_applicable(format!(
            "only a Q module links with C, and this is {}",
            language.name()
        ));
        return Err(error
            .help("`--engine native` runs any program as native code")
            .into());
    }
    read(source, options, purpose)
}

impl Unit {
    fn object(&mut self, source: &Source, options: &Options, exports: Exports) -> Outcome<Vec<u8>> {
        self.prepare(options);
        Ok(native::object(
            &self.program,
            source,
            exports,
            options.limits(),
            options.optimise,
        )?)
    }
}

//! From any kind of file to verified quadruples. An assembly file is past them, and is only assembled.

use super::{Errors, Purpose, Request, Unit, translate};
use crate::actions::Rules;
use crate::backend::words;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::diagnostic::{self, Diagnostic};
use crate::formats;
use crate::lang::Reader;
use crate::lang::dialect::Dialect;
use crate::machines::{moon, virtmach};
use crate::options::Options;
use crate::passes::prepare;
use crate::quads::{Program, verify};
use crate::runtime::Pace;
use crate::syntax::table::Syntax;

pub fn front_end(request: &Request) -> Result<Unit, Errors> {
    // A file that was decoded by guesswork says so first, whatever else is found in it.
    let encoding = Vec::from_iter(request.source.encoding_warning());
    let mut unit = read(request).map_err(|errors| [encoding.clone(), errors].concat())?;
    unit.warnings.splice(..0, encoding);
    if unit.assembly.is_none() {
        verify::verify(&unit.program).map_err(diagnostic::tidy)?;
        unit.timings.lap("verify");
    }
    Ok(unit)
}

fn read(request: &Request) -> Result<Unit, Errors> {
    let source = request.source;
    let mut unit = Unit::default();
    match request.language.reader {
        Reader::Source(syntax, rules) => return read_source(request, syntax, rules),
        Reader::Shipped(file) => return read_in_dialect(request, file.dialect()?),
        Reader::Dialect(dialect) => return read_in_dialect(request, dialect),
        Reader::Quads => {
            unit.program = formats::quads::read(source).map_err(diagnostic::tidy)?;
            unit.timings.lap("read");
        }
        Reader::Crafted => {
            unit.program = formats::crafted::read(source)?;
            unit.timings.lap("read");
        }
        Reader::Assembly => {
            let assembled = virtmach::assemble(source, request.virtmach_model());
            unit = unit.with_assembly(assembled.map_err(diagnostic::tidy)?);
            unit.timings.lap("assemble");
        }
        Reader::Moon => {
            unit = unit.with_image(moon::assemble(source, request.options.strict)?);
            unit.timings.lap("assemble");
        }
    }
    Ok(unit)
}

fn read_source(request: &Request, syntax: &Syntax, rules: &Rules) -> Result<Unit, Errors> {
    let mut unit = translate(request, syntax, rules)?;
    if rules.starts_unset() && request.options.pace == Pace::Step {
        prepare::watch_every_variable(&mut unit.program);
    }
    Ok(unit)
}

/// A dialect is translated like any language. If it was guessed at, its errors say so.
fn read_in_dialect(request: &Request, dialect: &Dialect) -> Result<Unit, Errors> {
    let mut translated = read_source(request, &dialect.syntax, &dialect.rules);
    match &mut translated {
        Err(errors) if request.language.is_guess => {
            let name = dialect.name().to_owned();
            errors.push(Diagnostic::new(DialectProblem::ReadAs { name }));
        }
        Ok(_) if request.purpose == Purpose::Run => request.language.require_meanings()?,
        _ => {}
    }
    translated
}

/// The routines that a program needs on a small machine, which are a module like any other.
pub fn routines(program: &Program, machine: &words::WordTarget) -> Result<Option<Program>, Errors> {
    let Some(source) = words::routine_source(program, machine) else {
        return Ok(None);
    };
    let options = Options::default();
    let request = Request::new(&source, &options, Purpose::Library)?;
    Ok(Some(front_end(&request)?.program))
}

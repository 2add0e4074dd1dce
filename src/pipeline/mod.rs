//! The compiler from end to end, as flat lists of calls.

mod linking;
mod unit;

use std::sync::Arc;
use std::time::Duration;

pub use linking::{Linkable, linkable};

use crate::actions::Entry;
use crate::backend::native;
use crate::backend::virtmach::{self, Executable, Simulator};
use crate::backend::vm::Vm;
use crate::diagnostic::{self, Diagnostic, codes};
use crate::formats::crafted;
use crate::formats::quads::{self as text, FlowGraph};
use crate::lang::{Language, Reader};
use crate::options::{Engine, Options};
use crate::passes::{self, prepare};
use crate::quads::Program;
use crate::run::Run;
use crate::runtime::Pace;
use crate::source::listing::Listing;
use crate::source::{self, Source};
use crate::stage::Stage;
use crate::syntax::table::Syntax;
use crate::syntax::{self, dump};
use unit::{Purpose, Timings, Unit, read};

/// On failure: the errors, with any warnings, in source order.
type Outcome<T> = Result<T, Vec<Diagnostic>>;

/// A program that is ready to start, any number of times.
pub struct Compiled {
    program: Arc<Program>,
    /// An assembly file has no quadruples, and runs on the simulator whatever the engine.
    assembly: Option<Arc<Executable>>,
    /// VirtMach starts again from here, since it counts steps and optimises in its own way.
    source: Source,
    options: Options,
    warnings: Vec<Diagnostic>,
    entry: Entry,
    timings: Timings,
}

/// A stage of a program.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Emitted {
    /// Empty after an error, except for tokens, which are listed errors and all.
    pub bytes: Vec<u8>,
    /// For each line of text, the source line that it came from, or 0.
    pub lines: Vec<usize>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Every error and warning in the source.
pub fn check(source: &Source, options: &Options) -> Vec<Diagnostic> {
    read(source, options, Purpose::Library).map_or_else(|errors| errors, |unit| unit.warnings)
}

pub fn compile(source: &Source, options: &Options) -> Outcome<Compiled> {
    let mut unit = read(source, options, Purpose::Run)?;
    if unit.assembly.is_none() {
        unit.prepare_to_run(options)?;
    }
    let Unit {
        program,
        assembly,
        warnings,
        entry,
        timings,
    } = unit;
    let (program, assembly) = (Arc::new(program), assembly.map(Arc::new));
    Ok(Compiled {
        program,
        assembly,
        source: source.clone(),
        options: options.clone(),
        warnings,
        entry,
        timings,
    })
}

pub fn emit(source: &Source, options: &Options, stage: Stage) -> Emitted {
    try_emit(source, options, stage).unwrap_or_else(|diagnostics| Emitted {
        diagnostics,
        ..Emitted::default()
    })
}

/// The graph that [`Stage::Cfg`] draws, as data.
pub fn flow_graph(source: &Source, options: &Options) -> Outcome<Vec<FlowGraph>> {
    Ok(text::flow_graphs(&listed(source, options)?.program, source))
}

fn try_emit(source: &Source, options: &Options, stage: Stage) -> Outcome<Emitted> {
    let (listing, diagnostics) = match stage {
        Stage::Tokens => {
            let mode = syntax::Mode {
                strict: options.strict,
                ..Default::default()
            };
            let lexed = syntax::lex(source, front_end(source, options, "tokens")?, mode);
            (dump::tokens(source, &lexed), diagnostic::tidy(lexed.errors))
        }
        Stage::Ast => {
            let parsed = syntax::parse(
                source,
                front_end(source, options, "syntax tree")?,
                options.strict,
            );
            let tree = parsed
                .tree
                .filter(|_| parsed.errors.is_empty())
                .ok_or(diagnostic::tidy(parsed.errors))?;
            (dump::tree(source, &tree), Vec::new())
        }
        Stage::Quads => listed(source, options)
            .map(|unit| (text::listing(&unit.program, Some(source)), unit.warnings))?,
        Stage::Cfg => listed(source, options).map(|unit| {
            (
                text::dot(&text::flow_graphs(&unit.program, source)),
                unit.warnings,
            )
        })?,
        Stage::Asm => assembly_listing(source, options)?,
        Stage::Crafted => {
            let unit = quadruples(source, options)?;
            (crafted::write(&unit.program)?, unit.warnings)
        }
        Stage::Header => linking::header(source, options)?,
        Stage::Object => {
            let (bytes, diagnostics) = linking::object(source, options)?;
            return Ok(Emitted {
                bytes,
                diagnostics,
                lines: Vec::new(),
            });
        }
    };
    Ok(Emitted::text(listing, source, diagnostics))
}

impl Compiled {
    pub fn start(&self, engine: Engine) -> Outcome<Run> {
        let Compiled {
            program,
            source,
            options,
            ..
        } = self;
        let simulate = |executable| {
            Box::new(Simulator::new(
                executable,
                options.limits(),
                options.pace,
                options.classic,
            ))
        };
        match engine {
            _ if let Some(assembly) = &self.assembly => {
                Ok(Run::new(simulate(assembly.clone()), Vec::new()))
            }
            Engine::VirtMach => {
                let executable = for_virtmach(
                    read(source, options, Purpose::Run)?.program,
                    source,
                    options,
                )?;
                let warnings = executable.warnings.clone();
                Ok(Run::new(simulate(Arc::new(executable)), warnings))
            }
            Engine::Vm => Ok(Run::new(
                Box::new(Vm::new(program.clone(), options.limits(), options.pace)),
                Vec::new(),
            )),
            Engine::Native if options.pace != Pace::Run => {
                Err(not_applicable("native code cannot be traced")
                    .help("trace it with `--engine vm`")
                    .into())
            }
            Engine::Native => Ok(Run::new(
                native::start(program.clone(), options.limits(), options.optimise)?,
                Vec::new(),
            )),
        }
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// For a module with no function that is plainly the one to run: what to do instead.
    pub fn nothing_to_run(&self) -> Option<&str> {
        if let Entry::Nothing(advice) = &self.entry {
            Some(advice)
        } else {
            None
        }
    }

    /// How long each phase took.
    pub fn timings(&self) -> &[(&'static str, Duration)] {
        &self.timings.0
    }
}

/// The program as a listing shows it.
fn listed(source: &Source, options: &Options) -> Outcome<Unit> {
    let mut unit = quadruples(source, options)?;
    if options.optimise {
        prepare::make_checks_explicit(&mut unit.program);
        passes::optimise(&mut unit.program, &options.skipped_passes);
    }
    Ok(unit)
}

fn quadruples(source: &Source, options: &Options) -> Outcome<Unit> {
    let unit = Some(read(source, options, Purpose::Run)?).filter(|unit| unit.assembly.is_none());
    Ok(unit.ok_or_else(|| {
        not_applicable("assembly comes after quadruples, and cannot be turned back into them")
    })?)
}

fn assembly_listing(source: &Source, options: &Options) -> Outcome<(Listing, Vec<Diagnostic>)> {
    let Unit {
        program,
        assembly,
        mut warnings,
        entry,
        ..
    } = read(source, options, Purpose::Run)?;
    if assembly.is_some() {
        return Ok((Listing::of_source(source), warnings));
    } else if let Entry::Nothing(advice) = &entry {
        warnings.push(virtmach::nothing_to_run(advice));
    }
    let executable = for_virtmach(program, source, options)?;
    Ok((
        executable.listing(),
        [warnings, executable.warnings].concat(),
    ))
}

/// From quadruples to VirtMach assembly. The back end's own routines are compiled like any module.
fn for_virtmach(mut program: Program, source: &Source, options: &Options) -> Outcome<Executable> {
    let storage =
        (language(source, options)?.customary_target() == Stage::Asm).then_some(options.storage);
    let settings = virtmach::Settings::new(&program, storage, options.optimise);
    prepare::define_builtins(&mut program);
    virtmach::check(&program)?;
    prepare::make_checks_explicit(&mut program);
    if options.optimise {
        let skipped = virtmach::UNHELPFUL_PASSES.map(String::from);
        passes::optimise(
            &mut program,
            &[&skipped[..], &options.skipped_passes].concat(),
        );
    }
    virtmach::compile(program, settings, |routines| {
        Ok(read(routines, &Options::default(), Purpose::Library)?.program)
    })
}

fn language(source: &Source, options: &Options) -> Result<Language, Diagnostic> {
    source::check_size(source.text().len())?;
    options
        .language
        .map_or_else(|| Language::of_source(source), Ok)
}

fn front_end(
    source: &Source,
    options: &Options,
    stage: &str,
) -> Result<&'static Syntax, Diagnostic> {
    match language(source, options)? {
        Language(definition) if let Reader::Source(syntax, _) = definition.reader => Ok(syntax),
        other => Err(not_applicable(format!(
            "{} is not a source language, so it has no {stage}",
            other.name()
        ))),
    }
}

fn not_applicable(message: impl Into<String>) -> Diagnostic {
    Diagnostic::untyped(codes::NOT_APPLICABLE, message)
}

impl Emitted {
    fn text(listing: Listing, source: &Source, diagnostics: Vec<Diagnostic>) -> Self {
        let lines = listing.spans.iter().map(|span| {
            if span.is_empty() {
                0
            } else {
                source.line_of(span.start)
            }
        });
        Emitted {
            lines: lines.collect(),
            bytes: listing.text.into_bytes(),
            diagnostics,
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

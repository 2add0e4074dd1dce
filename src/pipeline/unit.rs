//! The pipeline's first half: from any input to verified quadruples, and on to ones that are ready to run.

use std::time::{Duration, Instant};

use super::{Outcome, language, not_applicable};
use crate::actions::{self, Entry, Rules, Settings};
use crate::backend::virtmach::{self, Executable};
use crate::diagnostic::{self, Diagnostic, codes};
use crate::formats::crafted;
use crate::formats::quads as text;
use crate::lang::Reader;
use crate::options::{Options, Word};
use crate::passes::{self, prepare};
use crate::quads::{Program, verify};
use crate::source::Source;
use crate::syntax;
use crate::syntax::table::Syntax;

/// Verified quadruples, with what was learnt on the way to them.
#[derive(Default)]
pub struct Unit {
    pub program: Program,
    /// What an assembly file has instead.
    pub assembly: Option<Executable>,
    pub warnings: Vec<Diagnostic>,
    pub entry: Entry,
    pub timings: Timings,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// A module gets a main program that calls its entry function.
    Run,
    Library,
}

/// From any input to quadruples.
pub fn read(source: &Source, options: &Options, purpose: Purpose) -> Outcome<Unit> {
    let mut unit = Unit::default();
    let reader = &language(source, options)?.0.reader;
    if !matches!(
        reader,
        Reader::Source(
            _,
            Rules {
                is_module: true,
                ..
            }
        )
    ) && (options.entry.is_some() || !options.arguments.is_empty())
    {
        let error = not_applicable("this program has no entry function and takes no arguments");
        return Err(error
            .help("one file runs at a time, and its input comes from standard input or `--input FILE`")
            .into());
    }
    match reader {
        Reader::Source(syntax, rules) => unit.translate(source, syntax, rules, options, purpose)?,
        Reader::Quads => {
            unit.program = unit
                .timings
                .time("read", || text::read(source))
                .map_err(diagnostic::tidy)?
        }
        Reader::Assembly => {
            let dialect = virtmach::Dialect {
                word: options.word.unwrap_or(Word::Bits32).ty(),
                strict: options.strict,
            };
            let assembly = unit
                .timings
                .time("assemble", || virtmach::assemble(source, dialect));
            let mut assembly = assembly.map_err(diagnostic::tidy)?;
            unit.warnings = diagnostic::tidy(std::mem::take(&mut assembly.warnings));
            return Ok(Unit {
                assembly: Some(assembly),
                ..unit
            });
        }
        Reader::Crafted => unit.program = unit.timings.time("read", || crafted::read(source))?,
    }
    unit.timings
        .time("verify", || verify::verify(&unit.program))
        .map_err(diagnostic::tidy)?;
    Ok(unit)
}

impl Unit {
    fn translate(
        &mut self,
        source: &Source,
        syntax: &'static Syntax,
        rules: &Rules,
        options: &Options,
        purpose: Purpose,
    ) -> Outcome<()> {
        let syntax::Parsed {
            tree,
            errors: mut diagnostics,
            damage,
        } = self
            .timings
            .time("parse", || syntax::parse(source, syntax, options.strict));
        if let Some(tree) = tree {
            let is_sound = diagnostics.is_empty();
            let entry = (purpose == Purpose::Run && is_sound)
                .then_some((options.entry.as_deref(), &options.arguments[..]));
            let settings = Settings {
                strict: options.strict,
                word: options.word.map(|word| word.ty()),
                entry,
            };
            let translation = self.timings.time("translate", || {
                actions::translate(source, &tree, syntax, rules, &settings)
            });
            // After a syntax error, only errors that have nothing to do with its line are news.
            let is_news = |found: &Diagnostic| {
                is_sound
                    || found.is_error()
                        && !found
                            .labels
                            .iter()
                            .any(|label| damage.touches(source, label.span))
            };
            diagnostics.extend(translation.diagnostics.into_iter().filter(is_news));
            (self.program, self.entry) = (translation.program, translation.entry);
            if rules.starts_unset && options.pace == crate::Pace::Step {
                prepare::watch_every_variable(&mut self.program);
            }
        }
        self.warnings = diagnostic::tidy(diagnostics);
        if self.warnings.iter().any(Diagnostic::is_error) {
            Err(std::mem::take(&mut self.warnings))
        } else {
            Ok(())
        }
    }

    pub fn prepare_to_run(&mut self, options: &Options) -> Outcome<()> {
        prepare::define_builtins(&mut self.program);
        require_bodies(&self.program)?;
        self.prepare(options);
        Ok(())
    }

    pub fn prepare(&mut self, options: &Options) {
        let program = &mut self.program;
        prepare::make_checks_explicit(program);
        if options.max_steps.is_some() {
            prepare::count_steps(program);
        }
        if options.optimise {
            self.timings.time("optimise", || {
                passes::optimise(program, &options.skipped_passes)
            });
        }
    }
}

/// Refuses a run that could call a function whose body is in C.
fn require_bodies(program: &Program) -> Outcome<()> {
    if !program
        .functions
        .iter()
        .any(|function| function.is_external())
    {
        return Ok(());
    }
    let reached = program
        .functions
        .iter()
        .zip(program.reachable_functions())
        .filter(|(_, reached)| *reached);
    let mut calls = reached.flat_map(|(function, _)| function.calls());
    let Some((call, callee)) = calls.find_map(|call| {
        Some((call, &program.functions[call.callee()?])).filter(|(_, callee)| callee.is_external())
    }) else {
        return Ok(());
    };
    let error = Diagnostic::untyped(
        codes::NEEDS_LINKING,
        format!("`{}` is called, but has no body", callee.name),
    );
    let error = error
        .label(call.site.span, "called here")
        .label(callee.span, "only declared here");
    Err(error
        .help("define it, or run with `--link FILE`, naming the C source or object file that does")
        .into())
}

#[derive(Default)]
pub struct Timings(pub Vec<(&'static str, Duration)>);

impl Timings {
    fn time<T>(&mut self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let outcome = work();
        self.0.push((phase, start.elapsed()));
        outcome
    }
}

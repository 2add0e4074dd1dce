//! The compiler from end to end, as flat lists of calls.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::actions::{self, Entry, Rules, Settings};
use crate::backend::crafted;
use crate::backend::virtmach::{self, Executable, Simulator};
use crate::backend::vm::Vm;
use crate::diagnostic::{self, Diagnostic, codes};
use crate::lang::{Language, Reader};
use crate::listing::Listing;
use crate::options::{Engine, Options, Stage, Storage, Word};
use crate::quads::text::{self, FlowGraph};
use crate::quads::{Program, passes, prepare, verify};
use crate::run::Run;
use crate::source::{self, Source};
use crate::syntax::table::Syntax;
use crate::syntax::{self, dump};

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
    let Unit { program, assembly, warnings, entry, timings } = unit;
    let (program, assembly) = (Arc::new(program), assembly.map(Arc::new));
    Ok(Compiled { program, assembly, source: source.clone(), options: options.clone(), warnings, entry, timings })
}

pub fn emit(source: &Source, options: &Options, stage: Stage) -> Emitted {
    try_emit(source, options, stage).unwrap_or_else(|diagnostics| Emitted { diagnostics, ..Emitted::default() })
}

/// The graph that [`Stage::Cfg`] draws, as data.
pub fn flow_graph(source: &Source, options: &Options) -> Outcome<Vec<FlowGraph>> {
    Ok(text::flow_graphs(&listed(source, options)?.program, source))
}

fn try_emit(source: &Source, options: &Options, stage: Stage) -> Outcome<Emitted> {
    let (listing, diagnostics) = match stage {
        Stage::Tokens => {
            let mode = syntax::Mode { strict: options.strict, ..Default::default() };
            let lexed = syntax::lex(source, front_end(source, options, "tokens")?, mode);
            (dump::tokens(source, &lexed), diagnostic::tidy(lexed.errors))
        }
        Stage::Ast => {
            let parsed = syntax::parse(source, front_end(source, options, "syntax tree")?, options.strict);
            let tree = parsed.tree.filter(|_| parsed.errors.is_empty()).ok_or(diagnostic::tidy(parsed.errors))?;
            (dump::tree(source, &tree), Vec::new())
        }
        Stage::Quads => {
            listed(source, options).map(|unit| (text::listing(&unit.program, Some(source)), unit.warnings))?
        }
        Stage::Cfg => {
            listed(source, options).map(|unit| (text::dot(&text::flow_graphs(&unit.program, source)), unit.warnings))?
        }
        Stage::Asm => match read(source, options, Purpose::Run)? {
            Unit { assembly: Some(_), warnings, .. } => (Listing::of_source(source), warnings),
            unit => {
                let (executable, warnings) = (for_virtmach(unit.program, options)?, unit.warnings);
                (executable.listing(), [warnings, executable.warnings].concat())
            }
        },
        Stage::Crafted => {
            let unit = quadruples(source, options)?;
            (crafted::write(&unit.program)?, unit.warnings)
        }
        Stage::Object | Stage::Header => {
            return Err(not_applicable("this stage is not built yet").into());
        }
    };
    Ok(Emitted::text(listing, source, diagnostics))
}

impl Compiled {
    pub fn start(&self, engine: Engine) -> Outcome<Run> {
        let Compiled { program, source, options, .. } = self;
        let simulate = |executable| Simulator::new(executable, options.limits(), options.pace, options.classic);
        match engine {
            _ if let Some(assembly) = &self.assembly => Ok(Run::new(simulate(assembly.clone()), Vec::new())),
            Engine::VirtMach => {
                let executable = for_virtmach(read(source, options, Purpose::Run)?.program, options)?;
                let warnings = executable.warnings.clone();
                Ok(Run::new(simulate(Arc::new(executable)), warnings))
            }
            Engine::Vm => Ok(Run::new(Vm::new(program.clone(), options.limits(), options.pace), Vec::new())),
            _ => Err(not_applicable("this engine is not built yet").into()),
        }
    }

    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// For a module with no function that is plainly the one to run: what to do instead.
    pub fn nothing_to_run(&self) -> Option<&str> {
        if let Entry::Nothing(advice) = &self.entry { Some(advice) } else { None }
    }

    /// How long each phase took.
    pub fn timings(&self) -> &[(&'static str, Duration)] {
        &self.timings.0
    }
}

/// Verified quadruples, with what was learnt on the way to them.
struct Unit {
    program: Program,
    /// What an assembly file has instead.
    assembly: Option<Executable>,
    warnings: Vec<Diagnostic>,
    entry: Entry,
    timings: Timings,
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// A module gets a main program that calls its entry function.
    Run,
    Library,
}

/// From any input to quadruples.
fn read(source: &Source, options: &Options, purpose: Purpose) -> Outcome<Unit> {
    let mut unit = Unit {
        program: Program::default(),
        assembly: None,
        warnings: Vec::new(),
        entry: Entry::Program,
        timings: Timings::default(),
    };
    let reader = &language(source, options)?.0.reader;
    if !matches!(reader, Reader::Source(_, Rules { is_module: true, .. }))
        && (options.entry.is_some() || !options.arguments.is_empty())
    {
        let error = not_applicable("this program has no entry function and takes no arguments");
        return Err(error
            .help("one file runs at a time, and its input comes from standard input or `--input FILE`")
            .into());
    }
    match reader {
        Reader::Source(syntax, rules) => unit.translate(source, syntax, rules, options, purpose)?,
        Reader::Quads => unit.program = unit.timings.time("read", || text::read(source)).map_err(diagnostic::tidy)?,
        Reader::Assembly => {
            let dialect = virtmach::Dialect { word: options.word.unwrap_or(Word::Bits32).ty(), strict: options.strict };
            let assembly = unit.timings.time("assemble", || virtmach::assemble(source, dialect));
            let mut assembly = assembly.map_err(diagnostic::tidy)?;
            unit.warnings = diagnostic::tidy(std::mem::take(&mut assembly.warnings));
            return Ok(Unit { assembly: Some(assembly), ..unit });
        }
        Reader::Crafted => unit.program = unit.timings.time("read", || crafted::read(source))?,
    }
    unit.timings.time("verify", || verify::verify(&unit.program)).map_err(diagnostic::tidy)?;
    Ok(unit)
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
    Ok(unit.ok_or_else(|| not_applicable("assembly comes after quadruples, and cannot be turned back into them"))?)
}

/// From quadruples to VirtMach assembly. The back end's own routines are compiled like any module.
fn for_virtmach(mut program: Program, options: &Options) -> Outcome<Executable> {
    let stack_variables = options.storage == Storage::Local;
    let settings = virtmach::Settings::new(&program, stack_variables, options.optimise);
    prepare::define_builtins(&mut program);
    virtmach::check(&program)?;
    prepare::make_checks_explicit(&mut program);
    if options.optimise {
        let skipped = virtmach::UNHELPFUL_PASSES.map(String::from);
        passes::optimise(&mut program, &[&skipped[..], &options.skipped_passes].concat());
    }
    virtmach::compile(program, settings, |routines| Ok(read(routines, &Options::default(), Purpose::Library)?.program))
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
        let syntax::Parsed { tree, errors: mut diagnostics, damage } =
            self.timings.time("parse", || syntax::parse(source, syntax, options.strict));
        if let Some(tree) = tree {
            let is_sound = diagnostics.is_empty();
            let entry =
                (purpose == Purpose::Run && is_sound).then_some((options.entry.as_deref(), &options.arguments[..]));
            let settings = Settings { strict: options.strict, word: options.word.map(|word| word.ty()), entry };
            let translation =
                self.timings.time("translate", || actions::translate(source, &tree, syntax, rules, &settings));
            // After a syntax error, only errors that have nothing to do with its line are news.
            let is_news = |found: &Diagnostic| {
                is_sound || found.is_error() && !found.labels.iter().any(|label| damage.touches(source, label.span))
            };
            diagnostics.extend(translation.diagnostics.into_iter().filter(is_news));
            (self.program, self.entry) = (translation.program, translation.entry);
            if rules.starts_unset && options.pace == crate::Pace::Step {
                prepare::watch_every_variable(&mut self.program);
            }
        }
        self.warnings = diagnostic::tidy(diagnostics);
        if self.warnings.iter().any(Diagnostic::is_error) { Err(std::mem::take(&mut self.warnings)) } else { Ok(()) }
    }

    fn prepare_to_run(&mut self, options: &Options) -> Outcome<()> {
        let program = &mut self.program;
        prepare::define_builtins(program);
        require_bodies(program)?;
        prepare::make_checks_explicit(program);
        if options.max_steps.is_some() {
            prepare::count_steps(program);
        }
        if options.optimise {
            self.timings.time("optimise", || passes::optimise(program, &options.skipped_passes));
        }
        Ok(())
    }
}

/// Refuses a run that could call a function whose body is in C.
fn require_bodies(program: &Program) -> Outcome<()> {
    if !program.functions.iter().any(|function| function.is_external()) {
        return Ok(());
    }
    let reached = program.functions.iter().zip(program.reachable_functions()).filter(|(_, reached)| *reached);
    let mut calls = reached.flat_map(|(function, _)| function.calls());
    let Some((call, callee)) = calls
        .find_map(|call| Some((call, &program.functions[call.callee()?])).filter(|(_, callee)| callee.is_external()))
    else {
        return Ok(());
    };
    let error = Diagnostic::new(codes::NEEDS_LINKING, format!("`{}` is called, but has no body", callee.name));
    let error = error.label(call.site.span, "called here").label(callee.span, "only declared here");
    Err(error.help("define it, or run with `--link FILE`, naming the C source or object file that does").into())
}

fn language(source: &Source, options: &Options) -> Result<Language, Diagnostic> {
    source::check_size(source.text().len())?;
    options.language.map_or_else(|| Language::of_source(source), Ok)
}

fn front_end(source: &Source, options: &Options, stage: &str) -> Result<&'static Syntax, Diagnostic> {
    match language(source, options)? {
        Language(definition) if let Reader::Source(syntax, _) = definition.reader => Ok(syntax),
        other => Err(not_applicable(format!("{} is not a source language, so it has no {stage}", other.name()))),
    }
}

fn not_applicable(message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::NOT_APPLICABLE, message)
}

impl Emitted {
    fn text(listing: Listing, source: &Source, diagnostics: Vec<Diagnostic>) -> Self {
        let lines = listing.spans.iter().map(|span| if span.is_empty() { 0 } else { source.line_of(span.start) });
        Emitted { lines: lines.collect(), bytes: listing.text.into_bytes(), diagnostics }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

#[derive(Default)]
struct Timings(Vec<(&'static str, Duration)>);

impl Timings {
    fn time<T>(&mut self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let outcome = work();
        self.0.push((phase, start.elapsed()));
        outcome
    }
}

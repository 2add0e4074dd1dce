//! `qc run`, and `qc` with no command: runs a program, moving its input and output between the
//! library and the terminal.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use bytesize::ByteSize;
use clap::{Args, ValueHint};
use qc::{Engine, Language, Options, Run, Source, Status};

use super::arguments::Flags;
use super::files::Loaded;
use super::input::InputStream;
use super::{Failure, Reporter, build, files, link, report};

/// Bytes of trace kept before they are written.
const TRACE_BUFFER: usize = 64 << 10;

#[derive(Args)]
pub struct RunArguments {
    /// The program. Without one, or with `-`, it is read from standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    /// Q: the arguments of the function to run. Moon: the other files of the program
    #[arg(value_name = "ARG", allow_negative_numbers = true)]
    pub arguments: Vec<String>,
}

pub fn run(arguments: &RunArguments, flags: &Flags, reporter: &Reporter) -> Result<(), Failure> {
    if flags.emit.is_some() {
        build::refuse_linking(flags)?;
    } else if flags.output.is_some() {
        return Err(Failure::usage("`-o` needs `--emit STAGE`, or `qc build`"));
    }
    let mut program = files::load(arguments.file.as_deref(), flags.lang, reporter)?;
    let mut options = flags.options(flags.emit);
    if !arguments.arguments.is_empty() && is_moon(&program.source, flags) {
        add_moon_files(&mut program, &arguments.arguments, flags, reporter)?;
    } else {
        options.arguments.clone_from(&arguments.arguments);
    }

    if let Some(stage) = flags.emit {
        let standard_output = Path::new(files::STANDARD_STREAM);
        let target = flags.output.as_deref().unwrap_or(standard_output);
        build::emit(&program, &options, stage, target, reporter)
    } else if flags.link.is_empty() {
        compile_and_run(&program.source, &options, flags, reporter)
    } else {
        link::run(&program.source, &options, flags, reporter)
    }
}

fn is_moon(source: &Source, flags: &Flags) -> bool {
    flags.lang.or_else(|| Language::of_source(source).ok()) == Language::named("moon")
}

/// Loads these files after the program, as parts of it.
pub fn add_moon_files(
    program: &mut Loaded,
    names: &[impl AsRef<Path>],
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    let mut sources = vec![program.source.clone()];
    for name in names {
        let file = files::load(Some(name.as_ref()), Language::named("moon"), reporter)?;
        if let Some(target) = &flags.output {
            files::refuse_to_overwrite(target, file.path.as_deref())?;
        }
        sources.push(file.source);
    }
    program.source = Source::joined(sources);
    Ok(())
}

fn compile_and_run(
    source: &Source,
    options: &Options,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    let refuse = |errors: Vec<_>| reporter.refuse(source, &errors);
    let compiled = qc::compile_for(source, options, flags.engine).map_err(refuse)?;
    reporter.show(source, compiled.warnings());
    if let Some(advice) = compiled.nothing_to_run_in(reporter.locale) {
        reporter.note(advice);
        return Ok(());
    }
    let mut input = InputStream::open(flags)?;
    if is_moon(source, flags) {
        input.allow_any_bytes();
    }

    let started = Instant::now();
    let mut run = compiled.start(flags.engine).map_err(refuse)?;
    reporter.show(source, run.warnings());
    let lowering = started.elapsed();

    let status = drive(&mut run, &mut input, reporter)?;
    let running = started.elapsed() - lowering;
    if let Status::Failed(error) = &status {
        reporter.show(source, std::slice::from_ref(error));
    }
    if flags.stats {
        let phases = [compiled.timings(), &[("lower", lowering), ("run", running)]].concat();
        show_stats(&phases, &run, step_name(source, flags));
    }
    // The process is about to end, which frees a large program faster than dropping it would.
    std::mem::forget((compiled, run));
    match status {
        Status::Finished => Ok(()),
        _ => Err(Failure::RunTime),
    }
}

/// Resumes the run until it ends. All output is written before any wait for input.
fn drive(run: &mut Run, input: &mut InputStream, reporter: &Reporter) -> Result<Status, Failure> {
    let mut trace = String::new();
    loop {
        let status = run.resume();
        let output = run.take_output();
        // A step that waits for input is taken again, and traced then.
        if status != Status::NeedsInput
            && let Some(row) = run.trace()
        {
            trace.push_str(&row);
            trace.push('\n');
        }
        let can_wait = status == Status::Paused && output.is_empty() && trace.len() <= TRACE_BUFFER;
        if !can_wait && !trace.is_empty() {
            report::write_or_stop(&trace)?;
            trace.clear();
        }
        if !output.is_empty() {
            files::print(&output)?;
        }
        match status {
            Status::Paused => {}
            Status::NeedsInput => match input.read(reporter)? {
                [] => run.close_input(),
                bytes => run.feed(bytes),
            },
            Status::Finished | Status::Failed(_) => return Ok(status),
        }
    }
}

/// What `--stats` calls the steps that this run counts.
fn step_name(source: &Source, flags: &Flags) -> &'static str {
    let language = flags.lang.or_else(|| Language::of_source(source).ok());
    if flags.engine == Engine::VirtMach || language == Language::named("virtmach") {
        "instructions executed"
    } else {
        "steps"
    }
}

fn show_stats(phases: &[(&str, Duration)], run: &Run, mut step_name: &str) {
    let usage = run.usage();
    let mut text = String::new();
    for (phase, time) in phases {
        text += &format!("{phase}: {:.3} ms\n", time.as_secs_f64() * 1e3);
    }
    if let Some(cycles) = run.cycles() {
        text += &format!("cycles: {cycles}\n");
        step_name = "instructions executed";
    }
    text += &format!("{step_name}: {}\n", usage.steps);
    text += &format!("memory: {}\n", ByteSize(usage.memory));
    report::write(&text);
}

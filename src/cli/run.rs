//! Runs a program, moving its input and output between the library and the terminal.

use std::fs::File;
use std::io::{self, Read};
use std::time::{Duration, Instant};

use bytesize::ByteSize;
use qc::{Compiled, Engine, Language, Options, Run, Source, Status};

use super::arguments::Flags;
use super::report::{self, Reporter};
use super::{Failure, Outcome, files};

/// Bytes read at a time, and bytes of trace kept before they are written.
const CHUNK: usize = 64 << 10;

pub fn run(source: &Source, options: &Options, flags: &Flags, reporter: &Reporter) -> Outcome {
    let compiled =
        qc::compile(source, options).map_err(|errors| reporter.refuse(source, &errors))?;
    reporter.show(source, compiled.warnings());
    if let Some(advice) = compiled.nothing_to_run() {
        reporter.say("note", advice);
        return Ok(());
    }
    let mut input = open_input(flags)?;
    let started = Instant::now();
    let mut run = compiled
        .start(flags.engine)
        .map_err(|errors| reporter.refuse(source, &errors))?;
    reporter.show(source, run.warnings());
    let lowering = started.elapsed();
    let status = drive(&mut run, &mut input)?;
    if let Status::Failed(error) = &status {
        reporter.show(source, std::slice::from_ref(error));
    }
    if flags.stats {
        let is_assembly =
            options.language.or(Language::of_source(source).ok()) == Language::named("virtmach");
        show_stats(
            &compiled,
            &run,
            [lowering, started.elapsed() - lowering],
            is_assembly || flags.engine == Engine::VirtMach,
        );
    }
    // The process is about to end, which frees a large program faster than dropping it would.
    std::mem::forget((compiled, run));
    if status == Status::Finished {
        Ok(())
    } else {
        Err(Failure::RunTime)
    }
}

fn open_input(flags: &Flags) -> Outcome<Box<dyn Read>> {
    match flags
        .input
        .as_deref()
        .filter(|path| path.as_os_str() != "-")
    {
        None => Ok(Box::new(io::stdin())),
        Some(path) => match File::open(path) {
            Ok(file) => Ok(Box::new(file)),
            Err(error) => Err(Failure::usage(format!(
                "cannot read {}: {}",
                path.display(),
                files::reason(&error)
            ))),
        },
    }
}

/// Resumes the run until it ends. All output is written before any wait for input.
fn drive(run: &mut Run, input: &mut dyn Read) -> Outcome<Status> {
    let (mut buffer, mut trace) = (Vec::new(), String::new());
    loop {
        let status = run.resume();
        let output = run.take_output();
        trace.extend(
            run.trace()
                .filter(|_| status != Status::NeedsInput)
                .map(|row| row + "\n"),
        );
        if !trace.is_empty()
            && (trace.len() > CHUNK || !output.is_empty() || status != Status::Paused)
        {
            report::write(&std::mem::take(&mut trace));
        }
        if !output.is_empty() {
            files::print(&output)?;
        }
        match status {
            Status::Paused => {}
            Status::NeedsInput => {
                buffer.resize(CHUNK, 0);
                match input.read(&mut buffer) {
                    Ok(0) => run.close_input(),
                    Ok(length) => run.feed(&buffer[..length]),
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    Err(error) => {
                        return Err(Failure::usage(format!(
                            "cannot read the input: {}",
                            files::reason(&error)
                        )));
                    }
                }
            }
            Status::Finished | Status::Failed(_) => return Ok(status),
        }
    }
}

fn show_stats(
    compiled: &Compiled,
    run: &Run,
    [lowering, running]: [Duration; 2],
    counts_instructions: bool,
) {
    let phases = compiled
        .timings()
        .iter()
        .copied()
        .chain([("lower", lowering), ("run", running)]);
    let mut text: String = phases
        .map(|(phase, time)| format!("{phase}: {:.3} ms\n", time.as_secs_f64() * 1e3))
        .collect();
    let usage = run.usage();
    text += &format!(
        "{}: {}\n",
        if counts_instructions {
            "instructions executed"
        } else {
            "steps"
        },
        usage.steps
    );
    text += &format!("memory: {}\n", ByteSize(usage.memory));
    report::write(&text);
}

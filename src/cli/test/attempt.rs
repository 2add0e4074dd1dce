//! Runs one program within limits on its steps, memory, time and output.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use qc::{Diagnostic, Engine, Options, Run, Source, Status};

use super::expected::Trial;

const END_OF_INPUT: &str = "R0007";
pub const STEP_LIMIT: &str = "R0008";

/// What a main thread usually has, so that a program fares here as it does when run alone.
const STACK: usize = 8 << 20;

/// How long after its time limit a run has to stop by itself.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Clone)]
pub struct Runner {
    pub options: Options,
    pub engine: Engine,
    pub timeout: Duration,
}

/// What came of a trial.
#[derive(Default)]
pub struct Attempt {
    pub ending: Ending,
    pub output: Vec<u8>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Ending {
    /// It has no errors, and was not run.
    #[default]
    Checked,
    Rejected,
    /// The options do not suit it, which is not the rejection that an `.err` file asks for.
    WrongUsage,
    Finished,
    /// With a run-time error.
    Failed,
    OutOfSteps,
    OutOfTime,
    TooMuchOutput,
    Panicked,
}

impl Runner {
    /// The work is done on a thread of its own. That contains a bug in qc, and can be left behind if it
    /// runs out of time without pausing, as native code may.
    pub fn attempt(&self, source: &Source, trial: &Trial, most_output: usize) -> Attempt {
        let (runner, source, trial) = (self.clone(), source.clone(), trial.clone());
        let (sender, receiver) = mpsc::channel();
        let work = move || drop(sender.send(runner.compile_and_run(&source, &trial, most_output)));
        // A thread that fails to start drops the sender, as one that panics does.
        drop(thread::Builder::new().stack_size(STACK).spawn(work));
        receiver
            .recv_timeout(self.timeout.saturating_add(GRACE))
            .unwrap_or_else(|error| Attempt {
                ending: if error == RecvTimeoutError::Timeout {
                    Ending::OutOfTime
                } else {
                    Ending::Panicked
                },
                ..Attempt::default()
            })
    }

    fn compile_and_run(&self, source: &Source, trial: &Trial, most_output: usize) -> Attempt {
        let mut options = self.options.clone();
        if let Some((entry, arguments)) = trial.call.split_first() {
            (options.entry, options.arguments) = (Some(entry.clone()), arguments.to_vec());
        }
        if trial.ending == Ending::Checked {
            return Attempt::without_a_run(qc::check(source, &options));
        }
        let started = qc::compile(source, &options)
            .and_then(|compiled| Ok((compiled.start(self.engine)?, compiled)));
        let (mut run, compiled) = match started {
            Ok(started) => started,
            Err(errors) => return Attempt::without_a_run(errors),
        };
        let mut attempt = Attempt::without_a_run([compiled.warnings(), run.warnings()].concat());
        if trial.ending != Ending::Rejected {
            run.feed(&trial.input);
            run.close_input();
            attempt.ending = self.finish(&mut run, &mut attempt, most_output);
        }
        attempt
    }

    fn finish(&self, run: &mut Run, attempt: &mut Attempt, most_output: usize) -> Ending {
        let started = Instant::now();
        loop {
            let status = run.resume();
            attempt.output.extend(run.take_output());
            match status {
                Status::Finished => return Ending::Finished,
                Status::Failed(error) => {
                    let ending = if error.code == STEP_LIMIT {
                        Ending::OutOfSteps
                    } else {
                        Ending::Failed
                    };
                    attempt.diagnostics.push(error);
                    return ending;
                }
                _ if attempt.output.len() > most_output => return Ending::TooMuchOutput,
                _ if started.elapsed() > self.timeout => return Ending::OutOfTime,
                _ => {}
            }
        }
    }
}

impl Attempt {
    pub fn without_a_run(diagnostics: Vec<Diagnostic>) -> Self {
        let ending = match diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
            Some(error) if error.is_usage_error() => Ending::WrongUsage,
            Some(_) => Ending::Rejected,
            None => Ending::Checked,
        };
        Attempt {
            ending,
            output: Vec::new(),
            diagnostics,
        }
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
    }

    pub fn ran_dry(&self) -> bool {
        self.errors().any(|error| error.code == END_OF_INPUT)
    }
}

impl Ending {
    pub fn words(self) -> &'static str {
        match self {
            Ending::Checked => "was accepted",
            Ending::Rejected => "was rejected",
            Ending::WrongUsage => "could not be run",
            Ending::Finished => "ran to its end",
            Ending::Failed => "stopped with a run-time error",
            Ending::OutOfSteps => "did not end within the step limit",
            Ending::OutOfTime => "did not end within the time limit",
            Ending::TooMuchOutput => "printed far too much",
            Ending::Panicked => "made qc itself fail, which is a bug in qc",
        }
    }
}

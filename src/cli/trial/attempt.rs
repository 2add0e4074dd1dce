//! Runs one program within limits on its steps, memory, time and output.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use qc::{Diagnostic, Engine, Format, Language, Locale, Options, Run, Source, Status};

use super::Trial;
use crate::cli::arguments::Flags;
use crate::cli::limits::RUN_STEPS;
use crate::cli::parallel::STACK;

pub const STEP_LIMIT: &str = "R0008";

/// How long after its time limit a run has to stop by itself.
const GRACE: Duration = Duration::from_secs(1);

/// How programs are run.
#[derive(Clone)]
pub struct Runner {
    pub options: Options,
    pub engine: Engine,
    pub timeout: Duration,
    /// How the errors of a failed trial are written.
    pub format: Format,
    pub locale: Locale,
    /// Whether a trial's model sets the step limit, so that an endless loop costs little.
    pub follows_model: bool,
}

/// What came of a trial.
#[derive(Default)]
pub struct Attempt {
    pub ending: Ending,
    pub output: Vec<u8>,
    pub diagnostics: Vec<Diagnostic>,
    pub steps: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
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
    pub fn new(flags: &Flags, timeout: Duration) -> Self {
        let mut options = flags.options(None);
        options.max_steps = flags.max_steps.or(Some(RUN_STEPS));
        Runner {
            options,
            engine: flags.engine,
            timeout,
            format: Format::Human,
            locale: flags.locale(),
            follows_model: false,
        }
    }

    /// The same limits, for assembly that is compared with a source program.
    pub fn for_machine(&self, machine: Language) -> Self {
        let mut runner = self.clone();
        runner.options.language = Some(machine);
        runner.options.entry = None;
        // The source program has no prompts to compare the machine's with.
        runner.options.classic = false;
        runner
    }

    /// The work is done on a thread of its own. That contains a bug in qc, and can be left behind if it
    /// runs out of time without pausing, as native code may.
    pub fn attempt(&self, source: &Source, trial: &Trial) -> Attempt {
        let (runner, source, trial) = (self.clone(), source.clone(), trial.clone());
        let locale = self.locale;
        let (sender, receiver) = mpsc::channel();
        let work = move || {
            let _ = sender.send(runner.compile_and_run(&source, &trial));
        };
        // A thread that fails to start drops the sender, as one that panics does.
        let _ = thread::Builder::new().stack_size(STACK).spawn(work);
        let ending = match receiver.recv_timeout(self.timeout.saturating_add(GRACE)) {
            Ok(attempt) => return attempt.in_locale(locale),
            Err(RecvTimeoutError::Timeout) => Ending::OutOfTime,
            Err(RecvTimeoutError::Disconnected) => Ending::Panicked,
        };
        Attempt {
            ending,
            ..Attempt::default()
        }
    }

    fn options_for(&self, trial: &Trial) -> Options {
        let mut options = self.options.clone();
        if let Some((entry, arguments)) = trial.call.split_first() {
            options.entry = Some(entry.clone());
            options.arguments = arguments.to_vec();
        }
        if self.follows_model
            && let Some(model) = &trial.model
        {
            options.max_steps = Some(model.ample_steps);
        }
        options
    }

    fn compile_and_run(&self, source: &Source, trial: &Trial) -> Attempt {
        let options = self.options_for(trial);
        if trial.ending == Ending::Checked {
            return Attempt::without_a_run(qc::check(source, &options));
        }
        let compiled = match qc::compile_for(source, &options, self.engine) {
            Ok(compiled) => compiled,
            Err(errors) => return Attempt::without_a_run(errors),
        };
        let mut run = match compiled.start(self.engine) {
            Ok(run) => run,
            Err(errors) => return Attempt::without_a_run(errors),
        };
        let mut attempt = Attempt::without_a_run([compiled.warnings(), run.warnings()].concat());
        if trial.ending != Ending::Rejected {
            run.feed(&trial.input);
            run.close_input();
            attempt.ending = self.finish(&mut run, &mut attempt, trial.most_output());
            attempt.steps = run.usage().steps;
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
                    let ending = match error.code {
                        STEP_LIMIT => Ending::OutOfSteps,
                        _ => Ending::Failed,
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
            diagnostics,
            ..Attempt::default()
        }
    }

    fn in_locale(mut self, locale: Locale) -> Self {
        for diagnostic in &mut self.diagnostics {
            *diagnostic = diagnostic.in_locale(locale);
        }
        self
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
    }

    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics
            .iter()
            .filter(|diagnostic| !diagnostic.is_error())
    }
}

impl Ending {
    /// Completes "it …".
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

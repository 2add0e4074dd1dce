//! `qc test`: runs many programs against their expected results. `docs/grading.md` is its manual.

mod against;
mod report;

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use qc::Source;

use super::arguments::Flags;
use super::failure::reason;
use super::trial::{self, Attempt, Loss, Runner, Trial, Verdict};
use super::{Failure, Reporter, files, find, junit, parallel};
use report::ProgressMarks;

#[derive(Args)]
pub struct TestArguments {
    /// Programs, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Expect what this program does, on its inputs; folders then hold students' assembly
    #[arg(long, value_name = "REFERENCE")]
    against: Option<PathBuf>,

    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    /// How many programs to run at once [default: one a core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    /// Fail a run that takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "20")]
    timeout: NonZeroU64,
}

/// How one program did on all its trials.
#[derive(Default)]
struct Tested {
    program: PathBuf,
    /// Each with the trial's title in front of its reason.
    losses: Vec<Loss>,
    /// The trials that earn marks, and how many of those it passed.
    trials: usize,
    passed: usize,
    /// Whether any trial asked for more than that it has no errors.
    was_judged: bool,
    was_skipped: bool,
    /// Those that no trial expected, already written out.
    warnings: Vec<String>,
    time: Duration,
}

pub fn test(arguments: &TestArguments, flags: &Flags, reporter: &Reporter) -> Result<(), Failure> {
    let mut runner = Runner::new(flags, Duration::from_secs(arguments.timeout.get()));
    runner.format = reporter.plain_format();
    let started = Instant::now();
    let mut results = match &arguments.against {
        Some(reference) => against::test(arguments, reference, &runner, reporter)?,
        None => test_beside(arguments, &runner, reporter)?,
    };
    results.sort_by(|a, b| a.program.cmp(&b.program));
    results.dedup_by(|a, b| a.program == b.program);

    report::warnings(&results);
    let summary = report::summary(&results, started.elapsed(), flags);
    if let Some(target) = &arguments.junit {
        junit::write(target, "qc test", &report::suites(&results))?;
    }
    let printed = files::print_beside_reports(&summary, arguments.junit.as_slice());
    // A failure counts even if nobody stayed to read about it.
    if results.iter().any(|result| !result.losses.is_empty()) {
        return Err(Failure::Rejected);
    }
    printed
}

fn test_beside(
    arguments: &TestArguments,
    runner: &Runner,
    reporter: &Reporter,
) -> Result<Vec<Tested>, Failure> {
    let programs = find::programs(&arguments.paths, runner.options.language)?;
    for program in &programs {
        arguments.protect(program)?;
    }
    let progress = ProgressMarks::new(programs.len(), reporter);
    Ok(parallel::map(&programs, arguments.jobs, |program| {
        let result = match trial::beside(program) {
            Ok(trials) => Tested::run(program, program, &trials, runner),
            Err(reason) => Tested::untried(program, reason),
        };
        progress.advance(&result);
        result
    }))
}

impl TestArguments {
    /// Fails if the report would be written over this program.
    fn protect(&self, program: &Path) -> Result<(), Failure> {
        match &self.junit {
            Some(junit) => files::refuse_to_overwrite(junit, Some(program)),
            None => Ok(()),
        }
    }
}

impl Tested {
    /// A program that fails before any trial.
    fn untried(program: &Path, reason: String) -> Self {
        Tested {
            program: program.to_owned(),
            losses: vec![Loss::because(reason)],
            ..Tested::default()
        }
    }

    /// Makes every trial of the file at `path`, which the user knows as `shown`.
    fn run(path: &Path, shown: &Path, trials: &[Trial], runner: &Runner) -> Self {
        let started = Instant::now();
        let name = shown.display().to_string();
        let decoded = match files::read(path) {
            Ok(bytes) => Source::decode(&name, bytes),
            Err(error) => {
                return Tested::untried(shown, format!("cannot read {name}: {}", reason(&error)));
            }
        };
        let blank = Source::new(&name, "");
        let mut tested = Tested {
            program: shown.to_owned(),
            trials: trials.len(),
            ..Tested::default()
        };
        for trial in trials {
            let (source, attempt) = match &decoded {
                Ok(source) => (source, runner.attempt(source, trial)),
                Err(error) => (
                    &blank,
                    Attempt::without_a_run(vec![error.in_locale(runner.locale)]),
                ),
            };
            tested.note_warnings(trial, &attempt, source, runner);
            tested.record(trial, trial::judge(trial, &attempt, source, runner));
            // A program that cannot start would fail every other trial in the same words.
            let is_hopeless = attempt.ending == trial::Ending::Rejected && trial.call.is_empty();
            if tested.was_skipped || is_hopeless {
                break;
            }
        }
        tested.time = started.elapsed();
        tested
    }

    fn note_warnings(
        &mut self,
        trial: &Trial,
        attempt: &Attempt,
        source: &Source,
        runner: &Runner,
    ) {
        for warning in attempt.warnings() {
            let text = warning.render(source, runner.format);
            let is_expected = trial.codes.iter().any(|code| code == warning.code);
            if !is_expected && !self.warnings.contains(&text) {
                self.warnings.push(text);
            }
        }
    }

    fn record(&mut self, trial: &Trial, verdict: Verdict) {
        match verdict {
            Verdict::Checked => self.passed += 1,
            Verdict::Passed => {
                self.passed += 1;
                self.was_judged = true;
            }
            Verdict::Skipped => self.was_skipped = true,
            Verdict::Failed(mut loss) => {
                if !trial.title.is_empty() {
                    loss.reason = format!("{}, {}", trial.title, loss.reason);
                }
                self.losses.push(loss);
            }
        }
    }
}

//! `qc test`: runs many programs against their expected results. `docs/grading.md` is its manual.
//!
//! `find` lists the programs, `expected` reads what each should do, `attempt` runs it, `judge`
//! compares the two, and `report` tells the user.

mod attempt;
mod expected;
pub mod find;
mod judge;
mod report;

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use clap::Args;

use super::arguments::Flags;
use super::report::Reporter;
use super::{Failure, files};
use attempt::Runner;
use expected::Trial;
use judge::Verdict;

/// The step limit unless `--max-steps` sets another: about a second's work.
const DEFAULT_STEPS: u64 = 100_000_000;

#[derive(Args)]
pub struct TestArguments {
    /// Programs, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// Expect what this program does, on its inputs; folders are then searched for .asm files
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

struct Graded {
    program: PathBuf,
    verdict: Verdict,
    time: Duration,
}

pub fn test(arguments: &TestArguments, flags: &Flags, reporter: &Reporter) -> Result<(), Failure> {
    let mut options = flags.options(None);
    options.max_steps = flags.max_steps.or(Some(DEFAULT_STEPS));
    let runner = Runner {
        options,
        engine: flags.engine,
        timeout: Duration::from_secs(arguments.timeout.get()),
    };
    let against = arguments.against.as_deref();
    let reference = against
        .map(|path| expected::Reference::load(path, &runner, reporter))
        .transpose()?;
    let programs = find::programs(
        &arguments.paths,
        reference.as_ref().map(|reference| reference.path.as_path()),
    )?;
    if let Some(junit) = &arguments.junit {
        for program in programs.iter().map(PathBuf::as_path).chain(against) {
            files::refuse_to_overwrite(junit, Some(program))?;
        }
    }

    let started = Instant::now();
    let trials = |program: &Path| match &reference {
        Some(reference) => reference.trials(program),
        None => expected::beside(program),
    };
    let results = in_parallel(&programs, arguments.jobs, |program| {
        grade(program, trials, &runner)
    })?;
    if let Some(junit) = &arguments.junit {
        files::write(junit, report::junit(&results)?.as_bytes())?;
    }
    let printed = files::print(report::summary(&results, started.elapsed(), flags).as_bytes());
    // A failure counts even if nobody stayed to read about it.
    if results
        .iter()
        .any(|result| matches!(result.verdict, Verdict::Failed { .. }))
    {
        return Err(Failure::Rejected);
    }
    printed
}

/// Whatever goes wrong here fails this program alone.
fn grade(
    program: &Path,
    trials: impl Fn(&Path) -> Result<Vec<Trial>, String>,
    runner: &Runner,
) -> Graded {
    let started = Instant::now();
    let judge = || {
        Ok(judge::judge(
            &expected::read(program)?,
            program,
            &trials(program)?,
            runner,
        ))
    };
    let verdict = judge().unwrap_or_else(|reason| Verdict::Failed {
        reason,
        details: String::new(),
    });
    Graded {
        program: program.to_owned(),
        verdict,
        time: started.elapsed(),
    }
}

/// Grades every program, showing progress. The results are in the programs' order.
fn in_parallel(
    programs: &[PathBuf],
    jobs: Option<NonZeroUsize>,
    grade: impl Fn(&Path) -> Graded + Sync,
) -> Result<Vec<Graded>, Failure> {
    let jobs = jobs
        .or_else(|| thread::available_parallelism().ok())
        .map_or(1, NonZeroUsize::get);
    let (next, (sender, receiver)) = (AtomicUsize::new(0), mpsc::channel());
    let work = |sender: mpsc::Sender<Graded>| {
        while let Some(program) = programs.get(next.fetch_add(1, Ordering::Relaxed)) {
            let _ = sender.send(grade(program));
        }
    };
    thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, jobs.min(programs.len())) {
            let worker = thread::Builder::new().spawn_scoped(scope, || work(sender));
            worker.map_err(|error| {
                Failure::usage(format!(
                    "cannot start {jobs} jobs: {}",
                    crate::cli::failure::reason(&error)
                ))
            })?;
        }
        let mut results = Vec::new();
        for result in receiver {
            report::progress(&result.verdict, results.len() + 1, programs.len());
            results.push(result);
        }
        results.sort_by(|a, b| a.program.cmp(&b.program));
        Ok(results)
    })
}

//! `qc test-compiler`: looks for the bugs in someone's compiler.
//!
//! The library chooses the programs, and shrinks and explains what fails. This file runs the compiler
//! for it, and says what went wrong on each program.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::ProgressBar;
use qc::testing::{
    self, Examiner, Expectation, Generator, Phase, Progress, Symptom, SymptomKind, TestCase,
};
use qc::{Diagnostic, Source};

use super::arguments::Flags;
use super::generate::{self, GeneratorArguments};
use super::student::{Compilation, Compiler, CompilerArguments, Exit, Wants};
use super::trial::{Ending, legible};
use super::{Failure, Reporter, files, parallel};

/// How many of the first programs are tried in finding out how a compiler is run.
const CALIBRATIONS: usize = 3;

/// A compiler that starts slowly, as one in Java does, is run fewer times.
const TIME_FOR_SHRINKING: Duration = Duration::from_secs(120);

/// Invalid programs are small, so this is ample.
const STEPS_OF_AN_INVALID_PROGRAM: u64 = 1_000_000;

#[derive(Args)]
pub struct TestCompilerArguments {
    #[command(flatten)]
    compiler: CompilerArguments,

    #[command(flatten)]
    programs: GeneratorArguments,

    /// Keep a small program for each bug here, as `qc test` reads them
    #[arg(long, value_name = "FOLDER")]
    save: Option<PathBuf>,

    /// How many programs to try at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

/// A compiler on trial.
struct Bench {
    compiler: Compiler,
    upto: Phase,
    /// A program that it can compile.
    smallest: String,
    /// Whether it ends with a failing status when it finds an error.
    fails_at_errors: bool,
    jobs: NonZeroUsize,
    bar: ProgressBar,
}

pub fn test_compiler(
    arguments: &TestCompilerArguments,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    let language = generate::language(flags)?;
    let mut compiler = Compiler::new(&arguments.compiler, language, flags)?;
    let generator = arguments.programs.generator(flags, reporter)?;
    let upto = arguments.programs.phase();
    if let Err(dud) = calibrate(&mut compiler, &generator, upto) {
        if let Exit::NotStarted(_) = dud.compilation.exit {
            return Err(Failure::usage(dud.compilation.transcript().trim_end()));
        }
        files::print(dud.account().as_bytes())?;
        return Err(Failure::Rejected);
    }
    for adjustment in compiler.adjustments() {
        reporter.note(adjustment);
    }

    let cases = arguments.programs.cases(&generator);
    let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let bench = Bench {
        smallest: cases
            .first()
            .map(|case| case.text.clone())
            .unwrap_or_default(),
        fails_at_errors: upto == Phase::Code && fails_at_errors(&compiler, &cases),
        compiler,
        upto,
        jobs: arguments.jobs.unwrap_or(cores),
        bar: parallel::progress_bar(cases.len()),
    };
    let report = testing::hunt(&generator, &cases, upto, &bench);
    bench.bar.finish_and_clear();

    files::print(report.to_string().as_bytes())?;
    if let Some(folder) = &arguments.save {
        let shrunk: Vec<TestCase> = report
            .findings
            .iter()
            .map(|finding| finding.case.clone())
            .collect();
        generate::save(folder, "bug", &shrunk, language)?;
    }
    if report.is_clean() {
        Ok(())
    } else {
        Err(Failure::Rejected)
    }
}

/// Tries the first program that the static checks must refuse, and the last.
fn fails_at_errors(compiler: &Compiler, cases: &[TestCase]) -> bool {
    let is_for_checks = |case: &&TestCase| matches!(&case.expected, Expectation::Rejection(mistake) if mistake.phase == Phase::Checks);
    let mut invalid = cases.iter().filter(is_for_checks);
    let mut tried = [invalid.next(), invalid.next_back()].into_iter().flatten();
    tried.any(|case| matches!(compiler.compile(&case.text).exit, Exit::Code(1..)))
}

/// The first program of a compiler on which not even the smallest programs work.
pub struct Dud {
    case: TestCase,
    pub compilation: Compilation,
    symptom: Option<Symptom>,
}

/// Finds out how a compiler is run, and makes sure that at least one very small program works.
pub fn calibrate(
    compiler: &mut Compiler,
    generator: &Generator,
    upto: Phase,
) -> Result<(), Box<Dud>> {
    let wants = if upto == Phase::Code {
        Wants::Target
    } else {
        Wants::Acceptance
    };
    let smallest = generator.smallest();
    let mut first_dud = None;
    for case in smallest.iter().take(CALIBRATIONS) {
        let mut candidate = compiler.clone();
        let dud = match candidate.calibrate(&case.text, wants) {
            Err(compilation) => Dud {
                case: case.clone(),
                compilation: *compilation,
                symptom: None,
            },
            // Assembly that runs can be judged, however wrong its output.
            Ok(())
                if smallest
                    .iter()
                    .any(|case| is_judgeable(symptom(&candidate, case, upto))) =>
            {
                *compiler = candidate;
                return Ok(());
            }
            Ok(()) => Dud {
                case: case.clone(),
                compilation: candidate.compile(&case.text),
                symptom: symptom(&candidate, case, upto),
            },
        };
        let is_hopeless = matches!(dud.compilation.exit, Exit::NotStarted(_) | Exit::OutOfTime);
        first_dud.get_or_insert(Box::new(dud));
        if is_hopeless {
            break;
        }
    }
    first_dud.map_or(Ok(()), Err)
}

fn is_judgeable(symptom: Option<Symptom>) -> bool {
    symptom.is_none_or(|symptom| !symptom.output.is_empty())
}

impl Dud {
    /// What was run, and what appeared.
    pub fn account(&self) -> String {
        let mut text = "Not even the smallest program works, so no other was tried.\n\n".to_owned();
        for line in self.case.text.lines() {
            text += &format!("    {line}\n");
        }
        text += &format!("\n{}", self.compilation.transcript());
        match &self.symptom {
            Some(symptom) if symptom.kind == SymptomKind::BadAssembly => {
                text += &format!("its assembly has errors:\n{}\n", symptom.detail);
            }
            Some(symptom) => text += &format!("{}\n", symptom.reason(&self.case)),
            None => {
                text += "\nThe compiler runs in an empty folder, with the program as `{file}`, as `{stem}` without its \
                    extension, or on standard input. If it writes no assembly yet, add `--upto scanner`, `parser` or `checks`.\n";
            }
        }
        text
    }
}

/// What a compiler does wrong on one case, if anything.
pub fn symptom(compiler: &Compiler, case: &TestCase, upto: Phase) -> Option<Symptom> {
    symptom_in(&compiler.compile(&case.text), compiler, case, upto)
}

fn symptom_in(
    compilation: &Compilation,
    compiler: &Compiler,
    case: &TestCase,
    upto: Phase,
) -> Option<Symptom> {
    let kind = match (&compilation.target, case.is_valid()) {
        _ if is_past_a_limit(compilation) => SymptomKind::Hang,
        _ if compilation.has_crashed() => SymptomKind::Crash,
        (_, false) if compilation.complains() => return None,
        (None, false) if upto == Phase::Code => return None,
        (_, false) => SymptomKind::Acceptance,
        (Some(target), true) if upto == Phase::Code => {
            let symptom = run(compiler, case, target)?;
            // After an error, half a file may be left. But a compiler may also recover, and go on.
            let has_recovered = compilation.exit == Exit::Code(0)
                && symptom.kind == SymptomKind::WrongOutput
                && !symptom.output.is_empty();
            if !compilation.complains() || has_recovered {
                return Some(symptom);
            }
            SymptomKind::Refusal
        }
        (_, true) if compilation.complains() => SymptomKind::Refusal,
        (_, true) if upto == Phase::Code => SymptomKind::NoAssembly,
        (_, true) => return None,
    };
    let transcript = compilation.transcript();
    let detail = match (kind, compilation.complaint()) {
        (SymptomKind::Refusal, Some(complaint)) => complaint,
        (SymptomKind::Acceptance, _) => format!("it {}, and reported no error", compilation.exit),
        // The first line is the command, which is always the same.
        _ => transcript
            .split_once('\n')
            .map_or("", |(_, rest)| rest)
            .to_owned(),
    };
    Some(Symptom {
        kind,
        output: String::new(),
        detail,
    })
}

fn is_past_a_limit(compilation: &Compilation) -> bool {
    matches!(
        compilation.exit,
        Exit::OutOfTime | Exit::OutOfMemory | Exit::TooMuchOutput
    )
}

/// What a compiler's assembly does wrong, if anything.
fn run(compiler: &Compiler, case: &TestCase, target: &Source) -> Option<Symptom> {
    let attempt = compiler.run(target, case.input.as_bytes(), case.ample_steps);
    let output = String::from_utf8_lossy(&attempt.output).into_owned();
    let must_fail = matches!(case.expected, Expectation::Fault(_));
    let is_right = compiler.same_output(case.output(), &output);
    let kind = match attempt.ending {
        Ending::Finished if must_fail => SymptomKind::MissingFault,
        Ending::Failed if !must_fail => SymptomKind::Fault,
        Ending::Finished | Ending::Failed if is_right => return None,
        Ending::Finished | Ending::Failed => SymptomKind::WrongOutput,
        Ending::OutOfSteps | Ending::OutOfTime | Ending::TooMuchOutput => SymptomKind::Endless,
        _ => SymptomKind::BadAssembly,
    };
    let (_, assembly) = compiler.load(target);
    let error = attempt.diagnostics.iter().find(|found| found.is_error());
    Some(Symptom {
        kind,
        output: output.lines().map(|line| legible(line) + "\n").collect(),
        detail: error
            .map(|error| with_its_line(error, &assembly))
            .unwrap_or_default(),
    })
}

/// An error in assembly, with the line that it is about.
fn with_its_line(error: &Diagnostic, assembly: &Source) -> String {
    let Some(label) = error.labels.first() else {
        return error.message.clone();
    };
    let number = assembly.position(label.span.start).line;
    let line = assembly
        .text()
        .lines()
        .nth(number.saturating_sub(1))
        .unwrap_or_default();
    format!(
        "{}\nat line {number} of the assembly: {}",
        error.message,
        legible(line.trim())
    )
}

impl Bench {
    /// An error that is printed and then ignored, by a compiler that stops at other errors.
    fn goes_on_after_error(&self, compilation: &Compilation, case: &TestCase) -> Option<Symptom> {
        let has_succeeded = compilation.exit == Exit::Code(0);
        let target = compilation.target.as_ref()?;
        if case.is_valid() || !self.fails_at_errors || !has_succeeded {
            return None;
        }
        let attempt = self
            .compiler
            .run(target, case.input.as_bytes(), STEPS_OF_AN_INVALID_PROGRAM);
        (attempt.ending == Ending::Finished).then(|| Symptom {
            kind: SymptomKind::Acceptance,
            output: String::new(),
            detail: "it reported an error, but wrote working assembly and exited with status 0"
                .to_owned(),
        })
    }
}

impl Examiner for Bench {
    fn examine(&self, cases: &[TestCase]) -> Vec<Option<Symptom>> {
        parallel::map(cases, Some(self.jobs), |case| {
            let compilation = self.compiler.compile(&case.text);
            let symptom = symptom_in(&compilation, &self.compiler, case, self.upto);
            symptom.or_else(|| self.goes_on_after_error(&compilation, case))
        })
    }

    fn width(&self) -> usize {
        self.jobs.get()
    }

    fn spare_runs(&self) -> usize {
        let mut quickest = Duration::MAX;
        for _ in 0..CALIBRATIONS {
            let start = Instant::now();
            self.compiler.compile(&self.smallest);
            quickest = quickest.min(start.elapsed());
        }
        TIME_FOR_SHRINKING.div_duration_f64(quickest) as usize
    }

    fn assembly(&self, case: &TestCase) -> Option<String> {
        let target = self.compiler.compile(&case.text).target?;
        Some(target.text().to_owned())
    }

    fn is_same_output(&self, expected: &str, actual: &str) -> bool {
        self.compiler.same_output(expected, actual)
    }

    fn show(&self, progress: Progress) {
        match progress {
            Progress::Trying { done, total } => {
                self.bar.set_length(total as u64);
                self.bar.set_position(done as u64);
                self.bar.set_message("trying programs");
            }
            Progress::Shrinking { found } => self
                .bar
                .set_message(format!("shrinking a failure; {found} found so far")),
        }
    }
}

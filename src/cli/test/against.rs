//! `qc test --against`: students' assembly beside a reference program. `qc grade` marks one program
//! a student; this tries every one that it finds.

use std::path::{Path, PathBuf};

use qc::Language;

use super::report::ProgressMarks;
use super::{TestArguments, Tested};
use crate::cli::submissions::{Assignment, HandedWork, Roster, Student, assembly};
use crate::cli::trial::{self, Ending, Reference, Runner, Trial, machine};
use crate::cli::{Failure, Reporter, files, find, parallel};

/// One row of the report to come.
struct Candidate {
    path: PathBuf,
    shown: PathBuf,
    /// The machine that it is for, if it was found by a search; or why a student has no program.
    found: Result<Option<Language>, String>,
}

/// What the search has found, and the unpacked zips that hold some of it.
#[derive(Default)]
struct Search {
    candidates: Vec<Candidate>,
    rosters: Vec<Roster>,
    submission: Vec<HandedWork>,
}

pub fn test(
    arguments: &TestArguments,
    reference: &Path,
    runner: &Runner,
    reporter: &Reporter,
) -> Result<Vec<Tested>, Failure> {
    // `--lang` is about the submissions.
    let reference = Reference::load(reference, None, runner, &[], reporter)?;
    let trials = match reference.trials() {
        Err(fault) if !reference.inputs().is_empty() => return Err(Failure::usage(fault)),
        trials => trials,
    };
    let search = Search::of(arguments, &reference, reporter)?;
    arguments.protect(&reference.path)?;
    for candidate in &search.candidates {
        arguments.protect(&candidate.path)?;
    }

    let progress = ProgressMarks::new(search.candidates.len(), reporter);
    Ok(parallel::map(
        &search.candidates,
        arguments.jobs,
        |candidate| {
            let result = match (&candidate.found, &trials) {
                (Err(reason), _) | (_, Err(reason)) => {
                    Tested::untried(&candidate.shown, reason.clone())
                }
                (Ok(machine), Ok(trials)) => {
                    try_one(candidate, *machine, trials, &reference, runner)
                }
            };
            progress.advance(&result);
            result
        },
    ))
}

fn try_one(
    candidate: &Candidate,
    machine: Option<Language>,
    trials: &[Trial],
    reference: &Reference,
    runner: &Runner,
) -> Tested {
    let mut runner = runner.clone();
    runner.options.classic = false;
    runner.options.language = runner
        .options
        .language
        .or(machine)
        .or(Language::of_path(&candidate.path));
    let mut tested = Tested::run(&candidate.path, &candidate.shown, trials, &runner);

    // A student's own input can show a fault, but earns nothing: they chose it.
    if tested.losses.is_empty()
        && let Some(input) = trial::companion(&candidate.path, "in")
        && let Ok(own) = reference.trial(Some(&input))
        && own.ending == Ending::Finished
    {
        tested.losses = Tested::run(&candidate.path, &candidate.shown, &[own], &runner).losses;
    }
    tested
}

impl Search {
    fn of(
        arguments: &TestArguments,
        reference: &Reference,
        reporter: &Reporter,
    ) -> Result<Self, Failure> {
        let mut assignment = Assignment::of_assembly(reference);
        assignment.own_files.extend(arguments.junit.clone());
        let mut search = Search::default();
        for path in &arguments.paths {
            if !path.is_dir() && path.extension().is_none_or(|extension| extension != "zip") {
                search.add_named(files::resolve(path, None)?, reference);
                continue;
            }
            let roster = Roster::of(path, &assignment, reporter)?;
            if roster.is_one_students(&assignment) {
                search.add_student(&Student::alone("", path), &assignment, reference);
            } else {
                for student in &roster.students {
                    search.add_student(student, &assignment, reference);
                }
            }
            search.rosters.push(roster);
        }
        if search
            .candidates
            .iter()
            .all(|candidate| candidate.found.is_err())
        {
            for candidate in &search.candidates {
                if let Err(reason) = &candidate.found {
                    reporter.note(format_args!("{}: {reason}", candidate.shown.display()));
                }
            }
            return Err(find::found_no(".asm files", &arguments.paths));
        }
        Ok(search)
    }

    /// A file on the command line may be in any language.
    fn add_named(&mut self, path: PathBuf, reference: &Reference) {
        if !same_file::is_same_file(&path, &reference.path).unwrap_or(false) {
            self.candidates.push(Candidate {
                shown: path.clone(),
                path,
                found: Ok(None),
            });
        }
    }

    fn add_student(&mut self, student: &Student, assignment: &Assignment, reference: &Reference) {
        let submission = HandedWork::of(student, assignment);
        let usual = machine::for_language(reference.language);
        match assembly::find(&submission, &reference.stem(), usual) {
            Ok(programs) => {
                for program in programs {
                    self.candidates.push(Candidate {
                        path: program.file.path.clone(),
                        shown: program.file.shown.clone(),
                        found: Ok(Some(program.machine)),
                    });
                }
            }
            Err(reason) => self.candidates.push(Candidate {
                path: student.uploads[0].path.clone(),
                shown: student.uploads[0].shown.clone(),
                found: Err(reason),
            }),
        }
        self.submission.push(submission);
    }
}

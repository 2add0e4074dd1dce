//! The instructor's own programs for students' compilers, and how a compiler does on one.

use std::path::{Path, PathBuf};

use qc::{Language, Source};

use super::assembly::loss_of;
use crate::cli::student::{Compilation, Compiler, Exit};
use crate::cli::trial::{self, Ending, Loss, Reference, Runner, Trial, machine};
use crate::cli::{Failure, Reporter, files, find};

/// A program, and what its assembly should do.
pub struct Exercise {
    pub path: PathBuf,
    pub name: String,
    pub source: Source,
    /// One for each input; none if the program should be rejected.
    pub trials: Vec<Trial>,
}

/// The source programs under these paths.
pub fn load(
    paths: &[PathBuf],
    language: Option<Language>,
    runner: &Runner,
    reporter: &Reporter,
) -> Result<Vec<Exercise>, Failure> {
    let mut exercises = Vec::new();
    for path in find::programs(paths, language)? {
        if machine::of_path(&path).is_none() {
            exercises.push(Exercise::load(&path, language, runner, reporter)?);
        }
    }
    if exercises.is_empty() {
        return Err(find::found_no("source programs", paths));
    }
    // A mark is named by its file, and by its folder too where that is needed.
    let names: Vec<String> = exercises
        .iter()
        .map(|exercise| exercise.name.clone())
        .collect();
    for exercise in &mut exercises {
        if names.iter().filter(|name| **name == exercise.name).count() > 1 {
            exercise.name = exercise.path.display().to_string();
        }
    }
    Ok(exercises)
}

impl Exercise {
    /// qc's own run says what is right on each input. Where an `.out` file says otherwise, that wins.
    fn load(
        path: &Path,
        language: Option<Language>,
        runner: &Runner,
        reporter: &Reporter,
    ) -> Result<Self, Failure> {
        let in_program = |fault: String| Failure::usage(format!("{}: {fault}", path.display()));
        let stated = trial::beside(path)
            .map_err(in_program)?
            .pop()
            .unwrap_or_default();
        let mut exercise = Exercise {
            path: path.to_owned(),
            name: path.file_name().unwrap_or_default().display().to_string(),
            source: files::load(Some(path), language, reporter)?.source,
            trials: Vec::new(),
        };
        if stated.ending == Ending::Rejected {
            return Ok(exercise);
        }
        let reference = Reference::load(path, language, runner, &[], reporter).map_err(
            |failure| match failure {
                Failure::Rejected => in_program(
                    "it has errors; if compilers should reject it, put an .err file beside it"
                        .into(),
                ),
                other => other,
            },
        )?;
        exercise.trials = reference.trials().map_err(in_program)?;
        for trial in &mut exercise.trials {
            if stated.output.is_some() && trial.input == stated.input {
                trial.output.clone_from(&stated.output);
            }
        }
        Ok(exercise)
    }

    pub fn is_valid(&self) -> bool {
        !self.trials.is_empty()
    }

    /// A mark for the program, or for each of its inputs if it has several.
    pub fn mark_names(&self) -> Vec<String> {
        if self.trials.len() <= 1 {
            return vec![self.name.clone()];
        }
        let name = |trial: &Trial| format!("{} < {}", self.name, trial.name);
        self.trials.iter().map(name).collect()
    }

    /// For each of its marks, why it is lost, if it is.
    pub fn set(&self, compiler: &Compiler, runner: &Runner) -> Vec<Option<Loss>> {
        let mut compilation = compiler.compile(self.source.text());
        // On a busy machine a right compiler may be slow once.
        if compilation.exit == Exit::OutOfTime {
            compilation = compiler.compile(self.source.text());
        }
        let for_all = |loss: Option<Loss>| vec![loss; self.mark_names().len()];
        if compilation.has_crashed() {
            return for_all(Some(compiler_fault(
                &compilation,
                &compilation.exit.to_string(),
            )));
        }
        if !self.is_valid() {
            let is_accepted = compilation.target.is_some() && !compilation.complains();
            let loss = compiler_fault(&compilation, "accepted a program that it should reject");
            return for_all(is_accepted.then_some(loss));
        }
        let refusal = || compiler_fault(&compilation, "rejected a valid program");
        let Some(target) = &compilation.target else {
            return for_all(Some(if compilation.complains() {
                refusal()
            } else {
                compiler_fault(&compilation, "wrote no assembly")
            }));
        };
        let (machine, source) = compiler.load(target);
        let runner = runner.for_machine(machine);
        let mut losses = Vec::new();
        for trial in &self.trials {
            let loss = loss_of(trial, &runner.attempt(&source, trial), &source, &runner);
            // What a compiler leaves after an error is half a file, whose faults are no news.
            losses.push(loss.map(|loss| {
                if compilation.complains() {
                    refusal()
                } else {
                    loss
                }
            }));
        }
        losses
    }
}

/// `what` completes "the compiler …".
pub fn compiler_fault(compilation: &Compilation, what: &str) -> Loss {
    Loss {
        reason: format!("the compiler {what}"),
        gist: compilation.complaint().unwrap_or_default(),
        evidence: compilation.transcript(),
        ..Loss::default()
    }
}

//! Marks handed-in compilers: builds each, and tries it on a suite or on generated programs.

use std::path::{Path, PathBuf};

use qc::Language;

use super::project::{BUILD_FILES, Project};
use super::sheet::Sheet;
use super::suite::{self, Exercise, compiler_fault};
use super::{GradeArguments, Marker};
use crate::cli::arguments::Flags;
use crate::cli::student::command::CommandTemplate;
use crate::cli::student::{Compiler, Exit, Wants};
use crate::cli::submissions::{Assignment, HandedWork};
use crate::cli::trial::{Loss, Runner};
use crate::cli::{Failure, Reporter, files};

/// How many of the smallest programs a compiler may fail before it is given up on.
const FIRST_PROGRAMS: usize = 3;

pub struct CompilerMarker {
    compiler: Compiler,
    build: Option<CommandTemplate>,
    runner: Runner,
    exercises: Vec<Exercise>,
}

impl CompilerMarker {
    pub fn new(
        arguments: &GradeArguments,
        flags: &Flags,
        reporter: &Reporter,
    ) -> Result<Self, Failure> {
        let mut runner = arguments.compiler.runner(flags);
        let paths: Vec<PathBuf> = arguments
            .suite
            .iter()
            .chain(&arguments.against)
            .cloned()
            .collect();
        let exercises = suite::load(&paths, flags.lang, &runner, reporter)?;
        runner.follows_model = flags.max_steps.is_none();
        let language = match flags.lang {
            Some(language) => language,
            None => language_of(&exercises)?,
        };
        let build = arguments.build.as_deref();
        Ok(CompilerMarker {
            compiler: Compiler::new(&arguments.compiler, language, flags)?,
            build: build
                .map(|command| CommandTemplate::parse(command, "--build"))
                .transpose()?,
            runner,
            exercises,
        })
    }

    /// The paths by which a project's top folder is known, likeliest first.
    fn landmarks(&self) -> Vec<String> {
        let mut words = Vec::new();
        if let Some(build) = &self.build {
            words.extend(build.words.iter().map(String::as_str));
            words.extend(BUILD_FILES);
        }
        words.extend(self.compiler.words().iter().map(String::as_str));
        let paths = words.into_iter().map(|word| word.trim_start_matches("./"));
        let is_inside =
            |word: &&str| !matches!(*word, "" | ".") && files::stays_inside(Path::new(word));
        paths.filter(is_inside).map(String::from).collect()
    }

    /// Valid programs to learn a compiler's ways by, smallest first.
    fn first_programs(&self) -> Vec<&str> {
        let valid = self.exercises.iter().filter(|exercise| exercise.is_valid());
        let mut programs: Vec<&str> = valid.map(|exercise| exercise.source.text()).collect();
        programs.sort_by_key(|text| text.len());
        programs.truncate(FIRST_PROGRAMS);
        programs
    }

    /// Fails if the compiler cannot be run at all. One that only rejects these programs is still
    /// marked on the rest.
    fn calibrate(&self, compiler: &mut Compiler) -> Result<(), Loss> {
        for program in self.first_programs() {
            let Err(compilation) = compiler.calibrate(program, Wants::Target) else {
                break;
            };
            if !matches!(compilation.exit, Exit::Code(_) | Exit::Signal(_)) {
                return Err(compiler_fault(&compilation, &compilation.exit.to_string()));
            }
        }
        Ok(())
    }
}

impl Marker for CompilerMarker {
    fn assignment(&self) -> Assignment {
        let name_of = |path: &String| path.rsplit('/').next().unwrap_or(path).to_owned();
        Assignment {
            task: None,
            landmarks: self.landmarks().iter().map(name_of).collect(),
            own_files: self
                .exercises
                .iter()
                .map(|exercise| exercise.path.clone())
                .collect(),
        }
    }

    fn mark_names(&self) -> Vec<String> {
        self.exercises
            .iter()
            .flat_map(Exercise::mark_names)
            .collect()
    }

    fn mark(&self, submission: &HandedWork, sheet: &mut Sheet) -> Result<(), Loss> {
        let project = Project::copy_of(submission, &self.landmarks())?;
        sheet.work.clone_from(&project.shown);
        if let Some(build) = &self.build {
            project.build(build)?;
        }
        let mut compiler = self.compiler.of_student(&project.root);
        self.calibrate(&mut compiler)?;
        sheet.notes.extend(compiler.adjustments());

        let mut valid = Vec::new();
        for exercise in &self.exercises {
            let losses = exercise.set(&compiler, &self.runner);
            if exercise.is_valid() {
                valid.extend(losses.clone());
            }
            for (name, loss) in exercise.mark_names().iter().zip(losses) {
                sheet.mark(name, loss);
            }
        }
        refuse_marks_for_nothing(&valid, sheet);
        Ok(())
    }
}

/// A program that does nothing rejects every invalid program too, and earns nothing by that.
/// `valid` has the loss, if any, on each valid program.
fn refuse_marks_for_nothing(valid: &[Option<Loss>], sheet: &mut Sheet) {
    if valid.is_empty() || valid.iter().any(Option::is_none) {
        return;
    }
    for mark in &mut sheet.marks {
        if mark.loss.is_none() {
            mark.loss = Some(Loss::because(
                "rejecting a program earns nothing while no valid one works",
            ));
        }
    }
}

fn language_of(exercises: &[Exercise]) -> Result<Language, Failure> {
    let known = exercises
        .iter()
        .find_map(|exercise| Language::of_source(&exercise.source).ok());
    known.ok_or_else(|| Failure::usage("say with `--lang` which language the compilers are for"))
}

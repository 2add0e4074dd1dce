//! What a program should do, from what a reference program does on the same input.

use std::path::{Path, PathBuf};

use qc::{Engine, Language, Source};

use super::beside::read;
use super::{Attempt, Ending, ReferenceRun, Runner, Trial, machine};
use crate::cli::limits::RUN_STEPS;
use crate::cli::{Failure, Reporter, files};

const END_OF_INPUT: &str = "R0007";
const MEMORY_LIMIT: &str = "R0009";

/// A program whose behaviour others must match.
pub struct Reference {
    pub path: PathBuf,
    pub source: Source,
    pub language: Language,
    runner: Runner,
}

impl Reference {
    /// Reads the program, and shows its errors if it has any.
    pub fn load(
        path: &Path,
        language: Option<Language>,
        runner: &Runner,
        libraries: &[Source],
        reporter: &Reporter,
    ) -> Result<Self, Failure> {
        let loaded = files::load(Some(path), language, reporter)?;
        let language = match language {
            Some(language) => language,
            None => Language::of_source(&loaded.source)
                .map_err(|error| reporter.refuse(&loaded.source, &[error]))?,
        };
        let source = machine::with_libraries(&loaded.source, language, libraries);
        let mut runner = runner.clone();
        runner.engine = Engine::Vm;
        runner.options.language = Some(language);
        // These two are about the submissions.
        runner.options.strict = false;
        runner.options.classic = false;
        qc::compile(&source, &runner.options)
            .map_err(|errors| reporter.refuse(&source, &errors))?;
        Ok(Reference {
            path: loaded.path.unwrap_or(path.into()),
            source,
            language,
            runner,
        })
    }

    /// The file's name without its extension.
    pub fn stem(&self) -> String {
        let stem = self.path.file_stem().unwrap_or_default();
        stem.to_string_lossy().into_owned()
    }

    /// `NAME.in` and `NAME.anything.in`, beside `NAME.wolf`.
    pub fn inputs(&self) -> Vec<PathBuf> {
        let prefix = format!("{}.", self.stem());
        let mut inputs = Vec::new();
        let Ok(entries) = self.path.with_file_name(".").read_dir() else {
            return inputs;
        };
        for entry in entries.flatten() {
            let name = entry.file_name();
            let text = name.to_string_lossy();
            if text.starts_with(&prefix) && text.to_ascii_lowercase().ends_with(".in") {
                inputs.push(self.path.with_file_name(name));
            }
        }
        inputs.sort();
        inputs
    }

    /// One for each of its inputs; with none, one on no input at all.
    pub fn trials(&self) -> Result<Vec<Trial>, String> {
        let inputs = self.inputs();
        if inputs.is_empty() {
            return Ok(vec![self.trial(None)?]);
        }
        inputs.iter().map(|input| self.trial(Some(input))).collect()
    }

    /// Runs the reference. It is an error if it gives nothing that a submission could be held to.
    pub fn trial(&self, input: Option<&Path>) -> Result<Trial, String> {
        let mut trial = Trial {
            title: "with no input".to_owned(),
            name: "no input".to_owned(),
            ending: Ending::Finished,
            ..Trial::default()
        };
        if let Some(input) = input {
            trial.title = format!("on {}", input.display());
            trial.name = input.file_name().unwrap_or_default().display().to_string();
            trial.input = read(input)?;
        }
        let attempt = self.runner.attempt(&self.source, &trial);
        let fault = attempt.errors().next().cloned();
        let code = fault.as_ref().map(|fault| fault.code);
        // A reference that finds no input would pass every submission that reads and does no more.
        let is_starved = trial.input.is_empty() && code == Some(END_OF_INPUT);
        let has_ended = matches!(attempt.ending, Ending::Finished | Ending::Failed);
        if !has_ended || is_starved || code == Some(MEMORY_LIMIT) {
            let mut text = format!("{}, the reference {}", trial.title, attempt.ending.words());
            if let Some(fault) = fault {
                text += &format!(": {fault}");
            }
            if is_starved {
                text += &format!("; put its input in {}.in, beside it", self.stem());
            }
            return Err(text);
        }
        trial.model = Some(ReferenceRun {
            fault,
            ample_steps: self.ample_steps(&attempt),
        });
        trial.ending = attempt.ending;
        trial.output = Some(attempt.output);
        Ok(trial)
    }

    /// A step of the reference is a loop pass or a call, which goes through each part of the program
    /// at most once. Printing a number may take a long routine.
    fn ample_steps(&self, attempt: &Attempt) -> u64 {
        let per_step = (20 * self.source.text().len() as u64).max(1_000);
        let printing = 10_000 * attempt.output.len() as u64;
        let steps = attempt.steps.saturating_mul(per_step);
        steps.saturating_add(1_000_000 + printing).min(RUN_STEPS)
    }
}

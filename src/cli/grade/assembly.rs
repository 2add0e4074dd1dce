//! Marks handed-in assembly: one mark for each of the reference's inputs.

use std::path::Path;

use qc::{Format, Language, Source};

use super::sheet::Sheet;
use super::{GradeArguments, Marker};
use crate::cli::arguments::Flags;
use crate::cli::submissions::{Assignment, HandedWork, assembly};
use crate::cli::trial::{
    self, Attempt, Ending, Loss, Reference, Runner, Trial, Verdict, legible, machine,
};
use crate::cli::{Failure, Reporter};

const INPUT_LINES_SHOWN: usize = 10;

pub struct AssemblyMarker {
    reference: Reference,
    trials: Vec<Trial>,
    runner: Runner,
    libraries: Vec<Source>,
    /// The machine that `--lang` named, if it named one.
    machine: Option<Language>,
}

impl AssemblyMarker {
    pub fn new(
        reference: &Path,
        arguments: &GradeArguments,
        flags: &Flags,
        reporter: &Reporter,
    ) -> Result<Self, Failure> {
        let mut runner = arguments.compiler.runner(flags);
        let libraries = arguments.compiler.libraries()?;
        let machine = flags
            .lang
            .filter(|&language| machine::is_assembly(language));
        let language = flags.lang.filter(|_| machine.is_none());
        let reference = Reference::load(reference, language, &runner, &libraries, reporter)?;
        runner.follows_model = flags.max_steps.is_none();
        Ok(AssemblyMarker {
            trials: reference.trials().map_err(Failure::usage)?,
            reference,
            runner,
            libraries,
            machine,
        })
    }
}

impl Marker for AssemblyMarker {
    fn assignment(&self) -> Assignment {
        Assignment::of_assembly(&self.reference)
    }

    fn mark_names(&self) -> Vec<String> {
        self.trials.iter().map(|trial| trial.name.clone()).collect()
    }

    fn mark(&self, submission: &HandedWork, sheet: &mut Sheet) -> Result<(), Loss> {
        let usual = self
            .machine
            .or(machine::for_language(self.reference.language));
        let found =
            assembly::find(submission, &self.reference.stem(), usual).map_err(Loss::because)?;
        let chosen = &found[0];
        sheet.work = chosen.file.shown.display().to_string();
        for other in found.iter().skip(1).take(10) {
            let other = other.file.shown.display();
            sheet
                .notes
                .push(format!("{} was marked, and {other} was not", sheet.work));
        }

        let program = assembly::read(chosen.file).map_err(Loss::because)?;
        let machine = self.machine.unwrap_or(chosen.machine);
        let libraries = [self.libraries.clone(), assembly::own_libraries(submission)].concat();
        let source = machine::with_libraries(&program, machine, &libraries);
        let runner = self.runner.for_machine(machine);
        for (index, trial) in self.trials.iter().enumerate() {
            let attempt = runner.attempt(&source, trial);
            let loss = loss_of(trial, &attempt, &source, &runner);
            if attempt.ending == Ending::Rejected {
                return Err(loss.unwrap_or_default());
            }
            if index == 0 {
                let warnings = attempt.warnings().take(3);
                sheet.notes.extend(
                    warnings.map(|it| it.render(&source, Format::Short).trim_end().to_owned()),
                );
            }
            sheet.mark(&trial.name, loss);
        }
        Ok(())
    }
}

/// Why an attempt earns no mark, with the input that shows it.
pub fn loss_of(trial: &Trial, attempt: &Attempt, source: &Source, runner: &Runner) -> Option<Loss> {
    let Verdict::Failed(mut loss) = trial::judge(trial, attempt, source, runner) else {
        return None;
    };
    let input = trial::clean_text(&trial.input);
    if attempt.ending != Ending::Rejected && !input.trim().is_empty() {
        let lines: Vec<&str> = input.lines().take(INPUT_LINES_SHOWN).collect();
        let more = if input.lines().count() > lines.len() {
            " …"
        } else {
            ""
        };
        loss.evidence = format!(
            "input: {}{more}\n{}",
            legible(&lines.join(" ")),
            loss.evidence
        );
    }
    Some(loss)
}

//! Compares what a program did with what it should have done.

use std::collections::BTreeSet;

use qc::{Diagnostic, Source};

use super::attempt::STEP_LIMIT;
use super::compare::{clean_text, diff, same_numbers};
use super::{Attempt, Ending, Runner, Trial, machine};

/// VirtMach or Moon cannot hold the program.
const REFUSALS: [&str; 2] = ["E0810", "E1110"];
const DIVISION_BY_ZERO: &str = "R0001";
const INPUT_FAULTS: [&str; 2] = ["R0006", "R0007"];

const ERRORS_SHOWN: usize = 3;

#[derive(Clone)]
pub enum Verdict {
    Passed,
    /// It has no errors, and nothing more was asked of it.
    Checked,
    /// The engine cannot hold it, as its `.rich` file allows.
    Skipped,
    Failed(Loss),
}

/// Why a trial failed.
#[derive(Clone, Default, PartialEq)]
pub struct Loss {
    /// A clause, like `its output is wrong`.
    pub reason: String,
    /// The heart of it in a few words, like `10 where 0 is right`, or nothing.
    pub gist: String,
    /// The program's errors, as the user chose to have them written.
    pub errors: String,
    /// Lines that show more: a diff, or what a compiler printed.
    pub evidence: String,
}

impl Loss {
    pub fn because(reason: impl Into<String>) -> Self {
        Loss {
            reason: reason.into(),
            ..Loss::default()
        }
    }

    /// One line: the reason and its gist.
    pub fn summary(&self) -> String {
        match self.gist.as_str() {
            "" => self.reason.clone(),
            gist => format!("{}: {gist}", self.reason),
        }
    }

    pub fn details(&self) -> String {
        format!("{}{}", self.errors, self.evidence)
    }
}

/// `runner` is the one that made the attempt.
pub fn judge(trial: &Trial, attempt: &Attempt, source: &Source, runner: &Runner) -> Verdict {
    let is_refused = attempt.ending == Ending::Rejected
        && attempt.errors().all(|error| REFUSALS.contains(&error.code));
    if trial.rich && is_refused {
        return Verdict::Skipped;
    }
    let mismatch = wrong_output(trial, attempt, runner);
    let reason = wrong_ending(trial, attempt)
        .or_else(|| wrong_codes(trial, attempt))
        .or_else(|| wrong_fault(trial, attempt, runner))
        .or_else(|| mismatch.as_ref().map(|_| "its output is wrong".to_owned()));
    let Some(reason) = reason else {
        let asks_nothing = trial.ending == Ending::Checked && trial.codes.is_empty();
        return if asks_nothing {
            Verdict::Checked
        } else {
            Verdict::Passed
        };
    };

    let mut loss = Loss::because(reason);
    for error in attempt.errors().take(ERRORS_SHOWN) {
        loss.errors += &error.render(source, runner.format);
    }
    let has_run = !matches!(
        attempt.ending,
        Ending::Rejected | Ending::WrongUsage | Ending::Panicked
    );
    if has_run && let Some((expected, actual)) = &mismatch {
        loss.evidence = diff(expected, actual);
    }
    if attempt.ending != Ending::OutOfSteps {
        loss.gist = match (attempt.errors().next(), &mismatch) {
            (Some(error), _) => error.to_string(),
            (None, Some((expected, actual))) => super::compare::gist(expected, actual),
            (None, None) => String::new(),
        };
    }
    Verdict::Failed(loss)
}

fn wrong_ending(trial: &Trial, attempt: &Attempt) -> Option<String> {
    // Running out of steps is the wanted run-time error only where the case says so.
    let wants_limit = trial.codes.iter().any(|code| code == STEP_LIMIT);
    let wanted = if wants_limit {
        Ending::OutOfSteps
    } else {
        trial.ending
    };
    if attempt.ending == wanted {
        return None;
    }
    let should = match wanted {
        Ending::Rejected => ", but should have been rejected",
        Ending::Failed | Ending::OutOfSteps => ", but should have stopped with a run-time error",
        _ => "",
    };
    Some(format!("it {}{should}", attempt.ending.words()))
}

/// The errors must be exactly those named, if any are; warnings need only include those named.
fn wrong_codes(trial: &Trial, attempt: &Attempt) -> Option<String> {
    let wanted: BTreeSet<&str> = trial.codes.iter().map(String::as_str).collect();
    let names_errors = wanted.iter().any(|code| !code.starts_with('W'));
    let is_relevant =
        |found: &&Diagnostic| wanted.contains(found.code) || names_errors && found.is_error();
    let relevant = attempt.diagnostics.iter().filter(is_relevant);
    let found: BTreeSet<&str> = relevant.map(|diagnostic| diagnostic.code).collect();
    if found == wanted {
        return None;
    }
    let list = |codes: &BTreeSet<&str>| Vec::from_iter(codes.iter().copied()).join(", ");
    let gave = if found.is_empty() {
        "did not".to_owned()
    } else {
        format!("gave {}", list(&found))
    };
    Some(format!("it should give {}, but {gave}", list(&wanted)))
}

/// A stack fault does not pass for the reference's division by zero.
fn wrong_fault(trial: &Trial, attempt: &Attempt, runner: &Runner) -> Option<String> {
    let wanted = trial.model.as_ref()?.fault.as_ref()?;
    let found = attempt.errors().next()?;
    // Assembly has no way to raise an error like "index out of range" but to divide by zero.
    // VirtMach does detect bad input by itself.
    let language = runner.options.language;
    let must_improvise = language.is_some_and(machine::is_assembly)
        && (machine::is_moon(language) || !INPUT_FAULTS.contains(&wanted.code));
    if found.code == wanted.code || must_improvise && found.code == DIVISION_BY_ZERO {
        return None;
    }
    Some(format!(
        "it stopped with {}, but should have with {} ({wanted})",
        found.code, wanted.code
    ))
}

/// The expected and the actual text, if they differ by more than how the file was saved.
fn wrong_output(trial: &Trial, attempt: &Attempt, runner: &Runner) -> Option<(String, String)> {
    let bytes = trial.output.as_ref()?;
    if *bytes == attempt.output {
        return None;
    }
    let mut expected = clean_text(bytes);
    let actual = String::from_utf8_lossy(&attempt.output).into_owned();
    if !expected.is_empty() && !expected.ends_with('\n') && actual.ends_with('\n') {
        expected.push('\n');
    }
    let as_number = |result: &str| result.replace("true", "1").replace("false", "0");
    let is_right = if !trial.call.is_empty() {
        as_number(&expected) == as_number(&actual)
    } else if trial.model.is_some() && machine::is_moon(runner.options.language) {
        same_numbers(&expected, &actual)
    } else {
        expected == actual
    };
    (!is_right).then_some((expected, actual))
}

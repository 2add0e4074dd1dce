//! Compares what a program did with what it should have done.

use std::collections::BTreeSet;
use std::path::Path;
use std::time::Duration;

use qc::{Format, Source};
use similar::TextDiff;

use super::attempt::{Attempt, Ending, Runner, STEP_LIMIT};
use super::expected::{Trial, clean_text};

/// VirtMach cannot hold the program.
const REFUSED: &str = "E0810";

/// How far past its expected output a program may print before it is stopped.
const SPARE_OUTPUT: usize = 1 << 20;
/// The same when its output is not compared.
const UNCHECKED_OUTPUT: usize = 64 << 20;

const DIFF_LINES: usize = 40;
const DIFF_COLUMNS: usize = 200;
const DIFF_TIME: Duration = Duration::from_secs(1);
const ERRORS_SHOWN: usize = 3;

pub enum Verdict {
    Passed,
    /// It has no errors, and nothing more was asked of it.
    Checked,
    /// The engine cannot hold it, as its `.rich` file allows.
    Skipped,
    Failed {
        reason: String,
        details: String,
    },
}

/// The first trial that does not pass decides.
pub fn judge(bytes: &[u8], path: &Path, trials: &[Trial], runner: &Runner) -> Verdict {
    let name = path.display().to_string();
    let (decoded, blank) = (
        Source::decode(&name, bytes.to_vec()),
        Source::new(&name, ""),
    );
    for trial in trials {
        let most_output = trial
            .output
            .as_ref()
            .map_or(UNCHECKED_OUTPUT, |output| output.len() + SPARE_OUTPUT);
        let attempt = match &decoded {
            Ok(source) => runner.attempt(source, trial, most_output),
            Err(error) => Attempt::without_a_run(vec![error.clone()]),
        };
        if trial.rich
            && attempt.ending == Ending::Rejected
            && attempt.errors().all(|error| error.code == REFUSED)
        {
            return Verdict::Skipped;
        }
        if let Some(fault) = fault(trial, &attempt) {
            let reason = if trial.title.is_empty() {
                fault
            } else {
                format!("{}, {fault}", trial.title)
            };
            return Verdict::Failed {
                reason,
                details: details(trial, &attempt, decoded.as_ref().unwrap_or(&blank)),
            };
        }
    }
    let asks_nothing = |trial: &Trial| trial.ending == Ending::Checked && trial.codes.is_empty();
    if trials.iter().all(asks_nothing) {
        Verdict::Checked
    } else {
        Verdict::Passed
    }
}

fn fault(trial: &Trial, attempt: &Attempt) -> Option<String> {
    // Running out of steps is the wanted run-time error only where the case says so.
    let wants_limit = trial.codes.iter().any(|code| code == STEP_LIMIT);
    let wanted = if wants_limit {
        Ending::OutOfSteps
    } else {
        trial.ending
    };
    if attempt.ending != wanted {
        let should = match wanted {
            Ending::Rejected => ", but should have been rejected",
            Ending::Failed | Ending::OutOfSteps => {
                ", but should have stopped with a run-time error"
            }
            _ => "",
        };
        return Some(format!("it {}{should}", attempt.ending.words()));
    }
    wrong_codes(trial, attempt)
        .or_else(|| wrong_output(trial, attempt).map(|_| "its output is wrong".to_owned()))
}

/// The errors must be exactly those named, if any are; warnings need only include those named.
fn wrong_codes(trial: &Trial, attempt: &Attempt) -> Option<String> {
    let wanted: BTreeSet<&str> = trial.codes.iter().map(String::as_str).collect();
    let names_errors = wanted.iter().any(|code| !code.starts_with('W'));
    let relevant = attempt
        .diagnostics
        .iter()
        .filter(|it| wanted.contains(it.code) || names_errors && it.is_error());
    let found: BTreeSet<&str> = relevant.map(|diagnostic| diagnostic.code).collect();
    let list = |codes: &BTreeSet<&str>| Vec::from_iter(codes.iter().copied()).join(", ");
    let gave = if found.is_empty() {
        "did not".to_owned()
    } else {
        format!("gave {}", list(&found))
    };
    (found != wanted).then(|| format!("it should give {}, but {gave}", list(&wanted)))
}

/// The expected and the actual text, if they differ by more than how the file was saved.
fn wrong_output(trial: &Trial, attempt: &Attempt) -> Option<(String, String)> {
    let bytes = trial
        .output
        .as_ref()
        .filter(|bytes| **bytes != attempt.output)?;
    let (mut expected, actual) = (
        clean_text(bytes),
        String::from_utf8_lossy(&attempt.output).into_owned(),
    );
    if !expected.is_empty() && !expected.ends_with('\n') && actual.ends_with('\n') {
        expected.push('\n');
    }
    let as_number = |result: &str| result.replace("true", "1").replace("false", "0");
    let is_right =
        expected == actual || !trial.call.is_empty() && as_number(&expected) == as_number(&actual);
    (!is_right).then_some((expected, actual))
}

fn details(trial: &Trial, attempt: &Attempt, source: &Source) -> String {
    let mut text: String = attempt
        .errors()
        .take(ERRORS_SHOWN)
        .map(|it| it.render(source, Format::Human))
        .collect();
    let has_run = !matches!(
        attempt.ending,
        Ending::Rejected | Ending::WrongUsage | Ending::Panicked
    );
    if has_run && let Some((expected, actual)) = wrong_output(trial, attempt) {
        text += &diff(&expected, &actual);
    }
    text
}

fn diff(expected: &str, actual: &str) -> String {
    let changes = TextDiff::configure()
        .timeout(DIFF_TIME)
        .diff_lines(expected, actual);
    let whole = changes
        .unified_diff()
        .header("expected", "actual")
        .to_string();
    let mut lines = whole.split_terminator('\n');
    let mut text: String = lines
        .by_ref()
        .take(DIFF_LINES)
        .map(|line| legible(line) + "\n")
        .collect();
    if let left @ 1.. = lines.count() {
        text += &format!("… and {left} more lines\n");
    }
    text
}

/// Shows what would be invisible, and keeps a program's control codes away from the terminal.
fn legible(line: &str) -> String {
    let end = line.trim_end_matches(' ').len().max(1);
    let shown = line
        .char_indices()
        .take(DIFF_COLUMNS)
        .map(|(at, c)| match c {
            ' ' if at >= end => "·".to_owned(),
            _ if c.is_control() => c.escape_debug().to_string(),
            _ => c.to_string(),
        });
    shown
        .chain(line.chars().nth(DIFF_COLUMNS).map(|_| "…".to_owned()))
        .collect()
}

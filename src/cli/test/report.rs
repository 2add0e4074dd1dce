//! What `qc test` says: progress and warnings on standard error, results on standard output.

use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use serde_json::json;

use super::Tested;
use crate::cli::arguments::{Flags, MessageFormat};
use crate::cli::report::{self, wants_colour};
use crate::cli::trial::{Loss, Verdict};
use crate::cli::{Reporter, junit};

const MARKS_A_LINE: usize = 60;

/// One mark a program, and a count at the end of each line.
pub struct ProgressMarks {
    done: Mutex<usize>,
    total: usize,
    /// Where every line must be JSON, there are no marks.
    is_silent: bool,
}

impl ProgressMarks {
    pub fn new(total: usize, reporter: &Reporter) -> Self {
        ProgressMarks {
            done: Mutex::new(0),
            total,
            is_silent: reporter.plain_format() == qc::Format::Json,
        }
    }

    pub fn advance(&self, result: &Tested) {
        if self.is_silent {
            return;
        }
        let mark = match result.verdict() {
            Verdict::Passed | Verdict::Checked => '.',
            Verdict::Skipped => 's',
            Verdict::Failed(_) => 'F',
        };
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        *done += 1;
        if done.is_multiple_of(MARKS_A_LINE) || *done == self.total {
            report::write(&format!("{mark} {done}/{}\n", self.total));
        } else {
            report::write(&mark.to_string());
        }
    }
}

impl Tested {
    /// The verdict on the whole program. Its reason is that of the first trial that failed.
    fn verdict(&self) -> Verdict {
        let Some((first, others)) = self.losses.split_first() else {
            return match (self.was_skipped, self.was_judged) {
                (true, _) => Verdict::Skipped,
                (false, true) => Verdict::Passed,
                (false, false) => Verdict::Checked,
            };
        };
        let mut whole = first.clone();
        for loss in others {
            whole.evidence += &format!("{}\n{}", loss.reason, loss.details());
        }
        whole.evidence += &self.marks().unwrap_or_default();
        Verdict::Failed(whole)
    }

    /// A line for a program that failed only some of several trials.
    fn marks(&self) -> Option<String> {
        let has_marks = self.trials > 1 && self.passed < self.trials;
        has_marks.then(|| {
            format!(
                "{}: passed {} of {}\n",
                self.program.display(),
                self.passed,
                self.trials
            )
        })
    }
}

pub fn warnings(results: &[Tested]) {
    for warning in results.iter().flat_map(|result| &result.warnings) {
        report::write(warning);
    }
}

#[derive(Default)]
struct Counts {
    passed: usize,
    failed: usize,
    skipped: usize,
    /// Of those that passed.
    only_checked: usize,
}

/// Each failure, then the counts.
pub fn summary(results: &[Tested], time: Duration, flags: &Flags) -> String {
    let mut counts = Counts::default();
    for result in results {
        match result.verdict() {
            Verdict::Passed => counts.passed += 1,
            Verdict::Checked => {
                counts.passed += 1;
                counts.only_checked += 1;
            }
            Verdict::Skipped => counts.skipped += 1,
            Verdict::Failed(_) => counts.failed += 1,
        }
    }
    if flags.message_format == MessageFormat::Json {
        return as_json(results, &counts, time);
    }
    let text = as_text(results, &counts, time);
    if !wants_colour(flags.color, io::stdout().is_terminal()) {
        return text;
    }
    text.lines().map(|line| paint(line) + "\n").collect()
}

fn as_text(results: &[Tested], counts: &Counts, time: Duration) -> String {
    let mut text = String::new();
    for result in results {
        for loss in &result.losses {
            let program = result.program.display();
            text += &format!("FAIL {program}: {}\n{}\n", loss.reason, loss.details());
        }
        if !result.losses.is_empty()
            && let Some(marks) = result.marks()
        {
            text += &format!("{marks}\n");
        }
    }
    let Counts {
        passed,
        failed,
        skipped,
        only_checked,
    } = counts;
    let seconds = time.as_secs_f64();
    text += &format!("{passed} passed, {failed} failed, {skipped} skipped in {seconds:.2} s\n");
    if *only_checked > 0 {
        text += &format!(
            "{only_checked} of those that passed had no expected result, and were only checked for errors\n"
        );
    }
    text
}

/// An object for each failed trial, followed by its program's errors; and last, one with the counts.
fn as_json(results: &[Tested], counts: &Counts, time: Duration) -> String {
    let mut text = String::new();
    for result in results {
        for Loss {
            reason,
            errors,
            evidence,
            ..
        } in &result.losses
        {
            let failure = json!({
                "severity": "error",
                "file": result.program.display().to_string(),
                "message": reason,
                "diff": evidence,
                "passed": result.passed,
                "total": result.trials,
            });
            text += &format!("{failure}\n{errors}");
        }
    }
    let Counts {
        passed,
        failed,
        skipped,
        only_checked,
    } = counts;
    let last = json!({
        "severity": "note",
        "message": format!("{passed} passed, {failed} failed, {skipped} skipped"),
        "passed": passed,
        "failed": failed,
        "skipped": skipped,
        "only_checked": only_checked,
        "seconds": time.as_secs_f64(),
    });
    text + &format!("{last}\n")
}

fn paint(line: &str) -> String {
    let style = match line.as_bytes() {
        [b'F', b'A', b'I', b'L', ..] => "1",
        [b'-', ..] => "31",
        [b'+', ..] => "32",
        _ => return line.to_owned(),
    };
    format!("\x1b[{style}m{line}\x1b[0m")
}

/// A suite for each folder, which is often a suite for each student.
pub fn suites(results: &[Tested]) -> Vec<junit::JunitSuite> {
    let mut folders: BTreeMap<String, Vec<junit::Case>> = BTreeMap::new();
    for result in results {
        let folder = match result.program.parent() {
            Some(folder) if !folder.as_os_str().is_empty() => folder.display().to_string(),
            _ => ".".to_owned(),
        };
        folders.entry(folder).or_default().push(junit::Case {
            name: result.program.display().to_string(),
            time: result.time,
            verdict: result.verdict(),
        });
    }
    let suites = folders.into_iter();
    suites
        .map(|(name, cases)| junit::JunitSuite { name, cases })
        .collect()
}

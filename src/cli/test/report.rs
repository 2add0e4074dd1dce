//! Progress on standard error; results on standard output and as JUnit XML.

use std::io::{self, IsTerminal};
use std::time::Duration;

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::Graded;
use super::judge::Verdict;
use crate::cli::Failure;
use crate::cli::arguments::Flags;
use crate::cli::report::{self, wants_colour};

const MARKS_A_LINE: usize = 60;

/// One mark a program, and a count at the end of each line.
pub fn progress(verdict: &Verdict, done: usize, total: usize) {
    let mark = match verdict {
        Verdict::Passed | Verdict::Checked => '.',
        Verdict::Skipped => 's',
        Verdict::Failed { .. } => 'F',
    };
    let ends_line = done.is_multiple_of(MARKS_A_LINE) || done == total;
    report::write(&if ends_line {
        format!("{mark} {done}/{total}\n")
    } else {
        mark.to_string()
    });
}

/// Each failure, then the counts.
pub fn summary(results: &[Graded], time: Duration, flags: &Flags) -> String {
    let colour = wants_colour(flags.color, io::stdout().is_terminal());
    let mut text = String::new();
    for Graded {
        program, verdict, ..
    } in results
    {
        if let Verdict::Failed { reason, details } = verdict {
            let failure = format!("FAIL {}: {reason}\n{details}\n", program.display());
            text.extend(failure.lines().map(|line| paint(line, colour) + "\n"));
        }
    }
    let count = |wanted: fn(&Verdict) -> bool| {
        results
            .iter()
            .filter(|result| wanted(&result.verdict))
            .count()
    };
    let (checked, skipped) = (
        count(|it| matches!(it, Verdict::Checked)),
        count(|it| matches!(it, Verdict::Skipped)),
    );
    let failed = count(|it| matches!(it, Verdict::Failed { .. }));
    let passed = results.len() - failed - skipped;
    text += &format!(
        "{passed} passed, {failed} failed, {skipped} skipped in {:.2} s\n",
        time.as_secs_f64()
    );
    if checked > 0 {
        text += &format!(
            "{checked} of those that passed had no expected result, and were only checked for errors\n"
        );
    }
    text
}

fn paint(line: &str, colour: bool) -> String {
    let style = match line.as_bytes() {
        [b'F', b'A', b'I', b'L', ..] if colour => "1",
        [b'-', ..] if colour => "31",
        [b'+', ..] if colour => "32",
        _ => return line.to_owned(),
    };
    format!("\x1b[{style}m{line}\x1b[0m")
}

/// A suite for each folder, which is often a suite for each student.
pub fn junit(results: &[Graded]) -> Result<String, Failure> {
    let mut suites = std::collections::BTreeMap::new();
    for result in results {
        let folder = result
            .program
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.map_or(".".to_owned(), |folder| folder.display().to_string());
        let mut case = TestCase::new(
            result.program.display().to_string(),
            status(&result.verdict),
        );
        case.set_classname(&folder).set_time(result.time);
        suites
            .entry(folder.clone())
            .or_insert_with(|| TestSuite::new(folder))
            .add_test_case(case);
    }
    let mut report = Report::new("qc test");
    report.add_test_suites(suites.into_values());
    report
        .to_string()
        .map_err(|error| Failure::usage(format!("cannot write the JUnit report: {error}")))
}

fn status(verdict: &Verdict) -> TestCaseStatus {
    match verdict {
        Verdict::Passed | Verdict::Checked => TestCaseStatus::success(),
        Verdict::Skipped => TestCaseStatus::skipped(),
        Verdict::Failed { reason, details } => {
            let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
            status.set_message(reason).set_description(details);
            status
        }
    }
}

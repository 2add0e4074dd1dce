//! How fast `qc grade` marks a class, beside a script's way of doing it: a process for every run.

use crate::Result;
use crate::measure::Bench;
use crate::table::{heading, milliseconds, ratio, row};
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

const STUDENTS: usize = 200;
const INPUTS: usize = 20;

/// Adds up the numbers from 1 to its input.
const TASK: &str = "INT N 0 INT S 0
Begin Read [ N ] : Loop [ N > 0 ] Begin S = S + N : N = N - 1 : End : Output [ S ] : End";
const RIGHT: &str =
    "READ N\nTop: LOAD N\nBRZNEG Done\nADD S\nSTORE S\nLOAD N\nSUB 1\nSTORE N\nBR Top
Done: WRITE S\nSTOP\nN 0\nS 0\n";

/// The limit that `qc grade` works out for these inputs is about this.
const STEPS: &str = "1100000";

pub fn speed(bench: &Bench) -> Result<()> {
    let title = format!("Grading {STUDENTS} submissions on {INPUTS} inputs");
    heading(&title, &["class", "qc grade", "a process each", "ratio"]);
    let (submissions, inputs) = write_class(bench)?;

    let mut grade = bench.qc(&["grade"], &bench.scratch("class"));
    grade.arg("--against").arg(bench.scratch("task.p4"));
    let (mut best, mut marks) = (f64::INFINITY, 0);
    for _ in 0..bench.runs {
        let start = Instant::now();
        marks = marks_in_table(&mut grade)?;
        best = best.min(start.elapsed().as_secs_f64());
    }

    let start = Instant::now();
    let marks_by_script = run_each(bench, &submissions, &inputs)?;
    let script = start.elapsed().as_secs_f64();
    if marks != marks_by_script {
        return Err(
            format!("qc grade gave {marks} marks, and the script {marks_by_script}").into(),
        );
    }
    row(
        "1 in 10 wrong, 1 endless",
        [
            milliseconds(best),
            milliseconds(script),
            ratio(script / best),
        ],
    );
    Ok(())
}

/// Of every ten students, one prints a wrong sum and one never ends.
fn write_class(bench: &Bench) -> Result<(Vec<PathBuf>, Vec<PathBuf>)> {
    bench.write("task.p4", TASK)?;
    let mut inputs = Vec::new();
    for number in 1..=INPUTS {
        inputs.push(bench.write(&format!("task.{number}.in"), &format!("{}\n", 5 * number))?);
    }
    let mut submissions = Vec::new();
    for number in 0..STUDENTS {
        let text = match number % 10 {
            0 => RIGHT.replace("SUB 1", "SUB 2"),
            1 => RIGHT.replace("SUB 1", "SUB 0"),
            _ => RIGHT.to_owned(),
        };
        fs::create_dir_all(bench.scratch(&format!("class/{number}")))?;
        submissions.push(bench.write(&format!("class/{number}/task.asm"), &text)?);
    }
    Ok((submissions, inputs))
}

fn marks_in_table(grade: &mut Command) -> Result<usize> {
    let table = String::from_utf8(grade.output()?.stdout)?;
    let out_of = format!("/{INPUTS}");
    let scores = table
        .split_whitespace()
        .filter_map(|word| word.strip_suffix(&out_of));
    Ok(scores.filter_map(|score| score.parse::<usize>().ok()).sum())
}

fn run_each(bench: &Bench, submissions: &[PathBuf], inputs: &[PathBuf]) -> Result<usize> {
    let mut marks = 0;
    for input in inputs {
        let print = |program: &PathBuf| {
            let mut command = bench.qc(&["--max-steps", STEPS], program);
            command.arg("--input").arg(input).output()
        };
        let expected = print(&bench.scratch("task.p4"))?.stdout;
        for submission in submissions {
            marks += usize::from(print(submission)?.stdout == expected);
        }
    }
    Ok(marks)
}

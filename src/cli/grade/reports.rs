//! The class's marks in each form that someone reads: a table, CSV, JUnit, Gradescope's JSON, and a
//! page for each student.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use serde_json::{Value, json};

use super::sheet::{Sheet, on_one_line};
use crate::cli::trial::{Loss, Verdict};
use crate::cli::{Failure, Reporter, files, junit};

/// The reasons that the table shows for one student.
const REASONS_SHOWN: usize = 3;

#[derive(Args)]
#[command(next_help_heading = "Reports")]
pub struct ReportArguments {
    /// A row for each student, for a spreadsheet
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,

    /// JUnit XML, with a suite for each student
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    /// Gradescope's results.json
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,

    /// A page of feedback for each student, in this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
}

impl ReportArguments {
    pub fn files(&self) -> Vec<PathBuf> {
        let named = [&self.csv, &self.junit, &self.gradescope];
        named.into_iter().flatten().cloned().collect()
    }

    /// Fails, before any work is done, if a report has nowhere to go or would replace something.
    pub fn check(&self, class: &Path, own_files: &[PathBuf]) -> Result<(), Failure> {
        let class = class
            .canonicalize()
            .map_err(|error| Failure::cannot_read(class, &error))?;
        let among_submissions = |target: &Path| {
            Failure::usage(format!(
                "{} lies among the submissions, which are never changed; name another place",
                target.display()
            ))
        };
        let targets = self.files();
        for (index, target) in targets.iter().enumerate() {
            if targets[..index].contains(target) {
                return Err(Failure::usage(format!(
                    "two reports would go to {}",
                    target.display()
                )));
            }
            if files::is_standard_output(target) {
                continue;
            }
            let folder = target.with_file_name(".");
            folder
                .metadata()
                .map_err(|error| Failure::cannot_write(target, &error))?;
            for own in own_files {
                files::refuse_to_overwrite(target, Some(own))?;
            }
            // An earlier report may lie in the class's own folder.
            let extension = target.extension().unwrap_or_default();
            let is_report = ["csv", "xml", "json"]
                .iter()
                .any(|known| extension == *known)
                && folder.canonicalize().is_ok_and(|folder| folder == class);
            if lies_in(target, &class) && !is_report {
                return Err(among_submissions(target));
            }
        }
        match &self.feedback {
            Some(folder) if lies_in(folder, &class) => Err(among_submissions(folder)),
            _ => Ok(()),
        }
    }

    /// Writes every report that it can, even if one cannot be.
    pub fn write(
        &self,
        sheets: &[Sheet],
        time: Duration,
        reporter: &Reporter,
    ) -> Result<(), Failure> {
        let mut results = Vec::new();
        if let Some(target) = &self.csv {
            let table = csv(sheets).map_err(|error| Failure::cannot_write(target, &error));
            results.push(table.and_then(|bytes| files::write(target, &bytes)));
        }
        if let Some(target) = &self.junit {
            results.push(junit::write(target, "qc grade", &suites(sheets)));
        }
        if let Some(target) = &self.gradescope {
            results.push(files::write(
                target,
                format!("{:#}\n", gradescope(sheets, time)).as_bytes(),
            ));
        }
        if let Some(folder) = &self.feedback {
            results.push(write_feedback(sheets, folder));
        }
        let text = match reporter.plain_format() {
            qc::Format::Json => json_lines(sheets),
            _ => table(sheets, time),
        };
        results.push(files::print_beside_reports(&text, &self.files()));
        results.into_iter().collect()
    }
}

/// Whether a path, which need not exist yet, is inside a folder whose links are resolved.
fn lies_in(path: &Path, folder: &Path) -> bool {
    let path = std::path::absolute(path).unwrap_or_default();
    let existing = path.ancestors().find_map(|part| part.canonicalize().ok());
    existing.is_some_and(|existing| existing.starts_with(folder))
}

fn table(sheets: &[Sheet], time: Duration) -> String {
    let widths = sheets.iter().map(|sheet| sheet.student.chars().count());
    let width = widths.max().unwrap_or(0);
    let mut text = String::new();
    for sheet in sheets {
        let mut remarks = sheet.reasons();
        if remarks.len() > REASONS_SHOWN + 1 {
            let more = remarks.split_off(REASONS_SHOWN).len();
            remarks.push(format!("… and {more} more reasons"));
        }
        for note in &sheet.notes {
            remarks.push(format!("note: {}", on_one_line(note)));
        }
        let total = sheet.marks.len().to_string();
        let digits = total.len();
        let start = format!(
            "{:width$}  {:>digits$}/{total}  ",
            sheet.student,
            sheet.passed()
        );
        let indent = format!("\n{}", " ".repeat(start.chars().count()));
        text += (start + &remarks.join(&indent)).trim_end();
        text.push('\n');
    }
    let perfect = sheets.iter().filter(|sheet| sheet.is_perfect()).count();
    let nothing = sheets.iter().filter(|sheet| sheet.passed() == 0).count();
    let students = if sheets.len() == 1 {
        "student"
    } else {
        "students"
    };
    text + &format!(
        "\n{} {students} in {:.2} s: {perfect} with full marks, {} with some, {nothing} with none\n",
        sheets.len(),
        time.as_secs_f64(),
        sheets.len().saturating_sub(perfect + nothing),
    )
}

fn json_lines(sheets: &[Sheet]) -> String {
    let mut text = String::new();
    for sheet in sheets {
        let row = json!({
            "student": sheet.student,
            "passed": sheet.passed(),
            "total": sheet.marks.len(),
            "file": sheet.work,
            "reasons": sheet.reasons(),
            "notes": sheet.notes,
        });
        text += &format!("{row}\n");
    }
    text
}

fn csv(sheets: &[Sheet]) -> std::io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut heading = ["student", "passed", "total", "reasons", "file", "notes"]
        .map(String::from)
        .to_vec();
    for mark in sheets.iter().take(1).flat_map(|sheet| &sheet.marks) {
        heading.push(as_text(&mark.name));
    }
    writer.write_record(heading)?;
    for sheet in sheets {
        let mut row = vec![
            as_text(&sheet.student),
            sheet.passed().to_string(),
            sheet.marks.len().to_string(),
            as_text(&sheet.reasons().join(" | ")),
            as_text(&sheet.work),
            as_text(&sheet.notes.join(" | ")),
        ];
        for mark in &sheet.marks {
            row.push(u8::from(mark.loss.is_none()).to_string());
        }
        writer.write_record(row)?;
    }
    writer.into_inner().map_err(|error| error.into_error())
}

/// A spreadsheet takes a cell like `=1+1` for a formula, unless an apostrophe comes first. Where cells
/// are split at `;`, one may start after that too.
fn as_text(cell: &str) -> String {
    let starts_formula = |piece: &str| {
        piece
            .trim_start_matches([' ', '"'])
            .starts_with(['=', '+', '-', '@'])
    };
    let mut text = String::new();
    for piece in on_one_line(cell).split_inclusive(';') {
        if starts_formula(piece) {
            text.push('\'');
        }
        text += piece;
    }
    text
}

fn suites(sheets: &[Sheet]) -> Vec<junit::JunitSuite> {
    let mut suites = Vec::new();
    for sheet in sheets {
        let cases = sheet.marks.iter().map(|mark| junit::Case {
            name: mark.name.clone(),
            time: sheet.time / sheet.marks.len() as u32,
            verdict: match &mark.loss {
                None => Verdict::Passed,
                Some(loss) => Verdict::Failed(Loss {
                    reason: loss.summary(),
                    ..loss.clone()
                }),
            },
        });
        suites.push(junit::JunitSuite {
            name: sheet.student.clone(),
            cases: cases.collect(),
        });
    }
    suites
}

/// Gradescope's file is about one submission. For a class, each test's name says whose it is.
fn gradescope(sheets: &[Sheet], time: Duration) -> Value {
    let mut tests = Vec::new();
    for sheet in sheets {
        for mark in &sheet.marks {
            let name = match sheets {
                [_] => mark.name.clone(),
                _ => format!("{}: {}", sheet.student, mark.name),
            };
            let (score, status, output) = match &mark.loss {
                None => (1, "passed", String::new()),
                Some(loss) => (
                    0,
                    "failed",
                    format!("{}\n{}", loss.summary(), loss.details()),
                ),
            };
            tests.push(json!({
                "name": name,
                "score": score,
                "max_score": 1,
                "status": status,
                "output": output,
                "output_format": "text",
            }));
        }
    }
    let notes: Vec<&str> = sheets
        .iter()
        .flat_map(|sheet| &sheet.notes)
        .map(String::as_str)
        .collect();
    json!({
        "score": sheets.iter().map(Sheet::passed).sum::<usize>(),
        "execution_time": time.as_secs(),
        "output": notes.join("\n"),
        "output_format": "text",
        "tests": tests,
    })
}

fn write_feedback(sheets: &[Sheet], folder: &Path) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|error| Failure::cannot_write(folder, &error))?;
    let mut taken = HashSet::new();
    for sheet in sheets {
        let is_safe = |c: char| c.is_alphanumeric() || " _-.,".contains(c);
        let name: String = sheet
            .student
            .chars()
            .take(60)
            .map(|c| if is_safe(c) { c } else { '_' })
            .collect();
        // Some file systems cannot tell `Ana` from `ana`.
        let mut unique = name.clone();
        let mut number = 1;
        while !taken.insert(unique.to_lowercase()) {
            number += 1;
            unique = format!("{name}-{number}");
        }
        files::write(&folder.join(unique + ".txt"), page(sheet).as_bytes())?;
    }
    Ok(())
}

fn page(sheet: &Sheet) -> String {
    let mut text = format!(
        "{}: {} of {}\n",
        sheet.student,
        sheet.passed(),
        sheet.marks.len()
    );
    if !sheet.work.is_empty() {
        text += &format!("Marked: {}\n", sheet.work);
    }
    for note in &sheet.notes {
        text += &format!("Note: {note}\n");
    }
    text.push('\n');
    for mark in &sheet.marks {
        let verdict = if mark.loss.is_none() { "ok  " } else { "FAIL" };
        text += &format!("{verdict}  {}\n", mark.name);
    }
    for (loss, names) in sheet.losses() {
        let heading = if names.len() == sheet.marks.len() && names.len() > 1 {
            "Every mark".to_owned()
        } else {
            names.join(", ")
        };
        text += &format!("\n== {heading} ==\n{}\n{}", loss.summary(), loss.details());
    }
    text
}

//! `qc grade`: a row of marks for every student of a class. `docs/grading.md` is its manual.
//!
//! `submissions` finds the students. Their work is marked by `assembly` or by `compilers`, which fill
//! in a [`Sheet`] for each, and `reports` writes the sheets out.

mod assembly;
mod compilers;
mod project;
mod reports;
mod sheet;
mod suite;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use clap::{ArgGroup, Args};

use super::arguments::Flags;
use super::student::CompilerArguments;
use super::submissions::{Assignment, HandedWork, Roster, Student};
use super::{Failure, Reporter, parallel};
use assembly::AssemblyMarker;
use compilers::CompilerMarker;
use reports::ReportArguments;
use sheet::Sheet;

#[derive(Args)]
#[command(group(ArgGroup::new("work").required(true).multiple(true).args(["against", "compiler"])))]
pub struct GradeArguments {
    /// The class's submissions: a folder, or the zip that Canvas or Moodle exports
    folder: PathBuf,

    /// The reference program, tried on NAME.in and every NAME.*.in beside it
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,

    #[command(flatten)]
    compiler: CompilerArguments,

    /// Run this in a copy of each student's project before its compiler, like `make`
    #[arg(long, value_name = "COMMAND", requires = "compiler")]
    build: Option<String>,

    /// Programs to give each compiler, or a folder of them (repeatable) [default: generated ones]
    #[arg(long, value_name = "PATH", requires = "compiler")]
    suite: Vec<PathBuf>,

    /// FOLDER is this one student's work, as on Gradescope
    #[arg(long, value_name = "NAME")]
    student: Option<String>,

    /// How many students to mark at once [default: one a core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,

    #[command(flatten)]
    reports: ReportArguments,
}

/// Marks one kind of work.
trait Marker: Sync {
    fn assignment(&self) -> Assignment;

    /// The name of each mark that can be earned.
    fn mark_names(&self) -> Vec<String>;

    /// Fills in a sheet that has no marks yet. An error is the reason for giving none at all.
    fn mark(&self, submission: &HandedWork, sheet: &mut Sheet) -> Result<(), super::trial::Loss>;
}

pub fn grade(
    arguments: &GradeArguments,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    let started = Instant::now();
    let folder = &arguments.folder;
    folder
        .metadata()
        .map_err(|error| Failure::cannot_read(folder, &error))?;
    let marker: Box<dyn Marker> = match (&arguments.compiler.compiler, &arguments.against) {
        (None, Some(reference)) => {
            Box::new(AssemblyMarker::new(reference, arguments, flags, reporter)?)
        }
        _ => Box::new(CompilerMarker::new(arguments, flags, reporter)?),
    };
    let mut assignment = marker.assignment();
    arguments.reports.check(folder, &assignment.own_files)?;
    assignment.own_files.extend(arguments.reports.files());

    let roster = match &arguments.student {
        Some(name) => Roster::of_one(Student::alone(name, folder)),
        None => Roster::of(folder, &assignment, reporter)?,
    };
    if roster.students.is_empty() {
        return Err(Failure::usage(format!(
            "found no submissions in {}",
            folder.display()
        )));
    }

    let progress = parallel::progress_bar(roster.students.len());
    let sheets = parallel::map(&roster.students, arguments.jobs, |student| {
        let sheet = sheet_of(student, &assignment, &*marker);
        progress.inc(1);
        sheet
    });
    progress.finish_and_clear();

    let written = arguments
        .reports
        .write(&sheets, started.elapsed(), reporter);
    match written {
        // A lost mark counts even if nobody stayed to read about it.
        Ok(()) | Err(Failure::ClosedPipe) if !sheets.iter().all(Sheet::is_perfect) => {
            Err(Failure::Rejected)
        }
        _ => written,
    }
}

fn sheet_of(student: &Student, assignment: &Assignment, marker: &dyn Marker) -> Sheet {
    let started = Instant::now();
    let submission = HandedWork::of(student, assignment);
    let mut sheet = Sheet::blank(&student.name);
    match marker.mark(&submission, &mut sheet) {
        Ok(()) => sheet
            .notes
            .extend(submission.faults.iter().take(10).cloned()),
        Err(loss) => sheet.give_nothing(marker.mark_names(), &loss),
    }
    sheet.time = started.elapsed();
    sheet
}

//! A class's submissions, as Canvas, Moodle or an instructor lays them out.
//!
//! Each thing directly in the class's folder belongs to a student, and `names` says to which.
//! `contents` lists one student's files, through folders, links and zips, and `assembly` picks the
//! programs among them. Nothing here changes a submission.

mod archive;
pub mod assembly;
mod contents;
mod names;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub use contents::{Contents, HandedFile};

use super::find::{self, Entry};
use super::limits::{CLASS_BYTES, CLASS_FILES, SUBMISSION_FILES, ZIP_DEPTH};
use super::student::scratch::Scratch;
use super::trial::Reference;
use super::{Failure, Reporter};
use archive::Allowance;
use names::Owner;

/// What the students were asked for.
#[derive(Default)]
pub struct Assignment {
    /// For assembly: the reference's name without its extension.
    pub task: Option<String>,
    /// For a compiler: the names of files, like `Makefile`, that show where a project starts.
    pub landmarks: Vec<String>,
    /// The instructor's own files, which may lie among the submissions. The reference is first.
    pub own_files: Vec<PathBuf>,
}

pub struct Student {
    pub name: String,
    pub parts: Vec<Part>,
}

/// A file, folder or zip that a student handed in.
#[derive(Clone)]
pub struct Part {
    pub path: PathBuf,
    /// The path as the user knows it, which differs for what was in a zip.
    pub shown: PathBuf,
    /// A file's name without what the export put in front.
    pub name: String,
}

#[derive(Default)]
pub struct Roster {
    /// In order of name.
    pub students: Vec<Student>,
    /// Holds the unpacked zip of the class.
    unpacked: Vec<Scratch>,
}

impl Part {
    fn at(path: &Path) -> Self {
        Part {
            path: path.to_owned(),
            shown: path.to_owned(),
            name: path.file_name().unwrap_or_default().display().to_string(),
        }
    }
}

impl Student {
    /// The one student whose work is at `path`.
    pub fn alone(name: &str, path: &Path) -> Self {
        Student {
            name: name.to_owned(),
            parts: vec![Part::at(path)],
        }
    }
}

impl Roster {
    pub fn of_one(student: Student) -> Self {
        Roster {
            students: vec![student],
            unpacked: Vec::new(),
        }
    }

    /// The students in a folder or a zip. Whatever is not taken for a submission is named in a note.
    pub fn of(class: &Path, assignment: &Assignment, reporter: &Reporter) -> Result<Self, Failure> {
        let mut roster = Roster::default();
        let mut parts = roster.open(&Part::at(class), assignment, reporter)?;
        // An export is often wrapped in one more folder, or still in its zip.
        for _ in 0..ZIP_DEPTH {
            let [only] = &parts[..] else { break };
            if names::is_from_export(&only.name) {
                break;
            }
            match roster.open(only, assignment, reporter) {
                Ok(inner) if assignment.is_class(&inner) => parts = inner,
                _ => break,
            }
        }
        for student in group(parts, assignment) {
            // An input or an expected output, with nothing else, is no submission.
            if student
                .parts
                .iter()
                .all(|part| names::is_companion(&part.path))
            {
                note_passed_over(&student.parts[0], reporter);
            } else {
                roster.students.push(student);
            }
        }
        Ok(roster)
    }

    /// What lies directly in a folder or a zip, but for what is no student's.
    fn open(
        &mut self,
        holder: &Part,
        assignment: &Assignment,
        reporter: &Reporter,
    ) -> Result<Vec<Part>, Failure> {
        let cannot_read = |error| Failure::cannot_read(&holder.shown, &error);
        let mut folder = holder.path.clone();
        if archive::is_zip(&folder) {
            let scratch = Scratch::new().map_err(cannot_read)?;
            let mut allowance = Allowance::new(CLASS_FILES, CLASS_BYTES);
            let faults = archive::unpack(&folder, scratch.path(), &mut allowance);
            for fault in faults.map_err(cannot_read)? {
                reporter.warning(format_args!("{}: {fault}", holder.shown.display()));
            }
            folder = scratch.path().to_owned();
            self.unpacked.push(scratch);
        }
        let mut parts = Vec::new();
        for entry in folder.read_dir().map_err(cannot_read)? {
            let entry = entry.map_err(cannot_read)?;
            let mut part = Part::at(&entry.path());
            part.shown = holder.shown.join(entry.file_name());
            if find::is_hidden(&entry.file_name()) || assignment.owns(&part.path) {
                continue;
            }
            if assignment.is_bystander(&part) {
                note_passed_over(&part, reporter);
            } else {
                parts.push(part);
            }
        }
        parts.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(parts)
    }

    /// Whether the folder is not a class's after all, but holds one student's work.
    pub fn is_one_students(&self, assignment: &Assignment) -> bool {
        let parts = self.students.iter().flat_map(|student| &student.parts);
        let work: Vec<&Part> = parts.filter(|part| assignment.holds_work(part)).collect();
        matches!(work[..], [only] if assignment.is_top_of_work(&Part::at(&only.path)))
    }
}

fn note_passed_over(part: &Part, reporter: &Reporter) {
    let name = part.shown.display();
    reporter.note(format_args!("{name} is not taken for a submission"));
}

/// Gives each part to its student. Two students of one name are told apart by their numbers.
fn group(parts: Vec<Part>, assignment: &Assignment) -> Vec<Student> {
    let mut owners: BTreeMap<Owner, Vec<Part>> = BTreeMap::new();
    for mut part in parts {
        let (owner, name) =
            names::owner(&part.name, part.path.is_dir(), assignment.task.as_deref());
        part.name = name;
        owners.entry(owner).or_default().push(part);
    }

    let mut students = Vec::new();
    for (owner, parts) in &owners {
        let has_namesake = owners
            .keys()
            .any(|other| other != owner && other.name == owner.name);
        let name = match &owner.number {
            Some(number) if has_namesake => format!("{}_{number}", owner.name),
            _ => owner.name.clone(),
        };
        students.push(Student {
            name,
            parts: parts.clone(),
        });
    }
    students
}

impl Assignment {
    pub fn of_assembly(reference: &Reference) -> Self {
        Assignment {
            task: Some(reference.stem()),
            landmarks: Vec::new(),
            own_files: [vec![reference.path.clone()], reference.inputs()].concat(),
        }
    }

    /// A link to one of the instructor's files is not that file: it is a student's, and will be refused.
    /// The folder of a suite is the instructor's too.
    fn owns(&self, path: &Path) -> bool {
        let is_own = |own: &Path| own.file_name() == path.file_name() && is_same(own, path);
        self.own_files
            .iter()
            .any(|own| is_own(own) || self.task.is_none() && own.parent().is_some_and(is_own))
    }

    /// Whether a loose file is plainly not a submission: a report, a README, or another of the
    /// instructor's programs beside the reference.
    fn is_bystander(&self, part: &Part) -> bool {
        if part.path.is_dir() || names::is_from_export(&part.name) {
            return false;
        }
        let is_beside_own_files = || {
            let folder = part.path.with_file_name(".");
            let mut own_folders = self.own_files.iter().map(|own| own.with_file_name("."));
            own_folders.any(|own| is_same(&own, &folder))
        };
        let is_source = qc::Language::of_path(&part.path).is_some() && !self.is_work(&part.name);
        !self.is_work(&part.name) && names::is_paperwork(&part.name)
            || is_source && is_beside_own_files()
    }

    /// Whether a file of this name is what was asked for.
    fn is_work(&self, name: &str) -> bool {
        match &self.task {
            Some(task) => name == task || names::machine(name).is_some(),
            None => self.landmarks.iter().any(|landmark| landmark == name),
        }
    }

    /// Whether this file shows its folder to be one student's.
    fn is_top_of_work(&self, part: &Part) -> bool {
        let is_named_for_task = |task: &String| names::stem(&part.name) == task;
        part.path.is_file() && self.is_work(&part.name) && self.task.iter().all(is_named_for_task)
    }

    fn holds_work(&self, part: &Part) -> bool {
        let is_wanted = |path: &Path| self.is_work(&Part::at(path).name) || archive::is_zip(path);
        if !part.path.is_dir() {
            return is_wanted(&part.path);
        }
        let mut entries = find::walk(&part.path, find::is_hidden).take(SUBMISSION_FILES);
        entries.any(|entry| matches!(entry, Entry::File(path) if is_wanted(&path)))
    }

    /// Whether these are several students' submissions, rather than one student's files.
    fn is_class(&self, parts: &[Part]) -> bool {
        if parts.iter().any(|part| names::is_from_export(&part.name)) {
            return true;
        }
        let holders = parts.iter().filter(|part| self.holds_work(part));
        !parts.iter().any(|part| self.is_top_of_work(part)) && holders.take(2).count() == 2
    }
}

fn is_same(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

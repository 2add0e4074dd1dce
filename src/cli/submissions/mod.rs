//! A class's submissions, as Canvas, Moodle or an instructor lays them out.
//!
//! Each thing directly in the class's folder belongs to a student, and `names` says to which.
//! `work` lists one student's files, through folders, links and zips, and `assembly` picks the
//! programs among them. Nothing here changes a submission.

mod archive;
pub mod assembly;
mod names;
mod work;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub use work::{HandedFile, HandedWork};

use super::find::{self, FolderEntry};
use super::limits::{CLASS_BYTES, CLASS_FILES, SUBMISSION_FILES, ZIP_DEPTH};
use super::student::scratch::Scratch;
use super::trial::Reference;
use super::{Failure, Reporter};
use archive::UnpackingBudget;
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
    pub uploads: Vec<Upload>,
}

/// A file, folder or zip that a student handed in.
#[derive(Clone)]
pub struct Upload {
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

impl Upload {
    fn at(path: &Path) -> Self {
        Upload {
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
            uploads: vec![Upload::at(path)],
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
        let mut uploads = roster.open(&Upload::at(class), assignment, reporter)?;
        // An export is often wrapped in one more folder, or still in its zip.
        for _ in 0..ZIP_DEPTH {
            let [only] = &uploads[..] else { break };
            if names::is_from_export(&only.name) {
                break;
            }
            match roster.open(only, assignment, reporter) {
                Ok(inner) if assignment.is_class(&inner) => uploads = inner,
                _ => break,
            }
        }
        for student in group(uploads, assignment) {
            // An input or an expected output, with nothing else, is no submission.
            if student
                .uploads
                .iter()
                .all(|upload| names::is_companion(&upload.path))
            {
                note_passed_over(&student.uploads[0], reporter);
            } else {
                roster.students.push(student);
            }
        }
        Ok(roster)
    }

    /// What lies directly in a folder or a zip, but for what is no student's.
    fn open(
        &mut self,
        holder: &Upload,
        assignment: &Assignment,
        reporter: &Reporter,
    ) -> Result<Vec<Upload>, Failure> {
        let cannot_read = |error| Failure::cannot_read(&holder.shown, &error);
        let mut folder = holder.path.clone();
        if archive::is_zip(&folder) {
            let scratch = Scratch::new().map_err(cannot_read)?;
            let mut budget = UnpackingBudget::new(CLASS_FILES, CLASS_BYTES);
            let faults = archive::unpack(&folder, scratch.path(), &mut budget);
            for fault in faults.map_err(cannot_read)? {
                reporter.warning(format_args!("{}: {fault}", holder.shown.display()));
            }
            folder = scratch.path().to_owned();
            self.unpacked.push(scratch);
        }
        let mut uploads = Vec::new();
        for entry in folder.read_dir().map_err(cannot_read)? {
            let entry = entry.map_err(cannot_read)?;
            let mut upload = Upload::at(&entry.path());
            upload.shown = holder.shown.join(entry.file_name());
            if find::is_hidden(&entry.file_name()) || assignment.owns(&upload.path) {
                continue;
            }
            if assignment.is_bystander(&upload) {
                note_passed_over(&upload, reporter);
            } else {
                uploads.push(upload);
            }
        }
        uploads.sort_by(|a, b| a.name.cmp(&b.name));
        Ok(uploads)
    }

    /// Whether the folder is not a class's after all, but holds one student's work.
    pub fn is_one_students(&self, assignment: &Assignment) -> bool {
        let uploads = self.students.iter().flat_map(|student| &student.uploads);
        let work: Vec<&Upload> = uploads
            .filter(|upload| assignment.holds_work(upload))
            .collect();
        matches!(work[..], [only] if assignment.is_top_of_work(&Upload::at(&only.path)))
    }
}

fn note_passed_over(upload: &Upload, reporter: &Reporter) {
    let name = upload.shown.display();
    reporter.note(format_args!("{name} is not taken for a submission"));
}

/// Gives each upload to its student. Two students of one name are told apart by their numbers.
fn group(uploads: Vec<Upload>, assignment: &Assignment) -> Vec<Student> {
    let mut owners: BTreeMap<Owner, Vec<Upload>> = BTreeMap::new();
    for mut upload in uploads {
        let (owner, name) = names::owner(&upload.name, upload.path.is_dir(), assignment);
        upload.name = name;
        owners.entry(owner).or_default().push(upload);
    }

    let mut students = Vec::new();
    for (owner, uploads) in &owners {
        let has_namesake = owners
            .keys()
            .any(|other| other != owner && other.name == owner.name);
        let name = match &owner.number {
            Some(number) if has_namesake => format!("{}_{number}", owner.name),
            _ => owner.name.clone(),
        };
        students.push(Student {
            name,
            uploads: uploads.clone(),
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
    fn is_bystander(&self, upload: &Upload) -> bool {
        if upload.path.is_dir() || names::is_from_export(&upload.name) {
            return false;
        }
        let is_beside_own_files = || {
            let folder = upload.path.with_file_name(".");
            let mut own_folders = self.own_files.iter().map(|own| own.with_file_name("."));
            own_folders.any(|own| is_same(&own, &folder))
        };
        let is_source =
            qc::Language::of_path(&upload.path).is_some() && !self.is_work(&upload.name);
        !self.is_work(&upload.name) && names::is_paperwork(&upload.name)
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
    fn is_top_of_work(&self, upload: &Upload) -> bool {
        let is_named_for_task = |task: &String| names::stem(&upload.name) == task;
        upload.path.is_file()
            && self.is_work(&upload.name)
            && self.task.iter().all(is_named_for_task)
    }

    fn holds_work(&self, upload: &Upload) -> bool {
        let is_wanted = |path: &Path| self.is_work(&Upload::at(path).name) || archive::is_zip(path);
        if !upload.path.is_dir() {
            return is_wanted(&upload.path);
        }
        let mut entries = find::walk(&upload.path, find::is_hidden).take(SUBMISSION_FILES);
        entries.any(|entry| matches!(entry, FolderEntry::File(path) if is_wanted(&path)))
    }

    /// Whether these are several students' submissions, rather than one student's files.
    fn is_class(&self, uploads: &[Upload]) -> bool {
        if uploads
            .iter()
            .any(|upload| names::is_from_export(&upload.name))
        {
            return true;
        }
        let holders = uploads.iter().filter(|upload| self.holds_work(upload));
        !uploads.iter().any(|upload| self.is_top_of_work(upload)) && holders.take(2).count() == 2
    }
}

fn is_same(one: &Path, other: &Path) -> bool {
    matches!((one.canonicalize(), other.canonicalize()), (Ok(one), Ok(other)) if one == other)
}

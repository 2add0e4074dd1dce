//! Every file that one student handed in, through folders, links and zips.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use super::archive::{self, UnpackingBudget};
use super::{Assignment, Student, is_same};
use crate::cli::failure::reason;
use crate::cli::find::{self, FolderEntry};
use crate::cli::limits::{SUBMISSION_BYTES, SUBMISSION_FILES, ZIP_DEPTH};
use crate::cli::student::scratch::Scratch;

pub struct HandedFile {
    /// Where it can be read.
    pub path: PathBuf,
    /// The path as the user knows it, like `class/ana.zip/task.asm`.
    pub shown: PathBuf,
    /// Where it lies within the student's work. A zip counts as a folder.
    pub place: PathBuf,
}

pub struct HandedWork {
    pub files: Vec<HandedFile>,
    /// The places of the folders, since a build may need an empty one.
    pub folders: Vec<PathBuf>,
    /// What could not be read, and why.
    pub faults: Vec<String>,
    budget: UnpackingBudget,
    unpacked: Vec<Scratch>,
}

impl HandedFile {
    pub fn name(&self) -> String {
        self.place
            .file_name()
            .unwrap_or_default()
            .display()
            .to_string()
    }
}

impl HandedWork {
    pub fn of(student: &Student, assignment: &Assignment) -> Self {
        let mut submission = HandedWork {
            files: Vec::new(),
            folders: Vec::new(),
            faults: Vec::new(),
            budget: UnpackingBudget::new(SUBMISSION_FILES, SUBMISSION_BYTES),
            unpacked: Vec::new(),
        };
        for upload in &student.uploads {
            let is_folder = upload.path.is_dir();
            let whole = HandedFile {
                path: upload.path.clone(),
                shown: upload.shown.clone(),
                place: if is_folder { "" } else { &upload.name }.into(),
            };
            if is_folder {
                submission.add_folder(&whole, 0);
            } else {
                submission.add_file(whole, 0);
            }
        }
        submission.drop_own_files(assignment);
        submission
    }

    /// `depth` is the number of zips around it.
    fn add_folder(&mut self, folder: &HandedFile, depth: usize) {
        let inside = |path: PathBuf| {
            let rest = path.strip_prefix(&folder.path).unwrap_or(&path).to_owned();
            HandedFile {
                shown: folder.shown.join(&rest),
                place: folder.place.join(&rest),
                path,
            }
        };
        for entry in find::walk(&folder.path, is_litter) {
            if self.files.len() + self.folders.len() + self.faults.len() >= SUBMISSION_FILES {
                let name = folder.shown.display();
                self.faults
                    .push(format!("{name} holds more than {SUBMISSION_FILES} files"));
                return;
            }
            match entry {
                FolderEntry::File(path) => self.add_file(inside(path), depth),
                FolderEntry::Folder(path) => self.folders.push(inside(path).place),
                FolderEntry::Unreadable(path, error) => self.cannot_read(&inside(path), &error),
            }
        }
    }

    fn add_file(&mut self, file: HandedFile, depth: usize) {
        let added = match file.path.metadata() {
            Err(error) => Err(error),
            Ok(data) if !data.is_file() => Err(io::Error::other("it is not an ordinary file")),
            Ok(_) if archive::is_zip(&file.path) => self.add_zip(&file, depth),
            Ok(_) => return self.files.push(file),
        };
        if let Err(error) = added {
            self.cannot_read(&file, &error);
        }
    }

    fn add_zip(&mut self, zip: &HandedFile, depth: usize) -> io::Result<()> {
        if depth >= ZIP_DEPTH {
            return Err(io::Error::other(format!(
                "it lies inside {ZIP_DEPTH} other zips"
            )));
        }
        let scratch = Scratch::new()?;
        for fault in archive::unpack(&zip.path, scratch.path(), &mut self.budget)? {
            self.faults
                .push(format!("{}: {fault}", zip.shown.display()));
        }
        let folder = HandedFile {
            path: scratch.path().to_owned(),
            shown: zip.shown.clone(),
            place: zip.place.clone(),
        };
        self.unpacked.push(scratch);
        self.add_folder(&folder, depth + 1);
        Ok(())
    }

    fn cannot_read(&mut self, file: &HandedFile, error: &io::Error) {
        let why = if file.path.is_symlink() && !file.path.exists() {
            "it is a link that leads nowhere".to_owned()
        } else {
            reason(error)
        };
        self.faults
            .push(format!("cannot read {}: {why}", file.shown.display()));
    }

    /// The reference earns nobody marks, and neither does a link to it.
    fn drop_own_files(&mut self, assignment: &Assignment) {
        let Some(reference) = assignment.own_files.first() else {
            return;
        };
        for file in std::mem::take(&mut self.files) {
            if is_same(reference, &file.path) {
                self.faults.push(format!(
                    "{} is the instructor's own file",
                    file.shown.display()
                ));
            } else {
                self.files.push(file);
            }
        }
    }

    /// The files that a person would see.
    pub fn visible(&self) -> impl Iterator<Item = &HandedFile> {
        let is_hidden = |place: &Path| place.iter().any(find::is_hidden);
        self.files
            .iter()
            .filter(move |file| !is_hidden(&file.place))
    }
}

/// What archivers and version control leave. Other hidden files may matter to a build.
fn is_litter(name: &OsStr) -> bool {
    let known = ["__MACOSX", ".DS_Store", ".git", ".svn"];
    known.iter().any(|known| name == *known) || name.as_encoded_bytes().starts_with(b"._")
}

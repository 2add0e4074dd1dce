//! The fresh folder that a compiler starts in: what is put there, and what appears.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use walkdir::WalkDir;

use super::system;
use crate::cli::find::{self, FolderEntry};
use crate::cli::limits::{SUBMISSION_BYTES, SUBMISSION_FILES};

/// The name of every program, before its extension. Some compilers have room for few characters.
pub const PROGRAM: &str = "prog";

/// Every file that qc puts in the folder is given this date, so one with any other is the compiler's.
fn long_ago() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000)
}

#[derive(Clone, Default)]
pub struct FolderLayout {
    /// The program is written once with each of these. `{file}` has the first.
    pub extensions: Vec<String>,
    /// Files and folders that the compiler needs, each with its place in the fresh folder.
    pub copies: Vec<(PathBuf, PathBuf)>,
    /// Empty folders that it writes in.
    pub folders: Vec<PathBuf>,
}

impl FolderLayout {
    pub fn file_name(&self) -> String {
        format!(
            "{PROGRAM}.{}",
            self.extensions.first().map_or("txt", String::as_str)
        )
    }

    pub fn fill(&self, folder: &Path, program: &str) -> io::Result<()> {
        for (original, place) in &self.copies {
            copy_tree(original, &folder.join(place))?;
        }
        for place in &self.folders {
            fs::create_dir_all(folder.join(place))?;
        }
        for extension in &self.extensions {
            let path = folder.join(format!("{PROGRAM}.{extension}"));
            fs::write(&path, program)?;
            backdate(&path)?;
        }
        Ok(())
    }
}

/// The files that were made or changed since [`FolderLayout::fill`], by their places in the folder.
pub fn appeared(folder: &Path) -> Vec<PathBuf> {
    let mut places = Vec::new();
    for entry in WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .flatten()
    {
        let modified = entry.metadata().ok().and_then(|data| data.modified().ok());
        // A link is not followed: it could lead to an expected result.
        if entry.file_type().is_file()
            && modified != Some(long_ago())
            && let Ok(place) = entry.path().strip_prefix(folder)
        {
            places.push(place.to_owned());
        }
    }
    places
}

fn copy_tree(original: &Path, copy: &Path) -> io::Result<()> {
    if !original.is_dir() {
        copy_file(original, copy)?;
        return backdate(copy);
    }
    fs::create_dir_all(copy)?;
    let mut bytes = 0;
    for (count, entry) in find::walk(original, |name| name == ".git").enumerate() {
        let place_of = |path: &Path| copy.join(path.strip_prefix(original).unwrap_or(path));
        match entry {
            FolderEntry::Folder(path) => fs::create_dir_all(place_of(&path))?,
            FolderEntry::File(path) if path.is_file() => {
                bytes += copy_file(&path, &place_of(&path))?;
                backdate(&place_of(&path))?;
            }
            _ => {}
        }
        if count >= SUBMISSION_FILES || bytes > SUBMISSION_BYTES {
            let message = format!("{} is too large to copy for each run", original.display());
            return Err(io::Error::other(message));
        }
    }
    Ok(())
}

/// Copies a file and gives its size. The copy may be written and run, since archives lose those rights.
pub fn copy_file(original: &Path, copy: &Path) -> io::Result<u64> {
    if let Some(folder) = copy.parent() {
        fs::create_dir_all(folder)?;
    }
    let bytes = fs::copy(original, copy)?;
    system::permit_everything(copy)?;
    Ok(bytes)
}

pub fn backdate(path: &Path) -> io::Result<()> {
    File::options()
        .write(true)
        .open(path)?
        .set_modified(long_ago())
}

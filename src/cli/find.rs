//! Searches folders.

use std::ffi::OsStr;
use std::io;
use std::path::{Path, PathBuf};

use qc::Language;
use walkdir::{DirEntry, WalkDir};

use super::{Failure, files};

/// Something under a folder.
pub enum FolderEntry {
    File(PathBuf),
    Folder(PathBuf),
    /// A folder that may not be listed, or a link that leads nowhere.
    Unreadable(PathBuf, io::Error),
}

/// The named files, and the programs under the named folders, sorted. It is an error to find none.
/// `language` is what `--lang` said, since a dialect file brings extensions of its own.
pub fn programs(paths: &[PathBuf], language: Option<Language>) -> Result<Vec<PathBuf>, Failure> {
    let is_program = |path: &Path| {
        Language::of_path(path).is_some() || language.is_some_and(|it| it.has_extension_of(path))
    };
    let mut found = Vec::new();
    for path in paths {
        if !path.is_dir() {
            found.push(files::resolve(path, None)?);
            continue;
        }
        for entry in walk(path, is_hidden) {
            match entry {
                FolderEntry::File(file) if is_program(&file) => found.push(file),
                // It is listed so that it fails in plain sight.
                FolderEntry::Unreadable(path, _) if path.is_dir() || is_program(&path) => {
                    found.push(path)
                }
                _ => {}
            }
        }
    }
    found.sort();
    found.dedup();
    if found.is_empty() {
        return Err(found_no("programs", paths));
    }
    Ok(found)
}

pub fn found_no(what: &str, paths: &[PathBuf]) -> Failure {
    let places: Vec<String> = paths
        .iter()
        .map(|path| path.display().to_string())
        .collect();
    Failure::usage(format!("found no {what} to test in {}", places.join(", ")))
}

/// Version control and unpacked archives leave hidden files with programs' extensions.
pub fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX"
}

/// Everything under `folder`, in order of name, but for the names that `skip` picks. Symbolic links
/// are followed, unless they lead back to a folder that holds them.
pub fn walk(folder: &Path, skip: fn(&OsStr) -> bool) -> impl Iterator<Item = FolderEntry> + use<> {
    let start = folder.canonicalize().unwrap_or_default();
    let is_wanted = move |entry: &DirEntry| {
        let leads_back = entry.path_is_symlink()
            && entry
                .path()
                .canonicalize()
                .is_ok_and(|target| start.starts_with(target));
        !skip(entry.file_name()) && !leads_back
    };
    let entries = WalkDir::new(folder)
        .min_depth(1)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_wanted);
    entries.filter_map(move |entry| match entry {
        Ok(entry) if entry.file_type().is_dir() => Some(FolderEntry::Folder(entry.into_path())),
        Ok(entry) => Some(FolderEntry::File(entry.into_path())),
        Err(error) => {
            let path = error.path()?.to_owned();
            if error.depth() > 0 && path.file_name().is_some_and(skip) {
                return None;
            }
            // A cycle is the one error that is not the system's, and it is simply cut.
            Some(FolderEntry::Unreadable(path, error.into_io_error()?))
        }
    })
}

//! Finds the programs to test.

use std::path::{Path, PathBuf};

use qc::Language;
use walkdir::{DirEntry, WalkDir};

use crate::cli::{Failure, files};

/// The named files, and the programs under the named folders, sorted. Beside a `reference`, only
/// assembly is looked for, and the reference itself is left out.
pub fn programs(paths: &[PathBuf], reference: Option<&Path>) -> Result<Vec<PathBuf>, Failure> {
    let is_wanted = |path: &Path| match reference {
        Some(_) => Language::of_path(path) == Language::named("virtmach"),
        None => Language::of_path(path).is_some(),
    };
    let mut found = Vec::new();
    for path in paths {
        if path.is_dir() {
            found.extend(search(path, is_wanted));
        } else {
            found.push(files::resolve(path, None)?);
        }
    }
    found.retain(|path| {
        !reference
            .is_some_and(|reference| same_file::is_same_file(path, reference).unwrap_or(false))
    });
    found.sort();
    found.dedup();
    if found.is_empty() {
        let what = if reference.is_some() {
            ".asm files"
        } else {
            "programs"
        };
        let places: Vec<_> = paths
            .iter()
            .map(|path| path.display().to_string())
            .collect();
        return Err(Failure::usage(format!(
            "found no {what} to test in {}",
            places.join(", ")
        )));
    }
    Ok(found)
}

/// A folder that cannot be read is listed too, so that it fails in plain sight.
fn search(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> impl Iterator<Item = PathBuf> {
    // Version control and unpacked archives leave hidden files with programs' extensions.
    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    WalkDir::new(folder)
        .into_iter()
        .filter_entry(is_visible)
        .filter_map(move |entry| match entry {
            Ok(entry) => Some(entry.into_path()).filter(|path| is_wanted(path) && !path.is_dir()),
            Err(error) => error.path().map(Path::to_owned),
        })
}

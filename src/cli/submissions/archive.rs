//! Unpacks zips that are not trusted: nothing is written outside the folder given, no link is made,
//! and the sizes that a zip claims are not believed.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::Path;

use bytesize::ByteSize;
use zip::ZipArchive;

use crate::cli::failure::reason;
use crate::cli::files;

/// How much more may be unpacked. Zips inside zips draw on the same one.
pub struct UnpackingBudget {
    files: usize,
    bytes: u64,
    /// The first two, as they were at the start.
    whole: (usize, u64),
}

impl UnpackingBudget {
    pub fn new(files: usize, bytes: u64) -> Self {
        UnpackingBudget {
            files,
            bytes,
            whole: (files, bytes),
        }
    }

    fn exceeded(&self) -> io::Error {
        let (files, bytes) = self.whole;
        io::Error::other(format!(
            "it unpacks to more than {} mebibytes or {files} files",
            ByteSize(bytes).as_mib()
        ))
    }
}

/// By its extension, or if it has none by its first bytes. A `.docx` or a `.jar` is not meant as one.
pub fn is_zip(path: &Path) -> bool {
    if !path.is_file() {
        return false;
    }
    if let Some(extension) = path.extension() {
        return extension.eq_ignore_ascii_case("zip");
    }
    let mut start = [0; 4];
    let read = File::open(path).and_then(|mut file| file.read_exact(&mut start));
    read.is_ok() && &start == b"PK\x03\x04"
}

/// Unpacks into an empty folder, and says what was wrong with any entry that was left out.
pub fn unpack(zip: &Path, folder: &Path, budget: &mut UnpackingBudget) -> io::Result<Vec<String>> {
    let mut archive = ZipArchive::new(BufReader::new(File::open(zip)?))
        .map_err(|_| io::Error::other("it is damaged, or not a zip"))?;
    if archive.len() > budget.files {
        return Err(budget.exceeded());
    }
    budget.files -= archive.len();

    let mut faults = Vec::new();
    for index in 0..archive.len() {
        let name = archive.name_for_index(index).and_then(Result::ok);
        // Some Windows tools write backslashes.
        let name = name.unwrap_or_default().replace('\\', "/");
        if name.contains("__MACOSX/") {
            continue;
        }
        if !files::stays_inside(Path::new(&name)) {
            faults.push(format!(
                "`{name}` would lie outside its folder, and is left out"
            ));
            continue;
        }
        let target = folder.join(&name);
        let written = if name.ends_with('/') {
            fs::create_dir_all(&target)
        } else {
            unpack_file(&mut archive, index, &target, budget)
        };
        if budget.bytes == 0 {
            return Err(budget.exceeded());
        }
        if let Err(error) = written {
            faults.push(format!("`{name}` cannot be unpacked: {}", reason(&error)));
        }
    }
    Ok(faults)
}

/// A file that cannot be unpacked is left empty: it is still seen, and half of it is not marked.
fn unpack_file(
    archive: &mut ZipArchive<BufReader<File>>,
    index: usize,
    target: &Path,
    budget: &mut UnpackingBudget,
) -> io::Result<()> {
    if let Some(folder) = target.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut file = File::create(target)?;
    let entry = archive.by_index(index).map_err(io::Error::other)?;
    if entry.is_symlink() {
        return Err(io::Error::other("it is a symbolic link"));
    }
    let mut limited = entry.take(budget.bytes);
    let copied = io::copy(&mut limited, &mut file);
    budget.bytes = limited.limit();
    if copied.is_err() {
        file.set_len(0)?;
    }
    copied.map(drop)
}

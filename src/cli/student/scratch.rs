//! Temporary folders and running processes, which are cleared away however qc ends: Ctrl-C too.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};
use std::{fs, io};

use super::system;

/// What a shell reports for a command that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// What would be left behind if qc ended now.
pub struct Leftovers {
    /// Each is the number of a process group's leader.
    pub groups: Vec<u32>,
    folders: Vec<PathBuf>,
}

static LEFTOVERS: Mutex<Leftovers> = Mutex::new(Leftovers {
    groups: Vec::new(),
    folders: Vec::new(),
});

/// After Ctrl-C this never returns, so no more work starts and no half result is reported.
pub fn leftovers() -> MutexGuard<'static, Leftovers> {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| {
        // Without a handler Ctrl-C still ends qc.
        let _ = ctrlc::set_handler(clear_up_and_exit);
        system::forbid_core_dumps();
    });
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn clear_up_and_exit() {
    let leftovers = leftovers();
    for &leader in &leftovers.groups {
        system::kill_group(leader);
    }
    for folder in &leftovers.folders {
        remove(folder);
    }
    std::process::exit(INTERRUPTED);
}

/// A fresh, private folder, which is removed when this is dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let mut leftovers = leftovers();
        // The name has no dot, since many compilers cut a path at its first one.
        let folder = tempfile::Builder::new().prefix("qc-").tempdir()?.keep();
        leftovers.folders.push(folder.clone());
        Ok(Scratch(folder))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        remove(&self.0);
        leftovers().folders.retain(|folder| *folder != self.0);
    }
}

/// A process may have taken away permissions, or be writing its last file, so this tries again.
fn remove(folder: &Path) {
    for _ in 0..3 {
        if fs::remove_dir_all(folder).is_ok() || !folder.exists() {
            return;
        }
        unlock(folder);
    }
}

fn unlock(folder: &Path) {
    let mut pending = vec![folder.to_owned()];
    while let Some(folder) = pending.pop() {
        let _ = system::permit_everything(&folder);
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push(entry.path());
            }
        }
    }
}

//! `qc generate` and `qc test-compiler`, as a student would run them.
//!
//! `QC_SEEDS` says on how many seeds the right compiler is tried.

#![cfg(test)]

mod generate;
mod habits;
mod planted;

use std::path::{Path, PathBuf};
use std::process::Command;

const QC: &str = env!("CARGO_BIN_EXE_qc");

struct Finished {
    status: i32,
    stdout: String,
    stderr: String,
}

fn qc(folder: &Path, arguments: &[&str]) -> Finished {
    let output = Command::new(QC)
        .current_dir(folder)
        .args(arguments)
        .output()
        .unwrap();
    Finished {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn test_compiler(folder: &Path, language: &str, command: &str, more: &[&str]) -> Finished {
    qc(
        folder,
        &[
            &["test-compiler", "--lang", language, "--compiler", command],
            more,
        ]
        .concat(),
    )
}

/// Builds `p4.c` as `p4` in a new folder, with a bug or with `NONE`.
fn p4_compiler(bug: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let mut cc = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    cc.arg(format!("-DBUG={bug}"))
        .arg("tests/testing/p4.c")
        .arg("-o")
        .arg(folder.path().join("p4"));
    assert!(cc.status().unwrap().success());
    folder
}

/// The files with an extension in a folder, in order.
fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> = paths
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    paths.sort();
    paths
}

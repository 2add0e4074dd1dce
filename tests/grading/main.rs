//! `qc test` and `qc grade` as an instructor uses them.

#![cfg(test)]

mod assembly;
#[cfg(unix)]
mod compilers;
mod testing;

use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;
use zip::write::SimpleFileOptions;

const QC: &str = env!("CARGO_BIN_EXE_qc");

/// Doubles a positive number, and prints 0 for any other.
const TASK: &str =
    "INT N 0 INT R 0 Begin Read [ N ] : IFF [ N > 0 ] R = N * 2 : Output [ R ] : End";
const RIGHT: &str = "READ N\nLOAD N\nBRZNEG Done\nMULT 2\nSTORE R\nDone: WRITE R\nSTOP\nN 0\nR 0\n";

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

struct Folder(TempDir);

struct Report {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(tempfile::tempdir().unwrap());
        for (name, text) in files {
            folder.write(name, text.as_bytes());
        }
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// With `task.p4` and three inputs.
    fn task(files: &[(&str, &str)]) -> Self {
        let task = [
            ("task.p4", TASK),
            ("task.in", "3\n"),
            ("task.negative.in", "-4\n"),
            ("task.zero.in", "0\n"),
        ];
        Folder::with(&[&task, files].concat())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    #[cfg(unix)]
    fn link(&self, name: &str, target: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, self.path(name)).unwrap();
    }

    /// Arguments are separated by spaces.
    fn test(&self, arguments: &str) -> Report {
        self.qc(&Vec::from_iter(format!("test {arguments}").split(' ')))
    }

    fn grade(&self, arguments: &str) -> Report {
        self.qc(&Vec::from_iter(format!("grade {arguments}").split(' ')))
    }

    /// Each student's marks from `marks.csv`, like `ana 2/3`.
    fn marks(&self) -> Vec<String> {
        let mut reader = csv::Reader::from_path(self.path("marks.csv")).unwrap();
        let rows = reader.records().map(Result::unwrap);
        rows.map(|row| format!("{} {}/{}", &row[0], &row[1], &row[2]))
            .collect()
    }

    /// Its temporary files go under `.tmp`, and scripts know it as `$QC`.
    fn command(&self, arguments: &[&str]) -> Command {
        fs::create_dir_all(self.path(".tmp")).unwrap();
        let mut qc = Command::new(QC);
        qc.current_dir(self.0.path()).args(arguments);
        qc.env("TMPDIR", self.path(".tmp"))
            .env("QC", QC)
            .env("DESK", self.0.path());
        qc
    }

    fn leftovers(&self) -> usize {
        fs::read_dir(self.path(".tmp")).unwrap().count()
    }

    fn qc(&self, arguments: &[&str]) -> Report {
        let output = self.command(arguments).output().unwrap();
        assert_eq!(self.leftovers(), 0, "temporary files are removed");
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Report {
            status: output.status.code().unwrap(),
            stdout,
            stderr,
        }
    }
}

impl Report {
    #[track_caller]
    fn has(&self, status: i32, texts: &[&str]) {
        let all = format!("{}{}", self.stdout, self.stderr);
        assert_eq!(self.status, status, "{all}");
        for text in texts {
            assert!(all.contains(text), "no {text:?} in:\n{all}");
        }
    }
}

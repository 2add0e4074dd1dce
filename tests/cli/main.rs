//! The `qc` command as its users meet it: options, messages, files and limits.

#![cfg(test)]

mod comp442;
mod encodings;
mod errors;
mod files;
mod habits;
mod lexer;
mod limits;
mod linking;
mod listings;
mod manual;
mod options;
mod parse_trees;
mod spanish;

use std::path::Path;
use std::process::Output;

use assert_cmd::Command;
use tempfile::TempDir;

const QC: &str = env!("CARGO_BIN_EXE_qc");
const ENGINES: [&str; 3] = ["vm", "native", "virtmach"];

/// A scratch folder to run commands in.
struct Desk(TempDir);

#[derive(Debug, PartialEq)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        Desk(tempfile::tempdir().unwrap())
    }

    fn with(name: &str, contents: impl AsRef<[u8]>) -> Self {
        let desk = Desk::new();
        desk.write(name, contents);
        desk
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path().join(name)).unwrap()
    }

    /// Arguments are separated by spaces.
    fn qc(&self, arguments: &str) -> Ran {
        self.fed(arguments, "")
    }

    fn fed(&self, arguments: &str, input: impl AsRef<[u8]>) -> Ran {
        let mut command = Command::new(QC);
        command
            .args(arguments.split_whitespace())
            .current_dir(self.path())
            .env_remove("NO_COLOR");
        command.write_stdin(input.as_ref()).output().unwrap().into()
    }

    /// A shell script, in which `qc` is the binary under test.
    fn sh(&self, script: &str) -> Ran {
        let script = format!("qc() {{ \"$QC\" \"$@\"; }}\n{script}");
        Command::new("sh")
            .args(["-ec", &script])
            .env("QC", QC)
            .current_dir(self.path())
            .output()
            .unwrap()
            .into()
    }
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ran {
            status: output
                .status
                .code()
                .unwrap_or_else(|| panic!("ended by a signal: {err}")),
            out,
            err,
        }
    }
}

impl Ran {
    #[track_caller]
    fn prints(&self, expected: &str) {
        assert_eq!((self.status, &*self.out, &*self.err), (0, expected, ""));
    }

    #[track_caller]
    fn fails(&self, status: i32, message: &str) -> &Self {
        assert!(
            self.status == status && self.err.contains(message),
            "expected {status} and {message:?}: {self:?}"
        );
        self
    }
}

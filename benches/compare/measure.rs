//! Runs and times whole processes.

use crate::Result;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;
use tempfile::TempDir;

/// What every program finds on its standard input. Reading it keeps a compiler from
/// working out the answer in advance.
const INPUT: &str = "7\n";

pub struct Bench {
    qc: PathBuf,
    pub runs: u32,
    scratch: TempDir,
    input: PathBuf,
}

impl Bench {
    pub fn new(qc: PathBuf, runs: u32) -> Result<Self> {
        let scratch = TempDir::new()?;
        let input = scratch.path().join("input");
        fs::write(&input, INPUT)?;
        Ok(Self {
            qc,
            runs,
            scratch,
            input,
        })
    }

    pub fn qc(&self, options: &[&str], file: &Path) -> Command {
        command(&self.qc, options, file)
    }

    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch(name);
        fs::write(&path, text)?;
        Ok(path)
    }

    /// The best time of each command in seconds. They take turns, so that a busy spell on the
    /// machine hurts all alike, and they must all print the same.
    pub fn race(&self, commands: &mut [Command], runs: u32) -> Result<Vec<f64>> {
        let mut best = vec![f64::INFINITY; commands.len()];
        let mut agreed = None;
        for _ in 0..runs {
            for (command, best) in commands.iter_mut().zip(&mut best) {
                let (seconds, printed) = self.time(command)?;
                *best = best.min(seconds);
                if *agreed.get_or_insert_with(|| printed.clone()) != printed {
                    return Err(format!("{command:?} disagrees with the first program").into());
                }
            }
        }
        Ok(best)
    }

    /// Output goes to a file, so that no reader's speed is part of the time.
    fn time(&self, command: &mut Command) -> Result<(f64, Vec<u8>)> {
        let printed = self.scratch("output");
        command.stdout(File::create(&printed)?);
        let start = Instant::now();
        self.run(command)?;
        Ok((start.elapsed().as_secs_f64(), fs::read(printed)?))
    }

    /// Peak resident memory in megabytes, as GNU time reports it.
    pub fn peak_memory(&self, command: &Command) -> Result<f64> {
        let mut timed = Command::new("time");
        timed
            .args(["-f", "%M"])
            .arg(command.get_program())
            .args(command.get_args());
        let report = String::from_utf8(self.run(&mut timed)?.stderr)?;
        let kibibytes: f64 = report.lines().last().unwrap_or_default().parse()?;
        Ok(kibibytes * 1024.0 / 1e6)
    }

    pub fn run(&self, command: &mut Command) -> Result<Output> {
        let output = command
            .stdin(File::open(&self.input)?)
            .output()
            .map_err(|error| {
                let program = command.get_program().display();
                format!("cannot run {program}: {error} (needed: lua5.4, luajit, gcc and GNU time)")
            })?;
        if !output.status.success() {
            let message = String::from_utf8_lossy(&output.stderr);
            return Err(format!("{command:?} failed, {}\n{message}", output.status).into());
        }
        Ok(output)
    }
}

pub fn command(program: impl AsRef<OsStr>, options: &[&str], file: &Path) -> Command {
    let mut command = Command::new(program);
    command.args(options).arg(file);
    command
}

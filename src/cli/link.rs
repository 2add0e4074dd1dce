//! `--link`: builds a module and its C code into a temporary program with the system's `cc`, and runs that.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, ExitStatus, Stdio};
use std::thread;

use qc::{Engine, Options, Source};

use super::arguments::Flags;
use super::failure::reason;
use super::input::InputStream;
use super::{Failure, Reporter, files};

const DRIVER: &str = include_str!("driver.c");

/// The status with which a module stops, having reported a run-time error.
const RUN_TIME_ERROR: i32 = 3;

pub fn run(
    source: &Source,
    options: &Options,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    if flags.trace || !matches!(flags.engine, Engine::Vm | Engine::Native) {
        return Err(Failure::usage(
            "`--link` runs native code, so it takes neither `--trace` nor another `--engine`",
        ));
    }
    let mut c_files = Vec::new();
    for path in &flags.link {
        c_files.push(readable(path)?);
    }
    let mut input = CleanInput::new(InputStream::open(flags)?, reporter);
    let linkable = qc::linkable(source, options, reporter.locale, &mut input)
        .map_err(|errors| reporter.refuse(source, &errors))?;
    reporter.show(source, &linkable.warnings);
    if let Some(advice) = &linkable.nothing_to_run {
        reporter.note(advice);
        return Ok(());
    }

    let folder =
        tempfile::tempdir().map_err(|error| Failure::cannot("make a temporary folder", &error))?;
    let program = build(folder.path(), &linkable.object, &c_files, reporter)?;
    let cannot_run = |error| Failure::cannot("run the linked program", &error);
    let mut child = Command::new(program)
        .arg(options.max_memory.to_string())
        .arg(std::process::id().to_string())
        .stdin(Stdio::piped())
        .spawn()
        .map_err(cannot_run)?;
    // Removing it now leaves nothing behind if the run is interrupted. Windows allows that only later.
    if cfg!(unix) {
        drop(folder);
    }
    if let Some(pipe) = child.stdin.take() {
        // Nothing waits for this thread, which may itself be waiting for input that is not needed.
        let pass_on = move || input.pass_on(&linkable.unread, pipe);
        thread::Builder::new().spawn(pass_on).map_err(cannot_run)?;
    }
    conclude(child.wait().map_err(cannot_run)?, reporter)
}

/// The input as every engine sees it: UTF-8 with `\n` line ends, however it was saved.
struct CleanInput {
    stream: InputStream,
    decoder: qc::Input,
    ready: VecDeque<u8>,
    reporter: Reporter,
}

impl CleanInput {
    fn new(stream: InputStream, reporter: &Reporter) -> Self {
        CleanInput {
            stream,
            decoder: qc::Input::default(),
            ready: VecDeque::new(),
            reporter: reporter.clone(),
        }
    }

    /// Waits until some bytes are ready. False if the input has ended.
    fn fill(&mut self) -> bool {
        while self.ready.is_empty() && !self.decoder.closed {
            match self.stream.read(&self.reporter) {
                Ok([]) => self.decoder.close(),
                Ok(bytes) => self.decoder.feed(bytes),
                Err(failure) => {
                    self.reporter.conclude(Err(failure));
                    self.decoder.close();
                }
            }
            self.ready.extend(self.decoder.unread());
            self.decoder.consume(self.ready.len());
        }
        !self.ready.is_empty()
    }

    /// Gives a program `first`, and then the rest as it comes.
    fn pass_on(mut self, first: &[u8], mut pipe: ChildStdin) -> io::Result<()> {
        pipe.write_all(first)?;
        while self.fill() {
            pipe.write_all(self.ready.make_contiguous())?;
            self.ready.clear();
        }
        Ok(())
    }
}

impl Iterator for CleanInput {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.fill();
        self.ready.pop_front()
    }
}

/// An absolute path, which `cc` cannot mistake for an option.
fn readable(path: &Path) -> Result<PathBuf, Failure> {
    let absolute = File::open(path).and_then(|_| std::path::absolute(path));
    absolute.map_err(|error| Failure::cannot_read(path, &error))
}

/// Links the program in `folder`, and gives its path.
fn build(
    folder: &Path,
    object: &[u8],
    c_files: &[PathBuf],
    reporter: &Reporter,
) -> Result<PathBuf, Failure> {
    let module = folder.join("module.o");
    let driver = folder.join("driver.c");
    let program = folder.join(format!("program{}", std::env::consts::EXE_SUFFIX));
    files::write(&module, object)?;
    files::write(&driver, DRIVER.as_bytes())?;

    let (compiler, own_options) = c_compiler();
    let status = Command::new(&compiler)
        // Without `-fno-builtin`, C would work out a call of the module's `abs` as if it were its own.
        .args(["-O2", "-fno-builtin", "-pthread"])
        .args(own_options)
        .args([&driver, &module])
        .args(c_files)
        .args(["-lm", "-o"])
        .arg(&program)
        .stdin(Stdio::null())
        .stdout(io::stderr())
        .status();
    let status = status.map_err(|error| {
        let reason = reason(&error);
        Failure::usage(format!(
            "cannot run the C compiler `{compiler}`: {reason}; install one, or name it in `CC`"
        ))
    })?;
    if !status.success() {
        reporter.error(format_args!(
            "`{compiler}` could not compile the C code and link it with the module"
        ));
        return Err(Failure::Rejected);
    }
    Ok(program)
}

/// Like make, this takes `CC` as a command that may have options of its own.
fn c_compiler() -> (String, Vec<String>) {
    let setting = std::env::var("CC").unwrap_or_default();
    if Path::new(&setting).is_file() {
        return (setting, Vec::new());
    }
    let usual = if cfg!(windows) { "gcc" } else { "cc" };
    let mut words = setting.split_whitespace().map(String::from);
    (words.next().unwrap_or(usual.into()), words.collect())
}

fn conclude(status: ExitStatus, reporter: &Reporter) -> Result<(), Failure> {
    match status.code() {
        Some(0) => return Ok(()),
        Some(RUN_TIME_ERROR) => {}
        _ if lost_its_reader(status) => return Err(Failure::ClosedPipe),
        _ => reporter.error(format_args!(
            "the linked program stopped in its C code, with {status}"
        )),
    }
    Err(Failure::RunTime)
}

#[cfg(unix)]
fn lost_its_reader(status: ExitStatus) -> bool {
    const SIGPIPE: i32 = 13;
    std::os::unix::process::ExitStatusExt::signal(&status) == Some(SIGPIPE)
}

#[cfg(not(unix))]
fn lost_its_reader(_: ExitStatus) -> bool {
    false
}

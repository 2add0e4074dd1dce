//! Runs a program that is not trusted to end, or to be modest. Whatever it starts ends with it.

use std::ffi::OsString;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::thread;
use std::time::{Duration, Instant};

use bytesize::ByteSize;
use walkdir::WalkDir;

use super::scratch::{Scratch, leftovers};
use super::system;
use crate::cli::failure::reason;
use crate::cli::trial::legible;

/// How often memory and output are measured.
const MEASURING_INTERVAL: Duration = Duration::from_millis(50);

/// The bytes of each stream that are kept.
const KEPT_OUTPUT: u64 = 4 << 20;
const KEPT_OF_RUNAWAY: u64 = 16 << 10;

/// The lines that a report shows from each end of what a process printed.
const LINES_SHOWN: usize = 8;

#[derive(Clone, Copy)]
pub struct ProcessLimits {
    pub time: Duration,
    pub memory: u64,
    /// Bytes printed and written, together.
    pub output: u64,
}

/// How a process ended. Its `Display` completes "it …".
#[derive(Clone, Debug, PartialEq)]
pub enum Exit {
    Code(i32),
    Signal(i32),
    OutOfTime,
    OutOfMemory,
    TooMuchOutput,
    NotStarted(String),
}

/// A process that has ended.
pub struct Ended {
    pub exit: Exit,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub time: Duration,
}

/// A fresh folder for processes to work in. Their streams and temporary files are kept beside it.
pub struct Workplace {
    scratch: Scratch,
    pub folder: PathBuf,
}

impl Workplace {
    pub fn new() -> io::Result<Self> {
        let scratch = Scratch::new()?;
        let folder = scratch.path().join("work");
        fs::create_dir(&folder)?;
        fs::create_dir(scratch.path().join("tmp"))?;
        Ok(Workplace { scratch, folder })
    }

    /// Runs a command, whose first word is the program, in `folder`. The error is why it did not start.
    pub fn run(
        &self,
        mut command: Command,
        folder: &Path,
        input: &[u8],
        limits: ProcessLimits,
    ) -> io::Result<Ended> {
        // Files, unlike pipes, need no reader, and cannot be held open against us.
        let [stdin, stdout, stderr, temporary] =
            ["stdin", "stdout", "stderr", "tmp"].map(|name| self.scratch.path().join(name));
        fs::write(&stdin, input)?;
        command
            .current_dir(folder)
            .env("PWD", folder)
            .env("TMPDIR", temporary)
            .stdin(File::open(stdin)?)
            .stdout(File::create(&stdout)?)
            .stderr(File::create(&stderr)?);
        let most_bytes = size_of(self.scratch.path()).saturating_add(limits.output);

        let started = Instant::now();
        let mut group = ProcessGroup::start(&mut command)?;
        let exit = self.watch(&mut group, started, limits, most_bytes)?;
        drop(group);
        let kept = if exit.is_runaway() {
            KEPT_OF_RUNAWAY
        } else {
            KEPT_OUTPUT
        };
        Ok(Ended {
            exit,
            time: started.elapsed(),
            stdout: start_of(&stdout, kept),
            stderr: start_of(&stderr, kept),
        })
    }

    /// Waits until the group's leader ends, or the group passes a limit.
    fn watch(
        &self,
        group: &mut ProcessGroup,
        started: Instant,
        limits: ProcessLimits,
        most_bytes: u64,
    ) -> io::Result<Exit> {
        let mut measured = started;
        loop {
            if let Some(status) = group.leader.try_wait()? {
                group.has_ended = true;
                return Ok(match system::signal(status) {
                    Some(signal) => Exit::Signal(signal),
                    None if size_of(self.scratch.path()) > most_bytes => Exit::TooMuchOutput,
                    None => Exit::Code(status.code().unwrap_or_default()),
                });
            }
            if started.elapsed() > limits.time {
                return Ok(Exit::OutOfTime);
            }
            if measured.elapsed() > MEASURING_INTERVAL {
                if size_of(self.scratch.path()) > most_bytes {
                    return Ok(Exit::TooMuchOutput);
                }
                if system::group_memory(group.leader.id()) > limits.memory {
                    return Ok(Exit::OutOfMemory);
                }
                measured = Instant::now();
            }
            // Most compilers end within a few milliseconds, so the first looks come quickly.
            let pause = started.elapsed() / 8;
            thread::sleep(pause.clamp(Duration::from_micros(200), MEASURING_INTERVAL / 4));
        }
    }
}

/// A process and its descendants, which are all killed when this is dropped.
struct ProcessGroup {
    leader: Child,
    has_ended: bool,
}

impl ProcessGroup {
    fn start(command: &mut Command) -> io::Result<Self> {
        system::lead_a_group(command);
        let mut tries = 0;
        loop {
            let mut leftovers = leftovers();
            match command.spawn() {
                Ok(leader) => {
                    leftovers.groups.push(leader.id());
                    return Ok(ProcessGroup {
                        leader,
                        has_ended: false,
                    });
                }
                // A program that was just copied stays open for a moment in another thread's child.
                Err(error) if error.kind() == io::ErrorKind::ExecutableFileBusy && tries < 50 => {}
                Err(error) => return Err(error),
            }
            drop(leftovers);
            tries += 1;
            thread::sleep(Duration::from_millis(10));
        }
    }
}

impl Drop for ProcessGroup {
    fn drop(&mut self) {
        let id = self.leader.id();
        // Only Unix keeps a group together after its leader has gone.
        if cfg!(unix) || !self.has_ended {
            system::kill_group(id);
        }
        let _ = self.leader.kill();
        let _ = self.leader.wait();
        leftovers().groups.retain(|&leader| leader != id);
    }
}

/// A command from its words, of which there is at least one.
pub fn command_of(words: &[OsString]) -> Command {
    let mut command = Command::new(words.first().cloned().unwrap_or_default());
    command.args(words.iter().skip(1));
    command
}

/// Roughly the disk that a folder takes. An empty file costs a block too.
fn size_of(folder: &Path) -> u64 {
    let entries = WalkDir::new(folder).into_iter().flatten();
    let lengths = entries.map(|entry| entry.metadata().map_or(0, |metadata| metadata.len()));
    lengths.fold(0, |sum: u64, length| sum.saturating_add(length.max(1024)))
}

fn start_of(path: &Path, bytes_kept: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    if path.is_file()
        && let Ok(file) = File::open(path)
    {
        let _ = file.take(bytes_kept).read_to_end(&mut bytes);
    }
    bytes
}

impl Ended {
    pub fn not_started(program: &str, error: &io::Error) -> Self {
        Ended {
            exit: Exit::NotStarted(format!("`{program}`: {}", reason(error))),
            stdout: Vec::new(),
            stderr: Vec::new(),
            time: Duration::ZERO,
        }
    }

    /// Standard output, then standard error.
    pub fn printed(&self) -> String {
        let mut text = String::from_utf8_lossy(&self.stdout).into_owned();
        if !text.is_empty() && !text.ends_with('\n') && !self.stderr.is_empty() {
            text.push('\n');
        }
        text + &String::from_utf8_lossy(&self.stderr)
    }
}

/// The first and last lines that a process printed, indented and safe for a terminal.
pub fn excerpt(printed: &str) -> String {
    let lines: Vec<&str> = printed.trim_end().lines().collect();
    let mut text = String::new();
    for (index, line) in lines.iter().enumerate() {
        if index < LINES_SHOWN || index + LINES_SHOWN >= lines.len() {
            text += &format!("    {}\n", legible(&line.replace('\t', "    ")));
        } else if index == LINES_SHOWN {
            text += &format!("    … {} more lines\n", lines.len() - 2 * LINES_SHOWN);
        }
    }
    text
}

impl ProcessLimits {
    /// The limit that an exit broke, like ` (10.0 s)`, or nothing.
    pub fn broken_by(&self, exit: &Exit) -> String {
        match exit {
            Exit::OutOfTime => format!(" ({:.1} s)", self.time.as_secs_f64()),
            Exit::OutOfMemory => format!(" ({})", ByteSize(self.memory)),
            Exit::TooMuchOutput => format!(" (over {})", ByteSize(self.output)),
            _ => String::new(),
        }
    }
}

impl Exit {
    /// Whether it was stopped at a limit.
    pub fn is_runaway(&self) -> bool {
        matches!(
            self,
            Exit::OutOfTime | Exit::OutOfMemory | Exit::TooMuchOutput
        )
    }
}

impl fmt::Display for Exit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Exit::Code(code) => write!(f, "exited with status {code}"),
            Exit::Signal(4) => f.write_str("crashed on an illegal instruction (SIGILL)"),
            Exit::Signal(6) => f.write_str("aborted (SIGABRT)"),
            Exit::Signal(8) => f.write_str("crashed on an arithmetic fault (SIGFPE)"),
            Exit::Signal(11) => f.write_str("crashed with a segmentation fault (SIGSEGV)"),
            Exit::Signal(signal) => write!(f, "was killed by signal {signal}"),
            Exit::OutOfTime => f.write_str("did not end within the time limit"),
            Exit::OutOfMemory => f.write_str("passed the memory limit"),
            Exit::TooMuchOutput => f.write_str("wrote far too much output"),
            Exit::NotStarted(why) => write!(f, "could not be started: {why}"),
        }
    }
}

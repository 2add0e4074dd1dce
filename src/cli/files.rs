//! Reading sources and writing targets.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Component, Path, PathBuf};

use qc::{Diagnostic, Language, Source};
use same_file::Handle;

use super::{Failure, Reporter, report};

/// The name that stands for standard input or output.
pub const STANDARD_STREAM: &str = "-";

/// The most symbolic links followed in a row, as on Linux.
const MAX_LINKS: usize = 40;

/// A program named on the command line.
pub struct Loaded {
    pub source: Source,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
}

/// Reads the program that `file` names, or standard input.
pub fn load(
    file: Option<&Path>,
    language: Option<Language>,
    reporter: &Reporter,
) -> Result<Loaded, Failure> {
    let path = match file {
        Some(file) if file != STANDARD_STREAM => Some(resolve(file, language)?),
        _ => None,
    };
    let (name, bytes) = match &path {
        Some(path) => (
            path.display().to_string(),
            File::open(path).and_then(read_limited),
        ),
        None => {
            invite_typing(reporter);
            ("<stdin>".to_owned(), read_limited(io::stdin()))
        }
    };
    let bytes = bytes.map_err(|error| Failure::cannot_read(Path::new(&name), &error))?;
    match Source::decode(&name, bytes) {
        Ok(source) => Ok(Loaded { source, path }),
        Err(error) => Err(reporter.refuse(&Source::new(&name, ""), &[error])),
    }
}

fn invite_typing(reporter: &Reporter) {
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) {
            "Ctrl-Z and Enter"
        } else {
            "Ctrl-D"
        };
        reporter.note(format_args!(
            "type the program, then {end}; `qc --help` lists the options"
        ));
    }
}

/// Reads a file that qc came upon, rather than one that the user named.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe could wait for ever.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    read_limited(File::open(path)?)
}

/// The same as a program. The inner error is for a file that holds no text.
pub fn read_program(path: &Path) -> io::Result<Result<Source, Diagnostic>> {
    Ok(Source::decode(path.display().to_string(), read(path)?))
}

/// Stops one byte past the limit, which is enough for the library to refuse it.
fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let most = qc::MAX_SOURCE_BYTES as u64 + 1;
    reader.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A file that does not exist is tried with each extension, a source's before a target's.
pub fn resolve(file: &Path, language: Option<Language>) -> Result<PathBuf, Failure> {
    if file.exists() && !file.is_dir() {
        return Ok(file.to_owned());
    }
    for language in language
        .into_iter()
        .chain(Language::all())
        .chain(Language::dialects())
    {
        for extension in language.extensions() {
            for spelling in [extension.to_string(), extension.to_uppercase()] {
                let path = file.with_added_extension(spelling);
                if path.is_file() {
                    return Ok(path);
                }
            }
        }
    }
    let name = file.display();
    Err(Failure::usage(if file.is_dir() {
        format!("{name} is a folder; name a file in it, or use `qc test` on the folder")
    } else {
        format!("cannot read {name}: there is no such file")
    }))
}

/// Writes to standard output, at once.
pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    // A Windows console refuses what is not UTF-8, and a Moon program can print any byte.
    let is_broken = || std::str::from_utf8(bytes).is_err_and(|error| error.error_len().is_some());
    if cfg!(windows) && out.is_terminal() && is_broken() {
        return print(String::from_utf8_lossy(bytes).as_bytes());
    }
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Ok(()) => Ok(()),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Failure::ClosedPipe),
        Err(error) => Err(Failure::cannot("write the output", &error)),
    }
}

/// Prints a summary, but on standard error if one of the reports has taken standard output.
pub fn print_beside_reports(summary: &str, reports: &[PathBuf]) -> Result<(), Failure> {
    if reports.iter().any(|target| is_standard_output(target)) {
        report::write(summary);
        return Ok(());
    }
    print(summary.as_bytes())
}

/// Whether a path is relative and has no `..`, so that joining it to a folder stays in that folder.
pub fn stays_inside(path: &Path) -> bool {
    let is_plain = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    !path.as_os_str().is_empty() && path.components().all(is_plain)
}

/// Whether `target` is `-`, `/dev/stdout` or another name for the stream.
pub fn is_standard_output(target: &Path) -> bool {
    target == STANDARD_STREAM || descriptor(target) == Some(1)
}

/// Fails if writing `target` would destroy `source`, which is standard input if `None`.
pub fn refuse_to_overwrite(target: &Path, source: Option<&Path>) -> Result<(), Failure> {
    if !target.is_file() || source.is_some_and(|source| !source.is_file()) {
        return Ok(());
    }
    let source = source.map_or_else(Handle::stdin, Handle::from_path);
    match (source, Handle::from_path(target)) {
        (Ok(source), Ok(handle)) if source == handle => Err(Failure::usage(format!(
            "{} is the source itself; name another file with `-o`",
            target.display()
        ))),
        _ => Ok(()),
    }
}

/// Writes an ordinary file whole or not at all, so that a failure leaves the older one as it was.
/// A stream, a device or a pipe is added to.
pub fn write(target: &Path, bytes: &[u8]) -> Result<(), Failure> {
    if is_standard_output(target) {
        return print(bytes);
    }
    let written = match descriptor(target) {
        Some(2) => io::stderr().write_all(bytes),
        Some(_) => append(target, bytes),
        None if target.exists() && !target.is_file() => append(target, bytes),
        None => replace(target, bytes),
    };
    written.map_err(|error| Failure::cannot_write(target, &error))
}

fn append(target: &Path, bytes: &[u8]) -> io::Result<()> {
    File::options().append(true).open(target)?.write_all(bytes)
}

fn replace(target: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link stays, and the file that it leads to is replaced.
    let target = std::path::absolute(links_from(target).last().map_or(target, PathBuf::as_path))?;
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new()
        .prefix(".qc")
        .make_in(folder, |path| File::create_new(path))?;
    draft.write_all(bytes)?;
    if let Ok(older) = target.metadata() {
        draft.as_file().set_permissions(older.permissions())?;
    }
    draft.persist(&target)?;
    Ok(())
}

/// The number of the open stream that a path like `/dev/stdout` or `/dev/fd/3` stands for.
fn descriptor(target: &Path) -> Option<u32> {
    links_from(target).iter().find_map(|path| {
        let folder = path.parent()?.canonicalize().ok()?;
        let is_system = folder.starts_with("/proc") || folder.starts_with("/dev");
        let number = path.file_name()?.to_str()?.parse().ok()?;
        (is_system && folder.ends_with("fd")).then_some(number)
    })
}

/// The path itself, then each one that its symbolic links lead to.
fn links_from(path: &Path) -> Vec<PathBuf> {
    let mut path = path.to_owned();
    let mut chain = vec![path.clone()];
    while chain.len() <= MAX_LINKS
        && let Ok(next) = path.read_link()
    {
        path.pop();
        path.push(next);
        chain.push(path.clone());
    }
    chain
}

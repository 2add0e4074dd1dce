//! Reading sources and writing targets.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use qc::{Language, Source, Stage};

use super::report::Reporter;
use super::{Failure, Outcome};

/// The source, and the file that it came from unless that was standard input.
pub fn load(
    file: Option<&Path>,
    language: Option<Language>,
    reporter: &Reporter,
) -> Outcome<(Source, Option<PathBuf>)> {
    let path = file
        .filter(|file| *file != Path::new("-"))
        .map(|file| resolve(file, language))
        .transpose()?;
    let name = path
        .as_ref()
        .map_or("<stdin>".to_owned(), |path| path.display().to_string());
    if path.is_none() && io::stdin().is_terminal() {
        reporter.say(
            "note",
            "type the program, then Ctrl-D; `qc --help` lists the options",
        );
    }
    let bytes = match &path {
        Some(path) => File::open(path).and_then(read_source),
        None => read_source(io::stdin()),
    };
    let bytes =
        bytes.map_err(|error| Failure::usage(format!("cannot read {name}: {}", reason(&error))))?;
    let source = Source::decode(&name, bytes)
        .map_err(|error| reporter.refuse(&Source::new(&name, ""), &[error]))?;
    Ok((source, path))
}

/// Stops one byte past the limit, which is enough for the library to refuse it.
pub fn read_source(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader
        .take(qc::MAX_SOURCE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A file that does not exist is tried with each extension, a source's before a target's.
pub fn resolve(file: &Path, language: Option<Language>) -> Outcome<PathBuf> {
    if file.exists() && !file.is_dir() {
        return Ok(file.to_owned());
    }
    let extensions = language
        .into_iter()
        .chain(Language::all())
        .flat_map(Language::extensions);
    let spellings =
        extensions.flat_map(|extension| [extension.to_string(), extension.to_uppercase()]);
    let found = spellings
        .map(|extension| file.with_added_extension(extension))
        .find(|path| path.is_file());
    found.ok_or_else(|| match file.is_dir() {
        true => Failure::usage(format!(
            "{} is a folder; name a file in it, or use `qc test` on the folder",
            file.display()
        )),
        false => Failure::usage(format!(
            "cannot read {}: there is no such file",
            file.display()
        )),
    })
}

/// An error's words, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error")
        .next()
        .unwrap_or_default()
        .to_lowercase()
}

pub fn print(bytes: &[u8]) -> Outcome {
    let mut out = io::stdout().lock();
    out.write_all(bytes)
        .and_then(|()| out.flush())
        .map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::usage(format!("cannot write the output: {}", reason(&error))),
        })
}

pub fn check_target(target: Option<&Path>, source: Option<&Path>, stage: Stage) -> Outcome {
    let Some(target) = target else {
        let garbles = stage == Stage::Object && io::stdout().is_terminal();
        return if garbles {
            Err(Failure::usage(
                "an object file is not text; name a file for it with `-o`",
            ))
        } else {
            Ok(())
        };
    };
    let source = source.map_or_else(same_file::Handle::stdin, same_file::Handle::from_path);
    if target.is_file()
        && source.is_ok_and(|source| {
            same_file::Handle::from_path(target).is_ok_and(|target| target == source)
        })
    {
        return Err(Failure::usage(format!(
            "{} is the source itself; name another file with `-o`",
            target.display()
        )));
    }
    Ok(())
}

/// Writes a file whole or not at all, so that a failure leaves the older one as it was.
pub fn replace(target: &Path, bytes: &[u8]) -> Outcome {
    replace_file(target, bytes).map_err(|error| {
        Failure::usage(format!(
            "cannot write {}: {}",
            target.display(),
            reason(&error)
        ))
    })
}

fn replace_file(target: &Path, bytes: &[u8]) -> io::Result<()> {
    // A device or a pipe is written to, not replaced; a link is followed.
    if target.exists() && !target.is_file() {
        return std::fs::write(target, bytes);
    }
    let target = target
        .canonicalize()
        .or_else(|_| std::path::absolute(target))?;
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

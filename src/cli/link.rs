//! `--link`: builds a module and its C code into a temporary program with the system's `cc`, and runs that.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use qc::{Options, Source};

use super::arguments::Flags;
use super::report::Reporter;
use super::{Failure, files};

const DRIVER: &str = include_str!("driver.c");

pub fn run(
    source: &Source,
    options: &Options,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    if flags.trace || matches!(flags.engine, qc::Engine::VirtMach | qc::Engine::Moon) {
        return Err(Failure::usage(
            "`--link` runs native code, which `--trace` and `--engine virtmach` cannot do",
        ));
    }
    let inputs = flags
        .link
        .iter()
        .map(|path| readable(path))
        .collect::<Result<Vec<_>, _>>()?;
    let input = open_input(flags)?;
    // Unbuffered, since whatever follows the arguments is the program's to read.
    #[allow(clippy::unbuffered_bytes)]
    let mut bytes = (&input).bytes().map_while(Result::ok);
    let linkable = qc::linkable(source, options, reporter.locale, &mut bytes)
        .map_err(|errors| reporter.refuse(source, &errors))?;
    reporter.show(source, &linkable.warnings);
    if let Some(advice) = &linkable.nothing_to_run {
        reporter.note(advice);
        return Ok(());
    }
    let folder =
        tempfile::tempdir().map_err(|error| Failure::cannot("make a temporary folder", &error))?;
    let program = build(folder.path(), &linkable.object, &inputs, reporter)?;
    let unread = String::from_utf8_lossy(&linkable.unread).replace('\0', "");
    let child = Command::new(program)
        .arg(options.max_memory.to_string())
        .arg(unread)
        .stdin(input)
        .spawn();
    // Removing it now leaves nothing behind if the run is interrupted.
    drop(folder);
    let status = child
        .and_then(|mut child| child.wait())
        .map_err(|error| Failure::cannot("run the linked program", &error))?;
    conclude(status, reporter)
}

/// An absolute path, which `cc` cannot mistake for an option.
fn readable(path: &Path) -> Result<PathBuf, Failure> {
    let absolute = File::open(path).and_then(|_| std::path::absolute(path));
    absolute.map_err(|error| Failure::cannot(format!("read {}", path.display()), &error))
}

fn open_input(flags: &Flags) -> Result<File, Failure> {
    match flags
        .input
        .as_deref()
        .filter(|path| path.as_os_str() != "-")
    {
        Some(path) => File::open(path)
            .map_err(|error| Failure::cannot(format!("read {}", path.display()), &error)),
        None => same_file::Handle::stdin()
            .and_then(|handle| handle.as_file().try_clone())
            .map_err(|error| Failure::cannot("read the input", &error)),
    }
}

fn build(
    folder: &Path,
    object: &[u8],
    inputs: &[PathBuf],
    reporter: &Reporter,
) -> Result<PathBuf, Failure> {
    let [module, driver, program] =
        ["module.o", "driver.c", "program"].map(|name| folder.join(name));
    files::write(&module, object)?;
    files::write(&driver, DRIVER.as_bytes())?;
    // Like make, take `CC` as a command that may have options of its own.
    let setting = std::env::var("CC")
        .ok()
        .filter(|setting| !setting.trim().is_empty())
        .unwrap_or("cc".into());
    let words = if Path::new(&setting).is_file() {
        vec![setting.as_str()]
    } else {
        setting.split_whitespace().collect()
    };
    let mut command = Command::new(words[0]);
    command
        .args(["-O2", "-pthread"])
        .args(&words[1..])
        .args([&driver, &module])
        .args(inputs)
        .args(["-lm", "-o"]);
    let status = command
        .arg(&program)
        .stdin(Stdio::null())
        .stdout(io::stderr())
        .status()
        .map_err(|error| {
            let reason = crate::cli::failure::reason(&error);
            Failure::usage(format!(
                "cannot run the C compiler `{}`: {reason}; install one, or name it in `CC`",
                words[0]
            ))
        })?;
    if !status.success() {
        reporter.error(format!(
            "`{}` could not compile the C code and link it with the module",
            words[0]
        ));
        return Err(Failure::Rejected);
    }
    Ok(program)
}

fn conclude(status: ExitStatus, reporter: &Reporter) -> Result<(), Failure> {
    match status.code() {
        Some(0) => return Ok(()),
        // The module has said why.
        Some(3) => {}
        _ if lost_its_reader(status) => return Err(Failure::ClosedPipe),
        _ => reporter.error(format!(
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

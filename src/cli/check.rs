//! `qc check`: errors and warnings, without a run.

use std::path::{Path, PathBuf};

use clap::Args;
use qc::Language;

use super::arguments::Flags;
use super::{Failure, Reporter, files, find, run};

#[derive(Args)]
pub struct CheckArguments {
    /// Programs, or folders to search for them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

/// Checks every file, and fails as the worst of them did. Moon files named together are one program.
pub fn check(
    arguments: &CheckArguments,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    if let [first, others @ ..] = &arguments.files[..]
        && arguments.files.iter().all(|path| is_moon_file(path, flags))
    {
        let mut program = files::load(Some(first), flags.lang, reporter)?;
        run::add_moon_files(&mut program, others, flags, reporter)?;
        let diagnostics = qc::check(&program.source, &flags.options(None));
        return reporter.judge(&program.source, &diagnostics);
    }
    let mut worst = 0;
    for path in &arguments.files {
        match programs_at(path, flags) {
            Ok(programs) => {
                for program in programs {
                    worst = worst.max(reporter.conclude(check_one(&program, flags, reporter)));
                }
            }
            Err(failure) => worst = worst.max(reporter.conclude(Err(failure))),
        }
    }
    match worst {
        0 => Ok(()),
        1 => Err(Failure::Rejected),
        _ => Err(Failure::Usage(None)),
    }
}

fn is_moon_file(path: &Path, flags: &Flags) -> bool {
    let Ok(file) = files::resolve(path, flags.lang) else {
        return false;
    };
    flags.lang.or(Language::of_path(&file)) == Language::named("moon")
}

/// `qc check gcd` means `gcd.wolf` even where there is a folder `gcd`.
fn programs_at(path: &Path, flags: &Flags) -> Result<Vec<PathBuf>, Failure> {
    if path.is_dir() && files::resolve(path, flags.lang).is_err() {
        return find::programs(&[path.to_owned()], flags.lang);
    }
    Ok(vec![path.to_owned()])
}

fn check_one(path: &Path, flags: &Flags, reporter: &Reporter) -> Result<(), Failure> {
    let program = files::load(Some(path), flags.lang, reporter)?;
    let diagnostics = qc::check(&program.source, &flags.options(None));
    reporter.judge(&program.source, &diagnostics)
}

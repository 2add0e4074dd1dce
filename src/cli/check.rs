//! `qc check`: errors and warnings, without a run.

use std::path::{Path, PathBuf};

use clap::Args;

use super::arguments::Flags;
use super::test::find;
use super::{Failure, Reporter, files};

#[derive(Args)]
pub struct CheckArguments {
    /// Programs, or folders to search for them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

/// Checks every file, and fails as the worst of them did.
pub fn check(
    arguments: &CheckArguments,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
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

/// `qc check gcd` means `gcd.wolf` even where there is a folder `gcd`.
fn programs_at(path: &Path, flags: &Flags) -> Result<Vec<PathBuf>, Failure> {
    if path.is_dir() && files::resolve(path, flags.lang).is_err() {
        return find::programs(&[path.to_owned()], None);
    }
    Ok(vec![path.to_owned()])
}

fn check_one(path: &Path, flags: &Flags, reporter: &Reporter) -> Result<(), Failure> {
    let program = files::load(Some(path), flags.lang, reporter)?;
    let diagnostics = qc::check(&program.source, &flags.options(None));
    reporter.judge(&program.source, &diagnostics)
}

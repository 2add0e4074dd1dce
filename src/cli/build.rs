//! `qc build` and `--emit`: one stage of a program, printed or written to a file.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::Args;
use qc::{Language, Options, Stage};

use super::arguments::Flags;
use super::files::{self, Loaded};
use super::{Failure, Reporter};

#[derive(Args)]
pub struct BuildArguments {
    file: Option<PathBuf>,
}

pub fn build(
    arguments: &BuildArguments,
    flags: &Flags,
    reporter: &Reporter,
) -> Result<(), Failure> {
    refuse_linking(flags)?;
    let program = files::load(arguments.file.as_deref(), flags.lang, reporter)?;
    let language = match flags.lang {
        Some(language) => language.for_source(&program.source),
        None => Language::of_source(&program.source)
            .map_err(|error| reporter.refuse(&program.source, &[error]))?,
    };
    let stage = flags.emit.unwrap_or(language.customary_target());
    let target = match (&flags.output, &program.path) {
        (Some(named), _) => named.clone(),
        (None, Some(path)) => path.with_extension(stage.extension()),
        (None, None) => Path::new("out").with_extension(stage.extension()),
    };
    emit(
        &program,
        &flags.options(Some(stage)),
        stage,
        &target,
        reporter,
    )?;
    if files::is_standard_output(&target) {
        return Ok(());
    }
    files::print(format!("{}\n", target.display()).as_bytes())
}

/// Writes a stage to `target`. After an error a file is left as it was.
pub fn emit(
    program: &Loaded,
    options: &Options,
    stage: Stage,
    target: &Path,
    reporter: &Reporter,
) -> Result<(), Failure> {
    if !files::is_standard_output(target) {
        files::refuse_to_overwrite(target, program.path.as_deref())?;
        let emitted = qc::emit(&program.source, options, stage);
        reporter.judge(&program.source, &emitted.diagnostics)?;
        return files::write(target, &emitted.bytes);
    }
    if stage == Stage::Object && io::stdout().is_terminal() {
        return Err(Failure::usage(
            "an object file is not text; name a file for it with `-o`",
        ));
    }
    // Tokens are listed errors and all, so the stage is printed whatever the diagnostics say.
    let emitted = qc::emit(&program.source, options, stage);
    files::print(&emitted.bytes)?;
    reporter.judge(&program.source, &emitted.diagnostics)
}

pub fn refuse_linking(flags: &Flags) -> Result<(), Failure> {
    if flags.link.is_empty() {
        return Ok(());
    }
    Err(Failure::usage(
        "`--link` is for running one module; to keep a program, give `cc` the object file",
    ))
}

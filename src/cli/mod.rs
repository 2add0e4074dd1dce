//! The command line. `docs/command-line.md` is its manual.

mod arguments;
mod explain;
mod files;
mod link;
mod report;
mod run;
mod test;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use qc::{Language, Options, Source, Stage};

use arguments::{Arguments, Command, Flags};
use report::Reporter;

/// Why a command stops short. Whatever had to be said about a program has been said.
pub enum Failure {
    /// Exit status 1.
    Rejected,
    /// Exit status 2, with the message to print if there is one.
    Usage(Option<String>),
    /// Exit status 3.
    RunTime,
    /// Nobody is reading the output any more, which is no fault.
    ClosedPipe,
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Failure::Usage(Some(message.into()))
    }

    fn status(&self) -> u8 {
        match self {
            Failure::ClosedPipe => 0,
            Failure::Rejected => 1,
            Failure::Usage(_) => 2,
            Failure::RunTime => 3,
        }
    }
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let reporter = Reporter::new(&arguments.flags);
    ExitCode::from(reporter.conclude(dispatch(arguments, &reporter)))
}

fn dispatch(
    Arguments {
        command,
        file,
        arguments,
        flags,
    }: Arguments,
    reporter: &Reporter,
) -> Outcome {
    match command {
        Some(_) if file.is_some() => Err(Failure::usage(
            "the command comes before its files, as in `qc check FILE`",
        )),
        _ if !flags.link.is_empty()
            && (flags.emit.is_some()
                || matches!(command, Some(Command::Build { .. } | Command::Test(_)))) =>
        {
            Err(Failure::usage(
                "`--link` is for running one module; to keep a program, give `cc` the object file",
            ))
        }
        Some(Command::Check { files }) => check(&files, &flags, reporter),
        Some(Command::Build { file }) => build(file.as_deref(), &flags, reporter),
        Some(Command::Test(arguments)) => test::test(&arguments, &flags, reporter),
        #[cfg(not(feature = "playground"))]
        Some(Command::Serve { .. }) => Err(Failure::usage(
            "this qc was built without its playground; build it again with `--features playground`",
        )),
        #[cfg(feature = "playground")]
        Some(Command::Serve { port, host }) => {
            crate::playground::serve(&host, port, flags.max_steps, flags.max_memory)
                .map_err(Failure::usage)
        }
        Some(Command::Explain { code }) => explain::explain(code.as_deref()),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "qc", &mut script);
            files::print(&script)
        }
        None if flags.output.is_some() && flags.emit.is_none() => {
            Err(Failure::usage("`-o` needs `--emit STAGE`, or `qc build`"))
        }
        None => {
            let (source, path) = files::load(file.as_deref(), flags.lang, reporter)?;
            let mut options = flags.options(flags.emit);
            options.arguments = arguments;
            match flags.emit {
                Some(stage) => emit(
                    &source,
                    path.as_deref(),
                    &options,
                    stage,
                    flags.output.as_deref(),
                    reporter,
                ),
                None if !flags.link.is_empty() => link::run(&source, &options, &flags, reporter),
                None => run::run(&source, &options, &flags, reporter),
            }
        }
    }
}

/// Checks every file, and fails as the worst of them did.
fn check(paths: &[PathBuf], flags: &Flags, reporter: &Reporter) -> Outcome {
    let check_one = |path: &PathBuf| {
        let (source, _) = files::load(Some(path), flags.lang, reporter)?;
        reporter.judge(&source, &qc::check(&source, &flags.options(None)))
    };
    match paths
        .iter()
        .map(|path| reporter.conclude(check_one(path)))
        .max()
    {
        Some(2) => Err(Failure::Usage(None)),
        Some(1) => Err(Failure::Rejected),
        _ => Ok(()),
    }
}

fn build(file: Option<&Path>, flags: &Flags, reporter: &Reporter) -> Outcome {
    let (source, path) = files::load(file, flags.lang, reporter)?;
    let language = flags
        .lang
        .map_or_else(|| Language::of_source(&source), Ok)
        .map_err(|error| reporter.refuse(&source, &[error]))?;
    let stage = flags.emit.unwrap_or(language.customary_target());
    let beside = || {
        path.as_deref()
            .unwrap_or(Path::new("out"))
            .with_extension(stage.extension())
    };
    let target = flags.output.clone().unwrap_or_else(beside);
    emit(
        &source,
        path.as_deref(),
        &flags.options(Some(stage)),
        stage,
        Some(&target),
        reporter,
    )?;
    files::print(format!("{}\n", target.display()).as_bytes())
}

fn emit(
    source: &Source,
    path: Option<&Path>,
    options: &Options,
    stage: Stage,
    target: Option<&Path>,
    reporter: &Reporter,
) -> Outcome {
    let target = target.filter(|target| *target != Path::new("-"));
    files::check_target(target, path, stage)?;
    let emitted = qc::emit(source, options, stage);
    if target.is_none() {
        files::print(&emitted.bytes)?;
    }
    reporter.judge(source, &emitted.diagnostics)?;
    target.map_or(Ok(()), |target| files::replace(target, &emitted.bytes))
}

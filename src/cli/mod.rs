//! The command line. `docs/command-line.md` is its manual.
//!
//! A command is a file here, with its own arguments and one function. It is wired in by a variant of
//! [`Command`] and an arm of [`dispatch`].

mod arguments;
mod build;
mod check;
mod completions;
mod explain;
mod failure;
mod files;
mod find;
mod generate;
mod grade;
mod input;
mod junit;
mod languages;
mod limits;
mod link;
mod parallel;
mod parse;
mod report;
mod run;
#[cfg(feature = "playground")]
mod serve;
mod student;
mod submissions;
mod test;
mod test_compiler;
mod trial;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use failure::Failure;
use report::Reporter;

pub fn main() -> ExitCode {
    let (mut arguments, unsuited_flag) = parse::command_line();
    let reporter = Reporter::new(&arguments.flags);
    let result = match unsuited_flag {
        Some(failure) => Err(failure),
        None => dispatch(&mut arguments, &reporter),
    };
    ExitCode::from(reporter.conclude(result))
}

fn dispatch(arguments: &mut Arguments, reporter: &Reporter) -> Result<(), Failure> {
    if let Some(name) = &arguments.flags.language_name {
        arguments.flags.lang = Some(name.load(reporter)?);
    }
    let flags = &arguments.flags;
    let Some(command) = &arguments.command else {
        return run::run(&arguments.run, flags, reporter);
    };
    if arguments.run.file.is_some() {
        return Err(Failure::usage(
            "the command comes before its files, as in `qc check FILE`",
        ));
    }
    match command {
        Command::Run(arguments) => run::run(arguments, flags, reporter),
        Command::Check(arguments) => check::check(arguments, flags, reporter),
        Command::Build(arguments) => build::build(arguments, flags, reporter),
        Command::Test(arguments) => test::test(arguments, flags, reporter),
        Command::Generate(arguments) => generate::generate(arguments, flags, reporter),
        Command::TestCompiler(arguments) => {
            test_compiler::test_compiler(arguments, flags, reporter)
        }
        Command::Grade(arguments) => grade::grade(arguments, flags, reporter),
        #[cfg(not(feature = "playground"))]
        Command::Serve(_) => Err(Failure::usage(
            "this qc was built without its playground; build it again with `--features playground`",
        )),
        #[cfg(feature = "playground")]
        Command::Serve(arguments) => serve::serve(arguments, flags, reporter),
        Command::Languages(arguments) => languages::languages(arguments),
        Command::Grammar(arguments) => languages::grammar(arguments, reporter),
        Command::Explain(arguments) => explain::explain(arguments),
        Command::Completions(arguments) => completions::completions(arguments),
    }
}

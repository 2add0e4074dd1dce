//! From the words of the command line to [`Arguments`]: clap, and what clap cannot decide alone.

use std::ffi::OsString;
use std::path::Path;

use clap::parser::ValueSource;
use clap::{ArgMatches, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand};
use qc::Diagnostic;

use super::arguments::{Arguments, Command, Flags};
use super::run::RunArguments;
use super::{Failure, files};

/// The commands that qc has always had. Any other command's word was once free to name a program.
const ORIGINAL_COMMANDS: [&str; 6] = ["check", "build", "test", "serve", "explain", "completions"];

/// These commands run many programs, so they refuse the flags that are about a single run.
const BATCH_COMMANDS: [&str; 3] = ["test", "grade", "test-compiler"];
const SINGLE_RUN_FLAGS: [(&str, &str); 6] = [
    ("emit", "--emit"),
    ("output", "-o"),
    ("input", "--input"),
    ("link", "--link"),
    ("trace", "--trace"),
    ("stats", "--stats"),
];

/// The command line as it reads if no word is a command.
#[derive(Parser)]
struct WithoutCommands {
    #[command(flatten)]
    run: RunArguments,
    #[command(flatten)]
    flags: Flags,
}

/// The arguments, and a refusal if one of the flags does not suit the command. For `--help` or a
/// malformed line, clap prints its text and exits.
pub fn command_line() -> (Arguments, Option<Failure>) {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    complete_bare_color(&mut words);
    if let Some(arguments) = as_plain_run(&words).or_else(|| as_old_script(&words)) {
        return (arguments, None);
    }
    let matches = grammar().get_matches_from(words);
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    (arguments, unsuited_flag(&matches))
}

/// Clap's description of the command line, in which no command's help lists a flag that it refuses.
pub fn grammar() -> clap::Command {
    let mut grammar = Arguments::command();
    let mut hidden = Vec::new();
    for flag in grammar.get_arguments() {
        if SINGLE_RUN_FLAGS.iter().any(|(id, _)| flag.get_id() == id) {
            hidden.push(flag.clone().hide(true));
        }
    }
    for command in grammar.get_subcommands_mut() {
        if BATCH_COMMANDS.contains(&command.get_name()) {
            *command = std::mem::take(command).args(&hidden);
        }
    }
    grammar
}

fn unsuited_flag(matches: &ArgMatches) -> Option<Failure> {
    let (command, matches) = matches.subcommand()?;
    if !BATCH_COMMANDS.contains(&command) {
        return None;
    }
    let (_, flag) = SINGLE_RUN_FLAGS
        .iter()
        .find(|(id, _)| matches.value_source(id) == Some(ValueSource::CommandLine))?;
    Some(Failure::usage(format!(
        "`qc {command}` does not take `{flag}`"
    )))
}

/// `--color` may stand without a value, so a file or a command after it is not one:
/// `--color a.wolf` becomes `--color=always a.wolf`.
fn complete_bare_color(words: &mut [OsString]) {
    for index in 1..words.len().saturating_sub(1) {
        if words[index] == "--" {
            return;
        }
        if words[index] != "--color" {
            continue;
        }
        let next = words[index + 1].to_string_lossy();
        let path = Path::new(&words[index + 1]);
        let is_operand = Command::has_subcommand(&next)
            || next == "-"
            || next.contains('.')
            || path.exists()
            || files::resolve(path, None).is_ok();
        if is_operand && next.parse::<ColorChoice>().is_err() {
            words[index] = "--color=always".into();
        }
    }
}

/// Most lines name no command. Describing them all to clap would take longer than a small program does.
fn as_plain_run(words: &[OsString]) -> Option<Arguments> {
    let is_command = |word: &OsString| word.to_str().is_some_and(Command::has_subcommand);
    if words.iter().any(is_command) {
        return None;
    }
    let WithoutCommands { run, flags } = WithoutCommands::try_parse_from(words).ok()?;
    Some(Arguments {
        command: None,
        run,
        flags,
    })
}

/// A new command takes nothing from an old script: where `qc grade` ran the program `grade.craft`
/// before there was such a command, it still does.
fn as_old_script(words: &[OsString]) -> Option<Arguments> {
    if !words.iter().any(|word| is_new_command(Path::new(word))) {
        return None;
    }
    let WithoutCommands { run, mut flags } = WithoutCommands::try_parse_from(words).ok()?;
    if let Some(name) = &flags.language_name {
        flags.lang = Some(name.known()?);
    }
    let word = run.file.as_deref().filter(|word| is_new_command(word))?;
    let path = files::resolve(word, flags.lang).ok()?;
    let source = files::read_program(&path).ok()?.ok()?;

    let mut options = flags.options(None);
    options.arguments.clone_from(&run.arguments);
    let is_meant = match qc::compile(&source, &options) {
        Ok(_) => true,
        // `qc run a.wolf` cannot mean `run.craft`, which takes no arguments. A program with a mistake
        // is still meant, unless the mistake may be that `--lang` is about something else.
        Err(errors) => flags.lang.is_none() && !errors.iter().any(Diagnostic::is_usage_error),
    };
    is_meant.then_some(Arguments {
        command: None,
        run,
        flags,
    })
}

fn is_new_command(word: &Path) -> bool {
    word.to_str()
        .is_some_and(|word| Command::has_subcommand(word) && !ORIGINAL_COMMANDS.contains(&word))
}

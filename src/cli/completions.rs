//! `qc completions`: a script that teaches a shell qc's commands and flags.

use clap::Args;

use super::{Failure, files, parse};

#[derive(Args)]
pub struct CompletionsArguments {
    shell: clap_complete::Shell,
}

pub fn completions(arguments: &CompletionsArguments) -> Result<(), Failure> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut parse::grammar(), "qc", &mut script);
    files::print(&script)
}

//! Dialect files: what they can say, what their authors are told, and the ones that qc ships.

#![cfg(test)]

mod commands;
mod format;
mod limits;
mod mistakes;
mod mutations;
mod shipped;

use qc::{Diagnostic, Dialect, Engine, Format, Options, Source, Status};

/// The start of a file with a name and a number token.
const TOKENS: &str = "dialect 1\ntokens\n id name /[a-z]+/\n n number /[0-9]+/\n";

fn load(text: &str) -> Result<Dialect, Vec<Diagnostic>> {
    Dialect::load(&Source::new("my.dialect", text))
}

fn rendered(source: &Source, diagnostics: &[Diagnostic]) -> String {
    diagnostics
        .iter()
        .map(|diagnostic| diagnostic.render(source, Format::Human))
        .collect()
}

#[track_caller]
fn options_for(text: &str) -> Options {
    let mut options = Options::default();
    match load(text) {
        Ok(dialect) => options.dialect = Some(dialect.into()),
        Err(errors) => panic!("{}", rendered(&Source::new("my.dialect", text), &errors)),
    }
    options
}

/// What the program prints, on one line, and then the code of the first error if there is one.
fn behaviour(options: &Options, program: &str, input: &str, engine: Engine) -> String {
    let started = qc::compile(&Source::new("program", program), options)
        .and_then(|compiled| compiled.start(engine));
    let mut run = match started {
        Ok(run) => run,
        Err(errors) => {
            return errors
                .iter()
                .find(|error| error.is_error())
                .unwrap()
                .code
                .to_owned();
        }
    };
    run.feed(input.as_bytes());
    run.close_input();
    let mut output = Vec::new();
    let code = loop {
        let status = run.resume();
        output.extend(run.take_output());
        match status {
            Status::Finished => break None,
            Status::Failed(error) => break Some(error.code),
            _ => {}
        }
    };
    let output = String::from_utf8(output).unwrap();
    output
        .split_whitespace()
        .chain(code)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Each program gives its result, on the VM and on VirtMach.
#[track_caller]
fn gives(dialect: &str, cases: &[(&str, &str)]) {
    let options = options_for(dialect);
    for (program, expected) in cases {
        for engine in [Engine::Vm, Engine::VirtMach] {
            assert_eq!(
                behaviour(&options, program, "", engine),
                *expected,
                "{program} on {engine:?}"
            );
        }
    }
}

fn codes(options: &Options, program: &str) -> Vec<&'static str> {
    qc::check(&Source::new("program", program), options)
        .iter()
        .map(|found| found.code)
        .collect()
}

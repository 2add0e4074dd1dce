//! Moon: its assembler, its simulator and its back end. `programs.rs` also sends every program there.

#![cfg(test)]

mod assembler;
mod back_end;
mod simulator;

use qc::{Diagnostic, Engine, Format, Options, Source, Status};

/// How a run went.
#[derive(Debug)]
struct Ended {
    output: Vec<u8>,
    error: Option<Diagnostic>,
    cycles: Option<u64>,
}

/// Assembly in which `;` stands for a new line.
fn assembly(lines: &str) -> Source {
    Source::new("a.m", lines.replace(';', "\n"))
}

fn run(source: &Source, options: &Options, engine: Engine, input: &[u8]) -> Ended {
    let started = qc::compile(source, options).and_then(|compiled| compiled.start(engine));
    let mut run = started.unwrap_or_else(|errors| panic!("{}", rendered(source, &errors)));
    run.feed(input);
    run.close_input();
    let error = loop {
        match run.resume() {
            Status::Finished => break None,
            Status::Failed(error) => break Some(error),
            _ => {}
        }
    };
    Ended {
        output: run.take_output(),
        error,
        cycles: run.cycles(),
    }
}

fn rendered(source: &Source, diagnostics: &[Diagnostic]) -> String {
    let texts = diagnostics
        .iter()
        .map(|it| it.render(source, Format::Human));
    texts.collect::<Vec<_>>().join("\n")
}

/// The code and the line of a diagnostic.
fn place(source: &Source, diagnostic: &Diagnostic) -> (&'static str, usize) {
    let span = diagnostic.labels.first().map(|label| label.span);
    let line = span.map_or(0, |span| source.position(span.start).line);
    (diagnostic.code, line)
}

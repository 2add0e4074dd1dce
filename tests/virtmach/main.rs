//! The assembler, the simulator and the back end. `programs.rs` also runs every program on VirtMach.

#![cfg(test)]

mod arithmetic;
mod assembler;
mod back_end;
mod floats;
mod simulator;
mod text;

use qc::{Diagnostic, Engine, Language, Options, Pace, Run, Source, Stage, Status, Storage, Word};

/// What became of a program.
struct Ended {
    source: Source,
    output: String,
    /// Its warnings and errors, from compiling and then from running.
    diagnostics: Vec<Diagnostic>,
    steps: u64,
}

impl Ended {
    fn codes(&self) -> Vec<&'static str> {
        self.diagnostics
            .iter()
            .map(|diagnostic| diagnostic.code)
            .collect()
    }

    fn places(&self) -> Vec<(&'static str, usize)> {
        places(&self.source, &self.diagnostics)
    }
}

fn places(source: &Source, diagnostics: &[Diagnostic]) -> Vec<(&'static str, usize)> {
    diagnostics
        .iter()
        .map(|found| (found.code, source.position(found.labels[0].span.start).line))
        .collect()
}

fn options(choose: impl Fn(&mut Options)) -> Options {
    let mut options = Options::default();
    choose(&mut options);
    options
}

fn strict(options: &mut Options) {
    options.strict = true;
}

fn emit(name: &str, text: &str, choose: impl Fn(&mut Options)) -> String {
    let emitted = qc::emit(&Source::new(name, text), &options(choose), Stage::Asm);
    assert!(!emitted.has_errors(), "{:?}", emitted.diagnostics);
    String::from_utf8(emitted.bytes).unwrap()
}

fn asm(text: &str, input: &str) -> Ended {
    run("a.asm", text, input, |_| {})
}

fn run(name: &str, text: &str, input: &str, choose: impl Fn(&mut Options)) -> Ended {
    finish(
        &Source::new(name, text),
        input,
        &options(choose),
        Engine::VirtMach,
    )
}

/// At both levels, down to an error's words and call stack.
fn agrees_with_the_vm(name: &str, text: &str, input: &str) -> Ended {
    let expected = finish(
        &Source::new(name, text),
        input,
        &Options::default(),
        Engine::Vm,
    );
    for optimise in [false, true] {
        let ended = run(name, text, input, |it| it.optimise = optimise);
        assert_eq!(
            (&ended.output, &ended.diagnostics),
            (&expected.output, &expected.diagnostics),
            "{text}\n{input}"
        );
    }
    expected
}

fn finish(source: &Source, input: &str, options: &Options, engine: Engine) -> Ended {
    let mut ended = Ended {
        source: source.clone(),
        output: String::new(),
        diagnostics: Vec::new(),
        steps: 0,
    };
    let started =
        qc::compile(source, options).and_then(|compiled| Ok((compiled.start(engine)?, compiled)));
    let (mut run, compiled) = match started {
        Ok(started) => started,
        Err(diagnostics) => {
            return Ended {
                diagnostics,
                ..ended
            };
        }
    };
    ended.diagnostics = [compiled.warnings(), run.warnings()].concat();
    run.feed(input.as_bytes());
    run.close_input();
    loop {
        let status = run.resume();
        ended.output += &String::from_utf8(run.take_output()).unwrap();
        if let Status::Failed(error) = &status {
            ended.diagnostics.push(error.clone());
        }
        if status != Status::Paused {
            return Ended {
                steps: run.usage().steps,
                ..ended
            };
        }
    }
}

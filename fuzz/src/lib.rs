//! What every fuzz target does with its bytes. Any panic, crash or hang is a bug, and so is a
//! disagreement between two ways of running a program that was accepted.

use qc::{Diagnostic, Dialect, Engine, Format, Options, Pace, Source, Stage, Status};

const STEPS: u64 = 2_000;
const MEMORY: u64 = 1 << 20;
const INPUT: &[u8] = b"3 -1 0 7 2147483647 true 2.5 x\nsome words\n";

/// How many single steps are watched before a run is left.
const WATCHED_STEPS: usize = 100;

/// Out of steps and out of memory. Where those strike depends on how the program was compiled.
const LIMITS: [&str; 2] = ["R0008", "R0009"];

/// The output, and the code of the error that ended the run.
type Behaviour = (Vec<u8>, Option<&'static str>);

/// `name` has the extension that chooses the reader.
pub fn read_and_run(name: &str, bytes: &[u8]) {
    let Ok(source) = Source::decode(name, bytes.to_vec()) else {
        return;
    };
    let diagnostics = qc::check(&source, &Options::default());
    render(&source, &diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return;
    }
    // Inputs take turns with the slow work, so that many more of them can be tried.
    let (turn, optimise) = (bytes.len() / 2, bytes.len().is_multiple_of(2));
    let other = match turn % 8 {
        0 | 1 => run(&source, Engine::Vm, true),
        2 => run(&source, Engine::VirtMach, optimise),
        3 => run(&source, Engine::Moon, optimise),
        4 => run(&source, Engine::Native, optimise),
        5 => through_a_listing(&source, optimise),
        6 => {
            return watch(
                &source,
                if optimise {
                    Engine::VirtMach
                } else {
                    Engine::Vm
                },
            );
        }
        _ => return emit_the_rest(&source, optimise),
    };
    if let (Some(plain), Some(other)) = (run(&source, Engine::Vm, false), other) {
        assert_eq!(plain, other, "on turn {}", turn % 8);
    }
}

/// The bytes are a dialect file, and perhaps `# program:` and a program in that dialect.
pub fn load_and_use(bytes: &[u8]) {
    let Ok(whole) = Source::decode("fuzz", bytes.to_vec()) else {
        return;
    };
    let (file, program) = whole
        .text()
        .split_once("# program:")
        .unwrap_or((whole.text(), ""));
    let (file, program) = (
        Source::new("fuzz.dialect", file),
        Source::new("fuzz", program),
    );
    let mut options = options(false);
    match Dialect::load(&file) {
        Ok(dialect) => options.dialect = Some(dialect.into()),
        Err(errors) => return render(&file, &errors),
    }
    qc::emit(&program, &options, Stage::ParseTree);
    let emitted = qc::emit(&program, &options, Stage::Quads);
    render(&program, &emitted.diagnostics);
    if !emitted.has_errors() {
        read_and_run("fuzz.quads", &emitted.bytes);
    }
}

/// `None` if the program was refused or met a limit.
fn run(source: &Source, engine: Engine, optimise: bool) -> Option<Behaviour> {
    let mut run = start(source, engine, &options(optimise))?;
    let mut output = Vec::new();
    loop {
        let status = run.resume();
        output.extend(run.take_output());
        match status {
            Status::Finished => return Some((output, None)),
            Status::Failed(error) => {
                render(source, std::slice::from_ref(&error));
                return (!LIMITS.contains(&error.code)).then_some((output, Some(error.code)));
            }
            _ => {}
        }
    }
}

fn through_a_listing(source: &Source, optimise: bool) -> Option<Behaviour> {
    let emitted = qc::emit(source, &options(optimise), Stage::Quads);
    if emitted.has_errors() {
        return None;
    }
    let listing = Source::decode("listing.quads", emitted.bytes).expect("a listing is text");
    assert_eq!(
        qc::check(&listing, &Options::default()),
        [],
        "a listing can be read back"
    );
    run(&listing, Engine::Vm, false)
}

/// Steps as a debugger does.
fn watch(source: &Source, engine: Engine) {
    let mut options = options(false);
    options.pace = Pace::Trace;
    let Some(mut run) = start(source, engine, &options) else {
        return;
    };
    for _ in 0..WATCHED_STEPS {
        let status = run.resume();
        std::hint::black_box((run.trace(), run.snapshot(source)));
        if status != Status::Paused {
            return;
        }
    }
}

fn emit_the_rest(source: &Source, optimise: bool) {
    for stage in [
        Stage::Tokens,
        Stage::Ast,
        Stage::Cfg,
        Stage::Asm,
        Stage::Moon,
        Stage::Crafted,
        Stage::Header,
    ] {
        render(
            source,
            &qc::emit(source, &options(optimise), stage).diagnostics,
        );
    }
}

fn start(source: &Source, engine: Engine, options: &Options) -> Option<qc::Run> {
    let started = qc::compile(source, options).and_then(|compiled| compiled.start(engine));
    let mut run = started.inspect_err(|errors| render(source, errors)).ok()?;
    run.feed(INPUT);
    run.close_input();
    Some(run)
}

fn options(optimise: bool) -> Options {
    let mut options = Options::default();
    (options.optimise, options.max_steps, options.max_memory) = (optimise, Some(STEPS), MEMORY);
    options
}

fn render(source: &Source, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics.iter().take(2) {
        assert!(
            diagnostic
                .render(source, Format::Human)
                .contains(diagnostic.code)
        );
        assert!(
            diagnostic
                .render(source, Format::Json)
                .contains(diagnostic.code)
        );
    }
}

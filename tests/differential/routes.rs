//! The ways to run a program.

use std::fmt;
use std::time::{Duration, Instant};

use qc::{Diagnostic, Engine, Format, Options, Source, Stage, Status, Storage};

use crate::generate::Generated;

/// Far more than any generated program takes, even in VirtMach instructions.
const STEP_LIMIT: u64 = 2_000_000_000;
/// The same for a run with no step limit, on however busy a machine.
const TIME_LIMIT: Duration = Duration::from_secs(300);

/// The errors by which `.crafted` and Moon say that they cannot hold a program.
const NOT_FOR_CRAFTED: &str = "E0910";
const TOO_LARGE_FOR_MOON: &str = "E1110";
const OUT_OF_MEMORY: &str = "R0009";

/// What every route is held to: the reference interpreter, on quadruples that no pass has touched.
pub const ORACLE: Route = Route::on(Engine::Reference);

pub const ROUTES: &[Route] = &[
    Route::on(Engine::Reference).optimised(),
    Route::on(Engine::Vm),
    Route::on(Engine::Vm).optimised(),
    Route::on(Engine::Native),
    Route::on(Engine::Native).optimised(),
    Route::on(Engine::VirtMach),
    Route::on(Engine::VirtMach).optimised(),
    Route::on(Engine::Moon).at_least(50),
    Route::on(Engine::Moon).optimised().at_least(50),
    Route::on(Engine::Vm).through(Stage::Quads),
    Route::on(Engine::Vm).optimised().through(Stage::Quads),
    Route::on(Engine::Vm)
        .optimised()
        .through(Stage::Crafted)
        .at_least(40),
    Route::on(Engine::VirtMach).optimised().through(Stage::Asm),
    Route::on(Engine::Moon)
        .optimised()
        .through(Stage::Moon)
        .at_least(50),
];

pub struct Route {
    engine: Engine,
    optimise: bool,
    /// A file to write first, and run in the source's place.
    file: Option<Stage>,
    /// The percentage of programs that it must run, so that it cannot pass by refusing them.
    pub floor: u64,
}

pub struct Behaviour {
    pub output: String,
    /// The run-time error that ended it, as far as the route keeps it: code, place, message, calls.
    pub error: Option<Vec<String>>,
    pub is_out_of_memory: bool,
}

impl Route {
    const fn on(engine: Engine) -> Self {
        Route {
            engine,
            optimise: false,
            file: None,
            floor: 100,
        }
    }

    const fn optimised(mut self) -> Self {
        self.optimise = true;
        self
    }

    const fn through(mut self, file: Stage) -> Self {
        self.file = Some(file);
        self
    }

    const fn at_least(mut self, floor: u64) -> Self {
        self.floor = floor;
        self
    }

    /// Whether this build of qc has the route's engine.
    pub fn is_built(&self) -> bool {
        self.engine != Engine::Native || cfg!(feature = "native")
    }

    /// `None` where the route is not for this program.
    pub fn run(&self, program: &Generated) -> Result<Option<Behaviour>, String> {
        let mut source = Source::new(&program.file_name, &program.text);
        let diagnostics = match self.follow(program, &mut source) {
            Ok(behaviour) if self.engine == Engine::Moon && behaviour.is_out_of_memory => {
                return Ok(None);
            }
            Ok(behaviour) => return Ok(Some(behaviour)),
            Err(diagnostics) => diagnostics,
        };
        for error in diagnostics.iter().filter(|found| found.is_error()) {
            let is_fair_refusal = match error.code {
                NOT_FOR_CRAFTED => program.rich || self.is_foreign_to(program),
                code => code == TOO_LARGE_FOR_MOON,
            };
            if !is_fair_refusal {
                return Err(error.render(&source, Format::Short));
            }
        }
        Ok(None)
    }

    /// Leaves `source` as the text that any error is about.
    fn follow(
        &self,
        program: &Generated,
        source: &mut Source,
    ) -> Result<Behaviour, Vec<Diagnostic>> {
        let mut options = self.options(program);
        if let Some(stage) = self.file {
            let emitted = qc::emit(source, &options, stage);
            if emitted.has_errors() {
                return Err(emitted.diagnostics);
            }
            *source = Source::decode(format!("emitted.{}", stage.extension()), emitted.bytes)?;
            options.language = None;
        }
        let mut run = qc::compile(source, &options)?.start(self.engine)?;
        run.feed(program.input.as_bytes());
        run.close_input();
        let mut output = Vec::new();
        let started = Instant::now();
        let error = loop {
            let status = run.resume();
            output.extend(run.take_output());
            match status {
                Status::Finished => break None,
                Status::Failed(error) => break Some(self.describe(&error, program, source)),
                _ if started.elapsed() > TIME_LIMIT => break Some(vec!["no end".into()]),
                _ => {}
            }
        };
        Ok(Behaviour {
            output: String::from_utf8_lossy(&output).into_owned(),
            error,
            is_out_of_memory: matches!(run.resume(), Status::Failed(error) if is_out_of_memory(&error, source)),
        })
    }

    /// `.crafted` is Codecraft's format. It holds only some programs of the other languages.
    fn is_foreign_to(&self, program: &Generated) -> bool {
        self.file == Some(Stage::Crafted) && program.extension() != "craft"
    }

    fn describe(&self, error: &Diagnostic, program: &Generated, source: &Source) -> Vec<String> {
        let label = error.labels.first();
        let position = label.map(|label| source.position(label.span.start));
        let parts = [
            error.code.into(),
            format!("{position:?}"),
            error.message.clone(),
            format!("{:?}", error.calls),
        ];
        let kept = match self.file {
            None => parts.len(),
            // Assembly can stop abnormally, but cannot say why.
            Some(Stage::Asm | Stage::Moon) => 0,
            Some(_) if self.is_foreign_to(program) => 0,
            Some(_) => 1,
        };
        parts[..kept].into()
    }

    fn options(&self, program: &Generated) -> Options {
        let mut options = Options::default();
        options.optimise = self.optimise;
        options.language = program.language;
        options.word = program.word;
        // Both of these change the code that is made, so the programs take turns with them.
        let turn = program.text.len();
        if !turn.is_multiple_of(2) {
            options.storage = Storage::Global;
        }
        if turn.is_multiple_of(3) {
            options.max_steps = Some(STEP_LIMIT);
        }
        options
    }
}

/// Run from a file, assembly says so only by the label at which it stops.
fn is_out_of_memory(error: &Diagnostic, source: &Source) -> bool {
    let before = error
        .labels
        .first()
        .map(|label| &source.text()[..label.span.start as usize]);
    error.code == OUT_OF_MEMORY || before.is_some_and(|text| text.trim_end().ends_with("NOMEMORY"))
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} -O{}", self.engine, u8::from(self.optimise))?;
        if let Some(stage) = self.file {
            write!(f, " through .{}", stage.extension())?;
        }
        Ok(())
    }
}

impl Behaviour {
    /// How this differs from what was expected, in as much as both can say.
    pub fn difference_from(&self, expected: &Behaviour) -> Option<String> {
        if self.output != expected.output {
            let pairs = self.output.lines().zip(expected.output.lines());
            let line = pairs.take_while(|(ours, theirs)| ours == theirs).count();
            let actual = (self.output.lines().nth(line), &self.error);
            let expected = (expected.output.lines().nth(line), &expected.error);
            let number = line + 1;
            return Some(format!(
                "gave {actual:?} at line {number}, not {expected:?}"
            ));
        }
        let is_same = match (&self.error, &expected.error) {
            (Some(actual), Some(expected)) => expected.starts_with(actual),
            (actual, expected) => actual == expected,
        };
        if is_same {
            return None;
        }
        Some(format!(
            "ended with {:?}, not {:?}",
            self.error, expected.error
        ))
    }
}

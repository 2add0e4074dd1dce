//! The ways to run a program.

use std::fmt;
use std::time::{Duration, Instant};

use qc::{Diagnostic, Engine, Format, Options, Source, Stage, Status, Storage, Word};

use crate::generate::Generated;

/// Far more than any generated program takes, even in VirtMach instructions.
const STEP_LIMIT: u64 = 2_000_000_000;
/// The same for a run with no step limit, on however busy a machine.
const TIME_LIMIT: Duration = Duration::from_secs(300);

/// The errors by which VirtMach and `.crafted` say that they cannot hold a program.
const REFUSALS: [&str; 2] = ["E0810", "E0910"];

/// The first is the plainest, and the rest are held to it.
pub const ROUTES: [Route; 10] = [
    Route {
        engine: Engine::Vm,
        optimise: false,
        file: None,
    },
    Route {
        engine: Engine::Vm,
        optimise: true,
        file: None,
    },
    Route {
        engine: Engine::Native,
        optimise: false,
        file: None,
    },
    Route {
        engine: Engine::Native,
        optimise: true,
        file: None,
    },
    Route {
        engine: Engine::VirtMach,
        optimise: false,
        file: None,
    },
    Route {
        engine: Engine::VirtMach,
        optimise: true,
        file: None,
    },
    Route {
        engine: Engine::Vm,
        optimise: false,
        file: Some(Stage::Quads),
    },
    Route {
        engine: Engine::Vm,
        optimise: true,
        file: Some(Stage::Quads),
    },
    Route {
        engine: Engine::Vm,
        optimise: true,
        file: Some(Stage::Crafted),
    },
    Route {
        engine: Engine::VirtMach,
        optimise: true,
        file: Some(Stage::Asm),
    },
];

pub struct Route {
    engine: Engine,
    optimise: bool,
    /// A file to write first, and run in the source's place.
    file: Option<Stage>,
}

pub struct Behaviour {
    pub output: String,
    /// The run-time error that ended it, as far as the route keeps it: code, place, message, calls.
    pub error: Option<Vec<String>>,
}

impl Route {
    /// `None` where the route is not for this program.
    pub fn run(&self, program: &Generated) -> Result<Option<Behaviour>, String> {
        let mut source = Source::new(&program.file_name, &program.text);
        let is_refusal = |error: &Diagnostic| !error.is_error() || REFUSALS.contains(&error.code);
        match self.follow(program, &mut source) {
            Ok(behaviour) => Ok(Some(behaviour)),
            Err(errors)
                if (program.rich || self.is_foreign_to(program))
                    && errors.iter().all(is_refusal) =>
            {
                Ok(None)
            }
            Err(errors) => {
                let errors = errors.iter().filter(|error| error.is_error());
                Err(errors
                    .map(|error| error.render(&source, Format::Short))
                    .take(1)
                    .collect())
            }
        }
    }

    /// Leaves `source` as the text that any error is about.
    fn follow(
        &self,
        program: &Generated,
        source: &mut Source,
    ) -> Result<Behaviour, Vec<Diagnostic>> {
        let options = self.options(program);
        if let Some(stage) = self.file {
            let emitted = qc::emit(source, &options, stage);
            if emitted.has_errors() {
                return Err(emitted.diagnostics);
            }
            *source = Source::decode(format!("emitted.{}", stage.extension()), emitted.bytes)?;
        }
        let mut run = qc::compile(source, &options)?.start(self.engine)?;
        run.feed(program.input.as_bytes());
        run.close_input();
        let (mut output, started) = (Vec::new(), Instant::now());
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
        })
    }

    /// `.crafted` is Codecraft's format. It holds only some programs of the other languages.
    fn is_foreign_to(&self, program: &Generated) -> bool {
        self.file == Some(Stage::Crafted) && program.extension() != "craft"
    }

    fn describe(&self, error: &Diagnostic, program: &Generated, source: &Source) -> Vec<String> {
        let place = error
            .labels
            .first()
            .map(|label| source.position(label.span.start));
        let parts = [
            error.code.into(),
            format!("{place:?}"),
            error.message.clone(),
            format!("{:?}", error.calls),
        ];
        let kept = match self.file {
            // Assembly can stop abnormally, but cannot say why.
            Some(Stage::Asm) => 0,
            Some(_) => usize::from(!self.is_foreign_to(program)),
            None => parts.len(),
        };
        parts[..kept].into()
    }

    fn options(&self, program: &Generated) -> Options {
        let mut options = Options::default();
        options.optimise = self.optimise;
        options.word = program.word.map(|bits| {
            if bits == 16 {
                Word::Bits16
            } else {
                Word::Bits32
            }
        });
        // Both of these change the code that is made, so the programs take turns with them.
        let turn = program.text.len();
        options.storage = if turn.is_multiple_of(2) {
            Storage::Local
        } else {
            Storage::Global
        };
        options.max_steps = turn.is_multiple_of(3).then_some(STEP_LIMIT);
        options
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} -O{}", self.engine, u8::from(self.optimise))?;
        self.file
            .map_or(Ok(()), |stage| write!(f, " through .{}", stage.extension()))
    }
}

impl Behaviour {
    /// How this differs from what was expected, in as much as both can say.
    pub fn difference_from(&self, expected: &Behaviour) -> Option<String> {
        if self.output != expected.output {
            let same = self
                .output
                .lines()
                .zip(expected.output.lines())
                .take_while(|(a, b)| a == b)
                .count();
            let [actual, expected] =
                [self, expected].map(|it| (it.output.lines().nth(same), &it.error));
            return Some(format!(
                "gave {actual:?} at line {}, not {expected:?}",
                same + 1
            ));
        }
        let is_same = match (&self.error, &expected.error) {
            (Some(actual), Some(expected)) => expected.starts_with(actual),
            (actual, expected) => actual == expected,
        };
        (!is_same).then(|| format!("ended with {:?}, not {:?}", self.error, expected.error))
    }
}

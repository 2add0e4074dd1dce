//! Checking a program, and starting it on an engine.

use std::sync::Arc;
use std::time::Duration;

use super::unit::Assembled;
use super::{Errors, Purpose, Request, Target, Timings, front_end, prepare, to_moon, to_virtmach};
use crate::actions::Entry;
use crate::backend::words::Home;
use crate::backend::{native, reference, vm};
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::usage::UsageProblem;
use crate::diagnostic::{Diagnostic, Locale, wording};
use crate::machines::moon::{Image, MoonSimulator};
use crate::machines::virtmach::{Executable, Simulator};
use crate::options::{Engine, Options};
use crate::quads::Program;
use crate::run::Run;
use crate::runtime::Pace;
use crate::source::Source;

/// A program that is ready to start, any number of times.
pub struct Compiled {
    /// Prepared for the engines that run in this process.
    prepared: Arc<Program>,
    /// As the front end left it, for the targets that prepare it in their own way.
    plain: Option<Program>,
    /// An assembly file has no quadruples, and runs on its simulator whatever the engine.
    assembly: Option<Assembled>,
    storage: Option<Home>,
    options: Options,
    warnings: Vec<Diagnostic>,
    /// What `nothing_to_run` says, with its English.
    advice: Option<(Message, String)>,
    timings: Timings,
}

/// Every error and warning in the source.
pub fn check(source: &Source, options: &Options) -> Vec<Diagnostic> {
    let request = match Request::new(source, options, Purpose::Library) {
        Ok(request) => request,
        Err(error) => return vec![error],
    };
    match front_end(&request) {
        Ok(unit) => unit.warnings,
        Err(errors) => errors,
    }
}

/// Compiles a program for every engine. On failure: the errors, with any warnings, in source order.
pub fn compile(source: &Source, options: &Options) -> Result<Compiled, Vec<Diagnostic>> {
    Compiled::new(source, options, None)
}

/// Compiles a program that will start on this engine only, which can save a copy of it.
#[doc(hidden)]
pub fn compile_for(
    source: &Source,
    options: &Options,
    engine: Engine,
) -> Result<Compiled, Vec<Diagnostic>> {
    Compiled::new(source, options, Some(Target::of(engine)))
}

impl Compiled {
    fn new(source: &Source, options: &Options, only: Option<Target>) -> Result<Self, Errors> {
        let request = Request::new(source, options, Purpose::Run)?;
        let mut unit = front_end(&request)?;
        let plain = (only != Some(Target::Host)).then(|| unit.program.clone());
        if unit.assembly.is_none() {
            // The oracle must not so much as run the optimiser, whose faults it is there to show.
            let for_host = Options {
                optimise: options.optimise && only != Some(Target::Reference),
                ..options.clone()
            };
            prepare(&mut unit.program, Target::Host, &for_host)?;
            if for_host.optimise {
                unit.timings.lap("optimise");
            }
        }
        let advice = match unit.entry {
            Entry::Nothing(advice) => Some((advice.clone(), wording::words(&advice))),
            _ => None,
        };
        Ok(Compiled {
            prepared: Arc::new(unit.program),
            plain,
            assembly: unit.assembly,
            storage: request.storage(),
            options: options.clone(),
            warnings: unit.warnings,
            advice,
            timings: unit.timings,
        })
    }

    /// A new run, which has not yet taken a step. An engine may still refuse the program.
    pub fn start(&self, engine: Engine) -> Result<Run, Vec<Diagnostic>> {
        match self.assembly.clone() {
            Some(Assembled::VirtMach(executable)) => return Ok(self.simulate(executable)),
            Some(Assembled::Moon(image)) => return Ok(self.simulate_moon(image)),
            None => {}
        }
        let options = &self.options;
        let program = self.prepared.clone();
        match engine {
            Engine::Vm => {
                let vm = vm::start(program, options.limits(), options.pace);
                Ok(Run::new(vm, Vec::new()))
            }
            Engine::Reference => {
                let mut program = self.plain()?;
                prepare(&mut program, Target::Reference, options)?;
                let walk = reference::start(Arc::new(program), options.limits(), options.pace);
                Ok(Run::new(walk, Vec::new()))
            }
            Engine::Native if options.pace != Pace::Run => {
                Err(Diagnostic::new(UsageProblem::NativeCannotTrace).into())
            }
            Engine::Native => {
                let code = native::start(program, options.limits(), options.optimise)?;
                Ok(Run::new(code, Vec::new()))
            }
            Engine::Moon => {
                let image = to_moon(self.plain()?, options)?.load()?;
                Ok(self.simulate_moon(Arc::new(image)))
            }
            Engine::VirtMach => {
                let executable = to_virtmach(self.plain()?, self.storage, options)?;
                Ok(self.simulate(Arc::new(executable)))
            }
        }
    }

    fn plain(&self) -> Result<Program, Diagnostic> {
        self.plain
            .clone()
            .ok_or_else(|| Diagnostic::new(UsageProblem::CompiledForAnotherEngine))
    }

    fn simulate(&self, executable: Arc<Executable>) -> Run {
        let options = &self.options;
        let warnings = executable.warnings.clone();
        let simulator = Simulator::new(executable, options.limits(), options.pace, options.classic);
        Run::new(Box::new(simulator), warnings)
    }

    fn simulate_moon(&self, image: Arc<Image>) -> Run {
        let simulator = MoonSimulator::new(image, self.options.limits(), self.options.pace);
        Run::new(Box::new(simulator), Vec::new())
    }

    /// What compiling found. Those of an engine come from [`Run::warnings`].
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// For a module with no function that is plainly the one to run: what to do instead.
    pub fn nothing_to_run(&self) -> Option<&str> {
        let (_, english) = self.advice.as_ref()?;
        Some(english)
    }

    /// Like [`Compiled::nothing_to_run`], worded for a locale.
    #[doc(hidden)]
    pub fn nothing_to_run_in(&self, locale: Locale) -> Option<String> {
        let (advice, _) = self.advice.as_ref()?;
        Some(wording::words_in(locale, advice))
    }

    /// How long each phase took.
    pub fn timings(&self) -> &[(&'static str, Duration)] {
        &self.timings.phases
    }
}

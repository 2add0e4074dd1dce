//! How the preparation of quadruples depends on where they are going.

use super::Errors;
use crate::backend::{moon, virtmach, words};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::usage::{UsagePhrase, UsageProblem};
use crate::options::{Engine, Options};
use crate::quads::Program;
use crate::runtime::Pace;

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// Text for people to read.
    Listing,
    /// The reference interpreter, which takes them as they are.
    Reference,
    /// The VM or the native engine.
    Host,
    /// A module to link with C.
    Object,
    VirtMach,
    Moon,
}

impl Target {
    pub fn of(engine: Engine) -> Self {
        match engine {
            Engine::Vm | Engine::Native => Target::Host,
            Engine::Reference => Target::Reference,
            Engine::VirtMach => Target::VirtMach,
            Engine::Moon => Target::Moon,
        }
    }

    /// Whether nothing will be linked in later, so that built-in functions need their bodies now.
    pub fn is_whole_program(self) -> bool {
        !matches!(self, Target::Listing | Target::Object)
    }

    /// A simulator counts its own instructions, and needs no quadruples for that.
    pub fn needs_steps_counted(self) -> bool {
        matches!(self, Target::Reference | Target::Host | Target::Object)
    }

    /// The reference interpreter takes the quadruples as the front end left them.
    pub fn needs_explicit_checks(self) -> bool {
        self != Target::Reference
    }

    pub fn is_optimised(self, options: &Options) -> bool {
        options.optimise && self != Target::Reference
    }

    /// Whether size may be spent on speed. A stepped run has to keep to the listing.
    pub fn is_specialised(self, options: &Options) -> bool {
        options.optimise && self == Target::Host && options.pace == Pace::Run
    }

    pub fn skipped_passes(self, options: &Options) -> Vec<String> {
        let mut skipped = options.skipped_passes.clone();
        if matches!(self, Target::VirtMach | Target::Moon) {
            skipped.extend(virtmach::UNHELPFUL_PASSES.map(String::from));
        }
        skipped
    }

    /// Refuses what cannot run there. It comes before the optimiser, so that both levels refuse alike.
    pub fn admit(self, program: &Program) -> Result<(), Errors> {
        match self {
            Target::Listing | Target::Object => {}
            Target::Reference | Target::Host => require_bodies(program)?,
            Target::VirtMach => words::check(program, &virtmach::TARGET)?,
            Target::Moon => words::check(program, &moon::TARGET)?,
        }
        Ok(())
    }
}

/// Refuses a run that could call a function whose body is in C.
fn require_bodies(program: &Program) -> Result<(), Diagnostic> {
    if !program
        .functions
        .iter()
        .any(|function| function.is_external())
    {
        return Ok(());
    }
    let reachable = program.reachable_functions();
    for (function, is_reachable) in program.functions.iter().zip(reachable) {
        if !is_reachable {
            continue;
        }
        for call in function.calls() {
            let callee = call.callee().map(|index| &program.functions[index]);
            if let Some(callee) = callee.filter(|callee| callee.is_external()) {
                let name = callee.name.clone();
                return Err(Diagnostic::new(UsageProblem::NeedsLinking { name })
                    .at(call.site.span)
                    .label(callee.span, UsagePhrase::OnlyDeclared));
            }
        }
    }
    Ok(())
}

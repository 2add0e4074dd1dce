//! What a small machine has no means to do.

use super::WordTarget;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::words::{WordsPhrase, WordsProblem};
use crate::limits::MAX_VIRTMACH_OPERATIONS;
use crate::quads::Program;
use crate::source::Span;

/// Refuses a run that can reach a call into C. Ask before optimising, so that the level makes no
/// difference.
pub fn check(program: &Program, target: &WordTarget) -> Result<(), Diagnostic> {
    let mut calls_into_c = Vec::new();
    for (function, is_reached) in program.functions.iter().zip(program.reachable_functions()) {
        for call in function.calls().filter(|_| is_reached) {
            let callee = &program.functions[call.callee().unwrap_or_default()];
            if callee.is_external() {
                calls_into_c.push(call.site.span);
            }
        }
    }
    let first = calls_into_c
        .into_iter()
        .min_by_key(|&span| (span.is_empty(), span));
    let machine = target.name;
    match first {
        Some(span) => Err(Diagnostic::new(WordsProblem::CallIntoC { machine })
            .at(span)
            .help(WordsPhrase::OtherEngines)),
        None => Ok(()),
    }
}

/// The warning for a module with no function that is plainly the one to run.
pub fn nothing_to_run(advice: impl Into<Message>) -> Diagnostic {
    Diagnostic::new(WordsProblem::NothingToRun).help(advice)
}

/// `span` is what was being lowered when the room ran out.
pub(super) fn too_long(machine: &'static str, span: Span) -> Diagnostic {
    let operations = MAX_VIRTMACH_OPERATIONS;
    let error = Diagnostic::new(WordsProblem::TooLong {
        machine,
        operations,
    })
    .help(WordsPhrase::OtherEngines);
    if span.is_empty() {
        error
    } else {
        error.at(span)
    }
}

//! What VirtMach has no means to do.

use super::codes;
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_VIRTMACH_OPERATIONS;
use crate::quads::{Function, Op, Program, Quad, Type, Types};
use crate::source::Span;

const OTHER_ENGINES: &str =
    "the `vm` and `native` engines have no such limit; `--emit quads` writes a file that they run";

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Refusal {
    Float,
    BuiltString,
    Input,
    CallIntoC,
}

/// Reports the first use of each such thing in the functions that a run can reach. Call it before
/// optimising, so that the level makes no difference.
pub fn check(program: &Program) -> Result<(), Vec<Diagnostic>> {
    let reached = program
        .functions
        .iter()
        .zip(program.reachable_functions())
        .filter(|&(_, reached)| reached);
    let mut found = Vec::new();
    for (function, _) in reached {
        let refusals = function
            .quads
            .iter()
            .filter_map(|quad| Some((refusal(program, function, quad)?, quad.site.span)));
        found.extend(refusals);
    }
    found.sort_by_key(|&(refusal, span)| (refusal, span.is_empty(), span));
    found.dedup_by_key(|&mut (refusal, _)| refusal);
    let errors = found.into_iter().map(|(refusal, span)| {
        let (message, label) = refusal.words();
        Diagnostic::untyped(codes::REFUSED, message)
            .label(span, label)
            .help(OTHER_ENGINES)
    });
    let errors: Vec<_> = errors.collect();
    if errors.is_empty() {
        Ok(())
    } else {
        Err(errors)
    }
}

/// For a module with no function that is plainly the one to run.
pub fn nothing_to_run(advice: &str) -> Diagnostic {
    Diagnostic::untyped(
        codes::NOTHING_TO_RUN,
        "the assembly does nothing, since it calls none of the module's functions",
    )
    .help(advice)
}

/// `span` is what was being lowered when the room ran out.
pub fn too_long(span: Span) -> Diagnostic {
    let message = format!(
        "the program is too long for VirtMach: over {MAX_VIRTMACH_OPERATIONS} operations on words"
    );
    let error = Diagnostic::untyped(codes::REFUSED, message).help(OTHER_ENGINES);
    if span.is_empty() {
        error
    } else {
        error.label(span, "the limit is reached here")
    }
}

fn refusal(program: &Program, function: &Function, quad: &Quad) -> Option<Refusal> {
    let scope = program.scope(function);
    let passes_array = quad.op == Op::Param && scope.is_array(quad.a);
    let has_float = match quad.op {
        Op::Convert => quad.ty == Type::Float || scope.type_of(quad.a) == Type::Float,
        op => quad.ty == Type::Float && op.types() != Types::Untyped && !passes_array,
    };
    match (quad.op, quad.ty) {
        _ if has_float => Some(Refusal::Float),
        (Op::Add, Type::Str) => Some(Refusal::BuiltString),
        (Op::Convert, Type::Str) if !quad.a.is_constant() => Some(Refusal::BuiltString),
        (Op::Input, ty) if !ty.is_int() => Some(Refusal::Input),
        (Op::GetByte, _) => Some(Refusal::Input),
        (Op::Gosub, _) if program.functions[quad.callee()?].is_external() => {
            Some(Refusal::CallIntoC)
        }
        _ => None,
    }
}

impl Refusal {
    fn words(self) -> (&'static str, &'static str) {
        match self {
            Refusal::Float => (
                "VirtMach has no floats: its words hold whole numbers",
                "a float is used here",
            ),
            Refusal::BuiltString => (
                "VirtMach cannot build a string at run time",
                "this makes a new string",
            ),
            Refusal::Input => (
                "VirtMach's input can only be whole numbers",
                "this reads something else",
            ),
            Refusal::CallIntoC => ("VirtMach cannot call into C", "this function has no body"),
        }
    }
}

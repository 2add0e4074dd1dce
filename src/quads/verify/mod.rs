//! The verifier. Every program passes it before an engine sees it, so engines may rely on this:
//!
//! - every operand exists and has the type that its place calls for;
//! - every jump has one target in its own function, and every function ends with `ENDPROC`;
//! - a call is an `ERA`, one `PARAM` for each parameter in order, and a `GOSUB`, with nothing between;
//! - a reference is set before it is used, and stands for as many cells as it was declared with.
//!
//! This file checks the declarations, and `body` the quadruples.

mod body;

use super::{Function, MAIN, Op, Program, Type, Variable};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::running::{RunningPhrase as Rule, RunningProblem};
use crate::limits::{MAX_ARRAY_CELLS, MAX_DIAGNOSTICS};
use crate::source::Span;
use body::Verifier;

/// Where a variable is declared.
#[derive(Clone, Copy, PartialEq)]
pub enum VariableKind {
    Global,
    Parameter,
    Local,
}

/// Gives an error for each declaration and quadruple that breaks a rule.
pub fn verify(program: &Program) -> Result<(), Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let mut report = |rule: Rule, span: Span| {
        if errors.len() <= MAX_DIAGNOSTICS {
            errors.push(violation(rule, span));
        }
    };
    for global in &program.globals {
        if let Err(rule) = variable(global, VariableKind::Global) {
            report(rule, Span::default());
        }
    }
    for (index, function) in program.functions.iter().enumerate() {
        if let Err(rule) = header(function, index == MAIN) {
            report(rule, function.span);
        }
        let mut verifier = Verifier::new(program, function);
        for (position, quad) in function.quads.iter().enumerate() {
            if let Err(rule) = verifier.quad(position, quad) {
                report(rule, quad.site.span);
            }
        }
    }
    if errors.is_empty() {
        Ok(())
    } else {
        Err(errors)
    }
}

/// The error for a rule that is broken at `span`.
fn violation(rule: Rule, span: Span) -> Diagnostic {
    Diagnostic::new(RunningProblem::InvalidQuads { rule }).at(span)
}

/// Gives the rule that a declaration breaks, if any.
pub fn variable(variable: &Variable, kind: VariableKind) -> Result<(), Rule> {
    if variable.ty == Type::Cell && (!variable.is_array() || variable.unset) {
        return Err(Rule::CellsOutsideArray);
    }
    if !(1..=MAX_ARRAY_CELLS).contains(&variable.cells().into()) {
        return Err(Rule::ArraySize);
    }
    let is_owned_array = variable.is_array() && !variable.is_reference();
    if kind == VariableKind::Parameter && (variable.unset || is_owned_array) {
        return Err(Rule::ParameterForm);
    }
    let can_be_reference =
        kind != VariableKind::Global && !variable.unset && variable.ty != Type::Str;
    if variable.is_reference() && !can_be_reference {
        return Err(Rule::ReferenceForm);
    }
    Ok(())
}

fn header(function: &Function, is_main: bool) -> Result<(), Rule> {
    let ends_well = match function.quads.last() {
        Some(last) => last.op == Op::EndProc,
        None => !is_main,
    };
    if !ends_well {
        return Err(Rule::MissingEndProc);
    }
    if function.result == Some(Type::Cell) {
        return Err(Rule::CellResult);
    }
    if is_main && (function.parameters > 0 || function.result.is_some()) {
        return Err(Rule::ProgramHeader);
    }
    if function.parameters > function.locals.len() {
        return Err(Rule::MissingParameter);
    }
    let (parameters, locals) = function.locals.split_at(function.parameters);
    for parameter in parameters {
        variable(parameter, VariableKind::Parameter)?;
    }
    for local in locals {
        variable(local, VariableKind::Local)?;
    }
    Ok(())
}

//! A file's cells hold nothing until they are set, and it has no quadruple that checks for that.
//! The variables of quadruples start at zero, unless a `CHECK` says otherwise.

use crate::passes::analysis::{Liveness, Usage};
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Type};

/// Puts a `CHECK` before each read of a variable that may not have been set.
pub fn add_checks(program: &mut Program) {
    for global in globals_read_early(program) {
        program.globals[global].unset = true;
    }
    let Program {
        globals, functions, ..
    } = program;
    for function in functions {
        for local in locals_read_early(function) {
            function.locals[local].unset = true;
        }
        for quad in std::mem::take(&mut function.quads) {
            // An argument is a copy, and nothing may come between the quadruples of a call.
            for operand in [quad.a, quad.b]
                .into_iter()
                .filter(|_| quad.op != Op::Param)
            {
                let variable = operand
                    .local()
                    .map(|local| &function.locals[local])
                    .or(operand.global().map(|global| &globals[global]));
                if variable.is_some_and(|variable| variable.unset && !variable.is_array()) {
                    function.quads.push(Quad::new(
                        Op::Check,
                        Type::Bool,
                        operand,
                        Operand::None,
                        Operand::None,
                        quad.site,
                    ));
                }
            }
            function.quads.push(quad);
        }
    }
}

/// The single locals that may be read before they are set.
pub fn locals_read_early(function: &Function) -> Vec<usize> {
    Liveness::needing_zero(function, &Usage::of(function))
}

/// The same for globals: those that are read, unless the program opens by setting them.
pub fn globals_read_early(program: &Program) -> Vec<usize> {
    let mut early = vec![None; program.globals.len()];
    let mut is_opening = true;
    for quad in program.functions[MAIN..]
        .iter()
        .flat_map(|function| &function.quads)
    {
        for global in [quad.a, quad.b].into_iter().filter_map(Operand::global) {
            early[global].get_or_insert(true);
        }
        is_opening &= !quad.op.is_jump() && !matches!(quad.op, Op::Gosub | Op::EndProc);
        if let Some(global) = quad
            .written()
            .and_then(Operand::global)
            .filter(|_| is_opening)
        {
            early[global].get_or_insert(false);
        }
    }
    (0..early.len())
        .filter(|&global| early[global] == Some(true) && !program.globals[global].is_array())
        .collect()
}

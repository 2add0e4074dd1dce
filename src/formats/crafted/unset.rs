//! A file's cells hold nothing until they are set, and it has no quadruple that checks for that.
//! The variables of quadruples start at zero, unless a `CHECK` says otherwise.

use crate::passes::analysis::{Liveness, Occurrences};
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Scope};

/// Puts a `CHECK` before each read of a variable that may not have been set.
pub fn add_checks(program: &mut Program) {
    for global in globals_read_early(program) {
        program.globals[global].unset = true;
    }
    for function in &mut program.functions {
        for local in locals_read_early(function) {
            function.locals[local].unset = true;
        }
        let scope = Scope {
            globals: &program.globals,
            locals: &function.locals,
        };
        let mut quads = Vec::with_capacity(function.quads.len());
        for &quad in &function.quads {
            for operand in [quad.a, quad.b] {
                // An argument is a copy, and nothing may come between the quadruples of a call.
                if scope.is_unset(operand) && !scope.is_array(operand) && quad.op != Op::Param {
                    let mut check = Quad::control(Op::Check, Operand::None, quad.site);
                    check.a = operand;
                    quads.push(check);
                }
            }
            quads.push(quad);
        }
        function.quads = quads;
    }
}

/// The single locals that may be read before they are set.
pub fn locals_read_early(function: &Function) -> Vec<usize> {
    Liveness::needing_zero(function, &Occurrences::of(function))
}

/// The same for globals: those that are read, unless the program opens by setting them.
pub fn globals_read_early(program: &Program) -> Vec<usize> {
    let mut is_read_early = vec![false; program.globals.len()];
    let mut is_set = vec![false; program.globals.len()];
    // The opening is the part of the main program that always runs first, straight through.
    let mut is_opening = true;
    for function in &program.functions[MAIN..] {
        for quad in &function.quads {
            for global in [quad.a, quad.b].into_iter().filter_map(Operand::global) {
                is_read_early[global] |= !is_set[global];
            }
            if quad.op.is_jump() || matches!(quad.op, Op::Gosub | Op::EndProc) {
                is_opening = false;
            }
            if is_opening && let Some(Operand::Global(global)) = quad.written() {
                is_set[global as usize] = true;
            }
        }
    }
    (0..program.globals.len())
        .filter(|&global| is_read_early[global] && !program.globals[global].is_array())
        .collect()
}

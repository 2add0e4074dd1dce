//! Globals that need not be: one that never changes becomes a constant, and one that only the main
//! program uses becomes its local, which the other passes and a register allocator can work with.

use crate::quads::{MAIN, Op, Operand, Program, Quad, Variable};

/// What all the quadruples do with one global. Positions are in the main program.
#[derive(Clone, Copy)]
struct Uses {
    /// The value of every assignment, while they agree and are constant.
    value: Option<Operand>,
    changes: bool,
    /// The first assignment that every way to the later quadruples passes through.
    sure_write: usize,
    /// The earliest quadruple that reads it, or calls a function that may.
    first_read: usize,
    in_function: bool,
}

pub fn run(program: &mut Program, optimised: &[usize]) {
    // The survey reads the whole program, and it is mostly the main program that gains.
    if program.globals.is_empty() || !optimised.contains(&MAIN) {
        return;
    }
    let uses = survey(program);
    let old = std::mem::take(&mut program.globals);
    let relocate = |(variable, uses): (Variable, Uses)| match uses.value {
        _ if variable.is_array() => program.add_global(variable),
        None if !uses.changes => Operand::zero(variable.ty),
        Some(value) if !uses.changes && uses.sure_write < uses.first_read => value,
        _ if uses.in_function => program.add_global(variable),
        _ => program.functions[MAIN].add_local(variable),
    };
    let replacements: Vec<Operand> = old.into_iter().zip(uses).map(relocate).collect();
    for function in &mut program.functions {
        function.quads.retain_mut(|quad| {
            for operand in quad.operands_mut() {
                *operand = operand
                    .global()
                    .map_or(*operand, |global| replacements[global]);
            }
            quad.op != Op::Assign || quad.result.is_variable()
        });
    }
}

fn survey(program: &Program) -> Vec<Uses> {
    let unused = Uses {
        value: None,
        changes: false,
        sure_write: usize::MAX,
        first_read: usize::MAX,
        in_function: false,
    };
    let mut all = vec![unused; program.globals.len()];
    let (first_calls, labels) = (
        first_calls(program),
        program.functions[MAIN].label_positions(),
    );
    for (index, function) in program.functions.iter().enumerate() {
        let mut furthest_jump = 0;
        for (position, quad) in function.quads.iter().enumerate() {
            for global in [quad.a, quad.b].into_iter().filter_map(Operand::global) {
                all[global].in_function |= index != MAIN;
                all[global].first_read = all[global].first_read.min(if index == MAIN {
                    position
                } else {
                    first_calls[index]
                });
            }
            if let Some(uses) = quad
                .written()
                .and_then(Operand::global)
                .map(|global| &mut all[global])
            {
                uses.in_function |= index != MAIN;
                uses.changes |= quad.op != Op::Assign
                    || !quad.a.is_constant()
                    || *uses.value.get_or_insert(quad.a) != quad.a;
                if index == MAIN && furthest_jump <= position {
                    uses.sure_write = uses.sure_write.min(position);
                }
            }
            if let Some(label) = quad.jump_target().filter(|_| index == MAIN) {
                furthest_jump = furthest_jump.max(labels[label]);
            }
        }
    }
    all
}

/// For each function, the earliest position in the main program from which it can be reached.
fn first_calls(program: &Program) -> Vec<usize> {
    let mut first = vec![None; program.functions.len()];
    for (position, quad) in program.functions[MAIN].quads.iter().enumerate() {
        let mut pending = Vec::from_iter(quad.callee());
        while let Some(function) = pending.pop() {
            if first[function].is_none() {
                first[function] = Some(position);
                pending.extend(program.functions[function].calls().filter_map(Quad::callee));
            }
        }
    }
    first
        .into_iter()
        .map(|position| position.unwrap_or(usize::MAX))
        .collect()
}

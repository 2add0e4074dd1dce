//! Globals that need not be: one that never changes becomes a constant, and one that only the main
//! program uses becomes its local, which the other passes and a register allocator can work with.
//!
//! ```text
//! size := 10;  … x := size + 1        →        … x := 10 + 1
//! ```

use crate::quads::{MAIN, Op, Operand, Program, Quad, Variable};

/// What all the quadruples do with one global. Positions are in the main program.
#[derive(Clone, Copy)]
struct GlobalUses {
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
    let all_uses = survey(program);
    let mut replacements = Vec::new();
    for (variable, uses) in std::mem::take(&mut program.globals)
        .into_iter()
        .zip(all_uses)
    {
        replacements.push(relocate(program, variable, uses));
    }
    for function in &mut program.functions {
        for quad in &mut function.quads {
            for operand in quad.operands_mut() {
                if let Some(global) = operand.global() {
                    *operand = replacements[global];
                }
            }
        }
        function
            .quads
            .retain(|quad| quad.op != Op::Assign || quad.result.is_variable());
    }
}

/// What stands for a global from now on.
fn relocate(program: &mut Program, variable: Variable, uses: GlobalUses) -> Operand {
    match uses.value {
        _ if variable.is_array() => program.add_global(variable),
        None if !uses.changes => Operand::zero(variable.ty),
        Some(value) if !uses.changes && uses.sure_write < uses.first_read => value,
        _ if uses.in_function => program.add_global(variable),
        _ => program.functions[MAIN].add_local(variable),
    }
}

fn survey(program: &Program) -> Vec<GlobalUses> {
    let unused = GlobalUses {
        value: None,
        changes: false,
        sure_write: usize::MAX,
        first_read: usize::MAX,
        in_function: false,
    };
    let mut all = vec![unused; program.globals.len()];
    let first_calls = first_calls(program);
    let labels = program.functions[MAIN].label_positions();
    for (index, function) in program.functions.iter().enumerate() {
        let is_main = index == MAIN;
        let mut furthest_jump = 0;
        for (position, quad) in function.quads.iter().enumerate() {
            for global in [quad.a, quad.b].into_iter().filter_map(Operand::global) {
                let (uses, at) = (
                    &mut all[global],
                    if is_main {
                        position
                    } else {
                        first_calls[index]
                    },
                );
                uses.in_function |= !is_main;
                uses.first_read = uses.first_read.min(at);
            }
            if let Some(global) = quad.written().and_then(Operand::global) {
                let uses = &mut all[global];
                uses.in_function |= !is_main;
                uses.note_write(quad);
                if is_main && furthest_jump <= position {
                    uses.sure_write = uses.sure_write.min(position);
                }
            }
            if is_main && let Some(label) = quad.jump_target() {
                furthest_jump = furthest_jump.max(labels[label]);
            }
        }
    }
    all
}

impl GlobalUses {
    fn note_write(&mut self, quad: &Quad) {
        let agrees = self.value.is_none_or(|value| value == quad.a);
        if quad.op == Op::Assign && quad.a.is_constant() && agrees {
            self.value = Some(quad.a);
        } else {
            self.changes = true;
        }
    }
}

/// For each function, the earliest position in the main program from which it can be reached.
fn first_calls(program: &Program) -> Vec<usize> {
    let mut first = vec![usize::MAX; program.functions.len()];
    for (position, quad) in program.functions[MAIN].quads.iter().enumerate() {
        let mut pending = Vec::from_iter(quad.callee());
        while let Some(function) = pending.pop() {
            if first[function] == usize::MAX {
                first[function] = position;
                pending.extend(program.functions[function].calls().filter_map(Quad::callee));
            }
        }
    }
    first
}

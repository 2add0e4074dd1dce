//! A parameter that every call gives the same constant is that constant.
//!
//! ```text
//! multiply(300);  function multiply(size) { … i < size … }        →        … i < 300 …
//! ```

use super::analysis::Occurrences;
use crate::quads::{Op, Operand, Program};

/// What the calls seen so far pass for one parameter.
#[derive(Clone, Copy, PartialEq)]
enum Passed {
    Nothing,
    Always(Operand),
    Various,
}

pub fn run(program: &mut Program, chosen: &[usize]) {
    let passed = survey(program, chosen);
    for &index in chosen {
        let function = &mut program.functions[index];
        let occurrences = Occurrences::of(function);
        for quad in &mut function.quads {
            for operand in [&mut quad.a, &mut quad.b] {
                if let Some(local) = operand.local()
                    && let Some(&Passed::Always(constant)) = passed[index].get(local)
                    && occurrences[local].writes == 0
                {
                    *operand = constant;
                }
            }
        }
    }
}

/// For each parameter of the chosen functions.
fn survey(program: &Program, chosen: &[usize]) -> Vec<Vec<Passed>> {
    let mut passed = vec![Vec::new(); program.functions.len()];
    for &index in chosen {
        passed[index] = vec![Passed::Nothing; program.functions[index].parameters];
    }
    for (caller, function) in program.functions.iter().enumerate() {
        let mut callee = 0;
        for quad in &function.quads {
            callee = quad.callee().unwrap_or(callee);
            let (Op::Param, Operand::Int(position)) = (quad.op, quad.result) else {
                continue;
            };
            // A function that hands its own parameter on to itself brings in no new value.
            let is_handed_on = caller == callee && quad.a == Operand::Local(position as u32);
            if !is_handed_on && let Some(known) = passed[callee].get_mut(position as usize) {
                let agrees = *known == Passed::Nothing || *known == Passed::Always(quad.a);
                *known = if agrees && quad.a.is_constant() {
                    Passed::Always(quad.a)
                } else {
                    Passed::Various
                };
            }
        }
    }
    passed
}

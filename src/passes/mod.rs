//! The optimiser: a flat list of passes over the quadruples, shared by every back end.
//!
//! No pass changes what a program prints, which run-time error it meets, or that error's values and
//! call stack. Each expects a verified, prepared program and leaves one.

pub mod analysis;
mod clock;
mod constants;
mod copies;
mod dead_code;
mod globals;
mod inline;
mod invariants;
mod jumps;
pub mod prepare;
mod ranges;
mod rotate;
mod subexpressions;

use crate::quads::{Function, MAIN, Op, Program, Variable};

/// The most quadruples that are optimised, so that a huge program still starts at once.
const BUDGET: usize = 25_000;

/// A program this many times over the budget gains little from it, and gets that fraction of it.
const FAR_OVER: usize = 4;

enum Pass {
    Program(fn(&mut Program, &[usize])),
    Function(fn(&mut Function, &[Variable])),
}

const PASSES: &[(&str, Pass)] = &[
    ("globals", Pass::Program(globals::run)),
    ("copies", Pass::Function(copies::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("inline", Pass::Program(inline::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("constants", Pass::Function(constants::run)),
    ("copies", Pass::Function(copies::run)),
    ("ranges", Pass::Function(ranges::run)),
    ("constants", Pass::Function(constants::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("subexpressions", Pass::Function(subexpressions::run)),
    ("copies", Pass::Function(copies::run)),
    ("dead-code", Pass::Function(dead_code::run)),
    ("rotate", Pass::Function(rotate::run)),
    ("jumps", Pass::Function(jumps::run)),
    ("invariants", Pass::Function(invariants::run)),
];

pub fn optimise(program: &mut Program, skipped: &[String]) {
    let chosen = within_budget(program);
    for (name, pass) in PASSES
        .iter()
        .filter(|(name, _)| !skipped.iter().any(|skipped| skipped == name))
    {
        match pass {
            Pass::Program(run) => run(program, &chosen),
            Pass::Function(run) => chosen
                .iter()
                .for_each(|&index| run(&mut program.functions[index], &program.globals)),
        }
        debug_assert_eq!(
            crate::quads::verify::verify(program),
            Ok(()),
            "after the pass `{name}`"
        );
    }
    // The optimised listing shows what preparation added, since the passes have worked it in.
    let quads = program
        .functions
        .iter_mut()
        .flat_map(|function| &mut function.quads);
    quads
        .filter(|quad| quad.hidden)
        .for_each(|quad| quad.hidden = quad.op == Op::Step);
}

/// As many functions as the budget allows, those that repeat first. The main program is listed last,
/// so that callees mostly come before their callers.
pub fn within_budget(program: &Program) -> Vec<usize> {
    let size = |index: usize| program.functions[index].quads.len();
    let mut candidates: Vec<usize> = (0..program.functions.len())
        .filter(|&index| (1..=BUDGET).contains(&size(index)))
        .collect();
    let total: usize = candidates.iter().map(|&index| size(index)).sum();
    if total > BUDGET {
        candidates.sort_by_cached_key(|&index| (!repeats(&program.functions[index], index), index));
    }
    let mut left = if total > FAR_OVER * BUDGET {
        BUDGET / FAR_OVER
    } else {
        BUDGET
    };
    candidates.retain(|&index| {
        left.checked_sub(size(index))
            .inspect(|&rest| left = rest)
            .is_some()
    });
    candidates.sort_by_key(|&index| (index == MAIN, index));
    candidates
}

/// Whether a function has a loop or calls itself.
fn repeats(function: &Function, index: usize) -> bool {
    let positions = function.label_positions();
    let mut quads = function.quads.iter().enumerate();
    quads.any(|(position, quad)| {
        quad.callee() == Some(index)
            || quad
                .jump_target()
                .is_some_and(|label| positions[label] < position)
    })
}

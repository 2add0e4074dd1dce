//! Which functions are worth optimising, so that a huge program still starts at once.
//!
//! The passes may work on only so many quadruples, and whole functions are taken while they fit. When
//! not all do, one with a loop or a call of itself goes before one with neither.

use std::cmp::Reverse;

use super::analysis::loops;
use crate::quads::{Function, MAIN, Program};

/// The most quadruples that the general passes work on.
const GENERAL_BUDGET: usize = 25_000;

/// A program with more than this gains little from the optimiser, and gets a tenth of each budget.
const HUGE: usize = 4 * GENERAL_BUDGET;

/// The most that the passes for speed work on. They can make several times as many.
const SPEED_BUDGET: usize = 2_500;

/// Whether a program is so large that even reading all of it again would delay its start.
pub fn is_huge(program: &Program) -> bool {
    let sizes = program
        .functions
        .iter()
        .map(|function| function.quads.len());
    sizes.filter(|&size| size <= GENERAL_BUDGET).sum::<usize>() > HUGE
}

fn share_of(budget: usize, program: &Program) -> usize {
    if is_huge(program) {
        budget / 10
    } else {
        budget
    }
}

/// As many functions as the general passes may work on, those that repeat first.
pub fn within_budget(program: &Program) -> Vec<usize> {
    let mut budget = share_of(GENERAL_BUDGET, program);
    let (mut chosen, mut others) = (Vec::new(), Vec::new());
    for (index, function) in program.functions.iter().enumerate() {
        let size = function.quads.len();
        if !(1..=budget).contains(&size) {
            continue;
        }
        if nesting(function, index) > 0 {
            budget -= size;
            chosen.push(index);
        } else {
            others.push(index);
        }
    }
    chosen.extend(first_that_fit(program, &others, budget));
    callees_first(chosen)
}

/// Those for the passes for speed, chosen by how deep their loops go. Empty if nothing repeats.
pub fn busiest(program: &Program) -> Vec<usize> {
    let is_reached = if is_huge(program) {
        vec![true; program.functions.len()]
    } else {
        program.reachable_functions()
    };
    let mut ranked = Vec::new();
    for index in within_budget(program) {
        if is_reached[index] {
            ranked.push((Reverse(nesting(&program.functions[index], index)), index));
        }
    }
    ranked.sort_unstable();
    if ranked
        .first()
        .is_none_or(|&(Reverse(deepest), _)| deepest == 0)
    {
        return Vec::new();
    }
    let candidates: Vec<usize> = ranked.into_iter().map(|(_, index)| index).collect();
    callees_first(first_that_fit(
        program,
        &candidates,
        share_of(SPEED_BUDGET, program),
    ))
}

fn first_that_fit(program: &Program, candidates: &[usize], mut budget: usize) -> Vec<usize> {
    let mut chosen = Vec::new();
    for &index in candidates {
        let size = program.functions[index].quads.len();
        if size <= budget {
            budget -= size;
            chosen.push(index);
        }
    }
    chosen
}

/// With the main program last, callees mostly come before their callers.
fn callees_first(mut functions: Vec<usize>) -> Vec<usize> {
    functions.sort_by_key(|&index| (index == MAIN, index));
    functions
}

/// How deep a function's loops go. Calling itself counts as one more.
fn nesting(function: &Function, index: usize) -> u32 {
    let is_recursive = function.calls().any(|call| call.callee() == Some(index));
    loops::depths(function).into_iter().max().unwrap_or(0) + u32::from(is_recursive)
}

//! Which functions are worth optimising, so that a huge program still starts at once.
//!
//! The passes may work on only so many quadruples, and whole functions are taken while they fit. When
//! not all do, one with a loop or a call of itself goes before one with neither.

use std::cmp::Reverse;

use super::analysis::loops;
use crate::quads::{Function, MAIN, Program};

/// The most quadruples that the general passes work on.
const GENERAL_BUDGET: usize = 25_000;

/// A program this many times over the budget gains little from it, and gets that fraction of it.
const FAR_OVER: usize = 4;

/// The most that the passes for speed work on. They can make several times as many.
const SPEED_BUDGET: usize = 2_500;

/// As many functions as the general passes may work on, those that repeat first.
pub fn within_budget(program: &Program) -> Vec<usize> {
    let size = |index: usize| program.functions[index].quads.len();
    let all = 0..program.functions.len();
    let mut candidates: Vec<usize> = all
        .filter(|&index| (1..=GENERAL_BUDGET).contains(&size(index)))
        .collect();
    let total: usize = candidates.iter().map(|&index| size(index)).sum();
    if total > GENERAL_BUDGET {
        candidates.sort_by_cached_key(|&index| nesting(&program.functions[index], index) == 0);
    }
    let is_huge = total > FAR_OVER * GENERAL_BUDGET;
    let budget = if is_huge {
        GENERAL_BUDGET / FAR_OVER
    } else {
        GENERAL_BUDGET
    };
    first_that_fit(program, &candidates, budget)
}

/// Those for the passes for speed, chosen by how deep their loops go. Empty if nothing repeats.
pub fn busiest(program: &Program) -> Vec<usize> {
    let is_reached = program.reachable_functions();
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
    first_that_fit(program, &candidates, SPEED_BUDGET)
}

/// The main program is listed last, so that callees mostly come before their callers.
fn first_that_fit(program: &Program, candidates: &[usize], mut budget: usize) -> Vec<usize> {
    let mut chosen = Vec::new();
    for &index in candidates {
        let size = program.functions[index].quads.len();
        if size <= budget {
            budget -= size;
            chosen.push(index);
        }
    }
    chosen.sort_by_key(|&index| (index == MAIN, index));
    chosen
}

/// How deep a function's loops go. Calling itself counts as one more.
fn nesting(function: &Function, index: usize) -> u32 {
    let is_recursive = function.calls().any(|call| call.callee() == Some(index));
    loops::depths(function).into_iter().max().unwrap_or(0) + u32::from(is_recursive)
}

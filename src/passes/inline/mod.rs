//! Inlining: a call becomes a copy of the function's body.
//!
//! ```text
//! PARAM a;  y := GOSUB twice        →        t := a + a;  y := t
//! ```
//!
//! This file chooses the calls, and `expand` replaces them.

mod expand;

use super::analysis::loops;
use crate::quads::{Function, Op, Program, Quad};
use expand::{ArrayPart, InlinedBody};

/// The largest body that is copied anywhere, in quadruples.
const SMALL: usize = 40;
/// The largest that is copied into a loop, and the largest if that is its only call.
const MEDIUM: usize = 80;
const LARGE: usize = 240;

/// The most that each of the two passes adds to the whole program.
const MAX_GROWTH: usize = 10_000;
const MAX_FURTHER_GROWTH: usize = 1_000;

/// A call that could be inlined.
struct InlinableCall<'a> {
    index: usize,
    callee: &'a Function,
    is_in_loop: bool,
    /// Whether it is given part of an array, such as one object out of many.
    takes_part: bool,
}

/// Inlines every small function. A recursive one is unrolled once.
pub fn small_functions(program: &mut Program, callers: &[usize]) {
    inline(program, callers, MAX_GROWTH, |call| {
        call.callee.quads.len() <= SMALL && !call.takes_part
    });
}

/// Inlines small methods, and larger functions that are called in a loop but have none of their own.
pub fn where_it_pays(program: &mut Program, callers: &[usize]) {
    let mut calls = vec![0; program.functions.len()];
    for call in program.functions.iter().flat_map(Function::calls) {
        calls[call.callee().unwrap_or_default()] += 1;
    }
    inline(program, callers, MAX_FURTHER_GROWTH, |call| {
        let limit = match (call.is_in_loop, calls[call.index]) {
            (true, 1) => LARGE,
            (true, _) => MEDIUM,
            (false, _) if call.takes_part => SMALL,
            (false, _) => 0,
        };
        call.callee.quads.len() <= limit
            && call
                .callee
                .calls()
                .all(|inner| inner.callee() != Some(call.index))
            && loops::depths(call.callee).iter().all(|&depth| depth == 0)
    });
}

fn inline(
    program: &mut Program,
    callers: &[usize],
    mut room: usize,
    is_wanted: impl Fn(&InlinableCall) -> bool,
) {
    for &caller_index in callers {
        let mut caller = program.functions[caller_index].clone();
        let depths = loops::depths(&caller);
        for (quad, depth) in std::mem::take(&mut caller.quads).into_iter().zip(depths) {
            let index = quad.callee().unwrap_or_default();
            let callee = &program.functions[index];
            if quad.op == Op::Gosub
                && can_be_copied(callee, room)
                && let Some(parts) = ArrayPart::of_arguments(&caller, callee, &program.globals)
                && is_wanted(&InlinableCall {
                    index,
                    callee,
                    is_in_loop: depth > 0,
                    takes_part: !parts.is_empty(),
                })
            {
                room -= callee.quads.len();
                InlinedBody::new(&mut caller, callee, quad, parts, &mut program.inlined).run();
            } else {
                caller.quads.push(quad);
            }
        }
        program.functions[caller_index] = caller;
    }
}

/// An array of its own would have to be cleared at each call.
fn can_be_copied(callee: &Function, room: usize) -> bool {
    let mut locals = callee.locals.iter();
    (1..=room.min(LARGE)).contains(&callee.quads.len())
        && callee.locals.len() <= 4 * callee.quads.len().max(SMALL)
        && locals.all(|local| local.is_reference() || !local.is_array())
}

fn is_exit(quad: &Quad) -> bool {
    matches!(quad.op, Op::Return | Op::EndProc)
}

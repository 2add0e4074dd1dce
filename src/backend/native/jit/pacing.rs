//! When native code pauses to hand over its output.
//!
//! It has no time slice, so what it prints before a long calculation has to be handed over at once. But
//! that costs a system call, so a program that prints without pause earns only one each millisecond.
//! What it prints in between waits for the next print, or for the polls in its loops to run down.

use std::time::Instant;

use crate::passes::analysis::loops;
use crate::quads::{MAIN, Op, Program};

/// The pauses that can be saved up.
const MAX_CREDIT: u32 = 200;

/// Without credit, the clock is read once in this many prints.
const PRINTS_PER_LOOK: u32 = 64;

/// The polls that waiting output may sit through.
pub const MAX_POLLS: i64 = 2000;

pub struct Pacing {
    credit: u32,
    last_credited: Instant,
    prints: u32,
}

impl Default for Pacing {
    fn default() -> Self {
        Pacing {
            credit: MAX_CREDIT,
            last_credited: Instant::now(),
            prints: 0,
        }
    }
}

impl Pacing {
    /// Asked after each print.
    #[inline]
    pub fn may_pause(&mut self) -> bool {
        self.prints = self.prints.wrapping_add(1);
        if self.credit == 0 && !self.prints.is_multiple_of(PRINTS_PER_LOOK) {
            return false;
        }
        let earned = self.last_credited.elapsed().as_millis();
        if earned > 0 {
            self.credit = (u128::from(self.credit) + earned).min(MAX_CREDIT.into()) as u32;
            self.last_credited = Instant::now();
        }
        if self.credit == 0 {
            return false;
        }
        self.credit -= 1;
        true
    }
}

/// Whether a program might print often enough to use up its credit, and so needs polls.
pub fn can_run_out(program: &Program) -> bool {
    // A function is visited once for each way of calling it, so recursion soon passes the limit too.
    let prints = printing_functions(program);
    let (mut pending, mut count) = (vec![MAIN], 0);
    while let Some(index) = pending.pop() {
        let function = &program.functions[index];
        for (quad, depth) in function.quads.iter().zip(loops::depths(function)) {
            let callee = quad
                .callee()
                .filter(|&callee| quad.op == Op::Gosub && prints[callee]);
            if callee.is_none() && !is_print(quad.op) {
                continue;
            }
            count += 1;
            if depth > 0 || count > MAX_CREDIT {
                return true;
            }
            pending.extend(callee);
        }
    }
    false
}

/// For each function, whether it prints or calls one that does.
fn printing_functions(program: &Program) -> Vec<bool> {
    let mut callers = vec![Vec::new(); program.functions.len()];
    let mut pending = Vec::new();
    for (index, function) in program.functions.iter().enumerate() {
        for callee in function.calls().filter_map(|call| call.callee()) {
            callers[callee].push(index);
        }
        if function.quads.iter().any(|quad| is_print(quad.op)) {
            pending.push(index);
        }
    }
    let mut prints = vec![false; callers.len()];
    while let Some(index) = pending.pop() {
        prints[index] = true;
        pending.append(&mut callers[index]);
    }
    prints
}

fn is_print(op: Op) -> bool {
    matches!(op, Op::Output | Op::OutputLn | Op::PutByte)
}

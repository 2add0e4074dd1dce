//! Unrolling: a loop of a few passes becomes that many copies of its body, in each of which the
//! counter is a constant.
//!
//! ```text
//! i := 0;  do { s := s + a[i];  i := i + 1 } while (i < 2)        →        s := s + a[0];  s := s + a[1]
//! ```
//!
//! Each copy keeps its test, and the loop itself still follows them. So the count only has to be a
//! good guess: it is `constants` that proves the rest dead.

use super::analysis::loops::{self, LoopTest};
use super::duplicate::Loop;
use super::{constants, jumps};
use crate::quads::{Function, Op, Operand, Quad, Variable};

const MAX_PASSES: usize = 8;

/// The most quadruples in all the copies of one loop.
const MAX_UNROLLED: usize = 200;

/// A nest is unrolled from the inside out, to this many levels.
const MAX_LEVELS: usize = 2;

pub fn run(function: &mut Function, globals: &[Variable]) {
    for _ in 0..MAX_LEVELS {
        let mut candidates = loops::innermost(function);
        candidates.retain(|range| passes(&function.quads[..range.end], range.start).is_some());
        if candidates.is_empty() {
            break;
        }
        for each in Loop::all(function, candidates) {
            unroll(function, &each);
        }
        constants::run(function, globals);
        jumps::run(function, globals);
    }
}

fn unroll(function: &mut Function, each: &Loop) {
    let body = function.quads[each.range.clone()].to_vec();
    let passes = passes(&function.quads[..each.range.end], each.range.start).unwrap_or(0);
    if !each.can_be_copied(function, passes) {
        return;
    }
    let (site, end) = (each.site(function), function.add_label());
    let mut quads = Vec::new();
    for _ in 0..passes {
        quads.extend(each.copy(function, &body));
        // Going round again is now falling into the next copy.
        if let Some(jump) = quads.last_mut() {
            jump.op = jump.op.negated();
            jump.result = end;
        }
    }
    quads.extend(body);
    quads.push(Quad::control(Op::Label, end, site));
    function.quads.splice(each.range.clone(), quads);
}

/// How often the loop from `top` to the end of `quads` seems to run, if it is worth unrolling.
fn passes(quads: &[Quad], top: usize) -> Option<usize> {
    let (before, body) = quads.split_at(top);
    let test = LoopTest::of(body)?;
    let (counter, limit, direction) = match (test.low, test.high) {
        (counter, Operand::Int(limit)) => (counter, limit, 1),
        (Operand::Int(limit), counter) => (counter, limit, -1),
        _ => return None,
    };
    let stride = i128::from(loops::stride(body, counter)?) * direction;
    let mut straight = before.iter().rev().take_while(|quad| quad.op != Op::Label);
    let start = straight.find(|quad| quad.written() == Some(counter))?;
    let (Op::Assign, Operand::Int(first), 1..) = (start.op, start.a, stride) else {
        return None;
    };
    let distance = (i128::from(limit) - i128::from(first)) * direction - i128::from(test.is_strict);
    let passes = usize::try_from(distance / stride + 1).ok()?;
    // Beside a call or a print, the counting costs nothing.
    let is_light = body.iter().all(|quad| !quad.op.is_slow());
    (is_light && (1..=MAX_PASSES).contains(&passes) && passes * body.len() <= MAX_UNROLLED)
        .then_some(passes)
}

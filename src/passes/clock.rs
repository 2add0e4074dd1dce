//! Lets a pass walk straight down a function, remembering facts until something makes them stale.
//!
//! A fact is stamped with the time at which it was learnt. It holds while every way to here passes
//! through that place, and none of its variables can have been written since.
//!
//! ```text
//! x := 1;  if c { y := 2 };  …        x = 1 still holds after the `if`, and y = 2 does not
//! ```

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::analysis::loops;
use crate::quads::{Function, Op, Operand, Quad, Variable};

pub struct Clock<'a> {
    /// As they were before the pass. That may drop some, but must add no jump or write.
    quads: &'a [Quad],
    locals: &'a [Variable],
    /// How many quadruples have been passed.
    pub now: u32,
    jump_sources: Vec<Range<usize>>,
    /// The end of each loop that is entered only at its top, by that top's position.
    loop_ends: FxHashMap<usize, usize>,
    /// The times that every way to here passes through, in order.
    dominating: Vec<u32>,
    locals_written: Vec<u32>,
    globals_written: FxHashMap<u32, u32>,
    last_call: u32,
    /// When an element of any array was last written, and when through a reference.
    last_store: u32,
    last_store_by_reference: u32,
}

impl<'a> Clock<'a> {
    pub fn new(function: &'a Function) -> Self {
        let loops = loops::find(function).into_iter();
        Clock {
            loop_ends: loops.map(|range| (range.start, range.end)).collect(),
            ..Clock::within(function, &function.quads)
        }
    }

    /// For a walk down some of a function's quadruples, which are entered only at the first.
    pub fn within(function: &'a Function, quads: &'a [Quad]) -> Self {
        Clock {
            quads,
            locals: &function.locals,
            now: 0,
            jump_sources: loops::jumps_within(quads, function.labels),
            loop_ends: FxHashMap::default(),
            dominating: Vec::new(),
            locals_written: vec![0; function.locals.len()],
            globals_written: FxHashMap::default(),
            last_call: 0,
            last_store: 0,
            last_store_by_reference: 0,
        }
    }

    /// Moves past the next quadruple. What it makes true is stamped with the new `now`.
    pub fn tick(&mut self) {
        let position = self.now as usize;
        let quad = &self.quads[position];
        self.now += 1;
        if let Some(label) = quad.placed_label() {
            self.join(position, label);
        }
        self.note_writes(quad);
        self.dominating.push(self.now);
    }

    /// Other ways come in at a label.
    fn join(&mut self, position: usize, label: usize) {
        let sources = &self.jump_sources[label];
        if let Some(&end) = self.loop_ends.get(&position) {
            // The top of a loop: whatever its body writes may have been written already.
            for quad in &self.quads[position..end] {
                self.note_writes(quad);
            }
        } else if sources.end > position {
            // A jump back that makes no simple loop could have come by any way at all.
            self.dominating.clear();
        } else {
            // Only jumps forward: what came before the first of them has still surely run.
            let before = self
                .dominating
                .partition_point(|&time| time as usize <= sources.start);
            self.dominating.truncate(before);
        }
    }

    fn note_writes(&mut self, quad: &Quad) {
        let stores = matches!(quad.op, Op::Store | Op::Copy | Op::Clear);
        if quad.op == Op::Gosub {
            self.last_call = self.now;
        } else if stores {
            self.last_store = self.now;
            if self.is_reference(quad.result) {
                self.last_store_by_reference = self.now;
            }
        }
        // Whatever variable is in the last column is changed, be it a scalar, an array or a reference.
        match quad.result {
            Operand::Local(index) => self.locals_written[index as usize] = self.now,
            Operand::Global(index) => {
                self.globals_written.insert(index, self.now);
            }
            _ => {}
        }
    }

    fn is_reference(&self, operand: Operand) -> bool {
        operand
            .local()
            .is_some_and(|local| self.locals[local].is_reference())
    }

    /// Whether a fact about these operands, learnt at `stamp`, is still true.
    pub fn still_holds(&self, stamp: u32, operands: &[Operand]) -> bool {
        let last_change = |operand: &Operand| match *operand {
            Operand::Local(index) => self.locals_written[index as usize],
            Operand::Global(index) => {
                let written = self.globals_written.get(&index).copied();
                self.last_call.max(written.unwrap_or(0))
            }
            _ => 0,
        };
        operands.iter().all(|operand| last_change(operand) <= stamp)
            && self.dominating.binary_search(&stamp).is_ok()
    }

    /// Whether nothing since `stamp` can have changed an array's elements under another name.
    pub fn is_unaliased_since(&self, stamp: u32, array: Operand) -> bool {
        let last_store = if self.is_reference(array) {
            self.last_store
        } else {
            self.last_store_by_reference
        };
        last_store.max(self.last_call) <= stamp
    }
}

/// What was last assigned to each variable, and when.
#[derive(Default)]
pub struct Assignments(FxHashMap<Operand, (Operand, u32)>);

impl Assignments {
    /// Takes in the assignment that the clock has just passed.
    pub fn note(&mut self, assignment: &Quad, clock: &Clock) {
        self.0.insert(assignment.result, (assignment.a, clock.now));
    }

    /// The next quadruple, reading what was assigned to its operands in their place.
    pub fn forward(&self, mut quad: Quad, clock: &Clock) -> Quad {
        for operand in [&mut quad.a, &mut quad.b] {
            if operand.is_variable()
                && let Some(&(value, stamp)) = self.0.get(operand)
                && clock.still_holds(stamp, &[*operand, value])
            {
                *operand = value;
            }
        }
        quad
    }
}

/// Replaces reads of a variable by what was last assigned to it, where `worthwhile` likes that value.
/// `simplify` then gives what each quadruple becomes, if anything.
pub fn forward_assignments(
    function: &mut Function,
    worthwhile: fn(Operand) -> bool,
    simplify: fn(Quad) -> Option<Quad>,
) {
    let mut clock = Clock::new(function);
    let mut assignments = Assignments::default();
    let mut quads = Vec::with_capacity(function.quads.len());
    for &quad in &function.quads {
        let quad = assignments.forward(quad, &clock);
        clock.tick();
        let Some(quad) = simplify(quad) else { continue };
        if quad.op == Op::Assign && worthwhile(quad.a) {
            assignments.note(&quad, &clock);
        }
        quads.push(quad);
    }
    function.quads = quads;
}

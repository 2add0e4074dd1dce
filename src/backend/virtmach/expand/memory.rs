//! Arrays and the heap, which live on the stack: it is the only memory that a variable can index.
//!
//! The machine finds a cell by its *depth* below the top, which changes with every call. An address
//! is a *position* instead: the depth that the cell would have if no call were in progress.
//!
//! ```text
//! top │ frames of calls │ the program's arrays │ heap │ bottom
//!     └───── DEPTH ─────┴ position 0
//! ```

use super::Expansion;
use crate::backend::words::{Atom, WordOp};
use crate::quads::{MAIN, Op};

const ZERO: Atom = Atom::Number(0);
const ONE: Atom = Atom::Number(1);

/// A load or store, and the depth that was worked out for it.
#[derive(Clone, Copy)]
pub struct Access {
    array: Atom,
    distance: Atom,
    offset: i32,
    depth: Atom,
}

impl Expansion {
    pub(super) fn lay_out_arrays(&mut self) {
        let program = &self.code.program;
        self.starts = vec![0; program.arrays.len()];
        let others = (0..program.arrays.len()).filter(|&index| Some(index) != program.heap);
        for index in others.chain(program.heap) {
            let array = &program.arrays[index];
            self.starts[index] = self.layout.array_cells[array.owner];
            self.layout.array_cells[array.owner] += array.words;
        }
        // Depths and positions are the same in a program whose calls push nothing.
        let has_local_arrays = program.arrays.iter().any(|array| array.owner != MAIN);
        if has_local_arrays || program.functions.iter().any(|function| function.recursive) {
            self.layout.depth = self.code.global("DEPTH");
        }
    }

    /// The words of one element are accessed in order, so each is one deeper than the last.
    pub(super) fn depth_of_access(&mut self, array: Atom, distance: Atom, offset: i32) -> Atom {
        let before = (array, distance, offset - 1);
        let depth = match self.last_access {
            Some(last) if (last.array, last.distance, last.offset) == before => {
                self.code.add(last.depth, ONE)
            }
            _ => {
                let first = self.depth(array, distance);
                self.code.add(first, Atom::Number(offset))
            }
        };
        self.last_access = Some(Access {
            array,
            distance,
            offset,
            depth,
        });
        depth
    }

    fn depth(&mut self, array: Atom, distance: Atom) -> Atom {
        let (number, is_depth) = self.locate(array, distance);
        if is_depth {
            return number;
        }
        self.code.calculate(Op::Add, number, self.pushed_by_calls())
    }

    pub(super) fn position(&mut self, array: Atom, distance: Atom) -> Atom {
        let (number, is_depth) = self.locate(array, distance);
        if !is_depth {
            return number;
        }
        self.code.calculate(Op::Sub, number, self.pushed_by_calls())
    }

    /// A cell's depth if its array is in the current frame, and otherwise its position.
    fn locate(&mut self, array: Atom, distance: Atom) -> (Atom, bool) {
        let Atom::Array(index) = array else {
            return (distance, false);
        };
        // A frame too large for a word runs out of memory before any cell is used.
        let start = Atom::Number(self.starts[index as usize] as i32);
        let is_depth = self.code.program.arrays[index as usize].owner == self.code.function;
        (self.code.calculate(Op::Add, distance, start), is_depth)
    }

    fn pushed_by_calls(&self) -> Atom {
        if self.code.function == MAIN {
            ZERO
        } else {
            self.layout.depth
        }
    }

    pub(super) fn copy(&mut self, source: Atom, target: Atom, words: i32) {
        let from = self.walker("FROM", source);
        let into = self.walker("INTO", target);
        let mut step = ONE;
        // Two references may overlap; then copying has to start at the end that is not overwritten.
        if source.variable().is_some() || target.variable().is_some() {
            let [forwards] = self.code.labels();
            step = self.code.global("STEP");
            self.code.set(step, ONE);
            self.code.push(WordOp::If(Op::Ge), from, into, forwards);
            self.code.set(step, Atom::Number(-1));
            self.code.increase(from, Atom::Number(words - 1));
            self.code.increase(into, Atom::Number(words - 1));
            self.code.place(forwards);
        }
        self.move_cells(from, into, step, Atom::Number(words));
    }

    pub(super) fn clear(&mut self, array: Atom, words: i32) {
        let into = self.walker("INTO", array);
        let again = self.start_loop(Atom::Number(words));
        self.code.push(WordOp::Store(0), ZERO, into, Atom::None);
        self.code.increase(into, ONE);
        self.end_loop(again);
    }

    /// Cells can only be added at the top, so everything moves up to leave them at the bottom. No
    /// depth or position changes. Taking a quarter more than is wanted makes the moves rare.
    pub(super) fn grow_heap(&mut self, wanted: Atom) {
        let heap = self.code.program.heap.unwrap_or_default();
        let length = self.code.global("HEAP");
        let added = self.code.global("STEP");
        let from = self.code.global("FROM");
        let into = self.code.global("INTO");
        let first_length = self.code.program.arrays[heap].words as i32;
        self.layout.initial_values.push((length, first_length));

        let [long_enough] = self.code.labels();
        self.code
            .push(WordOp::If(Op::Le), wanted, length, long_enough);
        let spare = self.code.calculate(Op::Div, length, Atom::Number(4));
        let missing = self.code.calculate(Op::Sub, wanted, length);
        let more = self.code.calculate(Op::Add, missing, spare);
        self.code.set(added, more);
        let again = self.start_loop(added);
        self.code.perform(WordOp::Grow, Atom::None);
        self.end_loop(again);

        self.code.set(from, added);
        self.code.set(into, ZERO);
        let all_cells = self.depth(Atom::Array(heap as u32), length);
        self.move_cells(from, into, ONE, all_cells);
        self.code.increase(length, added);
        self.code.place(long_enough);
    }

    /// A global that starts as the depth of an array, or of the address that a variable holds.
    fn walker(&mut self, name: &'static str, start: Atom) -> Atom {
        let walker = self.code.global(name);
        let depth = match start {
            Atom::Array(_) => self.depth(start, ZERO),
            address => self.depth(Atom::None, address),
        };
        self.code.set(walker, depth);
        walker
    }

    fn move_cells(&mut self, from: Atom, into: Atom, step: Atom, cells: Atom) {
        let again = self.start_loop(cells);
        let word = self.code.compute(WordOp::Load(0), Atom::None, from);
        self.code.push(WordOp::Store(0), word, into, Atom::None);
        self.code.increase(from, step);
        self.code.increase(into, step);
        self.end_loop(again);
    }

    /// Starts a loop of at least one pass, and gives the label that `end_loop` needs.
    fn start_loop(&mut self, passes: Atom) -> Atom {
        let left = self.code.global("LEFT");
        let [again] = self.code.labels();
        self.code.set(left, passes);
        self.code.place(again);
        again
    }

    fn end_loop(&mut self, again: Atom) {
        let left = self.code.global("LEFT");
        self.code.increase(left, Atom::Number(-1));
        self.code.push(WordOp::If(Op::Gt), left, ZERO, again);
    }
}

//! Arrays, which live on the stack: it is the only memory that a variable can index.
//!
//! The machine finds a cell by its *depth* below the top, which changes with every call. A reference
//! holds a *position* instead: the depth that the cell would have if no call were in progress. An
//! element is one word, or two for 64 bits; one that can be unset has a flag in front.

use super::value::{Bounds, Value};
use super::variables::Slot;
use super::{BAD_INDEX, Lowering, NOT_SET};
use crate::backend::virtmach::words::{Word, WordOp};
use crate::quads::{MAIN, Op, Operand, Type, Variable};

const ONE: Word = Word::Number(1);

impl Lowering<'_> {
    /// Depths and positions are the same in a program whose calls push nothing.
    pub(super) fn count_depth_if_frames_move(&mut self) {
        let functions = self
            .linked
            .program
            .functions
            .iter()
            .skip(1)
            .filter(|function| !function.is_external());
        let has_arrays = functions
            .flat_map(|function| &function.locals)
            .any(|local| local.is_array() && !local.is_reference());
        self.words.depth = if has_arrays || self.recursive.contains(&true) {
            self.shared("DEPTH")
        } else {
            Word::Number(0)
        };
    }

    /// Global arrays belong to the program's own frame.
    pub(super) fn reserve_cells(&mut self, operand: Operand, array: &Variable) -> Slot {
        let owner = if operand.global().is_some() {
            MAIN
        } else {
            self.current.index
        };
        let cells = u64::from(array.cells()) * stride(array) as u64;
        if cells > self.words.largest_array.0 {
            self.words.largest_array = (cells, self.current.quad.site.span);
        }
        let taken = &mut self.words.functions[owner].array_cells;
        *taken += cells;
        Slot::Cells(*taken - cells)
    }

    pub(super) fn check_index(&mut self, index: Value, first: i64, end: i64) {
        let [low, high] = self.halves(index);
        // Testing the two words apart is shorter than comparing the whole twice.
        let index = if first >= 0 && Type::I32.holds(end.into()) && !index.is_one_word() {
            self.fail_if(high, Op::Ne, Value::number(0), BAD_INDEX);
            low
        } else {
            index
        };
        self.fail_if(index, Op::Lt, Value::number(first), BAD_INDEX);
        self.fail_if(
            index.within(Bounds::new(first, i64::MAX)),
            Op::Ge,
            Value::number(end),
            BAD_INDEX,
        );
    }

    pub(super) fn load(&mut self, index: Value) {
        let quad = self.current.quad;
        self.check_access(quad.a, index, 1);
        let mut depth = self.depth(quad.a, index.low);
        if self.scope().is_unset(quad.a) {
            let flag = self.compute(WordOp::Fetch, depth, Word::None);
            self.fail_if(
                Value::of_type(flag, Type::Bool),
                Op::Eq,
                Value::number(0),
                NOT_SET,
            );
            depth = self.add(depth, ONE);
        }
        let result = self.value(quad.result);
        self.push(WordOp::Fetch, depth, Word::None, result.low);
        if quad.ty == Type::I64 {
            let depth = self.add(depth, ONE);
            self.push(WordOp::Fetch, depth, Word::None, result.high);
        }
    }

    pub(super) fn store(&mut self, value: Value, index: Value) {
        let quad = self.current.quad;
        self.check_access(quad.result, index, 1);
        let flag = self.scope().is_unset(quad.result).then_some(ONE);
        let high = (quad.ty == Type::I64).then(|| self.high_word(value));
        let mut depth = self.depth(quad.result, index.low);
        for word in flag.into_iter().chain([value.low]).chain(high) {
            self.push(WordOp::Put, word, depth, Word::None);
            depth = self.add(depth, ONE);
        }
    }

    pub(super) fn refer(&mut self, index: Value) {
        let quad = self.current.quad;
        self.check_access(quad.a, index, self.scope().cells(quad.result));
        let position = self.position(quad.a, index.low);
        self.give(Value::word(position));
    }

    pub(super) fn copy_array(&mut self) {
        let (source, target) = (self.current.quad.a, self.current.quad.result);
        let (from, into) = (self.walker("FROM", source), self.walker("INTO", target));
        let mut step = ONE;
        // Two references may overlap; then copying has to start at the end that is not overwritten.
        if [source, target]
            .iter()
            .any(|&array| self.scope().get(array).is_some_and(Variable::is_reference))
        {
            let ([forwards], last) = (
                self.labels(),
                Word::Number(self.words_in(target).wrapping_sub(1)),
            );
            step = self.shared("STEP");
            self.set(step, ONE);
            self.push(WordOp::If(Op::Ge), from, into, forwards);
            self.set(step, Word::Number(-1));
            [from, into]
                .into_iter()
                .for_each(|walker| self.increase(walker, last));
            self.place(forwards);
        }
        self.for_each_word(target, |this| {
            let word = this.compute(WordOp::Fetch, from, Word::None);
            this.push(WordOp::Put, word, into, Word::None);
            [from, into]
                .into_iter()
                .for_each(|walker| this.increase(walker, step));
        });
    }

    pub(super) fn clear_array(&mut self) {
        let array = self.current.quad.result;
        let into = self.walker("INTO", array);
        self.for_each_word(array, |this| {
            this.push(WordOp::Put, Word::Number(0), into, Word::None);
            this.increase(into, ONE);
        });
    }

    fn walker(&mut self, name: &'static str, array: Operand) -> Word {
        let (walker, start) = (self.shared(name), self.depth(array, Word::Number(0)));
        self.set(walker, start);
        walker
    }

    fn for_each_word(&mut self, array: Operand, body: impl FnOnce(&mut Self)) {
        let (left, [again]) = (self.shared("LEFT"), self.labels());
        self.set(left, Word::Number(self.words_in(array)));
        self.place(again);
        body(self);
        self.increase(left, Word::Number(-1));
        self.push(WordOp::If(Op::Gt), left, Word::Number(0), again);
    }

    fn words_in(&self, array: Operand) -> i32 {
        self.scope()
            .get(array)
            .map_or(0, |array| stride(array).wrapping_mul(array.cells() as i32))
    }

    fn check_access(&mut self, array: Operand, index: Value, taken: u32) {
        if !self.current.quad.in_bounds {
            self.check_index(index, 0, i64::from(self.scope().cells(array) - taken) + 1);
        }
    }

    fn depth(&mut self, array: Operand, index: Word) -> Word {
        let (offset, in_own_frame) = self.offset(array, index);
        if in_own_frame {
            offset
        } else {
            self.calculate(Op::Add, offset, self.pushed_by_calls())
        }
    }

    pub(super) fn position(&mut self, array: Operand, index: Word) -> Word {
        let (offset, in_own_frame) = self.offset(array, index);
        if in_own_frame {
            self.calculate(Op::Sub, offset, self.pushed_by_calls())
        } else {
            offset
        }
    }

    /// An element's depth if the array is in the current frame, and its position if not.
    fn offset(&mut self, array: Operand, index: Word) -> (Word, bool) {
        let scaled = self.calculate(
            Op::Mul,
            index,
            Word::Number(self.scope().get(array).map_or(1, stride)),
        );
        match self.slot(array) {
            // A frame too large for a word runs out of memory before any cell is used.
            Slot::Cells(start) => (
                self.calculate(Op::Add, scaled, Word::Number(start as i32)),
                array.local().is_some(),
            ),
            Slot::Words(reference) => (self.calculate(Op::Add, scaled, reference.low), false),
        }
    }

    fn pushed_by_calls(&self) -> Word {
        if self.current.index == MAIN {
            Word::Number(0)
        } else {
            self.words.depth
        }
    }
}

/// The words in each element.
fn stride(array: &Variable) -> i32 {
    1 + i32::from(array.ty == Type::I64) + i32::from(array.unset)
}

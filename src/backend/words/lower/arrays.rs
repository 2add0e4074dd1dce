//! Arrays. An element is one word, or two for 64 bits; one that can be unset has a flag in front.

use super::value::{Bounds, Words};
use super::variables::Allocation;
use super::{WordLowering, ZERO, words_in};
use crate::backend::words::{Atom, FailureCause, Wish, WordArray, WordOp};
use crate::quads::{MAIN, Op, Operand, Type, Variable};

/// Where an element is, in the form that `Load` and `Store` take.
#[derive(Clone, Copy)]
pub struct ElementAddress {
    /// Blank if the element is reached through a reference; then `distance` is its whole address.
    array: Atom,
    distance: Atom,
    has_flag: bool,
}

impl WordLowering<'_> {
    pub(super) fn new_array(&mut self, name: Wish, operand: Operand, array: &Variable) -> Atom {
        let mut lowered = WordArray {
            name,
            owner: operand.global().map_or(self.current.index, |_| MAIN),
            words: u64::from(array.cells()) * self.stride(array) as u64,
            initial: Vec::new(),
            span: self.current.quad.site.span,
        };
        let program = &mut self.code.program;
        if self.linked.needs.builds_strings && operand == self.linked.routine_global("heap") {
            lowered.initial = self.linked.texts.heap.clone();
            lowered.words = lowered.initial.len() as u64;
            program.heap = Some(program.arrays.len());
        }
        program.arrays.push(lowered);
        Atom::Array(program.arrays.len() as u32 - 1)
    }

    pub(super) fn check_index(&mut self, mut index: Words, first: i64, end: i64) {
        // Testing the two words apart is shorter than comparing the whole twice.
        if first >= 0 && Type::I32.holds(end.into()) && !index.is_one_word() {
            let [low, high] = self.halves(index);
            self.fail_if(high, Op::Ne, ZERO, FailureCause::BadIndex);
            index = low;
        }
        self.fail_if(index, Op::Lt, Words::number(first), FailureCause::BadIndex);
        let index = index.within(Bounds::new(first, i64::MAX));
        self.fail_if(index, Op::Ge, Words::number(end), FailureCause::BadIndex);
    }

    pub(super) fn load(&mut self, index: Words) {
        let quad = self.current.quad;
        self.check_access(quad.a, index, 1);
        let element = self.element(quad.a, index.low);
        if element.has_flag {
            let flag = self
                .code
                .compute(WordOp::Load(0), element.array, element.distance);
            let flag = Words::of_type(flag, Type::Bool);
            self.fail_if(flag, Op::Eq, ZERO, FailureCause::NotSet);
        }
        if self.is_counted(quad.ty) {
            let string = self.load_word(element, 0);
            return self.copy_to_result(Words::word(string));
        }
        let result = self.value(quad.result);
        self.load_into(result.low, element, 0);
        if words_in(quad.ty) == 2 {
            self.load_into(result.high, element, 1);
        }
    }

    pub(super) fn store(&mut self, mut value: Words, index: Words) {
        let quad = self.current.quad;
        self.check_access(quad.result, index, 1);
        let high = match words_in(quad.ty) {
            2 => self.high_word(value),
            _ => Atom::None,
        };
        let element = self.element(quad.result, index.low);
        if element.has_flag {
            let set = Atom::Number(1);
            self.code
                .push(WordOp::Store(0), set, element.distance, element.array);
        }
        if self.is_counted(quad.ty) {
            let old = self.load_word(element, 0);
            value = self.call_routine("replace", &[value, Words::word(old)]);
        }
        self.store_word(value.low, element, 0);
        if high != Atom::None {
            self.store_word(high, element, 1);
        }
    }

    pub(super) fn refer(&mut self, index: Words) {
        let quad = self.current.quad;
        self.check_access(quad.a, index, self.scope().cells(quad.result));
        let address = self.address(quad.a, index.low);
        self.give(Words::word(address));
    }

    pub(super) fn copy_array(&mut self) {
        let quad = self.current.quad;
        let from = self.whole(quad.a);
        let into = self.whole(quad.result);
        let words = self.length_in_words(quad.result);
        self.code.push(WordOp::Copy(words), from, into, Atom::None);
    }

    pub(super) fn clear_array(&mut self) {
        let array = self.current.quad.result;
        let start = self.whole(array);
        let words = self.length_in_words(array);
        self.code.perform(WordOp::Clear(words), start);
    }

    /// The word of an element's value that has this number, in a temporary.
    pub(super) fn load_word(&mut self, element: ElementAddress, word: i32) -> Atom {
        let result = self.code.temporary();
        self.load_into(result, element, word);
        result
    }

    fn load_into(&mut self, result: Atom, element: ElementAddress, word: i32) {
        let op = WordOp::Load(self.offset_of(element, word));
        self.code.push(op, element.array, element.distance, result);
    }

    fn store_word(&mut self, value: Atom, element: ElementAddress, word: i32) {
        let op = WordOp::Store(self.offset_of(element, word));
        self.code.push(op, value, element.distance, element.array);
    }

    fn offset_of(&self, element: ElementAddress, word: i32) -> i32 {
        (i32::from(element.has_flag) + word) * self.target.word_size
    }

    fn check_access(&mut self, array: Operand, index: Words, taken: u32) {
        if !self.current.quad.in_bounds {
            self.check_index(index, 0, i64::from(self.scope().cells(array) - taken) + 1);
        }
    }

    pub(super) fn element(&mut self, array: Operand, index: Atom) -> ElementAddress {
        let stride = self.scope().get(array).map_or(1, |it| self.stride(it));
        let size = Atom::Number(stride * self.target.word_size);
        let mut element = ElementAddress {
            array: self.whole(array),
            distance: self.code.calculate(Op::Mul, index, size),
            has_flag: self.scope().is_unset(array),
        };
        if element.array.variable().is_some() {
            element.distance = self
                .code
                .calculate(Op::Add, element.distance, element.array);
            element.array = Atom::None;
        }
        element
    }

    /// An element's address as one word, for a reference to hold.
    pub(super) fn address(&mut self, array: Operand, index: Atom) -> Atom {
        let element = self.element(array, index);
        if element.array == Atom::None {
            return element.distance;
        }
        self.code
            .compute(WordOp::Address, element.array, element.distance)
    }

    /// The array itself, or the variable that holds a reference's address.
    fn whole(&mut self, array: Operand) -> Atom {
        match self.allocation(array) {
            Some(Allocation::Array(array)) => array,
            Some(Allocation::Words(reference)) => reference.low,
            None => Atom::None,
        }
    }

    fn length_in_words(&self, array: Operand) -> u32 {
        let array = self.scope().get(array);
        array.map_or(0, |array| array.cells() * self.stride(array) as u32)
    }

    /// The words in each element. Records have room for floats only in a program that puts some there.
    fn stride(&self, array: &Variable) -> i32 {
        let is_wide = array.ty == Type::I64 || self.linked.needs.float_arrays.contains(&array.ty);
        1 + i32::from(is_wide) + i32::from(array.unset)
    }
}

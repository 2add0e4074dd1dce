//! Arrays and the heap.

use super::Selector;
use crate::backend::moon::WORD;
use crate::backend::moon::code::{Immediate, MoonSymbol, SCRATCH, STACK_POINTER, ZERO};
use crate::backend::words::Atom;
use crate::machines::moon::{Mnemonic, Register};

impl Selector<'_> {
    pub(super) fn load(&mut self, array: Atom, distance: Atom, offset: i32, result: Atom) {
        let (base, k) = self.element(array, distance, offset);
        self.immediate(Mnemonic::Lw, self.destination(result), base, k);
        self.finish(result);
    }

    pub(super) fn store(&mut self, value: Atom, array: Atom, distance: Atom, offset: i32) {
        let (base, k) = self.element(array, distance, offset);
        let register = self.read(value, SCRATCH[1]);
        self.immediate(Mnemonic::Sw, register, base, k);
        self.name_last(array);
    }

    pub(super) fn take_address(&mut self, array: Atom, distance: Atom, result: Atom) {
        let (base, k) = self.element(array, distance, 0);
        self.immediate(Mnemonic::Addi, self.destination(result), base, k);
        self.finish(result);
    }

    /// The `K(Rj)` for the address `array + distance + offset`. It may use the first scratch register.
    fn element(&mut self, array: Atom, distance: Atom, offset: i32) -> (Register, Immediate) {
        let mut offset = i64::from(offset);
        let Atom::Array(array) = array else {
            return (self.read(distance, SCRATCH[0]), offset.into());
        };
        let array = array as usize;
        // A constant can lie outside the array, in code that a failed check never reaches.
        let bytes = self.program.arrays[array].words as i64 * WORD;
        let base = match distance {
            Atom::Number(number) if (0..bytes).contains(&(offset + i64::from(number))) => {
                offset += i64::from(number);
                ZERO
            }
            _ => self.read(distance, SCRATCH[0]),
        };
        let Some(&start) = self.frame.arrays.get(&array) else {
            return (base, MoonSymbol::Element(array, offset).into());
        };
        if base == ZERO {
            return (STACK_POINTER, (start + offset).into());
        }
        self.registers(Mnemonic::Add, SCRATCH[0], base, STACK_POINTER);
        (SCRATCH[0], (start + offset).into())
    }

    /// The heap grows up towards the stack, and has to leave it the room that it takes untested.
    pub(super) fn grow_heap(&mut self, words: Atom) {
        let heap = MoonSymbol::Element(self.program.heap.unwrap_or_default(), 0);
        let [end, other] = SCRATCH;
        let wanted = self.read(words, other);
        let reserve = self.stack.untested_bytes;
        self.immediate(Mnemonic::Subi, end, STACK_POINTER, reserve);
        self.immediate(Mnemonic::Subi, end, end, heap);
        self.immediate(Mnemonic::Sr, end, ZERO, 2);
        self.remark("the words that the heap can have");
        self.registers(Mnemonic::Clt, end, end, wanted);
        self.immediate(Mnemonic::Bnz, end, ZERO, MoonSymbol::OutOfMemory);
        // The end moves up to the one wanted, but never down.
        self.immediate(Mnemonic::Muli, end, wanted, WORD);
        self.immediate(Mnemonic::Addi, end, end, heap);
        self.immediate(Mnemonic::Lw, other, ZERO, MoonSymbol::HeapEnd);
        self.registers(Mnemonic::Cgt, other, end, other);
        let done = self.new_label();
        self.immediate(Mnemonic::Bz, other, ZERO, done);
        self.immediate(Mnemonic::Sw, end, ZERO, MoonSymbol::HeapEnd);
        self.labels.push(done);
    }

    /// A label that the word code does not have. No two are made at one address.
    fn new_label(&self) -> MoonSymbol {
        let number = self.function.labels + self.code.instructions.len() as u32;
        MoonSymbol::Label(self.index, number)
    }
}

//! Moves words through the accumulator, remembering what it holds so that nothing is loaded twice.

use super::Emitter;
use super::known::Known;
use crate::backend::virtmach::Place;
use crate::backend::virtmach::assembly::{Argument, Opcode, Purpose};
use crate::backend::virtmach::words::{Home, Name, Word, WordOp, WordQuad};
use crate::quads::Op;

impl Emitter<'_> {
    pub(super) fn load(&mut self, word: Word) {
        if !self.holds(word) {
            let (opcode, argument) = match self.cell(word) {
                Some(depth) => (Opcode::StackR, depth),
                None => (Opcode::Load, self.argument(word)),
            };
            self.change_accumulator(opcode, argument);
            self.known().note_held(word);
        }
    }

    pub(super) fn store(&mut self, variable: Word) {
        match self.cell(variable) {
            Some(depth) => self.push(Opcode::StackW, depth),
            None => self.push(Opcode::Store, storage(variable)),
        }
        self.known().forget(variable);
        self.known().note_held(variable);
    }

    /// `COPY` is shorter, unless the value is wanted in the accumulator anyway.
    pub(super) fn assign(&mut self, from: Word, to: Word, used_next: bool) {
        let in_storage = |word: Word| word.variable().is_some() && self.home(word) != Home::Frame;
        if in_storage(from) && in_storage(to) && !self.holds(from) && !used_next {
            let from = self.argument(from);
            self.push_whole(Opcode::Copy, [storage(to), from], Purpose::Plain);
            self.known().forget(to);
        } else {
            self.load(from);
            self.store(to);
        }
    }

    pub(super) fn read(&mut self, purpose: Purpose, variable: Word) {
        let buffer = if self.home(variable) == Home::Frame {
            self.temporary()
        } else {
            variable
        };
        self.push_whole(Opcode::Read, [storage(buffer), Argument::None], purpose);
        self.known = Some(Known::default());
        if buffer != variable {
            self.assign(buffer, variable, false);
            self.known().note_copy(variable, buffer);
        }
    }

    pub(super) fn calculate(&mut self, op: Op, a: Word, b: Word) {
        let (straight, swapped) = (self.cost(a, b), self.cost(b, a));
        match op {
            Op::Add if swapped < straight => self.combine(b, Opcode::Add, a),
            Op::Add => self.combine(a, Opcode::Add, b),
            Op::Mul if swapped < straight => self.combine(b, Opcode::Mult, a),
            Op::Mul => self.combine(a, Opcode::Mult, b),
            Op::Sub if a == Word::Number(0) => self.combine(b, Opcode::Mult, Word::Number(-1)),
            Op::Sub if swapped + 1 < straight && self.is_at_hand(a) => {
                self.combine(b, Opcode::Mult, Word::Number(-1));
                self.apply(Opcode::Add, a);
            }
            Op::Sub => self.combine(a, Opcode::Sub, b),
            _ => self.combine(a, Opcode::Div, b),
        }
    }

    /// Leaves in the accumulator a number that has the returned relation to zero when `a relation b`.
    pub(super) fn difference(&mut self, a: Word, relation: Op, b: Word) -> Op {
        let zero = Word::Number(0);
        let swap = b != zero && (a == zero || self.cost(b, a) < self.cost(a, b));
        let (a, relation, b) = if swap {
            (b, relation.swapped().unwrap_or(relation), a)
        } else {
            (a, relation, b)
        };
        match b {
            Word::Number(0) => self.load(a),
            Word::Number(number @ -32767..0) => self.combine(a, Opcode::Add, Word::Number(-number)),
            _ => self.combine(a, Opcode::Sub, b),
        }
        relation
    }

    fn combine(&mut self, a: Word, opcode: Opcode, b: Word) {
        let b = self.argument(b);
        self.load(a);
        self.change_accumulator(opcode, b);
    }

    /// Does arithmetic on the accumulator with a word that is at hand.
    pub(super) fn apply(&mut self, opcode: Opcode, word: Word) {
        let argument = self.argument(word);
        self.change_accumulator(opcode, argument);
    }

    /// How many instructions it takes to have `a` in the accumulator and `b` as an argument. A
    /// temporary that goes straight on from the accumulator is never stored.
    fn cost(&self, a: Word, b: Word) -> u32 {
        let load = |word| u32::from(!self.holds(word));
        let keep = |word| u32::from(self.holds(word) && self.home(word) == Home::Temporary);
        if self.is_at_hand(b) {
            keep(b) + load(a)
        } else {
            keep(a) + load(b) + 2
        }
    }

    /// A word as the argument of an instruction. One in a frame has to be copied to storage first.
    pub(super) fn argument(&mut self, word: Word) -> Argument {
        match word {
            Word::Number(number) if i16::try_from(number).is_ok() => Argument::Number(number),
            Word::Number(number) => {
                let known = self.constants.get(&number).copied();
                let constant = known
                    .unwrap_or_else(|| self.variable(Name::Numbered('K'), Home::Storage, number));
                Argument::Storage(*self.constants.entry(number).or_insert(constant))
            }
            _ if let Some(copy) = self.copy_of(word) => self.argument(copy),
            _ if self.home(word) == Home::Frame => {
                let copy = self.temporary();
                self.assign(word, copy, false);
                self.known().note_copy(word, copy);
                self.argument(copy)
            }
            _ => {
                self.place_of(word);
                storage(word)
            }
        }
    }

    /// Where a word is, for the instruction that comes next.
    pub(super) fn place_of(&mut self, word: Word) -> Place {
        let Word::Variable(index) = word else {
            return Place::Number(if let Word::Number(number) = word {
                number
            } else {
                0
            });
        };
        let variable = &mut self.variables[index as usize];
        (variable.is_read, variable.last_use) = (true, self.instructions.len());
        variable.depth.map_or(Place::Storage(index), Place::Stack)
    }

    pub(super) fn change_accumulator(&mut self, opcode: Opcode, argument: Argument) {
        self.push(opcode, argument);
        self.known().forget_accumulator();
    }

    pub(super) fn branch(&mut self, opcode: Opcode, label: u32, purpose: Purpose) {
        self.push_whole(opcode, [Argument::Label(label), Argument::None], purpose);
        let known = if opcode == Opcode::Br {
            self.known.take()
        } else {
            self.known.clone()
        };
        let arriving = &mut self.labels[label as usize].known;
        *arriving = Known::common(arriving.take(), known);
    }

    pub(super) fn place(&mut self, label: u32) {
        let label = &mut self.labels[label as usize];
        label.position = Some(self.instructions.len());
        self.known = Some(Known::common(label.known.take(), self.known.take()).unwrap_or_default());
    }

    /// At the top of a loop, what is known depends on code that is not emitted yet.
    pub(super) fn forget_at_loops(&mut self, quads: &[WordQuad]) {
        let labels = &mut self.labels[self.first_label as usize..];
        let mut placed = vec![false; labels.len()];
        for (op, label) in quads
            .iter()
            .filter_map(|quad| Some((quad.op, quad.result.label()?)))
        {
            if op == WordOp::Label {
                placed[label] = true;
            } else if placed[label] {
                labels[label].known = Some(Known::default());
            }
        }
    }

    fn known(&mut self) -> &mut Known {
        self.known.get_or_insert_default()
    }

    fn holds(&self, word: Word) -> bool {
        self.known.as_ref().is_some_and(|known| known.holds(word))
    }

    fn copy_of(&self, word: Word) -> Option<Word> {
        self.known.as_ref()?.copy_of(word)
    }

    /// Whether an instruction can take it as its argument without more ado.
    fn is_at_hand(&self, word: Word) -> bool {
        self.home(word) != Home::Frame || self.copy_of(word).is_some()
    }

    fn home(&self, word: Word) -> Home {
        word.variable()
            .map_or(Home::Storage, |variable| self.variables[variable].home)
    }

    /// The argument of `STACKR` or `STACKW` for a word in the frame.
    fn cell(&mut self, word: Word) -> Option<Argument> {
        let depth = self.variables[word.variable()?].depth?;
        Some(self.argument(Word::Number(depth as i32)))
    }

    pub(super) fn temporary(&mut self) -> Word {
        Word::Variable(self.variable(Name::Numbered('T'), Home::Temporary, 0))
    }
}

fn storage(variable: Word) -> Argument {
    variable.variable().map_or(Argument::None, |variable| {
        Argument::Storage(variable as u32)
    })
}

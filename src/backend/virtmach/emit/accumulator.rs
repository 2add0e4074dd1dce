//! Moves words through the accumulator, remembering what it holds so that nothing is loaded twice.
//!
//! ```text
//! x := a + b;  y := x - 1     becomes     LOAD a;  ADD b;  STORE x;  SUB 1;  STORE y
//! ```

use super::Emitter;
use super::known::Knowledge;
use crate::backend::virtmach::origin::Whereabouts;
use crate::backend::words::{Atom, Home, Wish, WordOp, WordQuad};
use crate::machines::virtmach::{AsmArgument, Intent, Opcode};
use crate::quads::Op;

impl Emitter<'_> {
    pub(super) fn load(&mut self, word: Atom) {
        if !self.holds(word) {
            let (opcode, argument) = match self.cell(word) {
                Some(depth) => (Opcode::StackR, depth),
                None => (Opcode::Load, self.argument(word)),
            };
            self.change_accumulator(opcode, argument);
            self.known().note_held(word);
        }
    }

    pub(super) fn store(&mut self, variable: Atom) {
        match self.cell(variable) {
            Some(depth) => self.push(Opcode::StackW, depth),
            None => self.push(Opcode::Store, storage(variable)),
        }
        self.known().forget(variable);
        self.known().note_held(variable);
    }

    /// `COPY` is shorter, unless the value is wanted in the accumulator anyway.
    pub(super) fn assign(&mut self, from: Atom, to: Atom, used_next: bool) {
        let in_storage = |word: Atom| word.variable().is_some() && self.home(word) != Home::Frame;
        if in_storage(from) && in_storage(to) && !self.holds(from) && !used_next {
            let from = self.argument(from);
            self.push_whole(Opcode::Copy, [storage(to), from], Intent::Plain);
            self.known().forget(to);
        } else {
            self.load(from);
            self.store(to);
        }
    }

    pub(super) fn read(&mut self, intent: Intent, variable: Atom) {
        let buffer = if self.home(variable) == Home::Frame {
            self.temporary()
        } else {
            variable
        };
        self.push_whole(Opcode::Read, [storage(buffer), AsmArgument::None], intent);
        self.known = Some(Knowledge::default());
        if buffer != variable {
            self.assign(buffer, variable, false);
            self.known().note_copy(variable, buffer);
        }
    }

    pub(super) fn calculate(&mut self, op: Op, a: Atom, b: Atom) {
        let straight = self.cost(a, b);
        let swapped = self.cost(b, a);
        match op {
            Op::Add if swapped < straight => self.combine(b, Opcode::Add, a),
            Op::Add => self.combine(a, Opcode::Add, b),
            Op::Mul if swapped < straight => self.combine(b, Opcode::Mult, a),
            Op::Mul => self.combine(a, Opcode::Mult, b),
            Op::Sub if a == Atom::Number(0) => self.combine(b, Opcode::Mult, Atom::Number(-1)),
            Op::Sub if swapped + 1 < straight && self.is_at_hand(a) => {
                self.combine(b, Opcode::Mult, Atom::Number(-1));
                self.apply(Opcode::Add, a);
            }
            Op::Sub => self.combine(a, Opcode::Sub, b),
            _ => self.combine(a, Opcode::Div, b),
        }
    }

    /// Leaves in the accumulator a number that has the returned relation to zero when `a relation b`.
    pub(super) fn difference(&mut self, a: Atom, relation: Op, b: Atom) -> Op {
        let zero = Atom::Number(0);
        let swap = b != zero && (a == zero || self.cost(b, a) < self.cost(a, b));
        let (a, relation, b) = if swap {
            (b, relation.swapped().unwrap_or(relation), a)
        } else {
            (a, relation, b)
        };
        match b {
            Atom::Number(0) => self.load(a),
            Atom::Number(number @ -32767..0) => self.combine(a, Opcode::Add, Atom::Number(-number)),
            _ => self.combine(a, Opcode::Sub, b),
        }
        relation
    }

    fn combine(&mut self, a: Atom, opcode: Opcode, b: Atom) {
        let b = self.argument(b);
        self.load(a);
        self.change_accumulator(opcode, b);
    }

    /// Does arithmetic on the accumulator with a word that is at hand.
    pub(super) fn apply(&mut self, opcode: Opcode, word: Atom) {
        let argument = self.argument(word);
        self.change_accumulator(opcode, argument);
    }

    /// How many instructions it takes to have `a` in the accumulator and `b` as an argument. A
    /// temporary that goes straight on from the accumulator is never stored.
    fn cost(&self, a: Atom, b: Atom) -> u32 {
        let load = |word| u32::from(!self.holds(word));
        let keep = |word| u32::from(self.holds(word) && self.home(word) == Home::Temporary);
        if self.is_at_hand(b) {
            keep(b) + load(a)
        } else {
            keep(a) + load(b) + 2
        }
    }

    /// A word as the argument of an instruction. One in a frame has to be copied to storage first.
    pub(super) fn argument(&mut self, word: Atom) -> AsmArgument {
        match word {
            Atom::Number(number) if i16::try_from(number).is_ok() => AsmArgument::Number(number),
            Atom::Number(number) => AsmArgument::Storage(self.constant(number)),
            _ if let Some(copy) = self.copy_of(word) => self.argument(copy),
            _ if self.home(word) == Home::Frame => {
                let copy = self.temporary();
                self.assign(word, copy, false);
                self.known().note_copy(word, copy);
                self.argument(copy)
            }
            _ => {
                self.note_read(word);
                storage(word)
            }
        }
    }

    /// The storage word that holds a number.
    fn constant(&mut self, number: i32) -> u32 {
        if let Some(&constant) = self.constants.get(&number) {
            return constant;
        }
        let constant = self.variable(Wish::Numbered('K'), Home::Global, number);
        self.constants.insert(number, constant);
        constant
    }

    /// Notes that the instruction that comes next needs this word where it is.
    pub(super) fn note_read(&mut self, word: Atom) {
        if let Some(variable) = word.variable() {
            self.variables[variable].is_read = true;
            self.variables[variable].last_use = self.instructions.len();
        }
    }

    pub(super) fn whereabouts(&self, word: Atom) -> Whereabouts {
        match word {
            Atom::Variable(index) => match self.variables[index as usize].depth {
                Some(depth) => Whereabouts::Stack(depth),
                None => Whereabouts::Storage(index),
            },
            Atom::Number(number) => Whereabouts::Number(number),
            _ => Whereabouts::Number(0),
        }
    }

    pub(super) fn change_accumulator(&mut self, opcode: Opcode, argument: AsmArgument) {
        self.push(opcode, argument);
        self.known().forget_accumulator();
    }

    pub(super) fn branch(&mut self, opcode: Opcode, label: u32, intent: Intent) {
        self.push_whole(
            opcode,
            [AsmArgument::Label(label), AsmArgument::None],
            intent,
        );
        let known = if opcode == Opcode::Br {
            self.known.take()
        } else {
            self.known.clone()
        };
        let arriving = &mut self.labels[label as usize].known;
        *arriving = Knowledge::common(arriving.take(), known);
    }

    pub(super) fn place(&mut self, label: u32) {
        let label = &mut self.labels[label as usize];
        label.position = Some(self.instructions.len());
        self.known =
            Some(Knowledge::common(label.known.take(), self.known.take()).unwrap_or_default());
    }

    /// At the top of a loop, what is known depends on code that is not emitted yet.
    pub(super) fn forget_at_loops(&mut self, quads: &[WordQuad]) {
        let labels = &mut self.labels[self.first_label as usize..];
        let mut placed = vec![false; labels.len()];
        for quad in quads {
            let Some(label) = quad.result.label() else {
                continue;
            };
            if quad.op == WordOp::Label {
                placed[label] = true;
            } else if placed[label] {
                labels[label].known = Some(Knowledge::default());
            }
        }
    }

    fn known(&mut self) -> &mut Knowledge {
        self.known.get_or_insert_default()
    }

    fn holds(&self, word: Atom) -> bool {
        self.known.as_ref().is_some_and(|known| known.holds(word))
    }

    fn copy_of(&self, word: Atom) -> Option<Atom> {
        self.known.as_ref()?.copy_of(word)
    }

    /// Whether an instruction can take it as its argument without more ado.
    fn is_at_hand(&self, word: Atom) -> bool {
        self.home(word) != Home::Frame || self.copy_of(word).is_some()
    }

    fn home(&self, word: Atom) -> Home {
        word.variable()
            .map_or(Home::Global, |variable| self.variables[variable].home)
    }

    /// The argument of `STACKR` or `STACKW` for a word in the frame.
    fn cell(&mut self, word: Atom) -> Option<AsmArgument> {
        let depth = self.variables[word.variable()?].depth?;
        Some(self.argument(Atom::Number(depth as i32)))
    }

    pub(super) fn temporary(&mut self) -> Atom {
        Atom::Variable(self.variable(Wish::Numbered('T'), Home::Temporary, 0))
    }
}

fn storage(variable: Atom) -> AsmArgument {
    variable.variable().map_or(AsmArgument::None, |variable| {
        AsmArgument::Storage(variable as u32)
    })
}

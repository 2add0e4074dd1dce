//! Writes word code, in the small steps that the lowering and a target's own rewriting are made of.

use rustc_hash::FxHashMap;

use super::code::{Atom, Home, Wish, WordOp, WordProgram, WordQuad};
use super::refusals::too_long;
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_VIRTMACH_OPERATIONS;
use crate::quads::{MAIN, Op, Site, Type};
use crate::runtime::arithmetic::exact;

/// Adds quadruples to the end of one of a program's functions.
pub struct WordWriter {
    pub program: WordProgram,
    pub function: usize,
    /// Where the next quadruples come from.
    pub site: Site,
    /// The globals that are made by name.
    named: FxHashMap<&'static str, Atom>,
    /// How many more quadruples there may be. Any past that are dropped.
    room: usize,
}

impl WordWriter {
    pub fn new(program: WordProgram) -> Self {
        WordWriter {
            program,
            function: MAIN,
            site: Site::default(),
            named: FxHashMap::default(),
            room: MAX_VIRTMACH_OPERATIONS,
        }
    }

    /// Refuses a program that has outgrown the limit.
    pub fn check_room(&self, machine: &'static str) -> Result<(), Diagnostic> {
        if self.room == 0 {
            return Err(too_long(machine, self.site.span));
        }
        Ok(())
    }

    pub fn push(&mut self, op: WordOp, a: Atom, b: Atom, result: Atom) {
        if self.room == 0 {
            return;
        }
        self.room -= 1;
        let site = self.site;
        self.program.functions[self.function].quads.push(WordQuad {
            op,
            a,
            b,
            result,
            site,
        });
    }

    /// Adds a quadruple that has at most one operand, and no result.
    pub fn perform(&mut self, op: WordOp, a: Atom) {
        self.push(op, a, Atom::None, Atom::None);
    }

    /// Adds a quadruple whose result is a new temporary.
    pub fn compute(&mut self, op: WordOp, a: Atom, b: Atom) -> Atom {
        let result = self.temporary();
        self.push(op, a, b, result);
        result
    }

    pub fn set(&mut self, variable: Atom, to: Atom) {
        if variable != to && variable != Atom::None {
            self.push(WordOp::Assign, to, Atom::None, variable);
        }
    }

    /// The result may be one of the operands, or a number.
    pub fn calculate(&mut self, op: Op, a: Atom, b: Atom) -> Atom {
        match (op, a, b) {
            (Op::Add | Op::Sub, _, Atom::Number(0)) | (Op::Mul | Op::Div, _, Atom::Number(1)) => a,
            (Op::Add, Atom::Number(0), _) | (Op::Mul, Atom::Number(1), _) => b,
            (_, Atom::Number(x), Atom::Number(y)) => match exact(op, x.into(), y.into()) {
                // A larger result depends on the size of the machine's word.
                Some(small) if Type::I16.holds(small) => Atom::Number(small as i32),
                _ => self.compute(WordOp::Calculate(op), a, b),
            },
            _ => self.compute(WordOp::Calculate(op), a, b),
        }
    }

    /// A sum, written as a difference where that reads better.
    pub fn add(&mut self, a: Atom, b: Atom) -> Atom {
        match b {
            Atom::Number(number @ -32767..0) => self.calculate(Op::Sub, a, Atom::Number(-number)),
            _ => self.calculate(Op::Add, a, b),
        }
    }

    pub fn increase(&mut self, variable: Atom, by: Atom) {
        let sum = self.add(variable, by);
        self.set(variable, sum);
    }

    pub fn temporary(&mut self) -> Atom {
        self.program
            .add_variable(Wish::Numbered('T'), Home::Temporary)
    }

    /// The global of this name, which is made when it is first asked for.
    pub fn global(&mut self, name: &'static str) -> Atom {
        if let Some(&global) = self.named.get(name) {
            return global;
        }
        let global = self
            .program
            .add_variable(Wish::Reserved(name), Home::Global);
        self.named.insert(name, global);
        global
    }

    pub fn labels<const N: usize>(&mut self) -> [Atom; N] {
        let count = &mut self.program.functions[self.function].labels;
        let first = *count;
        *count += N as u32;
        std::array::from_fn(|index| Atom::Label(first + index as u32))
    }

    pub fn place(&mut self, label: Atom) {
        self.push(WordOp::Label, Atom::None, Atom::None, label);
    }

    pub fn goto(&mut self, target: Atom) {
        self.push(WordOp::Goto, Atom::None, Atom::None, target);
    }
}

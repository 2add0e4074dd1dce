//! The small steps that every lowering is written in.

use super::Lowering;
use super::value::Value;
use crate::backend::virtmach::words::{Home, Name, Word, WordOp, WordQuad, WordVariable};
use crate::backend::virtmach::{Failure, Witness};
use crate::quads::{Op, Operand, Type};
use crate::runtime::arithmetic::exact;
use crate::runtime::fault::witnesses;

impl Lowering<'_> {
    pub(super) fn push(&mut self, op: WordOp, a: Word, b: Word, result: Word) {
        if let Some(room) = self.room.checked_sub(1) {
            self.room = room;
            let quad = WordQuad {
                op,
                a,
                b,
                result,
                site: self.current.quad.site,
            };
            self.words.functions[self.current.index].quads.push(quad);
        }
    }

    pub(super) fn set(&mut self, variable: Word, to: Word) {
        if variable != to && variable != Word::None {
            self.push(WordOp::Assign, to, Word::None, variable);
        }
    }

    /// The result may be one of the operands, or a number.
    pub(super) fn calculate(&mut self, op: Op, a: Word, b: Word) -> Word {
        match (op, a, b) {
            (Op::Add | Op::Sub, _, Word::Number(0)) | (Op::Mul | Op::Div, _, Word::Number(1)) => a,
            (Op::Add, Word::Number(0), _) | (Op::Mul, Word::Number(1), _) => b,
            // A larger result depends on the size of the machine's word.
            (_, Word::Number(x), Word::Number(y))
                if let Some(small) =
                    exact(op, x.into(), y.into()).filter(|&result| Type::I16.holds(result)) =>
            {
                Word::Number(small as i32)
            }
            _ => self.compute(WordOp::Calculate(op), a, b),
        }
    }

    pub(super) fn compute(&mut self, op: WordOp, a: Word, b: Word) -> Word {
        let result = self.temporary();
        self.push(op, a, b, result);
        result
    }

    pub(super) fn increase(&mut self, variable: Word, by: Word) {
        let sum = self.add(variable, by);
        self.set(variable, sum);
    }

    /// A sum, written as a difference where that reads better.
    pub(super) fn add(&mut self, a: Word, b: Word) -> Word {
        match b {
            Word::Number(number @ -32767..0) => self.calculate(Op::Sub, a, Word::Number(-number)),
            _ => self.calculate(Op::Add, a, b),
        }
    }

    pub(super) fn temporary(&mut self) -> Word {
        self.variable(Name::Numbered('T'), Home::Temporary)
    }

    pub(super) fn variable(&mut self, name: Name, home: Home) -> Word {
        self.words.variables.push(WordVariable {
            name,
            home,
            initial: 0,
        });
        Word::Variable(self.words.variables.len() as u32 - 1)
    }

    /// A storage word that the whole program shares.
    pub(super) fn shared(&mut self, name: &'static str) -> Word {
        let word = self
            .shared
            .get(name)
            .copied()
            .unwrap_or_else(|| self.variable(Name::Reserved(name), Home::Storage));
        *self.shared.entry(name).or_insert(word)
    }

    pub(super) fn labels<const N: usize>(&mut self) -> [Word; N] {
        let labels = &mut self.words.functions[self.current.index].labels;
        *labels += N as u32;
        std::array::from_fn(|index| Word::Label(*labels - 1 - index as u32))
    }

    pub(super) fn place(&mut self, label: Word) {
        self.push(WordOp::Label, Word::None, Word::None, label);
    }

    pub(super) fn goto(&mut self, target: Word) {
        self.push(WordOp::Goto, Word::None, Word::None, target);
    }

    /// Makes the current quadruple fail if the comparison holds. Its operands must be unchanged.
    pub(super) fn fail_if(&mut self, a: Value, relation: Op, b: Value, label: &'static str) {
        let quad = self.current.quad;
        let witness = |column: usize| match self.current.operands[column] {
            _ if witnesses(&quad)[column] == Operand::None => Witness {
                low: Word::Number(0),
                high: None,
            },
            value => Witness {
                low: value.low,
                high: (!value.is_one_word()).then_some(value.high),
            },
        };
        let (function, position) = (self.current.index as u32, self.current.position as u32);
        let failure = Failure {
            label,
            function,
            position,
            site: quad.site,
            witnesses: [witness(0), witness(1)],
        };
        self.words.failures.push(failure);
        self.jump_if(
            a,
            relation,
            b,
            Word::Failure(self.words.failures.len() as u32 - 1),
        );
    }
}

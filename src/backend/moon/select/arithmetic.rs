//! Arithmetic and comparisons, and wrapping on a machine whose words may have 32 bits or 64.

use super::Selector;
use super::operands::is_small;
use crate::backend::moon::code::{SCRATCH, WRAPPER, ZERO};
use crate::backend::words::Atom;
use crate::machines::moon::{Mnemonic, Register};
use crate::quads::{Op, Type};

impl Selector<'_> {
    pub(super) fn calculate(&mut self, op: Op, a: Atom, b: Atom, result: Atom) {
        self.calculate_into(self.destination(result), op, a, b);
        self.finish(result);
    }

    pub(super) fn calculate_into(&mut self, target: Register, op: Op, a: Atom, b: Atom) {
        // Only the second operand can be a constant.
        if let (Atom::Number(_), Atom::Variable(_), Some(swapped)) = (a, b, op.swapped()) {
            return self.calculate_into(target, swapped, b, a);
        }
        let (with_register, with_constant) = mnemonics(op);
        let left = self.read(a, SCRATCH[0]);
        match b {
            Atom::Number(number) if is_small(number.into()) => {
                self.immediate(with_constant, target, left, i64::from(number));
            }
            _ => {
                let right = self.read(b, SCRATCH[1]);
                self.registers(with_register, target, left, right);
            }
        }
    }

    pub(super) fn sign(&mut self, a: Atom, result: Atom) {
        let (value, target) = (self.read(a, SCRATCH[0]), self.destination(result));
        if value != target {
            self.registers(Mnemonic::Add, target, ZERO, value);
        }
        self.immediate(Mnemonic::Sr, target, ZERO, 31);
        self.finish(result);
    }

    /// Multiplying pushes the unwanted bits out of the word, and dividing brings the sign down.
    pub(super) fn wrap(&mut self, ty: Type, a: Atom, result: Atom) {
        let (value, target) = (self.read(a, SCRATCH[0]), self.destination(result));
        if ty == Type::I8 {
            self.immediate(Mnemonic::Addi, target, value, 128);
            self.immediate(Mnemonic::Andi, target, target, 255);
            self.immediate(Mnemonic::Subi, target, target, 128);
        } else {
            self.registers(Mnemonic::Mul, target, value, WRAPPER);
            self.remark("wrap");
            if Some(ty) != self.wrapped {
                self.immediate(Mnemonic::Sl, target, ZERO, 16);
                self.immediate(Mnemonic::Sr, target, ZERO, 16);
            }
            self.registers(Mnemonic::Div, target, target, WRAPPER);
        }
        self.finish(result);
    }

    /// Sets the wrapping register to 2 to the power of the bits that a word has too many. There is no
    /// jump, so it takes the same cycles on every simulator.
    pub(super) fn set_wrapper(&mut self, ty: Type) {
        self.immediate(Mnemonic::Addi, WRAPPER, ZERO, 1);
        self.remark("`mul` then `div` by r13 wraps a result");
        self.immediate(Mnemonic::Sl, WRAPPER, ZERO, 16);
        self.immediate(Mnemonic::Sl, WRAPPER, ZERO, 16);
        self.remark("2^32 where words have 64 bits, and 0 where they have 32");
        self.registers(Mnemonic::Not, SCRATCH[0], WRAPPER, ZERO);
        self.registers(Mnemonic::Add, WRAPPER, WRAPPER, SCRATCH[0]);
        self.remark("2^32 or 1");
        if ty == Type::I16 {
            self.immediate(Mnemonic::Sl, WRAPPER, ZERO, 16);
            self.remark("this program's integers have 16 bits");
        }
    }
}

/// An operator's instruction for two registers, and the one for a register and a constant.
fn mnemonics(op: Op) -> (Mnemonic, Mnemonic) {
    match op {
        Op::Add => (Mnemonic::Add, Mnemonic::Addi),
        Op::Sub => (Mnemonic::Sub, Mnemonic::Subi),
        Op::Mul => (Mnemonic::Mul, Mnemonic::Muli),
        Op::Div => (Mnemonic::Div, Mnemonic::Divi),
        Op::Lt => (Mnemonic::Clt, Mnemonic::Clti),
        Op::Le => (Mnemonic::Cle, Mnemonic::Clei),
        Op::Gt => (Mnemonic::Cgt, Mnemonic::Cgti),
        Op::Ge => (Mnemonic::Cge, Mnemonic::Cgei),
        Op::Eq => (Mnemonic::Ceq, Mnemonic::Ceqi),
        Op::Ne => (Mnemonic::Cne, Mnemonic::Cnei),
        // `REM` is the only other operator of the word code.
        _ => (Mnemonic::Mod, Mnemonic::Modi),
    }
}

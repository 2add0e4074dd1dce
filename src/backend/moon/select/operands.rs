//! Gets operands into registers, and results out of them.

use super::Selector;
use crate::backend::moon::code::{
    Immediate, Location, MoonSymbol, Remark, Resident, SCRATCH, STACK_POINTER, ZERO,
};
use crate::backend::words::Atom;
use crate::machines::moon::{GREATEST_CONSTANT, Mnemonic, Register};

/// Whether a number can stand in an instruction.
pub fn is_small(number: i64) -> bool {
    number.abs() <= GREATEST_CONSTANT.into()
}

impl Selector<'_> {
    pub(super) fn location(&self, atom: Atom) -> Location {
        match atom {
            Atom::Number(number) => Location::Number(number),
            Atom::Variable(variable) => {
                let variable = variable as usize;
                let own = self.frame.variables.get(&variable).copied();
                own.unwrap_or(Location::Global(variable))
            }
            _ => Location::Number(0),
        }
    }

    /// The register that holds a value, after loading it into `scratch` if none did.
    pub(super) fn read(&mut self, atom: Atom, scratch: Register) -> Register {
        let before = self.code.instructions.len();
        let register = self.fetch(self.location(atom), scratch);
        self.name_if_added(before, atom);
        register
    }

    /// The register in which to calculate a result. Follow the calculation with `finish`.
    pub(super) fn destination(&self, result: Atom) -> Register {
        match self.location(result) {
            Location::Register(register) => register,
            _ => SCRATCH[0],
        }
    }

    /// Stores a result that has been calculated in its `destination`, if it lives in memory.
    pub(super) fn finish(&mut self, result: Atom) {
        let register = Location::Register(self.destination(result));
        self.transfer(register, self.location(result));
        self.name_last(result);
    }

    pub(super) fn assign(&mut self, value: Atom, result: Atom) {
        let before = self.code.instructions.len();
        self.transfer(self.location(value), self.location(result));
        self.name_if_added(before, result);
    }

    /// Copies a word from anywhere to anywhere. From memory to memory, it takes the first scratch.
    pub(super) fn transfer(&mut self, from: Location, to: Location) {
        if from == to {
            return;
        }
        if let Location::Register(target) = to {
            let register = self.fetch(from, target);
            if register != target {
                self.registers(Mnemonic::Add, target, ZERO, register);
            }
        } else if let Some((base, k)) = memory_operand(to) {
            let register = self.fetch(from, SCRATCH[0]);
            self.immediate(Mnemonic::Sw, register, base, k);
        }
    }

    fn fetch(&mut self, location: Location, scratch: Register) -> Register {
        match location {
            Location::Register(register) => return register,
            Location::Number(0) => return ZERO,
            Location::Number(number) if is_small(number.into()) => {
                self.immediate(Mnemonic::Addi, scratch, ZERO, i64::from(number));
            }
            _ => match (self.just_stored(location), memory_operand(location)) {
                // The other scratch register may be about to get the other operand.
                (Some(register), _) if register == scratch || !SCRATCH.contains(&register) => {
                    return register;
                }
                (_, Some((base, k))) => self.immediate(Mnemonic::Lw, scratch, base, k),
                (_, None) => {}
            },
        }
        scratch
    }

    /// The register that the last instruction stored there, if no jump can have come in between.
    fn just_stored(&self, location: Location) -> Option<Register> {
        let last = self.code.instructions.last()?.instruction;
        let is_there = memory_operand(location) == Some((last.rj, last.k));
        (last.mnemonic == Mnemonic::Sw && is_there && self.labels.is_empty()).then_some(last.ri)
    }

    fn name_if_added(&mut self, before: usize, atom: Atom) {
        if self.code.instructions.len() > before {
            self.name_last(atom);
        }
    }

    /// Has the last instruction's comment name a variable or an array.
    pub(super) fn name_last(&mut self, atom: Atom) {
        let resident = match atom {
            Atom::Variable(variable) => Resident::Variable(variable as usize),
            Atom::Array(array) => Resident::Array(array as usize),
            _ => return,
        };
        self.set_remark(Remark::About(resident));
    }
}

/// The `K(Rj)` of a word in memory. A number is there only if it is too large for an instruction.
fn memory_operand(location: Location) -> Option<(Register, Immediate)> {
    match location {
        Location::Stack(offset) => Some((STACK_POINTER, offset.into())),
        Location::Global(variable) => Some((ZERO, MoonSymbol::Global(variable).into())),
        Location::Number(number) => Some((ZERO, MoonSymbol::Constant(number).into())),
        Location::Register(_) => None,
    }
}

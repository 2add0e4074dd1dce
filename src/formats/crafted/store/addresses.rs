//! Gives each variable and constant an address.

use super::{Storer, refusal};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::CraftedProblem;
use crate::formats::crafted::address::{Address, Region, SEGMENT, TYPES, type_name, type_number};
use crate::formats::crafted::file::{ConstantRow, CraftedField};
use crate::quads::{Function, Operand, Quad, Type, Variable};
use crate::runtime::format::printed;
use crate::source::Span;

/// Each temporary has an address of its own, as in the original's files, until this many are in use.
const FRESH_TEMPORARIES: u32 = SEGMENT / 2;

impl Storer<'_> {
    pub(super) fn place_globals(&mut self) -> Result<(), Diagnostic> {
        let program = self.program;
        for (global, variable) in (0..).zip(&program.globals) {
            let Some(address) = self.try_take(Region::Global, variable.ty, variable.cells()) else {
                let span = first_use(&program.functions, Operand::Global(global));
                return Err(no_room_for(variable, Region::Global, span));
            };
            self.globals.push(address);
        }
        Ok(())
    }

    /// Places all but the temporaries. The top level's variables are globals.
    pub(super) fn place_locals(&mut self, is_main: bool) -> Result<(), Diagnostic> {
        let function = self.body.function;
        let region = if is_main {
            Region::Global
        } else {
            Region::Local
        };
        for (local, variable) in function.locals.iter().enumerate() {
            if local >= function.parameters && variable.name.is_none() && !variable.is_array() {
                continue;
            }
            let Some(address) = self.try_take(region, variable.ty, variable.cells()) else {
                let span = first_use(std::slice::from_ref(function), Operand::Local(local as u32));
                return Err(no_room_for(variable, region, span));
            };
            self.body.locals[local] = Some(address);
        }
        Ok(())
    }

    pub(super) fn field(&mut self, operand: Operand) -> Result<CraftedField, Diagnostic> {
        Ok(match operand {
            Operand::None | Operand::Label(_) => CraftedField::Blank,
            Operand::Function(function) => {
                CraftedField::Name(self.name_of(function as usize).into())
            }
            Operand::Global(global) => CraftedField::Direct(self.globals[global as usize]),
            Operand::Local(local) => CraftedField::Direct(self.local(local as usize)?),
            constant => CraftedField::Direct(self.constant(constant)?),
        })
    }

    /// A temporary gets its address when it is first mentioned.
    fn local(&mut self, local: usize) -> Result<Address, Diagnostic> {
        if let Some(address) = self.body.locals[local] {
            return Ok(address);
        }
        let ty = self.body.function.locals[local].ty;
        // One that is carried round a loop must not share with any that came before it.
        let address = if self.body.occurrences[local].crosses_blocks {
            self.take_one(Region::Temporary, ty)?
        } else {
            self.temporary(ty)?
        };
        self.body.locals[local] = Some(address);
        Ok(address)
    }

    /// A temporary for the current quadruple alone.
    pub(super) fn borrow(&mut self, ty: Type) -> Result<Address, Diagnostic> {
        let address = self.temporary(ty)?;
        self.body.borrowed.push(address);
        Ok(address)
    }

    /// The original's VM needs somewhere to put a result, even one that the caller does not want.
    pub(super) fn discarded(&mut self, ty: Type) -> Result<CraftedField, Diagnostic> {
        if let Some(&address) = self.body.discarded.get(&ty) {
            return Ok(CraftedField::Direct(address));
        }
        let address = self.take_one(Region::Temporary, ty)?;
        self.body.discarded.insert(ty, address);
        Ok(CraftedField::Direct(address))
    }

    /// Frees the temporaries that the quadruple at `position` borrowed, or was the last to mention.
    pub(super) fn release_temporaries(&mut self, quad: &Quad, position: usize) {
        let body = &mut self.body;
        let operands = [quad.a, quad.b, quad.result];
        for local in operands.into_iter().filter_map(Operand::local) {
            let occurrences = &body.occurrences[local];
            let is_done = occurrences.last as usize == position && !occurrences.crosses_blocks;
            if let Some(address) = body.locals[local]
                && is_done
                && address.region() == Region::Temporary
            {
                body.locals[local] = None;
                body.borrowed.push(address);
            }
        }
        for address in body.borrowed.drain(..) {
            body.free.entry(address.ty()).or_default().push(address);
        }
    }

    fn temporary(&mut self, ty: Type) -> Result<Address, Diagnostic> {
        let is_scarce = self.body.sizes.used(Region::Temporary, ty) >= FRESH_TEMPORARIES;
        if is_scarce
            && let Some(free) = self.body.free.get_mut(&TYPES[type_number(Some(ty))])
            && let Some(address) = free.pop()
        {
            return Ok(address);
        }
        self.take_one(Region::Temporary, ty)
    }

    fn constant(&mut self, constant: Operand) -> Result<Address, Diagnostic> {
        let ty = self.scope().type_of(constant);
        let text = match (constant, constant.bits()) {
            // Printing would round it.
            (Operand::Float(bits), _) => format!("{:?}", f64::from_bits(bits)),
            (_, Some(bits)) => printed(ty, bits),
            (_, None) => self.program.text(constant).into(),
        };
        let key = (ty, text);
        if let Some(&address) = self.constants.get(&key) {
            return Ok(address);
        }
        let address = self.take_one(Region::Constant, ty)?;
        self.file.constants.push(ConstantRow {
            address,
            text: key.1.clone(),
            span: self.span,
        });
        self.constants.insert(key, address);
        Ok(address)
    }

    fn take_one(&mut self, region: Region, ty: Type) -> Result<Address, Diagnostic> {
        let Some(address) = self.try_take(region, ty, 1) else {
            let problem = CraftedProblem::SegmentFull {
                most: SEGMENT - 1,
                scope: region.name(),
                ty: type_name(stored_type(ty)),
            };
            return Err(refusal(problem, self.span));
        };
        Ok(address)
    }

    fn try_take(&mut self, region: Region, ty: Type, cells: u32) -> Option<Address> {
        let sizes = if Region::OF_A_CALL.contains(&region) {
            &mut self.body.sizes
        } else {
            &mut self.file.sizes
        };
        sizes.take(region, stored_type(ty), cells)
    }
}

/// An object is refused where it is used. Until then it counts as an array of integers.
fn stored_type(ty: Type) -> Type {
    if ty == Type::Cell { Type::I64 } else { ty }
}

/// A variable has no place in the source, so a refusal points at this.
fn first_use(functions: &[Function], variable: Operand) -> Span {
    let mut quads = functions.iter().flat_map(|function| &function.quads);
    let first = quads.find(|quad| [quad.a, quad.b, quad.result].contains(&variable));
    first.map(|quad| quad.site.span).unwrap_or_default()
}

fn no_room_for(variable: &Variable, region: Region, span: Span) -> Diagnostic {
    let problem = CraftedProblem::NoRoomFor {
        name: variable.name().into(),
        most: SEGMENT - 1,
        scope: region.name(),
        ty: type_name(stored_type(variable.ty)),
    };
    refusal(problem, span)
}

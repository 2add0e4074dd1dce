//! Addresses become constants, variables and array elements; reading one converts to its type.

use super::Loader;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::CraftedProblem;
use crate::formats::crafted::address::{Address, Region, type_name};
use crate::formats::crafted::arrays::{Cell, CellRange};
use crate::formats::crafted::file::{ConstantRow, CraftedField};
use crate::formats::crafted::parse::pasted_character;
use crate::quads::{Op, Operand, Type, Variable};
use crate::source::is_blank;

#[derive(Clone, Copy)]
pub struct TypedOperand {
    pub operand: Operand,
    pub ty: Type,
}

/// What a field refers to.
enum Referent {
    Single(Operand),
    Element { array: Operand, index: Operand },
}

impl Loader<'_> {
    pub(super) fn define_constants(&mut self) -> Result<(), Diagnostic> {
        for constant in &self.file.constants {
            let address = constant.address;
            self.span = constant.span;
            self.check_limit(address)?;
            let value = self.constant(constant)?;
            if self.constants.insert(address, value).is_some() {
                let address = address.0;
                return Err(self.error(CraftedProblem::ConstantGivenTwice { address }));
            }
        }
        Ok(())
    }

    fn constant(&mut self, constant: &ConstantRow) -> Result<Operand, Diagnostic> {
        let (text, ty) = (&constant.text, constant.address.ty());
        let word = text.trim_matches(is_blank);
        let value = match ty {
            Type::Bool => word.to_ascii_lowercase().parse().ok().map(Operand::Bool),
            Type::Float => word.parse().ok().map(Operand::float),
            Type::Char => text.parse().ok().map(Operand::Char),
            Type::Str => Some(self.program.add_text(text)),
            _ => word.parse().ok().map(Operand::Int),
        };
        if let Some(value) = value {
            return Ok(value);
        }
        if let Some(error) = pasted_character(text, constant.span) {
            return Err(error);
        }
        Err(self.error(CraftedProblem::WrongConstant {
            address: constant.address.0,
            ty: type_name(ty),
            text: text.clone(),
        }))
    }

    pub(super) fn read(&mut self, field: &CraftedField) -> Result<TypedOperand, Diagnostic> {
        let ty = self.type_of(field)?;
        let operand = match self.locate(field)? {
            Referent::Single(operand) => operand,
            Referent::Element { array, index } => self.temporary(Op::Load, ty, array, index),
        };
        Ok(TypedOperand { operand, ty })
    }

    pub(super) fn read_as(
        &mut self,
        field: &CraftedField,
        ty: Type,
    ) -> Result<Operand, Diagnostic> {
        let value = self.read(field)?;
        self.convert(value, ty)
    }

    pub(super) fn write(
        &mut self,
        field: &CraftedField,
        value: TypedOperand,
    ) -> Result<(), Diagnostic> {
        let ty = self.type_of(field)?;
        let value = self.convert(value, ty)?;
        match self.locate(field)? {
            Referent::Single(variable) if variable.is_variable() => {
                self.push(Op::Assign, ty, [value, Operand::None, variable])
            }
            Referent::Single(_) => {
                let field = field.to_string();
                return Err(self.error(CraftedProblem::ConstantSet { field }));
            }
            Referent::Element { array, index } => self.push(Op::Store, ty, [value, index, array]),
        }
        Ok(())
    }

    /// Has `emit` put a result of type `ty` in a variable: the field's own, if that will do.
    pub(super) fn compute(
        &mut self,
        field: &CraftedField,
        ty: Type,
        emit: impl FnOnce(&mut Self, Operand),
    ) -> Result<(), Diagnostic> {
        if let CraftedField::Direct(address) = field
            && let Referent::Single(variable) = self.locate(field)?
            && variable.is_variable()
            && address.ty() == ty
        {
            emit(self, variable);
            return Ok(());
        }
        let operand = self.function().add_temporary(ty);
        emit(self, operand);
        self.write(field, TypedOperand { operand, ty })
    }

    pub(super) fn convert(&mut self, value: TypedOperand, to: Type) -> Result<Operand, Diagnostic> {
        match (value.ty, to) {
            (from, to) if from == to => Ok(value.operand),
            (Type::Bool | Type::Float, Type::I64)
            | (Type::I64, Type::Float)
            | (Type::I64 | Type::Float | Type::Char, Type::Str) => {
                Ok(self.temporary(Op::Convert, to, value.operand, Operand::None))
            }
            (from, to) => Err(self.error(CraftedProblem::WrongType {
                wanted: type_name(to),
                found: type_name(from),
            })),
        }
    }

    /// `ACUM`
    pub(super) fn point(
        &mut self,
        index: &CraftedField,
        base: &CraftedField,
        pointer: &CraftedField,
    ) -> Result<(), Diagnostic> {
        let index = self.read_as(index, Type::I64)?;
        let (base, pointer) = (self.cell(base)?, self.cell(pointer)?);
        let array = match self.memory.array_at(base) {
            Some(array) if base.address.region() != Region::Constant => array,
            _ => {
                let address = base.address.0;
                return Err(self.error(CraftedProblem::ConstantIndexed { address }));
            }
        };
        self.pointers.insert(pointer, array);
        let offset = i64::from(base.address.0) - self.origin(pointer, array);
        let (pointer, ty) = (CraftedField::Direct(pointer.address), Type::I64);
        if offset == 0 {
            return self.write(&pointer, TypedOperand { operand: index, ty });
        }
        self.compute(&pointer, ty, |this, to| {
            this.push(Op::Add, ty, [index, Operand::Int(offset), to])
        })
    }

    pub(super) fn type_of(&self, field: &CraftedField) -> Result<Type, Diagnostic> {
        Ok(match field {
            CraftedField::Through(_) => self.pointed_at(self.cell(field)?)?.first.address.ty(),
            _ => self.cell(field)?.address.ty(),
        })
    }

    pub(super) fn cell(&self, field: &CraftedField) -> Result<Cell, Diagnostic> {
        let address = field
            .address()
            .ok_or_else(|| self.error(CraftedProblem::NoAddress))?;
        self.check_limit(address)?;
        Ok(Cell::new(self.current, address))
    }

    pub(super) fn temporary(&mut self, op: Op, ty: Type, a: Operand, b: Operand) -> Operand {
        let result = self.function().add_temporary(ty);
        self.push(op, ty, [a, b, result]);
        result
    }

    fn locate(&mut self, field: &CraftedField) -> Result<Referent, Diagnostic> {
        let cell = self.cell(field)?;
        if let CraftedField::Through(_) = field {
            return self.follow(cell);
        }
        if cell.address.region() == Region::Constant {
            let address = cell.address.0;
            return match self.constants.get(&cell.address) {
                Some(&constant) => Ok(Referent::Single(constant)),
                None => Err(self.error(CraftedProblem::ConstantNotGiven { address })),
            };
        }
        Ok(match self.memory.array_at(cell) {
            None => Referent::Single(self.variable(cell, None)),
            Some(CellRange { first, cells }) => Referent::Element {
                array: self.variable(first, Some(cells)),
                index: Operand::Int((cell.address.0 - first.address.0).into()),
            },
        })
    }

    /// The element whose address is in `pointer`.
    fn follow(&mut self, pointer: Cell) -> Result<Referent, Diagnostic> {
        let array = self.pointed_at(pointer)?;
        let mut index = self.read_as(&CraftedField::Direct(pointer.address), Type::I64)?;
        let offset = i64::from(array.first.address.0) - self.origin(pointer, array);
        if offset != 0 {
            index = self.temporary(Op::Sub, Type::I64, index, Operand::Int(offset));
        }
        let array = self.variable(array.first, Some(array.cells));
        Ok(Referent::Element { array, index })
    }

    /// The address that a pointer's zero stands for.
    fn origin(&self, pointer: Cell, array: CellRange) -> i64 {
        if self.memory.is_plain_index(pointer) {
            array.first.address.0.into()
        } else {
            0
        }
    }

    fn pointed_at(&self, pointer: Cell) -> Result<CellRange, Diagnostic> {
        if let Some(&array) = self.pointers.get(&pointer) {
            let Cell { function, address } = array.first;
            if !address.belongs_to_a_call() || function == self.current {
                return Ok(array);
            }
        }
        let address = pointer.address.0;
        Err(self.error(CraftedProblem::NoAcum { address }))
    }

    /// The file keeps no names, so a variable is called after its address.
    fn variable(&mut self, first: Cell, cells: Option<u32>) -> Operand {
        if let Some(&known) = self.variables.get(&first) {
            return known;
        }
        let address = first.address;
        let mut variable = if address.region() == Region::Temporary && cells.is_none() {
            Variable::temporary(address.ty())
        } else {
            Variable::named(&format!("v{address}"), address.ty())
        };
        if let Some(cells) = cells {
            variable = variable.with_dimensions(vec![cells], false);
            variable.unset = true;
        }
        let operand = if address.belongs_to_a_call() {
            self.function().add_local(variable)
        } else {
            self.program.add_global(variable)
        };
        self.variables.insert(first, operand);
        operand
    }

    fn check_limit(&self, address: Address) -> Result<(), Diagnostic> {
        let (region, ty) = (address.region(), address.ty());
        let limit = self
            .file
            .sizes_for(self.current, address)
            .next_free(region, ty);
        if address < limit {
            return Ok(());
        }
        Err(self.error(CraftedProblem::AddressNotInUse {
            address: address.0,
            scope: region.name(),
            ty: type_name(ty),
            limit: limit.0,
        }))
    }
}

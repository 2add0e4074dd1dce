//! Addresses become constants, variables and array elements; reading one converts to its type.

use super::{Loaded, Loader};
use crate::diagnostic::wording::{quote, with_article};
use crate::formats::crafted::address::{Address, Scope, type_name};
use crate::formats::crafted::arrays::{Array, Cell};
use crate::formats::crafted::file::{Constant, Field};
use crate::formats::crafted::parse::pasted_character;
use crate::quads::{Op, Operand, Type, Variable};
use crate::source::is_blank;

#[derive(Clone, Copy)]
pub struct Value {
    pub operand: Operand,
    pub ty: Type,
}

enum Place {
    Single(Operand),
    Element { array: Operand, index: Operand },
}

impl Loader<'_> {
    pub(super) fn define_constants(&mut self) -> Loaded<()> {
        for Constant {
            address,
            text,
            span,
        } in &self.file.constants
        {
            self.span = *span;
            self.check_limit(*address)?;
            let (ty, word) = (address.ty(), text.trim_matches(is_blank));
            let value = match ty {
                Type::Bool => word.to_ascii_lowercase().parse().ok().map(Operand::Bool),
                Type::Float => word.parse().ok().map(Operand::float),
                Type::Char => text.parse().ok().map(Operand::Char),
                Type::Str => Some(self.program.add_text(text)),
                _ => word.parse().ok().map(Operand::Int),
            };
            let wrong = || {
                self.error(format!(
                    "{address} holds {}, and {} is not one",
                    with_article(type_name(ty)),
                    quote(text)
                ))
            };
            let value = value.ok_or_else(|| pasted_character(text, *span).unwrap_or_else(wrong))?;
            if self.constants.insert(*address, value).is_some() {
                return Err(self.error(format!("the constant {address} already has a value")));
            }
        }
        Ok(())
    }

    pub(super) fn read(&mut self, field: &Field) -> Loaded<Value> {
        let ty = self.type_of(field)?;
        let operand = match self.locate(field)? {
            Place::Single(operand) => operand,
            Place::Element { array, index } => self.temporary(Op::Load, ty, array, index),
        };
        Ok(Value { operand, ty })
    }

    pub(super) fn read_as(&mut self, field: &Field, ty: Type) -> Loaded<Operand> {
        let value = self.read(field)?;
        self.convert(value, ty)
    }

    pub(super) fn write(&mut self, field: &Field, value: Value) -> Loaded<()> {
        let ty = self.type_of(field)?;
        let value = self.convert(value, ty)?;
        match self.locate(field)? {
            Place::Single(variable) if variable.is_variable() => {
                self.push(Op::Assign, ty, [value, Operand::None, variable])
            }
            Place::Single(_) => {
                return Err(self.error(format!("{field} is a constant, so it cannot be set")));
            }
            Place::Element { array, index } => self.push(Op::Store, ty, [value, index, array]),
        }
        Ok(())
    }

    /// Has `emit` put a result of type `ty` in a variable: the field's own, if that will do.
    pub(super) fn compute(
        &mut self,
        field: &Field,
        ty: Type,
        emit: impl FnOnce(&mut Self, Operand),
    ) -> Loaded<()> {
        if let Field::Direct(address) = field
            && let Place::Single(variable) = self.locate(field)?
            && variable.is_variable()
            && address.ty() == ty
        {
            emit(self, variable);
            return Ok(());
        }
        let operand = self.function().add_temporary(ty);
        emit(self, operand);
        self.write(field, Value { operand, ty })
    }

    pub(super) fn convert(&mut self, value: Value, to: Type) -> Loaded<Operand> {
        match (value.ty, to) {
            (from, to) if from == to => Ok(value.operand),
            (Type::Bool | Type::Float, Type::I64)
            | (Type::I64, Type::Float)
            | (Type::I64 | Type::Float | Type::Char, Type::Str) => {
                Ok(self.temporary(Op::Convert, to, value.operand, Operand::None))
            }
            (from, to) => {
                let [from, to] = [from, to].map(|ty| with_article(type_name(ty)));
                Err(self.error(format!("this needs {to}, but has {from}")))
            }
        }
    }

    /// `ACUM`
    pub(super) fn point(&mut self, index: &Field, base: &Field, pointer: &Field) -> Loaded<()> {
        let index = self.read_as(index, Type::I64)?;
        let (base, pointer) = (self.cell(base)?, self.cell(pointer)?);
        let array = self
            .memory
            .array_at(base)
            .filter(|_| base.address.scope() != Scope::Constant);
        let array = array
            .ok_or_else(|| self.error(format!("{} is a constant, not an array", base.address)))?;
        self.pointers.insert(pointer, array);
        let pointer_field = Field::Direct(pointer.address);
        match i64::from(base.address.0) - self.origin(pointer, array) {
            0 => self.write(
                &pointer_field,
                Value {
                    operand: index,
                    ty: Type::I64,
                },
            ),
            offset => self.compute(&pointer_field, Type::I64, |this, to| {
                this.push(Op::Add, Type::I64, [index, Operand::Int(offset), to])
            }),
        }
    }

    pub(super) fn type_of(&self, field: &Field) -> Loaded<Type> {
        Ok(match field {
            Field::Through(_) => self.pointed_at(self.cell(field)?)?.first.address.ty(),
            _ => self.cell(field)?.address.ty(),
        })
    }

    pub(super) fn cell(&self, field: &Field) -> Loaded<Cell> {
        let address = field
            .address()
            .ok_or_else(|| self.error("an address is missing"))?;
        self.check_limit(address)?;
        Ok(Cell::new(self.current, address))
    }

    pub(super) fn temporary(&mut self, op: Op, ty: Type, a: Operand, b: Operand) -> Operand {
        let result = self.function().add_temporary(ty);
        self.push(op, ty, [a, b, result]);
        result
    }

    fn locate(&mut self, field: &Field) -> Loaded<Place> {
        let cell = self.cell(field)?;
        if let Field::Through(address) = *field {
            let (array, pointer) = (
                self.pointed_at(cell)?,
                self.read_as(&Field::Direct(address), Type::I64)?,
            );
            let index = match i64::from(array.first.address.0) - self.origin(cell, array) {
                0 => pointer,
                offset => self.temporary(Op::Sub, Type::I64, pointer, Operand::Int(offset)),
            };
            return Ok(Place::Element {
                array: self.variable(array.first, Some(array.cells)),
                index,
            });
        }
        if cell.address.scope() == Scope::Constant {
            let constant = self
                .constants
                .get(&cell.address)
                .map(|&constant| Place::Single(constant));
            return constant.ok_or_else(|| {
                self.error(format!(
                    "no row gives the constant {} a value",
                    cell.address
                ))
            });
        }
        Ok(match self.memory.array_at(cell) {
            None => Place::Single(self.variable(cell, None)),
            Some(Array { first, cells }) => Place::Element {
                array: self.variable(first, Some(cells)),
                index: Operand::Int((cell.address.0 - first.address.0).into()),
            },
        })
    }

    /// The address that a pointer's zero stands for.
    fn origin(&self, pointer: Cell, array: Array) -> i64 {
        if self.memory.is_plain_index(pointer) {
            array.first.address.0.into()
        } else {
            0
        }
    }

    fn pointed_at(&self, pointer: Cell) -> Loaded<Array> {
        let array = self.pointers.get(&pointer).filter(|array| {
            !array.first.address.belongs_to_a_call() || array.first.function == self.current
        });
        array.copied().ok_or_else(|| {
            self.error(format!(
                "no `ACUM` before this puts an address in {}",
                pointer.address
            ))
        })
    }

    /// The file keeps no names, so a variable is called after its address.
    fn variable(&mut self, first: Cell, cells: Option<u32>) -> Operand {
        if let Some(&known) = self.variables.get(&first) {
            return known;
        }
        let address = first.address;
        let name = (address.scope() != Scope::Temporary || cells.is_some())
            .then(|| format!("v{address}").into());
        let mut variable = Variable {
            name,
            ..Variable::temporary(address.ty())
        };
        if let Some(cells) = cells {
            variable = Variable {
                unset: true,
                ..variable.with_dimensions(vec![cells], false)
            };
        }
        let operand = if address.belongs_to_a_call() {
            self.function().add_local(variable)
        } else {
            self.program.add_global(variable)
        };
        *self.variables.entry(first).or_insert(operand)
    }

    fn check_limit(&self, address: Address) -> Loaded<()> {
        let (scope, ty) = (address.scope(), address.ty());
        let limit = self
            .file
            .sizes_for(self.current, address)
            .next_free(scope, ty);
        if address < limit {
            return Ok(());
        }
        Err(self.error(format!(
            "{address} is not in use: the {} {} addresses end before {limit}",
            scope.name(),
            type_name(ty)
        )))
    }
}

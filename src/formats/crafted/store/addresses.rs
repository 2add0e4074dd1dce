//! Gives each variable and constant an address.

use super::{Stored, Storer, name_of};
use crate::formats::crafted::address::{Address, SEGMENT, Scope, TYPES, type_name, type_number};
use crate::formats::crafted::file::{Constant, Field};
use crate::quads::{Function, Operand, Quad, Type, Variable};
use crate::runtime::format::printed;

/// Each temporary has an address of its own, as in the original's files, until this many are in use.
const FRESH_TEMPORARIES: u32 = SEGMENT / 2;

impl Storer<'_> {
    pub(super) fn place_globals(&mut self) -> Stored<()> {
        for (global, variable) in (0..).zip(&self.program.globals) {
            let address = self.place(
                variable,
                Scope::Global,
                Operand::Global(global),
                &self.program.functions,
            )?;
            self.globals.push(address);
        }
        Ok(())
    }

    /// The top level's variables are globals.
    pub(super) fn place_locals(&mut self, is_main: bool) -> Stored<()> {
        let function = self.body.function;
        for (local, variable) in function.locals.iter().enumerate() {
            if local < function.parameters || variable.name.is_some() || variable.is_array() {
                let scope = if is_main { Scope::Global } else { Scope::Local };
                self.body.locals[local] = Some(self.place(
                    variable,
                    scope,
                    Operand::Local(local as u32),
                    std::slice::from_ref(function),
                )?);
            }
        }
        Ok(())
    }

    /// A variable has no place in the source, so a refusal points at its first use in `users`.
    fn place(
        &mut self,
        variable: &Variable,
        scope: Scope,
        operand: Operand,
        users: &[Function],
    ) -> Stored<Address> {
        self.take(scope, variable.ty, variable.cells())
            .map_err(|mut error| {
                let first_use = users
                    .iter()
                    .flat_map(|user| &user.quads)
                    .find(|quad| [quad.a, quad.b, quad.result].contains(&operand));
                error.labels.clear();
                error.message += &format!(", so there is no room for `{}`", variable.name());
                first_use.into_iter().fold(error, |error, quad| {
                    error.label(quad.site.span, "first used here")
                })
            })
    }

    pub(super) fn field(&mut self, operand: Operand) -> Stored<Field> {
        Ok(Field::Direct(match operand {
            Operand::None | Operand::Label(_) => return Ok(Field::Blank),
            Operand::Function(function) => {
                return Ok(Field::Name(
                    name_of(&self.program.functions[function as usize]).into(),
                ));
            }
            Operand::Global(global) => self.globals[global as usize],
            Operand::Local(local) => match self.body.locals[local as usize] {
                Some(address) => address,
                None => {
                    // One that is carried round a loop must not share with any that came before it.
                    let (ty, is_brief) = (
                        self.scope().type_of(operand),
                        !self.body.usages[local as usize].crosses_blocks,
                    );
                    let address = if is_brief {
                        self.temporary(ty)?
                    } else {
                        self.take(Scope::Temporary, ty, 1)?
                    };
                    *self.body.locals[local as usize].insert(address)
                }
            },
            constant => self.constant(constant)?,
        }))
    }

    /// A temporary for the current quadruple alone.
    pub(super) fn borrow(&mut self, ty: Type) -> Stored<Field> {
        let address = self.temporary(ty)?;
        self.body.borrowed.push(address);
        Ok(Field::Direct(address))
    }

    /// The original's VM needs somewhere to put a result, even one that the caller does not want.
    pub(super) fn discarded(&mut self, ty: Type) -> Stored<Field> {
        let address = self
            .body
            .discarded
            .get(&ty)
            .copied()
            .map_or_else(|| self.take(Scope::Temporary, ty, 1), Ok)?;
        Ok(Field::Direct(
            *self.body.discarded.entry(ty).or_insert(address),
        ))
    }

    pub(super) fn release_temporaries(&mut self, quad: &Quad, position: usize) {
        let body = &mut self.body;
        for local in [quad.a, quad.b, quad.result]
            .into_iter()
            .filter_map(Operand::local)
        {
            let is_done =
                body.usages[local].last as usize == position && !body.usages[local].crosses_blocks;
            body.borrowed.extend(
                body.locals[local]
                    .take_if(|address| is_done && address.scope() == Scope::Temporary),
            );
        }
        for address in body.borrowed.drain(..) {
            body.free.entry(address.ty()).or_default().push(address);
        }
    }

    fn temporary(&mut self, ty: Type) -> Stored<Address> {
        let is_scarce = self.body.sizes.used(Scope::Temporary, ty) >= FRESH_TEMPORARIES;
        let free = self
            .body
            .free
            .get_mut(&TYPES[type_number(Some(ty))])
            .filter(|_| is_scarce)
            .and_then(Vec::pop);
        free.map_or_else(|| self.take(Scope::Temporary, ty, 1), Ok)
    }

    fn constant(&mut self, constant: Operand) -> Stored<Address> {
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
        let address = self.take(Scope::Constant, ty, 1)?;
        self.file.constants.push(Constant {
            address,
            text: key.1.clone(),
            span: self.span,
        });
        Ok(*self.constants.entry(key).or_insert(address))
    }

    fn take(&mut self, scope: Scope, ty: Type, cells: u32) -> Stored<Address> {
        let ty = if ty == Type::Cell { Type::I64 } else { ty };
        let sizes = if Scope::OF_A_CALL.contains(&scope) {
            &mut self.body.sizes
        } else {
            &mut self.file.sizes
        };
        sizes.take(scope, ty, cells).ok_or_else(|| {
            let message = format!(
                "a .crafted file holds at most {} {} {} cells",
                SEGMENT - 1,
                scope.name(),
                type_name(ty)
            );
            self.refuse(message, "this needs one more")
        })
    }
}

//! Functions and calls. In a file, other calls may come between an `ERA` and its `GOSUB`; in
//! quadruples they may not, so the arguments wait in temporaries.

use super::operands::Value;
use super::{Loaded, Loader, inconsistent};
use crate::diagnostic::wording::{count, did_you_mean};
use crate::formats::crafted::address::Scope;
use crate::formats::crafted::file::{Field, Header, Operator};
use crate::quads::{Function, MAIN, Op, Operand, Type, Variable};
use crate::source::Span;

pub struct OpenCall {
    callee: usize,
    /// Each with its parameter's number.
    arguments: Vec<(usize, Value)>,
    pub span: Span,
}

impl<'a> Loader<'a> {
    pub(super) fn declare_functions(&mut self) -> Loaded<()> {
        for Header {
            name,
            result,
            parameters,
            span,
            ..
        } in &self.file.functions
        {
            if self
                .callees
                .insert(name, self.program.functions.len())
                .is_some()
            {
                return Err(inconsistent(
                    format!("there are two functions called `{name}`"),
                    *span,
                ));
            }
            self.program.functions.push(Function {
                name: name.clone(),
                parameters: parameters.len(),
                result: *result,
                locals: parameters
                    .iter()
                    .map(|(address, name)| Variable::named(name, address.ty()))
                    .collect(),
                span: *span,
                ..Function::default()
            });
        }
        Ok(())
    }

    /// A parameter is its address's variable, unless the address is part of an array.
    pub(super) fn receive_parameters(&mut self) -> Loaded<()> {
        let Some(header) = self.header(self.current) else {
            return Ok(());
        };
        self.span = header.span;
        for (local, &(address, _)) in (0..).zip(&header.parameters) {
            let (field, operand) = (Field::Direct(address), Operand::Local(local));
            let cell = self.cell(&field)?;
            if self.memory.array_at(cell).is_some() {
                self.write(
                    &field,
                    Value {
                        operand,
                        ty: address.ty(),
                    },
                )?;
            } else if self.variables.insert(cell, operand).is_some() {
                return Err(self.error(format!(
                    "two parameters of `{}` have the address {address}",
                    header.name
                )));
            }
        }
        Ok(())
    }

    pub(super) fn open_call(&mut self, name: &Field) -> Loaded<()> {
        self.calls.push(OpenCall {
            callee: self.callee(name)?,
            arguments: Vec::new(),
            span: self.span,
        });
        Ok(())
    }

    pub(super) fn argument(&mut self, field: &Field, number: i64) -> Loaded<()> {
        let mut call = self
            .calls
            .pop()
            .ok_or_else(|| self.error("this `PARAM` has no `ERA` before it"))?;
        let callee = &self.program.functions[call.callee];
        let Some(position) = usize::try_from(number)
            .ok()
            .filter(|&position| position < callee.parameters)
        else {
            let has = count(callee.parameters, "parameter", "parameters");
            return Err(self.error(format!(
                "`{}` has {has}, counted from 0, so none is number {number}",
                callee.name
            )));
        };
        let ty = callee.locals[position].ty;
        let value = self.read_as(field, ty)?;
        let operand = if value.is_constant() {
            value
        } else {
            self.temporary(Op::Assign, ty, value, Operand::None)
        };
        call.arguments.push((position, Value { operand, ty }));
        self.calls.push(call);
        Ok(())
    }

    pub(super) fn finish_call(&mut self, name: &Field, result: &Field) -> Loaded<()> {
        let (index, none) = (self.callee(name)?, Operand::None);
        let call = self.calls.pop().filter(|call| call.callee == index);
        let mut arguments = call
            .ok_or_else(|| self.error(format!("this needs an `ERA,{name}` before it")))?
            .arguments;
        let Function {
            parameters,
            result: gives,
            ..
        } = self.program.functions[index];
        arguments.sort_by_key(|&(position, _)| position);
        if !arguments
            .iter()
            .map(|&(position, _)| position)
            .eq(0..parameters)
        {
            return Err(self.error(format!(
                "`{name}` needs one `PARAM` for each of its {}",
                count(parameters, "parameter", "parameters")
            )));
        }
        let callee = Operand::Function(index as u32);
        let call = |this: &mut Self, ty: Type, to: Operand| {
            this.push(Op::Era, Type::Bool, [callee, none, none]);
            for &(position, Value { operand, ty }) in &arguments {
                this.push(
                    Op::Param,
                    ty,
                    [operand, none, Operand::Int(position as i64)],
                );
            }
            this.push(Op::Gosub, ty, [callee, none, to]);
        };
        match (self.uses_result(result)?, gives) {
            (false, _) => call(self, Type::Bool, none),
            (true, Some(ty)) => self.compute(result, ty, |this, to| call(this, ty, to))?,
            (true, None) => {
                return Err(self.error(format!(
                    "`{name}` is void, so it has no result for {result}"
                )));
            }
        }
        Ok(())
    }

    /// Every call of a function with a result names an address for it, even one that wants none.
    fn uses_result(&self, result: &Field) -> Loaded<bool> {
        Ok(match result {
            Field::Blank => false,
            Field::Direct(address) if address.scope() == Scope::Temporary => {
                self.memory.is_read(self.cell(result)?)
            }
            _ => true,
        })
    }

    /// `RETURN` or `ENDPROC`.
    pub(super) fn leave(&mut self, operator: Operator, value: &Field) -> Loaded<()> {
        let header = self.header(self.current);
        let header = header.ok_or_else(|| {
            self.error(format!(
                "this `{}` is in none of the listed functions",
                operator.symbol()
            ))
        })?;
        match (value, header.result) {
            (Field::Blank, _) => self.control(
                if operator == Operator::Return {
                    Op::Return
                } else {
                    Op::EndProc
                },
                Operand::None,
            ),
            (_, None) => {
                return Err(self.error(format!(
                    "`{}` is void, so it cannot return a value",
                    header.name
                )));
            }
            (_, Some(ty)) => {
                let value = self.read_as(value, ty)?;
                self.push(Op::Return, ty, [value, Operand::None, Operand::None]);
            }
        }
        Ok(())
    }

    fn callee(&self, name: &Field) -> Loaded<usize> {
        let name = if let Field::Name(name) = name {
            &**name
        } else {
            ""
        };
        self.callees.get(name).copied().ok_or_else(|| {
            self.error(format!("the file lists no function `{name}`"))
                .maybe_help(did_you_mean(name, self.callees.keys().copied()))
        })
    }

    fn header(&self, function: usize) -> Option<&'a Header> {
        self.file.functions.get(function.checked_sub(MAIN + 1)?)
    }
}

//! Functions and calls. In a file, other calls may come between an `ERA` and its `GOSUB`; in
//! quadruples they may not, so the arguments wait in temporaries.

use super::operands::TypedOperand;
use super::{Loader, inconsistent};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::CraftedProblem;
use crate::diagnostic::spelling::did_you_mean;
use crate::formats::calls::check_jumps;
use crate::formats::crafted::address::Region;
use crate::formats::crafted::file::{CraftedField, FunctionHeader, RowOperator};
use crate::quads::{Function, MAIN, Op, Operand, Quad, Type, Variable};
use crate::source::Span;

pub struct OpenCall {
    callee: usize,
    /// Each with its parameter's number.
    arguments: Vec<(usize, TypedOperand)>,
    span: Span,
}

impl<'a> Loader<'a> {
    pub(super) fn declare_functions(&mut self) -> Result<(), Diagnostic> {
        for header in &self.file.functions {
            let name = header.name.clone();
            let index = self.program.functions.len();
            if self.callees.insert(&header.name, index).is_some() {
                let problem = CraftedProblem::FunctionListedTwice { name };
                return Err(inconsistent(problem, header.span));
            }
            let mut function = Function {
                name,
                parameters: header.parameters.len(),
                result: header.result,
                span: header.span,
                ..Function::default()
            };
            for (address, name) in &header.parameters {
                function.add_local(Variable::named(name, address.ty()));
            }
            self.program.functions.push(function);
        }
        Ok(())
    }

    /// A parameter is its address's variable, unless the address is part of an array.
    pub(super) fn receive_parameters(&mut self) -> Result<(), Diagnostic> {
        let Some(header) = self.header() else {
            return Ok(());
        };
        self.span = header.span;
        for (local, &(address, _)) in (0..).zip(&header.parameters) {
            let (field, operand) = (CraftedField::Direct(address), Operand::Local(local));
            let cell = self.cell(&field)?;
            if self.memory.array_at(cell).is_some() {
                let ty = address.ty();
                self.write(&field, TypedOperand { operand, ty })?;
            } else if self.variables.insert(cell, operand).is_some() {
                return Err(self.error(CraftedProblem::ParametersShareAddress {
                    name: header.name.clone(),
                    address: address.0,
                }));
            }
        }
        Ok(())
    }

    /// `ERA`
    pub(super) fn open_call(&mut self, name: &CraftedField) -> Result<(), Diagnostic> {
        self.add_to_outline(Op::Era);
        self.calls.push(OpenCall {
            callee: self.callee(name)?,
            arguments: Vec::new(),
            span: self.span,
        });
        Ok(())
    }

    /// `PARAM`
    pub(super) fn argument(&mut self, field: &CraftedField, number: i64) -> Result<(), Diagnostic> {
        self.add_to_outline(Op::Param);
        let Some(mut call) = self.calls.pop() else {
            return Err(self.error(CraftedProblem::ParamWithoutEra));
        };
        let callee = &self.program.functions[call.callee];
        let position = usize::try_from(number).unwrap_or(usize::MAX);
        if position >= callee.parameters {
            return Err(self.error(CraftedProblem::NoSuchParameter {
                name: callee.name.clone(),
                parameters: callee.parameters,
                number,
            }));
        }
        let ty = callee.locals[position].ty;
        let mut operand = self.read_as(field, ty)?;
        if !operand.is_constant() {
            operand = self.temporary(Op::Assign, ty, operand, Operand::None);
        }
        call.arguments
            .push((position, TypedOperand { operand, ty }));
        self.calls.push(call);
        Ok(())
    }

    /// `GOSUB`
    pub(super) fn finish_call(
        &mut self,
        name: &CraftedField,
        result: &CraftedField,
    ) -> Result<(), Diagnostic> {
        self.add_to_outline(Op::Gosub);
        let callee = self.callee(name)?;
        let name = name.to_string();
        let mut call = match self.calls.pop() {
            Some(call) if call.callee == callee => call,
            _ => return Err(self.error(CraftedProblem::GosubWithoutEra { name })),
        };
        let parameters = self.program.functions[callee].parameters;
        call.arguments.sort_by_key(|&(position, _)| position);
        let positions = call.arguments.iter().map(|&(position, _)| position);
        if !positions.eq(0..parameters) {
            return Err(self.error(CraftedProblem::WrongArguments { name, parameters }));
        }
        if !self.uses_result(result)? {
            self.push_call(&call, Type::Void, Operand::None);
            return Ok(());
        }
        let Some(ty) = self.program.functions[callee].result else {
            let field = result.to_string();
            return Err(self.error(CraftedProblem::ResultOfVoid { name, field }));
        };
        self.compute(result, ty, |this, to| this.push_call(&call, ty, to))
    }

    fn push_call(&mut self, call: &OpenCall, ty: Type, result: Operand) {
        let (callee, none) = (Operand::Function(call.callee as u32), Operand::None);
        self.push(Op::Era, Type::Void, [callee, none, none]);
        for &(position, argument) in &call.arguments {
            let position = Operand::Int(position as i64);
            self.push(Op::Param, argument.ty, [argument.operand, none, position]);
        }
        self.push(Op::Gosub, ty, [callee, none, result]);
    }

    /// Every call of a function with a result names an address for it, even one that wants none.
    fn uses_result(&self, result: &CraftedField) -> Result<bool, Diagnostic> {
        Ok(match result {
            CraftedField::Blank => false,
            CraftedField::Direct(address) if address.region() == Region::Temporary => {
                self.memory.is_read(self.cell(result)?)
            }
            _ => true,
        })
    }

    /// At a function's end: every call is finished, and no jump lands in the middle of one.
    pub(super) fn check_calls(&mut self) -> Result<(), Diagnostic> {
        if let Some(call) = self.calls.pop() {
            return Err(inconsistent(CraftedProblem::EraWithoutGosub, call.span));
        }
        check_jumps(&std::mem::take(&mut self.outline))
    }

    fn add_to_outline(&mut self, op: Op) {
        let quad = Quad::control(op, Operand::None, self.span);
        self.outline.push(quad);
    }

    /// `RETURN` or `ENDPROC`.
    pub(super) fn leave(
        &mut self,
        operator: RowOperator,
        value: &CraftedField,
    ) -> Result<(), Diagnostic> {
        let Some(header) = self.header() else {
            let operator = operator.symbol();
            return Err(self.error(CraftedProblem::OutsideFunction { operator }));
        };
        match (value, header.result) {
            _ if operator == RowOperator::EndProc => self.control(Op::EndProc, Operand::None),
            (CraftedField::Blank, _) => self.control(Op::Return, Operand::None),
            (_, None) => {
                let name = header.name.clone();
                return Err(self.error(CraftedProblem::ReturnFromVoid { name }));
            }
            (_, Some(ty)) => {
                let value = self.read_as(value, ty)?;
                self.push(Op::Return, ty, [value, Operand::None, Operand::None]);
            }
        }
        Ok(())
    }

    fn callee(&self, name: &CraftedField) -> Result<usize, Diagnostic> {
        let name = name.to_string();
        if let Some(&index) = self.callees.get(name.as_str()) {
            return Ok(index);
        }
        let help = did_you_mean(&name, self.callees.keys().copied());
        let error = self.error(CraftedProblem::UnknownFunction { name });
        Err(error.maybe_help(help))
    }

    /// The current function's header. The top level has none.
    fn header(&self) -> Option<&'a FunctionHeader> {
        self.file.functions.get(self.current.checked_sub(MAIN + 1)?)
    }
}

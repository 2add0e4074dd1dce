//! Calls: arguments and results pass through storage words that belong to the callee.

use super::Lowering;
use super::value::Value;
use super::variables::Slot;
use crate::backend::virtmach::words::{Home, Word, WordOp};
use crate::passes::analysis::Liveness;
use crate::quads::{MAIN, Op, Operand, Type, Variable};

#[derive(Clone)]
pub struct Signature {
    parameters: Vec<Value>,
    result: Value,
}

impl Lowering<'_> {
    pub(super) fn argument(&mut self, value: Value) {
        let operand = self.current.quad.a;
        let value = if self.scope().is_array(operand) {
            Value::word(self.position(operand, Word::Number(0)))
        } else {
            value
        };
        self.current.arguments.push(value);
    }

    pub(super) fn gosub(&mut self) {
        let arguments = std::mem::take(&mut self.current.arguments);
        let callee = self.current.quad.callee().unwrap_or_default();
        // Only the routines' `putchar` has no body.
        if self.linked.program.functions[callee].is_external() {
            return arguments.iter().for_each(|code| self.write(code.low));
        }
        let result = self.call(callee, &arguments);
        if self.current.quad.written().is_some() {
            self.give(result);
        }
    }

    /// Gives the words that hold the result until the next call.
    pub(super) fn call(&mut self, callee: usize, arguments: &[Value]) -> Value {
        let Signature { parameters, result } = self.signature(callee);
        parameters
            .into_iter()
            .zip(arguments)
            .for_each(|(parameter, &argument)| self.assign(parameter, argument));
        self.push(
            WordOp::Call(callee as u32),
            Word::None,
            Word::None,
            Word::None,
        );
        result
    }

    /// Takes over the arguments, and clears the variables whose starting zero can be read.
    pub(super) fn enter(&mut self) {
        let (index, function) = (self.current.index, self.current.function);
        let arguments = if index == MAIN {
            Vec::new()
        } else {
            self.signature(index).parameters
        };
        for (local, argument) in arguments.into_iter().enumerate() {
            if self.current.in_frame[local] {
                let parameter = self.value(Operand::Local(local as u32));
                self.assign(parameter, argument);
            } else {
                self.current.locals[local] = Some(Slot::Words(argument));
            }
        }
        if index == MAIN && self.settings.variables.is_some() {
            for (local, _) in (0..)
                .zip(&function.locals)
                .filter(|(_, local)| local.name.is_some())
            {
                let variable = self.value(Operand::Local(local)).low.variable();
                self.words.declared.extend(variable);
            }
        }
        for local in Liveness::needing_zero(function, &self.current.usages) {
            if index != MAIN || self.current.in_frame[local] {
                let variable = self.value(Operand::Local(local as u32));
                self.assign(variable, Value::number(0));
            }
        }
    }

    pub(super) fn leave(&mut self, value: Value) {
        if self.current.quad.a != Operand::None {
            let result = self.signature(self.current.index).result;
            self.assign(result, value);
        }
        if self.current.quad.op == Op::EndProc {
            self.place(self.current.exit)
        } else {
            self.goto(self.current.exit)
        }
    }

    fn signature(&mut self, index: usize) -> Signature {
        if let Some(signature) = &self.signatures[index] {
            return signature.clone();
        }
        self.pending.push(index);
        let function = &self.linked.program.functions[index];
        // A recursive function copies its arguments into its frame; any other uses them where they are.
        let (suffix, is_users) = if self.recursive[index] {
            ("In", false)
        } else {
            ("", index < self.linked.first_routine)
        };
        let parameters = function.locals[..function.parameters].iter();
        let parameters = parameters
            .map(|parameter| self.words_for(parameter, suffix, is_users, Home::Storage))
            .collect();
        let result = Variable::named(&function.name, function.result.unwrap_or(Type::Bool));
        let result = self.words_for(&result, "Is", false, Home::Storage);
        self.signatures[index]
            .insert(Signature { parameters, result })
            .clone()
    }
}

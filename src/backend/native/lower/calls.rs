//! Entering, calling and leaving functions. Strings travel through the runtime, not in registers.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder, SourceLoc, Value, types};
use cranelift_frontend::FunctionBuilder;

use super::variables::Storage;
use super::{Lowering, to_bits};
use crate::backend::native::compiler::{Helper, c_callee, machine_type};
use crate::quads::{Function, Operand, Quad, Type, Variable};

/// The parameters that are passed in registers or on the stack, each with its number.
fn passed(function: &Function) -> impl Iterator<Item = (usize, &Variable)> {
    function.locals[..function.parameters]
        .iter()
        .enumerate()
        .filter(|(_, parameter)| parameter.ty != Type::Str)
}

pub fn parameter_types(function: &Function) -> impl Iterator<Item = ir::Type> {
    passed(function).map(|(_, parameter)| {
        if parameter.is_array() {
            types::I64
        } else {
            machine_type(parameter.ty)
        }
    })
}

pub fn result_type(function: &Function) -> Option<ir::Type> {
    function
        .result
        .filter(|&ty| ty != Type::Str)
        .map(machine_type)
}

/// C counts any bool but zero as true, where quadruples need exactly 1.
pub fn from_c(builder: &mut FunctionBuilder, value: Value, ty: Type) -> Value {
    if ty == Type::Bool {
        builder.ins().icmp_imm_s(IntCC::NotEqual, value, 0)
    } else {
        value
    }
}

impl Lowering<'_, '_> {
    pub(super) fn prologue(&mut self, parameters: &[Value]) {
        let function = self.function;
        if self.frame.layout.size > 0 || function.calls().next().is_some() {
            self.check_stack();
        }
        self.make_frame();
        for local in self.frame.ssa_locals() {
            let zero = self.constant(function.locals[local].ty, 0);
            self.write(Operand::Local(local as u32), zero);
        }
        for ((local, _), &value) in passed(function).zip(parameters) {
            self.write(Operand::Local(local as u32), value);
        }
        if let Some(request) = self.unit.strings.enter(function) {
            self.serve(request);
        }
    }

    fn make_frame(&mut self) {
        if let Storage::Stack(_) = self.frame.storage {
            let start = self.in_frame(0);
            return self.clear(start, self.frame.layout.size);
        }
        let bytes = self.number(self.frame.layout.size as i64);
        let start = self.help(Helper::Allocate, &[bytes]);
        self.require(start);
        self.frame.storage = Storage::Heap(Some(start));
    }

    pub(super) fn argument(&mut self, param: &Quad) {
        let value = if self.scope.is_array(param.a) {
            self.array_address(param.a)
        } else {
            self.read(param.a, param.ty)
        };
        self.arguments.push(value);
    }

    pub(super) fn call(&mut self, gosub: &Quad) {
        let Some((index, id)) = gosub
            .callee()
            .and_then(|index| Some((index, self.unit.functions[index]?)))
        else {
            return;
        };
        let function = &self.unit.program.functions[index];
        let mut arguments = std::mem::take(&mut self.arguments);
        let callee = if function.is_external() {
            // Filling the whole register suits a C function that takes a `long`, too.
            arguments
                .iter_mut()
                .for_each(|argument| *argument = to_bits(&mut self.builder, *argument));
            c_callee(
                self.module,
                self.builder.func,
                id,
                arguments.len(),
                result_type(function),
            )
        } else {
            self.callee(id)
        };
        // This is how a return address leads back to its quadruple.
        self.builder
            .set_srcloc(SourceLoc::new(self.origin.quad.unwrap_or_default() as u32));
        let call = self.builder.ins().call(callee, &arguments);
        self.builder.set_srcloc(SourceLoc::default());
        if let Some(request) = self.unit.strings.after_call(function, gosub) {
            self.serve(request);
        } else if let Some(result) = gosub.written() {
            let value = self.builder.inst_results(call)[0];
            let value = if function.is_external() {
                from_c(&mut self.builder, value, gosub.ty)
            } else {
                value
            };
            self.write(result, value);
        }
    }

    pub(super) fn leave(&mut self, exit: &Quad) {
        let result = self.function.result.filter(|&ty| ty != Type::Str);
        let value = result.map(|ty| {
            self.read(
                if exit.a == Operand::None {
                    Operand::zero(ty)
                } else {
                    exit.a
                },
                ty,
            )
        });
        self.unit
            .strings
            .leave(self.function, exit)
            .for_each(|request| self.serve(request));
        if let Storage::Heap(Some(start)) = self.frame.storage {
            let bytes = self.number(self.frame.layout.size as i64);
            self.help(Helper::Release, &[start, bytes]);
        }
        self.builder.ins().return_(value.as_slice());
    }
}

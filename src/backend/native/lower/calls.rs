//! Entering, calling and leaving functions.

use cranelift_codegen::ir::{FuncRef, InstBuilder, SourceLoc, Value, types};
use cranelift_module::FuncId;

use super::Lowering;
use super::variables::FrameHome;
use crate::backend::native::abi::{self, from_c, machine_type, to_bits};
use crate::backend::native::tables::Helper;
use crate::quads::{Function, Operand, Quad};

impl Lowering<'_, '_> {
    pub(super) fn prologue(&mut self, parameters: &[Value]) {
        let function = self.function;
        let makes_calls = function.calls().next().is_some();
        if self.locals.layout.size > 0 || makes_calls {
            self.check_stack();
        }
        if self.tables.polls && makes_calls {
            self.poll();
        }
        self.make_frame();
        for local in self.locals.in_ssa_form() {
            let zero = self.constant(function.locals[local].ty, 0);
            self.write(Operand::Local(local as u32), zero);
        }
        for (local, &value) in parameters.iter().enumerate() {
            self.write(Operand::Local(local as u32), value);
        }
    }

    fn make_frame(&mut self) {
        if let FrameHome::Stack(_) = self.locals.frame {
            let (start, _) = self.in_frame(0);
            return self.clear(start, self.locals.layout.size);
        }
        let bytes = self.number(self.locals.layout.size as i64);
        let start = self.help(Helper::Allocate, &[bytes]);
        self.require(start);
        self.locals.frame = FrameHome::Heap(Some(start));
    }

    pub(super) fn argument(&mut self, param: &Quad) {
        let value = if self.scope.is_array(param.a) {
            self.array_pointer(param.a)
        } else {
            self.read(param.a, param.ty)
        };
        self.arguments.push(value);
    }

    pub(super) fn call(&mut self, gosub: &Quad) {
        let index = gosub.callee().unwrap_or_default();
        let Some(id) = self.tables.functions[index] else {
            return;
        };
        let function = &self.tables.program.functions[index];
        let mut arguments = std::mem::take(&mut self.arguments);
        let callee = if function.is_external() {
            self.c_callee(function, id, &mut arguments)
        } else {
            self.callee(id)
        };
        // This is how a return address leads back to its quadruple.
        let position = self.origin.quad.unwrap_or_default();
        self.builder.set_srcloc(SourceLoc::new(position as u32));
        let call = self.builder.ins().call(callee, &arguments);
        self.builder.set_srcloc(SourceLoc::default());
        if let Some(result) = gosub.written() {
            let mut value = self.builder.inst_results(call)[0];
            if function.is_external() {
                value = from_c(&mut self.builder, value, gosub.ty);
            }
            self.write(result, value);
        }
    }

    /// A function in C, with the arguments widened as it takes them.
    fn c_callee(&mut self, function: &Function, id: FuncId, arguments: &mut [Value]) -> FuncRef {
        let convention = self.module.isa().default_call_conv();
        let parameters = abi::types_for_c(convention, abi::parameter_types(function));
        for (argument, &ty) in arguments.iter_mut().zip(&parameters) {
            if ty == types::I64 {
                *argument = to_bits(&mut self.builder, *argument);
            }
        }
        let signature = abi::signature(self.module, &parameters, function.result.map(machine_type));
        abi::c_callee(self.module, self.builder.func, id, signature)
    }

    /// An exit with no value gives zero, which preparation has made sure that nobody uses.
    pub(super) fn leave(&mut self, exit: &Quad) {
        let mut values = Vec::new();
        if let Some(ty) = self.function.result {
            values.push(self.read(exit.a, ty));
        }
        if let FrameHome::Heap(Some(start)) = self.locals.frame {
            let bytes = self.number(self.locals.layout.size as i64);
            self.help(Helper::Release, &[start, bytes]);
        }
        self.builder.ins().return_(&values);
    }
}

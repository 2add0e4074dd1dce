//! Functions that have no quadruples, and are built from Cranelift's instructions directly.

use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value, types};
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{DataId, Module};

use super::abi::{c_callee, import, signature};
use crate::diagnostic::Diagnostic;

/// One such function, as it is being built.
pub struct Glue<'a> {
    pub builder: FunctionBuilder<'a>,
    pub module: &'a mut dyn Module,
}

impl Glue<'_> {
    /// Calls a C function whose parameters and result are integers or pointers. It must not be
    /// variadic: some machines pass such a function's arguments in another way.
    pub fn call_c(&mut self, name: &str, arguments: &[Value]) -> Result<Value, Diagnostic> {
        let id = import(self.module, name)?;
        let parameters = vec![types::I64; arguments.len()];
        let signature = signature(self.module, &parameters, Some(types::I64));
        let callee = c_callee(self.module, self.builder.func, id, signature);
        let call = self.builder.ins().call(callee, arguments);
        Ok(self.builder.inst_results(call)[0])
    }

    pub fn number(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(types::I64, value)
    }

    pub fn address_of(&mut self, data: DataId) -> Value {
        let symbol = self.module.declare_data_in_func(data, self.builder.func);
        self.builder.ins().symbol_value(types::I64, symbol)
    }

    /// The address of one of the C strings in a table that begins with their 32-bit offsets.
    pub fn string_in(&mut self, table: DataId, index: Value) -> Value {
        let table = self.address_of(table);
        let entry = self.builder.ins().imul_imm_s(index, 4);
        let entry = self.builder.ins().iadd(table, entry);
        let offset = self
            .builder
            .ins()
            .uload32(MemFlagsData::trusted(), entry, 0);
        self.builder.ins().iadd(table, offset)
    }

    /// What follows runs only if `condition` is not zero, up to the [`end_if`](Self::end_if) that
    /// is given the block returned.
    pub fn begin_if(&mut self, condition: Value) -> Block {
        let (then, after) = (self.builder.create_block(), self.builder.create_block());
        self.builder.ins().brif(condition, then, &[], after, &[]);
        self.builder.switch_to_block(then);
        after
    }

    pub fn end_if(&mut self, after: Block) {
        self.builder.ins().jump(after, &[]);
        self.builder.switch_to_block(after);
    }
}

//! How values are held in registers, and handed from one function to another or to C.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{
    self, AbiParam, FuncRef, InstBuilder, MemFlagsData, Signature, Value, types,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Linkage, Module};

use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::native::NativeProblem;
use crate::quads::{Function, Type};

/// The arguments that ARM64 passes in registers.
const ARM_REGISTER_ARGUMENTS: usize = 8;

/// The error for something that Cranelift would not do.
pub fn refusal(reason: impl std::fmt::Display) -> Diagnostic {
    let reason = reason.to_string();
    Diagnostic::new(NativeProblem::Cranelift { reason })
}

/// The register type that holds a value.
pub fn machine_type(ty: Type) -> ir::Type {
    match ty {
        Type::Bool | Type::I8 => types::I8,
        Type::I16 => types::I16,
        Type::I32 | Type::Char => types::I32,
        Type::I64 | Type::Cell | Type::Str | Type::Void => types::I64,
        Type::Float => types::F64,
    }
}

/// An array is passed as its address.
pub fn parameter_types(function: &Function) -> Vec<ir::Type> {
    let mut all = Vec::new();
    for parameter in &function.locals[..function.parameters] {
        all.push(if parameter.is_array() {
            types::I64
        } else {
            machine_type(parameter.ty)
        });
    }
    all
}

/// How arguments of these types go to C. Filling the whole register also suits a C function that
/// takes a `long`. But Apple's ARM64 packs those on the stack, so there they must keep their size.
pub fn types_for_c(convention: CallConv, mut parameters: Vec<ir::Type>) -> Vec<ir::Type> {
    let widened = match convention {
        CallConv::AppleAarch64 => ARM_REGISTER_ARGUMENTS.min(parameters.len()),
        _ => parameters.len(),
    };
    parameters[..widened].fill(types::I64);
    parameters
}

/// A signature in the machine's own calling convention.
pub fn signature(
    module: &dyn Module,
    parameters: &[ir::Type],
    result: Option<ir::Type>,
) -> Signature {
    let mut signature = module.make_signature();
    signature.params = parameters.iter().copied().map(AbiParam::new).collect();
    signature.returns = result.into_iter().map(AbiParam::new).collect();
    signature
}

/// A C function is declared by name alone, since a module and its helpers may each have their own idea of it.
pub fn import(module: &mut dyn Module, name: &str) -> Result<FuncId, Diagnostic> {
    let unknown = module.make_signature();
    module
        .declare_function(name, Linkage::Import, &unknown)
        .map_err(refusal)
}

/// An imported function, as one caller sees it.
pub fn c_callee(
    module: &mut dyn Module,
    caller: &mut ir::Function,
    id: FuncId,
    signature: Signature,
) -> FuncRef {
    let callee = module.declare_func_in_func(id, caller);
    caller.dfg.ext_funcs[callee].signature = caller.import_signature(signature);
    callee
}

/// Opens a function's first block, and gives its parameters.
pub fn begin(builder: &mut FunctionBuilder) -> Vec<Value> {
    let entry = builder.create_block();
    builder.append_block_params_for_function_params(entry);
    builder.switch_to_block(entry);
    builder.seal_block(entry);
    builder.block_params(entry).to_vec()
}

/// A value as the 64 bits that the runtime and C are given.
pub fn to_bits(builder: &mut FunctionBuilder, value: Value) -> Value {
    match builder.func.dfg.value_type(value) {
        types::I64 => value,
        types::F64 => builder
            .ins()
            .bitcast(types::I64, MemFlagsData::new(), value),
        _ => builder.ins().sextend(types::I64, value),
    }
}

/// C counts any bool but zero as true, where quadruples need exactly 1.
pub fn from_c(builder: &mut FunctionBuilder, value: Value, ty: Type) -> Value {
    if ty == Type::Bool {
        builder.ins().icmp_imm_s(IntCC::NotEqual, value, 0)
    } else {
        value
    }
}

#[test]
fn only_apple_keeps_the_size_of_arguments_on_the_stack() {
    let ten = [vec![types::I32; 8], vec![types::I8, types::I16]].concat();
    let packed = [vec![types::I64; 8], vec![types::I8, types::I16]].concat();
    assert_eq!(types_for_c(CallConv::AppleAarch64, ten.clone()), packed);
    assert_eq!(types_for_c(CallConv::SystemV, ten), [types::I64; 10]);
}

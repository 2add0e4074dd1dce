//! The functions that C calls. Each adapts C's values and calls the compiled body.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{
    InstBuilder, MemFlagsData, StackSlotData, StackSlotKind, Value, types,
};
use cranelift_module::{DataId, FuncId, Linkage, Module};
use cranelift_object::ObjectModule;

use crate::backend::native::abi::{from_c, parameter_types, refusal, signature, to_bits};
use crate::backend::native::compiler::NativeCompiler;
use crate::backend::native::glue::Glue;
use crate::backend::native::layout::STACK_FLOOR;
use crate::backend::native::lower::STACK_MARGIN;
use crate::diagnostic::Diagnostic;
use crate::quads::{Function, MAIN};

/// Room for a `pthread_attr_t` on any system, then a stack's address and size.
const ATTRIBUTES: i32 = 128;

/// Defines one for each compiled function that has a body.
pub fn define(
    compiler: &mut NativeCompiler<ObjectModule>,
    globals: DataId,
) -> Result<(), Diagnostic> {
    let find_floor = define_find_floor(compiler, globals)?;
    let program = compiler.tables.program;
    for (index, function) in program.functions.iter().enumerate() {
        let Some(body) = compiler.tables.functions[index].filter(|_| !function.is_external())
        else {
            continue;
        };
        let name = if index == MAIN {
            "qc_program"
        } else {
            &function.name
        };
        // A module's `main` gives way to C's.
        let linkage = if name == "main" {
            Linkage::Preemptible
        } else {
            Linkage::Export
        };
        let signature = signature(
            &compiler.module,
            &parameter_types(function),
            function.result.map(|_| types::I64),
        );
        let id = compiler
            .module
            .declare_function(name, linkage, &signature)
            .map_err(refusal)?;
        compiler.define_glue(id, |glue, parameters| {
            if function.calls().next().is_some() {
                find_floor_once(glue, globals, find_floor);
            }
            call_body(glue, function, body, parameters);
            Ok(())
        })?;
    }
    Ok(())
}

fn call_body(glue: &mut Glue, function: &Function, body: FuncId, parameters: &[Value]) {
    let mut arguments = parameters.to_vec();
    for (argument, parameter) in arguments.iter_mut().zip(&function.locals) {
        if !parameter.is_array() {
            *argument = from_c(&mut glue.builder, *argument, parameter.ty);
        }
    }
    let body = glue.module.declare_func_in_func(body, glue.builder.func);
    let call = glue.builder.ins().call(body, &arguments);
    let mut results = glue.builder.inst_results(call).to_vec();
    for result in &mut results {
        *result = to_bits(&mut glue.builder, *result);
    }
    glue.builder.ins().return_(&results);
}

fn find_floor_once(glue: &mut Glue, globals: DataId, find_floor: FuncId) {
    let (unknown, known) = (glue.builder.create_block(), glue.builder.create_block());
    let globals = glue.address_of(globals);
    let floor = glue.builder.ins().load(
        types::I64,
        MemFlagsData::trusted(),
        globals,
        STACK_FLOOR as i32,
    );
    glue.builder.ins().brif(floor, known, &[], unknown, &[]);
    glue.builder.set_cold_block(unknown);
    glue.builder.switch_to_block(unknown);
    let find_floor = glue
        .module
        .declare_func_in_func(find_floor, glue.builder.func);
    glue.builder.ins().call(find_floor, &[]);
    glue.builder.ins().jump(known, &[]);
    glue.builder.switch_to_block(known);
}

/// Puts the floor near the end of the calling thread's stack. Where that is unknown, no stack reaches it.
fn define_find_floor(
    compiler: &mut NativeCompiler<ObjectModule>,
    globals: DataId,
) -> Result<FuncId, Diagnostic> {
    let signature = compiler.module.make_signature();
    let id = compiler
        .module
        .declare_function("qc.find_floor", Linkage::Local, &signature)
        .map_err(refusal)?;
    compiler.define_glue(id, |glue, _| {
        let end = if cfg!(target_os = "linux") {
            end_of_stack(glue)?
        } else {
            glue.number(0)
        };
        let floor = glue.builder.ins().iadd_imm_s(end, STACK_MARGIN);
        let globals = glue.address_of(globals);
        glue.builder
            .ins()
            .store(MemFlagsData::trusted(), floor, globals, STACK_FLOOR as i32);
        glue.builder.ins().return_(&[]);
        Ok(())
    })?;
    Ok(id)
}

fn end_of_stack(glue: &mut Glue) -> Result<Value, Diagnostic> {
    let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, ATTRIBUTES as u32 + 16, 4);
    let slot = glue.builder.create_sized_stack_slot(slot);
    let attributes = glue.builder.ins().stack_addr(types::I64, slot, 0);
    let end = glue.builder.ins().stack_addr(types::I64, slot, ATTRIBUTES);
    let size = glue
        .builder
        .ins()
        .stack_addr(types::I64, slot, ATTRIBUTES + 8);
    let zero = glue.number(0);
    glue.builder
        .ins()
        .store(MemFlagsData::trusted(), zero, end, 0);

    let thread = glue.call_c("pthread_self", &[])?;
    let status = glue.call_c("pthread_getattr_np", &[thread, attributes])?;
    let status = glue.builder.ins().ireduce(types::I32, status);
    let succeeded = glue.builder.ins().icmp_imm_s(IntCC::Equal, status, 0);
    let found = glue.begin_if(succeeded);
    glue.call_c("pthread_attr_getstack", &[attributes, end, size])?;
    glue.call_c("pthread_attr_destroy", &[attributes])?;
    glue.end_if(found);
    Ok(glue
        .builder
        .ins()
        .load(types::I64, MemFlagsData::trusted(), end, 0))
}

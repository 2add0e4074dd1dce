//! The helpers of an object file, made from the C library.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AtomicRmwOp, InstBuilder, MemFlagsData, Value, types};
use cranelift_module::DataId;
use cranelift_object::ObjectModule;

use super::{define_strings, errors};
use crate::backend::native::compiler::NativeCompiler;
use crate::backend::native::glue::Glue;
use crate::backend::native::layout::BYTES_ALLOCATED;
use crate::backend::native::tables::{CodeTables, Helper};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::native::NativeProblem;
use crate::source::Source;

/// Defines those that the compiled functions call.
pub fn define(
    compiler: &mut NativeCompiler<ObjectModule>,
    globals: DataId,
    source: &Source,
) -> Result<(), Diagnostic> {
    let messages = errors::messages(&compiler.tables, source);
    let texts = printed_texts(&compiler.tables);
    let memory = compiler.tables.runtime.limits.memory as i64;
    for (helper, id) in compiler.tables.helpers.clone() {
        compiler.define_glue(id, |glue, parameters| {
            let result = match (helper, parameters) {
                (Helper::Fail, &[check]) => errors::fail(glue, globals, &messages, check)?,
                (Helper::Serve, &[service, number, _]) => print(glue, &texts, service, number)?,
                (Helper::Allocate, &[bytes]) => allocate(glue, globals, bytes, memory)?,
                (Helper::Release, &[address, bytes]) => {
                    count_bytes(glue, globals, AtomicRmwOp::Sub, bytes);
                    glue.call_c("free", &[address])?
                }
                _ => return Err(Diagnostic::new(NativeProblem::FloatsInObject)),
            };
            glue.builder.ins().return_(&[result]);
            Ok(())
        })?;
    }
    Ok(())
}

/// A module's only services are its main program's, which print a number or a constant. For each,
/// that constant, or nothing.
fn printed_texts(tables: &CodeTables) -> Vec<String> {
    let mut texts = Vec::new();
    for (_, origin) in &tables.services {
        let quads = &tables.program.functions[origin.function].quads;
        let printed = quads[origin.quad.unwrap_or_default()].a;
        texts.push(tables.program.text(printed).to_owned());
    }
    texts
}

fn print(
    glue: &mut Glue,
    texts: &[String],
    service: Value,
    number: Value,
) -> Result<Value, Diagnostic> {
    if texts.iter().all(String::is_empty) {
        return glue.call_c("qc_print_number", &[number]);
    }
    let table = define_strings(glue.module, "qc.texts", texts)?;
    let text = glue.string_in(table, service);
    glue.call_c("qc_print_text", &[text])
}

/// Past the limit it asks for more than there can be, so that `calloc` gives null.
fn allocate(
    glue: &mut Glue,
    globals: DataId,
    bytes: Value,
    limit: i64,
) -> Result<Value, Diagnostic> {
    let before = count_bytes(glue, globals, AtomicRmwOp::Add, bytes);
    let total = glue.builder.ins().iadd(before, bytes);
    let fits = glue
        .builder
        .ins()
        .icmp_imm_s(IntCC::UnsignedLessThanOrEqual, total, limit);
    let [one, too_many] = [1, i64::MAX].map(|count| glue.number(count));
    let count = glue.builder.ins().select(fits, one, too_many);
    glue.call_c("calloc", &[count, bytes])
}

/// Changes the count of allocated bytes, which threads share, and gives what it was.
fn count_bytes(glue: &mut Glue, globals: DataId, change: AtomicRmwOp, bytes: Value) -> Value {
    let globals = glue.address_of(globals);
    let counter = glue
        .builder
        .ins()
        .iadd_imm_s(globals, BYTES_ALLOCATED as i64);
    glue.builder
        .ins()
        .atomic_rmw(types::I64, MemFlagsData::trusted(), change, counter, bytes)
}

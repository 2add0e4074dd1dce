//! The helpers of an object file, made from the C library.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{AtomicRmwOp, InstBuilder, MemFlagsData, Value, types};
use cranelift_module::{DataDescription, DataId};
use cranelift_object::ObjectModule;

use super::define_data;
use crate::backend::native::compiler::{Compiler, Glue, Helper, Origin, Outcome, Unit};
use crate::backend::native::layout::{BYTES_ALLOCATED, WITNESSES};
use crate::backend::native::refusal;
use crate::diagnostic::Format;
use crate::diagnostic::messages::running::RunningProblem;
use crate::quads::Op;
use crate::runtime::services::Service;
use crate::runtime::{Fault, Slot};
use crate::source::Source;

const STANDARD_ERROR: i64 = 2;
const RUN_TIME_ERROR: i64 = 3;

/// Stands in a message for the operand that will be known at run time.
const OPERAND: &str = "\0";

pub fn define(compiler: &mut Compiler<ObjectModule>, globals: DataId, source: &Source) -> Outcome {
    let unit = &compiler.unit;
    let messages: Vec<_> = unit
        .checks
        .iter()
        .map(|&origin| message(unit, origin, source))
        .collect();
    let texts: Vec<_> = unit
        .services
        .iter()
        .map(|(service, _)| printed_text(unit, service))
        .collect();
    let memory = unit.limits.memory as i64;
    for (helper, id) in unit.helpers.clone() {
        compiler.define_glue(id, |glue, parameters| {
            let result = match (helper, parameters) {
                (Helper::Fail, &[check]) => fail(glue, globals, &messages, check)?,
                (Helper::Serve, &[service, input]) => print(glue, &texts, service, input)?,
                (Helper::Allocate, &[bytes]) => allocate(glue, globals, bytes, memory)?,
                (Helper::Release, &[address, bytes]) => {
                    count_bytes(glue, globals, AtomicRmwOp::Sub, bytes);
                    glue.call_c("free", &[address])?
                }
                _ => return Err(refusal("an object file has no floats")),
            };
            glue.builder.ins().return_(&[result]);
            Ok(())
        })?;
    }
    Ok(())
}

/// A check's message, as a format for `printf` that may take one operand.
fn message(unit: &Unit, origin: Origin, source: &Source) -> String {
    let (program, function) = (unit.program, &unit.program.functions[origin.function]);
    let scope = program.scope(function);
    let fault = match origin
        .quad
        .map(|quad| (&function.quads[quad], function.quads[quad].op))
    {
        None => Fault::new(RunningProblem::StackFull),
        Some((_, Op::Step)) => Fault::step_limit(unit.limits.steps.unwrap_or(u64::MAX)),
        Some((_, Op::Div)) => Fault::division_by_zero(OPERAND, "/"),
        Some((_, Op::Rem | Op::Mod)) => Fault::division_by_zero(OPERAND, "%"),
        Some((quad, Op::Ver)) => {
            Fault::out_of_range(OPERAND, 0, quad.result.bits().unwrap_or_default())
        }
        Some((quad, _)) if let Some(end) = scope.index_end(quad) => {
            Fault::out_of_range(OPERAND, 0, end)
        }
        Some((quad, _)) => Fault::of(program, scope, quad, 0, 0),
    };
    let text = fault
        .at(origin.site(program).span)
        .render(source, Format::Short);
    text.replace('%', "%%").replacen(OPERAND, "%lld", 1)
}

fn fail(glue: &mut Glue, globals: DataId, messages: &[String], check: Value) -> Outcome<Value> {
    let format = look_up(glue, "qc.messages", messages, check)?;
    let globals = glue.address_of(globals);
    let [a, b] = WITNESSES.map(|at| {
        glue.builder
            .ins()
            .load(types::I64, MemFlagsData::trusted(), globals, at as i32)
    });
    // A message shows an index or a dividend, and the other operand is then zero.
    let operand = glue.builder.ins().bor(a, b);
    let [every_stream, file, status] =
        [0, STANDARD_ERROR, RUN_TIME_ERROR].map(|number| glue.number(number));
    glue.call_c("fflush", &[every_stream])?;
    glue.call_c("dprintf", &[file, format, operand])?;
    glue.call_c("_exit", &[status])
}

/// A module's only service is its main program's, which prints a number or a constant.
fn printed_text(unit: &Unit, service: &Service) -> String {
    match service {
        Service::PrintString {
            from: Slot::Global(text),
            ..
        } => unit.program.texts[*text].clone(),
        _ => String::new(),
    }
}

fn print(glue: &mut Glue, texts: &[String], service: Value, number: Value) -> Outcome<Value> {
    if texts.iter().all(String::is_empty) {
        return glue.call_c("qc_print_number", &[number]);
    }
    let text = look_up(glue, "qc.texts", texts, service)?;
    glue.call_c("qc_print_text", &[text])
}

/// The address of one of the C strings, from a table of their offsets that the strings follow.
fn look_up(glue: &mut Glue, name: &str, strings: &[String], index: Value) -> Outcome<Value> {
    let mut bytes = vec![0; 4 * strings.len()];
    for (index, string) in strings.iter().enumerate() {
        let offset = bytes.len() as u32;
        bytes[4 * index..][..4].copy_from_slice(&offset.to_ne_bytes());
        bytes.extend(string.bytes().chain([0]));
    }
    let mut data = DataDescription::new();
    data.define(bytes.into());
    let table = define_data(glue.module, name, false, data)?;
    let (table, entry) = (
        glue.address_of(table),
        glue.builder.ins().imul_imm_s(index, 4),
    );
    let entry = glue.builder.ins().iadd(table, entry);
    let offset = glue
        .builder
        .ins()
        .uload32(MemFlagsData::trusted(), entry, 0);
    Ok(glue.builder.ins().iadd(table, offset))
}

/// Past the limit it asks for more than there can be, so that `calloc` gives null.
fn allocate(glue: &mut Glue, globals: DataId, bytes: Value, limit: i64) -> Outcome<Value> {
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

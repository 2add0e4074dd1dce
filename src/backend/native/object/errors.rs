//! How an object file reports a run-time error.
//!
//! Each message is worded when the file is made, as the parts before and after the one number that
//! it may show. The C functions used exist on Windows too, and none is variadic.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{
    InstBuilder, MemFlagsData, StackSlotData, StackSlotKind, Value, types,
};
use cranelift_module::DataId;

use super::define_strings;
use crate::backend::native::glue::Glue;
use crate::backend::native::layout::WITNESSES;
use crate::backend::native::tables::{CodeOrigin, CodeTables};
use crate::diagnostic::messages::running::RunningProblem;
use crate::diagnostic::{Diagnostic, Format};
use crate::quads::Op;
use crate::runtime::Fault;
use crate::source::Source;

const STANDARD_ERROR: i64 = 2;
const RUN_TIME_ERROR: i64 = 3;
const FDOPEN: &str = if cfg!(windows) { "_fdopen" } else { "fdopen" };

/// Stands in a message for the number that will be known at run time.
const OPERAND: &str = "\0";

/// Room for any 64-bit number, its sign and a final zero.
const NUMBER_BYTES: u32 = 24;

/// Two strings for each check: its message up to the number, and the rest, which is empty if there
/// is no number.
pub fn messages(tables: &CodeTables, source: &Source) -> Vec<String> {
    let mut parts = Vec::new();
    for &origin in &tables.checks {
        let error = fault_at(tables, origin).at(origin.site(tables.program).span);
        let text = error.render(source, Format::Short);
        let (before, after) = text.split_once(OPERAND).unwrap_or((&text, ""));
        parts.extend([before.to_owned(), after.to_owned()]);
    }
    parts
}

fn fault_at(tables: &CodeTables, origin: CodeOrigin) -> Fault {
    let (program, function) = (tables.program, &tables.program.functions[origin.function]);
    let scope = program.scope(function);
    let Some(quad) = origin.quad.map(|position| &function.quads[position]) else {
        return Fault::new(RunningProblem::StackFull);
    };
    match quad.op {
        Op::Step => Fault::step_limit(tables.runtime.limits.steps.unwrap_or(u64::MAX)),
        Op::Div => Fault::division_by_zero(OPERAND, "/"),
        Op::Rem | Op::Mod => Fault::division_by_zero(OPERAND, "%"),
        Op::Ver => Fault::out_of_range(OPERAND, 0, quad.result.bits().unwrap_or_default()),
        _ if let Some(end) = scope.index_end(quad) => Fault::out_of_range(OPERAND, 0, end),
        _ => Fault::of(program, scope, quad, 0, 0),
    }
}

/// Prints the numbered check's message after whatever C has printed, and exits.
pub fn fail(
    glue: &mut Glue,
    globals: DataId,
    messages: &[String],
    check: Value,
) -> Result<Value, Diagnostic> {
    let messages = define_strings(glue.module, "qc.messages", messages)?;
    let mode = define_strings(glue.module, "qc.mode", &["w".to_owned()])?;
    let (zero, file) = (glue.number(0), glue.number(STANDARD_ERROR));
    glue.call_c("fflush", &[zero])?;
    let mode = glue.string_in(mode, zero);
    let stream = glue.call_c(FDOPEN, &[file, mode])?;
    let has_stream = glue.begin_if(stream);

    let first = glue.builder.ins().iadd(check, check);
    let second = glue.builder.ins().iadd_imm_s(first, 1);
    let (before, after) = (
        glue.string_in(messages, first),
        glue.string_in(messages, second),
    );
    glue.call_c("fputs", &[before, stream])?;
    let goes_on = glue
        .builder
        .ins()
        .load(types::I8, MemFlagsData::trusted(), after, 0);
    let has_number = glue.begin_if(goes_on);
    let operand = shown_operand(glue, globals);
    let digits = decimal(glue, operand);
    glue.call_c("fputs", &[digits, stream])?;
    glue.call_c("fputs", &[after, stream])?;
    glue.end_if(has_number);

    glue.call_c("fflush", &[stream])?;
    glue.end_if(has_stream);
    let status = glue.number(RUN_TIME_ERROR);
    glue.call_c("_exit", &[status])
}

/// A message shows an index or a dividend, and the other operand is then zero.
fn shown_operand(glue: &mut Glue, globals: DataId) -> Value {
    let (globals, flags) = (glue.address_of(globals), MemFlagsData::trusted());
    let a = glue
        .builder
        .ins()
        .load(types::I64, flags, globals, WITNESSES[0] as i32);
    let b = glue
        .builder
        .ins()
        .load(types::I64, flags, globals, WITNESSES[1] as i32);
    glue.builder.ins().bor(a, b)
}

/// A number as a C string on the stack, written from its last digit back.
fn decimal(glue: &mut Glue, number: Value) -> Value {
    let (builder, flags) = (&mut glue.builder, MemFlagsData::trusted());
    let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, NUMBER_BYTES, 0);
    let slot = builder.create_sized_stack_slot(slot);
    let end = builder
        .ins()
        .stack_addr(types::I64, slot, NUMBER_BYTES as i32 - 1);
    let zero = builder.ins().iconst(types::I64, 0);
    builder.ins().istore8(flags, zero, end, 0);
    let magnitude = builder.ins().iabs(number);
    let (digit, done) = (builder.create_block(), builder.create_block());
    let rest = builder.append_block_param(digit, types::I64);
    let written = builder.append_block_param(digit, types::I64);
    builder.ins().jump(digit, &[magnitude.into(), end.into()]);

    builder.switch_to_block(digit);
    let ten = builder.ins().iconst(types::I64, 10);
    let last = builder.ins().urem(rest, ten);
    let character = builder.ins().iadd_imm_s(last, i64::from(b'0'));
    let start = builder.ins().iadd_imm_s(written, -1);
    builder.ins().istore8(flags, character, start, 0);
    let rest = builder.ins().udiv(rest, ten);
    builder
        .ins()
        .brif(rest, digit, &[rest.into(), start.into()], done, &[]);

    builder.switch_to_block(done);
    let minus = builder.ins().iconst(types::I64, i64::from(b'-'));
    let signed = builder.ins().iadd_imm_s(start, -1);
    builder.ins().istore8(flags, minus, signed, 0);
    let is_negative = builder.ins().icmp_imm_s(IntCC::SignedLessThan, number, 0);
    builder.ins().select(is_negative, signed, start)
}

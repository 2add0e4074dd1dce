//! An object file for C's linker. It needs nothing but the C library.

mod errors;
mod helpers;
mod wrappers;

use cranelift_module::{DataDescription, DataId, Linkage, Module};
use cranelift_object::{ObjectBuilder, ObjectModule};

use super::Exports;
use super::abi::refusal;
use super::compiler::{self, NativeCompiler};
use super::layout::{DataLayout, GLOBALS_SYMBOL};
use super::tables::{CodeTables, Product};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::native::NativeProblem;
use crate::limits::MAX_OBJECT_GLOBALS;
use crate::quads::{MAIN, Program};
use crate::runtime::Limits;
use crate::runtime::services::Runtime;
use crate::source::Source;

/// `program` is a verified and prepared module, whose values are integers and bools.
pub fn object(
    program: &Program,
    source: &Source,
    exports: Exports,
    limits: Limits,
    optimise: bool,
) -> Result<Vec<u8>, Diagnostic> {
    let isa = compiler::isa(true, true)?;
    let builder = ObjectBuilder::new(isa, "module", cranelift_module::default_libcall_names());
    let mut module = ObjectModule::new(builder.map_err(refusal)?);
    let globals = define_globals(&mut module, program)?;
    let runtime = Runtime::new(program, limits);
    let tables = CodeTables::new(program, &runtime, Product::ObjectFile, globals);
    let mut compiler = NativeCompiler::new(module, tables)?;
    compiler.compile(&wanted_functions(program, exports), optimise)?;
    wrappers::define(&mut compiler, globals)?;
    helpers::define(&mut compiler, globals, source)?;
    compiler.module.finish().emit().map_err(refusal)
}

/// Every function with a body, and those in C that they call. The rest need not exist.
fn wanted_functions(program: &Program, exports: Exports) -> Vec<bool> {
    let mut wanted = vec![false; program.functions.len()];
    for (index, function) in program.functions.iter().enumerate() {
        wanted[index] |= !function.is_external();
        for callee in function.calls().filter_map(|call| call.callee()) {
            wanted[callee] = true;
        }
    }
    wanted[MAIN] = exports == Exports::FunctionsAndProgram;
    wanted
}

fn define_globals(module: &mut ObjectModule, program: &Program) -> Result<DataId, Diagnostic> {
    let size = DataLayout::of_globals(program).size;
    if size > MAX_OBJECT_GLOBALS {
        let gibibytes = MAX_OBJECT_GLOBALS >> 30;
        return Err(Diagnostic::new(NativeProblem::GlobalsTooLarge {
            gibibytes,
        }));
    }
    let mut data = DataDescription::new();
    data.define_zeroinit(size as usize);
    define_data(module, GLOBALS_SYMBOL, true, data)
}

fn define_data(
    module: &mut dyn Module,
    name: &str,
    writable: bool,
    mut data: DataDescription,
) -> Result<DataId, Diagnostic> {
    let id = module
        .declare_data(name, Linkage::Local, writable, false)
        .map_err(refusal)?;
    data.set_align(16);
    module.define_data(id, &data).map_err(refusal)?;
    Ok(id)
}

/// Defines a table of C strings: their offsets as 32-bit numbers, and then the strings.
fn define_strings(
    module: &mut dyn Module,
    name: &str,
    strings: &[String],
) -> Result<DataId, Diagnostic> {
    let mut bytes = vec![0; 4 * strings.len()];
    for (index, string) in strings.iter().enumerate() {
        let offset = bytes.len() as u32;
        bytes[4 * index..][..4].copy_from_slice(&offset.to_ne_bytes());
        bytes.extend(string.bytes());
        bytes.push(0);
    }
    let mut data = DataDescription::new();
    data.define(bytes.into());
    define_data(module, name, false, data)
}

//! An object file for C's linker. It needs nothing but the C library.

mod helpers;
mod wrappers;

use cranelift_module::{DataDescription, DataId, Linkage, Module};
use cranelift_object::{ObjectBuilder, ObjectModule};

use super::Exports;
use super::compiler::{self, Compiler, Outcome, Target};
use super::layout::Layout;
use super::refusal;
use crate::limits::MAX_OBJECT_GLOBALS;
use crate::quads::{MAIN, Program};
use crate::runtime::Limits;
use crate::source::Source;

/// The C library's functions that the helpers call. A module that replaced one would break them.
const NEEDED: &[&str] = &["calloc", "dprintf", "fflush", "free", "memmove", "memset"];

/// `program` is a verified and prepared module, whose values are integers and bools.
pub fn object(
    program: &Program,
    source: &Source,
    exports: Exports,
    limits: Limits,
    optimise: bool,
) -> Outcome<Vec<u8>> {
    refuse_needed_names(program)?;
    let builder = ObjectBuilder::new(
        compiler::isa(true, true)?,
        "module",
        cranelift_module::default_libcall_names(),
    );
    let mut module = ObjectModule::new(builder.map_err(refusal)?);
    let globals = define_globals(&mut module, program)?;
    let mut compiler = Compiler::new(module, program, Target::Object(globals), limits)?;
    let wanted = wanted_functions(program, exports);
    compiler.compile(&wanted, optimise)?;
    wrappers::define(&mut compiler, globals)?;
    helpers::define(&mut compiler, globals, source)?;
    compiler.module.finish().emit().map_err(refusal)
}

fn refuse_needed_names(program: &Program) -> Outcome {
    let mut defined = program
        .functions
        .iter()
        .filter(|function| !function.is_external());
    let Some(function) = defined.find(|function| NEEDED.contains(&function.name.as_str())) else {
        return Ok(());
    };
    let error = refusal(format!(
        "exporting `{}` would replace the C library's own",
        function.name
    ));
    Err(error
        .label(function.span, "defined here")
        .help("give the function another name"))
}

/// Every function with a body, and those in C that they call. The rest need not exist.
fn wanted_functions(program: &Program, exports: Exports) -> Vec<bool> {
    let mut wanted: Vec<bool> = program
        .functions
        .iter()
        .map(|function| !function.is_external())
        .collect();
    wanted[MAIN] = exports == Exports::FunctionsAndProgram;
    let calls = program
        .functions
        .iter()
        .flat_map(|function| function.calls());
    calls
        .filter_map(|call| call.callee())
        .for_each(|callee| wanted[callee] = true);
    wanted
}

fn define_globals(module: &mut ObjectModule, program: &Program) -> Outcome<DataId> {
    let size = Layout::of_globals(program).size;
    if size > MAX_OBJECT_GLOBALS {
        let error = refusal(format!(
            "the globals take more than {} GiB",
            MAX_OBJECT_GLOBALS >> 30
        ));
        return Err(error.help("a linker cannot place that much; make the arrays smaller"));
    }
    let mut data = DataDescription::new();
    data.define_zeroinit(size as usize);
    define_data(module, "qc.globals", true, data)
}

fn define_data(
    module: &mut dyn Module,
    name: &str,
    writable: bool,
    mut data: DataDescription,
) -> Outcome<DataId> {
    let id = module
        .declare_data(name, Linkage::Local, writable, false)
        .map_err(refusal)?;
    data.set_align(16);
    module.define_data(id, &data).map_err(refusal)?;
    Ok(id)
}

//! The native engine: compiles a program into this process's memory and runs it there.
//!
//! The code runs as a coroutine on a stack of its own. That lets it pause inside a helper, recurse as
//! deeply as the memory limit allows, and be abandoned after an error.

mod boundary;
mod host;
mod pacing;

use std::sync::Arc;

use cranelift_codegen::ir::{InstBuilder, Value, types};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::{Linkage, Module};

use super::abi::{self, refusal};
use super::compiler::{self, NativeCompiler};
use super::glue::Glue;
use super::layout::{DataLayout, GLOBALS_SYMBOL};
use super::tables::{CodeOrigin, CodeTables, Helper, Product};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::native::NativeProblem;
use crate::quads::{MAIN, Op, Program};
use crate::runtime::services::{Runtime, Unfinished};
use crate::runtime::{Console, Fault, Limits, Machine, Status, Usage};
use crate::source::Span;
use boundary::{Process, Suspension};
use host::Host;

/// Address space set aside for code, which has to be in one piece for its calls to reach each other.
/// No quadruple comes near its share, and only what is used takes memory.
const CODE_BYTES: usize = 1 << 20;
const CODE_BYTES_PER_QUAD: usize = 640;
const MAX_CODE_BYTES: usize = (2 << 30) - CODE_BYTES;

struct Jit {
    program: Arc<Program>,
    process: Process,
    checks: Vec<CodeOrigin>,
    services: Vec<CodeOrigin>,
    /// The last address of each call's code, in order.
    calls: Vec<(usize, CodeOrigin)>,
    /// Why the run could not begin, if it could not.
    start_failure: Option<Fault>,
}

/// Compiles a program into memory, ready for its first step. It is verified and prepared, and has
/// the body of every function that a run can reach.
pub fn start(
    program: Arc<Program>,
    limits: Limits,
    optimise: bool,
) -> Result<Box<dyn Machine>, Diagnostic> {
    let mut jit = Jit {
        process: Process::new(Host::new(Runtime::new(&program, limits))),
        program,
        checks: Vec::new(),
        services: Vec::new(),
        calls: Vec::new(),
        start_failure: None,
    };
    let global_bytes = DataLayout::of_globals(&jit.program).size;
    match jit.process.host_mut().make_globals(global_bytes) {
        Ok(address) => jit.compile(address, optimise)?,
        Err(fault) => jit.start_failure = Some(fault),
    }
    Ok(Box::new(jit))
}

impl Jit {
    fn compile(&mut self, globals: *const u8, optimise: bool) -> Result<(), Diagnostic> {
        let program = &self.program;
        let mut module = empty_module(program, globals)?;
        let symbol = module.declare_data(GLOBALS_SYMBOL, Linkage::Import, true, false);
        let runtime = &self.process.host().runtime;
        let mut tables =
            CodeTables::new(program, runtime, Product::Engine, symbol.map_err(refusal)?);
        tables.polls = pacing::can_run_out(program);
        let mut compiler = NativeCompiler::new(module, tables)?;
        compiler.compile(&program.reachable_functions(), optimise)?;
        let host = self.process.host_address();
        for (helper, id) in compiler.tables.helpers.clone() {
            compiler.define_glue(id, |glue, parameters| {
                call_helper(glue, helper, host, parameters);
                Ok(())
            })?;
        }
        let (mut module, tables) = (compiler.module, compiler.tables);
        module.finalize_definitions().map_err(refusal)?;

        for call in &tables.calls {
            let start = module.get_finalized_function(call.function).addr();
            self.calls.push((start + call.offset as usize, call.origin));
        }
        self.calls.sort_by_key(|&(address, _)| address);
        let (services, origins) = tables.services.into_iter().unzip();
        self.services = origins;
        self.checks = tables.checks;
        let (main, frame_bytes) = (tables.functions[MAIN], tables.frame_bytes);
        let main = main.ok_or_else(|| Diagnostic::new(NativeProblem::MissingCode))?;
        self.process.host_mut().services = services;
        self.start_failure = self.process.start(module, main, frame_bytes).err();
        Ok(())
    }

    /// The error, with the calls found by walking out from the frame of the function that met it.
    fn fail(&self, fault: Fault, origin: CodeOrigin, frame: usize) -> Status {
        let mut return_addresses = self.process.return_addresses(frame);
        let caller_of = |origin: &CodeOrigin| {
            if origin.function == MAIN {
                return None;
            }
            let address = return_addresses.next()?;
            let call = self.calls.partition_point(|&(end, _)| end < address);
            Some(self.calls.get(call)?.1)
        };
        // A call that could not even start is its caller's fault.
        let origins = std::iter::successors(Some(origin), caller_of);
        let origins = origins.filter(|origin| origin.quad.is_some());
        let frames = origins.map(|origin| (origin.function, origin.site(&self.program)));
        Status::Failed(fault.in_frames(&self.program, frames))
    }

    fn failed_check(&self, origin: CodeOrigin) -> Fault {
        let (host, function) = (
            self.process.host(),
            &self.program.functions[origin.function],
        );
        let [a, b] = host.witnesses();
        match origin.quad.map(|quad| &function.quads[quad]) {
            None => host.runtime.out_of_memory(),
            Some(quad) if quad.op == Op::Step => Fault::step_limit(host.steps()),
            Some(quad) => Fault::of(&self.program, self.program.scope(function), quad, a, b),
        }
    }
}

impl Machine for Jit {
    fn resume(&mut self) -> Status {
        if let Some(fault) = self.start_failure.clone() {
            return Status::Failed(fault.at(Span::default()));
        }
        loop {
            let (service, frame, refusal) = match self.process.resume() {
                None => return Status::Finished,
                Some(Suspension::Pause) => return Status::Paused,
                Some(Suspension::Failed { check, frame }) => {
                    let origin = self.checks[check];
                    return self.fail(self.failed_check(origin), origin, frame);
                }
                Some(Suspension::Refused {
                    service,
                    frame,
                    refusal,
                }) => (service, frame, refusal),
            };
            let outcome = match refusal {
                Unfinished::NeedsInput => return Status::NeedsInput,
                Unfinished::NeedsRoom(wanted) => self.process.make_room(wanted, frame),
                Unfinished::Fault(fault) => Err(fault),
            };
            if let Err(fault) = outcome {
                return self.fail(fault, self.services[service], frame);
            }
        }
    }

    fn console(&mut self) -> &mut Console {
        &mut self.process.host_mut().runtime.console
    }

    fn usage(&self) -> Usage {
        Usage::new(self.process.host().steps(), self.process.host().memory())
    }
}

fn empty_module(program: &Program, globals: *const u8) -> Result<JITModule, Diagnostic> {
    let mut bytes = CODE_BYTES;
    for function in &program.functions {
        bytes += CODE_BYTES_PER_QUAD * (function.quads.len() + function.locals.len() / 8);
    }
    let arena = ArenaMemoryProvider::new_with_size(bytes.min(MAX_CODE_BYTES)).map_err(refusal)?;
    let isa = compiler::isa(false, true)?;
    let mut builder = JITBuilder::with_isa(isa, cranelift_module::default_libcall_names());
    builder.symbol(GLOBALS_SYMBOL, globals);
    builder.memory_provider(Box::new(arena));
    Ok(JITModule::new(builder))
}

/// Passes the parameters on to the helper's Rust function, after the host and the helper's own frame.
fn call_helper(glue: &mut Glue, helper: Helper, host: usize, parameters: &[Value]) {
    let host = glue.number(host as i64);
    let frame = glue.builder.ins().get_frame_pointer(types::I64);
    let arguments = [&[host, frame], parameters].concat();
    let words = vec![types::I64; arguments.len()];
    let signature = abi::signature(glue.module, &words, Some(types::I64));
    let signature = glue.builder.import_signature(signature);
    let address = glue.number(boundary::address_of(helper));
    let call = glue
        .builder
        .ins()
        .call_indirect(signature, address, &arguments);
    let result = glue.builder.inst_results(call)[0];
    let results = if helper == Helper::Pause {
        &[][..]
    } else {
        &[result]
    };
    glue.builder.ins().return_(results);
}

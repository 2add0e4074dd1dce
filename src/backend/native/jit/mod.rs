//! The native engine: compiles a program into this process's memory and runs it there.
//!
//! The code runs as a coroutine on a stack of its own. That lets it pause inside a helper, recurse as
//! deeply as the memory limit allows, and be abandoned after an error.

mod boundary;
mod host;
mod pacing;

use std::sync::Arc;

use cranelift_codegen::ir::{InstBuilder, types};
use cranelift_jit::{ArenaMemoryProvider, JITBuilder, JITModule};
use cranelift_module::FuncId;

use super::compiler::{self, Compiler, Helper, Origin, Outcome, Target, Unit};
use super::layout::Layout;
use super::refusal;
use crate::diagnostic::Diagnostic;
use crate::quads::{MAIN, Op, Program};
use crate::runtime::services::{Refusal, StringLayout};
use crate::runtime::{Console, Fault, Limits, Machine, Status, Stop, Usage};
use crate::source::Span;
use boundary::{Event, Process};
use host::Host;

/// Address space set aside for code, which has to be in one piece for its calls to reach each other.
const CODE_BYTES: usize = 1 << 20;
const CODE_BYTES_PER_QUAD: usize = 256;

pub struct Jit {
    program: Arc<Program>,
    process: Process,
    checks: Vec<Origin>,
    services: Vec<Origin>,
    /// The last address of each call's code, in order.
    calls: Vec<(usize, Origin)>,
    /// What went wrong before the first instruction.
    stillborn: Option<Fault>,
}

/// Compiles a prepared program into memory, ready for its first step.
pub fn start(program: Arc<Program>, limits: Limits, optimise: bool) -> Outcome<Box<dyn Machine>> {
    Ok(Box::new(Jit::new(program, limits, optimise)?))
}

impl Jit {
    /// `program` is verified and prepared, and has the body of every function that a run can reach.
    pub fn new(program: Arc<Program>, limits: Limits, optimise: bool) -> Outcome<Self> {
        let mut host = Host::new(limits);
        let stillborn = host
            .start(
                &program,
                &StringLayout::new(&program),
                Layout::of_globals(&program).size,
            )
            .err();
        let (process, checks, services, calls) =
            (Process::new(host), Vec::new(), Vec::new(), Vec::new());
        let mut jit = Jit {
            program,
            process,
            checks,
            services,
            calls,
            stillborn,
        };
        if jit.stillborn.is_none() {
            jit.compile(limits, optimise)?;
        }
        Ok(jit)
    }

    fn compile(&mut self, limits: Limits, optimise: bool) -> Outcome {
        let target = Target::Memory(self.process.host_mut().globals_address());
        let mut compiler =
            Compiler::new(empty_module(&self.program)?, &self.program, target, limits)?;
        compiler.compile(&self.program.reachable_functions(), optimise)?;
        for (helper, id) in compiler.unit.helpers.clone() {
            define_helper(&mut compiler, helper, id, self.process.host_address())?;
        }
        let Compiler {
            mut module,
            unit:
                Unit {
                    functions,
                    checks,
                    services,
                    calls,
                    frame_bytes,
                    ..
                },
            ..
        } = compiler;
        module.finalize_definitions().map_err(refusal)?;

        let start_of = |function| module.get_finalized_function(function).addr();
        self.calls = calls
            .iter()
            .map(|call| (start_of(call.function) + call.end as usize, call.origin))
            .collect();
        self.calls.sort_by_key(|&(address, _)| address);
        self.checks = checks;
        (self.process.host_mut().services, self.services) = services.into_iter().unzip();
        let main = functions[MAIN].ok_or_else(|| refusal("the main program is missing"))?;
        self.stillborn = self.process.start(module, main, frame_bytes).err();
        Ok(())
    }

    /// The error, with the calls found by walking out from the frame of the function that met it.
    fn explain(&self, origin: Origin, frame: usize, fault: Fault) -> Diagnostic {
        let caller = |address: usize| {
            self.calls
                .get(self.calls.partition_point(|&(end, _)| end < address))
        };
        let mut callers = self.process.return_addresses(frame);
        let origins = std::iter::successors(Some(origin), |origin| {
            (origin.function != MAIN)
                .then(|| Some(caller(callers.next()?)?.1))
                .flatten()
        });
        // A call that could not even start is its caller's fault.
        let origins = origins.filter(|origin| origin.quad.is_some());
        fault.in_frames(
            &self.program,
            origins.map(|origin| (origin.function, origin.site(&self.program))),
        )
    }

    fn fault(&self, origin: Origin, [a, b]: [i64; 2]) -> Fault {
        let function = &self.program.functions[origin.function];
        match origin.quad.map(|quad| &function.quads[quad]) {
            None => self.process.host().runtime.out_of_memory(),
            Some(quad) if quad.op == Op::Step => Fault::step_limit(self.process.host().steps()),
            Some(quad) => Fault::of(&self.program, self.program.scope(function), quad, a, b),
        }
    }
}

impl Machine for Jit {
    fn resume(&mut self) -> Status {
        if let Some(fault) = self.stillborn.clone() {
            return Status::Failed(fault.at(Span::default()));
        }
        let (origin, frame, fault) = match self.process.resume() {
            None => return Status::Finished,
            Some(Event::Pause) => return Status::Paused,
            Some(Event::Failed { check, frame }) => (
                self.checks[check],
                frame,
                self.fault(self.checks[check], self.process.host().witnesses()),
            ),
            Some(Event::Refused {
                service,
                input,
                frame,
                refusal,
            }) => match (self.services[service], refusal) {
                (_, Refusal::Stop(Stop::NeedsInput)) => return Status::NeedsInput,
                (origin, Refusal::Stop(Stop::Fault(fault))) => (origin, frame, fault),
                (origin, Refusal::BadAccess) => (origin, frame, self.fault(origin, [0, input])),
            },
        };
        Status::Failed(self.explain(origin, frame, fault))
    }

    fn console(&mut self) -> &mut Console {
        &mut self.process.host_mut().runtime.console
    }

    fn usage(&self) -> Usage {
        Usage {
            steps: self.process.host().steps(),
            memory: self.process.host().memory(),
        }
    }
}

fn empty_module(program: &Program) -> Outcome<JITModule> {
    let size: usize = program
        .functions
        .iter()
        .map(|function| function.quads.len() + function.locals.len() / 4)
        .sum();
    let arena = ArenaMemoryProvider::new_with_size(CODE_BYTES + CODE_BYTES_PER_QUAD * size)
        .map_err(refusal)?;
    let mut builder = JITBuilder::with_isa(
        compiler::isa(false, true)?,
        cranelift_module::default_libcall_names(),
    );
    builder.memory_provider(Box::new(arena));
    Ok(JITModule::new(builder))
}

/// Passes the arguments on to the helper's Rust function, after the host and the helper's own frame.
fn define_helper(
    compiler: &mut Compiler<JITModule>,
    helper: Helper,
    id: FuncId,
    host: usize,
) -> Outcome {
    compiler.define_glue(id, |glue, parameters| {
        let mut arguments = vec![
            glue.number(host as i64),
            glue.builder.ins().get_frame_pointer(types::I64),
        ];
        arguments.extend(parameters);
        let signature = compiler::signature(
            glue.module,
            vec![types::I64; arguments.len()],
            Some(types::I64),
        );
        let (signature, address) = (
            glue.builder.import_signature(signature),
            glue.number(boundary::address_of(helper)),
        );
        let call = glue
            .builder
            .ins()
            .call_indirect(signature, address, &arguments);
        let result = glue.builder.inst_results(call)[0];
        glue.builder.ins().return_(&[result]);
        Ok(())
    })
}

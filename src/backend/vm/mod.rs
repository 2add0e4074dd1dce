//! The quadruple VM.
//!
//! `decode` turns quadruples into the register instructions of `instructions`, `cpu` runs those, and
//! this file deals with whatever makes the CPU stop.
//!
//! Memory is one list of 64-bit cells: the globals, the main program's variables, then a frame for
//! each call. Calls do not use the host's stack.

mod cpu;
mod debugger;
mod decode;
mod frame;
mod instructions;

use std::sync::Arc;

use crate::quads::{MAIN, Op, Operand, Program, Quad};
use crate::runtime::fault::witnesses;
use crate::runtime::services::{Refusal, Runtime};
use crate::runtime::{
    Console, Fault, Limits, Machine, Pace, Snapshot, Status, Stop, Usage, zeroed_cells,
};
use crate::source::{Source, Span};
use cpu::{Core, Exit};
use debugger::Debugger;
use decode::{Code, Origin};
use frame::{FrameLayout, HEADER};

/// The least by which the stack grows, in cells.
const STACK_CHUNK: usize = 4096;

pub struct Vm {
    program: Arc<Program>,
    code: Code,
    core: Core,
    debugger: Option<Debugger>,
    /// What went wrong before the first instruction.
    stillborn: Option<Status>,
}

impl Vm {
    /// `program` is verified and prepared.
    pub fn new(program: Arc<Program>, limits: Limits, pace: Pace) -> Self {
        let stepping = pace != Pace::Run;
        let mut code = decode::decode(&program, limits.memory, stepping);
        let core = Core::new(Runtime::new(limits), std::mem::take(&mut code.services));
        let debugger = stepping.then(|| Debugger::new(&program, &code, pace == Pace::Trace));
        let mut vm = Vm {
            program,
            code,
            core,
            debugger,
            stillborn: None,
        };
        vm.stillborn = match vm.allocate() {
            Err(fault) => Some(Status::Failed(fault.at(Span::default()))),
            Ok(()) => stepping
                .then(|| vm.run())
                .filter(|status| *status != Status::Paused),
        };
        vm
    }

    fn allocate(&mut self) -> Result<(), Fault> {
        let cells = self.code.main_extent;
        self.core
            .runtime
            .start(&self.program, &self.code.strings, cells.saturating_mul(8))?;
        self.core.memory =
            zeroed_cells(cells as usize).ok_or_else(|| self.core.runtime.out_of_memory())?;
        Ok(())
    }

    fn run(&mut self) -> Status {
        loop {
            let fault = match self.core.run(&self.code.instructions) {
                Exit::Pause if self.debugger.is_some() => continue,
                Exit::Pause | Exit::BetweenQuads => return Status::Paused,
                Exit::Halt => return Status::Finished,
                Exit::StackFull if self.grow_stack() => continue,
                Exit::StackFull => self.core.runtime.out_of_memory(),
                Exit::OutOfSteps => Fault::step_limit(self.core.steps),
                Exit::Fault => self.explain(),
                Exit::Refused => match self.core.refusal.take() {
                    Some(Refusal::Stop(Stop::NeedsInput)) => return Status::NeedsInput,
                    Some(Refusal::Stop(Stop::Fault(fault))) => fault,
                    Some(Refusal::BadAccess) | None => self.explain(),
                },
            };
            let frames = self
                .frames()
                .map(|(origin, _)| (origin.function as usize, self.quad(origin).site));
            return Status::Failed(fault.in_frames(&self.program, frames));
        }
    }

    /// Makes room for the call that the CPU stopped at, if the memory limit allows.
    fn grow_stack(&mut self) -> bool {
        let Core {
            memory,
            runtime,
            frame,
            ip,
            ..
        } = &mut self.core;
        let needed = *frame + self.code.instructions[*ip].reach_of_call();
        let most = (runtime.limits.memory as usize).saturating_sub(runtime.strings.bytes()) / 8;
        let stack = memory.len() - self.code.main_extent as usize;
        let cells = (needed + STACK_CHUNK.max(stack / 4)).min(most);
        if cells < needed || memory.try_reserve_exact(cells - memory.len()).is_err() {
            return false;
        }
        memory.resize(cells, 0);
        runtime.strings.room = runtime.limits.memory as usize - 8 * cells;
        true
    }

    fn quad(&self, origin: Origin) -> &Quad {
        &self.program.functions[origin.function as usize].quads[origin.quad as usize]
    }

    /// Each call in progress, innermost first: the quadruple that it has reached, and its frame.
    fn frames(&self) -> impl Iterator<Item = (Origin, usize)> {
        let origin = |ip: usize| self.code.origins[ip];
        let caller = move |&(current, frame): &(Origin, usize)| {
            let header = (current.function as usize != MAIN)
                .then(|| &self.core.memory[frame - HEADER..frame])?;
            Some((
                origin(cpu::index_of(&self.code.instructions, header[1])),
                frame - header[0] as usize,
            ))
        };
        std::iter::successors(Some((origin(self.core.ip), self.core.frame)), caller)
    }

    fn explain(&mut self) -> Fault {
        // A load may have been fused with its `VER`. If the index was right, it is the load that failed.
        let (quad, [index, _]) = self.failed_quad();
        if quad.op == Op::Ver && (quad.b.bits()..quad.result.bits()).contains(&Some(index)) {
            self.code.origins[self.core.ip].quad += 1;
        }
        let (quad, [a, b]) = self.failed_quad();
        let function = &self.program.functions[self.code.origins[self.core.ip].function as usize];
        Fault::of(&self.program, self.program.scope(function), quad, a, b)
    }

    /// A failed instruction changes nothing, so its quadruple's operands still say what went wrong.
    fn failed_quad(&self) -> (&Quad, [i64; 2]) {
        let origin = self.code.origins[self.core.ip];
        let (index, quad) = (origin.function as usize, self.quad(origin));
        let layout = FrameLayout::new(
            &self.program,
            index,
            self.code.globals.end,
            self.debugger.is_some(),
        );
        (
            quad,
            witnesses(quad).map(|operand| self.value(operand, &layout, self.core.frame)),
        )
    }

    fn value(&self, operand: Operand, layout: &FrameLayout, frame: usize) -> i64 {
        match operand {
            Operand::Local(index) => {
                self.core.memory[frame + layout.registers[index as usize] as usize]
            }
            Operand::Global(index) => {
                self.core.memory[self.code.globals.addresses[index as usize] as usize]
            }
            constant => constant.bits().unwrap_or_default(),
        }
    }
}

impl Machine for Vm {
    fn resume(&mut self) -> Status {
        match self.stillborn.clone() {
            Some(status) => status,
            None if self.debugger.is_some() => self.step(),
            None => self.run(),
        }
    }

    fn console(&mut self) -> &mut Console {
        &mut self.core.runtime.console
    }

    fn usage(&self) -> Usage {
        Usage {
            steps: self.core.steps,
            memory: (8 * self.core.memory.len() + self.core.runtime.strings.bytes()) as u64,
        }
    }

    fn position(&self) -> Option<(usize, Span)> {
        let origin = *self.code.origins.get(self.core.ip)?;
        Some((
            self.debugger.as_ref()?.number(origin),
            self.quad(origin).site.span,
        ))
    }

    fn snapshot(&self, source: &Source) -> Option<Snapshot> {
        self.debugger
            .as_ref()
            .filter(|_| self.stillborn.is_none())
            .map(|debugger| debugger.snapshot(self, source))
    }

    fn trace(&self) -> Option<String> {
        self.debugger.as_ref()?.trace(self)
    }
}

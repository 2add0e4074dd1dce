//! The quadruple VM: the fast interpreter. `backend/reference` is the one to read first.
//!
//! `decode` turns quadruples into the register instructions of `instructions`, `cpu` runs those, and
//! this file deals with whatever makes the CPU stop.
//!
//! Memory is one list of 64-bit cells: the globals, the main program's variables, then a frame for
//! each call. Calls do not use the host's stack.

mod cpu;
mod decode;
mod division;
mod frame;
mod instructions;

use std::sync::Arc;

use super::debugger::{self, CallInProgress, Inspect};
use crate::quads::{MAIN, Op, Operand, Program, Quad, Type};
use crate::runtime::fault::witnesses;
use crate::runtime::services::{Runtime, Unfinished};
use crate::runtime::strings::NeedsRoom;
use crate::runtime::{Console, Fault, Limits, Machine, Pace, Status, Usage, zeroed_cells};
use crate::source::Span;
use cpu::{Core, Interruption};
use decode::Bytecode;
use frame::{HEADER, RegisterLayout};

/// The least by which the stack grows, in cells.
const STACK_CHUNK: u64 = 4096;

struct Vm {
    program: Arc<Program>,
    code: Bytecode,
    core: Core,
    is_stepping: bool,
    /// How the run ended, if it did so before its first pause.
    early_end: Option<Status>,
}

/// A run of a verified and prepared program.
pub fn start(program: Arc<Program>, limits: Limits, pace: Pace) -> Box<dyn Machine> {
    let is_stepping = pace != Pace::Run;
    let runtime = Runtime::new(&program, limits);
    let mut code = decode::decode(&program, &runtime, is_stepping);
    let services = std::mem::take(&mut code.services);
    let mut vm = Vm {
        core: Core::new(runtime, services, code.functions[MAIN].entry),
        program,
        code,
        is_stepping,
        early_end: None,
    };
    if let Err(fault) = vm.allocate() {
        vm.early_end = Some(Status::Failed(fault.at(Span::default())));
    } else if is_stepping {
        vm.early_end = Some(vm.run()).filter(|status| *status != Status::Paused);
    }
    debugger::at_pace(vm, pace)
}

impl Vm {
    fn allocate(&mut self) -> Result<(), Fault> {
        let (cells, runtime) = (self.code.functions[MAIN].extent, &mut self.core.runtime);
        runtime.share_memory(cells.saturating_mul(8))?;
        self.core.memory = zeroed_cells(cells).ok_or_else(|| runtime.out_of_memory())?;
        Ok(())
    }

    fn run(&mut self) -> Status {
        loop {
            let outcome = match self.core.run(&self.code.instructions) {
                Interruption::Pause if self.is_stepping => Ok(()),
                Interruption::Pause | Interruption::BetweenQuads => return Status::Paused,
                Interruption::Halt => return Status::Finished,
                Interruption::StackFull => self.grow_stack(),
                Interruption::OutOfSteps => Err(Fault::step_limit(self.core.steps)),
                Interruption::Fault => Err(self.explain()),
                Interruption::Refused => match self.core.refusal.take() {
                    Some(Unfinished::NeedsInput) | None => return Status::NeedsInput,
                    Some(Unfinished::NeedsRoom(wanted)) => self.make_room(wanted),
                    Some(Unfinished::Fault(fault)) => Err(fault),
                },
            };
            if let Err(fault) = outcome {
                let frames = self
                    .calls()
                    .map(|call| (call.function, self.quad(call).site));
                return Status::Failed(fault.in_frames(&self.program, frames));
            }
        }
    }

    /// The cells up to the end of the current frame. Those above hold only what calls left behind.
    fn cells_in_use(&self) -> usize {
        self.core.frame + self.code.functions[self.current().function].extent as usize
    }

    fn make_room(&mut self, wanted: NeedsRoom) -> Result<(), Fault> {
        let roots = &self.core.memory[..self.cells_in_use()];
        let taken = 8 * self.core.memory.len() as u64;
        self.core.runtime.make_room(wanted, &[roots], taken)
    }

    /// Makes room for the call that the CPU stopped at, if the memory limit allows.
    fn grow_stack(&mut self) -> Result<(), Fault> {
        let in_use = self.cells_in_use();
        let needed = self.core.frame as u64 + self.code.instructions[self.core.ip].reach_of_call();
        let (memory, runtime) = (&mut self.core.memory, &mut self.core.runtime);
        if runtime.share_memory(8 * needed).is_err() {
            runtime.strings.collect(&[&memory[..in_use]]);
        }
        // Half of what is left stays for strings.
        let spare = runtime.share_memory(8 * needed)? / 16;
        let stack = memory.len() as u64 - self.code.functions[MAIN].extent;
        let cells = needed + STACK_CHUNK.max(stack / 4).min(spare);
        runtime.share_memory(8 * cells)?;
        let cells = usize::try_from(cells).unwrap_or(usize::MAX);
        if memory.try_reserve_exact(cells - memory.len()).is_err() {
            return Err(runtime.out_of_memory());
        }
        memory.resize(cells, 0);
        Ok(())
    }

    fn quad(&self, call: CallInProgress) -> &Quad {
        &self.program.functions[call.function].quads[call.position]
    }

    fn activation(&self, ip: usize, frame: usize) -> CallInProgress {
        let (function, position) = self.code.origins[ip];
        CallInProgress {
            function: function as usize,
            position: position as usize,
            base: frame,
        }
    }

    fn current(&self) -> CallInProgress {
        self.activation(self.core.ip, self.core.frame)
    }

    fn caller_of(&self, call: CallInProgress) -> Option<CallInProgress> {
        if call.function == MAIN {
            return None;
        }
        let header = &self.core.memory[call.base - HEADER..call.base];
        let ip = cpu::index_of(&self.code.instructions, header[1]);
        Some(self.activation(ip, call.base - header[0] as usize))
    }

    fn explain(&mut self) -> Fault {
        // A load may have been fused with the additions that make its index. Do those now.
        loop {
            let (&quad, [a, b]) = self.failed_quad();
            let (Op::Add, false, Some(sum)) = (quad.op, quad.checked, quad.result.local()) else {
                break;
            };
            let register = self.layout(self.current()).registers[sum];
            self.core.memory[self.core.frame + register as usize] = a.wrapping_add(b);
            self.code.origins[self.core.ip].1 += 1;
        }
        // Or with its `VER`. If the index was right, it is the load that failed.
        let (quad, [index, _]) = self.failed_quad();
        if quad.op == Op::Ver && (quad.b.bits()..quad.result.bits()).contains(&Some(index)) {
            self.code.origins[self.core.ip].1 += 1;
        }
        let (quad, [a, b]) = self.failed_quad();
        let function = &self.program.functions[self.current().function];
        Fault::of(&self.program, self.program.scope(function), quad, a, b)
    }

    /// A failed instruction changes nothing, so its quadruple's operands still say what went wrong.
    fn failed_quad(&self) -> (&Quad, [i64; 2]) {
        let call = self.current();
        let layout = self.layout(call);
        let quad = self.quad(call);
        let values = witnesses(quad).map(|operand| self.register(call, &layout, operand));
        (quad, values)
    }

    /// Only an error needs it again, so it is not kept.
    fn layout(&self, call: CallInProgress) -> RegisterLayout {
        let globals_end = self.code.globals.end;
        RegisterLayout::new(&self.program, call.function, globals_end, self.is_stepping)
    }

    /// A scalar's bits, or a local array's address.
    fn register(&self, call: CallInProgress, layout: &RegisterLayout, operand: Operand) -> i64 {
        let memory = &self.core.memory;
        match operand {
            Operand::Local(index) => memory[call.base + layout.registers[index as usize] as usize],
            Operand::Global(index) => memory[self.code.globals.addresses[index as usize] as usize],
            constant => self.core.runtime.constant(constant),
        }
    }
}

impl Machine for Vm {
    fn resume(&mut self) -> Status {
        self.early_end.clone().unwrap_or_else(|| self.run())
    }

    fn console(&mut self) -> &mut Console {
        &mut self.core.runtime.console
    }

    fn usage(&self) -> Usage {
        let strings = self.core.runtime.strings.size() as u64;
        Usage::new(self.core.steps, 8 * self.core.memory.len() as u64 + strings)
    }
}

impl Inspect for Vm {
    fn program(&self) -> &Program {
        &self.program
    }

    fn runtime(&self) -> &Runtime {
        &self.core.runtime
    }

    fn calls(&self) -> impl Iterator<Item = CallInProgress> {
        let current = self.early_end.is_none().then(|| self.current());
        std::iter::successors(current, |&call| self.caller_of(call))
    }

    fn value(&self, call: CallInProgress, operand: Operand, index: usize) -> Option<i64> {
        let layout = self.code.functions[call.function].layout.as_ref()?;
        let scope = self.program.scope(&self.program.functions[call.function]);
        let variable = scope.get(operand)?;
        if !variable.is_array() {
            return Some(self.register(call, layout, operand));
        }
        let first = match operand {
            Operand::Global(global) => self.code.globals.addresses[global as usize] as usize,
            _ => self.register(call, layout, operand) as usize,
        };
        let cells = self.core.memory.get(first..)?;
        if variable.unset {
            let flags = cells.get(variable.cells() as usize + index / 8)?;
            let flag = flags.to_ne_bytes()[index % 8];
            if flag == 0 {
                return None;
            }
            if variable.ty == Type::Bool {
                return Some(i64::from(flag) - 1);
            }
        }
        cells.get(index).copied()
    }
}

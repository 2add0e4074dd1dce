//! The reference interpreter: the plainest walk over the quadruples, and their definition.
//!
//! It takes them as a front end left them, with nothing optimised and no check spelt out. Whatever
//! another engine prints or reports differently is that engine's fault. Read [`Interpreter::execute`]
//! first; `memory` says where variables are.

mod memory;

use std::sync::Arc;

use super::debugger::{self, CallInProgress, Inspect};
use crate::quads::{MAIN, Op, Operand, Program, Quad, Scope, Type};
use crate::runtime::arithmetic::{evaluate, wrap};
use crate::runtime::services::{Runtime, Service, Unfinished};
use crate::runtime::{Console, Fault, Limits, Machine, Pace, Status, Stop, Usage};
use crate::source::Span;
use memory::Memory;

/// Quadruples between pauses: about a millisecond.
const TIME_SLICE: u32 = 50_000;

struct Interpreter {
    program: Arc<Program>,
    runtime: Runtime,
    memory: Memory,
    /// For each function, where each of its labels is.
    labels: Vec<Vec<usize>>,
    /// The call that is running, and those that wait for it, outermost first.
    current: CallInProgress,
    callers: Vec<CallInProgress>,
    /// The `PARAM`s since the last `ERA`: a value, or an array's address.
    arguments: Vec<i64>,
    steps: u64,
    is_stepping: bool,
    /// Why the run could not begin, if it could not.
    start_failure: Option<Fault>,
}

/// Where the interpreter goes after a quadruple.
enum Next {
    Following,
    Label(Operand),
    /// A call or a return has already said where.
    Chosen,
    End,
}

/// A run of a verified program. To limit its steps, give it `STEP`s first.
pub fn start(program: Arc<Program>, limits: Limits, pace: Pace) -> Box<dyn Machine> {
    let mut runtime = Runtime::new(&program, limits);
    let mut memory = Memory::new(&program);
    let main = memory.enter(MAIN, &mut runtime);
    let functions = program.functions.iter();
    let mut interpreter = Interpreter {
        labels: functions.map(|each| each.label_positions()).collect(),
        program,
        runtime,
        memory,
        current: main.clone().unwrap_or_default(),
        callers: Vec::new(),
        arguments: Vec::new(),
        steps: 0,
        is_stepping: pace != Pace::Run,
        start_failure: main.err(),
    };
    if interpreter.is_stepping && interpreter.start_failure.is_none() {
        interpreter.pass_labels();
    }
    debugger::at_pace(interpreter, pace)
}

impl Interpreter {
    /// What each operator means.
    fn execute(&mut self, program: &Program, quad: &Quad) -> Result<Next, Stop> {
        let scope = program.scope(&program.functions[self.current.function]);
        let (a, b) = (self.read(quad.a), self.read(quad.b));
        let failure = || Stop::Fault(Fault::of(program, scope, quad, a, b));
        let require = |holds: bool| if holds { Ok(()) } else { Err(failure()) };
        match quad.op {
            Op::Assign => self.write(quad.result, a),
            Op::Convert if quad.ty == Type::Str => {
                self.serve(Service::ToString(scope.type_of(quad.a)), quad)?;
            }
            Op::Add if quad.ty == Type::Str => self.serve(Service::Join, quad)?,
            Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Eq | Op::Ne if quad.ty == Type::Str => {
                self.serve(Service::CompareStrings(quad.op), quad)?;
            }
            Op::Convert | Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Rem | Op::Mod | Op::Neg => {
                let value = evaluate(quad, scope.type_of(quad.a), a, b).ok_or_else(failure)?;
                self.write(quad.result, value);
            }
            Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Eq | Op::Ne => {
                let value = evaluate(quad, quad.ty, a, b).ok_or_else(failure)?;
                self.write(quad.result, value);
            }
            Op::And => self.write(quad.result, a & b),
            Op::Or => self.write(quad.result, a | b),
            Op::Not => self.write(quad.result, 1 - a),

            Op::Label => {}
            Op::Goto => return Ok(Next::Label(quad.result)),
            Op::GotoF if a == 0 => return Ok(Next::Label(quad.result)),
            Op::GotoT if a != 0 => return Ok(Next::Label(quad.result)),
            Op::GotoF | Op::GotoT => {}

            Op::Ver => require(b <= a && a < self.read(quad.result))?,
            Op::Load => {
                let cell = self.element(scope, quad, b).ok_or_else(failure)?;
                require(self.memory.is_set(cell) || !scope.is_unset(quad.a))?;
                // An object's cell may last have held a float, of which an `i32` takes the low bits.
                let bits = self.memory.get(cell);
                let value = if quad.ty.is_int() {
                    wrap(quad.ty, bits)
                } else {
                    bits
                };
                self.write(quad.result, value);
            }
            Op::Store => {
                let cell = self.element(scope, quad, b).ok_or_else(failure)?;
                self.memory.set(cell, a);
            }
            Op::Ref => {
                let cell = self.element(scope, quad, b).ok_or_else(failure)?;
                self.write(quad.result, cell as i64);
            }
            Op::Copy => {
                let from = self.first_cell(scope, self.current, quad.a);
                let to = self.first_cell(scope, self.current, quad.result);
                self.memory
                    .copy(from, to, scope.cells(quad.result) as usize);
            }
            Op::Clear => {
                let first = self.first_cell(scope, self.current, quad.result);
                self.memory.clear(first, scope.cells(quad.result) as usize);
            }
            Op::AllSet => {
                let first = self.first_cell(scope, self.current, quad.a);
                let mut cells = first..first + scope.cells(quad.a) as usize;
                let all_set = cells.all(|cell| self.memory.is_set(cell));
                self.write(quad.result, all_set.into());
            }
            Op::Check => require(self.memory.is_set(self.memory.cell(self.current, quad.a)))?,
            Op::NeedSet | Op::NeedValue => require(a != 0)?,

            Op::Era => self.arguments.clear(),
            Op::Param if scope.is_array(quad.a) => {
                let first = self.first_cell(scope, self.current, quad.a);
                self.arguments.push(first as i64);
            }
            Op::Param => self.arguments.push(a),
            Op::Gosub => return self.call(quad.callee().unwrap_or_default()),
            Op::Return if quad.a != Operand::None => return self.leave(Some(a)),
            Op::Return | Op::EndProc => return self.leave(None),

            Op::Input => self.serve(Service::Read(quad.ty), quad)?,
            Op::InputFlag => self.serve(Service::ReadFlag, quad)?,
            Op::GetByte => self.serve(Service::GetByte(quad.ty), quad)?,
            Op::Output | Op::OutputLn => self.serve(Service::print(quad), quad)?,
            Op::PutByte => self.serve(Service::PutByte, quad)?,

            Op::Step if Some(self.steps) == self.runtime.limits.steps => {
                return Err(Fault::step_limit(self.steps).into());
            }
            Op::Step => self.steps += 1,
        }
        Ok(Next::Following)
    }

    fn call(&mut self, function: usize) -> Result<Next, Stop> {
        let callee = self.memory.enter(function, &mut self.runtime)?;
        for (index, &argument) in self.arguments.iter().enumerate() {
            let parameter = self.memory.cell(callee, Operand::Local(index as u32));
            self.memory.set(parameter, argument);
        }
        self.callers.push(self.current);
        self.current = callee;
        Ok(Next::Chosen)
    }

    /// Ending without a result is an error only if the caller wants one, and is reported at the call.
    fn leave(&mut self, result: Option<i64>) -> Result<Next, Stop> {
        let Some(caller) = self.callers.pop() else {
            return Ok(Next::End);
        };
        let callee = self.current;
        self.memory.leave(callee);
        self.current = caller;
        if let Some(variable) = self.quad_at(caller).written() {
            let name = &self.program.functions[callee.function].name;
            let value = result.ok_or_else(|| Fault::no_result(name))?;
            self.write(variable, value);
        }
        Ok(Next::Following)
    }

    /// Has the runtime do a quadruple's work.
    fn serve(&mut self, service: Service, quad: &Quad) -> Result<(), Stop> {
        let (a, b) = (self.read(quad.a), self.read(quad.b));
        loop {
            match self.runtime.perform(service, a, b) {
                Ok(value) => {
                    self.write(quad.result, value);
                    return Ok(());
                }
                Err(Unfinished::NeedsRoom(wanted)) => {
                    let (roots, taken) = ([self.memory.cells()], self.memory.size());
                    self.runtime.make_room(wanted, &roots, taken)?;
                }
                Err(Unfinished::NeedsInput) => return Err(Stop::NeedsInput),
                Err(Unfinished::Fault(fault)) => return Err(Stop::Fault(fault)),
            }
        }
    }

    fn read(&self, operand: Operand) -> i64 {
        if operand.is_variable() {
            self.memory.get(self.memory.cell(self.current, operand))
        } else {
            self.runtime.constant(operand)
        }
    }

    /// A blank result is dropped.
    fn write(&mut self, variable: Operand, value: i64) {
        if variable.is_variable() {
            let cell = self.memory.cell(self.current, variable);
            self.memory.set(cell, value);
        }
    }

    /// Where a variable's values begin. A reference's own cell holds that address.
    fn first_cell(&self, scope: Scope, call: CallInProgress, operand: Operand) -> usize {
        let own = self.memory.cell(call, operand);
        match scope.get(operand) {
            Some(variable) if variable.is_reference() => self.memory.get(own) as usize,
            _ => own,
        }
    }

    /// The cell that a `LOAD`, `STORE` or `REF` picks, unless the index is out of range.
    fn element(&self, scope: Scope, quad: &Quad, index: i64) -> Option<usize> {
        if index < 0 || index >= scope.index_end(quad)? {
            return None;
        }
        Some(self.first_cell(scope, self.current, quad.indexed_array()?) + index as usize)
    }

    fn quad_at(&self, call: CallInProgress) -> Quad {
        self.program.functions[call.function].quads[call.position]
    }

    /// Executes the next quadruple. Gives a status if the run cannot simply go on.
    fn advance(&mut self, program: &Program) -> Option<Status> {
        let quad = self.quad_at(self.current);
        match self.execute(program, &quad) {
            Ok(Next::Following) => self.current.position += 1,
            Ok(Next::Label(Operand::Label(label))) => {
                self.current.position = self.labels[self.current.function][label as usize];
            }
            Ok(Next::Label(_) | Next::Chosen) => {}
            Ok(Next::End) => return Some(Status::Finished),
            Err(Stop::NeedsInput) => return Some(Status::NeedsInput),
            Err(Stop::Fault(fault)) => {
                let calls = self.calls();
                let frames = calls.map(|call| (call.function, self.quad_at(call).site));
                return Some(Status::Failed(fault.in_frames(program, frames)));
            }
        }
        None
    }

    /// A stepped run waits only before quadruples that the listing shows.
    fn pass_labels(&mut self) {
        while self.quad_at(self.current).op == Op::Label {
            self.current.position += 1;
        }
    }
}

impl Machine for Interpreter {
    fn resume(&mut self) -> Status {
        if let Some(fault) = self.start_failure.clone() {
            return Status::Failed(fault.at(Span::default()));
        }
        let program = self.program.clone();
        for _ in 0..TIME_SLICE {
            if let Some(status) = self.advance(&program) {
                return status;
            }
            let should_pause = if self.is_stepping {
                self.quad_at(self.current).is_listed()
            } else {
                self.runtime.console.is_full()
            };
            if should_pause {
                break;
            }
        }
        Status::Paused
    }

    fn console(&mut self) -> &mut Console {
        &mut self.runtime.console
    }

    fn usage(&self) -> Usage {
        Usage::new(
            self.steps,
            self.memory.peak() + self.runtime.strings.size() as u64,
        )
    }
}

impl Inspect for Interpreter {
    fn program(&self) -> &Program {
        &self.program
    }

    fn runtime(&self) -> &Runtime {
        &self.runtime
    }

    fn calls(&self) -> impl Iterator<Item = CallInProgress> {
        let current = self.start_failure.is_none().then_some(self.current);
        current
            .into_iter()
            .chain(self.callers.iter().rev().copied())
    }

    fn value(&self, call: CallInProgress, variable: Operand, index: usize) -> Option<i64> {
        let scope = self.program.scope(&self.program.functions[call.function]);
        let cell = self.first_cell(scope, call, variable) + index;
        let bits = *self.memory.cells().get(cell)?;
        (self.memory.is_set(cell) || !scope.is_unset(variable)).then_some(bits)
    }
}

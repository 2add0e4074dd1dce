//! The quadruples that are more than arithmetic: strings, input and output.
//!
//! The VM and native code do not implement these. They ask [`StringLayout`] which [`Service`] a
//! quadruple needs, and have the [`Runtime`] perform it.

use super::arithmetic::{compare, wrap};
use super::format::with_printed;
use super::strings::OutOfMemory;
use super::{Console, Fault, Limits, Slot, Stop, Strings};
use crate::quads::{Function, Op, Operand, Program, Quad, Scope, Type, Variable};

/// A job for the runtime. It takes at most one number from the engine, and gives at most one back.
#[derive(Clone, Copy, Debug)]
pub enum Service {
    Print {
        ty: Type,
        newline: bool,
    },
    PrintString {
        from: Slot,
        newline: bool,
    },
    PutByte,
    Read(Type),
    ReadFlag,
    ReadString(Slot),
    GetByte(Type),
    Assign {
        from: Slot,
        to: Slot,
    },
    Join {
        left: Slot,
        right: Slot,
        to: Slot,
    },
    Convert {
        from: Type,
        to: Slot,
    },
    Compare {
        op: Op,
        left: Slot,
        right: Slot,
    },
    Load {
        array: Slot,
        cells: u32,
        checked: bool,
        to: Slot,
    },
    Store {
        from: Slot,
        array: Slot,
        cells: u32,
    },
    /// Hands over an argument or a result.
    Pass(Slot),
    Receive(Option<Slot>),
    Enter {
        slots: usize,
    },
    Leave,
}

/// A service with the operand that it takes and the variable that it sets; either may be `None`.
pub struct Request {
    pub service: Service,
    pub input: Operand,
    pub output: Operand,
}

/// Why a service did not finish.
pub enum Refusal {
    Stop(Stop),
    /// An index was wrong or an element unset; [`Fault::of`] the quadruple says which.
    BadAccess,
}

pub struct Runtime {
    pub console: Console,
    pub strings: Strings,
    pub limits: Limits,
}

impl Runtime {
    pub fn new(limits: Limits) -> Self {
        Runtime {
            console: Console::default(),
            strings: Strings::default(),
            limits,
        }
    }

    /// Sets up the strings, given how much memory the engine has taken for everything else.
    pub fn start(
        &mut self,
        program: &Program,
        layout: &StringLayout,
        taken: u64,
    ) -> Result<(), Fault> {
        self.strings.room = self
            .limits
            .memory
            .checked_sub(taken)
            .ok_or_else(|| self.out_of_memory())? as usize;
        self.strings
            .start(&program.texts, layout.global_slots)
            .map_err(|OutOfMemory| self.out_of_memory())
    }

    pub fn out_of_memory(&self) -> Fault {
        Fault::memory_limit(self.limits.memory)
    }

    #[inline(always)]
    pub fn perform(&mut self, service: &Service, input: i64) -> Result<i64, Refusal> {
        let Runtime {
            console,
            strings,
            limits,
        } = self;
        let full = |OutOfMemory| Stop::Fault(Fault::memory_limit(limits.memory));
        let element = |array: Slot, cells: u32| {
            (0..cells.into())
                .contains(&input)
                .then(|| array.offset(input as usize))
        };
        match *service {
            Service::Print { ty, newline } => {
                console.print(ty, input);
                console.output.extend(newline.then_some(b'\n'));
            }
            Service::PrintString { from, newline } => {
                console
                    .output
                    .extend_from_slice(strings.get(from).as_bytes());
                console.output.extend(newline.then_some(b'\n'));
            }
            Service::PutByte => console.output.push(input as u8),
            Service::Read(ty) => return Ok(console.read(ty)?),
            Service::ReadFlag => return Ok(console.read_flag()?),
            Service::ReadString(to) => strings.set(to, &console.read_line()?).map_err(full)?,
            Service::GetByte(ty) => return Ok(wrap(ty, console.read_byte()?)),
            Service::Assign { from, to } => strings.assign(from, to),
            Service::Join { left, right, to } => strings.join(left, right, to).map_err(full)?,
            Service::Convert { from, to } => {
                with_printed(from, input, |text| strings.set(to, text)).map_err(full)?
            }
            Service::Compare { op, left, right } => {
                return Ok(compare(op, Some(strings.order(left, right))).into());
            }
            Service::Load {
                array,
                cells,
                checked,
                to,
            } => {
                let from = element(array, cells).filter(|&from| !checked || strings.is_set(from));
                strings.assign(from.ok_or(Refusal::BadAccess)?, to);
            }
            Service::Store { from, array, cells } => {
                strings.assign(from, element(array, cells).ok_or(Refusal::BadAccess)?)
            }
            Service::Pass(from) => strings.pass(from),
            Service::Receive(to) => strings.receive(to),
            Service::Enter { slots } => strings.enter(slots).map_err(full)?,
            Service::Leave => strings.leave(),
        }
        Ok(0)
    }
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Refusal::Stop(stop)
    }
}

/// Which slot each string has: the globals', and those of one function at a time.
pub struct StringLayout {
    globals: Vec<usize>,
    global_slots: usize,
    locals: Vec<usize>,
    local_slots: usize,
}

impl StringLayout {
    pub fn new(program: &Program) -> Self {
        let (globals, global_slots) = number_strings(&program.globals, program.texts.len());
        StringLayout {
            globals,
            global_slots,
            locals: Vec::new(),
            local_slots: 0,
        }
    }

    /// Turns to another function, and gives what its calls must do first.
    pub fn enter(&mut self, function: &Function) -> Option<Request> {
        (self.locals, self.local_slots) = number_strings(&function.locals, 0);
        (self.local_slots > 0).then(|| {
            Service::Enter {
                slots: self.local_slots,
            }
            .alone()
        })
    }

    /// What a `RETURN` or `ENDPROC` must do first.
    pub fn leave(&self, function: &Function, exit: &Quad) -> impl Iterator<Item = Request> + use<> {
        let result = (function.result == Some(Type::Str)).then(|| Service::Pass(self.slot(exit.a)));
        result
            .into_iter()
            .chain((self.local_slots > 0).then_some(Service::Leave))
            .map(Service::alone)
    }

    /// What a `GOSUB` must do afterwards.
    pub fn after_call(&self, callee: &Function, call: &Quad) -> Option<Request> {
        (callee.result == Some(Type::Str))
            .then(|| Service::Receive(call.written().map(|to| self.slot(to))).alone())
    }

    /// The slot of a string operand. A blank operand has the empty string's.
    pub fn slot(&self, operand: Operand) -> Slot {
        match operand {
            Operand::Local(index) => Slot::Local(self.locals[index as usize]),
            Operand::Global(index) => Slot::Global(self.globals[index as usize]),
            Operand::Text(index) => Slot::Global(index as usize),
            _ => Slot::Global(0),
        }
    }

    /// The service that does all of this quadruple's work, if it is one of the runtime's.
    #[inline]
    pub fn request(&self, scope: Scope, quad: &Quad) -> Option<Request> {
        let Quad {
            op,
            ty,
            a,
            b,
            result,
            ..
        } = *quad;
        let (slot, none) = (|operand| self.slot(operand), Operand::None);
        let newline = op == Op::OutputLn;
        let (service, input, output) = match (op, ty) {
            (Op::Output | Op::OutputLn, _) if ty == Type::Str || a == none => (
                Service::PrintString {
                    from: slot(a),
                    newline,
                },
                none,
                none,
            ),
            (Op::Output | Op::OutputLn, _) => (Service::Print { ty, newline }, a, none),
            (Op::PutByte, _) => (Service::PutByte, a, none),
            (Op::Input, Type::Str) => (Service::ReadString(slot(result)), none, none),
            (Op::Input, _) => (Service::Read(ty), none, result),
            (Op::InputFlag, _) => (Service::ReadFlag, none, result),
            (Op::GetByte, _) => (Service::GetByte(ty), none, result),
            (Op::Assign, Type::Str) => (
                Service::Assign {
                    from: slot(a),
                    to: slot(result),
                },
                none,
                none,
            ),
            (Op::Add, Type::Str) => (
                Service::Join {
                    left: slot(a),
                    right: slot(b),
                    to: slot(result),
                },
                none,
                none,
            ),
            (Op::Convert, Type::Str) => (
                Service::Convert {
                    from: scope.type_of(a),
                    to: slot(result),
                },
                a,
                none,
            ),
            (Op::Load, Type::Str) => (
                Service::Load {
                    array: slot(a),
                    cells: scope.cells(a),
                    checked: scope.is_unset(a),
                    to: slot(result),
                },
                b,
                none,
            ),
            (Op::Store, Type::Str) => (
                Service::Store {
                    from: slot(a),
                    array: slot(result),
                    cells: scope.cells(result),
                },
                b,
                none,
            ),
            (Op::Param, Type::Str) if !scope.is_array(a) => (Service::Pass(slot(a)), none, none),
            (_, Type::Str) if op.is_comparison() => (
                Service::Compare {
                    op,
                    left: slot(a),
                    right: slot(b),
                },
                none,
                result,
            ),
            _ => return None,
        };
        Some(Request {
            service,
            input,
            output,
        })
    }
}

impl Service {
    fn alone(self) -> Request {
        Request {
            service: self,
            input: Operand::None,
            output: Operand::None,
        }
    }
}

/// Each variable's first slot, counting from `first`, and the number after the last.
fn number_strings(variables: &[Variable], first: usize) -> (Vec<usize>, usize) {
    let mut next = first;
    let mut take = |variable: &Variable| {
        let slots = if variable.ty == Type::Str {
            variable.cells() as usize
        } else {
            0
        };
        next += slots;
        next - slots
    };
    let through_last_string = variables
        .iter()
        .rposition(|variable| variable.ty == Type::Str)
        .map_or(0, |last| last + 1);
    (
        variables[..through_last_string]
            .iter()
            .map(&mut take)
            .collect(),
        next,
    )
}

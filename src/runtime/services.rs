//! The quadruples that are more than arithmetic: input, output, and making or comparing strings.
//!
//! No engine implements these. Each asks which [`Service`] a quadruple needs, and has the
//! [`Runtime`] perform it on the bits of `a` and `b`.

use super::arithmetic::{compare, wrap};
use super::format::with_printed;
use super::strings::{NeedsRoom, StringHeap};
use super::{Console, Fault, Limits, Stop};
use crate::quads::{Op, Operand, Program, Quad, Scope, Type};

/// A job for the runtime. It takes at most two values from the engine, and gives at most one back.
#[derive(Clone, Copy, Debug)]
pub enum Service {
    /// [`Type::Void`] prints nothing but the line's end.
    Print {
        ty: Type,
        newline: bool,
    },
    PutByte,
    Read(Type),
    ReadFlag,
    GetByte(Type),
    Join,
    /// The printed form of a value of this type.
    ToString(Type),
    CompareStrings(Op),
}

/// Why a service did not finish.
#[derive(Debug)]
pub enum Unfinished {
    /// Try again when more input has come.
    NeedsInput,
    /// Try again after [`Runtime::make_room`].
    NeedsRoom(NeedsRoom),
    Fault(Fault),
}

/// What a run has besides its engine.
pub struct Runtime {
    pub console: Console,
    pub strings: StringHeap,
    pub limits: Limits,
    /// A line that was read, and is waiting for room.
    line: Option<String>,
}

impl Service {
    /// The service that does all of this quadruple's work, if it is one of the runtime's.
    #[inline]
    pub fn of(scope: Scope, quad: &Quad) -> Option<Service> {
        let ty = quad.ty;
        Some(match quad.op {
            Op::Output | Op::OutputLn => Service::print(quad),
            Op::PutByte => Service::PutByte,
            Op::Input => Service::Read(ty),
            Op::InputFlag => Service::ReadFlag,
            Op::GetByte => Service::GetByte(ty),
            _ if ty != Type::Str => return None,
            Op::Add => Service::Join,
            Op::Convert => Service::ToString(scope.type_of(quad.a)),
            op if op.is_comparison() => Service::CompareStrings(op),
            _ => return None,
        })
    }

    /// The service of an `OUTPUT` or an `OUTPUTLN`.
    pub fn print(quad: &Quad) -> Service {
        let is_bare = quad.a == Operand::None;
        Service::Print {
            ty: if is_bare { Type::Void } else { quad.ty },
            newline: quad.op == Op::OutputLn,
        }
    }
}

impl Runtime {
    /// The state at the start of a run: no input or output yet, and no strings but the program's constants.
    pub fn new(program: &Program, limits: Limits) -> Self {
        Runtime {
            console: Console::default(),
            strings: StringHeap::new(&program.texts),
            limits,
            line: None,
        }
    }

    /// The bits of a constant. Any other operand gives zero.
    #[inline]
    pub fn constant(&self, operand: Operand) -> i64 {
        match operand {
            Operand::Text(index) => self.strings.constant(index),
            _ => operand.bits().unwrap_or_default(),
        }
    }

    /// Gives the service's value, or zero if it has none.
    #[inline(always)]
    pub fn perform(&mut self, service: Service, a: i64, b: i64) -> Result<i64, Unfinished> {
        match service {
            Service::Print { ty, newline } => self.print(ty, a, newline),
            Service::PutByte => self.console.output.push(a as u8),
            Service::Read(Type::Str) => return self.read_line(),
            Service::Read(ty) => return Ok(self.console.read(ty)?),
            Service::ReadFlag => return Ok(self.console.read_flag()?),
            Service::GetByte(ty) => return Ok(wrap(ty, self.console.read_byte()?)),
            Service::Join => return Ok(self.strings.join(a, b)?),
            Service::ToString(ty) => {
                return Ok(with_printed(ty, a, |text| self.strings.make(text))?);
            }
            Service::CompareStrings(op) => {
                return Ok(compare(op, Some(self.strings.order(a, b))).into());
            }
        }
        Ok(0)
    }

    #[inline(always)]
    fn print(&mut self, ty: Type, bits: i64, newline: bool) {
        match ty {
            Type::Void => {}
            Type::Str => {
                let mut spare = [0; 8];
                let text = self.strings.text(bits, &mut spare);
                self.console.output.extend_from_slice(text);
            }
            _ => self.console.print(ty, bits),
        }
        if newline {
            self.console.output.push(b'\n');
        }
    }

    fn read_line(&mut self) -> Result<i64, Unfinished> {
        let line = match self.line.take() {
            Some(line) => line,
            None => self.console.read_line()?,
        };
        let string = self.strings.make(&line);
        if string.is_err() {
            self.line = Some(line);
        }
        Ok(string?)
    }

    /// Tells the runtime that the engine wants `taken` bytes in all, for everything but strings.
    /// Gives how many are then left.
    pub fn share_memory(&mut self, taken: u64) -> Result<u64, Fault> {
        let used = taken.saturating_add(self.strings.size() as u64);
        let Some(left) = self.limits.memory.checked_sub(used) else {
            return Err(self.out_of_memory());
        };
        let room = usize::try_from(left).unwrap_or(usize::MAX);
        self.strings.stay_within(room);
        Ok(left)
    }

    /// Answers [`Unfinished::NeedsRoom`]. `roots` must hold every string that the program can still
    /// read, and `taken` is the engine's own memory in bytes.
    pub fn make_room(
        &mut self,
        wanted: NeedsRoom,
        roots: &[&[i64]],
        taken: u64,
    ) -> Result<(), Fault> {
        self.strings.collect(roots);
        let left = self.share_memory(taken.saturating_add(wanted.0 as u64))?;
        // Insisting on some slack keeps a nearly full run from collecting at every step.
        let slack = self.strings.size() as u64 / 32;
        if left < slack || !self.strings.grant(wanted) {
            return Err(self.out_of_memory());
        }
        Ok(())
    }

    /// The fault for passing this run's memory limit.
    pub fn out_of_memory(&self) -> Fault {
        Fault::memory_limit(self.limits.memory)
    }
}

impl From<Stop> for Unfinished {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::NeedsInput => Unfinished::NeedsInput,
            Stop::Fault(fault) => Unfinished::Fault(fault),
        }
    }
}

impl From<NeedsRoom> for Unfinished {
    fn from(wanted: NeedsRoom) -> Self {
        Unfinished::NeedsRoom(wanted)
    }
}

//! The VM's loop, and all of its `unsafe`.
//!
//! Each instruction holds a pointer to its handler, and each handler ends by jumping to the next
//! one's, so the VM's state stays in machine registers. A handler may also run two instructions in a row.
//!
//! # Safety
//!
//! [`Core::run`] is given only what `decode` made of a verified program. From that follow:
//!
//! 1. A register is within its frame's extent, and [`VmCpu::call`] enters no frame whose extent is not in memory.
//! 2. The code never moves. A jump lands in its own function, and every function ends by returning or halting.
//! 3. A global's address, and an array's cells, are in memory. A reference is set before it is used,
//!    to as many cells as it is declared with, and cannot outlive them: it is never stored or returned.
//! 4. Every index is compared with its array's size here, unless a pass has proved it `in_bounds`.
//! 5. Nothing but `call` writes a frame's header, which lies outside every register and array.
#![allow(unsafe_code)]

use crate::runtime::services::{Runtime, Service, Unfinished};

/// Jumps and calls between pauses: about a millisecond.
const TIME_SLICE: u32 = 250_000;

pub type Handler = fn(*const VmInstruction, *mut i64, *mut i64, &mut Core, u32) -> Interruption;

/// `a` and `b` are mostly registers. `low` and `high` are a third and a size or an offset, or together
/// the constant `c`. `d` is the address that a jump or a call goes to, or another constant.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct VmInstruction {
    pub handler: Handler,
    pub a: u32,
    pub b: u32,
    pub low: u32,
    pub high: u32,
    pub d: i64,
}

/// Why the CPU stopped. After `Pause` and `BetweenQuads` it is at the next instruction, otherwise still at this one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Interruption {
    /// The time slice is over, or output is waiting.
    Pause,
    BetweenQuads,
    Halt,
    Fault,
    Refused,
    StackFull,
    OutOfSteps,
}

/// What follows an instruction.
pub enum Flow {
    Next,
    /// The instruction has set `ip` itself.
    Moved,
    /// It is a rare case, which this handler deals with. A call of Rust code would make the
    /// common case save registers too.
    HandOver(Handler),
    Stop(Interruption),
}

/// The state that outlasts a run of the CPU.
pub struct Core {
    pub memory: Vec<i64>,
    pub ip: usize,
    pub frame: usize,
    pub steps: u64,
    pub runtime: Runtime,
    pub refusal: Option<Unfinished>,
    services: Vec<Service>,
    step_limit: u64,
    /// While running: the address just past memory, and where the CPU was when it last stopped.
    memory_end: usize,
    stopped_at: (usize, usize),
    /// Without tail calls, each handler leaves its state for a loop to pick up.
    #[cfg(not(tail_calls))]
    fuel: Option<u32>,
}

/// The state that lives in machine registers.
pub struct VmCpu<'a> {
    ip: *const VmInstruction,
    frame: *mut i64,
    memory: *mut i64,
    core: &'a mut Core,
    fuel: u32,
}

/// One kind of instruction.
pub trait Execute {
    fn execute(cpu: &mut VmCpu, instruction: &VmInstruction) -> Flow;
}

impl VmInstruction {
    #[inline(always)]
    pub fn halves(low: u32, high: u32) -> i64 {
        (u64::from(high) << 32 | u64::from(low)) as i64
    }

    #[inline(always)]
    pub fn c(&self) -> i64 {
        VmInstruction::halves(self.low, self.high)
    }

    /// `high` as a signed number.
    #[inline(always)]
    pub fn offset(&self) -> i64 {
        (self.high as i32).into()
    }

    /// For a call: how far past the caller's frame pointer the callee may reach.
    #[inline(always)]
    pub fn reach_of_call(&self) -> u64 {
        u64::from(self.b) + u64::from(self.high)
    }
}

/// The address of an instruction, which holds as long as the code stays where it is.
pub fn address_in(code: &[VmInstruction], index: usize) -> i64 {
    code.as_ptr().wrapping_add(index).addr() as i64
}

/// The index of the instruction at an address taken from a frame's header.
pub fn index_of(code: &[VmInstruction], address: i64) -> usize {
    (address as usize - code.as_ptr().addr()) / size_of::<VmInstruction>()
}

impl Core {
    pub fn new(runtime: Runtime, services: Vec<Service>, entry: usize) -> Self {
        Core {
            memory: Vec::new(),
            ip: entry,
            frame: 0,
            steps: 0,
            step_limit: runtime.limits.steps.unwrap_or(u64::MAX),
            runtime,
            refusal: None,
            services,
            memory_end: 0,
            stopped_at: (0, 0),
            #[cfg(not(tail_calls))]
            fuel: None,
        }
    }

    pub fn run(&mut self, code: &[VmInstruction]) -> Interruption {
        let memory = self.memory.as_mut_ptr();
        self.memory_end = self.memory.as_ptr_range().end.addr();
        let ip = code.as_ptr().wrapping_add(self.ip);
        let frame = memory.wrapping_add(self.frame);
        let first = code[self.ip].handler;
        let exit = first(ip, frame, memory, self, TIME_SLICE);
        #[cfg(not(tail_calls))]
        let exit = self.keep_running(code, memory, exit);
        self.ip = index_of(code, self.stopped_at.0 as i64);
        self.frame = (self.stopped_at.1 - memory.addr()) / 8;
        exit
    }

    #[cfg(not(tail_calls))]
    fn keep_running(
        &mut self,
        code: &[VmInstruction],
        memory: *mut i64,
        mut exit: Interruption,
    ) -> Interruption {
        while let Some(fuel) = self.fuel.take() {
            let ip = code.as_ptr().with_addr(self.stopped_at.0);
            let frame = memory.with_addr(self.stopped_at.1);
            // SAFETY: by (2), `ip` is an instruction.
            exit = unsafe { (*ip).handler }(ip, frame, memory, self, fuel);
        }
        exit
    }

    /// Kept out of line so that its locals do not stop a handler's last call from being a jump.
    #[inline(never)]
    fn serve(&mut self, service: u32, a: i64, b: i64) -> Option<i64> {
        match self.runtime.perform(self.services[service as usize], a, b) {
            Ok(value) => Some(value),
            Err(refusal) => {
                self.refusal = Some(refusal);
                None
            }
        }
    }

    #[inline(never)]
    fn have_same_bytes(&mut self, left: i64, right: i64) -> bool {
        self.runtime.strings.order(left, right).is_eq()
    }
}

/// The handler that runs one instruction.
#[inline(never)]
pub fn single<A: Execute>(
    ip: *const VmInstruction,
    frame: *mut i64,
    memory: *mut i64,
    core: &mut Core,
    fuel: u32,
) -> Interruption {
    VmCpu {
        ip,
        frame,
        memory,
        core,
        fuel,
    }
    .then::<A>(VmCpu::dispatch)
}

/// Runs the next instruction too, which the decoder knows to be a `B`, without a dispatch between.
#[cfg(tail_calls)]
pub fn pair<A: Execute, B: Execute>(
    ip: *const VmInstruction,
    frame: *mut i64,
    memory: *mut i64,
    core: &mut Core,
    fuel: u32,
) -> Interruption {
    VmCpu {
        ip,
        frame,
        memory,
        core,
        fuel,
    }
    .then::<A>(
        #[inline(always)]
        |cpu| cpu.then::<B>(VmCpu::dispatch),
    )
}

/// A pair in which a field of the second, `a`, `b` or `low`, names the first's result. Knowing that,
/// Rust's optimiser keeps the value in a machine register, and does not wait for it to come back from memory.
#[cfg(tail_calls)]
pub fn chain<A: Execute, B: Execute, const FIELD: char>(
    ip: *const VmInstruction,
    frame: *mut i64,
    memory: *mut i64,
    core: &mut Core,
    fuel: u32,
) -> Interruption {
    let cpu = VmCpu {
        ip,
        frame,
        memory,
        core,
        fuel,
    };
    let first = cpu.instruction();
    cpu.run::<A>(
        &first,
        #[inline(always)]
        |cpu| {
            let mut second = cpu.instruction();
            match FIELD {
                'a' => second.a = first.a,
                'b' => second.b = first.a,
                _ => second.low = first.a,
            }
            cpu.run::<B>(&second, VmCpu::dispatch)
        },
    )
}

impl VmCpu<'_> {
    #[inline(always)]
    fn instruction(&self) -> VmInstruction {
        // SAFETY: by (2), `ip` is an instruction.
        unsafe { *self.ip }
    }

    #[inline(always)]
    fn then<A: Execute>(self, next: impl FnOnce(Self) -> Interruption) -> Interruption {
        let instruction = self.instruction();
        self.run::<A>(&instruction, next)
    }

    #[inline(always)]
    fn run<A: Execute>(
        mut self,
        instruction: &VmInstruction,
        next: impl FnOnce(Self) -> Interruption,
    ) -> Interruption {
        match A::execute(&mut self, instruction) {
            Flow::Next => {
                self.ip = self.ip.wrapping_add(1);
                next(self)
            }
            Flow::Moved => self.dispatch(),
            Flow::HandOver(handler) => {
                handler(self.ip, self.frame, self.memory, self.core, self.fuel)
            }
            Flow::Stop(exit) => self.stop(exit),
        }
    }

    #[cfg(tail_calls)]
    #[inline(always)]
    fn dispatch(self) -> Interruption {
        // SAFETY: by (2), `ip` is an instruction.
        let handler = unsafe { (*self.ip).handler };
        handler(self.ip, self.frame, self.memory, self.core, self.fuel)
    }

    #[cfg(not(tail_calls))]
    #[inline(always)]
    fn dispatch(self) -> Interruption {
        self.core.fuel = Some(self.fuel);
        self.stop(Interruption::Pause)
    }

    #[inline(always)]
    fn stop(self, exit: Interruption) -> Interruption {
        #[cfg(tail_calls)]
        std::hint::cold_path();
        self.core.stopped_at = (self.ip.addr(), self.frame.addr());
        exit
    }

    // Registers and globals

    #[inline(always)]
    pub fn get(&self, register: u32) -> i64 {
        // SAFETY: (1)
        unsafe { *self.frame.add(register as usize) }
    }

    #[inline(always)]
    pub fn set(&mut self, register: u32, value: i64) -> Flow {
        // SAFETY: (1)
        unsafe { *self.frame.add(register as usize) = value };
        Flow::Next
    }

    #[inline(always)]
    pub fn get_global(&self, address: u32) -> i64 {
        // SAFETY: (3)
        unsafe { *self.memory.add(address as usize) }
    }

    #[inline(always)]
    pub fn set_global(&mut self, address: u32, value: i64) -> Flow {
        // SAFETY: (3)
        unsafe { *self.memory.add(address as usize) = value };
        Flow::Next
    }

    // Arrays. `base` is the address of the first of `cells` cells.

    #[inline(always)]
    pub fn address_of(&self, register: u32) -> i64 {
        ((self.frame.addr() - self.memory.addr()) / 8) as i64 + i64::from(register)
    }

    /// The element, and the byte that says whether it was set, if the array has such bytes.
    #[inline(always)]
    fn element(&self, base: i64, cells: u32, index: i64) -> Option<(*mut i64, *mut u8)> {
        let array = self.memory.wrapping_add(base as usize);
        let flags = array.wrapping_add(cells as usize).cast::<u8>();
        ((index as u64) < u64::from(cells)).then(|| {
            (
                array.wrapping_add(index as usize),
                flags.wrapping_add(index as usize),
            )
        })
    }

    #[inline(always)]
    pub fn load<const FLAGGED: bool>(&self, base: i64, cells: u32, index: i64) -> Option<i64> {
        let (element, flag) = self.element(base, cells, index)?;
        // SAFETY: (3) and (4)
        unsafe { (!FLAGGED || *flag != 0).then(|| *element) }
    }

    #[inline(always)]
    pub fn store<const FLAGGED: bool>(
        &mut self,
        base: i64,
        cells: u32,
        index: i64,
        value: i64,
    ) -> Flow {
        let Some((element, flag)) = self.element(base, cells, index) else {
            return Flow::Stop(Interruption::Fault);
        };
        // SAFETY: (3) and (4)
        unsafe {
            *element = value;
            if FLAGGED {
                *flag = 1;
            }
        }
        Flow::Next
    }

    /// The cell at an address whose index has been proved.
    #[inline(always)]
    pub fn load_at(&self, address: i64) -> i64 {
        // SAFETY: (3) and (4)
        unsafe { *self.memory.add(address as usize) }
    }

    #[inline(always)]
    pub fn store_at(&mut self, address: i64, value: i64) -> Flow {
        // SAFETY: (3) and (4)
        unsafe { *self.memory.add(address as usize) = value };
        Flow::Next
    }

    /// The byte that says whether an element was set, at an address in bytes whose index has been proved.
    #[inline(always)]
    pub fn is_flagged_at(&self, address: i64) -> bool {
        // SAFETY: (3) and (4)
        unsafe { *self.memory.cast::<u8>().add(address as usize) != 0 }
    }

    #[inline(always)]
    pub fn flag_at(&mut self, address: i64) -> Flow {
        // SAFETY: (3) and (4)
        unsafe { *self.memory.cast::<u8>().add(address as usize) = 1 };
        Flow::Next
    }

    /// A bool that remembers being set is kept in its flag alone, as 1 for false and 2 for true.
    #[inline(always)]
    pub fn load_bool(&self, base: i64, cells: u32, index: i64) -> Option<i64> {
        let (_, flag) = self.element(base, cells, index)?;
        // SAFETY: (3) and (4)
        let flag = unsafe { *flag };
        (flag != 0).then(|| i64::from(flag) - 1)
    }

    #[inline(always)]
    pub fn store_bool(&mut self, base: i64, cells: u32, index: i64, value: i64) -> Flow {
        let Some((_, flag)) = self.element(base, cells, index) else {
            return Flow::Stop(Interruption::Fault);
        };
        // SAFETY: (3) and (4)
        unsafe { *flag = value as u8 + 1 };
        Flow::Next
    }

    /// Goes on from where the last such question stopped, so all of them together read each flag once.
    #[inline(always)]
    pub fn all_set(&mut self, base: i64, cells: usize) -> bool {
        // SAFETY: (3); the verifier saw that the array is `unset`, so it has flags and their count.
        unsafe {
            let flags = self.memory.add(base as usize + cells);
            let count = flags.add(cells.div_ceil(8));
            let mut known = *count as usize;
            while known < cells && *flags.cast::<u8>().add(known) != 0 {
                known += 1;
            }
            *count = known as i64;
            known == cells
        }
    }

    #[inline(always)]
    pub fn copy(&mut self, from: i64, to: i64, cells: usize) -> Flow {
        // SAFETY: (3); the verifier saw that both arrays have `cells` cells.
        unsafe {
            self.memory
                .add(from as usize)
                .copy_to(self.memory.add(to as usize), cells)
        };
        self.spend(8 * cells)
    }

    #[inline(always)]
    pub fn clear(&mut self, base: i64, cells: usize) -> Flow {
        // SAFETY: (3)
        unsafe { self.memory.add(base as usize).write_bytes(0, cells) };
        self.spend(8 * cells)
    }

    /// Shortens the time slice after work on many bytes, so that slow steps cannot put off the pause.
    #[inline(always)]
    fn spend(&mut self, bytes: usize) -> Flow {
        self.fuel -= (bytes / 32).min(self.fuel as usize - 1) as u32;
        Flow::Next
    }

    // Control

    #[inline(always)]
    pub fn jump(&mut self, address: i64) -> Flow {
        self.ip = self.ip.with_addr(address as usize);
        self.fuel -= 1;
        if self.fuel == 0 {
            Flow::Stop(Interruption::Pause)
        } else {
            Flow::Moved
        }
    }

    #[inline(always)]
    pub fn jump_if(&mut self, condition: bool, address: i64) -> Flow {
        if condition {
            self.jump(address)
        } else {
            Flow::Next
        }
    }

    #[inline(always)]
    pub fn call(&mut self, call: &VmInstruction) -> Flow {
        if self.frame.addr() as u64 + 8 * call.reach_of_call() > self.core.memory_end as u64 {
            return Flow::Stop(Interruption::StackFull);
        }
        // SAFETY: the new frame, and so its header, was just found to be in memory.
        unsafe {
            self.frame = self.frame.add(call.b as usize);
            *self.frame.sub(2) = call.b.into();
            *self.frame.sub(1) = self.ip.addr() as i64;
        }
        self.jump(call.d)
    }

    /// Returns to the caller, and puts `value` in the register that its call instruction names.
    #[inline(always)]
    pub fn leave(&mut self, value: i64) -> Flow {
        // SAFETY: (5); the main program, which has no header, halts instead of returning.
        let result = unsafe {
            self.ip = self.ip.with_addr(*self.frame.sub(1) as usize);
            self.frame = self.frame.sub(*self.frame.sub(2) as usize);
            (*self.ip).a
        };
        self.set(result, value);
        self.ip = self.ip.wrapping_add(1);
        Flow::Moved
    }

    #[inline(always)]
    pub fn pause(&mut self, why: Interruption) -> Flow {
        self.ip = self.ip.wrapping_add(1);
        Flow::Stop(why)
    }

    #[inline(always)]
    pub fn step(&mut self) -> Flow {
        if self.core.steps == self.core.step_limit {
            return Flow::Stop(Interruption::OutOfSteps);
        }
        self.core.steps += 1;
        Flow::Next
    }

    #[inline(always)]
    pub fn same_bytes(&mut self, left: i64, right: i64) -> bool {
        let same = self.core.have_same_bytes(left, right);
        self.spend(self.core.runtime.strings.bytes_handled);
        same
    }

    /// `b` and `low` are the service's operands, `high` its number, and `a` its result.
    #[inline(always)]
    pub fn serve(&mut self, instruction: &VmInstruction) -> Flow {
        let (a, b) = (self.get(instruction.b), self.get(instruction.low));
        let Some(value) = self.core.serve(instruction.high, a, b) else {
            return Flow::Stop(Interruption::Refused);
        };
        self.set(instruction.a, value);
        let bytes = std::mem::take(&mut self.core.runtime.strings.bytes_handled);
        if self.core.runtime.console.is_full() {
            self.pause(Interruption::Pause)
        } else {
            self.spend(bytes)
        }
    }
}

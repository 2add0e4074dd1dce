//! What a native run owns besides its code and its stack, and how the memory limit is shared out.

use std::ops::Range;

use super::pacing::Pacing;
use crate::backend::native::layout::{STACK_FLOOR, STEPS_TAKEN, WITNESSES};
use crate::quads::Program;
use crate::runtime::services::{Refusal, Runtime, Service, StringLayout};
use crate::runtime::{Fault, Limits, zeroed_cells};

pub struct Host {
    pub runtime: Runtime,
    pub services: Vec<Service>,
    pub pacing: Pacing,
    globals: Vec<i64>,
    /// The arrays that are too large for the stack, outermost call first.
    arrays: Vec<Vec<i64>>,
    /// The addresses that frames may use.
    stack: Range<usize>,
    /// The bytes left for the stack and the strings, now and at their fewest.
    room: usize,
    least_room: usize,
}

impl Host {
    pub fn new(limits: Limits) -> Self {
        Host {
            runtime: Runtime::new(limits),
            services: Vec::new(),
            pacing: Pacing::default(),
            globals: Vec::new(),
            arrays: Vec::new(),
            stack: 0..0,
            room: 0,
            least_room: 0,
        }
    }

    pub fn start(
        &mut self,
        program: &Program,
        strings: &StringLayout,
        global_bytes: u64,
    ) -> Result<(), Fault> {
        self.runtime.start(program, strings, global_bytes)?;
        self.globals =
            zeroed_cells(global_bytes as usize / 8).ok_or_else(|| self.runtime.out_of_memory())?;
        self.room = self.runtime.strings.room;
        self.least_room = self.room;
        Ok(())
    }

    pub fn globals_address(&mut self) -> usize {
        self.globals.as_mut_ptr().expose_provenance()
    }

    pub fn room(&self) -> usize {
        self.room
    }

    pub fn steps(&self) -> u64 {
        self.globals
            .get(STEPS_TAKEN as usize / 8)
            .map_or(0, |&steps| steps as u64)
    }

    pub fn witnesses(&self) -> [i64; 2] {
        WITNESSES.map(|offset| self.globals[offset as usize / 8])
    }

    /// The stack is left out: nothing records how deep it has been.
    pub fn memory(&self) -> u64 {
        let fixed = if self.globals.is_empty() {
            0
        } else {
            self.runtime.limits.memory - self.least_room as u64
        };
        fixed + self.runtime.strings.bytes() as u64
    }

    pub fn use_stack(&mut self, stack: Range<usize>) {
        self.stack = stack;
        self.set_room(self.room);
    }

    /// `frame` is how far the stack has come.
    #[inline(always)]
    pub fn serve(&mut self, service: usize, input: i64, frame: usize) -> Result<i64, Refusal> {
        self.runtime.strings.room = self.room_below(frame);
        self.runtime.perform(&self.services[service], input)
    }

    pub fn allocate(&mut self, bytes: usize, frame: usize) -> Option<usize> {
        self.room_below(frame).checked_sub(bytes)?;
        let mut cells = zeroed_cells(bytes / 8)?;
        let address = cells.as_mut_ptr().expose_provenance();
        self.arrays.push(cells);
        self.set_room(self.room - bytes);
        Some(address)
    }

    pub fn release(&mut self) {
        let bytes = self.arrays.pop().map_or(0, |cells| 8 * cells.len());
        self.set_room(self.room + bytes);
    }

    fn room_below(&self, frame: usize) -> usize {
        self.room
            .saturating_sub(self.stack.end.saturating_sub(frame))
    }

    fn set_room(&mut self, room: usize) {
        (self.room, self.least_room) = (room, self.least_room.min(room));
        self.globals[STACK_FLOOR as usize / 8] =
            self.stack.end.saturating_sub(room).max(self.stack.start) as i64;
    }
}

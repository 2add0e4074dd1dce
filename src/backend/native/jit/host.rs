//! What a native run owns besides its code and its stack, and how the memory limit is shared out.

use std::ops::Range;

use super::pacing::{MAX_POLLS, Pacing};
use crate::backend::native::layout::{POLLS_LEFT, STACK_FLOOR, STEPS_TAKEN, WITNESSES};
use crate::runtime::services::{Runtime, Service};
use crate::runtime::strings::NeedsRoom;
use crate::runtime::{Fault, zeroed_cells};

pub struct Host {
    pub runtime: Runtime,
    pub services: Vec<Service>,
    pacing: Pacing,
    globals: Vec<i64>,
    /// The arrays that are too large for the stack, outermost call first.
    arrays: Vec<Vec<i64>>,
    /// The addresses that frames may use.
    stack: Range<usize>,
    /// The bytes in the globals and those arrays, now and at their most.
    taken: u64,
    most_taken: u64,
}

impl Host {
    pub fn new(runtime: Runtime) -> Self {
        Host {
            runtime,
            services: Vec::new(),
            pacing: Pacing::default(),
            globals: Vec::new(),
            arrays: Vec::new(),
            stack: 0..0,
            taken: 0,
            most_taken: 0,
        }
    }

    /// Gives their address.
    pub fn make_globals(&mut self, bytes: u64) -> Result<*const u8, Fault> {
        self.runtime.share_memory(bytes)?;
        self.globals = zeroed_cells(bytes / 8).ok_or_else(|| self.runtime.out_of_memory())?;
        self.set_taken(bytes);
        Ok(self.globals.as_mut_ptr().cast())
    }

    /// The bytes left for the stack and the strings.
    pub fn room(&self) -> usize {
        usize::try_from(self.runtime.limits.memory - self.taken).unwrap_or(usize::MAX)
    }

    pub fn steps(&self) -> u64 {
        let steps = self.globals.get(STEPS_TAKEN as usize / 8);
        steps.map_or(0, |&steps| steps as u64)
    }

    pub fn witnesses(&self) -> [i64; 2] {
        WITNESSES.map(|offset| self.globals[offset as usize / 8])
    }

    /// The stack is left out: nothing records how deep it has been.
    pub fn memory(&self) -> u64 {
        self.most_taken + self.runtime.strings.size() as u64
    }

    pub fn use_stack(&mut self, stack: Range<usize>) {
        self.stack = stack;
        self.set_taken(self.taken);
    }

    /// Asked after each print. If the output has to wait, the polls start to count down.
    #[inline]
    pub fn should_pause(&mut self) -> bool {
        let polls_left = &mut self.globals[POLLS_LEFT as usize / 8];
        if self.pacing.may_pause() || self.runtime.console.is_full() {
            *polls_left = 0;
            return true;
        }
        if *polls_left == 0 {
            *polls_left = MAX_POLLS;
        }
        false
    }

    /// `stack` is all of it that is in use, with the registers that were saved there.
    pub fn make_room(&mut self, wanted: NeedsRoom, stack: &[i64]) -> Result<(), Fault> {
        let mut roots = vec![stack, &self.globals];
        roots.extend(self.arrays.iter().map(Vec::as_slice));
        let taken = self.taken + size_of_val(stack) as u64;
        self.runtime.make_room(wanted, &roots, taken)
    }

    /// `frame` is how far the stack has come.
    pub fn allocate(&mut self, bytes: usize, frame: usize) -> Option<usize> {
        let stack_bytes = self.stack.end.saturating_sub(frame);
        self.room().checked_sub(stack_bytes)?.checked_sub(bytes)?;
        let mut cells = zeroed_cells(bytes as u64 / 8)?;
        let address = cells.as_mut_ptr().expose_provenance();
        self.arrays.push(cells);
        self.set_taken(self.taken + bytes as u64);
        Some(address)
    }

    pub fn release(&mut self) {
        let cells = self.arrays.pop().unwrap_or_default();
        self.set_taken(self.taken - 8 * cells.len() as u64);
    }

    fn set_taken(&mut self, taken: u64) {
        self.taken = taken;
        self.most_taken = self.most_taken.max(taken);
        let room = self.room();
        self.runtime.strings.stay_within(room);
        let floor = self.stack.end.saturating_sub(room).max(self.stack.start);
        self.globals[STACK_FLOOR as usize / 8] = floor as i64;
    }
}

//! The reference interpreter's memory: one list of cells, each of which knows if it has been set.
//!
//! ```text
//! globals | the program's locals | a call's locals | the locals of a call that it made | …
//! ```

use crate::backend::debugger::CallInProgress;
use crate::quads::{MAIN, Operand, Program, Variable};
use crate::runtime::Fault;
use crate::runtime::services::Runtime;

/// What counts against the memory limit: a cell's value, and a call's record of where it is.
const CELL_BYTES: u64 = 8;
const CALL_CELLS: u64 = 2;

pub struct Memory {
    cells: Vec<i64>,
    is_set: Vec<bool>,
    globals: Offsets,
    /// For each function.
    locals: Vec<Offsets>,
    most_cells: usize,
}

/// Where each variable of a list begins, and where the last one ends.
struct Offsets {
    starts: Vec<u64>,
    end: u64,
}

impl Offsets {
    fn of(variables: &[Variable]) -> Self {
        let (mut starts, mut end) = (Vec::new(), 0);
        for variable in variables {
            starts.push(end);
            end += if variable.is_reference() {
                1
            } else {
                u64::from(variable.cells())
            };
        }
        Offsets { starts, end }
    }
}

impl Memory {
    /// It has no cells until the main program is entered.
    pub fn new(program: &Program) -> Self {
        let functions = program.functions.iter();
        Memory {
            cells: Vec::new(),
            is_set: Vec::new(),
            globals: Offsets::of(&program.globals),
            locals: functions.map(|each| Offsets::of(&each.locals)).collect(),
            most_cells: 0,
        }
    }

    /// Makes a new call's variables, each zero and not yet set.
    pub fn enter(
        &mut self,
        function: usize,
        runtime: &mut Runtime,
    ) -> Result<CallInProgress, Fault> {
        let base = if function == MAIN {
            self.globals.end
        } else {
            self.cells.len() as u64
        };
        let end = base + self.locals[function].end + CALL_CELLS;
        if runtime.share_memory(end * CELL_BYTES).is_err() {
            runtime.strings.collect(&[&self.cells]);
            runtime.share_memory(end * CELL_BYTES)?;
        }
        let end = usize::try_from(end).map_err(|_| runtime.out_of_memory())?;
        let more = end - self.cells.len();
        if self.cells.try_reserve(more).is_err() || self.is_set.try_reserve(more).is_err() {
            return Err(runtime.out_of_memory());
        }
        self.cells.resize(end, 0);
        self.is_set.resize(end, false);
        self.most_cells = self.most_cells.max(end);
        Ok(CallInProgress {
            function,
            position: 0,
            base: base as usize,
        })
    }

    pub fn leave(&mut self, call: CallInProgress) {
        self.cells.truncate(call.base);
        self.is_set.truncate(call.base);
    }

    /// The address of a variable's own first cell.
    pub fn cell(&self, call: CallInProgress, variable: Operand) -> usize {
        match variable {
            Operand::Global(index) => self.globals.starts[index as usize] as usize,
            Operand::Local(index) => {
                call.base + self.locals[call.function].starts[index as usize] as usize
            }
            _ => 0,
        }
    }

    pub fn get(&self, cell: usize) -> i64 {
        self.cells[cell]
    }

    pub fn set(&mut self, cell: usize, value: i64) {
        self.cells[cell] = value;
        self.is_set[cell] = true;
    }

    pub fn is_set(&self, cell: usize) -> bool {
        self.is_set[cell]
    }

    /// The two may overlap.
    pub fn copy(&mut self, from: usize, to: usize, count: usize) {
        self.cells.copy_within(from..from + count, to);
    }

    pub fn clear(&mut self, first: usize, count: usize) {
        self.cells[first..first + count].fill(0);
    }

    pub fn cells(&self) -> &[i64] {
        &self.cells
    }

    /// The bytes in use now.
    pub fn size(&self) -> u64 {
        self.cells.len() as u64 * CELL_BYTES
    }

    /// The most bytes that have been in use.
    pub fn peak(&self) -> u64 {
        self.most_cells as u64 * CELL_BYTES
    }
}

//! Where each variable lives: the globals at the bottom of memory, locals in their call's frame.
//!
//! ```text
//! header | parameters, variables, temporaries | scratch | constants | arrays | next header | next call's parameters
//!        ^ the frame pointer                                                 ^ size
//! ```

use crate::passes::analysis::{Occurrences, loops};
use crate::quads::{Function, MAIN, Op, Program, Variable};

/// The cells before a frame: the distance to the caller's frame, and the call instruction.
pub const HEADER: usize = 2;

/// Registers for constants and globals on their way into an instruction, and results on their way out.
pub const SCRATCH: u32 = 3;

/// The most registers that keep a constant for a function's loops.
const MAX_CONSTANTS: usize = 16;

const UNASSIGNED: u32 = u32::MAX;

pub struct GlobalLayout {
    pub addresses: Vec<u32>,
    pub end: u64,
}

/// Numbers are cells from the frame pointer. They are meaningful only if `extent` fits in memory.
pub struct RegisterLayout {
    /// Each local's register. An array's holds the address of its cells.
    pub registers: Vec<u32>,
    /// Each array that the function owns and uses, with its first cell, in the order of the locals.
    pub arrays: Vec<(usize, u32)>,
    /// The first scratch register, and how many for constants follow those.
    pub scratch: u32,
    pub constants: usize,
    pub size: u64,
    /// The cells that a call may touch, the arguments of its own calls included.
    pub extent: u64,
    pub occurrences: Vec<Occurrences>,
    /// For each quadruple, how many loops it lies in.
    pub loop_depths: Vec<u32>,
}

/// After its elements, an array that remembers being set has a byte for each, and then a cell that
/// counts those at its start that are known to be set.
pub fn cells_of(variable: &Variable) -> u64 {
    let cells = u64::from(variable.cells());
    if variable.unset {
        cells + cells.div_ceil(8) + 1
    } else {
        cells
    }
}

impl GlobalLayout {
    pub fn new(program: &Program) -> Self {
        let mut addresses = Vec::with_capacity(program.globals.len());
        let mut end = 0;
        for variable in &program.globals {
            addresses.push(end as u32);
            end += cells_of(variable);
        }
        GlobalLayout { addresses, end }
    }
}

impl RegisterLayout {
    /// The main program's frame starts at cell 0, so to it the globals are registers too.
    /// With `stepping`, no two variables share a register, and even unused ones have their place.
    pub fn new(program: &Program, index: usize, globals_end: u64, stepping: bool) -> Self {
        let function = &program.functions[index];
        let occurrences = Occurrences::of(function);
        let mut allocator = Allocator {
            registers: vec![UNASSIGNED; occurrences.len()],
            next: if index == MAIN { globals_end } else { 0 },
            free: Vec::new(),
            arguments: Vec::new(),
        };
        let keeps_register = |local: usize| {
            stepping || local < function.parameters || occurrences[local].crosses_blocks
        };
        for local in (0..occurrences.len()).filter(|&local| keeps_register(local)) {
            allocator.assign(local);
        }
        allocator.share(function, &occurrences, keeps_register);

        let loop_depths = loops::depths(function);
        let looping = loop_depths.iter().filter(|&&depth| depth > 0).count();
        let constants = if stepping {
            0
        } else {
            looping.min(MAX_CONSTANTS)
        };
        let mut size = allocator.next + u64::from(SCRATCH) + constants as u64;
        let mut registers = allocator.registers;
        let mut arrays = Vec::new();
        for (local, variable) in function.locals.iter().enumerate() {
            if variable.is_array() && !variable.is_reference() && registers[local] != UNASSIGNED {
                arrays.push((local, size as u32));
                size += cells_of(variable);
            }
        }
        for (local, position) in allocator.arguments {
            registers[local] = (size + HEADER as u64 + position) as u32;
        }
        let callees = function.calls().filter_map(|call| call.callee());
        let most_arguments = callees
            .map(|callee| program.functions[callee].parameters)
            .max();
        RegisterLayout {
            registers,
            arrays,
            scratch: allocator.next as u32,
            constants,
            size,
            extent: size + (HEADER + most_arguments.unwrap_or(0)) as u64,
            occurrences,
            loop_depths,
        }
    }
}

struct Allocator {
    registers: Vec<u32>,
    next: u64,
    free: Vec<u32>,
    /// The temporaries that are computed straight into a parameter of the next call.
    arguments: Vec<(usize, u64)>,
}

impl Allocator {
    fn assign(&mut self, local: usize) {
        if let Some(register) = self.free.pop() {
            self.registers[local] = register;
        } else {
            self.registers[local] = self.next as u32;
            self.next += 1;
        }
    }

    /// Gives registers to the locals that live within blocks; each is reused after its last mention.
    fn share(
        &mut self,
        function: &Function,
        occurrences: &[Occurrences],
        keeps_register: impl Fn(usize) -> bool,
    ) {
        let mut last_call = 0;
        for (index, quad) in function.quads.iter().enumerate() {
            let shared = [quad.a, quad.b, quad.result]
                .map(|operand| operand.local().filter(|&local| !keeps_register(local)));
            if let Some(local) = shared[2]
                && self.registers[local] == UNASSIGNED
            {
                self.assign(local);
            }
            for (column, &local) in shared.iter().enumerate() {
                let Some(local) = local else { continue };
                let uses = &occurrences[local];
                if uses.last as usize != index || shared[..column].contains(&Some(local)) {
                    continue;
                }
                self.free.push(self.registers[local]);
                // Another call in between would overwrite the parameter.
                if quad.op == Op::Param && uses.is_single_use() && uses.first as usize >= last_call
                {
                    let position = quad.result.bits().unwrap_or_default();
                    self.arguments.push((local, position as u64));
                }
            }
            if quad.op == Op::Gosub {
                last_call = index;
            }
        }
    }
}

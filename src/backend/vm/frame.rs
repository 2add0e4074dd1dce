//! Where each variable lives: the globals at the bottom of memory, locals in their call's frame.
//!
//! ```text
//! header | parameters, variables, temporaries | scratch | arrays | next header | next call's parameters
//!        ^ the frame pointer                                     ^ size
//! ```

use crate::passes::analysis::Occurrences;
use crate::quads::{Function, MAIN, Op, Program, Type, Variable};

/// The cells before a frame: the distance to the caller's frame, and the call instruction.
pub const HEADER: usize = 2;

/// Registers for constants and globals on their way into an instruction, and results on their way out.
const SCRATCH: u64 = 3;

pub struct GlobalLayout {
    pub addresses: Vec<u32>,
    pub end: u64,
}

/// Numbers are cells from the frame pointer. They are meaningful only if `extent` fits in memory.
pub struct FrameLayout {
    /// Each local's register. An array's holds the address of its cells.
    pub registers: Vec<u32>,
    /// Each array that the function owns and uses, with its first cell.
    pub arrays: Vec<(usize, u32)>,
    pub scratch: u32,
    pub size: u64,
    /// The cells that a call may touch, the arguments of its own calls included.
    pub extent: u64,
    pub occurrences: Vec<Occurrences>,
}

/// An array that remembers being set has a byte for each element after its cells.
/// Strings live in the runtime instead.
pub fn cells_of(variable: &Variable) -> u64 {
    let cells = u64::from(variable.cells());
    match variable.ty {
        Type::Str => 1,
        _ if variable.unset => cells + cells.div_ceil(8),
        _ => cells,
    }
}

impl GlobalLayout {
    pub fn new(program: &Program) -> Self {
        let mut end = 0;
        let mut place = |variable| {
            end += cells_of(variable);
            (end - cells_of(variable)) as u32
        };
        GlobalLayout {
            addresses: program.globals.iter().map(&mut place).collect(),
            end,
        }
    }
}

impl FrameLayout {
    /// The main program's frame starts at cell 0, so to it the globals are registers too.
    /// With `stepping`, no two variables share a register, and even unused ones have their place.
    pub fn new(program: &Program, index: usize, globals_end: u64, stepping: bool) -> Self {
        let function = &program.functions[index];
        let occurrences = Occurrences::of(function);
        let first = if index == MAIN { globals_end } else { 0 };
        let mut registers = Registers {
            of: vec![UNASSIGNED; occurrences.len()],
            next: first,
            free: Vec::new(),
            arguments: Vec::new(),
        };
        let keeps_register = |local: usize| {
            stepping || local < function.parameters || occurrences[local].crosses_blocks
        };
        for local in (0..occurrences.len()).filter(|&local| keeps_register(local)) {
            registers.assign(local);
        }
        registers.share(function, &occurrences, keeps_register);

        let scratch = registers.next as u32;
        let mut size = registers.next + SCRATCH;
        let mut arrays = Vec::new();
        for (local, variable) in function.locals.iter().enumerate() {
            if variable.is_array() && !variable.is_reference() && registers.of[local] != UNASSIGNED
            {
                arrays.push((local, size as u32));
                size += cells_of(variable);
            }
        }
        for (local, position) in registers.arguments {
            registers.of[local] = (size + HEADER as u64 + position) as u32;
        }
        let most_arguments = function
            .calls()
            .filter_map(|call| call.callee())
            .map(|callee| program.functions[callee].parameters)
            .max();
        let extent = size + (HEADER + most_arguments.unwrap_or(0)) as u64;
        FrameLayout {
            registers: registers.of,
            arrays,
            scratch,
            size,
            extent,
            occurrences,
        }
    }
}

const UNASSIGNED: u32 = u32::MAX;

struct Registers {
    of: Vec<u32>,
    next: u64,
    free: Vec<u32>,
    /// The temporaries that are computed straight into a parameter of the next call.
    arguments: Vec<(usize, u64)>,
}

impl Registers {
    fn assign(&mut self, local: usize) {
        self.of[local] = self.free.pop().unwrap_or_else(|| {
            self.next += 1;
            (self.next - 1) as u32
        });
    }

    /// Gives registers to the locals that live within blocks; each is reused after its last mention.
    fn share(
        &mut self,
        function: &Function,
        occurrences: &[Occurrences],
        keeps_register: impl Fn(usize) -> bool,
    ) {
        let mut last_call = 0;
        let mut written_at = vec![0; occurrences.len()];
        for (index, quad) in function.quads.iter().enumerate() {
            let shared = [quad.a, quad.b, quad.result]
                .map(|operand| operand.local().filter(|&local| !keeps_register(local)));
            if let Some(local) = shared[2].filter(|&local| self.of[local] == UNASSIGNED) {
                self.assign(local);
                written_at[local] = index;
            }
            for (column, &local) in shared.iter().enumerate() {
                let Some(local) = local.filter(|&local| {
                    occurrences[local].last as usize == index
                        && !shared[..column].contains(&Some(local))
                }) else {
                    continue;
                };
                self.free.push(self.of[local]);
                if quad.op == Op::Param
                    && occurrences[local].is_single_use()
                    && written_at[local] >= last_call
                {
                    self.arguments
                        .extend(quad.result.bits().map(|position| (local, position as u64)));
                }
            }
            if quad.op == Op::Gosub {
                last_call = index;
            }
        }
    }
}

//! Where variables lie in a block of memory: the globals, or one call's arrays.

use crate::quads::{Program, Type, Variable};

pub const GLOBALS_SYMBOL: &str = "qc.globals";

/// A few words come before the globals. The first is the stack pointer below which a call fails.
pub const STACK_FLOOR: u64 = 0;
pub const STEPS_TAKEN: u64 = 8;
/// Only an object file counts these.
pub const BYTES_ALLOCATED: u64 = 16;
/// The operands of a check that has failed.
pub const WITNESSES: [u64; 2] = [24, 32];
/// Only the native engine polls. This is zero unless output is waiting, and then says how many more
/// polls may pass before it is handed over.
pub const POLLS_LEFT: u64 = BYTES_ALLOCATED;
const FIRST_GLOBAL: u64 = 40;

/// A variable's parts, as offsets in bytes. Each is a multiple of 8.
#[derive(Clone, Copy, Default)]
pub struct Parts {
    pub values: u64,
    /// For an array that remembers being set: a mark for each element, which is zero until it is set,
    /// and then one that stays zero. That is a byte, or the element itself if it [`marks_itself`].
    pub flags: u64,
    /// For the same: how many elements at its start are known to be set.
    pub known_set: u64,
}

/// The block starts as zeros.
pub struct DataLayout {
    pub variables: Vec<Parts>,
    pub size: u64,
}

impl DataLayout {
    pub fn of_globals(program: &Program) -> Self {
        DataLayout::new(&program.globals, FIRST_GLOBAL, |_| true)
    }

    /// Places the chosen variables from `start` on.
    pub fn new(variables: &[Variable], start: u64, is_chosen: impl Fn(usize) -> bool) -> Self {
        let mut layout = DataLayout {
            variables: Vec::with_capacity(variables.len()),
            size: start,
        };
        for (index, variable) in variables.iter().enumerate() {
            let mut parts = Parts::default();
            if is_chosen(index) {
                parts.values = layout.take(bytes_of(variable));
            }
            if is_chosen(index) && variable.unset {
                parts.flags = if marks_itself(variable) {
                    layout.take(element_bytes(variable.ty));
                    parts.values
                } else {
                    layout.take(u64::from(variable.cells()) + 1)
                };
                parts.known_set = layout.take(8);
            }
            layout.variables.push(parts);
        }
        layout
    }

    fn take(&mut self, bytes: u64) -> u64 {
        let start = self.size;
        self.size += bytes.next_multiple_of(8);
        start
    }
}

/// Such an array keeps each element plus one, so that zero can mean unset. A number has no value to spare.
pub fn marks_itself(array: &Variable) -> bool {
    array.unset && matches!(array.ty, Type::Bool | Type::Char)
}

pub fn element_bytes(ty: Type) -> u64 {
    u64::from(ty.bits() / 8)
}

pub fn bytes_of(variable: &Variable) -> u64 {
    u64::from(variable.cells()) * element_bytes(variable.ty)
}

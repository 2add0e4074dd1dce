//! Where variables lie in a block of memory: the globals, or one call's arrays.

use crate::quads::{Program, Type, Variable};

/// Three counters come before the globals. The first is the stack pointer below which a call fails.
pub const STACK_FLOOR: u64 = 0;
pub const STEPS_TAKEN: u64 = 8;
pub const BYTES_ALLOCATED: u64 = 16;
const COUNTERS: u64 = 24;

/// Offsets in bytes, each a multiple of 8.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub values: u64,
    /// For an array that remembers being set: a byte for each element.
    pub flags: u64,
}

pub struct Layout {
    pub places: Vec<Place>,
    /// How much of the start has to be zero. What lies past it is never read before it is set.
    pub zeroed: u64,
    pub size: u64,
}

impl Layout {
    pub fn of_globals(program: &Program) -> Self {
        Layout::new(&program.globals, COUNTERS, |_| true)
    }

    /// Places the chosen variables from `start` on. Strings live in the runtime instead.
    pub fn new(variables: &[Variable], start: u64, is_chosen: impl Fn(usize) -> bool) -> Self {
        let mut layout = Layout { places: vec![Place::default(); variables.len()], zeroed: 0, size: start };
        let chosen =
            || variables.iter().enumerate().filter(|&(at, variable)| variable.ty != Type::Str && is_chosen(at));
        for (index, variable) in chosen() {
            if has_flags(variable) {
                layout.places[index].flags = layout.take(variable.cells().into());
            } else {
                layout.places[index].values = layout.take(bytes_of(variable));
            }
        }
        layout.zeroed = layout.size;
        for (index, variable) in chosen().filter(|(_, variable)| has_flags(variable)) {
            layout.places[index].values = layout.take(bytes_of(variable));
        }
        layout
    }

    fn take(&mut self, bytes: u64) -> u64 {
        let start = self.size;
        self.size += bytes.next_multiple_of(8);
        start
    }
}

/// A bool needs no flag beside it: it is kept as one more than its value, so that zero means unset.
pub fn has_flags(variable: &Variable) -> bool {
    variable.unset && variable.ty != Type::Bool
}

pub fn element_bytes(ty: Type) -> u64 {
    u64::from(ty.bits() / 8)
}

pub fn bytes_of(variable: &Variable) -> u64 {
    u64::from(variable.cells()) * element_bytes(variable.ty)
}

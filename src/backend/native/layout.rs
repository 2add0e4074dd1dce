//! Where variables lie in a block of memory: the globals, or one call's arrays.

use crate::quads::{Program, Type, Variable};

/// A few words come before the globals. The first is the stack pointer below which a call fails.
pub const STACK_FLOOR: u64 = 0;
pub const STEPS_TAKEN: u64 = 8;
pub const BYTES_ALLOCATED: u64 = 16;
/// The operands of a check that has failed.
pub const WITNESSES: [u64; 2] = [24, 32];
const FIRST_GLOBAL: u64 = 40;

/// Offsets in bytes, each a multiple of 8.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub values: u64,
    /// For an array that `has_flags`: a byte for each element.
    pub flags: u64,
}

/// The block starts as zeros.
pub struct Layout {
    pub places: Vec<Place>,
    pub size: u64,
}

impl Layout {
    pub fn of_globals(program: &Program) -> Self {
        Layout::new(&program.globals, FIRST_GLOBAL, |_| true)
    }

    /// Places the chosen variables from `start` on. Strings live in the runtime instead.
    pub fn new(variables: &[Variable], start: u64, is_chosen: impl Fn(usize) -> bool) -> Self {
        let mut size = start;
        let mut take = |bytes: u64| {
            let end = size + bytes.next_multiple_of(8);
            std::mem::replace(&mut size, end)
        };
        let place = |(index, variable): (usize, &Variable)| {
            if variable.ty == Type::Str || !is_chosen(index) {
                return Place::default();
            }
            Place {
                values: take(bytes_of(variable)),
                flags: take(if has_flags(variable) {
                    variable.cells().into()
                } else {
                    0
                }),
            }
        };
        Layout {
            places: variables.iter().enumerate().map(place).collect(),
            size,
        }
    }
}

/// An array that remembers being set keeps each element with this added, so that zero means unset.
/// For a bool or a char no sum is zero. For a number one is, and it is chosen to be a rare one.
pub fn bias(ty: Type) -> i64 {
    if ty.is_number() {
        0x5bd1_e995 >> (32 - ty.bits().min(32))
    } else {
        1
    }
}

/// A flag says that an element which looks unset really holds that rare number.
pub fn has_flags(variable: &Variable) -> bool {
    variable.unset && variable.ty.is_number()
}

pub fn element_bytes(ty: Type) -> u64 {
    u64::from(ty.bits() / 8)
}

pub fn bytes_of(variable: &Variable) -> u64 {
    u64::from(variable.cells()) * element_bytes(variable.ty)
}

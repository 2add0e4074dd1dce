//! An index as a sum that a processor can add up within the access itself.
//!
//! ```text
//! t1 := row + j;  t2 := t1 - 1;  x := a[t2]        is        x := a[row + j - 1]
//! ```

use super::Occurrences;
use crate::quads::{Op, Operand, Quad};

/// The largest constant that is folded in. In bytes it still fits a 32-bit displacement.
pub const MAX_OFFSET: i64 = 1 << 24;

/// `first + second + offset`, which is known to be in range.
#[derive(Clone, Copy)]
pub struct Subscript {
    pub first: Option<Operand>,
    pub second: Option<Operand>,
    pub offset: i64,
    /// How many quadruples before the access do nothing but work it out.
    pub additions: usize,
}

impl Subscript {
    /// The index of the `LOAD` or `STORE` that `quads` end with, if it needs no check.
    pub fn of_last(quads: &[Quad], occurrences: &[Occurrences]) -> Option<Self> {
        let (access, mut before) = quads.split_last()?;
        if !matches!(access.op, Op::Load | Op::Store) || !access.in_bounds {
            return None;
        }
        let mut subscript = Subscript {
            first: Some(access.b),
            second: None,
            offset: 0,
            additions: 0,
        };
        if let Operand::Int(offset @ 0..=MAX_OFFSET) = access.b {
            subscript.first = None;
            subscript.offset = offset;
            return Some(subscript);
        }
        while let Some((addition, rest)) = before.split_last()
            && addition.op == Op::Add
            && addition.fits
            && Some(addition.result) == subscript.first
            && addition
                .result
                .local()
                .is_some_and(|local| occurrences[local].is_single_use())
            && subscript.second.is_none()
        {
            match addition.b {
                Operand::Int(offset)
                    if subscript.additions == 0 && offset.unsigned_abs() <= MAX_OFFSET as u64 =>
                {
                    subscript.offset = offset;
                }
                second => subscript.second = Some(second),
            }
            subscript.first = Some(addition.a);
            subscript.additions += 1;
            before = rest;
        }
        Some(subscript)
    }
}

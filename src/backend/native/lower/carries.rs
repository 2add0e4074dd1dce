//! What one pass of a loop stores and the next one loads is carried there in a register.
//!
//! ```text
//! do { a[i] := a[i - 1] + 1 } …        →        c := a[i - 1];  do { c := c + 1;  a[i] := c } …
//! ```
//!
//! Each pass has to wait for the one before, and a value takes several cycles to come back from memory.

use cranelift_frontend::Variable as SsaVariable;

use super::Lowering;
use super::sweeps::{MovingElement, Sweep};
use crate::backend::native::abi::machine_type;
use crate::quads::{Op, Type};

/// The positions of a `LOAD`, and of the `STORE` whose value it gets on the next pass.
#[derive(Clone, Copy)]
pub struct Carry {
    pub load: usize,
    pub store: usize,
    pub variable: SsaVariable,
}

impl Lowering<'_, '_> {
    /// Comes just before a loop. Loads what its first pass would, if there is something to carry.
    pub(super) fn start_carry(&mut self, sweep: &Sweep) -> Option<Carry> {
        let (load, store) = self.load_and_store(sweep)?;
        let quad = &self.function.quads[load];
        let index = self.index(quad, load);
        let first_value = self.element_value(quad, index);
        let variable = self.builder.declare_var(machine_type(quad.ty));
        self.builder.def_var(variable, first_value);
        Some(Carry {
            load,
            store,
            variable,
        })
    }

    /// The loop's only store, and an earlier load of the element that it stored one pass ago.
    fn load_and_store(&self, sweep: &Sweep) -> Option<(usize, usize)> {
        let quads = &self.function.quads;
        let element_at = |position| {
            Some(
                sweep
                    .element(self.function, position, &self.locals.occurrences)?
                    .0,
            )
        };
        let mut stores = sweep.body.clone().filter(|&at| quads[at].op == Op::Store);
        let (Some(store), None) = (stores.next(), stores.next()) else {
            return None;
        };
        let (stored, ty) = (element_at(store)?, quads[store].ty);
        let previous = MovingElement {
            offset: stored.offset - sweep.stride,
            ..stored
        };
        let load = (sweep.body.start..store).find(|&at| element_at(at) == Some(previous))?;
        let is_number = quads[load].ty == ty && matches!(ty, Type::I32 | Type::I64 | Type::Float);
        let both_run = self.is_always_reached(sweep, load) && self.is_always_reached(sweep, store);
        (is_number && both_run).then_some((load, store))
    }

    /// Whether every pass gets to a quadruple with no test that could be why its index is in range.
    fn is_always_reached(&self, sweep: &Sweep, position: usize) -> bool {
        let before = &self.function.quads[sweep.body.start..position];
        let is_placed = |label| before.iter().any(|quad| quad.placed_label() == Some(label));
        before.iter().all(|quad| {
            !matches!(quad.op, Op::Ver | Op::Return) && quad.jump_target().is_none_or(is_placed)
        })
    }
}

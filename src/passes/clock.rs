//! Lets a pass walk straight down a function, remembering facts until something spoils them.
//!
//! A fact is stamped with the time at which it was learnt. It holds while no label has been passed
//! since then, and none of its variables has been written.

use rustc_hash::FxHashMap;

use crate::quads::{Function, Op, Operand, Quad};

pub struct Clock {
    pub now: u32,
    locals_written: Vec<u32>,
    globals_written: FxHashMap<u32, u32>,
    last_label: u32,
    last_call: u32,
}

impl Clock {
    pub fn new(function: &Function) -> Self {
        Clock {
            now: 0,
            locals_written: vec![0; function.locals.len()],
            globals_written: Default::default(),
            last_label: 0,
            last_call: 0,
        }
    }

    /// Moves past a quadruple. What it makes true is stamped with the new `now`.
    pub fn pass(&mut self, quad: &Quad) {
        self.now += 1;
        match quad.op {
            Op::Label => self.last_label = self.now,
            Op::Gosub => self.last_call = self.now,
            _ => {}
        }
        match quad.written() {
            Some(Operand::Local(index)) => self.locals_written[index as usize] = self.now,
            Some(Operand::Global(index)) => _ = self.globals_written.insert(index, self.now),
            _ => {}
        }
    }

    pub fn still_holds(&self, stamp: u32, operands: &[Operand]) -> bool {
        let last_change = |operand: &Operand| match *operand {
            Operand::Local(index) => self.locals_written[index as usize],
            Operand::Global(index) => self
                .last_call
                .max(self.globals_written.get(&index).copied().unwrap_or(0)),
            _ => 0,
        };
        stamp > self.last_label && operands.iter().all(|operand| last_change(operand) <= stamp)
    }
}

/// Replaces reads of a variable by what was last assigned to it, where `worthwhile` likes that value.
/// `visit` sees each quadruple after that, and may change it or have it removed.
pub fn forward_assignments(
    function: &mut Function,
    worthwhile: fn(Operand) -> bool,
    mut visit: impl FnMut(&mut Quad) -> bool,
) {
    let mut clock = Clock::new(function);
    let mut assigned: FxHashMap<Operand, (Operand, u32)> = FxHashMap::default();
    function.quads.retain_mut(|quad| {
        for operand in [&mut quad.a, &mut quad.b]
            .into_iter()
            .filter(|operand| operand.is_variable())
        {
            if let Some(&(value, _)) = assigned
                .get(operand)
                .filter(|&&(value, stamp)| clock.still_holds(stamp, &[*operand, value]))
            {
                *operand = value;
            }
        }
        let keep = visit(quad);
        if keep {
            clock.pass(quad);
        }
        if keep && quad.op == Op::Assign && worthwhile(quad.a) {
            assigned.insert(quad.result, (quad.a, clock.now));
        }
        keep
    });
}

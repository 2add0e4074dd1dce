//! Register allocation, by priority.
//!
//! The variables choose in turn, those first that are used most for the length of their live range.
//! Each takes a register that is free at every point of its range; if there is none, it stays in the
//! frame. A call takes up the registers that its callee changes, so nothing is saved round a call.
//!
//! ```text
//! x := 1;  y := x + 1;  call f;  write y      if f changes r1 and r2, x gets r1 and y gets r3
//! ```

use rustc_hash::{FxHashMap, FxHashSet};

use super::live_ranges::{ENTRY, LiveRange, live_ranges};
use crate::backend::words::{WordFunction, WordOp, WordProgram};
use crate::machines::moon::Register;

/// Variables live in `r1` up to this one.
const LAST_FOR_VARIABLES: u8 = 10;
/// This many arguments go in registers. The rest go on the stack.
pub const REGISTER_ARGUMENTS: usize = 8;

/// A bit for each register.
#[derive(Clone, Copy, Default)]
pub struct RegisterSet(u16);

pub struct RegisterAssignment {
    pub registers: FxHashMap<usize, Register>,
    /// The variables that got none.
    pub spilled: Vec<usize>,
    /// The variables whose values on entry are read.
    pub live_on_entry: FxHashSet<usize>,
    /// The registers that a call of the function may change.
    pub changed: RegisterSet,
}

/// The register for an argument, or for a word of a result: `r1` for number 0, and so on.
pub fn passed_in(number: usize) -> Option<Register> {
    (number < REGISTER_ARGUMENTS).then(|| Register(number as u8 + 1))
}

/// `changed_by` gives the registers that a call of each function may change.
pub fn allocate(
    program: &WordProgram,
    function: &WordFunction,
    changed_by: &[RegisterSet],
) -> RegisterAssignment {
    let mut ranges = live_ranges(program, function);
    ranges.sort_by(|a, b| priority(b).total_cmp(&priority(a)));
    let points = function.quads.len() + 1;
    let mut allocator = RegisterAllocator {
        taken: vec![RegisterSet::default(); points],
        wanted: vec![RegisterSet::default(); points],
        hints: FxHashMap::default(),
        copies: FxHashMap::default(),
        assignment: RegisterAssignment {
            registers: FxHashMap::default(),
            spilled: Vec::new(),
            live_on_entry: FxHashSet::default(),
            changed: RegisterSet::default(),
        },
    };
    allocator.survey(function, changed_by);
    for range in &ranges {
        allocator.note_wish(range);
    }
    for range in &ranges {
        allocator.assign(range);
    }
    allocator.assignment
}

fn priority(range: &LiveRange) -> f64 {
    range.uses as f64 / range.points.len().max(1) as f64
}

struct RegisterAllocator {
    /// At each point: the registers in use, and those that some variable would like to have there.
    taken: Vec<RegisterSet>,
    wanted: Vec<RegisterSet>,
    /// The register in which a variable arrives or leaves. Living there saves a move.
    hints: FxHashMap<usize, Register>,
    /// The variables that each is copied to or from. Sharing a register saves a move too.
    copies: FxHashMap<usize, Vec<usize>>,
    assignment: RegisterAssignment,
}

impl RegisterAllocator {
    fn survey(&mut self, function: &WordFunction, changed_by: &[RegisterSet]) {
        for (number, parameter) in function.parameters.iter().enumerate() {
            self.hint(parameter.variable(), number);
        }
        for (position, quad) in function.quads.iter().enumerate() {
            match (quad.op, quad.a.variable(), quad.result.variable()) {
                (WordOp::Argument(number) | WordOp::Return(number), variable, _)
                | (WordOp::Result(number), _, variable) => self.hint(variable, number as usize),
                (WordOp::Call(callee), ..) => {
                    let changed = changed_by[callee as usize];
                    self.taken[position + 1] = changed;
                    self.assignment.changed.add_all(changed);
                }
                (WordOp::Assign, Some(from), Some(to)) => {
                    self.copies.entry(from).or_default().push(to);
                    self.copies.entry(to).or_default().push(from);
                }
                _ => {}
            }
        }
    }

    /// Notes that a word is passed as this number, and which variable it is, if any.
    fn hint(&mut self, variable: Option<usize>, number: usize) {
        let Some(register) = passed_in(number) else {
            return;
        };
        self.assignment.changed.add(register);
        if let Some(variable) = variable {
            self.hints.entry(variable).or_insert(register);
        }
    }

    /// Asks those that choose earlier to leave a variable its hinted register, if they can.
    fn note_wish(&mut self, range: &LiveRange) {
        if let Some(&register) = self.hints.get(&range.variable)
            && !anywhere_in(range, &self.taken).contains(register)
        {
            for &point in &range.points {
                self.wanted[point].add(register);
            }
        }
    }

    fn assign(&mut self, range: &LiveRange) {
        if range.points.contains(&ENTRY) {
            self.assignment.live_on_entry.insert(range.variable);
        }
        let Some(register) = self.choose(range) else {
            self.assignment.spilled.push(range.variable);
            return;
        };
        for &point in &range.points {
            self.taken[point].add(register);
        }
        self.assignment.registers.insert(range.variable, register);
        self.assignment.changed.add(register);
    }

    /// Low registers come first, which leaves the high ones for callers to keep values in.
    fn choose(&self, range: &LiveRange) -> Option<Register> {
        let taken = anywhere_in(range, &self.taken);
        let wanted = anywhere_in(range, &self.wanted);
        let mut candidates = Vec::new();
        candidates.extend(self.hints.get(&range.variable));
        for partner in self.copies.get(&range.variable).into_iter().flatten() {
            let assigned = self.assignment.registers.get(partner);
            candidates.extend(assigned.or(self.hints.get(partner)));
        }
        let all = (1..=LAST_FOR_VARIABLES).map(Register);
        candidates.extend(all.clone().filter(|&register| !wanted.contains(register)));
        candidates.extend(all);
        candidates.into_iter().find(|&it| !taken.contains(it))
    }
}

/// The union of the sets at a range's points.
fn anywhere_in(range: &LiveRange, sets: &[RegisterSet]) -> RegisterSet {
    let mut union = RegisterSet::default();
    for &point in &range.points {
        union.add_all(sets[point]);
    }
    union
}

impl RegisterSet {
    pub const ALL: RegisterSet = RegisterSet(u16::MAX);

    fn contains(self, register: Register) -> bool {
        self.0 & 1 << register.0 != 0
    }

    fn add(&mut self, register: Register) {
        self.0 |= 1 << register.0;
    }

    fn add_all(&mut self, other: RegisterSet) {
        self.0 |= other.0;
    }
}

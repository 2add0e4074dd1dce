//! Lays out each function's frame, and works out how deep the stack can go.
//!
//! ```text
//!          │ the caller's frame        │
//!          ├───────────────────────────┤
//!          │ arguments past the eighth │
//!          │ arrays and objects        │
//!          │ variables with no register│
//! r14 ───► │ the return address        │   only in a function that makes calls
//!          └───────────────────────────┘
//! ```
//!
//! Without recursion the depth is known now, and a program is refused if it does not fit. So only a
//! recursive function tests for room, and it asks for enough to reach the next such test.

use rustc_hash::{FxHashMap, FxHashSet};

use super::WORD;
use super::code::{Location, Resident};
use super::registers::{REGISTER_ARGUMENTS, RegisterAssignment, RegisterSet, allocate};
use crate::backend::words::{WordFunction, WordOp, WordProgram, call_graph};
use crate::quads::MAIN;

/// The frames of a whole program.
pub struct StackPlan {
    /// `None` for a function that nothing calls.
    pub frames: Vec<Option<FrameLayout>>,
    /// The bytes of stack that it takes to call every function once.
    pub least_bytes: i64,
    /// The most that the stack can grow, from any moment on, without a test for room.
    pub untested_bytes: i64,
}

pub struct FrameLayout {
    pub size: i64,
    pub saves_link: bool,
    pub variables: FxHashMap<usize, Location>,
    /// Where each of the function's own arrays starts.
    pub arrays: FxHashMap<usize, i64>,
    /// The parameters whose arguments are read.
    pub live_on_entry: FxHashSet<usize>,
    /// How far below the frame its calls can reach without a test for room.
    pub untested_below: i64,
    /// The same with every test passed, counting each recursive function once.
    least_below: i64,
}

impl StackPlan {
    pub fn new(program: &WordProgram) -> Self {
        let graph = program.call_graph();
        let mut frames: Vec<Option<FrameLayout>> = graph.iter().map(|_| None).collect();
        // A recursive call may come before its callee's turn, and then has to assume the worst.
        let mut changed_by = vec![RegisterSet::ALL; graph.len()];
        let mut least_bytes: i64 = 0;
        let mut untested_bytes: i64 = 0;
        for index in call_graph::callees_first(&graph) {
            let assignment = allocate(program, &program.functions[index], &changed_by);
            changed_by[index] = assignment.changed;
            let mut frame = FrameLayout::new(program, index, assignment);
            for &callee in &graph[index] {
                frame.allow_for(&program.functions[callee], frames[callee].as_ref());
            }
            least_bytes = least_bytes.max(frame.size + frame.least_below);
            untested_bytes = untested_bytes.max(frame.untested_below);
            frames[index] = Some(frame);
        }
        StackPlan {
            frames,
            least_bytes,
            untested_bytes,
        }
    }
}

/// Where an argument that has no register goes, counted from the caller's stack pointer.
pub fn stack_argument(number: usize) -> i64 {
    -WORD * (number + 1).saturating_sub(REGISTER_ARGUMENTS) as i64
}

fn stack_argument_bytes(function: &WordFunction) -> i64 {
    WORD * function.parameters.len().saturating_sub(REGISTER_ARGUMENTS) as i64
}

impl FrameLayout {
    fn new(program: &WordProgram, index: usize, mut assignment: RegisterAssignment) -> Self {
        let function = &program.functions[index];
        let is_call = |op| matches!(op, WordOp::Call(_) | WordOp::WriteText(_));
        let saves_link = index != MAIN && function.quads.iter().any(|quad| is_call(quad.op));
        let mut size = if saves_link { WORD } else { 0 };

        let mut variables = FxHashMap::default();
        for (variable, register) in assignment.registers {
            variables.insert(variable, Location::Register(register));
        }
        // A parameter that arrives on the stack can stay where it is.
        let mut on_stack = FxHashMap::default();
        for (number, parameter) in function.parameters.iter().enumerate() {
            if let (REGISTER_ARGUMENTS.., Some(variable)) = (number, parameter.variable()) {
                on_stack.insert(variable, stack_argument(number));
            }
        }
        assignment.spilled.sort_unstable();
        for variable in assignment.spilled {
            if !on_stack.contains_key(&variable) {
                variables.insert(variable, Location::Stack(size));
                size += WORD;
            }
        }

        let mut arrays = FxHashMap::default();
        for (number, array) in program.arrays.iter().enumerate() {
            if array.owner == index && index != MAIN {
                arrays.insert(number, size);
                size += array.words as i64 * WORD;
            }
        }

        size += stack_argument_bytes(function);
        for (variable, offset) in on_stack {
            let location = Location::Stack(size + offset);
            variables.entry(variable).or_insert(location);
        }
        FrameLayout {
            size,
            saves_link,
            variables,
            arrays,
            live_on_entry: assignment.live_on_entry,
            untested_below: 0,
            least_below: 0,
        }
    }

    /// Makes room below this frame for a call. Only a recursive callee can still be without a frame.
    fn allow_for(&mut self, callee: &WordFunction, frame: Option<&FrameLayout>) {
        let arguments = stack_argument_bytes(callee);
        let (untested, least) = match frame {
            None => (arguments, arguments),
            Some(frame) if callee.recursive => (arguments, frame.size + frame.least_below),
            Some(frame) => (
                frame.size + frame.untested_below,
                frame.size + frame.least_below,
            ),
        };
        self.untested_below = self.untested_below.max(untested);
        self.least_below = self.least_below.max(least);
    }

    /// Everything that the function keeps, with its place.
    pub fn directory(&self) -> Vec<(Resident, Location)> {
        let mut directory = Vec::new();
        for (&variable, &location) in &self.variables {
            directory.push((Resident::Variable(variable), location));
        }
        for (&array, &offset) in &self.arrays {
            directory.push((Resident::Array(array), Location::Stack(offset)));
        }
        directory.sort_by_key(|&(resident, _)| resident);
        directory
    }
}

//! Frames, calls and returns.
//!
//! The machine cannot jump to an address in a variable. So a caller passes its *return number* in
//! the accumulator, and the callee ends by searching for that number among its callers'.
//! From the top down, a frame has arrays, single variables, and in recursion the return number.

use super::Emitter;
use super::known::Knowledge;
use crate::backend::words::{Atom, Home, Wish, WordArray, WordOp};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::virtmach::{VirtMachPhrase, VirtMachProblem};
use crate::machines::virtmach::{AsmArgument, COURSE_STACK_CELLS, Intent, Opcode};
use crate::quads::{MAIN, Op};

/// How many cells one pass of a loop pushes or pops. Fewer than twice as many need no loop.
const CELLS_A_PASS: u64 = 8;

#[derive(Clone, Default)]
pub struct FramePlan {
    /// The label of the function's first instruction.
    entry: u32,
    /// The cells that its single variables take.
    variables: u64,
    /// The label after each call of this function, by return number.
    returns: Vec<u32>,
    calls_emitted: usize,
    /// Where a function that is not recursive keeps its return number.
    return_number: Atom,
}

impl Emitter<'_> {
    pub(super) fn plan_frame(&mut self, index: usize) {
        let function = &self.program.functions[index];
        let program = self.program;
        let array_cells = self.layout.array_cells[index];
        let declared = program.declared.iter().copied().filter(|_| index == MAIN);
        let used = function
            .quads
            .iter()
            .flat_map(|quad| quad.reads(&program.failures).chain(quad.result.variable()));
        for variable in declared.chain(used) {
            self.counts_depth |= self.layout.depth.variable() == Some(variable);
            let variable = &mut self.variables[variable];
            if variable.home == Home::Frame && variable.depth.is_none() {
                variable.depth = Some((array_cells + self.frames[index].variables) as u32);
                self.frames[index].variables += 1;
            }
        }
        let name = Wish::Made(function.name.as_str().into(), "");
        self.frames[index].entry = self.named_label(name);
    }

    pub(super) fn plan_return(&mut self, callee: usize) {
        let label = self.label();
        self.frames[callee].returns.push(label);
    }

    pub(super) fn call(&mut self, callee: usize) {
        let frame = &mut self.frames[callee];
        let entry = frame.entry;
        let number = frame.calls_emitted;
        let back = frame.returns[number];
        frame.calls_emitted += 1;
        if frame.returns.len() > 1 {
            self.load(Atom::Number(number as i32));
        }
        self.branch(Opcode::Br, entry, Intent::Call(callee as u32));
        self.labels[back as usize].known = Some(Knowledge::default());
        self.place(back);
    }

    pub(super) fn prologue(&mut self) {
        let index = self.function;
        let function = &self.program.functions[index];
        self.known = Some(Knowledge::default());
        self.place(self.frames[index].entry);
        if self.stacks_return_number(index) {
            self.push_accumulator();
        } else if self.frames[index].returns.len() > 1 {
            let word = Atom::Variable(self.variable(
                Wish::Made(function.name.as_str().into(), "Ret"),
                Home::Global,
                0,
            ));
            self.frames[index].return_number = word;
            self.store(word);
        }
        self.repeat(self.frames[index].variables, |this| {
            this.push(Opcode::Push, AsmArgument::None)
        });
        self.push_arrays();
        self.count_depth(Op::Add);
    }

    /// Pushes the current function's arrays, from the deepest cell up.
    fn push_arrays(&mut self) {
        let program = self.program;
        let mut zeros = self.layout.array_cells[self.function];
        if self.function == MAIN {
            // If memory runs out here, a function's call takes the blame; the program itself has no call.
            self.site = self
                .largest_array()
                .map(|it| it.span)
                .unwrap_or_default()
                .into();
            let heap = program.heap.map(|heap| &program.arrays[heap]);
            for &word in heap.iter().flat_map(|heap| heap.initial.iter().rev()) {
                self.load(Atom::Number(word));
                self.push_accumulator();
                zeros -= 1;
            }
        }
        self.repeat(zeros, |this| {
            this.load(Atom::Number(0));
            this.push_accumulator();
        });
    }

    /// Of the source's arrays, the first that no other is larger than.
    fn largest_array(&self) -> Option<&WordArray> {
        let arrays = self.program.arrays.iter();
        let in_source = arrays.filter(|array| !array.span.is_empty());
        in_source.rev().max_by_key(|array| array.words)
    }

    pub(super) fn epilogue(&mut self) {
        let index = self.function;
        let frame = self.frames[index].clone();
        // Popping the program's own arrays would only take time.
        let array_cells = self.layout.array_cells[index];
        let cells = if index == MAIN && array_cells > 0 {
            0
        } else {
            frame.variables + array_cells
        };
        self.count_depth(Op::Sub);
        self.repeat(cells, |this| this.push(Opcode::Pop, AsmArgument::None));
        if self.stacks_return_number(index) {
            self.change_accumulator(Opcode::StackR, AsmArgument::Number(0));
            self.push(Opcode::Pop, AsmArgument::None);
        } else if frame.returns.len() > 1 {
            self.load(frame.return_number);
        }
        if index == MAIN {
            self.push(Opcode::Stop, AsmArgument::None)
        } else {
            self.dispatch(&frame.returns, 0)
        }
    }

    /// Where a jump to the function's end can go at once, if there is one caller and nothing to pop.
    pub(super) fn direct_return(&self, target: Atom) -> Option<u32> {
        let last = self.program.functions[self.function].quads.last()?;
        let is_end = last.op == WordOp::Label
            && last.result == target
            && self.frame_cells(self.function) == 0;
        if let (true, &[back]) = (is_end, &self.frames[self.function].returns[..]) {
            Some(back)
        } else {
            None
        }
    }

    /// A binary search. The accumulator holds `offset` more than the index of the label to go to.
    /// For three callers: `SUB 1`, `BRZERO second`, `BRNEG first`, `BR third`.
    fn dispatch(&mut self, returns: &[u32], offset: i32) {
        let (lower, [middle, upper @ ..]) = returns.split_at((returns.len() - 1) / 2) else {
            return;
        };
        if upper.is_empty() {
            return self.branch(Opcode::Br, *middle, Intent::Return);
        }
        match lower.len() as i32 + offset {
            0 => {}
            distance @ 1.. => self.apply(Opcode::Sub, Atom::Number(distance)),
            distance => self.apply(Opcode::Add, Atom::Number(-distance)),
        }
        self.branch(Opcode::BrZero, *middle, Intent::Return);
        let search_lower = self.label();
        match lower {
            [] => {}
            [only] => self.branch(Opcode::BrNeg, *only, Intent::Return),
            _ => self.branch(Opcode::BrNeg, search_lower, Intent::Plain),
        }
        self.dispatch(upper, 1);
        if lower.len() > 1 {
            self.place(search_lower);
            self.dispatch(lower, -(lower.len() as i32));
        }
    }

    fn push_accumulator(&mut self) {
        self.push(Opcode::Push, AsmArgument::None);
        self.push(Opcode::StackW, AsmArgument::Number(0));
    }

    /// Emits what `once` does, this many times over: in a loop, if that is shorter.
    fn repeat(&mut self, times: u64, once: impl Fn(&mut Self)) {
        let passes = if times < 2 * CELLS_A_PASS {
            0
        } else {
            times / CELLS_A_PASS
        };
        if passes > 0 {
            let again = self.label();
            let left = self.temporary();
            self.load(Atom::Number(passes.try_into().unwrap_or(i32::MAX)));
            self.known = Some(Knowledge::default());
            self.place(again);
            self.store(left);
            for _ in 0..CELLS_A_PASS {
                once(self);
            }
            self.calculate(Op::Sub, left, Atom::Number(1));
            self.branch(Opcode::BrPos, again, Intent::Plain);
        }
        for _ in passes * CELLS_A_PASS..times {
            once(self);
        }
    }

    fn count_depth(&mut self, op: Op) {
        let cells = self.frame_cells(self.function);
        if self.counts_depth && self.function != MAIN && cells > 0 {
            self.calculate(op, self.layout.depth, Atom::Number(cells as i32));
            self.store(self.layout.depth);
        }
    }

    fn stacks_return_number(&self, function: usize) -> bool {
        self.program.functions[function].recursive && self.frames[function].returns.len() > 1
    }

    fn frame_cells(&self, function: usize) -> u64 {
        let return_number = u64::from(self.stacks_return_number(function));
        self.layout.array_cells[function] + self.frames[function].variables + return_number
    }

    /// Adds up the frames along the costliest chain of calls, counting no function twice.
    pub(super) fn stack_warning(
        &self,
        graph: &[Vec<usize>],
        callees_first: &[usize],
    ) -> Option<Diagnostic> {
        let mut needs = vec![0; graph.len()];
        for &function in callees_first {
            let deepest_callee = graph[function].iter().map(|&callee| needs[callee]).max();
            needs[function] = self.frame_cells(function) + deepest_callee.unwrap_or(0);
        }
        if needs[MAIN] <= COURSE_STACK_CELLS {
            return None;
        }
        let warning = Diagnostic::new(VirtMachProblem::LargeStack {
            cells: needs[MAIN],
            limit: COURSE_STACK_CELLS,
        });
        Some(match self.largest_array() {
            Some(array) => warning
                .label(
                    array.span,
                    VirtMachPhrase::LargeArray { cells: array.words },
                )
                .help(VirtMachPhrase::ShrinkArrays),
            None if self.program.arrays.is_empty() => {
                warning.help(VirtMachPhrase::TryGlobalStorage)
            }
            None => warning,
        })
    }
}

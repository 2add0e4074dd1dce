//! Frames, calls and returns.
//!
//! The machine cannot jump to an address in a variable. So a caller passes its *return number* in
//! the accumulator, and the callee ends by searching for that number among its callers'.
//! From the top down, a frame has arrays, single variables, and in recursion the return number.

use super::known::Known;
use super::{Emitter, shorten};
use crate::backend::virtmach::assembly::{Argument, COURSE_STACK_CELLS, Opcode, Purpose};
use crate::backend::virtmach::codes;
use crate::backend::virtmach::words::{Home, Name, Word, WordOp};
use crate::diagnostic::Diagnostic;
use crate::quads::{MAIN, Op};

/// How many cells one pass of a loop pushes or pops. Fewer than twice as many need no loop.
const CELLS_A_PASS: u64 = 8;

#[derive(Clone, Default)]
pub struct Frame {
    entry: u32,
    variables: u64,
    /// The label after each call of this function, by return number.
    returns: Vec<u32>,
    calls_emitted: usize,
    /// Where a function that is not recursive keeps its return number.
    return_number: Word,
}

impl Emitter<'_> {
    pub(super) fn plan_frame(&mut self, index: usize) {
        let function = &self.program.functions[index];
        let program = self.program;
        let declared = program.declared.iter().copied().filter(|_| index == MAIN);
        let used = function
            .quads
            .iter()
            .flat_map(|quad| quad.reads(&program.failures).chain(quad.result.variable()));
        for variable in declared.chain(used) {
            self.counts_depth |= program.depth.variable() == Some(variable);
            let variable = &mut self.variables[variable];
            if variable.home == Home::Frame && variable.depth.is_none() {
                variable.depth = Some((function.array_cells + self.frames[index].variables) as u32);
                self.frames[index].variables += 1;
            }
        }
        self.frames[index].entry = self.named_label(Name::Made(shorten(&function.name, "")));
    }

    pub(super) fn plan_return(&mut self, callee: usize) {
        let label = self.label();
        self.frames[callee].returns.push(label);
    }

    pub(super) fn call(&mut self, callee: usize) {
        let frame = &mut self.frames[callee];
        let (entry, number, back) = (
            frame.entry,
            frame.calls_emitted,
            frame.returns[frame.calls_emitted],
        );
        frame.calls_emitted += 1;
        if frame.returns.len() > 1 {
            self.load(Word::Number(number as i32));
        }
        self.branch(Opcode::Br, entry, Purpose::Call(callee as u32));
        self.labels[back as usize].known = Some(Known::default());
        self.place(back);
    }

    pub(super) fn prologue(&mut self) {
        let (index, function) = (self.function, &self.program.functions[self.function]);
        self.known = Some(Known::default());
        self.place(self.frames[index].entry);
        if self.stacks_return_number(index) {
            self.push_accumulator();
        } else if self.frames[index].returns.len() > 1 {
            let word = Word::Variable(self.variable(
                Name::Made(shorten(&function.name, "Ret")),
                Home::Storage,
                0,
            ));
            self.frames[index].return_number = word;
            self.store(word);
        }
        self.repeat(self.frames[index].variables, |this| {
            this.push(Opcode::Push, Argument::None)
        });
        // If memory runs out here, a function's call takes the blame; the program itself has no call.
        if index == MAIN {
            self.site = self.program.largest_array.1.into();
        }
        self.repeat(function.array_cells, |this| {
            this.load(Word::Number(0));
            this.push_accumulator();
        });
        self.count_depth(Op::Add);
    }

    pub(super) fn epilogue(&mut self) {
        let (index, frame) = (self.function, self.frames[self.function].clone());
        // Popping the program's own arrays would only take time.
        let array_cells = self.program.functions[index].array_cells;
        let cells = if index == MAIN && array_cells > 0 {
            0
        } else {
            frame.variables + array_cells
        };
        self.count_depth(Op::Sub);
        self.repeat(cells, |this| this.push(Opcode::Pop, Argument::None));
        if self.stacks_return_number(index) {
            self.change_accumulator(Opcode::StackR, Argument::Number(0));
            self.push(Opcode::Pop, Argument::None);
        } else if frame.returns.len() > 1 {
            self.load(frame.return_number);
        }
        if index == MAIN {
            self.push(Opcode::Stop, Argument::None)
        } else {
            self.dispatch(&frame.returns, 0)
        }
    }

    /// Where a jump to the function's end can go at once, if there is one caller and nothing to pop.
    pub(super) fn direct_return(&self, target: Word) -> Option<u32> {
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
    fn dispatch(&mut self, returns: &[u32], offset: i32) {
        let (lower, [middle, upper @ ..]) = returns.split_at((returns.len() - 1) / 2) else {
            return;
        };
        if upper.is_empty() {
            return self.branch(Opcode::Br, *middle, Purpose::Return);
        }
        match lower.len() as i32 + offset {
            0 => {}
            distance @ 1.. => self.apply(Opcode::Sub, Word::Number(distance)),
            distance => self.apply(Opcode::Add, Word::Number(-distance)),
        }
        self.branch(Opcode::BrZero, *middle, Purpose::Return);
        let search_lower = self.label();
        match lower {
            [] => {}
            [only] => self.branch(Opcode::BrNeg, *only, Purpose::Return),
            _ => self.branch(Opcode::BrNeg, search_lower, Purpose::Plain),
        }
        self.dispatch(upper, 1);
        if lower.len() > 1 {
            self.place(search_lower);
            self.dispatch(lower, -(lower.len() as i32));
        }
    }

    fn push_accumulator(&mut self) {
        self.push(Opcode::Push, Argument::None);
        self.push(Opcode::StackW, Argument::Number(0));
    }

    fn repeat(&mut self, times: u64, once: impl Fn(&mut Self)) {
        let passes = if times < 2 * CELLS_A_PASS {
            0
        } else {
            times / CELLS_A_PASS
        };
        if passes > 0 {
            let (again, left) = (self.label(), self.temporary());
            self.load(Word::Number(passes.try_into().unwrap_or(i32::MAX)));
            self.known = Some(Known::default());
            self.place(again);
            self.store(left);
            (0..CELLS_A_PASS).for_each(|_| once(self));
            self.calculate(Op::Sub, left, Word::Number(1));
            self.branch(Opcode::BrPos, again, Purpose::Plain);
        }
        (passes * CELLS_A_PASS..times).for_each(|_| once(self));
    }

    fn count_depth(&mut self, op: Op) {
        let cells = self.frame_cells(self.function);
        if self.counts_depth && self.function != MAIN && cells > 0 {
            self.calculate(op, self.program.depth, Word::Number(cells as i32));
            self.store(self.program.depth);
        }
    }

    fn stacks_return_number(&self, function: usize) -> bool {
        self.program.functions[function].recursive && self.frames[function].returns.len() > 1
    }

    fn frame_cells(&self, function: usize) -> u64 {
        let return_number = u64::from(self.stacks_return_number(function));
        self.program.functions[function].array_cells
            + self.frames[function].variables
            + return_number
    }

    /// Adds up the frames along the costliest chain of calls, counting no function twice.
    pub(super) fn stack_warning(
        &self,
        graph: &[Vec<usize>],
        callees_first: &[usize],
    ) -> Option<Diagnostic> {
        let mut needs = vec![0; graph.len()];
        for &function in callees_first {
            needs[function] = self.frame_cells(function)
                + graph[function]
                    .iter()
                    .map(|&callee| needs[callee])
                    .max()
                    .unwrap_or(0);
        }
        let need = Some(needs[MAIN]).filter(|&need| need > COURSE_STACK_CELLS)?;
        let message = format!(
            "the program needs {need} stack cells, and the course's machine has {COURSE_STACK_CELLS}"
        );
        let warning = Diagnostic::untyped(codes::LARGE_STACK, message);
        Some(match self.program.largest_array {
            (0, _) => warning
                .help("qc's simulator runs it; for the course's machine, try `--storage global`"),
            (cells, span) => warning
                .label(span, format!("this array takes {cells} cells"))
                .help("qc's simulator runs it; for the course's machine, make the arrays smaller"),
        })
    }
}

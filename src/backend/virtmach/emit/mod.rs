//! Turns expanded word code into instructions.
//!
//! Until `finish`, an argument's storage number is a word variable's, and labels have no names.

mod accumulator;
mod finish;
mod frames;
mod known;
mod names;

use rustc_hash::FxHashMap;

use self::frames::FramePlan;
use self::known::Knowledge;
use super::expand::StackLayout;
use super::origin::Whereabouts;
use crate::backend::words::call_graph::callees_first;
use crate::backend::words::{
    Atom, FailureCause, Home, Wish, WordFailure, WordOp, WordProgram, WordQuad,
};
use crate::diagnostic::Diagnostic;
use crate::machines::virtmach::{AsmArgument, Assembly, Instruction, Intent, Opcode};
use crate::quads::{Op, Site};

pub struct Emission {
    pub assembly: Assembly,
    /// One for each instruction.
    pub sites: Vec<Site>,
    pub failures: Vec<WordFailure<Whereabouts>>,
    pub warning: Option<Diagnostic>,
}

pub fn emit(program: &WordProgram, layout: &StackLayout) -> Emission {
    let graph = program.call_graph();
    let mut order = callees_first(&graph);
    let mut emitter = Emitter::new(program, layout);
    for &function in &order {
        emitter.plan_frame(function);
    }
    for &callee in order.iter().flat_map(|&function| &graph[function]) {
        emitter.plan_return(callee);
    }
    let warning = emitter.stack_warning(&graph, &order);
    order.sort_unstable();
    for function in order {
        emitter.function(function);
    }
    emitter.stops();
    emitter.finish(warning)
}

/// Selects the instructions.
struct Emitter<'a> {
    program: &'a WordProgram,
    layout: &'a StackLayout,
    instructions: Vec<(Instruction, Site)>,
    labels: Vec<LabelState>,
    /// The program's word variables, then the emitter's own.
    variables: Vec<VariableState>,
    /// The storage words that hold numbers too large to be immediate.
    constants: FxHashMap<i32, u32>,
    frames: Vec<FramePlan>,
    /// Whether anything reads the layout's `depth`.
    counts_depth: bool,
    failures: Vec<WordFailure<Whereabouts>>,
    /// For each cause of failure, the label of the instruction that stops the machine.
    stops: Vec<(FailureCause, u32)>,
    /// `None` where the code cannot be reached.
    known: Option<Knowledge>,
    /// The number that the current function's label 0 has.
    first_label: u32,
    function: usize,
    site: Site,
}

struct LabelState {
    name: Wish,
    position: Option<usize>,
    /// What holds on every jump to it so far.
    known: Option<Knowledge>,
}

struct VariableState {
    name: Wish,
    home: Home,
    initial: i32,
    /// For one in a frame, how far below the top it is.
    depth: Option<u32>,
    /// Whether any instruction takes it from storage.
    is_read: bool,
    function: usize,
    /// The position of the last instruction that needs its word.
    last_use: usize,
}

impl<'a> Emitter<'a> {
    fn new(program: &'a WordProgram, layout: &'a StackLayout) -> Self {
        let mut emitter = Emitter {
            program,
            layout,
            instructions: Vec::new(),
            labels: Vec::new(),
            variables: Vec::new(),
            constants: FxHashMap::default(),
            frames: vec![FramePlan::default(); program.functions.len()],
            counts_depth: false,
            failures: Vec::new(),
            stops: Vec::new(),
            known: None,
            first_label: 0,
            function: 0,
            site: Site::default(),
        };
        for variable in &program.variables {
            emitter.variable(variable.name.clone(), variable.home, 0);
        }
        for &(global, value) in &layout.initial_values {
            emitter.variables[global.variable().unwrap_or_default()].initial = value;
        }
        emitter
    }

    fn function(&mut self, index: usize) {
        let function = &self.program.functions[index];
        self.function = index;
        self.first_label = self.labels.len() as u32;
        self.site = Site::default();
        for _ in 0..function.labels {
            self.label();
        }
        self.forget_at_loops(&function.quads);
        self.prologue();
        for (position, quad) in function.quads.iter().enumerate() {
            self.site = quad.site;
            self.quad(quad, function.quads.get(position + 1));
        }
        self.site = Site::default();
        self.epilogue();
    }

    fn quad(&mut self, quad: &WordQuad, next: Option<&WordQuad>) {
        let WordQuad { a, b, result, .. } = *quad;
        match quad.op {
            WordOp::Assign => {
                let is_used_next = next.is_some_and(|next| [next.a, next.b].contains(&result));
                self.assign(a, result, is_used_next);
            }
            WordOp::Calculate(op) => {
                self.calculate(op, a, b);
                self.store(result);
            }
            WordOp::Sign => {
                self.sign(a);
                self.store(result);
            }
            WordOp::Prepare => _ = self.argument(a),
            WordOp::Load(_) => {
                let depth = self.argument(b);
                self.change_accumulator(Opcode::StackR, depth);
                self.store(result);
            }
            WordOp::Store(_) => {
                let depth = self.argument(b);
                self.load(a);
                self.push(Opcode::StackW, depth);
            }
            WordOp::Grow => self.push(Opcode::Push, AsmArgument::None),
            WordOp::Label => self.place(self.label_for(result)),
            WordOp::Goto => self.jump(Opcode::Br, result),
            WordOp::If(relation) => self.test(a, relation, b, result),
            WordOp::Call(callee) => self.call(callee as usize),
            WordOp::Read => self.read(Intent::Plain, result),
            WordOp::ReadNumber(ty) => self.read(Intent::Read(ty), result),
            WordOp::Write => {
                let value = self.argument(a);
                self.push(Opcode::Write, value);
            }
            // The expansion has left none of these.
            WordOp::Wrap(_)
            | WordOp::Address
            | WordOp::Copy(_)
            | WordOp::Clear(_)
            | WordOp::WriteText(_)
            | WordOp::Argument(_)
            | WordOp::Result(_)
            | WordOp::Return(_) => {}
        }
    }

    fn sign(&mut self, of: Atom) {
        let negative = self.label();
        let done = self.label();
        self.load(of);
        self.branch(Opcode::BrNeg, negative, Intent::Plain);
        self.load(Atom::Number(0));
        self.branch(Opcode::Br, done, Intent::Plain);
        self.place(negative);
        self.load(Atom::Number(-1));
        self.place(done);
    }

    fn test(&mut self, a: Atom, relation: Op, b: Atom, target: Atom) {
        let branches: &[Opcode] = match self.difference(a, relation, b) {
            Op::Lt => &[Opcode::BrNeg],
            Op::Le => &[Opcode::BrZNeg],
            Op::Gt => &[Opcode::BrPos],
            Op::Ge => &[Opcode::BrZPos],
            Op::Eq => &[Opcode::BrZero],
            _ => &[Opcode::BrPos, Opcode::BrNeg],
        };
        for &opcode in branches {
            self.jump(opcode, target);
        }
    }

    fn jump(&mut self, opcode: Opcode, target: Atom) {
        if let Some(back) = self.direct_return(target) {
            self.branch(opcode, back, Intent::Return);
        } else if let Atom::Failure(failure) = target {
            self.fail(opcode, self.program.failures[failure as usize]);
        } else {
            self.branch(opcode, self.label_for(target), Intent::Plain);
        }
    }

    fn fail(&mut self, opcode: Opcode, failure: WordFailure<Atom>) {
        for word in failure.words() {
            self.note_read(word);
        }
        let stop = self.stop_for(failure.cause);
        self.site = failure.site;
        self.branch(opcode, stop, Intent::Fail(self.failures.len() as u32));
        let located = failure.relocated(|word| self.whereabouts(word));
        self.failures.push(located);
    }

    fn stop_for(&mut self, cause: FailureCause) -> u32 {
        if let Some(&(_, label)) = self.stops.iter().find(|&&(known, _)| known == cause) {
            return label;
        }
        let label = self.named_label(Wish::Made(cause.label().into(), ""));
        self.stops.push((cause, label));
        label
    }

    /// Dividing by zero is the one way to make the course's machine stop abnormally.
    fn stops(&mut self) {
        for (_, label) in std::mem::take(&mut self.stops) {
            self.place(label);
            self.push(Opcode::Div, AsmArgument::Number(0));
        }
        let last = self.instructions.last();
        if last.is_none_or(|(last, _)| last.opcode != Opcode::Stop) {
            self.push(Opcode::Stop, AsmArgument::None);
        }
    }

    fn push(&mut self, opcode: Opcode, argument: AsmArgument) {
        self.push_whole(opcode, [argument, AsmArgument::None], Intent::Plain);
    }

    fn push_whole(&mut self, opcode: Opcode, arguments: [AsmArgument; 2], intent: Intent) {
        for argument in arguments {
            if let AsmArgument::Storage(variable) = argument {
                let variable = &mut self.variables[variable as usize];
                variable.function = self.function;
                variable.last_use = self.instructions.len();
            }
        }
        let instruction = Instruction {
            opcode,
            arguments,
            span: self.site.span,
            intent,
        };
        self.instructions.push((instruction, self.site));
    }

    /// The number that one of the current function's labels has in the whole program.
    fn label_for(&self, label: Atom) -> u32 {
        self.first_label + label.label().unwrap_or_default() as u32
    }

    fn label(&mut self) -> u32 {
        self.named_label(Wish::Numbered('L'))
    }

    fn named_label(&mut self, name: Wish) -> u32 {
        self.labels.push(LabelState {
            name,
            position: None,
            known: None,
        });
        self.labels.len() as u32 - 1
    }

    fn variable(&mut self, name: Wish, home: Home, initial: i32) -> u32 {
        self.variables.push(VariableState {
            name,
            home,
            initial,
            depth: None,
            is_read: false,
            function: 0,
            last_use: 0,
        });
        self.variables.len() as u32 - 1
    }
}

//! Turns word quadruples into instructions.
//!
//! Until `finish`, an argument's storage number is a word variable's, and labels have no names.

mod accumulator;
mod finish;
mod frames;
mod known;
mod names;

pub use names::shorten;
use rustc_hash::FxHashMap;

use self::frames::Frame;
use self::known::Known;
use super::assembly::{Argument, Assembly, Instruction, Opcode, Purpose};
use super::call_graph::callees_first;
use super::words::{Home, Name, Word, WordOp, WordProgram, WordQuad};
use super::{Failure, Place};
use crate::diagnostic::Diagnostic;
use crate::quads::{Op, Site};

pub struct Emitted {
    pub assembly: Assembly,
    pub failures: Vec<Failure<Place>>,
    pub warning: Option<Diagnostic>,
}

pub fn emit(program: &WordProgram) -> Emitted {
    let graph: Vec<Vec<usize>> = program
        .functions
        .iter()
        .map(|function| function.callees().collect())
        .collect();
    let mut order = callees_first(&graph);
    let mut emitter = Emitter::new(program);
    order
        .iter()
        .for_each(|&function| emitter.plan_frame(function));
    order
        .iter()
        .flat_map(|&function| &graph[function])
        .for_each(|&callee| emitter.plan_return(callee));
    let warning = emitter.stack_warning(&graph, &order);
    order.sort_unstable();
    order
        .into_iter()
        .for_each(|function| emitter.function(function));
    emitter.stops();
    let (assembly, failures) = emitter.finish();
    Emitted {
        assembly,
        failures,
        warning,
    }
}

struct Emitter<'a> {
    program: &'a WordProgram,
    instructions: Vec<Instruction>,
    labels: Vec<Label>,
    /// The program's word variables, then the emitter's own.
    variables: Vec<Variable>,
    /// The storage words that hold numbers too large to be immediate.
    constants: FxHashMap<i32, u32>,
    frames: Vec<Frame>,
    /// Whether anything reads the program's `depth`.
    counts_depth: bool,
    failures: Vec<Failure<Place>>,
    /// For each kind of failure, the label of the instruction that stops the machine.
    stops: Vec<(&'static str, u32)>,
    /// `None` where the code cannot be reached.
    known: Option<Known>,
    /// The number that the current function's label 0 has.
    first_label: u32,
    function: usize,
    site: Site,
}

struct Label {
    name: Name,
    position: Option<usize>,
    /// What holds on every jump to it so far.
    known: Option<Known>,
}

struct Variable {
    name: Name,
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
    fn new(program: &'a WordProgram) -> Self {
        let variables = program
            .variables
            .iter()
            .map(|word| Variable::new(word.name.clone(), word.home, word.initial));
        Emitter {
            program,
            instructions: Vec::new(),
            labels: Vec::new(),
            variables: variables.collect(),
            constants: FxHashMap::default(),
            frames: vec![Frame::default(); program.functions.len()],
            counts_depth: false,
            failures: Vec::new(),
            stops: Vec::new(),
            known: None,
            first_label: 0,
            function: 0,
            site: Site::default(),
        }
    }

    fn function(&mut self, index: usize) {
        let function = &self.program.functions[index];
        (self.function, self.first_label, self.site) =
            (index, self.labels.len() as u32, Site::default());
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
            WordOp::Assign => self.assign(
                a,
                result,
                next.is_some_and(|next| [next.a, next.b].contains(&result)),
            ),
            WordOp::Calculate(op) => {
                self.calculate(op, a, b);
                self.store(result);
            }
            WordOp::Sign => {
                self.sign(a);
                self.store(result);
            }
            WordOp::Prepare => _ = self.argument(a),
            WordOp::Fetch => {
                let depth = self.argument(a);
                self.change_accumulator(Opcode::StackR, depth);
                self.store(result);
            }
            WordOp::Put => {
                let depth = self.argument(b);
                self.load(a);
                self.push(Opcode::StackW, depth);
            }
            WordOp::Label => {
                self.place(self.first_label + result.label().unwrap_or_default() as u32)
            }
            WordOp::Goto => self.jump(Opcode::Br, result),
            WordOp::If(relation) => self.test(a, relation, b, result),
            WordOp::Call(callee) => self.call(callee as usize),
            WordOp::Read(ty) => self.read(Purpose::Read(ty), result),
            WordOp::Write => {
                let value = self.argument(a);
                self.push(Opcode::Write, value);
            }
        }
    }

    fn sign(&mut self, of: Word) {
        let [negative, done] = [self.label(), self.label()];
        self.load(of);
        self.branch(Opcode::BrNeg, negative, Purpose::Plain);
        self.load(Word::Number(0));
        self.branch(Opcode::Br, done, Purpose::Plain);
        self.place(negative);
        self.load(Word::Number(-1));
        self.place(done);
    }

    fn test(&mut self, a: Word, relation: Op, b: Word, target: Word) {
        let branches: &[Opcode] = match self.difference(a, relation, b) {
            Op::Lt => &[Opcode::BrNeg],
            Op::Le => &[Opcode::BrZNeg],
            Op::Gt => &[Opcode::BrPos],
            Op::Ge => &[Opcode::BrZPos],
            Op::Eq => &[Opcode::BrZero],
            _ => &[Opcode::BrPos, Opcode::BrNeg],
        };
        branches
            .iter()
            .for_each(|&opcode| self.jump(opcode, target));
    }

    fn jump(&mut self, opcode: Opcode, target: Word) {
        if let Some(back) = self.direct_return(target) {
            return self.branch(opcode, back, Purpose::Return);
        }
        let Word::Failure(failure) = target else {
            return self.branch(
                opcode,
                self.first_label + target.label().unwrap_or_default() as u32,
                Purpose::Plain,
            );
        };
        let failure = self.program.failures[failure as usize].map(|word| self.place_of(word));
        let stop = self
            .stops
            .iter()
            .find(|&&(name, _)| name == failure.label)
            .map(|&(_, label)| label);
        let stop = stop.unwrap_or_else(|| {
            let label = self.named_label(Name::Made(failure.label.into()));
            self.stops.push((failure.label, label));
            label
        });
        self.site = failure.site;
        self.branch(opcode, stop, Purpose::Fail(self.failures.len() as u32));
        self.failures.push(failure);
    }

    /// Dividing by zero is the one way to make the course's machine stop abnormally.
    fn stops(&mut self) {
        for (_, label) in std::mem::take(&mut self.stops) {
            self.place(label);
            self.push(Opcode::Div, Argument::Number(0));
        }
        if self
            .instructions
            .last()
            .is_none_or(|last| last.opcode != Opcode::Stop)
        {
            self.push(Opcode::Stop, Argument::None);
        }
    }

    fn push(&mut self, opcode: Opcode, argument: Argument) {
        self.push_whole(opcode, [argument, Argument::None], Purpose::Plain);
    }

    fn push_whole(&mut self, opcode: Opcode, arguments: [Argument; 2], purpose: Purpose) {
        for argument in arguments {
            if let Argument::Storage(variable) = argument {
                let variable = &mut self.variables[variable as usize];
                (variable.function, variable.last_use) = (self.function, self.instructions.len());
            }
        }
        self.instructions.push(Instruction {
            opcode,
            arguments,
            site: self.site,
            purpose,
        });
    }

    fn label(&mut self) -> u32 {
        self.named_label(Name::Numbered('L'))
    }

    fn named_label(&mut self, name: Name) -> u32 {
        self.labels.push(Label {
            name,
            position: None,
            known: None,
        });
        self.labels.len() as u32 - 1
    }

    fn variable(&mut self, name: Name, home: Home, initial: i32) -> u32 {
        self.variables.push(Variable::new(name, home, initial));
        self.variables.len() as u32 - 1
    }
}

impl Variable {
    fn new(name: Name, home: Home, initial: i32) -> Self {
        Variable {
            name,
            home,
            initial,
            depth: None,
            is_read: false,
            function: 0,
            last_use: 0,
        }
    }
}

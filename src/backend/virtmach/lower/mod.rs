//! Lowers quadruples to word quadruples. Each file here takes one group of operators.

mod arithmetic;
mod arrays;
mod build;
mod calls;
mod compare;
mod console;
mod value;
mod variables;
mod wide;

use rustc_hash::{FxHashMap, FxHashSet};

use self::calls::Signature;
use self::value::{Bounds, Value};
use self::variables::Slot;
use super::Settings;
use super::call_graph::recursive_functions;
use super::link::Linked;
use super::refusals::too_long;
use super::words::{Word, WordFunction, WordOp, WordProgram};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_VIRTMACH_OPERATIONS;
use crate::passes::analysis::Usage;
use crate::passes::analysis::ranges::operand_ranges;
use crate::quads::{Function, MAIN, Op, Operand, Quad, Scope, Site, Type};

// The labels of the instructions that stop the machine.
const BY_ZERO: &str = "DIVZERO";
const OVERFLOW: &str = "OVERFLOW";
const BAD_INDEX: &str = "BADINDEX";
const NOT_SET: &str = "NOTSET";
const NO_RESULT: &str = "NORESULT";
const BAD_INPUT: &str = "BADINPUT";

pub fn lower(linked: &Linked, settings: Settings) -> Result<WordProgram, Diagnostic> {
    let program = &linked.program;
    let functions = vec![WordFunction::default(); program.functions.len()];
    let mut lowering = Lowering {
        linked,
        settings,
        words: WordProgram {
            functions,
            writes_text: linked.writes_text,
            ..WordProgram::default()
        },
        recursive: recursive_functions(program),
        globals: vec![None; program.globals.len()],
        signatures: vec![None; program.functions.len()],
        shared: FxHashMap::default(),
        pending: vec![MAIN],
        room: MAX_VIRTMACH_OPERATIONS,
        current: Current::new(MAIN, &program.functions[MAIN]),
    };
    lowering.count_depth_if_frames_move();
    lowering.declare_wide_input();
    while let Some(function) = lowering.pending.pop() {
        lowering.function(function)?;
    }
    lowering.measure_word_size();
    Ok(lowering.words)
}

struct Lowering<'a> {
    linked: &'a Linked,
    settings: Settings,
    words: WordProgram,
    recursive: Vec<bool>,
    globals: Vec<Option<Slot>>,
    signatures: Vec<Option<Signature>>,
    /// The storage words that lowering itself needs, by name.
    shared: FxHashMap<&'static str, Word>,
    /// Functions that have been called and are not lowered yet.
    pending: Vec<usize>,
    /// How many more word quadruples there may be.
    room: usize,
    current: Current<'a>,
}

/// The function being lowered, and the quadruple that it has got to.
struct Current<'a> {
    index: usize,
    function: &'a Function,
    usages: Vec<Usage>,
    locals: Vec<Option<Slot>>,
    in_frame: Vec<bool>,
    /// Temporaries whose wrapping is left to the calculation that reads them.
    unwrapped: FxHashSet<Operand>,
    arguments: Vec<Value>,
    exit: Word,
    quad: Quad,
    position: usize,
    /// The values of the quadruple's `a` and `b`.
    operands: [Value; 2],
}

impl<'a> Current<'a> {
    fn new(index: usize, function: &'a Function) -> Self {
        Current {
            index,
            function,
            usages: Usage::of(function),
            locals: vec![None; function.locals.len()],
            in_frame: Vec::new(),
            unwrapped: FxHashSet::default(),
            arguments: Vec::new(),
            exit: Word::Label(function.labels),
            quad: Quad::control(Op::EndProc, Operand::None, Site::default()),
            position: 0,
            operands: [Value::number(0); 2],
        }
    }
}

impl<'a> Lowering<'a> {
    fn function(&mut self, index: usize) -> Result<(), Diagnostic> {
        let function = &self.linked.program.functions[index];
        let lowered = &mut self.words.functions[index];
        (lowered.name, lowered.labels, lowered.recursive) = (
            function.name.clone(),
            function.labels + 1,
            self.recursive[index],
        );
        self.current = Current::new(index, function);
        self.current.in_frame = self.frame_variables();
        self.enter();
        let known = self.known_bounds();
        let mut quads = function.quads.iter().enumerate().peekable();
        while let Some((position, quad)) = quads.next() {
            let [a, b] = known.get(position).copied().unwrap_or([Bounds::ANY; 2]);
            (self.current.quad, self.current.position) = (*quad, position);
            self.current.operands = [self.value(quad.a).within(a), self.value(quad.b).within(b)];
            match quads.next_if(|(_, next)| self.only_decides(quad, next)) {
                Some((_, jump)) => self.compare_and_jump(quad, jump),
                None => self.quad(quad),
            }
            if self.room == 0 {
                return Err(too_long(quad.site.span));
            }
        }
        Ok(())
    }

    fn known_bounds(&self) -> Vec<[Bounds; 2]> {
        let ranges = self
            .settings
            .optimise
            .then(|| operand_ranges(self.scope(), self.current.function));
        ranges
            .into_iter()
            .flatten()
            .map(|pair| pair.map(|range| Bounds::new(range.low, range.high)))
            .collect()
    }

    fn quad(&mut self, quad: &Quad) {
        let [a, b] = self.current.operands;
        let zero = Value::number(0);
        match quad.op {
            Op::Assign => self.give(a),
            Op::Convert => self.convert(a),
            Op::Add | Op::Sub | Op::Mul => self.arithmetic(quad.op, a, b),
            Op::Neg => self.arithmetic(Op::Sub, zero, a),
            Op::Div | Op::Rem | Op::Mod => self.divide(quad.op, a, b),
            Op::And | Op::Or | Op::Not => self.logic(quad.op, a.low, b.low),
            Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Eq | Op::Ne => self.comparison(a, quad.op, b),
            Op::Label => self.place(label(quad)),
            Op::Goto => self.goto(label(quad)),
            Op::GotoF => self.jump_if(a, Op::Eq, zero, label(quad)),
            Op::GotoT => self.jump_if(a, Op::Ne, zero, label(quad)),
            Op::NeedSet => self.fail_if(a, Op::Eq, zero, NOT_SET),
            Op::NeedValue => self.fail_if(a, Op::Eq, zero, NO_RESULT),
            Op::Ver => self.check_index(
                a,
                quad.b.bits().unwrap_or(0),
                quad.result.bits().unwrap_or(0),
            ),
            Op::Load => self.load(b),
            Op::Store => self.store(a, b),
            Op::Ref => self.refer(b),
            Op::Copy => self.copy_array(),
            Op::Clear => self.clear_array(),
            Op::Param => self.argument(a),
            Op::Gosub => self.gosub(),
            Op::Return | Op::EndProc => self.leave(a),
            Op::Input | Op::InputFlag => self.input(),
            Op::Output | Op::OutputLn => self.output(a),
            Op::PutByte => self.put_byte(a),
            // Nothing to do for the first two; the others are gone or refused by now.
            Op::Era | Op::Step | Op::Check | Op::GetByte => {}
        }
    }

    fn convert(&mut self, a: Value) {
        let ty = self.current.quad.ty;
        if a.bounds.fit(ty) {
            return self.give(a);
        }
        let wrapped = self.wrap(a.low, ty);
        self.give(Value::of_type(wrapped, ty));
    }

    fn logic(&mut self, op: Op, a: Word, b: Word) {
        let result = match op {
            Op::Not => self.calculate(Op::Sub, Word::Number(1), a),
            Op::And => self.calculate(Op::Mul, a, b),
            _ => {
                let sum = self.calculate(Op::Add, a, b);
                let rounded_up = self.calculate(Op::Add, sum, Word::Number(1));
                self.calculate(Op::Div, rounded_up, Word::Number(2))
            }
        };
        self.give(Value::of_type(result, Type::Bool));
    }

    fn write(&mut self, word: Word) {
        self.push(WordOp::Write, word, Word::None, Word::None);
    }

    fn scope(&self) -> Scope<'a> {
        self.linked.program.scope(self.current.function)
    }
}

fn label(quad: &Quad) -> Word {
    quad.label()
        .map_or(Word::None, |label| Word::Label(label as u32))
}

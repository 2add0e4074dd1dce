//! Lowers quadruples to word code. Each file here takes one group of operators.

mod arithmetic;
mod arrays;
mod calls;
mod compare;
mod console;
mod floats;
mod strings;
mod value;
mod variables;
mod wide;

use rustc_hash::FxHashSet;

use self::value::{Bounds, Words};
use self::variables::Allocation;
use super::call_graph::recursive_functions;
use super::code::{Atom, Home, WordFunction, WordProgram};
use super::failure::FailureCause;
use super::link::Linked;
use super::{Preferences, WordTarget, WordWriter};
use crate::diagnostic::Diagnostic;
use crate::passes::analysis::Occurrences;
use crate::passes::analysis::ranges::operand_ranges;
use crate::quads::{Function, MAIN, Op, Operand, Quad, Scope, Site, Type};

const ZERO: Words = Words::number(0);

pub(super) fn lower(
    linked: &Linked,
    target: &WordTarget,
    mut preferences: Preferences,
) -> Result<WordProgram, Diagnostic> {
    let program = &linked.program;
    if linked.needs.builds_strings {
        // Nothing but arrays may lie between the heap and the calls.
        preferences.variables = preferences.variables.and(Some(Home::Global));
    }
    let mut lowering = WordLowering {
        linked,
        target,
        preferences,
        code: WordWriter::new(WordProgram {
            functions: vec![WordFunction::default(); program.functions.len()],
            texts: program.texts.clone(),
            writes_text: linked.needs.writes_text,
            reads_text: linked.needs.reads_text,
            ..WordProgram::default()
        }),
        recursive: recursive_functions(program),
        globals: vec![None; program.globals.len()],
        is_called: vec![false; program.functions.len()],
        pending: vec![MAIN],
        current: Current::new(MAIN, &program.functions[MAIN]),
    };
    lowering.declare_input_excess();
    while let Some(function) = lowering.pending.pop() {
        lowering.function(function)?;
    }
    Ok(lowering.code.program)
}

struct WordLowering<'a> {
    linked: &'a Linked,
    target: &'a WordTarget,
    preferences: Preferences,
    code: WordWriter,
    recursive: Vec<bool>,
    globals: Vec<Option<Allocation>>,
    is_called: Vec<bool>,
    /// Functions that have been called and are not lowered yet.
    pending: Vec<usize>,
    current: Current<'a>,
}

/// The function being lowered, and the quadruple that it has got to.
struct Current<'a> {
    index: usize,
    function: &'a Function,
    occurrences: Vec<Occurrences>,
    locals: Vec<Option<Allocation>>,
    in_frame: Vec<bool>,
    /// Temporaries whose wrapping is left to the calculation that reads them.
    unwrapped: FxHashSet<Operand>,
    arguments: Vec<Words>,
    /// The locals whose strings are released at the exit, and where the result waits meanwhile.
    string_locals: Vec<Operand>,
    waiting_result: Option<Words>,
    exit: Atom,
    quad: Quad,
    position: usize,
    /// The values of the quadruple's `a` and `b`.
    operands: [Words; 2],
}

impl<'a> Current<'a> {
    fn new(index: usize, function: &'a Function) -> Self {
        Current {
            index,
            function,
            occurrences: Occurrences::of(function),
            locals: vec![None; function.locals.len()],
            in_frame: Vec::new(),
            unwrapped: FxHashSet::default(),
            arguments: Vec::new(),
            string_locals: Vec::new(),
            waiting_result: None,
            exit: Atom::Label(function.labels),
            quad: Quad::control(Op::EndProc, Operand::None, Site::default()),
            position: 0,
            operands: [ZERO; 2],
        }
    }
}

impl<'a> WordLowering<'a> {
    fn function(&mut self, index: usize) -> Result<(), Diagnostic> {
        let function = &self.linked.program.functions[index];
        self.code.function = index;
        self.code.site = Site::default();
        self.code.program.functions[index] = WordFunction {
            name: function.name.clone(),
            results: function.result.map_or(0, words_in),
            labels: function.labels + 1,
            recursive: self.recursive[index],
            is_routine: index >= self.linked.first_routine,
            ..WordFunction::default()
        };
        self.current = Current::new(index, function);
        self.current.in_frame = self.frame_variables();
        self.enter();
        let known = self.known_bounds();
        let mut position = 0;
        while let Some(quad) = function.quads.get(position) {
            let [a, b] = known.get(position).copied().unwrap_or([Bounds::ANY; 2]);
            self.code.site = quad.site;
            self.current.quad = *quad;
            self.current.position = position;
            self.current.operands = [self.operand(quad.a, a), self.operand(quad.b, b)];
            match function.quads.get(position + 1) {
                Some(next) if self.only_decides(quad, next) => {
                    self.compare_and_jump(next);
                    position += 2;
                }
                Some(next) if self.only_moves_string(quad, next) => {
                    self.current.quad.result = next.result;
                    self.quad();
                    position += 2;
                }
                _ => {
                    self.quad();
                    position += 1;
                }
            }
            self.code.check_room(self.target.name)?;
        }
        Ok(())
    }

    /// The bounds of each quadruple's operands, or nothing if they are not to be worked out.
    fn known_bounds(&self) -> Vec<[Bounds; 2]> {
        if !self.preferences.optimise && !self.in_routine() {
            return Vec::new();
        }
        operand_ranges(self.scope(), self.current.function)
            .into_iter()
            .map(|pair| pair.map(|range| Bounds::new(range.low, range.high)))
            .collect()
    }

    fn operand(&mut self, operand: Operand, known: Bounds) -> Words {
        let value = self.value(operand);
        match self.scope().type_of(operand) {
            Type::Float | Type::Str => value,
            _ => value.within(known),
        }
    }

    fn quad(&mut self) {
        let quad = self.current.quad;
        let [a, b] = self.current.operands;
        match quad.op {
            Op::Assign => self.copy_to_result(a),
            Op::Convert => self.convert(a),
            Op::Add if quad.ty == Type::Str => self.join(a, b),
            Op::Neg if quad.ty == Type::Float => self.negate_float(a),
            Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Mod if quad.ty == Type::Float => {
                self.float_arithmetic(quad.op, a, b)
            }
            Op::Add | Op::Sub | Op::Mul => self.arithmetic(quad.op, a, b),
            Op::Neg => self.arithmetic(Op::Sub, ZERO, a),
            Op::Div | Op::Rem | Op::Mod => self.divide(quad.op, a, b),
            Op::And | Op::Or | Op::Not => self.logic(quad.op, a.low, b.low),
            Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Eq | Op::Ne => self.comparison(),
            Op::Label => self.code.place(label(&quad)),
            Op::Goto => self.code.goto(label(&quad)),
            Op::GotoF => self.jump_if(a, Op::Eq, ZERO, label(&quad)),
            Op::GotoT => self.jump_if(a, Op::Ne, ZERO, label(&quad)),
            Op::NeedSet => self.fail_if(a, Op::Eq, ZERO, FailureCause::NotSet),
            Op::NeedValue => self.fail_if(a, Op::Eq, ZERO, FailureCause::NoResult),
            Op::Ver => {
                let first = quad.b.bits().unwrap_or(0);
                let end = quad.result.bits().unwrap_or(0);
                self.check_index(a, first, end);
            }
            Op::Load => self.load(b),
            Op::Store => self.store(a, b),
            Op::Ref => self.refer(b),
            Op::Copy => self.copy_array(),
            Op::Clear => self.clear_array(),
            Op::Param => self.argument(a),
            Op::Gosub => self.gosub(),
            Op::Return | Op::EndProc => self.leave(a),
            Op::Input | Op::InputFlag => self.input(),
            Op::GetByte => self.get_byte(),
            Op::Output | Op::OutputLn => self.output(a),
            Op::PutByte => self.put_byte(a),
            // `ERA` does nothing, a simulator counts its own steps, and each `CHECK` is spelt out.
            _ => {}
        }
    }

    fn convert(&mut self, a: Words) {
        let from = self.scope().type_of(self.current.quad.a);
        match self.current.quad.ty {
            Type::Str => self.convert_to_string(a, from),
            Type::Float => self.convert_to_float(a),
            _ if from == Type::Float => self.truncate_float(a),
            ty if a.bounds.fit(ty) => self.give(a),
            ty => {
                let narrowed = self.narrow(a.low, ty);
                self.give(Words::of_type(narrowed, ty));
            }
        }
    }

    fn scope(&self) -> Scope<'a> {
        self.linked.program.scope(self.current.function)
    }

    fn in_routine(&self) -> bool {
        self.current.index >= self.linked.first_routine
    }
}

/// How many words a value of this type takes.
fn words_in(ty: Type) -> usize {
    match ty {
        Type::I64 | Type::Float => 2,
        _ => 1,
    }
}

fn label(quad: &Quad) -> Atom {
    quad.label()
        .map_or(Atom::None, |label| Atom::Label(label as u32))
}

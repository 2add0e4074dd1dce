//! Turns a file's rows into ordinary quadruples, one function at a time.

mod bodies;
mod calls;
mod operands;

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use self::calls::OpenCall;
use self::operands::TypedOperand;
use super::address::{Address, type_name};
use super::arrays::{Cell, CellRange, MemoryMap};
use super::file::{CraftedField, CraftedFile, QuadRow, RowOperator};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::crafted::{CraftedPhrase, CraftedProblem};
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Type};
use crate::source::Span;

pub fn load(file: &CraftedFile) -> Result<Program, Diagnostic> {
    let bodies = bodies::bodies(file)?;
    let mut loader = Loader {
        file,
        memory: MemoryMap::survey(file, &bodies),
        program: Program::default(),
        constants: FxHashMap::default(),
        callees: FxHashMap::default(),
        variables: FxHashMap::default(),
        pointers: FxHashMap::default(),
        calls: Vec::new(),
        outline: Vec::new(),
        current: MAIN,
        span: Span::default(),
    };
    loader.define_constants()?;
    loader.declare_functions()?;
    for (function, body) in bodies.iter().enumerate() {
        loader.body(function, body)?;
    }
    Ok(loader.program)
}

struct Loader<'a> {
    file: &'a CraftedFile,
    memory: MemoryMap,
    program: Program,
    constants: FxHashMap<Address, Operand>,
    callees: FxHashMap<&'a str, usize>,
    /// By their first cells.
    variables: FxHashMap<Cell, Operand>,
    /// The array that the last `ACUM` made each pointer point into.
    pointers: FxHashMap<Cell, CellRange>,
    /// The calls that have had their `ERA` but not their `GOSUB`, innermost last.
    calls: Vec<OpenCall>,
    /// The function's labels, jumps and calls, in the order that the file has them.
    outline: Vec<Quad>,
    /// The function and the row being loaded.
    current: usize,
    span: Span,
}

impl Loader<'_> {
    fn body(&mut self, function: usize, body: &[usize]) -> Result<(), Diagnostic> {
        let rows = &self.file.rows;
        self.current = function;
        self.receive_parameters()?;
        let labels = self.make_labels(body)?;
        for (position, &number) in body.iter().enumerate() {
            let row = &rows[number];
            self.span = row.span;
            if let Some(&label) = labels.get(&number) {
                self.control(Op::Label, label);
            }
            if !self.is_idle_skip(body, position) {
                let target = labels.get(&(row.fields[2].number() as usize));
                self.row(row, target.copied().unwrap_or(Operand::None))?;
            }
        }
        if function == MAIN {
            self.span = Span::default();
            if let Some(&label) = labels.get(&rows.len()) {
                self.control(Op::Label, label);
            }
            self.control(Op::EndProc, Operand::None);
        }
        self.check_calls()
    }

    /// Whether a row is a `SKIP` that only passes over a function, which is no longer in its way.
    fn is_idle_skip(&self, body: &[usize], position: usize) -> bool {
        let rows = &self.file.rows;
        let row = &rows[body[position]];
        let next = body.get(position + 1).copied().unwrap_or(rows.len());
        row.operator == RowOperator::Skip && row.fields[2].number() == next as i64
    }

    /// A label for each row that is jumped to, by the row's number.
    fn make_labels(&mut self, body: &[usize]) -> Result<FxHashMap<usize, Operand>, Diagnostic> {
        let mut labels = FxHashMap::default();
        for (position, &number) in body.iter().enumerate() {
            let row = &self.file.rows[number];
            if row.operator.is_jump() && !self.is_idle_skip(body, position) {
                let target = self.jump_target(row, body)?;
                if let Entry::Vacant(entry) = labels.entry(target) {
                    entry.insert(self.function().add_label());
                }
            }
        }
        Ok(labels)
    }

    fn jump_target(&self, row: &QuadRow, body: &[usize]) -> Result<usize, Diagnostic> {
        let (target, rows) = (row.fields[2].number(), self.file.rows.len());
        let number = usize::try_from(target).unwrap_or(usize::MAX);
        let ends_the_program = self.current == MAIN && number == rows;
        if ends_the_program || body.binary_search(&number).is_ok() {
            return Ok(number);
        }
        let problem = if number > rows {
            CraftedProblem::JumpToNowhere { target, rows }
        } else if self.current == MAIN {
            CraftedProblem::JumpIntoFunction { target }
        } else {
            CraftedProblem::JumpOutOfFunction { target }
        };
        Err(inconsistent(problem, row.span))
    }

    /// `label` is where the row goes, if it is a jump.
    fn row(&mut self, row: &QuadRow, label: Operand) -> Result<(), Diagnostic> {
        let ([a, b, result], none) = (&row.fields, Operand::None);
        match row.operator {
            RowOperator::Binary(op) => self.binary(op, a, b, result)?,
            RowOperator::Assign => {
                let value = self.read(a)?;
                self.write(result, value)?;
            }
            RowOperator::Goto | RowOperator::Skip => self.control(Op::Goto, label),
            RowOperator::GotoF => {
                let condition = self.read_as(a, Type::Bool)?;
                self.push(Op::GotoF, Type::Bool, [condition, none, label]);
            }
            RowOperator::Ver => {
                let index = self.read_as(a, Type::I64)?;
                let [low, high] = [b, result].map(|bound| Operand::Int(bound.number()));
                self.push(Op::Ver, Type::Void, [index, low, high]);
            }
            RowOperator::Acum => self.point(a, b, result)?,
            RowOperator::Era => self.open_call(a)?,
            RowOperator::Param => self.argument(a, result.number())?,
            RowOperator::Gosub => self.finish_call(a, result)?,
            RowOperator::Return | RowOperator::EndProc => self.leave(row.operator, result)?,
            RowOperator::Input => {
                let ty = self.type_of(result)?;
                self.compute(result, ty, |this, to| {
                    this.push(Op::Input, ty, [none, none, to])
                })?;
            }
            RowOperator::Output => {
                let TypedOperand { operand, ty } = self.read(result)?;
                self.push(Op::Output, ty, [operand, none, none]);
            }
            RowOperator::OutputLn => self.push(Op::OutputLn, Type::Void, [none; 3]),
        }
        Ok(())
    }

    fn binary(
        &mut self,
        op: Op,
        a: &CraftedField,
        b: &CraftedField,
        result: &CraftedField,
    ) -> Result<(), Diagnostic> {
        let (a, b) = (self.read(a)?, self.read(b)?);
        let is_text = |value: TypedOperand| matches!(value.ty, Type::Char | Type::Str);
        let ty = match a.ty.max(b.ty) {
            // The original's VM divides exactly; it is reading an int that truncates.
            Type::I64 if op == Op::Div && self.type_of(result)? == Type::Float => Type::Float,
            Type::Char if op == Op::Add => Type::Str,
            ty => ty,
        };
        let mixes = (a.ty == Type::Bool) != (b.ty == Type::Bool)
            || (is_text(a) != is_text(b) && op != Op::Add);
        if mixes || !op.types().allow(ty) {
            return Err(self.error(CraftedProblem::WrongOperands {
                operator: RowOperator::Binary(op).symbol(),
                left: type_name(a.ty),
                right: type_name(b.ty),
            }));
        }
        let (a, b) = (self.convert(a, ty)?, self.convert(b, ty)?);
        let gives = if op.is_comparison() { Type::Bool } else { ty };
        self.compute(result, gives, |this, to| this.push(op, ty, [a, b, to]))
    }

    /// Adds a quadruple for the current row. The format's integers are always checked.
    fn push(&mut self, op: Op, ty: Type, [a, b, result]: [Operand; 3]) {
        let scope = self.program.scope(&self.program.functions[self.current]);
        let truncates = op == Op::Convert && scope.type_of(a) == Type::Float;
        let mut quad = Quad::new(op, ty, a, b, result, self.span);
        quad.checked = ty == Type::I64 && (op.can_overflow() || truncates);
        if quad.label().is_some() {
            self.outline.push(quad);
        }
        self.function().quads.push(quad);
    }

    fn control(&mut self, op: Op, result: Operand) {
        self.push(op, Type::Void, [Operand::None, Operand::None, result]);
    }

    fn function(&mut self) -> &mut Function {
        &mut self.program.functions[self.current]
    }

    fn error(&self, problem: CraftedProblem) -> Diagnostic {
        inconsistent(problem, self.span)
    }
}

/// The error for a row that is well formed, but does not fit the others.
fn inconsistent(problem: CraftedProblem, row: Span) -> Diagnostic {
    Diagnostic::new(problem)
        .label(row, CraftedPhrase::InThisRow)
        .help(CraftedPhrase::BuildAgain)
}

//! Turns a file's rows into ordinary quadruples, one function at a time.

mod calls;
mod operands;

use rustc_hash::FxHashMap;

use self::calls::OpenCall;
use self::operands::Value;
use super::INCONSISTENT;
use super::address::{Address, type_name};
use super::arrays::{Array, Cell, Memory};
use super::file::{Field, File, Operator, Row};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::wording::with_article;
use crate::quads::{Function, MAIN, Op, Operand, Program, Quad, Type};
use crate::source::Span;

type Loaded<T> = Result<T, Diagnostic>;

pub fn load(file: &File) -> Loaded<Program> {
    let bodies = bodies(file)?;
    let mut loader = Loader {
        file,
        memory: Memory::survey(file, &bodies),
        program: Program::default(),
        constants: FxHashMap::default(),
        callees: FxHashMap::default(),
        variables: FxHashMap::default(),
        pointers: FxHashMap::default(),
        calls: Vec::new(),
        current: MAIN,
        span: Span::default(),
    };
    loader.define_constants()?;
    loader.declare_functions()?;
    bodies
        .iter()
        .enumerate()
        .try_for_each(|(function, body)| loader.body(function, body))?;
    Ok(loader.program)
}

/// The numbers of each function's rows, which run to the first `ENDPROC`. The top level has the rest.
fn bodies(file: &File) -> Loaded<Vec<Vec<usize>>> {
    let mut is_taken = vec![false; file.rows.len()];
    let mut bodies = vec![Vec::new()];
    for header in &file.functions {
        let fail = |fault: &str| {
            inconsistent(
                format!(
                    "`{}` starts at quadruple {}, {fault}",
                    header.name, header.first
                ),
                header.span,
            )
        };
        let rest = file.rows.get(header.first..).unwrap_or_default();
        let length = rest
            .iter()
            .position(|row| row.operator == Operator::EndProc);
        let body =
            header.first..=header.first + length.ok_or_else(|| fail("but no `ENDPROC` follows"))?;
        if body
            .clone()
            .any(|number| std::mem::replace(&mut is_taken[number], true))
        {
            return Err(fail("so it overlaps another function"));
        }
        bodies.push(body.collect());
    }
    bodies[MAIN] = (0..is_taken.len())
        .filter(|&number| !is_taken[number])
        .collect();
    for header in &file.functions {
        let before = header
            .first
            .checked_sub(1)
            .map(|number| file.rows[number].operator);
        if !matches!(
            before,
            Some(Operator::Skip | Operator::Goto | Operator::EndProc)
        ) {
            let message = format!(
                "the program would run into `{}`: it needs a `SKIP` before it",
                header.name
            );
            return Err(inconsistent(message, file.rows[header.first].span)
                .label(header.span, "as this says, it starts there"));
        }
    }
    Ok(bodies)
}

struct Loader<'a> {
    file: &'a File,
    memory: Memory,
    program: Program,
    constants: FxHashMap<Address, Operand>,
    callees: FxHashMap<&'a str, usize>,
    /// By their first cells.
    variables: FxHashMap<Cell, Operand>,
    /// The array that the last `ACUM` made each pointer point into.
    pointers: FxHashMap<Cell, Array>,
    calls: Vec<OpenCall>,
    /// The function and the row being loaded.
    current: usize,
    span: Span,
}

impl Loader<'_> {
    fn body(&mut self, function: usize, body: &[usize]) -> Loaded<()> {
        let rows = &self.file.rows;
        self.current = function;
        self.receive_parameters()?;
        // A `SKIP` that only passes over a function has nothing left to pass over.
        let next = |position: usize| body.get(position + 1).copied().unwrap_or(rows.len()) as i64;
        let is_needed = |position: usize, row: &Row| {
            row.operator != Operator::Skip || row.fields[2].number() != next(position)
        };
        let mut labels = FxHashMap::default();
        for (position, row) in body.iter().map(|&number| &rows[number]).enumerate() {
            if row.operator.is_jump() && is_needed(position, row) {
                let target = self.jump_target(row, body)?;
                labels
                    .entry(target)
                    .or_insert_with(|| self.function().add_label());
            }
        }
        for (position, &number) in body.iter().enumerate() {
            let row = &rows[number];
            self.span = row.span;
            self.place(labels.get(&number));
            if is_needed(position, row) {
                self.row(
                    row,
                    labels
                        .get(&(row.fields[2].number() as usize))
                        .copied()
                        .unwrap_or(Operand::None),
                )?;
            }
        }
        if function == MAIN {
            self.span = Span::default();
            self.place(labels.get(&rows.len()));
            self.control(Op::EndProc, Operand::None);
        }
        self.calls.pop().map_or(Ok(()), |call| {
            Err(inconsistent("this `ERA` has no `GOSUB`", call.span))
        })
    }

    fn jump_target(&self, row: &Row, body: &[usize]) -> Loaded<usize> {
        let (target, end) = (row.fields[2].number(), self.file.rows.len());
        let fault = match usize::try_from(target) {
            Ok(target)
                if body.binary_search(&target).is_ok()
                    || (self.current == MAIN && target == end) =>
            {
                return Ok(target);
            }
            Ok(target) if target <= end && self.current == MAIN => "is inside a function".into(),
            Ok(target) if target <= end => "is outside this function".into(),
            _ => format!("does not exist: there are {end}, counted from 0"),
        };
        Err(inconsistent(
            format!("this jumps to quadruple {target}, which {fault}"),
            row.span,
        ))
    }

    /// `label` is where the row goes, if it is a jump.
    fn row(&mut self, row: &Row, label: Operand) -> Loaded<()> {
        let ([a, b, result], none) = (&row.fields, Operand::None);
        match row.operator {
            Operator::Binary(op) => self.binary(op, a, b, result)?,
            Operator::Assign => {
                let value = self.read(a)?;
                self.write(result, value)?;
            }
            Operator::Goto | Operator::Skip => self.control(Op::Goto, label),
            Operator::GotoF => {
                let condition = self.read_as(a, Type::Bool)?;
                self.push(Op::GotoF, Type::Bool, [condition, none, label]);
            }
            Operator::Ver => {
                let index = self.read_as(a, Type::I64)?;
                self.push(
                    Op::Ver,
                    Type::Bool,
                    [
                        index,
                        Operand::Int(b.number()),
                        Operand::Int(result.number()),
                    ],
                );
            }
            Operator::Acum => self.point(a, b, result)?,
            Operator::Era => self.open_call(a)?,
            Operator::Param => self.argument(a, result.number())?,
            Operator::Gosub => self.finish_call(a, result)?,
            Operator::Return | Operator::EndProc => self.leave(row.operator, result)?,
            Operator::Input => {
                let ty = self.type_of(result)?;
                self.compute(result, ty, |this, to| {
                    this.push(Op::Input, ty, [none, none, to])
                })?;
            }
            Operator::Output => {
                let Value { operand, ty } = self.read(result)?;
                self.push(Op::Output, ty, [operand, none, none]);
            }
            Operator::OutputLn => self.push(Op::OutputLn, Type::Bool, [none; 3]),
        }
        Ok(())
    }

    fn binary(&mut self, op: Op, a: &Field, b: &Field, result: &Field) -> Loaded<()> {
        let (a, b) = (self.read(a)?, self.read(b)?);
        let is_text = |value: Value| matches!(value.ty, Type::Char | Type::Str);
        let ty = match a.ty.max(b.ty) {
            // The original's VM divides exactly; it is reading an int that truncates.
            Type::I64 if op == Op::Div && self.type_of(result)? == Type::Float => Type::Float,
            Type::Char if op == Op::Add => Type::Str,
            ty => ty,
        };
        let mixes = (a.ty == Type::Bool) != (b.ty == Type::Bool)
            || (is_text(a) != is_text(b) && op != Op::Add);
        if mixes || !op.types().allow(ty) {
            let [a, b] = [a, b].map(|value| with_article(type_name(value.ty)));
            return Err(self.error(format!(
                "`{}` does not work on {a} and {b}",
                Operator::Binary(op).symbol()
            )));
        }
        let (a, b) = (self.convert(a, ty)?, self.convert(b, ty)?);
        self.compute(
            result,
            if op.is_comparison() { Type::Bool } else { ty },
            |this, to| this.push(op, ty, [a, b, to]),
        )
    }

    fn push(&mut self, op: Op, ty: Type, [a, b, result]: [Operand; 3]) {
        let from = self
            .program
            .scope(&self.program.functions[self.current])
            .type_of(a);
        let checked =
            ty == Type::I64 && (op.can_overflow() || (op == Op::Convert && from == Type::Float));
        let quad = Quad {
            checked,
            ..Quad::new(op, ty, a, b, result, self.span)
        };
        self.function().quads.push(quad);
    }

    fn control(&mut self, op: Op, result: Operand) {
        self.push(op, Type::Bool, [Operand::None, Operand::None, result]);
    }

    fn place(&mut self, label: Option<&Operand>) {
        label
            .into_iter()
            .for_each(|&label| self.control(Op::Label, label));
    }

    fn function(&mut self) -> &mut Function {
        &mut self.program.functions[self.current]
    }

    fn error(&self, message: impl Into<crate::diagnostic::message::Message>) -> Diagnostic {
        inconsistent(message, self.span)
    }
}

fn inconsistent(message: impl Into<crate::diagnostic::message::Message>, row: Span) -> Diagnostic {
    let help = "the file was edited or damaged; build it again from its source";
    Diagnostic::untyped(INCONSISTENT, message)
        .label(row, "in this row")
        .help(help)
}

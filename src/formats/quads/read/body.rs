//! The second pass over a listing: each section's quadruples.

use rustc_hash::FxHashSet;

use super::declarations::scalar_type;
use super::items::{LineItem, error_at, span_of};
use super::{FunctionText, ListingReader};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::quads::QuadsProblem;
use crate::diagnostic::spelling::did_you_mean;
use crate::formats::calls;
use crate::formats::quads::names::is_temporary;
use crate::quads::{Op, Operand, Quad, Role, Type, Types};
use crate::source::Span;

/// Why a line is not a quadruple.
enum Unread {
    Error(Diagnostic),
    /// It follows from an error that has been reported.
    Cascade,
}

impl From<Diagnostic> for Unread {
    fn from(error: Diagnostic) -> Self {
        Unread::Error(error)
    }
}

impl<'a> ListingReader<'a> {
    pub(super) fn body(&mut self, mut section: FunctionText<'a>) {
        let numbered = self.numbered_quads(&mut section);
        let function = &mut self.program.functions[section.function];
        for (number, quad) in numbered {
            if let Some(&(label, _)) = number.and_then(|number| section.targets.get(&number)) {
                let label = Quad::control(Op::Label, label, quad.site);
                function.quads.push(label);
            }
            function.quads.push(quad);
        }
        // After an error some quadruples are missing, and what follows would blame the others.
        if !self.errors.is_empty() {
            return;
        }
        if function.quads.is_empty() && !section.is_extern {
            let error = error_at(function.span, QuadsProblem::EmptyBody);
            self.errors.push(error);
        }
        // Gathering a call moves its quadruples, which would hide a jump into the middle of it.
        match calls::check_jumps(&function.quads) {
            Ok(()) => calls::gather(function, &self.program.globals),
            Err(error) => self.errors.push(error),
        }
    }

    /// The quadruples that can be read, each with its number if it has one.
    fn numbered_quads(&mut self, section: &mut FunctionText<'a>) -> Vec<(Option<u64>, Quad)> {
        let mut numbered = Vec::new();
        let mut numbers = FxHashSet::default();
        for line in std::mem::take(&mut section.lines) {
            let number = line[0].text.trim_end_matches([':', '.']).parse().ok();
            let mut items = line;
            if let Some(number) = number {
                items = &line[1..];
                if !numbers.insert(number) {
                    self.report(line[0].error(QuadsProblem::NumberUsedTwice));
                }
            }
            match self.quad(items, span_of(line), section) {
                Ok(quad) => numbered.push((number, quad)),
                Err(Unread::Error(error)) => self.report(error),
                Err(Unread::Cascade) => {}
            }
        }
        for (&number, (_, item)) in &section.targets {
            if !numbers.contains(&number) {
                self.report(item.error(QuadsProblem::UnknownTarget { number }));
            }
        }
        numbered
    }

    fn quad(
        &mut self,
        items: &[LineItem<'a>],
        span: Span,
        section: &mut FunctionText<'a>,
    ) -> Result<Quad, Unread> {
        let [symbol, rest @ ..] = items else {
            return Err(error_at(span, QuadsProblem::NoOperator).into());
        };
        let blank = LineItem { text: "_", span };
        let mut columns = [0, 1, 2].map(|column| rest.get(column).copied().unwrap_or(blank));
        let annotations = rest.get(3..).unwrap_or_default();
        let quad = self.columns(*symbol, &mut columns, annotations, span, section);
        // The line may have been the one to declare its result.
        let result = columns[2].text;
        if quad.is_err() && !section.locals.contains_key(result) {
            self.poisoned.insert(result);
        }
        quad
    }

    fn columns(
        &mut self,
        symbol: LineItem,
        columns: &mut [LineItem<'a>; 3],
        annotations: &[LineItem],
        span: Span,
        section: &mut FunctionText<'a>,
    ) -> Result<Quad, Unread> {
        let op = operator(symbol)?;
        // Textbooks put the value of these in the last column.
        if matches!(op, Op::Return | Op::Output | Op::OutputLn) && columns[0].text == "_" {
            columns.swap(0, 2);
        }
        let roles = op.roles();
        let mut quad = Quad::control(op, Operand::None, span);
        quad.a = self.operand(columns[0], roles[0], section)?;
        quad.b = self.operand(columns[1], roles[1], section)?;

        let name = columns[2].text;
        let is_written = matches!(roles[2], Role::Out | Role::MaybeOut | Role::OutBool);
        let is_new = is_written && is_temporary(name) && self.look_up(name, section).is_none();
        if !is_new {
            quad.result = self.operand(columns[2], roles[2], section)?;
        }
        quad.ty = self.implied_type(&quad, section);
        self.annotate(&mut quad, annotations, section)?;
        if is_new {
            let function = &mut self.program.functions[section.function];
            // The verifier refuses a result where there is no value, whatever its type.
            let ty = match quad.result_type() {
                Type::Void => Type::Bool,
                ty => ty,
            };
            quad.result = function.add_temporary(ty);
            section.locals.insert(name, quad.result);
        }
        Ok(quad)
    }

    /// The type of a quadruple that states none.
    fn implied_type(&self, quad: &Quad, section: &FunctionText) -> Type {
        let functions = &self.program.functions;
        let function = &functions[section.function];
        let scope = self.program.scope(function);
        let candidates = match quad.op {
            Op::Gosub => {
                let result = quad.callee().and_then(|callee| functions[callee].result);
                return result.unwrap_or(Type::Void);
            }
            Op::Return => return function.result.unwrap_or(Type::Void),
            Op::Param if scope.is_array(quad.a) => return Type::Void,
            op if op.types() == Types::Untyped => return Type::Void,
            op if op.types() == Types::Bools => return Type::Bool,
            Op::Convert => [quad.result, Operand::None, Operand::None],
            Op::Load | Op::Store => [quad.a, quad.result, Operand::None],
            op if op.is_comparison() => [quad.a, quad.b, Operand::None],
            _ => [quad.a, quad.b, quad.result],
        };
        // An integer constant fits any width, and a cell holds either of two types.
        candidates
            .into_iter()
            .filter(|operand| !matches!(operand, Operand::None | Operand::Int(_)))
            .map(|operand| scope.type_of(operand))
            .find(|&ty| ty != Type::Cell)
            .unwrap_or(Type::I64)
    }

    /// Reads the type and `checked` or `wrap`. Arithmetic is checked unless it says otherwise.
    fn annotate(
        &self,
        quad: &mut Quad,
        annotations: &[LineItem],
        section: &FunctionText,
    ) -> Result<(), Diagnostic> {
        let mut checked = None;
        for &item in annotations {
            match item.text {
                "checked" => checked = Some(true),
                "wrap" => checked = Some(false),
                _ => quad.ty = scalar_type(item)?,
            }
        }
        let function = &self.program.functions[section.function];
        let from = self.program.scope(function).type_of(quad.a);
        let truncates = quad.op == Op::Convert && from == Type::Float;
        let can_overflow = quad.ty.is_int() && (quad.op.can_overflow() || truncates);
        quad.checked = checked.unwrap_or(can_overflow);
        Ok(())
    }

    fn operand(
        &mut self,
        item: LineItem<'a>,
        role: Role,
        section: &mut FunctionText<'a>,
    ) -> Result<Operand, Unread> {
        let operand = match item.text {
            _ if role == Role::Callee => self.callee(item)?,
            _ if role == Role::Target => self.target(item, section)?,
            "_" => Operand::None,
            "true" => Operand::Bool(true),
            "false" => Operand::Bool(false),
            text if text.starts_with('"') => self.program.add_text(item.unquote('"')?),
            text if text.starts_with('\'') => character(item)?,
            text if text.starts_with(|c| matches!(c, '0'..='9' | '+' | '-')) => number(item)?,
            name => match self.look_up(name, section) {
                Some(variable) => variable,
                None => return Err(self.undeclared(item, section)),
            },
        };
        Ok(operand)
    }

    fn callee(&self, item: LineItem) -> Result<Operand, Diagnostic> {
        if let Some(&index) = self.functions.get(item.text) {
            return Ok(Operand::Function(index as u32));
        }
        let name = item.text.into();
        let error = item.error(QuadsProblem::UnknownFunction { name });
        Err(error.maybe_help(did_you_mean(item.text, self.functions.keys().copied())))
    }

    fn target(
        &mut self,
        item: LineItem<'a>,
        section: &mut FunctionText<'a>,
    ) -> Result<Operand, Diagnostic> {
        let Ok(number) = item.text.parse() else {
            return Err(item.error(QuadsProblem::NotATarget));
        };
        if let Some(&(label, _)) = section.targets.get(&number) {
            return Ok(label);
        }
        let label = self.program.functions[section.function].add_label();
        section.targets.insert(number, (label, item));
        Ok(label)
    }

    fn look_up(&self, name: &str, section: &FunctionText) -> Option<Operand> {
        let local = section.locals.get(name);
        local.or_else(|| self.globals.get(name)).copied()
    }

    fn undeclared(&mut self, item: LineItem<'a>, section: &FunctionText) -> Unread {
        let is_first_use = self.poisoned.insert(item.text);
        if (!is_first_use && !self.errors.is_empty()) || self.has_too_many_errors() {
            return Unread::Cascade;
        }
        let names = section.locals.keys().chain(self.globals.keys()).copied();
        let name = item.text.into();
        let error = item.error(QuadsProblem::Undeclared { name });
        Unread::Error(error.maybe_help(did_you_mean(item.text, names)))
    }
}

fn operator(item: LineItem) -> Result<Op, Diagnostic> {
    // A listing numbers its quadruples instead of placing labels.
    let listed = || Op::ALL.iter().copied().filter(|&op| op != Op::Label);
    if let Some(op) = listed().find(|op| op.symbol().eq_ignore_ascii_case(item.text)) {
        return Ok(op);
    }
    let word = item.text.into();
    let error = item.error(QuadsProblem::NotAnOperator { word });
    Err(error.maybe_help(did_you_mean(item.text, listed().map(Op::symbol))))
}

fn character(item: LineItem) -> Result<Operand, Diagnostic> {
    match item.unquote('\'')?.parse() {
        Ok(c) => Ok(Operand::Char(c)),
        Err(_) => Err(item.error(QuadsProblem::NotOneCharacter)),
    }
}

/// Reads an item that starts with a digit or a sign.
fn number(item: LineItem) -> Result<Operand, Diagnostic> {
    let word = || item.text.to_owned();
    if item.text[1..].bytes().all(|byte| byte.is_ascii_digit()) {
        let integer = item.text.parse().map(Operand::Int);
        integer.map_err(|_| item.error(QuadsProblem::NotAnInteger { word: word() }))
    } else {
        let float = item.text.parse().map(Operand::float);
        float.map_err(|_| item.error(QuadsProblem::NotANumber { word: word() }))
    }
}

//! A module has no main program, so one is made: it gets the arguments, calls a function and prints the result.

use super::types::Ty;
use super::{Actions, Value};
use crate::diagnostic::wording::{count, did_you_mean, quote};
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::{Op, Operand, Quad, Type};
use crate::runtime::Console;
use crate::source::Span;

/// What a run will do.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Entry {
    /// The source's own main program.
    #[default]
    Program,
    /// Call a function. Each parameter takes so many values of a type.
    Function {
        parameters: Vec<(Type, u32)>,
        span: Span,
    },
    /// Nothing, for the reason given.
    Nothing(String),
}

impl Actions<'_> {
    pub(super) fn call_entry(&mut self, name: Option<&str>, words: &[String]) -> Entry {
        let defined: Vec<usize> = self
            .functions
            .iter()
            .filter(|(_, info)| info.definition.is_some())
            .map(|(index, _)| index)
            .collect();
        let find = |name: &str| {
            defined
                .iter()
                .copied()
                .find(|&index| self.program.functions[index].name == name)
        };
        let outcome = match (name, find(name.unwrap_or("main")), &defined[..]) {
            (_, Some(function), _) | (None, None, &[function]) => self.start_with(function, words),
            (None, None, _) => return Entry::Nothing(self.menu(&defined)),
            (Some(name), None, _) => {
                let known = defined
                    .iter()
                    .map(|&index| self.program.functions[index].name.as_str());
                let help = did_you_mean(name, known).unwrap_or_else(|| self.menu(&defined));
                Err(Diagnostic::untyped(
                    codes::WRONG_ENTRY,
                    format!("the module defines no function {}", quote(name)),
                )
                .help(help))
            }
        };
        outcome.unwrap_or_else(|error| {
            self.report(error);
            Entry::Program
        })
    }

    fn menu(&self, defined: &[usize]) -> String {
        if defined.is_empty() {
            return "this module defines no function, so there is nothing to run".into();
        }
        let rows: String = defined
            .iter()
            .map(|&function| format!("\n  {}", self.usage(function)))
            .collect();
        format!(
            "choose a function to run, with `qc --entry NAME {} ARGUMENT...`:{rows}",
            self.source.name()
        )
    }

    fn usage(&self, function: usize) -> String {
        let header = &self.program.functions[function];
        let parameters = header
            .locals
            .iter()
            .zip(&self.functions[function].parameters);
        parameters.fold(header.name.clone(), |text, (local, &ty)| {
            format!(
                "{text} <{}: {}>",
                local.name(),
                self.spell(ty).unwrap_or_default()
            )
        })
    }

    fn start_with(&mut self, function: usize, words: &[String]) -> Result<Entry, Diagnostic> {
        let (parameters, span) = (
            self.functions[function].parameters.clone(),
            self.program.functions[function].span,
        );
        let needed: usize = parameters.iter().map(|&ty| self.cells(ty) as usize).sum();
        let usage = format!("its arguments are: {}", self.usage(function));
        let refuse = |message: String| {
            Diagnostic::untyped(codes::WRONG_ENTRY, message)
                .label(span, "the function to run")
                .help(usage.clone())
        };
        if !words.is_empty() && words.len() != needed {
            let name = &self.program.functions[function].name;
            return Err(refuse(format!(
                "`{name}` takes {}, but is given {}",
                count(needed, "value", "values"),
                words.len()
            )));
        }
        let (mut arguments, mut rest) = (Vec::new(), words);
        for &ty in &parameters {
            let (own, others) = rest.split_at(rest.len().min(self.cells(ty) as usize));
            arguments.push(if words.is_empty() {
                self.read_argument(ty, span)
            } else {
                self.constant_argument(ty, own, span).map_err(refuse)?
            });
            rest = others;
        }
        let result = self.invoke(function, arguments, true, Span::default());
        self.print_result(result);
        Ok(Entry::Function {
            parameters: parameters
                .iter()
                .map(|&ty| (self.element_type(ty), self.cells(ty)))
                .collect(),
            span,
        })
    }

    fn element_type(&self, ty: Ty) -> Type {
        self.unwrap_arrays(ty).1.scalar().unwrap_or(self.int)
    }

    fn constant_argument(&mut self, ty: Ty, words: &[String], span: Span) -> Result<Value, String> {
        let element = self.element_type(ty);
        let parse = |word: &str| {
            Console::parse(element, word)
                .map(|bits| Operand::constant(element, bits))
                .map_err(|problem| Diagnostic::new(problem).message)
        };
        if !ty.is_aggregate() {
            return Ok(Value::whole(ty, parse(&words[0])?));
        }
        let array = self.temporary_aggregate(ty);
        for (index, word) in (0..).zip(words) {
            self.emit(
                Op::Store,
                element,
                [parse(word)?, Operand::Int(index), array.operand],
                span,
            );
        }
        Ok(array)
    }

    fn read_argument(&mut self, ty: Ty, span: Span) -> Value {
        let element = self.element_type(ty);
        let read = if element == Type::Bool {
            Op::InputFlag
        } else {
            Op::Input
        };
        if !ty.is_aggregate() {
            return self.compute(read, element, Operand::None, Operand::None, span);
        }
        let (array, again) = (self.temporary_aggregate(ty), self.new_label());
        let index = self
            .compute(Op::Assign, Type::I32, Operand::Int(0), Operand::None, span)
            .operand;
        self.place_label(again, span);
        let value = self.compute(read, element, Operand::None, Operand::None, span);
        self.emit(
            Op::Store,
            element,
            [value.operand, index, array.operand],
            span,
        );
        self.emit(Op::Add, Type::I32, [index, Operand::Int(1), index], span);
        let more = self.compute(
            Op::Lt,
            Type::I32,
            index,
            Operand::Int(self.cells(ty).into()),
            span,
        );
        self.jump_on(more.operand, true, again, span);
        array
    }

    /// A bool is printed as it is written in the source.
    fn print_result(&mut self, result: Value) {
        let span = Span::default();
        let print = |ty, operand| {
            Quad::new(
                Op::OutputLn,
                ty,
                operand,
                Operand::None,
                Operand::None,
                span,
            )
        };
        match result.ty.scalar() {
            Some(Type::Bool) => {
                let (no, done) = (self.new_label(), self.new_label());
                let [true_text, false_text] = ["true", "false"].map(|text| self.text(text));
                self.jump_on(result.operand, false, no, span);
                self.push(print(Type::Str, true_text));
                self.goto(done, span);
                self.place_label(no, span);
                self.push(print(Type::Str, false_text));
                self.place_label(done, span);
            }
            Some(ty) => self.push(print(ty, result.operand)),
            None => {}
        }
    }
}

//! Starting a run with a function: `main`, or the one that the command line chooses from a module.
//!
//! A module has no main program, so one is made: it gets the arguments, calls the function and prints the result.

use super::calls::CallResult;
use super::{Actions, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::quads::{Op, Operand, Type};
use crate::runtime::Console;
use crate::source::Span;
use crate::syntax::tree::Symbol;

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
    Nothing(Message),
}

impl Actions<'_> {
    pub(super) fn call_main(&mut self) {
        let is_main = |&symbol: &Symbol| self.tree.symbol_text(symbol) == "main";
        let Some(symbol) = self.functions.free_symbols().find(is_main) else {
            return self.report_missing_main();
        };
        for function in self.functions.named(symbol).to_vec() {
            let span = self.functions[function].name.span;
            if self.functions[function].parameters.is_empty() {
                self.invoke(
                    function,
                    None,
                    Vec::new(),
                    CallResult::Dropped,
                    Span::default(),
                );
            } else {
                self.report_at(span, MeaningProblem::MainHasParameters);
            }
        }
    }

    fn report_missing_main(&mut self) {
        // A syntax error may have swallowed it.
        if self.tree.doubtful.contains(&true) {
            return;
        }
        let mut error = Diagnostic::new(MeaningProblem::NoMain);
        for function in 1..self.functions.count() {
            let name = self.functions[function].name;
            if self.tree.text(name).eq_ignore_ascii_case("main") {
                error = error.label(name.span, MeaningPhrase::NotMain);
                break;
            }
        }
        self.report(error);
    }

    /// With no name given, the function to run is `main`, or else the only one.
    pub(super) fn call_entry(&mut self, name: Option<&str>, words: &[String]) -> Entry {
        let is_defined = |&function: &usize| {
            let info = &self.functions[function];
            info.definition.is_some() && info.class.is_none()
        };
        let defined: Vec<usize> = (0..self.functions.count()).filter(is_defined).collect();
        let name_of = |function: usize| self.program.functions[function].name.as_str();
        let wanted = name.unwrap_or("main");
        let found = defined
            .iter()
            .copied()
            .find(|&function| name_of(function) == wanted);
        let started = match (found, name, &defined[..]) {
            (Some(function), _, _) | (None, None, &[function]) => self.start_with(function, words),
            (None, None, _) => return Entry::Nothing(self.menu(&defined)),
            (None, Some(name), _) => {
                let help =
                    match did_you_mean(name, defined.iter().map(|&function| name_of(function))) {
                        Some(guess) => guess.into(),
                        None => self.menu(&defined),
                    };
                let name = name.to_owned();
                Err(Diagnostic::new(MeaningProblem::UnknownEntry { name }).help(help))
            }
        };
        match started {
            Ok(entry) => entry,
            Err(error) => {
                self.report(error);
                Entry::Program
            }
        }
    }

    fn menu(&self, defined: &[usize]) -> Message {
        if defined.is_empty() {
            return MeaningPhrase::NoFunctions.into();
        }
        let mut rows = String::new();
        for &function in defined {
            rows += &format!("\n  {}", self.usage(function));
        }
        let file = self.source.name().to_owned();
        MeaningPhrase::ChooseFunction { file, rows }.into()
    }

    /// Like `gcd <a: long> <b: long>`.
    fn usage(&self, function: usize) -> String {
        let translated = &self.program.functions[function];
        let mut text = translated.name.clone();
        for (local, &ty) in translated
            .locals
            .iter()
            .zip(&self.functions[function].parameters)
        {
            text += &format!(" <{}: {}>", local.name(), self.spell(ty));
        }
        text
    }

    fn start_with(&mut self, function: usize, words: &[String]) -> Result<Entry, Diagnostic> {
        let span = self.program.functions[function].span;
        let refusal = |this: &Self, problem: MeaningProblem| {
            let usage = this.usage(function);
            Diagnostic::new(problem)
                .label(span, MeaningPhrase::FunctionToRun)
                .help(MeaningPhrase::Arguments { usage })
        };
        let parameters = self
            .values_taken(function, words)
            .map_err(|problem| refusal(self, problem))?;
        let mut arguments = Vec::new();
        let mut rest = words;
        for (position, &(element, count)) in parameters.iter().enumerate() {
            let ty = self.functions[function].parameters[position];
            if words.is_empty() {
                arguments.push(self.read_argument(ty, element, span));
                continue;
            }
            let (own, others) = rest.split_at(count as usize);
            rest = others;
            let argument = self.constant_argument(ty, element, own, span);
            arguments.push(argument.map_err(|problem| refusal(self, problem))?);
        }
        let result = self.invoke(function, None, arguments, CallResult::Used, Span::default());
        self.print_result(result);
        Ok(Entry::Function { parameters, span })
    }

    /// For each parameter, the type and the number of its values. Any words must be that many in all.
    fn values_taken(
        &self,
        function: usize,
        words: &[String],
    ) -> Result<Vec<(Type, u32)>, MeaningProblem> {
        let name = self.program.functions[function].name.clone();
        let mut parameters = Vec::new();
        let mut wanted = 0;
        for &ty in &self.functions[function].parameters {
            let element = self.unwrap_arrays(ty).1.scalar();
            let can_be_given = |element: &Type| element.is_number() || *element == Type::Bool;
            let Some(element) = element
                .filter(can_be_given)
                .filter(|_| !self.has_open_size(ty))
            else {
                let have = self.describe(ty);
                return Err(MeaningProblem::EntryParameterType { name, have });
            };
            parameters.push((element, self.cells(ty)));
            wanted += self.cells(ty) as usize;
        }
        let given = words.len();
        if given != 0 && given != wanted {
            return Err(MeaningProblem::EntryArgumentCount {
                name,
                wanted,
                given,
            });
        }
        Ok(parameters)
    }

    fn constant_argument(
        &mut self,
        ty: Ty,
        element: Type,
        words: &[String],
        span: Span,
    ) -> Result<Value, MeaningProblem> {
        let parse = |word: &str| match Console::parse(element, word) {
            Ok(bits) => Ok(Value::scalar(element, Operand::constant(element, bits))),
            Err(problem) => Err(MeaningProblem::EntryArgument {
                reason: problem.into(),
            }),
        };
        if !ty.is_aggregate() {
            return parse(&words[0]);
        }
        let array = self.temporary_aggregate(ty);
        for (index, word) in (0..).zip(words) {
            self.store(
                cell_of(array, element, Operand::Int(index)),
                parse(word)?,
                span,
            );
        }
        Ok(array)
    }

    fn read_argument(&mut self, ty: Ty, element: Type, span: Span) -> Value {
        let read = if element == Type::Bool {
            Op::InputFlag
        } else {
            Op::Input
        };
        if !ty.is_aggregate() {
            return self.compute(read, element, Operand::None, Operand::None, span);
        }
        let array = self.temporary_aggregate(ty);
        let again = self.new_label();
        let index = self.copy_to_temporary(Type::I32, Operand::Int(0), span);
        self.place_label(again, span);
        let value = self.compute(read, element, Operand::None, Operand::None, span);
        self.store(cell_of(array, element, index), value, span);
        self.emit(Op::Add, Type::I32, [index, Operand::Int(1), index], span);
        let length = Operand::Int(self.cells(ty).into());
        let more = self.compute(Op::Lt, Type::I32, index, length, span);
        self.jump_on(more.operand, true, again, span);
        array
    }

    /// A bool is printed as it is written in the source.
    fn print_result(&mut self, result: Value) {
        let span = Span::default();
        if result.ty == Ty::Scalar(Type::Bool) {
            let (no, done) = (self.new_label(), self.new_label());
            let true_text = Value::scalar(Type::Str, self.text("true"));
            let false_text = Value::scalar(Type::Str, self.text("false"));
            self.jump_on(result.operand, false, no, span);
            self.print(true_text, true, span);
            self.goto(done, span);
            self.place_label(no, span);
            self.print(false_text, true, span);
            self.place_label(done, span);
        } else if !result.ty.is_aggregate() {
            self.print(result, true, span);
        }
    }
}

/// One element of an array, counted flat through all its dimensions.
fn cell_of(array: Value, element: Type, offset: Operand) -> Value {
    Value {
        ty: Ty::Scalar(element),
        operand: array.operand,
        offset,
    }
}

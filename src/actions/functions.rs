//! Functions and methods: their declarations, bodies and `return`s.

use std::ops::Index;

use super::classes::Member;
use super::names::Meaning;
use super::types::{Purpose, Ty};
use super::{Actions, Body, MissingResult, Passing, Value};
use crate::diagnostic::{Diagnostic, codes};
use crate::passes::analysis::Cfg;
use crate::quads::{self, MAIN, Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{ExprId, Function, Name, Signature, StmtId, Symbol, Tree};

/// The program's functions as the source sees them, under the same numbers.
pub struct Functions {
    all: Vec<Info>,
    /// For each symbol, the free function declared with it, and whether the source has a body for one.
    by_symbol: Vec<(Option<usize>, bool)>,
}

pub struct Info {
    pub name: Name,
    pub class: Option<usize>,
    pub parameters: Vec<Ty>,
    pub result: Ty,
    /// The name in its definition, once that has been translated.
    pub definition: Option<Span>,
}

impl Functions {
    pub fn new(tree: &Tree) -> Self {
        let mut by_symbol = vec![(None, false); tree.names.len()];
        for function in tree.functions().filter(|function| function.body.is_some()) {
            by_symbol[function.signature.name.symbol.index()].1 = true;
        }
        let name = Name {
            symbol: Symbol::UNKNOWN,
            span: Span::default(),
        };
        let main = Info {
            name,
            class: None,
            parameters: Vec::new(),
            result: Ty::Void,
            definition: None,
        };
        Functions {
            all: vec![main],
            by_symbol,
        }
    }

    pub fn named(&self, name: Name) -> Option<usize> {
        self.by_symbol[name.symbol.index()].0
    }

    pub fn has_body(&self, function: usize) -> bool {
        self.by_symbol[self[function].name.symbol.index()].1
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &Info)> {
        self.all.iter().enumerate().skip(1)
    }
}

impl Index<usize> for Functions {
    type Output = Info;

    fn index(&self, function: usize) -> &Info {
        &self.all[function]
    }
}

impl Actions<'_> {
    pub(super) fn declare_all_functions(&mut self) {
        for Function { signature, .. } in self
            .tree
            .functions()
            .filter(|function| function.signature.class.is_none())
        {
            if self.functions.named(signature.name).is_none() {
                let info = self.signature(signature, None);
                self.declare_free_function(info, signature);
            }
        }
    }

    pub(super) fn function(&mut self, function: &Function) {
        let signature = &function.signature;
        let (class, declared) = match signature.class {
            Some(class) => match self.class_type(class) {
                Ty::Object(class) => (Some(class), self.declared_method(class, signature.name)),
                _ => return,
            },
            None => (None, self.functions.named(signature.name)),
        };
        let info = self.signature(signature, class);
        let index = match declared {
            Some(index) if self.agrees(index, &info, function.body.is_some()) => index,
            None if class.is_none() => self.declare_free_function(info, signature),
            // Nothing can call it, but its body is still checked.
            _ => self.add_function(info, signature),
        };
        self.define(index, signature, function.body.as_deref());
    }

    pub(super) fn signature(&mut self, signature: &Signature, class: Option<usize>) -> Info {
        let parameters = signature
            .parameters
            .iter()
            .map(|parameter| self.declared_type(parameter))
            .collect();
        Info {
            name: signature.name,
            class,
            parameters,
            result: self.named_type(signature.result),
            definition: None,
        }
    }

    fn declare_free_function(&mut self, info: Info, signature: &Signature) -> usize {
        let index = self.add_function(info, signature);
        self.bind(signature.name, Meaning::Function(index));
        if signature.name.symbol != Symbol::UNKNOWN {
            self.functions.by_symbol[signature.name.symbol.index()].0 = Some(index);
        }
        index
    }

    pub(super) fn add_function(&mut self, info: Info, signature: &Signature) -> usize {
        let class = info.class.map_or(String::new(), |class| {
            format!("{}::", self.classes.name(class, self.tree))
        });
        let name = class + self.tree.text(signature.name);
        self.program.functions.push(quads::Function {
            name,
            result: info.result.scalar(),
            ..Default::default()
        });
        self.functions.all.push(info);
        self.functions.all.len() - 1
    }

    fn declared_method(&mut self, class: usize, name: Name) -> Option<usize> {
        if let Some(Member::Method { function, .. }) = self.classes.own_member(class, name.symbol) {
            return Some(function);
        }
        if !self.tree.is_doubtful(name) {
            let message = format!(
                "class `{}` declares no method {}",
                self.classes.name(class, self.tree),
                self.quoted(name)
            );
            let error = Diagnostic::untyped(codes::DECLARATION_MISMATCH, message)
                .label(name.span, "defined here");
            self.report(error.help("list the method, with its parameters, inside the class"));
        }
        None
    }

    /// Whether a second mention of a function fits the first.
    fn agrees(&mut self, index: usize, again: &Info, defines: bool) -> bool {
        let first = &self.functions[index];
        if let Some(definition) = first.definition.filter(|_| defines) {
            self.declared_twice(
                again.name,
                definition,
                "two functions cannot share a name, even with different parameters",
            );
            return false;
        }
        let same = |(a, b): (&Ty, &Ty)| a == b || *a == Ty::Unknown || *b == Ty::Unknown;
        let agrees = first.parameters.len() == again.parameters.len()
            && first
                .parameters
                .iter()
                .zip(&again.parameters)
                .chain([(&first.result, &again.result)])
                .all(same);
        if !agrees {
            let error = Diagnostic::untyped(
                codes::DECLARATION_MISMATCH,
                format!("{} does not match its declaration", self.quoted(again.name)),
            );
            let error = error
                .label(again.name.span, "here")
                .label(first.name.span, "declared here");
            self.report(
                error.help("the result and the parameters must have the same types in both"),
            );
            // One error is enough: it is not also reported as never defined.
            self.functions.all[index].definition = defines.then_some(again.name.span);
        }
        agrees
    }

    fn define(&mut self, index: usize, signature: &Signature, statements: Option<&[StmtId]>) {
        let span = signature.name.span;
        let header = &self.program.functions[index];
        let function = quads::Function {
            name: header.name.clone(),
            result: header.result,
            span,
            ..Default::default()
        };
        let outer = std::mem::replace(
            &mut self.body,
            Body {
                function,
                index,
                ..Body::default()
            },
        );
        let (outer_unset, mark) = (
            std::mem::take(&mut self.assigned.maybe_unset_locals),
            self.assigned.mark(),
        );
        self.scopes.open();
        self.declare_parameters(signature);
        if let Some(statements) = statements {
            self.functions.all[index].definition = Some(span);
            self.statements(statements);
            self.copy_value_parameters();
            self.program.functions[index] = self.finish_function(signature.name);
        } else if self.functions[index].definition.is_none() {
            self.program.functions[index] = std::mem::take(&mut self.body.function);
        }
        self.scopes.close();
        self.assigned.undo(mark);
        (self.body, self.assigned.maybe_unset_locals) = (outer, outer_unset);
    }

    /// A method's object comes first, and the place for an aggregate result last.
    fn declare_parameters(&mut self, signature: &Signature) {
        let Info { class, result, .. } = self.functions[self.body.index];
        self.body.this = class.map(|class| (class, self.add_parameter("this", Ty::Object(class))));
        for (position, parameter) in signature.parameters.iter().enumerate() {
            let ty = self.functions[self.body.index].parameters[position];
            let operand = self.add_parameter(self.tree.text(parameter.name), ty);
            self.bind(parameter.name, Meaning::Variable(Value::whole(ty, operand)));
        }
        self.body.result_place = result
            .is_aggregate()
            .then(|| self.add_parameter("result", result));
    }

    fn add_parameter(&mut self, name: &str, ty: Ty) -> Operand {
        self.body.function.parameters += 1;
        self.body
            .function
            .add_local(self.storage(Some(name), ty, true))
    }

    /// Arrays arrive by reference. One taken by value is copied on entry, unless neither it nor the
    /// caller's array can change while the function runs.
    fn copy_value_parameters(&mut self) {
        let Body {
            function, index, ..
        } = &mut self.body;
        let arrays =
            (0..function.parameters).filter(|&position| function.locals[position].is_array());
        for position in arrays
            .filter(|_| self.rules.arrays == Passing::ByValue)
            .collect::<Vec<_>>()
        {
            let parameter = Operand::Local(position as u32);
            let may_change_it = |quad: &Quad| match quad.op {
                Op::Store => quad.result == parameter || quad.result.global().is_some(),
                _ => quad.callee().is_some_and(|callee| callee != *index),
            };
            if function.quads.iter().any(may_change_it) {
                let original = function.locals[position].clone();
                let dimensions = original.dimensions().to_vec();
                let copy = function.add_local(original.with_dimensions(dimensions, false));
                let mentions = function.quads.iter_mut().flat_map(Quad::operands_mut);
                mentions
                    .filter(|operand| **operand == parameter)
                    .for_each(|operand| *operand = copy);
                function.quads.insert(
                    0,
                    Quad::new(
                        Op::Copy,
                        Type::Bool,
                        parameter,
                        Operand::None,
                        copy,
                        function.span,
                    ),
                );
            }
        }
    }

    fn finish_function(&mut self, name: Name) -> quads::Function {
        let mut function = self.finish_body(name.span);
        let result = self.functions[self.body.index].result;
        let reaches_end = || {
            !function.ends_with_return() && Cfg::new(&function).reachable().last() == Some(&true)
        };
        if matches!(result, Ty::Void | Ty::Unknown) || !reaches_end() {
            return function;
        }
        let gives_zero = self.rules.missing_result == MissingResult::Zero;
        let outcome = if gives_zero {
            "it then gives zero"
        } else {
            "using its value then stops the program"
        };
        let warning = Diagnostic::untyped(
            codes::MAY_NOT_RETURN,
            format!("{} can reach its end without a `return`", self.quoted(name)),
        );
        self.report(
            warning
                .label(
                    name.span,
                    format!("it should give {}", self.describe(result)),
                )
                .help(format!("{outcome}; add a `return` at the end")),
        );
        let zero = match (result.scalar(), self.body.result_place) {
            (Some(ty), _) => Some(Quad::new(
                Op::Return,
                ty,
                Operand::zero(ty),
                Operand::None,
                Operand::None,
                name.span,
            )),
            (None, place) => place.map(|place| Quad::control(Op::Clear, place, name.span)),
        };
        if let Some(zero) = zero.filter(|_| gives_zero) {
            function.quads.insert(function.quads.len() - 1, zero);
        }
        function
    }

    pub(super) fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        let result = self.functions[self.body.index].result;
        let mut quad = Quad::control(Op::Return, Operand::None, span);
        if let Some(error) = self.wrong_return(value, result, span) {
            self.report(error);
        } else if let Some(expression) = value {
            let value = self.expression_as(expression, result, Purpose::Return);
            match self.body.result_place {
                Some(place) => self.store(Value::whole(result, place), value, span),
                None => (quad.ty, quad.a) = (result.scalar().unwrap_or(Type::Bool), value.operand),
            }
        }
        self.push(quad);
    }

    fn wrong_return(&self, value: Option<ExprId>, result: Ty, span: Span) -> Option<Diagnostic> {
        let name = || self.quoted(self.functions[self.body.index].name);
        Some(match (value, result) {
            _ if self.body.index == MAIN => Diagnostic::untyped(
                codes::MISPLACED_STATEMENT,
                "`return` is not inside a function",
            )
            .label(span, "the main program has nothing to return to"),
            (Some(value), Ty::Void) => Diagnostic::untyped(
                codes::NO_VALUE,
                format!("{} is `void`, so it cannot return a value", name()),
            )
            .label(
                self.tree[value].span,
                "remove this, or give the function a result type",
            ),
            (None, Ty::Void | Ty::Unknown) | (Some(_), _) => return None,
            (None, _) => Diagnostic::untyped(
                codes::NO_VALUE,
                format!("{} must return {}", name(), self.describe(result)),
            )
            .label(span, "this has no value")
            .help("the value starts on the same line as the `return`"),
        })
    }
}

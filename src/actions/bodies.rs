//! Translating a function's body: its parameters, its `return`s and its end.

use super::conversions::Destination;
use super::names::Named;
use super::rules::{Aggregates, MissingValues};
use super::{Actions, Body, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::passes::analysis::Cfg;
use crate::quads::{self, MAIN, Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{ExprId, FunctionDefinition, FunctionKind, Name, Signature};

impl<'a> Actions<'a> {
    /// Translates a function where the source has it.
    pub(super) fn define(&mut self, index: usize, function: &'a FunctionDefinition) {
        let name = function.signature.name;
        // A declaration that follows the definition is only checked.
        let is_redundant = function.body.is_none() && self.functions[index].definition.is_some();
        if function.body.is_some() {
            self.functions[index].definition = Some(name.span);
        }
        self.list_function(index, name.span);
        let parameters = self.functions[index].parameters.clone();
        let translated = self.translate_function(index, function, &parameters);
        self.symbols.close();
        if !is_redundant {
            self.program.functions[index] = translated;
            self.functions[index].translated = Some((function, self.functions.count()));
        }
    }

    /// The quadruples of a function whose parameters have these types. Without a body it has none.
    pub(super) fn translate_function(
        &mut self,
        index: usize,
        function: &FunctionDefinition,
        parameters: &[Ty],
    ) -> quads::Function {
        let signature = &function.signature;
        let mut body = Body {
            index,
            ..Body::default()
        };
        body.function.name = self.program.functions[index].name.clone();
        body.function.result = self.program.functions[index].result;
        body.function.span = signature.name.span;
        let outer_body = std::mem::replace(&mut self.body, body);
        let outer_unset = std::mem::take(&mut self.assigned.maybe_unset_locals);
        let mark = self.assigned.mark();
        self.scopes.open();

        let aggregates = self.declare_parameters(signature, parameters);
        let translated = match &function.body {
            None => std::mem::take(&mut self.body.function),
            Some(statements) => {
                self.hoist_variables(statements);
                self.statements(statements);
                let mut translated = self.finish_body(signature.name.span);
                if self.rules.aggregates == Aggregates::ByValue {
                    self.copy_on_entry(&mut translated, &aggregates);
                }
                self.handle_missing_result(&mut translated, signature.name);
                translated
            }
        };

        self.scopes.close();
        self.assigned.undo(mark);
        self.assigned.maybe_unset_locals = outer_unset;
        self.body = outer_body;
        translated
    }

    /// A method's object comes first, and the place for an aggregate result last.
    /// Returns those of the source's own parameters that are arrays or objects.
    fn declare_parameters(&mut self, signature: &Signature, types: &[Ty]) -> Vec<Operand> {
        let info = &self.functions[self.body.index];
        let (class, result) = (info.class, info.result);
        if let Some(class) = class {
            self.body.this = Some((class, self.add_parameter("this", Ty::Object(class))));
        }
        let mut aggregates = Vec::new();
        for (parameter, &ty) in signature.parameters.iter().zip(types) {
            let name = parameter.name;
            let operand = self.add_parameter(self.tree.text(name), ty);
            self.bind(name, Named::Variable(Value::whole(ty, operand), name));
            self.list_variable("parameter", name, ty);
            if ty.is_aggregate() {
                aggregates.push(operand);
            }
        }
        if result.is_aggregate() {
            self.body.result_place = Some(self.add_parameter("result", result));
        }
        aggregates
    }

    pub(super) fn add_parameter(&mut self, name: &str, ty: Ty) -> Operand {
        let storage = self.storage(Some(name), ty, true);
        self.body.function.parameters += 1;
        self.body.function.add_local(storage)
    }

    /// Aggregates arrive by reference. One taken by value is copied on entry, unless neither it nor
    /// the caller's can change while the function runs.
    fn copy_on_entry(&self, function: &mut quads::Function, aggregates: &[Operand]) {
        for &parameter in aggregates {
            let may_change_it = |quad: &Quad| match quad.op {
                Op::Store => quad.result == parameter || quad.result.global().is_some(),
                _ => quad
                    .callee()
                    .is_some_and(|callee| callee != self.body.index),
            };
            // A method's object is shared with the caller, and the argument may be a part of it.
            if !self.has.classes && !function.quads.iter().any(may_change_it) {
                continue;
            }
            let Some(original) = self.program.scope(function).get(parameter).cloned() else {
                continue;
            };
            let dimensions = original.dimensions().to_vec();
            let copy = function.add_local(original.with_dimensions(dimensions, false));
            for operand in function.quads.iter_mut().flat_map(Quad::operands_mut) {
                if *operand == parameter {
                    *operand = copy;
                }
            }
            let quad = Quad::new(
                Op::Copy,
                Type::Void,
                parameter,
                Operand::None,
                copy,
                function.span,
            );
            function.quads.insert(0, quad);
        }
    }

    /// Warns of a function that can reach its end without its result, and gives zero if the rules say so.
    fn handle_missing_result(&mut self, function: &mut quads::Function, name: Name) {
        let result = self.functions[self.body.index].result;
        if matches!(result, Ty::Void | Ty::Unknown)
            || function.ends_with_return()
            || Cfg::new(function).reachable().last() != Some(&true)
        {
            return;
        }
        let gives_zero =
            self.rules.variables.missing_values == MissingValues::Zero || result.is_aggregate();
        let problem = MeaningProblem::MayNotReturn {
            name: self.name_text(name),
            need: self.describe(result),
            gives_zero,
        };
        self.report_at(name.span, problem);
        let zero = match (result.held_as(), self.body.result_place) {
            _ if !gives_zero => return,
            (Some(ty), _) => Quad::new(
                Op::Return,
                ty,
                Operand::zero(ty),
                Operand::None,
                Operand::None,
                name.span,
            ),
            (None, Some(place)) => Quad::control(Op::Clear, place, name.span),
            (None, None) => return,
        };
        function.quads.insert(function.quads.len() - 1, zero);
    }

    pub(super) fn return_statement(&mut self, value: Option<ExprId>, span: Span) {
        let result = self.functions[self.body.index].result;
        let mut quad = Quad::control(Op::Return, Operand::None, span);
        if let Some(error) = self.wrong_return(value, span) {
            self.report_check(Check::ReturnType, error);
        } else if let Some(expression) = value {
            let value = self.expression_as(expression, result, Destination::Return);
            if let Some(place) = self.body.result_place {
                self.store(Value::whole(result, place), value, span);
            } else if let Some(ty) = result.held_as() {
                quad.ty = ty;
                quad.a = value.operand;
            }
        }
        self.push(quad);
    }

    fn wrong_return(&self, value: Option<ExprId>, span: Span) -> Option<Diagnostic> {
        let info = &self.functions[self.body.index];
        let (problem, span) = match (value, info.result) {
            _ if self.body.index == MAIN => (MeaningProblem::ReturnOutsideFunction, span),
            (Some(_), _) if info.kind == FunctionKind::Constructor => {
                (MeaningProblem::ConstructorReturnsValue, span)
            }
            (Some(value), Ty::Void) => {
                let name = self.name_text(info.name);
                (
                    MeaningProblem::VoidReturnsValue { name },
                    self.tree[value].span,
                )
            }
            (Some(_), _) | (None, Ty::Void | Ty::Unknown) => return None,
            (None, result) => {
                let (name, need) = (self.name_text(info.name), self.describe(result));
                (MeaningProblem::ReturnLacksValue { name, need }, span)
            }
        };
        Some(Diagnostic::new(problem).at(span))
    }
}

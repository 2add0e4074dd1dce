//! Calls. All the arguments are worked out first; then come `ERA`, the `PARAM`s and `GOSUB`.

use super::conversions::Destination;
use super::members::{FoundMember, Member, NameSpace};
use super::names::Named;
use super::rules::{Aggregates, FunctionNames};
use super::{Actions, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem, NameKind};
use crate::quads::{Op, Operand, Type};
use crate::source::Span;
use crate::syntax::tree::{CallExpression, Effects, ExprId, Name, Symbol};

/// What a call may mean.
struct Callee {
    /// The functions of that name. There is at least one.
    overloads: Vec<usize>,
    /// For methods, the part of the object that belongs to their class.
    object: Option<Value>,
}

/// Whether a call stands where a value is needed.
#[derive(Clone, Copy, PartialEq)]
pub enum CallResult {
    Used,
    Dropped,
}

impl Actions<'_> {
    pub(super) fn call(&mut self, call: &CallExpression, span: Span, result: CallResult) -> Value {
        let callee = match call.object {
            Some(object) => self.method_callee(object, call.name),
            None => self.plain_callee(call.name),
        };
        self.call_one_of(callee, &call.arguments, span, result)
    }

    /// Calls a constructor on a variable. With no arguments, a class need not have one.
    pub(super) fn construct(&mut self, name: Name, arguments: &[ExprId], span: Span) {
        let object = self.variable(name);
        let constructor = Name {
            symbol: Symbol::CONSTRUCTOR,
            span,
        };
        let mut callee = None;
        match object.ty {
            Ty::Unknown => {}
            Ty::Object(class) => {
                let overloads = self.own_methods(class, constructor);
                if !overloads.is_empty() {
                    let object = Some(object);
                    callee = Some(Callee { overloads, object });
                } else if !arguments.is_empty() {
                    let class = self.class_text(class);
                    let error = Diagnostic::new(MeaningProblem::NoConstructor { class }).at(span);
                    self.report_check(Check::UnknownMethod, error);
                }
            }
            other => {
                let problem = MeaningProblem::ConstructsNoObject {
                    name: self.name_text(name),
                    have: self.describe(other),
                };
                self.report_check(Check::UnknownMethod, Diagnostic::new(problem).at(name.span));
            }
        }
        self.call_one_of(callee, arguments, span, CallResult::Dropped);
    }

    fn method_callee(&mut self, object: ExprId, name: Name) -> Option<Callee> {
        let value = self.owner(object);
        let found = self.member_of(value, self.tree[object].span, name, NameSpace::Functions)?;
        self.methods_of(value, found, name)
    }

    fn methods_of(&mut self, object: Value, found: FoundMember, name: Name) -> Option<Callee> {
        let Member::Methods(overloads) = self.classes.member(found) else {
            return self.variable_called(name);
        };
        let overloads = overloads.clone();
        let object = Some(self.part(object, Ty::Object(found.holder), found.start, name.span));
        Some(Callee { overloads, object })
    }

    /// A call with no object means a method of this class, or else a free function.
    fn plain_callee(&mut self, name: Name) -> Option<Callee> {
        let named = match self.rules.names.function_names {
            FunctionNames::Overloaded => self
                .member_of_this(name, NameSpace::Functions)
                .map(Named::Member),
            _ => self.look_up(name),
        };
        if let Some(Named::Member(found)) = named
            && let Member::Methods(_) = self.classes.member(found)
        {
            return self.methods_of(self.this(), found, name);
        }
        let is_variable = matches!(named, Some(Named::Variable(..) | Named::Member(_)));
        let mut overloads = self.free_functions(name.symbol);
        if is_variable
            && (overloads.is_empty() || self.rules.names.function_names == FunctionNames::Shared)
        {
            return self.variable_called(name);
        }
        if overloads.is_empty() {
            let meant = self.forgive_case(name, NameKind::Function, |this, symbol| {
                let first = *this.free_functions(symbol).first()?;
                Some(this.functions[first].name)
            });
            let Some(meant) = meant else {
                self.undeclared(name, NameKind::Function);
                return None;
            };
            overloads = self.free_functions(meant);
        }
        Some(Callee {
            overloads,
            object: None,
        })
    }

    fn free_functions(&self, symbol: Symbol) -> Vec<usize> {
        let named = self.functions.named(symbol).iter().copied();
        named
            .filter(|&function| self.was_declared_here(function))
            .collect()
    }

    fn variable_called(&mut self, name: Name) -> Option<Callee> {
        let text = self.name_text(name);
        self.wrong_kind(name, MeaningProblem::VariableCalled { name: text });
        None
    }

    fn call_one_of(
        &mut self,
        callee: Option<Callee>,
        arguments: &[ExprId],
        span: Span,
        result: CallResult,
    ) -> Value {
        let (overloads, mut object) = match callee {
            Some(callee) => (
                self.overloads_taking(&callee.overloads, arguments.len(), span),
                callee.object,
            ),
            None => (Vec::new(), None),
        };
        let later = self.effects_from_each(arguments);
        if let Some(object) = &mut object {
            object.offset = self.hold(object.offset, later[0], span);
        }
        let chosen = match overloads[..] {
            [only] => Some((only, self.arguments_for(only, arguments, &later[1..]))),
            _ => self.choose_by_arguments(&overloads, arguments, &later[1..], span),
        };
        let Some((function, values)) = chosen else {
            return Value::UNKNOWN;
        };
        let info = &self.functions[function];
        let (declared, class, visibility) = (info.name, info.class, info.visibility);
        if result == CallResult::Used && info.result == Ty::Void {
            let name = self.name_text(declared);
            let error = Diagnostic::new(MeaningProblem::CallGivesNoValue { name }).at(span);
            return self.report(error.label(declared.span, MeaningPhrase::DeclaredVoid));
        }
        if let Some(class) = class {
            self.check_access(class, visibility, declared, span);
        }
        self.invoke(function, object, values, result, span)
    }

    /// For each position, and the one past the end, what the arguments from there on may change.
    fn effects_from_each(&self, arguments: &[ExprId]) -> Vec<Effects> {
        let mut effects = vec![Effects::None; arguments.len() + 1];
        for (index, &argument) in arguments.iter().enumerate().rev() {
            effects[index] = effects[index + 1].max(self.tree[argument].effects);
        }
        effects
    }

    /// When only one function can be meant, each argument is worked out for its parameter's type.
    fn arguments_for(
        &mut self,
        function: usize,
        arguments: &[ExprId],
        later: &[Effects],
    ) -> Vec<Value> {
        // A function copies an array that it takes by value itself, but C does not.
        let is_in_c = !self.functions.has_body(function);
        let mut values = Vec::new();
        for (position, &argument) in arguments.iter().enumerate() {
            let wanted = self.functions[function].parameters[position];
            let value = self.expression_as(argument, wanted, Destination::Argument);
            values.push(self.hold_argument(
                value,
                later[position],
                is_in_c,
                self.tree[argument].span,
            ));
        }
        values
    }

    /// Otherwise the arguments' own types choose. If there is nothing to choose from, they are only checked.
    fn choose_by_arguments(
        &mut self,
        overloads: &[usize],
        arguments: &[ExprId],
        later: &[Effects],
        span: Span,
    ) -> Option<(usize, Vec<Value>)> {
        let mut values = Vec::new();
        for (&argument, &later) in arguments.iter().zip(later) {
            let value = self.expression(argument, None);
            values.push(self.hold_argument(value, later, false, self.tree[argument].span));
        }
        if overloads.is_empty() {
            return None;
        }
        let types: Vec<Ty> = values.iter().map(|value| value.ty).collect();
        let function = self.best_overload(overloads, &types, span)?;
        for (position, value) in values.iter_mut().enumerate() {
            let wanted = self.functions[function].parameters[position];
            let span = self.tree[arguments[position]].span;
            *value = self.coerce(*value, wanted, Destination::Argument, span);
        }
        Some((function, values))
    }

    /// Keeps an argument as it is now, whatever the later ones do.
    fn hold_argument(
        &mut self,
        mut value: Value,
        later: Effects,
        must_copy: bool,
        span: Span,
    ) -> Value {
        if !value.ty.is_aggregate() {
            value.operand = self.hold(value.operand, later, span);
        } else if self.rules.aggregates == Aggregates::ByValue
            && (must_copy || later != Effects::None)
        {
            let copy = self.temporary_aggregate(value.ty);
            self.store(copy, value, span);
            value = copy;
        } else {
            value.offset = self.hold(value.offset, later, span);
        }
        value
    }

    /// Emits the call itself. An aggregate result is written into a temporary that goes as a last argument.
    pub(super) fn invoke(
        &mut self,
        function: usize,
        object: Option<Value>,
        arguments: Vec<Value>,
        wanted: CallResult,
        span: Span,
    ) -> Value {
        let types: Vec<Ty> = arguments.iter().map(|argument| argument.ty).collect();
        let callee = Operand::Function(self.copy_for(function, &types) as u32);
        let mut passed: Vec<Value> = object.into_iter().chain(arguments).collect();

        let result_type = self.functions[function].result;
        let mut result = Value::UNKNOWN;
        let (mut returned_type, mut returned) = (Type::Void, Operand::None);
        if result_type.is_aggregate() {
            result = self.temporary_aggregate(result_type);
            passed.push(result);
        } else if let (Some(ty), CallResult::Used) = (result_type.held_as(), wanted) {
            returned_type = ty;
            returned = self.body.function.add_temporary(ty);
            result = Value::whole(result_type, returned);
        }

        for value in &mut passed {
            if value.ty.is_aggregate() {
                value.operand = self.as_whole_array(*value, span);
            }
        }
        self.emit(
            Op::Era,
            Type::Void,
            [callee, Operand::None, Operand::None],
            span,
        );
        for (position, value) in (0..).zip(passed) {
            let ty = value.ty.held_as().unwrap_or(Type::Void);
            self.emit(
                Op::Param,
                ty,
                [value.operand, Operand::None, Operand::Int(position)],
                span,
            );
        }
        self.emit(
            Op::Gosub,
            returned_type,
            [callee, Operand::None, returned],
            span,
        );
        result
    }
}

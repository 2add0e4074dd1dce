//! Calls. All the arguments are worked out first; then come `ERA`, the `PARAM`s and `GOSUB`.

use super::classes::Member;
use super::names::Meaning;
use super::types::{Purpose, Ty};
use super::{Actions, Passing, Value};
use crate::diagnostic::wording::count;
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::{Op, Operand, Type};
use crate::source::Span;
use crate::syntax::tree::{Call, Effects, ExprId};

impl Actions<'_> {
    pub(super) fn call(&mut self, call: &Call, span: Span, uses_result: bool) -> Value {
        let callee = self
            .callee(call)
            .filter(|&(function, _)| self.check_count(call, function, span));
        let Some((function, object)) = callee else {
            // The arguments may have errors of their own.
            for &argument in &call.arguments {
                self.expression(argument, None);
            }
            return Value::UNKNOWN;
        };
        let later = self.effects_from_each(&call.arguments);
        let mut arguments = Vec::from_iter(object.map(|object| Value {
            offset: self.hold(object.offset, later[0], span),
            ..object
        }));
        for (index, &argument) in call.arguments.iter().enumerate() {
            arguments.push(self.argument(argument, function, index, later[index + 1]));
        }
        if uses_result && self.functions[function].result == Ty::Void {
            let error = Diagnostic::untyped(
                codes::NO_VALUE,
                format!("{} gives no value", self.quoted(call.name)),
            );
            let error = error
                .label(span, "its value is used here")
                .label(self.functions[function].name.span, "it is declared `void`");
            return self
                .report(error.help("call it on a line of its own, or give it a result type"));
        }
        self.invoke(function, arguments, uses_result, span)
    }

    /// The function, and for a method the part of the object that belongs to the method's class.
    fn callee(&mut self, call: &Call) -> Option<(usize, Option<Value>)> {
        let name = call.name;
        let (meaning, object) = match call.object {
            Some(object) => {
                let value = self.place(object);
                (
                    Some(Meaning::Member(self.member(
                        value,
                        self.tree[object].span,
                        name,
                    )?)),
                    Some(value),
                )
            }
            None => (
                self.look_up(name),
                self.body
                    .this
                    .map(|(class, this)| Value::whole(Ty::Object(class), this)),
            ),
        };
        let hidden = self
            .functions
            .named(name)
            .filter(|_| self.rules.calls_skip_variables);
        match (meaning, object, hidden) {
            (
                Some(Meaning::Member(Member::Method {
                    function,
                    class,
                    offset,
                })),
                Some(object),
                _,
            ) => {
                return Some((
                    function,
                    Some(self.part(object, Ty::Object(class), offset, name.span)),
                ));
            }
            (Some(Meaning::Function(function)), ..) | (.., Some(function)) => {
                return Some((function, None));
            }
            (Some(_), ..) => self.wrong_kind(
                name,
                "a variable, not a function",
                "only a function can be called",
            ),
            (None, ..) => self.undeclared(name, "function"),
        };
        None
    }

    fn check_count(&mut self, call: &Call, function: usize, span: Span) -> bool {
        let (wanted, given) = (
            self.functions[function].parameters.len(),
            call.arguments.len(),
        );
        if wanted != given && !self.tree.is_doubtful(call.name) {
            let message = format!(
                "{} takes {}, but is given {given}",
                self.quoted(call.name),
                count(wanted, "argument", "arguments")
            );
            let error =
                Diagnostic::untyped(codes::ARGUMENT_COUNT, message).label(span, "called here");
            self.report(error.label(self.functions[function].name.span, "declared here"));
        }
        wanted == given
    }

    /// For each position, and the one past the end, what the arguments from there on may change.
    fn effects_from_each(&self, arguments: &[ExprId]) -> Vec<Effects> {
        let mut effects = vec![Effects::None; arguments.len() + 1];
        for (index, &argument) in arguments.iter().enumerate().rev() {
            effects[index] = effects[index + 1].max(self.tree[argument].effects);
        }
        effects
    }

    fn argument(&mut self, id: ExprId, function: usize, position: usize, later: Effects) -> Value {
        let (wanted, span) = (
            self.functions[function].parameters[position],
            self.tree[id].span,
        );
        let value = self.expression_as(id, wanted, Purpose::Argument);
        if !value.ty.is_aggregate() {
            return Value {
                operand: self.hold(value.operand, later, span),
                ..value
            };
        }
        // A function copies an array that it takes by value itself, but C does not.
        if self.rules.arrays == Passing::ByValue
            && (later != Effects::None || !self.functions.has_body(function))
        {
            let copy = self.temporary_aggregate(wanted);
            self.store(copy, value, span);
            return copy;
        }
        Value {
            offset: self.hold(value.offset, later, span),
            ..value
        }
    }

    /// An aggregate result is written into a temporary that goes as a last argument.
    pub(super) fn invoke(
        &mut self,
        function: usize,
        mut arguments: Vec<Value>,
        uses_result: bool,
        span: Span,
    ) -> Value {
        let (callee, none) = (Operand::Function(function as u32), Operand::None);
        let result = match self.functions[function].result {
            Ty::Scalar(ty) if uses_result => {
                Value::scalar(ty, self.body.function.add_temporary(ty))
            }
            ty if ty.is_aggregate() => self.temporary_aggregate(ty),
            _ => Value::UNKNOWN,
        };
        arguments.extend(result.ty.is_aggregate().then_some(result));
        for argument in arguments
            .iter_mut()
            .filter(|argument| argument.ty.is_aggregate())
        {
            argument.operand = self.as_whole_array(*argument, span);
        }
        self.emit(Op::Era, Type::Bool, [callee, none, none], span);
        for (position, argument) in (0..).zip(arguments) {
            self.emit(
                Op::Param,
                argument.ty.scalar().unwrap_or(Type::Bool),
                [argument.operand, none, Operand::Int(position)],
                span,
            );
        }
        let scalar = result.ty.scalar();
        self.emit(
            Op::Gosub,
            scalar.unwrap_or(Type::Bool),
            [callee, none, scalar.map_or(none, |_| result.operand)],
            span,
        );
        result
    }
}

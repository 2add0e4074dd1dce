//! Places: variables, elements and members, and moving values into and out of them.
//!
//! An array or an object is one flat run of cells, so any place is a variable and an offset.

use super::classes::Member;
use super::types::Ty;
use super::{Actions, Value};
use crate::diagnostic::wording::quote;
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{ExprId, ExprKind, Name};

impl Actions<'_> {
    /// Works out where an expression's value is, without reading it.
    pub(super) fn place(&mut self, id: ExprId) -> Value {
        let span = self.tree[id].span;
        match self.tree[id].kind {
            ExprKind::Name(name) => self.variable(name),
            ExprKind::Index { array, index } => {
                self.deeper(span, |this| this.element(array, index, span))
            }
            ExprKind::Member { object, name } => self.deeper(span, |this| this.field(object, name)),
            _ => self.expression(id, None),
        }
    }

    fn element(&mut self, array: ExprId, index: ExprId, span: Span) -> Value {
        let mut whole = self.place(array);
        whole.offset = self.hold(whole.offset, self.tree[index].effects, span);
        let position = self.index(index);
        let Some(shape) = self.as_array(whole.ty) else {
            return self.not_an_array(whole, array);
        };
        let Some(position) = position else {
            return Value {
                ty: shape.element,
                offset: Operand::Int(0),
                ..whole
            };
        };
        let operand = match position.operand {
            Operand::Int(known) if (0..shape.length.into()).contains(&known) => position.operand,
            unknown => {
                self.emit(
                    Op::Ver,
                    Type::Bool,
                    [unknown, Operand::Int(0), Operand::Int(shape.length.into())],
                    span,
                );
                // A constant that is out of range never gets past its `VER`.
                if unknown.is_constant() {
                    Operand::Int(0)
                } else {
                    unknown
                }
            }
        };
        let distance = self.offset_arithmetic(
            Op::Mul,
            operand,
            Operand::Int(self.cells(shape.element).into()),
            span,
        );
        Value {
            ty: shape.element,
            offset: self.offset_arithmetic(Op::Add, whole.offset, distance, span),
            ..whole
        }
    }

    fn index(&mut self, id: ExprId) -> Option<Value> {
        let (value, span) = (self.expression(id, None), self.tree[id].span);
        if self.single(value, span)?.is_int() {
            return Some(value);
        }
        let have = self.describe(value.ty);
        self.report(
            Diagnostic::untyped(
                codes::WRONG_INDICES,
                format!("an index must be a whole number, not {have}"),
            )
            .label(span, have),
        );
        None
    }

    fn not_an_array(&mut self, value: Value, id: ExprId) -> Value {
        if value.ty == Ty::Unknown {
            return value;
        }
        let span = self.tree[id].span;
        let text = quote(self.source.slice(span));
        let message = match self.tree[id].kind {
            ExprKind::Index { .. } => format!("too many indices: {text} is already one element"),
            _ => format!("{text} is not an array, so it takes no index"),
        };
        self.report(
            Diagnostic::untyped(codes::WRONG_INDICES, message)
                .label(span, format!("this is {}", self.describe(value.ty))),
        )
    }

    fn field(&mut self, object: ExprId, name: Name) -> Value {
        let whole = self.place(object);
        match self.member(whole, self.tree[object].span, name) {
            Some(Member::Field { ty, offset }) => self.part(whole, ty, offset, name.span),
            Some(Member::Method { .. }) => self.wrong_kind(
                name,
                "a method, not a field",
                "to call it, add its arguments in parentheses",
            ),
            None => Value::UNKNOWN,
        }
    }

    /// The part of an object that starts at a known cell.
    pub(super) fn part(&mut self, whole: Value, ty: Ty, offset: u32, span: Span) -> Value {
        Value {
            ty,
            offset: self.offset_arithmetic(
                Op::Add,
                whole.offset,
                Operand::Int(offset.into()),
                span,
            ),
            ..whole
        }
    }

    /// Offsets are made of checked indices, so they cannot overflow.
    fn offset_arithmetic(&mut self, op: Op, a: Operand, b: Operand, span: Span) -> Operand {
        match (op, a, b) {
            (Op::Add, Operand::None | Operand::Int(0), other)
            | (Op::Add, other, Operand::Int(0))
            | (Op::Mul, other, Operand::Int(1)) => other,
            (Op::Add, Operand::Int(a), Operand::Int(b)) => Operand::Int(a + b),
            (_, Operand::Int(a), Operand::Int(b)) => Operand::Int(a * b),
            _ => {
                let ty = self.int.max(Type::I32);
                let [a, b] = [a, b].map(|operand| {
                    self.convert(
                        Value::scalar(self.scope().type_of(operand), operand),
                        ty,
                        span,
                    )
                    .operand
                });
                let result = self.body.function.add_temporary(ty);
                self.emit(op, ty, [a, b, result], span);
                result
            }
        }
    }

    /// A scalar's value. An aggregate stays where it is.
    pub(super) fn load(&mut self, place: Value, span: Span) -> Value {
        match place.ty {
            Ty::Scalar(ty) if place.offset != Operand::None => {
                return self.compute(Op::Load, ty, place.operand, place.offset, span);
            }
            Ty::Scalar(_) if self.rules.starts_unset => self.check_set(place.operand, span),
            _ => {}
        }
        place
    }

    /// `value` already has the place's type, or is unknown.
    pub(super) fn store(&mut self, place: Value, value: Value, span: Span) {
        match place.ty {
            Ty::Scalar(ty) if place.offset == Operand::None => {
                self.push(Quad::assign(ty, value.operand, place.operand, span));
                self.note_set(place.operand);
            }
            Ty::Scalar(ty) => self.emit(
                Op::Store,
                ty,
                [value.operand, place.offset, place.operand],
                span,
            ),
            _ => {
                let [from, to] =
                    [value, place].map(|aggregate| self.as_whole_array(aggregate, span));
                self.emit(Op::Copy, Type::Bool, [from, Operand::None, to], span);
            }
        }
    }

    /// An operand that stands for exactly the aggregate's cells. It is good until the next jump or call.
    pub(super) fn as_whole_array(&mut self, aggregate: Value, span: Span) -> Operand {
        if aggregate.offset == Operand::None
            || self.scope().cells(aggregate.operand) == self.cells(aggregate.ty)
        {
            return aggregate.operand;
        }
        let reference = self
            .body
            .function
            .add_local(self.storage(None, aggregate.ty, true));
        self.emit(
            Op::Ref,
            Type::Bool,
            [aggregate.operand, aggregate.offset, reference],
            span,
        );
        reference
    }

    pub(super) fn temporary_aggregate(&mut self, ty: Ty) -> Value {
        Value::whole(
            ty,
            self.body.function.add_local(self.storage(None, ty, false)),
        )
    }
}

//! Places: variables, elements and fields, and moving values into and out of them.
//!
//! An array or an object is one flat run of cells, so any place is a variable and an offset.
//! With `m` declared `int[2][3]`, the place `m[i][j]` is `m` at the offset `i * 3 + j`.

use super::{Actions, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{ExprId, ExprKind};

impl Actions<'_> {
    /// Works out where an expression's value is, without reading it.
    pub(super) fn place(&mut self, id: ExprId) -> Value {
        let span = self.tree[id].span;
        match self.tree[id].kind {
            ExprKind::Name(name) => self.variable(name),
            ExprKind::Temporary(temporary) => match self.body.temporaries.get(&temporary) {
                Some(&value) => value,
                None => self.report_at(span, MeaningProblem::TemporaryOutOfSight),
            },
            ExprKind::Index { array, index } => {
                self.deeper(span, |this| this.element(array, index, span))
            }
            ExprKind::Member { object, name } => self.deeper(span, |this| this.field(object, name)),
            _ => self.expression(id, None),
        }
    }

    /// A place that is to be given a value.
    pub(super) fn target(&mut self, id: ExprId) -> Value {
        match self.tree[id].kind {
            ExprKind::Name(_)
            | ExprKind::Temporary(_)
            | ExprKind::Index { .. }
            | ExprKind::Member { .. } => self.place(id),
            ExprKind::This => self.misused_self(self.tree[id].span),
            _ => self.report_at(self.tree[id].span, MeaningProblem::NotAssignable),
        }
    }

    fn element(&mut self, array: ExprId, index: ExprId, span: Span) -> Value {
        let mut whole = self.place(array);
        whole.offset = self.hold(whole.offset, self.tree[index].effects, span);
        let position = self.index(index);
        let Some(shape) = self.as_array(whole.ty) else {
            return self.not_an_array(whole, array);
        };
        let position = match position {
            Some(position) => self.check_index(position, shape.length.get(), span),
            None => Operand::Int(0),
        };
        let stride = Operand::Int(self.cells(shape.element).into());
        let distance = self.offset_arithmetic(Op::Mul, position, stride, span);
        Value {
            ty: shape.element,
            operand: whole.operand,
            offset: self.offset_arithmetic(Op::Add, whole.offset, distance, span),
        }
    }

    fn index(&mut self, id: ExprId) -> Option<Operand> {
        let span = self.tree[id].span;
        let value = self.expression(id, None);
        let is_whole = match value.ty {
            Ty::LiteralString | Ty::Object(_) => false,
            _ => self.single(value, span)?.is_int(),
        };
        if !is_whole {
            let have = self.describe(value.ty);
            let error = Diagnostic::new(MeaningProblem::IndexNotWhole { have }).at(span);
            self.report_check(Check::IndexType, error);
            return None;
        }
        Some(value.operand)
    }

    /// Emits the check that an index is within an array, and gives the index to go on with.
    fn check_index(&mut self, index: Operand, length: u32, span: Span) -> Operand {
        let length = i64::from(length);
        if let Operand::Int(known) = index
            && (0..length).contains(&known)
        {
            return index;
        }
        self.emit(
            Op::Ver,
            Type::Void,
            [index, Operand::Int(0), Operand::Int(length)],
            span,
        );
        // A constant that is out of range never gets past its `VER`.
        if index.is_constant() {
            Operand::Int(0)
        } else {
            index
        }
    }

    fn not_an_array(&mut self, value: Value, id: ExprId) -> Value {
        if value.ty == Ty::Unknown {
            return value;
        }
        let span = self.tree[id].span;
        let (text, have) = (self.source_text(span), self.describe(value.ty));
        let problem = match self.tree[id].kind {
            ExprKind::Index { .. } => MeaningProblem::TooManyIndices { text, have },
            _ => MeaningProblem::NotAnArray { text, have },
        };
        self.report_check(Check::IndexCount, Diagnostic::new(problem).at(span))
    }

    /// The part of an object that starts at a known cell.
    pub(super) fn part(&mut self, whole: Value, ty: Ty, offset: u32, span: Span) -> Value {
        Value {
            ty,
            operand: whole.operand,
            offset: self.offset_arithmetic(
                Op::Add,
                whole.offset,
                Operand::Int(offset.into()),
                span,
            ),
        }
    }

    /// Adds or multiplies. Offsets are made of checked indices, so they cannot overflow.
    fn offset_arithmetic(&mut self, op: Op, a: Operand, b: Operand, span: Span) -> Operand {
        match (op, a, b) {
            (Op::Add, Operand::None | Operand::Int(0), other)
            | (Op::Add, other, Operand::Int(0))
            | (Op::Mul, other, Operand::Int(1)) => other,
            (Op::Add, Operand::Int(a), Operand::Int(b)) => Operand::Int(a + b),
            (_, Operand::Int(a), Operand::Int(b)) => Operand::Int(a * b),
            _ => {
                let ty = self.int.max(Type::I32);
                let a = self.convert_integer(a, ty, span);
                let b = self.convert_integer(b, ty, span);
                let result = self.body.function.add_temporary(ty);
                self.emit(op, ty, [a, b, result], span);
                result
            }
        }
    }

    fn convert_integer(&mut self, operand: Operand, to: Type, span: Span) -> Operand {
        let value = Value::scalar(self.scope().type_of(operand), operand);
        self.convert(value, to, span).operand
    }

    /// A single value, read from its place. An aggregate stays where it is.
    pub(super) fn load(&mut self, place: Value, span: Span) -> Value {
        let Some(ty) = place.ty.held_as() else {
            return place;
        };
        if place.offset == Operand::None {
            self.check_set(place.operand, span);
            return place;
        }
        let stored = self.stored_type(place, ty);
        let loaded = self.compute(Op::Load, stored, place.operand, place.offset, span);
        let value = if ty == Type::Bool && stored != ty {
            self.compute(Op::Ne, stored, loaded.operand, Operand::Int(0), span)
        } else {
            self.convert(loaded, ty, span)
        };
        Value::whole(place.ty, value.operand)
    }

    /// `value` already has the place's type, or is unknown.
    pub(super) fn store(&mut self, place: Value, value: Value, span: Span) {
        match place.ty.held_as() {
            Some(ty) if place.offset == Operand::None => {
                self.push(Quad::assign(ty, value.operand, place.operand, span));
                self.note_set(place.operand);
            }
            Some(ty) => {
                let stored = self.stored_type(place, ty);
                let value = self.convert(Value::scalar(ty, value.operand), stored, span);
                self.emit(
                    Op::Store,
                    stored,
                    [value.operand, place.offset, place.operand],
                    span,
                );
            }
            None if place.ty.is_aggregate() && value.ty.is_aggregate() => {
                let from = self.as_whole_array(value, span);
                let to = self.as_whole_array(place, span);
                self.emit(Op::Copy, Type::Void, [from, Operand::None, to], span);
            }
            None => {}
        }
    }

    /// A cell holds a bool or a short integer as an `i32`.
    fn stored_type(&self, place: Value, ty: Type) -> Type {
        let is_cell = self.scope().type_of(place.operand) == Type::Cell;
        if is_cell && ty != Type::Float {
            Type::I32
        } else {
            ty
        }
    }

    /// An operand that stands for exactly the aggregate's cells. It is good until the next jump or call.
    pub(super) fn as_whole_array(&mut self, aggregate: Value, span: Span) -> Operand {
        let (scope, whole) = (self.scope(), aggregate.operand);
        if scope.is_unset(whole) || scope.type_of(whole) == Type::Str {
            return self.report_at(span, MeaningProblem::OnlyIndexed).operand;
        }
        if aggregate.offset == Operand::None || scope.cells(whole) == self.cells(aggregate.ty) {
            return whole;
        }
        let storage = self.storage(None, aggregate.ty, true);
        let reference = self.body.function.add_local(storage);
        self.emit(
            Op::Ref,
            Type::Void,
            [whole, aggregate.offset, reference],
            span,
        );
        reference
    }

    pub(super) fn temporary_aggregate(&mut self, ty: Ty) -> Value {
        let storage = self.storage(None, ty, false);
        Value::whole(ty, self.body.function.add_local(storage))
    }
}

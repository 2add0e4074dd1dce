//! Expressions and their constants. Operands are evaluated left to right.

use super::types::{Purpose, Ty};
use super::{Actions, Value};
use crate::diagnostic::{Diagnostic, codes};
use crate::limits::MAX_EXPRESSION_DEPTH;
use crate::quads::{Op, Operand, Type};
use crate::source::Span;
use crate::syntax::tree::{Binary, ExprId, ExprKind, Unary};

impl Actions<'_> {
    pub(super) fn expression_as(&mut self, id: ExprId, wanted: Ty, purpose: Purpose) -> Value {
        let value = self.expression(id, wanted.scalar());
        self.coerce(value, wanted, purpose, self.tree[id].span)
    }

    /// `context` is the type that the result is headed for, which a constant may adopt.
    pub(super) fn expression(&mut self, id: ExprId, context: Option<Type>) -> Value {
        let value = self.expression_or_truth(id, context);
        if self.rules.numbers_are_truth && value.ty == Ty::Scalar(Type::Bool) {
            return self.convert(value, self.int, self.tree[id].span);
        }
        value
    }

    /// Like `expression`, but a comparison stays a bool even in a language that has none.
    pub(super) fn expression_or_truth(&mut self, id: ExprId, context: Option<Type>) -> Value {
        let span = self.tree[id].span;
        match self.tree[id].kind {
            ExprKind::Int(magnitude) => self.integer(magnitude.into(), context, span),
            ExprKind::Float(value) => self.float(value, span),
            ExprKind::Bool(value) => Value::scalar(Type::Bool, Operand::Bool(value)),
            ExprKind::Char(value) => Value::scalar(Type::Char, Operand::Char(value)),
            ExprKind::Text(ref text) => Value::scalar(Type::Str, self.text(text)),
            ExprKind::Name(_) | ExprKind::Index { .. } | ExprKind::Member { .. } => {
                let place = self.place(id);
                self.load(place, span)
            }
            ExprKind::Call(ref call) => self.deeper(span, |this| this.call(call, span, true)),
            ExprKind::Increment(op, target) => self.increment(op, target, span),
            ExprKind::Unary(Unary::Not, operand) => {
                self.deeper(span, |this| this.not(operand, span))
            }
            ExprKind::Unary(..) => self.deeper(span, |this| this.signs(id, context)),
            ExprKind::Binary(op @ (Binary::And | Binary::Or), left, right) => {
                self.deeper(span, |this| this.logical(op, left, right, span))
            }
            ExprKind::Binary(op, left, right) => {
                self.deeper(span, |this| this.binary(op, left, right, context, span))
            }
        }
    }

    pub(super) fn deeper(&mut self, span: Span, walk: impl FnOnce(&mut Self) -> Value) -> Value {
        if self.expression_depth == MAX_EXPRESSION_DEPTH {
            return self.too_deep(span, "operators", MAX_EXPRESSION_DEPTH);
        }
        self.expression_depth += 1;
        let value = self.with_stack(self.expression_depth, walk);
        self.expression_depth -= 1;
        value
    }

    fn integer(&mut self, value: i128, context: Option<Type>, span: Span) -> Value {
        let adapted =
            context.filter(|ty| self.rules.constants_adapt && ty.is_int() && ty.holds(value));
        let ty = adapted.unwrap_or(self.int);
        if ty.holds(value) && (self.rules.signed_literals || ty.holds(-value)) {
            return Value::scalar(ty, Operand::Int(value as i64));
        }
        let (least, greatest) = ty.range();
        let least = if self.rules.signed_literals { least } else { 0 };
        let wider = if self.rules.word_sets_int && ty == Type::I16 {
            "; `--word 32` makes numbers 4 bytes wide"
        } else {
            ""
        };
        let error = Diagnostic::untyped(
            codes::NUMBER_TOO_LARGE,
            format!("this number does not fit in {} bits", ty.bits()),
        );
        self.report(
            error
                .label(span, "too large")
                .help(format!("a constant goes from {least} to {greatest}{wider}")),
        )
    }

    fn float(&mut self, value: f64, span: Span) -> Value {
        if value.is_finite() {
            return Value::scalar(Type::Float, Operand::float(value));
        }
        let error = Diagnostic::untyped(
            codes::NUMBER_TOO_LARGE,
            "this number does not fit in a float",
        );
        self.report(
            error
                .label(span, "too large")
                .help("the largest float is about 1.8e308"),
        )
    }

    /// A run of `+` and `-` signs with its operand. Signs on a constant make a constant.
    fn signs(&mut self, id: ExprId, context: Option<Type>) -> Value {
        let (span, mut operand, mut negations) = (self.tree[id].span, id, Vec::new());
        while let ExprKind::Unary(sign @ (Unary::Neg | Unary::Plus), inner) =
            self.tree[operand].kind
        {
            negations.extend((sign == Unary::Neg).then_some(self.tree[operand].span));
            operand = inner;
        }
        let sign = if negations.len() % 2 == 0 { 1 } else { -1 };
        match self.tree[operand].kind {
            ExprKind::Int(magnitude) => {
                return self.integer(i128::from(sign) * i128::from(magnitude), context, span);
            }
            ExprKind::Float(magnitude) => return self.float(f64::from(sign) * magnitude, span),
            _ => {}
        }
        let value = self.expression(operand, context);
        let Some(ty) = self.number(value, self.tree[operand].span, "a sign") else {
            return Value::UNKNOWN;
        };
        negations.into_iter().rev().fold(value, |value, span| {
            self.compute(Op::Neg, ty, value.operand, Operand::None, span)
        })
    }

    fn increment(&mut self, op: Binary, target: ExprId, span: Span) -> Value {
        let place = self.place(target);
        let old = self.load(place, self.tree[target].span);
        let (op, name) = if op == Binary::Add {
            (Op::Add, "`++`")
        } else {
            (Op::Sub, "`--`")
        };
        let Some(ty) = self.number(old, self.tree[target].span, name) else {
            return Value::UNKNOWN;
        };
        let one = if ty == Type::Float {
            Operand::float(1.0)
        } else {
            Operand::Int(1)
        };
        let new = self.compute(op, ty, old.operand, one, span);
        self.store(place, new, span);
        new
    }

    fn number(&mut self, value: Value, span: Span, user: &str) -> Option<Type> {
        let ty = self.single(value, span)?;
        if !ty.is_number() {
            let have = self.describe(value.ty);
            let error = Diagnostic::untyped(
                codes::WRONG_OPERANDS,
                format!("{user} needs a number, not {have}"),
            );
            self.report(error.label(span, format!("this is {have}")));
        }
        ty.is_number().then_some(ty)
    }
}

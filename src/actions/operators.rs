//! Arithmetic, joining and comparison: which types go together, and what they give.

use super::{Actions, Value};
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::{Op, Operand, Type};
use crate::source::Span;
use crate::syntax::tree::{Binary, ExprId};

/// One side of an operator.
#[derive(Clone, Copy)]
struct Side {
    value: Value,
    ty: Type,
    span: Span,
}

impl Actions<'_> {
    pub(super) fn binary(
        &mut self,
        binary: Binary,
        left: ExprId,
        right: ExprId,
        context: Option<Type>,
        span: Span,
    ) -> Value {
        let op = self.operator(binary);
        let context = context.filter(|_| !op.is_comparison());
        let mut left = self.side(left, context);
        if let Some(left) = &mut left {
            left.value.operand = self.hold(left.value.operand, self.tree[right].effects, left.span);
        }
        let (Some(right), Some(left)) = (self.side(right, context), left) else {
            return Value::UNKNOWN;
        };
        let Some(ty) = self.common_type(op, left, right, span) else {
            return self.wrong_operands(op, left, right);
        };
        let [a, b] = [left, right].map(|side| match self.as_char(side.value) {
            Some(character) if ty == Type::Char => character.operand,
            _ => self.convert(side.value, ty, side.span).operand,
        });
        if binary == Binary::SameSign {
            let [a, b] = [a, b].map(|operand| {
                self.compute(Op::Lt, ty, operand, Operand::zero(ty), span)
                    .operand
            });
            return self.compute(Op::Eq, Type::Bool, a, b, span);
        }
        self.compute(op, ty, a, b, span)
    }

    fn operator(&self, binary: Binary) -> Op {
        match binary {
            Binary::Add => Op::Add,
            Binary::Sub => Op::Sub,
            Binary::Mul => Op::Mul,
            Binary::Div => Op::Div,
            Binary::Remainder => self.rules.remainder,
            Binary::Lt | Binary::SameSign => Op::Lt,
            Binary::Le => Op::Le,
            Binary::Gt => Op::Gt,
            Binary::Ge => Op::Ge,
            Binary::Eq => Op::Eq,
            Binary::Ne => Op::Ne,
            Binary::And => Op::And,
            Binary::Or => Op::Or,
        }
    }

    fn side(&mut self, id: ExprId, context: Option<Type>) -> Option<Side> {
        let (value, span) = (self.expression(id, context), self.tree[id].span);
        Some(Side {
            value,
            ty: self.single(value, span)?,
            span,
        })
    }

    /// The type that both sides convert to: the semantic cube.
    fn common_type(&mut self, op: Op, left: Side, right: Side, span: Span) -> Option<Type> {
        if left.ty.is_number() && right.ty.is_number() {
            return Some(left.ty.max(right.ty)).filter(|&ty| op.types().allow(ty));
        }
        let [left_char, right_char] = [left, right].map(|side| self.as_char(side.value).is_some());
        let (ty, extension) = match (left.ty, right.ty) {
            (Type::Bool, Type::Bool) if matches!(op, Op::Eq | Op::Ne) => {
                (Type::Bool, Some("comparing two bools"))
            }
            (Type::Bool, _) | (_, Type::Bool) => return None,
            (Type::Str, Type::Str) if op == Op::Add => (Type::Str, None),
            (Type::Str, _) if op == Op::Add && !left_char => {
                (Type::Str, Some("joining a string and another type"))
            }
            (_, Type::Str) if op == Op::Add && !right_char => {
                (Type::Str, Some("joining a string and another type"))
            }
            _ if op == Op::Add => (Type::Str, None),
            (Type::Str, Type::Str) if op.is_comparison() => {
                (Type::Str, Some("comparing two strings"))
            }
            _ if op.is_comparison() && left_char && right_char => {
                (Type::Char, Some("comparing two chars"))
            }
            _ => return None,
        };
        extension
            .into_iter()
            .for_each(|description| self.extension(span, description));
        Some(ty)
    }

    fn wrong_operands(&mut self, op: Op, left: Side, right: Side) -> Value {
        let (a, b) = (self.describe(left.value.ty), self.describe(right.value.ty));
        let either = |ty: Type| left.ty == ty || right.ty == ty;
        let (message, help) = match op {
            _ if op.is_comparison() => (
                format!("cannot compare {a} with {b}"),
                match (left.ty, right.ty) {
                    (Type::Bool, Type::Bool) => "bools can only be equal or not equal",
                    (Type::Bool, _) if right.ty.is_number() => {
                        "comparisons do not chain; compare twice and join the two with `and`"
                    }
                    (Type::Str, Type::Char) | (Type::Char, Type::Str) => {
                        "a string compares with a string: put the character in double quotes"
                    }
                    _ => "both sides must be numbers, or have the same type",
                },
            ),
            Op::Rem if left.ty.is_number() && right.ty.is_number() => (
                format!("cannot use `%` on {a} and {b}"),
                "`%` works on whole numbers",
            ),
            _ => (
                format!(
                    "cannot use `{}` on {a} and {b}",
                    if op == Op::Rem { "%" } else { op.symbol() }
                ),
                if either(Type::Bool) {
                    "a bool is not a number, and never converts to one"
                } else {
                    "text can only be joined, with `+`"
                },
            ),
        };
        self.report(
            Diagnostic::untyped(codes::WRONG_OPERANDS, message)
                .label(left.span, a)
                .label(right.span, b)
                .help(help),
        )
    }
}

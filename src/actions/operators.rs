//! Arithmetic, joining and comparison: which types go together, and what they give.

use super::rules::Remainder;
use super::{Actions, Check, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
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
        let context = if op.is_comparison() { None } else { context };
        let mut left = self.side(left, context);
        if let Some(left) = &mut left {
            left.value.operand = self.hold(left.value.operand, self.tree[right].effects, left.span);
        }
        let right = self.side(right, context);
        let (Some(left), Some(right)) = (left, right) else {
            return Value::UNKNOWN;
        };
        let Some(ty) = self.common_type(op, left, right, span) else {
            return self.wrong_operands(op, left, right);
        };
        let a = self.convert_side(left, ty);
        let b = self.convert_side(right, ty);
        if binary == Binary::SameSign {
            let a_is_negative = self.compute(Op::Lt, ty, a, Operand::zero(ty), span);
            let b_is_negative = self.compute(Op::Lt, ty, b, Operand::zero(ty), span);
            return self.compute(
                Op::Eq,
                Type::Bool,
                a_is_negative.operand,
                b_is_negative.operand,
                span,
            );
        }
        self.compute(op, ty, a, b, span)
    }

    fn operator(&self, binary: Binary) -> Op {
        match binary {
            Binary::Add => Op::Add,
            Binary::Sub => Op::Sub,
            Binary::Mul => Op::Mul,
            Binary::Div => Op::Div,
            Binary::Remainder => match self.rules.integers.remainder {
                Remainder::SignOfDividend => Op::Rem,
                Remainder::SignOfDivisor => Op::Mod,
            },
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
        let span = self.tree[id].span;
        let value = self.expression(id, context);
        let ty = self.single(value, span)?;
        Some(Side { value, ty, span })
    }

    fn convert_side(&mut self, side: Side, to: Type) -> Operand {
        if to == Type::Char
            && let Some(character) = self.as_char(side.value)
        {
            return character.operand;
        }
        self.warn_of_conversion(Check::OperandType, side.ty, to, side.span);
        self.convert(side.value, to, side.span).operand
    }

    /// The type that both sides convert to: the semantic cube.
    fn common_type(&mut self, op: Op, left: Side, right: Side, span: Span) -> Option<Type> {
        if left.ty.is_number() && right.ty.is_number() {
            let wider = left.ty.max(right.ty);
            return op.types().allow(wider).then_some(wider);
        }
        let left_is_char = self.as_char(left.value).is_some();
        let right_is_char = self.as_char(right.value).is_some();
        let (ty, extension) = match (left.ty, right.ty) {
            (Type::Bool, Type::Bool) if matches!(op, Op::Eq | Op::Ne) => {
                (Type::Bool, MeaningPhrase::ComparingBools)
            }
            (Type::Bool, _) | (_, Type::Bool) => return None,
            (Type::Str, Type::Str) if op == Op::Add => return Some(Type::Str),
            (Type::Str, _) if op == Op::Add && !left_is_char => {
                (Type::Str, MeaningPhrase::JoiningOtherType)
            }
            (_, Type::Str) if op == Op::Add && !right_is_char => {
                (Type::Str, MeaningPhrase::JoiningOtherType)
            }
            _ if op == Op::Add => return Some(Type::Str),
            _ if !op.is_comparison() => return None,
            (Type::Str, Type::Str) => (Type::Str, MeaningPhrase::ComparingStrings),
            _ if left_is_char && right_is_char => (Type::Char, MeaningPhrase::ComparingChars),
            _ => return None,
        };
        self.extension(span, extension);
        Some(ty)
    }

    fn wrong_operands(&mut self, op: Op, left: Side, right: Side) -> Value {
        let (left_type, right_type) = (self.describe(left.value.ty), self.describe(right.value.ty));
        let problem = if op.is_comparison() {
            MeaningProblem::CannotCompare {
                left: left_type.clone(),
                right: right_type.clone(),
            }
        } else {
            MeaningProblem::WrongOperands {
                operator: if op == Op::Rem { "%" } else { op.symbol() }.to_owned(),
                left: left_type.clone(),
                right: right_type.clone(),
            }
        };
        let error = Diagnostic::new(problem)
            .label(left.span, left_type)
            .label(right.span, right_type)
            .help(help_for_operands(op, left.ty, right.ty));
        self.report_check(Check::OperandType, error)
    }
}

fn help_for_operands(op: Op, left: Type, right: Type) -> MeaningPhrase {
    if op.is_comparison() {
        return match (left, right) {
            (Type::Bool, Type::Bool) => MeaningPhrase::BoolsOnlyEqual,
            (Type::Bool, _) if right.is_number() => MeaningPhrase::ComparisonsDoNotChain,
            (Type::Str, Type::Char) | (Type::Char, Type::Str) => MeaningPhrase::StringWithString,
            _ => MeaningPhrase::SameTypes,
        };
    }
    match (left, right) {
        _ if left.is_number() && right.is_number() => MeaningPhrase::RemainderOfWholeNumbers,
        (Type::Bool, _) | (_, Type::Bool) => MeaningPhrase::BoolIsNoNumber,
        _ => MeaningPhrase::TextOnlyJoins,
    }
}

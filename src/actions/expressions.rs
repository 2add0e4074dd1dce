//! Expressions and their constants. Operands are evaluated left to right.

use super::calls::CallResult;
use super::conversions::Destination;
use super::rules::{Literals, Strings, Truth, Width};
use super::{Actions, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::limits::MAX_EXPRESSION_DEPTH;
use crate::quads::{Op, Operand, Type};
use crate::source::Span;
use crate::syntax::tree::{Binary, ExprId, ExprKind, TemporaryId, Unary};

impl Actions<'_> {
    pub(super) fn expression_as(
        &mut self,
        id: ExprId,
        wanted: Ty,
        destination: Destination,
    ) -> Value {
        let value = self.expression(id, wanted.scalar());
        self.coerce(value, wanted, destination, self.tree[id].span)
    }

    /// `context` is the type that the result is headed for, which a constant may adopt.
    pub(super) fn expression(&mut self, id: ExprId, context: Option<Type>) -> Value {
        let value = self.expression_or_truth(id, context);
        if self.rules.truth == Truth::Numbers && value.ty == Ty::Scalar(Type::Bool) {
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
            ExprKind::Text(ref text) => match self.rules.strings {
                Strings::Computed => Value::scalar(Type::Str, self.text(text)),
                Strings::Literal => self.literal_string(text),
            },
            ExprKind::OpenSize => self.report_at(span, MeaningProblem::MisplacedOpenSize),
            ExprKind::This => self.misused_self(span),
            ExprKind::Name(_)
            | ExprKind::Temporary(_)
            | ExprKind::Index { .. }
            | ExprKind::Member { .. } => {
                let place = self.place(id);
                self.load(place, span)
            }
            ExprKind::Call(ref call) => {
                self.deeper(span, |this| this.call(call, span, CallResult::Used))
            }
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
            ExprKind::Conditional {
                condition,
                then,
                otherwise,
            } => self.deeper(span, |this| {
                this.conditional(condition, [then, otherwise], context, span)
            }),
            ExprKind::Let {
                temporary,
                value,
                body,
            } => self.deeper(span, |this| {
                this.with_temporary(temporary, value, |this| {
                    this.expression_or_truth(body, context)
                })
            }),
        }
    }

    /// Walks the operands of an operator, unless they are nested too deeply.
    pub(super) fn deeper(&mut self, span: Span, walk: impl FnOnce(&mut Self) -> Value) -> Value {
        let limit = MAX_EXPRESSION_DEPTH;
        if self.expression_depth == limit {
            return self.too_deep(span, MeaningProblem::OperatorsTooDeep { limit });
        }
        self.expression_depth += 1;
        let value = self.with_stack(self.expression_depth, walk);
        self.expression_depth -= 1;
        value
    }

    /// Evaluates an expression into a temporary, which is in sight during `walk`.
    pub(super) fn with_temporary<R>(
        &mut self,
        temporary: TemporaryId,
        id: ExprId,
        walk: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let span = self.tree[id].span;
        let value = self.expression(id, None);
        let mut value = self.not_aggregate(value, span);
        if let Some(ty) = value.ty.held_as() {
            value.operand = self.copy_to_temporary(ty, value.operand, span);
        }
        let hidden = self.body.temporaries.insert(temporary, value);
        let result = walk(self);
        match hidden {
            Some(hidden) => self.body.temporaries.insert(temporary, hidden),
            None => self.body.temporaries.remove(&temporary),
        };
        result
    }

    fn integer(&mut self, value: i128, context: Option<Type>, span: Span) -> Value {
        let literals = self.rules.integers.literals;
        let ty = match context {
            Some(ty) if literals == Literals::Adapting && ty.is_int() && ty.holds(value) => ty,
            _ => self.int,
        };
        let is_signed = literals != Literals::Unsigned;
        if ty.holds(value) && (is_signed || ty.holds(-value)) {
            return Value::scalar(ty, Operand::Int(value as i64));
        }
        let (least, greatest) = ty.range();
        let problem = MeaningProblem::IntegerTooLarge {
            bits: ty.bits(),
            least: if is_signed { least } else { 0 },
            greatest,
            can_widen: matches!(self.rules.integers.width, Width::Word(_)) && ty == Type::I16,
        };
        self.report_at(span, problem)
    }

    fn float(&mut self, value: f64, span: Span) -> Value {
        if !value.is_finite() {
            return self.report_at(span, MeaningProblem::FloatTooLarge);
        }
        Value::scalar(Type::Float, Operand::float(value))
    }

    /// A run of `+` and `-` signs with its operand. Signs on a constant make a constant.
    fn signs(&mut self, id: ExprId, context: Option<Type>) -> Value {
        let span = self.tree[id].span;
        let mut operand = id;
        let mut negations = Vec::new();
        while let ExprKind::Unary(sign @ (Unary::Neg | Unary::Plus), inner) =
            self.tree[operand].kind
        {
            if sign == Unary::Neg {
                negations.push(self.tree[operand].span);
            }
            operand = inner;
        }
        let sign: i8 = if negations.len() % 2 == 0 { 1 } else { -1 };
        match self.tree[operand].kind {
            ExprKind::Int(magnitude) => {
                return self.integer(i128::from(sign) * i128::from(magnitude), context, span);
            }
            ExprKind::Float(magnitude) => return self.float(f64::from(sign) * magnitude, span),
            _ => {}
        }
        let mut value = self.expression(operand, context);
        let Some(ty) = self.number(value, self.tree[operand].span, MeaningPhrase::Sign) else {
            return Value::UNKNOWN;
        };
        for &span in negations.iter().rev() {
            value = self.compute(Op::Neg, ty, value.operand, Operand::None, span);
        }
        value
    }

    fn increment(&mut self, op: Binary, target: ExprId, span: Span) -> Value {
        let target_span = self.tree[target].span;
        // `hold` counts on no expression changing a temporary.
        if let ExprKind::Temporary(_) = self.tree[target].kind {
            return self.report_at(target_span, MeaningProblem::NotAssignable);
        }
        let place = self.target(target);
        let old = self.load(place, target_span);
        let (op, symbol) = match op {
            Binary::Add => (Op::Add, "++".to_owned()),
            _ => (Op::Sub, "--".to_owned()),
        };
        let Some(ty) = self.number(old, target_span, MeaningPhrase::Operator { symbol }) else {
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

    /// The value's type if it is a number; otherwise an error.
    fn number(&mut self, value: Value, span: Span, user: MeaningPhrase) -> Option<Type> {
        let ty = self.single(value, span)?;
        if !ty.is_number() {
            let have = self.describe(value.ty);
            let error = Diagnostic::new(MeaningProblem::NeedsNumber { user, have }).at(span);
            self.report_check(Check::OperandType, error);
            return None;
        }
        Some(ty)
    }
}

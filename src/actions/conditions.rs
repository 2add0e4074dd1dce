//! Truth: conditions, `and`, `or`, `not`, and the value that a condition chooses.

use super::rules::{Logic, Truth};
use super::{Actions, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{Binary, ExprId, ExprKind};

/// What needs a truth value, for a message.
#[derive(Clone, Copy)]
pub enum TruthUser {
    Condition,
    SideOf(Binary),
    Not,
}

impl TruthUser {
    fn phrase(self) -> MeaningPhrase {
        match self {
            TruthUser::Condition => MeaningPhrase::Condition,
            TruthUser::Not => MeaningPhrase::AfterNot,
            TruthUser::SideOf(op) => MeaningPhrase::SideOf {
                operator: if op == Binary::And { "and" } else { "or" }.to_owned(),
            },
        }
    }
}

impl Actions<'_> {
    /// Goes to `target` if the condition comes out as `when`, and on otherwise.
    pub(super) fn jump_if(&mut self, condition: ExprId, when: bool, target: Operand) {
        self.jump_for(TruthUser::Condition, condition, when, target);
    }

    fn jump_for(&mut self, user: TruthUser, condition: ExprId, when: bool, target: Operand) {
        let span = self.tree[condition].span;
        if let ExprKind::Binary(op @ (Binary::And | Binary::Or), left, right) =
            self.tree[condition].kind
            && self.rules.logic == Logic::ShortCircuit
        {
            self.deeper(span, |this| {
                this.short_circuit(op, [left, right], when, target, span);
                Value::UNKNOWN
            });
        } else {
            let truth = self.condition(condition, user);
            self.jump_on(truth, when, target, span);
        }
    }

    /// `and` and `or` become jumps alone. To go to L when `a and b` is false: if `a` is false go to L;
    /// if `b` is false go to L. To go there when it is true, a false `a` jumps over the test of `b`.
    fn short_circuit(
        &mut self,
        op: Binary,
        [left, right]: [ExprId; 2],
        when: bool,
        target: Operand,
        span: Span,
    ) {
        let deciding = op == Binary::Or;
        let decided = if deciding == when {
            target
        } else {
            self.new_label()
        };
        self.jump_for(TruthUser::SideOf(op), left, deciding, decided);
        let mark = self.assigned.mark();
        self.jump_for(TruthUser::SideOf(op), right, when, target);
        self.assigned.undo(mark);
        if decided != target {
            self.place_label(decided, span);
        }
    }

    /// Like `jump_if`, for a bool that is already worked out.
    pub(super) fn jump_on(&mut self, truth: Operand, when: bool, target: Operand, span: Span) {
        match truth {
            Operand::Bool(known) if known == when => self.goto(target, span),
            Operand::Bool(_) => {}
            _ => {
                let op = if when { Op::GotoT } else { Op::GotoF };
                self.emit(op, Type::Bool, [truth, Operand::None, target], span);
            }
        }
    }

    /// The value of `and` or `or`.
    pub(super) fn logical(&mut self, op: Binary, left: ExprId, right: ExprId, span: Span) -> Value {
        if self.rules.logic == Logic::BothSides {
            let a = self.condition(left, TruthUser::SideOf(op));
            let a = self.hold(a, self.tree[right].effects, span);
            let b = self.condition(right, TruthUser::SideOf(op));
            let op = if op == Binary::And { Op::And } else { Op::Or };
            return self.compute(op, Type::Bool, a, b, span);
        }
        let result = self.copy_to_temporary(Type::Bool, Operand::Bool(false), span);
        let done = self.new_label();
        self.short_circuit(op, [left, right], false, done, span);
        self.push(Quad::assign(Type::Bool, Operand::Bool(true), result, span));
        self.place_label(done, span);
        Value::scalar(Type::Bool, result)
    }

    pub(super) fn not(&mut self, operand: ExprId, span: Span) -> Value {
        let truth = self.condition(operand, TruthUser::Not);
        self.compute(Op::Not, Type::Bool, truth, Operand::None, span)
    }

    fn condition(&mut self, id: ExprId, user: TruthUser) -> Operand {
        let value = self.expression_or_truth(id, None);
        self.truth(value, self.tree[id].span, user)
    }

    /// The value as a bool.
    pub(super) fn truth(&mut self, value: Value, span: Span, user: TruthUser) -> Operand {
        let truth = match self.single(value, span) {
            None => Value::UNKNOWN,
            Some(Type::Bool) => value,
            Some(ty) if ty.is_number() && self.rules.truth == Truth::Numbers => {
                self.compute(Op::Ne, ty, value.operand, Operand::zero(ty), span)
            }
            Some(_) => {
                let (user, have) = (user.phrase(), self.describe(value.ty));
                let error = Diagnostic::new(MeaningProblem::WrongCondition { user, have }).at(span);
                self.report_check(Check::OperandType, error)
            }
        };
        truth.operand
    }

    /// `condition ? then : otherwise`. Each side ends by putting its value in one temporary.
    pub(super) fn conditional(
        &mut self,
        condition: ExprId,
        sides: [ExprId; 2],
        context: Option<Type>,
        span: Span,
    ) -> Value {
        let (second, done) = (self.new_label(), self.new_label());
        self.jump_if(condition, false, second);
        let first_value = self.conditional_side(sides[0], context);
        // The temporary's type depends on both sides, so the first assignment is filled in later.
        let first_assignment = self.body.function.quads.len();
        self.goto(done, span);
        self.goto(done, span);
        self.place_label(second, span);
        let second_value = self.conditional_side(sides[1], context);

        let ty = self.type_of_sides([first_value.ty, second_value.ty], sides);
        let mut result = Value::UNKNOWN;
        if let Some(held) = ty.held_as() {
            result = Value::whole(ty, self.body.function.add_temporary(held));
            let assign = |value: Value| {
                let op = if value.ty == ty {
                    Op::Assign
                } else {
                    Op::Convert
                };
                Quad::new(op, held, value.operand, Operand::None, result.operand, span)
            };
            self.body.function.quads[first_assignment] = assign(first_value);
            self.push(assign(second_value));
        }
        self.place_label(done, span);
        result
    }

    fn conditional_side(&mut self, side: ExprId, context: Option<Type>) -> Value {
        let mark = self.assigned.mark();
        let value = self.expression(side, context);
        self.assigned.undo(mark);
        self.not_aggregate(value, self.tree[side].span)
    }

    fn type_of_sides(&mut self, types: [Ty; 2], sides: [ExprId; 2]) -> Ty {
        let spans = sides.map(|side| self.tree[side].span);
        match types {
            [Ty::Unknown, _] | [_, Ty::Unknown] => Ty::Unknown,
            [first, second] if first == second => first,
            [Ty::Scalar(first), Ty::Scalar(second)] if first.is_number() && second.is_number() => {
                let wider = first.max(second);
                self.warn_of_conversion(Check::OperandType, first, wider, spans[0]);
                self.warn_of_conversion(Check::OperandType, second, wider, spans[1]);
                Ty::Scalar(wider)
            }
            _ => {
                let [left, right] = types.map(|ty| self.describe(ty));
                let problem = MeaningProblem::SidesDiffer {
                    left: left.clone(),
                    right: right.clone(),
                };
                let error = Diagnostic::new(problem)
                    .label(spans[0], left)
                    .label(spans[1], right);
                self.report_check(Check::OperandType, error).ty
            }
        }
    }
}

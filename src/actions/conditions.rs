//! Truth: conditions, `and`, `or` and `not`.

use super::{Actions, Value};
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{Binary, ExprId, ExprKind};

impl Actions<'_> {
    /// Goes to `target` if the condition comes out as `when`, and on otherwise.
    pub(super) fn jump_if(&mut self, condition: ExprId, when: bool, target: Operand) {
        self.jump_for(condition, when, target, "a condition");
    }

    fn jump_for(&mut self, condition: ExprId, when: bool, target: Operand, user: &str) {
        let span = self.tree[condition].span;
        match self.tree[condition].kind {
            ExprKind::Binary(op @ (Binary::And | Binary::Or), left, right)
                if self.rules.short_circuit =>
            {
                self.deeper(span, |this| {
                    this.short_circuit(op, [left, right], when, target, span);
                    Value::UNKNOWN
                });
            }
            _ => {
                let truth = self.condition(condition, user);
                self.jump_on(truth, when, target, span);
            }
        }
    }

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
        self.jump_for(left, deciding, decided, side_of(op));
        let mark = self.assigned.mark();
        self.jump_for(right, when, target, side_of(op));
        self.assigned.undo(mark);
        if decided != target {
            self.place_label(decided, span);
        }
    }

    pub(super) fn jump_on(&mut self, truth: Operand, when: bool, target: Operand, span: Span) {
        match truth {
            Operand::Bool(known) if known == when => self.goto(target, span),
            Operand::Bool(_) => {}
            _ => self.emit(
                if when { Op::GotoT } else { Op::GotoF },
                Type::Bool,
                [truth, Operand::None, target],
                span,
            ),
        }
    }

    pub(super) fn logical(&mut self, op: Binary, left: ExprId, right: ExprId, span: Span) -> Value {
        if !self.rules.short_circuit {
            let a = self.condition(left, side_of(op));
            let a = self.hold(a, self.tree[right].effects, span);
            let b = self.condition(right, side_of(op));
            return self.compute(
                if op == Binary::And { Op::And } else { Op::Or },
                Type::Bool,
                a,
                b,
                span,
            );
        }
        let (result, done) = (
            self.compute(
                Op::Assign,
                Type::Bool,
                Operand::Bool(false),
                Operand::None,
                span,
            ),
            self.new_label(),
        );
        self.short_circuit(op, [left, right], false, done, span);
        self.push(Quad::assign(
            Type::Bool,
            Operand::Bool(true),
            result.operand,
            span,
        ));
        self.place_label(done, span);
        result
    }

    pub(super) fn not(&mut self, operand: ExprId, span: Span) -> Value {
        let truth = self.condition(operand, "what follows `not`");
        self.compute(Op::Not, Type::Bool, truth, Operand::None, span)
    }

    fn condition(&mut self, id: ExprId, user: &str) -> Operand {
        let value = self.expression_or_truth(id, None);
        self.truth(value, self.tree[id].span, user)
    }

    /// The value as a bool.
    pub(super) fn truth(&mut self, value: Value, span: Span, user: &str) -> Operand {
        match self.single(value, span) {
            Some(Type::Bool) | None => value.operand,
            Some(ty) if ty.is_number() && self.rules.numbers_are_truth => {
                self.compute(Op::Ne, ty, value.operand, Operand::zero(ty), span)
                    .operand
            }
            Some(_) => {
                let have = self.describe(value.ty);
                let error = Diagnostic::untyped(
                    codes::WRONG_CONDITION,
                    format!("{user} must be true or false, but this is {have}"),
                );
                self.report(
                    error
                        .label(span, have)
                        .help("compare it with something, to get true or false"),
                )
                .operand
            }
        }
    }
}

fn side_of(op: Binary) -> &'static str {
    if op == Binary::And {
        "each side of `and`"
    } else {
        "each side of `or`"
    }
}

//! Loops, `break` and `continue`.
//!
//! Each loop becomes labels and jumps. Here `continue` goes to `test`, and `break` to `exit`:
//!
//! ```text
//! while (c) body     →     test: GOTOF c exit;  body;  GOTO test;  exit:
//! ```

use super::Actions;
use super::conditions::TruthUser;
use super::rules::InitialValues;
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::quads::{Op, Operand, Type};
use crate::source::Span;
use crate::syntax::tree::{ExprId, StmtId, StmtKind};

#[derive(Clone, Copy)]
pub struct LoopLabels {
    /// Where `continue` goes.
    next: Operand,
    /// Where `break` goes.
    exit: Operand,
}

impl Actions<'_> {
    pub(super) fn while_loop(&mut self, condition: ExprId, body: StmtId, span: Span) {
        let (test, exit) = (self.new_label(), self.new_label());
        self.place_label(test, span);
        self.jump_if(condition, false, exit);
        self.loop_body(body, test, exit);
        self.goto(test, span);
        self.place_label(exit, span);
    }

    pub(super) fn until_loop(&mut self, body: StmtId, condition: ExprId, span: Span) {
        let (top, exit) = (self.new_label(), self.new_label());
        self.place_label(top, span);
        self.body_and_step(body, exit, span, |this| this.jump_if(condition, false, top));
        self.place_label(exit, span);
    }

    pub(super) fn for_loop(
        &mut self,
        counter: StmtId,
        condition: ExprId,
        step: StmtId,
        body: StmtId,
        span: Span,
    ) {
        self.in_block_scope(span, |this| {
            if let StmtKind::Declare(declarations) = &this.tree[counter].kind {
                // A counter starts afresh each time, whatever other variables do.
                for declaration in declarations {
                    this.declare(declaration, InitialValues::EachTime);
                }
            } else {
                this.statement(counter);
            }
            let (test, exit) = (this.new_label(), this.new_label());
            this.place_label(test, span);
            this.jump_if(condition, false, exit);
            this.body_and_step(body, exit, span, |this| this.statement(step));
            this.goto(test, span);
            this.place_label(exit, span);
        });
    }

    /// A bool is tested before each pass; an integer is worked out once and counted down.
    pub(super) fn repeat_loop(&mut self, count: ExprId, body: StmtId, span: Span) {
        let (top, exit) = (self.new_label(), self.new_label());
        self.place_label(top, span);
        let value = self.expression(count, None);
        if let Some(ty) = value.ty.scalar().filter(|ty| ty.is_int()) {
            self.count_down(ty, value.operand, body, exit, span);
        } else {
            let truth = self.truth(value, self.tree[count].span, TruthUser::Condition);
            self.jump_on(truth, false, exit, span);
            self.loop_body(body, top, exit);
            self.goto(top, span);
        }
        self.place_label(exit, span);
    }

    fn count_down(&mut self, ty: Type, count: Operand, body: StmtId, exit: Operand, span: Span) {
        let left = self.copy_to_temporary(ty, count, span);
        let test = self.new_label();
        self.place_label(test, span);
        let more = self.compute(Op::Gt, ty, left, Operand::Int(0), span);
        self.jump_on(more.operand, false, exit, span);
        self.body_and_step(body, exit, span, |this| {
            this.emit(Op::Sub, ty, [left, Operand::Int(1), left], span)
        });
        self.goto(test, span);
    }

    /// A loop's body, then the step to which `continue` goes.
    fn body_and_step(
        &mut self,
        body: StmtId,
        exit: Operand,
        span: Span,
        step: impl FnOnce(&mut Self),
    ) {
        let next = self.new_label();
        self.loop_body(body, next, exit);
        self.place_label(next, span);
        let mark = self.assigned.mark();
        step(self);
        self.assigned.undo(mark);
    }

    fn loop_body(&mut self, body: StmtId, next: Operand, exit: Operand) {
        let mark = self.assigned.mark();
        self.body.loops.push(LoopLabels { next, exit });
        self.branch(body);
        self.body.loops.pop();
        self.assigned.undo(mark);
    }

    pub(super) fn break_statement(&mut self, span: Span) {
        if let Some(labels) = self.innermost_loop(span) {
            self.goto(labels.exit, span);
        }
    }

    pub(super) fn continue_statement(&mut self, span: Span) {
        if let Some(labels) = self.innermost_loop(span) {
            self.goto(labels.next, span);
        }
    }

    fn innermost_loop(&mut self, span: Span) -> Option<LoopLabels> {
        if self.body.loops.is_empty() {
            let keyword = self.source_text(span);
            self.report_at(span, MeaningProblem::OutsideLoop { keyword });
        }
        self.body.loops.last().copied()
    }
}

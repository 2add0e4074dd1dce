//! Statements.

use super::types::{Purpose, Ty};
use super::{Actions, Value};
use crate::diagnostic::{Diagnostic, codes};
use crate::limits::MAX_STATEMENT_DEPTH;
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{Effects, ExprId, ExprKind, StmtId, StmtKind};

impl Actions<'_> {
    pub(super) fn statements(&mut self, list: &[StmtId]) {
        list.iter().for_each(|&statement| self.statement(statement));
    }

    fn statement(&mut self, id: StmtId) {
        let span = self.tree[id].span;
        match self.tree[id].kind {
            StmtKind::Declare(ref declarations) => declarations
                .iter()
                .for_each(|declaration| self.declare(declaration)),
            StmtKind::Function(ref function) => self.function(function),
            StmtKind::Class(_) => {}
            StmtKind::Assign { target, value } => self.assignment(target, value, span),
            StmtKind::Evaluate(expression) => self.evaluate(expression),
            StmtKind::Break | StmtKind::Continue => {
                self.leave_pass(matches!(self.tree[id].kind, StmtKind::Break), span)
            }
            StmtKind::Return(value) => self.return_statement(value, span),
            StmtKind::Label(name) => self.label_statement(name, span),
            StmtKind::Goto(name) => self.goto_statement(name, span),
            StmtKind::Input(target) => self.input(target),
            StmtKind::Output {
                ref values,
                newline,
            } => self.output(values, newline, span),
            StmtKind::Block(ref body) => self.nested(span, |this| this.block(body)),
            StmtKind::If { .. } => self.nested(span, |this| this.if_chain(id)),
            StmtKind::While { condition, body } => self.nested(span, |this| {
                this.conditional_loop(condition, body, None, span)
            }),
            StmtKind::Repeat { count, body } => {
                self.nested(span, |this| this.repeat(count, body, span))
            }
            StmtKind::For {
                counter,
                condition,
                step,
                body,
            } => self.nested(span, |this| {
                this.scopes.open();
                this.statement(counter);
                this.conditional_loop(condition, body, Some(step), span);
                this.scopes.close();
            }),
        }
    }

    fn nested(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        if self.statement_depth == MAX_STATEMENT_DEPTH {
            self.too_deep(span, "statements", MAX_STATEMENT_DEPTH);
            return;
        }
        self.statement_depth += 1;
        self.with_stack(self.statement_depth, walk);
        self.statement_depth -= 1;
    }

    /// The body of an `if` or a loop. Its braces add no depth.
    fn branch(&mut self, id: StmtId) {
        match &self.tree[id].kind {
            StmtKind::Block(body) => self.block(body),
            _ => self.statement(id),
        }
    }

    fn block(&mut self, body: &[StmtId]) {
        if !self.rules.block_scopes {
            return self.statements(body);
        }
        self.scopes.open();
        self.enter_block();
        self.statements(body);
        self.leave_block();
        self.scopes.close();
    }

    fn assignment(&mut self, target: ExprId, value: ExprId, span: Span) {
        let mut place = self.place(target);
        if place.ty.is_aggregate() && !self.rules.records {
            place = self.missing_indices(place, self.tree[target].span);
        }
        place.offset = self.hold(place.offset, self.tree[value].effects, span);
        let value = self.expression_as(value, place.ty, Purpose::Assignment);
        self.store(place, value, span);
    }

    fn evaluate(&mut self, id: ExprId) {
        let span = self.tree[id].span;
        let value = match &self.tree[id].kind {
            ExprKind::Call(call) => self.call(call, span, false),
            _ => self.expression(id, None),
        };
        if let Ty::Array(_) = value.ty {
            self.missing_indices(value, span);
        }
    }

    /// An `if` with all its `else if`s, walked in a loop so that a long chain is not deep.
    fn if_chain(&mut self, first: StmtId) {
        let end = self.new_label();
        let mut arms = Vec::new();
        let mut next = Some(first);
        while let Some(id) = next {
            let StmtKind::If {
                condition,
                then,
                otherwise,
            } = self.tree[id].kind
            else {
                break;
            };
            let (span, skip) = (
                self.tree[id].span,
                if otherwise.is_some() {
                    self.new_label()
                } else {
                    end
                },
            );
            self.jump_if(condition, false, skip);
            let mark = self.assigned.mark();
            self.branch(then);
            arms.push((self.assigned.undo(mark), mark));
            if otherwise.is_some() {
                self.goto(end, span);
                self.place_label(skip, span);
            }
            next = otherwise;
        }
        next.into_iter()
            .for_each(|otherwise| self.branch(otherwise));
        for (set, mark) in arms.into_iter().rev() {
            self.assigned.join(set, mark);
        }
        self.place_label(end, self.tree[first].span);
    }

    fn conditional_loop(
        &mut self,
        condition: ExprId,
        body: StmtId,
        step: Option<StmtId>,
        span: Span,
    ) {
        let (test, exit) = (self.new_label(), self.new_label());
        self.place_label(test, span);
        self.jump_if(condition, false, exit);
        match step {
            Some(step) => self.loop_body(body, exit, |this| this.statement(step), span),
            None => self.pass(body, test, exit),
        }
        self.goto(test, span);
        self.place_label(exit, span);
    }

    /// A bool is tested before each pass; a number is worked out once and counted down.
    fn repeat(&mut self, count: ExprId, body: StmtId, span: Span) {
        let (mut test, exit) = (self.new_label(), self.new_label());
        self.place_label(test, span);
        let value = self.expression(count, None);
        match self.single(value, self.tree[count].span) {
            Some(ty) if ty.is_int() => {
                let left = self
                    .compute(Op::Assign, ty, value.operand, Operand::None, span)
                    .operand;
                test = self.new_label();
                self.place_label(test, span);
                let more = self.compute(Op::Gt, ty, left, Operand::Int(0), span);
                self.jump_on(more.operand, false, exit, span);
                self.loop_body(
                    body,
                    exit,
                    |this| this.emit(Op::Sub, ty, [left, Operand::Int(1), left], span),
                    span,
                );
            }
            single => {
                let truth = self.truth(
                    single.map_or(Value::UNKNOWN, |_| value),
                    self.tree[count].span,
                    "a condition",
                );
                self.jump_on(truth, false, exit, span);
                self.pass(body, test, exit);
            }
        }
        self.goto(test, span);
        self.place_label(exit, span);
    }

    /// A loop's body, then the step to which `continue` goes.
    fn loop_body(&mut self, body: StmtId, exit: Operand, step: impl FnOnce(&mut Self), span: Span) {
        let (next, mark) = (self.new_label(), self.assigned.mark());
        self.pass(body, next, exit);
        self.place_label(next, span);
        step(self);
        self.assigned.undo(mark);
    }

    fn pass(&mut self, body: StmtId, next: Operand, exit: Operand) {
        let mark = self.assigned.mark();
        self.body.loops.push((next, exit));
        self.branch(body);
        self.body.loops.pop();
        self.assigned.undo(mark);
    }

    fn leave_pass(&mut self, breaks: bool, span: Span) {
        match self.body.loops.last() {
            Some(&(next, exit)) => self.goto(if breaks { exit } else { next }, span),
            None => {
                let message = format!(
                    "`{}` is not inside a loop",
                    if breaks { "break" } else { "continue" }
                );
                self.report(
                    Diagnostic::untyped(codes::MISPLACED_STATEMENT, message)
                        .label(span, "there is no loop around this"),
                );
            }
        }
    }

    fn input(&mut self, target: ExprId) {
        let (place, span) = (self.place(target), self.tree[target].span);
        let Some(ty) = self.single(place, span) else {
            return;
        };
        if place.offset == Operand::None {
            self.emit(
                Op::Input,
                ty,
                [Operand::None, Operand::None, place.operand],
                span,
            );
            self.note_set(place.operand);
        } else {
            let value = self.compute(Op::Input, ty, Operand::None, Operand::None, span);
            self.store(place, value, span);
        }
    }

    /// Each value is printed before the next is worked out.
    fn output(&mut self, values: &[ExprId], newline: bool, span: Span) {
        if values.is_empty() {
            self.push(Quad::control(Op::OutputLn, Operand::None, span));
        }
        for (index, &id) in values.iter().enumerate() {
            let (value, span) = (self.expression(id, None), self.tree[id].span);
            let op = if newline && index + 1 == values.len() {
                Op::OutputLn
            } else {
                Op::Output
            };
            let ty = self.single(value, span).unwrap_or(Type::Bool);
            self.emit(op, ty, [value.operand, Operand::None, Operand::None], span);
        }
    }

    /// Copies a variable's value now if what is evaluated next could change it.
    pub(super) fn hold(&mut self, operand: Operand, later: Effects, span: Span) -> Operand {
        let at_risk = later
            >= if operand.global().is_some() {
                Effects::Globals
            } else {
                Effects::Anything
            };
        match self
            .scope()
            .get(operand)
            .filter(|variable| at_risk && variable.name.is_some() && !variable.is_array())
        {
            Some(variable) => {
                self.compute(Op::Assign, variable.ty, operand, Operand::None, span)
                    .operand
            }
            None => operand,
        }
    }
}

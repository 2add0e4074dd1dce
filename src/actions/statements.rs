//! Statements: which action each takes, and those for blocks, assignment and `if`.

use super::calls::CallResult;
use super::conversions::Destination;
use super::rules::Aggregates;
use super::{Actions, Check, Ty};
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::limits::MAX_STATEMENT_DEPTH;
use crate::source::Span;
use crate::syntax::tree::{ExprId, ExprKind, StmtId, StmtKind};

impl Actions<'_> {
    pub(super) fn statements(&mut self, list: &[StmtId]) {
        for &id in list {
            self.statement(id);
        }
    }

    pub(super) fn statement(&mut self, id: StmtId) {
        let span = self.tree[id].span;
        match self.tree[id].kind {
            StmtKind::Declare(ref declarations) => {
                for declaration in declarations {
                    self.declare(declaration, self.rules.variables.initial_values);
                }
            }
            StmtKind::Function(_) | StmtKind::Class(_) | StmtKind::Implementation { .. } => {
                self.report_at(span, MeaningProblem::NestedDefinition);
            }
            StmtKind::Sequence(ref list) => self.statements(&self.tree.flattened(list)),
            StmtKind::Assign { target, value } => self.assignment(target, value, span),
            StmtKind::Evaluate(expression) => self.evaluate(expression),
            StmtKind::Construct {
                object,
                ref arguments,
            } => self.construct(object, arguments, span),
            StmtKind::Break => self.break_statement(span),
            StmtKind::Continue => self.continue_statement(span),
            StmtKind::Return(value) => self.return_statement(value, span),
            StmtKind::Label(name) => self.label_statement(name, span),
            StmtKind::Goto(name) => self.goto_statement(name, span),
            StmtKind::Input(target) => self.input(target),
            StmtKind::Output {
                ref values,
                newline,
            } => self.output(values, newline, span),
            StmtKind::Block(ref body) => self.nested(span, |this| this.block(body, span)),
            StmtKind::Let {
                temporary,
                value,
                body,
            } => self.nested(span, |this| {
                this.with_temporary(temporary, value, |this| this.statement(body))
            }),
            StmtKind::If { .. } => self.nested(span, |this| this.if_chain(id)),
            StmtKind::While { condition, body } => {
                self.nested(span, |this| this.while_loop(condition, body, span))
            }
            StmtKind::Until { body, condition } => {
                self.nested(span, |this| this.until_loop(body, condition, span))
            }
            StmtKind::Repeat { count, body } => {
                self.nested(span, |this| this.repeat_loop(count, body, span))
            }
            StmtKind::For {
                counter,
                condition,
                step,
                body,
            } => self.nested(span, |this| {
                this.for_loop(counter, condition, step, body, span)
            }),
        }
    }

    /// Walks the inside of a statement, unless it is nested too deeply.
    fn nested(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        let limit = MAX_STATEMENT_DEPTH;
        if self.statement_depth == limit {
            self.too_deep(span, MeaningProblem::StatementsTooDeep { limit });
            return;
        }
        self.statement_depth += 1;
        self.with_stack(self.statement_depth, walk);
        self.statement_depth -= 1;
    }

    /// The body of an `if` or a loop. Its braces add no depth.
    pub(super) fn branch(&mut self, id: StmtId) {
        match &self.tree[id].kind {
            StmtKind::Block(body) => self.block(body, self.tree[id].span),
            _ => self.statement(id),
        }
    }

    fn block(&mut self, body: &[StmtId], span: Span) {
        self.in_block_scope(span, |this| {
            this.body.jumps.enter_block();
            this.statements(body);
            this.body.jumps.leave_block();
        });
    }

    /// Walks something that is a scope wherever blocks are.
    pub(super) fn in_block_scope(&mut self, span: Span, walk: impl FnOnce(&mut Self)) {
        if !self.rules.has_block_scopes() {
            return walk(self);
        }
        self.scopes.open();
        self.symbols.open_block(span);
        walk(self);
        self.symbols.close();
        self.scopes.close();
    }

    fn assignment(&mut self, target: ExprId, value: ExprId, span: Span) {
        let target_span = self.tree[target].span;
        let mut place = self.target(target);
        if let Ty::Array(_) = place.ty {
            if self.rules.aggregates == Aggregates::ByValue {
                place = self.missing_indices(Check::IndexCount, place, target_span);
            } else if self.has_open_size(place.ty) {
                place = self.open_array_assigned(target_span);
            }
        }
        place.offset = self.hold(place.offset, self.tree[value].effects, span);
        let value = self.expression_as(value, place.ty, Destination::Assignment);
        self.store(place, value, span);
    }

    fn evaluate(&mut self, id: ExprId) {
        let span = self.tree[id].span;
        let value = match &self.tree[id].kind {
            ExprKind::Call(call) => self.call(call, span, CallResult::Dropped),
            _ => self.expression(id, None),
        };
        if let Ty::Array(_) = value.ty {
            self.missing_indices(Check::IndexCount, value, span);
        }
    }

    /// An `if` with all its `else if`s, walked in a loop so that a long chain is not deep.
    fn if_chain(&mut self, first: StmtId) {
        let end = self.new_label();
        // For each branch, the variables that it sets and where its record of them began.
        let mut branches = Vec::new();
        let mut next = Some(first);
        while let Some(id) = next
            && let StmtKind::If {
                condition,
                then,
                otherwise,
            } = self.tree[id].kind
        {
            let span = self.tree[id].span;
            let skip = if otherwise.is_some() {
                self.new_label()
            } else {
                end
            };
            self.jump_if(condition, false, skip);
            let mark = self.assigned.mark();
            self.branch(then);
            branches.push((self.assigned.undo(mark), mark));
            if otherwise.is_some() {
                self.goto(end, span);
                self.place_label(skip, span);
            }
            next = otherwise;
        }
        if let Some(last_else) = next {
            self.branch(last_else);
        }
        for (set, mark) in branches.into_iter().rev() {
            self.assigned.join(set, mark);
        }
        self.place_label(end, self.tree[first].span);
    }
}

//! Reading and printing.

use super::{Actions, Ty, Value};
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;
use crate::syntax::tree::{ExprId, ExprKind};

impl Actions<'_> {
    pub(super) fn input(&mut self, target: ExprId) {
        let span = self.tree[target].span;
        let place = self.target(target);
        if place.ty == Ty::LiteralString {
            self.report_at(span, MeaningProblem::UnreadableString);
            return;
        }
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
    pub(super) fn output(&mut self, values: &[ExprId], newline: bool, span: Span) {
        if values.is_empty() {
            self.push(Quad::control(Op::OutputLn, Operand::None, span));
        }
        for (index, &id) in values.iter().enumerate() {
            let value = match &self.tree[id].kind {
                // A literal that is only printed needs no number, even where strings are held as numbers.
                ExprKind::Text(text) => Value::scalar(Type::Str, self.text(text)),
                _ => self.expression(id, None),
            };
            let ends_line = newline && index + 1 == values.len();
            self.print(value, ends_line, self.tree[id].span);
        }
    }

    pub(super) fn print(&mut self, value: Value, ends_line: bool, span: Span) {
        if value.ty == Ty::LiteralString {
            self.print_literal_string(value, span);
            if ends_line {
                self.push(Quad::control(Op::OutputLn, Operand::None, span));
            }
        } else if let Some(ty) = self.single(value, span) {
            let op = if ends_line { Op::OutputLn } else { Op::Output };
            self.emit(op, ty, [value.operand, Operand::None, Operand::None], span);
        }
    }
}

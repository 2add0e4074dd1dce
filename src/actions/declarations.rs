//! Variables and their types.

use super::names::Meaning;
use super::types::{Purpose, Ty};
use super::{Actions, Value};
use crate::diagnostic::{Diagnostic, codes};
use crate::limits::MAX_ARRAY_CELLS;
use crate::source::Span;
use crate::syntax::tree::{Declaration, ExprId, ExprKind, TypeName};

impl Actions<'_> {
    pub(super) fn declare(&mut self, declaration: &Declaration) {
        let ty = self.declared_type(declaration);
        // Where a declaration opens a scope of its own, its value is worked out in the one around it.
        let early = declaration
            .value
            .filter(|_| self.rules.block_scopes)
            .map(|value| self.initial_value(ty, value));
        let variable = self.add_variable(declaration, ty);
        let Some(expression) = declaration.value else {
            return;
        };
        let value = early.unwrap_or_else(|| self.initial_value(ty, expression));
        self.store(
            variable,
            value,
            declaration.name.span.to(self.tree[expression].span),
        );
        self.note_initialisation();
    }

    fn add_variable(&mut self, declaration: &Declaration, ty: Ty) -> Value {
        let mut storage = self.storage(Some(self.tree.text(declaration.name)), ty, false);
        storage.unset = self.rules.starts_unset && ty.is_aggregate();
        let is_global = self.has_functions && self.scopes.is_outermost();
        let operand = if is_global {
            self.program.add_global(storage)
        } else {
            self.body.function.add_local(storage)
        };
        if self.rules.starts_unset && !ty.is_aggregate() {
            self.assigned.declare_unset(operand);
        }
        self.bind(
            declaration.name,
            Meaning::Variable(Value::whole(ty, operand)),
        );
        Value::whole(ty, operand)
    }

    fn initial_value(&mut self, ty: Ty, expression: ExprId) -> Value {
        if let Ty::Array(_) = ty {
            let error = Diagnostic::untyped(
                codes::WRONG_ARRAY_DECLARATION,
                "an array cannot be given a value where it is declared",
            );
            return self.report(
                error
                    .label(self.tree[expression].span, "remove this")
                    .help("set its elements one at a time: `a[0] = 1`"),
            );
        }
        self.expression_as(expression, ty, Purpose::Assignment)
    }

    pub(super) fn declared_type(&mut self, declaration: &Declaration) -> Ty {
        let mut ty = self.named_type(declaration.ty);
        if let TypeName::Void(span) = declaration.ty {
            let error = Diagnostic::untyped(codes::NO_VALUE, "a variable cannot be `void`")
                .label(span, "this means no value at all");
            ty = self
                .report(error.help("`void` is only for a function that gives nothing back"))
                .ty;
        }
        for &dimension in declaration.dimensions.iter().rev() {
            ty = self.with_dimension(ty, dimension, declaration.name.span);
        }
        ty
    }

    pub(super) fn named_type(&mut self, name: TypeName) -> Ty {
        match name {
            TypeName::Int => Ty::Scalar(self.int),
            TypeName::Void(_) => Ty::Void,
            TypeName::Class(name) => self.class_type(name),
            TypeName::Keyword(span) => {
                let row = self
                    .rules
                    .types
                    .iter()
                    .find(|row| row.0 == self.source.slice(span));
                row.map_or(Ty::Unknown, |row| Ty::Scalar(row.1))
            }
        }
    }

    fn with_dimension(&mut self, element: Ty, dimension: ExprId, name: Span) -> Ty {
        let span = self.tree[dimension].span;
        match self.tree[dimension].kind {
            ExprKind::Int(0) => {
                let error = Diagnostic::untyped(
                    codes::WRONG_ARRAY_DECLARATION,
                    "an array needs at least one element",
                );
                self.report(error.label(span, "this is its size")).ty
            }
            _ if element == Ty::Unknown => Ty::Unknown,
            ExprKind::Int(length)
                if length.saturating_mul(self.cells(element).into()) <= MAX_ARRAY_CELLS =>
            {
                self.array_of(element, length as u32)
            }
            _ => self.too_large(name, "array").ty,
        }
    }

    pub(super) fn too_large(&mut self, span: Span, what: &str) -> Value {
        let error = Diagnostic::untyped(
            codes::ARRAY_TOO_LARGE,
            format!("this {what} holds more than {MAX_ARRAY_CELLS} values"),
        );
        self.report(
            error
                .label(span, "declared here")
                .help("an array's size is all its dimensions multiplied together"),
        )
    }
}

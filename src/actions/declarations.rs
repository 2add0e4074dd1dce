//! Declaring variables: their types, their storage and their initial values.

use super::conversions::Destination;
use super::names::Named;
use super::rules::{InitialValues, Scoping, Strings, Truth};
use super::types::Length;
use super::{Actions, Ty, Value};
use crate::diagnostic::messages::meaning::MeaningProblem;
use crate::limits::MAX_ARRAY_CELLS;
use crate::quads::Type;
use crate::source::Span;
use crate::syntax::tree::{Declaration, ExprId, ExprKind, StmtId, StmtKind, TypeName};

impl Actions<'_> {
    /// Where variables are in sight above their declarations, declares all those of a body at once.
    pub(super) fn hoist_variables(&mut self, body: &[StmtId]) {
        if self.rules.names.scoping != Scoping::Hoisted {
            return;
        }
        let mut pending: Vec<StmtId> = body.iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            match &self.tree[id].kind {
                StmtKind::Declare(declarations) => {
                    for declaration in declarations {
                        let ty = self.variable_type(declaration);
                        self.add_variable(declaration, ty);
                    }
                }
                StmtKind::Function(_) | StmtKind::Implementation { .. } => {}
                other => pending.extend(other.inner_statements().rev()),
            }
        }
    }

    pub(super) fn declare(&mut self, declaration: &Declaration, when: InitialValues) {
        if when == InitialValues::EachTime || declaration.value.is_none() {
            if self.declare_here(declaration) {
                self.note_initialisation();
            }
            return;
        }
        // The quadruples go into the prologue, where no temporary has been set yet.
        let temporaries = std::mem::take(&mut self.body.temporaries);
        std::mem::swap(&mut self.body.function.quads, &mut self.body.prologue);
        self.declare_here(declaration);
        std::mem::swap(&mut self.body.function.quads, &mut self.body.prologue);
        self.body.temporaries = temporaries;
    }

    /// Returns whether the variable was given a value.
    fn declare_here(&mut self, declaration: &Declaration) -> bool {
        let mut value = None;
        let variable = if self.rules.names.scoping == Scoping::Hoisted {
            match self.look_up(declaration.name) {
                Some(Named::Variable(variable, _)) => variable,
                _ => Value::UNKNOWN,
            }
        } else {
            let ty = self.variable_type(declaration);
            // Where blocks are scopes, the `x` in `int x = x + 1` is still the outer one.
            if let Some(expression) = declaration.value
                && self.rules.has_block_scopes()
            {
                value = Some(self.initial_value(ty, expression));
            }
            self.add_variable(declaration, ty)
        };
        let Some(expression) = declaration.value else {
            return false;
        };
        let value = match value {
            Some(value) => value,
            None => self.initial_value(variable.ty, expression),
        };
        let span = declaration.name.span.to(self.tree[expression].span);
        self.store(variable, value, span);
        true
    }

    fn add_variable(&mut self, declaration: &Declaration, ty: Ty) -> Value {
        let name = declaration.name;
        let mut storage = self.storage(Some(self.tree.text(name)), ty, false);
        // A cell cannot remember having been set, so what is made of cells starts at zero.
        storage.unset = self.rules.starts_unset() && storage.is_array() && storage.ty != Type::Cell;
        let operand = if self.has.functions && self.scopes.is_outermost() {
            self.program.add_global(storage)
        } else {
            self.body.function.add_local(storage)
        };
        if self.rules.starts_unset() && !ty.is_aggregate() {
            self.assigned.declare_unset(operand);
        }
        let variable = Value::whole(ty, operand);
        self.warn_if_hides_field(name);
        self.bind(name, Named::Variable(variable, name));
        self.expect_use_of(name);
        self.list_variable("variable", name, ty);
        variable
    }

    fn initial_value(&mut self, ty: Ty, expression: ExprId) -> Value {
        if let Ty::Array(_) = ty {
            return self.report_at(self.tree[expression].span, MeaningProblem::ArrayWithValue);
        }
        self.expression_as(expression, ty, Destination::Assignment)
    }

    /// A parameter or a field has no initial value.
    pub(super) fn refuse_value(&mut self, declaration: &Declaration) {
        if let Some(value) = declaration.value {
            self.report_at(self.tree[value].span, MeaningProblem::ValueNotAllowed);
        }
    }

    /// The type of a variable or a field, all of whose sizes are written.
    pub(super) fn variable_type(&mut self, declaration: &Declaration) -> Ty {
        let mut ty = self.declared_type(declaration);
        for &size in &declaration.dimensions {
            if let ExprKind::OpenSize = self.tree[size].kind {
                ty = self
                    .report_at(self.tree[size].span, MeaningProblem::MisplacedOpenSize)
                    .ty;
            }
        }
        ty
    }

    pub(super) fn parameter_type(&mut self, declaration: &Declaration) -> Ty {
        self.refuse_value(declaration);
        let ty = self.declared_type(declaration);
        if ty.is_aggregate() && self.unwrap_arrays(ty).1 == Ty::Scalar(Type::Str) {
            return self
                .report_at(declaration.name.span, MeaningProblem::OnlyIndexed)
                .ty;
        }
        ty
    }

    fn declared_type(&mut self, declaration: &Declaration) -> Ty {
        let mut ty = match declaration.ty {
            TypeName::Void(span) => self.report_at(span, MeaningProblem::VoidVariable).ty,
            name => self.named_type(name),
        };
        for &size in declaration.dimensions.iter().rev() {
            ty = self.with_dimension(ty, size, declaration.name.span);
        }
        ty
    }

    pub(super) fn named_type(&mut self, name: TypeName) -> Ty {
        match name {
            TypeName::Int => Ty::Scalar(self.int),
            TypeName::Void(_) => Ty::Void,
            TypeName::Class(name) => self.class_type(name),
            TypeName::Float => self.scalar_type(Type::Float),
            TypeName::Text => self.scalar_type(Type::Str),
            TypeName::Keyword(span) => {
                let word = self.source.slice(span);
                let row = self.rules.types.iter().find(|(keyword, _)| keyword == word);
                // Only a keyword that the repair of a syntax error made up is not listed.
                row.map_or(Ty::Unknown, |&(_, ty)| self.scalar_type(ty))
            }
        }
    }

    fn scalar_type(&self, ty: Type) -> Ty {
        match ty {
            Type::Str if self.rules.strings == Strings::Literal => Ty::LiteralString,
            Type::Bool if self.rules.truth == Truth::Numbers => Ty::Scalar(self.int),
            _ if ty == self.rules.integers.width.usual() => Ty::Scalar(self.int),
            _ => Ty::Scalar(ty),
        }
    }

    fn with_dimension(&mut self, element: Ty, size: ExprId, name: Span) -> Ty {
        let span = self.tree[size].span;
        let length = match self.tree[size].kind {
            ExprKind::Int(0) => return self.report_at(span, MeaningProblem::EmptyArray).ty,
            _ if element == Ty::Unknown => return Ty::Unknown,
            ExprKind::Int(length) => length,
            // Any length serves for checking the function; each copy of it gets the real one.
            ExprKind::OpenSize => return self.array_of(element, Length::Open(1)),
            _ => return self.report_at(span, MeaningProblem::SizeNotLiteral).ty,
        };
        let limit = MAX_ARRAY_CELLS;
        if length.saturating_mul(self.cells(element).into()) > limit {
            return self
                .report_at(name, MeaningProblem::ArrayTooLarge { limit })
                .ty;
        }
        self.array_of(element, Length::Written(length as u32))
    }
}

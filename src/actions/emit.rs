//! Adding quadruples to the function that is being translated.

use rustc_hash::FxHashMap;

use super::jumps::Jumps;
use super::loops::LoopLabels;
use super::rules::Overflow;
use super::{Actions, Ty};
use crate::quads::{Function, Op, Operand, Quad, Scope, Type};
use crate::source::Span;
use crate::syntax::tree::{Effects, TemporaryId};

/// The function being translated.
#[derive(Default)]
pub struct Body {
    pub function: Function,
    /// Its index in the program; `MAIN` outside any function.
    pub index: usize,
    /// In a method: the class, and the parameter that refers to the object.
    pub this: Option<(usize, Operand)>,
    /// In a function that returns an object: the parameter that receives it.
    pub result_place: Option<Operand>,
    /// What runs before the first statement: the initial values that are set once.
    pub prologue: Vec<Quad>,
    /// The temporaries of the enclosing `Let` nodes.
    pub temporaries: FxHashMap<TemporaryId, Value>,
    pub loops: Vec<LoopLabels>,
    pub jumps: Jumps,
}

/// A value, or the place that holds it.
#[derive(Clone, Copy)]
pub struct Value {
    pub ty: Ty,
    pub operand: Operand,
    /// For part of an array or object, its first cell within `operand`. Otherwise `None`.
    pub offset: Operand,
}

impl Value {
    pub const UNKNOWN: Value = Value::whole(Ty::Unknown, Operand::None);

    pub const fn whole(ty: Ty, operand: Operand) -> Self {
        Value {
            ty,
            operand,
            offset: Operand::None,
        }
    }

    pub const fn scalar(ty: Type, operand: Operand) -> Self {
        Value::whole(Ty::Scalar(ty), operand)
    }
}

impl Actions<'_> {
    pub(super) fn scope(&self) -> Scope<'_> {
        self.program.scope(&self.body.function)
    }

    /// The constant for a string. Equal strings share one.
    pub(super) fn text(&mut self, text: &str) -> Operand {
        if let Some(&known) = self.texts.get(text) {
            return known;
        }
        let operand = self.program.add_text(text);
        self.texts.insert(text.to_owned(), operand);
        operand
    }

    pub(super) fn push(&mut self, quad: Quad) {
        self.body.function.quads.push(quad);
    }

    pub(super) fn emit(&mut self, op: Op, ty: Type, [a, b, result]: [Operand; 3], span: Span) {
        self.push(Quad::new(op, ty, a, b, result, span));
    }

    /// Emits a quadruple whose result is a new temporary.
    pub(super) fn compute(
        &mut self,
        op: Op,
        ty: Type,
        a: Operand,
        b: Operand,
        span: Span,
    ) -> Value {
        let mut quad = Quad::new(op, ty, a, b, Operand::None, span);
        let stops = self.rules.integers.overflow == Overflow::Stops;
        quad.checked = stops && ty.is_int() && op.can_overflow();
        quad.result = self.body.function.add_temporary(quad.result_type());
        self.push(quad);
        Value::scalar(quad.result_type(), quad.result)
    }

    pub(super) fn copy_to_temporary(&mut self, ty: Type, operand: Operand, span: Span) -> Operand {
        self.compute(Op::Assign, ty, operand, Operand::None, span)
            .operand
    }

    /// Copies a variable's value now if what is evaluated next could change it.
    ///
    /// In `x + f()`, where `f` assigns the global `x`, the sum must use the old `x`.
    pub(super) fn hold(&mut self, operand: Operand, later: Effects, span: Span) -> Operand {
        let enough_to_change_it = match operand {
            Operand::Global(_) => Effects::Globals,
            _ => Effects::Anything,
        };
        if later < enough_to_change_it {
            return operand;
        }
        match self.scope().get(operand) {
            Some(variable) if variable.name.is_some() && !variable.is_array() => {
                self.copy_to_temporary(variable.ty, operand, span)
            }
            _ => operand,
        }
    }

    pub(super) fn new_label(&mut self) -> Operand {
        self.body.function.add_label()
    }

    pub(super) fn place_label(&mut self, label: Operand, span: Span) {
        self.push(Quad::control(Op::Label, label, span));
    }

    pub(super) fn goto(&mut self, label: Operand, span: Span) {
        self.push(Quad::control(Op::Goto, label, span));
    }

    /// Ends the function that is being translated, and hands it over.
    pub(super) fn finish_body(&mut self, span: Span) -> Function {
        self.resolve_jumps();
        self.push(Quad::control(Op::EndProc, Operand::None, span));
        let mut function = std::mem::take(&mut self.body.function);
        function.quads.splice(0..0, self.body.prologue.drain(..));
        function
    }
}

//! Quadruples: the one intermediate form. `docs/quadruples.md` is their manual.
//!
//! Nothing here or in a back end knows that source languages exist.

mod op;
mod program;
mod types;
pub mod verify;

pub use op::{Op, Role, Types};
pub use program::{Function, Inlined, MAIN, Program, Scope, SetFlag, Variable};
pub use types::Type;

use crate::source::Span;

/// An operator, two operands and a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quad {
    pub op: Op,
    /// The type operated on: a comparison's operands, a conversion's result. [`Type::Void`] if
    /// it handles no single value.
    pub ty: Type,
    /// Whether integer overflow is a run-time error. Otherwise the result wraps.
    pub checked: bool,
    /// This `LOAD`, `STORE` or `REF` cannot leave its array, so a back end need not check that.
    /// Like the next two, it is proved by a pass, and never read from a file.
    pub in_bounds: bool,
    /// This `LOAD` or `STORE` picks an element that has already been set.
    pub is_set: bool,
    /// It makes no difference whether this integer result is cut down to its type.
    pub fits: bool,
    /// Added after the program was listed, so that traces and steppers pass over it.
    pub hidden: bool,
    pub a: Operand,
    pub b: Operand,
    pub result: Operand,
    pub site: Site,
}

/// What one column of a quadruple holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    None,
    /// An index into the function's `locals`: a parameter, a variable or a temporary.
    Local(u32),
    Global(u32),
    Bool(bool),
    /// An integer of the type that its place calls for.
    Int(i64),
    /// A float's bits, so that operands can be compared and hashed.
    Float(u64),
    Char(char),
    /// An index into the program's `texts`.
    Text(u32),
    Label(u32),
    Function(u32),
}

/// Where a quadruple came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Site {
    /// Empty for a quadruple that stands for nothing in the source.
    pub span: Span,
    /// The inlined call that it belongs to: 1 + an index into the program's `inlined`, or 0.
    pub inlined: u32,
}

impl Quad {
    /// An unchecked quadruple.
    pub fn new(
        op: Op,
        ty: Type,
        a: Operand,
        b: Operand,
        result: Operand,
        site: impl Into<Site>,
    ) -> Self {
        Quad {
            op,
            ty,
            checked: false,
            in_bounds: false,
            is_set: false,
            fits: false,
            hidden: false,
            a,
            b,
            result,
            site: site.into(),
        }
    }

    /// `to := from`
    pub fn assign(ty: Type, from: Operand, to: Operand, site: impl Into<Site>) -> Self {
        Quad::new(Op::Assign, ty, from, Operand::None, to, site)
    }

    /// A quadruple with no type and at most a result: a label, `GOTO`, `STEP`, `ENDPROC`.
    pub fn control(op: Op, result: Operand, site: impl Into<Site>) -> Self {
        Quad::new(op, Type::Void, Operand::None, Operand::None, result, site)
    }

    /// The scalar variable that this sets. All the scalars that it reads are in `a` and `b`.
    pub fn written(&self) -> Option<Operand> {
        let writes = matches!(
            self.op.roles()[2],
            Role::Out | Role::MaybeOut | Role::OutBool
        );
        (writes && self.result != Operand::None).then_some(self.result)
    }

    /// The type of what it writes.
    pub fn result_type(&self) -> Type {
        if self.op.is_comparison() {
            Type::Bool
        } else {
            self.ty
        }
    }

    /// The label that this places or jumps to.
    pub fn label(&self) -> Option<usize> {
        match self.result {
            Operand::Label(label) => Some(label as usize),
            _ => None,
        }
    }

    /// The label that this places, if it is a `LABEL`.
    pub fn placed_label(&self) -> Option<usize> {
        self.label().filter(|_| self.op == Op::Label)
    }

    /// The label that this may jump to.
    pub fn jump_target(&self) -> Option<usize> {
        self.label().filter(|_| self.op != Op::Label)
    }

    /// The function that an `ERA` or a `GOSUB` names.
    pub fn callee(&self) -> Option<usize> {
        match self.a {
            Operand::Function(function) => Some(function as usize),
            _ => None,
        }
    }

    /// The array that a `LOAD`, `STORE` or `REF` indexes with `b`.
    pub fn indexed_array(&self) -> Option<Operand> {
        match self.op {
            Op::Load | Op::Ref => Some(self.a),
            Op::Store => Some(self.result),
            _ => None,
        }
    }

    /// Whether this only computes its result: it cannot fail, so it may be moved or dropped.
    pub fn is_harmless(&self) -> bool {
        let divides = matches!(self.op, Op::Div | Op::Rem | Op::Mod);
        let safe_divisor = match self.b {
            Operand::Int(divisor) => divisor != 0,
            Operand::Float(bits) => f64::from_bits(bits) != 0.0,
            _ => false,
        };
        self.op.is_calculation() && !self.checked && (!divides || safe_divisor)
    }

    /// The same quadruple, left out of listings and traces.
    pub fn hide(self) -> Self {
        Quad {
            hidden: true,
            ..self
        }
    }

    /// Whether a listing gives this a row.
    pub fn is_listed(&self) -> bool {
        self.op != Op::Label && !self.hidden
    }

    /// All three columns, for renaming.
    pub fn operands_mut(&mut self) -> [&mut Operand; 3] {
        [&mut self.a, &mut self.b, &mut self.result]
    }
}

impl Operand {
    pub fn float(value: f64) -> Self {
        Operand::Float(value.to_bits())
    }

    /// The constant of a type other than `string` that these bits stand for.
    pub fn constant(ty: Type, bits: i64) -> Self {
        match ty {
            Type::Bool => Operand::Bool(bits != 0),
            Type::Float => Operand::Float(bits as u64),
            Type::Char => Operand::Char(char::from_u32(bits as u32).unwrap_or_default()),
            _ => Operand::Int(bits),
        }
    }

    /// What a variable starts as. Text 0 is always the empty string.
    pub fn zero(ty: Type) -> Self {
        if ty == Type::Str {
            Operand::Text(0)
        } else {
            Operand::constant(ty, 0)
        }
    }

    /// The 64 bits of a constant other than a string.
    pub fn bits(self) -> Option<i64> {
        match self {
            Operand::Bool(value) => Some(value.into()),
            Operand::Int(value) => Some(value),
            Operand::Float(bits) => Some(bits as i64),
            Operand::Char(value) => Some(u32::from(value).into()),
            _ => None,
        }
    }

    /// Whether this is a constant of any type, strings included. A label or a function is not.
    pub fn is_constant(self) -> bool {
        self.bits().is_some() || matches!(self, Operand::Text(_))
    }

    /// Whether this is a local or a global, which may be an array.
    pub fn is_variable(self) -> bool {
        matches!(self, Operand::Local(_) | Operand::Global(_))
    }

    /// The index into the function's `locals`, if this is one.
    pub fn local(self) -> Option<usize> {
        match self {
            Operand::Local(index) => Some(index as usize),
            _ => None,
        }
    }

    /// The index into the program's `globals`, if this is one.
    pub fn global(self) -> Option<usize> {
        match self {
            Operand::Global(index) => Some(index as usize),
            _ => None,
        }
    }
}

impl From<Span> for Site {
    fn from(span: Span) -> Self {
        Site { span, inlined: 0 }
    }
}

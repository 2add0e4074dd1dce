//! Types as the source languages see them, and the conversions between them.

use rustc_hash::FxHashMap;

use super::{Actions, Value};
use crate::diagnostic::wording::{count, quote, with_article};
use crate::diagnostic::{Diagnostic, codes};
use crate::quads::{Op, Operand, Quad, Type, Variable};
use crate::source::Span;

/// Equal types are equal values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Scalar(Type),
    /// An index into [`Types`].
    Array(usize),
    /// An index into the classes.
    Object(usize),
    Void,
    /// The type of something already reported as wrong.
    Unknown,
}

#[derive(Default)]
pub struct Types {
    arrays: Vec<ArrayType>,
    known: FxHashMap<(Ty, u32), usize>,
}

#[derive(Clone, Copy)]
pub struct ArrayType {
    pub element: Ty,
    pub length: u32,
    cells: u32,
}

/// Why a value is being converted.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Assignment,
    Argument,
    Return,
}

impl Ty {
    pub fn scalar(self) -> Option<Type> {
        if let Ty::Scalar(ty) = self {
            Some(ty)
        } else {
            None
        }
    }

    pub fn is_aggregate(self) -> bool {
        matches!(self, Ty::Array(_) | Ty::Object(_))
    }
}

impl Actions<'_> {
    /// The caller has checked the size against the limit.
    pub(super) fn array_of(&mut self, element: Ty, length: u32) -> Ty {
        let cells = self.cells(element) * length;
        let arrays = &mut self.types.arrays;
        Ty::Array(
            *self
                .types
                .known
                .entry((element, length))
                .or_insert_with(|| {
                    arrays.push(ArrayType {
                        element,
                        length,
                        cells,
                    });
                    arrays.len() - 1
                }),
        )
    }

    pub(super) fn as_array(&self, ty: Ty) -> Option<ArrayType> {
        if let Ty::Array(index) = ty {
            Some(self.types.arrays[index])
        } else {
            None
        }
    }

    pub(super) fn cells(&self, ty: Ty) -> u32 {
        match ty {
            Ty::Array(index) => self.types.arrays[index].cells,
            Ty::Object(class) => self.classes.cells(class),
            _ => 1,
        }
    }

    /// An array's dimensions, and what lies beneath them.
    pub(super) fn unwrap_arrays(&self, mut ty: Ty) -> (Vec<u32>, Ty) {
        let mut dimensions = Vec::new();
        while let Some(array) = self.as_array(ty) {
            dimensions.push(array.length);
            ty = array.element;
        }
        (dimensions, ty)
    }

    /// The storage for a value of this type. Where there are records, every aggregate is made of
    /// cells, so that any part of one can be passed as a whole.
    pub(super) fn storage(&self, name: Option<&str>, ty: Ty, reference: bool) -> Variable {
        let (mut dimensions, element) = self.unwrap_arrays(ty);
        if let Ty::Object(_) = element {
            dimensions.push(self.cells(element));
        }
        let held = if self.rules.records && ty.is_aggregate() {
            Type::Cell
        } else {
            element.scalar().unwrap_or(self.int)
        };
        let variable = Variable {
            name: name.map(Into::into),
            ..Variable::temporary(held)
        };
        if ty.is_aggregate() {
            variable.with_dimensions(dimensions, reference)
        } else {
            variable
        }
    }

    /// The type in the language's own words, with its article.
    pub(super) fn describe(&self, ty: Ty) -> String {
        match (ty, self.spell(ty)) {
            (_, None) => "no value".into(),
            (Ty::Scalar(_), Some(name)) => with_article(&name),
            (Ty::Object(_), Some(name)) => format!("an object of class {name}"),
            (_, Some(name)) => format!("an array {name}"),
        }
    }

    /// A type as the language writes it, like `long[3]`.
    pub(super) fn spell(&self, ty: Ty) -> Option<String> {
        let (dimensions, element) = self.unwrap_arrays(ty);
        let name = match element {
            Ty::Scalar(scalar) => self
                .rules
                .types
                .iter()
                .find(|row| row.1 == scalar)
                .map_or("number", |row| row.0),
            Ty::Object(class) => self.classes.name(class, self.tree),
            _ => return None,
        };
        Some(
            dimensions
                .iter()
                .fold(name.to_owned(), |text, size| format!("{text}[{size}]")),
        )
    }

    /// The value as the type that its destination needs, or an error.
    pub(super) fn coerce(
        &mut self,
        value: Value,
        wanted: Ty,
        purpose: Purpose,
        span: Span,
    ) -> Value {
        if value.ty == wanted {
            return value;
        } else if value.ty == Ty::Unknown || wanted == Ty::Unknown {
            return Value::UNKNOWN;
        } else if let (Ty::Scalar(from), Ty::Scalar(to)) = (value.ty, wanted) {
            let truncates = self.rules.assignment_truncates && purpose != Purpose::Argument;
            if widens(from, to) || (truncates && from == Type::Float && to.is_int()) {
                return self.convert(value, to, span);
            } else if let (Some(character), Type::Char) = (self.as_char(value), to) {
                return character;
            }
        } else if self.as_array(value.ty).is_some() && !wanted.is_aggregate() {
            return self.missing_indices(value, span);
        }
        self.mismatch(value, wanted, purpose, span)
    }

    fn mismatch(&mut self, value: Value, wanted: Ty, purpose: Purpose, span: Span) -> Value {
        let (have, need) = (self.describe(value.ty), self.describe(wanted));
        let message = match purpose {
            Purpose::Assignment => format!("cannot store {have} in {need}"),
            Purpose::Argument => format!("this argument is {have}, but the parameter is {need}"),
            Purpose::Return => format!("this is {have}, but the function returns {need}"),
        };
        let help = match (value.ty.scalar(), wanted.scalar(), value.operand) {
            (_, Some(to), Operand::Int(_)) if to.is_int() => Some(format!(
                "{need} goes from {} to {}",
                to.range().0,
                to.range().1
            )),
            (Some(from), Some(to), _) if from.is_number() && to.is_number() => Some(
                "a number converts only to a type that holds more, never to one that holds less"
                    .into(),
            ),
            (Some(Type::Str), Some(to), Operand::Text(_)) if to != Type::Char => {
                Some("anything in quotes is text, even if it looks like something else".into())
            }
            (None, None, _) => Some("types and sizes must match exactly".into()),
            _ => None,
        };
        self.report(
            Diagnostic::untyped(codes::TYPE_MISMATCH, message)
                .label(span, format!("this is {have}"))
                .maybe_help(help),
        )
    }

    /// A string constant of one character also serves as a char.
    pub(super) fn as_char(&self, value: Value) -> Option<Value> {
        match value.operand {
            Operand::Text(_) => self
                .program
                .text(value.operand)
                .parse()
                .ok()
                .map(|c| Value::scalar(Type::Char, Operand::Char(c))),
            _ => Some(value).filter(|value| value.ty == Ty::Scalar(Type::Char)),
        }
    }

    /// Emits a conversion that is known to be allowed.
    pub(super) fn convert(&mut self, value: Value, to: Type, span: Span) -> Value {
        let converted = match value.operand {
            _ if value.ty == Ty::Scalar(to) => value.operand,
            Operand::Int(number) if to == Type::Float => Operand::float(number as f64),
            Operand::Int(number) if to.is_int() && to.holds(number.into()) => value.operand,
            Operand::Char(c) => self.text(&c.to_string()),
            operand => {
                let result = self.body.function.add_temporary(to);
                let checked = value.ty == Ty::Scalar(Type::Float) && to.is_int();
                self.push(Quad {
                    checked,
                    ..Quad::new(Op::Convert, to, operand, Operand::None, result, span)
                });
                result
            }
        };
        Value::scalar(to, converted)
    }

    /// The value's type if it is a single value; otherwise an error.
    pub(super) fn single(&mut self, value: Value, span: Span) -> Option<Type> {
        match value.ty {
            Ty::Array(_) => drop(self.missing_indices(value, span)),
            Ty::Object(_) => {
                let error = Diagnostic::untyped(
                    codes::TYPE_MISMATCH,
                    format!(
                        "a single value is needed here, not {}",
                        self.describe(value.ty)
                    ),
                );
                self.report(
                    error
                        .label(span, "this is a whole object")
                        .help("name one of its members, as in `object.member`"),
                );
            }
            _ => {}
        }
        value.ty.scalar()
    }

    pub(super) fn missing_indices(&mut self, array: Value, span: Span) -> Value {
        let (missing, text) = (
            self.unwrap_arrays(array.ty).0.len(),
            self.source.slice(span),
        );
        let indices = count(
            missing,
            if text.ends_with(']') {
                "more index"
            } else {
                "index"
            },
            if text.ends_with(']') {
                "more indices"
            } else {
                "indices"
            },
        );
        let example = quote(&(text.to_owned() + &"[0]".repeat(missing.min(20))));
        let error = Diagnostic::untyped(
            codes::WRONG_INDICES,
            format!("{} needs {indices}", quote(text)),
        );
        self.report(
            error
                .label(span, format!("this is {}", self.describe(array.ty)))
                .help(format!("pick one element, as in {example}")),
        )
    }
}

/// Whether every language converts `from` to `to` without being asked.
fn widens(from: Type, to: Type) -> bool {
    (from.is_int() && to.is_number() && from < to) || (from, to) == (Type::Char, Type::Str)
}

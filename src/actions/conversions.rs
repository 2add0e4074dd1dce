//! Making a value fit the type that its destination needs.

use super::rules::Conversion;
use super::{Actions, Check, Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::meaning::{MeaningPhrase, MeaningProblem};
use crate::quads::{Op, Operand, Quad, Type};
use crate::source::Span;

/// How many `[0]`s an example in a message has at most.
const INDICES_SHOWN: usize = 20;

/// Where a value is going.
#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    Assignment,
    Argument,
    Return,
}

impl Destination {
    fn check(self) -> Check {
        match self {
            Destination::Assignment => Check::AssignmentType,
            Destination::Argument => Check::ArgumentType,
            Destination::Return => Check::ReturnType,
        }
    }
}

impl Actions<'_> {
    /// The value as the type that its destination needs, or an error. An array that is passed to a
    /// parameter with an open size keeps its own type.
    pub(super) fn coerce(
        &mut self,
        value: Value,
        wanted: Ty,
        destination: Destination,
        span: Span,
    ) -> Value {
        let is_argument = destination == Destination::Argument;
        match (value.ty, wanted) {
            (Ty::Unknown, _) | (_, Ty::Unknown) => return Value::UNKNOWN,
            (Ty::Array(_), Ty::Array(_)) if is_argument && self.array_fits(value.ty, wanted) => {
                return value;
            }
            (Ty::Array(_), Ty::Array(_)) if is_argument => {}
            (Ty::Array(_), Ty::Array(_)) if self.has_open_size(value.ty) => {
                return self.open_array_assigned(span);
            }
            _ if value.ty == wanted => return value,
            (Ty::Scalar(from), Ty::Scalar(to)) => {
                let may_truncate = self.rules.conversion == Conversion::Truncating && !is_argument;
                if widens(from, to) || (may_truncate && from == Type::Float && to.is_int()) {
                    self.warn_of_conversion(destination.check(), from, to, span);
                    return self.convert(value, to, span);
                }
                if let (Some(character), Type::Char) = (self.as_char(value), to) {
                    return character;
                }
            }
            (Ty::Array(_), _) if !wanted.is_aggregate() => {
                let check = if is_argument {
                    Check::ArgumentDimensions
                } else {
                    Check::IndexCount
                };
                return self.missing_indices(check, value, span);
            }
            _ => {}
        }
        self.mismatch(value, wanted, destination, span)
    }

    pub(super) fn open_array_assigned(&mut self, span: Span) -> Value {
        let error = Diagnostic::new(MeaningProblem::OpenArrayAssigned).at(span);
        self.report_check(Check::AssignmentType, error)
    }

    fn mismatch(
        &mut self,
        value: Value,
        wanted: Ty,
        destination: Destination,
        span: Span,
    ) -> Value {
        let (have, need) = (self.describe(value.ty), self.describe(wanted));
        let problem = match destination {
            Destination::Assignment => MeaningProblem::WrongAssignment { have, need },
            Destination::Argument => MeaningProblem::WrongArgument { have, need },
            Destination::Return => MeaningProblem::WrongResult { have, need },
        };
        let lacks_indices = self.as_array(wanted).is_some() && !value.ty.is_aggregate();
        let check = match destination {
            Destination::Argument if self.differ_in_dimensions(value.ty, wanted) => {
                Check::ArgumentDimensions
            }
            Destination::Assignment if lacks_indices => Check::IndexCount,
            _ => destination.check(),
        };
        let help = self.help_for_mismatch(value, wanted);
        self.report_check(check, Diagnostic::new(problem).at(span).maybe_help(help))
    }

    /// Whether two types have the same elements, but not the same number of dimensions.
    pub(super) fn differ_in_dimensions(&self, a: Ty, b: Ty) -> bool {
        let ((a_lengths, a_element), (b_lengths, b_element)) =
            (self.unwrap_arrays(a), self.unwrap_arrays(b));
        a_element == b_element && a_lengths.len() != b_lengths.len()
    }

    fn help_for_mismatch(&self, value: Value, wanted: Ty) -> Option<MeaningPhrase> {
        match (value.ty.scalar(), wanted.scalar(), value.operand) {
            (Some(_), Some(to), Operand::Int(_)) if to.is_int() => {
                let (need, (least, greatest)) = (self.describe(wanted), to.range());
                Some(MeaningPhrase::IntegerRange {
                    need,
                    least,
                    greatest,
                })
            }
            (Some(from), Some(to), _) if from.is_number() && to.is_number() => {
                Some(MeaningPhrase::OnlyWidening)
            }
            (Some(Type::Str), Some(to), Operand::Text(_)) if to != Type::Char => {
                Some(MeaningPhrase::QuotesMakeText)
            }
            (None, None, _) if self.has_open_size(value.ty) && !self.has_open_size(wanted) => {
                Some(MeaningPhrase::OpenSizeIsNotWritten)
            }
            (None, None, _) => Some(MeaningPhrase::MatchExactly),
            _ => None,
        }
    }

    /// Warns of an integer that becomes a float, if the rules mind that.
    pub(super) fn warn_of_conversion(&mut self, check: Check, from: Type, to: Type, span: Span) {
        if self.rules.conversion != Conversion::Warned || !from.is_int() || to != Type::Float {
            return;
        }
        let (have, need) = (
            self.describe(Ty::Scalar(from)),
            self.describe(Ty::Scalar(to)),
        );
        let description = MeaningPhrase::UsingAs {
            have: have.clone(),
            need: need.clone(),
        };
        let warning = Diagnostic::new(MeaningProblem::IntegerAsFloat { have, need }).at(span);
        self.warned_extension(check, span, description, warning);
    }

    /// A string constant of one character also serves as a char.
    pub(super) fn as_char(&self, value: Value) -> Option<Value> {
        if let Operand::Text(_) = value.operand {
            let character = self.program.text(value.operand).parse().ok()?;
            return Some(Value::scalar(Type::Char, Operand::Char(character)));
        }
        (value.ty == Ty::Scalar(Type::Char)).then_some(value)
    }

    /// Emits a conversion that is known to be allowed.
    pub(super) fn convert(&mut self, value: Value, to: Type, span: Span) -> Value {
        let converted = match value.operand {
            _ if value.ty == Ty::Scalar(to) => value.operand,
            Operand::Int(number) if to == Type::Float => Operand::float(number as f64),
            Operand::Int(number) if to.is_int() && to.holds(number.into()) => value.operand,
            Operand::Char(character) => self.text(&character.to_string()),
            operand => {
                let result = self.body.function.add_temporary(to);
                let mut quad = Quad::new(Op::Convert, to, operand, Operand::None, result, span);
                quad.checked = value.ty == Ty::Scalar(Type::Float) && to.is_int();
                self.push(quad);
                result
            }
        };
        Value::scalar(to, converted)
    }

    /// The value's type if it is a single value that an operator could take; otherwise an error.
    pub(super) fn single(&mut self, value: Value, span: Span) -> Option<Type> {
        let problem = match value.ty {
            Ty::Scalar(ty) => return Some(ty),
            Ty::Void | Ty::Unknown => return None,
            Ty::Array(_) => {
                self.missing_indices(Check::IndexCount, value, span);
                return None;
            }
            Ty::LiteralString => MeaningProblem::StringAsOperand,
            Ty::Object(_) => MeaningProblem::WholeObject {
                have: self.describe(value.ty),
            },
        };
        self.report_check(Check::OperandType, Diagnostic::new(problem).at(span));
        None
    }

    /// The value if it can be kept in a temporary; otherwise an error.
    pub(super) fn not_aggregate(&mut self, value: Value, span: Span) -> Value {
        if value.ty.is_aggregate() {
            self.single(value, span);
            return Value::UNKNOWN;
        }
        value
    }

    pub(super) fn missing_indices(&mut self, check: Check, array: Value, span: Span) -> Value {
        let missing = self.unwrap_arrays(array.ty).0.len();
        let text = self.source_text(span);
        let problem = MeaningProblem::MissingIndices {
            missing,
            has_some: text.ends_with(']'),
            have: self.describe(array.ty),
            example: text.clone() + &"[0]".repeat(missing.min(INDICES_SHOWN)),
            text,
        };
        self.report_check(check, Diagnostic::new(problem).at(span))
    }
}

/// Whether every language converts `from` to `to` without being asked.
pub fn widens(from: Type, to: Type) -> bool {
    (from.is_int() && to.is_number() && from < to) || (from, to) == (Type::Char, Type::Str)
}

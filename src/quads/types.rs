//! The types of values.

/// Every value fits 64 bits: integers sign-extended, a bool as 0 or 1, a char as its code point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Type {
    Bool,
    I8,
    I16,
    I32,
    I64,
    Float,
    Char,
    Str,
    /// An element of a flat record, which is loaded and stored as an `i32` or a `float`.
    Cell,
    /// The type of a quadruple that handles no value, such as a `GOTO`. No variable has it.
    Void,
}

impl Type {
    /// Every type that a variable can have.
    pub const ALL: [Type; 9] = [
        Type::Bool,
        Type::I8,
        Type::I16,
        Type::I32,
        Type::I64,
        Type::Float,
        Type::Char,
        Type::Str,
        Type::Cell,
    ];

    /// The name in a listing.
    pub fn name(self) -> &'static str {
        match self {
            Type::Bool => "bool",
            Type::I8 => "i8",
            Type::I16 => "i16",
            Type::I32 => "i32",
            Type::I64 => "i64",
            Type::Float => "float",
            Type::Char => "char",
            Type::Str => "string",
            Type::Cell => "cell",
            Type::Void => "void",
        }
    }

    /// Whether it is one of the four widths of integer. A bool or a char is not.
    pub fn is_int(self) -> bool {
        matches!(self, Type::I8 | Type::I16 | Type::I32 | Type::I64)
    }

    /// Whether it is an integer or a float.
    pub fn is_number(self) -> bool {
        self.is_int() || self == Type::Float
    }

    /// The width of a value in memory.
    pub fn bits(self) -> u32 {
        match self {
            Type::Bool | Type::I8 => 8,
            Type::I16 => 16,
            Type::I32 | Type::Char => 32,
            Type::I64 | Type::Float | Type::Str | Type::Cell | Type::Void => 64,
        }
    }

    /// The least and the greatest value, both included.
    pub fn range(self) -> (i64, i64) {
        match self {
            Type::Bool => (0, 1),
            Type::Char => (0, char::MAX as i64),
            _ => (
                i64::MIN >> (64 - self.bits()),
                i64::MAX >> (64 - self.bits()),
            ),
        }
    }

    /// Whether `value` is within [`range`](Self::range).
    pub fn holds(self, value: i128) -> bool {
        let (least, greatest) = self.range();
        (least.into()..=greatest.into()).contains(&value)
    }
}

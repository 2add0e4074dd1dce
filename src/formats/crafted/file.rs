//! What a file holds, row for row.

use super::address::{Address, Sizes};
use crate::quads::{Op, Type};
use crate::source::Span;

/// The second field of the `END` row that closes each section.
pub const SECTIONS: [&str; 4] = ["MEM_LIMITS", "QUADRUPLES", "CONSTANTS", "FUNCTIONS"];

#[derive(Default)]
pub struct CraftedFile {
    pub sizes: Sizes,
    pub rows: Vec<QuadRow>,
    pub constants: Vec<ConstantRow>,
    pub functions: Vec<FunctionHeader>,
}

/// A quadruple.
pub struct QuadRow {
    pub operator: RowOperator,
    pub fields: [CraftedField; 3],
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub enum CraftedField {
    Blank,
    Direct(Address),
    /// `(t)`: the cell whose address is in `t`.
    Through(Address),
    Number(i64),
    Name(Box<str>),
}

pub struct ConstantRow {
    pub address: Address,
    pub text: String,
    pub span: Span,
}

/// A function's rows in the last section.
pub struct FunctionHeader {
    pub name: String,
    pub result: Option<Type>,
    /// The number of its first quadruple.
    pub first: usize,
    pub sizes: Sizes,
    pub parameters: Vec<(Address, String)>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum RowOperator {
    Binary(Op),
    Assign,
    Goto,
    GotoF,
    Skip,
    Ver,
    Acum,
    Era,
    Param,
    Gosub,
    Return,
    EndProc,
    Input,
    Output,
    OutputLn,
}

/// What a field of a quadruple holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Column {
    Blank,
    /// An address that is read, perhaps in parentheses.
    In,
    MaybeIn,
    /// An address that is written, perhaps in parentheses.
    Out,
    MaybeOut,
    /// The first address of an array.
    Base,
    /// An address in parentheses that is itself written.
    Pointer,
    Number,
    Function,
}

/// Each operator with its spelling and its columns.
pub const OPERATORS: &[(&str, RowOperator, [Column; 3])] = {
    use Column::*;
    const BINARY: [Column; 3] = [In, In, Out];
    &[
        ("+", RowOperator::Binary(Op::Add), BINARY),
        ("-", RowOperator::Binary(Op::Sub), BINARY),
        ("*", RowOperator::Binary(Op::Mul), BINARY),
        ("/", RowOperator::Binary(Op::Div), BINARY),
        ("%", RowOperator::Binary(Op::Mod), BINARY),
        ("<", RowOperator::Binary(Op::Lt), BINARY),
        (">", RowOperator::Binary(Op::Gt), BINARY),
        ("<=", RowOperator::Binary(Op::Le), BINARY),
        (">=", RowOperator::Binary(Op::Ge), BINARY),
        ("==", RowOperator::Binary(Op::Eq), BINARY),
        ("!=", RowOperator::Binary(Op::Ne), BINARY),
        ("and", RowOperator::Binary(Op::And), BINARY),
        ("or", RowOperator::Binary(Op::Or), BINARY),
        ("=", RowOperator::Assign, [In, Blank, Out]),
        ("GOTO", RowOperator::Goto, [Blank, Blank, Number]),
        ("GOTOF", RowOperator::GotoF, [In, Blank, Number]),
        ("SKIP", RowOperator::Skip, [Blank, Blank, Number]),
        ("VER", RowOperator::Ver, [In, Number, Number]),
        ("ACUM", RowOperator::Acum, [In, Base, Pointer]),
        ("ERA", RowOperator::Era, [Function, Blank, Blank]),
        ("PARAM", RowOperator::Param, [In, Blank, Number]),
        ("GOSUB", RowOperator::Gosub, [Function, Blank, MaybeOut]),
        ("RETURN", RowOperator::Return, [Blank, Blank, MaybeIn]),
        ("ENDPROC", RowOperator::EndProc, [Blank, Blank, Blank]),
        ("INPUT", RowOperator::Input, [Blank, Blank, Out]),
        ("OUTPUT", RowOperator::Output, [Blank, Blank, In]),
        ("OUTPUTLN", RowOperator::OutputLn, [Blank, Blank, Blank]),
    ]
};

impl RowOperator {
    pub fn symbol(self) -> &'static str {
        OPERATORS
            .iter()
            .find(|row| row.1 == self)
            .map_or("", |row| row.0)
    }

    pub fn columns(self) -> [Column; 3] {
        OPERATORS
            .iter()
            .find(|row| row.1 == self)
            .map_or([Column::Blank; 3], |row| row.2)
    }

    pub fn is_jump(self) -> bool {
        matches!(
            self,
            RowOperator::Goto | RowOperator::GotoF | RowOperator::Skip
        )
    }
}

impl CraftedField {
    pub fn address(&self) -> Option<Address> {
        match *self {
            CraftedField::Direct(address) | CraftedField::Through(address) => Some(address),
            _ => None,
        }
    }

    /// Zero if the field holds no number.
    pub fn number(&self) -> i64 {
        if let CraftedField::Number(number) = *self {
            number
        } else {
            0
        }
    }
}

impl CraftedFile {
    /// How much memory the code of a function has. Function 0 is the top level; the headers count from 1.
    pub fn sizes_for(&self, function: usize, address: Address) -> &Sizes {
        if function > 0 && address.belongs_to_a_call() {
            &self.functions[function - 1].sizes
        } else {
            &self.sizes
        }
    }
}

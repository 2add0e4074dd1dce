//! What a file holds, row for row.

use super::address::{Address, Sizes};
use crate::quads::{Op, Type};
use crate::source::Span;

/// The second field of the `END` row that closes each section.
pub const SECTIONS: [&str; 4] = ["MEM_LIMITS", "QUADRUPLES", "CONSTANTS", "FUNCTIONS"];

#[derive(Default)]
pub struct File {
    pub sizes: Sizes,
    pub rows: Vec<Row>,
    pub constants: Vec<Constant>,
    pub functions: Vec<Header>,
}

/// A quadruple.
pub struct Row {
    pub operator: Operator,
    pub fields: [Field; 3],
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub enum Field {
    Blank,
    Direct(Address),
    /// `(t)`: the cell whose address is in `t`.
    Through(Address),
    Number(i64),
    Name(Box<str>),
}

pub struct Constant {
    pub address: Address,
    pub text: String,
    pub span: Span,
}

/// A function's rows in the last section.
pub struct Header {
    pub name: String,
    pub result: Option<Type>,
    /// The number of its first quadruple.
    pub first: usize,
    pub sizes: Sizes,
    pub parameters: Vec<(Address, String)>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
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

pub const OPERATORS: &[(&str, Operator, [Column; 3])] = {
    use Column::*;
    const BINARY: [Column; 3] = [In, In, Out];
    &[
        ("+", Operator::Binary(Op::Add), BINARY),
        ("-", Operator::Binary(Op::Sub), BINARY),
        ("*", Operator::Binary(Op::Mul), BINARY),
        ("/", Operator::Binary(Op::Div), BINARY),
        ("%", Operator::Binary(Op::Mod), BINARY),
        ("<", Operator::Binary(Op::Lt), BINARY),
        (">", Operator::Binary(Op::Gt), BINARY),
        ("<=", Operator::Binary(Op::Le), BINARY),
        (">=", Operator::Binary(Op::Ge), BINARY),
        ("==", Operator::Binary(Op::Eq), BINARY),
        ("!=", Operator::Binary(Op::Ne), BINARY),
        ("and", Operator::Binary(Op::And), BINARY),
        ("or", Operator::Binary(Op::Or), BINARY),
        ("=", Operator::Assign, [In, Blank, Out]),
        ("GOTO", Operator::Goto, [Blank, Blank, Number]),
        ("GOTOF", Operator::GotoF, [In, Blank, Number]),
        ("SKIP", Operator::Skip, [Blank, Blank, Number]),
        ("VER", Operator::Ver, [In, Number, Number]),
        ("ACUM", Operator::Acum, [In, Base, Pointer]),
        ("ERA", Operator::Era, [Function, Blank, Blank]),
        ("PARAM", Operator::Param, [In, Blank, Number]),
        ("GOSUB", Operator::Gosub, [Function, Blank, MaybeOut]),
        ("RETURN", Operator::Return, [Blank, Blank, MaybeIn]),
        ("ENDPROC", Operator::EndProc, [Blank, Blank, Blank]),
        ("INPUT", Operator::Input, [Blank, Blank, Out]),
        ("OUTPUT", Operator::Output, [Blank, Blank, In]),
        ("OUTPUTLN", Operator::OutputLn, [Blank, Blank, Blank]),
    ]
};

impl Operator {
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
        matches!(self, Operator::Goto | Operator::GotoF | Operator::Skip)
    }
}

impl Field {
    pub fn address(&self) -> Option<Address> {
        match *self {
            Field::Direct(address) | Field::Through(address) => Some(address),
            _ => None,
        }
    }

    pub fn number(&self) -> i64 {
        if let Field::Number(number) = *self {
            number
        } else {
            0
        }
    }
}

impl File {
    /// How much memory the code of a function has. Function 0 is the top level; the headers count from 1.
    pub fn sizes_for(&self, function: usize, address: Address) -> &Sizes {
        if function > 0 && address.belongs_to_a_call() {
            &self.functions[function - 1].sizes
        } else {
            &self.sizes
        }
    }
}

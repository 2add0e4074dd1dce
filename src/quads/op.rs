//! The operators: one table says how each is spelt, what its columns hold and what it does.

use super::Type;

/// What a column of a quadruple holds. `T` is the quadruple's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing, written `_`.
    Blank,
    /// A value of type `T`.
    In,
    /// The same, or nothing.
    MaybeIn,
    /// A value of any type.
    Any,
    /// An integer of any width.
    Index,
    /// An integer constant.
    Number,
    /// A string constant.
    Name,
    /// A variable of type `T`, which is written.
    Out,
    /// The same, or nothing.
    MaybeOut,
    /// A bool variable, which is written.
    OutBool,
    /// An array or a reference.
    Array,
    /// A label of the same function.
    Target,
    /// Any function but the main program.
    Callee,
}

/// The types that an operator works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Types {
    /// The quadruple's type is [`Type::Void`]. One that a listing states is ignored.
    Untyped,
    Bools,
    Ints,
    Numbers,
    NumbersAndStrings,
    /// Those that `<` can compare.
    Ordered,
    All,
}

macro_rules! operators {
    ($($op:ident $symbol:literal $types:ident [$a:ident $b:ident $result:ident] $meaning:literal)*) => {
        /// What a quadruple does, with its columns called `a`, `b` and `r`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Op {
            $(#[doc = $meaning] $op,)*
        }

        impl Op {
            /// Those that a listing can hold, in the table's order: all but the last.
            pub const ALL: &[Op] = [$(Op::$op),*].split_at(Op::AllSet as usize).0;

            /// The spelling in a listing.
            pub fn symbol(self) -> &'static str {
                match self { $(Op::$op => $symbol),* }
            }

            /// The types that a quadruple with this operator may have.
            pub fn types(self) -> Types {
                match self { $(Op::$op => Types::$types),* }
            }

            /// What the columns `a`, `b` and `r` hold.
            pub fn roles(self) -> [Role; 3] {
                const ROLES: &[[Role; 3]] = &[$([Role::$a, Role::$b, Role::$result]),*];
                ROLES[self as usize]
            }

            #[cfg(test)]
            pub fn meaning(self) -> &'static str {
                match self { $(Op::$op => $meaning),* }
            }
        }
    };
}

operators! {
    Assign    "="        All               [In      Blank  Out]      "r := a"
    Convert   "CONV"     All               [Any     Blank  Out]      "r := a, converted to r's type"
    Add       "+"        NumbersAndStrings [In      In     Out]      "r := a + b; strings are joined"
    Sub       "-"        Numbers           [In      In     Out]      "r := a - b"
    Mul       "*"        Numbers           [In      In     Out]      "r := a * b"
    Div       "/"        Numbers           [In      In     Out]      "r := a / b; integers truncate toward zero"
    Rem       "REM"      Ints              [In      In     Out]      "r := the remainder of a / b, with a's sign"
    Mod       "%"        Numbers           [In      In     Out]      "r := a modulo b, with b's sign"
    Neg       "NEG"      Numbers           [In      Blank  Out]      "r := -a"
    Lt        "<"        Ordered           [In      In     OutBool]  "r := a < b"
    Le        "<="       Ordered           [In      In     OutBool]  "r := a <= b"
    Gt        ">"        Ordered           [In      In     OutBool]  "r := a > b"
    Ge        ">="       Ordered           [In      In     OutBool]  "r := a >= b"
    Eq        "=="       All               [In      In     OutBool]  "r := a equals b"
    Ne        "!="       All               [In      In     OutBool]  "r := a differs from b"
    And       "AND"      Bools             [In      In     Out]      "r := a and b"
    Or        "OR"       Bools             [In      In     Out]      "r := a or b"
    Not       "NOT"      Bools             [In      Blank  Out]      "r := not a"
    Label     "LABEL"    Untyped           [Blank   Blank  Target]   "a place to jump to; listings show a number instead"
    Goto      "GOTO"     Untyped           [Blank   Blank  Target]   "go to r"
    GotoF     "GOTOF"    Bools             [In      Blank  Target]   "go to r if a is false"
    GotoT     "GOTOT"    Bools             [In      Blank  Target]   "go to r if a is true"
    Ver       "VER"      Untyped           [Index   Number Number]   "stop unless b <= a < r"
    Load      "LOAD"     All               [Array   Index  Out]      "r := a[b]"
    Store     "STORE"    All               [In      Index  Array]    "r[b] := a"
    Ref       "REF"      Untyped           [Array   Index  Array]    "r now stands for the cells of a from b on"
    Copy      "COPY"     Untyped           [Array   Blank  Array]    "every cell of r := that cell of a"
    Clear     "CLEAR"    Untyped           [Blank   Blank  Array]    "every cell of r := zero"
    Check     "CHECK"    Untyped           [Any     Blank  Blank]    "stop if the variable a was never set"
    NeedSet   "NEEDSET"  Bools             [In      Name   Blank]    "stop unless a: the variable named b was never set"
    NeedValue "NEEDVAL"  Bools             [In      Name   Blank]    "stop unless a: the function named b gave no result"
    Era       "ERA"      Untyped           [Callee  Blank  Blank]    "begin a call of a"
    Param     "PARAM"    All               [Any     Blank  Number]   "parameter r := a; an array goes by reference"
    Gosub     "GOSUB"    All               [Callee  Blank  MaybeOut] "call a; r := its result"
    Return    "RETURN"   All               [MaybeIn Blank  Blank]    "leave the function, with the result a"
    EndProc   "ENDPROC"  Untyped           [Blank   Blank  Blank]    "the end of a function, or of the program"
    Input     "INPUT"    All               [Blank   Blank  Out]      "read r"
    InputFlag "INFLAG"   Bools             [Blank   Blank  Out]      "read r as true, false, 1 or 0"
    GetByte   "GETBYTE"  Ints              [Blank   Blank  Out]      "r := the next byte of input, or -1 at its end"
    Output    "OUTPUT"   All               [In      Blank  Blank]    "print a"
    OutputLn  "OUTPUTLN" All               [MaybeIn Blank  Blank]    "print a, then end the line"
    PutByte   "PUTBYTE"  Ints              [In      Blank  Blank]    "print the low byte of a"
    Step      "STEP"     Untyped           [Blank   Blank  Blank]    "count one step against the step limit"
    AllSet    "ALLSET"   Bools             [Array   Blank  Out]      "r := whether every element of a has been set; only `passes::specialise` makes it"
}

impl Op {
    pub fn is_comparison(self) -> bool {
        matches!(self, Op::Lt | Op::Le | Op::Gt | Op::Ge | Op::Eq | Op::Ne)
    }

    /// Whether it may go to a label. A call or a return does not count.
    pub fn is_jump(self) -> bool {
        matches!(self, Op::Goto | Op::GotoF | Op::GotoT)
    }

    /// Whether the quadruple after this one can run next.
    pub fn falls_through(self) -> bool {
        !matches!(self, Op::Goto | Op::Return | Op::EndProc)
    }

    /// Whether the result depends on the operands alone, and nothing else happens unless it fails.
    pub fn is_calculation(self) -> bool {
        self as u8 <= Op::Not as u8
    }

    /// Whether it takes as long as many others together: a call, input or output.
    pub fn is_slow(self) -> bool {
        self == Op::Gosub || (Op::Input as u8..=Op::PutByte as u8).contains(&(self as u8))
    }

    /// Whether an integer result can be too large for its type.
    pub fn can_overflow(self) -> bool {
        matches!(self, Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Neg)
    }

    /// The comparison or conditional jump with the opposite outcome. Not for floats: with a NaN,
    /// `<` and `>=` are both false.
    pub fn negated(self) -> Op {
        match self {
            Op::Lt => Op::Ge,
            Op::Le => Op::Gt,
            Op::Gt => Op::Le,
            Op::Ge => Op::Lt,
            Op::Eq => Op::Ne,
            Op::Ne => Op::Eq,
            Op::GotoF => Op::GotoT,
            Op::GotoT => Op::GotoF,
            other => other,
        }
    }

    /// The operator that gives the same result with the operands exchanged, for numbers and bools.
    pub fn swapped(self) -> Option<Op> {
        match self {
            Op::Lt => Some(Op::Gt),
            Op::Le => Some(Op::Ge),
            Op::Gt => Some(Op::Lt),
            Op::Ge => Some(Op::Le),
            Op::Eq | Op::Ne | Op::Add | Op::Mul | Op::And | Op::Or => Some(self),
            _ => None,
        }
    }
}

impl Types {
    /// Whether a quadruple may have this type.
    pub fn allow(self, ty: Type) -> bool {
        match self {
            Types::Untyped => true,
            Types::Bools => ty == Type::Bool,
            Types::Ints => ty.is_int(),
            Types::Numbers => ty.is_number(),
            Types::NumbersAndStrings => ty.is_number() || ty == Type::Str,
            Types::Ordered => !matches!(ty, Type::Bool | Type::Cell | Type::Void),
            Types::All => ty != Type::Cell,
        }
    }
}

#[test]
fn the_manual_lists_every_operator() {
    let manual = include_str!("../../docs/quadruples.md");
    for op in Op::ALL.iter().filter(|&&op| op != Op::Label) {
        assert!(
            manual.contains(&format!("| `{}` | {} |", op.symbol(), op.meaning())),
            "{op:?}"
        );
    }
}

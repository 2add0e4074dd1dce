//! What meanings are made of: one row for each primitive, with what it takes and what it gives.
//!
//! `while c do s` and `field(a, n)` are both read as a spelling with arguments, and looked up here.
//! `nodes/primitives.rs` builds the tree for each.

use super::kinds::*;

macro_rules! primitives {
    ($($(#[$doc:meta])* $name:ident $spelling:literal ($($parameter:ident),*) -> $result:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $($(#[$doc])* $name,)*
        }

        impl Primitive {
            pub const ALL: &[Primitive] = &[$(Primitive::$name,)*];

            pub fn spelling(self) -> &'static str {
                match self {
                    $(Primitive::$name => $spelling,)*
                }
            }

            pub fn parameters(self) -> &'static [Quantity] {
                match self {
                    $(Primitive::$name => &[$($parameter),*],)*
                }
            }

            pub fn result(self) -> Quantity {
                match self {
                    $(Primitive::$name => $result,)*
                }
            }
        }
    };
}

// Where rows share a spelling, the first that the arguments fit is meant.
primitives! {
    Add            "+"           (VALUE, VALUE) -> VALUE,
    Subtract       "-"           (VALUE, VALUE) -> VALUE,
    Multiply       "*"           (VALUE, VALUE) -> VALUE,
    Divide         "/"           (VALUE, VALUE) -> VALUE,
    Remainder      "%"           (VALUE, VALUE) -> VALUE,
    Equal          "=="          (VALUE, VALUE) -> VALUE,
    NotEqual       "!="          (VALUE, VALUE) -> VALUE,
    Less           "<"           (VALUE, VALUE) -> VALUE,
    LessOrEqual    "<="          (VALUE, VALUE) -> VALUE,
    Greater        ">"           (VALUE, VALUE) -> VALUE,
    GreaterOrEqual ">="          (VALUE, VALUE) -> VALUE,
    And            "and"         (VALUE, VALUE) -> VALUE,
    Or             "or"          (VALUE, VALUE) -> VALUE,
    Not            "not"         (VALUE) -> VALUE,
    Negate         "-"           (VALUE) -> VALUE,
    Plus           "+"           (VALUE) -> VALUE,
    Choose         "if"          (VALUE, VALUE, VALUE) -> VALUE,
    /// An `if` whose condition is this is decided while the tree is built.
    IsVariable     "is_variable" (VALUE) -> VALUE,

    Declare        "declare"     (VARIABLES) -> STATEMENT,
    Initialise     "declare"     (VARIABLES, VALUE) -> STATEMENT,
    Block          "block"       (STATEMENT) -> STATEMENT,
    Assign         ":="          (VALUE, VALUE) -> STATEMENT,
    Input          "input"       (VALUE) -> STATEMENT,
    Output         "output"      (VALUE) -> STATEMENT,
    Put            "put"         (VALUE) -> STATEMENT,
    Evaluate       "evaluate"    (VALUE) -> STATEMENT,
    If             "if"          (VALUE, STATEMENT) -> STATEMENT,
    IfElse         "if"          (VALUE, STATEMENT, STATEMENT) -> STATEMENT,
    While          "while"       (VALUE, STATEMENT) -> STATEMENT,
    Until          "until"       (STATEMENT, VALUE) -> STATEMENT,
    Times          "times"       (VALUE, STATEMENT) -> STATEMENT,
    Break          "break"       () -> STATEMENT,
    Continue       "continue"    () -> STATEMENT,
    Label          "label"       (NAME) -> STATEMENT,
    Goto           "goto"        (NAME) -> STATEMENT,
    Routine        "routine"     (NAME, STATEMENT) -> STATEMENT,
    Return         "return"      (VALUE) -> STATEMENT,
    ReturnNothing  "return"      (NOTHING) -> STATEMENT,

    IntType        "int"         () -> TYPE,
    FloatType      "float"       () -> TYPE,
    StringType     "string"      () -> TYPE,
    VoidType       "void"        () -> TYPE,
    Unsized        "unsized"     () -> VALUE,
    Variable       "variable"    (NAME, TYPE, VALUES) -> VARIABLE,
    Heading        "heading"     (NAME, VARIABLES, TYPE) -> HEADING,
    Constructor    "constructor" (VARIABLES) -> HEADING,
    Method         "method"      (NAME, HEADING) -> HEADING,
    Function       "function"    (HEADING, STATEMENT) -> STATEMENT,
    Implement      "implement"   (NAME, STATEMENT) -> STATEMENT,
    Class          "class"       (NAME, NAMES, MEMBERS) -> STATEMENT,
    Private        "private"     (MEMBERS) -> MEMBERS,
    Main           "main"        (STATEMENT) -> STATEMENT,
    Construct      "construct"   (VARIABLE, VALUES) -> STATEMENT,
    Index          "index"       (VALUE, VALUES) -> VALUE,
    Field          "field"       (VALUE, NAME) -> VALUE,
    Call           "call"        (NAME, VALUES) -> VALUE,
    CallMethod     "call_method" (VALUE, NAME, VALUES) -> VALUE,
    This           "self"        () -> VALUE,

    // A mark takes one more argument, of any kind, and means the same as that.
    Extension      "extension"   (WORDS) -> NOTHING,
    Warning        "warning"     (WORDS) -> NOTHING,
    Open           "open"        () -> NOTHING,
}

impl Primitive {
    pub fn is_mark(self) -> bool {
        matches!(
            self,
            Primitive::Extension | Primitive::Warning | Primitive::Open
        )
    }
}

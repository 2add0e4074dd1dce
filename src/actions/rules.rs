//! Everything in which the languages' meanings differ: one choice for each concern.
//!
//! The choices are independent, so any combination is a language, and a dialect file can state it.

use super::checks::Check;
use crate::quads::Type;

/// What a language means by the shared tree. The default is much as in C.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    /// The keywords that name types.
    pub types: Vec<(String, Type)>,
    pub integers: Integers,
    pub conversion: Conversion,
    pub truth: Truth,
    pub logic: Logic,
    pub strings: Strings,
    pub aggregates: Aggregates,
    pub names: Naming,
    pub variables: Variables,
    pub start: Start,
    /// The numbers that a course gives its checks, which messages then repeat.
    pub check_numbers: Vec<(Check, String)>,
}

// Values

/// How wide integers are, and what happens at their edges.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Integers {
    pub width: Width,
    pub overflow: Overflow,
    pub literals: Literals,
    pub remainder: Remainder,
}

/// The type of an integer constant, and of a variable declared with no type.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Fixed(Type),
    /// The machine's word: this type, unless `--word` names another.
    Word(Type),
}

impl Width {
    /// The type when there is no `--word`.
    pub fn usual(self) -> Type {
        match self {
            Width::Fixed(ty) | Width::Word(ty) => ty,
        }
    }
}

impl Default for Width {
    fn default() -> Self {
        Width::Fixed(Type::I32)
    }
}

/// What comes of an integer result that its type cannot hold.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Overflow {
    #[default]
    Wraps,
    /// A run-time error.
    Stops,
}

/// Which integer constants can be written, and which type they have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Literals {
    /// The digits alone must fit, so the least integer cannot be written.
    #[default]
    Unsigned,
    /// A minus counts as part of the constant.
    Signed,
    /// Signed, and a constant takes the narrower type that its context needs, if it fits.
    Adapting,
}

/// Whose sign a remainder has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Remainder {
    /// `-7 % 2` is -1. For integers only.
    #[default]
    SignOfDividend,
    /// `-7 % 2` is 1. For floats too.
    SignOfDivisor,
}

/// Which numbers change type without being asked.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Conversion {
    /// Any number becomes one of a type that holds more.
    #[default]
    Widening,
    /// Likewise, but it is an extension for an integer to become a float, and draws a warning.
    Warned,
    /// Widening; and assignment and `return` take a float to an integer.
    Truncating,
}

/// What a comparison gives, and what a condition takes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Truth {
    /// Comparisons give bools, and conditions take nothing else.
    #[default]
    Bools,
    /// Comparisons give 0 or 1, and any number but zero is true.
    Numbers,
}

/// How `and` and `or` are evaluated.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Logic {
    #[default]
    BothSides,
    /// The right side is skipped when the left decides.
    ShortCircuit,
}

/// What a program can do with strings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Strings {
    /// They can be joined, compared and read.
    #[default]
    Computed,
    /// Each is one of the program's literals. It can be stored anywhere and printed, but no more.
    Literal,
}

/// What can be done with a whole array or object.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Aggregates {
    /// A function gets its own copy of an argument. Assignment takes one element at a time.
    #[default]
    ByValue,
    /// A function shares an argument with its caller. Assignment copies a whole one.
    ByReference,
}

// Names

/// Where a name can be used, and what it then stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Naming {
    pub scoping: Scoping,
    pub function_order: FunctionOrder,
    pub function_names: FunctionNames,
    pub letter_case: LetterCase,
    pub labels: Labels,
}

/// Where a variable is in sight. A function always has a scope of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Scoping {
    /// To the end of its block, where it hides any outer variable of its name.
    #[default]
    Nested,
    /// To the end of its block. A name in sight cannot be declared again.
    NestedWithoutHiding,
    /// From its declaration on: blocks make no scopes.
    Flat,
    /// Everywhere, even above its declaration: blocks make no scopes.
    Hoisted,
}

/// Where a function can be called.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum FunctionOrder {
    #[default]
    AfterDeclaration,
    Anywhere,
}

/// Whether a function may share its name with a variable, or with another function.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum FunctionNames {
    /// A function's name is like a variable's, and an inner variable hides it.
    #[default]
    Shared,
    /// Likewise, but a call looks past variables.
    NeverHidden,
    /// Functions have a name space of their own, and those of one name differ in their parameters.
    Overloaded,
}

/// Whether a name has to be written in the letter case of its declaration.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LetterCase {
    #[default]
    Exact,
    /// An unknown class or free function is taken for the one that differs only in case. That is an
    /// extension, and draws a warning.
    Forgiven,
}

/// Whether a label's name has to be declared as a variable.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Labels {
    #[default]
    Undeclared,
    /// It is an extension for a label not to be a variable in sight too.
    Variables,
}

// Variables

/// How variables get their first values, and what is said of one that is never used.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Variables {
    pub missing_values: MissingValues,
    pub initial_values: InitialValues,
    pub unused: Unused,
}

/// What comes of a variable that was never set, or of a function that ended without `return`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum MissingValues {
    #[default]
    Zero,
    /// A run-time error, if the value is used. Objects, and arrays that can be assigned, still start at zero.
    Stop,
}

/// When a declaration's value is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum InitialValues {
    /// Whenever the declaration is reached.
    #[default]
    EachTime,
    /// Before the first statement of the program or function, even if it is never reached.
    Once,
}

/// What is said of a variable that is declared and never mentioned again.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Unused {
    #[default]
    Silent,
    Warned,
}

/// Where a run begins.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Start {
    /// With the statements outside any function.
    #[default]
    Statements,
    /// With those, if any, and then the one function `main`, which has no parameters.
    Main,
    /// The source is a module, and the command line chooses a function and gives its arguments.
    Module,
}

impl Rules {
    /// Whether a source is a module, which has no main program and can be linked with C.
    pub fn is_module(&self) -> bool {
        self.start == Start::Module
    }

    /// Whether a variable remembers having been set.
    pub fn starts_unset(&self) -> bool {
        self.variables.missing_values == MissingValues::Stop
    }

    pub(super) fn number_of(&self, check: Check) -> Option<&str> {
        let (_, number) = self
            .check_numbers
            .iter()
            .rfind(|&&(numbered, _)| numbered == check)?;
        Some(number)
    }

    pub(super) fn has_block_scopes(&self) -> bool {
        matches!(
            self.names.scoping,
            Scoping::Nested | Scoping::NestedWithoutHiding
        )
    }

    pub(super) fn has_overloading(&self) -> bool {
        self.names.function_names == FunctionNames::Overloaded
    }
}

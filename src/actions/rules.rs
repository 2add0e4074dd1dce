//! Everything in which the languages' meanings differ.

use crate::quads::{Op, Type};

pub struct Rules {
    // Numbers
    /// The type keywords.
    pub types: &'static [(&'static str, Type)],
    /// The type of an integer constant.
    pub int: Type,
    /// Whether `--word` replaces `int`.
    pub word_sets_int: bool,
    /// Whether integer overflow is a run-time error. Otherwise results wrap.
    pub checks_overflow: bool,
    /// Whether a constant takes the narrower type that its context needs, if it fits.
    pub constants_adapt: bool,
    /// Whether a minus counts as part of a constant, so that the least integer can be written.
    pub signed_literals: bool,
    /// `Rem` has the dividend's sign; `Mod` has the divisor's, and works on floats too.
    pub remainder: Op,
    /// Whether assignment and `return` take a float to an integer.
    pub assignment_truncates: bool,

    // Conditions
    /// Whether any non-zero number is true, and comparisons give 0 or 1. Otherwise there are bools.
    pub numbers_are_truth: bool,
    /// Whether `and` and `or` skip their right side when the left decides.
    pub short_circuit: bool,

    // Names
    /// Whether a block is a scope. A function always is.
    pub block_scopes: bool,
    /// Whether an inner declaration may hide an outer one.
    pub shadowing: bool,
    /// Whether a call finds a function even where a local variable has its name.
    pub calls_skip_variables: bool,
    pub use_before_definition: bool,
    /// Whether it is an extension for a label not to be a declared variable too.
    pub labels_are_variables: bool,
    /// Whether reading what was never set is a run-time error. Otherwise everything starts at zero.
    pub starts_unset: bool,

    // Functions and aggregates
    pub arrays: Passing,
    /// Whether there are objects, and whole arrays and objects can be assigned.
    pub records: bool,
    pub missing_result: MissingResult,
    /// Whether a source is only functions, of which a run calls one.
    pub is_module: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Passing {
    Never,
    ByValue,
    ByReference,
}

/// What a function gives when it ends without `return`. Either way there is a warning.
#[derive(Clone, Copy, PartialEq)]
pub enum MissingResult {
    Zero,
    /// A run-time error, if the caller uses the value.
    Error,
}

impl Rules {
    /// Much as in C. A language states only where it differs.
    pub const PLAIN: Rules = Rules {
        types: &[],
        int: Type::I32,
        word_sets_int: false,
        checks_overflow: false,
        constants_adapt: false,
        signed_literals: false,
        remainder: Op::Rem,
        assignment_truncates: false,
        numbers_are_truth: false,
        short_circuit: false,
        block_scopes: true,
        shadowing: true,
        calls_skip_variables: false,
        use_before_definition: false,
        labels_are_variables: false,
        starts_unset: false,
        arrays: Passing::Never,
        records: false,
        missing_result: MissingResult::Zero,
        is_module: false,
    };
}

//! The stable codes. `docs/errors/` explains each one, and `qc explain` prints from there.
//!
//! `E` rejects a program, `W` warns, `R` stops a run and `U` is wrong usage. A code is never
//! renumbered or reused. The VirtMach (`08`) and `.crafted` (`09`) codes live with their readers.

// TRANSITIONAL: a code now stands beside its variant in `messages/`.
#![allow(dead_code)]

pub type Code = &'static str;

// Characters and tokens
pub const UNEXPECTED_CHARACTER: Code = "E0101";
pub const UNCLOSED_COMMENT: Code = "E0103";
pub const UNCLOSED_QUOTE: Code = "E0104";
pub const MALFORMED_TOKEN: Code = "E0105";
pub const UNKNOWN_ESCAPE: Code = "E0106";
pub const FOREIGN_SPELLING: Code = "E0107";

// Grammar
pub const UNEXPECTED_TOKEN: Code = "E0201";
pub const UNCLOSED_BRACKET: Code = "E0202";
pub const MISSPELT_KEYWORD: Code = "E0203";
pub const MISSING_TOKEN: Code = "E0204";

// Names
pub const UNDECLARED: Code = "E0301";
pub const DECLARED_TWICE: Code = "E0302";
pub const WRONG_KIND_OF_NAME: Code = "E0303";
pub const UNKNOWN_LABEL: Code = "E0304";
pub const UNKNOWN_MEMBER: Code = "E0305";
pub const CLASS_CYCLE: Code = "E0306";
pub const DECLARATION_MISMATCH: Code = "E0307";
pub const MISPLACED_STATEMENT: Code = "E0308";
pub const NEEDS_LINKING: Code = "E0309";

// Types
pub const TYPE_MISMATCH: Code = "E0401";
pub const WRONG_OPERANDS: Code = "E0402";
pub const WRONG_CONDITION: Code = "E0403";
pub const ARGUMENT_COUNT: Code = "E0404";
pub const WRONG_INDICES: Code = "E0405";
pub const NUMBER_TOO_LARGE: Code = "E0406";
pub const WRONG_ARRAY_DECLARATION: Code = "E0407";
pub const NO_VALUE: Code = "E0408";
pub const EXTENSION: Code = "E0409";

// Limits
pub const NESTED_TOO_DEEPLY: Code = "E0502";
pub const ARRAY_TOO_LARGE: Code = "E0503";

// Quadruple listings
pub const MALFORMED_QUADS: Code = "E0601";
pub const INVALID_QUADS: Code = "E0602";
pub const QUADS_VERSION: Code = "E0603";

// Native code
pub const NATIVE_REFUSED: Code = "E0701";

// Warnings
pub const MAY_NOT_RETURN: Code = "W0301";
pub const HIDDEN_MEMBER: Code = "W0302";

// Run-time errors
pub const DIVISION_BY_ZERO: Code = "R0001";
pub const OVERFLOW: Code = "R0002";
pub const OUT_OF_RANGE: Code = "R0003";
pub const NEVER_SET: Code = "R0004";
pub const NO_RESULT: Code = "R0005";
pub const BAD_INPUT: Code = "R0006";
pub const END_OF_INPUT: Code = "R0007";
pub const STEP_LIMIT: Code = "R0008";
pub const MEMORY_LIMIT: Code = "R0009";

// Usage
pub const UNKNOWN_LANGUAGE: Code = "U0001";
pub const WRONG_ENTRY: Code = "U0002";
pub const NOT_APPLICABLE: Code = "U0003";

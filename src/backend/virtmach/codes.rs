//! VirtMach's stable codes. `docs/errors/virtmach.md` explains each one.

use crate::diagnostic::codes::Code;

// Assembly files
pub const UNKNOWN_INSTRUCTION: Code = "E0801";
pub const WRONG_ARGUMENT: Code = "E0802";
pub const UNDEFINED_NAME: Code = "E0803";
pub const ILLEGAL_NAME: Code = "E0804";
pub const MALFORMED_LINE: Code = "E0805";
pub const NOT_STRICT: Code = "E0806";
pub const FAILS_ON_COURSE_MACHINE: Code = "W0801";
pub const DEFINED_TWICE: Code = "W0802";
pub const TAKEN_AS_STORAGE: Code = "W0803";

// The back end
pub const REFUSED: Code = "E0810";
pub const LARGE_STACK: Code = "W0810";
pub const NOTHING_TO_RUN: Code = "W0811";

// Run-time errors
pub const STACK_FAULT: Code = "R0801";
pub const RAN_OFF_THE_END: Code = "R0802";
pub const NOT_A_CHARACTER: Code = "R0803";

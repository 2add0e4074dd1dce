//! Every limit, in one place. Each sits well above real use; `docs/limits.md` lists them for users.

/// The largest source file, in bytes. It keeps every offset within a `u32`.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// How deeply statements may nest. An `else if` chain counts as one level.
pub const MAX_STATEMENT_DEPTH: usize = 10_000;

/// How deeply operators may nest. A sum of `n` terms is `n` deep; parentheses alone add nothing.
pub const MAX_EXPRESSION_DEPTH: usize = 250_000;

/// How many nodes of a tree may be translated more than once: those that a dialect's meanings use
/// twice, and likewise those in the copies of functions with open array sizes.
pub const MAX_REPEATED_NODES: u64 = 2_000_000;

/// The most cells in one array or object.
pub const MAX_ARRAY_CELLS: u64 = 1_000_000_000;

/// The most one-word operations that a program may come to on VirtMach. Each is about one instruction.
pub const MAX_VIRTMACH_OPERATIONS: usize = 8_000_000;

/// The most diagnostics shown for one file.
pub const MAX_DIAGNOSTICS: usize = 50;

/// The longest word or line that a program can read, in bytes.
pub const MAX_INPUT_LINE: usize = 4 << 20;

/// A run's memory when no other limit is asked for.
pub const DEFAULT_MEMORY: u64 = 512 << 20;

/// The most memory that a run may ask for. It keeps every cell's number within a `u32`.
pub const MAX_MEMORY: u64 = 16 << 30;

/// The most parameters that a function can have in native code.
pub const MAX_NATIVE_PARAMETERS: usize = 10_000;

/// The most bytes of globals in an object file. A linker has to keep everything within 2 GiB.
pub const MAX_OBJECT_GLOBALS: u64 = 1 << 30;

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

/// The most one-word operations for which a program's size on Moon is worked out exactly. It is five
/// times what fits there; a longer program is refused with an estimate.
pub const MAX_MOON_OPERATIONS: usize = 20_000;

/// The most diagnostics shown for one file.
pub const MAX_DIAGNOSTICS: usize = 50;

/// The longest word or line that a program can read, in bytes.
pub const MAX_INPUT_LINE: usize = 4 << 20;

/// A run's memory when no other limit is asked for.
pub const DEFAULT_MEMORY: u64 = 512 << 20;

/// The most memory that a run may ask for. It keeps every cell's number within a `u32`.
pub const MAX_MEMORY: u64 = 16 << 30;

/// The most parameters that a function can have in native code.
#[cfg(feature = "native")]
pub const MAX_NATIVE_PARAMETERS: usize = 10_000;

/// The most bytes of globals in an object file. A linker has to keep everything within 2 GiB.
#[cfg(feature = "native")]
pub const MAX_OBJECT_GLOBALS: u64 = 1 << 30;

/// The largest dialect file, in bytes.
pub const MAX_DIALECT_BYTES: usize = 256 << 10;

/// The longest line of a dialect file, in bytes.
pub const MAX_DIALECT_LINE: usize = 1_000;

/// The most productions in a dialect. Each way to leave out optional parts counts as one.
pub const MAX_DIALECT_PRODUCTIONS: usize = 1_000;

/// The most items in one alternative. It keeps a set of them within a `u64`.
pub const MAX_DIALECT_ITEMS: usize = 64;

/// The most keywords and operators in a dialect.
pub const MAX_DIALECT_TERMINALS: usize = 500;

/// How deeply EBNF's brackets may nest.
pub const MAX_DIALECT_NESTING: usize = 16;

/// The most tokens in one meaning. It also bounds how deep a meaning is.
pub const MAX_MEANING_LENGTH: usize = 200;

/// The most patterns and comments in a dialect.
pub const MAX_DIALECT_PATTERNS: usize = 50;

/// The most bytes that one token's pattern may compile to.
pub const MAX_PATTERN_SIZE: usize = 16 << 10;

/// The most bytes that the automaton for all of a dialect's patterns may take.
pub const MAX_PATTERN_AUTOMATON: usize = 1 << 20;

/// The most states in a dialect's canonical LR(1) automaton.
pub const MAX_DIALECT_STATES: usize = 10_000;

/// The most items in all of those states together.
pub const MAX_DIALECT_TABLE_ITEMS: usize = 1_000_000;

/// The most nodes that a dialect's meanings may make for each token of a program.
pub const MAX_DIALECT_EXPANSION: u64 = 100;

/// How many more nodes any program is allowed, however short it is.
pub const DIALECT_EXPANSION_BASE: u64 = 10_000;

/// The most bugs that `qc test-compiler` looks for in valid programs.
pub const MAX_FINDINGS: usize = 12;

/// The most runs of a student's compiler to shrink one failure.
pub const MAX_SHRINKING_RUNS: usize = 500;

/// The most runs of a student's compiler to shrink and explain all the failures.
pub const MAX_COMPILER_RUNS: usize = 3000;

//! The limits on what `qc test`, `qc grade` and `qc test-compiler` run. `docs/limits.md` lists them.

use std::time::Duration;

/// Steps of one run, unless `--max-steps` sets another limit: about a second's work.
pub const RUN_STEPS: u64 = 100_000_000;

/// The time of one run, unless `--timeout` sets another.
pub const RUN_TIME: Duration = Duration::from_secs(20);

/// How many bytes past its expected output a program may print.
pub const SPARE_OUTPUT: usize = 1 << 20;

/// How many bytes a program may print when no output is expected of it.
pub const UNCHECKED_OUTPUT: usize = 64 << 20;

/// The time that a student's compiler has until its speed is known, unless `--timeout` sets another.
pub const COMPILER_TIME: Duration = Duration::from_secs(10);

/// After that it has this long, and [`COMPILER_TIME_FACTOR`] times what its first program took.
pub const LEAST_COMPILER_TIME: Duration = Duration::from_secs(2);
pub const COMPILER_TIME_FACTOR: u32 = 20;

/// Bytes of memory for a student's compiler and every process that it starts.
pub const COMPILER_MEMORY: u64 = 1 << 30;

/// Bytes that one run of a student's compiler may print and write.
pub const COMPILER_OUTPUT: u64 = 32 << 20;

/// The same three limits for `--build`.
pub const BUILD_TIME: Duration = Duration::from_secs(300);
pub const BUILD_MEMORY: u64 = 4 << 30;
pub const BUILD_OUTPUT: u64 = 1 << 30;

/// One student's files and folders, those inside zips included.
pub const SUBMISSION_FILES: usize = 20_000;

/// The bytes that one student's zips may unpack to, and that are copied for a build.
pub const SUBMISSION_BYTES: u64 = 256 << 20;

/// How deeply zips may lie inside each other.
pub const ZIP_DEPTH: usize = 4;

/// The files and bytes that a zip of the whole class may unpack to.
pub const CLASS_FILES: usize = 200_000;
pub const CLASS_BYTES: u64 = 2 << 30;

/// The most programs that `--count` may ask for.
pub const MOST_GENERATED_PROGRAMS: i64 = 100_000;

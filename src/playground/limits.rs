//! What one visitor may use, so that a class can share a server. `docs/playground.md` lists these.

use std::time::Duration;

pub const SOURCE_BYTES: usize = 128 << 10;
/// Room for the largest source, however JSON escapes it, and for most that are too large.
pub const MESSAGE_BYTES: usize = 4 << 20;
pub const STAGE_BYTES: usize = 8 << 20;

pub const RUNS: usize = 64;
/// Checks and stages beyond these wait their turn.
pub const COMPILATIONS: usize = 8;
/// As much as the command line's main thread has.
pub const STACK_BYTES: usize = 8 << 20;

/// Stepping back replays the run, which has to stay quick.
pub const STEPPED_STEPS: u64 = 5_000_000;
/// How far a stepped run is tried before it is shown.
pub const STEPS_LOOKED_AHEAD: u64 = 100_000;
pub const OUTPUT_BYTES: usize = 1 << 20;
pub const INPUT_BYTES: usize = 1 << 20;

/// Steps alone do not bound time: one that joins long strings is slow.
pub const WORKING_TIME: Duration = Duration::from_secs(30);
pub const WAITING_TIME: Duration = Duration::from_secs(30 * 60);
/// How long a page may take to send its program, or to accept a message.
pub const NETWORK_TIME: Duration = Duration::from_secs(30);

/// What each run may use. `--max-steps` and `--max-memory` change these.
#[derive(Clone, Copy)]
pub struct RunLimits {
    pub steps: u64,
    pub memory: u64,
}

impl Default for RunLimits {
    fn default() -> Self {
        RunLimits {
            steps: 5_000_000_000,
            memory: 64 << 20,
        }
    }
}

//! What one visitor may use, so that a class can share a server. `docs/playground.md` lists these.

use std::time::Duration;

use axum::Json;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use serde::Serialize;

pub const SOURCE_BYTES: usize = 128 << 10;
/// Room for the largest source, however JSON escapes it, and for most that are too large.
pub const MESSAGE_BYTES: usize = 4 << 20;
pub const STAGE_BYTES: usize = 8 << 20;

pub const RUNS: usize = 64;
/// Checks and stages beyond these wait their turn.
pub const COMPILATIONS: usize = 8;
/// As much as the command line's main thread has.
pub const STACK_BYTES: usize = 8 << 20;

/// `--max-steps` changes this, and `--max-memory` the memory.
pub const STEPS: u64 = 5_000_000_000;
/// Stepping back replays the run, which has to stay quick.
pub const STEPPED_STEPS: u64 = 5_000_000;
pub const MEMORY_BYTES: u64 = 64 << 20;
pub const OUTPUT_BYTES: usize = 1 << 20;
pub const INPUT_BYTES: usize = 1 << 20;

/// Steps alone do not bound time: one that joins long strings is slow.
pub const WORKING_TIME: Duration = Duration::from_secs(30);
pub const WAITING_TIME: Duration = Duration::from_secs(30 * 60);
/// How long a page may take to send its program, or to accept a message.
pub const NETWORK_TIME: Duration = Duration::from_secs(30);

/// Why the server will not go on. The page words it in its own language from `limit` and `amount`.
#[derive(Debug, Serialize)]
pub struct Refusal {
    limit: &'static str,
    amount: u64,
    message: String,
}

impl Refusal {
    pub fn source() -> Self {
        Self::new(
            "source",
            SOURCE_BYTES as u64 >> 10,
            "the playground takes programs of up to {} KiB",
        )
    }

    pub fn stage() -> Self {
        Self::new(
            "stage",
            STAGE_BYTES as u64 >> 20,
            "this stage is over {} MiB, too much to show",
        )
    }

    pub fn runs() -> Self {
        Self::new(
            "runs",
            RUNS as u64,
            "the server is already running {} programs; try again in a moment",
        )
    }

    pub fn stepping() -> Self {
        Self::new(
            "stepping",
            STEPPED_STEPS,
            "stepping follows at most {} steps",
        )
    }

    pub fn output() -> Self {
        Self::new(
            "output",
            OUTPUT_BYTES as u64 >> 10,
            "the program was stopped after printing {} KiB",
        )
    }

    pub fn input() -> Self {
        Self::new(
            "input",
            INPUT_BYTES as u64 >> 10,
            "the program was given more than {} KiB of input",
        )
    }

    pub fn time() -> Self {
        Self::new(
            "time",
            WORKING_TIME.as_secs(),
            "the program was stopped after working for {} seconds",
        )
    }

    pub fn idle() -> Self {
        Self::new(
            "idle",
            WAITING_TIME.as_secs() / 60,
            "the program was stopped after waiting for {} minutes",
        )
    }

    pub fn entry() -> Self {
        Self::new(
            "entry",
            0,
            "this module has no `main`, so name the function to run",
        )
    }

    /// A request that makes no sense, or cannot be met.
    pub fn request(reason: impl ToString) -> Self {
        Refusal {
            limit: "request",
            amount: 0,
            message: reason.to_string(),
        }
    }

    fn new(limit: &'static str, amount: u64, message: &str) -> Self {
        Refusal {
            limit,
            amount,
            message: message.replace("{}", &amount.to_string()),
        }
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        let status = if self.limit == "request" {
            StatusCode::BAD_REQUEST
        } else {
            StatusCode::PAYLOAD_TOO_LARGE
        };
        (status, Json(self)).into_response()
    }
}

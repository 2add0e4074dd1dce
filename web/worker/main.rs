//! qc for the static playground: the library's `playground`, as WebAssembly in a worker.
//!
//! The two sides share one buffer. `compiler.ts` calls `make_room`, writes a question there as
//! JSON, and calls `handle_message`, which leaves the answer in its place.

// Exporting a function under its own name counts as unsafe; nothing else here is.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::time::Duration;

use qc::playground::{self, Event, PageCommand, Refusal, RunLimits, Session};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// Each run has an instance of this module to itself.
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

#[derive(Deserialize)]
struct Envelope {
    route: String,
    question: Value,
}

fn main() {}

#[unsafe(no_mangle)]
extern "C" fn make_room(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = vec![0; length];
        buffer.as_mut_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn handle_message() -> *const u8 {
    BUFFER.with_borrow_mut(|buffer| {
        let answer = match route(buffer) {
            Ok(reply) => format!("{{\"reply\":{reply}}}"),
            Err(refusal) => json!({ "failure": refusal }).to_string(),
        };
        *buffer = answer.into_bytes();
        buffer.as_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn message_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}

/// Does a little of the run's work, and says whether there is more.
#[unsafe(no_mangle)]
extern "C" fn work() -> bool {
    SESSION.with_borrow_mut(|session| {
        let Some(session) = session else {
            return false;
        };
        session.work();
        session.is_busy()
    })
}

fn route(message: &[u8]) -> Result<String, Refusal> {
    let Envelope { route, question } =
        serde_json::from_slice(message).map_err(Refusal::bad_request)?;
    match route.as_str() {
        "check" => answer(question, playground::check),
        "stage" => answer(question, playground::stage),
        "grammar" => answer(question, playground::grammar),
        "detect" => answer(question, playground::detect),
        "languages" => answer(question, playground::languages),
        "command" => answer(question, obey),
        "heartbeat" => answer(question, heartbeat),
        _ => Err(Refusal::bad_request("there is no such route")),
    }
}

fn answer<Q: DeserializeOwned, R: Serialize>(
    question: Value,
    work: fn(Q) -> Result<R, Refusal>,
) -> Result<String, Refusal> {
    let question = serde_json::from_value(question).map_err(Refusal::bad_request)?;
    serde_json::to_string(&work(question)?).map_err(Refusal::bad_request)
}

fn obey(command: PageCommand) -> Result<Vec<Event>, Refusal> {
    match command {
        PageCommand::Start(start) => match Session::start(start, RunLimits::default()) {
            Ok(session) => SESSION.set(Some(session)),
            Err(last_word) => return Ok(vec![last_word]),
        },
        command => SESSION.with_borrow_mut(|session| {
            if let Some(session) = session {
                session.obey(command);
            }
        }),
    }
    Ok(Vec::new())
}

/// What has happened in a run that has been busy for this long.
fn heartbeat(milliseconds: u64) -> Result<Vec<Event>, Refusal> {
    SESSION.with_borrow_mut(|session| {
        let Some(session) = session else {
            return Ok(Vec::new());
        };
        session.limit_working_time(Duration::from_millis(milliseconds));
        Ok(session.take_events())
    })
}

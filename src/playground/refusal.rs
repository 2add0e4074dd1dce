//! Why the playground will not go on, though the program may be right.

use std::fmt;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::limits;

#[derive(Debug)]
pub enum Refusal {
    SourceTooLarge,
    StageTooLarge,
    TooManyRuns,
    SteppedTooFar,
    TooMuchOutput,
    TooMuchInput,
    WorkedTooLong,
    WaitedTooLong,
    NoEntryFunction,
    /// The dialect that came with the program has errors.
    WrongDialect,
    /// A request that our own page would never make, with what is wrong with it.
    BadRequest(String),
}

impl Refusal {
    pub fn bad_request(reason: impl ToString) -> Self {
        Refusal::BadRequest(reason.to_string())
    }

    /// The limit's name and its amount, from which the page words the refusal in its own language.
    fn limit(&self) -> (&'static str, u64) {
        match self {
            Refusal::SourceTooLarge => ("source", limits::SOURCE_BYTES as u64 >> 10),
            Refusal::StageTooLarge => ("stage", limits::STAGE_BYTES as u64 >> 20),
            Refusal::TooManyRuns => ("runs", limits::RUNS as u64),
            Refusal::SteppedTooFar => ("stepping", limits::STEPPED_STEPS),
            Refusal::TooMuchOutput => ("output", limits::OUTPUT_BYTES as u64 >> 10),
            Refusal::TooMuchInput => ("input", limits::INPUT_BYTES as u64 >> 10),
            Refusal::WorkedTooLong => ("time", limits::WORKING_TIME.as_secs()),
            Refusal::WaitedTooLong => ("idle", limits::WAITING_TIME.as_secs() / 60),
            Refusal::NoEntryFunction => ("entry", 0),
            Refusal::WrongDialect => ("dialect", 0),
            Refusal::BadRequest(_) => ("request", 0),
        }
    }
}

/// The words for a client other than the page.
impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (_, amount) = self.limit();
        match self {
            Refusal::SourceTooLarge => {
                write!(f, "the playground takes programs of up to {amount} KiB")
            }
            Refusal::StageTooLarge => {
                write!(f, "this stage is over {amount} MiB, too much to show")
            }
            Refusal::TooManyRuns => write!(
                f,
                "the server is already running {amount} programs; try again in a moment"
            ),
            Refusal::SteppedTooFar => write!(f, "stepping follows at most {amount} steps"),
            Refusal::TooMuchOutput => {
                write!(f, "the program was stopped after printing {amount} KiB")
            }
            Refusal::TooMuchInput => {
                write!(f, "the program was given more than {amount} KiB of input")
            }
            Refusal::WorkedTooLong => write!(
                f,
                "the program was stopped after working for {amount} seconds"
            ),
            Refusal::WaitedTooLong => write!(
                f,
                "the program was stopped after waiting for {amount} minutes"
            ),
            Refusal::NoEntryFunction => {
                f.write_str("this module has no `main`, so name the function to run")
            }
            Refusal::WrongDialect => f.write_str("the dialect has errors; mend those first"),
            Refusal::BadRequest(reason) => f.write_str(reason),
        }
    }
}

impl Serialize for Refusal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (limit, amount) = self.limit();
        let mut fields = serializer.serialize_struct("Refusal", 3)?;
        fields.serialize_field("limit", limit)?;
        fields.serialize_field("amount", &amount)?;
        fields.serialize_field("message", &self.to_string())?;
        fields.end()
    }
}

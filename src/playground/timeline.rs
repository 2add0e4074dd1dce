//! A run that can start over. Runs are deterministic, so replaying one with the input that it was
//! given reaches any earlier moment exactly.

use encoding_rs::{Decoder, UTF_8};

use super::protocol::Event;
use crate::diagnostic::Diagnostic;
use crate::options::Engine;
use crate::pipeline::Compiled;
use crate::run::Run;
use crate::runtime::Status;

pub struct Timeline {
    compiled: Compiled,
    /// Everything that the user has typed; `None` is the end of the input.
    inputs: Vec<Option<String>>,
    pub input_bytes: usize,
    pub now: Moment,
}

/// How far one pass through the program has come.
pub struct Moment {
    pub run: Run,
    pub status: Status,
    pub step: u64,
    pub output_bytes: usize,
    /// The length of the output and echoed input, as the page counts it.
    pub transcript_length: usize,
    /// What the page has not been told yet.
    pub unsent: Vec<Event>,
    inputs_taken: usize,
    /// A character may be printed a byte at a time.
    decoder: Decoder,
}

impl Timeline {
    /// Starts a run, with these lines already typed.
    pub fn new(compiled: Compiled, typed: &str) -> Result<Self, Vec<Diagnostic>> {
        let mut timeline = Timeline {
            now: Moment::first(&compiled)?,
            compiled,
            inputs: Vec::new(),
            input_bytes: 0,
        };
        for line in typed.lines() {
            timeline.record(Some(format!("{line}\n")));
        }
        Ok(timeline)
    }

    pub fn restart(&mut self) -> Result<(), Vec<Diagnostic>> {
        self.now = Moment::first(&self.compiled)?;
        Ok(())
    }

    pub fn record(&mut self, input: Option<String>) {
        self.input_bytes += input.as_ref().map_or(0, String::len).max(1);
        self.inputs.push(input);
    }

    /// Drops the last text that the run has taken, and all that was to follow it.
    pub fn forget_last_answer(&mut self) {
        let taken = &self.inputs[..self.now.inputs_taken];
        let last = taken.iter().rposition(Option::is_some);
        self.inputs.truncate(last.unwrap_or(0));
    }

    /// Takes one step, or runs for one time slice, unless that needs input that has not been typed.
    pub fn advance(&mut self) {
        let now = &mut self.now;
        now.resume();
        while let (Status::NeedsInput, Some(input)) =
            (&now.status, self.inputs.get(now.inputs_taken))
        {
            now.feed(input.as_deref());
            now.resume();
        }
        if now.status != Status::NeedsInput {
            now.step += 1;
        }
    }
}

impl Moment {
    fn first(compiled: &Compiled) -> Result<Self, Vec<Diagnostic>> {
        Ok(Moment {
            run: compiled.start(Engine::Vm)?,
            status: Status::Paused,
            step: 0,
            output_bytes: 0,
            transcript_length: 0,
            unsent: Vec::new(),
            inputs_taken: 0,
            decoder: UTF_8.new_decoder_without_bom_handling(),
        })
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.status, Status::Finished | Status::Failed(_))
    }

    /// One step can print any amount, so the last output may go well past a limit.
    pub fn drop_output_beyond(&mut self, limit: usize) {
        if let Some(Event::Output { text }) = self.unsent.last_mut() {
            let excess = self.output_bytes.saturating_sub(limit);
            text.truncate(text.floor_char_boundary(text.len().saturating_sub(excess)));
        }
    }

    fn resume(&mut self) {
        self.status = self.run.resume();
        let (bytes, is_last) = (self.run.take_output(), self.has_ended());
        if bytes.is_empty() && !is_last {
            return;
        }
        self.output_bytes += bytes.len();
        let mut text = String::with_capacity(
            self.decoder
                .max_utf8_buffer_length(bytes.len())
                .unwrap_or_default(),
        );
        let _ = self.decoder.decode_to_string(&bytes, &mut text, is_last);
        self.transcript_length += text.encode_utf16().count();
        match self.unsent.last_mut() {
            Some(Event::Output { text: earlier }) => earlier.push_str(&text),
            _ if text.is_empty() => {}
            _ => self.unsent.push(Event::Output { text }),
        }
    }

    fn feed(&mut self, input: Option<&str>) {
        self.inputs_taken += 1;
        let Some(text) = input else {
            return self.run.close_input();
        };
        self.run.feed(text.as_bytes());
        self.transcript_length += text.encode_utf16().count();
        self.unsent.push(Event::Input { text: text.into() });
    }
}

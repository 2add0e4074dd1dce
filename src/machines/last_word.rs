//! Remembers the last word of a program's input.
//!
//! Compiled code reads a number a character at a time. When it turns out to be no number, the
//! error has to quote it.

use crate::limits::MAX_INPUT_LINE;

#[derive(Default)]
pub struct LastWord {
    bytes: Vec<u8>,
    has_ended: bool,
}

impl LastWord {
    /// Takes note of a byte that the program has read.
    pub fn note(&mut self, byte: u8) {
        if matches!(byte, b'\t'..=b'\r' | b' ') {
            self.has_ended = true;
            return;
        }
        if self.has_ended {
            self.bytes.clear();
            self.has_ended = false;
        }
        if self.bytes.len() <= MAX_INPUT_LINE {
            self.bytes.push(byte);
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}

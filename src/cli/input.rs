//! Where a running program's input comes from.

use std::fs::File;
use std::io::{self, Read};

use super::arguments::Flags;
use super::{Failure, Reporter, files};

/// Bytes read at a time.
const CHUNK: usize = 64 << 10;

/// `--input FILE`, or else standard input.
pub struct InputStream {
    reader: Box<dyn Read + Send>,
    buffer: Vec<u8>,
    check: Utf8Check,
}

/// Watches a stream for bytes that are not UTF-8.
enum Utf8Check {
    /// Holds the start of a character whose end has not come yet.
    Watching { pending: Vec<u8>, is_start: bool },
    /// The stream is UTF-16, or the warning has been given.
    Done,
}

impl InputStream {
    pub fn open(flags: &Flags) -> Result<Self, Failure> {
        let reader: Box<dyn Read + Send> = match &flags.input {
            Some(path) if path != files::STANDARD_STREAM => {
                Box::new(File::open(path).map_err(|error| Failure::cannot_read(path, &error))?)
            }
            _ => Box::new(io::stdin()),
        };
        Ok(InputStream {
            reader,
            buffer: Vec::new(),
            check: Utf8Check::Watching {
                pending: Vec::new(),
                is_start: true,
            },
        })
    }

    /// For a program that reads bytes as they are, so that nothing is guessed at.
    pub fn allow_any_bytes(&mut self) {
        self.check = Utf8Check::Done;
    }

    /// Waits for more bytes; none means the end. Warns, once, if the library will have to guess at
    /// their encoding.
    pub fn read(&mut self, reporter: &Reporter) -> Result<&[u8], Failure> {
        self.buffer.resize(CHUNK, 0);
        let length = loop {
            match self.reader.read(&mut self.buffer) {
                Ok(length) => break length,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(Failure::cannot("read the input", &error)),
            }
        };
        let bytes = &self.buffer[..length];
        if self.check.finds_fault(bytes) {
            reporter.warning(
                "the input is not UTF-8, so it is read as Windows-1252 (Western European); \
                 if letters come out wrong, save it as UTF-8",
            );
        }
        Ok(bytes)
    }
}

impl Utf8Check {
    /// Takes the next bytes, or none at the end. It is true at most once.
    fn finds_fault(&mut self, bytes: &[u8]) -> bool {
        let Utf8Check::Watching { pending, is_start } = self else {
            return false;
        };
        pending.extend_from_slice(bytes);
        let is_at_end = bytes.is_empty();
        if *is_start {
            match pending[..] {
                [_] if !is_at_end => return false,
                [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [_, 0, ..] | [0, _, ..] => {
                    *self = Utf8Check::Done;
                    return false;
                }
                _ => *is_start = false,
            }
        }
        let checked = match std::str::from_utf8(pending) {
            Ok(text) => text.len(),
            Err(error) if error.error_len().is_none() && !is_at_end => error.valid_up_to(),
            Err(_) => {
                *self = Utf8Check::Done;
                return true;
            }
        };
        pending.drain(..checked);
        false
    }
}

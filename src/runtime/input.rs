//! Program input as it arrives, turned into clean UTF-8 with `\n` line ends.

use encoding_rs::{Decoder, UTF_8, WINDOWS_1252};

use crate::source::sniff_encoding;

const CTRL_Z: char = '\x1a';

#[derive(Default)]
pub struct Input {
    /// Decoded bytes, of which the first `read` are used up.
    clean: Vec<u8>,
    read: usize,
    pub closed: bool,
    /// Bytes that cannot be decoded until more have come.
    undecoded: Vec<u8>,
    encoding: Encoding,
    previous: char,
}

#[derive(Default)]
enum Encoding {
    #[default]
    Unknown,
    /// UTF-8, with any other byte taken as Windows-1252.
    Bytes,
    Utf16(Decoder),
}

impl Input {
    pub fn feed(&mut self, bytes: &[u8]) {
        self.clean.drain(..std::mem::take(&mut self.read));
        self.undecoded.extend_from_slice(bytes);
        for c in self.decode().chars() {
            self.push(c);
        }
    }

    pub fn close(&mut self) {
        self.closed = true;
        self.feed(&[]);
    }

    pub fn unread(&self) -> &[u8] {
        &self.clean[self.read..]
    }

    pub fn consume(&mut self, bytes: usize) {
        self.read += bytes;
    }

    fn decode(&mut self) -> String {
        let mut text = String::new();
        if let Encoding::Unknown = self.encoding {
            // One byte says too little, unless it is an empty line typed at a terminal.
            if self.undecoded.len() < 2 && self.undecoded != b"\n" && !self.closed {
                return text;
            }
            let encoding = sniff_encoding(&self.undecoded);
            self.encoding = if encoding == UTF_8 {
                Encoding::Bytes
            } else {
                Encoding::Utf16(encoding.new_decoder_with_bom_removal())
            };
        }
        let bytes = std::mem::take(&mut self.undecoded);
        if let Encoding::Utf16(decoder) = &mut self.encoding {
            text.reserve(
                decoder
                    .max_utf8_buffer_length(bytes.len())
                    .unwrap_or_default(),
            );
            let _ = decoder.decode_to_string(&bytes, &mut text, false);
            return text;
        }
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            text.push_str(chunk.valid());
            if chunks.peek().is_none() && !self.closed {
                self.undecoded = chunk.invalid().to_vec();
            } else {
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
        }
        text
    }

    fn push(&mut self, c: char) {
        let previous = std::mem::replace(&mut self.previous, c);
        // A Ctrl-Z is held back until something shows that it was not the end.
        if previous == CTRL_Z && !matches!(c, '\r' | '\n' | CTRL_Z) {
            self.clean.push(CTRL_Z as u8);
        }
        match c {
            '\n' if previous == '\r' => {}
            '\r' => self.clean.push(b'\n'),
            '\u{a0}' | '\u{202f}' => self.clean.push(b' '),
            '\u{feff}' | CTRL_Z => {}
            _ => self
                .clean
                .extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

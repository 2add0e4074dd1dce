//! Program input as it arrives, turned into clean UTF-8 with `\n` line ends.

use encoding_rs::{Decoder, UTF_8, WINDOWS_1252};

use crate::source::sniff_encoding;

const CTRL_Z: char = '\x1a';

/// The host feeds this, and the [`Console`](super::Console) reads from it.
#[derive(Default)]
pub struct Input {
    /// Decoded bytes, of which the first `read` are used up.
    clean: Vec<u8>,
    read: usize,
    /// Whether the host has said that no more will come.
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
    /// Not text at all: the bytes pass through as they are.
    Raw,
}

impl Input {
    /// Leaves every byte as it comes, for a machine that reads bytes. Call it before the first.
    pub fn keep_raw(&mut self) {
        self.encoding = Encoding::Raw;
    }

    /// Adds bytes, which may end in the middle of a character.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.clean.drain(..self.read);
        self.read = 0;
        self.undecoded.extend_from_slice(bytes);
        if let Encoding::Unknown = self.encoding {
            self.choose_encoding();
        }
        match &mut self.encoding {
            Encoding::Unknown => {}
            Encoding::Raw => self.clean.append(&mut self.undecoded),
            Encoding::Bytes => self.decode_bytes(),
            Encoding::Utf16(decoder) => {
                let most = decoder.max_utf8_buffer_length(self.undecoded.len());
                let mut text = String::with_capacity(most.unwrap_or_default());
                let _ = decoder.decode_to_string(&self.undecoded, &mut text, false);
                self.undecoded.clear();
                self.push_text(&text);
            }
        }
    }

    /// Says that no more will come.
    pub fn close(&mut self) {
        self.closed = true;
        self.feed(&[]);
    }

    /// The clean bytes that the program has yet to read.
    pub fn unread(&self) -> &[u8] {
        &self.clean[self.read..]
    }

    /// Uses up the first `bytes` of [`unread`](Self::unread).
    pub fn consume(&mut self, bytes: usize) {
        self.read += bytes;
    }

    fn choose_encoding(&mut self) {
        // One byte says too little, unless it is an empty line typed at a terminal.
        if self.undecoded.len() < 2 && self.undecoded != b"\n" && !self.closed {
            return;
        }
        let encoding = sniff_encoding(&self.undecoded);
        self.encoding = if encoding == UTF_8 {
            Encoding::Bytes
        } else {
            Encoding::Utf16(encoding.new_decoder_with_bom_removal())
        };
    }

    fn decode_bytes(&mut self) {
        let bytes = std::mem::take(&mut self.undecoded);
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            self.push_text(chunk.valid());
            if chunks.peek().is_none() && !self.closed {
                // These may be the first half of a character.
                self.undecoded = chunk.invalid().to_vec();
            } else {
                let (text, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
                self.push_text(&text);
            }
        }
    }

    fn push_text(&mut self, text: &str) {
        for c in text.chars() {
            self.push(c);
        }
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

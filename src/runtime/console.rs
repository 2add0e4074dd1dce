//! A program's input and output, as buffers that its host fills and empties.

use super::arithmetic::from_float;
use super::format::with_printed;
use super::input::Input;
use super::{Fault, Stop};
use crate::diagnostic::messages::running::{RunningPhrase, RunningProblem};
use crate::limits::MAX_INPUT_LINE;
use crate::quads::Type;

/// A machine pauses when this much output is waiting.
const OUTPUT_CHUNK: usize = 64 << 10;

/// Reading and printing mean the same on every engine, because each does them through this.
#[derive(Default)]
pub struct Console {
    /// What has been printed, and not yet taken by the host.
    pub output: Vec<u8>,
    pub input: Input,
    /// Whether part of the current input line has been read.
    mid_line: bool,
}

impl Console {
    /// Prints any value but a string.
    #[inline]
    pub fn print(&mut self, ty: Type, bits: i64) {
        with_printed(ty, bits, |text| {
            self.output.extend_from_slice(text.as_bytes())
        });
    }

    /// Whether so much output is waiting that the machine should pause.
    pub fn is_full(&self) -> bool {
        self.output.len() >= OUTPUT_CHUNK
    }

    /// Reads any value but a string.
    pub fn read(&mut self, ty: Type) -> Result<i64, Stop> {
        let word = self.read_word(wanted(ty))?;
        Ok(parse(ty, &word).map_err(Fault::new)?)
    }

    /// Reads a bool that may also be written 1 or 0.
    pub fn read_flag(&mut self) -> Result<i64, Stop> {
        let word = self.read_word(RunningPhrase::WantedFlag)?;
        Ok(parse_flag(&word).map_err(Fault::new)?)
    }

    /// The rest of the line, or the next line if an earlier read left only blanks.
    pub fn read_line(&mut self) -> Result<String, Stop> {
        loop {
            let line = self.read_until(|byte| byte == b'\n', RunningPhrase::WantedLine)?;
            let ended = !self.input.unread().is_empty();
            self.input.consume(ended.into());
            let is_leftover = self.mid_line && line.trim().is_empty();
            self.mid_line = false;
            if !is_leftover {
                return Ok(line.trim().to_owned());
            }
        }
    }

    /// The next byte, or -1 at the end.
    pub fn read_byte(&mut self) -> Result<i64, Stop> {
        match self.input.unread().first().copied() {
            Some(byte) => {
                self.input.consume(1);
                Ok(byte.into())
            }
            None if self.input.closed => Ok(-1),
            None => Err(Stop::NeedsInput),
        }
    }

    fn read_word(&mut self, wanted: RunningPhrase) -> Result<String, Stop> {
        let is_space = |byte: u8| byte.is_ascii_whitespace() || byte == b'\x0b';
        let blanks = self
            .input
            .unread()
            .iter()
            .take_while(|&&byte| is_space(byte))
            .count();
        self.input.consume(blanks);
        let word = self.read_until(is_space, wanted)?;
        self.mid_line = true;
        Ok(word)
    }

    fn read_until(
        &mut self,
        is_end: impl Fn(u8) -> bool,
        wanted: RunningPhrase,
    ) -> Result<String, Stop> {
        let unread = self.input.unread();
        let end = unread.iter().position(|&byte| is_end(byte));
        let length = end.unwrap_or(unread.len());
        if length > MAX_INPUT_LINE {
            let mebibytes = MAX_INPUT_LINE >> 20;
            return Err(Fault::new(RunningProblem::InputTooLong { mebibytes }).into());
        } else if end.is_none() && !self.input.closed {
            return Err(Stop::NeedsInput);
        } else if unread.is_empty() {
            return Err(Fault::new(RunningProblem::EndOfInput { wanted }).into());
        }
        let text = String::from_utf8_lossy(&unread[..length]).into_owned();
        self.input.consume(length);
        Ok(text)
    }

    /// Reads a value of an entry function's argument from `bytes`, taking no more of them than it must.
    pub fn read_argument(
        &mut self,
        ty: Type,
        bytes: &mut dyn Iterator<Item = u8>,
    ) -> Result<i64, Fault> {
        loop {
            let attempt = match ty {
                Type::Bool => self.read_flag(),
                _ => self.read(ty),
            };
            match attempt {
                Ok(value) => return Ok(value),
                Err(Stop::Fault(fault)) => return Err(fault),
                Err(Stop::NeedsInput) => match bytes.next() {
                    Some(byte) => self.input.feed(&[byte]),
                    None => self.input.close(),
                },
            }
        }
    }

    /// The value that a word of input stands for.
    pub fn parse(ty: Type, word: &str) -> Result<i64, RunningProblem> {
        if ty == Type::Bool {
            parse_flag(word)
        } else {
            parse(ty, word)
        }
    }
}

fn wanted(ty: Type) -> RunningPhrase {
    match ty {
        Type::Bool => RunningPhrase::WantedBool,
        Type::Char => RunningPhrase::WantedChar,
        Type::Float => RunningPhrase::WantedNumber,
        _ => RunningPhrase::WantedWholeNumber,
    }
}

fn bad_input(word: &str, wanted: RunningPhrase) -> RunningProblem {
    let word = word.to_owned();
    RunningProblem::BadInput { wanted, word }
}

fn parse(ty: Type, word: &str) -> Result<i64, RunningProblem> {
    let value = match ty {
        Type::Bool => word
            .to_ascii_lowercase()
            .parse::<bool>()
            .ok()
            .map(i64::from),
        Type::Char => word.parse::<char>().ok().map(|c| u32::from(c).into()),
        Type::Float => word
            .parse::<f64>()
            .ok()
            .filter(|value| value.is_finite())
            .map(from_float),
        _ => return parse_int(ty, word),
    };
    value.ok_or_else(|| bad_input(word, wanted(ty)))
}

fn parse_int(ty: Type, word: &str) -> Result<i64, RunningProblem> {
    let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(bad_input(word, wanted(ty)));
    }
    let (least, greatest) = ty.range();
    match word.parse::<i64>() {
        Ok(value) if ty.holds(value.into()) => Ok(value),
        _ => Err(bad_input(
            word,
            RunningPhrase::WantedBetween { least, greatest },
        )),
    }
}

fn parse_flag(word: &str) -> Result<i64, RunningProblem> {
    match word {
        "0" => Ok(0),
        "1" => Ok(1),
        _ => parse(Type::Bool, word).map_err(|_| bad_input(word, RunningPhrase::WantedFlag)),
    }
}

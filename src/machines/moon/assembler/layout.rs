//! The first pass: puts each instruction and each piece of data at its address.
//!
//! It keeps the current address, which each line moves on: after `org 100`, an instruction goes at
//! 100, `res 8` leaves 104 to 111 free, and a `dw` goes at 112.

use super::MoonAssembler;
use super::parser::Content;
use super::scanner::{Category, Directive, MoonLexeme};
use super::symbols::SymbolUse;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::moon::{MoonPhrase, MoonProblem};
use crate::machines::moon::instruction::{Mnemonic, MoonInstruction};
use crate::machines::moon::{ImageWord, MEMORY_BYTES, WORD_BYTES};
use crate::source::Span;

const WORD: i64 = WORD_BYTES as i64;

/// What a byte of memory was assembled from.
#[derive(Clone, Copy)]
pub struct Occupant {
    span: Span,
    uses_symbol: bool,
}

impl<'a> MoonAssembler<'a> {
    pub(super) fn place(&mut self, content: Content<'a>, span: Span) {
        match content {
            Content::Nothing => {}
            Content::Instruction(instruction) => self.place_instruction(instruction, span),
            Content::Words(items) => {
                for item in items {
                    self.place_word(item);
                }
            }
            Content::Bytes(bytes) => self.place_bytes(&bytes, span),
            Content::Entry => self.set_entry(span),
            Content::Align => {
                self.advance(self.address.wrapping_neg().rem_euclid(WORD));
                self.is_misplaced &= !self.is_in_memory(0);
            }
            Content::Org(address) => {
                self.address = address;
                self.is_misplaced = false;
            }
            Content::Res(bytes) => self.advance(bytes),
        }
    }

    /// Guesses at the effect of a line that could not be read, so that it causes no more errors.
    pub(super) fn pass_over(&mut self, directive: Option<Directive>, span: Span) {
        match directive {
            Some(Directive::Entry) => self.set_entry(span),
            Some(Directive::Align) => self.place(Content::Align, span),
            Some(Directive::Org | Directive::Res | Directive::Db) => self.is_misplaced = true,
            Some(Directive::Dw) | None => self.advance(WORD),
        }
    }

    fn set_entry(&mut self, span: Span) {
        let Some((_, first)) = self.entry else {
            self.entry = Some((self.address, span));
            return;
        };
        let error = Diagnostic::new(MoonProblem::SecondEntry).at(span);
        self.add(self.with_earlier(error, first, MoonPhrase::FirstHere));
    }

    fn place_instruction(&mut self, parsed: MoonInstruction<Option<MoonLexeme<'a>>>, span: Span) {
        let mut instruction = parsed.with_k(0);
        let symbol = parsed.k.filter(|k| k.category == Category::Symbol);
        if let (Some(number), None) = (parsed.k, symbol) {
            instruction.k = number.wrapped_value();
            self.check_shift(instruction, number.span);
        }
        let word = ImageWord {
            value: instruction.encode(),
            instruction: Some(instruction),
            span,
        };
        self.put_word(word, symbol);
    }

    pub(super) fn check_shift(&mut self, instruction: MoonInstruction<i32>, span: Span) {
        let count = instruction.k;
        if matches!(instruction.mnemonic, Mnemonic::Sl | Mnemonic::Sr) && !(0..32).contains(&count)
        {
            let taken = count.rem_euclid(32);
            self.report(MoonProblem::ShiftOutOfRange { count, taken }, span);
        }
    }

    /// One item of a `dw`.
    fn place_word(&mut self, item: MoonLexeme<'a>) {
        let mut word = ImageWord {
            span: item.span,
            ..ImageWord::default()
        };
        if item.category == Category::Symbol {
            return self.put_word(word, Some(item));
        }
        word.value = item.wrapped_value();
        if i64::from(word.value) != item.value() {
            let (text, taken) = (item.text.to_owned(), word.value);
            self.report(MoonProblem::WordWraps { text, taken }, item.span);
        }
        self.put_word(word, None);
    }

    /// Puts a word at the current address. If it uses a symbol, the second pass completes it.
    fn put_word(&mut self, word: ImageWord, symbol: Option<MoonLexeme<'a>>) {
        let mut index = None;
        if self.address % WORD != 0 {
            let address = self.address;
            self.report_misplaced(MoonProblem::Unaligned { address }, word.span);
        } else if let Some(first) = self.occupy(WORD as usize, word.span, symbol.is_some()) {
            index = Some(first / WORD as usize);
            self.words[first / WORD as usize] = word;
        }
        if let Some(symbol) = symbol {
            self.uses.push(SymbolUse { symbol, index });
        }
        self.advance(WORD);
    }

    fn place_bytes(&mut self, bytes: &[u8], span: Span) {
        if let Some(first) = self.occupy(bytes.len(), span, false) {
            for (address, &byte) in (first..).zip(bytes) {
                let word = &mut self.words[address / WORD as usize];
                let mut parts = word.value.to_le_bytes();
                parts[address % WORD as usize] = byte;
                *word = ImageWord {
                    value: i32::from_le_bytes(parts),
                    instruction: None,
                    span,
                };
            }
        }
        self.advance(bytes.len() as i64);
    }

    /// Takes `length` bytes at the current address, and gives that address if memory has them.
    fn occupy(&mut self, length: usize, span: Span, uses_symbol: bool) -> Option<usize> {
        if length == 0 {
            return None;
        }
        let address = self.address;
        if !self.is_in_memory(length) {
            let size = MEMORY_BYTES;
            self.report_misplaced(MoonProblem::PlacedOutsideMemory { address, size }, span);
            return None;
        }
        let bytes = address as usize..address as usize + length;
        let earlier = self.occupants[bytes.clone()].iter().flatten();
        if let Some(&earlier) = earlier.max_by_key(|occupant| occupant.uses_symbol)
            && !self.is_misplaced
        {
            // The course's simulator would go on to put the earlier symbol into the later word.
            let problem = if earlier.uses_symbol {
                MoonProblem::OverlapsSymbol { address }
            } else {
                MoonProblem::Overlaps { address }
            };
            let found = Diagnostic::new(problem).at(span);
            self.add(self.with_earlier(found, earlier.span, MoonPhrase::AlreadyThere));
        }
        self.occupants[bytes].fill(Some(Occupant { span, uses_symbol }));
        Some(address as usize)
    }

    fn is_in_memory(&self, length: usize) -> bool {
        let last_start = self.occupants.len() as i64 - length as i64;
        (0..=last_start).contains(&self.address)
    }

    fn report_misplaced(&mut self, problem: MoonProblem, span: Span) {
        if !self.is_misplaced {
            self.report(problem, span);
        }
        self.is_misplaced = true;
    }

    fn advance(&mut self, bytes: i64) {
        self.address = self.address.saturating_add(bytes);
    }
}

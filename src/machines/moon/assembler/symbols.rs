//! The symbol table, and the second pass: puts each symbol's value where it is used.

use rustc_hash::FxHashSet;

use super::MoonAssembler;
use super::scanner::MoonLexeme;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::moon::{MoonPhrase, MoonProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::limits::MAX_DIAGNOSTICS;
use crate::machines::moon::{MEMORY_BYTES, TOP_ADDRESS};
use crate::source::Span;

/// What the course's library files define, so that a forgotten one can be told from a misspelling.
const LIBRARY_ROUTINES: [&str; 12] = [
    "putint", "getint", "putstr", "getstr", "intstr", "strint", "lenstr", "strcat", "stridx",
    "strsub", "streq", "catstr",
];

pub struct SymbolUse<'a> {
    pub symbol: MoonLexeme<'a>,
    /// The word that waits for the value, unless it could not be placed.
    pub index: Option<usize>,
}

/// `HLT` or `NOP`. They take no operands, so the line reads as a lone label and does nothing.
pub fn looks_like_instruction(label: &str) -> bool {
    label.eq_ignore_ascii_case("hlt") || label.eq_ignore_ascii_case("nop")
}

impl<'a> MoonAssembler<'a> {
    pub(super) fn define(&mut self, label: MoonLexeme<'a>) {
        let name = || label.text.to_owned();
        if looks_like_instruction(label.text) {
            let (name, lower) = (name(), label.text.to_ascii_lowercase());
            self.report(MoonProblem::InstructionAsLabel { name, lower }, label.span);
        }
        if label.text == TOP_ADDRESS {
            self.report(MoonProblem::PredefinedSymbol { name: name() }, label.span);
        } else if let Some(&(_, first)) = self.symbols.get(label.text) {
            let error = Diagnostic::new(MoonProblem::DefinedTwice { name: name() }).at(label.span);
            self.add(self.with_earlier(error, first, MoonPhrase::FirstHere));
        } else {
            self.symbols.insert(label.text, (self.address, label.span));
        }
    }

    pub(super) fn resolve_symbols(&mut self) {
        let mut undefined = FxHashSet::default();
        for SymbolUse { symbol, index } in std::mem::take(&mut self.uses) {
            // Then the first pass may have stopped short of the definition.
            if self.errors.len() > MAX_DIAGNOSTICS {
                return;
            }
            match (self.value_of(symbol.text), index) {
                (Some(value), Some(index)) => self.complete(index, value, symbol),
                (Some(_), None) => {}
                (None, _) => {
                    let is_first_use = undefined.insert(symbol.text);
                    if is_first_use {
                        self.add(self.undefined(symbol));
                    }
                }
            }
        }
    }

    fn value_of(&self, name: &str) -> Option<i64> {
        if name == TOP_ADDRESS {
            return Some(MEMORY_BYTES.into());
        }
        self.symbols.get(name).map(|&(address, _)| address)
    }

    fn complete(&mut self, index: usize, value: i64, symbol: MoonLexeme) {
        let word = &mut self.words[index];
        let Some(instruction) = &mut word.instruction else {
            let taken = value as i32;
            word.value = taken;
            if i64::from(taken) != value {
                let text = symbol.text.to_owned();
                self.report(MoonProblem::WordWraps { text, taken }, symbol.span);
            }
            return;
        };
        let taken = i32::from(value as i16);
        instruction.k = taken;
        let instruction = *instruction;
        word.value = instruction.encode();
        if i64::from(taken) != value {
            let name = symbol.text.to_owned();
            self.report(MoonProblem::SymbolCut { name, value, taken }, symbol.span);
        }
        self.check_shift(instruction, symbol.span);
    }

    fn undefined(&self, symbol: MoonLexeme) -> Diagnostic {
        let name = symbol.text.to_owned();
        let error = Diagnostic::new(MoonProblem::UndefinedSymbol { name }).at(symbol.span);
        if LIBRARY_ROUTINES.contains(&symbol.text) {
            return error.help(MoonPhrase::NameTheLibrary);
        }
        let known = self.symbols.keys().copied().chain([TOP_ADDRESS]);
        error.maybe_help(did_you_mean(symbol.text, known))
    }

    /// Points also at an earlier place: with a label, or in words if that is in another file.
    pub(super) fn with_earlier(
        &self,
        found: Diagnostic,
        earlier: Span,
        phrase: MoonPhrase,
    ) -> Diagnostic {
        let (start, file) = self.source.file_at(earlier.start);
        let (own_start, _) = self.source.file_at(found.span().unwrap_or_default().start);
        if start == own_start {
            return found.label(earlier, phrase);
        }
        found.help(MoonPhrase::InAnotherFile {
            file: file.name().to_owned(),
            line: file.line_of(earlier.start - start as u32),
        })
    }
}

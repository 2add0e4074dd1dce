//! Cuts a dialect file into pieces.
//!
//! A handout may use any symbol, so what a character means depends on where it stands: `|` in a
//! `reserved` line is a word, but in the grammar it separates alternatives. This file finds the
//! sections and scans plain lines; `productions.rs` and `meanings.rs` scan the grammar.

mod meanings;
mod productions;

use std::borrow::Cow;

use super::too_large;
use super::written::{Form, RulePiece, Section, WrittenWord};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::DialectPhrase;
use crate::limits::MAX_DIALECT_LINE;
use crate::source::look_alikes::look_alike;
use crate::source::{Span, is_blank};

/// A piece between its start and its end, as a LALRPOP parser takes it.
pub type Located = (usize, RulePiece, usize);

const HEADINGS: &[(&str, Section)] = &[
    ("tokens", Section::Tokens),
    ("rules", Section::Rules),
    ("precedence", Section::Precedence),
    ("hints", Section::Hints),
    ("open", Section::Open),
    ("checks", Section::Checks),
];

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Lines(Section),
    Productions,
    Meaning,
}

struct Scanner<'a> {
    /// The file, with what a word processor has made of `->` or `"` typed plainly again.
    text: &'a str,
    /// For each byte of `text` and its end, the offset in the file. Empty if they are the same.
    offsets: &'a [usize],
    /// For an inherited file: the line that names it, which stands for every place in it.
    origin: Option<Span>,
    at: usize,
    line_end: usize,
    context: Context,
    is_ebnf: bool,
    open_brackets: usize,
    /// How many pieces there were when the current meaning began.
    meaning_start: usize,
    pieces: Vec<Located>,
}

pub fn scan(file: &str, origin: Option<Span>) -> Result<Vec<Located>, Diagnostic> {
    let (text, offsets) = retype(file);
    let mut scanner = Scanner {
        text: &text,
        offsets: &offsets,
        origin,
        at: 0,
        line_end: 0,
        context: Context::Lines(Section::Header),
        is_ebnf: false,
        open_brackets: 0,
        meaning_start: 0,
        pieces: Vec::new(),
    };
    for line in text.split_inclusive(['\n', '\r']) {
        scanner.at = scanner.line_end;
        scanner.line_end += line.len();
        scanner.line()?;
    }
    Ok(scanner.pieces)
}

/// Undoes typesetting: `<a> → “x”` becomes `<a> -> "x"`.
fn retype(file: &str) -> (Cow<'_, str>, Vec<usize>) {
    if file.is_ascii() {
        return (Cow::Borrowed(file), Vec::new());
    }
    let mut text = String::new();
    let mut offsets = Vec::new();
    for (offset, c) in file.char_indices() {
        match c {
            _ if c.is_ascii() => text.push(c),
            // The last two are Word's arrows, from the fonts Wingdings and Symbol.
            '→' | '⟶' | '➔' | '⭢' | '🡪' | '\u{f0e0}' | '\u{f0ae}' => text.push_str("->"),
            '⇒' | '⟹' | '\u{f0e8}' => text.push_str("=>"),
            '⟨' | '〈' | '‹' => text.push('<'),
            '⟩' | '〉' | '›' => text.push('>'),
            _ if is_blank(c) => text.push(' '),
            _ => match look_alike(c) {
                Some(alike) => text.push_str(alike.typed),
                None => text.push(c),
            },
        }
        offsets.resize(text.len(), offset);
    }
    offsets.push(file.len());
    (Cow::Owned(text), offsets)
}

impl<'a> Scanner<'a> {
    fn line(&mut self) -> Result<(), Diagnostic> {
        if !self.skip_blanks() || self.rest().starts_with('#') || self.heading() {
            return Ok(());
        }
        if self.rest().trim_end().len() > MAX_DIALECT_LINE {
            return Err(too_large(DialectPhrase::LineBytes, MAX_DIALECT_LINE).at(self.span(0)));
        }
        match self.context {
            Context::Lines(section) => self.words(section),
            Context::Productions | Context::Meaning => self.grammar_line()?,
        }
        Ok(())
    }

    /// Takes the line if it opens a section.
    fn heading(&mut self) -> bool {
        let line = self.rest().trim_end();
        let words: Vec<&str> = line.split_whitespace().take(3).collect();
        if let ["grammar"] | ["grammar", "ebnf"] = words[..] {
            self.context = Context::Productions;
            self.is_ebnf = words.len() == 2;
            self.push(line.len(), RulePiece::Notation("grammar"));
            return true;
        }
        let Some(&(_, section)) = HEADINGS.iter().find(|(name, _)| *name == line) else {
            return false;
        };
        self.context = Context::Lines(section);
        self.push(line.len(), RulePiece::Heading(section));
        true
    }

    fn words(&mut self, section: Section) {
        let first = self.pieces.len();
        while self.skip_blanks() {
            let rest = self.rest();
            let may_be_pattern = section == Section::Tokens && takes_pattern(&self.pieces[first..]);
            if may_be_pattern && let Some(length) = enclosed(rest, '/') {
                self.push_enclosed(length, Form::Pattern);
            } else if let Some(length) = quotation(rest) {
                self.push_enclosed(length, Form::Quoted);
            } else {
                self.push_word(up_to_blank(rest).len(), Form::Bare);
            }
        }
        self.push(0, RulePiece::Notation("end of line"));
    }

    /// What is left of the line.
    fn rest(&self) -> &'a str {
        &self.text[self.at..self.line_end]
    }

    /// Returns whether anything is left of the line.
    fn skip_blanks(&mut self) -> bool {
        self.at = self.line_end - self.rest().trim_start().len();
        self.at < self.line_end
    }

    /// The place in the file of the next `length` bytes.
    fn span(&self, length: usize) -> Span {
        let in_file = |at: usize| self.offsets.get(at).copied().unwrap_or(at);
        let span = Span::new(in_file(self.at), in_file(self.at + length));
        self.origin.unwrap_or(span)
    }

    fn push(&mut self, length: usize, piece: RulePiece) {
        let place = self.span(length).range();
        self.pieces.push((place.start, piece, place.end));
        self.at += length;
    }

    fn word(&self, length: usize, form: Form) -> WrittenWord {
        WrittenWord {
            text: self.rest()[..length].to_owned(),
            form,
            span: self.span(length),
        }
    }

    fn push_word(&mut self, length: usize, form: Form) {
        self.push(length, RulePiece::Word(self.word(length, form)));
    }

    /// Pushes a word without the marks at its two ends.
    fn push_enclosed(&mut self, length: usize, form: Form) {
        let mut word = self.word(length, form);
        word.text = word.text[1..length - 1].to_owned();
        self.push(length, RulePiece::Word(word));
    }
}

/// Whether a pattern comes next in a line of the `tokens` section. Elsewhere `/` is an operator.
fn takes_pattern(line: &[Located]) -> bool {
    match line {
        [(_, RulePiece::Word(first), _)] => first.text == "comment",
        [(_, RulePiece::Word(first), _), _] => {
            !["comment", "reserved", "remove"].contains(&&*first.text)
        }
        _ => false,
    }
}

fn up_to_blank(text: &str) -> &str {
    text.split(char::is_whitespace).next().unwrap_or(text)
}

fn quotation(text: &str) -> Option<usize> {
    enclosed(text, '"').or_else(|| enclosed(text, '\''))
}

/// The length of a word that starts with `mark` and something more, and ends at the first `mark`
/// before a blank.
fn enclosed(text: &str, mark: char) -> Option<usize> {
    let inside = text.strip_prefix(mark)?;
    if inside.starts_with(char::is_whitespace) {
        return None;
    }
    let ends_word = |after: &str| after.is_empty() || after.starts_with(char::is_whitespace);
    let (end, _) = inside
        .match_indices(mark)
        .find(|&(end, _)| end > 0 && ends_word(&inside[end + 1..]))?;
    Some(end + 2)
}

/// The length of the letters, digits and `_` that start the text.
fn word_length(text: &str) -> usize {
    text.bytes()
        .take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'_')
        .count()
}

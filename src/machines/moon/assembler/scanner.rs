//! Splits one line into lexemes.

use crate::machines::moon::instruction::{Mnemonic, Register};
use crate::source::{Span, is_blank};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Directive {
    Entry,
    Align,
    Org,
    Res,
    Dw,
    Db,
}

pub const DIRECTIVES: [(&str, Directive); 6] = [
    ("entry", Directive::Entry),
    ("align", Directive::Align),
    ("org", Directive::Org),
    ("res", Directive::Res),
    ("dw", Directive::Dw),
    ("db", Directive::Db),
];

#[derive(Clone, Copy, Debug)]
pub struct MoonLexeme<'a> {
    pub category: Category,
    pub text: &'a str,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Category {
    Mnemonic(Mnemonic),
    Directive(Directive),
    Register(Register),
    /// `r16` and beyond, which cannot be symbols either.
    NoSuchRegister,
    Symbol,
    /// Digits, with or without a sign.
    Number,
    /// Digits with a decimal point.
    Fraction,
    String,
    UnclosedString,
    /// Any other one character.
    Mark(char),
    /// The end of the line, or the start of its comment.
    End,
}

#[derive(Clone)]
pub struct LineScanner<'a> {
    line: &'a str,
    /// Where the line starts in the source.
    start: usize,
    position: usize,
    /// The first blank that was neither a space nor a tab.
    pub odd_blank: Option<Span>,
}

impl<'a> LineScanner<'a> {
    pub fn new(line: &'a str, start: usize) -> Self {
        LineScanner {
            line,
            start,
            position: 0,
            odd_blank: None,
        }
    }

    /// The next lexeme. After the last it is `End`, every time.
    pub fn next(&mut self) -> MoonLexeme<'a> {
        self.skip_blanks();
        let rest = &self.line[self.position..];
        let (category, length) = scan(rest);
        let span = self.span(length);
        self.position += length;
        MoonLexeme {
            category,
            text: &rest[..length],
            span,
        }
    }

    pub fn peek(&self) -> MoonLexeme<'a> {
        self.clone().next()
    }

    /// Passes over the rest of the line, and says whether it ends in a comment.
    pub fn finish(&mut self) -> bool {
        while self.next().category != Category::End {}
        self.position < self.line.len()
    }

    fn skip_blanks(&mut self) {
        while let Some(c) = self.line[self.position..].chars().next()
            && is_blank(c)
        {
            if !matches!(c, ' ' | '\t') && self.odd_blank.is_none() {
                self.odd_blank = Some(self.span(c.len_utf8()));
            }
            self.position += c.len_utf8();
        }
    }

    fn span(&self, length: usize) -> Span {
        let start = self.start + self.position;
        Span::new(start, start + length)
    }
}

/// What `text` starts with, and how many bytes that takes.
fn scan(text: &str) -> (Category, usize) {
    let end_of = |from: usize, belongs: fn(&u8) -> bool| {
        from + text.bytes().skip(from).take_while(belongs).count()
    };
    match text.as_bytes() {
        [] | [b'%', ..] => (Category::End, 0),
        [first, ..] if first.is_ascii_alphabetic() => {
            let end = end_of(1, |&byte| byte.is_ascii_alphanumeric() || byte == b'_');
            (classify(&text[..end]), end)
        }
        [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => {
            let end = end_of(1, u8::is_ascii_digit);
            if text[end..].starts_with('.') {
                (Category::Fraction, end_of(end + 1, u8::is_ascii_digit))
            } else {
                (Category::Number, end)
            }
        }
        [b'"', ..] => match text[1..].find('"') {
            Some(inner) => (Category::String, inner + 2),
            None => (Category::UnclosedString, text.len()),
        },
        _ => {
            let c = text.chars().next().unwrap_or_default();
            (Category::Mark(c), c.len_utf8())
        }
    }
}

/// What a word of letters, digits and `_` is.
pub fn classify(word: &str) -> Category {
    if let Some(digits) = word.strip_prefix(['r', 'R'])
        && digits.bytes().all(|byte| byte.is_ascii_digit())
    {
        return match digits.parse() {
            _ if digits.is_empty() => Category::Register(Register(0)),
            Ok(number) if number < Register::COUNT => Category::Register(Register(number)),
            _ => Category::NoSuchRegister,
        };
    }
    if let Some(mnemonic) = Mnemonic::named(word) {
        return Category::Mnemonic(mnemonic);
    }
    match DIRECTIVES.iter().find(|(name, _)| *name == word) {
        Some(&(_, directive)) => Category::Directive(directive),
        None => Category::Symbol,
    }
}

impl MoonLexeme<'_> {
    /// A number's value. One too large for 64 bits is out of every range anyway.
    pub fn value(self) -> i64 {
        let limit = if self.text.starts_with('-') {
            i64::MIN
        } else {
            i64::MAX
        };
        self.text.parse().unwrap_or(limit)
    }

    /// A number's low 32 bits, however long it is.
    pub fn wrapped_value(self) -> i32 {
        let mut value: i32 = 0;
        for digit in self.text.bytes().filter(u8::is_ascii_digit) {
            value = value.wrapping_mul(10).wrapping_add((digit - b'0').into());
        }
        if self.text.starts_with('-') {
            value.wrapping_neg()
        } else {
            value
        }
    }
}

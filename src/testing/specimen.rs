//! A program as a list of tokens, which is how it is put together and cut down.

use std::ops::Range;
use std::sync::Arc;

use crate::source::Source;
use crate::syntax::token::Terminal;

/// A token with its text.
#[derive(Clone, Debug, PartialEq)]
pub struct Lexeme {
    pub terminal: Terminal,
    pub text: Arc<str>,
    /// What stands before it and is no token: a comment, or a character put there as an error.
    pub remark: Option<Arc<str>>,
    /// If it starts a line, how deeply that is nested.
    pub indent: Option<usize>,
}

/// A program and the numbers that it may read.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Specimen {
    pub lexemes: Vec<Lexeme>,
    /// What follows the last token.
    pub last_remark: Option<Arc<str>>,
    pub spacing: Spacing,
    pub input: Vec<i64>,
}

/// The white space between tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Spacing {
    /// A statement a line, and a space between tokens.
    #[default]
    Plain,
    OneLine,
    TokenPerLine,
    BlankLines,
    Tabs,
    NoLastLineEnd,
    WindowsLineEnds,
    /// No space between a word and a symbol.
    Tight,
}

impl Lexeme {
    pub fn new(terminal: Terminal, text: &str) -> Self {
        Lexeme {
            terminal,
            text: text.into(),
            remark: None,
            indent: None,
        }
    }
}

/// The tokens' texts with a space between.
pub fn joined(lexemes: &[Lexeme]) -> String {
    let texts: Vec<&str> = lexemes.iter().map(|lexeme| &*lexeme.text).collect();
    texts.join(" ")
}

/// The tokens on one line, without their remarks.
pub fn bare_source(lexemes: &[Lexeme]) -> Source {
    Source::new("program", joined(lexemes))
}

/// The tokens with `replacement` in the place of those in `range`.
pub fn spliced(lexemes: &[Lexeme], range: Range<usize>, replacement: &[Lexeme]) -> Vec<Lexeme> {
    [&lexemes[..range.start], replacement, &lexemes[range.end..]].concat()
}

impl Specimen {
    /// The same program with other tokens.
    pub fn with(&self, lexemes: Vec<Lexeme>) -> Specimen {
        Specimen {
            lexemes,
            last_remark: self.last_remark.clone(),
            spacing: self.spacing,
            input: self.input.clone(),
        }
    }

    pub fn spliced(&self, range: Range<usize>, replacement: &[Lexeme]) -> Specimen {
        self.with(spliced(&self.lexemes, range, replacement))
    }

    /// The same program with `new` wherever it had `old`.
    pub fn renamed(&self, old: &str, new: &str) -> Specimen {
        let mut renamed = self.clone();
        for lexeme in &mut renamed.lexemes {
            if &*lexeme.text == old {
                lexeme.text = new.into();
            }
        }
        renamed
    }

    pub fn has(&self, text: &str) -> bool {
        self.lexemes.iter().any(|lexeme| &*lexeme.text == text)
    }

    pub fn remarks(&self) -> impl Iterator<Item = &str> {
        let before_tokens = self.lexemes.iter().map(|lexeme| &lexeme.remark);
        let all = before_tokens.chain([&self.last_remark]);
        all.filter_map(|remark| remark.as_deref())
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for lexeme in &self.lexemes {
            if !text.is_empty() {
                text += &self.gap(&text, lexeme);
            }
            if let Some(remark) = &lexeme.remark {
                text += remark;
                if !remark.ends_with('\n') {
                    text.push(' ');
                }
            }
            text += &lexeme.text;
        }
        if let Some(remark) = &self.last_remark {
            text.push('\n');
            text += remark.trim_end();
        }
        match self.spacing {
            Spacing::NoLastLineEnd => text,
            Spacing::BlankLines => format!("\n\n{text}\n\n\n"),
            Spacing::WindowsLineEnds => (text + "\n").replace('\n', "\r\n"),
            _ => text + "\n",
        }
    }

    /// The white space between the text so far and the next token.
    fn gap(&self, before: &str, next: &Lexeme) -> String {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        match (self.spacing, next.indent) {
            (Spacing::OneLine, _) => " ".into(),
            (Spacing::TokenPerLine, _) => "\n".into(),
            (Spacing::Tabs, None) => "\t".into(),
            (Spacing::Tabs, Some(depth)) => format!("\n{}", "\t".repeat(depth)),
            (Spacing::BlankLines, Some(depth)) => format!("\n\n{}", "  ".repeat(depth)),
            (_, Some(depth)) => format!("\n{}", "  ".repeat(depth)),
            (Spacing::Tight, None)
                if before.ends_with(is_word) != next.text.starts_with(is_word) =>
            {
                String::new()
            }
            (_, None) => " ".into(),
        }
    }
}

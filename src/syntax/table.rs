//! What a language tells the shared lexer and parser about itself.

use std::convert::Infallible;

use super::Slip;
use super::builder::Builder;
pub use super::parser::Feed;
use super::token::{Kind, Lexeme, Token};
use super::tree::StmtId;
use crate::diagnostic::codes::Code;

pub type ParseError = lalrpop_util::ParseError<usize, Token, Infallible>;

/// Lists of tokens are written as one string, with spaces between. In those, `NAME`, `INT`, `FLOAT`,
/// `CHAR`, `STRING`, `FUNCTION` and `MARKED` in angle brackets stand for the kinds of token.
pub struct Syntax {
    pub keywords: &'static str,
    pub symbols: &'static str,
    /// Regular expressions over bytes. The longest match wins, then the earliest pattern; a keyword
    /// wins over a pattern that matches the same text.
    pub patterns: &'static [(&'static str, Class)],
    /// Spellings from other languages that never occur in this one: the spelling, the tokens that
    /// it is taken for, and the advice.
    pub foreign_symbols: &'static [(&'static str, &'static str, &'static str)],
    /// Words from other languages, each with the keyword to use instead.
    pub foreign_words: &'static [(&'static str, &'static str)],
    /// Words that start a statement which this language lacks, each with what to do instead.
    pub absent_words: &'static [(&'static str, &'static str)],
    /// The first pair encloses blocks.
    pub brackets: &'static [(&'static str, &'static str)],
    /// Words that stand for several expected tokens at once.
    pub phrases: &'static [(&'static str, &'static str)],
    /// What every lexical error starts with, followed by its line.
    pub lexical_prefix: Option<&'static str>,
    /// Longer names and numbers are an extension.
    pub strict_token_length: Option<usize>,
    /// Settles, before parsing, what the grammar alone cannot.
    pub refine: fn(&mut [Lexeme], &Vocabulary, &str),
    pub parse: fn(&mut Builder, Feed) -> Result<Vec<StmtId>, ParseError>,
    /// Help for the language's classic mistakes.
    pub advice: fn(&Slip) -> Option<&'static str>,
}

/// What a pattern matches.
#[derive(Clone, Copy)]
pub enum Class {
    Comment,
    Name,
    Int,
    Float,
    Char,
    Text,
    UnclosedComment(&'static str),
    UnclosedQuote,
    /// Nearly a name; the function says what is wrong with it.
    BadName(fn(&str) -> Flaw),
    /// Nearly a number, likewise.
    BadNumber(fn(&str) -> Flaw),
    /// Another language's comment, with the advice.
    ForeignComment(&'static str),
    /// Text in quotes, in a language that has only numbers.
    ForeignText,
}

pub struct Flaw {
    pub code: Code,
    pub message: String,
    pub help: String,
}

/// A language's keywords, then its symbols, numbered.
pub struct Vocabulary {
    pub spellings: Vec<&'static str>,
    keywords: usize,
}

impl Vocabulary {
    pub fn new(syntax: &Syntax) -> Self {
        let mut spellings: Vec<_> = syntax.keywords.split_whitespace().collect();
        let keywords = spellings.len();
        spellings.extend(syntax.symbols.split_whitespace());
        Vocabulary {
            spellings,
            keywords,
        }
    }

    pub fn keywords(&self) -> &[&'static str] {
        &self.spellings[..self.keywords]
    }

    pub fn is_keyword(&self, kind: Kind) -> bool {
        matches!(kind, Kind::Fixed(index) if (index as usize) < self.keywords)
            || kind == Kind::Marked
    }

    /// The token that a spelling or a bracketed kind stands for.
    pub fn kind(&self, spelling: &str) -> Option<Kind> {
        match spelling {
            "<NAME>" => Some(Kind::Name(super::tree::Symbol::UNKNOWN)),
            "<INT>" => Some(Kind::Int),
            _ => self
                .spellings
                .iter()
                .position(|known| *known == spelling)
                .map(|index| Kind::Fixed(index as u16)),
        }
    }

    /// A fixed token's spelling, or any other token's kind in angle brackets.
    pub fn spelling(&self, kind: Kind) -> &'static str {
        match kind {
            Kind::Fixed(index) => self.spellings[index as usize],
            Kind::Name(_) => "<NAME>",
            Kind::Int => "<INT>",
            Kind::Float => "<FLOAT>",
            Kind::Char => "<CHAR>",
            Kind::Text => "<STRING>",
            Kind::Function(_) => "<FUNCTION>",
            Kind::Marked => "<MARKED>",
        }
    }
}

/// Whether a list of tokens includes this one.
pub fn among(list: &str, spelling: &str) -> bool {
    list.split_whitespace().any(|item| item == spelling)
}

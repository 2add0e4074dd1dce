//! Tokens: the compact form that the lexer stores, and the form that the grammars match.

use super::tree::{Name, Symbol};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lexeme {
    pub kind: Kind,
    /// Empty for a token that error recovery made up.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A keyword or a symbol, by its place in the language's [`Vocabulary`](super::table::Vocabulary).
    Fixed(u16),
    Name(Symbol),
    Int,
    Float,
    Char,
    Text,
    /// A name that the language's `refine` knows to be a function's.
    Function(Symbol),
    /// A keyword that the language's `refine` has singled out.
    Marked,
}

#[derive(Clone, Copy, Debug)]
pub enum Token {
    Fixed(&'static str, Span),
    Name(Name),
    Int(Span),
    Float(Span),
    Char(Span),
    Text(Span),
    Function(Name),
    Marked(Span),
}

impl Lexeme {
    #[inline]
    pub fn token(self, spellings: &[&'static str]) -> Token {
        let span = self.span;
        match self.kind {
            Kind::Fixed(index) => Token::Fixed(spellings[index as usize], span),
            Kind::Name(symbol) => Token::Name(Name { symbol, span }),
            Kind::Function(symbol) => Token::Function(Name { symbol, span }),
            Kind::Int => Token::Int(span),
            Kind::Float => Token::Float(span),
            Kind::Char => Token::Char(span),
            Kind::Text => Token::Text(span),
            Kind::Marked => Token::Marked(span),
        }
    }
}

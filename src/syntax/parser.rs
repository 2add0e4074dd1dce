//! What the rest of the front end needs of a parser, whether LALRPOP made it or a dialect file did.

use std::iter::Chain;
use std::slice::Iter;

use super::builder::Builder;
use super::grammar::{Derivation, Grammar};
use super::token::{Terminal, Token};
use super::tree::StmtId;
use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// A parser stops at its first error. `recovery` repairs the tokens and runs it again.
pub trait Parser: Send + Sync {
    /// Builds the tree, and gives its top-level statements.
    fn parse(&self, builder: &mut Builder, tokens: Feed) -> Result<Vec<StmtId>, ParseFailure>;

    /// Only says whether the tokens are a program. Each trial of a repair calls this.
    fn recognise(&self, source: &Source, tokens: Feed) -> Result<(), ParseFailure> {
        self.parse(&mut Builder::new(source), tokens).map(drop)
    }

    fn grammar(&self) -> &Grammar;

    /// How [`Parser::grammar`] derives the tokens, if they are a program.
    fn derive(&self, tokens: &[Token]) -> Option<Derivation>;
}

/// Where a parse stopped, and what could have come there.
#[derive(Clone, Debug)]
pub struct ParseFailure {
    /// An index into the tokens; their number, if they ended too soon.
    pub at: usize,
    /// Empty if only the end of the file could come.
    pub expected: Vec<Terminal>,
    /// An error that no repair would help, such as a limit. Parsing ends with it.
    pub refusal: Option<Box<Diagnostic>>,
}

impl ParseFailure {
    /// An ordinary syntax error, which a repair may get past.
    pub fn new(at: usize, expected: Vec<Terminal>) -> Self {
        ParseFailure {
            at,
            expected,
            refusal: None,
        }
    }
}

/// Tokens on their way to a parser.
pub struct Feed<'a>(Chain<Chain<Iter<'a, Token>, Iter<'a, Token>>, Iter<'a, Token>>);

impl<'a> Feed<'a> {
    pub fn new(tokens: &'a [Token]) -> Self {
        Feed::spliced(tokens, &[], &[])
    }

    /// Three runs of tokens as one, so that an edit can be tried without copying.
    pub fn spliced(before: &'a [Token], middle: &'a [Token], after: &'a [Token]) -> Self {
        Feed(before.iter().chain(middle).chain(after))
    }
}

impl Iterator for Feed<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        self.0.next().copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl ExactSizeIterator for Feed<'_> {}

//! The place of an error, and what can be asked about the tokens around it.

use std::ops::Range;

use super::error_lines::ErrorLines;
use super::idioms::{Construct, Idiom};
use super::table::Syntax;
use super::token::{Kind, Terminal, Token};
use crate::source::{Source, Span};

/// How far from an error, in tokens, its cause is looked for.
pub const NEARBY: usize = 40;

#[derive(Clone, Copy)]
pub struct ErrorSite<'a> {
    pub source: &'a Source,
    pub syntax: &'a Syntax,
    pub tokens: &'a [Token],
    /// The index of the token at which the parser stopped, or of the first after rejected text.
    pub at: usize,
    /// That token or that text. At the end of the file, the empty span after the last token.
    pub span: Span,
    /// What could have come there.
    pub expected: &'a [Terminal],
    /// The lines of earlier errors.
    pub error_lines: &'a ErrorLines,
}

impl<'a> ErrorSite<'a> {
    /// The token at which the parser stopped.
    pub fn found(&self) -> Option<&'a Token> {
        let token = self.tokens.get(self.at);
        token.filter(|token| token.span.start == self.span.start)
    }

    pub fn previous(&self) -> Option<&'a Token> {
        self.tokens[..self.at].last()
    }

    pub fn kind(&self, token: &Token) -> Kind {
        self.syntax.vocabulary.kind(token.terminal)
    }

    /// Whether a token is a keyword that no production has.
    pub fn is_only_reserved(&self, token: &Token) -> bool {
        self.kind(token) == Kind::Keyword && !self.syntax.parser.grammar().uses(token.terminal)
    }

    pub fn spelling(&self, terminal: Terminal) -> String {
        self.syntax.vocabulary.spelling(terminal).to_owned()
    }

    /// A token that a repair made up has only its terminal's spelling.
    pub fn text(&self, token: &Token) -> String {
        if token.span.is_empty() {
            return self.spelling(token.terminal);
        }
        self.source.slice(token.span).to_owned()
    }

    /// Whether the token at an index is in a list, by its terminal or by its own text.
    pub fn is_at(&self, index: usize, list: &str) -> bool {
        let Some(token) = self.tokens.get(index) else {
            return list.split(' ').any(|item| item == "<END>");
        };
        let text = self.source.slice(token.span);
        self.syntax.vocabulary.is_among(token.terminal, list)
            || list.split(' ').any(|item| item == text)
    }

    pub fn expects(&self, list: &str) -> bool {
        let mut expected = self.expected.iter();
        expected.any(|&terminal| self.syntax.vocabulary.is_among(terminal, list))
    }

    pub fn expects_mark_of(&self, construct: Construct) -> bool {
        let mark = self.syntax.mark_of(construct);
        mark.is_some_and(|mark| self.expected.contains(&mark))
    }

    pub fn expects_statement(&self) -> bool {
        let assigns = self.syntax.mark_of(Construct::Assign);
        let assigns = assigns.filter(|&mark| self.syntax.vocabulary.is_keyword(mark));
        self.expects_mark_of(Construct::Output)
            || assigns.is_some_and(|mark| self.expected.contains(&mark))
    }

    pub fn line(&self, token: &Token) -> usize {
        self.source.line_of(token.span.start)
    }

    /// The indices of the tokens on the same line as the one at `index`.
    pub fn line_around(&self, index: usize) -> Range<usize> {
        let tokens = self.tokens;
        let Some(token) = tokens.get(index) else {
            return tokens.len()..tokens.len();
        };
        let line = self.source.line_span(self.line(token));
        let start = tokens.partition_point(|token| token.span.start < line.start);
        let end = tokens.partition_point(|token| token.span.start <= line.end);
        start..end
    }

    /// The indices of the tokens before the error that are on the line of the last of them.
    pub fn line_before(&self) -> Range<usize> {
        match self.at.checked_sub(1) {
            Some(previous) => self.line_around(previous).start..self.at,
            None => 0..0,
        }
    }

    /// Whether no token comes before the error on its line, or the file has ended.
    pub fn starts_line(&self) -> bool {
        let line = self.source.line_of(self.span.start);
        self.span.is_empty() || self.previous().is_none_or(|token| self.line(token) < line)
    }

    /// Whether the error may lie on an earlier line, which stopped in the middle of something.
    pub fn follows_unfinished_line(&self) -> bool {
        self.starts_line()
            && self.at > 0
            && !self.starts_statement_anywhere(self.at)
            && !self.expects_statement()
    }

    /// Whether a statement would start with the token at an index, to judge by what precedes it.
    pub fn starts_statement(&self, index: usize) -> bool {
        self.starts_statement_anywhere(index) || self.line_around(index).start == index
    }

    fn starts_statement_anywhere(&self, index: usize) -> bool {
        let Some(previous) = index.checked_sub(1) else {
            return true;
        };
        let terminal = self.tokens[previous].terminal;
        Some(terminal) == self.syntax.terminator()
            || self.syntax.is_block_bracket(terminal)
            || self.is_at(previous, "] ) then else do") && index < self.at
    }

    /// The keyword that starts the statement in which the error is.
    pub fn statement_keyword(&self) -> Option<Terminal> {
        if self.expects_statement() {
            return None;
        }
        for index in self.line_before().rev().take(NEARBY) {
            let token = &self.tokens[index];
            if Some(token.terminal) == self.syntax.terminator() && !self.is_in_brackets(index) {
                return None;
            }
            if self.syntax.is_block_bracket(token.terminal) {
                return None;
            }
            if self.kind(token) == Kind::Keyword
                && self.syntax.form_of(token.terminal).is_some()
                && !self.is_operator(token.terminal)
            {
                // A type's keyword also starts a parameter or a function.
                let declares = Some(token.terminal) == self.syntax.mark_of(Construct::Declare);
                if !declares || !self.is_in_brackets(self.at) {
                    return Some(token.terminal);
                }
            }
        }
        None
    }

    /// The idiom of the statement in which the error is.
    pub fn statement_idiom(&self) -> Option<&'a Idiom> {
        self.syntax.idiom_marked(self.statement_keyword()?)
    }

    pub fn is_in(&self, construct: Construct) -> bool {
        let keyword = self.statement_keyword();
        keyword.is_some() && keyword == self.syntax.mark_of(construct)
    }

    pub fn is_operator(&self, terminal: Terminal) -> bool {
        let idiom = self.syntax.idiom_marked(terminal);
        idiom.is_some_and(|idiom| idiom.construct.is_operator())
    }

    /// Whether a round or square bracket is open on its line, before the token at an index.
    pub fn is_in_brackets(&self, index: usize) -> bool {
        let before = self.line_around(index.saturating_sub(1)).start..index;
        let count = |list| {
            let nearest = before.clone().rev().take(NEARBY);
            nearest.filter(|&index| self.is_at(index, list)).count()
        };
        count("( [") > count(") ]")
    }

    /// Whether the name at an index has been used before without complaint, so is the program's own.
    pub fn is_known_name(&self, index: usize) -> bool {
        let name = &self.tokens[index];
        let is_same = |token: &&Token| token.symbol == name.symbol && !token.span.is_empty();
        let mut earlier = self.tokens[..index].iter().filter(is_same).take(NEARBY);
        self.kind(name).is_name()
            && earlier.any(|token| !self.error_lines.touches(self.source, token.span))
    }

    /// How many more openers than closers of a pair there are among some tokens.
    pub fn surplus(tokens: &[Token], (open, close): (Terminal, Terminal)) -> isize {
        let count = |bracket| {
            let same = tokens.iter().filter(|token| token.terminal == bracket);
            same.count() as isize
        };
        count(open) - count(close)
    }
}

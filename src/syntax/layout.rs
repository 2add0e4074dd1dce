//! What a program's indentation says about what its author meant.
//!
//! The parser ignores indentation, so where the two disagree there is probably a mistake. Two statements
//! indented under a `while`, with no block around them, were both meant to be its body.

use super::site::ErrorSite;
use super::table::Syntax;
use super::token::{Kind, Terminal, Token};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::hints::HintProblem;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::{Source, Span};

/// How many tokens may lie between a statement's keyword and the end of its body.
const LONGEST_BODY: usize = 200;

/// A statement whose body is indented as several statements, with no block around them.
pub struct LooseBody {
    keyword: Span,
    /// The index of the token that starts the second statement.
    second: usize,
    /// The index of the first token after the indented lines.
    end: usize,
}

pub struct Layout<'a> {
    pub source: &'a Source,
    pub syntax: &'a Syntax,
    pub tokens: &'a [Token],
}

impl<'a> Layout<'a> {
    pub fn of(site: &ErrorSite<'a>) -> Self {
        Layout {
            source: site.source,
            syntax: site.syntax,
            tokens: site.tokens,
        }
    }

    /// Warnings for a right program that does not do what its indentation says.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let marks = self.marks_with_bodies();
        if self.syntax.terminator().is_none() {
            return warnings;
        }
        for (index, token) in self.tokens.iter().enumerate() {
            if marks[token.terminal.index()]
                && let Some(body) = self.loose_body(index)
                && warnings.len() <= MAX_DIAGNOSTICS
            {
                let (keyword, block) = self.words_for(&body);
                let problem = HintProblem::OutsideTheBody { keyword, block };
                warnings.push(Diagnostic::new(problem).at(self.tokens[body.second].span));
            }
        }
        warnings
    }

    /// The error for a failure at a token that a loose body has put out of place.
    pub fn loose_body_error(&self, at: usize) -> Option<Diagnostic> {
        let marks = self.marks_with_bodies();
        let nearby = (at.saturating_sub(LONGEST_BODY)..at).rev();
        let heads = nearby.filter(|&index| marks[self.tokens[index].terminal.index()]);
        let mut bodies = heads.filter_map(|index| self.loose_body(index));
        let body = bodies.find(|body| at == body.second || self.ends_with(body, at))?;
        let (keyword, block) = self.words_for(&body);
        let error = Diagnostic::new(HintProblem::BodyNeedsBlock { keyword, block });
        let second = self.tokens[body.second].span;
        Some(
            error
                .at(body.keyword)
                .label(second, SyntaxPhrase::SecondStatement),
        )
    }

    /// Whether the failure comes just after something that was meant to close the body.
    fn ends_with(&self, body: &LooseBody, at: usize) -> bool {
        let is_closer = |token: &Token| {
            let is_terminator = Some(token.terminal) == self.syntax.terminator();
            is_terminator || self.syntax.is_closer(token.terminal)
        };
        let Some(closer) = self.tokens.get(body.end).filter(|token| is_closer(token)) else {
            return false;
        };
        let lines_up = self.indentation(closer.span) == self.indentation(body.keyword);
        lines_up && at >= body.end && self.has_spare_closer() || lines_up && at == body.end
    }

    fn has_spare_closer(&self) -> bool {
        let block = self.syntax.brackets.first();
        block.is_some_and(|&pair| ErrorSite::surplus(self.tokens, pair) < 0)
    }

    fn words_for(&self, body: &LooseBody) -> (String, String) {
        let spelling = |terminal| self.syntax.vocabulary.spelling(terminal);
        let block = self.syntax.brackets.first();
        let block = block.map(|&(open, close)| format!("{} … {}", spelling(open), spelling(close)));
        let keyword = self.source.slice(body.keyword).to_owned();
        (keyword, block.unwrap_or_default())
    }

    /// For each terminal, whether it starts a loop or a choice.
    fn marks_with_bodies(&self) -> Vec<bool> {
        let mut marks = vec![false; self.syntax.vocabulary.len()];
        for idiom in self
            .syntax
            .idioms
            .iter()
            .filter(|idiom| idiom.construct.has_body())
        {
            if let Some(mark) = idiom
                .mark
                .filter(|&mark| self.syntax.vocabulary.is_keyword(mark))
            {
                marks[mark.index()] = true;
            }
        }
        marks
    }

    /// Looks for this layout, where `head` is the index of the first token:
    ///
    /// ```text
    /// while [ … ]
    ///     a simple statement ;
    ///     another
    /// ```
    fn loose_body(&self, head: usize) -> Option<LooseBody> {
        let terminator = self.syntax.terminator()?;
        let first = self.next_line(head, |terminal| terminal != terminator)?;
        if head > 0 && !self.breaks_before(head) || self.is_compound(self.tokens[first].terminal) {
            return None;
        }
        let second = self.next_line(first, |_| true)?;
        let keyword = self.tokens[head].span;
        let depth = self.indentation(self.tokens[first].span);
        let next = self.tokens[second];
        let is_statement = self.syntax.vocabulary.kind(next.terminal) == Kind::Name
            || self
                .syntax
                .idiom_marked(next.terminal)
                .is_some_and(|idiom| {
                    idiom.construct != super::idioms::Construct::Else
                        && self.syntax.vocabulary.is_keyword(next.terminal)
                });
        if self.tokens[second - 1].terminal != terminator
            || !is_statement
            || depth <= self.indentation(keyword)
            || depth != self.indentation(next.span)
        {
            return None;
        }
        let mut rest = (second..self.tokens.len()).take(LONGEST_BODY);
        let is_outside = |&index: &usize| self.indentation(self.tokens[index].span) < depth;
        let end = rest.find(is_outside).unwrap_or(self.tokens.len());
        Some(LooseBody {
            keyword,
            second,
            end,
        })
    }

    fn is_compound(&self, terminal: Terminal) -> bool {
        let idiom = self.syntax.idiom_marked(terminal);
        self.syntax.is_block_bracket(terminal)
            || idiom.is_some_and(|idiom| idiom.construct.has_body())
    }

    /// The index of the next line's first token, if this line has only tokens that are allowed, and
    /// no block.
    fn next_line(&self, start: usize, is_allowed: impl Fn(Terminal) -> bool) -> Option<usize> {
        for index in (start + 1..self.tokens.len()).take(LONGEST_BODY) {
            let terminal = self.tokens[index].terminal;
            if self.breaks_before(index) {
                return Some(index);
            }
            if !is_allowed(terminal) || self.syntax.is_block_bracket(terminal) {
                return None;
            }
        }
        None
    }

    fn breaks_before(&self, index: usize) -> bool {
        let gap = self.tokens[index - 1].span.end as usize..self.tokens[index].span.start as usize;
        let gap = self.source.text().as_bytes().get(gap).unwrap_or_default();
        gap.contains(&b'\n')
    }

    /// The width of the blanks that start a span's line.
    pub fn indentation(&self, span: Span) -> usize {
        let line = self.source.line_span(self.source.line_of(span.start));
        let characters = self.source.slice(line).chars().take(200);
        let blanks = characters.take_while(|c| c.is_whitespace());
        blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    /// Of the brackets before the token at `end`, the one that lacks its partner, and that partner.
    ///
    /// When a block is left open, each later closer pairs with the wrong opener. The first such pair
    /// shows by its indentation.
    pub fn unclosed_bracket(&self, end: usize) -> Option<(Token, Terminal)> {
        let brackets = &self.syntax.brackets;
        let block_closer = brackets.first()?.1;
        let mut open: Vec<(Token, Terminal)> = Vec::new();
        let mut suspect = None;
        for &token in &self.tokens[..end] {
            if let Some(&(_, closer)) = brackets.iter().find(|pair| pair.0 == token.terminal) {
                open.push((token, closer));
            } else if let Some((opener, closer)) = open.pop_if(|pair| pair.1 == token.terminal)
                && suspect.is_none()
                && closer == block_closer
                && self.indentation(token.span) < self.indentation(opener.span)
            {
                suspect = Some((opener, closer));
            }
        }
        let innermost = open.pop()?;
        let is_inside = |pair: &(Token, _)| pair.1 == innermost.1 && pair.0.span > innermost.0.span;
        Some(suspect.filter(is_inside).unwrap_or(innermost))
    }
}

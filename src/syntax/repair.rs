//! Recovery from a syntax error, after Burke and Fisher: try small edits near the error, and keep the
//! one after which the parser gets furthest.
//!
//! The grammars need no error rules, and the winning edit tells the student what to type.

use std::ops::Range;

use super::parser::{Failure, Parser};
use super::table::among;
use super::token::{Kind, Lexeme};
use crate::diagnostic::spelling::closest;
use crate::source::Span;

/// Each trial parses from the start of the file. Recovery ends when trials have read this many tokens.
const TOKEN_BUDGET: usize = 30_000_000;
/// What a trial costs beyond its tokens, counted in tokens.
const TRIAL_COST: usize = 200;
/// How far back a misspelt keyword is looked for.
const LOOK_BEHIND: usize = 24;
/// How many tokens an edit must get past to be believed.
const CONVINCING: usize = 4;
/// The tokens most often left out, likeliest first.
const OFTEN_MISSING: &str = "; : , ) ] } ! = <NAME> <INT>";

#[derive(Clone)]
pub struct Edit {
    pub removed: Range<usize>,
    pub inserted: Vec<Lexeme>,
    pub kind: EditKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum EditKind {
    /// A name was meant as a keyword.
    Respell,
    Insert,
    Delete,
    Replace,
    /// Too large or too doubtful to recommend; it only lets parsing go on.
    Skip,
}

pub struct Repairer<'a, 'v> {
    parser: Parser<'a, 'v>,
    budget: usize,
}

impl<'a, 'v> Repairer<'a, 'v> {
    pub fn new(parser: Parser<'a, 'v>) -> Self {
        Repairer {
            parser,
            budget: TOKEN_BUDGET,
        }
    }

    pub fn find(&mut self, tokens: &[Lexeme], failure: &Failure) -> Option<Edit> {
        let context = Context {
            parser: self.parser,
            tokens,
            failure,
        };
        let small = self.best(tokens, context.small_edits());
        let line_end = context.line(failure.at).end;
        let clears_line = |reach: usize| reach >= line_end.max(failure.at + CONVINCING);
        if let Some((_, edit)) = small.as_ref().filter(|(reach, _)| clears_line(*reach)) {
            return Some(edit.clone());
        }
        // An edit that holds for a while is right even if the same line has another error.
        let passable = small.filter(|(reach, edit)| {
            *reach >= failure.at + CONVINCING
                || (edit.kind == EditKind::Respell && *reach > failure.at)
        });
        let large = || {
            self.best(tokens, context.large_edits())
                .filter(|(reach, edit)| *reach > edit.removed.end.max(failure.at))
        };
        passable.or_else(large).map(|(_, edit)| edit)
    }

    /// The first of the edits that get furthest, and the index of the token at which it stops.
    fn best(&mut self, tokens: &[Lexeme], edits: Vec<Edit>) -> Option<(usize, Edit)> {
        let mut best: Option<(usize, Edit)> = None;
        for edit in edits {
            let Range { start, end } = edit.removed;
            self.budget = self.budget.checked_sub(start + TRIAL_COST)?;
            let Err(failure) = self
                .parser
                .run([&tokens[..start], &edit.inserted, &tokens[end..]])
            else {
                return Some((usize::MAX, edit));
            };
            self.budget = self.budget.saturating_sub(failure.at.saturating_sub(start));
            let Some(past_edit) = failure.at.checked_sub(start + edit.inserted.len()) else {
                continue;
            };
            if best
                .as_ref()
                .is_none_or(|(reach, _)| end + past_edit > *reach)
            {
                best = Some((end + past_edit, edit));
            }
        }
        best
    }
}

impl Edit {
    /// Whether statements may now be in other blocks than their author meant.
    pub fn changes_blocks(&self, parser: Parser, tokens: &[Lexeme]) -> bool {
        let is_block_bracket = |token: &Lexeme| {
            parser
                .syntax
                .brackets
                .first()
                .is_some_and(|&(open, close)| [open, close].contains(&parser.spelling(token)))
        };
        self.kind != EditKind::Respell
            && tokens[self.removed.clone()]
                .iter()
                .chain(&self.inserted)
                .any(is_block_bracket)
    }
}

struct Context<'a, 'v, 't> {
    parser: Parser<'a, 'v>,
    tokens: &'t [Lexeme],
    failure: &'t Failure,
}

impl Context<'_, '_, '_> {
    /// Edits of one token, likeliest first.
    fn small_edits(&self) -> Vec<Edit> {
        let at = self.failure.at;
        let mut edits: Vec<Edit> = (at.saturating_sub(LOOK_BEHIND)..=at)
            .rev()
            .filter_map(|index| self.respell(index))
            .collect();
        let expected = self.expected();
        let (likely, unlikely): (Vec<_>, Vec<_>) = expected
            .iter()
            .partition(|spelling| among(OFTEN_MISSING, spelling));
        let insert = |spelling: &&str| self.edit(EditKind::Insert, at..at, &[spelling]);
        // A stray token is likelier than a missing operand beside it.
        let (operands, punctuation): (Vec<_>, Vec<_>) = likely
            .into_iter()
            .partition(|spelling: &&str| spelling.starts_with('<'));
        edits.extend(punctuation.iter().filter_map(insert));
        edits.extend(self.edit(EditKind::Delete, at..at + 1, &[]));
        edits.extend(operands.iter().chain(&unlikely).filter_map(insert));
        edits.extend(
            expected
                .iter()
                .filter_map(|spelling| self.edit(EditKind::Replace, at..at + 1, &[spelling])),
        );
        if let Some(previous) = at.checked_sub(1) {
            edits.extend(self.edit(EditKind::Delete, previous..at, &[]));
            let starters = self.parser.vocabulary.keywords().iter().chain(&[";", ":"]);
            edits.extend(starters.filter_map(|spelling| {
                self.edit(EditKind::Insert, previous..previous, &[spelling])
            }));
        }
        edits
    }

    /// Edits that give up on part of a line, a line, or a whole bracketed construct.
    fn large_edits(&self) -> Vec<Edit> {
        let (at, end) = (self.failure.at, self.tokens.len());
        let line = self.line(at);
        let skip =
            |range: Range<usize>, inserted: &[&str]| self.edit(EditKind::Skip, range, inserted);
        let mut edits = Vec::new();
        for first in self
            .expected()
            .into_iter()
            .filter(|spelling| among(OFTEN_MISSING, spelling))
        {
            edits.extend(
                OFTEN_MISSING
                    .split(' ')
                    .filter_map(|second| skip(at..at, &[first, second])),
            );
        }
        let starts = [at, line.start, self.line(at.saturating_sub(1)).start];
        let ends = (at + 1..line.end).take(LOOK_BEHIND).chain([
            at,
            line.end,
            self.end_of_construct(line.start),
            self.line(line.end).end,
        ]);
        for stop in ends {
            edits.extend(
                starts
                    .iter()
                    .filter(|&&start| start < stop && stop <= end)
                    .filter_map(|&start| skip(start..stop, &[])),
            );
        }
        edits
    }

    /// The tokens that could come here and can be made up, the often missing ones first.
    fn expected(&self) -> Vec<&str> {
        let mut expected: Vec<&str> = self.failure.expected.iter().map(String::as_str).collect();
        expected.sort_by_key(|spelling| {
            OFTEN_MISSING
                .split(' ')
                .position(|often| often == *spelling)
                .unwrap_or(usize::MAX)
        });
        expected
    }

    fn respell(&self, index: usize) -> Option<Edit> {
        let token = self
            .tokens
            .get(index)
            .filter(|token| matches!(token.kind, Kind::Name(_) | Kind::Function(_)))?;
        let word = self.parser.source.slice(token.span);
        let translation = self
            .parser
            .syntax
            .foreign_words
            .iter()
            .find(|row| row.0.eq_ignore_ascii_case(word))
            .map(|row| row.1);
        let keyword = translation
            .or_else(|| closest(word, self.parser.vocabulary.keywords().iter().copied()))?;
        let spellings: Vec<_> = keyword.split(' ').collect();
        self.edit(EditKind::Respell, index..index + 1, &spellings)
    }

    fn edit(&self, kind: EditKind, removed: Range<usize>, spellings: &[&str]) -> Option<Edit> {
        self.tokens.get(removed.clone())?;
        let offset = match removed
            .start
            .checked_sub(removed.is_empty().into())
            .and_then(|index| self.tokens.get(index))
        {
            Some(token) if removed.is_empty() => token.span.end,
            Some(token) => token.span.start,
            None => 0,
        };
        let span = Span {
            start: offset,
            end: offset,
        };
        let inserted = spellings.iter().map(|spelling| {
            Some(Lexeme {
                kind: self.parser.vocabulary.kind(spelling)?,
                span,
            })
        });
        Some(Edit {
            removed,
            inserted: inserted.collect::<Option<_>>()?,
            kind,
        })
    }

    /// The tokens on the same line as the one at `index`.
    fn line(&self, index: usize) -> Range<usize> {
        let Some(token) = self.tokens.get(index) else {
            return self.tokens.len()..self.tokens.len();
        };
        let source = self.parser.source;
        let line = source.line_span(source.line_of(token.span.start));
        self.tokens
            .partition_point(|token| token.span.start < line.start)
            ..self
                .tokens
                .partition_point(|token| token.span.start <= line.end)
    }

    /// The end of the first line, from `start` on, by which every block opened since has closed.
    fn end_of_construct(&self, start: usize) -> usize {
        let Some(&(open, close)) = self.parser.syntax.brackets.first() else {
            return start;
        };
        let mut depth = 0;
        for (index, token) in self.tokens.iter().enumerate().skip(start) {
            let spelling = self.parser.spelling(token);
            depth += i64::from(spelling == open) - i64::from(spelling == close);
            if depth <= 0 && spelling == close {
                return self.line(index).end;
            }
        }
        start
    }
}

//! Repair of a syntax error, after Burke and Fisher: try small edits near the error, and keep the one
//! after which the parser gets furthest.
//!
//! In `output 1 output 2 ;`, adding `;` before the second `output` gets to the end, and deleting that
//! word does not. The grammars need no error rules.

use std::ops::Range;

use super::parser::{Failure, Feed};
use super::table::Syntax;
use super::token::{Kind, Terminal, Token};
use crate::diagnostic::spelling::closest;
use crate::source::{Source, Span};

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
    pub inserted: Vec<Token>,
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

/// An edit that has been tried.
struct Trial {
    edit: Edit,
    /// The index, before the edit, of the token at which the parser stops; `usize::MAX` if at none.
    reach: usize,
}

pub struct Repairer<'a> {
    source: &'a Source,
    syntax: &'a Syntax,
    budget: usize,
}

impl<'a> Repairer<'a> {
    pub fn new(source: &'a Source, syntax: &'a Syntax) -> Self {
        Repairer {
            source,
            syntax,
            budget: TOKEN_BUDGET,
        }
    }

    /// An edit after which the parser gets further, if there is one.
    pub fn find(&mut self, tokens: &[Token], failure: &Failure) -> Option<Edit> {
        let candidates = Candidates {
            source: self.source,
            syntax: self.syntax,
            tokens,
            failure,
        };
        if let Some(Trial { edit, reach }) = self.best(tokens, candidates.small_edits()) {
            // An edit that holds for a while is right even if the same line has another error.
            let needed = match edit.kind {
                EditKind::Respell => 1,
                _ => CONVINCING,
            };
            if reach >= failure.at + needed {
                return Some(edit);
            }
        }
        let Trial { edit, reach } = self.best(tokens, candidates.large_edits())?;
        (reach > edit.removed.end.max(failure.at)).then_some(edit)
    }

    /// The first of the edits that get furthest.
    fn best(&mut self, tokens: &[Token], edits: Vec<Edit>) -> Option<Trial> {
        let mut best: Option<Trial> = None;
        for edit in edits {
            let Range { start, end } = edit.removed;
            self.budget = self.budget.checked_sub(start + TRIAL_COST)?;
            let edited = Feed::spliced(&tokens[..start], &edit.inserted, &tokens[end..]);
            let Err(failure) = self.syntax.parser.recognise(self.source, edited) else {
                let reach = usize::MAX;
                return Some(Trial { edit, reach });
            };
            self.budget = self.budget.saturating_sub(failure.at.saturating_sub(start));
            let Some(past_edit) = failure.at.checked_sub(start + edit.inserted.len()) else {
                continue;
            };
            let reach = end + past_edit;
            if best.as_ref().is_none_or(|best| reach > best.reach) {
                best = Some(Trial { edit, reach });
            }
        }
        best
    }
}

impl Edit {
    /// Whether statements may now be in other blocks than their author meant.
    pub fn changes_blocks(&self, syntax: &Syntax, tokens: &[Token]) -> bool {
        let Some(&(open, close)) = syntax.brackets.first() else {
            return false;
        };
        let mut changed = tokens[self.removed.clone()].iter().chain(&self.inserted);
        self.kind != EditKind::Respell
            && changed.any(|token| token.terminal == open || token.terminal == close)
    }
}

/// Proposes the edits to try for one error.
struct Candidates<'a> {
    source: &'a Source,
    syntax: &'a Syntax,
    tokens: &'a [Token],
    failure: &'a Failure,
}

impl Candidates<'_> {
    /// Edits of one token, likeliest first.
    fn small_edits(&self) -> Vec<Edit> {
        let vocabulary = &self.syntax.vocabulary;
        let at = self.failure.at;
        let mut edits = Vec::new();
        for index in (at.saturating_sub(LOOK_BEHIND)..=at).rev() {
            edits.push(self.respell(index));
        }
        let expected = self.expected();
        // A stray token is likelier than a missing operand beside it.
        let is_punctuation = |&terminal: &Terminal| {
            vocabulary.is_among(terminal, OFTEN_MISSING) && vocabulary.kind(terminal).is_fixed()
        };
        for &terminal in expected.iter().filter(|terminal| is_punctuation(terminal)) {
            edits.push(self.edit(EditKind::Insert, at..at, &[terminal]));
        }
        edits.push(self.edit(EditKind::Delete, at..at + 1, &[]));
        for &terminal in expected.iter().filter(|terminal| !is_punctuation(terminal)) {
            edits.push(self.edit(EditKind::Insert, at..at, &[terminal]));
        }
        for &terminal in &expected {
            edits.push(self.edit(EditKind::Replace, at..at + 1, &[terminal]));
        }
        if let Some(previous) = at.checked_sub(1) {
            edits.push(self.edit(EditKind::Delete, previous..at, &[]));
            for terminal in vocabulary.all() {
                if vocabulary.kind(terminal) == Kind::Keyword
                    || vocabulary.is_among(terminal, "; :")
                {
                    edits.push(self.edit(EditKind::Insert, previous..previous, &[terminal]));
                }
            }
        }
        edits.into_iter().flatten().collect()
    }

    /// Edits that add two tokens, or give up on part of a line, a line, or a whole block.
    fn large_edits(&self) -> Vec<Edit> {
        let at = self.failure.at;
        let mut edits = Vec::new();
        let often_missing = self.syntax.vocabulary.terminals(OFTEN_MISSING);
        for &first in &often_missing {
            if self.failure.expected.contains(&first) {
                for &second in &often_missing {
                    edits.push(self.edit(EditKind::Skip, at..at, &[first, second]));
                }
            }
        }
        let line = self.line(at);
        let starts = [at, line.start, self.line(at.saturating_sub(1)).start];
        let block_end = self.end_of_block(line.start);
        let line_ends = [at, line.end, block_end, self.line(line.end).end];
        for end in (at + 1..line.end).take(LOOK_BEHIND).chain(line_ends) {
            for start in starts.into_iter().filter(|&start| start < end) {
                edits.push(self.edit(EditKind::Skip, start..end, &[]));
            }
        }
        edits.into_iter().flatten().collect()
    }

    /// The terminals that could come here and can be made up, the often missing ones first.
    fn expected(&self) -> Vec<Terminal> {
        let vocabulary = &self.syntax.vocabulary;
        let can_be_made_up = |&terminal: &Terminal| {
            let kind = vocabulary.kind(terminal);
            kind.is_fixed() || matches!(kind, Kind::Name | Kind::Int | Kind::Other)
        };
        let expected = self.failure.expected.iter().copied();
        let mut expected: Vec<Terminal> = expected.filter(can_be_made_up).collect();
        let often_missing = vocabulary.terminals(OFTEN_MISSING);
        expected.sort_by_key(|terminal| {
            let rank = often_missing.iter().position(|often| often == terminal);
            rank.unwrap_or(usize::MAX)
        });
        expected
    }

    fn respell(&self, index: usize) -> Option<Edit> {
        let vocabulary = &self.syntax.vocabulary;
        let token = self.tokens.get(index)?;
        if !vocabulary.kind(token.terminal).is_name() {
            return None;
        }
        let word = self.source.slice(token.span);
        let translation = self.syntax.keyword_for(&word.to_lowercase());
        let keywords = translation.or_else(|| closest(word, vocabulary.keywords()))?;
        let terminals = vocabulary.terminals(keywords);
        self.edit(EditKind::Respell, index..index + 1, &terminals)
    }

    /// `None` if there are no such tokens to remove.
    fn edit(&self, kind: EditKind, removed: Range<usize>, inserted: &[Terminal]) -> Option<Edit> {
        let offset = match self.tokens.get(removed.clone())?.first() {
            Some(first_removed) => first_removed.span.start,
            None => self.tokens[..removed.start]
                .last()
                .map_or(0, |previous| previous.span.end),
        };
        let span = Span::new(offset as usize, offset as usize);
        let inserted = inserted.iter().map(|&terminal| Token::new(terminal, span));
        Some(Edit {
            removed,
            inserted: inserted.collect(),
            kind,
        })
    }

    /// The tokens on the same line as the one at `index`.
    fn line(&self, index: usize) -> Range<usize> {
        let tokens = self.tokens;
        let Some(token) = tokens.get(index) else {
            return tokens.len()..tokens.len();
        };
        let line = self.source.line_span(self.source.line_of(token.span.start));
        let start = tokens.partition_point(|token| token.span.start < line.start);
        let end = tokens.partition_point(|token| token.span.start <= line.end);
        start..end
    }

    /// The end of the first line, from `start` on, by which every block opened since has closed.
    fn end_of_block(&self, start: usize) -> usize {
        let Some(&(open, close)) = self.syntax.brackets.first() else {
            return start;
        };
        let mut depth = 0;
        for (index, token) in self.tokens.iter().enumerate().skip(start) {
            if token.terminal == open {
                depth += 1;
            } else if token.terminal == close {
                depth -= 1;
                if depth <= 0 {
                    return self.line(index).end;
                }
            }
        }
        start
    }
}

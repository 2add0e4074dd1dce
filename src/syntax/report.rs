//! Puts a syntax error into words, guided by the language's hints and by the edit that repairs it.

use super::hints::Condition;
use super::parser::Failure;
use super::repair::{Edit, EditKind};
use super::table::{Group, Syntax};
use super::token::{Kind, Terminal, Token};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::{AnyOf, Message};
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::hints::HintProblem;
use crate::diagnostic::messages::syntax::{SyntaxPhrase, SyntaxProblem};
use crate::source::{Source, Span};

/// The most alternatives that a message lists.
const MAX_ALTERNATIVES: usize = 5;

/// A parser's failure, with all that is known about it.
pub struct SyntaxError<'a> {
    pub source: &'a Source,
    pub syntax: &'a Syntax,
    pub tokens: &'a [Token],
    pub failure: &'a Failure,
    pub edit: Option<&'a Edit>,
}

impl SyntaxError<'_> {
    pub fn report(&self) -> Diagnostic {
        if let Some(edit) = self.edit.filter(|edit| edit.kind == EditKind::Respell) {
            return self.misspelt(edit);
        }
        let mut hints = self.syntax.hints.iter();
        if let Some(hint) = hints.find(|hint| hint.when.iter().all(|when| self.holds(when))) {
            let missing = self.missing().filter(|_| self.inserts("; :"));
            let error = missing.unwrap_or_else(|| self.unexpected());
            return error.help(hint.advice.clone());
        }
        let specific = self.unclosed().or_else(|| self.missing());
        specific.unwrap_or_else(|| self.unexpected().maybe_help(self.suggestion()))
    }

    /// The error for a line that has gone wrong because it starts with another language's statement.
    pub fn absent_statement(&self) -> Option<Diagnostic> {
        let start = self.failure.at - self.line_before().len();
        for index in (start..self.failure.at).rev() {
            // Followed by `=` or `:`, it is just a variable's name.
            if self.is_at(index + 1, "= :") {
                continue;
            }
            let span = self.tokens[index].span;
            let word = self.source.slice(span);
            if let Some((_, advice)) = self.syntax.absent_words.iter().find(|row| row.0 == word) {
                let spelling = word.to_owned();
                let error = Diagnostic::new(HintProblem::NoSuchSpelling { spelling });
                return Some(error.at(span).help(advice.clone()));
            }
        }
        None
    }

    fn holds(&self, condition: &Condition) -> bool {
        let vocabulary = &self.syntax.vocabulary;
        match condition {
            Condition::Near(distance, list) => {
                let index = self.failure.at.checked_add_signed(*distance);
                index.is_some_and(|index| self.is_at(index, list))
            }
            Condition::Expects(list) => {
                let mut expected = self.failure.expected.iter();
                expected.any(|&terminal| vocabulary.is_among(terminal, list))
            }
            Condition::Inserts(list) => self.inserts(list),
            Condition::LineHas(list) => self.line_before().iter().any(|token| self.is(token, list)),
            Condition::FollowsComment(opener) => {
                let end = self.line_before().last().map(|last| last.span.end as usize);
                let rest = end.and_then(|end| self.source.text().get(end..));
                rest.is_some_and(|rest| rest.trim_start_matches([' ', '\t']).starts_with(&**opener))
            }
            Condition::PastTheEnd => self.failure.expected.is_empty(),
            Condition::BlocksBalance => self.blocks_balance(),
            Condition::Not(condition) => !self.holds(condition),
        }
    }

    fn is_at(&self, index: usize, list: &str) -> bool {
        match self.tokens.get(index) {
            Some(token) => self.is(token, list),
            None => list.split(' ').any(|item| item == "<END>"),
        }
    }

    fn is(&self, token: &Token, list: &str) -> bool {
        let text = self.source.slice(token.span);
        self.syntax.vocabulary.is_among(token.terminal, list)
            || list.split(' ').any(|item| item == text)
    }

    /// The tokens before the error that are on the line of the last of them.
    fn line_before(&self) -> &[Token] {
        let before = &self.tokens[..self.failure.at];
        let line = before.last().map_or(0, |last| self.line(last));
        &before[before.partition_point(|token| self.line(token) < line)..]
    }

    fn inserts(&self, list: &str) -> bool {
        let insertion = self.insertion();
        insertion.is_some_and(|(_, terminal)| self.syntax.vocabulary.is_among(terminal, list))
    }

    fn blocks_balance(&self) -> bool {
        let count = |bracket| {
            let tokens = self.tokens.iter();
            tokens.filter(|token| token.terminal == bracket).count()
        };
        let block = self.syntax.brackets.first();
        block.is_some_and(|&(open, close)| count(open) == count(close))
    }

    fn line(&self, token: &Token) -> usize {
        self.source.line_of(token.span.start)
    }

    fn spelling(&self, terminal: Terminal) -> String {
        self.syntax.vocabulary.spelling(terminal).to_owned()
    }

    fn text(&self, token: &Token) -> String {
        if token.span.is_empty() {
            return self.spelling(token.terminal);
        }
        self.source.slice(token.span).to_owned()
    }

    /// Where the repair adds a token, and which.
    fn insertion(&self) -> Option<(usize, Terminal)> {
        let edit = self.edit.filter(|edit| edit.kind == EditKind::Insert)?;
        Some((edit.removed.start, edit.inserted.first()?.terminal))
    }

    fn misspelt(&self, edit: &Edit) -> Diagnostic {
        let token = &self.tokens[edit.removed.start];
        let keywords: Vec<String> = edit.inserted.iter().map(|new| self.text(new)).collect();
        let (word, keyword) = (self.text(token), keywords.join(" "));
        let has_same_letters = keyword.eq_ignore_ascii_case(&word);
        Diagnostic::new(SyntaxProblem::NotAKeyword { word, keyword })
            .at(token.span)
            .maybe_help(has_same_letters.then_some(SyntaxPhrase::CaseMatters))
    }

    fn unclosed(&self) -> Option<Diagnostic> {
        let (opener, closer) = self.unclosed_bracket()?;
        let found = self.tokens.get(self.failure.at);
        if found.is_some() && self.insertion()?.1 != closer {
            return None;
        }
        let closer = self.spelling(closer);
        let problem = SyntaxProblem::UnclosedBracket {
            opener: self.text(opener),
            closer: closer.clone(),
        };
        let error = Diagnostic::new(problem).at(opener.span);
        Some(match found {
            Some(found) => error.label(found.span, SyntaxPhrase::ShouldComeBefore { closer }),
            None => error,
        })
    }

    /// The bracket that lacks its partner, and that partner.
    ///
    /// When a block is left open, each later closer pairs with the wrong opener. The first such pair
    /// shows by its indentation.
    fn unclosed_bracket(&self) -> Option<(&Token, Terminal)> {
        let brackets = &self.syntax.brackets;
        let block_closer = brackets.first()?.1;
        let mut open: Vec<(&Token, Terminal)> = Vec::new();
        let mut suspect = None;
        for token in &self.tokens[..self.failure.at] {
            if let Some(&(_, closer)) = brackets.iter().find(|pair| pair.0 == token.terminal) {
                open.push((token, closer));
            } else if let Some((opener, closer)) = open.pop_if(|pair| pair.1 == token.terminal)
                && suspect.is_none()
                && closer == block_closer
                && self.indentation(token) < self.indentation(opener)
            {
                suspect = Some((opener, closer));
            }
        }
        let innermost = open.pop()?;
        let is_inside =
            |pair: &(&Token, _)| pair.1 == innermost.1 && pair.0.span > innermost.0.span;
        Some(suspect.filter(is_inside).unwrap_or(innermost))
    }

    fn indentation(&self, token: &Token) -> usize {
        let line = self.source.slice(self.source.line_span(self.line(token)));
        let blanks = line.chars().take(200).take_while(|c| c.is_whitespace());
        blanks.map(|c| if c == '\t' { 4 } else { 1 }).sum()
    }

    /// Names the missing token, unless it is only one of many that would do.
    fn missing(&self) -> Option<Diagnostic> {
        let (at, terminal) = self.insertion()?;
        let kind = self.syntax.vocabulary.kind(terminal);
        if !kind.is_fixed() || at == self.failure.at && self.is_one_of_many(terminal) {
            return None;
        }
        let missing = self.spelling(terminal);
        let starts_something = kind == Kind::Keyword && at < self.tokens.len();
        if at == 0 || starts_something {
            let next = self.tokens.get(at)?;
            let neighbour = self.text(next);
            let problem = SyntaxProblem::MissingBefore { missing, neighbour };
            return Some(Diagnostic::new(problem).at(next.span));
        }
        let previous = &self.tokens[at - 1];
        let neighbour = self.text(previous);
        let problem = SyntaxProblem::MissingAfter { missing, neighbour };
        Some(Diagnostic::new(problem).at(previous.span))
    }

    fn unexpected(&self) -> Diagnostic {
        let expected = self.expectation();
        if let Some(token) = self.tokens.get(self.failure.at) {
            let found = self.text(token);
            let error = Diagnostic::new(SyntaxProblem::Unexpected { expected, found });
            if self.failure.expected.is_empty() {
                return error.label(token.span, SyntaxPhrase::AfterTheEnd);
            }
            return error.at(token.span);
        }
        match self.tokens.last() {
            Some(last) => Diagnostic::new(SyntaxProblem::EndsTooSoon { expected }).at(last.span),
            None => Diagnostic::new(SyntaxProblem::NoProgram { expected }).at(Span::default()),
        }
    }

    /// The repair, as advice.
    fn suggestion(&self) -> Option<Message> {
        let vocabulary = &self.syntax.vocabulary;
        let edit = self.edit?;
        let found = self.tokens.get(self.failure.at)?;
        match edit.kind {
            EditKind::Replace => {
                let new = edit.inserted.first()?.terminal;
                if vocabulary.kind(new) == Kind::Name && vocabulary.is_keyword(found.terminal) {
                    let word = self.text(found);
                    return Some(SyntaxPhrase::KeywordAsName { word }.into());
                }
                let is_sure = vocabulary.kind(new).is_fixed() && !self.is_one_of_many(new);
                let name = self.spelling(new);
                is_sure.then(|| Common::DidYouMean { name }.into())
            }
            EditKind::Delete => {
                let text = self.text(&self.tokens[edit.removed.start]);
                Some(SyntaxPhrase::TryWithout { text }.into())
            }
            _ => None,
        }
    }

    /// The language's groups whose members could all come here.
    fn groups(&self) -> impl Iterator<Item = &Group> {
        let is_expected = |member: &Terminal| self.failure.expected.contains(member);
        let groups = self.syntax.groups.iter();
        groups.filter(move |group| group.members.iter().all(is_expected))
    }

    fn is_one_of_many(&self, terminal: Terminal) -> bool {
        self.groups().any(|group| group.members.contains(&terminal))
    }

    /// What could have come.
    fn expectation(&self) -> AnyOf<Message> {
        let mut left = self.failure.expected.clone();
        let mut phrases = Vec::new();
        for group in self.groups() {
            if left.iter().any(|terminal| group.members.contains(terminal)) {
                phrases.push(group.phrase.clone());
                left.retain(|terminal| !group.members.contains(terminal));
            }
        }
        for terminal in left {
            let text = self.spelling(terminal);
            phrases.push(match self.syntax.vocabulary.kind(terminal) {
                Kind::Name => SyntaxPhrase::Name.into(),
                Kind::Int => SyntaxPhrase::WholeNumber.into(),
                _ => Common::Quoted { text }.into(),
            });
        }
        if phrases.len() > MAX_ALTERNATIVES {
            phrases.truncate(MAX_ALTERNATIVES - 1);
            phrases.push(SyntaxPhrase::TheLike.into());
        }
        if phrases.is_empty() {
            phrases.push(SyntaxPhrase::EndOfFile.into());
        }
        AnyOf(phrases)
    }
}

//! Puts a syntax error into words, guided by the edit that repairs it.

use super::parser::{Failure, Parser};
use super::repair::{Edit, EditKind};
use super::table::among;
use super::token::Lexeme;
use crate::diagnostic::wording::{list, quote};
use crate::diagnostic::{Diagnostic, codes};
use crate::source::Span;

/// The most alternatives that a message lists.
const MAX_ALTERNATIVES: usize = 5;

/// A syntax error, as a language's `advice` sees it.
pub struct Slip<'a> {
    parser: Parser<'a, 'a>,
    tokens: &'a [Lexeme],
    failure: &'a Failure,
    edit: Option<&'a Edit>,
}

pub fn complain(
    parser: Parser,
    tokens: &[Lexeme],
    failure: &Failure,
    edit: Option<&Edit>,
) -> Diagnostic {
    let slip = Slip {
        parser,
        tokens,
        failure,
        edit,
    };
    if let Some(edit) = edit.filter(|edit| edit.kind == EditKind::Respell) {
        return slip.misspelt(edit);
    }
    match (parser.syntax.advice)(&slip) {
        Some(advice) => slip
            .missing()
            .filter(|_| slip.inserts("; :"))
            .unwrap_or_else(|| slip.unexpected(false))
            .help(advice),
        None => slip
            .unclosed()
            .or_else(|| slip.missing())
            .unwrap_or_else(|| slip.unexpected(true)),
    }
}

/// The error for a line that has gone wrong because it starts with another language's statement.
pub fn absent_statement(
    parser: Parser,
    tokens: &[Lexeme],
    failure: &Failure,
) -> Option<Diagnostic> {
    let line = |token: &Lexeme| parser.source.line_of(token.span.start);
    let before = &tokens[..failure.at];
    let on_line = (0..before.len())
        .rev()
        .take_while(|&index| Some(line(&tokens[index])) == before.last().map(line));
    // Followed by `=` or `:`, it is just a variable's name.
    let starts_statement = |&index: &usize| {
        tokens
            .get(index + 1)
            .is_none_or(|next| !among("= :", parser.spelling(next)))
    };
    on_line.filter(starts_statement).find_map(|index| {
        let span = tokens[index].span;
        let (word, advice) = parser
            .syntax
            .absent_words
            .iter()
            .find(|row| row.0 == parser.source.slice(span))?;
        let error = Diagnostic::untyped(
            codes::FOREIGN_SPELLING,
            format!("this language has no `{word}`"),
        );
        Some(error.label(span, "here").help(*advice))
    })
}

/// The questions that `advice` can ask. Each takes a list of tokens, and asks about any of them.
impl Slip<'_> {
    /// The token at which the parser stopped. The end of the file is `<END>`.
    pub fn found(&self, spellings: &str) -> bool {
        self.near(0, spellings)
    }

    pub fn follows(&self, spellings: &str) -> bool {
        self.near(-1, spellings)
    }

    /// The token this far from the one found. A name also matches by its own text.
    pub fn near(&self, distance: isize, spellings: &str) -> bool {
        let Some(index) = self.failure.at.checked_add_signed(distance) else {
            return false;
        };
        self.tokens
            .get(index)
            .map_or(among(spellings, "<END>"), |token| self.is(token, spellings))
    }

    /// Any token on the line of the one before the error, up to the error.
    pub fn line_has(&self, spellings: &str) -> bool {
        let before = &self.tokens[..self.failure.at];
        let line = before.last().map(|last| self.line(last));
        before
            .iter()
            .rev()
            .take_while(|token| Some(self.line(token)) == line)
            .any(|token| self.is(token, spellings))
    }

    pub fn expects(&self, spellings: &str) -> bool {
        spellings
            .split(' ')
            .any(|spelling| self.failure.expects(spelling))
    }

    /// Whether only the end of the file could come here.
    pub fn is_past_the_end(&self) -> bool {
        self.failure.expected.is_empty()
    }

    /// Whether adding this token mends the error.
    pub fn inserts(&self, spellings: &str) -> bool {
        self.insertion()
            .is_some_and(|(_, spelling)| among(spellings, spelling))
    }

    /// Whether a comment that opens so ends the line of the token before the error.
    pub fn follows_comment(&self, opener: &str) -> bool {
        let rest = self.tokens[..self.failure.at]
            .last()
            .and_then(|last| self.parser.source.text().get(last.span.end as usize..));
        rest.is_some_and(|rest| rest.trim_start_matches([' ', '\t']).starts_with(opener))
    }

    /// Whether the whole file opens as many blocks as it closes.
    pub fn blocks_balance(&self) -> bool {
        let count = |bracket| {
            self.tokens
                .iter()
                .filter(|token| self.parser.spelling(token) == bracket)
                .count()
        };
        self.parser
            .syntax
            .brackets
            .first()
            .is_some_and(|&(open, close)| count(open) == count(close))
    }

    fn is(&self, token: &Lexeme, spellings: &str) -> bool {
        among(spellings, self.parser.spelling(token))
            || among(spellings, self.parser.source.slice(token.span))
    }
}

impl Slip<'_> {
    fn line(&self, token: &Lexeme) -> usize {
        self.parser.source.line_of(token.span.start)
    }

    fn text(&self, token: &Lexeme) -> String {
        quote(if token.span.is_empty() {
            self.parser.spelling(token)
        } else {
            self.parser.source.slice(token.span)
        })
    }

    fn insertion(&self) -> Option<(usize, &'static str)> {
        let edit = self.edit.filter(|edit| edit.kind == EditKind::Insert)?;
        Some((
            edit.removed.start,
            self.parser.spelling(edit.inserted.first()?),
        ))
    }

    fn misspelt(&self, edit: &Edit) -> Diagnostic {
        let word = &self.tokens[edit.removed.start];
        let keywords: Vec<_> = edit
            .inserted
            .iter()
            .map(|token| self.parser.spelling(token))
            .collect();
        let keyword = keywords.join(" ");
        let same_letters = keyword.eq_ignore_ascii_case(self.parser.source.slice(word.span));
        Diagnostic::untyped(
            codes::MISSPELT_KEYWORD,
            format!("{} is not a keyword", self.text(word)),
        )
        .label(word.span, format!("did you mean `{keyword}`?"))
        .maybe_help(same_letters.then_some("capital and small letters count as different"))
    }

    fn unclosed(&self) -> Option<Diagnostic> {
        let at_end = self.failure.at == self.tokens.len();
        let (opener, closer) = self
            .unclosed_bracket()
            .filter(|(_, closer)| at_end || self.inserts(closer))?;
        let error = Diagnostic::untyped(
            codes::UNCLOSED_BRACKET,
            format!("this {} is never closed", self.text(opener)),
        )
        .label(opener.span, "it opens here")
        .help(format!("add the `{closer}` that closes it"));
        Some(match self.tokens.get(self.failure.at) {
            Some(found) => error.label(found.span, format!("`{closer}` should come before this")),
            None => error,
        })
    }

    /// The bracket that lacks its partner, and how that partner is spelt.
    ///
    /// When a block is left open, each later closer pairs with the wrong opener. The first such pair
    /// shows by its indentation.
    fn unclosed_bracket(&self) -> Option<(&Lexeme, &'static str)> {
        let brackets = self.parser.syntax.brackets;
        let mut open: Vec<(&Lexeme, &'static str)> = Vec::new();
        let mut suspect = None;
        for token in &self.tokens[..self.failure.at] {
            let spelling = self.parser.spelling(token);
            if let Some(&(_, closer)) = brackets.iter().find(|(opener, _)| *opener == spelling) {
                open.push((token, closer));
            } else if let Some(pair) = open.pop_if(|(_, closer)| *closer == spelling) {
                let is_block = brackets.first().is_some_and(|block| block.1 == spelling);
                suspect = suspect.or_else(|| {
                    (is_block && self.indentation(token) < self.indentation(pair.0)).then_some(pair)
                });
            }
        }
        let innermost = open.pop()?;
        Some(
            suspect
                .filter(|suspect| suspect.1 == innermost.1 && suspect.0.span > innermost.0.span)
                .unwrap_or(innermost),
        )
    }

    fn indentation(&self, token: &Lexeme) -> usize {
        let line = self
            .parser
            .source
            .slice(self.parser.source.line_span(self.line(token)));
        line.chars()
            .take(200)
            .take_while(|c| c.is_whitespace())
            .map(|c| if c == '\t' { 4 } else { 1 })
            .sum()
    }

    /// Names the missing token, unless it is only one of many that would do.
    fn missing(&self) -> Option<Diagnostic> {
        let (at, spelling) = self.insertion()?;
        let in_phrase =
            at == self.failure.at && self.phrases().any(|(_, members)| among(members, spelling));
        if in_phrase || spelling.len() > 2 && spelling.starts_with('<') {
            return None;
        }
        let starts_something = spelling.starts_with(char::is_alphabetic) && at < self.tokens.len();
        let (neighbour, side) = match at.checked_sub(1) {
            Some(previous) if !starts_something => (&self.tokens[previous], "after"),
            _ => (self.tokens.get(at)?, "before"),
        };
        let message = format!("`{spelling}` is missing {side} {}", self.text(neighbour));
        Some(
            Diagnostic::untyped(codes::MISSING_TOKEN, message)
                .label(neighbour.span, format!("add `{spelling}` {side} this")),
        )
    }

    /// `guess` allows the repair to be recommended.
    fn unexpected(&self, guess: bool) -> Diagnostic {
        let expected = self.expectation();
        let Some(found) = self.tokens.get(self.failure.at) else {
            let (message, span) = match self.tokens.last() {
                Some(last) => (
                    format!("the file ends too soon: expected {expected}"),
                    last.span,
                ),
                None => (
                    format!("there is no program here: expected {expected}"),
                    Span::default(),
                ),
            };
            return Diagnostic::untyped(codes::UNEXPECTED_TOKEN, message)
                .label(span, "the file ends here");
        };
        let error = Diagnostic::untyped(
            codes::UNEXPECTED_TOKEN,
            format!("expected {expected}, but found {}", self.text(found)),
        );
        let wants_name =
            self.failure.expects("<NAME>") && self.parser.vocabulary.is_keyword(found.kind);
        let named = self
            .edit
            .filter(|edit| edit.kind == EditKind::Replace)
            .and_then(|edit| edit.inserted.first())
            .map(|new| self.parser.spelling(new));
        let help = match (self.edit.filter(|_| guess), named) {
            (Some(_), Some("<NAME>")) if wants_name => Some(format!(
                "{} is a keyword, so it cannot be a name",
                self.text(found)
            )),
            (Some(_), Some(new))
                if !new.ends_with('>')
                    && self.phrases().all(|(_, members)| !among(members, new)) =>
            {
                Some(format!("did you mean `{new}`?"))
            }
            (Some(edit), _) if edit.kind == EditKind::Delete => Some(format!(
                "try without the {}",
                self.text(&self.tokens[edit.removed.start])
            )),
            _ => None,
        };
        error
            .label(
                found.span,
                if self.is_past_the_end() {
                    "this is after the end of the program"
                } else {
                    "not expected here"
                },
            )
            .maybe_help(help)
    }

    /// The language's phrases whose tokens could all come here.
    fn phrases(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.parser
            .syntax
            .phrases
            .iter()
            .copied()
            .filter(|(_, members)| {
                members
                    .split_whitespace()
                    .all(|member| self.failure.expects(member))
            })
    }

    /// What could have come, in words.
    fn expectation(&self) -> String {
        let mut left: Vec<&str> = self.failure.expected.iter().map(String::as_str).collect();
        let mut phrases = Vec::new();
        for (phrase, members) in self.phrases() {
            let before = left.len();
            left.retain(|spelling| !among(members, spelling));
            phrases.extend((left.len() < before).then(|| phrase.to_owned()));
        }
        phrases.extend(left.into_iter().map(|spelling| match spelling {
            "<NAME>" => "a name".to_owned(),
            "<INT>" => "a whole number".to_owned(),
            _ => format!("`{spelling}`"),
        }));
        if phrases.len() > MAX_ALTERNATIVES {
            phrases.truncate(MAX_ALTERNATIVES - 1);
            phrases.push("the like".to_owned());
        }
        if phrases.is_empty() {
            "the end of the file".to_owned()
        } else {
            list(&phrases, "or")
        }
    }
}

//! The plainest error: what was expected, and what was found.

use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::{AnyOf, Message};
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::syntax::{SyntaxPhrase, SyntaxProblem};
use crate::source::Span;
use crate::syntax::site::ErrorSite;
use crate::syntax::table::Group;
use crate::syntax::token::{Kind, Terminal, Token};

/// The most alternatives that a message lists.
const MAX_ALTERNATIVES: usize = 5;

pub fn unexpected(site: &ErrorSite) -> Diagnostic {
    let expected = in_words(site);
    let Some(token) = site.found() else {
        return match site.tokens.last() {
            Some(last) => Diagnostic::new(SyntaxProblem::EndsTooSoon { expected }).at(last.span),
            None => Diagnostic::new(SyntaxProblem::NoProgram { expected }).at(Span::default()),
        };
    };
    let found = site.text(token);
    let error = Diagnostic::new(SyntaxProblem::Unexpected { expected, found });
    if site.expected.is_empty() {
        return error.label(token.span, SyntaxPhrase::AfterTheEnd);
    }
    let error = error.at(token.span);
    let lacks_value = site.follows_unfinished_line() && site.expects("<INT>");
    let is_unfinished = |last: &&Token| site.kind(last) == Kind::Symbol || site.expected.len() == 1;
    match site
        .previous()
        .filter(|last| lacks_value && is_unfinished(last))
    {
        Some(previous) if !previous.span.is_empty() => {
            error.label(previous.span, SyntaxPhrase::Unfinished)
        }
        _ => error,
    }
}

/// The language's groups whose members could all come here.
fn groups<'a>(site: &'a ErrorSite) -> impl Iterator<Item = &'a Group> {
    let is_expected = |member: &Terminal| site.expected.contains(member);
    let groups = site.syntax.groups.iter();
    groups.filter(move |group| group.members.iter().all(is_expected))
}

/// Whether the terminal is only one of several of its sort that could come here.
pub fn is_in_a_group(site: &ErrorSite, terminal: Terminal) -> bool {
    groups(site).any(|group| group.members.contains(&terminal))
}

fn in_words(site: &ErrorSite) -> AnyOf<Message> {
    let mut left = site.expected.to_vec();
    let mut phrases = Vec::new();
    for group in groups(site) {
        if left.iter().any(|terminal| group.members.contains(terminal)) {
            phrases.push(group.phrase.clone());
            left.retain(|terminal| !group.members.contains(terminal));
        }
    }
    for terminal in left {
        let text = site.spelling(terminal);
        phrases.push(match site.syntax.vocabulary.kind(terminal) {
            Kind::Name => SyntaxPhrase::Name.into(),
            Kind::Int => SyntaxPhrase::WholeNumber.into(),
            _ => Common::Quoted { text }.into(),
        });
    }
    phrases.dedup();
    if phrases.len() > MAX_ALTERNATIVES {
        phrases.truncate(MAX_ALTERNATIVES - 1);
        phrases.push(SyntaxPhrase::TheLike.into());
    }
    if phrases.is_empty() {
        phrases.push(SyntaxPhrase::EndOfFile.into());
    }
    AnyOf(phrases)
}

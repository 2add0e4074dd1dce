//! From text to a syntax tree, the same way for every language.
//!
//! A language is a [`table::Syntax`]. `lexer` turns text into tokens, and the language's
//! [`parser::Parser`] builds the `tree`. When that fails, `recovery` has `repair` find an edit that
//! lets parsing go on, and `report` put the error into words.

pub mod builder;
mod derivation;
pub mod dump;
mod error_lines;
pub mod generated;
pub mod grammar;
pub mod habits;
pub mod hints;
pub mod idioms;
mod layout;
mod lexer;
pub mod listings;
mod literal;
pub mod parse_tree;
pub mod parser;
pub mod patterns;
mod recovery;
mod repair;
mod report;
mod site;
pub mod table;
pub mod token;
pub mod tree;

pub use lexer::{Mode, lex};
pub use recovery::Parsed;

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use parse_tree::ParseTree;
use parser::Feed;
use table::Syntax;

/// The tree of a program, and every lexical and syntax error in it.
pub fn parse<'a>(source: &'a Source, syntax: &'a Syntax, strict: bool) -> Parsed<'a> {
    let mode = Mode {
        strict,
        ..Mode::default()
    };
    let mut lexed = lex(source, syntax, mode);
    let multiline = std::mem::take(&mut lexed.multiline);
    let parsed = recovery::parse(source, syntax, lexed);
    let Some(first_error) = parsed.errors.iter().filter_map(Diagnostic::span).min() else {
        return parsed;
    };
    // A string or a comment may span lines, but in a faulty program it more likely lacks its closer.
    let Some(suspect) = multiline
        .iter()
        .rfind(|span| span.start < first_error.start)
    else {
        return parsed;
    };
    let mode = Mode {
        one_line_from: Some(suspect.start),
        ..mode
    };
    let retried = recovery::parse(source, syntax, lex(source, syntax, mode));
    let follows_closer = source.line_of(suspect.end) == source.line_of(first_error.start);
    let (before, after) = (parsed.errors.len(), retried.errors.len());
    if after < before || follows_closer && after <= before + 1 {
        return retried;
    }
    parsed
}

/// The derivation of a program, with any warnings; or its errors.
pub fn parse_tree(
    source: &Source,
    syntax: &Syntax,
    strict: bool,
) -> Result<(ParseTree, Vec<Diagnostic>), Vec<Diagnostic>> {
    let mode = Mode {
        strict,
        ..Mode::default()
    };
    let lexed = lex(source, syntax, mode);
    if lexed.errors.is_empty()
        && let Some(tree) = ParseTree::new(source, syntax, &lexed.tokens)
    {
        return Ok((tree, lexed.warnings));
    }
    Err(parse(source, syntax, strict).errors)
}

/// How many of the source's first few tokens are right for this language; all of them if it is a
/// whole program. Also whether the first is a keyword.
pub fn opening_tokens_accepted(source: &Source, syntax: &Syntax, most: usize) -> (usize, bool) {
    let mode = Mode {
        most: Some(most),
        ..Mode::default()
    };
    let lexed = lex(source, syntax, mode);
    let mut tokens = &lexed.tokens[..];
    if let Some(rejected) = lexed.rejected.first() {
        tokens = &tokens[..tokens.partition_point(|token| token.span.end <= rejected.start)];
    }
    let accepted = match syntax.parser.recognise(source, Feed::new(tokens)) {
        Ok(()) => most,
        Err(failure) => failure.at,
    };
    let is_keyword = |token: &token::Token| syntax.vocabulary.is_keyword(token.terminal);
    (accepted, tokens.first().is_some_and(is_keyword))
}

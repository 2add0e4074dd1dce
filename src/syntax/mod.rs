//! From text to a syntax tree, the same way for every language.
//!
//! A language is a [`table::Syntax`]. `lexer` turns text into tokens, and the language's
//! [`parser::Parser`] builds the `tree`. When that fails, `recovery` has `repair` find an edit that
//! lets parsing go on, and `report` put the error into words.

pub mod builder;
pub mod dump;
mod error_lines;
pub mod generated;
pub mod grammar;
pub mod hints;
mod lexer;
pub mod listings;
mod literal;
pub mod parse_tree;
pub mod parser;
pub mod patterns;
mod recovery;
mod repair;
mod report;
pub mod table;
pub mod token;
pub mod tree;

pub use lexer::{Mode, lex};
pub use recovery::Parsed;

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use parse_tree::ParseTree;
use parser::Feed;
use table::Syntax;

/// The tree of a program, and every lexical and syntax error in it.
pub fn parse<'a>(source: &'a Source, syntax: &'a Syntax, strict: bool) -> Parsed<'a> {
    let mut mode = Mode {
        strict,
        ..Mode::default()
    };
    let lexed = lex(source, syntax, mode);
    let has_multiline_strings = lexed.has_multiline_strings;
    let parsed = recovery::parse(source, syntax, lexed);
    if !has_multiline_strings || parsed.errors.is_empty() {
        return parsed;
    }
    // A string may span lines, but in a faulty program it more likely lacks its closing quote.
    mode.one_line_strings = true;
    let retried = recovery::parse(source, syntax, lex(source, syntax, mode));
    let first_error = parsed.errors.iter().filter_map(Diagnostic::span).min();
    let follows_string = |span: Span| source.text()[..span.start as usize].ends_with('"');
    if retried.errors.len() <= parsed.errors.len() || first_error.is_some_and(follows_string) {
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

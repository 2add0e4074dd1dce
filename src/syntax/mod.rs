//! From text to a syntax tree, the same way for every language.

mod builder;
mod complaint;
pub mod dump;
mod lexer;
mod literal;
mod parser;
mod repair;
pub mod table;
pub mod token;
pub mod tree;

use rustc_hash::FxHashSet;

pub use complaint::Slip;
pub use lexer::{Lexed, Mode, lex};
pub use parser::opening_tokens_accepted;

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use table::Syntax;
use tree::Tree;

/// What a `.lalrpop` file needs in scope.
pub mod grammar {
    pub use std::convert::Infallible;

    pub use super::builder::{Builder, append, concat};
    pub use super::token::Token::{self, Fixed};
    pub use super::tree::{
        Binary, Class, Declaration, ExprId, Name, Signature, StmtId, StmtKind, TypeName, Unary,
    };
    pub use crate::source::Span;
}

pub struct Parsed<'a> {
    /// After errors, the tree of the repaired program, if its shape can still be trusted.
    pub tree: Option<Tree<'a>>,
    pub errors: Vec<Diagnostic>,
    pub damage: Damage,
}

/// The lines with errors. Whatever else seems wrong there is probably the same error again.
#[derive(Default)]
pub struct Damage {
    lines: FxHashSet<usize>,
    /// A comment or a string swallowed the end of the file.
    truncated: bool,
}

pub fn parse<'a>(source: &'a Source, syntax: &'static Syntax, strict: bool) -> Parsed<'a> {
    let lexed = lex(
        source,
        syntax,
        lexer::Mode {
            strict,
            ..Default::default()
        },
    );
    let has_long_strings = lexed.has_multiline_strings;
    let parsed = parser::parse(source, syntax, lexed);
    if has_long_strings && !parsed.errors.is_empty() {
        // A string may span lines, but in a faulty program it more likely lacks its closing quote.
        let retried = parser::parse(
            source,
            syntax,
            lex(
                source,
                syntax,
                lexer::Mode {
                    strict,
                    one_line_strings: true,
                    ..Default::default()
                },
            ),
        );
        let first_error = |parsed: &Parsed| parsed.errors.iter().filter_map(Diagnostic::span).min();
        let follows_string = |span: Span| {
            parsed.errors.len() >= retried.errors.len()
                || source.text()[..span.start as usize].ends_with('"')
        };
        if first_error(&parsed).is_some_and(follows_string) {
            return retried;
        }
    }
    parsed
}

impl Damage {
    fn mark(&mut self, source: &Source, span: Span) {
        self.lines
            .extend(source.line_of(span.start)..=source.line_of(span.end));
    }

    pub fn touches(&self, source: &Source, span: Span) -> bool {
        let lines = source.line_of(span.start)..=source.line_of(span.end);
        self.lines.iter().any(|line| lines.contains(line))
    }
}

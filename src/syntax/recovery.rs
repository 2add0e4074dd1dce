//! Runs a language's parser, and goes on after each error with the repaired tokens.

use super::builder::Builder;
use super::error_lines::ErrorLines;
use super::lexer::Lexed;
use super::parser::{Failure, Feed};
use super::repair::{Edit, Repairer};
use super::report::SyntaxError;
use super::table::Syntax;
use super::token::Token;
use super::tree::Tree;
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::{Source, Span};

pub struct Parsed<'a> {
    /// After errors, the tree of the repaired program, if its shape can still be trusted.
    pub tree: Option<Tree<'a>>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub error_lines: ErrorLines,
}

pub fn parse<'a>(source: &'a Source, syntax: &'a Syntax, lexed: Lexed<'a>) -> Parsed<'a> {
    let mut recovery = Recovery {
        source,
        syntax,
        tokens: lexed.tokens,
        errors: lexed.errors,
        error_lines: lexed.error_lines,
        repairer: Repairer::new(source, syntax),
        doubtful: Vec::new(),
        shape_is_sound: !lexed.is_truncated,
    };
    let mut tree = recovery.parse();
    if let Some(tree) = &mut tree {
        tree.names = lexed.names;
        tree.doubtful = recovery.doubtful;
    }
    Parsed {
        tree: tree.filter(|_| recovery.shape_is_sound),
        errors: recovery.errors,
        warnings: lexed.warnings,
        error_lines: recovery.error_lines,
    }
}

struct Recovery<'a> {
    source: &'a Source,
    syntax: &'a Syntax,
    /// With every repair so far.
    tokens: Vec<Token>,
    errors: Vec<Diagnostic>,
    error_lines: ErrorLines,
    repairer: Repairer<'a>,
    /// For each symbol, whether a repair may have lost its declaration.
    doubtful: Vec<bool>,
    /// Whether every statement is still in the block that its author meant.
    shape_is_sound: bool,
}

impl<'a> Recovery<'a> {
    fn parse(&mut self) -> Option<Tree<'a>> {
        loop {
            let mut builder = Builder::new(self.source);
            let tokens = Feed::new(&self.tokens);
            match self.syntax.parser.parse(&mut builder, tokens) {
                Ok(top_level) => {
                    builder.tree.top_level = top_level;
                    return Some(builder.tree);
                }
                Err(failure) => self.recover(&failure)?,
            }
        }
    }

    /// Reports one error and repairs it. `None` means that parsing cannot go on.
    fn recover(&mut self, failure: &Failure) -> Option<()> {
        if let Some(refusal) = &failure.refusal {
            self.errors.push(Diagnostic::clone(refusal));
            return None;
        }
        let edit = self.repairer.find(&self.tokens, failure);
        let place = place_of(&self.tokens, failure, edit.as_ref());
        let error = SyntaxError {
            source: self.source,
            syntax: self.syntax,
            tokens: &self.tokens,
            failure,
            edit: edit.as_ref(),
        };
        let ends_early = failure.at == self.tokens.len();
        // Once a repair has moved the end of a block, the end of the program is in doubt too.
        let is_echo = (ends_early || failure.expected.is_empty()) && !self.shape_is_sound;
        if let Some(error) = error.absent_statement() {
            let source = self.source;
            let line = |error: &Diagnostic| error.span().map(|span| source.line_of(span.start));
            self.errors.retain(|earlier| line(earlier) != line(&error));
            self.errors.push(error);
        } else if !is_echo && (ends_early || !self.error_lines.touches(self.source, place)) {
            self.errors.push(error.report());
        }
        if self.errors.len() > MAX_DIAGNOSTICS {
            return None;
        }
        self.error_lines.mark(self.source, place);
        self.apply(edit?);
        Some(())
    }

    fn apply(&mut self, edit: Edit) {
        if edit.changes_blocks(self.syntax, &self.tokens) {
            self.shape_is_sound = false;
        }
        let removed = &self.tokens[edit.removed.clone()];
        if let (Some(first), Some(last)) = (removed.first(), removed.last()) {
            self.doubt_names(first.span.to(last.span));
        }
        self.tokens.splice(edit.removed, edit.inserted);
    }

    /// A repair may have lost a declaration, so no name on its lines will be called undeclared.
    fn doubt_names(&mut self, removed: Span) {
        let source = self.source;
        self.error_lines.mark(source, removed);
        let first_line = source.line_span(source.line_of(removed.start));
        let lines = first_line.to(source.line_span(source.line_of(removed.end)));
        for token in &self.tokens {
            if lines.range().contains(&(token.span.start as usize)) {
                let index = token.symbol.index();
                if self.doubtful.len() <= index {
                    self.doubtful.resize(index + 1, false);
                }
                self.doubtful[index] = true;
            }
        }
    }
}

/// The text that a syntax error is about. A token that is missing belongs after the one before it.
fn place_of(tokens: &[Token], failure: &Failure, edit: Option<&Edit>) -> Span {
    let index = match edit {
        None => failure.at,
        Some(edit) if edit.removed.is_empty() => edit.removed.start.saturating_sub(1),
        Some(edit) => edit.removed.start,
    };
    let token = tokens.get(index).or(tokens.last());
    token.map(|token| token.span).unwrap_or_default()
}

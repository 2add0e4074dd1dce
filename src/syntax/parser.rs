//! Runs a language's generated parser, and goes on after each error with the repaired tokens.

use std::convert::Infallible;
use std::iter::Chain;
use std::slice::Iter;

use super::builder::Builder;
use super::complaint::{absent_statement, complain};
use super::lexer::{Lexed, Mode, lex};
use super::repair::{Edit, Repairer};
use super::table::{ParseError, Syntax, Vocabulary};
use super::token::{Kind, Lexeme, Token};
use super::tree::Tree;
use super::{Damage, Parsed};
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_DIAGNOSTICS;
use crate::source::{Source, Span};

/// A language's parser, ready to run on any tokens of one source.
#[derive(Clone, Copy)]
pub struct Parser<'a, 'v> {
    pub source: &'a Source,
    pub syntax: &'static Syntax,
    pub vocabulary: &'v Vocabulary,
}

/// Where a parse stopped, as an index into the tokens, and what could have come there.
pub struct Failure {
    pub at: usize,
    pub expected: Vec<String>,
}

/// Tokens on their way to a generated parser. A token's location is its index.
pub struct Feed<'a> {
    lexemes: Chain<Chain<Iter<'a, Lexeme>, Iter<'a, Lexeme>>, Iter<'a, Lexeme>>,
    spellings: &'a [&'static str],
    index: usize,
}

pub fn parse<'a>(source: &'a Source, syntax: &'static Syntax, lexed: Lexed<'a>) -> Parsed<'a> {
    let Lexed {
        mut tokens,
        vocabulary,
        names,
        mut errors,
        mut damage,
        ..
    } = lexed;
    let parser = Parser {
        source,
        syntax,
        vocabulary: &vocabulary,
    };
    let mut repairer = Repairer::new(parser);
    let mut doubtful = Vec::new();
    let mut shape_is_sound = !damage.truncated;
    let tree = loop {
        let failure = match parser.run([&tokens, &[], &[]]) {
            Ok(tree) => break Some(tree),
            Err(failure) => failure,
        };
        let edit = repairer.find(&tokens, &failure);
        let place = place_of(&tokens, &failure, edit.as_ref());
        let ends_early = failure.at == tokens.len();
        // Once a repair has moved the end of a block, the end of the program is in doubt too.
        let is_echo = (ends_early || failure.expected.is_empty()) && !shape_is_sound;
        if let Some(error) = absent_statement(parser, &tokens, &failure) {
            let line = |error: &Diagnostic| error.span().map(|span| source.line_of(span.start));
            errors.retain(|earlier| line(earlier) != line(&error));
            errors.push(error);
        } else if !is_echo && (ends_early || !damage.touches(source, place)) {
            errors.push(complain(parser, &tokens, &failure, edit.as_ref()));
        }
        let Some(edit) = edit.filter(|_| errors.len() <= MAX_DIAGNOSTICS) else {
            break None;
        };
        damage.mark(source, place);
        shape_is_sound &= !edit.changes_blocks(parser, &tokens);
        doubt_names(&mut doubtful, source, &tokens, &edit, &mut damage);
        tokens.splice(edit.removed, edit.inserted);
    };
    let tree = tree.filter(|_| shape_is_sound).map(|tree| Tree {
        names,
        doubtful,
        ..tree
    });
    Parsed {
        tree,
        errors,
        damage,
    }
}

/// The text that a syntax error is about. A token that is missing belongs after the one before it.
fn place_of(tokens: &[Lexeme], failure: &Failure, edit: Option<&Edit>) -> Span {
    let index = edit.map_or(failure.at, |edit| {
        edit.removed
            .start
            .saturating_sub(edit.removed.is_empty().into())
    });
    tokens
        .get(index)
        .or(tokens.last())
        .map(|token| token.span)
        .unwrap_or_default()
}

/// A repair may have lost a declaration, so no name on its lines will be called undeclared.
fn doubt_names(
    doubtful: &mut Vec<bool>,
    source: &Source,
    tokens: &[Lexeme],
    edit: &Edit,
    damage: &mut Damage,
) {
    let (Some(first), Some(last)) = (
        tokens[edit.removed.clone()].first(),
        tokens[edit.removed.clone()].last(),
    ) else {
        return;
    };
    damage.mark(source, first.span.to(last.span));
    let lines = source
        .line_span(source.line_of(first.span.start))
        .to(source.line_span(source.line_of(last.span.start)));
    for token in tokens
        .iter()
        .filter(|token| lines.range().contains(&(token.span.start as usize)))
    {
        if let Kind::Name(symbol) | Kind::Function(symbol) = token.kind {
            doubtful.resize(doubtful.len().max(symbol.index() + 1), false);
            doubtful[symbol.index()] = true;
        }
    }
}

/// How many of the source's first few tokens are right for this language; all of them if it is a
/// whole program. Also whether the first is a keyword.
pub fn opening_tokens_accepted(
    source: &Source,
    syntax: &'static Syntax,
    most: usize,
) -> (usize, bool) {
    let Lexed {
        mut tokens,
        vocabulary,
        rejected,
        ..
    } = lex(
        source,
        syntax,
        Mode {
            most: Some(most),
            ..Mode::default()
        },
    );
    tokens.retain(|token| {
        rejected
            .first()
            .is_none_or(|bad| token.span.end <= bad.start)
    });
    let parser = Parser {
        source,
        syntax,
        vocabulary: &vocabulary,
    };
    let accepted = parser
        .run([&tokens, &[], &[]])
        .map_or_else(|failure| failure.at, |_| most);
    (
        accepted,
        tokens
            .first()
            .is_some_and(|first| vocabulary.is_keyword(first.kind)),
    )
}

impl<'a> Parser<'a, '_> {
    /// Parses three runs of tokens as one, so that an edit can be tried without copying.
    pub fn run(self, [before, middle, after]: [&[Lexeme]; 3]) -> Result<Tree<'a>, Failure> {
        let lexemes = before.iter().chain(middle).chain(after);
        let mut builder = Builder::new(self.source);
        let end = before.len() + middle.len() + after.len();
        match (self.syntax.parse)(
            &mut builder,
            Feed {
                lexemes,
                spellings: &self.vocabulary.spellings,
                index: 0,
            },
        ) {
            Ok(top_level) => Ok(Tree {
                top_level,
                ..builder.tree
            }),
            Err(ParseError::UnrecognizedToken {
                token: (at, ..),
                expected,
            }) => Err(Failure::new(at, expected)),
            Err(ParseError::UnrecognizedEof { expected, .. }) => Err(Failure::new(end, expected)),
            Err(
                ParseError::ExtraToken { token: (at, ..) }
                | ParseError::InvalidToken { location: at },
            ) => Err(Failure::new(at, Vec::new())),
        }
    }

    pub fn spelling(self, token: &Lexeme) -> &'static str {
        self.vocabulary.spelling(token.kind)
    }
}

impl Failure {
    /// LALRPOP quotes fixed tokens and leaves kinds bare; token lists here do it the other way.
    fn new(at: usize, expected: Vec<String>) -> Self {
        let respell = |name: String| match name
            .strip_prefix('"')
            .and_then(|name| name.strip_suffix('"'))
        {
            Some(fixed) => fixed.to_owned(),
            None => format!("<{name}>"),
        };
        Failure {
            at,
            expected: expected.into_iter().map(respell).collect(),
        }
    }

    pub fn expects(&self, spelling: &str) -> bool {
        self.expected.iter().any(|expected| expected == spelling)
    }
}

impl Iterator for Feed<'_> {
    type Item = Result<(usize, Token, usize), Infallible>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.lexemes.next()?.token(self.spellings);
        self.index += 1;
        Some(Ok((self.index - 1, token, self.index)))
    }
}

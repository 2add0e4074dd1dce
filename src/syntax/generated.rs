//! A parser that LALRPOP generated, with what `build/grammars.rs` read from the same grammar.

use std::convert::Infallible;
use std::sync::OnceLock;

use lalrpop_util::ParseError;

use super::builder::Builder;
use super::derivation::DerivationTables;
use super::grammar::{Derivation, Element, Grammar, Nonterminal, Production};
use super::parser::{Feed, ParseFailure, Parser};
use super::table::{Class, Comment, Syntax};
use super::token::{Kind, Terminal, Token, Vocabulary};
use super::tree::{Name, StmtId};
use crate::source::Span;

/// What a `.lalrpop` file needs in scope.
pub mod prelude {
    pub use std::convert::Infallible;

    pub use super::Lookahead;
    pub use crate::diagnostic::messages::syntax::SyntaxPhrase;
    pub use crate::source::Span;
    pub use crate::syntax::builder::*;
    pub use crate::syntax::tree::*;
}

/// A token's terminal, and the two values that a grammar's action may want of it.
#[derive(Clone, Copy, Debug)]
pub struct Lookahead(pub u16, pub Span, pub Name);

/// Tokens in the form that LALRPOP takes. A token's location is its index.
pub struct Lookaheads<'a> {
    tokens: Feed<'a>,
    index: usize,
}

type Parse =
    fn(&mut Builder, Lookaheads) -> Result<Vec<StmtId>, ParseError<usize, Lookahead, Infallible>>;

/// A built-in language's parser. Its [`Grammar`] is only worked out when something asks for it.
pub struct Generated {
    /// With spaces between, spelt as in the grammar: `NAME "begin" ";"`.
    terminals: &'static str,
    /// A line each: the left side and the right side's elements, with tabs between.
    productions: &'static str,
    parse: Parse,
    grammar: OnceLock<Grammar>,
    tables: OnceLock<Option<DerivationTables>>,
}

/// What a built-in language's grammar does not say about its tokens.
pub struct TokenClasses {
    /// Keywords and symbols that no production uses, with spaces between.
    pub reserved: &'static str,
    /// A regular expression for each class of token.
    pub classes: &'static [(&'static str, Kind)],
    /// Patterns for what is nearly a token, so that the error can say what is wrong with it.
    pub near_misses: Vec<(&'static str, Class)>,
    pub comments: Vec<Comment>,
}

impl Generated {
    pub fn new(terminals: &'static str, productions: &'static str, parse: Parse) -> Self {
        Generated {
            terminals,
            productions,
            parse,
            grammar: OnceLock::new(),
            tables: OnceLock::new(),
        }
    }

    /// The language's syntax, as yet with no hints.
    #[expect(
        clippy::expect_used,
        reason = "the patterns are constants that every test of the language compiles"
    )]
    pub fn syntax(self, lexicon: TokenClasses) -> Syntax {
        let mut vocabulary = Vocabulary::default();
        for terminal in self.terminals.split(' ') {
            if terminal.starts_with('"') {
                vocabulary.add_fixed(terminal.trim_matches('"'));
            } else {
                vocabulary.add(format!("<{terminal}>"), kind_of_class(terminal));
            }
        }
        for spelling in lexicon.reserved.split_whitespace() {
            vocabulary.add_fixed(spelling);
        }
        let mut patterns = Vec::new();
        for &(pattern, kind) in lexicon.classes {
            if let Some(terminal) = vocabulary.first(kind) {
                patterns.push((pattern.to_owned(), Class::Token(terminal)));
            }
        }
        for (pattern, class) in lexicon.near_misses {
            patterns.push((pattern.to_owned(), class));
        }
        Syntax::without_brackets(vocabulary, patterns, lexicon.comments, Box::new(self))
            .expect("a token pattern is not a regular expression")
    }

    fn terminal(&self, spelling: &str) -> Option<Terminal> {
        let mut terminals = self.terminals.split(' ');
        let number = terminals.position(|known| known == spelling)?;
        Some(Terminal(number as u16))
    }

    fn read_grammar(&self) -> Grammar {
        let mut grammar = Grammar::default();
        for line in self.productions.lines() {
            let mut names = line.split('\t');
            let left = number_of(names.next().unwrap_or_default(), &mut grammar);
            let mut right = Vec::new();
            for name in names {
                right.push(match self.terminal(name) {
                    Some(terminal) => Element::Terminal(terminal),
                    None => Element::Nonterminal(number_of(name, &mut grammar)),
                });
            }
            grammar.productions.push(Production { left, right });
        }
        grammar
    }
}

fn kind_of_class(name: &str) -> Kind {
    match name {
        "NAME" => Kind::Name,
        "FUNCTION" => Kind::Function,
        "MARKED" => Kind::Marked,
        "INT" => Kind::Int,
        "FLOAT" => Kind::Float,
        "CHAR" => Kind::Char,
        "STRING" => Kind::Text,
        _ => Kind::Other,
    }
}

/// A nonterminal's number, which it gets when it is first met.
fn number_of(name: &str, grammar: &mut Grammar) -> usize {
    let nonterminals = &mut grammar.nonterminals;
    if let Some(number) = nonterminals.iter().position(|known| known.name == name) {
        return number;
    }
    nonterminals.push(Nonterminal {
        name: name.to_owned(),
        is_helper: !name.chars().all(char::is_alphanumeric),
    });
    nonterminals.len() - 1
}

impl Parser for Generated {
    fn parse(&self, builder: &mut Builder, tokens: Feed) -> Result<Vec<StmtId>, ParseFailure> {
        let end = tokens.len();
        let (at, expected) = match (self.parse)(builder, Lookaheads { tokens, index: 0 }) {
            Ok(top_level) => return Ok(top_level),
            Err(ParseError::UnrecognizedToken { token, expected }) => (token.0, expected),
            Err(ParseError::UnrecognizedEof { expected, .. }) => (end, expected),
            Err(ParseError::ExtraToken { token }) => (token.0, Vec::new()),
            Err(ParseError::InvalidToken { location }) => (location, Vec::new()),
        };
        let expected = expected.iter().filter_map(|name| self.terminal(name));
        Err(ParseFailure::new(at, expected.collect()))
    }

    fn grammar(&self) -> &Grammar {
        self.grammar.get_or_init(|| self.read_grammar())
    }

    /// LALRPOP's parser does not tell what it reduces by, and should not be slowed to. So the tokens
    /// are parsed again, with a table made now from the same productions.
    fn derive(&self, tokens: &[Token]) -> Option<Derivation> {
        let tables = self
            .tables
            .get_or_init(|| DerivationTables::new(self.grammar()));
        tables.as_ref()?.derive(tokens)
    }
}

impl Iterator for Lookaheads<'_> {
    type Item = Result<(usize, Lookahead, usize), Infallible>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.tokens.next()?;
        let lookahead = Lookahead(token.terminal.0, token.span, token.name());
        self.index += 1;
        Some(Ok((self.index - 1, lookahead, self.index)))
    }
}

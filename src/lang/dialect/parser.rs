//! A dialect's parser, as the rest of the front end sees it.

use std::sync::Arc;

use super::expand::Expander;
use super::lr::Tables;
use super::model::{Reading, Specification};
use super::productions::Origin;
use crate::source::Source;
use crate::syntax::builder::Builder;
use crate::syntax::grammar::{Derivation, Grammar};
use crate::syntax::parser::{Failure, Feed, Parser};
use crate::syntax::patterns::Patterns;
use crate::syntax::token::Token;
use crate::syntax::tree::StmtId;

pub struct DialectParser {
    pub specification: Arc<Specification>,
    pub grammar: Grammar,
    /// One for each of the grammar's productions.
    pub origins: Arc<[Origin]>,
    pub tables: Tables,
    /// For each terminal, how its first pattern is read. A keyword or an operator has none.
    pub readings: Vec<Option<Reading>>,
    /// The patterns of numbers, if it takes them to tell a negative one.
    pub signs: Option<Patterns<Reading>>,
    /// Whether a name that is declared with no value gets 0 each time that its block is entered.
    pub zeroes_on_entry: bool,
}

impl Parser for DialectParser {
    fn parse(&self, builder: &mut Builder, tokens: Feed) -> Result<Vec<StmtId>, Failure> {
        if !self.specification.has_meanings {
            return self.tables.run(tokens, &mut ()).map(|()| Vec::new());
        }
        let mut expander = Expander::new(self, builder, tokens.len());
        self.tables.run(tokens, &mut expander)?;
        expander.finish().map_err(|error| Failure {
            refusal: Some(Box::new(error)),
            ..Failure::new(0, Vec::new())
        })
    }

    fn recognise(&self, _: &Source, tokens: Feed) -> Result<(), Failure> {
        self.tables.run(tokens, &mut ())
    }

    fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    fn derive(&self, tokens: &[Token]) -> Option<Derivation> {
        let mut productions = Vec::new();
        self.tables
            .run(tokens.iter().copied(), &mut productions)
            .ok()?;
        Some(Derivation(productions))
    }
}

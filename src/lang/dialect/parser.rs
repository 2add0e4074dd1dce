//! A dialect's parser, as the rest of the front end sees it.

use std::sync::Arc;

use super::expand::MeaningExpander;
use super::lr::Tables;
use super::model::{Reading, Specification};
use super::productions::ProductionOrigin;
use crate::source::Source;
use crate::syntax::builder::Builder;
use crate::syntax::grammar::{Derivation, Grammar};
use crate::syntax::parser::{Feed, ParseFailure, Parser};
use crate::syntax::patterns::Patterns;
use crate::syntax::token::Token;
use crate::syntax::tree::StmtId;

pub struct DialectParser {
    pub specification: Arc<Specification>,
    pub grammar: Grammar,
    /// One for each of the grammar's productions.
    pub origins: Arc<[ProductionOrigin]>,
    pub tables: Tables,
    /// For each terminal, how its first pattern is read. A keyword or an operator has none.
    pub readings: Vec<Option<Reading>>,
    /// The patterns of numbers, if it takes them to tell a negative one.
    pub signs: Option<Patterns<Reading>>,
    /// Whether a name that is declared with no value gets 0 each time that its block is entered.
    pub zeroes_on_entry: bool,
}

impl Parser for DialectParser {
    fn parse(&self, builder: &mut Builder, tokens: Feed) -> Result<Vec<StmtId>, ParseFailure> {
        if !self.specification.has_meanings {
            return self.tables.run(tokens, &mut ()).map(|()| Vec::new());
        }
        let mut expander = MeaningExpander::new(self, builder, tokens.len());
        self.tables.run(tokens, &mut expander)?;
        expander.finish().map_err(|error| ParseFailure {
            refusal: Some(Box::new(error)),
            ..ParseFailure::new(0, Vec::new())
        })
    }

    fn recognise(&self, _: &Source, tokens: Feed) -> Result<(), ParseFailure> {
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

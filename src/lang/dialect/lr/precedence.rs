//! The `precedence` section, which settles the conflicts of an ambiguous grammar.
//!
//! Each line is a level, the loosest first. A production takes that of its last terminal that has one,
//! unless it is marked with another. With `left +` above `left *`, `a + b * c` is `a + (b * c)`.

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::lang::dialect::model::Specification;
use crate::lang::dialect::not_understood;
use crate::lang::dialect::productions::ProductionOrigin;
use crate::lang::dialect::written::{Line, Section};
use crate::syntax::grammar::{Element, Grammar};
use crate::syntax::token::{Terminal, Vocabulary};

#[derive(Default)]
pub struct Precedence {
    /// From the loosest: how each level groups, in Yacc's word for it, and its terminals.
    pub(super) levels: Vec<(String, Vec<Terminal>)>,
    /// Each production's level.
    pub(super) productions: Vec<Option<usize>>,
    /// The terminals that are shifted whenever they can be.
    pub(super) nearest: Vec<Terminal>,
}

impl Precedence {
    pub fn new(
        lines: &[Line],
        specification: &Specification,
        vocabulary: &Vocabulary,
        grammar: &Grammar,
        origins: &[ProductionOrigin],
    ) -> Result<Self, Diagnostic> {
        let mut precedence = Precedence::default();
        let mut level_of = FxHashMap::default();
        let marks: Vec<_> = specification
            .alternatives
            .iter()
            .flat_map(|alternative| &alternative.precedence)
            .collect();
        for line in lines {
            let [
                grouping @ ("left" | "right" | "nonassoc" | "nearest"),
                _,
                ..,
            ] = line.texts()[..]
            else {
                return Err(not_understood(line, Section::Precedence));
            };
            let mut terminals = Vec::new();
            for word in &line.words[1..] {
                let name = word.text.clone();
                let is_named = |terminal: &Terminal| vocabulary.spelling(*terminal) == name;
                match vocabulary
                    .fixed(&name)
                    .or_else(|| vocabulary.all().find(is_named))
                {
                    Some(terminal) => terminals.push(terminal),
                    None if marks.iter().any(|mark| mark.text == name) => {}
                    None => {
                        return Err(
                            Diagnostic::new(DialectProblem::UnknownTerminal { name }).at(word.span)
                        );
                    }
                }
                if grouping != "nearest"
                    && level_of
                        .insert(word.text.as_str(), precedence.levels.len())
                        .is_some()
                {
                    return Err(
                        Diagnostic::new(DialectProblem::PrecedenceTwice { name }).at(word.span)
                    );
                }
            }
            if grouping == "nearest" {
                precedence.nearest.extend(terminals);
            } else {
                precedence.levels.push((grouping.to_owned(), terminals));
            }
        }
        if let Some(mark) = marks
            .iter()
            .find(|mark| !level_of.contains_key(mark.text.as_str()))
        {
            return Err(Diagnostic::new(DialectProblem::NoPrecedence {
                name: mark.text.clone(),
            })
            .at(mark.span));
        }
        for (production, origin) in grammar.productions.iter().zip(origins) {
            let level = match (
                origin,
                &specification.alternatives[origin.alternative()].precedence,
            ) {
                (ProductionOrigin::Alternative { .. }, Some(mark)) => {
                    level_of.get(mark.text.as_str())
                }
                _ => production
                    .right
                    .iter()
                    .rev()
                    .find_map(|element| match *element {
                        Element::Terminal(terminal) => level_of.get(vocabulary.spelling(terminal)),
                        Element::Nonterminal(_) => None,
                    }),
            };
            precedence.productions.push(level.copied());
        }
        Ok(precedence)
    }
}

//! Rewrites EBNF as plain productions, in the way that suits each kind of parser.
//!
//! For an LR parser, `a {b} c` becomes `a c | a B c` with `B -> b | B b`. There is no empty rule, so the
//! parser need not decide whether a list is there before it has seen it. For an LL parser, it
//! becomes `a B c` with `B -> b B | empty`.

use rustc_hash::FxHashMap;

use super::model::*;
use super::too_large;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::DialectPhrase;
use crate::limits::MAX_DIALECT_PRODUCTIONS;
use crate::source::Span;
use crate::syntax::grammar::{Element, Grammar, Nonterminal, Production};
use crate::syntax::token::Vocabulary;

/// Where a production came from.
#[derive(Clone, Copy)]
pub enum ProductionOrigin {
    /// An alternative, without the items whose bits are set in `absent`.
    Alternative { index: usize, absent: u64 },
    /// One of the two productions of a list, with the first item that needed that list.
    List { alternative: usize, item: usize },
}

/// The grammar for an LR parser, and the origin of each of its productions.
pub fn bottom_up(
    specification: &Specification,
    vocabulary: &Vocabulary,
) -> Result<(Grammar, Vec<ProductionOrigin>), Diagnostic> {
    let mut grammar = without_productions(specification);
    let mut origins = Vec::new();
    let mut lists = FxHashMap::default();
    for (index, alternative) in specification.alternatives.iter().enumerate() {
        let mut variants = vec![(Vec::new(), 0)];
        for (position, item) in alternative.items.iter().enumerate() {
            let mut element = element(item.part);
            if let Repetition::ZeroOrMore | Repetition::OneOrMore = item.repetition {
                let list = lists
                    .get(&item.part)
                    .copied()
                    .unwrap_or(grammar.nonterminals.len());
                if lists.insert(item.part, list).is_none() {
                    let name = format!("{{{}}}", spell(&grammar, vocabulary, element));
                    add_helper(
                        &mut grammar,
                        name,
                        vec![element],
                        vec![Element::Nonterminal(list), element],
                    );
                    origins.extend(
                        [ProductionOrigin::List {
                            alternative: index,
                            item: position,
                        }; 2],
                    );
                }
                element = Element::Nonterminal(list);
            }
            let mut without_item = Vec::new();
            for (right, absent) in &mut variants {
                if let Repetition::Optional | Repetition::ZeroOrMore = item.repetition {
                    without_item.push((right.clone(), *absent | 1u64 << position));
                }
                right.push(element);
            }
            variants.append(&mut without_item);
            if origins.len() + variants.len() > MAX_DIALECT_PRODUCTIONS {
                return Err(
                    too_large(DialectPhrase::Productions, MAX_DIALECT_PRODUCTIONS)
                        .at(alternative.span),
                );
            }
        }
        for (right, absent) in variants {
            grammar.productions.push(Production {
                left: alternative.rule,
                right,
            });
            origins.push(ProductionOrigin::Alternative { index, absent });
        }
    }
    Ok((grammar, origins))
}

/// The grammar for an LL parser.
pub fn top_down(specification: &Specification, vocabulary: &Vocabulary) -> Grammar {
    let mut grammar = without_productions(specification);
    for alternative in &specification.alternatives {
        let mut right = Vec::new();
        for item in &alternative.items {
            let element = element(item.part);
            if let Repetition::Once | Repetition::OneOrMore = item.repetition {
                right.push(element);
            }
            if item.repetition == Repetition::Once {
                continue;
            }
            let spelling = spell(&grammar, vocabulary, element);
            let is_optional = item.repetition == Repetition::Optional;
            let name = if is_optional {
                format!("[{spelling}]")
            } else {
                format!("{{{spelling}}}")
            };
            let known = grammar
                .nonterminals
                .iter()
                .position(|known| known.name == name);
            let helper = Element::Nonterminal(known.unwrap_or(grammar.nonterminals.len()));
            if known.is_none() {
                let present = if is_optional {
                    vec![element]
                } else {
                    vec![element, helper]
                };
                add_helper(&mut grammar, name, present, Vec::new());
            }
            right.push(helper);
        }
        grammar.productions.push(Production {
            left: alternative.rule,
            right,
        });
    }
    grammar
}

pub fn spell<'a>(grammar: &'a Grammar, vocabulary: &'a Vocabulary, element: Element) -> &'a str {
    match element {
        Element::Terminal(terminal) => vocabulary.spelling(terminal),
        Element::Nonterminal(index) => &grammar.nonterminals[index].name,
    }
}

fn without_productions(specification: &Specification) -> Grammar {
    let nonterminal = |rule: &GrammarRule| Nonterminal {
        name: rule.name.clone(),
        is_helper: rule.is_group,
    };
    Grammar {
        nonterminals: specification.rules.iter().map(nonterminal).collect(),
        productions: Vec::new(),
    }
}

fn element(part: Part) -> Element {
    match part {
        Part::Fixed(terminal) | Part::Token(terminal) => Element::Terminal(terminal),
        Part::Rule(rule) => Element::Nonterminal(rule),
    }
}

fn add_helper(grammar: &mut Grammar, name: String, first: Vec<Element>, second: Vec<Element>) {
    let left = grammar.nonterminals.len();
    grammar.nonterminals.push(Nonterminal {
        name,
        is_helper: true,
    });
    grammar.productions.push(Production { left, right: first });
    grammar.productions.push(Production {
        left,
        right: second,
    });
}

impl ProductionOrigin {
    /// The alternative in which it is written.
    pub fn alternative(self) -> usize {
        match self {
            ProductionOrigin::Alternative { index, .. } => index,
            ProductionOrigin::List { alternative, .. } => alternative,
        }
    }

    pub fn span(self, specification: &Specification) -> Span {
        let alternative = &specification.alternatives[self.alternative()];
        match self {
            ProductionOrigin::Alternative { .. } => alternative.span,
            ProductionOrigin::List { item, .. } => alternative.items[item].span,
        }
    }
}

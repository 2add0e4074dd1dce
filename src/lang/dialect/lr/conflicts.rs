//! Words a conflict: its two productions, a program that runs into it, and the usual cure.

use super::examples::{Example, Finder};
use super::yacc::Conflict;
use super::{Automaton, Step};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::source::Span;
use crate::syntax::grammar::{Element, Grammar};
use crate::syntax::token::{Terminal, Vocabulary};

/// One cure often ends many conflicts.
const MAX_SHOWN: usize = 4;

/// Where a production is written, and what a label there calls it.
#[derive(PartialEq)]
pub struct ProductionSite {
    pub span: Span,
    pub name: String,
}

pub struct Explainer<'a> {
    pub automaton: &'a Automaton,
    pub grammar: &'a Grammar,
    pub vocabulary: &'a Vocabulary,
    /// One for each production.
    pub sites: Vec<ProductionSite>,
    /// Some text for each terminal.
    pub samples: Vec<String>,
}

impl Explainer<'_> {
    pub fn errors(&self) -> Vec<Diagnostic> {
        let finder = Finder::new(self.automaton, self.grammar);
        let mut errors = Vec::new();
        let mut shown: Vec<&ProductionSite> = Vec::new();
        for &conflict in &self.automaton.conflicts {
            let ending = &self.sites[usize::from(conflict.production)];
            if errors.len() < MAX_SHOWN && !shown.contains(&ending) {
                errors.push(self.error(conflict, finder.find(conflict)));
                shown.extend([ending, &self.sites[self.rival(conflict)]]);
            }
        }
        errors
    }

    fn error(&self, conflict: Conflict, example: Option<Example>) -> Diagnostic {
        let next = match self.token(conflict) {
            Some(text) => DialectPhrase::Terminal { text },
            None => DialectPhrase::EndOfProgram,
        };
        let ending = &self.sites[usize::from(conflict.production)];
        let ends = DialectPhrase::Ends {
            name: ending.name.clone(),
            next: next.clone().into(),
        };
        let rival = &self.sites[self.rival(conflict)];
        let name = rival.name.clone();
        let or_else = match conflict.other {
            Step::Reduce(_) => DialectPhrase::OrEnds { name },
            _ => DialectPhrase::OrGoesOn {
                name,
                next: next.clone().into(),
            },
        };
        let is_ambiguous = example
            .as_ref()
            .is_some_and(|example| example.after[0] == example.after[1]);
        let problem = if is_ambiguous {
            DialectProblem::Ambiguous { next }
        } else {
            DialectProblem::NeedsLookahead { next }
        };
        let cure = self.cure(conflict, is_ambiguous).into();
        let help = match example {
            Some(example) => self.with_example(example, cure).into(),
            None => cure,
        };
        let error = Diagnostic::new(problem).help(help);
        if ending.span == rival.span {
            let (first, second) = (ends.into(), or_else.into());
            return error.label(ending.span, DialectPhrase::Both { first, second });
        }
        error.label(ending.span, ends).label(rival.span, or_else)
    }

    /// The terminal before which the parser has to choose, unless that is the end of the program.
    fn token(&self, conflict: Conflict) -> Option<String> {
        let terminal = Terminal(conflict.column as u16);
        (conflict.column < self.vocabulary.len())
            .then(|| self.vocabulary.spelling(terminal).to_owned())
    }

    /// The other production. Of several that could go on, it is the nearest in the file.
    fn rival(&self, conflict: Conflict) -> usize {
        if let Step::Reduce(other) = conflict.other {
            return other.into();
        }
        let ending = usize::from(conflict.production);
        let items = self.automaton.items(conflict.state);
        let nearest_before = |wanted: Element| {
            let is_before = |&&(production, dot): &&(usize, usize)| {
                self.grammar.productions[production].right.get(dot) == Some(&wanted)
            };
            items
                .iter()
                .filter(is_before)
                .copied()
                .min_by_key(|&(production, dot)| (dot == 0, production.abs_diff(ending)))
        };
        let Some((taker, dot)) =
            nearest_before(Element::Terminal(Terminal(conflict.column as u16)))
        else {
            return ending;
        };
        // In `L -> x | x L`, an `x` starts the first production again, but it is the second that goes on.
        if dot == 0 && !self.grammar.productions[ending].right.is_empty() {
            let started = Element::Nonterminal(self.grammar.productions[taker].left);
            return nearest_before(started).map_or(taker, |item| item.0);
        }
        taker
    }

    fn cure(&self, conflict: Conflict, is_ambiguous: bool) -> DialectPhrase {
        let ending = &self.grammar.productions[usize::from(conflict.production)];
        let rival = &self.grammar.productions[self.rival(conflict)];
        let token = self.token(conflict).unwrap_or_default();
        let itself = Element::Nonterminal(rival.left);
        let are_operators =
            rival.right.first() == Some(&itself) && ending.right.last() == Some(&itself);
        // As in `if c then s`, or in an `<else> -> empty | else s` that follows it.
        let is_optional_tail = ending.left == rival.left
            && rival.right.starts_with(&ending.right)
            && matches!(
                rival.right.get(ending.right.len()),
                Some(Element::Terminal(_))
            );
        match conflict.other {
            Step::Reduce(_) if is_ambiguous => DialectPhrase::CureOverlap,
            Step::Reduce(_) => DialectPhrase::CureLookahead,
            _ if !is_ambiguous => DialectPhrase::CureLookaheadOrNearest { token },
            _ if are_operators => DialectPhrase::CureOperators { token },
            _ if is_optional_tail => DialectPhrase::CureDangling { token },
            _ => DialectPhrase::CureCloser { token },
        }
    }

    fn with_example(&self, Example { before, after }: Example, cure: Message) -> DialectPhrase {
        let [first, second] = after.map(|after| {
            let sample = |&terminal: &usize| self.samples[terminal].as_str();
            let words: Vec<&str> = before
                .iter()
                .map(sample)
                .chain(["•"])
                .chain(after.iter().map(sample))
                .collect();
            words.join(" ")
        });
        if first == second {
            DialectPhrase::ReadsBothWays {
                program: first,
                cure,
            }
        } else {
            DialectPhrase::StartAlike {
                first,
                second,
                cure,
            }
        }
    }
}

//! Words a conflict: its two productions, a program that runs into it, and the usual cure.

use super::examples::{Example, Finder};
use super::yacc::Conflict;
use super::{Automaton, Step};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::source::Span;
use crate::syntax::grammar::{Element, Grammar};

/// One cure often ends many conflicts.
const MAX_SHOWN: usize = 4;

/// The errors for an automaton's conflicts. `spans` has each production's place in the file, and
/// `samples` some text for each terminal.
pub fn explain(
    automaton: &Automaton,
    grammar: &Grammar,
    spans: &[Span],
    samples: &[String],
) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    if automaton.conflicts.is_empty() {
        return errors;
    }
    let finder = Finder::new(automaton, grammar);
    let mut shown: Vec<Span> = Vec::new();
    for &conflict in &automaton.conflicts {
        let ending = usize::from(conflict.production);
        if shown.contains(&spans[ending]) || errors.len() == MAX_SHOWN {
            continue;
        }
        let next = match samples.get(conflict.column) {
            Some(text) => DialectPhrase::Terminal { text: text.clone() },
            None => DialectPhrase::EndOfProgram,
        };
        let name = |production: usize| {
            grammar.nonterminals[grammar.productions[production].left]
                .name
                .clone()
        };
        let (other, other_label) = match conflict.other {
            Step::Reduce(other) => (
                usize::from(other),
                DialectPhrase::OrEnds {
                    name: name(other.into()),
                },
            ),
            _ => (
                shifting(automaton, grammar, conflict),
                DialectPhrase::OrGoesOn {
                    next: next.clone().into(),
                },
            ),
        };
        let example = finder.find(conflict);
        let is_ambiguous = example
            .as_ref()
            .is_some_and(|example| example.after[0] == example.after[1]);
        let cure = cure(grammar, conflict, other, is_ambiguous, samples);
        let problem = if is_ambiguous {
            DialectProblem::Ambiguous { next: next.clone() }
        } else {
            DialectProblem::NeedsLookahead { next: next.clone() }
        };
        let error = Diagnostic::new(problem)
            .label(
                spans[ending],
                DialectPhrase::Ends {
                    name: name(ending),
                    next: next.into(),
                },
            )
            .label(spans[other], other_label);
        errors.push(error.help(with_example(example, cure, samples)));
        shown.extend([spans[ending], spans[other]]);
    }
    errors
}

/// The production that could go on with the conflict's terminal: the most like the one that could end.
fn shifting(automaton: &Automaton, grammar: &Grammar, conflict: Conflict) -> usize {
    let ending = usize::from(conflict.production);
    let takes_it = |&(production, dot): &(usize, usize)| {
        let next = grammar.productions[production].right.get(dot);
        matches!(next, Some(Element::Terminal(terminal)) if terminal.index() == conflict.column)
    };
    let items = automaton.items(conflict.state).into_iter().filter(takes_it);
    items
        .min_by_key(|item| item.0.abs_diff(ending))
        .map_or(ending, |item| item.0)
}

fn cure(
    grammar: &Grammar,
    conflict: Conflict,
    other: usize,
    is_ambiguous: bool,
    samples: &[String],
) -> DialectPhrase {
    let ending = &grammar.productions[usize::from(conflict.production)];
    let other = &grammar.productions[other];
    let token = samples.get(conflict.column).cloned().unwrap_or_default();
    let is_left_recursive =
        matches!(other.right[..], [Element::Nonterminal(first), ..] if first == other.left);
    let is_right_recursive =
        matches!(ending.right[..], [_, .., Element::Nonterminal(last)] if last == other.left);
    // As in `if c then s`, or in an `<else> -> empty | else s` that follows it.
    let is_optional_tail = ending.left == other.left
        && other.right.starts_with(&ending.right)
        && matches!(
            other.right.get(ending.right.len()),
            Some(Element::Terminal(_))
        );
    match conflict.other {
        _ if !is_ambiguous => DialectPhrase::CureLookahead,
        Step::Reduce(_) => DialectPhrase::CureOverlap,
        _ if is_left_recursive && is_right_recursive => DialectPhrase::CureOperators { token },
        _ if is_optional_tail => DialectPhrase::CureDangling { token },
        _ => DialectPhrase::CureCloser { token },
    }
}

fn with_example(example: Option<Example>, cure: DialectPhrase, samples: &[String]) -> Message {
    let Some(Example { before, after }) = example else {
        return cure.into();
    };
    let [first, second] = after.map(|after| {
        let mut words: Vec<&str> = before
            .iter()
            .map(|&terminal| samples[terminal].as_str())
            .collect();
        words.push("•");
        words.extend(after.iter().map(|&terminal| samples[terminal].as_str()));
        words.join(" ")
    });
    let cure = cure.into();
    if first == second {
        DialectPhrase::ReadsBothWays {
            program: first,
            cure,
        }
        .into()
    } else {
        DialectPhrase::StartAlike {
            first,
            second,
            cure,
        }
        .into()
    }
}

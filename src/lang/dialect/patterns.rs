//! Checks a dialect's token patterns, by building one automaton for them all and walking it.
//!
//! A breadth-first walk meets the shortest texts first. A state in which two tokens match is a
//! clash, with its text for an example; a pattern that matches in no state matches nothing.

use std::collections::VecDeque;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::model::Reading;
use super::too_large;
use super::written::WrittenWord;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::limits::{MAX_PATTERN_AUTOMATON, MAX_PATTERN_SIZE};
use crate::source::Span;

/// A token's pattern or a comment's.
struct PatternRow<'a> {
    name: &'a str,
    pattern: String,
    reading: Option<Reading>,
    span: Span,
}

type Dfa = dense::DFA<Vec<u32>>;

/// Patterns are over bytes, as the lexer has them.
pub fn byte_syntax() -> syntax::Config {
    syntax::Config::new().unicode(false).utf8(false)
}

/// Returns a short text for each line of `draft.tokens`.
pub fn check_patterns(draft: &Draft, fixed: &[&WrittenWord]) -> Result<Vec<String>, Diagnostic> {
    let mistakes = draft.mistakes.iter().map(|line| &line.pattern);
    let tokens = draft.tokens.iter().map(|line| &line.pattern);
    for word in tokens.chain(&draft.comment_patterns).chain(mistakes) {
        check_one(word)?;
    }
    let entries = entries(draft)?;
    let patterns: Vec<&str> = entries.iter().map(|entry| entry.pattern.as_str()).collect();
    let limit = Some(MAX_PATTERN_AUTOMATON);
    let config = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored);
    let built = dense::Builder::new()
        .configure(
            config
                .accelerate(false)
                .dfa_size_limit(limit)
                .determinize_size_limit(limit),
        )
        .syntax(byte_syntax())
        .thompson(thompson::Config::new().utf8(false))
        .build_many(&patterns);
    let too_complex = || too_large(DialectPhrase::AutomatonBytes, MAX_PATTERN_AUTOMATON);
    let dfa = built.map_err(|_| too_complex())?;
    let start = dfa
        .start_state(&start::Config::new().anchored(Anchored::Yes))
        .map_err(|_| too_complex())?;
    let samples = walk(&dfa, start, &entries)?;
    for word in fixed {
        let state = word
            .text
            .bytes()
            .fold(start, |state, byte| dfa.next_state(state, byte));
        let mut matching = matches(&dfa, state)
            .into_iter()
            .map(|index| &entries[index]);
        if let Some(entry) = matching.find(|entry| entry.reading != Some(Reading::Name)) {
            let problem = DialectProblem::FixedClash {
                text: word.text.clone(),
                name: entry.name.to_owned(),
            };
            return Err(Diagnostic::new(problem)
                .at(word.span)
                .label(entry.span, DialectPhrase::AlsoMatches));
        }
    }
    Ok(samples)
}

fn check_one(word: &WrittenWord) -> Result<(), Diagnostic> {
    let refuse = |problem| Err(Diagnostic::new(problem).at(word.span));
    if let Some(found) = word.text.chars().find(|c| !c.is_ascii()) {
        return refuse(DialectProblem::NotAscii { found });
    }
    let parsed = match syntax::parse_with(&word.text, &byte_syntax()) {
        Ok(parsed) => parsed,
        Err(error) => {
            // The library's last line says what is wrong, after a drawing of where.
            let words = error.to_string();
            let reason = words
                .lines()
                .last()
                .unwrap_or_default()
                .trim_start_matches("error: ");
            return refuse(DialectProblem::BadPattern {
                reason: reason.to_owned(),
            });
        }
    };
    if !parsed.properties().look_set().is_empty() {
        return refuse(DialectProblem::AnchorInPattern);
    }
    let config = thompson::Config::new()
        .utf8(false)
        .nfa_size_limit(Some(MAX_PATTERN_SIZE));
    match thompson::Compiler::new()
        .configure(config)
        .build_from_hir(&parsed)
    {
        Ok(nfa) if nfa.has_empty() => refuse(DialectProblem::MatchesEmpty),
        Ok(_) => Ok(()),
        Err(_) => Err(too_large(DialectPhrase::PatternBytes, MAX_PATTERN_SIZE).at(word.span)),
    }
}

/// The tokens come first.
fn entries(draft: &Draft) -> Result<Vec<PatternRow<'_>>, Diagnostic> {
    let mut entries = Vec::new();
    for line in &draft.tokens {
        let WrittenWord { text, span, .. } = &line.pattern;
        entries.push(PatternRow {
            name: &line.name.text,
            pattern: text.clone(),
            reading: Some(line.reading),
            span: *span,
        });
    }
    let comment = |pattern, span| PatternRow {
        name: "comment",
        pattern,
        reading: None,
        span,
    };
    for word in &draft.comment_patterns {
        entries.push(comment(word.text.clone(), word.span));
    }
    for (form, span) in &draft.comments {
        let marks = form
            .open
            .chars()
            .chain(form.close.iter().flat_map(|close| close.chars()));
        if let Some(found) = marks.clone().find(|c| !c.is_ascii()) {
            return Err(Diagnostic::new(DialectProblem::NotAscii { found }).at(*span));
        }
        // Whatever starts like a comment is one.
        entries.push(comment(
            format!("{}(?s:.*)", regex::escape(&form.open)),
            *span,
        ));
    }
    Ok(entries)
}

fn walk(dfa: &Dfa, start: StateID, entries: &[PatternRow]) -> Result<Vec<String>, Diagnostic> {
    // In this order, examples look like `a` and `1`.
    let bytes: Vec<u8> = (b'a'..=b'z')
        .chain(b'1'..=b'9')
        .chain(b'!'..=b'~')
        .chain(*b" \t\n")
        .collect();
    let mut samples: Vec<Option<String>> = vec![None; entries.len()];
    let mut seen = FxHashSet::default();
    let mut pending = VecDeque::from([(start, String::new())]);
    while let Some((state, text)) = pending.pop_front() {
        let matching = matches(dfa, state);
        for &index in &matching {
            let (first, entry) = (&entries[matching[0]], &entries[index]);
            if first.name != entry.name {
                let problem = DialectProblem::Clash {
                    first: first.name.to_owned(),
                    second: entry.name.to_owned(),
                    text,
                };
                return Err(Diagnostic::new(problem)
                    .at(entry.span)
                    .label(first.span, DialectPhrase::AlsoMatches));
            }
            let is_number = matches!(entry.reading, Some(Reading::Number | Reading::Negative));
            let lacks_digits = is_number && !text.contains(|c: char| c.is_ascii_digit());
            if lacks_digits {
                return Err(
                    Diagnostic::new(DialectProblem::NumberWithoutDigits { text }).at(entry.span),
                );
            }
            samples[index].get_or_insert_with(|| text.clone());
        }
        for &byte in &bytes {
            let next = dfa.next_state(state, byte);
            // The lexer skips blanks before it tries a pattern.
            let starts_blank = text.is_empty() && byte.is_ascii_whitespace();
            if !starts_blank && !dfa.is_dead_state(next) && seen.insert(next) {
                pending.push_back((next, format!("{text}{}", char::from(byte))));
            }
        }
    }
    let unmatched =
        |entry: &PatternRow| Diagnostic::new(DialectProblem::MatchesNothing).at(entry.span);
    samples
        .into_iter()
        .zip(entries)
        .map(|(sample, entry)| sample.ok_or_else(|| unmatched(entry)))
        .collect()
}

/// The patterns that match if the text ends in this state, in order.
fn matches(dfa: &Dfa, state: StateID) -> Vec<usize> {
    let end = dfa.next_eoi_state(state);
    if !dfa.is_match_state(end) {
        return Vec::new();
    }
    let mut patterns: Vec<usize> = (0..dfa.match_len(end))
        .map(|index| dfa.match_pattern(end, index).as_usize())
        .collect();
    patterns.sort();
    patterns
}

//! What makes a dialect's syntax errors teach: its own hints, and what its meanings tell of its words.

use super::draft::Draft;
use super::idioms::{construct, fixed_items};
use super::kinds::{STATEMENT, VALUE};
use super::model::Specification;
use super::not_understood;
use super::sets::FirstSets;
use super::written::{Form, Line, Section};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::syntax::hints::{Hint, expects, follows, found, hint};
use crate::syntax::idioms::Construct;
use crate::syntax::table::Group;
use crate::syntax::token::Terminal;

/// A file's own hints come before those that it inherits.
pub fn hints(draft: &Draft) -> Result<Vec<Hint>, Diagnostic> {
    let lines = draft.section(Section::Hints).rev().flatten();
    lines
        .map(|line| read_hint(line).ok_or_else(|| not_understood(line, Section::Hints)))
        .collect()
}

fn read_hint(line: &Line) -> Option<Hint> {
    let [tests @ .., arrow, advice] = &line.words[..] else {
        return None;
    };
    let mut questions: Vec<(&str, Vec<&str>)> = Vec::new();
    for word in tests {
        let text = word.text.as_str();
        if word.form == Form::Bare && ["found", "after", "expecting"].contains(&text) {
            questions.push((text, Vec::new()));
        } else {
            questions.last_mut()?.1.push(text);
        }
    }
    if arrow.text != "=>"
        || questions.is_empty()
        || questions.iter().any(|(_, tokens)| tokens.is_empty())
    {
        return None;
    }
    let mut conditions = Vec::new();
    for (question, tokens) in questions {
        conditions.push(match question {
            "found" => found(tokens.join(" ")),
            "after" => follows(tokens.join(" ")),
            _ => expects(tokens.join(" ")),
        });
    }
    Some(hint(
        conditions,
        Common::Verbatim {
            text: advice.text.clone(),
        },
    ))
}

/// Lets an error say "expected a statement" where it would list every keyword that starts one.
pub fn groups(specification: &Specification, sets: &FirstSets) -> Vec<Group> {
    let first = |rule: usize| {
        sets.first[rule]
            .ones()
            .map(|index| Terminal(index as u16))
            .collect::<Vec<_>>()
    };
    let mut groups: Vec<Group> = Vec::new();
    let mut operators = Vec::new();
    let mut add = |phrase: SyntaxPhrase, members: Vec<Terminal>| {
        if members.len() > 2 && groups.iter().all(|group| group.members != members) {
            groups.push(Group {
                phrase: phrase.into(),
                members,
            });
        }
    };
    for (index, rule) in specification.rules.iter().enumerate() {
        let alternatives = || {
            rule.alternatives
                .iter()
                .map(|&index| &specification.alternatives[index])
        };
        let is_comparison =
            |alternative| construct(alternative).is_some_and(Construct::is_comparison);
        if rule.kind == STATEMENT.into() && rule.alternatives.len() > 2 && index > 0 {
            add(SyntaxPhrase::Statement, first(index));
        } else if rule.kind == VALUE.into() {
            add(SyntaxPhrase::Value, first(index));
        } else if rule.kind.waits() && alternatives().any(is_comparison) {
            add(SyntaxPhrase::Comparison, first(index));
        }
        for alternative in alternatives() {
            if construct(alternative).is_some_and(|found| ARITHMETIC.contains(&found)) {
                operators.extend(fixed_items(alternative).next());
            }
        }
    }
    add(SyntaxPhrase::Operator, operators);
    groups.sort_by_key(|group| std::cmp::Reverse(group.members.len()));
    groups
}

const ARITHMETIC: &[Construct] = &[
    Construct::Add,
    Construct::Subtract,
    Construct::Multiply,
    Construct::Divide,
    Construct::Remainder,
];

//! What makes a dialect's syntax errors teach: its own hints, and what its meanings tell of its words.

use super::draft::Draft;
use super::kinds::{STATEMENT, VALUE};
use super::model::{Alternative, Part, Specification, Term};
use super::not_understood;
use super::primitives::Primitive;
use super::sets::FirstSets;
use super::written::{Form, Line, Section};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::syntax::hints::{Hint, expects, follows, found, hint};
use crate::syntax::table::{Construct, Group};
use crate::syntax::token::{Terminal, Vocabulary};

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
            |alternative| construct(alternative).is_some_and(|found| COMPARISONS.contains(&found));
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

const COMPARISONS: &[Construct] = &[
    Construct::Equal,
    Construct::NotEqual,
    Construct::Less,
    Construct::LessOrEqual,
    Construct::Greater,
    Construct::GreaterOrEqual,
];

const ARITHMETIC: &[Construct] = &[
    Construct::Add,
    Construct::Subtract,
    Construct::Multiply,
    Construct::Divide,
    Construct::Remainder,
];

/// How the dialect writes each thing that other languages have too.
pub fn idioms(specification: &Specification, vocabulary: &Vocabulary) -> Vec<(Construct, String)> {
    let mut idioms = Vec::new();
    for alternative in &specification.alternatives {
        let rule = &specification.rules[alternative.rule];
        let text = alternative.text[rule.name.len() + " -> ".len()..].to_owned();
        let is_bracketed = match alternative.items[..] {
            [open, _, close] => matches!((open.part, close.part), (Part::Fixed(_), Part::Fixed(_))),
            _ => false,
        };
        let found = match construct(alternative) {
            _ if alternative.rule == 0 && specification.has_meanings => Construct::Program,
            Some(found) => found,
            None if is_bracketed && rule.kind == VALUE.into() => Construct::Brackets,
            None => continue,
        };
        if found == Construct::Else {
            idioms.push((Construct::If, text.clone()));
        }
        // `<varList> -> identifier = integer` says too little without the keyword before it.
        let has_keyword = fixed_items(alternative).any(|terminal| vocabulary.is_keyword(terminal));
        let is_used_here = |user: &&Alternative| {
            user.rule != alternative.rule
                && matches!(user.items[..], [first, second, ..] if matches!(first.part, Part::Fixed(_)) && second.part == Part::Rule(alternative.rule))
        };
        match specification.alternatives.iter().find(is_used_here) {
            Some(user) if found == Construct::Declare && !has_keyword => {
                let outer = user.text.split_once(" -> ").map_or("", |(_, right)| right);
                idioms.push((found, outer.replacen(&rule.name, &text, 1)));
            }
            _ => idioms.push((found, text)),
        }
    }
    idioms
}

fn fixed_items(alternative: &Alternative) -> impl Iterator<Item = Terminal> {
    alternative.items.iter().filter_map(|item| match item.part {
        Part::Fixed(terminal) => Some(terminal),
        _ => None,
    })
}

/// What an alternative is, if its meaning is one primitive on its own items and no formula.
fn construct(alternative: &Alternative) -> Option<Construct> {
    let mut term = &alternative.meaning.body;
    // A declaration is often followed by the rest of its list, and an operator's step by the next step.
    while let Term::List(terms)
    | Term::Apply {
        arguments: terms, ..
    } = term
    {
        term = terms.first()?;
    }
    let Term::Primitive(primitive, arguments) = term else {
        return None;
    };
    let is_formula = arguments
        .iter()
        .any(|argument| matches!(argument, Term::Primitive(..) | Term::Number(_)));
    Some(match primitive {
        Primitive::Block => Construct::Block,
        Primitive::Declare | Primitive::Initialise => Construct::Declare,
        Primitive::Input => Construct::Input,
        Primitive::Output => Construct::Output,
        Primitive::If if !is_formula => Construct::If,
        Primitive::IfElse if !is_formula => Construct::Else,
        Primitive::While => Construct::While,
        Primitive::Until | Primitive::Times => Construct::Repeat,
        Primitive::Label => Construct::Label,
        Primitive::Goto => Construct::Goto,
        Primitive::Function | Primitive::Routine => Construct::Function,
        Primitive::Return => Construct::Return,
        Primitive::Class => Construct::Class,
        Primitive::Break => Construct::Break,
        Primitive::Continue => Construct::Continue,
        _ if is_formula => return None,
        Primitive::Assign => Construct::Assign,
        Primitive::Add => Construct::Add,
        Primitive::Subtract => Construct::Subtract,
        Primitive::Multiply => Construct::Multiply,
        Primitive::Divide => Construct::Divide,
        Primitive::Remainder => Construct::Remainder,
        Primitive::Negate => Construct::Negate,
        Primitive::Equal => Construct::Equal,
        Primitive::NotEqual => Construct::NotEqual,
        Primitive::Less => Construct::Less,
        Primitive::LessOrEqual => Construct::LessOrEqual,
        Primitive::Greater => Construct::Greater,
        Primitive::GreaterOrEqual => Construct::GreaterOrEqual,
        Primitive::And => Construct::And,
        Primitive::Or => Construct::Or,
        Primitive::Not => Construct::Not,
        _ => return None,
    })
}

//! The sections `rules`, `checks` and `open`: phrases, each of which sets one thing.

use super::draft::Draft;
use super::model::{Item, OpenPoint, Part, Specification, Term};
use super::not_understood;
use super::primitives::Primitive;
use super::written::{Line, Section};
use crate::actions::Check;
use crate::actions::rules::*;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::AnyOf;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::quads::Type;
use crate::source::Span;
use crate::syntax::token::Vocabulary;

type Setter = fn(&mut Rules);

/// The first phrase of each group is the default.
#[rustfmt::skip]
const RULES: &[(&str, Setter)] = &[
    ("word 32",                 |rules| set_word(rules, Type::I32)),
    ("word 16",                 |rules| set_word(rules, Type::I16)),
    ("fixed word",              |rules| rules.integers.width = Width::Fixed(rules.integers.width.usual())),

    ("overflow wraps",          |rules| rules.integers.overflow = Overflow::Wraps),
    ("overflow is an error",    |rules| rules.integers.overflow = Overflow::Stops),

    ("unsigned literals",       |rules| rules.integers.literals = Literals::Unsigned),
    ("signed literals",         |rules| rules.integers.literals = Literals::Signed),

    ("truncated remainder",     |rules| rules.integers.remainder = Remainder::SignOfDividend),
    ("floored remainder",       |rules| rules.integers.remainder = Remainder::SignOfDivisor),

    ("full evaluation",         |rules| rules.logic = Logic::BothSides),
    ("short circuit",           |rules| rules.logic = Logic::ShortCircuit),

    ("block scopes",            |rules| change_scoping(rules, &[Scoping::Flat, Scoping::Hoisted], Scoping::Nested)),
    ("one scope",               |rules| change_scoping(rules, &[Scoping::Nested, Scoping::NestedWithoutHiding], Scoping::Flat)),

    ("hiding",                  |rules| change_scoping(rules, &[Scoping::NestedWithoutHiding], Scoping::Nested)),
    ("no hiding",               |rules| change_scoping(rules, &[Scoping::Nested], Scoping::NestedWithoutHiding)),

    ("declare before use",      |rules| change_scoping(rules, &[Scoping::Hoisted], Scoping::Flat)),
    ("declare anywhere",        |rules| rules.names.scoping = Scoping::Hoisted),

    ("initialise on entry",     |rules| rules.variables.initial_values = InitialValues::EachTime),
    ("initialise once",         |rules| rules.variables.initial_values = InitialValues::Once),

    ("unset is zero",           |rules| rules.variables.missing_values = MissingValues::Zero),
    ("unset is an error",       |rules| rules.variables.missing_values = MissingValues::Stop),

    ("allow unused",            |rules| rules.variables.unused = Unused::Silent),
    ("warn unused",             |rules| rules.variables.unused = Unused::Warned),

    ("labels are separate",     |rules| rules.names.labels = Labels::Undeclared),
    ("labels are variables",    |rules| rules.names.labels = Labels::Variables),

    ("silent conversion",       |rules| rules.conversion = Conversion::Widening),
    ("warn conversion",         |rules| rules.conversion = Conversion::Warned),
    ("truncating assignment",   |rules| rules.conversion = Conversion::Truncating),

    ("computed strings",        |rules| rules.strings = Strings::Computed),
    ("literal strings",         |rules| rules.strings = Strings::Literal),

    ("arrays by reference",     |rules| rules.aggregates = Aggregates::ByReference),
    ("arrays by value",         |rules| rules.aggregates = Aggregates::ByValue),

    ("functions in order",      |rules| rules.names.function_order = FunctionOrder::AfterDeclaration),
    ("functions anywhere",      |rules| rules.names.function_order = FunctionOrder::Anywhere),

    ("one name space",          |rules| rules.names.function_names = FunctionNames::Shared),
    ("calls skip variables",    |rules| rules.names.function_names = FunctionNames::NeverHidden),
    ("overloading",             |rules| rules.names.function_names = FunctionNames::Overloaded),

    ("exact case",              |rules| rules.names.letter_case = LetterCase::Exact),
    ("forgive case",            |rules| rules.names.letter_case = LetterCase::Forgiven),

    ("start with statements",   |rules| rules.start = Start::Statements),
    ("start with main",         |rules| rules.start = Start::Main),
];

fn set_word(rules: &mut Rules, word: Type) {
    let (Width::Fixed(ty) | Width::Word(ty)) = &mut rules.integers.width;
    *ty = word;
}

/// Lets `one scope, declare anywhere` mean the same in either order.
fn change_scoping(rules: &mut Rules, from: &[Scoping], to: Scoping) {
    if from.contains(&rules.names.scoping) {
        rules.names.scoping = to;
    }
}

pub fn rules(
    draft: &Draft,
    specification: &Specification,
    vocabulary: &Vocabulary,
) -> Result<Rules, Diagnostic> {
    let mut rules = Rules {
        truth: Truth::Numbers,
        aggregates: Aggregates::ByReference,
        ..Rules::default()
    };
    rules.integers.width = Width::Word(Type::I32);
    for line in draft.section(Section::Rules).flatten() {
        for (phrase, span) in phrases(line) {
            look_up(RULES, &phrase, span)?(&mut rules);
        }
    }
    for line in draft.section(Section::Checks).flatten() {
        let [number, name] = &line.words[..] else {
            return Err(not_understood(line, Section::Checks));
        };
        let check = look_up(Check::NAMED, &name.text, name.span)?;
        rules.check_numbers.retain(|row| row.0 != check);
        rules.check_numbers.push((check, number.text.clone()));
    }
    rules.types = type_keywords(rules.integers.width.usual(), specification, vocabulary);
    Ok(rules)
}

/// Whether a block's variables are new each time, so that one with no value must be set to 0.
pub fn zeroes_on_entry(rules: &Rules) -> bool {
    matches!(
        rules.names.scoping,
        Scoping::Nested | Scoping::NestedWithoutHiding
    ) && rules.variables.initial_values == InitialValues::EachTime
        && !rules.starts_unset()
}

pub fn open_points(draft: &Draft) -> Result<Vec<OpenPoint>, Diagnostic> {
    let mut points = Vec::new();
    for line in draft.section(Section::Open).flatten() {
        for (phrase, span) in phrases(line) {
            points.push(look_up(OpenPoint::NAMED, &phrase, span)?);
        }
    }
    Ok(points)
}

/// A production like `type -> real => float` says what messages should call that type.
fn type_keywords(
    integer: Type,
    specification: &Specification,
    vocabulary: &Vocabulary,
) -> Vec<(String, Type)> {
    let mut keywords = Vec::new();
    for alternative in &specification.alternatives {
        let ty = match alternative.meaning.body {
            Term::Primitive(Primitive::IntType, _) => integer,
            Term::Primitive(Primitive::FloatType, _) => Type::Float,
            Term::Primitive(Primitive::StringType, _) => Type::Str,
            _ => continue,
        };
        if let [
            Item {
                part: Part::Fixed(keyword),
                ..
            },
        ] = alternative.items[..]
        {
            keywords.push((vocabulary.spelling(keyword).to_owned(), ty));
        }
    }
    keywords
}

/// The parts of a line between its commas.
fn phrases(line: &Line) -> Vec<(String, Span)> {
    let mut phrases = Vec::new();
    for words in line.words.split_inclusive(|word| word.text.ends_with(',')) {
        let texts: Vec<&str> = words.iter().map(|word| word.text.as_str()).collect();
        let phrase = texts
            .join(" ")
            .trim_end_matches([',', ' '])
            .replace("initialize", "initialise");
        phrases.push((phrase, words[0].span.to(words[words.len() - 1].span)));
    }
    phrases
}

fn look_up<T: Copy>(table: &[(&str, T)], phrase: &str, span: Span) -> Result<T, Diagnostic> {
    if let Some(row) = table.iter().find(|row| row.0 == phrase) {
        return Ok(row.1);
    }
    let error = Diagnostic::new(DialectProblem::UnknownPhrase {
        phrase: phrase.to_owned(),
    })
    .at(span);
    let known = table.iter().map(|row| row.0);
    Err(match did_you_mean(phrase, known.clone()) {
        Some(suggestion) => error.help(suggestion),
        None => error.help(DialectPhrase::Choices {
            choices: AnyOf(known.map(|text| format!("`{text}`")).collect()),
        }),
    })
}

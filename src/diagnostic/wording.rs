//! Puts a [`Message`] into words, with Fluent and the files under `locales/`.
//!
//! Besides Fluent's own syntax, those files can call `QUOTE($text)`; in English, `A($noun)`; and in
//! Spanish, `SPANISH($sentence)`.

use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use super::Locale;
use super::message::{Argument, Message};
use super::messages::{self, common::Common};

type Wordings = FluentBundle<FluentResource>;

/// Parsed when the first message is worded, so a program with nothing wrong pays nothing.
static ENGLISH: LazyLock<Wordings> = LazyLock::new(|| bundle("en", messages::ENGLISH));
static SPANISH: LazyLock<Wordings> = LazyLock::new(|| bundle("es", messages::SPANISH));

/// A test sees to it that the files have no faults, so none is reported here.
fn bundle(language: &str, files: &[&str]) -> Wordings {
    let mut bundle = Wordings::new_concurrent(vec![language.parse().unwrap_or_default()]);
    // Otherwise every argument stands between invisible marks of direction.
    bundle.set_use_isolating(false);
    for &file in files {
        let resource = FluentResource::try_new(file.to_owned());
        bundle.add_resource_overriding(resource.unwrap_or_else(|(partial, _)| partial));
    }
    let _ = bundle.add_function("QUOTE", |arguments, _| apply(quote, arguments));
    let _ = bundle.add_function("A", |arguments, _| apply(with_article, arguments));
    let _ = bundle.add_function("SPANISH", |arguments, _| apply(in_spanish, arguments));
    bundle
}

fn apply<'a>(function: fn(&str) -> String, arguments: &[FluentValue<'a>]) -> FluentValue<'a> {
    match arguments {
        [FluentValue::String(text)] => function(text).into(),
        _ => FluentValue::Error,
    }
}

/// Which of a message's texts is wanted.
#[derive(Clone, Copy)]
pub enum MessagePart {
    Main,
    /// Its `.label`: what to write under the place of the fault.
    Label,
    /// Its `.help`.
    Help,
    /// Its `.help-without-flags`, for those who have no command line.
    HelpWithoutFlags,
}

/// A message's main text, in English.
pub fn words(message: &Message) -> String {
    words_in(Locale::English, message)
}

/// A message's main text.
pub fn words_in(locale: Locale, message: &Message) -> String {
    part_of(locale, message, MessagePart::Main).unwrap_or_else(|| message.id.to_owned())
}

/// One of a message's texts, unless it has none or an empty one.
pub fn part_of(locale: Locale, message: &Message, part: MessagePart) -> Option<String> {
    let bundle = match locale {
        Locale::English => &ENGLISH,
        Locale::Spanish => &SPANISH,
    };
    let entry = bundle.get_message(message.id)?;
    let pattern = match part {
        MessagePart::Main => entry.value()?,
        MessagePart::Label => entry.get_attribute("label")?.value(),
        MessagePart::HelpWithoutFlags => entry.get_attribute("help-without-flags")?.value(),
        MessagePart::Help => entry.get_attribute("help")?.value(),
    };
    let mut arguments = FluentArgs::new();
    for (name, argument) in &message.arguments {
        arguments.set(*name, value_of(locale, argument));
    }
    let text = bundle.format_pattern(pattern, Some(&arguments), &mut Vec::new());
    let is_wanted = matches!(part, MessagePart::Main) || !text.is_empty();
    is_wanted.then(|| text.into_owned())
}

fn value_of(locale: Locale, argument: &Argument) -> FluentValue<'static> {
    // Fluent's numbers are floats, which would round a larger one.
    if let Argument::Number(number) = argument
        && let Ok(small) = i32::try_from(*number)
    {
        return small.into();
    }
    text_of(locale, argument).into()
}

fn text_of(locale: Locale, argument: &Argument) -> String {
    match argument {
        Argument::Text(text) => text.clone(),
        Argument::Number(number) => number.to_string(),
        Argument::Phrase(message) => words_in(locale, message),
        Argument::AnyOf(items) => join(locale, items, |most, last| Common::Or { most, last }),
        Argument::AllOf(items) => join(locale, items, |most, last| Common::And { most, last }),
    }
}

/// `a`, `a or b`, `a, b or c`.
fn join(locale: Locale, items: &[Argument], conjunction: fn(String, String) -> Common) -> String {
    let mut texts: Vec<String> = items.iter().map(|item| text_of(locale, item)).collect();
    let last = texts.pop().unwrap_or_default();
    if texts.is_empty() {
        return last;
    }
    words_in(locale, &conjunction(texts.join(", "), last).into())
}

/// The most characters of the user's text that a message repeats.
const QUOTE_LENGTH: usize = 40;

/// Text in backquotes, shortened, with control characters made visible.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    for c in text.chars().take(QUOTE_LENGTH) {
        if c.is_control() {
            quoted.extend(c.escape_default())
        } else {
            quoted.push(c)
        }
    }
    if text.chars().nth(QUOTE_LENGTH).is_some() {
        quoted.push('…');
    }
    quoted + "`"
}

/// `an int`, `a float`.
pub fn with_article(noun: &str) -> String {
    let vowel = noun.starts_with(['a', 'e', 'i', 'o', 'u', 'A', 'E', 'I', 'O', 'U']);
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

/// A sentence from a dialect file. Only those of the files that qc ships have a translation.
fn in_spanish(sentence: &str) -> String {
    let lines = include_str!("../../locales/es/dialects.txt").lines();
    let mut from_there = lines.skip_while(|line| *line != sentence || line.is_empty());
    let translation = from_there.nth(1).filter(|line| !line.is_empty());
    translation.unwrap_or(sentence).to_owned()
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use regex::Regex;

    use super::*;

    /// Each message's id with the text that words it, attributes and all.
    fn entries(files: &[&'static str]) -> Vec<(&'static str, &'static str)> {
        let entry = Regex::new(r"(?m)^([A-Za-z][\w-]*) *=(.*\n(?:[ }].*\n)*)").unwrap();
        let found = files.iter().flat_map(|file| entry.captures_iter(file));
        found
            .map(|found| found.extract().1)
            .map(|[id, text]| (id, text))
            .collect()
    }

    #[test]
    fn the_files_are_well_formed() {
        for &file in messages::ENGLISH.iter().chain(messages::SPANISH) {
            if let Err((_, faults)) = FluentResource::try_new(file.to_owned()) {
                let lines = faults
                    .iter()
                    .map(|fault| file[fault.pos.start..].lines().next());
                panic!("{faults:?} at {:?}", lines.collect::<Vec<_>>());
            }
        }
    }

    #[test]
    fn every_message_is_worded_once_in_english() {
        assert_complete(messages::ENGLISH);
    }

    #[test]
    fn every_message_is_worded_once_in_spanish() {
        assert_complete(messages::SPANISH);
    }

    /// Each message has one wording, which uses all its fields and nothing else.
    fn assert_complete(files: &[&'static str]) {
        let entries = entries(files);
        let variable = Regex::new(r"[{(] *\$(\w+)").unwrap();
        for (id, fields) in messages::catalogue() {
            let wordings: Vec<_> = entries.iter().filter(|entry| entry.0 == id).collect();
            assert_eq!(wordings.len(), 1, "the wordings of {id}");
            let used = all_matches(&variable, wordings[0].1);
            assert_eq!(used, fields.iter().copied().collect(), "the fields of {id}");
        }
        assert_eq!(
            entries.len(),
            messages::catalogue().len(),
            "some words belong to no message"
        );
    }

    #[test]
    fn the_spanish_has_every_label_and_help_of_the_english() {
        let attribute = Regex::new(r"(?m)^ +\.([\w-]+) *=").unwrap();
        let spanish = BTreeMap::from_iter(entries(messages::SPANISH));
        for (id, english) in entries(messages::ENGLISH) {
            let expected = all_matches(&attribute, english);
            assert_eq!(all_matches(&attribute, spanish[id]), expected, "{id}");
            assert!(!spanish[id].contains(" A($"), "{id} has an English article");
        }
    }

    #[test]
    fn every_sentence_of_a_shipped_dialect_has_its_spanish() {
        let sentence = r#"(?m)(?:=> +|extension[ (]|warning\(|^ +wrong .*/ +)"([^"]+ [^"]+)""#;
        let sentence = Regex::new(sentence).unwrap();
        let mut count = 0;
        for entry in std::fs::read_dir("grammar/dialects").unwrap() {
            let file = std::fs::read_to_string(entry.unwrap().path()).unwrap();
            for english in all_matches(&sentence, &file) {
                assert_ne!(in_spanish(english), english);
                count += 1;
            }
        }
        assert!(count > 40);
    }

    fn all_matches<'a>(pattern: &Regex, text: &'a str) -> BTreeSet<&'a str> {
        let matches = pattern.captures_iter(text);
        matches.map(|found| found.extract::<1>().1[0]).collect()
    }
}

//! Scans a meaning, from its `=>` to the next `|` or rule.

use super::{Context, Scanner, word_length};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::lang::dialect::too_large;
use crate::lang::dialect::written::{Form, RulePiece};
use crate::limits::MAX_MEANING_LENGTH;

/// An operator comes before any that is the start of it.
const OPERATORS: &[&str] = &[
    ":=", "==", "!=", "<=", ">=", "<", ">", "+", "-", "*", "/", "%", "(", ")", "[", "]", ",", ":",
    ";", "=",
];

const KEYWORDS: &[&str] = &[
    "if", "then", "else", "while", "do", "repeat", "times", "until", "let", "in", "declare", "or",
    "and", "not",
];

/// The primitives that need no brackets around their one argument.
const VERBS: &[&str] = &[
    "block", "input", "output", "evaluate", "label", "goto", "return",
];

impl Scanner<'_> {
    pub(super) fn meaning_piece(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest();
        let so_far = self.pieces.len() - self.meaning_start;
        if rest.starts_with('#') {
            self.at = self.line_end;
        } else if rest.starts_with('|') && !rest.starts_with("||") {
            self.push(1, RulePiece::Notation("|"));
            self.context = Context::Productions;
        } else if so_far >= MAX_MEANING_LENGTH {
            let error = too_large(DialectPhrase::MeaningLength, MAX_MEANING_LENGTH);
            return Err(error.at(self.span(0)));
        } else if so_far == 0 && starts_with_parameters(rest) {
            self.push(1, RulePiece::Notation("parameters"));
        } else if let Some(operator) = OPERATORS.iter().find(|text| rest.starts_with(**text)) {
            self.push(operator.len(), notation(operator));
        } else if let Some(length) = rest.strip_prefix('"').and_then(|inside| inside.find('"')) {
            self.push(length + 2, RulePiece::Text(rest[1..=length].to_owned()));
        } else {
            self.word_or_number(rest)?;
        }
        Ok(())
    }

    fn word_or_number(&mut self, rest: &str) -> Result<(), Diagnostic> {
        let sign = usize::from(rest.starts_with('$'));
        let length = sign + word_length(&rest[sign..]);
        let word = &rest[..length];
        if let Some(item) = word
            .strip_prefix('$')
            .and_then(|digits| digits.parse().ok())
        {
            self.push(length, RulePiece::Item(item));
        } else if let Ok(number) = word.parse() {
            self.push(length, RulePiece::Number(number));
        } else if let Some(keyword) = KEYWORDS.iter().chain(VERBS).find(|known| **known == word) {
            self.push(length, notation(keyword));
        } else if word.starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.push_word(length, Form::Bare);
        } else {
            let length = rest.ceil_char_boundary(length.max(1));
            let found = rest[..length].to_owned();
            return Err(
                Diagnostic::new(DialectProblem::NotInMeaning { found }).at(self.span(length))
            );
        }
        Ok(())
    }
}

fn notation(spelling: &'static str) -> RulePiece {
    match spelling {
        "or" => RulePiece::Or(spelling),
        "and" => RulePiece::And(spelling),
        "not" => RulePiece::Not(spelling),
        "==" | "!=" | "<=" | ">=" | "<" | ">" => RulePiece::Relation(spelling),
        "+" | "-" => RulePiece::Sign(spelling),
        "*" | "/" | "%" => RulePiece::Product(spelling),
        _ if VERBS.contains(&spelling) => RulePiece::Verb(spelling),
        _ => RulePiece::Notation(spelling),
    }
}

/// Tells `(a, b) a < b` from `(a < b)`. No name is in sight yet, so `(a)` is a parameter.
fn starts_with_parameters(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(').map(str::trim_start) else {
        return false;
    };
    let after_name = inside[word_length(inside)..].trim_start();
    inside.starts_with(|c: char| c.is_ascii_alphabetic()) && after_name.starts_with([',', ':', ')'])
}

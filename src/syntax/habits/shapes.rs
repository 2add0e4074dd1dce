//! Habits that are recognised by a pattern in the text of a line, like `2r` and `int[] a`.
//!
//! The text is used, not the tokens, because each language cuts such text up in its own way.

use std::sync::LazyLock;

use regex::bytes::{Regex, RegexBuilder};

use super::Habit;
use super::tables::{SHAPES, Shape};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::hints::{Advice, HintProblem};
use crate::diagnostic::messages::syntax::SyntaxProblem;
use crate::source::Span;
use crate::syntax::idioms::{Construct, Idiom};
use crate::syntax::site::ErrorSite;
use crate::syntax::table::Syntax;
use crate::syntax::token::Kind;

/// How much of a line, in bytes on each side of the error, is searched.
const WINDOW: u32 = 400;

/// Compiled at the first error. A test sees to it that none is lost.
static PATTERNS: LazyLock<Vec<(Shape, Regex)>> = LazyLock::new(|| {
    let compile = |&(shape, pattern): &(Shape, &str)| {
        let regex = RegexBuilder::new(pattern).unicode(false).build();
        Some((shape, regex.ok()?))
    };
    SHAPES.iter().filter_map(compile).collect()
});

/// A pattern's match.
#[derive(Clone, Copy)]
struct Found {
    shape: Shape,
    whole: Span,
    marked: Span,
}

/// Text that is no part of the program, such as another language's comment. It is to be left out.
pub fn aside(site: &ErrorSite) -> Option<Habit> {
    let is_aside = |shape| matches!(shape, Shape::CodeFence | Shape::Import | Shape::Comment);
    let mut found = matches(site, is_aside).into_iter();
    found.find_map(|found| {
        let line = site
            .source
            .line_span(site.source.line_of(found.marked.start));
        let mut extent = Span {
            end: line.end,
            ..found.marked
        };
        let text = site.source.slice(found.marked);
        let error = match found.shape {
            Shape::CodeFence => Diagnostic::new(HintProblem::CodeFence),
            Shape::Import if is_name_here(site, found.marked) => return None,
            Shape::Import => no_such(text).help(Advice::NoImports),
            _ if !is_comment(site, found) => return None,
            _ => {
                extent = delimited_comment(site, found.marked).unwrap_or(extent);
                Diagnostic::new(HintProblem::ForeignComment).help(site.syntax.how_to_comment())
            }
        };
        let error = error.at(found.marked);
        let topic = format!("{:?}", found.shape);
        Some(Habit {
            error,
            extent,
            topic,
        })
    })
}

/// The heading of a program in C or Java.
pub fn main_function(site: &ErrorSite) -> Option<Habit> {
    let found = *matches(site, |shape| shape == Shape::Main).first()?;
    let program = site.syntax.idiom(Construct::Program);
    let help = program
        .or(site.syntax.idiom(Construct::Function))
        .map(Idiom::advice);
    let error = no_such(site.source.slice(found.marked)).at(found.marked);
    Some(Habit {
        error: error.maybe_help(help),
        extent: found.whole,
        topic: format!("{:?}", found.shape),
    })
}

/// A habit in a number, an expression or a declaration.
pub fn within_statement(site: &ErrorSite) -> Option<Habit> {
    // A language made of punctuation gives such text meanings of its own.
    let has_keywords = site.syntax.has(Kind::Keyword);
    let mut found = matches(site, |_| has_keywords).into_iter();
    found.find_map(|found| {
        let error = error_for(site, found)?.at(found.marked);
        let extent = match found.shape {
            Shape::ConditionalOperator | Shape::ColonOpensBody | Shape::FloorDivision => {
                found.whole
            }
            _ => found.marked,
        };
        let topic = site.source.slice(found.marked).to_owned();
        Some(Habit {
            error,
            extent,
            topic,
        })
    })
}

/// `None` if the text is right in this language.
fn error_for(site: &ErrorSite, found: Found) -> Option<Diagnostic> {
    let syntax = site.syntax;
    let text = site.source.slice(found.marked);
    let number = text.to_owned();
    let has_floats = syntax.has(Kind::Float);
    let array = syntax.idiom(Construct::Array);
    let knows_idioms = !syntax.idioms.is_empty();
    let is_at_error = found.marked.end > site.span.start;
    let problem = match found.shape {
        Shape::Text if !syntax.has(Kind::Text) && found.marked.start == site.span.start => {
            return Some(Diagnostic::new(SyntaxProblem::NoText));
        }
        Shape::Text if text.starts_with('\'') && site.found().is_none() && is_at_error => {
            HintProblem::SingleQuotes
        }
        Shape::Fraction | Shape::DecimalComma if !has_floats && is_at_error => {
            HintProblem::NoFractions { number }
        }
        Shape::HalfAFraction if has_floats && is_at_error => {
            let whole = if text.starts_with('.') {
                format!("0{text}")
            } else {
                format!("{text}0")
            };
            let error = Diagnostic::new(SyntaxProblem::IncompleteNumber { number });
            return Some(error.help(Advice::DigitsOnBothSides { whole }));
        }
        Shape::HalfAFraction if text.starts_with('.') && is_at_error => {
            HintProblem::NoFractions { number }
        }
        Shape::ThousandsComma if is_at_error => HintProblem::SeparatorInNumber {
            digits: text.replace([',', '_'], ""),
            number,
        },
        Shape::DecimalComma if is_at_error => HintProblem::DecimalComma {
            with_point: text.replace(',', "."),
            number,
        },
        Shape::NumberWithSuffix => HintProblem::NumberWithLetters { number },
        Shape::NumberBeforeName => {
            let name = text.trim_start_matches(|c: char| c.is_ascii_digit());
            if syntax.vocabulary.fixed(name).is_some() {
                return None;
            }
            let error = Diagnostic::new(HintProblem::NumberBeforeName { word: number });
            if site.expected.len() < 3 && site.expects("<NAME>") {
                return Some(error.help(Advice::NoDigitFirst));
            }
            let digits = text[..text.len() - name.len()].to_owned();
            let product = format!("{digits} {} {name}", times(syntax)?);
            return Some(error.help(Advice::ProductOrName { product }));
        }
        Shape::ProductWithoutSign if found.marked.end == site.span.end && opens_group(site) => {
            HintProblem::ProductWithoutSign {
                sign: times(syntax)?,
            }
        }
        Shape::Increment if is_at_error || site.starts_line() => {
            let is_before_error = found.marked.start >= site.span.end && !site.expects_statement();
            if is_before_error
                || syntax.in_use(text).is_some()
                || site.expects("<INT>") && text == "--" && site.is_in_brackets(site.at)
            {
                return None;
            }
            let example = syntax
                .idiom(Construct::Assign)
                .map(|idiom| idiom.example.clone());
            return Some(
                no_such(text).maybe_help(example.map(|example| Advice::AssignInFull { example })),
            );
        }
        Shape::FloorDivision
            if found.marked.start == site.span.start && syntax.in_use("//").is_none() =>
        {
            let help = syntax
                .idiom(Construct::Divide)
                .map(|idiom| Advice::WholeDivision {
                    sign: idiom.example.clone(),
                });
            return Some(no_such(text).maybe_help(help));
        }
        Shape::Length if is_at_error => {
            let advice = if array.is_some() {
                Advice::NoLength
            } else {
                Advice::NoArrays
            };
            return Some(no_such(text).help(advice));
        }
        Shape::ArrayType if array.is_some() && is_type_word(text) => {
            let error = Diagnostic::new(HintProblem::SizeAfterType);
            return Some(error.maybe_help(array.map(Idiom::advice)));
        }
        Shape::ArrayType | Shape::Indexing if array.is_none() && knows_idioms && is_at_error => {
            let name = text.split([' ', '[']).next()?;
            let is_variable =
                found.shape == Shape::Indexing && syntax.vocabulary.fixed(name).is_none();
            if !(is_variable || is_type_word(text)) || site.source.slice(site.span) != "[" {
                return None;
            }
            HintProblem::NoArraysHere
        }
        Shape::ColonOpensBody => return colon_opens_body(site, found),
        Shape::ConditionalOperator if found.marked == site.span && syntax.in_use("?").is_none() => {
            return Some(no_such("? :").help(Advice::NoConditionalOperator));
        }
        Shape::Arrow
            if is_at_error
                && syntax.in_use(".").is_some()
                && syntax.idiom(Construct::Class).is_some() =>
        {
            return Some(no_such(text).help(Advice::MemberWithPoint));
        }
        _ => return None,
    };
    Some(Diagnostic::new(problem))
}

/// Python's `while i < 3:`.
fn colon_opens_body(site: &ErrorSite, found: Found) -> Option<Diagnostic> {
    let syntax = site.syntax;
    let ends_statements = syntax
        .terminator()
        .is_some_and(|end| site.spelling(end) == ":");
    let is_at_colon = found.marked == site.span;
    if ends_statements && !(is_at_colon && site.expects_statement())
        || !is_at_colon && found.marked.end <= site.span.start
    {
        return None;
    }
    let keyword = site.tokens.get(site.line_before().start)?.terminal;
    let idiom = syntax.idiom_marked(keyword)?;
    let pair = |&(open, close): &_| format!("{} … {}", site.spelling(open), site.spelling(close));
    let is_in_example = |pair: &&(_, _)| idiom.example.contains(&site.spelling(pair.0));
    let condition = syntax.brackets.iter().skip(1).find(is_in_example);
    let error = Diagnostic::new(HintProblem::ColonOpensBody);
    Some(match (condition, syntax.brackets.first()) {
        (Some(condition), Some(block)) => error.help(Advice::ConditionAndBody {
            condition: pair(condition),
            block: pair(block),
            example: idiom.example.clone(),
        }),
        _ => error.help(idiom.advice()),
    })
}

/// Whether the error is at a bracket that would group an expression.
fn opens_group(site: &ErrorSite) -> bool {
    let bracket = site.syntax.mark_of(Construct::Brackets);
    site.found()
        .is_some_and(|found| Some(found.terminal) == bracket)
}

pub fn is_type_word(text: &str) -> bool {
    let word = text.split([' ', '[']).next().unwrap_or_default();
    let types = "int integer long short byte whole float double bool boolean char string";
    types
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(word))
}

fn times(syntax: &Syntax) -> Option<String> {
    let sign = syntax.mark_of(Construct::Multiply);
    let sign = sign.or_else(|| syntax.in_use("*"))?;
    Some(syntax.vocabulary.spelling(sign).to_owned())
}

fn no_such(spelling: &str) -> Diagnostic {
    let spelling = spelling.to_owned();
    Diagnostic::new(HintProblem::NoSuchSpelling { spelling })
}

/// Whether the word is a keyword of this language, or one of the program's names.
fn is_name_here(site: &ErrorSite, word: Span) -> bool {
    let index = site.tokens.partition_point(|token| token.span < word);
    let is_token = site
        .tokens
        .get(index)
        .is_some_and(|token| token.span == word);
    site.syntax.in_use(site.source.slice(word)).is_some() || is_token && site.is_known_name(index)
}

/// Whether what looks like a comment's opener is not an operator or a name in this language.
fn is_comment(site: &ErrorSite, found: Found) -> bool {
    let opener = site.source.slice(found.marked);
    let line = site
        .source
        .line_span(site.source.line_of(found.marked.start));
    let before = site
        .source
        .slice(Span {
            end: found.marked.start,
            ..line
        })
        .trim();
    let after = site.source.slice(Span {
        start: found.marked.end,
        ..line
    });
    let is_inside = |token: &&crate::syntax::token::Token| token.span.end > found.marked.start;
    let first = site.tokens[site.at.saturating_sub(1)..]
        .iter()
        .find(is_inside);
    let is_in_longer_token = first.is_some_and(|token| {
        token.span.start <= found.marked.start && token.span.end > found.marked.end
    });
    let is_own = site
        .syntax
        .comments
        .iter()
        .any(|comment| comment.open == opener);
    let stands_apart = before.is_empty() || before.ends_with([';', ':', '.', '{', '}']);
    let is_word = |word: &&str| word.starts_with(|c: char| c.is_ascii_alphabetic());
    let has_words = after.split_whitespace().take(2).filter(is_word).count() == 2;
    let is_operator = site.syntax.in_use(opener).is_some();
    let may_divide = opener == "//" && !stands_apart && !has_words;
    let may_be_operator =
        is_operator && !(stands_apart && (has_words || site.syntax.has(Kind::Keyword)));
    !(is_own
        || is_in_longer_token
        || may_divide
        || may_be_operator
        || before.contains('"') && site.syntax.in_use("\"").is_none())
}

/// All of a comment from C or Pascal, which may have several lines.
fn delimited_comment(site: &ErrorSite, opener: Span) -> Option<Span> {
    let closer = match site.source.slice(opener) {
        "/*" => "*/",
        "(*" => "*)",
        _ => return None,
    };
    let length = site.source.text()[opener.end as usize..].find(closer)? + closer.len();
    Some(Span::new(
        opener.start as usize,
        opener.end as usize + length,
    ))
}

/// The matches of the wanted shapes that touch the error or the token before it, in the table's order.
fn matches(site: &ErrorSite, is_wanted: impl Fn(Shape) -> bool) -> Vec<Found> {
    let mut places = vec![site.span];
    if !site.starts_line() || site.follows_unfinished_line() {
        places.extend(site.previous().map(|token| token.span));
    }
    let mut found = Vec::new();
    for (shape, pattern) in PATTERNS.iter().filter(|row| is_wanted(row.0)) {
        for place in places.iter().filter(|place| !place.is_empty()) {
            let line = site.source.line_span(site.source.line_of(place.start));
            let start = line.start.max(place.start.saturating_sub(WINDOW)) as usize;
            let end = line.end.min(place.start + WINDOW) as usize;
            let text = site
                .source
                .text()
                .as_bytes()
                .get(start..end)
                .unwrap_or_default();
            let span =
                |part: regex::bytes::Match| Span::new(start + part.start(), start + part.end());
            for groups in pattern.captures_iter(text) {
                if let (Some(whole), Some(marked)) =
                    (groups.get(0).map(span), groups.get(1).map(span))
                    && whole.start <= place.start
                    && place.start < whole.end
                    && (place.end > marked.start
                        || matches!(shape, Shape::ColonOpensBody | Shape::Increment))
                {
                    let shape = *shape;
                    found.push(Found {
                        shape,
                        whole,
                        marked,
                    });
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_pattern_compiles() {
        assert_eq!(super::PATTERNS.len(), super::SHAPES.len());
    }
}

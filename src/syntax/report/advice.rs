//! Help for the mistakes that any language invites. None of it changes what a program means.

use crate::diagnostic::message::{AnyOf, Message};
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::hints::Advice;
use crate::diagnostic::messages::syntax::SyntaxPhrase;
use crate::syntax::habits;
use crate::syntax::idioms::{Construct, Idiom};
use crate::syntax::repair::{Edit, EditKind};
use crate::syntax::site::ErrorSite;
use crate::syntax::token::{Kind, Terminal, Token};

/// Symbols of which a writer easily takes one for another.
const CONFUSABLE: [&str; 5] = ["; : . ,", "= := ~ ==", "( [ {", ") ] }", "-> => : ::"];

/// Help that the tokens at the error are enough to justify.
pub fn for_common_mistake(site: &ErrorSite) -> Option<Advice> {
    // In a language made of punctuation, a symbol is not what it looks like.
    if !site.syntax.has(Kind::Keyword) {
        return None;
    }
    wrong_terminator(site)
        .or_else(|| in_a_list(site))
        .or_else(|| in_an_expression(site))
        .or_else(|| other_arrow(site))
        .or_else(|| type_before_name(site))
        .or_else(|| in_a_declaration(site))
        .or_else(|| in_a_condition(site))
        .or_else(|| at_a_statement(site))
        .or_else(|| after_the_end(site))
}

fn wrong_terminator(site: &ErrorSite) -> Option<Advice> {
    let right = site
        .syntax
        .terminator()
        .filter(|right| site.expected.contains(right))?;
    let wrong = site.source.slice(site.span);
    let line = site.source.line_span(site.source.line_of(site.span.start));
    let after = &site.source.text()[site.span.end as usize..line.end.max(site.span.end) as usize];
    let is_last = after.trim().is_empty() || wrong == ";" && !site.is_in_brackets(site.at);
    (matches!(wrong, ";" | ":" | "." | ",") && is_last).then(|| Advice::EndsWith {
        right: site.spelling(right),
        wrong: wrong.to_owned(),
    })
}

/// `read a, b`.
fn in_a_list(site: &ErrorSite) -> Option<Advice> {
    let idiom = site
        .statement_idiom()
        .filter(|_| site.source.slice(site.span) == ",")?;
    let keyword = site.spelling(idiom.mark?);
    match idiom.construct {
        Construct::Declare => declare_several(site),
        Construct::Input => Some(Advice::OneVariableEach { keyword }),
        Construct::Output => Some(Advice::OneValueEach { keyword }),
        _ => None,
    }
}

fn declare_several(site: &ErrorSite) -> Option<Advice> {
    match site.syntax.idiom(Construct::DeclareSeveral) {
        Some(idiom) => Some(idiom.advice()),
        None => Some(Advice::OneNameEach {
            example: site.syntax.idiom(Construct::Declare)?.example.clone(),
        }),
    }
}

/// `add(int x)` and `first(marks[])`, which are copied from the function's heading.
fn in_an_expression(site: &ErrorSite) -> Option<Advice> {
    let found = site.found()?;
    if !site.expects("<INT>") || !site.expects("<NAME>") || !site.is_in_brackets(site.at) {
        return None;
    }
    if habits::is_type_word(&site.text(found)) && site.is_at(site.at + 1, "<NAME>") {
        return Some(Advice::ArgumentsHaveNoTypes);
    }
    let is_indexed = site.at >= 2 && site.is_at(site.at - 2, "<NAME>");
    let has_arrays = site.syntax.idiom(Construct::Array).is_some();
    let is_empty = is_indexed && site.is_at(site.at - 1, "[") && site.is_at(site.at, "]");
    (has_arrays && is_empty).then_some(Advice::EmptyIndex)
}

fn other_arrow(site: &ErrorSite) -> Option<Advice> {
    let rest = &site.source.text()[site.span.start as usize..];
    for (wrong, right) in [("->", "=>"), ("=>", "->")] {
        if rest.starts_with(wrong) && site.expects(right) {
            let (right, wrong) = (right.to_owned(), wrong.to_owned());
            return Some(Advice::OtherArrow { right, wrong });
        }
    }
    None
}

/// `integer n`, as in C.
fn type_before_name(site: &ErrorSite) -> Option<Advice> {
    let idiom = site.syntax.idiom(Construct::Declare)?;
    let found = site
        .found()
        .filter(|found| Some(found.terminal) != idiom.mark)?;
    if !habits::is_type_word(&site.text(found)) || !site.is_at(site.at + 1, "<NAME>") {
        return None;
    }
    if idiom.example.contains(" : ") {
        let example = idiom.example.clone();
        return Some(Advice::NameBeforeType { example });
    }
    site.expects_statement()
        .then_some(Advice::DeclarationsFirst)
}

fn in_a_declaration(site: &ErrorSite) -> Option<Advice> {
    let found = site.found()?;
    let keyword = site.syntax.mark_of(Construct::Declare)?;
    let follows_declaration = site
        .line_before()
        .any(|index| site.tokens[index].terminal == keyword);
    if found.terminal == keyword && site.starts_statement(site.at) {
        if follows_declaration {
            return declare_several(site);
        }
        return site
            .expects_statement()
            .then_some(Advice::DeclarationsFirst);
    }
    let previous = site.previous()?;
    let is_after_name =
        follows_declaration && !site.starts_line() && site.kind(previous) == Kind::Name;
    let is_joined = previous.span.end == found.span.start && site.is_at(site.at + 1, "<NAME>");
    if is_after_name && is_joined && site.is_at(site.at, "-") {
        return Some(Advice::NoHyphenInName);
    }
    let has_value_next = !site.expects("<INT>") || site.is_at(site.at + 1, "<INT>");
    if is_after_name && site.kind(found) == Kind::Name && has_value_next && !site.expects("+") {
        let joined = site.text(previous) + &site.text(found);
        return Some(Advice::NoSpaceInName { joined });
    }
    let wants_number =
        matches!(site.expected, &[only] if site.syntax.vocabulary.kind(only) == Kind::Int);
    let starts_formula = site.kind(found).is_name() || site.is_at(site.at, "- ~ ^ (");
    let continues_formula =
        site.kind(previous) == Kind::Int && site.is_at(site.at, "+ - * /") && !site.expects("+");
    if follows_declaration
        && !site.starts_line()
        && (wants_number && starts_formula || continues_formula)
    {
        return Some(Advice::PlainStartingNumber);
    }
    let has_ended = Some(previous.terminal) == site.syntax.terminator();
    let continues_list = follows_declaration && has_ended && site.kind(found) == Kind::Name;
    declare_several(site).filter(|_| continues_list && !site.expects_statement())
}

fn in_a_condition(site: &ErrorSite) -> Option<Advice> {
    let found = site.found()?;
    let compares = |terminal: Terminal| {
        let mut idioms = site.syntax.idioms.iter();
        idioms.any(|idiom| idiom.mark == Some(terminal) && idiom.construct.is_comparison())
    };
    let wants_comparison = site
        .expected
        .iter()
        .filter(|&&terminal| compares(terminal))
        .count()
        > 1;
    if wants_comparison
        && site.syntax.is_closer(found.terminal)
        && !site.expected.contains(&found.terminal)
    {
        let is_required = !site.expects(") ]") && site.is_in_brackets(site.at);
        let not_equal = site.syntax.idiom(Construct::NotEqual)?.example.clone();
        return is_required.then_some(Advice::NeedsComparison { not_equal });
    }
    if site.is_at(site.at.wrapping_sub(1), "=")
        && site.at > 0
        && site.expects("=")
        && site.is_in_brackets(site.at)
        && site.expected.len() == 1
    {
        return site.syntax.idiom(Construct::Equal).map(Idiom::advice);
    }
    let has_compared = site
        .line_before()
        .any(|index| compares(site.tokens[index].terminal));
    (compares(found.terminal)
        && has_compared
        && site.is_in_brackets(site.at)
        && site.expects(") ]"))
    .then_some(Advice::NoChains)
}

fn at_a_statement(site: &ErrorSite) -> Option<Advice> {
    let found = site.found()?;
    let syntax = site.syntax;
    if site.expects("<INT>")
        && Some(found.terminal) == syntax.mark_of(Construct::Input)
        && !site.starts_line()
    {
        return syntax.idiom(Construct::Input).map(Idiom::advice);
    }
    if !site.expects_statement() {
        return None;
    }
    if site.kind(found) == Kind::Name && !site.expects("<NAME>") {
        let is_assigned = site.is_at(site.at + 1, "= := ~") || site.is_known_name(site.at);
        let is_label = site.is_at(site.at + 1, ":")
            && !site.is_at(site.at + 2, "=")
            && syntax.terminator() != syntax.vocabulary.fixed(":");
        return match (is_label, is_assigned) {
            (true, _) => Some(
                syntax
                    .idiom(Construct::Label)
                    .map_or(Advice::NoGoto, Idiom::advice),
            ),
            (_, true) if site.starts_statement(site.at) => {
                syntax.idiom(Construct::Assign).map(Idiom::advice)
            }
            _ => Some(Advice::StatementsStartWith {
                keywords: expected_keywords(site),
            }),
        };
    }
    let &(open, close) = syntax.brackets.first()?;
    let previous = site.previous()?;
    let is_terminator = Some(found.terminal) == syntax.terminator();
    if found.terminal == close
        && (previous.terminal == open
            || site.line_before().any(|index| {
                Some(site.tokens[index].terminal) == syntax.mark_of(Construct::Declare)
            }))
    {
        Some(Advice::EmptyBlock)
    } else if is_terminator && previous.terminal == close {
        Some(Advice::NothingAfterBlock {
            terminator: site.text(found),
            closer: site.text(previous),
        })
    } else if is_terminator && site.is_at(site.at - 1, ") ]") {
        Some(Advice::NothingAfterCondition {
            terminator: site.text(found),
        })
    } else {
        None
    }
}

/// Those that start a statement.
fn expected_keywords(site: &ErrorSite) -> AnyOf<Message> {
    let starts_something = |terminal: &&Terminal| site.syntax.idiom_marked(**terminal).is_some();
    let keywords = site.expected.iter().filter(starts_something);
    let quoted = |&keyword| {
        Common::Quoted {
            text: site.spelling(keyword),
        }
        .into()
    };
    AnyOf(keywords.map(quoted).collect())
}

fn after_the_end(site: &ErrorSite) -> Option<Advice> {
    let last = site.text(site.previous().filter(|_| site.expected.is_empty())?);
    let found = site.found()?;
    let is_final = site.at + 1 == site.tokens.len();
    if is_final && site.is_at(site.at, "; : . ,") {
        let mark = site.text(found);
        return Some(Advice::NoFinalMark { mark, last });
    }
    Some(Advice::EndedEarly { last })
}

/// The repair as advice, if it is surely what was meant.
pub fn from_repair(site: &ErrorSite, edit: &Edit, is_unique: bool) -> Option<Message> {
    let old = site.tokens.get(edit.removed.start)?;
    let text = site.text(old);
    if edit.kind == EditKind::Delete && is_plainly_stray(site, edit.removed.start) {
        return Some(SyntaxPhrase::TryWithout { text }.into());
    }
    let new = edit
        .inserted
        .first()
        .filter(|_| edit.kind == EditKind::Replace)?;
    let vocabulary = &site.syntax.vocabulary;
    let are_among = |list: &&str| {
        [old, new]
            .iter()
            .all(|token| vocabulary.is_among(token.terminal, list))
    };
    let are_closers = site.syntax.is_closer(old.terminal) && site.syntax.is_closer(new.terminal);
    let is_confusable = site.syntax.has(Kind::Keyword) && CONFUSABLE.iter().any(are_among);
    let name = site.text(new);
    (is_unique && (are_closers || is_confusable)).then(|| Common::DidYouMean { name }.into())
}

/// Whether leaving a token out cannot lose anything: it is a bracket with no partner, a keyword that
/// was typed twice, or punctuation that parts nothing.
fn is_plainly_stray(site: &ErrorSite, index: usize) -> bool {
    let token = &site.tokens[index];
    let is_unmatched = |&pair: &(Terminal, Terminal)| {
        pair.1 == token.terminal && ErrorSite::surplus(site.tokens, pair) < 0
    };
    let is_same = |other: &Token| other.terminal == token.terminal;
    let is_doubled = site.tokens[..index].last().is_some_and(is_same);
    let is_terminator = Some(token.terminal) == site.syntax.terminator();
    let ends_list = site.is_at(index, ",") && site.is_at(index + 1, ") ] }");
    let follows_operator = site.expects("<INT>") && !site.expects_statement();
    is_doubled && (is_terminator || site.kind(token) == Kind::Keyword || site.is_at(index, ","))
        || is_terminator && !follows_operator && site.syntax.has(Kind::Keyword)
        || ends_list
        || site.syntax.brackets.iter().any(is_unmatched)
            && site.starts_line()
            && site.line_around(index).len() == 1
}

/// Says what is right, where it cannot be told what was meant.
pub fn right_form(site: &ErrorSite) -> Option<Message> {
    let syntax = site.syntax;
    let found = site.found();
    let is_unmatched = |&pair: &(Terminal, Terminal)| {
        found.is_some_and(|found| found.terminal == pair.1)
            && ErrorSite::surplus(site.tokens, pair) < 0
    };
    let is_value = |token: &Token| matches!(site.kind(token), Kind::Name | Kind::Int | Kind::Float);
    let advice =
        if let Some(&(open, close)) = syntax.brackets.iter().find(|pair| is_unmatched(pair)) {
            let (open, close) = (site.spelling(open), site.spelling(close));
            Advice::ClosesNothing { open, close }
        } else if let Some(idiom) = habits::unusual_meaning(site) {
            Advice::MeansHere {
                symbol: site.text(found?),
                construct: idiom.construct.noun(),
            }
        } else if found.is_some_and(is_value)
            && site.previous().is_some_and(is_value)
            && site.expects_mark_of(Construct::Add)
            && !site.starts_line()
        {
            Advice::TwoValuesInARow
        } else if !syntax.has(Kind::Keyword) {
            let idiom = syntax.idiom_marked(site.previous()?.terminal);
            idiom
                .filter(|idiom| idiom.construct != Construct::Program)?
                .advice()
        } else if let Some(keyword) = site.statement_keyword() {
            syntax.form_of(keyword)?
        } else if site.at == 0
            || found.is_none()
            || site.expects_mark_of(Construct::Program)
            || site.expects_mark_of(Construct::Block) && !site.expects_statement()
        {
            syntax.idiom(Construct::Program)?.advice()
        } else if site
            .previous()
            .is_some_and(|name| site.kind(name) == Kind::Name)
            && site.starts_statement(site.at - 1)
            && site.expected.len() <= 4
        {
            if !site.is_known_name(site.at - 1) {
                return None;
            }
            syntax.idiom(Construct::Assign)?.advice()
        } else {
            return None;
        };
    Some(advice.into())
}

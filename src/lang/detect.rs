//! Finds the language of a source: by its extension, else by how it opens, else by trying each dialect.

use std::cmp::Reverse;
use std::path::Path;

use regex::Regex;

use super::dialect::shipped;
use super::{Language, Reader};
use crate::actions;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::AllOf;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::source::{Source, Span};
use crate::syntax::parser::Feed;
use crate::syntax::{self, Mode, opening_tokens_accepted};

/// How many opening tokens decide the language of a file with no known extension.
const OPENING_TOKENS: usize = 4;

/// A dialect is tried on this many tokens first, so that a long file is not scanned once for each.
const TRIAL_TOKENS: usize = 200;

/// After a parser has given up, each so many lines that are left count as one more error.
const LINES_PER_ERROR: usize = 4;

/// Where a source stops being a program of some language.
#[derive(Clone, Copy)]
struct Misfit {
    /// How many tokens were right.
    tokens: usize,
    span: Span,
}

impl Language {
    /// By the source's name, else by its text.
    pub fn of_source(source: &Source) -> Result<Language, Diagnostic> {
        let path = Path::new(source.name());
        if let Some(language) = best_fit(Language::with_extension(path).collect(), source) {
            return Ok(language);
        }
        if path
            .extension()
            .is_some_and(|extension| extension == "dialect")
        {
            return Err(Diagnostic::new(DialectProblem::IsDialectFile {
                name: source.name().to_owned(),
            }));
        }
        match by_opening(source) {
            Some((language, score)) if score >= OPENING_TOKENS && !language.has_relatives() => {
                Ok(language)
            }
            // A word or two is weak evidence beside a dialect that the whole file fits.
            Some((language, _)) if language.misfit(source).is_some() => {
                Ok(the_dialect_that_fits(source)?.unwrap_or(language))
            }
            Some((language, _)) => Ok(language),
            None => the_dialect_that_fits(source)?.ok_or_else(|| no_language(source)),
        }
    }

    /// The source's language; or, where that cannot be told, every dialect that it fits.
    pub(crate) fn candidates(source: &Source) -> Vec<Language> {
        match Language::of_source(source) {
            Ok(language) => vec![language],
            Err(_) => dialects_that_fit(source),
        }
    }

    /// For a family of dialects, the member that the source fits best. Any other language is itself.
    pub fn for_source(self, source: &Source) -> Language {
        if !self.is_family() {
            return self;
        }
        let name = self.name();
        let built_in = Language::all().filter(|language| language.aliases().contains(&name));
        let members = shipped::dialects().filter(|language| language.family() == Some(name));
        best_fit(built_in.chain(members).collect(), source).unwrap_or(self)
    }

    /// Whether a built-in language has later editions, which may open just as it does.
    fn has_relatives(self) -> bool {
        shipped::families().any(|family| self.aliases().contains(&family.name()))
    }

    /// `None` if the whole source is a program of this language.
    fn misfit(self, source: &Source) -> Option<Misfit> {
        self.misfit_within(source, Some(TRIAL_TOKENS))
            .filter(|misfit| misfit.tokens < TRIAL_TOKENS)
            .or_else(|| self.misfit_within(source, None))
    }

    fn misfit_within(self, source: &Source, most: Option<usize>) -> Option<Misfit> {
        let (syntax, _) = self.0.reader.syntax_and_rules()?;
        let lexed = syntax::lex(
            source,
            syntax,
            Mode {
                most,
                ..Mode::default()
            },
        );
        let rejected = lexed.rejected.first().copied();
        let sound = lexed
            .tokens
            .partition_point(|token| rejected.is_none_or(|bad| token.span.end <= bad.start));
        let tokens = &lexed.tokens[..sound];
        let at = match syntax.parser.recognise(source, Feed::new(tokens)) {
            Ok(()) if rejected.is_none() => return None,
            Ok(()) => sound,
            Err(failure) => failure.at,
        };
        let span = tokens
            .get(at)
            .map(|token| token.span)
            .or(rejected)
            .or(tokens.last().map(|token| token.span));
        Some(Misfit {
            tokens: at,
            span: span.unwrap_or_default(),
        })
    }

    /// About how many errors the source has as a program of this language: of syntax, and of meaning.
    fn errors_in(self, source: &Source) -> (usize, usize) {
        let Some((syntax, rules)) = self.0.reader.syntax_and_rules() else {
            return (usize::MAX, 0);
        };
        let parsed = syntax::parse(source, syntax, false);
        let last = parsed
            .errors
            .iter()
            .filter_map(Diagnostic::span)
            .max()
            .unwrap_or_default();
        let lines_left = source.line_of(source.text().len() as u32) - source.line_of(last.start);
        let unseen = if parsed.tree.is_none() {
            lines_left / LINES_PER_ERROR
        } else {
            0
        };
        let findings = match &parsed.tree {
            Some(tree) => {
                actions::translate(source, tree, syntax, rules, &Default::default()).diagnostics
            }
            None => Vec::new(),
        };
        let of_meaning = findings.iter().filter(|finding| finding.is_error()).count();
        (parsed.errors.len() + unseen, of_meaning)
    }

    fn score_opening(self, source: &Source) -> usize {
        let pattern = match self.0.reader {
            Reader::Source(syntax, _) => {
                // Two names in a row could be anything; a keyword is evidence by itself.
                let (accepted, keyword) = opening_tokens_accepted(source, syntax, OPENING_TOKENS);
                return if keyword || accepted > 2 { accepted } else { 0 };
            }
            Reader::Shipped(_) | Reader::Dialect(_) => return 0,
            Reader::Quads => r"\A(\s*;.*\n)*\s*quads\s+[0-9]",
            Reader::Crafted => r"\A\s*([0-9]+,){4}[0-9]+",
            Reader::Moon => {
                r#"\A(%.*\n|\w+\s|\s)*((l[wb]|(add|sub|mul|div|mod|or)i?|bn?z|jl)\s+[rR][0-9]*\s*,|(getc|putc)\s+r[0-9]|sw\s+\S+\(r|db\s+"|entry\s+hlt\b)"#
            }
            Reader::Assembly => {
                r"\A\s*([A-Za-z0-9_]+ +-?[0-9]+\s+)*([A-Za-z0-9_]+:\s*)?(BR[A-Z]*|COPY|ADD|SUB|DIV|MULT|READ|WRITE|STOP|STORE|LOAD|NOOP|PUSH|POP|STACK[RW])(\s|\z)"
            }
        };
        if Regex::new(pattern).is_ok_and(|opening| opening.is_match(source.text())) {
            OPENING_TOKENS + 1
        } else {
            0
        }
    }
}

/// The first candidate that the source fits; else the one with the fewest errors, or the latest first error.
///
/// Two may parse it alike, when one's keyword is the other's name. Then errors of meaning decide.
fn best_fit(candidates: Vec<Language>, source: &Source) -> Option<Language> {
    if let [only] = candidates[..] {
        return Some(only);
    }
    let mut fits = Vec::new();
    let mut misfits = Vec::new();
    for language in candidates {
        match language.misfit(source) {
            Some(misfit) => misfits.push((language, misfit)),
            // What a built-in language parses is its own.
            None if language.0.reader.dialect().is_none() => return Some(language),
            None => match language.errors_in(source) {
                (_, 0) => return Some(language),
                (_, of_meaning) => fits.push((language, of_meaning)),
            },
        }
    }
    if let Some((language, _)) = fits.into_iter().min_by_key(|&(_, of_meaning)| of_meaning) {
        return Some(language);
    }
    let best = misfits.into_iter().min_by_key(|(language, misfit)| {
        let (of_syntax, of_meaning) = language.errors_in(source);
        (of_syntax, Reverse(misfit.span.start), of_meaning)
    });
    best.map(|(language, _)| language)
}

/// The built-in language that the first tokens point to, with how many of them it accepts.
fn by_opening(source: &Source) -> Option<(Language, usize)> {
    let mut scores: Vec<_> = Language::all()
        .map(|language| (language, language.score_opening(source)))
        .collect();
    scores.sort_by_key(|&(_, score)| Reverse(score));
    // A language that opens just like an earlier one leaves that one its files.
    let (best, second) = (scores[0], scores[1]);
    (best.1 > second.1 || best.1 == OPENING_TOKENS).then_some(best)
}

fn dialects_that_fit(source: &Source) -> Vec<Language> {
    // Several grammars let a program be empty, but an empty file is evidence of none.
    if source.text().trim().is_empty() {
        return Vec::new();
    }
    shipped::dialects()
        .filter(|language| language.misfit(source).is_none())
        .collect()
}

fn the_dialect_that_fits(source: &Source) -> Result<Option<Language>, Diagnostic> {
    let fitting = dialects_that_fit(source);
    match fitting[..] {
        [] => Ok(None),
        [only] => Ok(Some(only)),
        [first, ..] => Err(Diagnostic::new(DialectProblem::SeveralDialects {
            names: names(&fitting),
            first: first.name().to_owned(),
        })),
    }
}

/// Names the dialects that fit furthest, if any fits at all.
fn no_language(source: &Source) -> Diagnostic {
    let misfits: Vec<(Language, Misfit)> = shipped::dialects()
        .filter_map(|language| Some((language, language.misfit(source)?)))
        .collect();
    let furthest = misfits
        .iter()
        .map(|(_, misfit)| misfit.tokens)
        .max()
        .unwrap_or(0);
    let (nearest, misfits): (Vec<Language>, Vec<Misfit>) = misfits
        .into_iter()
        .filter(|(_, misfit)| misfit.tokens == furthest)
        .unzip();
    if furthest == 0 {
        let names: Vec<&str> = Language::all().map(Language::name).collect();
        return Diagnostic::new(DialectProblem::UnknownLanguage {
            names: names.join(", "),
        });
    }
    let first = nearest[0].name().to_owned();
    Diagnostic::new(DialectProblem::NearestDialect {
        names: names(&nearest),
        first,
        count: nearest.len(),
    })
    .at(misfits[0].span)
}

fn names(languages: &[Language]) -> AllOf<String> {
    AllOf(
        languages
            .iter()
            .map(|language| language.name().to_owned())
            .collect(),
    )
}

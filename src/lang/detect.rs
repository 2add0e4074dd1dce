//! Finds the language of a source: by its extension, else by how it opens, else by trying each dialect.

use std::cmp::Reverse;
use std::path::Path;

use regex::Regex;
use rustc_hash::FxHashSet;

use super::dialect::shipped;
use super::{Language, Reader};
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

/// How many tokens decide between the languages that share an extension, or which dialect is nearest.
const SAMPLE_TOKENS: usize = 5_000;

/// One word in common with a dialect could be chance.
const LEAST_LIKENESS: usize = 2;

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
        self.early_misfit(source, TRIAL_TOKENS)
            .or_else(|| self.misfit_within(source, None))
    }

    /// `None` if this many tokens could start a program of this language, or if fewer are one.
    fn early_misfit(self, source: &Source, tokens: usize) -> Option<Misfit> {
        self.misfit_within(source, Some(tokens))
            .filter(|misfit| misfit.tokens < tokens)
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

    /// How many of this language's keywords are among the source's first tokens.
    fn keywords_in(self, source: &Source) -> usize {
        let Some((syntax, _)) = self.0.reader.syntax_and_rules() else {
            return 0;
        };
        let mode = Mode {
            most: Some(SAMPLE_TOKENS),
            ..Mode::default()
        };
        let tokens = syntax::lex(source, syntax, mode).tokens;
        let is_present = |keyword: &&str| {
            tokens
                .iter()
                .any(|token| source.slice(token.span) == *keyword)
        };
        syntax.vocabulary.keywords().filter(is_present).count()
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

/// A candidate that the start of the source fits, or else the nearest.
fn best_fit(mut candidates: Vec<Language>, source: &Source) -> Option<Language> {
    let &[first, _, ..] = &candidates[..] else {
        return candidates.pop();
    };
    let misfit = |language: Language| language.early_misfit(source, SAMPLE_TOKENS);
    // A program that a built-in language accepts stays in it.
    if first.shipped().is_none() && misfit(first).is_none() {
        return Some(first);
    }
    // The likeliest is tried first, so usually only one file is read. That also settles a word that is
    // a keyword in one dialect and a name in another.
    let words: FxHashSet<&str> = source
        .text()
        .split(|c: char| !c.is_ascii_alphanumeric())
        .collect();
    let mut likeliest = candidates.clone();
    likeliest.sort_by_cached_key(|language| {
        Reverse(language.shipped().map(|file| file.quoted_among(&words)))
    });
    if let Some(fitting) = likeliest
        .into_iter()
        .find(|&language| misfit(language).is_none())
    {
        return Some(fitting);
    }
    // Counting errors would mislead, since a parser soon gives up on quite another language. Keywords
    // tell more, and getting furthest is worth between one and two of them.
    let first_error = |language| misfit(language).map(|misfit| misfit.span.start);
    let furthest = candidates
        .iter()
        .filter_map(|&language| first_error(language))
        .max();
    candidates.into_iter().min_by_key(|&language| {
        let reach = first_error(language);
        let bonus = if reach == furthest { 3 } else { 0 };
        Reverse((2 * language.keywords_in(source) + bonus, reach))
    })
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

/// Names the dialects that are most like the source, if any is at all.
fn no_language(source: &Source) -> Diagnostic {
    let mut nearest = Vec::new();
    let mut best = LEAST_LIKENESS;
    let mut span = Span::default();
    for language in shipped::dialects() {
        let Some(misfit) = language.misfit(source) else {
            continue;
        };
        // Another term's program may differ in its first token, and still share most keywords.
        let likeness = misfit.tokens + language.keywords_in(source);
        if likeness > best || likeness == best && nearest.is_empty() {
            (nearest, best, span) = (vec![language], likeness, misfit.span);
        } else if likeness == best {
            nearest.push(language);
        }
    }
    let Some(first) = nearest.first() else {
        let names: Vec<&str> = Language::all().map(Language::name).collect();
        return Diagnostic::new(DialectProblem::UnknownLanguage {
            names: names.join(", "),
        });
    };
    let first = first.name().to_owned();
    Diagnostic::new(DialectProblem::NearestDialect {
        names: names(&nearest),
        first,
        count: nearest.len(),
    })
    .at(span)
}

fn names(languages: &[Language]) -> AllOf<String> {
    AllOf(
        languages
            .iter()
            .map(|language| language.name().to_owned())
            .collect(),
    )
}

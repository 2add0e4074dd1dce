//! Gathers what a file says, on top of what the dialect that it extends says.
//!
//! Nothing is looked up yet, so an inherited rule may use a nonterminal that only its heir defines.

use super::model::Reading;
use super::read::read;
use super::written::*;
use super::{not_understood, shipped, too_large};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::dialect::{DialectPhrase, DialectProblem};
use crate::diagnostic::spelling::did_you_mean;
use crate::limits::{
    MAX_DIAGNOSTICS, MAX_DIALECT_BYTES, MAX_DIALECT_PATTERNS, MAX_DIALECT_PRODUCTIONS,
    MAX_DIALECT_TERMINALS,
};
use crate::source::Span;
use crate::stage::Stage;
use crate::syntax::table::Comment;

#[derive(Default)]
pub struct Draft {
    pub name: Option<String>,
    pub extensions: Vec<String>,
    pub target: Option<Stage>,
    pub start: Option<WrittenWord>,
    pub tokens: Vec<TokenLine>,
    pub comments: Vec<(Comment, Span)>,
    pub comment_patterns: Vec<WrittenWord>,
    pub mistakes: Vec<MistakeLine>,
    pub reserved: Vec<WrittenWord>,
    pub longest: Option<usize>,
    pub grammar: Vec<DraftRule>,
    /// The lines of the other sections, which can only be understood once the grammar is.
    lines: Vec<(Section, Vec<Line>)>,
    /// The `extends` line's name. Everything inherited has this for its span.
    pub origin: Option<Span>,
    /// Those that were replaced or removed count too.
    alternatives_read: usize,
    errors: Vec<Diagnostic>,
}

pub struct TokenLine {
    pub name: WrittenWord,
    pub reading: Reading,
    pub pattern: WrittenWord,
    pub extension: Option<String>,
}

/// A `wrong name` or `wrong number` line.
pub struct MistakeLine {
    pub is_name: bool,
    pub pattern: WrittenWord,
    /// Without any, the lexer says which of the usual faults a number has.
    pub help: Option<String>,
}

pub struct DraftRule {
    pub left: WrittenWord,
    pub alternatives: Vec<WrittenAlternative>,
    pub is_inherited: bool,
}

const READINGS: &[(&str, Reading)] = &[
    ("name", Reading::Name),
    ("number", Reading::Number),
    ("negative", Reading::Negative),
    ("float", Reading::Float),
    ("string", Reading::Text),
];

impl Draft {
    pub fn new(text: &str) -> Result<Draft, Vec<Diagnostic>> {
        if text.len() > MAX_DIALECT_BYTES {
            return Err(too_large(DialectPhrase::Bytes, MAX_DIALECT_BYTES).into());
        }
        let mut draft = Draft::default();
        draft.add_file(text, None)?;
        if draft.errors.is_empty() {
            Ok(draft)
        } else {
            Err(draft.errors)
        }
    }

    /// A section's lines: for each time that it occurs, the inherited ones first.
    pub fn section(&self, wanted: Section) -> impl DoubleEndedIterator<Item = &[Line]> {
        let found = self
            .lines
            .iter()
            .filter(move |(section, _)| *section == wanted);
        found.map(|(_, lines)| &lines[..])
    }

    fn add_file(&mut self, text: &str, origin: Option<Span>) -> Result<(), Diagnostic> {
        let chapters = read(text, origin)?;
        if let Some(Chapter::Lines(_, header)) = chapters.first() {
            self.inherit(header)?;
        }
        // A file's first line about a token replaces the inherited ones, and its later lines add to it.
        let mut replaced = Vec::new();
        for chapter in chapters {
            match chapter {
                Chapter::Lines(Section::Header, lines) => {
                    for line in &lines {
                        self.header_line(line);
                    }
                }
                Chapter::Lines(Section::Tokens, lines) => {
                    for line in &lines {
                        self.token_line(line, &mut replaced);
                        self.check_token_counts(line)?;
                    }
                }
                Chapter::Lines(section, lines) => self.lines.push((section, lines)),
                Chapter::Grammar(rules) => {
                    for rule in rules {
                        self.rule(rule)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn inherit(&mut self, header: &[Line]) -> Result<(), Diagnostic> {
        for line in header {
            let [keyword, base] = &line.words[..] else {
                continue;
            };
            if keyword.text != "extends" {
                continue;
            }
            if self.origin.is_some() {
                return Err(Diagnostic::new(DialectProblem::ExtendsTwice).at(line.span));
            }
            let Some(file) = shipped::file(&base.text) else {
                let error = Diagnostic::new(DialectProblem::UnknownBase {
                    name: base.text.clone(),
                });
                return Err(error
                    .at(base.span)
                    .maybe_help(did_you_mean(&base.text, shipped::names())));
            };
            self.add_file(file, Some(base.span))?;
            self.origin = Some(base.span);
            self.name = None;
            for rule in &mut self.grammar {
                rule.is_inherited = true;
            }
        }
        Ok(())
    }

    fn report(&mut self, error: Diagnostic) {
        if self.errors.len() <= MAX_DIAGNOSTICS {
            self.errors.push(error);
        }
    }

    fn header_line(&mut self, line: &Line) {
        match line.texts()[..] {
            ["name", name] => self.name = Some(name.to_owned()),
            ["extensions", ref extensions @ ..] => {
                let bare = extensions
                    .iter()
                    .map(|text| text.trim_start_matches('.').to_owned());
                self.extensions = bare.collect();
            }
            ["target", "virtmach"] => self.target = Some(Stage::Asm),
            ["target", "moon"] => self.target = Some(Stage::Moon),
            ["target", "quads"] => self.target = Some(Stage::Quads),
            ["start", _] => self.start = Some(line.words[1].clone()),
            // `build.rs` reads these, for the list of shipped dialects.
            ["aliases" | "course" | "term", _, ..] | ["family", _] | ["partial"] => {}
            ["extends", _] => {}
            _ => self.report(not_understood(line, Section::Header)),
        }
    }

    fn token_line(&mut self, line: &Line, replaced: &mut Vec<String>) {
        let words = &line.words;
        let is_pattern = |index: usize| words[index].form == Form::Pattern;
        let texts = line.texts();
        let defines = !["reserved", "remove", "longest", "wrong"].contains(&texts[0]);
        if defines && self.origin.is_some() && !replaced.iter().any(|name| name == texts[0]) {
            self.remove_token(texts[0]);
            replaced.push(texts[0].to_owned());
        }
        match texts[..] {
            ["reserved", ..] => self.reserved.extend_from_slice(&words[1..]),
            ["remove", _, ..] => {
                for word in &words[1..] {
                    if !self.remove_token(&word.text) {
                        let problem = DialectProblem::NothingToChange {
                            text: word.text.clone(),
                        };
                        self.report(Diagnostic::new(problem).at(word.span));
                    }
                }
            }
            ["longest", length] if let Ok(length @ 1..) = length.parse::<usize>() => {
                self.longest = Some(length);
            }
            ["comment", _] if is_pattern(1) => self.comment_patterns.push(words[1].clone()),
            ["comment", "from", open, "to", ref rest @ ..]
                if let Some(comment) = comment(open, rest) =>
            {
                self.comments.push((comment, line.span));
            }
            ["wrong", kind @ ("name" | "number"), _, _] | ["wrong", kind @ "number", _]
                if is_pattern(2) =>
            {
                self.mistakes.push(MistakeLine {
                    is_name: kind == "name",
                    pattern: words[2].clone(),
                    help: words.get(3).map(|word| word.text.clone()),
                });
            }
            [_, reading, _] | [_, reading, _, "extension", _]
                if is_pattern(2)
                    && let Some(row) = READINGS.iter().find(|row| row.0 == reading) =>
            {
                self.tokens.push(TokenLine {
                    name: words[0].clone(),
                    reading: row.1,
                    pattern: words[2].clone(),
                    extension: words.get(4).map(|word| word.text.clone()),
                });
            }
            _ => self.report(not_understood(line, Section::Tokens)),
        }
    }

    fn check_token_counts(&self, line: &Line) -> Result<(), Diagnostic> {
        let comments = self.comments.len() + self.comment_patterns.len();
        if self.tokens.len() + self.mistakes.len() + comments > MAX_DIALECT_PATTERNS {
            return Err(too_large(DialectPhrase::Patterns, MAX_DIALECT_PATTERNS).at(line.span));
        }
        if self.reserved.len() > MAX_DIALECT_TERMINALS {
            return Err(too_large(DialectPhrase::Terminals, MAX_DIALECT_TERMINALS).at(line.span));
        }
        Ok(())
    }

    /// Returns whether there was such a token.
    fn remove_token(&mut self, name: &str) -> bool {
        let count = |draft: &Draft| {
            draft.tokens.len()
                + draft.reserved.len()
                + draft.comments.len()
                + draft.comment_patterns.len()
        };
        let before = count(self);
        self.tokens.retain(|token| token.name.text != name);
        self.reserved.retain(|word| word.text != name);
        if name == "comment" {
            self.comments.clear();
            self.comment_patterns.clear();
        }
        count(self) < before
    }

    fn rule(&mut self, written: WrittenRule) -> Result<(), Diagnostic> {
        let WrittenRule {
            left,
            arrow,
            alternatives,
        } = written;
        self.alternatives_read += alternatives.len();
        if self.alternatives_read > MAX_DIALECT_PRODUCTIONS {
            return Err(
                too_large(DialectPhrase::Productions, MAX_DIALECT_PRODUCTIONS).at(left.span),
            );
        }
        let known = self
            .grammar
            .iter_mut()
            .find(|rule| rule.left.text == left.text);
        match (known, arrow) {
            (None, Arrow::Defines) => {
                self.grammar.push(DraftRule {
                    left,
                    alternatives,
                    is_inherited: false,
                });
            }
            (None, _) => {
                return Err(
                    Diagnostic::new(DialectProblem::NothingToChange { text: left.text })
                        .at(left.span),
                );
            }
            (Some(rule), Arrow::Defines) if rule.is_inherited => {
                *rule = DraftRule {
                    left,
                    alternatives,
                    is_inherited: false,
                };
            }
            (Some(rule), Arrow::Defines) => rule.alternatives.extend(alternatives),
            (Some(rule), Arrow::Adds) => {
                let mut texts: Vec<String> = rule
                    .alternatives
                    .iter()
                    .map(WrittenAlternative::text)
                    .collect();
                for alternative in alternatives {
                    let text = alternative.text();
                    match texts.iter().position(|known| *known == text) {
                        Some(index) => rule.alternatives[index] = alternative,
                        None => {
                            rule.alternatives.push(alternative);
                            texts.push(text);
                        }
                    }
                }
            }
            (Some(rule), Arrow::Removes) => {
                for alternative in alternatives {
                    let text = alternative.text();
                    let Some(index) = rule
                        .alternatives
                        .iter()
                        .position(|known| known.text() == text)
                    else {
                        return Err(Diagnostic::new(DialectProblem::NothingToChange { text })
                            .at(alternative.span));
                    };
                    rule.alternatives.remove(index);
                }
            }
        }
        Ok(())
    }
}

/// A comment, from the words that follow `to`.
fn comment(open: &str, rest: &[&str]) -> Option<Comment> {
    let (close, options) = match rest {
        ["end", "of", "line"] => (None, &[][..]),
        [close, options @ ..] => (Some(close.to_string()), options),
        [] => return None,
    };
    let nests = options == ["nested"];
    let one_line_if_strict = options == ["in", "one", "line"];
    let is_understood = options.is_empty() || nests || one_line_if_strict;
    is_understood.then(|| Comment {
        open: open.to_owned(),
        close,
        nests,
        one_line_if_strict,
    })
}

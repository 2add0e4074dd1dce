//! Invalid programs. Each is a small right one with one token changed, and is kept only if qc finds
//! exactly one error in it, of the kind that was meant.

use rustc_hash::FxHashSet;

use super::{Expectation, Phase, Suite, TestCase, topic};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::messages::testing::Topic;
use crate::syntax::grammar::Element;
use crate::syntax::token::Kind;
use crate::testing::grammar::Outline;
use crate::testing::phrasebook::Container;
use crate::testing::specimen::{Lexeme, Specimen};

/// How many programs there may be for one kind of static error.
const MOST_OF_A_KIND: usize = 12;

/// How many of a program's names are tried in the place of each.
const REPLACEMENTS: usize = 4;

/// What is wrong with an invalid program, as qc reports it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mistake {
    /// The part of a compiler that must find it.
    pub phase: Phase,
    pub code: &'static str,
    pub message: String,
    pub line: usize,
}

impl Mistake {
    pub(in crate::testing) fn of(error: Diagnostic, specimen: &Specimen) -> Self {
        let phase = match error.code.get(..3) {
            Some("E01") => Phase::Scanner,
            Some("E02") => Phase::Parser,
            _ => Phase::Checks,
        };
        let text = specimen.text();
        let before = error
            .span()
            .and_then(|span| text.get(..span.start as usize));
        Mistake {
            phase,
            code: error.code,
            message: error.message,
            line: 1 + before.unwrap_or_default().matches('\n').count(),
        }
    }
}

/// A right program to start from.
struct Original {
    specimen: Specimen,
    outline: Outline,
}

impl Suite<'_> {
    pub(super) fn mistakes(&mut self, upto: Phase) {
        let generator = self.generator;
        let is_plain = |case: &&TestCase| {
            !case.is_beyond_the_course && generator.oddities_of(&case.specimen).is_empty()
        };
        let mut specimens: Vec<Specimen> = self
            .cases
            .iter()
            .filter(is_plain)
            .map(|case| case.specimen.clone())
            .collect();
        let spares = self.programs_with_a_spare_name();
        specimens.extend(spares.iter().map(|(specimen, _)| specimen.clone()));
        specimens.retain(|specimen| !specimen.lexemes.is_empty());
        specimens.sort_by_key(|specimen| specimen.lexemes.len());
        let mut originals = Vec::new();
        for specimen in specimens {
            if let Some(outline) = generator.outline(&specimen) {
                originals.push(Original { specimen, outline });
            }
        }

        if let Some((specimen, spare)) = spares.first() {
            self.lexical_mistakes(specimen, spare);
            if upto >= Phase::Parser {
                self.reserved_words(specimen, spare);
            }
        }
        if upto >= Phase::Parser {
            self.syntax_mistakes(&originals);
        }
        if upto >= Phase::Checks {
            for (specimen, spare) in &spares {
                for name in generator.names_in(specimen) {
                    self.reject(
                        specimen.renamed(&spare.text, &name.text),
                        Phase::Checks,
                        Topic::DuplicateNames,
                    );
                }
            }
            self.wrong_names(&originals);
        }
    }

    /// Programs that declare a name and never use it, so that it can be changed without a second error.
    fn programs_with_a_spare_name(&mut self) -> Vec<(Specimen, Lexeme)> {
        let mut programs = Vec::new();
        for (is_global, is_in_block) in [(false, false), (true, false), (false, true)] {
            let specimen = self.compose(|c| {
                c.add(|c| {
                    c.variable_at(5, is_global)?;
                    if !is_in_block {
                        c.private_variable()?;
                        return c.show_all();
                    }
                    let template = *c.book.plain_declarations().first()?;
                    let name = c.fresh_name(template)?;
                    let inside = [vec![c.declaration(template, &name, 6)?], c.show_all()?].concat();
                    Some(vec![c.enclose(Container::Block, &inside)?])
                });
            });
            let Some(specimen) = specimen.and_then(|specimen| self.generator.laid_out(&specimen))
            else {
                continue;
            };
            let is_spare = |name: &Lexeme| {
                specimen
                    .lexemes
                    .iter()
                    .filter(|other| other.text == name.text)
                    .count()
                    == 1
            };
            if let Some(spare) = self
                .generator
                .names_in(&specimen)
                .into_iter()
                .find(is_spare)
            {
                programs.push((specimen, spare));
            }
        }
        programs
    }

    /// Adds a program if its one error belongs to this phase.
    fn reject(&mut self, specimen: Specimen, phase: Phase, about: Topic) -> bool {
        let Some(error) = self.generator.course.only_error(&specimen) else {
            return false;
        };
        let mistake = Mistake::of(error.in_locale(self.generator.locale), &specimen);
        let is_known = self.cases.iter().any(|case| case.specimen == specimen);
        let is_meant = mistake.phase == phase && !is_known;
        if is_meant {
            self.cases.push(self.generator.new_case(
                specimen,
                Expectation::Rejection(mistake),
                &topic(about),
            ));
        }
        is_meant
    }

    fn lexical_mistakes(&mut self, original: &Specimen, spare: &Lexeme) {
        let syntax = self.generator.course.syntax;
        // A character that is part of some token may be refused by a right compiler's parser instead.
        let spellings: String = syntax
            .vocabulary
            .all()
            .map(|terminal| syntax.vocabulary.spelling(terminal))
            .collect();
        let strangers = ['$', '@', '?', '`', '\\', '~', '^', '&']
            .into_iter()
            .filter(|&c| !spellings.contains(c));
        let mut kept = 0;
        for stranger in strangers {
            let mut marred = original.clone();
            let position = marred.lexemes.len() * (kept + 1) / 5;
            marred.lexemes[position].remark = Some(stranger.to_string().into());
            let is_comment = syntax
                .comments
                .iter()
                .any(|comment| comment.open.starts_with(stranger));
            if kept < 3
                && !is_comment
                && self.reject(marred, Phase::Scanner, Topic::StrayCharacters)
            {
                kept += 1;
            }
        }
        for name in ["wrong", "Wrong", "_wrong"] {
            self.reject(
                original.renamed(&spare.text, name),
                Phase::Scanner,
                Topic::MalformedNames,
            );
        }
        for comment in syntax
            .comments
            .iter()
            .filter(|comment| comment.close.is_some())
        {
            let mut unclosed = original.clone();
            unclosed.last_remark = Some(format!("{}unclosed", comment.open).into());
            self.reject(unclosed, Phase::Scanner, Topic::UnclosedComments);
        }
    }

    fn reserved_words(&mut self, original: &Specimen, spare: &Lexeme) {
        let course = &self.generator.course;
        let vocabulary = &course.syntax.vocabulary;
        let keywords: Vec<_> = vocabulary
            .all()
            .filter(|&terminal| vocabulary.kind(terminal) == Kind::Keyword)
            .collect();
        for is_used in [true, false] {
            if let Some(&keyword) = keywords
                .iter()
                .find(|&&keyword| course.grammar().uses(keyword) == is_used)
            {
                let renamed = original.renamed(&spare.text, vocabulary.spelling(keyword));
                self.reject(renamed, Phase::Parser, Topic::ReservedWords);
            }
        }
    }

    /// Leaves out each token of each production in turn, and adds one here and there.
    fn syntax_mistakes(&mut self, originals: &[Original]) {
        let mut tried = FxHashSet::default();
        for Original { specimen, outline } in originals {
            for branch in &outline.branches {
                for (position, &child) in branch.children.iter().enumerate() {
                    let child = &outline[child];
                    if child.production.is_some() || !tried.insert((branch.production, position)) {
                        continue;
                    }
                    let mut lacking = specimen.spliced(child.tokens.clone(), &[]);
                    if let Some(next) = lacking.lexemes.get_mut(child.tokens.start) {
                        next.indent = next.indent.or(specimen.lexemes[child.tokens.start].indent);
                    }
                    self.reject(lacking, Phase::Parser, Topic::MissingTokens);
                    if tried.len() % 5 == 0 {
                        let token = &specimen.lexemes[child.tokens.start];
                        let again = Lexeme::new(token.terminal, &token.text);
                        let doubled =
                            specimen.spliced(child.tokens.end..child.tokens.end, &[again]);
                        self.reject(doubled, Phase::Parser, Topic::ExtraTokens);
                    }
                }
            }
        }
        if let Some(Original { specimen, .. }) = originals.first() {
            let end = specimen.lexemes.len();
            for token in [0, end - 1] {
                let longer = specimen.spliced(end..end, &specimen.lexemes[token..=token]);
                self.reject(longer, Phase::Parser, Topic::TokensAfterTheEnd);
            }
        }
    }

    /// Puts a new name, or another of the program's own, in each kind of place where a name can stand.
    fn wrong_names(&mut self, originals: &[Original]) {
        let generator = self.generator;
        let vocabulary = &generator.course.syntax.vocabulary;
        let mut tried = FxHashSet::default();
        let mut kept: Vec<(Topic, Vec<usize>)> = Vec::new();
        for Original { specimen, outline } in originals {
            let names = generator.names_in(specimen);
            for (index, branch) in outline.branches.iter().enumerate() {
                let Element::Terminal(terminal) = branch.symbol else {
                    continue;
                };
                let context = context_of(outline, index);
                if vocabulary.kind(terminal) != Kind::Name
                    || !tried.insert((context.clone(), depth_of(outline, index), names.len()))
                {
                    continue;
                }
                let unknown = generator.lexicon.examples[terminal.index()]
                    .iter()
                    .find(|name| !specimen.has(&name.text));
                for replacement in unknown
                    .into_iter()
                    .chain(names.iter().rev().take(REPLACEMENTS))
                {
                    let mut changed = specimen.clone();
                    changed.lexemes[branch.tokens.start].text = replacement.text.clone();
                    let error = generator.course.only_error(&changed);
                    let Some(about) =
                        error.and_then(|error| topic_of(&error, specimen.has(&replacement.text)))
                    else {
                        continue;
                    };
                    let mut key = (about, context.clone());
                    if about == Topic::DuplicateNames {
                        key.1.push(depth_of(outline, index));
                    }
                    let alike = kept.iter().filter(|known| known.0 == about).count();
                    if alike < MOST_OF_A_KIND
                        && !kept.contains(&key)
                        && self.reject(changed, Phase::Checks, about)
                    {
                        kept.push(key);
                    }
                }
            }
        }
    }
}

/// The two nearest productions around a token that have more than one symbol.
fn context_of(outline: &Outline, token: usize) -> Vec<usize> {
    let around = outline
        .upwards(token)
        .filter(|&branch| outline[branch].tokens.len() > 1);
    let has_own_token = |&branch: &usize| {
        outline[branch]
            .children
            .iter()
            .any(|&child| outline[child].production.is_none())
    };
    around
        .filter(has_own_token)
        .filter_map(|branch| outline[branch].production)
        .take(2)
        .collect()
}

/// How many productions around a token start and end with tokens of their own, as blocks do.
fn depth_of(outline: &Outline, token: usize) -> usize {
    let is_token =
        |child: Option<&usize>| child.is_some_and(|&child| outline[child].production.is_none());
    let encloses = |&branch: &usize| {
        is_token(outline[branch].children.first()) && is_token(outline[branch].children.last())
    };
    outline.upwards(token).filter(encloses).count()
}

/// The static errors that every course has its compilers find.
fn topic_of(error: &Diagnostic, is_declared_somewhere: bool) -> Option<Topic> {
    Some(match error.code {
        "E0301" if is_declared_somewhere => Topic::NamesOutOfSight,
        "E0301" => Topic::UndeclaredNames,
        "E0302" => Topic::DuplicateNames,
        "E0304" => Topic::MissingLabels,
        "E0305" => Topic::UnknownMembers,
        "E0404" | "E0405" => Topic::WrongUses,
        _ => return None,
    })
}

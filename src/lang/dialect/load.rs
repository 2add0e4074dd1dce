//! From a dialect file's text to a language, one step after another.

use std::sync::Arc;

use super::draft::Draft;
use super::lr::{self, Automaton, Explainer, Precedence, ProductionSite};
use super::model::{Reading, Specification};
use super::parser::DialectParser;
use super::productions::{self, ProductionOrigin};
use super::resolve::{Resolved, resolve};
use super::sets::FirstSets;
use super::written::Section;
use super::{Dialect, advice, check, patterns, rules};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::message::Message;
use crate::diagnostic::messages::common::Common;
use crate::diagnostic::messages::dialect::DialectProblem;
use crate::source::Span;
use crate::stage::Stage;
use crate::syntax::grammar::Grammar;
use crate::syntax::patterns::{BadPatterns, Patterns};
use crate::syntax::table::{Class, Syntax};
use crate::syntax::token::{Kind, Vocabulary};

#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    None,
    /// The tests load each shipped file with no trust, so a run can skip the slowest checks.
    Shipped,
}

/// A file's grammar, for an LL parser. It need not be LR(1), and its meanings are not looked at.
pub fn grammar_alone(text: &str) -> Option<(Grammar, Vocabulary)> {
    let draft = Draft::new(text).ok()?;
    let resolved = resolve(&draft).ok()?;
    let grammar = productions::top_down(&resolved.specification, &resolved.vocabulary);
    Some((grammar, resolved.vocabulary))
}

pub fn load(default_name: &str, text: &str, trust: Trust) -> Result<Dialect, Vec<Diagnostic>> {
    let draft = Draft::new(text)?;
    let mut resolved = resolve(&draft)?;
    let examples = match trust {
        Trust::None => patterns::check_patterns(&draft, &resolved.fixed)?,
        Trust::Shipped => Vec::new(),
    };
    check::check(&mut resolved)?;
    let Resolved {
        mut specification,
        vocabulary,
        ..
    } = resolved;
    specification.open = rules::open_points(&draft)?;
    let rules = rules::rules(&draft, &specification, &vocabulary)?;
    let hints = advice::hints(&draft)?;

    let (grammar, origins) = productions::bottom_up(&specification, &vocabulary)?;
    let lines = draft
        .section(Section::Precedence)
        .next_back()
        .unwrap_or_default();
    let precedence = Precedence::new(lines, &specification, &vocabulary, &grammar, &origins)?;
    let sets = FirstSets::new(&grammar, vocabulary.len());
    let spans: Vec<Span> = origins
        .iter()
        .map(|origin| origin.span(&specification))
        .collect();
    if trust == Trust::None {
        lr::check_size(&grammar, &sets)?;
    }
    let automaton = automaton(&grammar, &sets, &precedence, &spans)?;
    if automaton.has_conflicts() {
        let explainer = Explainer {
            automaton: &automaton,
            grammar: &grammar,
            vocabulary: &vocabulary,
            sites: sites(&draft, &specification, &grammar, &origins),
            samples: samples(&specification, &vocabulary, &examples),
        };
        return Err(explainer.errors());
    }

    let specification = Arc::new(specification);
    let origins: Arc<[ProductionOrigin]> = origins.into();
    let parser = DialectParser {
        specification: specification.clone(),
        grammar,
        origins: origins.clone(),
        tables: automaton.tables,
        readings: readings(&specification, &vocabulary),
        signs: signs(&specification)?,
        zeroes_on_entry: rules::zeroes_on_entry(&rules),
    };
    let comments = draft
        .comments
        .iter()
        .map(|(comment, _)| comment.clone())
        .collect();
    let classes = classes(&draft, &specification);
    let mut syntax =
        Syntax::new(vocabulary, classes, comments, Box::new(parser)).map_err(bad_patterns)?;
    syntax.strict_token_length = draft.longest;
    syntax.hints = hints;
    syntax.groups = advice::groups(&specification, &sets);
    syntax.idioms = super::idioms::idioms(&specification, &syntax.vocabulary);

    let name = draft
        .name
        .clone()
        .unwrap_or_else(|| default_name.to_owned());
    let mut extensions = draft.extensions.clone();
    if extensions.is_empty() {
        extensions.push(name.clone());
    }
    let target = draft.target.unwrap_or(Stage::Asm);
    Ok(Dialect {
        name,
        extensions,
        target,
        specification,
        origins,
        syntax,
        rules,
    })
}

/// A grammar in which a nonterminal derives itself has no parser, whatever its precedences.
fn automaton(
    grammar: &Grammar,
    sets: &FirstSets,
    precedence: &Precedence,
    spans: &[Span],
) -> Result<Automaton, Diagnostic> {
    let circular = |production: usize| {
        let name = grammar.nonterminals[grammar.productions[production].left]
            .name
            .clone();
        Diagnostic::new(DialectProblem::Circular { name }).at(spans[production])
    };
    if let Some(production) = sets.cycle(grammar) {
        return Err(circular(production));
    }
    Automaton::new(grammar, sets.end, precedence).ok_or_else(|| circular(0))
}

/// An inherited production is not in the file, so its label quotes all of it.
fn sites(
    draft: &Draft,
    specification: &Specification,
    grammar: &Grammar,
    origins: &[ProductionOrigin],
) -> Vec<ProductionSite> {
    let mut sites = Vec::new();
    for (production, origin) in grammar.productions.iter().zip(origins) {
        let span = origin.span(specification);
        let name = if draft.origin == Some(span) {
            &specification.alternatives[origin.alternative()].text
        } else {
            &grammar.nonterminals[production.left].name
        };
        sites.push(ProductionSite {
            span,
            name: name.clone(),
        });
    }
    sites
}

/// Some text for each terminal, given some for each pattern.
fn samples(
    specification: &Specification,
    vocabulary: &Vocabulary,
    examples: &[String],
) -> Vec<String> {
    let mut samples: Vec<String> = vocabulary
        .all()
        .map(|terminal| vocabulary.spelling(terminal).to_owned())
        .collect();
    for (pattern, example) in specification.patterns.iter().zip(examples).rev() {
        if vocabulary.fixed(example).is_none() {
            samples[pattern.terminal.index()].clone_from(example);
        }
    }
    samples
}

fn readings(specification: &Specification, vocabulary: &Vocabulary) -> Vec<Option<Reading>> {
    let mut readings = vec![None; vocabulary.len()];
    for pattern in &specification.patterns {
        readings[pattern.terminal.index()].get_or_insert(pattern.reading);
    }
    readings
}

fn signs(specification: &Specification) -> Result<Option<Patterns<Reading>>, Diagnostic> {
    let mut rows = Vec::new();
    for pattern in &specification.patterns {
        if let Reading::Number | Reading::Negative = pattern.reading {
            rows.push((pattern.pattern.clone(), pattern.reading));
        }
    }
    if rows.iter().all(|row| row.1 == rows[0].1) {
        return Ok(None);
    }
    Patterns::new(rows).map(Some).map_err(bad_patterns)
}

/// The lexer's patterns. Mistakes come last, so that a real token wins a tie.
fn classes(draft: &Draft, specification: &Specification) -> Vec<(String, Class)> {
    let verbatim = |text: &String| Message::from(Common::Verbatim { text: text.clone() });
    let mut classes = Vec::new();
    for pattern in &specification.patterns {
        let mut class = Class::Token(pattern.terminal);
        if let Some(words) = &pattern.extension {
            class = Class::Extension(Box::new(class), verbatim(words));
        }
        classes.push((pattern.pattern.clone(), class));
    }
    for word in &draft.comment_patterns {
        classes.push((word.text.clone(), Class::Comment));
    }
    for mistake in &draft.mistakes {
        let class = match (&mistake.help, mistake.is_name) {
            (Some(help), true) => Class::Wrong(Kind::Name, verbatim(help)),
            (Some(help), false) => Class::Wrong(Kind::Int, verbatim(help)),
            (None, _) => Class::BadNumber,
        };
        classes.push((mistake.pattern.text.clone(), class));
    }
    classes
}

fn bad_patterns(BadPatterns(reason): BadPatterns) -> Diagnostic {
    Diagnostic::new(DialectProblem::BadPattern { reason })
}
